/* Address maps: where each character lives in the font IC. Drawing text needs none of this. See error.h for
 * the rules on errors, ownership and threads. */
#ifndef GLOWTEXT_MAP_H
#define GLOWTEXT_MAP_H

#include <glowtext/error.h>

GLOW_BEGIN_DECLS

typedef struct glow_map glow_map;

/* Departures from the standard order, in which a byte is a column of 8 pixels with bit 0 on top, columns run
 * left to right, the whole upper half comes before the lower, and a width header is big-endian. */
typedef enum glow_order {
    GLOW_ORDER_MSB_FIRST = 1,      /* Bit 7 is on top, or on the left. */
    GLOW_ORDER_ROWS = 2,           /* A byte is 8 pixels of a row, so the halves are left and right. */
    GLOW_ORDER_INTERLEAVED = 4,    /* The two bytes of a column or row stand together. */
    GLOW_ORDER_SWAP_HALVES = 8,    /* The lower, or right, half comes first. */
    GLOW_ORDER_SWAP_BYTES = 16,    /* Each even byte of the bitmap has changed places with the next. */
    GLOW_ORDER_REVERSED = 32,      /* Columns run right to left, or rows bottom to top. */
    GLOW_ORDER_LITTLE_ENDIAN = 64, /* The header's low byte comes first. */
} glow_order;

/* The map owns it, and later releases may add members at the end. */
typedef struct glow_map_table {
    int number; /* Its row in the datasheet's address table. */
    const char *name;
    uint32_t base, stride, slot_count; /* Slot i is at base + i x stride. */
    int width, height;                 /* The cell, in pixels. */
    int advance;                       /* 0 if each slot starts with a two-byte width header. */
    unsigned order;                    /* glow_order flags. */
} glow_map_table;

/* The next three structs are yours to allocate; their sizes never change. */

typedef struct glow_map_slot {
    const glow_map_table *table;
    uint32_t index, address;
    uint32_t codepoint; /* 0 if the slot holds no character. */
    /* These three are 0 or NULL for a slot outside all ranges. The strings are static. */
    uint32_t code;       /* In the character set. */
    const char *charset; /* Such as "unicode", "gb2312" or "iso8859-5". */
    const char *grade;   /* "documented", "sibling", "inferred" or "measured". */
} glow_map_slot;

typedef struct glow_map_glyph {
    uint16_t columns[16]; /* Left to right, with bit 0 on top. */
    int advance;          /* The width header as it stands, or else the table's advance. */
} glow_map_glyph;

/* Says that `count` slots of a table, from slot `first`, are really at `address`, in `order`. */
typedef struct glow_map_correction {
    int table; /* Its number. */
    unsigned order;
    uint32_t first, count, address;
} glow_map_correction;

/* Reads a map file, or with NULL the built-in map. You destroy the result. Errors: NOT_FOUND, PERMISSION,
 * LIMIT, FORMAT with the line and the cause. */
GLOW_API glow_map *glow_map_load(const char *path, glow_error *error);
GLOW_API void glow_map_destroy(glow_map *map);

/* The file is replaced only on success. Errors: NOT_FOUND, PERMISSION, IO. */
GLOW_API glow_status glow_map_save(const glow_map *map, const char *path, glow_error *error);

/* Writes C that defines `name` as the index of one face, for micro_font_ic.h. `face` and `language` are as
 * for glow_map_locate. The file is replaced only on success. Errors: ARGUMENT for an unknown face or a name
 * that C does not allow, LIMIT, NOT_FOUND, PERMISSION, IO. */
GLOW_API glow_status glow_map_save_index(const glow_map *map, const char *face, const char *language,
                                         const char *name, const char *path, glow_error *error);

/* The tables in turn, from 0; NULL past the last. */
GLOW_API const glow_map_table *glow_map_get_table(const glow_map *map, size_t index);

/* The slot that a face draws a character from. A NULL face is "proportional", or the first face of a map
 * without it. `language` is a BCP 47 tag or NULL, and picks between the Chinese, Japanese and Korean tables.
 * Errors: ARGUMENT for an unknown face, NOT_FOUND if the face has no slot for the character. */
GLOW_API glow_status glow_map_locate(const glow_map *map, const char *face, const char *language,
                                     uint32_t codepoint, glow_map_slot *slot, glow_error *error);

/* The slot that contains an address. False if it lies in no table. */
GLOW_API bool glow_map_identify(const glow_map *map, uint32_t address, glow_map_slot *slot);

/* Decodes one slot's `table->stride` bytes as if they were in `order`. False, with an empty glyph, if a slot
 * is too small for that order. */
GLOW_API bool glow_map_decode(const glow_map_table *table, unsigned order, const uint8_t *bytes,
                              glow_map_glyph *glyph);

/* A copy of the map, which you destroy, with each table that the corrections name rebuilt from them alone. It
 * drops the slots that they leave out, and any that would land in another table or outside the IC. Errors:
 * ARGUMENT for corrections that disagree or do not fit their table, LIMIT for too many ranges. */
GLOW_API glow_map *glow_map_correct(const glow_map *map, const glow_map_correction *corrections, size_t count,
                                    glow_error *error);

GLOW_END_DECLS

#endif
