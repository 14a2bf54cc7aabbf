/* The installed fonts: from a name or a character to a file. Fontconfig is loaded only when first needed. */
#ifndef LIB_FONT_CATALOG_H
#define LIB_FONT_CATALOG_H

#include <glowtext/error.h>

#define GLOWI_WEIGHT_REGULAR 400
#define GLOWI_WEIGHT_SEMIBOLD 600

typedef struct glowi_catalog glowi_catalog;

typedef struct glowi_font_file {
    char path[1024];
    int index; /* FreeType's face index, which may name an instance of a variable font. */
} glowi_font_file;

/* What a fallback font should be like. */
typedef struct glowi_font_wish {
    const char *language; /* Compared by address, so it must be interned; may be NULL. */
    int weight;
    bool italic;
    bool color;
    uint32_t script; /* An hb_script_t that the font should have layout tables for, or 0. */
} glowi_font_wish;

/* NULL if memory ran out. */
glowi_catalog *glowi_catalog_create(void);
void glowi_catalog_destroy(glowi_catalog *catalog);

/* `name` is a file, perhaps ending in "#INDEX", or a Fontconfig name. A family that is not installed gives
 * NOT_FOUND rather than a substitute. Regular weight and no italics leave the choice to the name. */
glow_status glowi_catalog_find(glowi_catalog *catalog, const char *name, int weight, bool italic,
                               glowi_font_file *file, glow_error *error);

/* How many times Fontconfig was searched for a name in vain. The latest answers are remembered. */
size_t glowi_catalog_count_failed_searches(const glowi_catalog *catalog);

/* Steps through the fonts that have all the characters, best first. Start `*cursor` at 0. The path is empty
 * past the last. */
glow_status glowi_catalog_next_fallback(glowi_catalog *catalog, const glowi_font_wish *wish,
                                        const uint32_t *codepoints, size_t count, int *cursor,
                                        glowi_font_file *file, glow_error *error);

/* The bitmap font nearest to `size` that has all the characters. The path is empty if none is near. */
glow_status glowi_catalog_find_bitmap_font(glowi_catalog *catalog, const char *language, int size,
                                           const uint32_t *codepoints, size_t count, glowi_font_file *file,
                                           glow_error *error);

#endif
