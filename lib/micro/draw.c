/* Draws a layout's rows on a canvas. */
#include "runtime.h"

enum { FULL = 15, MOST_BITS_AT_ONCE = 24 };

typedef struct brush {
    micro_job job;
    const glow_micro_layout *layout;
    const glow_micro_canvas *canvas;
    size_t stride;
    int32_t left, top, right, bottom; /* What may be drawn on. The right and bottom edges are outside. */
    unsigned level;
} brush;

static void narrow(brush *on, int32_t x, int32_t y, int32_t width, int32_t height)
{
    on->left = MICRO_MAX(on->left, x);
    on->top = MICRO_MAX(on->top, y);
    on->right = MICRO_MIN(on->right, x + width);
    on->bottom = MICRO_MIN(on->bottom, y + height);
}

/* Moves a pixel towards the brush's level by its coverage, rounding as a surface does. */
static unsigned blend(const brush *on, unsigned under, unsigned coverage)
{
    /* For sums up to 232, x 137 / 2048 is exactly / 15. */
    return (under * (FULL - coverage) + on->level * coverage + 7) * 137 >> 11;
}

static void paint_span(const brush *on, int32_t x, int32_t y, int32_t length, unsigned coverage)
{
    const glow_micro_canvas *canvas = on->canvas;
    const unsigned format = canvas->format;
    if (format == GLOW_MICRO_SPANS) {
        canvas->span(canvas->context, (int)x, (int)y, (int)length, (int)coverage);
        return;
    }
    size_t column = (size_t)(x - canvas->x), row = (size_t)(y - canvas->y);
    uint8_t *line = canvas->pixels + (format == GLOW_MICRO_PAGES ? row / 8 : row) * on->stride;
    for (; length--; column++) {
        if (format == GLOW_MICRO_ROWS_8) {
            line[column] = (uint8_t)(blend(on, line[column] >> 4, coverage) * 17);
        } else if (format == GLOW_MICRO_ROWS_4) {
            uint8_t *byte = &line[column / 2];
            unsigned shift = column & 1 ? 0 : 4, under = (unsigned)*byte >> shift & FULL;
            *byte ^= (uint8_t)((under ^ blend(on, under, coverage)) << shift);
        } else if (coverage > FULL / 2) {
            uint8_t *byte = &line[format == GLOW_MICRO_PAGES ? column : column / 8];
            unsigned bit = 1U << (format == GLOW_MICRO_PAGES ? row & 7 : ~column & 7);
            *byte = (uint8_t)(on->level ? *byte | bit : *byte & ~bit);
        }
    }
}

/* Up to 24 bits of a bitmap, which is at `outside` or else in the pack. */
static uint32_t read_bits(brush *on, const uint8_t *outside, uint32_t first, unsigned count)
{
    uint8_t buffer[4];
    size_t size = (size_t)(first % 8 + count + 7) / 8;
    const uint8_t *bytes =
        outside ? outside + first / 8 : glowi_micro_fetch(&on->job, first / 8, size, buffer);
    uint32_t bits = 0;
    while (size--)
        bits = bits << 8 | bytes[size];
    return bits >> first % 8;
}

/* The part of a glyph that shows. */
typedef struct patch {
    int32_t x, y;
    unsigned width, height;
    uint32_t first_bit;
    unsigned row_bits;
} patch;

static void paint_patch(brush *on, patch area, const uint8_t *outside, unsigned depth)
{
    for (; area.height--; area.y++, area.first_bit += area.row_bits) {
        uint32_t bits = 0;
        unsigned held = 0, start = 0, running = 0;
        for (unsigned x = 0; x <= area.width; x++, bits >>= depth, held -= depth) {
            if (!held && x < area.width) {
                held = MICRO_MIN((area.width - x) * depth, MOST_BITS_AT_ONCE);
                bits = read_bits(on, outside, area.first_bit + x * depth, held);
            }
            unsigned coverage =
                x == area.width ? 0 : (unsigned)(depth == 1 ? (bits & 1) * FULL : bits & FULL);
            if (coverage == running)
                continue;
            if (running)
                paint_span(on, area.x + (int32_t)start, area.y, (int32_t)(x - start), running);
            start = x;
            running = coverage;
        }
    }
}

/* The short way for the commonest case: lighting narrow mono glyphs from memory, on pages. */
static void light_pages(const brush *on, const patch *area, const uint8_t *pack)
{
    const glow_micro_canvas *canvas = on->canvas;
    size_t row = (size_t)(area->y - canvas->y);
    uint8_t *line = canvas->pixels + row / 8 * on->stride + (size_t)(area->x - canvas->x);
    uint32_t at = area->first_bit, mask = ((uint32_t)1 << area->width) - 1;
    uint8_t bit = (uint8_t)(1U << (row & 7));
    for (unsigned rows_left = area->height;; at += area->row_bits) {
        /* The checksum follows the last bitmap, so four bytes can always be read. */
        const uint8_t *bytes = pack + at / 8;
        uint32_t bits =
            bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
        bits = bits >> at % 8 & mask;
        for (uint8_t *byte = line; bits; bits >>= 1, byte++)
            if (bits & 1)
                *byte |= bit;
        if (!--rows_left)
            return;
        bit = (uint8_t)(bit << 1);
        if (!bit) {
            bit = 1;
            line += on->stride;
        }
    }
}

