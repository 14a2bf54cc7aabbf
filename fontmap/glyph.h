/* What a slot's bitmap means as a glyph. The desktop and the microcontroller runtime share these rules. */
#ifndef FONTMAP_GLYPH_H
#define FONTMAP_GLYPH_H

#include "fontmap/bitmap.h"

typedef struct glowi_slot_glyph {
    uint16_t columns[GLOWI_CELL_MAX]; /* Left to right, with bit 0 on top. */
    uint8_t advance;                  /* The width header, or the cell with any gap that the face needs. */
    uint8_t height;                   /* Of the cell. */
    bool is_blank;                    /* No ink, or an erased or implausible slot. */
} glowi_slot_glyph;

/* The rows that a glyph may use: a cell of under 8 still fills a byte. */
static inline int glowi_slot_rows(glowi_format format)
{
    return format.height < 8 ? 8 : format.height;
}

void glowi_slot_decode(glowi_format format, const uint8_t *bytes, glowi_slot_glyph *glyph);

/* No baseline is documented and the tables differ, so each script's is measured on a letter with a flat foot.
 * This is that letter, in a face of so many rows. Where it is blank, H stands in. */
uint32_t glowi_baseline_letter(uint32_t codepoint, int face_rows);

/* The rows down to that letter's lowest ink. For a blank one, it is a guess. */
int glowi_baseline_rows(const glowi_slot_glyph *letter, int face_rows);

#endif
