/* Glyphs from FreeType: outlines, bitmap strikes and colour emoji. */
#include "lib/font/freetype_font.h"
#include "lib/font/separation.h"
#include "lib/font/stack.h"

#include FT_ADVANCES_H
#include FT_BBOX_H
#include FT_COLOR_H
#include FT_OUTLINE_H

/* Up to this size a pixel more or less decides what fits, so one-bit glyphs are measured from
 * their pixels. */
enum { LARGEST_MEASURED_BY_PIXELS = 32 };

/* An outline that enters a pixel by no more than this many 64ths leaves it at level 0. */
enum { UNLIT_SLIVER = 2 };

static bool is_one_bit(const glowi_font *font)
{
    return font->key.format == GLOW_FORMAT_MONO;
}

/* Steps through a glyph that is made of coloured outlines (COLR version 0). Start with a zeroed iterator. */
static bool next_layer(const glowi_font *font, uint32_t glyph, FT_LayerIterator *layers, FT_UInt *layer)
{
    FT_UInt color;
    return font->is_color && FT_Get_Color_Glyph_Layer(font->key.face->freetype, glyph, layer, &color, layers);
}

static bool has_layers(const glowi_font *font, uint32_t glyph)
{
    FT_UInt layer;
    return next_layer(font, glyph, &(FT_LayerIterator){0}, &layer);
}

/* The auto-hinter fills in the gaps of a dense ideograph. In a font that has ideographs, they are the glyphs
 * that are a whole em wide, as its kana are. */
static bool is_ideograph(const glowi_font *font, uint32_t glyph)
{
    glowi_face *face = font->key.face;
    FT_Fixed advance;
    return glowi_charmap_find(&face->charmap, 0x4E00) &&
           !FT_Get_Advance(face->freetype, glyph, FT_LOAD_NO_SCALE, &advance) &&
           advance >= face->freetype->units_per_EM;
}

static FT_Int32 load_flags(const glowi_font *font, uint32_t glyph)
{
    /* FreeType cannot draw SVG or COLR version 1. Without FT_LOAD_COLOR it gives their plain outlines. */
    if (font->is_color && (FT_HAS_FIXED_SIZES(font->key.face->freetype) || has_layers(font, glyph)))
        return FT_LOAD_TARGET_LIGHT | FT_LOAD_COLOR;
    FT_Int32 flags = is_one_bit(font) ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_LIGHT;
    if (font->hinting == GLOWI_AUTO_HINTS && !is_ideograph(font, glyph))
        return flags | (FT_Int32)FT_LOAD_FORCE_AUTOHINT;
    return font->hinting == GLOWI_NO_HINTS ? flags | (FT_Int32)FT_LOAD_NO_HINTING : flags;
}

static void restyle_outline(const glowi_font *font, FT_GlyphSlot slot)
{
    if (font->key.embolden) {
        /* Whole pixels, and only sideways, so that hinted edges stay sharp. */
        FT_Pos strength = (FT_Pos)GLOWI_MAX((font->key.size + 10) / 20, 1) * 64;
        FT_Outline_EmboldenXY(&slot->outline, strength, 0);
        slot->advance.x += slot->advance.x ? strength : 0;
    }
    if (font->key.slant)
        FT_Outline_Transform(&slot->outline, &(FT_Matrix){0x10000, 0x10000 / 5, 0, 0x10000});
}

