/* Positions rows in the box.
 *
 * Which rows fit was decided on the heights that their first fonts ask for. But ink may be taller than that,
 * as stacked accents or a fallback font are, or shorter. So rows are spaced by the gaps between baselines:
 *
 *     ------------- top of the box
 *         gap 0
 *     Ẩm thực ..... baseline 0
 *         gap 1
 *     gypsy ....... baseline 1
 *         gap 2
 *     ------------- bottom of the text
 *
 * Each gap starts as large as both its fonts and its ink need. If together they are taller than the box, they
 * are squeezed in stages, the least harmful first. */
#include "lib/base/error.h"
#include "lib/text/layout.h"

typedef struct gap {
    int for_fonts; /* The descent above and the ascent below, with the line spacing. */
    int for_ink;   /* The least in which the glyphs above and below do not overlap. */
} gap;

typedef enum stage {
    REMOVE_BLANK_ROWS, /* No ink is harmed. */
    LET_ROWS_OVERLAP,  /* Rows come as close as their fonts ask, though their ink may collide. */
    CUT_AT_THE_EDGES,  /* The same at the top and the bottom, where the box then cuts ink off. */
} stage;

/* The gap above row `index` of `count`; with `index` equal to `count`, the one below the last. */
static gap gap_above(const glow_layout *layout, size_t index, size_t count)
{
    const glowi_row *rows = layout->rows.items;
    gap result = {0, 0};
    if (index < count)
        result = (gap){rows[index].ascent, rows[index].ink_above};
    if (index > 0)
        result =
            (gap){result.for_fonts + rows[index - 1].descent, result.for_ink + rows[index - 1].ink_below};
    if (index > 0 && index < count) {
        /* Negative spacing asks for rows to overlap, so it counts against the ink too. */
        int spacing = glowi_option(layout, GLOW_LINE_SPACING);
        result.for_fonts = GLOWI_MAX(result.for_fonts + spacing, 1);
        result.for_ink += GLOWI_MIN(spacing, 0);
    }
    return result;
}

static uint32_t full_size(gap wanted)
{
    return (uint32_t)GLOWI_MAX(wanted.for_fonts, wanted.for_ink);
}

static int least_size(gap wanted, stage now, bool is_at_edge)
{
    int for_ink = is_at_edge ? wanted.for_ink : GLOWI_MAX(wanted.for_ink, 1);
    bool spares_ink = now < (is_at_edge ? CUT_AT_THE_EDGES : LET_ROWS_OVERLAP);
    return spares_ink ? for_ink : GLOWI_MIN(for_ink, wanted.for_fonts);
}

/* Takes `excess` pixels out of the gaps, one from each in turn from the bottom up, so that they stay even.
 * Returns how many it could not take. */
static int64_t squeeze(const glow_layout *layout, uint32_t *gaps, size_t count, int64_t excess, stage now)
{
    for (bool has_taken = true; excess > 0 && has_taken;) {
        has_taken = false;
        for (size_t i = count + 1; i-- > 0 && excess > 0;) {
            if ((int)gaps[i] > least_size(gap_above(layout, i, count), now, i == 0 || i == count)) {
                gaps[i]--;
                excess--;
                has_taken = true;
            }
        }
    }
    return excess;
}

/* Fills `gaps` for the rows that fit whole, and returns their total. */
static int64_t size_gaps(glow_layout *layout, uint32_t *gaps)
{
    size_t count = layout->whole_rows;
    int64_t total = 0, height = glowi_option(layout, GLOW_HEIGHT);
    for (size_t i = 0; i <= count; i++) {
        gaps[i] = full_size(gap_above(layout, i, count));
        total += gaps[i];
    }
    if (!height || total <= height)
        return total;
    int64_t excess = squeeze(layout, gaps, count, total - height, REMOVE_BLANK_ROWS);
    layout->metrics.excess_height = (int)GLOWI_MIN(excess, GLOWI_MAX_EXTENT);
    excess = squeeze(layout, gaps, count, excess, LET_ROWS_OVERLAP);
    layout->metrics.overflows |= excess > 0;
    return height + squeeze(layout, gaps, count, excess, CUT_AT_THE_EDGES);
}

