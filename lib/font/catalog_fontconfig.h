/* What catalog.c and catalog_fallback.c share in a build that has Fontconfig. */
#ifndef LIB_FONT_CATALOG_FONTCONFIG_H
#define LIB_FONT_CATALOG_FONTCONFIG_H

#include "lib/font/catalog.h"

#include <fontconfig/fontconfig.h>
#include <glowtext/fonts.h>

typedef struct glowi_ranking {
    glowi_font_wish wish;
    FcFontSet *fonts;
} glowi_ranking;

/* What a search by name gave. A search takes a millisecond, and the installed fonts are read only once. */
typedef struct glowi_answer {
    int weight;
    bool italic;
    glow_status status;
    int index;
    const char *name;
    const char *result; /* The file's path, or else the error's message. */
} glowi_answer;

struct glowi_catalog {
    FcConfig *config;
    glowi_answer *answers[GLOW_MAX_NAMES]; /* The latest. */
    size_t search_count, failed_search_count;
    glowi_ranking rankings[8]; /* The latest few: sorting takes milliseconds. */
    size_t next_ranking;
    FcFontSet *bitmap_fonts; /* NULL until they are needed. */
};

glow_status glowi_catalog_load(glowi_catalog *catalog, glow_error *error);
/* Adds the style, the system's substitutions and Fontconfig's defaults to a request. */
void glowi_complete_pattern(const glowi_catalog *catalog, FcPattern *pattern, int weight, bool italic);
/* False if the font has no path that fits. */
bool glowi_pattern_file(const FcPattern *font, glowi_font_file *file);

static inline const char *glowi_pattern_string(const FcPattern *pattern, const char *property, int position)
{
    FcChar8 *value = NULL;
    return FcPatternGetString(pattern, property, position, &value) == FcResultMatch ? (const char *)value
                                                                                    : NULL;
}

#endif
