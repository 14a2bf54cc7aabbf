/* A font stack and a layout, set up from the options that `show` and `layout` share. */
#ifndef TOOLS_TEXT_TYPESET_H
#define TOOLS_TEXT_TYPESET_H

#include "tools/input.h"
#include "tools/panel/device.h"

/* text_options.c: the style of the text, and its box. */
extern cli_option cli_font_options[], cli_paragraph_options[];
/* Refuses bad values, and options that contradict each other. */
cli_status cli_check_text_options(const cli_args *args);
/* Sets the properties that those options give, in their order. --font is for the stack, and is left out. */
cli_status cli_set_text_properties(glow_layout *layout, const cli_args *args);

/* Zero it before use, and close it, before its device, whether or not opening succeeded. */
typedef struct cli_typesetter {
    glow_fonts *fonts;
    glow_layout *layout;
    bool is_for_screen; /* Set it before opening. Like markup, a screen file may name the font IC. */
    bool is_markup;
    bool awaits_rom; /* The first --font is the IC, and no text has been laid out yet. */
} cli_typesetter;

/* The panel must be open. `width` and `height` are the box, unless the options give one. */
cli_status cli_typesetter_open(cli_typesetter *setter, const cli_args *args, cli_device *device, int width,
                               int height);
glow_status cli_typesetter_set_text(cli_typesetter *setter, cli_string text, glow_error *error);
/* After a measure: prints the layout's warnings, and warns once of a font IC left unused. */
void cli_typesetter_report(cli_typesetter *setter, const glow_metrics *metrics);
void cli_typesetter_close(cli_typesetter *setter);

/* Prints a measured layout as the members of a JSON object, without its braces (layout.c). */
void cli_print_layout_members(glow_layout *layout, const glow_metrics *metrics);

#endif
