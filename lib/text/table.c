/* Tables: where each cell of a line goes, and how much room it has.
 *
 * A cell is anchored at its tab stop by its start, its centre or its end. The zone between two stops is
 * shared by the cells that reach into it from either side. Positions count from the row's start, which is its
 * right edge in a right-to-left table.
 *
 *     0       48 (start)                  256 (end)
 *     |08:15  |Zürich Flughafen
 * On time| */
#include "lib/text/layout.h"

#include <assert.h>

/* One before the first stop, one at each, and one for the rest of the line. */
enum { MOST_COLUMNS = GLOW_MAX_TABS + 2 };

static int reach_before(const glowi_column *column, int width)
{
    return glowi_align_offset(column->align, width);
}

static int reach_after(const glowi_column *column, int width)
{
    return width - reach_before(column, width);
}

/* Cells may come this close before either is cut. */
static int least_gap(const glow_layout *layout)
{
    return (layout->metrics.size + 3) / 4;
}

/* A cell that is cut stays further off, so that it does not read as one with its neighbour. */
static int cut_gap(const glow_layout *layout)
{
    return (layout->metrics.size + 1) / 2;
}

static int position_of(const glow_layout *layout, const glowi_stop *stop)
{
    return stop->is_percent ? stop->position * glowi_option(layout, GLOW_WIDTH) / 100 : stop->position;
}

static void anchor_cells(const glow_layout *layout, glowi_paragraph *cells, size_t count)
{
    int box = glowi_option(layout, GLOW_WIDTH), interval = GLOWI_EMS_BETWEEN_TABS * layout->metrics.size;
    size_t stop = 0;
    for (size_t i = 1; i < count; i++) {
        const glowi_column *last = &cells[i - 1].column;
        glowi_column *column = &cells[i].column;
        int end = GLOWI_MIN(last->anchor + reach_after(last, last->width), GLOWI_MAX_EXTENT);
        /* A line with stops to spare lets a wide cell span columns. */
        while (stop + count - i < layout->stop_count && position_of(layout, &layout->stops[stop]) < end)
            stop++;
        bool has_stop = stop < layout->stop_count;
        if (has_stop) {
            column->anchor = position_of(layout, &layout->stops[stop]);
            column->align = glowi_logical_align(layout->stops[stop++].align, layout->is_table_rtl);
        } else {
            column->anchor = end + interval - end % interval;
        }

        if (!box && column->anchor - reach_before(column, column->width) < end) {
            /* Nothing is cut in an unlimited box, so a wide cell pushes the next along. */
            column->anchor = end + cut_gap(layout);
            column->align = GLOW_ALIGN_START;
        } else if (box && (has_stop ? column->anchor >= box : column->anchor + column->width > box)) {
            /* Text at the edge can be seen only if it ends there. */
            column->anchor = box;
            column->align = GLOW_ALIGN_END;
        }
    }
}

/* Several stops may be at the edge, or out of order if some are percentages. They line up before the last. */
static void part_anchors(const glow_layout *layout, glowi_column **columns, size_t count)
{
    for (size_t i = count; i-- > 1;) {
        glowi_column *earlier = columns[i - 1], *later = columns[i];
        if (earlier->anchor < later->anchor)
            continue;
        int zone_start = 0;
        for (size_t j = 0; j < i && columns[j]->anchor < later->anchor; j++)
            zone_start = columns[j]->anchor;
        int wanted = reach_before(later, later->width) + cut_gap(layout);
        earlier->anchor = later->anchor - GLOWI_MIN(wanted, (later->anchor - zone_start) / 2);
        earlier->align = GLOW_ALIGN_END;
    }
}

/* The most that each of two neighbours may take of the zone between their stops. */
typedef struct shares {
    int earlier, later;
} shares;

static shares share_zone(const glow_layout *layout, const glowi_column *earlier, const glowi_column *later)
{
    int zone = later->anchor - earlier->anchor;
    shares wanted = {reach_after(earlier, earlier->width), reach_before(later, later->width)};
    int gap = later->align == GLOW_ALIGN_START ? 0 : least_gap(layout);
    if (wanted.earlier + gap + wanted.later <= zone)
        return (shares){zone - gap - wanted.later, zone - gap - wanted.earlier};

    /* The narrower stays whole, unless that would leave the wider less than a third. */
    zone = GLOWI_MAX(zone - cut_gap(layout), 0);
    int narrower = GLOWI_MIN(wanted.earlier, wanted.later);
    int kept = narrower <= zone * 2 / 3 ? narrower : zone / 2;
    return wanted.earlier < wanted.later ? (shares){kept, zone - kept} : (shares){zone - kept, kept};
}

