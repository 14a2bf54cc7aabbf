/* Solomon's mono controllers, from the datasheets of the SSD1305 (1.9), SSD1306 (1.1), SSD1309 (1.1),
 * SSD1315 and SSD1316.
 *
 *              column 0   1   2 ...
 *     page 0   bit 0      .   .       line 0
 *              ...
 *              bit 7      .   .       line 7
 *     page 1   bit 0      .   .       line 8
 */
#include "backends/sim/model_family.h"

static void write_ram(glowi_model *model, uint8_t byte)
{
    glowi_model_registers *at = &model->registers;
    glowi_model_store_page_byte(model, byte);
    if (at->addressing == GLOWI_ADDRESSING_PAGE)
        at->column = (at->column + 1) % model->chip->columns;
    else
        glowi_model_advance(model);
}

static void set_addressing(glowi_model *model)
{
    static const glowi_model_addressing modes[] = {GLOWI_ADDRESSING_HORIZONTAL, GLOWI_ADDRESSING_VERTICAL,
                                                   GLOWI_ADDRESSING_PAGE};
    model->registers.addressing = modes[glowi_model_argument(model, 0, 2)];
}

/* The datasheets give these commands for page addressing only, so they are refused elsewhere. They still move
 * the pointer, as u8g2 relies on real chips to. */
static void set_page_pointer(glowi_model *model)
{
    if (model->registers.addressing != GLOWI_ADDRESSING_PAGE)
        glowi_model_refuse(model, "command %02X is for page addressing only", model->registers.opcode);
    if (model->registers.opcode < 0x20)
        glowi_model_set_column_nibble(model);
    else
        glowi_model_set_page(model);
}

static void set_brightness(glowi_model *model)
{
    model->state.brightness = model->registers.arguments[0];
}

static void check_master_configuration(glowi_model *model)
{
    (void)glowi_model_argument(model, 0x8E, 0x8F);
}

static const glowi_model_command family_commands[] = {
    {0x00, 0x1F, 0, set_page_pointer},
    {0x20, 0x20, 1, set_addressing},
    {0x21, 0x21, 2, glowi_model_set_column_range},
    {0x22, 0x22, 2, glowi_model_set_row_range},
    {0x2E, 0x2E, 0, NULL}, /* Stop scrolling */
    {0x2F, 0x2F, 0, glowi_model_refuse_unmodelled},
    {0x40, 0x7F, 0, glowi_model_set_start_line_from_opcode},
    {0xA3, 0xA3, 2, NULL}, /* Vertical scroll area */
    {0xB0, 0xB7, 0, set_page_pointer},
    {0xDA, 0xDA, 1, NULL}, /* COM pins */
    GLOWI_MODEL_END,
};

static const glowi_model_command ssd1305_commands[] = {
    {0x26, 0x27, 4, NULL}, /* Scroll set-up */
    {0x29, 0x2A, 5, NULL},
    {0x82, 0x82, 1, set_brightness},
    {0x91, 0x93, 4, NULL}, /* Pulse widths and bank colours */
    {0xAB, 0xAB, 3, NULL}, /* Dim mode */
    {0xAC, 0xAC, 0, glowi_model_set_display_on},
    {0xAD, 0xAD, 1, check_master_configuration},
    {0xD8, 0xD8, 1, NULL}, /* Area colour and low power */
    {0xE0, 0xE0, 0, NULL}, /* Read-modify-write, */
    {0xEE, 0xEE, 0, NULL}, /* and its end */
    GLOWI_MODEL_END,
};

static const glowi_model_command ssd1306_commands[] = {
    {0x26, 0x27, 6, NULL},                        /* Scroll set-up */
    {0x29, 0x2A, 5, NULL}, {0x8D, 0x8D, 1, NULL}, /* Charge pump */
    {0xAD, 0xAD, 1, NULL}, /* Internal IREF: not in revision 1.1, but u8g2 sends it to 72x40 glass */
    GLOWI_MODEL_END,
};

static const glowi_model_command ssd1309_commands[] = {
    {0x26, 0x27, 7, NULL}, /* Scroll set-up */
    {0x29, 0x2A, 7, NULL},
    {0x2C, 0x2D, 7, glowi_model_refuse_unmodelled},
    {0xDC, 0xDC, 1, NULL}, /* GPIO */
    {0xFD, 0xFD, 1, glowi_model_set_lock},
    GLOWI_MODEL_END,
};

static const glowi_model_command ssd1315_commands[] = {
    {0x23, 0x23, 1, NULL}, /* Fading and blinking */
    {0x26, 0x27, 6, NULL}, /* Scroll set-up */
    {0x29, 0x2A, 7, NULL}, {0x2C, 0x2D, 6, glowi_model_refuse_unmodelled},
    {0x8D, 0x8D, 1, NULL}, /* Charge pump */
    {0xAD, 0xAD, 1, NULL}, /* Internal IREF */
    {0xD6, 0xD6, 1, NULL}, /* Zoom */
    GLOWI_MODEL_END,
};

static void refuse_out_of_range(glowi_model *model)
{
    glowi_model_refuse(model, "command %02X points past the end of RAM", model->registers.opcode);
}

