/* The SSD1305, SSD1306, SSD1309, SSD1315 and SSD1316: mono, with windows. Opcodes and arguments are both sent
 * with D/C low.
 *
 *            column 0    1    2  ...  127, or 131 on an SSD1305
 *   page 0      | D0 | D0 | D0 |      A byte is a column of eight pixels, with bit 0 on top. In horizontal
 *               | .. | .. | .. |      addressing mode the pointer moves right, and from the window's last
 *               | D7 | D7 | D7 |      column to its first column on the next page.
 *   page 1      | D0 | D0 | D0 |
 *   ... 7
 */
#include "lib/panel/controller.h"

enum { SET_COLUMN_ADDRESS = 0x21, SET_PAGE_ADDRESS = 0x22 };

static const glowi_command commands[] = {
    {"lower column start address", .opcode = 0x00, .last_opcode = 0x0F, .use = GLOWI_USE_DROP},
    {"higher column start address", .opcode = 0x10, .last_opcode = 0x1F, .use = GLOWI_USE_DROP},
    {"memory addressing mode", .opcode = 0x20, .arguments = 1, .use = GLOWI_USE_DROP},
    {"column address", .opcode = 0x21, .arguments = 2, .use = GLOWI_USE_DROP},
    {"page address", .opcode = 0x22, .arguments = 2, .use = GLOWI_USE_DROP},
    {"deactivate scroll", .opcode = 0x2E},
    {"activate scroll", .opcode = 0x2F},
    {"display start line", .opcode = 0x40, .last_opcode = 0x7F},
    {"contrast control", .opcode = 0x81, .arguments = 1, .use = GLOWI_USE_CONTRAST},
    {"segment remap", .opcode = 0xA0, .last_opcode = 0xA1, .use = GLOWI_USE_SEGMENT_REMAP},
    {"vertical scroll area", .opcode = 0xA3, .arguments = 2},
    {"display follows RAM", .opcode = 0xA4},
    {"entire display on", .opcode = 0xA5},
    {"normal display", .opcode = 0xA6, .use = GLOWI_USE_DROP},
    {"inverse display", .opcode = 0xA7, .use = GLOWI_USE_DROP},
    {"multiplex ratio", .opcode = 0xA8, .arguments = 1},
    {"display off", .opcode = 0xAE, .use = GLOWI_USE_DROP},
    {"display on", .opcode = 0xAF, .use = GLOWI_USE_DROP},
    {"page start address", .opcode = 0xB0, .last_opcode = 0xB7, .use = GLOWI_USE_DROP},
    {"COM output scan direction", .opcode = 0xC0, .last_opcode = 0xC8, .use = GLOWI_USE_COM_SCAN},
    {"display offset", .opcode = 0xD3, .arguments = 1},
    {"display clock", .opcode = 0xD5, .arguments = 1},
    {"pre-charge period", .opcode = 0xD9, .arguments = 1},
    {"COM pins configuration", .opcode = 0xDA, .arguments = 1},
    {"VCOMH deselect level", .opcode = 0xDB, .arguments = 1},
    {"NOP", .opcode = 0xE3},
    {0},
};

static const glowi_command ssd1305_commands[] = {
    {"horizontal scroll setup", .opcode = 0x26, .last_opcode = 0x27, .arguments = 4},
    {"vertical and horizontal scroll setup", .opcode = 0x29, .last_opcode = 0x2A, .arguments = 5},
    {"brightness", .opcode = 0x82, .arguments = 1, .use = GLOWI_USE_BRIGHTNESS},
    {"look-up table", .opcode = 0x91, .arguments = 4},
    {"bank color", .opcode = 0x92, .last_opcode = 0x93, .arguments = 4},
    {"dim mode setting", .opcode = 0xAB, .arguments = 3},
    {"display on in dim mode", .opcode = 0xAC, .use = GLOWI_USE_DROP},
    {"master configuration", .opcode = 0xAD, .arguments = 1},
    {"area color and low power modes", .opcode = 0xD8, .arguments = 1},
    {0},
};

/* The datasheet's first edition lacks AD, which 72x40 glass needs. */
static const glowi_command ssd1306_commands[] = {
    {"fade out and blinking", .opcode = 0x23, .arguments = 1},
    {"horizontal scroll setup", .opcode = 0x26, .last_opcode = 0x27, .arguments = 6},
    {"vertical and horizontal scroll setup", .opcode = 0x29, .last_opcode = 0x2A, .arguments = 5},
    {"charge pump setting", .opcode = 0x8D, .arguments = 1},
    {"internal IREF setting", .opcode = 0xAD, .arguments = 1},
    {"zoom in", .opcode = 0xD6, .arguments = 1},
    {0},
};

