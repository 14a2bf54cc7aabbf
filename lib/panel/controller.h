/* Controllers. A family is the code and commands that several chips share, and a controller is one chip's row
 * of data, in its family's file. */
#ifndef LIB_PANEL_CONTROLLER_H
#define LIB_PANEL_CONTROLLER_H

#include "lib/panel/batch.h"
#include "lib/panel/packing.h"
#include "lib/panel/plan.h"

#include <glowtext/module.h>
#include <glowtext/surface.h>

#define GLOWI_GRAY_STEPS 15

/* Every family has these opcodes. */
enum { GLOWI_INVERSE_DISPLAY = 0xA7, GLOWI_DISPLAY_OFF = 0xAE, GLOWI_DISPLAY_ON = 0xAF };

/* What becomes of a command in a module's set-up. */
typedef enum glowi_command_use {
    GLOWI_USE_SEND,           /* It is sent as it is. */
    GLOWI_USE_DROP,           /* The panel decides this for itself. */
    GLOWI_USE_CONTRAST,       /* These give a register its default, and the panel sends it. */
    GLOWI_USE_BRIGHTNESS,     /* The argument has 8 bits. */
    GLOWI_USE_MASTER_CURRENT, /* The brightness, in 4 bits. */
    GLOWI_USE_GRAY_TABLE,
    GLOWI_USE_REMAP,         /* The arguments become `remap`. */
    GLOWI_USE_SEGMENT_REMAP, /* The opcode becomes `remap[0]`. */
    GLOWI_USE_COM_SCAN,      /* The opcode becomes `remap[1]`. */
} glowi_command_use;

/* A row of a datasheet's command table. A table ends with a row that has no name. */
typedef struct glowi_command {
    const char *name;
    uint8_t opcode;
    uint8_t last_opcode; /* Where a run of opcodes carries a value; else 0. */
    uint8_t arguments;
    glowi_command_use use;
} glowi_command;

/* The registers that settings reach. */
typedef struct glowi_registers {
    uint8_t remap[2];             /* The orientation, in the family's own terms. */
    uint8_t contrast, brightness; /* 0-255, whatever the chip's range. */
    uint8_t gray_table[GLOWI_GRAY_STEPS];
    uint8_t buffer; /* The half of RAM on show. */
    bool is_inverse, is_lit;
} glowi_registers;

typedef struct glowi_controller glowi_controller;

typedef struct glowi_family {
    const glowi_command *commands;
    const glowi_packing *packing;
    const glowi_packing *paired_packing; /* For glass with two segments to a pixel; NULL if there is none. */
    int segments_per_column;
    int columns_per_cell;                   /* A cell is two bytes of a RAM row. */
    uint32_t window_bytes, window_segments; /* The most that `address` adds, with the pixels' own segment. */
    bool has_one_row_windows;               /* The pointer does not move on to the next RAM row. */
    bool has_data_arguments;                /* Arguments go with D/C high. */
    uint8_t normal_display;                 /* The opcode that ends inverse display. */

    /* Sends the remap. */
    void (*orient)(glowi_batch *batch, const glowi_registers *registers);
    /* Addresses a window, in column addresses and RAM rows, for the pixels that follow. `last` is the window
     * just filled in this batch, or else one outside RAM. It ends with a command. */
    void (*address)(glowi_batch *batch, const glowi_window *window, const glowi_window *last);
    /* These two may be NULL. */
    void (*enable_gray_table)(glowi_batch *batch);
    void (*show_from_row)(glowi_batch *batch, uint8_t row); /* Page flipping needs it. */
} glowi_family;

struct glowi_controller {
    const char *name;
    const char *commonest_module; /* What the bare name selects. */
    const glowi_family *family;
    const glowi_command *commands; /* Searched before the family's. */
    unsigned interfaces;
    uint32_t spi_hz, parallel_hz; /* For a module file that gives no clock. */
    int ram_columns, ram_rows;    /* Column addresses, and rows of pixels. */
    bool has_command_lock;
    bool has_7_bit_contrast;
    /* A command that changes nothing, or 0. `begin` sends `nop_count` of them: as many as any command that we
     * send has arguments. */
    uint8_t nop, nop_count;
    /* The command that selects the addressing mode that the family relies on, if it has a choice. */
    uint8_t addressing_mode[2], addressing_mode_size;
    /* The range of the gray table's last pulse width; 0 if the chip takes no table of 15 widths. */
    uint8_t least_top_width, most_top_width;
    /* The bits of `remap` that turn the picture by 180 degrees. With none, the panel turns the pixels, which
     * is right however the glass is wired to the COM lines. */
    uint8_t half_turn[2];
    glowi_registers defaults; /* For what a module's set-up leaves out. */
};

/* For `interfaces`. */
#define GLOWI_BUS(name) (1U << GLOW_INTERFACE_##name)
#define GLOWI_COMMON_BUSES (GLOWI_BUS(SPI4) | GLOWI_BUS(8080) | GLOWI_BUS(6800))
#define GLOWI_ALL_BUSES (GLOWI_COMMON_BUSES | GLOWI_BUS(SPI3) | GLOWI_BUS(I2C))

/* controllers.c. NULL past the last. */
const glowi_controller *glowi_controller_get(glow_controller which);

/* commands.c */

/* Bounds the bytes, and the segments, of a batch beyond its windows and the module's set-up. */
#define GLOWI_CONTROL_SIZE 128

/* NULL for an opcode that the datasheet lacks. */
const glowi_command *glowi_controller_find_command(const glowi_controller *chip, uint8_t opcode);

/* Makes a controller in an unknown state listen, and sets its addressing mode. */
void glowi_controller_begin(const glowi_controller *chip, glowi_batch *batch);

/* The registers that a module's set-up asks for. With a batch, its other commands are added to that. */
glowi_registers glowi_controller_set_up(const glowi_controller *chip, const uint8_t *init, size_t init_size,
                                        glowi_batch *batch);

/* The commands that take the registers from `old`, or from anything if that is NULL, to `wanted`. The remap
 * is left to `orient`, and lighting comes last. */
void glowi_controller_adjust(const glowi_controller *chip, glowi_batch *batch, const glowi_registers *old,
                             const glowi_registers *wanted);

/* An `orient` for the families whose remap is two opcodes. */
void glowi_orient_by_opcodes(glowi_batch *batch, const glowi_registers *registers);

#endif