FT_Error glowi_freetype_load(glowi_font *font, uint32_t glyph, FT_Int32 flags)
{
    FT_Face face = font->key.face->freetype;
    FT_Error code = glowi_freetype_activate(font);
    if (!code)
        code = FT_Load_Glyph(face, glyph, flags);
    if (code)
        return code;
    if (GLOWI_MAX(face->glyph->bitmap.width, face->glyph->bitmap.rows) > GLOWI_MAX_GLYPH_SIDE)
        return FT_Err_Raster_Overflow;
    /* The auto-hinter fits each advance to its letter, unless the font declares that it has columns. */
    if (flags & FT_LOAD_FORCE_AUTOHINT && font->key.face->is_fixed_width &&
        face->glyph->format == FT_GLYPH_FORMAT_OUTLINE)
        face->glyph->advance.x = (face->glyph->linearHoriAdvance + 0x8000) / 0x10000 * 64;
    if (face->glyph->format == FT_GLYPH_FORMAT_OUTLINE && !has_layers(font, glyph))
        restyle_outline(font, face->glyph);
    return 0;
}

/* HarfBuzz also asks about glyphs that no font has, such as 65535 for one that an AAT ligature deleted. */
static bool is_absent(const glowi_font *font, uint32_t glyph)
{
    return glyph >= (FT_ULong)font->key.face->freetype->num_glyphs;
}

static uint8_t level_at(const glowi_font *font, const FT_Bitmap *bitmap, int x, int y)
{
    const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
    unsigned coverage;
    switch (bitmap->pixel_mode) {
    case FT_PIXEL_MODE_MONO:
        return (uint8_t)((row[x / 8] >> (7 - x % 8) & 1) * GLOW_LEVEL_MAX);
    case FT_PIXEL_MODE_GRAY2:
        coverage = (row[x / 4] >> (6 - x % 4 * 2) & 3) * 85U;
        break;
    case FT_PIXEL_MODE_GRAY4:
        coverage = (row[x / 2] >> (4 - x % 2 * 4) & 15) * 17U;
        break;
    default:
        coverage = row[x];
    }
    if (is_one_bit(font))
        return coverage >= 128 ? GLOW_LEVEL_MAX : 0;
    return (uint8_t)((coverage * GLOW_LEVEL_MAX + 127) / 255);
}

static int resize(int value, int to, int from)
{
    return (int)(((int64_t)value * to + (value < 0 ? -from : from) / 2) / from);
}

/* The slot's bitmap as it will be drawn. An emoji is as tall as the size, so that it fits a tight line. */
static glowi_extents bitmap_extents(const glowi_font *font, FT_GlyphSlot slot, bool is_emoji)
{
    const FT_Size_Metrics *strike = &slot->face->size->metrics;
    int height =
        GLOWI_MAX(glowi_round_pixels(strike->ascender - strike->descender), GLOWI_MAX(strike->y_ppem, 1));
    int to = is_emoji ? font->key.size : 1, from = is_emoji ? height : 1;
    return (glowi_extents){.advance = resize(glowi_round_pixels(slot->advance.x), to, from),
                           .left = resize(slot->bitmap_left, to, from),
                           .top = resize(slot->bitmap_top, to, from),
                           .width = resize((int)slot->bitmap.width, to, from),
                           .height = resize((int)slot->bitmap.rows, to, from),
                           .is_blank = !slot->bitmap.width || !slot->bitmap.rows};
}

/* An emoji font's space has no bitmap, but its advance is in the same large strike. */
static bool is_emoji_bitmap(FT_GlyphSlot slot)
{
    return slot->format == FT_GLYPH_FORMAT_BITMAP &&
           (slot->bitmap.pixel_mode == FT_PIXEL_MODE_BGRA ||
            (FT_HAS_COLOR(slot->face) && !FT_IS_SCALABLE(slot->face) && !slot->bitmap.rows));
}

static glow_status copy_bitmap(const glowi_font *font, FT_GlyphSlot slot, bool is_emoji, glowi_raster *raster,
                               glow_error *error)
{
    glowi_extents box = bitmap_extents(font, slot, is_emoji);
    glow_status status = glowi_raster_begin(raster, box.width, box.height, error);
    if (status)
        return status;
    raster->advance = box.advance;
    raster->left = box.left;
    raster->top = box.top;
    if (slot->bitmap.pixel_mode == FT_PIXEL_MODE_BGRA)
        return glowi_color_glyph_convert(&slot->bitmap, font->key.format, raster, &font->stack->native_raster,
                                         error);
    for (int y = 0; y < box.height; y++)
        for (int x = 0; x < box.width; x++)
            glowi_raster_row(raster, y)[x] = level_at(font, &slot->bitmap, x, y);
    return GLOW_OK;
}

