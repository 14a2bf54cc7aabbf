/* Shapes the runs of characters that share a font, a script and a direction. */
#include "lib/base/error.h"
#include "lib/font/separation.h"
#include "lib/text/layout.h"

#include <string.h>
#include <unictype.h>

enum { ELLIPSIS = 0x2026 };

static int letter_spacing(const glow_layout *layout, const glowi_char *character)
{
    int spacing = glowi_style_of(layout, character)->values.numbers[GLOW_LETTER_SPACING];
    return spacing && glowi_is_joined_script(character->script) ? 0 : spacing;
}

static glowi_run run_of(const glow_layout *layout, const glowi_char *character)
{
    const glowi_style *style = glowi_style_of(layout, character);
    return (glowi_run){.font = character->font,
                       .language = style->language,
                       .features = glowi_style_name(&style->values, GLOW_FEATURES),
                       .script = character->script,
                       .is_rtl = character->level & 1,
                       .has_tabular_digits = style->values.numbers[GLOW_TABULAR_DIGITS],
                       .is_spaced = letter_spacing(layout, character) != 0};
}

/* A change of level, inverse or underline does not end a run, so it keeps joins and kerning. */
static size_t run_end(const glow_layout *layout, const glowi_run *run, size_t start, size_t limit)
{
    const glowi_char *chars = layout->chars.items, *first = &chars[start];
    size_t end = start + 1;
    for (; end < limit && layout->codepoints.items[end] != '\t'; end++) {
        if (chars[end].font != first->font || chars[end].script != first->script ||
            chars[end].level != first->level)
            break;
        if (chars[end].style != chars[end - 1].style) {
            glowi_run next = run_of(layout, &chars[end]);
            if (!glowi_run_equals(run, &next))
                break;
        }
    }
    return end;
}

/* The room goes on the right of each cluster, so marks keep their places. However tight the spacing, a
 * cluster still moves the pen on: a row then holds no more clusters than pixels. */
static void space_letters(glow_layout *layout, size_t first, bool is_rtl)
{
    glowi_shaped *glyphs = layout->glyphs.items;
    for (size_t end = first; first < layout->glyphs.count; first = end) {
        const glowi_char *character = glowi_char_of(layout, first);
        int advance = 0;
        while (end < layout->glyphs.count && glowi_char_of(layout, end)->offset == character->offset)
            advance += glyphs[end++].advance;
        int spacing = GLOWI_MAX(letter_spacing(layout, character), GLOWI_MIN(1 - advance, 0));
        for (size_t i = first; i < end; i++)
            layout->chars.items[glyphs[i].cluster].spacing = (int16_t)spacing;
        glowi_shaped *rightmost = &glyphs[is_rtl ? first : end - 1];
        rightmost->advance = (int16_t)(rightmost->advance + spacing);
    }
}

static void add_ink(glowi_shaped *to, const glowi_shaped *glyph)
{
    to->left = (int16_t)GLOWI_MIN(to->left, glyph->left);
    to->right = (int16_t)GLOWI_MAX(to->right, glyph->right);
    to->top = (int16_t)GLOWI_MAX(to->top, glyph->top);
    to->bottom = (int16_t)GLOWI_MIN(to->bottom, glyph->bottom);
}

/* The box that holds the ink of any of the ten digits. */
static glowi_shaped find_digits_ink(glow_layout *layout, glowi_run run, uint32_t zero)
{
    uint32_t digits[10];
    for (uint32_t i = 0; i < 10; i++)
        digits[i] = zero + i;
    size_t first = layout->glyphs.count;
    run.is_rtl = false;
    glowi_shape(&run, &(glowi_span){digits, 0, 0, 10, 10}, &layout->glyphs);
    glowi_shaped all = {0};
    for (; layout->glyphs.count > first; layout->glyphs.count--)
        add_ink(&all, &layout->glyphs.items[layout->glyphs.count - 1]);
    return all;
}

/* Rows make room for their ink, so a tabular digit claims that of all ten. Otherwise an italic 5, which leans
 * further out than a 1, would move the clock that it ends. */
static void even_out_digits(glow_layout *layout, const glowi_run *run, size_t first)
{
    uint32_t zero = 0;
    glowi_shaped all = {0};
    for (size_t i = first; i < layout->glyphs.count; i++) {
        uint32_t codepoint = layout->codepoints.items[layout->glyphs.items[i].cluster];
        int value = uc_decimal_value(codepoint);
        if (value < 0 || !layout->glyphs.items[i].advance)
            continue;
        if (zero != codepoint - (uint32_t)value) {
            zero = codepoint - (uint32_t)value;
            all = find_digits_ink(layout, *run, zero);
        }
        add_ink(&layout->glyphs.items[i], &all);
    }
}

static void raise_glyphs(glow_layout *layout, size_t first)
{
    for (size_t i = first; layout->has_rise && i < layout->glyphs.count; i++) {
        glowi_shaped *glyph = &layout->glyphs.items[i];
        int rise = glowi_style_of(layout, glowi_char_of(layout, i))->rise;
        glyph->dy = (int16_t)(glyph->dy + rise);
        if (glyph->right > glyph->left) {
            glyph->top = (int16_t)(glyph->top + rise);
            glyph->bottom = (int16_t)(glyph->bottom + rise);
        }
    }
}

/* A space, whose width is settled when its row is. */
static void shape_tab(glow_layout *layout, size_t index)
{
    static const uint32_t space = ' ';
    glowi_char *character = &layout->chars.items[index];
    glowi_chain *chain = glowi_style_of(layout, character)->chain;
    glowi_font *font = glowi_chain_resolve(chain, &space, 1, character->script);
    character->font = font ? font : chain->box;
    glowi_shaped tab = {.id = glowi_font_find_glyph(character->font, ' '), .cluster = (uint32_t)index};
    if (!GLOWI_PUSH(layout->glyphs, tab))
        (void)glowi_fail_memory(&layout->fonts->failure);
}

