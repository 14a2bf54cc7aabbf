/* What the files of this folder share about a glow_rom. */
#ifndef LIB_ROM_OBJECT_H
#define LIB_ROM_OBJECT_H

#include "lib/base/array.h"
#include "lib/rom/map_object.h"
#include "lib/rom/rom.h"

/* Glyphs are kept in the order that they were fetched, in chunks, so that memory follows their number. */
typedef struct glowi_rom_cache {
    uint32_t *entries[GLOWI_MAP_TABLES]; /* For each slot of a table in use: its glyph's number + 1, or 0. */
    GLOWI_ARRAY(glowi_rom_glyph *) chunks;
    uint32_t count;
} glowi_rom_cache;

struct glow_rom {
    glowi_rom_reader read; /* Its reads never pass `size`. */
    uint32_t size;         /* GLOW_ROM_SIZE, or less for a short image. The map's tables all fit in it. */
    void (*close)(void *context);
    void *context;
    glow_map map;
    glowi_rom_cache cache;
};

/* Takes the context even on failure. `close` and `map` may be NULL. */
glow_rom *glowi_rom_create(glowi_rom_reader read, void (*close)(void *context), void *context,
                           const glow_map *map, glow_error *error);

/* FORMAT unless an image of `size` bytes holds all of the map's tables. `path` may be NULL. */
glow_status glowi_rom_check_size(const glow_map *map, const char *path, uint64_t size, glow_error *error);

void glowi_rom_cache_clear(glowi_rom_cache *cache);

#endif
