/* What a kind of device must supply. To add one, write a file that fills a glowi_device_kind, and add its row
 * to kinds.c. Parsing, opening, `wiring` and `doctor` all work from that table. */
#ifndef LIB_DEVICE_KIND_H
#define LIB_DEVICE_KIND_H

#include "lib/base/error.h"
#include "lib/device/device.h"
#include "lib/device/diagnose.h"
#include "lib/panel/panel.h"

/* One of the host's pins, for a person who is wiring it. */
typedef struct glowi_host_pin {
    const char *name; /* NULL if nothing is wired here. */
    const char *note; /* May be NULL. */
    int pi_pin;       /* On a Raspberry Pi's header, or 0. */
} glowi_host_pin;

typedef struct glowi_host_pins {
    glowi_host_pin clock, data_out, data_in;
    glowi_host_pin signals[GLOWI_SIGNAL_COUNT];
    glowi_host_pin parallel[8]; /* DB0-DB7. */
    int pi_ground_pin;
    const char *font_ic_note;        /* For the font IC's output, if it is wired. May be NULL. */
    const char *unused_font_ic_note; /* For its chip select, if it is not. May be NULL. */
} glowi_host_pins;

struct glowi_device_kind {
    const char *name;
    const char *synopsis; /* As in "ft232h[:SERIAL]". Without a colon, the kind takes no target. */
    /* For a kind whose target is a device node: how such paths start, so that a bare path chooses this kind,
     * and a likely one. The target is then required. */
    const char *node_prefix, *example_node;
    /* The keys that it accepts. These reach the spec by themselves: bus, clock, rom-clock, cs, rom-cs, dc,
     * reset, shutdown, address, ignore-nak and rom. */
    const char *keys[GLOWI_MAX_DEVICE_KEYS];
    unsigned interfaces; /* A bit, 1 << glow_interface, for each that it can drive. 0 if it takes levels. */
    /* What is written to its bus arrives at a controller, so `doctor` may test that. */
    bool reaches_controller;
    bool takes_plain_surface; /* It can open a module that has no controller. */

    /* Reads the kind's own keys into the spec, and refuses what cannot be wired. The spec's bus is one that
     * both ends have. It touches no hardware. May be NULL. Errors: ARGUMENT, with the valid choices. */
    glow_status (*configure)(glowi_device *device, const glow_module *module, glow_error *error);

    /* Fills a zeroed link, which the caller closes even after a failure. It sends the controller nothing, and
     * leaves a lit picture lit. A kind that takes levels replaces the module with a plain one. The spec lasts
     * only for the call, and `error` is never NULL. NULL if this system has no such devices. Errors: as
     * glow_panel_open.
     */
    glow_status (*open)(const glowi_device_spec *spec, glow_module *module, glowi_link *link,
                        glow_error *error);

    /* Fills zeroed pins with what `open` would use, and touches no hardware. Strings are static or the
     * spec's. Errors: ARGUMENT. */
    glow_status (*describe_pins)(const glowi_device_spec *spec, const glow_module *module,
                                 glowi_host_pins *pins, glow_error *error);

    /* Reports the devices of this kind that there are, and counts those that a panel could be on. They may be
     * anyone's, so it leaves each as it found it. May be NULL. */
    void (*survey)(glowi_doctor *doctor);

    /* Reports on a device that `open` has just opened, before the controller and the font IC are checked. May
     * be NULL. */
    void (*examine)(glowi_doctor *doctor, const glowi_device_spec *spec, const glowi_link *link);
};

/* kinds.c. The first is the default; NULL past the last. */
const glowi_device_kind *glowi_device_kind_get(size_t index);

/* device_string.c */

/* NULL if the key was not given. */
const char *glowi_device_get_value(const glowi_device *device, const char *key);
/* For a key with two values. `spellings` alternate between the first, which is the default, and the second,
 * and end in NULL. Errors: ARGUMENT. */
glow_status glowi_device_get_choice(const glowi_device *device, const char *key, const char *const *spellings,
                                    bool *is_second, glow_error *error);

/* kind_ft232h.c, for the kinds that stand in for a bridge */

#define GLOWI_MPSSE_KEYS \
    "cs", "rom-cs", "dc", "reset", "shutdown", "bus", "clock", "rom-clock", "address", "ignore-nak"

glow_status glowi_describe_bridge_pins(const glowi_device_spec *spec, const glow_module *module,
                                       glowi_host_pins *pins, glow_error *error);

#endif
