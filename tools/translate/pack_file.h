/* --pack, for `show` and `check`: the file, and the runtime's layout as the text options describe it. */
#ifndef TOOLS_TRANSLATE_PACK_FILE_H
#define TOOLS_TRANSLATE_PACK_FILE_H

#include "tools/cli.h"

#include <glowtext/micro.h>

extern const cli_option cli_pack_options[]; /* --pack --style */

/* Zero it before use, and close it whether or not opening succeeded. It must not be moved. */
typedef struct cli_pack_file {
    uint8_t *bytes;
    glow_micro_pack pack;
    glow_micro_layout layout; /* It has no work memory yet. Its box is -1 each way that no option gives. */
    int level;
    bool scrolls;
    int marquee_speed, marquee_pause;
} cli_pack_file;

/* Refuses the text options that the runtime cannot obey. Without --pack it only refuses --style. */
cli_status cli_pack_file_open(cli_pack_file *file, const cli_args *args);
/* Once the panel is open: gives the box this size, unless the options gave one. */
void cli_pack_file_fit(cli_pack_file *file, const glow_surface *surface, int width, int height);
void cli_pack_file_close(cli_pack_file *file);

typedef struct cli_name_list {
    char text[1024];
} cli_name_list;

/* The pack's styles or languages, with commas between; or "none". */
const char *cli_list_pack_names(const glow_micro_pack *pack, glow_micro_name kind, cli_name_list *list);

#endif