static const glowi_model_command ssd1316_commands[] = {
    {0x26, 0x27, 7, NULL}, /* Scroll set-up */
    {0x29, 0x2A, 7, NULL},
    {0x2C, 0x2D, 7, glowi_model_refuse_unmodelled},
    {0x67, 0x7F, 0, refuse_out_of_range}, /* Start lines */
    {0x8D, 0x8D, 1, NULL},                /* Charge pump */
    {0xAD, 0xAD, 1, NULL},                /* VCOMH and IREF */
    {0xB5, 0xB7, 0, refuse_out_of_range}, /* Pages */
    GLOWI_MODEL_END,
};

/* clang-format off */
static const glowi_model_timing
    ssd1305_serial = {.cycle = 250, .low = 100, .high = 100, .data_setup = 50, .data_hold = 15,
                      .dc_setup = 150, .dc_hold = 150, .select_setup = 120, .select_hold = 60},
    ssd1306_serial = {.cycle = 100, .low = 20, .high = 20, .data_setup = 15, .data_hold = 15,
                      .dc_setup = 15, .dc_hold = 15, .select_setup = 20, .select_hold = 10},
    ssd1309_serial = {.cycle = 100, .low = 50, .high = 50, .data_setup = 15, .data_hold = 15,
                      .dc_setup = 15, .dc_hold = 15, .select_setup = 20, .select_hold = 50},
    ssd1315_serial = {.cycle = 100, .low = 30, .high = 30, .data_setup = 15, .data_hold = 25,
                      .dc_setup = 15, .dc_hold = 15, .select_setup = 20, .select_hold = 20},
    ssd1316_spi4 = {.cycle = 100, .low = 40, .high = 60, .data_setup = 15, .data_hold = 15,
                    .dc_setup = 15, .dc_hold = 15, .select_setup = 20, .select_hold = 60},
    ssd1316_spi3 = {.cycle = 100, .low = 40, .high = 40, .data_setup = 15, .data_hold = 15,
                    .select_setup = 20, .select_hold = 10},
    ssd1315_parallel = {.cycle = 300, .low = 60, .high = 60, .data_setup = 40, .data_hold = 20, .dc_setup = 10},
    parallel = {.cycle = 300, .low = 60, .high = 60, .data_setup = 40, .data_hold = 7, .dc_setup = 10},
    ssd1309_parallel = {.cycle = 300, .low = 60, .high = 60, .data_setup = 40, .data_hold = 20, .dc_setup = 20};

#define FAMILY \
    .write_ram = write_ram, .commons = 64, .rows = 8, .least_multiplex = 16, .is_mono = true, \
    .has_last_segment_first = true, .has_last_common_first = true, .reset_pulse_us = 3, .reset_wait_us = 3
/* clang-format on */

const glowi_model_chip glowi_model_ssd1305 = {
    FAMILY,
    .name = "SSD1305",
    .commands = {ssd1305_commands, family_commands, glowi_model_page_commands},
    .segments = 132,
    .columns = 132,
    .reset_contrast = 0x80,
    .reset_brightness = 0x80,
    .timing = {.spi4 = &ssd1305_serial, .i8080 = &parallel, .m6800 = &parallel, .i2c = &glowi_model_fast_i2c},
};

const glowi_model_chip glowi_model_ssd1306 = {
    FAMILY,
    .name = "SSD1306",
    .commands = {ssd1306_commands, family_commands, glowi_model_page_commands},
    .segments = 128,
    .columns = 128,
    .reset_contrast = 0x7F,
    .timing = GLOWI_MODEL_EVERY_BUS(&ssd1306_serial, &parallel),
};

const glowi_model_chip glowi_model_ssd1309 = {
    FAMILY,
    .name = "SSD1309",
    .commands = {ssd1309_commands, family_commands, glowi_model_page_commands},
    .segments = 128,
    .columns = 128,
    .reset_contrast = 0x7F,
    .timing = GLOWI_MODEL_EVERY_BUS(&ssd1309_serial, &ssd1309_parallel),
};

const glowi_model_chip glowi_model_ssd1315 = {
    FAMILY,
    .name = "SSD1315",
    .commands = {ssd1315_commands, family_commands, glowi_model_page_commands},
    .segments = 128,
    .columns = 128,
    .reset_contrast = 0x7F,
    .timing = GLOWI_MODEL_EVERY_BUS(&ssd1315_serial, &ssd1315_parallel),
};

/* Its fifth page has seven lines. The glass is wired as u8g2 drives it. */
const glowi_model_chip glowi_model_ssd1316 = {
    .name = "SSD1316",
    .commands = {ssd1316_commands, family_commands, glowi_model_page_commands},
    .write_ram = write_ram,
    .segments = 128,
    .commons = 39,
    .columns = 128,
    .rows = 5,
    .least_multiplex = 8,
    .is_mono = true,
    .reset_contrast = 0x7F,
    .has_last_segment_first = true,
    .timing = {&ssd1316_spi4, &ssd1316_spi3, &parallel, &parallel, &glowi_model_fast_i2c},
    .reset_pulse_us = 3,
    .reset_wait_us = 3,
};
