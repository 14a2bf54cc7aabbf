/* Keeps mono letters from touching where the table of pairs does not: between two fonts or scripts, and among
 * letters that are too many to list. */
#include "runtime.h"

static bool is_lit(micro_job *job, const micro_cell *cell, int32_t x, int32_t y)
{
    uint8_t buffer;
    if (y < 0 || y >= cell->height)
        return false;
    /* Crisp text in a gray pack has all four bits of a pixel alike. */
    uint32_t bit = (uint32_t)(y * cell->width + x) * job->pack->depth;
    return *glowi_micro_fetch(job, cell->bitmap + bit / 8, 1, &buffer) >> bit % 8 & 1;
}

/* How much further apart two glyphs must be for a dark pixel to lie between them, corners included. */
static int32_t push_by_pixels(micro_job *job, const micro_cell *left, const micro_cell *right)
{
    int32_t push = 0;
    /* The left glyph's column that lies just before the right one's first. */
    int32_t edge = (int32_t)left->advance + right->left - left->left - 1;
    for (int32_t y = 0; y < left->height; y++) {
        int32_t x = left->width - 1, beside = y - left->top + right->top;
        while (x >= edge && x >= 0 && !is_lit(job, left, x, y))
            x--;
        for (int32_t other = 0; x >= 0 && other < right->width && x - edge - other >= push; other++)
            for (int32_t row = beside - 1; row <= beside + 1; row++)
                if (is_lit(job, right, other, row))
                    push = x - edge - other + 1;
    }
    return push;
}

/* The dark columns between a cluster's ink and its neighbour, going from `cell` by `step`. */
static int32_t measure_margin(const micro_job *job, const micro_cell *cell, int step)
{
    int32_t margin = INT16_MAX, passed = 0;
    for (bool faces_left = (step > 0) != (cell->level & 1);; cell += step) {
        int32_t own = faces_left ? cell->left : (int32_t)cell->advance - cell->left - cell->width;
        if (cell->width)
            margin = MICRO_MIN(margin, passed + own);
        passed += cell->advance;
        if (cell == job->cells + (step > 0 ? job->cell_count - 1 : 0) ||
            cell[step > 0].flags & STARTS_CLUSTER)
            return MICRO_MAX(margin, INT16_MIN);
    }
}

void glowi_micro_part_letters(micro_job *job)
{
    for (micro_cell *cell = job->cells + 1; cell < job->cells + job->cell_count; cell++) {
        micro_cell *last = cell - 1;
        if ((~cell->flags & (CELL_MAY_TOUCH | STARTS_CLUSTER)) || !cell->font || !last->font ||
            !((cell->font | last->font) & FONT_IS_PARTED))
            continue;
        micro_cell *left = cell->level & 1 ? cell : last;
        int32_t push = cell->font == last->font && cell->script == last->script
                           ? push_by_pixels(job, left, left == cell ? last : cell)
                           : 1 - measure_margin(job, last, -1) - measure_margin(job, cell, 1);
        if (push > 0)
            left->advance = (int16_t)(left->advance + push);
    }
}
