/* The SSD1322 and SSD1363: 4-bit gray, with windows. Only opcodes are sent with D/C low.
 *
 * A column is two bytes, or four segments. The pointer moves right, and from the window's last column to its
 * first column on the next row. An SSD1322 has 128 rows, so rows 64-127 are spare on glass of 64. */
#include "lib/panel/controller.h"

enum {
    ENABLE_GRAY_TABLE = 0x00,
    SET_COLUMN_ADDRESS = 0x15,
    WRITE_RAM = 0x5C,
    SET_ROW_ADDRESS = 0x75,
    SET_REMAP = 0xA0,
    SET_START_LINE = 0xA1,
};
enum { WINDOW_BYTES = 7, WINDOW_SEGMENTS = 6 };

static const glowi_command commands[] = {
    {"column address", .opcode = 0x15, .arguments = 2, .use = GLOWI_USE_DROP},
    {"write RAM", .opcode = 0x5C, .use = GLOWI_USE_DROP},
    {"row address", .opcode = 0x75, .arguments = 2, .use = GLOWI_USE_DROP},
    {"remap and dual COM line mode", .opcode = 0xA0, .arguments = 2, .use = GLOWI_USE_REMAP},
    {"display offset", .opcode = 0xA2, .arguments = 1},
    {"entire display off", .opcode = 0xA4, .use = GLOWI_USE_DROP},
    {"entire display on", .opcode = 0xA5, .use = GLOWI_USE_DROP},
    {"normal display", .opcode = 0xA6, .use = GLOWI_USE_DROP},
    {"inverse display", .opcode = 0xA7, .use = GLOWI_USE_DROP},
    {"enable partial display", .opcode = 0xA8, .arguments = 2},
    {"exit partial display", .opcode = 0xA9},
    {"display off", .opcode = 0xAE, .use = GLOWI_USE_DROP},
    {"display on", .opcode = 0xAF, .use = GLOWI_USE_DROP},
    {"phase length", .opcode = 0xB1, .arguments = 1},
    {"front clock", .opcode = 0xB3, .arguments = 1},
    {"display enhancement A", .opcode = 0xB4, .arguments = 2},
    {"second pre-charge period", .opcode = 0xB6, .arguments = 1},
    {"pre-charge voltage", .opcode = 0xBB, .arguments = 1},
    {"VCOMH voltage", .opcode = 0xBE, .arguments = 1},
    {"contrast current", .opcode = 0xC1, .arguments = 1, .use = GLOWI_USE_CONTRAST},
    {"multiplex ratio", .opcode = 0xCA, .arguments = 1},
    {"command lock", .opcode = 0xFD, .arguments = 1, .use = GLOWI_USE_DROP},
    {0},
};

static const glowi_command ssd1322_commands[] = {
    {"enable gray scale table", .opcode = 0x00, .use = GLOWI_USE_DROP},
    {"display start line", .opcode = 0xA1, .arguments = 1, .use = GLOWI_USE_DROP},
    {"function selection", .opcode = 0xAB, .arguments = 1},
    {"GPIO", .opcode = 0xB5, .arguments = 1},
    {"gray scale table", .opcode = 0xB8, .arguments = 15, .use = GLOWI_USE_GRAY_TABLE},
    {"linear gray scale table", .opcode = 0xB9, .use = GLOWI_USE_DROP},
    {"master contrast current", .opcode = 0xC7, .arguments = 1, .use = GLOWI_USE_MASTER_CURRENT},
    {"display enhancement B", .opcode = 0xD1, .arguments = 2},
    {0},
};

/* From the drivers in u8g2 and Zephyr. Neither gives the gray table's range, so a module's own is sent as it
 * is. */
static const glowi_command ssd1363_commands[] = {
    {"display start line", .opcode = 0xA1, .arguments = 1},
    {"IREF selection", .opcode = 0xAD, .arguments = 1},
    {"gray scale table", .opcode = 0xB8, .arguments = 15},
    {"linear gray scale table", .opcode = 0xB9},
    {"pre-charge voltage configuration", .opcode = 0xBA, .arguments = 1},
    {0},
};

static void orient(glowi_batch *batch, const glowi_registers *registers)
{
    GLOWI_BATCH_COMMANDS(batch, SET_REMAP);
    glowi_batch_add(batch, true, registers->remap, sizeof registers->remap);
}