static void shape_run(glow_layout *layout, const glowi_paragraph *paragraph, const glowi_run *run,
                      const glowi_span *span)
{
    size_t first = layout->glyphs.count;
    glowi_shape(run, span, &layout->glyphs);
    bool is_missing = run->font->key.source == &glowi_box_source;
    layout->has_boxes |= is_missing;
    layout->may_be_crowded |= run->font->key.format == GLOW_FORMAT_MONO && glowi_keeps_columns(run->font);
    if (paragraph->has_invisible)
        glowi_repair_clusters(layout, first, span->end);
    if (run->has_tabular_digits && !is_missing)
        even_out_digits(layout, run, first);
    if (run->is_spaced)
        space_letters(layout, first, run->is_rtl);
    raise_glyphs(layout, first);
    if (paragraph->has_invisible && (paragraph->needs_bidi || layout->glyphs.count > first))
        glowi_add_placeholders(layout, first, span->start, span->end);
}

void glowi_shape_paragraph(glow_layout *layout, glowi_paragraph *paragraph)
{
    glow_error *failure = &layout->fonts->failure;
    paragraph->glyph_start = layout->glyphs.count;
    bool is_one_run = glowi_choose_fonts(layout, paragraph);
    const glowi_char *chars = layout->chars.items;
    for (size_t start = paragraph->start, end; start < paragraph->end && !failure->status; start = end) {
        if (layout->codepoints.items[start] == '\t') {
            shape_tab(layout, start);
            end = start + 1;
            continue;
        }
        glowi_run run = run_of(layout, &chars[start]);
        end = is_one_run ? paragraph->end : run_end(layout, &run, start, paragraph->end);
        bool joins_next = end < paragraph->end && chars[end].flags & GLOWI_CHAR_IN_WORD;
        glowi_span span = {layout->codepoints.items,
                           chars[start].flags & GLOWI_CHAR_IN_WORD ? paragraph->start : start, start, end,
                           joins_next ? paragraph->end : end};
        size_t first = layout->glyphs.count;
        shape_run(layout, paragraph, &run, &span);
        if (start > paragraph->start)
            glowi_separate_runs(layout, paragraph, first);
    }
    paragraph->glyph_end = layout->glyphs.count;
    if (paragraph->ends_in_tab)
        shape_tab(layout, paragraph->read_end);
}

size_t glowi_split_ligature(glow_layout *layout, const glowi_paragraph *paragraph, size_t glyph,
                            size_t glyph_end, size_t index)
{
    glowi_shaped_array *glyphs = &layout->glyphs;
    glowi_span span = {layout->codepoints.items, paragraph->start, glyphs->items[glyph].cluster, index,
                       paragraph->end};
    glowi_run run = run_of(layout, &layout->chars.items[span.start]);
    size_t first = glyphs->count;
    shape_run(layout, paragraph, &run, &span);
    size_t second = glyphs->count;
    span.start = index;
    span.end = glowi_char_at(layout, paragraph, glyph_end);
    shape_run(layout, paragraph, &run, &span);
    size_t end = glyphs->count;
    glyphs->count = first;
    if (first == second || second == end || end - first > glyph_end - glyph)
        return 0;
    memcpy(&glyphs->items[glyph], &glyphs->items[first], (end - first) * sizeof *glyphs->items);
    for (size_t i = glyph + end - first; i < glyph_end; i++)
        glyphs->items[i] = glowi_placeholder(glyphs->items[i - 1].cluster);
    return glyph + second - first;
}

int glowi_shape_tail(glow_layout *layout, glowi_cell *cell, size_t like, bool is_ellipsis)
{
    static const uint32_t hyphen[] = {'-'}, ellipsis[] = {ELLIPSIS}, dots[] = {'.', '.', '.'};
    glowi_char tail = layout->chars.items[like];
    glowi_chain *chain = glowi_style_of(layout, &tail)->chain;
    const uint32_t *text = is_ellipsis ? ellipsis : hyphen;
    tail.font = glowi_chain_resolve(chain, text, 1, tail.script);
    /* The first font's own dots look better than another font's ellipsis. */
    if (is_ellipsis && chain->font_count && tail.font != chain->fonts[0] &&
        glowi_chain_resolve(chain, dots, 1, tail.script) == chain->fonts[0]) {
        text = dots;
        tail.font = chain->fonts[0];
    }
    layout->has_boxes |= !tail.font;
    tail.font = tail.font ? tail.font : chain->box;
    tail.level = is_ellipsis ? cell->paragraph->is_rtl : tail.level;
    tail.flags = GLOWI_CHAR_STARTS_GRAPHEME;
    tail.spacing = 0;

    cell->tail_start = cell->tail_end = layout->glyphs.count;
    if (!GLOWI_PUSH(layout->chars, tail)) {
        (void)glowi_fail_memory(&layout->fonts->failure);
        return 0;
    }
    glowi_run run = run_of(layout, &tail);
    size_t length = text == dots ? GLOWI_COUNT(dots) : 1;
    glowi_shape(&run, &(glowi_span){text, 0, 0, length, length}, &layout->glyphs);
    int width = 0;
    for (; cell->tail_end < layout->glyphs.count; cell->tail_end++) {
        layout->glyphs.items[cell->tail_end].cluster = (uint32_t)layout->chars.count - 1;
        width += layout->glyphs.items[cell->tail_end].advance;
    }
    raise_glyphs(layout, cell->tail_start);
    return width;
}
