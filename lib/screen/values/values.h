/* The named values that fill a screen. */
#ifndef LIB_SCREEN_VALUES_VALUES_H
#define LIB_SCREEN_VALUES_VALUES_H

#include "lib/screen/values/buffer.h"

#include <glowtext/screen.h>

/* A graph shows one sample in each column of pixels, and no panel is this wide. */
enum { GLOWI_HISTORY_LENGTH = 1024 };

typedef struct glowi_history {
    uint64_t count; /* Of all samples so far; the ring holds the last of them. */
    double ring[GLOWI_HISTORY_LENGTH];
} glowi_history;

/* A value that the file uses. Unset is the same as empty. */
typedef struct glowi_value {
    char name[GLOW_MAX_VALUE_NAME_BYTES + 1];
    glowi_string text;
    glowi_string drawn;     /* The text at the last draw. */
    glowi_history *history; /* Only if a graph shows it. */
    bool was_set;           /* Since the last draw, if only to the same text. */
    bool is_new;            /* During a draw: the text is not that of the draw before. */
    uint64_t change_time;   /* UINT64_MAX if it has never changed. */
} glowi_value;

/* Values that the file does not use wait in a ring of fixed size, in case an edit of the file comes to. */
enum { GLOWI_SPARE_COUNT = 256, GLOWI_SPARE_BYTES = 512 };

/* Zeroed, it is empty. */
typedef struct glowi_values {
    GLOWI_ARRAY(glowi_value *) used;          /* In order of name. */
    uint32_t spare_hashes[GLOWI_SPARE_COUNT]; /* Of the names; 0 marks a free slot. */
    size_t next_spare;
    char spares[GLOWI_SPARE_COUNT][GLOWI_SPARE_BYTES]; /* A name and its text, each with a NUL. */
} glowi_values;

/* Finds or adds a name that the file uses. The value lasts as long as the store. */
glow_status glowi_values_use(glowi_values *values, const char *name, size_t length, glowi_value **value,
                             glow_error *error);
/* As glow_screen_set. */
glow_status glowi_values_set(glowi_values *values, const char *name, const char *text, glow_error *error);
/* Copies what `old` holds into a store that has its names but no values yet. False if memory ran out. */
bool glowi_values_inherit(glowi_values *values, const glowi_values *old);
void glowi_values_release(glowi_values *values);

#endif
