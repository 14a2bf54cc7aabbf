/* What the layouts of one font stack have in common. The stack keeps it for them. */
#ifndef LIB_TEXT_SHARED_H
#define LIB_TEXT_SHARED_H

#include "lib/text/thai.h"

#include <glowtext/fonts.h>

typedef struct glowi_shared {
    glowi_thai_dictionary *thai; /* It takes 1.5 MB, so it is loaded on first need. */
    uint8_t *reported;           /* A bit for each code point that was reported as missing, or NULL. */
    bool has_reported_crowding;
    glow_error warning; /* Only its message is used. */
} glowi_shared;

/* Made on first need. NULL if memory ran out. */
glowi_shared *glowi_shared_get(glow_fonts *fonts);

#endif
