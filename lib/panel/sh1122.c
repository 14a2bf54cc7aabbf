/* The SH1122: 4-bit gray, with no windows. Opcodes and arguments are both sent with D/C low.
 *
 * A column is one byte: two pixels, the left in the high nibble. Each row is addressed afresh, as u8g2 does
 * it. */
#include "lib/panel/controller.h"

enum { SET_LOWER_COLUMN = 0x00, SET_HIGHER_COLUMN = 0x10, SET_ROW_ADDRESS = 0xB0 };

static const glowi_command commands[] = {
    {"lower column address", .opcode = 0x00, .last_opcode = 0x0F, .use = GLOWI_USE_DROP},
    {"higher column address", .opcode = 0x10, .last_opcode = 0x17, .use = GLOWI_USE_DROP},
    {"discharge level", .opcode = 0x30, .last_opcode = 0x3F},
    {"display start line", .opcode = 0x40, .last_opcode = 0x7F},
    {"contrast control", .opcode = 0x81, .arguments = 1, .use = GLOWI_USE_CONTRAST},
    {"segment remap", .opcode = 0xA0, .last_opcode = 0xA1, .use = GLOWI_USE_SEGMENT_REMAP},
    {"entire display off", .opcode = 0xA4},
    {"entire display on", .opcode = 0xA5},
    {"normal display", .opcode = 0xA6, .use = GLOWI_USE_DROP},
    {"reverse display", .opcode = 0xA7, .use = GLOWI_USE_DROP},
    {"multiplex ratio", .opcode = 0xA8, .arguments = 1},
    {"DC-DC setting", .opcode = 0xAD, .arguments = 1},
    {"display off", .opcode = 0xAE, .use = GLOWI_USE_DROP},
    {"display on", .opcode = 0xAF, .use = GLOWI_USE_DROP},
    {"row address", .opcode = 0xB0, .arguments = 1, .use = GLOWI_USE_DROP},
    {"common output scan direction", .opcode = 0xC0, .last_opcode = 0xCF, .use = GLOWI_USE_COM_SCAN},
    {"display offset", .opcode = 0xD3, .arguments = 1},
    {"display clock", .opcode = 0xD5, .arguments = 1},
    {"discharge and pre-charge period", .opcode = 0xD9, .arguments = 1},
    {"VCOM deselect level", .opcode = 0xDB, .arguments = 1},
    {"VSEGM level", .opcode = 0xDC, .arguments = 1},
    {"NOP", .opcode = 0xE3},
    {0},
};

static void address(glowi_batch *batch, const glowi_window *window, const glowi_window *last)
{
    assert(window->bottom == window->top + 1);
    if (last->top != window->top)
        GLOWI_BATCH_COMMANDS(batch, SET_ROW_ADDRESS, (uint8_t)window->top);
    GLOWI_BATCH_COMMANDS(batch, (uint8_t)(SET_LOWER_COLUMN | (window->left & 0x0F)),
                         (uint8_t)(SET_HIGHER_COLUMN | window->left >> 4));
}

static const glowi_family family = {
    .commands = commands,
    .packing = &glowi_pair_packing,
    .segments_per_column = 2,
    .columns_per_cell = 2,
    .window_bytes = 4,
    .window_segments = 2,
    .has_one_row_windows = true,
    .normal_display = 0xA6,
    .orient = glowi_orient_by_opcodes,
    .address = address,
};

const glowi_controller glowi_sh1122 = {
    .name = "SH1122",
    .commonest_module = "sh1122-256x64",
    .family = &family,
    .interfaces = GLOWI_ALL_BUSES,
    .spi_hz = 3750000,
    .ram_columns = 128,
    .ram_rows = 64,
    .nop = 0xE3,
    .nop_count = 1,
    .defaults = {.remap = {0xA0, 0xC0}, .contrast = 0x80, .brightness = 0xFF},
};
