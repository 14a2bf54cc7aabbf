/* Shaped words, kept for reuse. A word is its letters and the spaces after them. It is kept only if both its
 * edges are safe, so joining kept words gives what shaping the whole run would. */
#ifndef LIB_FONT_WORD_CACHE_H
#define LIB_FONT_WORD_CACHE_H

#include "lib/font/shaper.h"

/* Appends the run's glyphs, if every word of it is known. */
bool glowi_word_cache_find(const glowi_run *run, const glowi_span *span, glowi_shaped_array *glyphs);

/* Keeps the safe words of a run that HarfBuzz has shaped, or that the letter cache has assembled. A failure
 * is kept in the stack. */
void glowi_word_cache_add(const glowi_run *run, const glowi_span *span, const glowi_shaped *glyphs,
                          size_t count, bool is_assembled);

#endif
