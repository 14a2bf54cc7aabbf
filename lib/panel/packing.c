#include "lib/panel/packing.h"

#include "lib/panel/pack.h"

enum { PAGE_ROWS = 8 };

static void pack_pages(const uint8_t *levels, size_t width, size_t rows, uint8_t *bytes)
{
    for (size_t page = 0; page < rows; page++)
        glowi_pack_page(levels + page * PAGE_ROWS * width, width, bytes + page * width);
}

static int unpack_page(const uint8_t *row, int x, int y)
{
    return row[x] >> y & 1 ? GLOW_LEVEL_MAX : 0;
}

const glowi_packing glowi_page_packing = {GLOW_FORMAT_MONO, PAGE_ROWS, pack_pages, unpack_page};

static void pack_pairs(const uint8_t *levels, size_t width, size_t rows, uint8_t *bytes)
{
    glowi_pack_pairs(levels, width * rows, bytes);
}

static int unpack_pair(const uint8_t *row, int x, int y)
{
    (void)y;
    return x % 2 ? row[x / 2] & 0x0F : row[x / 2] >> 4;
}

const glowi_packing glowi_pair_packing = {GLOW_FORMAT_GRAY, 1, pack_pairs, unpack_pair};

static void pack_doubled(const uint8_t *levels, size_t width, size_t rows, uint8_t *bytes)
{
    glowi_pack_doubled(levels, width * rows, bytes);
}

static int unpack_doubled(const uint8_t *row, int x, int y)
{
    (void)y;
    return row[x] & 0x0F;
}

const glowi_packing glowi_doubled_packing = {GLOW_FORMAT_GRAY, 1, pack_doubled, unpack_doubled};

static void pack_reversed_fours(const uint8_t *levels, size_t width, size_t rows, uint8_t *bytes)
{
    for (const uint8_t *end = levels + width * rows; levels < end; levels += 4, bytes += 2) {
        bytes[0] = (uint8_t)(levels[3] << 4 | levels[2]);
        bytes[1] = (uint8_t)(levels[1] << 4 | levels[0]);
    }
}

static int unpack_reversed_four(const uint8_t *row, int x, int y)
{
    return unpack_pair(row, x ^ 3, y);
}

const glowi_packing glowi_reversed_four_packing = {GLOW_FORMAT_GRAY, 1, pack_reversed_fours,
                                                   unpack_reversed_four};
