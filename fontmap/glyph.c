#include "fontmap/glyph.h"

#include <string.h>

static uint8_t count_inked_rows(const uint16_t *columns)
{
    unsigned ink = 0;
    for (size_t x = 0; x < GLOWI_CELL_MAX; x++)
        ink |= columns[x];
    uint8_t rows = 0;
    for (; ink; ink >>= 1)
        rows++;
    return rows;
}

void glowi_slot_decode(glowi_format format, const uint8_t *bytes, glowi_slot_glyph *glyph)
{
    glowi_bitmap bitmap;
    glowi_bitmap_decode(format, bytes, &bitmap);
    *glyph = (glowi_slot_glyph){
        .advance = format.advance, .height = (uint8_t)glowi_slot_rows(format), .is_blank = true};
    if (glowi_bitmap_is_erased(format, bytes) || bitmap.advance > 2 * GLOWI_CELL_MAX)
        return;

    uint8_t ink_width = GLOWI_CELL_MAX, ink_height = count_inked_rows(bitmap.columns);
    while (ink_width && !bitmap.columns[ink_width - 1])
        ink_width--;
    memcpy(glyph->columns, bitmap.columns, sizeof glyph->columns);
    glyph->is_blank = ink_width == 0;
    /* A width of 0 would pile letters up, and shaping takes a mark's advance away in any case. */
    glyph->advance = bitmap.advance || glyph->is_blank ? (uint8_t)bitmap.advance : (uint8_t)(ink_width + 1);
    /* Where a short cell lies in its bytes is not documented, so no ink is cut off. */
    if (ink_height > glyph->height)
        glyph->height = ink_height;
}

uint32_t glowi_baseline_letter(uint32_t codepoint, int face_rows)
{
    /* Greek, Cyrillic, Hebrew, Arabic, Thai, and the Arabic presentation forms. */
    static const struct {
        uint16_t first, last, letter;
    } scripts[] = {
        {0x0370, 0x03FF, 0x0397}, {0x0400, 0x04FF, 0x041D}, {0x0590, 0x05FF, 0x05D4},
        {0x0600, 0x06FF, 0x0627}, {0x0E00, 0x0E7F, 0x0E01}, {0xFB50, 0xFEFF, 0x0627},
    };
    /* The small faces have no rows to spare, so their cells simply line up. */
    for (size_t i = 0; face_rows == GLOWI_CELL_MAX && i < sizeof scripts / sizeof scripts[0]; i++)
        if (codepoint >= scripts[i].first && codepoint <= scripts[i].last)
            return scripts[i].letter;
    return 'H';
}

int glowi_baseline_rows(const glowi_slot_glyph *letter, int face_rows)
{
    return letter->is_blank ? face_rows * 7 / 8 : count_inked_rows(letter->columns);
}