static glow_status render_slot(glowi_font *font, FT_Int32 flags, glowi_raster *raster, glow_error *error)
{
    FT_GlyphSlot slot = font->key.face->freetype->glyph;
    if (is_emoji_bitmap(slot))
        return copy_bitmap(font, slot, true, raster, error);
    if (slot->format == FT_GLYPH_FORMAT_OUTLINE) {
        bool is_mono = is_one_bit(font) && !(flags & FT_LOAD_COLOR);
        FT_Error code = FT_Render_Glyph(slot, is_mono ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL);
        return code ? glowi_font_file_fail(&font->key.face->file, code, error)
                    : copy_bitmap(font, slot, false, raster, error);
    }
    glowi_raster *native = &font->stack->native_raster;
    glow_status status = copy_bitmap(font, slot, false, native, error);
    return status ? status : glowi_raster_restyle(native, glowi_font_restyling(font), raster, error);
}

glow_status glowi_freetype_render(glowi_font *font, uint32_t glyph, glowi_raster *raster, glow_error *error)
{
    FT_Int32 flags = load_flags(font, glyph);
    FT_Error code = glowi_freetype_load(font, glyph, flags);
    return code ? glowi_font_file_fail(&font->key.face->file, code, error)
                : render_slot(font, flags, raster, error);
}

glow_status glowi_freetype_render_design(glowi_font *font, uint32_t glyph, int size, glowi_raster *raster,
                                         glow_error *error)
{
    FT_GlyphSlot slot = font->key.face->freetype->glyph;
    FT_Error code = glowi_freetype_load(font, glyph, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP);
    if (!code) {
        FT_Fixed scale = FT_DivFix(size, font->key.size);
        FT_Outline_Transform(&slot->outline, &(FT_Matrix){scale, 0, 0, scale});
        slot->advance.x = FT_MulFix(slot->advance.x, scale);
        code = FT_Render_Glyph(slot, FT_RENDER_MODE_MONO);
    }
    return code ? glowi_font_file_fail(&font->key.face->file, code, error)
                : copy_bitmap(font, slot, false, raster, error);
}

/* Grows `box`, which starts with its minimum above its maximum, to take in the slot's outline. */
static void add_outline(FT_GlyphSlot slot, FT_BBox *box)
{
    FT_BBox own;
    if (slot->format == FT_GLYPH_FORMAT_OUTLINE && !FT_Outline_Get_BBox(&slot->outline, &own) &&
        own.xMin < own.xMax && own.yMin < own.yMax)
        *box = (FT_BBox){GLOWI_MIN(box->xMin, own.xMin), GLOWI_MIN(box->yMin, own.yMin),
                         GLOWI_MAX(box->xMax, own.xMax), GLOWI_MAX(box->yMax, own.yMax)};
}

/* The pixels from `least` to `most` that can be lit: in one bit, those whose centres are covered. */
static void find_lit_span(FT_Pos least, FT_Pos most, bool is_mono, int *first, int *end)
{
    FT_Pos sliver = is_mono ? 31 : UNLIT_SLIVER;
    /* FreeType keeps a stroke that passes between two centres from dropping out. */
    if (most - least <= 64)
        sliver = 0;
    *first = glowi_round_pixels(least + sliver - 32);
    *end = glowi_round_pixels(most - sliver + 31);
}

