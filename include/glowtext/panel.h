/* Panels: a module on a bus, with a surface to draw on. See error.h for the rules on errors, ownership and
 * threads. */
#ifndef GLOWTEXT_PANEL_H
#define GLOWTEXT_PANEL_H

#include <glowtext/module.h>
#include <glowtext/rom.h>
#include <glowtext/surface.h>

GLOW_BEGIN_DECLS

typedef struct glow_panel glow_panel;

/* Each is 0 at first unless it says otherwise. */
typedef enum glow_panel_setting {
    /* Turns the picture 0, 90, 180 or 270 degrees clockwise. A change resizes and clears the surface. */
    GLOW_PANEL_ROTATION = 0,
    /* The segment current, 0-255, or -1 for the module's, which is the default. */
    GLOW_PANEL_CONTRAST = 1,
    /* 0-255: an SSD1322's master current, in 16 steps, or an SSD1305's brightness register. On other chips it
       scales the contrast. The default, which -1 restores, is the module's, or 255. */
    GLOW_PANEL_BRIGHTNESS = 2,
    /* 1 shows each level as 15 minus that level. */
    GLOW_PANEL_INVERSE = 3,
    /* 1 turns the glass off, though its RAM still takes each picture; 0 turns it on and ends idleness, even
       if it was 0 already. */
    GLOW_PANEL_SLEEP = 4,
    /* 1, before the first present, draws on a panel that is already lit without resetting or blanking it. */
    GLOW_PANEL_KEEP = 5,
    /* 1 draws in an SSD1322's spare rows, then shows them. Nothing says that the switch is tear-free. */
    GLOW_PANEL_PAGE_FLIP = 6,
    /* 1 lets present return while a thread sends the frame. The surface is free to draw on at once. The
       thread does not survive fork(): in the child, the panel gives UNSUPPORTED, and can only be destroyed.
     */
    GLOW_PANEL_BACKGROUND = 7,
    /* Burn-in care: the picture wanders by up to this many pixels, 0-16, across and down. The surface is that
     * much narrower and lower, so nothing is cut off. A change resizes and clears it. */
    GLOW_PANEL_ORBIT_PIXELS = 8,
    /* The time between the orbit's one-pixel steps, 1 or more. The default is 60. */
    GLOW_PANEL_ORBIT_SECONDS = 9,
    /* The idle time before the contrast falls to a quarter; 0 is never. */
    GLOW_PANEL_DIM_SECONDS = 10,
    /* The idle time before the glass goes off; 0 is never. */
    GLOW_PANEL_SLEEP_SECONDS = 11,
    /* With 1, the default, presenting a changed surface ends idleness. Use 0 for a screen that changes by
     * itself, such as a clock, and wake it with GLOW_PANEL_SLEEP. */
    GLOW_PANEL_WAKE_ON_CHANGE = 12,
} glow_panel_setting;

/* Totals since the panel was opened. Later releases may add members at the end. */
typedef struct glow_panel_stats {
    uint64_t frames;      /* Presents that succeeded. */
    uint64_t frames_sent; /* Those that had anything to send. */
    uint64_t
        controller_bytes; /* Their commands and pixels. With no controller: the pixels of changed rows. */
} glow_panel_stats;

/* Opens a built-in module, or a module file, on a device such as "sim", "ft232h" or
 * "spidev:/dev/spidev0.0,dc=24". NULL means the first module, or "sim". A size, as in "240x240" or
 * "296x128:mono", is a plain surface with no controller, for "sim", "null" or a framebuffer. Nothing is sent
 * to the controller before the first present. You destroy the panel. Errors: glow_module_load's, ARGUMENT for
 * an impossible combination, NOT_FOUND, PERMISSION, BUSY, UNSUPPORTED, or the device's failure. */
GLOW_API glow_panel *glow_panel_open(const char *module, const char *device, glow_error *error);
/* The same with your own profile, which is copied with its name and commands. Errors: also ARGUMENT for a
 * profile that the controller cannot drive, and UNSUPPORTED if it sets members newer than this library. */
GLOW_API glow_panel *glow_panel_open_module(const glow_module *module, const char *device, glow_error *error);
/* The same on your own bus, which is copied. On success the panel owns its context and will close it; on
 * failure it is still yours. */
