/* Decides where a cell's text ends: at a line break, at an ellipsis, or with its paragraph. */
#include "lib/base/error.h"
#include "lib/text/layout.h"

#include <string.h>

/* A place between two glyphs, and how far along the cell it is. */
typedef struct cut {
    size_t glyph;
    int64_t x;
} cut;

static bool starts_cluster(const glow_layout *layout, size_t glyph)
{
    return layout->glyphs.items[glyph].cluster != layout->glyphs.items[glyph - 1].cluster &&
           glowi_char_of(layout, glyph)->offset != glowi_char_of(layout, glyph - 1)->offset;
}

/* A space that carries a mark has ink, and does not hang. */
static bool is_blank(const glow_layout *layout, size_t glyph)
{
    const glowi_shaped *shaped = &layout->glyphs.items[glyph];
    return shaped->left == shaped->right &&
           glowi_char_of(layout, glyph)->flags & (GLOWI_CHAR_SPACE | GLOWI_CHAR_INVISIBLE);
}

static void step_back(const glow_layout *layout, const glowi_cell *cell, cut *at)
{
    do
        at->x -= layout->glyphs.items[--at->glyph].advance;
    while (at->glyph > cell->glyph_start && !starts_cluster(layout, at->glyph));
}

/* A tab with no stop of its own. */
static int tab_width(const glow_layout *layout, const glowi_cell *cell, int64_t x)
{
    /* A cell moves over for ink that sticks out of its start, but its columns must not. */
    const glowi_shaped *first = &layout->glyphs.items[cell->glyph_start];
    x += GLOWI_MAX(cell->paragraph->is_rtl ? first->right - first->advance : -first->left, 0);
    int interval = GLOWI_EMS_BETWEEN_TABS * layout->metrics.size;
    return interval - (int)(GLOWI_MAX(x, 0) % interval);
}

/* Before the first cluster that passes `limit`, or at the paragraph's end. Tabs get their widths on
 * the way. */
static cut find_overflow(glow_layout *layout, const glowi_cell *cell, int64_t limit)
{
    cut at = {cell->glyph_start, 0};
    while (at.glyph < cell->paragraph->glyph_end) {
        glowi_shaped *glyph = &layout->glyphs.items[at.glyph];
        if (layout->codepoints.items[glyph->cluster] == '\t')
            glyph->advance = (int16_t)tab_width(layout, cell, at.x);
        at.x += glyph->advance;
        at.glyph++;
        if (at.x > limit && !is_blank(layout, at.glyph - 1) &&
            at.x - glowi_char_of(layout, at.glyph - 1)->spacing > limit) {
            step_back(layout, cell, &at);
            break;
        }
    }
    layout->needs_reach |= glowi_char_at(layout, cell->paragraph, at.glyph) >= cell->paragraph->sure_end;
    return at;
}

static size_t cluster_end(const glow_layout *layout, const glowi_cell *cell, size_t glyph)
{
    do
        glyph++;
    while (glyph < cell->paragraph->glyph_end && !starts_cluster(layout, glyph));
    return glyph;
}

static bool takes_no_room(const glow_layout *layout, const glowi_cell *cell, size_t glyph)
{
    int advance = 0;
    for (size_t end = cluster_end(layout, cell, glyph); glyph < end; glyph++)
        advance += layout->glyphs.items[glyph].advance;
    return !advance;
}

static void drop_blanks(const glow_layout *layout, glowi_cell *cell)
{
    while (cell->glyph_end > cell->glyph_start && is_blank(layout, cell->glyph_end - 1))
        cell->glyph_end--;
}

/* Ends the cell before `glyph`, leaves out the spaces there, and places it. */
static void end_cell(glow_layout *layout, glowi_cell *cell, size_t glyph)
{
    cell->end = glowi_char_at(layout, cell->paragraph, glyph);
    cell->glyph_end = glyph;
    drop_blanks(layout, cell);
    glowi_place_cell(layout, cell);
}

/* Takes the rest of the paragraph. Its final spaces stay if they fit, since they may be underlined or
 * inverse. */
static void take_rest(glow_layout *layout, glowi_cell *cell)
{
    cell->end = cell->paragraph->end;
    cell->glyph_end = cell->paragraph->glyph_end;
    glowi_place_cell(layout, cell);
    if (cell->width > cell->room && cell->glyph_end > cell->glyph_start &&
        is_blank(layout, cell->glyph_end - 1))
        end_cell(layout, cell, cell->glyph_end);
}

