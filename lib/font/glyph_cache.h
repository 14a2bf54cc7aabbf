/* Glyphs' measures, and their bitmaps ready to blend. A failure gives an empty glyph and is kept in the
 * stack, since HarfBuzz's callbacks cannot pass it on. */
#ifndef LIB_FONT_GLYPH_CACHE_H
#define LIB_FONT_GLYPH_CACHE_H

#include "lib/base/coverage.h"
#include "lib/font/font.h"

/* The box holds all the glyph's ink. Its members mean what glowi_extents' do. */
typedef struct glowi_glyph {
    uint32_t font_serial, id;
    int16_t advance;
    int16_t left, top;
    int16_t width, height;
    bool is_blank;
    uint8_t coverage[]; /* 0-15, in rows padded with zeros to glowi_coverage_stride(width). */
} glowi_glyph;

/* The glyph without its coverage, so nothing is drawn. It lasts until the next call of either function. */
const glowi_glyph *glowi_glyph_measure(glowi_font *font, uint32_t id);

/* The glyph in the same box, with its coverage. It lasts until the next call of this function. */
const glowi_glyph *glowi_glyph_get(glowi_font *font, uint32_t id);

/* The stack also points to the cached glyphs that were last asked for, so that drawing finds most in one
 * step. A slot may hold another glyph, but is never NULL. */
#define GLOWI_RECENT_GLYPHS 512

static inline size_t glowi_recent_slot(uint32_t font_serial, uint32_t id)
{
    return (font_serial * 101 + id) % GLOWI_RECENT_GLYPHS;
}

/* Call it whenever the stack's arena of glyphs is emptied. */
void glowi_glyph_forget_recent(glow_fonts *stack);

#endif
