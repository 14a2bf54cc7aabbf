/* Opening the panel and the font IC that the options name. */
#ifndef TOOLS_PANEL_DEVICE_H
#define TOOLS_PANEL_DEVICE_H

#include "tools/cli.h"

extern const cli_option
    cli_device_options[];                  /* --panel --device --bus --clock --rom-clock --trace --verbose */
extern const cli_option cli_rom_options[]; /* --rom --map */
extern const cli_option cli_setting_options[]; /* --rotate --contrast ... --keep */
extern const cli_option cli_glass_options[];   /* --output */

/* --panel, else GLOWTEXT_PANEL, else the default. */
const char *cli_panel_name(const cli_args *args);
/* --device, else GLOWTEXT_DEVICE, else "sim"; with --bus and the like as keys. Free it. NULL if memory ran
 * out, which it has reported. */
char *cli_device_string(const cli_args *args);
/* Whether the device is of a kind such as "sim". */
bool cli_device_is(const cli_args *args, const char *kind);

/* Whether a --font is "rom" or "rom:FACE". */
bool cli_is_rom_font(const char *font);

/* Zero it before use, and close it whether or not opening succeeded. */
typedef struct cli_device {
    glow_panel *panel;
    glow_rom *rom;   /* The image, or the panel's IC. */
    glow_rom *image; /* Owned: what --rom loaded. */
} cli_device;

/* Opens the panel, and applies whichever of cli_setting_options were given. */
cli_status cli_open_panel(const cli_args *args, cli_device *device);
/* Loads --rom, or else finds the IC on the panel (which it opens if need be); then loads --map. Where there
 * is no IC it fails, unless `absent` is given: then it fills that and leaves `device->rom` NULL. */
cli_status cli_open_rom(const cli_args *args, cli_device *device, glow_error *absent);
/* Whether --output is "-", which writes each frame to standard output. */
bool cli_streams_frames(const cli_args *args);
/* Refuses an --output that cannot work, before the panel is touched. */
cli_status cli_check_output(const cli_args *args);
/* After a present: writes the glass to --output, or else draws the simulator's in the terminal (but not with
 * --json). `rows` is as for cli_redraw_surface, or NULL for a single picture. */
cli_status cli_show_glass(const cli_args *args, glow_panel *panel, int *rows);
void cli_close(cli_device *device);

#endif
