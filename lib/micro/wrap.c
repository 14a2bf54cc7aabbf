/* Decides where a row ends: at a line break, at an ellipsis, or with its paragraph. */
#include "runtime.h"

enum { EMS_BETWEEN_TABS = 4 };

/* A place before a cell, and how far along the row it is. */
typedef struct cut {
    size_t cell;
    int32_t x;
} cut;

/* Places to end a row, from the best to the worst. */
enum { BETWEEN_WORDS, BETWEEN_SYLLABLES, BETWEEN_CLUSTERS };

static bool has(const micro_job *job, size_t cell, unsigned flags)
{
    return job->cells[cell].flags & flags;
}

static void step_back(const micro_job *job, const micro_row *row, cut *at)
{
    do
        at->x -= job->cells[--at->cell].advance;
    while (at->cell > row->start && !has(job, at->cell, STARTS_CLUSTER));
}

static int16_t tab_width(const micro_job *job, const micro_row *row, int32_t x)
{
    /* A row moves over for ink that sticks out of its start, but its columns must not. */
    const micro_cell *first = &job->cells[row->start];
    int32_t overhang =
        row->is_rtl ? (int32_t)first->left + first->width - first->advance : -(int32_t)first->left;
    x += MICRO_MAX(overhang, 0);
    uint32_t interval = EMS_BETWEEN_TABS * job->style[STYLE_SIZE], past = (uint32_t)MICRO_MAX(x, 0);
    glowi_micro_divide(&past, interval);
    return (int16_t)(interval - past);
}

/* Before the first cluster that passes `limit`, or at the paragraph's end. Tabs get their widths on the way.
 */
static cut find_overflow(micro_job *job, const micro_row *row, int32_t limit)
{
    cut at = {row->start, 0};
    for (micro_cell *cell = &job->cells[at.cell]; !(cell->flags & CELL_ENDS_PARAGRAPH); cell++) {
        if (cell->flags & IS_TAB)
            cell->advance = tab_width(job, row, at.x);
        at.x += cell->advance;
        at.cell++;
        if (at.x > limit && !(cell->flags & IS_BLANK) &&
            at.x - (cell->flags & IS_SPACED ? glowi_micro_signed(job->style[STYLE_SPACING]) : 0) > limit) {
            step_back(job, row, &at);
            break;
        }
    }
    return at;
}

/* Moves a cut over the cluster after it. */
static void step_on(const micro_job *job, cut *at)
{
    do
        at->x += job->cells[at->cell++].advance;
    while (!has(job, at->cell, STARTS_CLUSTER | CELL_ENDS_PARAGRAPH));
}

/* Ends the row before `cell`, leaves out the spaces there, and places it. Returns whether it fits. */
static bool end_row(micro_job *job, micro_row *row, size_t cell)
{
    while (cell > row->start && has(job, cell - 1, IS_BLANK))
        cell--;
    row->end = (uint16_t)cell;
    glowi_micro_place(job, row);
    return row->width <= job->room;
}

/* A tail's cells are always the last ones. */
static void drop_tail(micro_job *job, micro_row *row)
{
    job->cell_count -= (size_t)(row->tail_end - row->tail_start);
    row->tail_start = row->tail_end = 0;
}

/* Takes the rest of the paragraph, with its final spaces if they fit. Returns whether the row does. */
static bool take_rest(micro_job *job, micro_row *row, size_t end)
{
    row->end = (uint16_t)end;
    glowi_micro_place(job, row);
    return row->width <= job->room || end_row(job, row, end);
}

static bool is_boundary(const micro_job *job, size_t cell, int kind)
{
    if (kind == BETWEEN_CLUSTERS || has(job, cell, CELL_ENDS_PARAGRAPH))
        return true;
    return kind == BETWEEN_WORDS ? has(job, cell, MAY_BREAK) : !has(job, cell, IN_SYLLABLE);
}

