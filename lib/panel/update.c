/* Working out one frame's commands from the difference between what is wanted and what the controller holds.
 */
#include "lib/base/array.h"
#include "lib/panel/pack.h"
#include "lib/panel/panel.h"

/* Where a frame goes in RAM, and the window that was filled last. That is outside RAM at first. */
typedef struct placement {
    int column, row;
    glowi_window last;
} placement;

static inline void copy_blocks(uint8_t *target, const uint8_t *source, size_t stride, size_t width,
                               size_t size, size_t block)
{
    const uint8_t *end = target + size;
    do {
        memcpy(target, source, block);
        source += stride;
    } while ((target += width) < end);
}

/* Most rows are short, and one block of a fixed size beats a call of memcpy. The next row covers what it
 * copied too much, and the frames and the batch have room for the last row's. */
static inline void copy_rows(uint8_t *target, const uint8_t *source, size_t stride, size_t width, size_t size)
{
    if (width <= GLOWI_COPY_BLOCK / 4)
        copy_blocks(target, source, stride, width, size, GLOWI_COPY_BLOCK / 4);
    else if (width <= GLOWI_COPY_BLOCK / 2)
        copy_blocks(target, source, stride, width, size, GLOWI_COPY_BLOCK / 2);
    else if (width <= GLOWI_COPY_BLOCK)
        copy_blocks(target, source, stride, width, size, GLOWI_COPY_BLOCK);
    else
        copy_blocks(target, source, stride, width, size, width);
}

/* `bytes` is a window on the frame, in bytes and RAM rows. */
static inline void add_window(glow_panel *panel, placement *place, glowi_window bytes)
{
    const glowi_frame *frame = &panel->next;
    const glowi_family *family = panel->controller->family;
    /* A cell is one column or two. */
    int shift = family->columns_per_cell == 1;
    glowi_window window = {place->column + (bytes.left >> shift), place->row + bytes.top,
                           place->column + (bytes.right >> shift), place->row + bytes.bottom};
    assert(bytes.left < bytes.right && (size_t)bytes.right <= frame->row_size && bytes.bottom <= frame->rows);
    size_t width = (size_t)(bytes.right - bytes.left), size = width * (size_t)(bytes.bottom - bytes.top);
    const uint8_t *source = frame->bytes + (size_t)bytes.top * frame->stride + (size_t)bytes.left;
    family->address(&panel->batch, &window, &place->last);
    place->last = window;
    copy_rows(glowi_batch_start(&panel->batch, true, size), source, frame->stride, width, size);
}

static bool is_column_unchanged(const glowi_frame *frame, const glowi_frame *old, glowi_window bytes,
                                int column)
{
    for (size_t row = (size_t)bytes.top; row < (size_t)bytes.bottom; row++)
        if (frame->bytes[row * frame->stride + (size_t)column] !=
            old->bytes[row * frame->stride + (size_t)column])
            return false;
    return true;
}

/* The plan is in cells. Where a column is one byte, a window's outer columns may not have changed. */
static glowi_window trim(const glow_panel *panel, const glowi_frame *old, glowi_window bytes)
{
    if (panel->controller->family->columns_per_cell == GLOWI_CELL_BYTES) {
        bytes.left += is_column_unchanged(&panel->next, old, bytes, bytes.left);
        bytes.right -= is_column_unchanged(&panel->next, old, bytes, bytes.right - 1);
    }
    return bytes;
}

static int tallest_window(const glow_panel *panel)
{
    return panel->controller->family->has_one_row_windows ? 1 : panel->next.rows;
}

static void add_changes(glow_panel *panel, placement *place, const glowi_frame *old, int first_cell)
{
    const glowi_frame *frame = &panel->next;
    size_t offset = (size_t)first_cell * GLOWI_CELL_BYTES;
    size_t cells = GLOWI_MIN((frame->stride - offset) / GLOWI_CELL_BYTES, GLOWI_STRIP_CELLS);
    uint64_t inside = UINT64_MAX >> (GLOWI_STRIP_CELLS - cells);
    uint64_t changed[GLOWI_PLAN_MAX_ROWS];
    glowi_compare_strips(frame->bytes + offset, old->bytes + offset, frame->stride, (size_t)frame->rows,
                         inside, changed);

    const glowi_family *family = panel->controller->family;
    uint32_t segment_cost = GLOWI_MIN(panel->link.bus.segment_cost, UINT16_MAX);
    uint32_t window_cost = family->window_bytes + family->window_segments * segment_cost;
    int height = tallest_window(panel);
    for (int top = 0; top < frame->rows; top += height) {
        glowi_window windows[GLOWI_PLAN_MAX_WINDOWS];
        size_t count = glowi_plan(changed + top, height, window_cost, windows);
        for (const glowi_window *found = windows; found < windows + count; found++) {
            glowi_window bytes = {(first_cell + found->left) * GLOWI_CELL_BYTES, top + found->top,
                                  (first_cell + found->right) * GLOWI_CELL_BYTES, top + found->bottom};
            add_window(panel, place, trim(panel, old, bytes));
        }
    }
}

