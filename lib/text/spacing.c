/* Letters that touch in one bit, where lib/font/separation.c cannot part them: between two runs, and in a
 * fixed-width font. */
#include "lib/font/separation.h"
#include "lib/text/layout.h"

bool glowi_is_joined_script(hb_script_t script)
{
    static const hb_script_t joined[] = {HB_SCRIPT_ARABIC,  HB_SCRIPT_SYRIAC,     HB_SCRIPT_MONGOLIAN,
                                         HB_SCRIPT_NKO,     HB_SCRIPT_DEVANAGARI, HB_SCRIPT_BENGALI,
                                         HB_SCRIPT_GURMUKHI};
    for (size_t i = 0; i < GLOWI_COUNT(joined); i++)
        if (script == joined[i])
            return true;
    return false;
}

/* Box-drawing characters and block elements must meet, and so must letters that the user drew closer. */
static bool may_be_moved(const glow_layout *layout, size_t index)
{
    uint32_t codepoint = layout->codepoints.items[index];
    const glowi_style *style = glowi_style_of(layout, &layout->chars.items[index]);
    return style->chain->key.format == GLOW_FORMAT_MONO && style->values.numbers[GLOW_LETTER_SPACING] >= 0 &&
           (codepoint < 0x2500 || codepoint > 0x259F);
}

static bool should_be_apart(const glow_layout *layout, size_t before, size_t after)
{
    const glowi_char *one = &layout->chars.items[before], *other = &layout->chars.items[after];
    if (!glowi_needs_separation(one->font) && !glowi_needs_separation(other->font))
        return false;
    bool are_joined = one->script == other->script && one->flags & other->flags & GLOWI_CHAR_IN_SCRIPT &&
                      glowi_is_joined_script(one->script);
    return one->level == other->level && one->offset != other->offset && !are_joined &&
           may_be_moved(layout, before) && may_be_moved(layout, after);
}

/* The dark columns on each side of a grapheme's ink. They are negative where ink sticks out. */
typedef struct margins {
    int left, right;
} margins;

static margins measure_margins(const glowi_shaped *glyphs, size_t count, bool is_rtl)
{
    int pen = 0, left = INT16_MAX, right = INT16_MIN;
    for (size_t i = 0; i < count; i++) {
        const glowi_shaped *glyph = &glyphs[is_rtl ? count - 1 - i : i];
        if (glyph->left < glyph->right) {
            left = GLOWI_MIN(left, pen + glyph->left);
            right = GLOWI_MAX(right, pen + glyph->right);
        }
        pen += glyph->advance;
    }
    return (margins){left, pen - right};
}

void glowi_separate_runs(glow_layout *layout, const glowi_paragraph *paragraph, size_t first_glyph)
{
    glowi_shaped *glyphs = layout->glyphs.items;
    if (first_glyph == paragraph->glyph_start || first_glyph == layout->glyphs.count ||
        !should_be_apart(layout, glyphs[first_glyph - 1].cluster, glyphs[first_glyph].cluster))
        return;
    size_t start = first_glyph - 1, end = first_glyph + 1;
    while (start > paragraph->glyph_start &&
           glowi_char_of(layout, start - 1)->offset == glowi_char_of(layout, start)->offset)
        start--;
    while (end < layout->glyphs.count &&
           glowi_char_of(layout, end)->offset == glowi_char_of(layout, end - 1)->offset)
        end++;
    bool is_rtl = glowi_char_of(layout, first_glyph)->level & 1;
    margins before = measure_margins(glyphs + start, first_glyph - start, is_rtl);
    margins after = measure_margins(glyphs + first_glyph, end - first_glyph, is_rtl);
    int gap = is_rtl ? after.right + before.left : before.right + after.left;
    /* The room goes on the last glyph of the left grapheme, so that marks keep their places. */
    glowi_shaped *widened = &glyphs[is_rtl ? first_glyph : first_glyph - 1];
    if (gap < 1)
        widened->advance = glowi_shaped_measure(widened->advance + 1 - gap);
}

static bool are_crowded(const glow_layout *layout, const glowi_placed *left, const glowi_placed *right)
{
    const glowi_shaped *one = &layout->glyphs.items[left->glyph],
                       *other = &layout->glyphs.items[right->glyph];
    glowi_font *font = glowi_char_of(layout, left->glyph)->font;
    return font == glowi_char_of(layout, right->glyph)->font && glowi_keeps_columns(font) && one->advance &&
           other->advance && one->cluster != other->cluster && !glowi_char_of(layout, left->glyph)->spacing &&
           glowi_find_push(font, one, other) > 0;
}

const glowi_font *glowi_find_crowded_font(glow_layout *layout)
{
    const glowi_placed *placed = layout->placed.items;
    size_t cell_count = layout->rows.count ? layout->rows.items[layout->rows.count - 1].cell_end : 0;
    const glowi_font *found = NULL;
    for (const glowi_cell *cell = layout->cells.items; cell_count-- > 0 && !found; cell++)
        for (size_t i = cell->placed_start + 1; i < cell->placed_end && !found; i++)
            if (are_crowded(layout, &placed[i - 1], &placed[i]))
                found = glowi_char_of(layout, placed[i].glyph)->font;
    /* A glyph that cannot be drawn is for the draw to report. */
    glowi_stack_take_failure(layout->fonts, NULL);
    return found;
}