/* Breaks at the last boundary that fits, going back from `at`. Returns the next row's first cell, or 0. */
static size_t break_at_last(micro_job *job, micro_row *row, cut at, int kind)
{
    /* Each try costs the length of the row, so one is enough among clusters that take no room. */
    for (int32_t tried = INT32_MAX; at.cell > row->start; step_back(job, row, &at)) {
        if (at.x == tried || !is_boundary(job, at.cell, kind))
            continue;
        if ((!has(job, at.cell, AFTER_SOFT_HYPHEN) ||
             glowi_micro_shape_tail(job, row, &job->cells[at.cell - 1], CHARACTER_HYPHEN) + at.x <=
                 job->room) &&
            end_row(job, row, at.cell))
            return at.cell;
        drop_tail(job, row);
        tried = at.x;
    }
    return 0;
}

size_t glowi_micro_wrap_row(micro_job *job, micro_row *row)
{
    cut at = find_overflow(job, row, job->room);
    if (has(job, at.cell, CELL_ENDS_PARAGRAPH)) {
        if (take_rest(job, row, at.cell) || at.cell == row->start)
            return at.cell;
        while (at.cell > row->end)
            step_back(job, row, &at);
        if (at.cell > row->start)
            step_back(job, row, &at);
    }
    for (int kind = BETWEEN_WORDS; kind <= BETWEEN_CLUSTERS; kind++) {
        size_t next = break_at_last(job, row, at, kind);
        if (next)
            return next;
        job->layout->metrics.splits_word = true;
    }
    /* Even one cluster is too wide. What takes no room after it must not start a row of its own. */
    at.cell = row->start;
    step_on(job, &at);
    size_t next = at.cell;
    for (; !has(job, next, CELL_ENDS_PARAGRAPH); next = at.cell) {
        at.x = 0;
        step_on(job, &at);
        if (at.x && !has(job, next, IS_BLANK))
            break;
    }
    end_row(job, row, next);
    return next;
}

/* Keeps the longest start of the row that leaves room for an ellipsis. Returns whether there is one. */
static bool ellipsize(micro_job *job, micro_row *row, cut widest)
{
    const micro_cell *like = &job->cells[widest.cell - (widest.cell > row->start)];
    int32_t width = glowi_micro_shape_tail(job, row, like, CHARACTER_ELLIPSIS);
    for (int kind = BETWEEN_SYLLABLES; kind <= BETWEEN_CLUSTERS; kind++) {
        int32_t most = job->room - width;
        for (cut at = widest; at.cell > row->start; step_back(job, row, &at)) {
            if (at.x > most || has(job, at.cell - 1, IS_BLANK) || !is_boundary(job, at.cell, kind))
                continue;
            if (end_row(job, row, at.cell))
                return true;
            most = at.x - 1;
        }
    }
    /* An ellipsis alone would say less than whatever fits. */
    drop_tail(job, row);
    if (widest.cell == row->start && !has(job, widest.cell, CELL_ENDS_PARAGRAPH))
        step_on(job, &widest);
    end_row(job, row, widest.cell);
    return false;
}

/* Adds an ellipsis to a row, if there is room for both. */
static void append_ellipsis(micro_job *job, micro_row *row)
{
    size_t end = row->end;
    end_row(job, row, end);
    if (row->end > row->start) {
        glowi_micro_shape_tail(job, row, &job->cells[row->end - 1], CHARACTER_ELLIPSIS);
        if (end_row(job, row, end))
            return;
    }
    drop_tail(job, row);
    row->end = (uint16_t)end;
    glowi_micro_place(job, row);
}

size_t glowi_micro_fit_row(micro_job *job, micro_row *row, bool hides_more)
{
    bool clips = job->layout->no_ellipsis;
    cut at = find_overflow(job, row, clips ? INT32_MAX : job->room);
    if (!has(job, at.cell, CELL_ENDS_PARAGRAPH) || !(take_rest(job, row, at.cell) || clips)) {
        job->layout->metrics.overflows = true;
        hides_more &= !ellipsize(job, row, at);
    }
    if (hides_more)
        append_ellipsis(job, row);
    while (!has(job, at.cell, CELL_ENDS_PARAGRAPH))
        at.cell++;
    return at.cell;
}
