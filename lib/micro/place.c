/* Puts one row's cells in visual order, and measures it. */
#include "runtime.h"

/* Rule L2 of the bidi algorithm, on positions: from the highest level down to 1, each stretch at or above it
 * is mirrored where it stands. */
static void reorder(micro_cell *cells, const micro_row *row, unsigned highest)
{
    size_t count = glowi_micro_row_length(row);
    for (unsigned level = highest; level > 0; level--) {
        int32_t pen = 0, stretch_x = 0;
        for (size_t i = 0, first = 0; i <= count; i++) {
            const micro_cell *cell = i < count ? &cells[glowi_micro_row_cell(row, i)] : NULL;
            int32_t stretch_end = pen;
            pen += cell ? cell->advance : 0;
            if (cell && cell->level >= level)
                continue;
            for (; first < i; first++) {
                micro_cell *moved = &cells[glowi_micro_row_cell(row, first)];
                moved->x = (int16_t)(stretch_x + stretch_end - moved->x - moved->advance);
            }
            first++;
            stretch_x = pen;
        }
    }
}

void glowi_micro_place(micro_job *job, micro_row *row)
{
    size_t count = glowi_micro_row_length(row);
    int32_t pen = 0, left = 0, right = 0, above = 0, below = 0, spacing = 0;
    unsigned levels = 0;
    for (size_t i = 0; i < count; i++) {
        micro_cell *cell = &job->cells[glowi_micro_row_cell(row, i)];
        cell->x = (int16_t)pen;
        pen += cell->advance;
        levels = MICRO_MAX(levels, cell->level);
    }
    reorder(job->cells, row, levels);
    /* The row takes in ink that sticks out of its ends, such as the tail of a leading j. */
    for (size_t i = 0; i < count; i++) {
        const micro_cell *cell = &job->cells[glowi_micro_row_cell(row, i)];
        int32_t ink = (int32_t)cell->x + cell->left;
        if (cell->width) {
            left = MICRO_MIN(left, ink);
            right = MICRO_MAX(right, ink + cell->width);
            above = MICRO_MAX(above, cell->top);
            below = MICRO_MAX(below, (int32_t)cell->height - cell->top);
        }
        if (cell->flags & IS_SPACED && (int32_t)cell->x + cell->advance == pen)
            spacing = glowi_micro_signed(job->style[STYLE_SPACING]);
    }
    right = MICRO_MAX(pen - spacing, right) - left;
    if ((uint32_t)right > GLOW_MICRO_MAX_EXTENT || above + below > GLOW_MICRO_MAX_EXTENT)
        glowi_micro_fail(job, GLOW_MICRO_NO_ROOM);
    row->x = (int16_t)-left;
    row->width = (int16_t)right;
    row->ink_above = (int16_t)above;
    row->ink_below = (int16_t)below;
}
