/* The public address map, around fontmap's. */
#ifndef LIB_ROM_MAP_OBJECT_H
#define LIB_ROM_MAP_OBJECT_H

#include "fontmap/fontmap.h"
#include "fontmap/glyph.h"

#include <glowtext/map.h>

struct glow_map {
    glowi_map data;
    glow_map_table views[GLOWI_MAP_TABLES]; /* By number, less 1. */
};

/* Copies `from`, or parses the built-in map if it is NULL. */
void glowi_map_copy(glow_map *map, const glow_map *from);

/* Brings the views up to date with the data. */
void glowi_map_refresh(glow_map *map);

/* A NULL name is "proportional", or the first face of a map without it. ARGUMENT lists the faces. */
glow_status glowi_map_find_face(const glow_map *map, const char *name, int *face, glow_error *error);

/* From a BCP 47 tag or a locale's name. Any other language, or NULL, gives Chinese. */
glowi_language glowi_map_language(const char *tag);

#endif
