/* A chained rule may change two or more glyphs, such as the "l" and the dot of Catalan's "l·l". If its second
 * glyph does not match, HarfBuzz does not mark that the rule looked at it. So the "l" seems to be shaped the
 * same in any text, and a text that has such a second glyph cannot be put together from pieces. */
#ifndef LIB_FONT_CHAINED_RULES_H
#define LIB_FONT_CHAINED_RULES_H

#include <hb.h>
#include <stdbool.h>

/* Adds those second glyphs, for the features that are on by default. False if they could be any. */
bool glowi_add_unmarked_glyphs(hb_face_t *tables, hb_set_t *glyphs);

#endif
