/* Fonts from FreeType: their sizes, and which characters they have. */
#include "lib/font/freetype_font.h"

#include "lib/font/hinting.h"
#include "lib/font/shaper.h"
#include "lib/font/stack.h"

#include <hb-ot.h>
#include <math.h>
#include <string.h>
#include <unictype.h>
#include <uninorm.h>
#include FT_BDF_H
#include FT_MULTIPLE_MASTERS_H

static int strike_size(FT_Face face, int index)
{
    const FT_Bitmap_Size *strike = &face->available_sizes[index];
    int size = glowi_round_pixels(strike->y_ppem), height = strike->height;
    /* Without PIXEL_SIZE, FreeType goes by a size in points, which many BDF files get wrong. */
    BDF_PropertyRec stated;
    bool is_stated = FT_IS_SFNT(face) || !FT_Get_BDF_Property(face, "PIXEL_SIZE", &stated);
    bool is_plausible = height <= 0 || (4 * size >= 3 * height && 4 * size <= 5 * height);
    return GLOWI_MAX(size > 0 && (is_stated || is_plausible) ? size : height, 1);
}

/* The strike whose multiple, up to `most_times`, comes nearest to `wanted` from below; else the smallest. */
static int choose_strike(FT_Face face, int wanted, int most_times, int *scale)
{
    int best = 0, best_score = INT32_MIN;
    for (int i = 0; i < face->num_fixed_sizes; i++) {
        int size = strike_size(face, i), times = GLOWI_MIN(wanted / size, most_times);
        int score = times ? size * times * 1024 - times : -size;
        if (score > best_score) {
            best = i;
            best_score = score;
            *scale = GLOWI_MAX(times, 1);
        }
    }
    return best;
}

int glowi_freetype_native_size(const glowi_face *face, int near)
{
    int scale;
    if (FT_IS_SCALABLE(face->freetype) || FT_HAS_COLOR(face->freetype))
        return near;
    return strike_size(face->freetype, choose_strike(face->freetype, near, 1, &scale));
}

static FT_Error move_axes(glowi_face *face, const float *axis_values)
{
    size_t size = face->axis_count * sizeof *axis_values;
    if (memcmp(face->current_axis_values, axis_values, size) == 0)
        return 0;
    FT_Fixed values[GLOWI_MAX_AXES];
    for (unsigned i = 0; i < face->axis_count; i++)
        values[i] = (FT_Fixed)(axis_values[i] * 65536);
    FT_Error code = FT_Set_Var_Design_Coordinates(face->freetype, face->axis_count, values);
    /* After a failure the axes could be anywhere, and NaN is no font's value. */
    for (unsigned i = 0; i < face->axis_count; i++)
        face->current_axis_values[i] = code ? NAN : axis_values[i];
    return code;
}

FT_Error glowi_freetype_activate(glowi_font *font)
{
    glowi_face *face = font->key.face;
    if (face->current_font == font)
        return 0;
    FT_Error code = move_axes(face, font->axis_values);
    if (!code)
        code = FT_IS_SCALABLE(face->freetype) ? FT_Set_Pixel_Sizes(face->freetype, 0, (FT_UInt)font->key.size)
                                              : FT_Select_Size(face->freetype, font->strike);
    face->current_font = code ? NULL : font;
    return code;
}

/* How far the axes move the ascender or the descender. FreeType's own figures drift with each move. */
static long variation_of(const glowi_font *font, hb_ot_metrics_tag_t metric)
{
    return lroundf(hb_ot_metrics_get_variation(font->shaper, metric));
}

