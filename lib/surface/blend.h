/* Blending a glyph's coverage into a surface. */
#ifndef LIB_SURFACE_BLEND_H
#define LIB_SURFACE_BLEND_H

#include "lib/base/coverage.h"
#include "lib/surface/surface.h"

typedef struct glowi_mask {
    const uint8_t *coverage; /* 0-15, in rows of glowi_coverage_stride(width). */
    int x, y, width, height;
} glowi_mask;

/* Moves each pixel towards `level` by its coverage. `clip` must lie within the surface. */
void glowi_blend(glow_surface *surface, const glowi_rect *clip, const glowi_mask *mask, uint8_t level);

/* The same, one pixel at a time. It draws the glyphs that are clipped at the left or right, and the tests
 * compare the vector code with it. */
void glowi_blend_plain(glow_surface *surface, const glowi_rect *clip, const glowi_mask *mask, uint8_t level);

#endif
