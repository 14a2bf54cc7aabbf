/* A controller and its glass: bytes go in, and levels come out. A model knows nothing of pins or of the
 * board, and shares nothing with the drivers in lib/panel, or the two could agree on a mistake. */
#ifndef BACKENDS_SIM_MODEL_H
#define BACKENDS_SIM_MODEL_H

#include <glowtext/module.h>

/* The least times that a datasheet allows, in nanoseconds. On a parallel bus `low` is the active strobe, and
 * `high` the gap between two. Select is /CS, or START and STOP on I2C. */
typedef struct glowi_model_timing {
    unsigned cycle, low, high;
    unsigned data_setup, data_hold;
    unsigned dc_setup, dc_hold;
    unsigned select_setup, select_hold, deselect;
} glowi_model_timing;

/* What the board must hold the host to. */
typedef struct glowi_model_limits {
    const char *name;              /* The chip's, for messages. */
    const glowi_model_timing *bus; /* NULL if the chip lacks the bus. */
    unsigned reset_pulse_us, reset_wait_us;
} glowi_model_limits;

/* The registers that a host's commands set, and totals. */
typedef struct glowi_model_state {
    bool is_on, is_inverse;
    uint8_t contrast, brightness, start_line;
    uint8_t gray_table[15];       /* The pulse widths in force for levels 1-15; zeros on a mono chip. */
    uint8_t first_arguments[256]; /* What last came first after each opcode, modelled or not. */
    uint64_t opcodes, pixel_bytes;
    uint64_t departures; /* Commands that passed only because the module's set-up has them. */
} glowi_model_state;

typedef struct glowi_model glowi_model;

/* The module's controller, just powered up, with glass of the module's size. The module is not kept. NULL if
 * memory ran out. Release it with free(). */
glowi_model *glowi_model_create(const glow_module *module);

glowi_model_limits glowi_model_get_limits(const glowi_model *model, glow_interface interface);
const glowi_model_state *glowi_model_get_state(const glowi_model *model);

/* Puts the registers at their reset values, and leaves RAM as it was. */
void glowi_model_reset(glowi_model *model);
/* Fills RAM with the noise that it holds at power-up. */
void glowi_model_scramble(glowi_model *model, uint32_t seed);

/* Takes a byte from the bus. Returns NULL, or the rule that the byte broke, which lasts until the next call.
 */
const char *glowi_model_take(glowi_model *model, uint8_t byte, bool is_data);

/* Fills width x height bytes, row by row, each 0-15 (0 or 15 on mono). */
void glowi_model_read_glass(const glowi_model *model, uint8_t *levels);

#endif
