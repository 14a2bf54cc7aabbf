/* The loops that touch every pixel of a frame. Each has a plain twin, which is what runs without SSE2 or NEON
 * and what the vector code is tested against. */
#ifndef LIB_PANEL_PACK_H
#define LIB_PANEL_PACK_H

#include <stddef.h>
#include <stdint.h>

/* The cells, of two bytes each, that one comparison covers. */
#define GLOWI_STRIP_CELLS 64

/* Two levels a byte, the left in the high nibble. `pixels` is even. */
void glowi_pack_pairs(const uint8_t *levels, size_t pixels, uint8_t *bytes);
void glowi_pack_pairs_plain(const uint8_t *levels, size_t pixels, uint8_t *bytes);

/* One level a byte, in both nibbles. */
void glowi_pack_doubled(const uint8_t *levels, size_t pixels, uint8_t *bytes);
void glowi_pack_doubled_plain(const uint8_t *levels, size_t pixels, uint8_t *bytes);

/* Eight rows of levels 0 and 15 become `width` bytes, with bit 0 on top. */
void glowi_pack_page(const uint8_t *levels, size_t width, uint8_t *bytes);
void glowi_pack_page_plain(const uint8_t *levels, size_t width, size_t stride, uint8_t *bytes);

/* Turns levels a quarter clockwise, into rows that are `stride` apart. */
void glowi_turn_clockwise(const uint8_t *levels, size_t width, size_t height, uint8_t *target, size_t stride);
void glowi_turn_clockwise_plain(const uint8_t *levels, size_t width, size_t height, uint8_t *target,
                                size_t stride);

/* Turns levels by 180 degrees, which reverses their order. `target` may be `levels`. */
void glowi_turn_half(const uint8_t *levels, size_t pixels, uint8_t *target);

/* Bit n is set if cell n differs. Both must have GLOWI_STRIP_CELLS cells to read. */
uint64_t glowi_compare_strip(const uint8_t *a, const uint8_t *b);
uint64_t glowi_compare_strip_plain(const uint8_t *a, const uint8_t *b);
/* The same for each of some rows, which are `stride` apart. Only the bits of `inside` are kept. */
void glowi_compare_strips(const uint8_t *a, const uint8_t *b, size_t stride, size_t rows, uint64_t inside,
                          uint64_t *changed);

/* pack.c calls these if the processor has AVX2. MinGW's GCC misaligns such vectors on the stack. */
#if defined(__SSE2__) && defined(__x86_64__) && !defined(_WIN32)
#define GLOWI_MAY_HAVE_AVX2 1
/* Packs only whole vectors, and returns how many bytes that made. */
size_t glowi_pack_pairs_avx2(const uint8_t *levels, size_t pixels, uint8_t *bytes);
void glowi_compare_strips_avx2(const uint8_t *a, const uint8_t *b, size_t stride, size_t rows,
                               uint64_t inside, uint64_t *changed);
#else
#define GLOWI_MAY_HAVE_AVX2 0
#endif

#endif
