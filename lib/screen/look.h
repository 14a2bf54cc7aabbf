/* A look: what a node's attributes come to, with the values filled in and its parent's passed on. */
#ifndef LIB_SCREEN_LOOK_H
#define LIB_SCREEN_LOOK_H

#include "lib/text/properties.h"

#include <limits.h>

typedef enum glowi_axis { GLOWI_X, GLOWI_Y } glowi_axis;

/* A `width` or `height`. */
typedef struct glowi_extent {
    enum { GLOWI_UNSTATED, GLOWI_PIXELS, GLOWI_PERCENT, GLOWI_FIT, GLOWI_FILL } unit;
    double amount;
} glowi_extent;

/* The attributes that are held as numbers. Each kind numbers its own from GLOWI_OWN_SETTING on. */
enum {
    GLOWI_SET_BORDER,
    GLOWI_SET_GAP,
    GLOWI_SET_WHEN_WIDER,
    GLOWI_SET_UNLESS_WIDER,
    GLOWI_SET_WHEN_TALLER,
    GLOWI_SET_UNLESS_TALLER,
    GLOWI_OWN_SETTING,
    /* From here on, a change moves no box. */
    GLOWI_SET_INVERSE = GLOWI_OWN_SETTING + 4,
    GLOWI_SET_BLINK,
    GLOWI_SET_BLEND,
    GLOWI_SET_TRANSITION,
    GLOWI_SET_TRANSITION_MS,
    GLOWI_SETTINGS
};

#define GLOWI_NOT_SET INT_MIN

/* The values of GLOWI_SET_BLEND. */
enum { GLOWI_BLEND_OVER, GLOWI_BLEND_COVER, GLOWI_BLEND_XOR };

/* The text properties, which every element passes on to its children. The level is kept apart, since a
 * new one changes no measure. */
typedef struct glowi_text_look {
    int numbers[GLOWI_MOST_PROPERTIES]; /* By glowi_property_index. */
    uint64_t strings_hash;              /* glowi_find_string gives the strings themselves. */
} glowi_text_look;

typedef struct glowi_look {
    glowi_extent extents[2];
    int padding[2][2]; /* By axis: left and right, then top and bottom. */
    int settings[GLOWI_SETTINGS];
    glowi_text_look text;
    int level;
    /* Copies from `text`, of what is asked for at each draw. */
    int size, overflow, aligns[2];
    bool is_rtl, wraps;
} glowi_look;

bool glowi_is_same_text_look(const glowi_text_look *a, const glowi_text_look *b);

static inline int glowi_setting_or(const glowi_look *look, int setting, int fallback)
{
    return look->settings[setting] == GLOWI_NOT_SET ? fallback : look->settings[setting];
}

#endif
