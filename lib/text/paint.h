/* Putting a cell's glyphs on a surface. */
#ifndef LIB_TEXT_PAINT_H
#define LIB_TEXT_PAINT_H

#include "lib/surface/surface.h"
#include "lib/text/layout.h"

static inline uint8_t glowi_ink_level(const glow_surface *surface, const glowi_style *style)
{
    return style->values.numbers[GLOW_INVERSE]
               ? 0
               : glowi_surface_level(surface, style->values.numbers[GLOW_LEVEL]);
}

/* `x` is the cell's left edge. A failure is kept in the font stack. */
void glowi_paint_glyphs(const glow_layout *layout, const glowi_cell *cell, glow_surface *surface,
                        glowi_rect clip, int64_t x, int64_t baseline);

#endif
