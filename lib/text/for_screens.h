/* What a screen needs of text, besides the public API and properties.h. */
#ifndef LIB_TEXT_FOR_SCREENS_H
#define LIB_TEXT_FOR_SCREENS_H

#include <glowtext/layout.h>

/* glow_layout_set_markup for a piece of a larger file: the error has the cause, but no position. */
glow_status glowi_layout_set_markup_fragment(glow_layout *layout, const char *markup, size_t length,
                                             glow_error *error);

/* Adds UTF-8 text to a hash that starts at 0. A marquee starts again when its text's hash changes, which
 * digits never do. glow_metrics.marquee_id follows the same rule. */
uint64_t glowi_marquee_words(uint64_t hash, const char *text, size_t length);

/* It changes when a font is added to the stack, or system fallback is turned on or off. */
uint64_t glowi_fonts_get_revision(const glow_fonts *fonts);

#endif