/* The short way for most rows: places a paragraph that is likely to fit, with no search for where it
 * overflows. False if it does not. Tabs and letter spacing need that search. */
static bool take_short_paragraph(glow_layout *layout, glowi_cell *cell)
{
    const glowi_paragraph *paragraph = cell->paragraph;
    int64_t likely_width = (int64_t)(paragraph->glyph_end - cell->glyph_start) * layout->metrics.size * 2 / 5;
    if (!paragraph->is_ascii || layout->has_spacing || paragraph->sure_end != SIZE_MAX ||
        likely_width > cell->room)
        return false;
    glowi_cell whole = *cell;
    whole.end = paragraph->end;
    whole.glyph_end = paragraph->glyph_end;
    glowi_place_cell(layout, &whole);
    if (whole.width <= cell->room)
        *cell = whole;
    return whole.width <= cell->room;
}

/* Only placing a cell gives its true width: which ink sticks out of it depends on the visual order. */
static bool try_break(glow_layout *layout, glowi_cell *cell, cut at)
{
    size_t next = layout->glyphs.items[at.glyph].cluster;
    cell->tail_start = cell->tail_end = 0;
    if (layout->codepoints.items[next - 1] == GLOWI_SOFT_HYPHEN &&
        at.x + glowi_shape_tail(layout, cell, next - 1, false) > cell->room)
        return false;
    end_cell(layout, cell, at.glyph);
    return cell->width <= cell->room;
}

/* Tries the breaks inside the cluster that starts at `at`, as at the soft hyphen of "Auf-fahrt" in a font
 * that joins ff. Returns the glyph that starts the next row, or 0. */
static size_t try_break_in_ligature(glow_layout *layout, glowi_cell *cell, cut at)
{
    size_t end = cluster_end(layout, cell, at.glyph), count = end - at.glyph;
    if (layout->glyphs.items[end - 1].id != GLOWI_PLACEHOLDER || count > GLOWI_LONGEST_SPLIT ||
        is_blank(layout, at.glyph))
        return 0;
    glowi_shaped whole[GLOWI_LONGEST_SPLIT];
    memcpy(whole, &layout->glyphs.items[at.glyph], count * sizeof *whole);
    for (size_t index = glowi_char_at(layout, cell->paragraph, end) - 1; index > whole[0].cluster; index--) {
        if (!glowi_may_split_ligature(layout, index) ||
            !(layout->chars.items[index].flags & GLOWI_CHAR_MAY_BREAK))
            continue;
        size_t next = glowi_split_ligature(layout, cell->paragraph, at.glyph, end, index);
        if (next && try_break(layout, cell, (cut){next, at.x}))
            return next;
        memcpy(&layout->glyphs.items[at.glyph], whole, count * sizeof *whole);
    }
    return 0;
}

/* Places to end a cell, from the best to the worst. */
typedef enum boundary { BETWEEN_WORDS, BETWEEN_SYLLABLES, BETWEEN_CLUSTERS } boundary;

static bool is_boundary(const glow_layout *layout, const glowi_cell *cell, size_t glyph, boundary kind)
{
    if (glyph == cell->paragraph->glyph_end || kind == BETWEEN_CLUSTERS)
        return true;
    return kind == BETWEEN_WORDS
               ? glowi_char_of(layout, glyph)->flags & GLOWI_CHAR_MAY_BREAK
               : glowi_starts_syllable(layout, cell->paragraph, layout->glyphs.items[glyph].cluster);
}

/* Breaks at the last boundary that fits, going back from `at`. Returns the glyph that starts the next row, or
 * 0.
 */
static size_t break_at_last(glow_layout *layout, glowi_cell *cell, cut at, boundary kind)
{
    /* Each try costs the length of the row, so one is enough among clusters that take no room. */
    for (int64_t tried = INT64_MAX;; step_back(layout, cell, &at)) {
        size_t next = kind == BETWEEN_WORDS && cell->paragraph->has_invisible
                          ? try_break_in_ligature(layout, cell, at)
                          : 0;
        if (next || at.glyph == cell->glyph_start)
            return next;
        if (at.x == tried || !is_boundary(layout, cell, at.glyph, kind))
            continue;
        if (try_break(layout, cell, at))
            return at.glyph;
        tried = at.x;
    }
}