GLOW_API glow_panel *glow_panel_open_bus(const glow_module *module, const glow_bus *bus, glow_error *error);
/* Waits for the last frame, releases the device and leaves the picture lit. */
GLOW_API void glow_panel_destroy(glow_panel *panel);

/* The surface to draw on, dark at first. The panel owns it, and the pointer never changes. */
GLOW_API glow_surface *glow_panel_get_surface(glow_panel *panel);
/* The panel's own copy of its profile. On a framebuffer it has that device's size, and no controller. */
GLOW_API const glow_module *glow_panel_get_module(const glow_panel *panel);
/* The module's font IC, which the panel owns. Whatever borrows it belongs to the panel's thread, and must be
 * destroyed before the panel. Errors: NO_ROM, or the bus's. */
GLOW_API glow_rom *glow_panel_get_rom(glow_panel *panel, glow_error *error);

/* Settings reach the glass with the next present. On failure nothing changes. Errors: ARGUMENT, UNSUPPORTED
 * if the controller, device or build lacks the feature, IO if no thread can be started. */
GLOW_API glow_status glow_panel_set(glow_panel *panel, glow_panel_setting setting, int value,
                                    glow_error *error);
/* A setting's value, with the module's own contrast or brightness in place of -1. -1 for an unknown setting.
 */
GLOW_API int glow_panel_get(const glow_panel *panel, glow_panel_setting setting);
/* Sets the pulse widths for levels 1 to 15. They rise strictly from 1 or more, to at most 180 on an SSD1322,
 * to at most 63 on an SSD1327, and to 141-255 on an SSD1362. An SSD1327's last width should also exceed the
 * two phases of command B1, which add up to 16 in the built-in module. NULL restores the default, which is
 * the module's or else rises evenly. Errors: ARGUMENT, UNSUPPORTED. */
GLOW_API glow_status glow_panel_set_gray_table(glow_panel *panel, const uint8_t widths[15],
                                               glow_error *error);
/* Tells burn-in care the time, in milliseconds on any steady clock. It acts at the next present, so keep
 * presenting while idle: that sends nothing until something is due. */
GLOW_API void glow_panel_set_time(glow_panel *panel, uint64_t milliseconds);

/* Sends what changed. The first present resets and sets up the module, and lights it once its RAM is filled.
 * After a failure, the next one resends all that is in doubt. With GLOW_PANEL_BACKGROUND the failure is that
 * of the frame before, and this one is not sent. Errors: the bus's. */
GLOW_API glow_status glow_panel_present(glow_panel *panel, glow_error *error);
/* Waits until the last frame is off the bus, and reports how it went, once. Errors: the bus's. */
GLOW_API glow_status glow_panel_flush(glow_panel *panel, glow_error *error);
/* Flushes, then asks a USB bridge, or your bus's `wait`, whether it is still there, sending the controller
 * nothing. Call it now and then on a still picture, whose presents never reach the device. Other devices pass
 * unasked. Errors: the bus's. */
GLOW_API glow_status glow_panel_check(glow_panel *panel, glow_error *error);
/* Opens the device again, initialises the module, and presents the surface with all settings. It may be tried
 * again after a failure. Errors: those of glow_panel_open, or the bus's. */
GLOW_API glow_status glow_panel_reconnect(glow_panel *panel, glow_error *error);
/* Turns the glass off in the datasheet's order, after which the supply may be cut. The next present starts it
 * again. Errors: the bus's. */
GLOW_API glow_status glow_panel_power_down(glow_panel *panel, glow_error *error);

/* What the glass shows, in the module's own orientation: read from the simulator, or else worked out from
 * what was sent. The panel owns the surface, which the next call redraws. Errors: glow_panel_flush's. */
GLOW_API const glow_surface *glow_panel_get_glass(glow_panel *panel, glow_error *error);
/* Calls `log` with a line of printable text for each command, run of pixels, pin change, wait and failure on
 * the bus, for a report of a dark panel. It runs within your own calls on the panel, and must make none
 * itself. The wording may change between releases. NULL stops it. */
GLOW_API void glow_panel_set_log(glow_panel *panel, void (*log)(void *context, const char *line),
                                 void *context);
/* The panel owns the totals, and keeps them up to date. */
GLOW_API const glow_panel_stats *glow_panel_get_stats(const glow_panel *panel);

GLOW_END_DECLS

#endif
