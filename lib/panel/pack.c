/* The loops with SSE2 or NEON. pack_plain.c does what is left over, or all of it. */
#include "lib/panel/pack.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)
#define USE_NEON
#include <arm_neon.h>
#endif

enum { VECTOR = 16, PAGE_ROWS = 8, TILE = 8 };

/* Each block function makes VECTOR bytes, compares VECTOR cells, or turns a square of TILE pixels a side. */
#if defined(__SSE2__)

static inline __m128i load(const uint8_t *bytes)
{
    return _mm_loadu_si128((const __m128i *)bytes);
}

/* Multiplying a pair by 0x1001 adds its left level, times 16, to its right. */
static inline __m128i join_pairs(const uint8_t *levels)
{
    return _mm_srli_epi16(_mm_mullo_epi16(load(levels), _mm_set1_epi16(0x1001)), 8);
}

static inline void pairs_block(const uint8_t *levels, uint8_t *bytes)
{
    _mm_storeu_si128((__m128i *)bytes, _mm_packus_epi16(join_pairs(levels), join_pairs(levels + VECTOR)));
}

static inline void doubled_block(const uint8_t *levels, uint8_t *bytes)
{
    _mm_storeu_si128((__m128i *)bytes, _mm_or_si128(load(levels), _mm_slli_epi16(load(levels), 4)));
}

static inline void page_block(const uint8_t *levels, size_t width, uint8_t *bytes)
{
    __m128i bits = _mm_setzero_si128();
    for (size_t row = PAGE_ROWS; row--;)
        bits = _mm_or_si128(_mm_add_epi8(bits, bits),
                            _mm_and_si128(load(levels + row * width), _mm_set1_epi8(1)));
    _mm_storeu_si128((__m128i *)bytes, bits);
}

static inline uint64_t equal_block(const uint8_t *a, const uint8_t *b)
{
    __m128i low = _mm_cmpeq_epi16(load(a), load(b));
    __m128i high = _mm_cmpeq_epi16(load(a + VECTOR), load(b + VECTOR));
    return (unsigned)_mm_movemask_epi8(_mm_packs_epi16(low, high));
}

static inline __m128i zip_rows(const uint8_t *lower, size_t width)
{
    return _mm_unpacklo_epi8(_mm_loadl_epi64((const __m128i *)lower),
                             _mm_loadl_epi64((const __m128i *)(lower - width)));
}

static inline void store_rows(uint8_t *target, size_t stride, __m128i rows)
{
    _mm_storel_epi64((__m128i *)target, rows);
    _mm_storel_epi64((__m128i *)(target + stride), _mm_unpackhi_epi64(rows, rows));
}

/* Interleaving bytes, pairs and fours transposes; taking the rows from the bottom makes that a turn. */
static inline void turn_block(const uint8_t *levels, size_t width, uint8_t *target, size_t stride)
{
    __m128i a = zip_rows(levels + 7 * width, width), b = zip_rows(levels + 5 * width, width);
    __m128i c = zip_rows(levels + 3 * width, width), d = zip_rows(levels + width, width);
    __m128i lower_left = _mm_unpacklo_epi16(a, b), lower_right = _mm_unpackhi_epi16(a, b);
    __m128i upper_left = _mm_unpacklo_epi16(c, d), upper_right = _mm_unpackhi_epi16(c, d);
    store_rows(target, stride, _mm_unpacklo_epi32(lower_left, upper_left));
    store_rows(target + 2 * stride, stride, _mm_unpackhi_epi32(lower_left, upper_left));
    store_rows(target + 4 * stride, stride, _mm_unpacklo_epi32(lower_right, upper_right));
    store_rows(target + 6 * stride, stride, _mm_unpackhi_epi32(lower_right, upper_right));
}

#elif defined(USE_NEON)

static inline void pairs_block(const uint8_t *levels, uint8_t *bytes)
{
    uint8x16x2_t pairs = vld2q_u8(levels);
    vst1q_u8(bytes, vsliq_n_u8(pairs.val[1], pairs.val[0], 4));
}

static inline void doubled_block(const uint8_t *levels, uint8_t *bytes)
{
    uint8x16_t level = vld1q_u8(levels);
    vst1q_u8(bytes, vsliq_n_u8(level, level, 4));
}

static inline void page_block(const uint8_t *levels, size_t width, uint8_t *bytes)
{
    uint8x16_t bits = vdupq_n_u8(0);
    for (size_t row = PAGE_ROWS; row--;)
        bits = vsliq_n_u8(vld1q_u8(levels + row * width), bits, 1);
    vst1q_u8(bytes, bits);
}