static FT_Error measure_outline(glowi_font *font, uint32_t glyph, FT_Int32 flags, glowi_extents *extents)
{
    FT_GlyphSlot slot = font->key.face->freetype->glyph;
    *extents = (glowi_extents){.advance = glowi_round_pixels(slot->advance.x)};
    FT_BBox box = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};
    FT_LayerIterator layers = {0};
    FT_UInt layer;
    if (!has_layers(font, glyph))
        add_outline(slot, &box);
    while (next_layer(font, glyph, &layers, &layer)) {
        FT_Error code = FT_Load_Glyph(slot->face, layer, FT_LOAD_TARGET_LIGHT);
        if (code)
            return code;
        add_outline(slot, &box);
    }
    extents->is_blank = box.xMin > box.xMax;
    if (extents->is_blank)
        return 0;
    bool is_mono = is_one_bit(font) && !(flags & FT_LOAD_COLOR);
    int right, bottom;
    find_lit_span(box.xMin, box.xMax, is_mono, &extents->left, &right);
    find_lit_span(box.yMin, box.yMax, is_mono, &bottom, &extents->top);
    extents->width = right - extents->left;
    extents->height = extents->top - bottom;
    return 0;
}

static glow_status measure_bitmap(glowi_font *font, glowi_extents *extents, glow_error *error)
{
    FT_GlyphSlot slot = font->key.face->freetype->glyph;
    if (is_emoji_bitmap(slot)) {
        *extents = bitmap_extents(font, slot, true);
        return GLOW_OK;
    }
    glowi_raster *native = &font->stack->native_raster;
    glow_status status = copy_bitmap(font, slot, false, native, error);
    if (!status)
        *extents = glowi_raster_measure(native, glowi_font_restyling(font));
    return status;
}

static glow_status measure_pixels(glowi_font *font, uint32_t glyph, glowi_extents *extents, glow_error *error)
{
    glow_status status = glowi_freetype_render(font, glyph, &font->stack->raster, error);
    if (!status) {
        *extents = glowi_raster_measure(&font->stack->raster, (glowi_restyling){.scale = 1});
        /* It has an outline, even if that lights no pixel at this size. */
        extents->is_blank = false;
    }
    return status;
}

/* With one pixel between letters, two do not show where a word ends, so the slot's space is rounded up. */
static bool is_cramped_space(glowi_font *font, uint32_t glyph, int advance)
{
    const FT_Fixed two_pixels_and_a_bit = (2 << 16) + (1 << 12);
    return advance == 2 && glowi_needs_separation(font) && glyph == glowi_font_find_glyph(font, ' ') &&
           font->key.face->freetype->glyph->linearHoriAdvance > two_pixels_and_a_bit;
}

glow_status glowi_freetype_measure(glowi_font *font, uint32_t glyph, glowi_extents *extents,
                                   glow_error *error)
{
    *extents = (glowi_extents){.is_blank = true};
    if (is_absent(font, glyph))
        return GLOW_OK;
    FT_GlyphSlot slot = font->key.face->freetype->glyph;
    FT_Int32 flags = load_flags(font, glyph);
    /* An emoji's PNG is left packed. */
    FT_Error code = glowi_freetype_load(font, glyph,
                                        flags | (font->is_color ? (FT_Int32)FT_LOAD_BITMAP_METRICS_ONLY : 0));
    if (!code && font->is_color && slot->format == FT_GLYPH_FORMAT_BITMAP && !is_emoji_bitmap(slot))
        code = glowi_freetype_load(font, glyph, flags);
    if (!code && slot->format == FT_GLYPH_FORMAT_BITMAP)
        return measure_bitmap(font, extents, error);
    if (!code)
        code = measure_outline(font, glyph, flags, extents);
    if (code)
        return glowi_font_file_fail(&font->key.face->file, code, error);
    if (extents->is_blank && is_cramped_space(font, glyph, extents->advance))
        extents->advance++;
    if (is_one_bit(font) && font->key.size <= LARGEST_MEASURED_BY_PIXELS && !extents->is_blank)
        return measure_pixels(font, glyph, extents, error);
    return GLOW_OK;
}
