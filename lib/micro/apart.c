/* Keeps mono letters from touching, where there are too many of them for a table of pairs. */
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

int32_t glowi_micro_find_push(micro_job *job, const micro_cell *left, const micro_cell *right)
{
    int32_t push = 0;
    /* The left glyph's column that lies just before the right one's first. */
    int32_t edge = (int32_t)left->advance + right->left - left->left - 1;
    if (job->status || (left->flags | right->flags) & (CELL_IS_OUTSIDE | IS_BOX))
        return 0;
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
