/* Glyphs from the font IC, for the microcontroller runtime of micro.h. The IC then draws what a pack lacks.
 *
 * `glowtext rom index --output font_ic_index.c` writes an index of where each character lies in the IC. The
 * zip for microcontrollers comes with one.
 *
 *     extern const glow_micro_font_ic_index font_ic_index;
 *
 *     glow_micro_font_ic chip = {.index = &font_ic_index, .read = read_over_spi};
 *     layout.glyph_source = glow_micro_font_ic_get_glyph;
 *     layout.glyph_context = &chip;
 */
#ifndef GLOWTEXT_MICRO_FONT_IC_H
#define GLOWTEXT_MICRO_FONT_IC_H

#include <glowtext/micro.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The next three structs are filled in by `glowtext rom index`. */

/* A table of the IC. An index numbers the slots of all its tables in one series. */
typedef struct glow_micro_font_ic_table {
    uint32_t base;
    uint16_t first_slot;
    uint8_t stride, width, height, advance, order; /* As in glow_map_table. */
} glow_micro_font_ic_table;

/* Added to an entry's slot: the code points since the entry before lie in the slots before this one. */
#define GLOW_MICRO_FONT_IC_ENDS_RUN 0x8000U

typedef struct glow_micro_font_ic_entry {
    uint16_t code_point, slot;
} glow_micro_font_ic_entry;

typedef struct glow_micro_font_ic_index {
    const glow_micro_font_ic_table *tables;  /* The first is the face's main one. */
    const glow_micro_font_ic_entry *entries; /* By rising code point. */
    uint16_t table_count, entry_count;
} glow_micro_font_ic_index;

/* Clear it, and fill in the first three members. */
typedef struct glow_micro_font_ic {
    const glow_micro_font_ic_index *index;
    /* Reads up to 34 bytes from an address of the IC. With its chip select low, send 0B, the address in three
     * bytes with the highest first, and one byte more; then receive the bytes. */
    glow_micro_reader *read;
    void *context;

    /* Set when `read` returns false. That character is then a box, or the draw fails. You may clear it. */
    bool has_failed;

    struct glow_micro_font_ic_private {
        uint16_t letter; /* The last one whose baseline was measured. */
        uint8_t baseline;
        uint8_t bits[32];
    } internal;
} glow_micro_font_ic;

/* A glow_micro_glyph_source, whose context is a glow_micro_font_ic. */
GLOW_MICRO_API bool glow_micro_font_ic_get_glyph(void *font_ic, uint32_t code_point, glow_micro_glyph *glyph);

#ifdef __cplusplus
}
#endif

#endif
