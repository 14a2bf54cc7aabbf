#include "lib/surface/blend.h"

#include "lib/base/array.h"

#include <string.h>
#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__ARM_NEON)
#include <arm_neon.h>
#endif

void glowi_blend_plain(glow_surface *surface, const glowi_rect *clip, const glowi_mask *mask, uint8_t level)
{
    glowi_rect area = glowi_rect_clip(*clip, mask->x, mask->y, mask->width, mask->height);
    for (int y = area.top; y < area.bottom; y++) {
        const uint8_t *row = mask->coverage + (size_t)(y - mask->y) * glowi_coverage_stride(mask->width);
        uint8_t *pixels = glowi_surface_row(surface, y);
        for (int x = area.left; x < area.right; x++) {
            unsigned coverage = row[x - mask->x];
            pixels[x] = (uint8_t)((pixels[x] * (15 - coverage) + level * coverage + 7) / 15);
        }
    }
}

#if defined(__SSE2__)

static inline void blend_eight(uint8_t *pixels, const uint8_t *mask, uint8_t level)
{
    const __m128i zero = _mm_setzero_si128();
    __m128i under = _mm_unpacklo_epi8(_mm_loadl_epi64((const __m128i *)pixels), zero);
    __m128i coverage = _mm_unpacklo_epi8(_mm_loadl_epi64((const __m128i *)mask), zero);
    /* The step, (level - under) x coverage / 15, is rounded with 15 x 15 added to keep it positive. */
    __m128i step = _mm_mullo_epi16(_mm_sub_epi16(_mm_set1_epi16(level), under), coverage);
    step = _mm_mulhi_epu16(_mm_add_epi16(step, _mm_set1_epi16(15 * 15 + 7)), _mm_set1_epi16(65536 / 15 + 1));
    __m128i blended = _mm_add_epi16(_mm_sub_epi16(under, _mm_set1_epi16(15)), step);
    _mm_storel_epi64((__m128i *)pixels, _mm_packus_epi16(blended, blended));
}

#elif defined(__ARM_NEON)

static inline void blend_eight(uint8_t *pixels, const uint8_t *mask, uint8_t level)
{
    uint8x8_t coverage = vld1_u8(mask);
    uint8x8_t sum = vmla_u8(vdup_n_u8(7), vld1_u8(pixels), vsub_u8(vdup_n_u8(15), coverage));
    sum = vmla_u8(sum, vdup_n_u8(level), coverage);
    /* For sums up to 232, x 137 / 2048 is exactly / 15. */
    vst1_u8(pixels, vmovn_u16(vshrq_n_u16(vmull_u8(sum, vdup_n_u8(137)), 11)));
}

#else

/* With no vectors, as on a Pi Zero, a machine word holds four or eight pixels. No sum below passes 255, so
 * none carries into the next pixel. */
typedef size_t word;
#define EACH(byte) ((word)-1 / 255 * (byte))

/* Each pixel of `a` times its own in `b`, a bit of `b` at a time. */
static inline word multiply_each(word a, word b)
{
    word product = 0;
    for (int bit = 0; bit < 4; bit++)
        product += a << bit & (b >> bit & EACH(1)) * 255;
    return product;
}

static inline word blend_word(word under, word coverage, uint8_t level)
{
    /* Adding 15 sets bit 4 of each pixel that is not 0. Where ink meets no ink, nothing has to be mixed. */
    bool overlaps = (under + EACH(15)) & (coverage + EACH(15)) & EACH(16);
    if (!overlaps && level == GLOW_LEVEL_MAX)
        return under | coverage;
    word sum =
        (overlaps ? multiply_each(under, EACH(15) - coverage) : under * 15) + coverage * level + EACH(8);
    /* For n up to 254, with m = n + 1, (m + m / 16) / 16 is exactly n / 15. The 8 above is that 1, and the 7
     * that rounds. */
    return (sum + (sum >> 4 & EACH(15))) >> 4 & EACH(15);
}

static inline void blend_eight(uint8_t *pixels, const uint8_t *mask, uint8_t level)
{
    for (size_t at = 0; at < 8; at += sizeof(word)) {
        word under, coverage;
        memcpy(&coverage, mask + at, sizeof coverage);
        memcpy(&under, pixels + at, sizeof under);
        under = blend_word(under, coverage, level);
        memcpy(pixels + at, &under, sizeof under);
    }
}

#endif

void glowi_blend(glow_surface *surface, const glowi_rect *clip, const glowi_mask *mask, uint8_t level)
{
    /* The padding rewrites pixels unchanged, so only the ink has to lie between the clip's sides. */
    if (mask->x >= clip->left && mask->x + mask->width <= clip->right) {
        int top = GLOWI_MAX(mask->y, clip->top), rows = GLOWI_MIN(mask->y + mask->height, clip->bottom) - top;
        size_t stride = glowi_coverage_stride(mask->width), pitch = (size_t)surface->width;
        for (size_t x = 0; x < stride && rows > 0; x += 8) {
            const uint8_t *coverage = mask->coverage + (size_t)(top - mask->y) * stride + x;
            uint8_t *pixels = glowi_surface_row(surface, top) + mask->x + x;
            for (size_t y = 0; y < (size_t)rows; y++)
                blend_eight(pixels + y * pitch, coverage + y * stride, level);
        }
        return;
    }
    glowi_blend_plain(surface, clip, mask, level);
}