static void find_line(glowi_font *font)
{
    const glowi_face *face = font->key.face;
    const FT_Size_Metrics *metrics = &face->freetype->size->metrics;
    bool is_scalable = FT_IS_SCALABLE(face->freetype);
    FT_Pos above = metrics->ascender, below = metrics->descender;
    if (is_scalable) {
        above = FT_MulFix(face->ascender + variation_of(font, HB_OT_METRICS_TAG_HORIZONTAL_ASCENDER),
                          metrics->y_scale);
        below = FT_MulFix(face->descender + variation_of(font, HB_OT_METRICS_TAG_HORIZONTAL_DESCENDER),
                          metrics->y_scale);
    }
    font->ascent = GLOWI_MAX(glowi_round_pixels(above), 1) * font->scale;
    font->descent = GLOWI_MAX(glowi_round_pixels(-below), 0) * font->scale;

    /* Many fonts leave room for their tallest script. Rows are scarce, and a line that needs more gets it. */
    int tallest = is_scalable ? (font->key.size * 12 + 5) / 10 : font->key.size;
    int height = font->ascent + font->descent;
    if ((is_scalable || font->is_color) && height > tallest) {
        font->descent = (font->descent * tallest + height / 2) / height;
        font->ascent = tallest - font->descent;
    }
}

static glow_status open_font(glowi_font *font, glow_error *error)
{
    const glowi_face *face = font->key.face;
    font->name = face->name;
    font->is_color = FT_HAS_COLOR(face->freetype);
    glow_status status =
        glowi_face_find_axis_values(face, font->key.variations, font->key.weight, font->axis_values, error);
    if (status)
        return status;
    if (face->axis_count)
        hb_font_set_var_coords_design(font->shaper, font->axis_values, face->axis_count);
    /* Colour strikes are resampled, so take the largest. Others stay sharp, at whole multiples. */
    if (!FT_IS_SCALABLE(face->freetype))
        font->strike = choose_strike(face->freetype, font->is_color ? GLOWI_MAX_GLYPH_SIDE : font->key.size,
                                     font->is_color ? 1 : font->key.size, &font->scale);
    FT_Error code = glowi_freetype_activate(font);
    if (code)
        return glowi_font_file_fail(&face->file, code, error);
    find_line(font);
    font->hinting = glowi_choose_hinting(font);
    return GLOW_OK;
}

static void measure_line(glowi_font *font, int *ascent, int *descent)
{
    *ascent = font->ascent;
    *descent = font->descent;
}

static uint32_t find_glyph(glowi_font *font, uint32_t codepoint)
{
    return glowi_charmap_find(&font->key.face->charmap, codepoint);
}

/* HarfBuzz makes any space from the plain one, and takes a letter apart if the font has only its pieces. */
static bool has_character(glowi_font *font, uint32_t codepoint)
{
    if (glowi_font_find_glyph(font, codepoint) || glowi_is_invisible(codepoint))
        return true;
    if (uc_is_general_category_withtable(codepoint, UC_CATEGORY_MASK_Zs))
        return codepoint != 0x1680 && find_glyph(font, ' ');
    ucs4_t pieces[UC_DECOMPOSITION_MAX_LENGTH];
    int count = uc_canonical_decomposition(codepoint, pieces);
    return count == 2 && has_character(font, pieces[0]) && find_glyph(font, pieces[1]);
}

static bool covers(glowi_font *font, const uint32_t *codepoints, size_t count)
{
    bool has_blank = false;
    for (size_t i = 0; i < count; i++)
        if (!has_character(font, codepoints[i]))
            return false;
    for (size_t i = 0; i < count && !has_blank; i++)
        has_blank = glowi_font_leaves_blank(font, codepoints[i]);
    /* A blank may only stand in for what shaping puts there, as the two letters of a flag do. */
    return !has_blank ||
           (font->key.face->has_substitutions && glowi_try_shaping(font, codepoints, count).glyph_count);
}

const glowi_font_source glowi_freetype_source = {.kind = GLOW_SOURCE_FREETYPE,
                                                 .open = open_font,
                                                 .find_glyph = find_glyph,
                                                 .covers = covers,
                                                 .measure_line = measure_line,
                                                 .measure = glowi_freetype_measure,
                                                 .render = glowi_freetype_render};
