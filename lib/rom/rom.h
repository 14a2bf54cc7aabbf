/* The font IC as the rest of the library sees it: faces, slots and decoded glyphs. */
#ifndef LIB_ROM_ROM_H
#define LIB_ROM_ROM_H

#include "fontmap/glyph.h"

#include <glowtext/bus.h>
#include <glowtext/rom.h>

/* Which national table to try first for a character that several hold. */
typedef enum glowi_han { GLOWI_HAN_CHINESE, GLOWI_HAN_JAPANESE, GLOWI_HAN_KOREAN } glowi_han;

/* From a BCP 47 tag or a locale's name. Any other language, or NULL, gives Chinese. */
glowi_han glowi_rom_han(const char *language);

/* Where a character lives. `table` is the datasheet's row, from 1. */
typedef struct glowi_rom_slot {
    uint32_t address;
    int table;
} glowi_rom_slot;

typedef glowi_slot_glyph glowi_rom_glyph;

typedef glow_status (*glowi_rom_reader)(void *context, const glow_rom_read *reads, size_t count,
                                        glow_error *error);

/* A chip behind `read`. It is probed at once: NO_ROM, naming the wires to check, if nothing answers. */
glow_rom *glowi_rom_open_chip(glowi_rom_reader read, void *context, glow_error *error);

/* Raw bytes, never cached. Addresses wrap at GLOW_ROM_SIZE, and what a short image lacks reads as FF. */
glow_status glowi_rom_read(glow_rom *rom, const glow_rom_read *reads, size_t count, glow_error *error);

/* A face's number, from its name; NULL is the default face. ARGUMENT lists the faces. */
glow_status glowi_rom_find_face(const glow_rom *rom, const char *name, int *face, glow_error *error);

/* The cell height, which is the size that the face is drawn at unscaled. */
int glowi_rom_face_size(const glow_rom *rom, int face);

/* Constant time and no bus traffic. False if no table of the face has a slot for the character. */
bool glowi_rom_locate(const glow_rom *rom, int face, glowi_han han, uint32_t codepoint, glowi_rom_slot *slot);

/* Reads, in one exchange, those of the slots that were never read before. They may repeat, and are reordered.
 */
glow_status glowi_rom_fetch(glow_rom *rom, glowi_rom_slot *slots, size_t count, glow_error *error);

/* False if the slot has not been fetched. */
bool glowi_rom_get_glyph(const glow_rom *rom, glowi_rom_slot slot, glowi_rom_glyph *glyph);

#endif