size_t glowi_wrap_cell(glow_layout *layout, glowi_cell *cell)
{
    if (take_short_paragraph(layout, cell))
        return cell->glyph_end;
    cut overflow = find_overflow(layout, cell, cell->room);
    if (overflow.glyph == cell->paragraph->glyph_end) {
        take_rest(layout, cell);
        if (cell->width <= cell->room)
            return overflow.glyph;
        while (overflow.glyph > cell->glyph_end)
            step_back(layout, cell, &overflow);
        if (overflow.glyph > cell->glyph_start)
            step_back(layout, cell, &overflow);
    }
    if (!glowi_find_breaks(layout, cell->paragraph))
        (void)glowi_fail_memory(&layout->fonts->failure);
    for (boundary kind = BETWEEN_WORDS; kind <= BETWEEN_CLUSTERS; kind++) {
        size_t next = break_at_last(layout, cell, overflow, kind);
        if (next)
            return next;
        layout->metrics.splits_word = true;
    }

    /* Even one cluster is too wide. What takes no room after it must not start a row of its own. */
    size_t next = cluster_end(layout, cell, cell->glyph_start);
    while (next < cell->paragraph->glyph_end && (is_blank(layout, next) || takes_no_room(layout, cell, next)))
        next = cluster_end(layout, cell, next);
    cell->tail_start = cell->tail_end = 0;
    end_cell(layout, cell, next);
    return next;
}

/* Keeps the longest start of the cell that leaves room for an ellipsis. */
static void ellipsize(glow_layout *layout, glowi_cell *cell)
{
    cut widest = find_overflow(layout, cell, cell->room);
    size_t like = layout->glyphs.items[widest.glyph - (widest.glyph > cell->glyph_start)].cluster;
    int width = glowi_shape_tail(layout, cell, like, true);
    cell->has_ellipsis = true;
    for (boundary kind = BETWEEN_SYLLABLES; kind <= BETWEEN_CLUSTERS; kind++) {
        int64_t most = cell->room - width;
        for (cut at = widest; at.glyph > cell->glyph_start; step_back(layout, cell, &at)) {
            if (at.x > most || is_blank(layout, at.glyph - 1) || !is_boundary(layout, cell, at.glyph, kind))
                continue;
            end_cell(layout, cell, at.glyph);
            if (cell->width <= cell->room)
                return;
            most = at.x - 1;
        }
    }
    /* An ellipsis alone would say less than whatever fits. */
    cell->has_ellipsis = false;
    cell->tail_start = cell->tail_end = 0;
    end_cell(layout, cell, GLOWI_MAX(widest.glyph, cluster_end(layout, cell, cell->glyph_start)));
}

void glowi_fit_cell(glow_layout *layout, glowi_cell *cell, bool uses_ellipsis)
{
    if (take_short_paragraph(layout, cell))
        return;
    if (find_overflow(layout, cell, uses_ellipsis ? cell->room : INT64_MAX).glyph ==
        cell->paragraph->glyph_end) {
        take_rest(layout, cell);
        if (cell->width <= cell->room || !uses_ellipsis)
            return;
    }
    layout->metrics.overflows = true;
    ellipsize(layout, cell);
}

void glowi_append_ellipsis(glow_layout *layout, glowi_cell *cell)
{
    glowi_cell whole = *cell;
    drop_blanks(layout, cell);
    if (cell->glyph_end > cell->glyph_start) {
        glowi_shape_tail(layout, cell, layout->glyphs.items[cell->glyph_end - 1].cluster, true);
        cell->has_ellipsis = true;
        end_cell(layout, cell, cell->glyph_end);
        if (cell->width <= cell->room)
            return;
    }
    *cell = whole;
    glowi_place_cell(layout, cell);
}

int glowi_measure_paragraph(glow_layout *layout, glowi_paragraph *paragraph)
{
    glowi_cell cell = {.paragraph = paragraph,
                       .start = paragraph->start,
                       .glyph_start = paragraph->glyph_start,
                       .placed_start = layout->placed.count,
                       .room = paragraph->column.room};
    if (find_overflow(layout, &cell, cell.room).glyph < paragraph->glyph_end)
        return GLOWI_MIN(cell.room, GLOWI_MAX_EXTENT) + 1;
    take_rest(layout, &cell);
    layout->placed.count = cell.placed_start;
    return cell.width;
}
