/* Glyphs from the font IC. This file is optional, and needs fontmap/bitmap.c and fontmap/glyph.c. */
#include "fontmap/glyph.h"

#include <glowtext/micro_font_ic.h>
#include <string.h>

/* A width header, and two bytes for each column. */
#define MOST_SLOT_BYTES (2 + 2 * GLOWI_CELL_MAX)

static bool find_slot(const glow_micro_font_ic_index *index, uint32_t code_point, uint16_t *slot)
{
    /* Finds the first entry that is not before the code point. */
    size_t low = 0, high = index->entry_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (index->entries[middle].code_point < code_point)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == index->entry_count)
        return false;
    glow_micro_font_ic_entry entry = index->entries[low];
    *slot = (uint16_t)((entry.slot & ~GLOW_MICRO_FONT_IC_ENDS_RUN) - (entry.code_point - code_point));
    return entry.code_point == code_point || entry.slot & GLOW_MICRO_FONT_IC_ENDS_RUN;
}

static glowi_format format_of(const glow_micro_font_ic_table *table)
{
    return (glowi_format){table->width, table->height, table->advance, table->order};
}

static int face_rows(const glow_micro_font_ic *chip)
{
    return glowi_slot_rows(format_of(chip->index->tables));
}

typedef enum outcome { WAS_READ, HAS_NO_SLOT, READ_FAILED } outcome;

/* Unless it was read, the glyph is blank. */
static outcome read_glyph(glow_micro_font_ic *chip, uint32_t code_point, glowi_slot_glyph *glyph)
{
    uint16_t slot;
    glyph->is_blank = true;
    if (!find_slot(chip->index, code_point, &slot))
        return HAS_NO_SLOT;
    const glow_micro_font_ic_table *table = &chip->index->tables[chip->index->table_count - 1];
    while (table->first_slot > slot)
        table--;
    uint8_t bytes[MOST_SLOT_BYTES];
    uint32_t address = table->base + (uint32_t)(slot - table->first_slot) * table->stride;
    if (!chip->read(chip->context, address, bytes, glowi_format_size(format_of(table)))) {
        chip->has_failed = true;
        return READ_FAILED;
    }
    glowi_slot_decode(format_of(table), bytes, glyph);
    return WAS_READ;
}

/* Leaves it in the chip's `baseline`. False if a read failed. */
static bool measure_baseline(glow_micro_font_ic *chip, uint32_t code_point)
{
    uint16_t letter = (uint16_t)glowi_baseline_letter(code_point, face_rows(chip));
    if (letter == chip->internal.letter)
        return true;
    glowi_slot_glyph glyph;
    if (read_glyph(chip, letter, &glyph) == READ_FAILED ||
        (glyph.is_blank && read_glyph(chip, 'H', &glyph) == READ_FAILED))
        return false;
    chip->internal.letter = letter;
    chip->internal.baseline = (uint8_t)glowi_baseline_rows(&glyph, face_rows(chip));
    return true;
}

/* The spaces that the IC's character sets have. Any other blank slot is a glyph that this IC lacks. */
static bool is_space(uint32_t code_point)
{
    return code_point == ' ' || code_point == 0x00A0 || code_point == 0x3000;
}

/* Turns the inked columns into rows of bits, and says where they are. */
static void copy_ink(const glowi_slot_glyph *slot, uint8_t bits[32], glow_micro_glyph *glyph)
{
    uint8_t left = 0, right = slot->is_blank ? 0 : GLOWI_CELL_MAX;
    while (right && !slot->columns[right - 1])
        right--;
    while (left < right && !slot->columns[left])
        left++;
    glyph->bits = bits;
    glyph->left = (int8_t)left;
    glyph->width = (uint8_t)(right - left);
    glyph->height = slot->is_blank ? 0 : slot->height;
    memset(bits, 0, 32);
    for (unsigned y = 0, bit = 0; y < glyph->height; y++)
        for (unsigned x = left; x < right; x++, bit++)
            bits[bit / 8] |= (uint8_t)(((unsigned)slot->columns[x] >> y & 1U) << bit % 8);
}

bool glow_micro_font_ic_get_glyph(void *font_ic, uint32_t code_point, glow_micro_glyph *glyph)
{
    glow_micro_font_ic *chip = (glow_micro_font_ic *)font_ic;
    glowi_slot_glyph slot;
    if (read_glyph(chip, code_point, &slot) != WAS_READ || (slot.is_blank && !is_space(code_point)) ||
        !measure_baseline(chip, code_point))
        return false;
    copy_ink(&slot, chip->internal.bits, glyph);
    glyph->top = (int8_t)chip->internal.baseline;
    glyph->advance = (uint8_t)(slot.advance ? slot.advance : face_rows(chip) / 4);
    return true;
}
