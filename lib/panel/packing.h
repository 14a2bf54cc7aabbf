/* How controllers lay pixels out in their RAM. Each family names its packing, and nothing else knows it. */
#ifndef LIB_PANEL_PACKING_H
#define LIB_PANEL_PACKING_H

#include <glowtext/surface.h>

/* A RAM row is a row of gray pixels, or a page of eight rows of mono ones. */
typedef struct glowi_packing {
    glow_format format;
    int row_height; /* The rows of pixels in one RAM row. */
    /* Packs `rows` RAM rows, each `width` pixels wide, with no gaps between them. */
    void (*pack)(const uint8_t *levels, size_t width, size_t rows, uint8_t *bytes);
    /* The level of one pixel of a RAM row. `y` is less than `row_height`. */
    int (*unpack)(const uint8_t *row, int x, int y);
} glowi_packing;

extern const glowi_packing glowi_page_packing;    /* A byte is a column of eight pixels, bit 0 on top. */
extern const glowi_packing glowi_pair_packing;    /* A byte is two pixels, the left in the high nibble. */
extern const glowi_packing glowi_doubled_packing; /* A byte is one pixel, in both nibbles. */
/* Two bytes are four pixels, from right to left. */
extern const glowi_packing glowi_reversed_four_packing;

#endif