static void paint_cell(brush *on, const micro_cell *cell, int32_t x, int32_t baseline)
{
    x += (int32_t)cell->x + cell->left;
    int32_t y = baseline - cell->top;
    int32_t left = MICRO_MAX(x, on->left), width = MICRO_MIN(x + cell->width, on->right) - left;
    int32_t top = MICRO_MAX(y, on->top), height = MICRO_MIN(y + cell->height, on->bottom) - top;
    if (width <= 0 || height <= 0)
        return;
    const glow_micro_pack *pack = on->job.pack;
    glow_micro_glyph glyph;
    glyph.bits = NULL;
    unsigned depth = pack->depth;
    uint32_t first_bit = cell->bitmap * 8;
    if (cell->flags & CELL_IS_OUTSIDE) {
        glow_micro_glyph_source *source = on->layout->glyph_source;
        if (!source || !source(on->layout->glyph_context, cell->bitmap, &glyph) || !glyph.bits ||
            glyph.width != cell->width || glyph.height != cell->height) {
            glowi_micro_fail(&on->job, GLOW_MICRO_READ);
            return;
        }
        depth = 1;
        first_bit = 0;
    }
    first_bit += (uint32_t)((top - y) * cell->width + left - x) * depth;
    patch area = {left, top, (unsigned)width, (unsigned)height, first_bit, cell->width * depth};
    if (on->canvas->format == GLOW_MICRO_PAGES && depth == 1 && on->level && !glyph.bits &&
        pack->internal.bytes && width <= MOST_BITS_AT_ONCE)
        light_pages(on, &area, pack->internal.bytes);
    else
        paint_patch(on, area, glyph.bits, depth);
}

/* Gray glyphs that overlap are blended from left to right, so right-to-left cells are taken backwards. */
static void paint_row(brush *on, const micro_row *row, int32_t x, int32_t y)
{
    const micro_cell *cells = (const micro_cell *)on->layout->work;
    size_t count = glowi_micro_row_length(row);
    for (size_t i = 0; i < count; i++) {
        const micro_cell *cell = &cells[glowi_micro_row_cell(row, i)];
        if (!(cell->level & 1))
            paint_cell(on, cell, x, y);
        cell = &cells[glowi_micro_row_cell(row, count - 1 - i)];
        if (cell->level & 1)
            paint_cell(on, cell, x, y);
    }
}

glow_micro_status glow_micro_draw(const glow_micro_layout *layout, const glow_micro_canvas *canvas, int x,
                                  int y, int level)
{
    const unsigned format = canvas->format;
    if (format > GLOW_MICRO_SPANS || (format == GLOW_MICRO_SPANS ? !canvas->span : !canvas->pixels) ||
        (uint32_t)x + GLOW_MICRO_MAX_EXTENT > 2 * (uint32_t)GLOW_MICRO_MAX_EXTENT ||
        (uint32_t)y + GLOW_MICRO_MAX_EXTENT > 2 * (uint32_t)GLOW_MICRO_MAX_EXTENT)
        return GLOW_MICRO_ARGUMENT;
    brush on;
    on.job.pack = layout->pack;
    on.job.status = GLOW_MICRO_OK;
    on.layout = layout;
    on.canvas = canvas;
    on.level = level <= 0 ? 0 : level > FULL ? FULL : (unsigned)level;
    unsigned shift = format == GLOW_MICRO_ROWS_1 ? 3 : format == GLOW_MICRO_ROWS_4;
    on.stride = canvas->stride ? canvas->stride : ((size_t)canvas->width + (1U << shift) - 1) >> shift;
    on.left = x;
    on.top = y;
    on.right = on.left + (layout->width ? layout->width : layout->metrics.width);
    on.bottom = on.top + (layout->height ? layout->height : layout->metrics.height);
    narrow(&on, canvas->x, canvas->y, canvas->width, canvas->height);
    if (canvas->clip_width > 0)
        narrow(&on, canvas->clip_x, canvas->clip_y, canvas->clip_width, canvas->clip_height);

    for (size_t i = 0; i < layout->metrics.line_count; i++) {
        const micro_row *row = glowi_micro_first_row(layout) - i;
        int32_t baseline = (int32_t)y + row->baseline;
        int32_t moved = MICRO_MIN(layout->scroll, row->width - layout->metrics.width);
        moved = MICRO_MAX(moved, 0);
        if (baseline - row->ink_above < on.bottom && baseline + row->ink_below > on.top)
            paint_row(&on, row, (int32_t)x + row->x + (row->is_rtl ? moved : -moved), baseline);
    }
    return on.job.status;
}
