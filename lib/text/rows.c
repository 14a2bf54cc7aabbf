/* Makes rows from paragraphs, in logical order, until the box is full. */
#include "lib/base/error.h"
#include "lib/text/layout.h"

static bool has_visible_text(const glow_layout *layout, size_t start, size_t end)
{
    for (size_t i = start; i < end; i++)
        if (!(layout->chars.items[i].flags & (GLOWI_CHAR_SPACE | GLOWI_CHAR_INVISIBLE)))
            return true;
    return false;
}

/* Makes a row as tall as its cells' styles ask, and notes their ink. */
static void measure_height(const glow_layout *layout, glowi_row *row)
{
    for (const glowi_cell *cell = glowi_first_cell(layout, row); cell <= glowi_last_cell(layout, row);
         cell++) {
        row->ink_above = GLOWI_MAX(row->ink_above, cell->ink_above);
        row->ink_below = GLOWI_MAX(row->ink_below, cell->ink_below);
        const glowi_char *chars = layout->chars.items;
        bool is_empty = cell->start == cell->end;
        if (is_empty && row->cell_end - row->cell_start > 1)
            continue;
        const glowi_style *first = is_empty ? glowi_style_at(layout, cell->paragraph->start_offset)
                                            : glowi_style_of(layout, &chars[cell->start]);
        const glowi_style *last = is_empty ? first : glowi_style_of(layout, &chars[cell->end - 1]);
        for (const glowi_style *style = first; style <= last; style++) {
            row->ascent = GLOWI_MAX(row->ascent, style->chain->ascent);
            row->descent = GLOWI_MAX(row->descent, style->chain->descent);
        }
    }
}

/* Where the next row starts. */
typedef struct cursor {
    glowi_paragraph *paragraph;
    size_t start, glyph;
} cursor;

static cursor start_of(glowi_paragraph *paragraph)
{
    return (cursor){paragraph, paragraph->start, paragraph->glyph_start};
}

static glowi_cell *add_cell(glow_layout *layout, cursor at, int room)
{
    glowi_cell *cell = &layout->cells.items[layout->cells.count++];
    *cell = (glowi_cell){.paragraph = at.paragraph,
                         .start = at.start,
                         .glyph_start = at.glyph,
                         .placed_start = layout->placed.count,
                         .room = room};
    return cell;
}

static void add_tab(glow_layout *layout, glowi_paragraph *before)
{
    glowi_cell *tab =
        add_cell(layout, (cursor){before, before->read_end, before->glyph_end}, GLOWI_UNLIMITED);
    tab->end = tab->start + 1;
    tab->glyph_end = tab->glyph_start + 1;
    glowi_place_cell(layout, tab);
}

static bool has_visible_text_later_in_line(const glow_layout *layout, const glowi_paragraph *paragraph)
{
    const glowi_paragraph *last = paragraph;
    while (last->ends_in_tab)
        last++;
    return has_visible_text(layout, paragraph->read_end, last->read_end);
}

/* Takes a cell from each paragraph of the line, or as far as one that wraps. Moves `at` to what is left, and
 * returns whether anything is. The last row of a full box does not wrap, and shows that there is more. */
static bool cut_row(glow_layout *layout, glowi_row *row, cursor *at, bool hides_more)
{
    *row = (glowi_row){.cell_start = layout->cells.count,
                       .is_rtl = at->paragraph->is_cell ? layout->is_table_rtl : at->paragraph->is_rtl};
    bool has_rest = false, has_ellipsis = false;
    for (;; *at = start_of(at->paragraph + 1)) {
        glowi_paragraph *paragraph = at->paragraph;
        if (!layout->fonts->failure.status && !GLOWI_RESERVE(layout->cells, layout->cells.count + 2))
            (void)glowi_fail_memory(&layout->fonts->failure);
        if (layout->fonts->failure.status)
            return false;
        glowi_cell *cell = add_cell(layout, *at, paragraph->column.room);
        /* A column too narrow for a letter would wrap into rows that show nothing. */
        bool is_sliver = paragraph->is_cell && cell->room < layout->metrics.size / 2;
        if (glowi_wraps(layout) && !hides_more && !is_sliver) {
            at->glyph = glowi_wrap_cell(layout, cell);
            at->start = cell->end;
            has_rest = at->glyph < paragraph->glyph_end;
        } else {
            glowi_fit_cell(layout, cell, glowi_uses_ellipsis(layout));
        }
        has_ellipsis |= cell->has_ellipsis;
        if (hides_more && !has_ellipsis && has_visible_text(layout, cell->start, cell->end) &&
            !has_visible_text_later_in_line(layout, paragraph))
            glowi_append_ellipsis(layout, cell);
        if (has_rest || !paragraph->ends_in_tab)
            break;
        add_tab(layout, paragraph);
    }
    if (layout->fonts->failure.status)
        return false;
    row->cell_end = layout->cells.count;
    row->width = glowi_first_cell(layout, row)->width;
    if (at->paragraph->is_cell)
        glowi_position_cells(layout, row);
    measure_height(layout, row);
    return has_rest;
}

