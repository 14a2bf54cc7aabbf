/* Lists of OpenType features. They are interned, and last as long as their stack. */
#ifndef LIB_FONT_FEATURES_H
#define LIB_FONT_FEATURES_H

#include <glowtext/fonts.h>
#include <hb.h>

#define GLOWI_MAX_FEATURES 32

typedef struct glowi_features {
    struct glowi_features *next;
    unsigned count;
    hb_feature_t items[GLOWI_MAX_FEATURES];
    char text[]; /* As it was first given. */
} glowi_features;

/* `text` is like "smcp,-liga,cv01=2". */
glow_status glowi_features_get(glow_fonts *stack, const char *text, const glowi_features **features,
                               glow_error *error);
void glowi_features_destroy_all(glow_fonts *stack);

#endif
