/* Calling HarfBuzz. */
#ifndef LIB_FONT_HARFBUZZ_H
#define LIB_FONT_HARFBUZZ_H

#include "lib/font/shaper.h"

/* HarfBuzz's result, in visual order. Clusters count from the start of the context. */
typedef struct glowi_shaping {
    const hb_glyph_info_t *infos;
    const hb_glyph_position_t *positions;
    unsigned count;
} glowi_shaping;

typedef enum glowi_purpose {
    GLOWI_FOR_DRAWING,
    GLOWI_FOR_PROBE, /* Invisible characters are kept: see pieces.h. */
    GLOWI_FOR_UNKERNED_PROBE,
} glowi_purpose;

/* The result lasts until the next call. A failure is kept in the stack. */
glowi_shaping glowi_harfbuzz_shape(const glowi_run *run, const glowi_span *span, glowi_purpose purpose);

/* From HarfBuzz's 64ths of a pixel, to the nearest. */
static inline int glowi_to_pixels(hb_position_t units)
{
    return (int)(((int64_t)units + 32) >> 6);
}

static inline bool glowi_is_unsafe_to_concatenate(const hb_glyph_info_t *info)
{
    return hb_glyph_info_get_glyph_flags(info) & HB_GLYPH_FLAG_UNSAFE_TO_CONCAT;
}

#endif
