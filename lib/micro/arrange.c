/* Makes rows until the box is full, and positions them in it. lib/text/arrange.c explains the gaps. */
#include "runtime.h"

#include <string.h>

/* The ways to make rows fit a box that is too low, the least harmful first. */
enum { REMOVE_BLANK_ROWS, LET_ROWS_OVERLAP, CUT_AT_THE_EDGES, NO_SQUEEZING };

static bool has_visible_cell(const micro_job *job, size_t start, size_t end)
{
    while (start < end && job->cells[start].flags & IS_BLANK)
        start++;
    return start < end;
}

/* Takes the memory for a row, if it was not taken before, and clears it. */
static bool start_row(micro_job *job, micro_row *row, size_t start, size_t end)
{
    if ((uint8_t *)row < job->limit) {
        if (job->limit - (uint8_t *)&job->cells[job->cell_count] < (ptrdiff_t)sizeof *row) {
            glowi_micro_fail(job, GLOW_MICRO_NO_ROOM);
            return false;
        }
        job->limit = (uint8_t *)row;
    }
    memset(row, 0, sizeof *row);
    row->start = (uint16_t)start;
    while (start < end && !(job->cells[start].flags & CELL_ENDS_PARAGRAPH))
        start++;
    row->is_rtl = start < end && job->cells[start].level & 1;
    return true;
}

/* The ellipsis goes on the last row that says anything. Returns how many rows are left. */
static size_t show_that_there_is_more(micro_job *job, micro_row *rows, size_t count)
{
    for (size_t left = count; left > 0; left--) {
        micro_row *row = rows - (left - 1);
        if (has_visible_cell(job, row->start, row->end)) {
            row->tail_start = row->tail_end = 0;
            glowi_micro_fit_row(job, row, true);
            return left;
        }
    }
    return count;
}

/* Sets the count of lines, and returns how many fit whole. A cleared row follows the last. */
static size_t fill_rows(micro_job *job, micro_row *rows)
{
    glow_micro_layout *layout = job->layout;
    const size_t end = job->cell_count;
    size_t count = 0, clipped = 0;
    int32_t bottom = 0;
    for (size_t next = 0; next < end && !job->status && start_row(job, rows - count, next, end); count++) {
        micro_row *row = rows - count;
        next = layout->no_wrap ? glowi_micro_fit_row(job, row, false) : glowi_micro_wrap_row(job, row);
        next += (job->cells[next].flags & CELL_ENDS_PARAGRAPH) != 0;

        int32_t top = count ? bottom + layout->line_spacing : 0;
        int32_t by_fonts = top + (int32_t)(job->style[STYLE_ASCENT] + job->style[STYLE_DESCENT]);
        bottom = MICRO_MAX(by_fonts, bottom + 1);
        if (layout->height && bottom > layout->height && count) {
            if (has_visible_cell(job, row->start, end)) {
                layout->metrics.overflows = true;
                if (layout->no_ellipsis)
                    clipped = top < layout->height;
                else
                    count = show_that_there_is_more(job, rows, count);
            }
            break;
        }
        if (bottom > GLOW_MICRO_MAX_EXTENT)
            glowi_micro_fail(job, GLOW_MICRO_NO_ROOM);
    }
    layout->metrics.line_count = (uint16_t)(count + clipped);
    if (!job->status)
        start_row(job, rows - (count + clipped), 0, 0);
    return count;
}

/* The least gap above row `index` of `count` at a stage; with `index` equal to `count`, below the last. */
static int32_t least_gap(const micro_job *job, const micro_row *rows, size_t index, size_t count, int stage)
{
    int32_t for_fonts = 0, for_ink = 0;
    if (index < count) {
        for_fonts = (int32_t)job->style[STYLE_ASCENT];
        for_ink = (rows - index)->ink_above;
    }
    if (index > 0) {
        for_fonts += (int32_t)job->style[STYLE_DESCENT];
        for_ink += (rows - index)[1].ink_below;
    }
    bool spares_ink = stage < CUT_AT_THE_EDGES;
    if (index > 0 && index < count) {
        /* Negative spacing asks for rows to overlap, so it counts against the ink too. */
        int32_t spacing = job->layout->line_spacing;
        for_fonts = MICRO_MAX(for_fonts + spacing, 1);
        for_ink = MICRO_MAX(for_ink + MICRO_MIN(spacing, 0), 1);
        spares_ink = stage < LET_ROWS_OVERLAP;
    }
    if (stage == NO_SQUEEZING)
        return MICRO_MAX(for_fonts, for_ink);
    return spares_ink ? for_ink : MICRO_MIN(for_ink, for_fonts);
}

