/* Font stacks: where glyphs come from, and the caches that keep them. See error.h for the rules on errors,
 * ownership and threads. */
#ifndef GLOWTEXT_FONTS_H
#define GLOWTEXT_FONTS_H

#include <glowtext/rom.h>

GLOW_BEGIN_DECLS

/* A stack keeps each font, language and list of features that is named to it or to its layouts. It takes this
 * many different ones in all, and then gives GLOW_ERROR_LIMIT. */
#define GLOW_MAX_NAMES 512

typedef struct glow_fonts glow_fonts;

typedef enum glow_source {
    GLOW_SOURCE_ROM = 0,
    GLOW_SOURCE_FREETYPE = 1,
    GLOW_SOURCE_MISSING = 2, /* No font has the character, so a box is drawn. */
} glow_source;

/* Totals since the stack was made. Later releases may add members at the end. */
typedef struct glow_fonts_stats {
    uint64_t glyph_hits, glyph_misses; /* Bitmaps found in the cache, and made. */
    uint64_t word_hits, word_misses;   /* Shaped words found in the cache, and not. */
    uint64_t shape_calls;              /* Calls of HarfBuzz's shaper. */
} glow_fonts_stats;

/* A stack, which you destroy after its layouts. It borrows `rom`, which may be NULL and must outlive it.
 * Until you add a font it uses the font IC, if there is one, and then sans-serif. */
GLOW_API glow_fonts *glow_fonts_create(glow_rom *rom, glow_error *error);
GLOW_API void glow_fonts_destroy(glow_fonts *fonts);

/* Adds a font after those already added. System fallback follows them all. `font` is "rom", "rom:FACE", a
 * Fontconfig name such as "DejaVu Sans:bold", or a file. A file may end in "#2" for a face of a collection,
 * and a name or file in "@wght=600,wdth=80" for a variable font's axes. Of a list as in CSS, such as
 * "'Fira Code', monospace", the first font that is installed is added. Errors: NOT_FOUND, PERMISSION, FORMAT,
 * ARGUMENT for an unknown face or axis, NO_ROM, LIMIT, UNSUPPORTED for a name without Fontconfig. */
GLOW_API glow_status glow_fonts_add(glow_fonts *fonts, const char *font, glow_error *error);

/* With false, only the fonts that were named are used, and a character that they lack is missing. */
GLOW_API void glow_fonts_set_fallback(glow_fonts *fonts, bool uses_system_fonts);

/* Bounds the memory for glyph bitmaps and shaped words together; the default is 1 MiB. With 0, every word is
 * shaped and every glyph drawn afresh. The pixels are the same at any setting. */
GLOW_API void glow_fonts_set_cache_limit(glow_fonts *fonts, size_t bytes);

/* The stack owns the totals, and keeps them current. */
GLOW_API const glow_fonts_stats *glow_fonts_get_stats(const glow_fonts *fonts);

GLOW_END_DECLS

#endif
