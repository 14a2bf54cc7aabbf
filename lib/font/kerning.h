/* Whether a font's kerning can be remembered by the pair. */
#ifndef LIB_FONT_KERNING_H
#define LIB_FONT_KERNING_H

#include <hb.h>
#include <stdbool.h>

/* False if the font has no table that could hold kerning. */
bool glowi_may_kern(hb_face_t *tables);

/* The glyphs whose kerning depends on more than the glyph after them, and those of chained_rules.h, in a set
 * that you destroy. NULL if that could be any glyph, or if memory ran out. */
hb_set_t *glowi_find_irregular_glyphs(hb_face_t *tables);

#endif
