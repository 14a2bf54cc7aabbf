/* The font IC's address map. Nothing in this folder allocates or needs more than libc. */
#ifndef FONTMAP_FONTMAP_H
#define FONTMAP_FONTMAP_H

#include "fontmap/bitmap.h"
#include "fontmap/charset.h"

#include <stdio.h>

#define GLOWI_MAP_VERSION 1
#define GLOWI_MAP_SPACE 1048576U
#define GLOWI_MAP_TABLES 32 /* Also the highest table number. */
#define GLOWI_MAP_RANGES 32 /* In one table. */
#define GLOWI_MAP_FACES 16
#define GLOWI_MAP_NAME_SIZE 40

typedef enum glowi_grade {
    GLOWI_GRADE_DOCUMENTED,
    GLOWI_GRADE_SIBLING,
    GLOWI_GRADE_INFERRED,
    GLOWI_GRADE_MEASURED,
    GLOWI_GRADE_COUNT,
} glowi_grade;

typedef enum glowi_language {
    GLOWI_LANGUAGE_CHINESE,
    GLOWI_LANGUAGE_JAPANESE,
    GLOWI_LANGUAGE_KOREAN,
    GLOWI_LANGUAGE_ANY,
} glowi_language;

/* The words of the file format, by value or by bit. */
extern const char *const glowi_grade_names[GLOWI_GRADE_COUNT];
extern const char *const glowi_language_names[GLOWI_LANGUAGE_ANY];
extern const char *const glowi_order_names[GLOWI_ORDER_FLAG_COUNT];

/* Consecutive characters of one set, in consecutive slots. */
typedef struct glowi_range {
    uint32_t first; /* An ordinal. */
    uint32_t count;
    uint32_t index;  /* The first slot. */
    uint8_t charset; /* In glowi_charsets. */
    uint8_t grade;
    bool is_alias; /* It gives second names to slots, and is left out of the look-up by address. */
} glowi_range;

typedef struct glowi_table {
    char name[GLOWI_MAP_NAME_SIZE];
    uint32_t base, stride;
    uint32_t slot_count; /* 0 if the map has no table of this number. */
    glowi_format format;
    glowi_language language;
    bool is_bold;
    size_t range_count;
    glowi_range ranges[GLOWI_MAP_RANGES];
} glowi_table;

typedef struct glowi_map_face {
    char name[GLOWI_MAP_NAME_SIZE];
    size_t table_count;
    uint8_t tables[GLOWI_MAP_TABLES]; /* Their numbers. */
} glowi_map_face;

typedef struct glowi_map {
    glowi_table tables[GLOWI_MAP_TABLES]; /* By number, less 1. */
    size_t face_count;
    glowi_map_face faces[GLOWI_MAP_FACES];
    /* By bits 8-15 of a code point: a bit for each table that may hold it. */
    uint32_t candidates[256];
} glowi_map;

/* A slot, and the range that names it. */
typedef struct glowi_place {
    int table; /* Its number. */
    uint32_t index, address;
    const glowi_range *range; /* NULL for a slot that no range covers. */
} glowi_place;

typedef struct glowi_map_fault {
    unsigned line;
    char cause[400]; /* It may quote any bytes of the file. */
} glowi_map_fault;

/* The text of font-ic.map. */
extern const uint8_t glowi_map_built_in[];
extern const size_t glowi_map_built_in_size;

/* On failure the map is unusable. */
bool glowi_map_parse(glowi_map *map, const uint8_t *text, size_t size, glowi_map_fault *fault);
void glowi_map_write(const glowi_map *map, FILE *stream);

/* Writes C that defines `name` as a glow_micro_font_ic_index of one face. False, with nothing written, if the
 * face has no character that such an index can hold, or too many slots. */
bool glowi_map_write_index(const glowi_map *map, const glowi_map_face *face, glowi_language language,
                           const char *name, FILE *stream);

/* Works out `candidates`. Parsing does this; do it again after adding characters to a table. */
void glowi_map_index(glowi_map *map);

static inline uint32_t glowi_table_end(const glowi_table *table)
{
    return table->base + table->slot_count * table->stride;
}

/* The work of the look-ups is bounded by the limits above, whatever the number of characters. */
bool glowi_map_locate_in_table(const glowi_map *map, int table, uint32_t codepoint, glowi_place *place);
bool glowi_map_locate(const glowi_map *map, const glowi_map_face *face, glowi_language language,
                      uint32_t codepoint, glowi_place *place);

/* The slot that contains an address. False if it lies in no table. */
bool glowi_map_identify(const glowi_map *map, uint32_t address, glowi_place *place);

/* The slot's character, or 0 if it has none; and its code in the range's character set. */
uint32_t glowi_place_codepoint(const glowi_place *place);
uint32_t glowi_place_code(const glowi_place *place);

#endif