static void give_room(const glow_layout *layout, glowi_column **columns, size_t count)
{
    int before = count ? columns[0]->anchor : 0;
    for (size_t i = 0; i < count; i++) {
        glowi_column *column = columns[i];
        shares next = i + 1 < count ? share_zone(layout, column, columns[i + 1])
                                    : (shares){glowi_option(layout, GLOW_WIDTH) - column->anchor, 0};
        int room = column->align == GLOW_ALIGN_START ? next.earlier
                   : column->align == GLOW_ALIGN_END ? before
                                                     : GLOWI_MIN(2 * before + 1, 2 * next.earlier);
        column->room = GLOWI_MAX(room, 0);
        before = next.later;
    }
}

void glowi_plan_columns(glow_layout *layout, glowi_paragraph *cells, size_t count)
{
    assert(count <= MOST_COLUMNS);
    int box = glowi_option(layout, GLOW_WIDTH);
    /* An empty cell takes no room, so its neighbours may spill into its column. */
    glowi_column *filled[MOST_COLUMNS];
    size_t filled_count = 0;
    for (glowi_paragraph *cell = cells; cell < cells + count; cell++) {
        cell->column = (glowi_column){.room = box ? box : GLOWI_UNLIMITED};
        if (count > 1 && (cell->column.width = glowi_measure_paragraph(layout, cell)))
            filled[filled_count++] = &cell->column;
    }
    anchor_cells(layout, cells, count);
    if (box) {
        part_anchors(layout, filled, filled_count);
        give_room(layout, filled, filled_count);
    }
}

/* How far ink sticks out before a cell's first pen position. */
static int leading_ink(const glow_layout *layout, const glowi_cell *cell, bool is_rtl)
{
    if (cell->placed_end == cell->placed_start)
        return 0;
    if (!is_rtl)
        return layout->placed.items[cell->placed_start].x;
    const glowi_placed *last = &layout->placed.items[cell->placed_end - 1];
    return GLOWI_MAX(cell->width - last->x - layout->glyphs.items[last->glyph].advance, 0);
}

static int shown_width(const glowi_cell *cell)
{
    return GLOWI_MIN(cell->width, cell->room);
}

void glowi_position_cells(glow_layout *layout, glowi_row *row)
{
    /* Text and tabs take turns, with text first and last. */
    glowi_cell *cells = &layout->cells.items[row->cell_start];
    size_t count = row->cell_end - row->cell_start;
    assert(count % 2 == 1);

    int end = 0;
    for (size_t i = 0; i < count; i += 2) {
        glowi_cell *cell = &cells[i];
        const glowi_column *column = &cell->paragraph->column;
        cell->x = column->anchor - reach_before(column, shown_width(cell));
        /* Letters line up by their pens, so the hook of a J hangs before its stop. */
        if (column->align == GLOW_ALIGN_START && cell->width <= cell->room)
            cell->x -= leading_ink(layout, cell, row->is_rtl);
        cell->x = GLOWI_MAX(cell->x, end);
        end = cell->width ? cell->x + shown_width(cell) : end;
    }
    row->width = GLOWI_MAX(end, cells[count - 1].x);

    for (size_t i = count - 1; i > 0; i -= 2) {
        glowi_cell *text = &cells[i - 2], *tab = &cells[i - 1];
        if (!text->width)
            text->x = GLOWI_MIN(text->x, cells[i].x);
        tab->x = text->x + shown_width(text);
        tab->width = cells[i].x - tab->x;
        layout->glyphs.items[tab->glyph_start].advance = glowi_shaped_measure(tab->width);
    }
    for (glowi_cell *cell = cells; cell < cells + count; cell++) {
        if (row->is_rtl)
            cell->x = row->width - cell->x - shown_width(cell);
        /* Text that is too wide keeps its start in view. */
        if (cell->paragraph->is_rtl)
            cell->x -= cell->width - shown_width(cell);
    }
}
