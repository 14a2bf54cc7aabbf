/* The SSD1325, SSD1327 and SSD1362: 4-bit gray, with windows. Opcodes and arguments are both sent with D/C
 * low.
 *
 * A column is one byte: two pixels, and `orient` puts the left one in the high nibble. The pointer moves
 * right, and from the window's last column to its first column on the next row. */
#include "lib/panel/controller.h"

enum { SET_COLUMN_ADDRESS = 0x15, SET_ROW_ADDRESS = 0x75, SET_REMAP = 0xA0 };
enum { COLUMN_REMAP = 0x01, NIBBLE_REMAP = 0x02, VERTICAL_INCREMENT = 0x04, LEFT_RIGHT_REMAP = 0x80 };

static const glowi_command commands[] = {
    {"column address", .opcode = 0x15, .arguments = 2, .use = GLOWI_USE_DROP},
    {"row address", .opcode = 0x75, .arguments = 2, .use = GLOWI_USE_DROP},
    {"contrast control", .opcode = 0x81, .arguments = 1, .use = GLOWI_USE_CONTRAST},
    {"remap", .opcode = 0xA0, .arguments = 1, .use = GLOWI_USE_REMAP},
    {"display start line", .opcode = 0xA1, .arguments = 1},
    {"display offset", .opcode = 0xA2, .arguments = 1},
    {"normal display", .opcode = 0xA4, .use = GLOWI_USE_DROP},
    {"entire display on", .opcode = 0xA5, .use = GLOWI_USE_DROP},
    {"entire display off", .opcode = 0xA6, .use = GLOWI_USE_DROP},
    {"inverse display", .opcode = 0xA7, .use = GLOWI_USE_DROP},
    {"multiplex ratio", .opcode = 0xA8, .arguments = 1},
    {"display off", .opcode = 0xAE, .use = GLOWI_USE_DROP},
    {"display on", .opcode = 0xAF, .use = GLOWI_USE_DROP},
    {"phase length", .opcode = 0xB1, .arguments = 1},
    {"display clock", .opcode = 0xB3, .arguments = 1},
    {"pre-charge voltage", .opcode = 0xBC, .arguments = 1},
    {"VCOMH voltage", .opcode = 0xBE, .arguments = 1},
    {0},
};

/* Its gray table holds steps of 3 bits, not widths, so the module's own is sent as it is. */
static const glowi_command ssd1325_commands[] = {
    {"graphic acceleration options", .opcode = 0x23, .arguments = 1},
    {"draw rectangle", .opcode = 0x24, .arguments = 5},
    {"copy", .opcode = 0x25, .arguments = 6},
    {"horizontal scroll", .opcode = 0x26, .arguments = 3},
    {"stop moving", .opcode = 0x2E},
    {"start moving", .opcode = 0x2F},
    {"current range", .opcode = 0x84, .last_opcode = 0x86},
    {"master configuration", .opcode = 0xAD, .arguments = 1},
    {"pre-charge compensation enable", .opcode = 0xB0, .arguments = 1},
    {"row period", .opcode = 0xB2, .arguments = 1},
    {"pre-charge compensation level", .opcode = 0xB4, .arguments = 1},
    {"gray scale table", .opcode = 0xB8, .arguments = 8},
    {"segment low voltage", .opcode = 0xBF, .arguments = 1},
    {"NOP", .opcode = 0xE3},
    {0},
};

static const glowi_command ssd1327_commands[] = {
    {"horizontal scroll setup", .opcode = 0x26, .last_opcode = 0x27, .arguments = 7},
    {"deactivate scroll", .opcode = 0x2E},
    {"activate scroll", .opcode = 0x2F},
    {"NOP", .opcode = 0x84, .last_opcode = 0x86},
    {"function selection A", .opcode = 0xAB, .arguments = 1},
    {"NOP", .opcode = 0xB2},
    {"GPIO", .opcode = 0xB5, .arguments = 1},
    {"second pre-charge period", .opcode = 0xB6, .arguments = 1},
    {"gray scale table", .opcode = 0xB8, .arguments = 15, .use = GLOWI_USE_GRAY_TABLE},
    {"linear gray scale table", .opcode = 0xB9, .use = GLOWI_USE_DROP},
    {"NOP", .opcode = 0xBB},
    {"function selection B", .opcode = 0xD5, .arguments = 1},
    {"command lock", .opcode = 0xFD, .arguments = 1, .use = GLOWI_USE_DROP},
    {0},
};