/* The ellipsis goes on the last row that says anything. */
static void show_that_there_is_more(glow_layout *layout)
{
    for (size_t count = layout->rows.count; count > 0; count--) {
        glowi_row *row = &layout->rows.items[count - 1], before = *row;
        const glowi_cell *first = glowi_first_cell(layout, row);
        if (!has_visible_text(layout, first->start, glowi_last_cell(layout, row)->end))
            continue;
        cursor at = {first->paragraph, first->start, first->glyph_start};
        layout->placed.count = first->placed_start;
        layout->cells.count = row->cell_start;
        cut_row(layout, row, &at, true);
        row->ascent = before.ascent;
        row->descent = before.descent;
        layout->rows.count = layout->whole_rows = count;
        return;
    }
}

/* `row` is the first that the box cannot hold whole, and `room` is what is left for it. */
static void stop_at(glow_layout *layout, const glowi_row *row, int64_t room)
{
    const glowi_cell *first = glowi_first_cell(layout, row);
    if (layout->skimmed_ink_end <= first->paragraph->start_offset &&
        !has_visible_text(layout, first->start, layout->codepoints.count))
        return;
    layout->metrics.overflows = true;
    if (glowi_option(layout, GLOW_OVERFLOW) == GLOW_OVERFLOW_CLIP && room > 0)
        layout->rows.items[layout->rows.count++] = *row;
    if (glowi_uses_ellipsis(layout))
        show_that_there_is_more(layout);
}

/* Returns false when the box is full. `bottom` is where the rows so far end. */
static bool fill_line(glow_layout *layout, glowi_paragraph *first, int64_t *bottom)
{
    glow_error *failure = &layout->fonts->failure;
    int height = glowi_option(layout, GLOW_HEIGHT);
    cursor at = start_of(first);
    for (bool has_rest = true; has_rest;) {
        glowi_row row;
        has_rest = cut_row(layout, &row, &at, false);
        if (!failure->status && !GLOWI_RESERVE(layout->rows, layout->rows.count + 1))
            (void)glowi_fail_memory(failure);
        if (failure->status)
            return false;

        int64_t top = layout->rows.count ? *bottom + glowi_option(layout, GLOW_LINE_SPACING) : 0;
        *bottom = GLOWI_MAX(top + row.ascent + row.descent, *bottom + 1);
        if (height && *bottom > height && layout->rows.count) {
            stop_at(layout, &row, height - top);
            return false;
        }
        layout->rows.items[layout->rows.count++] = row;
        layout->whole_rows++;
    }
    return true;
}

void glowi_fill_rows(glow_layout *layout)
{
    layout->glyphs.count = layout->placed.count = layout->cells.count = 0;
    layout->rows.count = layout->whole_rows = 0;
    layout->metrics.overflows = layout->metrics.splits_word = layout->has_boxes = layout->needs_reach = false;
    layout->metrics.excess_height = 0;
    layout->may_be_crowded = false;
    glowi_paragraph *paragraphs = layout->paragraphs.items;
    int64_t bottom = 0;
    for (size_t first = 0, end = 0; first < layout->paragraphs.count; first = end) {
        for (bool has_more = true; has_more && !layout->fonts->failure.status; end++) {
            glowi_shape_paragraph(layout, &paragraphs[end]);
            has_more = paragraphs[end].ends_in_tab;
        }
        if (layout->fonts->failure.status)
            return;
        glowi_plan_columns(layout, &paragraphs[first], end - first);
        if (!fill_line(layout, &paragraphs[first], &bottom))
            return;
    }
    layout->needs_reach |= layout->has_skimmed_lines;
}
