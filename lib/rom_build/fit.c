#include "lib/rom_build/fit.h"

#include "lib/base/array.h"
#include "lib/rom/map_object.h"

#include <unictype.h>
#include <uninorm.h>

static int clamp(int value, int low, int high)
{
    return GLOWI_MAX(low, GLOWI_MIN(value, high));
}

static bool is_mark(uint32_t codepoint)
{
    return uc_is_general_category_withtable(codepoint, UC_CATEGORY_MASK_Mn | UC_CATEGORY_MASK_Me);
}

/* Whether an Arabic form joins its neighbour on the side where forms of `side_tag` do. */
static bool joins(uint32_t codepoint, int side_tag)
{
    const uint32_t tatweel = 0x0640;
    ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];
    int tag;
    if (uc_decomposition(codepoint, &tag, parts) < 0)
        return codepoint == tatweel;
    return tag == side_tag || tag == UC_DECOMP_MEDIAL;
}

int glowi_fit_width(const glowi_table *table, uint32_t codepoint)
{
    glowi_format format = table->format;
    bool needs_gap = format.advance <= format.width && table->language == GLOWI_LANGUAGE_ANY &&
                     format.width > 1 && codepoint != '_' && !is_mark(codepoint);
    return format.width - needs_gap;
}

/* Makes the ink reach at most `above` rows over the baseline and `below` under it. */
static void squeeze_rows(glowi_ink *ink, int above, int below)
{
    int hanging = clamp(ink->height - ink->top, 0, ink->height);
    glowi_ink_shorten(ink, ink->height - hanging, ink->height, ink->height - ink->top - below);
    int lift = GLOWI_MAX(0, ink->height - ink->top - below);
    ink->top += lift;

    int height = ink->height;
    glowi_ink_shorten(ink, 0, clamp(ink->top, 0, height), ink->top - above);
    ink->top = GLOWI_MIN(above, ink->top - (height - ink->height));
}

/* Shrinks a font that has no smaller size, so that like letters come out equally tall. */
static void reduce(const glowi_fitting *fitting, glowi_ink *ink)
{
    int from = fitting->capital, to = fitting->wanted_capital;
    int bottom = ink->top - ink->height;
    int new_top = ink->top > from + 1 ? ink->top - (from - to) - 1
                  : ink->top >= from  ? to
                                      : (ink->top * to + from / 3) / from;
    if (bottom < 0) {
        squeeze_rows(ink, GLOWI_MAX(new_top, 0), -bottom);
        return;
    }
    int new_bottom = (bottom * to + from / 2) / from;
    glowi_ink_shorten(ink, 0, ink->height,
                      ink->height - GLOWI_MAX(new_top - new_bottom, GLOWI_MIN(ink->height, 3)));
    ink->top = GLOWI_MAX(new_top, ink->height);
}

static void fit_rows(int rows, int baseline, bool is_free, glowi_ink *ink)
{
    /* A small thing that sticks out, such as a mark or a low line, is better moved than squeezed. */
    if (!is_free && ink->top > 0 && ink->top - ink->height <= 0)
        squeeze_rows(ink, baseline, rows - baseline);
    glowi_ink_shorten(ink, 0, ink->height, ink->height - rows);
    ink->top = clamp(ink->top, ink->height - (rows - baseline), baseline);
}

/* Returns the first column, and sets the advance. */
static int place_proportional(const glowi_fitting *fitting, uint32_t codepoint, glowi_ink *ink)
{
    bool joins_right = joins(codepoint, UC_DECOMP_FINAL), joins_left = joins(codepoint, UC_DECOMP_INITIAL);
    if (fitting->is_monospaced || is_mark(codepoint) || ink->advance > GLOWI_CELL_MAX) {
        ink->advance = ink->width + !joins_right;
        return 0;
    }
    int x = joins_left ? 0 : clamp(ink->left, 0, GLOWI_CELL_MAX - ink->width);
    int end = x + ink->width;
    ink->advance = joins_right ? end : GLOWI_MAX(end + (x == 0), ink->advance + x - ink->left);
    return x;
}

static int place_fixed(const glowi_table *table, uint32_t codepoint, const glowi_ink *ink)
{
    int width = table->format.width;
    if (is_mark(codepoint) && ink->left < 0)
        return ink->left + width; /* It was drawn to hang over the letter before it. */
    if (ink->advance == table->format.advance || table->language != GLOWI_LANGUAGE_ANY)
        return ink->left + GLOWI_MAX(0, width - ink->advance) / 2;
    return (width - ink->width) / 2;
}

void glowi_fit(const glowi_table *table, const glowi_fitting *fitting, uint32_t codepoint, glowi_ink *ink,
               glowi_bitmap *bitmap)
{
    glowi_format format = table->format;
    *bitmap = (glowi_bitmap){0};
    if (ink->width == 0) {
        bitmap->advance =
            (uint16_t)clamp(fitting->is_monospaced ? ink->advance / 2 : ink->advance, 1, format.width);
        return;
    }
    if (fitting->needs_bold)
        glowi_ink_embolden(ink);
    glowi_ink_narrow(ink, glowi_fit_width(table, codepoint));
    if (fitting->capital > fitting->wanted_capital)
        reduce(fitting, ink);
    bool is_free = is_mark(codepoint) || table->language != GLOWI_LANGUAGE_ANY;
    fit_rows(glowi_slot_rows(format), fitting->baseline, is_free, ink);

    int x = format.advance ? place_fixed(table, codepoint, ink) : place_proportional(fitting, codepoint, ink);
    x = clamp(x, 0, format.width - ink->width);
    for (int i = 0; i < ink->width; i++)
        bitmap->columns[x + i] = (uint16_t)(ink->columns[i] << (fitting->baseline - ink->top));
    bitmap->advance = (uint16_t)clamp(ink->advance, 1, format.width);
}
