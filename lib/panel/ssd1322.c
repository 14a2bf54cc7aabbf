/* The SSD1322: 4-bit gray, with windows. Only opcodes are sent with D/C low.
 *
 *                column 0      ...  119
 *   row 0     | 7-4 3-0 7-4 3-0 |     A column is two bytes, or four segments, the left in the high nibble.
 * The row 1     | 7-4 3-0 7-4 3-0 |     pointer moves right, and from the window's last column to its first
 * column
 *   ... 127                           on the next row. Rows 64-127 are spare on glass of 64 rows.
 */
#include "lib/panel/controller.h"

enum {
    ENABLE_GRAY_TABLE = 0x00,
    SET_COLUMN_ADDRESS = 0x15,
    WRITE_RAM = 0x5C,
    SET_ROW_ADDRESS = 0x75,
    SET_REMAP = 0xA0,
    SET_START_LINE = 0xA1,
};

static const glowi_command commands[] = {
    {"enable gray scale table", .opcode = 0x00, .use = GLOWI_USE_DROP},
    {"column address", .opcode = 0x15, .arguments = 2, .use = GLOWI_USE_DROP},
    {"write RAM", .opcode = 0x5C, .use = GLOWI_USE_DROP},
    {"row address", .opcode = 0x75, .arguments = 2, .use = GLOWI_USE_DROP},
    {"remap and dual COM line mode", .opcode = 0xA0, .arguments = 2, .use = GLOWI_USE_REMAP},
    {"display start line", .opcode = 0xA1, .arguments = 1, .use = GLOWI_USE_DROP},
    {"display offset", .opcode = 0xA2, .arguments = 1},
    {"entire display off", .opcode = 0xA4, .use = GLOWI_USE_DROP},
    {"entire display on", .opcode = 0xA5, .use = GLOWI_USE_DROP},
    {"normal display", .opcode = 0xA6, .use = GLOWI_USE_DROP},
    {"inverse display", .opcode = 0xA7, .use = GLOWI_USE_DROP},
    {"enable partial display", .opcode = 0xA8, .arguments = 2},
    {"exit partial display", .opcode = 0xA9},
    {"function selection", .opcode = 0xAB, .arguments = 1},
    {"display off", .opcode = 0xAE, .use = GLOWI_USE_DROP},
    {"display on", .opcode = 0xAF, .use = GLOWI_USE_DROP},
    {"phase length", .opcode = 0xB1, .arguments = 1},
    {"front clock", .opcode = 0xB3, .arguments = 1},
    {"display enhancement A", .opcode = 0xB4, .arguments = 2},
    {"GPIO", .opcode = 0xB5, .arguments = 1},
    {"second pre-charge period", .opcode = 0xB6, .arguments = 1},
    {"gray scale table", .opcode = 0xB8, .arguments = 15, .use = GLOWI_USE_GRAY_TABLE},
    {"linear gray scale table", .opcode = 0xB9, .use = GLOWI_USE_DROP},
    {"pre-charge voltage", .opcode = 0xBB, .arguments = 1},
    {"VCOMH voltage", .opcode = 0xBE, .arguments = 1},
    {"contrast current", .opcode = 0xC1, .arguments = 1, .use = GLOWI_USE_CONTRAST},
    {"master contrast current", .opcode = 0xC7, .arguments = 1, .use = GLOWI_USE_MASTER_CURRENT},
    {"multiplex ratio", .opcode = 0xCA, .arguments = 1},
    {"display enhancement B", .opcode = 0xD1, .arguments = 2},
    {"command lock", .opcode = 0xFD, .arguments = 1, .use = GLOWI_USE_DROP},
    {0},
};

static inline void send_pair(glowi_batch *batch, uint8_t opcode, int first, int second)
{
    GLOWI_BATCH_COMMANDS(batch, opcode);
    glowi_batch_add(batch, true, (const uint8_t[]){(uint8_t)first, (uint8_t)second}, 2);
}

static void orient(glowi_batch *batch, const glowi_registers *registers)
{
    send_pair(batch, SET_REMAP, registers->remap[0], registers->remap[1]);
}

/* A filled window leaves the pointer back at its start, so a range that stays the same need not be sent. */
static void address(glowi_batch *batch, const glowi_window *window, const glowi_window *last)
{
    glowi_batch local = *batch; /* Stays in registers: a stored byte could alias the caller's batch. */
    if (!last || last->left != window->left || last->right != window->right)
        send_pair(&local, SET_COLUMN_ADDRESS, window->left, window->right - 1);
    if (!last || last->top != window->top || last->bottom != window->bottom)
        send_pair(&local, SET_ROW_ADDRESS, window->top, window->bottom - 1);
    GLOWI_BATCH_COMMANDS(&local, WRITE_RAM);
    batch->size = local.size;
    batch->count = local.count;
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

const glowi_family glowi_ssd1322_family = {
    .commands = commands,
    .packing = &glowi_pair_packing,
    .paired_packing = &glowi_doubled_packing,
    .segments_per_column = 4,
    .columns_per_cell = 1,
    .window_bytes = 7,
    .window_segments = 6,
    .has_data_arguments = true,
    .normal_display = 0xA6,
    .orient = orient,
    .address = address,
    .enable_gray_table = enable_gray_table,
    .show_from_row = show_from_row,
};