/* Writes a command of three bytes and two segments. */
static inline void put_range(uint8_t **bytes, glow_segment **segments, uint8_t opcode, int start, int end)
{
    uint8_t *command = *bytes;
    command[0] = opcode;
    command[1] = (uint8_t)start;
    command[2] = (uint8_t)(end - 1);
    *(*segments)++ = (glow_segment){command, 1, false};
    *(*segments)++ = (glow_segment){command + 1, 2, true};
    *bytes += 3;
}

/* A filled window leaves the pointer back at its start, so a range that stays the same need not be sent.
 * A frame of text has dozens of windows, so this writes straight into the batch. */
static void address(glowi_batch *batch, const glowi_window *window, const glowi_window *last)
{
    assert(batch->size + WINDOW_BYTES <= batch->max_size &&
           batch->count + WINDOW_SEGMENTS <= batch->max_count);
    uint8_t *bytes = batch->bytes + batch->size;
    glow_segment *segments = batch->segments + batch->count;
    if (last->left != window->left || last->right != window->right)
        put_range(&bytes, &segments, SET_COLUMN_ADDRESS, window->left, window->right);
    if (last->top != window->top || last->bottom != window->bottom)
        put_range(&bytes, &segments, SET_ROW_ADDRESS, window->top, window->bottom);
    *bytes = WRITE_RAM;
    *segments++ = (glow_segment){bytes++, 1, false};
    batch->size = (size_t)(bytes - batch->bytes);
    batch->count = (size_t)(segments - batch->segments);
}

static void enable_gray_table(glowi_batch *batch)
{
    GLOWI_BATCH_COMMANDS(batch, ENABLE_GRAY_TABLE);
}

static void show_from_row(glowi_batch *batch, uint8_t row)
{
    GLOWI_BATCH_COMMANDS(batch, SET_START_LINE);
    glowi_batch_add(batch, true, &row, 1);
}

/* The two chips are addressed alike, but pack their pixels differently. */
/* clang-format off */
#define SHARED_ADDRESSING \
    .commands = commands, \
    .segments_per_column = 4, \
    .columns_per_cell = 1, \
    .window_bytes = WINDOW_BYTES, \
    .window_segments = WINDOW_SEGMENTS, \
    .has_data_arguments = true, \
    .normal_display = 0xA6, \
    .orient = orient, \
    .address = address
/* clang-format on */

static const glowi_family ssd1322_family = {
    SHARED_ADDRESSING,
    .packing = &glowi_pair_packing,
    .paired_packing = &glowi_doubled_packing,
    .enable_gray_table = enable_gray_table,
    .show_from_row = show_from_row,
};

/* It has no nibble remap, so a column's four pixels go in the chip's own order. */
static const glowi_family ssd1363_family = {
    SHARED_ADDRESSING,
    .packing = &glowi_reversed_four_packing,
};

const glowi_controller glowi_ssd1322 = {
    .name = "SSD1322",
    .commonest_module = "ssd1322-256x64",
    .family = &ssd1322_family,
    .commands = ssd1322_commands,
    .interfaces = GLOWI_COMMON_BUSES | GLOWI_BUS(SPI3),
    .spi_hz = 10000000,
    .ram_columns = 120,
    .ram_rows = 128,
    .has_command_lock = true,
    .least_top_width = 15,
    .most_top_width = 180,
    .half_turn = {0x12, 0},
    /* The chip's own table leaves level 1 dark. This one has the same top, and so the same refresh rate. */
    .defaults = {.remap = {0x00, 0x01},
                 .contrast = 0x7F,
                 .brightness = 0xFF,
                 .gray_table = {7, 15, 22, 30, 37, 45, 52, 60, 67, 75, 82, 90, 97, 105, 112}},
};

const glowi_controller glowi_ssd1363 = {
    .name = "SSD1363",
    .commonest_module = "ssd1363-256x128",
    .family = &ssd1363_family,
    .commands = ssd1363_commands,
    .interfaces = GLOWI_COMMON_BUSES | GLOWI_BUS(I2C),
    .spi_hz = 4000000,
    .ram_columns = 80,
    .ram_rows = 160,
    .has_command_lock = true,
    .nop = WRITE_RAM, /* With no pixels after it. */
    .defaults = {.contrast = 0x7F, .brightness = 0xFF},
};
