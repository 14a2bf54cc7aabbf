#include "fontmap/bitmap.h"

#include <string.h>

/* A line is a column, or a row under GLOWI_ORDER_ROWS. It takes one byte for each half. */
static size_t line_count(glowi_format format)
{
    return format.order & GLOWI_ORDER_ROWS ? format.height : format.width;
}

static size_t half_count(glowi_format format)
{
    return (format.order & GLOWI_ORDER_ROWS ? format.width : format.height) > 8 ? 2 : 1;
}

static size_t header_size(glowi_format format)
{
    return format.advance ? 0 : 2;
}

size_t glowi_format_size(glowi_format format)
{
    size_t size = line_count(format) * half_count(format);
    return header_size(format) + size + (format.order & GLOWI_ORDER_SWAP_BYTES ? size % 2 : 0);
}

static size_t byte_offset(glowi_format format, size_t line, size_t half)
{
    size_t lines = line_count(format), halves = half_count(format);
    if (format.order & GLOWI_ORDER_REVERSED)
        line = lines - 1 - line;
    if (format.order & GLOWI_ORDER_SWAP_HALVES)
        half = halves - 1 - half;
    size_t offset = format.order & GLOWI_ORDER_INTERLEAVED ? line * halves + half : half * lines + line;
    return header_size(format) + (format.order & GLOWI_ORDER_SWAP_BYTES ? offset ^ 1 : offset);
}

static uint8_t order_bits(glowi_format format, unsigned byte)
{
    if (format.order & GLOWI_ORDER_MSB_FIRST) {
        byte = (byte & 0x0F) << 4 | (byte & 0xF0) >> 4;
        byte = (byte & 0x33) << 2 | (byte & 0xCC) >> 2;
        byte = (byte & 0x55) << 1 | (byte & 0xAA) >> 1;
    }
    return (uint8_t)byte;
}

/* Turns lines into columns, or back. */
static void orient(glowi_format format, const uint16_t *from, uint16_t *to)
{
    if (!(format.order & GLOWI_ORDER_ROWS)) {
        memcpy(to, from, GLOWI_CELL_MAX * sizeof *to);
        return;
    }
    for (unsigned i = 0; i < GLOWI_CELL_MAX; i++) {
        unsigned bits = 0;
        for (unsigned j = 0; j < GLOWI_CELL_MAX; j++)
            bits |= ((unsigned)from[j] >> i & 1U) << j;
        to[i] = (uint16_t)bits;
    }
}

void glowi_bitmap_decode(glowi_format format, const uint8_t *bytes, glowi_bitmap *bitmap)
{
    uint16_t lines[GLOWI_CELL_MAX] = {0};
    for (size_t line = 0; line < line_count(format); line++)
        for (size_t half = 0; half < half_count(format); half++)
            lines[line] |=
                (uint16_t)((unsigned)order_bits(format, bytes[byte_offset(format, line, half)]) << 8 * half);
    orient(format, lines, bitmap->columns);

    size_t high = format.order & GLOWI_ORDER_LITTLE_ENDIAN ? 1 : 0;
    bitmap->advance =
        (uint16_t)(format.advance ? format.advance : (unsigned)bytes[high] << 8 | bytes[1 - high]);
}

void glowi_bitmap_encode(glowi_format format, const glowi_bitmap *bitmap, uint8_t *bytes)
{
    uint16_t lines[GLOWI_CELL_MAX];
    orient(format, bitmap->columns, lines);
    memset(bytes, 0, glowi_format_size(format));
    for (size_t line = 0; line < line_count(format); line++)
        for (size_t half = 0; half < half_count(format); half++)
            bytes[byte_offset(format, line, half)] =
                order_bits(format, (unsigned)lines[line] >> 8 * half & 0xFF);

    if (!format.advance) {
        size_t high = format.order & GLOWI_ORDER_LITTLE_ENDIAN ? 1 : 0;
        bytes[high] = (uint8_t)(bitmap->advance >> 8);
        bytes[1 - high] = (uint8_t)bitmap->advance;
    }
}

bool glowi_bitmap_is_erased(glowi_format format, const uint8_t *bytes)
{
    for (size_t i = header_size(format); i < glowi_format_size(format); i++)
        if (bytes[i] != 0xFF)
            return false;
    return true;
}