/* NEON cannot gather a bit from each lane, so each lane gets its weight and the halves are summed. */
static inline uint64_t equal_block(const uint8_t *a, const uint8_t *b)
{
    static const uint8_t weights[VECTOR] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    uint8x16x2_t left = vld2q_u8(a);
    uint8x16x2_t right = vld2q_u8(b);
    uint8x16_t equal = vandq_u8(vceqq_u8(left.val[0], right.val[0]), vceqq_u8(left.val[1], right.val[1]));
    uint64x2_t sums = vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(vandq_u8(equal, vld1q_u8(weights)))));
    return vgetq_lane_u64(sums, 0) | vgetq_lane_u64(sums, 1) << 8;
}

/* Three perfect shuffles transpose; taking the rows from the bottom makes that a turn. */
static inline void turn_block(const uint8_t *levels, size_t width, uint8_t *target, size_t stride)
{
    uint8x8x2_t first[4], second[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        first[i] = vzip_u8(vld1_u8(levels + (7 - i) * width), vld1_u8(levels + (3 - i) * width));
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        second[i] = vzip_u8(first[i / 2].val[i % 2], first[i / 2 + 2].val[i % 2]);
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) {
        uint8x8x2_t rows = vzip_u8(second[i / 2].val[i % 2], second[i / 2 + 2].val[i % 2]);
        vst1_u8(target + 2 * i * stride, rows.val[0]);
        vst1_u8(target + (2 * i + 1) * stride, rows.val[1]);
    }
}

#else

#define PLAIN_ONLY

#endif

void glowi_pack_pairs(const uint8_t *levels, size_t pixels, uint8_t *bytes)
{
    size_t done = 0;
#if GLOWI_MAY_HAVE_AVX2
    if (__builtin_cpu_supports("avx2"))
        done = glowi_pack_pairs_avx2(levels, pixels, bytes);
#endif
#ifndef PLAIN_ONLY
#pragma GCC unroll 4
    for (; done < pixels / 2 / VECTOR * VECTOR; done += VECTOR)
        pairs_block(levels + 2 * done, bytes + done);
#endif
    glowi_pack_pairs_plain(levels + 2 * done, pixels - 2 * done, bytes + done);
}

void glowi_pack_doubled(const uint8_t *levels, size_t pixels, uint8_t *bytes)
{
    size_t done = 0;
#ifndef PLAIN_ONLY
    for (; done + VECTOR <= pixels; done += VECTOR)
        doubled_block(levels + done, bytes + done);
#endif
    glowi_pack_doubled_plain(levels + done, pixels - done, bytes + done);
}

void glowi_pack_page(const uint8_t *levels, size_t width, uint8_t *bytes)
{
    size_t done = 0;
#ifndef PLAIN_ONLY
    for (; done + VECTOR <= width; done += VECTOR)
        page_block(levels + done, width, bytes + done);
#endif
    glowi_pack_page_plain(levels + done, width - done, width, bytes + done);
}

/* The last tile each way steps back to fit, and redoes some pixels. */
void glowi_turn_clockwise(const uint8_t *levels, size_t width, size_t height, uint8_t *target, size_t stride)
{
#ifndef PLAIN_ONLY
    if (width >= TILE && height >= TILE) {
        for (size_t top = 0; top < height; top += TILE) {
            size_t y = top + TILE > height ? height - TILE : top;
            for (size_t left = 0; left < width; left += TILE) {
                size_t x = left + TILE > width ? width - TILE : left;
                turn_block(levels + y * width + x, width, target + x * stride + height - TILE - y, stride);
            }
        }
        return;
    }
#endif
    glowi_turn_clockwise_plain(levels, width, height, target, stride);
}

uint64_t glowi_compare_strip(const uint8_t *a, const uint8_t *b)
{
#ifdef PLAIN_ONLY
    return glowi_compare_strip_plain(a, b);
#else
    uint64_t equal = 0;
#pragma GCC unroll 4
    for (size_t cell = 0; cell < GLOWI_STRIP_CELLS; cell += VECTOR)
        equal |= equal_block(a + 2 * cell, b + 2 * cell) << cell;
    return ~equal;
#endif
}

void glowi_compare_strips(const uint8_t *a, const uint8_t *b, size_t stride, size_t rows, uint64_t inside,
                          uint64_t *changed)
{
#if GLOWI_MAY_HAVE_AVX2
    if (__builtin_cpu_supports("avx2")) {
        glowi_compare_strips_avx2(a, b, stride, rows, inside, changed);
        return;
    }
#endif
    for (size_t row = 0; row < rows; row++)
        changed[row] = glowi_compare_strip(a + row * stride, b + row * stride) & inside;
}
