/* A font stack and a layout, set up from the options that `show` and `layout` share. */
#ifndef TOOLS_TEXT_TYPESET_H
#define TOOLS_TEXT_TYPESET_H

#include "tools/input.h"
#include "tools/panel/device.h"

extern const cli_option cli_font_options[];
extern const cli_option cli_paragraph_options[];

/* Zero it before use, and close it, before its device, whether or not opening succeeded. */
typedef struct cli_typesetter {
    glow_fonts *fonts;
    glow_layout *layout;
    bool is_for_screen; /* Set it before opening. Like markup, a screen file may name the font IC. */
    bool is_markup;
    bool awaits_rom;   /* The first --font is the IC, and no text has been laid out yet. */
    uint8_t *reported; /* A bit for each code point that was reported missing. */
} cli_typesetter;

/* Refuses options that contradict each other. */
cli_status cli_check_text_options(const cli_args *args);
/* The panel must be open. `width` and `height` are the box, unless the options give one. */
cli_status cli_typesetter_open(cli_typesetter *setter, const cli_args *args, cli_device *device, int width,
                               int height);
glow_status cli_typesetter_set_text(cli_typesetter *setter, cli_string text, glow_error *error);
/* After a measure: warns of the characters that no font has, and of a font IC left unused, each once. */
void cli_typesetter_report(cli_typesetter *setter, const glow_metrics *metrics);
void cli_typesetter_close(cli_typesetter *setter);

/* Prints a measured layout as the members of a JSON object, without its braces (layout.c). */
void cli_print_layout_members(glow_layout *layout, const glow_metrics *metrics);

#endif
