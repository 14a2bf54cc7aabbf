/* Keeping letters apart in one bit. Hinting moves stems and rounds advances to whole pixels, which at small
 * sizes closes gaps that the font has. */
#ifndef LIB_FONT_SEPARATION_H
#define LIB_FONT_SEPARATION_H

#include "lib/font/shaper.h"

/* Whether a font's letters need it. A bitmap font is drawn as its file has it, and a fixed-width font keeps
 * its columns. */
bool glowi_needs_separation(const glowi_font *font);
/* Whether they would need it, but for the font's fixed width. */
bool glowi_keeps_columns(const glowi_font *font);

/* How many pixels further apart two glyphs must be, with their advances and offsets taken as designed. */
int glowi_find_push(glowi_font *font, const glowi_shaped *left, const glowi_shaped *right);

/* Puts a dark pixel between neighbours whose outlines do not touch, tabular digits apart. `glyphs` are in
 * logical order, and `positions` are HarfBuzz's for them, in visual order. A failure is kept in the stack. */
void glowi_separate_letters(const glowi_run *run, const uint32_t *text, const hb_glyph_position_t *positions,
                            glowi_shaped *glyphs, size_t count);

#endif
