/* Turning a run of characters into positioned glyphs. */
#ifndef LIB_FONT_SHAPER_H
#define LIB_FONT_SHAPER_H

#include "lib/base/hash.h"
#include "lib/font/features.h"
#include "lib/font/glyph_cache.h"

/* Everything but the characters that decides how they are shaped. */
typedef struct glowi_run {
    glowi_font *font;
    hb_language_t language;
    const glowi_features *features; /* Or NULL. */
    hb_script_t script;
    bool is_rtl;
    bool has_tabular_digits;
    bool is_spaced; /* Letters will be drawn apart, so optional ligatures are off. */
} glowi_run;

static inline bool glowi_run_equals(const glowi_run *a, const glowi_run *b)
{
    return a->font == b->font && a->language == b->language && a->features == b->features &&
           a->script == b->script && a->is_rtl == b->is_rtl &&
           a->has_tabular_digits == b->has_tabular_digits && a->is_spaced == b->is_spaced;
}

/* Stands for a run in the caches' keys. 64 bits make a clash too rare to guard against. */
static inline uint64_t glowi_run_hash(const glowi_run *run)
{
    uint64_t options = (uint64_t)run->is_rtl << 2 | (uint64_t)run->has_tabular_digits << 1 | run->is_spaced;
    uint64_t hash = glowi_hash(0, (uint64_t)run->font->serial << 32 | run->script);
    return glowi_hash(glowi_hash(glowi_hash(hash, (uintptr_t)run->language), (uintptr_t)run->features),
                      options);
}

/* Measures are whole pixels from the pen, with y upwards. */
typedef struct glowi_shaped {
    uint32_t id;
    uint32_t cluster; /* The index of its first character. */
    int16_t advance;
    int16_t dx, dy;                   /* The glyph's origin. */
    int16_t left, right, top, bottom; /* Its ink; all 0 if it has none. */
    bool is_safe_start;    /* What comes before it and what starts here do not affect each other. */
    bool needs_pair_check; /* That is true only because the glyph before it has no kerning with this one. */
} glowi_shaped;

typedef GLOWI_ARRAY(glowi_shaped) glowi_shaped_array;

/* The characters from `start` to `end`. They may join to those outside, as far as the context reaches. */
typedef struct glowi_span {
    const uint32_t *text;
    size_t context_start, start, end, context_end;
} glowi_span;

/* Appends the glyphs in logical order, from the word cache if it can. A failure is kept in the stack. */
void glowi_shape(const glowi_run *run, const glowi_span *span, glowi_shaped_array *glyphs);

/* What a font makes of some characters, for choosing between fonts. */
typedef struct glowi_trial {
    size_t first_cluster_length; /* In characters. */
    size_t glyph_count;          /* Of those that are not blank. */
    bool starts_with_ink, has_blank_letter;
} glowi_trial;

glowi_trial glowi_try_shaping(glowi_font *font, const uint32_t *text, size_t count);

/* Leaves room to add the widest spacing without overflow. */
static inline int16_t glowi_shaped_measure(int pixels)
{
    return (int16_t)GLOWI_MIN(GLOWI_MAX(pixels, -30000), 30000);
}

static inline void glowi_shaped_place(glowi_shaped *glyph, const glowi_glyph *box, int advance, int dx,
                                      int dy)
{
    glyph->advance = glowi_shaped_measure(GLOWI_MAX(advance, 0));
    glyph->dx = glowi_shaped_measure(dx);
    glyph->dy = glowi_shaped_measure(dy);
    int left = box->width ? glyph->dx + box->left : 0, top = box->width ? glyph->dy + box->top : 0;
    glyph->left = glowi_shaped_measure(left);
    glyph->right = glowi_shaped_measure(left + box->width);
    glyph->top = glowi_shaped_measure(top);
    glyph->bottom = glowi_shaped_measure(top - box->height);
}

#endif
