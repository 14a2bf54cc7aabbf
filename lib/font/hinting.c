#include "lib/font/hinting.h"

#include <stdlib.h>
#include <unictype.h>
#include FT_OUTLINE_H

/* Below the first size a regular stem is one pixel wide anyway. Above the second a pixel hardly shows. */
enum { SMALLEST_UNEVEN_SIZE = 12, LARGEST_UNEVEN_SIZE = 64 };

static bool is_whole_pixels(FT_Pos value)
{
    const FT_Pos tolerance = 3;
    return ((value + tolerance) & 63) <= 2 * tolerance;
}

/* Judged by some glyphs from all over the font. An ordinary font fails at the first. */
static bool is_on_grid(FT_Face face)
{
    enum { SAMPLES = 16 };
    const FT_Outline *outline = &face->glyph->outline;
    bool has_points = false;
    for (FT_Long glyph = 1; glyph < face->num_glyphs; glyph += 1 + face->num_glyphs / SAMPLES) {
        if (FT_Load_Glyph(face, (FT_UInt)glyph, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP))
            return false;
        for (int i = 0; i < outline->n_points; i++)
            if (!is_whole_pixels(outline->points[i].x) || !is_whole_pixels(outline->points[i].y))
                return false;
        has_points |= outline->n_points > 0;
    }
    return has_points;
}

/* In 64ths of a pixel, or -1 if the glyph cannot be loaded. */
static FT_Pos measure_width(FT_Face face, FT_UInt glyph, FT_Int32 flags)
{
    if (FT_Load_Glyph(face, glyph, flags | (FT_Int32)FT_LOAD_NO_BITMAP))
        return -1;
    FT_BBox box;
    FT_Outline_Get_CBox(&face->glyph->outline, &box);
    return box.xMax - box.xMin;
}

/* Hints that were made for gray, as Noto's and those of CFF fonts are, move points only up and down. In one
 * bit, a stem of 1.4 pixels then lights one column in some letters and two in others. The first few letters
 * tell; a font of icons has none. */
static bool hints_only_heights(FT_Face face)
{
    enum { SAMPLES = 6, ROUNDING = 2 };
    int count = 0;
    FT_UInt glyph;
    for (FT_ULong code = FT_Get_First_Char(face, &glyph); glyph && count < SAMPLES;
         code = FT_Get_Next_Char(face, code, &glyph)) {
        if (!uc_is_general_category_withtable((ucs4_t)code, UC_CATEGORY_MASK_L))
            continue;
        FT_Pos designed = measure_width(face, glyph, FT_LOAD_NO_HINTING);
        if (designed < 0 || labs(measure_width(face, glyph, FT_LOAD_TARGET_MONO) - designed) > ROUNDING)
            return false;
        count += designed > 0;
    }
    return count == SAMPLES;
}

/* The auto-hinter moves each glyph's edges on its own, which can part letters that join on the baseline. */
static bool has_cursive_letters(glowi_face *face)
{
    static const uint32_t letters[] = {0x0628, 0x0712, 0x07CA, 0x1820}; /* Arabic, Syriac, N'Ko, Mongolian */
    for (size_t i = 0; i < GLOWI_COUNT(letters); i++)
        if (glowi_charmap_find(&face->charmap, letters[i]))
            return true;
    return false;
}

glowi_hinting glowi_choose_hinting(const glowi_font *font)
{
    const glowi_font_key *key = &font->key;
    FT_Face face = key->face->freetype;
    if (!FT_IS_SCALABLE(face))
        return GLOWI_OWN_HINTS;
    if (is_on_grid(face))
        return GLOWI_NO_HINTS;
    bool is_bold = key->face->is_bold || key->weight >= GLOWI_WEIGHT_SEMIBOLD;
    bool may_be_uneven = key->format == GLOW_FORMAT_MONO && !font->is_color && !key->face->is_italic &&
                         !key->face->has_blank_letters && (key->size >= SMALLEST_UNEVEN_SIZE || is_bold) &&
                         key->size <= LARGEST_UNEVEN_SIZE;
    return may_be_uneven && !has_cursive_letters(key->face) && hints_only_heights(face) ? GLOWI_AUTO_HINTS
                                                                                        : GLOWI_OWN_HINTS;
}