static const glowi_command ssd1309_commands[] = {
    {"horizontal scroll setup", .opcode = 0x26, .last_opcode = 0x27, .arguments = 7},
    {"vertical and horizontal scroll setup", .opcode = 0x29, .last_opcode = 0x2A, .arguments = 7},
    {"content scroll setup", .opcode = 0x2C, .last_opcode = 0x2D, .arguments = 7},
    {"an SSD1306's charge pump setting", .opcode = 0x8D, .arguments = 1, .use = GLOWI_USE_DROP},
    {"GPIO", .opcode = 0xDC, .arguments = 1},
    {"command lock", .opcode = 0xFD, .arguments = 1, .use = GLOWI_USE_DROP},
    {0},
};

static const glowi_command ssd1315_commands[] = {
    {"fade out and blinking", .opcode = 0x23, .arguments = 1},
    {"horizontal scroll setup", .opcode = 0x26, .last_opcode = 0x27, .arguments = 6},
    {"vertical and horizontal scroll setup", .opcode = 0x29, .last_opcode = 0x2A, .arguments = 7},
    {"content scroll setup", .opcode = 0x2C, .last_opcode = 0x2D, .arguments = 6},
    {"charge pump setting", .opcode = 0x8D, .arguments = 1},
    {"internal IREF setting", .opcode = 0xAD, .arguments = 1},
    {"zoom in", .opcode = 0xD6, .arguments = 1},
    {0},
};

static const glowi_command ssd1316_commands[] = {
    {"horizontal scroll setup", .opcode = 0x26, .last_opcode = 0x27, .arguments = 7},
    {"vertical and horizontal scroll setup", .opcode = 0x29, .last_opcode = 0x2A, .arguments = 7},
    {"content scroll setup", .opcode = 0x2C, .last_opcode = 0x2D, .arguments = 7},
    {"charge pump setting", .opcode = 0x8D, .arguments = 1},
    {"VCOMH and IREF selection", .opcode = 0xAD, .arguments = 1},
    {"SEG pins configuration", .opcode = 0xDA, .arguments = 1},
    {0},
};

/* A filled window leaves the pointer back at its start, so a range that stays the same need not be sent. */
static void address(glowi_batch *batch, const glowi_window *window, const glowi_window *last)
{
    if (last->left != window->left || last->right != window->right)
        GLOWI_BATCH_COMMANDS(batch, SET_COLUMN_ADDRESS, (uint8_t)window->left, (uint8_t)(window->right - 1));
    if (last->top != window->top || last->bottom != window->bottom)
        GLOWI_BATCH_COMMANDS(batch, SET_PAGE_ADDRESS, (uint8_t)window->top, (uint8_t)(window->bottom - 1));
}

static const glowi_family family = {
    .commands = commands,
    .packing = &glowi_page_packing,
    .segments_per_column = 1,
    .columns_per_cell = 2,
    .window_bytes = 6,
    .window_segments = 2,
    .normal_display = 0xA6,
    .orient = glowi_orient_by_opcodes,
    .address = address,
};

const glowi_controller glowi_ssd1305 = {
    .name = "SSD1305",
    .commonest_module = "nhd-2.23-12832ucb3",
    .family = &family,
    .commands = ssd1305_commands,
    .interfaces = GLOWI_COMMON_BUSES | GLOWI_BUS(I2C),
    .spi_hz = 3750000,
    .ram_columns = 132,
    .ram_rows = 64,
    .nop = 0xE3,
    .nop_count = 4,
    .addressing_mode = {0x20, 0x00},
    .addressing_mode_size = 2,
    .half_turn = {0xA0 ^ 0xA1, 0xC0 ^ 0xC8},
    .defaults = {.remap = {0xA0, 0xC0}, .contrast = 0x80, .brightness = 0x80},
};

/* What the SSD1306 and the later chips have in common. */
/* clang-format off */
#define LIKE_SSD1306 \
    .family = &family, \
    .interfaces = GLOWI_ALL_BUSES, \
    .spi_hz = 8000000, \
    .ram_columns = 128, \
    .nop = 0xE3, \
    .nop_count = 2, \
    .addressing_mode = {0x20, 0x00}, \
    .addressing_mode_size = 2, \
    .defaults = {.remap = {0xA0, 0xC0}, .contrast = 0x7F, .brightness = 0xFF}

const glowi_controller glowi_ssd1306 = {
    LIKE_SSD1306,
    .name = "SSD1306",
    .commonest_module = "ssd1306-128x64",
    .commands = ssd1306_commands,
    .ram_rows = 64,
};

const glowi_controller glowi_ssd1309 = {
    LIKE_SSD1306,
    .name = "SSD1309",
    .commonest_module = "ssd1309-128x64",
    .commands = ssd1309_commands,
    .ram_rows = 64,
    .has_command_lock = true,
};

const glowi_controller glowi_ssd1315 = {
    LIKE_SSD1306,
    .name = "SSD1315",
    .commonest_module = "ssd1315-128x64",
    .commands = ssd1315_commands,
    .ram_rows = 64,
};

const glowi_controller glowi_ssd1316 = {
    LIKE_SSD1306,
    .name = "SSD1316",
    .commonest_module = "ssd1316-128x32",
    .commands = ssd1316_commands,
    .ram_rows = 39,
};
/* clang-format on */
