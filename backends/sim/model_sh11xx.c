/* Sino Wealth's controllers, from the datasheets of the SH1106 (2.2), SH1107 (2.1) and SH1122 (2.2). They
 * have a pointer but no window. */
#include "backends/sim/model_family.h"

#include <assert.h>

/* Pages as on an SSD1306. The pointer stops after the last column. */
static void write_sh1106_ram(glowi_model *model, uint8_t byte)
{
    glowi_model_store_page_byte(model, byte);
    if (model->registers.column < model->chip->columns)
        model->registers.column++;
}

/* Pages again, but across the outputs: a column is a common, and a byte's bits are eight segments. */
static void write_sh1107_ram(glowi_model *model, uint8_t byte)
{
    const glowi_model_chip *chip = model->chip;
    glowi_model_registers *at = &model->registers;
    assert(at->column < chip->columns && at->row < chip->rows);
    for (unsigned bit = 0; bit < 8; bit++) {
        unsigned segment = 8 * at->row + bit;
        model->ram[at->column][at->remaps_columns ? chip->segments - 1 - segment : segment] =
            byte >> bit & 1 ? 15 : 0;
    }
    if (at->addressing == GLOWI_ADDRESSING_VERTICAL)
        at->row = (at->row + 1) % chip->rows;
    else
        at->column = (at->column + 1) % chip->columns;
}

/* A column is two segments, the first in the high nibble. After the last, the pointer goes to the next row.
 */
static void write_sh1122_ram(glowi_model *model, uint8_t byte)
{
    const glowi_model_chip *chip = model->chip;
    const glowi_model_registers *at = &model->registers;
    assert(at->column < chip->columns && at->row < chip->rows);
    for (unsigned i = 0; i < 2; i++) {
        unsigned segment = 2 * at->column + i;
        model->ram[at->row][at->remaps_columns ? chip->segments - 1 - segment : segment] =
            i ? byte & 15 : byte >> 4;
    }
    glowi_model_advance(model);
}

static void set_addressing(glowi_model *model)
{
    model->registers.addressing =
        model->registers.opcode & 1 ? GLOWI_ADDRESSING_VERTICAL : GLOWI_ADDRESSING_PAGE;
}

static void set_row(glowi_model *model)
{
    model->registers.row = glowi_model_argument(model, 0, model->chip->rows - 1);
}

static const glowi_model_command family_commands[] = {
    {0x00, 0x17, 0, glowi_model_set_column_nibble},
    {0xAD, 0xAD, 1, NULL},                           /* DC-DC converter */
    {0xC0, 0xCF, 0, glowi_model_set_scan_direction}, /* The low three bits do not matter. */
    {0xE0, 0xE0, 0, NULL},                           /* Read-modify-write, */
    {0xEE, 0xEE, 0, NULL},                           /* and its end */
    GLOWI_MODEL_END,
};

static const glowi_model_command sh1106_commands[] = {
    {0x18, 0x1F, 0, glowi_model_set_column_nibble},
    {0x30, 0x33, 0, NULL}, /* Pump voltage */
    {0x40, 0x7F, 0, glowi_model_set_start_line_from_opcode},
    {0xB0, 0xB7, 0, glowi_model_set_page},
    {0xDA, 0xDA, 1, NULL}, /* Common pads */
    GLOWI_MODEL_END,
};

/* No datasheet was at hand. These are the commands in Gavin Lyons' ER_OLEDM1_CH1115 driver, and luma.oled's
 * DA. */
static const glowi_model_command ch1115_commands[] = {
    {0x18, 0x1F, 0, glowi_model_set_column_nibble},
    {0x23, 0x23, 1, NULL}, /* Breathing */
    {0x24, 0x24, 2, NULL}, /* Scroll set-up */
    {0x26, 0x27, 3, NULL},
    {0x28, 0x2B, 0, NULL},
    {0x2E, 0x2E, 0, NULL}, /* Stop scrolling */
    {0x2F, 0x2F, 0, glowi_model_refuse_unmodelled},
    {0x30, 0x33, 0, NULL}, /* Pump voltage */
    {0x40, 0x7F, 0, glowi_model_set_start_line_from_opcode},
    {0x82, 0x82, 1, NULL}, /* IREF */
    {0xA2, 0xA3, 0, NULL}, /* Segment pads */
    {0xB0, 0xB7, 0, glowi_model_set_page},
    {0xDA, 0xDA, 1, NULL}, /* Common pads */
    GLOWI_MODEL_END,
};

static const glowi_model_command sh1107_commands[] = {
    {0x20, 0x21, 0, set_addressing},
    {0xB0, 0xBF, 0, glowi_model_set_page},
    {0xDC, 0xDC, 1, glowi_model_set_start_line},
    GLOWI_MODEL_END,
};

static const glowi_model_command sh1122_commands[] = {
    {0x30, 0x3F, 0, NULL}, /* Discharge level */
    {0x40, 0x7F, 0, glowi_model_set_start_line_from_opcode},
    {0xB0, 0xB0, 1, set_row},
    {0xDC, 0xDC, 1, NULL}, /* VSEGM level */
    GLOWI_MODEL_END,
};

/* clang-format off */
/* From 2.4 V up. Below that the serial times double. */
static const glowi_model_timing
    serial = {.cycle = 250, .low = 100, .high = 100, .data_setup = 100, .data_hold = 100,
              .dc_setup = 150, .dc_hold = 150, .select_setup = 120, .select_hold = 60},
    parallel = {.cycle = 300, .low = 100, .high = 100, .data_setup = 40, .data_hold = 15};

#define FAMILY .least_multiplex = 1, .reset_contrast = 0x80, .timing = GLOWI_MODEL_EVERY_BUS(&serial, &parallel)
/* clang-format on */

/* What the CH1115's model takes from the SH1106's. */
/* clang-format off */
#define LIKE_SH1106 \
    .write_ram = write_sh1106_ram, \
    .segments = 132, \
    .commons = 64, \
    .columns = 132, \
    .rows = 8, \
    .is_mono = true, \
    .has_last_segment_first = true, \
    .has_last_common_first = true, \
    .reset_pulse_us = 5, \
    .reset_wait_us = 1
/* clang-format on */

const glowi_model_chip glowi_model_sh1106 = {
    LIKE_SH1106,
    FAMILY,
    .name = "SH1106",
    .commands = {sh1106_commands, family_commands, glowi_model_page_commands},
};

const glowi_model_chip glowi_model_sh1107 = {
    FAMILY,
    .name = "SH1107",
    .commands = {sh1107_commands, family_commands, glowi_model_page_commands},
    .write_ram = write_sh1107_ram,
    .segments = 128,
    .commons = 128,
    .columns = 128,
    .rows = 16,
    .is_mono = true,
    .has_columns_on_commons = true,
    .reset_pulse_us = 10,
    .reset_wait_us = 2,
};

const glowi_model_chip glowi_model_sh1122 = {
    FAMILY,
    .name = "SH1122",
    .commands = {sh1122_commands, family_commands, glowi_model_page_commands},
    .write_ram = write_sh1122_ram,
    .segments = 256,
    .commons = 64,
    .columns = 128,
    .rows = 64,
    .first_gray = 4,
    .gray_step = 4,
    .reset_pulse_us = 5,
    .reset_wait_us = 1,
};

/* RAM and glass are as luma.oled drives them, and the times are the SH1106's. */
const glowi_model_chip glowi_model_ch1115 = {
    LIKE_SH1106,
    FAMILY,
    .name = "CH1115",
    .commands = {ch1115_commands, family_commands, glowi_model_page_commands},
};
