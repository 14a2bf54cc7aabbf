/* What the font IC's fonts need beyond glowi_rom_source. */
#ifndef LIB_FONT_ROM_FONT_H
#define LIB_FONT_ROM_FONT_H

#include "lib/font/shaper.h"

/* Notes the unread slots that drawing text[position] may need, for glowi_rom_font_fetch. */
void glowi_rom_font_want(glowi_font *font, const uint32_t *text, size_t count, size_t position);

/* Reads all that was wanted, in one exchange. A failure is kept in the stack. */
void glowi_rom_font_fetch(glow_fonts *stack);

/* The IC has no positioning tables: this stacks marks on their bases, and narrows the full-width punctuation
 * of the CJK tables when it stands in other scripts. */
void glowi_rom_font_position(const glowi_run *run, glowi_shaped *glyphs, size_t count);

/* Whether the IC has text[position] in the form that its neighbours give it. */
bool glowi_rom_font_can_draw(glowi_font *font, const uint32_t *text, size_t count, size_t position);

#endif
