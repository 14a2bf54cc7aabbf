/* Shaping new words from what HarfBuzz made of their letters before, in Latin, Greek, Cyrillic, Chinese and
 * Japanese.
 *
 * Without kerning, a run is a row of pieces: see pieces.h. Kerning then depends only on each pair of glyphs.
 * Both are learnt as they are met. A run with anything else in it always goes to HarfBuzz. */
#ifndef LIB_FONT_LETTER_CACHE_H
#define LIB_FONT_LETTER_CACHE_H

#include "lib/font/shaper.h"

/* Appends the run's glyphs, and returns their positions as HarfBuzz would, until the next call. NULL if it
 * cannot. A failure is kept in the stack. */
const hb_glyph_position_t *glowi_letter_cache_assemble(const glowi_run *run, const glowi_span *span,
                                                       glowi_shaped_array *glyphs);

/* Whether two glyphs are known to have no kerning. `context` is the glowi_run_hash. */
bool glowi_letter_cache_is_unkerned(const glow_fonts *stack, uint64_t context, uint32_t left, uint32_t right);

#endif
