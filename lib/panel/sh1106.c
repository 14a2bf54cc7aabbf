/* The SH1106, SH1107 and CH1115: mono, with no windows. Opcodes and arguments are both sent with D/C low.
 *
 * RAM is in pages of eight rows. A byte is one column of a page, with bit 0 on top. The pointer moves right
 * and stays on its page, so each page is addressed afresh. On an SH1107 the columns drive the COM lines, and
 * the pages drive the segments. */
#include "lib/panel/controller.h"

enum { SET_LOWER_COLUMN = 0x00, SET_HIGHER_COLUMN = 0x10, SET_PAGE = 0xB0 };

static const glowi_command commands[] = {
    {"lower column address", .opcode = 0x00, .last_opcode = 0x0F, .use = GLOWI_USE_DROP},
    {"higher column address", .opcode = 0x10, .last_opcode = 0x1F, .use = GLOWI_USE_DROP},
    {"contrast control", .opcode = 0x81, .arguments = 1, .use = GLOWI_USE_CONTRAST},
    {"segment remap", .opcode = 0xA0, .last_opcode = 0xA1, .use = GLOWI_USE_SEGMENT_REMAP},
    {"entire display off", .opcode = 0xA4},
    {"entire display on", .opcode = 0xA5},
    {"normal display", .opcode = 0xA6, .use = GLOWI_USE_DROP},
    {"reverse display", .opcode = 0xA7, .use = GLOWI_USE_DROP},
    {"multiplex ratio", .opcode = 0xA8, .arguments = 1},
    {"DC-DC control", .opcode = 0xAD, .arguments = 1},
    {"display off", .opcode = 0xAE, .use = GLOWI_USE_DROP},
    {"display on", .opcode = 0xAF, .use = GLOWI_USE_DROP},
    {"page address", .opcode = 0xB0, .last_opcode = 0xBF, .use = GLOWI_USE_DROP},
    {"common output scan direction", .opcode = 0xC0, .last_opcode = 0xCF, .use = GLOWI_USE_COM_SCAN},
    {"display offset", .opcode = 0xD3, .arguments = 1},
    {"display clock", .opcode = 0xD5, .arguments = 1},
    {"discharge and pre-charge period", .opcode = 0xD9, .arguments = 1},
    {"VCOM deselect level", .opcode = 0xDB, .arguments = 1},
    {"NOP", .opcode = 0xE3},
    {0},
};

/* Vendors' code often keeps commands of the chip that it was first written for. Those are dropped. */
static const glowi_command sh1106_commands[] = {
    {"an SSD1306's addressing mode", .opcode = 0x20, .arguments = 1, .use = GLOWI_USE_DROP},
    {"pump voltage", .opcode = 0x30, .last_opcode = 0x33},
    {"display start line", .opcode = 0x40, .last_opcode = 0x7F},
    {"an SSD1306's charge pump setting", .opcode = 0x8D, .arguments = 1, .use = GLOWI_USE_DROP},
    {"common pads configuration", .opcode = 0xDA, .arguments = 1},
    {0},
};

static const glowi_command sh1107_commands[] = {
    {"memory addressing mode", .opcode = 0x20, .last_opcode = 0x21, .use = GLOWI_USE_DROP},
    {"an SH1106's common pads configuration", .opcode = 0xDA, .arguments = 1, .use = GLOWI_USE_DROP},
    {"display start line", .opcode = 0xDC, .arguments = 1},
    {0},
};

/* From Gavin Lyons' ER_OLEDM1_CH1115 driver. luma.oled sends DA too. */
static const glowi_command ch1115_commands[] = {
    {"breathing effect", .opcode = 0x23, .arguments = 1},
    {"scroll columns", .opcode = 0x24, .arguments = 2},
    {"horizontal scroll setup", .opcode = 0x26, .last_opcode = 0x27, .arguments = 3},
    {"scroll mode", .opcode = 0x28, .last_opcode = 0x2B},
    {"deactivate scroll", .opcode = 0x2E},
    {"activate scroll", .opcode = 0x2F},
    {"pump voltage", .opcode = 0x30, .last_opcode = 0x33},
    {"display start line", .opcode = 0x40, .last_opcode = 0x7F},
    {"IREF resistor", .opcode = 0x82, .arguments = 1},
    {"SEG pads configuration", .opcode = 0xA2, .last_opcode = 0xA3},
    {"common pads configuration", .opcode = 0xDA, .arguments = 1},
    {0},
};

static void address(glowi_batch *batch, const glowi_window *window, const glowi_window *last)
{
    assert(window->bottom == window->top + 1);
    if (last->top != window->top)
        GLOWI_BATCH_COMMANDS(batch, (uint8_t)(SET_PAGE | window->top));
    GLOWI_BATCH_COMMANDS(batch, (uint8_t)(SET_LOWER_COLUMN | (window->left & 0x0F)),
                         (uint8_t)(SET_HIGHER_COLUMN | window->left >> 4));
}

static const glowi_family family = {
    .commands = commands,
    .packing = &glowi_page_packing,
    .segments_per_column = 1,
    .columns_per_cell = 2,
    .window_bytes = 3,
    .window_segments = 2,
    .has_one_row_windows = true,
    .normal_display = 0xA6,
    .orient = glowi_orient_by_opcodes,
    .address = address,
};

/* What the three chips have in common. */
/* clang-format off */
#define EVERY_CHIP \
    .family = &family, \
    .interfaces = GLOWI_ALL_BUSES, \
    .spi_hz = 3750000, \
    .nop = 0xE3, \
    .nop_count = 1, \
    .defaults = {.remap = {0xA0, 0xC0}, .contrast = 0x80, .brightness = 0xFF}

const glowi_controller glowi_sh1106 = {
    EVERY_CHIP,
    .name = "SH1106",
    .commonest_module = "sh1106-128x64",
    .commands = sh1106_commands,
    .ram_columns = 132,
    .ram_rows = 64,
};

const glowi_controller glowi_sh1107 = {
    EVERY_CHIP,
    .name = "SH1107",
    .commonest_module = "sh1107-128x128",
    .commands = sh1107_commands,
    .ram_columns = 128,
    .ram_rows = 128,
    .addressing_mode = {0x20},
    .addressing_mode_size = 1,
};

const glowi_controller glowi_ch1115 = {
    EVERY_CHIP,
    .name = "CH1115",
    .commonest_module = "ch1115-128x64",
    .commands = ch1115_commands,
    .ram_columns = 132, /* As luma.oled addresses it. */
    .ram_rows = 64,
};
/* clang-format on */
