/* A panel's insides, for its own files and for the code that opens devices. */
#ifndef LIB_PANEL_PANEL_H
#define LIB_PANEL_PANEL_H

#include "lib/base/error.h"
#include "lib/panel/burn_in.h"
#include "lib/panel/module.h"
#include "lib/panel/worker.h"

#include <glowtext/panel.h>

/* A bus, with what only the library's own devices can do. Levels are the whole glass, a byte a pixel. */
typedef struct glowi_link {
    glow_bus bus;
    /* For a panel with no controller: takes levels in place of `bus.write`. NULL if they go nowhere. */
    glow_status (*show)(void *bus_context, const uint8_t *levels, const bool *changed_rows, bool is_lit,
                        glow_error *error);
    bool is_simulated; /* The device is "sim", so a preview is the only way to see the picture. */
    /* The simulator, which can read its glass back, and is released after the bus is closed. */
    void *simulation;
    void (*read_glass)(const void *simulation, uint8_t *levels);
    void (*release)(void *simulation);
} glowi_link;

/* Where the next present must start in bringing the controller up. Each step leads on to those after it. */
typedef enum glowi_start_step {
    GLOWI_START_AT_POWER,  /* The supply may only just have come up. */
    GLOWI_START_AT_RESET,  /* Only a reset is sure to end a half-sent command. */
    GLOWI_START_AT_SET_UP, /* The registers and RAM are in doubt. */
    GLOWI_STARTED,
} glowi_start_step;

/* A picture in the controller's format: `rows` RAM rows, `stride` bytes apart. */
typedef struct glowi_frame {
    uint8_t *bytes;
    size_t stride;   /* A whole number of cells. */
    size_t row_size; /* The bytes that are sent. Any byte after them stays 0. */
    int rows;
} glowi_frame;

/* What the glass of a panel with no controller shows, and which rows the last update changed. */
typedef struct glowi_panel_plain {
    uint8_t *levels;
    bool *changed_rows;
} glowi_panel_plain;

struct glow_panel {
    glow_module module;
    const glowi_controller *controller; /* NULL on a plain surface or a framebuffer. */
    const glowi_packing *packing;       /* Likewise. */
    glowi_link link;
    glow_rom *rom;
    glow_panel_stats stats;

    /* What the user asked for. */
    glow_surface *surface;
    glowi_registers wanted; /* Before rotation, dimming and idle sleep change them. */
    int rotation;
    bool keeps, flips, wakes_on_change;
    glowi_burn_in burn_in;
    uint8_t *last_surface; /* The last picture: a change from it ends idleness. */

    /* What the controller holds. */
    glowi_start_step next_step;
    bool has_started;
    size_t set_up_sent; /* While starting: the bytes of the set-up that have gone ahead of a delay. */
    glowi_registers sent;
    glowi_frame buffers[2]; /* The halves of RAM; only page flipping uses the second. */
    bool is_buffer_known[2];
    bool is_addressing_in_doubt;
    glowi_panel_plain plain;

    void (*log)(void *context, const char *line);
    void *log_context;

    /* Working memory. */
    uint8_t *canvas; /* The surface, turned and shifted onto the glass. */
    glowi_frame next;
    glowi_batch batch;
    glow_surface *glass;

    /* While the worker is busy it owns the bus, the batch and the outcome. */
    glowi_worker *worker;
    glow_error outcome;
};

/* `module` has been imported. On success the panel owns the link. */
glow_panel *glowi_panel_create(const glow_module *module, const glowi_link *link, glow_error *error);

void glowi_link_close(const glowi_link *link);

/* Reads the font IC once the bus is free. The context is the panel. */
glow_status glowi_panel_read_rom(void *context, const glow_rom_read *reads, size_t count, glow_error *error);

/* Flushes, then sends a caller's own commands and pixels. Errors: UNSUPPORTED with no controller, or the
 * bus's. */
glow_status glowi_panel_write(glow_panel *panel, const glow_segment *segments, size_t count,
                              glow_error *error);

/* Makes the next present send the addressing mode and every pixel, with no reset or blanking. */
void glowi_panel_forget_pixels(glow_panel *panel);

/* Errors: UNSUPPORTED, which says that `feature` needs a controller. */
glow_status glowi_panel_require_controller(const glow_panel *panel, const char *feature, glow_error *error);

/* Errors: UNSUPPORTED after a fork, if the panel sends in the background. */
glow_status glowi_panel_require_own_process(const glow_panel *panel, glow_error *error);

/* The registers as the module's set-up leaves them. */
glowi_registers glowi_panel_get_defaults(const glow_panel *panel);

/* The registers that the settings and burn-in care ask for now. Call it once for each present. */
glowi_registers glowi_panel_choose_registers(glow_panel *panel);

/* Sends the update and stores the outcome. The context is the panel. */
void glowi_panel_send(void *context);

/* Whether the controller's remap turns the picture by 180 degrees, as the rotation now asks. */
bool glowi_panel_is_remapped(const glow_panel *panel);

/* The levels that the glass should show, upside down if the controller is to turn them. */
const uint8_t *glowi_panel_compose(glow_panel *panel);

/* update.c. Fills the batch with all that takes the controller from what it holds to the surface and the
 * registers, and notes it as held. Returns its size. */
size_t glowi_panel_build_update(glow_panel *panel, const glowi_registers *wanted);

/* Adds the module's set-up to the batch, from `set_up_sent` up to `end`. */
void glowi_panel_add_set_up(glow_panel *panel, size_t end);

/* plain.c: the same for a panel with no controller. */
bool glowi_plain_allocate(glow_panel *panel);
size_t glowi_plain_build_update(glow_panel *panel, const glowi_registers *registers);
glow_status glowi_plain_send(const glow_panel *panel, glow_error *error);

/* Each does nothing unless there is a log handler. */
GLOWI_PRINTF(2) void glowi_panel_log(const glow_panel *panel, const char *format, ...);
void glowi_panel_log_segments(const glow_panel *panel, const glow_segment *segments, size_t count);

#endif
