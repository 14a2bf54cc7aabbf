/* The SSD1322, from its datasheet (1.2) and Newhaven's. Opcodes come with D/C low, and all else with it high.
 *
 *                column 0: two bytes
 *                SEG0          SEG1          SEG2         SEG3
 *     row 0      second, 3-0   second, 7-4   first, 3-0   first, 7-4
 *
 * The nibble remap reverses the four segments of each column, and the column remap all 480. */
#include "backends/sim/model_family.h"

#include <assert.h>

enum { WRITE_RAM = 0x5C };

static void write_ram(glowi_model *model, uint8_t byte)
{
    glowi_model_registers *at = &model->registers;
    if (at->opcode != WRITE_RAM) {
        if (!model->departures[at->opcode])
            glowi_model_refuse(model, "data byte %02X follows command %02X, not 5C", byte, at->opcode);
        return;
    }
    at->has_half_column = !at->has_half_column;
    if (at->has_half_column) {
        at->half_column = byte;
        return;
    }
    assert(at->column < model->chip->columns && at->row < model->chip->rows);
    unsigned word = (unsigned)at->half_column << 8 | byte;
    for (unsigned i = 0; i < 4; i++) {
        unsigned segment = 4 * at->column + (at->remaps_nibbles ? 3 - i : i);
        model->ram[at->row][at->remaps_columns ? model->chip->segments - 1 - segment : segment] =
            word >> 4 * i & 15;
    }
    glowi_model_advance(model);
}

static void set_remap(glowi_model *model)
{
    glowi_model_registers *registers = &model->registers;
    uint8_t flags = registers->arguments[0];
    registers->addressing = flags & 0x01 ? GLOWI_ADDRESSING_VERTICAL : GLOWI_ADDRESSING_HORIZONTAL;
    registers->remaps_columns = flags & 0x02;
    registers->remaps_nibbles = flags & 0x04;
    registers->remaps_commons = flags & 0x10;
    if (flags & 0x20 && registers->arguments[1] & 0x10)
        glowi_model_refuse(model, "command A0 asks for both split and dual COM lines");
}

static void set_display_mode(glowi_model *model)
{
    uint8_t opcode = model->registers.opcode;
    model->registers.is_all_off = opcode == 0xA4;
    model->registers.is_all_on = opcode == 0xA5;
    model->state.is_inverse = opcode == 0xA7;
}

static void enter_partial_display(glowi_model *model)
{
    model->registers.first_shown = model->registers.arguments[0];
    model->registers.last_shown = model->registers.arguments[1];
}

static void exit_partial_display(glowi_model *model)
{
    model->registers.first_shown = 0;
    model->registers.last_shown = model->chip->commons - 1;
}

static void set_master_current(glowi_model *model)
{
    model->state.brightness = glowi_model_argument(model, 0, 15);
}

static const glowi_model_command family_commands[] = {
    {0x15, 0x15, 2, glowi_model_set_column_range},
    {0x5C, 0x5D, 0, NULL}, /* Write and read RAM */
    {0x75, 0x75, 2, glowi_model_set_row_range},
    {0xA0, 0xA0, 2, set_remap},
    {0xA1, 0xA1, 1, glowi_model_set_start_line},
    {0xA2, 0xA2, 1, glowi_model_set_display_offset},
    {0xA4, 0xA7, 0, set_display_mode},
    {0xA8, 0xA8, 2, enter_partial_display},
    {0xA9, 0xA9, 0, exit_partial_display},
    {0xAE, 0xAF, 0, glowi_model_set_display_on},
    {0xB1, 0xB1, 1, NULL}, /* Phase lengths */
    {0xB3, 0xB3, 1, NULL}, /* Display clock */
    {0xB4, 0xB4, 2, NULL}, /* Display enhancement A */
    {0xB6, 0xB6, 1, NULL}, /* Second pre-charge period */
    {0xB9, 0xB9, 0, glowi_model_use_linear_gray},
    {0xBB, 0xBB, 1, NULL}, /* Pre-charge voltage */
    {0xBE, 0xBE, 1, NULL}, /* VCOMH */
    {0xC1, 0xC1, 1, glowi_model_set_contrast},
    {0xCA, 0xCA, 1, glowi_model_set_multiplex},
    {0xFD, 0xFD, 1, glowi_model_set_lock},
    GLOWI_MODEL_END,
};

