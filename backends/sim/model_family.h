/* What the models are made of. A chip is a row of data: its RAM, its commands and its timing. Only
 * model*.c include this. */
#ifndef BACKENDS_SIM_MODEL_FAMILY_H
#define BACKENDS_SIM_MODEL_FAMILY_H

#include "backends/sim/model.h"
#include "lib/base/error.h"

enum { GLOWI_MODEL_MAX_LINES = 160, GLOWI_MODEL_MAX_SEGMENTS = 480, GLOWI_MODEL_GRAY_STEPS = 15 };

/* A run of opcodes in a datasheet's command table. A table ends with GLOWI_MODEL_END. */
typedef struct glowi_model_command {
    int first, last;
    unsigned argument_count;
    /* NULL for a command that does not change the glass's levels, such as one that tunes a voltage. */
    void (*run)(glowi_model *model);
} glowi_model_command;

#define GLOWI_MODEL_END \
    { \
        .first = -1 \
    }

#define GLOWI_MODEL_EVERY_BUS(serial, parallel) \
    { \
        serial, serial, parallel, parallel, &glowi_model_fast_i2c \
    }

typedef struct glowi_model_chip {
    const char *name;
    /* The chip's own commands come first, then its family's. */
    const glowi_model_command *commands[3];
    bool has_data_arguments; /* Arguments come with D/C high. */
    /* Stores a byte of pixels at the pointer, and moves the pointer on. */
    void (*write_ram)(glowi_model *model, uint8_t byte);

    unsigned segments, commons; /* The outputs, and so the size of RAM. */
    unsigned columns, rows;     /* The addresses of RAM. Rows are pages on a mono chip. */
    unsigned least_multiplex;
    bool is_mono;
    bool reverses_all_commons;   /* The COM remap mirrors every common, not just the multiplexed ones. */
    bool has_columns_on_commons; /* A column address picks a common, so segments run down the glass. */

    uint8_t reset_contrast, reset_brightness;
    uint8_t first_gray, gray_step; /* The linear gray table. */
    uint8_t widest_gray, least_last_gray;

    /* How makers wire the glass, which is why their set-up remaps. */
    bool has_last_segment_first, has_last_common_first;

    struct {
        const glowi_model_timing *spi4, *spi3, *i8080, *m6800, *i2c; /* NULL for a bus that it lacks. */
    } timing;
    const glowi_model_timing *paired_serial_timing; /* For glass with two segments to a pixel. */
    unsigned reset_pulse_us, reset_wait_us;
} glowi_model_chip;

typedef enum glowi_model_addressing {
    GLOWI_ADDRESSING_HORIZONTAL,
    GLOWI_ADDRESSING_VERTICAL,
    GLOWI_ADDRESSING_PAGE,
} glowi_model_addressing;

/* All that a reset clears, besides glowi_model_state's registers. */
typedef struct glowi_model_registers {
    const glowi_model_command *command; /* The last one, or NULL if it was unknown. */
    uint8_t opcode, arguments[GLOWI_MODEL_GRAY_STEPS];
    unsigned argument_count, arguments_due;
    bool is_locked;

    glowi_model_addressing addressing;
    unsigned first_column, last_column, first_row, last_row; /* The window. */
    unsigned column, row;                                    /* The pointer. */
    bool remaps_columns, remaps_nibbles, remaps_commons, swaps_segment_pairs;
    bool has_half_column;
    uint8_t half_column;

    unsigned multiplex, display_offset;
    unsigned first_shown, last_shown; /* Partial display. */
    bool is_all_on, is_all_off;
    uint8_t next_gray_table[GLOWI_MODEL_GRAY_STEPS];
} glowi_model_registers;

/* Which outputs reach the glass. */
typedef struct glowi_model_glass {
    int width, height, segments_per_pixel;
    unsigned first_segment, first_common; /* At the top left corner. */
    bool has_last_segment_first, has_last_common_first;
} glowi_model_glass;

struct glowi_model {
    const glowi_model_chip *chip;
    glowi_model_glass glass;
    glowi_model_registers registers;
    glowi_model_state state;
    /* Where the module's set-up departs from the datasheet, its author is believed. For each such opcode,
     * this is one more than the count of arguments that it has there. */
    uint16_t departures[256];
    char fault[128];
    uint8_t ram[GLOWI_MODEL_MAX_LINES][GLOWI_MODEL_MAX_SEGMENTS]; /* One level, 0-15, for each segment. */
};

/* model.c */

/* Records the first rule that the current byte broke. */
GLOWI_PRINTF(2) void glowi_model_refuse(glowi_model *model, const char *format, ...);

/* model_glass.c */

/* Fits the glass to the commons that the registers now in force light. A multiplex ratio of 0 was not set. */
void glowi_model_fit_glass(glowi_model *model, const glow_module *module);

/* model_commands.c: what more than one family does alike. */

/* The I2C bus's fast mode, which every chip that has I2C asks for. */
extern const glowi_model_timing glowi_model_fast_i2c;

/* The commands that the SSD130x and SH11xx families have in common. */
extern const glowi_model_command glowi_model_page_commands[];

/* The first argument. If it is out of range, refuses it and gives the nearest bound. */
uint8_t glowi_model_argument(glowi_model *model, unsigned lowest, unsigned highest);
/* Moves the pointer on, wrapping within the window. */
void glowi_model_advance(glowi_model *model);
/* Stores eight lines of one segment, bit 0 on top, without moving the pointer. */
void glowi_model_store_page_byte(glowi_model *model, uint8_t byte);
/* Checks the 15 pulse widths in the arguments, and puts them in `next_gray_table`. */
void glowi_model_stage_gray_table(glowi_model *model);

void glowi_model_set_column_range(glowi_model *model);
void glowi_model_set_row_range(glowi_model *model);
void glowi_model_set_column_nibble(glowi_model *model);
void glowi_model_set_page(glowi_model *model);
void glowi_model_set_start_line(glowi_model *model);
void glowi_model_set_start_line_from_opcode(glowi_model *model);
void glowi_model_set_display_offset(glowi_model *model);
void glowi_model_set_scan_direction(glowi_model *model);
void glowi_model_set_multiplex(glowi_model *model);
void glowi_model_set_contrast(glowi_model *model);
void glowi_model_set_display_on(glowi_model *model);
void glowi_model_set_lock(glowi_model *model);
void glowi_model_use_linear_gray(glowi_model *model);
void glowi_model_use_staged_gray(glowi_model *model);
/* For a command that the chip has, but whose effect on the glass is not modelled. */
void glowi_model_refuse_unmodelled(glowi_model *model);

#endif