static const glowi_command ssd1362_commands[] = {
    {"fade and blinking", .opcode = 0x23, .arguments = 1},
    {"vertical scroll area", .opcode = 0xA3, .arguments = 2},
    {"function selection A", .opcode = 0xAB, .arguments = 1},
    {"IREF selection", .opcode = 0xAD, .arguments = 1},
    {"GPIO", .opcode = 0xB5, .arguments = 1},
    {"second pre-charge period", .opcode = 0xB6, .arguments = 1},
    {"gray scale table", .opcode = 0xB8, .arguments = 15, .use = GLOWI_USE_GRAY_TABLE},
    {"linear gray scale table", .opcode = 0xB9, .use = GLOWI_USE_DROP},
    {"pre-charge capacitor selection", .opcode = 0xBD, .arguments = 1},
    {"command lock", .opcode = 0xFD, .arguments = 1, .use = GLOWI_USE_DROP},
    {0},
};

/* The column remap, the nibble remap and an SSD1362's left/right remap each exchange a byte's two pixels.
 * With none, the left pixel is in the low nibble. Vendors choose either order, to suit their own code, so the
 * nibble remap is set here to suit ours. */
static void orient(glowi_batch *batch, const glowi_registers *registers)
{
    int remap = registers->remap[0] & ~(NIBBLE_REMAP | VERTICAL_INCREMENT);
    bool is_exchanged = !(remap & COLUMN_REMAP) != !(remap & LEFT_RIGHT_REMAP);
    GLOWI_BATCH_COMMANDS(batch, SET_REMAP, (uint8_t)(is_exchanged ? remap : remap | NIBBLE_REMAP));
}

static void address(glowi_batch *batch, const glowi_window *window, const glowi_window *last)
{
    (void)last;
    GLOWI_BATCH_COMMANDS(batch, SET_COLUMN_ADDRESS, (uint8_t)window->left, (uint8_t)(window->right - 1),
                         SET_ROW_ADDRESS, (uint8_t)window->top, (uint8_t)(window->bottom - 1));
}

static const glowi_family family = {
    .commands = commands,
    .packing = &glowi_pair_packing,
    .segments_per_column = 2,
    .columns_per_cell = 2,
    .window_bytes = 6,
    .window_segments = 2,
    .normal_display = 0xA4,
    .orient = orient,
    .address = address,
};

const glowi_controller glowi_ssd1325 = {
    .name = "SSD1325",
    .commonest_module = "ssd1325-128x64",
    .family = &family,
    .commands = ssd1325_commands,
    .interfaces = GLOWI_COMMON_BUSES,
    .spi_hz = 3750000,
    .ram_columns = 64,
    .ram_rows = 80,
    .has_7_bit_contrast = true,
    .nop = 0xE3,
    .nop_count = 8,
    .defaults = {.contrast = 0x80, .brightness = 0xFF},
};

const glowi_controller glowi_ssd1327 = {
    .name = "SSD1327",
    .commonest_module = "ssd1327-128x128",
    .family = &family,
    .commands = ssd1327_commands,
    .interfaces = GLOWI_ALL_BUSES,
    .spi_hz = 4000000,
    .ram_columns = 64,
    .ram_rows = 128,
    .has_command_lock = true,
    .nop = 0xB2,
    .nop_count = 15,
    .least_top_width = 15,
    .most_top_width = 63,
    /* The chip's own table, 0 to 28, leaves level 1 dark. */
    .defaults = {.contrast = 0x7F,
                 .brightness = 0xFF,
                 .gray_table = {2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30}},
};

const glowi_controller glowi_ssd1362 = {
    .name = "SSD1362",
    .commonest_module = "ssd1362-256x64",
    .family = &family,
    .commands = ssd1362_commands,
    .interfaces = GLOWI_ALL_BUSES,
    .spi_hz = 8000000,
    .parallel_hz = 3000000, /* A 6800 cycle takes 320 ns. */
    .ram_columns = 128,
    .ram_rows = 64,
    .has_command_lock = true,
    /* The command table has no NOP, so "normal display" stands in. */
    .nop = 0xA4,
    .nop_count = 15,
    .least_top_width = 141,
    .most_top_width = 255,
    .defaults = {.remap = {0x40},
                 .contrast = 0x7F,
                 .brightness = 0xFF,
                 .gray_table = {12, 24, 36, 48, 60, 72, 84, 96, 108, 120, 132, 144, 156, 168, 180}},
};