/* Gives the gaps from `first` on their full sizes, and returns their sum. */
static int32_t open_gaps(micro_job *job, micro_row *rows, size_t first, size_t count)
{
    int32_t total = 0;
    for (; first <= count; first++) {
        int32_t gap = least_gap(job, rows, first, count, NO_SQUEEZING);
        (rows - first)->baseline = (int16_t)gap;
        if (total <= GLOW_MICRO_MAX_EXTENT)
            total += gap;
    }
    if (total > GLOW_MICRO_MAX_EXTENT)
        glowi_micro_fail(job, GLOW_MICRO_NO_ROOM);
    return total;
}

/* Takes pixels out of the gaps, one from each in turn from the bottom up, so that they stay even. */
static void squeeze(micro_job *job, micro_row *rows, size_t count, int32_t excess)
{
    for (int stage = REMOVE_BLANK_ROWS; stage < NO_SQUEEZING && excess > 0 && !job->status;) {
        int32_t before = excess;
        job->layout->metrics.overflows |= stage == CUT_AT_THE_EDGES;
        for (size_t i = count + 1; i-- > 0 && excess > 0;) {
            if ((rows - i)->baseline > least_gap(job, rows, i, count, stage)) {
                (rows - i)->baseline--;
                excess--;
            }
        }
        stage += excess == before;
    }
}

static int32_t offset_for(unsigned align, int32_t spare)
{
    return spare <= 0 || align == GLOW_MICRO_START ? 0 : align == GLOW_MICRO_CENTER ? spare / 2 : spare;
}

void glowi_micro_arrange(micro_job *job)
{
    glow_micro_layout *layout = job->layout;
    glow_micro_metrics *metrics = &layout->metrics;
    micro_row *rows = glowi_micro_first_row(layout);
    size_t whole = fill_rows(job, rows), count = metrics->line_count;
    if (job->status)
        return;

    int32_t spare = layout->height - open_gaps(job, rows, 0, whole), top = 0, widest = 0;
    if (layout->height)
        squeeze(job, rows, whole, -spare);
    /* A row that is partly clipped is never squeezed in. */
    if (count > whole)
        open_gaps(job, rows, whole, count);
    else
        top = offset_for(layout->vertical_align, spare);
    int32_t baseline = top;
    for (micro_row *row = rows; row >= rows - count; row--) {
        baseline += row->baseline;
        row->baseline = (int16_t)baseline;
        widest = MICRO_MAX(widest, row->width);
    }
    int32_t width = layout->width ? layout->width : widest;
    metrics->height = (int16_t)((layout->height ? MICRO_MIN(baseline, layout->height) : baseline) - top);
    metrics->width = (int16_t)MICRO_MIN(widest, width);
    metrics->excess = (int16_t)(widest - metrics->width);
    metrics->overflows |= widest > width;
    metrics->baseline = rows->baseline;

    for (micro_row *row = rows; row > rows - count; row--) {
        unsigned align = layout->align;
        if (align >= GLOW_MICRO_LEFT)
            align = (align == GLOW_MICRO_RIGHT) == row->is_rtl ? GLOW_MICRO_START : GLOW_MICRO_END;
        /* A row that is too wide keeps its start in view. */
        int32_t indent = offset_for(align, width - row->width);
        row->x = (int16_t)(row->x + (row->is_rtl ? width - row->width - indent : indent));
        for (size_t i = row->start; i < row->end; i++)
            if (job->cells[i].flags & IS_BOX)
                metrics->missing_count++;
    }
}