static const glowi_model_command ssd1322_commands[] = {
    {0x00, 0x00, 0, glowi_model_use_staged_gray},
    {0xAB, 0xAB, 1, NULL}, /* VDD regulator */
    {0xB5, 0xB5, 1, NULL}, /* GPIO */
    {0xB8, 0xB8, 15, glowi_model_stage_gray_table},
    {0xC7, 0xC7, 1, set_master_current},
    {0xD1, 0xD1, 2, NULL}, /* Display enhancement B */
    GLOWI_MODEL_END,
};

static void set_ssd1363_remap(glowi_model *model)
{
    set_remap(model);
    model->registers.remaps_nibbles = false;
}

static const glowi_model_command ssd1363_commands[] = {
    {0xA0, 0xA0, 2, set_ssd1363_remap},
    {0xAD, 0xAD, 1, NULL},  /* IREF */
    {0xB8, 0xB8, 15, NULL}, /* Gray table */
    {0xBA, 0xBA, 1, NULL},  /* Pre-charge voltage configuration */
    GLOWI_MODEL_END,
};

/* clang-format off */
static const glowi_model_timing
    serial = {.cycle = 100, .low = 20, .high = 20, .data_setup = 15, .data_hold = 15,
              .dc_setup = 15, .dc_hold = 15, .select_setup = 20, .select_hold = 10},
    /* The sheet of Newhaven's 128x64 module is stricter than the controller's own, here and in parallel. */
    paired_serial = {.cycle = 300, .low = 25, .high = 40, .data_setup = 15, .data_hold = 20,
                     .dc_setup = 15, .dc_hold = 25, .select_setup = 20, .select_hold = 25},
    parallel = {.cycle = 300, .low = 60, .high = 60, .data_setup = 40, .data_hold = 10, .dc_setup = 15};
/* clang-format on */

const glowi_model_chip glowi_model_ssd1322 = {
    .name = "SSD1322",
    .commands = {ssd1322_commands, family_commands},
    .has_data_arguments = true,
    .write_ram = write_ram,
    .segments = 480,
    .commons = 128,
    .columns = 120,
    .rows = 128,
    .least_multiplex = 16,
    .reset_contrast = 0x7F,
    .reset_brightness = 0x0F,
    .gray_step = 8,
    .widest_gray = 180,
    .has_last_common_first = true,
    .timing = {.spi4 = &serial, .spi3 = &serial, .i8080 = &parallel, .m6800 = &parallel},
    .paired_serial_timing = &paired_serial,
    /* Newhaven's times, which are twice the controller's own. */
    .reset_pulse_us = 200,
    .reset_wait_us = 200,
};

/* No datasheet of the chip was at hand. Its commands are those that u8g2 and Zephyr send, and its times are
 * the SSD1322's, which u8g2's comments repeat for it. It has no nibble remap. */
const glowi_model_chip glowi_model_ssd1363 = {
    .name = "SSD1363",
    .commands = {ssd1363_commands, family_commands},
    .has_data_arguments = true,
    .write_ram = write_ram,
    .segments = 320,
    .commons = 160,
    .columns = 80,
    .rows = 160,
    .least_multiplex = 4,
    .reset_contrast = 0x7F,
    .has_last_segment_first = true,
    .has_last_common_first = true,
    .timing = {.spi4 = &serial, .i8080 = &parallel, .m6800 = &parallel, .i2c = &glowi_model_fast_i2c},
    .reset_pulse_us = 100,
    .reset_wait_us = 100,
};