/* Gives each row its baseline and its band, which inverse text lights. Returns the bottom of the last. */
static int stack_rows(glow_layout *layout, uint32_t *gaps, int top)
{
    glowi_row *rows = layout->rows.items;
    size_t count = layout->rows.count;
    /* A row that is partly clipped is never squeezed in. */
    for (size_t i = layout->whole_rows; count > layout->whole_rows && i <= count; i++)
        gaps[i] = full_size(gap_above(layout, i, count));
    int baseline = top, spacing = glowi_option(layout, GLOW_LINE_SPACING);
    for (size_t i = 0; i < count; i++) {
        baseline += (int)gaps[i];
        int below = (int)gaps[i + 1];
        if (i + 1 < count) {
            /* A row has its descent of the gap below, less what the next row's ink needs, but all its own
             * ink. */
            int shared = below - spacing;
            below = GLOWI_MAX(rows[i].ink_below, GLOWI_MIN(rows[i].descent, shared - rows[i + 1].ink_above));
        }
        rows[i].baseline = baseline;
        rows[i].y = GLOWI_MIN(top, baseline);
        rows[i].height = baseline + below - rows[i].y;
        top = baseline + below + spacing;
    }
    return baseline + (int)gaps[count];
}

/* A row that is too wide keeps its start in view. Returns the widest. */
static int align_rows(glow_layout *layout)
{
    glowi_row *rows = layout->rows.items;
    int widest = 0;
    for (size_t i = 0; i < layout->rows.count; i++)
        widest = GLOWI_MAX(widest, rows[i].width);
    int width = glowi_option(layout, GLOW_WIDTH) ? glowi_option(layout, GLOW_WIDTH) : widest;
    for (size_t i = 0; i < layout->rows.count; i++) {
        glow_align align = glowi_logical_align((glow_align)glowi_option(layout, GLOW_ALIGN), rows[i].is_rtl);
        if (glowi_scrolls_through(layout) && !glowi_first_cell(layout, &rows[i])->paragraph->is_cell)
            align = GLOW_ALIGN_START;
        int spare = width - rows[i].width, indent = glowi_align_offset(align, GLOWI_MAX(spare, 0));
        rows[i].x = rows[i].is_rtl ? spare - indent : indent;
    }
    for (size_t i = 0; i < rows[layout->rows.count - 1].cell_end; i++)
        layout->metrics.overflows |= layout->cells.items[i].width > layout->cells.items[i].room;
    return GLOWI_MIN(widest, width);
}

static size_t count_missing(const glow_layout *layout)
{
    size_t count = 0, end = glowi_last_cell(layout, &layout->rows.items[layout->rows.count - 1])->placed_end;
    for (size_t i = 0; layout->has_boxes && i < end; i++) {
        size_t glyph = layout->placed.items[i].glyph;
        count += glowi_char_of(layout, glyph)->font->key.source == &glowi_box_source &&
                 layout->glyphs.items[glyph].right;
    }
    return count;
}

void glowi_arrange_rows(glow_layout *layout)
{
    glow_metrics *metrics = &layout->metrics;
    glow_error *failure = &layout->fonts->failure;
    metrics->line_count = layout->rows.count;
    if (failure->status || !layout->rows.count)
        return;
    if (!GLOWI_RESERVE(layout->scratch[0], layout->rows.count + 1)) {
        (void)glowi_fail_memory(failure);
        return;
    }
    uint32_t *gaps = layout->scratch[0].items;
    int64_t total = size_gaps(layout, gaps);
    if (total > GLOWI_MAX_EXTENT) {
        glowi_error_set(failure, GLOW_ERROR_LIMIT, "the text is over the limit of %d pixels tall",
                        GLOWI_MAX_EXTENT);
        return;
    }
    int height = glowi_option(layout, GLOW_HEIGHT), top = 0;
    if (height > total && layout->rows.count == layout->whole_rows)
        top = glowi_align_offset((glow_align)glowi_option(layout, GLOW_VERTICAL_ALIGN), height - (int)total);
    int bottom = stack_rows(layout, gaps, top);
    metrics->height = (height ? GLOWI_MIN(bottom, height) : bottom) - top;
    metrics->width = align_rows(layout);
    metrics->missing_count = count_missing(layout);
}
