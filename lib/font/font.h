/* A font at one size and style, from whichever source. Fonts last until their stack is trimmed. */
#ifndef LIB_FONT_FONT_H
#define LIB_FONT_FONT_H

#include "lib/font/raster.h"

#include <glowtext/fonts.h>
#include <glowtext/surface.h>
#include <hb.h>

#define GLOWI_MAX_AXES 32

typedef struct glowi_font glowi_font;
typedef struct glowi_face glowi_face;

/* What differs between the font IC, FreeType, and the box for missing characters. */
typedef struct glowi_font_source {
    glow_source kind;
    /* Sets `name` and whatever else the source needs. It must not read the font IC. */
    glow_status (*open)(glowi_font *font, glow_error *error);
    /* 0 if the font has none. */
    uint32_t (*find_glyph)(glowi_font *font, uint32_t codepoint);
    /* Whether it can draw all of a grapheme, or of a joined word. */
    bool (*covers)(glowi_font *font, const uint32_t *codepoints, size_t count);
    /* The room that a line needs above and below the baseline. */
    void (*measure_line)(glowi_font *font, int *ascent, int *descent);
    /* A box that holds all that `render` would light, at a cost that does not grow with the size. */
    glow_status (*measure)(glowi_font *font, uint32_t glyph, glowi_extents *extents, glow_error *error);
    glow_status (*render)(glowi_font *font, uint32_t glyph, glowi_raster *raster, glow_error *error);
} glowi_font_source;

extern const glowi_font_source glowi_rom_source, glowi_freetype_source, glowi_box_source;

typedef struct glowi_font_key {
    const glowi_font_source *source;
    int size;
    bool embolden, slant; /* Styles to fake. */

    /* FreeType only. */
    glowi_face *face;
    const char *variations; /* Borrowed from the stack's choice, and compared by address. */
    int weight;             /* Regular, unless the face has an axis for it. */
    glow_format format;

    /* The font IC only. */
    int rom_face, han;
    bool is_east_asian; /* Lines and blocks are full-width. */
} glowi_font_key;

typedef enum glowi_hinting {
    GLOWI_OWN_HINTS,
    GLOWI_AUTO_HINTS, /* FreeType's auto-hinter, where the font's own hints would leave stems uneven. */
    GLOWI_NO_HINTS,   /* For a pixel font at its own size, or a multiple, which hinting could only spoil. */
} glowi_hinting;

/* A cell that takes any of ten digits. */
typedef struct glowi_digits {
    uint32_t zero;
    const void *features;
    int width;
    uint32_t glyphs[10];
    size_t count;
} glowi_digits;

struct glowi_font {
    glowi_font_key key;
    glow_fonts *stack;
    glowi_font *next; /* In its bucket. */
    uint32_t serial;  /* From 1; it stands for the font in cache keys. */
    const char *name;
    bool is_color;
    int scale; /* How many times a bitmap font is enlarged. */
    hb_font_t *shaper;
    glowi_digits digits; /* For the numerals and features last asked about. */

    uint32_t new_run_count; /* Runs that the word cache has missed since its last hit. */

    /* FreeType only. */
    int strike;
    struct {
        int runs, misses;
    } letters; /* How it fares in the letter cache. */
    glowi_hinting hinting;
    int ascent, descent;
    float axis_values[GLOWI_MAX_AXES];
};

/* The stack's font for a key, opened if need be. */
glow_status glowi_font_get(glow_fonts *stack, const glowi_font_key *key, glowi_font **font,
                           glow_error *error);
void glowi_font_destroy_all(glow_fonts *stack);

/* The source's glyph, or its glyph for a character that looks the same. */
uint32_t glowi_font_find_glyph(glowi_font *font, uint32_t codepoint);

/* Whether it maps a character that should be seen to a glyph with nothing in it. */
bool glowi_font_leaves_blank(glowi_font *font, uint32_t codepoint);

static inline glowi_restyling glowi_font_restyling(const glowi_font *font)
{
    return (glowi_restyling){font->scale, font->key.embolden, font->key.slant};
}

/* Joiners, selectors and the like: HarfBuzz hides them, so a font need not have them. */
bool glowi_is_invisible(uint32_t codepoint);

#endif
