/* What `check` and `pack` share. They need a panel's size, kind and font IC, but draw nothing on it. */
#ifndef TOOLS_TRANSLATE_DESK_H
#define TOOLS_TRANSLATE_DESK_H

#include "tools/text/typeset.h"

#include <glowtext/catalog.h>

/* Zero it before use, and close it whether or not opening succeeded. */
typedef struct cli_desk {
    cli_device device;
    const glow_surface *surface;
    cli_typesetter setter;
    glow_catalog **catalogs; /* One for each operand; NULL until it is loaded. */
    size_t catalog_count;
} cli_desk;

/* Opens the simulator, unless --device names another. */
cli_status cli_desk_open(cli_desk *desk, const cli_args *args);
/* Sets up the fonts and a layout as `show` does. An IC that was named must be there. */
cli_status cli_desk_open_fonts(cli_desk *desk, const cli_args *args);
void cli_desk_close(cli_desk *desk);

/* The entries that msgfmt would leave out of the loaded catalogs. */
typedef struct cli_left_out {
    unsigned long fuzzy, empty, obsolete;
} cli_left_out;

cli_left_out cli_count_left_out(const cli_desk *desk);
/* Prints a line on them, if there are any. */
void cli_print_left_out(cli_left_out counts);

#endif