static void add_whole_frame(glow_panel *panel, placement *place)
{
    int height = tallest_window(panel);
    for (int top = 0; top < panel->next.rows; top += height)
        add_window(panel, place, (glowi_window){0, top, (int)panel->next.row_size, top + height});
}

static int first_column(const glow_panel *panel)
{
    const glow_module *module = &panel->module;
    if (!glowi_panel_is_remapped(panel))
        return module->column_offset;
    return panel->controller->ram_columns - glowi_module_columns(module) - module->column_offset;
}

static void fill_buffer(glow_panel *panel, int buffer)
{
    placement place = {first_column(panel), buffer * panel->controller->ram_rows / 2,
                       .last = {-1, -1, -1, -1}};
    glowi_frame old = panel->buffers[buffer];
    int cells = (int)(old.stride / GLOWI_CELL_BYTES);
    if (panel->is_buffer_known[buffer])
        for (int first_cell = 0; first_cell < cells; first_cell += GLOWI_STRIP_CELLS)
            add_changes(panel, &place, &old, first_cell);
    else
        add_whole_frame(panel, &place);
    panel->buffers[buffer] = panel->next;
    panel->next = old;
    panel->is_buffer_known[buffer] = true;
}

static void pack_frame(const glow_panel *panel, const uint8_t *levels, const glowi_frame *frame)
{
    const glowi_packing *packing = panel->packing;
    size_t width = (size_t)panel->module.width, rows = (size_t)frame->rows;
    size_t rows_at_once = frame->row_size == frame->stride ? rows : 1;
    for (size_t row = 0; row < rows; row += rows_at_once)
        packing->pack(levels + row * (size_t)packing->row_height * width, width, rows_at_once,
                      frame->bytes + row * frame->stride);
}

/* Returns the buffer to show. */
static uint8_t add_pixels(glow_panel *panel)
{
    uint8_t buffer = panel->sent.buffer;
    const glowi_frame *next = &panel->next;
    pack_frame(panel, glowi_panel_compose(panel), next);
    if (panel->flips && panel->is_buffer_known[buffer]) {
        if (memcmp(next->bytes, panel->buffers[buffer].bytes, next->stride * (size_t)next->rows) == 0)
            return buffer;
        buffer = !buffer;
    }
    fill_buffer(panel, buffer);
    return buffer;
}

void glowi_panel_add_set_up(glow_panel *panel, size_t end)
{
    size_t start = panel->set_up_sent;
    if (!start)
        glowi_controller_begin(panel->controller, &panel->batch);
    /* A reset darkens the glass, but /RES may not be wired. */
    if (!start && panel->next_step == GLOWI_START_AT_POWER)
        GLOWI_BATCH_COMMANDS(&panel->batch, GLOWI_DISPLAY_OFF);
    glowi_controller_set_up(panel->controller, panel->module.init + start, end - start, &panel->batch);
}

size_t glowi_panel_build_update(glow_panel *panel, const glowi_registers *wanted)
{
    bool is_known = panel->next_step == GLOWI_STARTED;
    panel->batch.size = panel->batch.count = 0;
    glowi_registers registers = *wanted;
    if (!is_known)
        glowi_panel_add_set_up(panel, panel->module.init_size);
    else if (panel->is_addressing_in_doubt)
        glowi_controller_begin(panel->controller, &panel->batch);
    panel->is_addressing_in_doubt = false;
    if (!is_known || registers.remap[0] != panel->sent.remap[0]) {
        panel->controller->family->orient(&panel->batch, &registers);
        panel->is_buffer_known[0] = panel->is_buffer_known[1] = false;
    }
    /* A panel that was told to sleep still takes the picture. One that idleness put to sleep may stay so for
     * hours, and keeps the bus quiet until it wakes. */
    if (registers.is_lit || !panel->wanted.is_lit)
        registers.buffer = add_pixels(panel);
    glowi_controller_adjust(panel->controller, &panel->batch, is_known ? &panel->sent : NULL, &registers);
    panel->sent = registers;
    return panel->batch.size;
}
