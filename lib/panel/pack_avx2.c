/* The two loops that read every pixel of a gray frame, for the x86 processors that have AVX2. */
#include "lib/panel/pack.h"

#if GLOWI_MAY_HAVE_AVX2
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

enum { VECTOR = 32 };

AVX2 static inline __m256i load(const uint8_t *bytes)
{
    return _mm256_loadu_si256((const __m256i *)bytes);
}

/* Narrowing two vectors interleaves their halves. This puts the quarters back in order. */
AVX2 static inline __m256i in_order(__m256i narrowed)
{
    return _mm256_permute4x64_epi64(narrowed, _MM_SHUFFLE(3, 1, 2, 0));
}

/* Each pair of levels becomes 16 times the left one, plus the right. */
AVX2 static inline __m256i join_pairs(const uint8_t *levels)
{
    return _mm256_maddubs_epi16(_mm256_set1_epi16(0x0110), load(levels));
}

AVX2 size_t glowi_pack_pairs_avx2(const uint8_t *levels, size_t pixels, uint8_t *bytes)
{
    size_t size = pixels / 2 / VECTOR * VECTOR;
#pragma GCC unroll 8
    for (size_t at = 0; at < size; at += VECTOR) {
        __m256i joined =
            _mm256_packus_epi16(join_pairs(levels + 2 * at), join_pairs(levels + 2 * at + VECTOR));
        _mm256_storeu_si256((__m256i *)(bytes + at), in_order(joined));
    }
    return size;
}

/* A bit for each of VECTOR cells. */
AVX2 static inline uint64_t equal_block(const uint8_t *a, const uint8_t *b)
{
    __m256i low = _mm256_cmpeq_epi16(load(a), load(b));
    __m256i high = _mm256_cmpeq_epi16(load(a + VECTOR), load(b + VECTOR));
    return (uint32_t)_mm256_movemask_epi8(in_order(_mm256_packs_epi16(low, high)));
}

AVX2 void glowi_compare_strips_avx2(const uint8_t *a, const uint8_t *b, size_t stride, size_t rows,
                                    uint64_t inside, uint64_t *changed)
{
    for (size_t row = 0; row < rows; row++, a += stride, b += stride)
        changed[row] =
            ~(equal_block(a, b) | equal_block(a + GLOWI_STRIP_CELLS, b + GLOWI_STRIP_CELLS) << VECTOR) &
            inside;
}
#endif
