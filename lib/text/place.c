/* Puts one cell's glyphs in visual order, and measures it. */
#include "lib/base/error.h"
#include "lib/text/layout.h"

static uint8_t level_of(const glow_layout *layout, const glowi_placed *placed)
{
    return glowi_char_of(layout, placed->glyph)->level;
}

static void reverse(glowi_placed *first, glowi_placed *end)
{
    for (; first < --end; first++) {
        glowi_placed swapped = *first;
        *first = *end;
        *end = swapped;
    }
}

/* Rule L2 of the bidi algorithm: from the highest level down to 1, reverse each stretch at or above it. */
static void reorder(const glow_layout *layout, glowi_placed *placed, size_t count)
{
    uint8_t highest = 0;
    for (size_t i = 0; i < count; i++)
        highest = GLOWI_MAX(highest, level_of(layout, &placed[i]));
    for (uint8_t level = highest; level > 0; level--) {
        for (size_t start = 0, end = 0; start < count; start = ++end) {
            while (end < count && level_of(layout, &placed[end]) >= level)
                end++;
            if (end > start)
                reverse(&placed[start], &placed[end]);
        }
    }
}

/* Returns how many glyphs are left. */
static size_t drop_placeholders(const glow_layout *layout, glowi_placed *placed, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (layout->glyphs.items[placed[i].glyph].id != GLOWI_PLACEHOLDER)
            placed[kept++] = placed[i];
    return kept;
}

/* The cell takes in ink that sticks out of its ends, such as the tail of a leading j, so the box never cuts
 * it. */
static void set_positions(glow_layout *layout, glowi_cell *cell, glowi_placed *placed, size_t count)
{
    const glowi_shaped *glyphs = layout->glyphs.items;
    int64_t x = 0, left = 0, right = 0;
    int above = 0, lowest = 0;
    for (size_t i = 0; i < count; i++) {
        const glowi_shaped *glyph = &glyphs[placed[i].glyph];
        placed[i].x = (int32_t)x;
        /* Without a branch, which the processor would guess wrong at each space. */
        int64_t pen = glyph->right > glyph->left ? x : 0;
        left = GLOWI_MIN(left, pen + glyph->left);
        right = GLOWI_MAX(right, pen + glyph->right);
        above = GLOWI_MAX(above, glyph->top);
        lowest = GLOWI_MIN(lowest, glyph->bottom);
        x += glyph->advance;
    }
    if (GLOWI_MAX(x, right) > GLOWI_MAX_EXTENT || GLOWI_MIN(x, left) < -GLOWI_MAX_EXTENT) {
        glowi_error_set(&layout->fonts->failure, GLOW_ERROR_LIMIT, "a line is over the limit of %d pixels",
                        GLOWI_MAX_EXTENT);
        return;
    }
    if (count)
        x -= glowi_char_of(layout, placed[count - 1].glyph)->spacing;
    for (size_t i = 0; left < 0 && i < count; i++)
        placed[i].x -= (int32_t)left;
    cell->width = (int)(GLOWI_MAX(x, right) - left);
    cell->ink_above = above;
    cell->ink_below = -lowest;
}

void glowi_place_cell(glow_layout *layout, glowi_cell *cell)
{
    size_t count = cell->glyph_end - cell->glyph_start + cell->tail_end - cell->tail_start;
    cell->width = 0;
    if (layout->fonts->failure.status)
        return;
    if (!GLOWI_RESERVE(layout->placed, cell->placed_start + count + 1)) {
        (void)glowi_fail_memory(&layout->fonts->failure);
        return;
    }
    glowi_placed *placed = layout->placed.items + cell->placed_start, *next = placed;
    for (size_t glyph = cell->glyph_start; glyph < cell->glyph_end; glyph++)
        next++->glyph = (uint32_t)glyph;
    for (size_t glyph = cell->tail_start; glyph < cell->tail_end; glyph++)
        next++->glyph = (uint32_t)glyph;
    if (cell->paragraph->needs_bidi)
        reorder(layout, placed, count);
    if (cell->paragraph->has_invisible)
        count = drop_placeholders(layout, placed, count);
    layout->placed.count = cell->placed_end = cell->placed_start + count;
    set_positions(layout, cell, placed, count);
}
