/* Choosing how an outline font is fitted to the pixels. The font must be active, and these use its glyph
 * slot. */
#ifndef LIB_FONT_HINTING_H
#define LIB_FONT_HINTING_H

#include "lib/font/face.h"

glowi_hinting glowi_choose_hinting(const glowi_font *font);

#endif
