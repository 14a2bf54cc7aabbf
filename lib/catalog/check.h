/* The check's insides. For each form of a message:
 *
 *   trial.c   reads the entry's flags, and fills in the placeholders
 *   check.c   measures the text in several boxes, and words what is wrong
 *   sheet.c   draws it, later
 *
 * They measure and draw through an engine: a layout (engine_layout.c) or the runtime (engine_pack.c). */
#ifndef LIB_CATALOG_CHECK_H
#define LIB_CATALOG_CHECK_H

#include "lib/catalog/catalog.h"

#include <glowtext/check.h>
#include <limits.h>

#define GLOWI_NOT_GIVEN INT_MIN

enum { GLOWI_MOST_MISSING_NAMED = 8 };

/* In pixels; 0 is unlimited. */
typedef struct glowi_box {
    int width, height;
} glowi_box;

/* One form of one message. */
typedef struct glowi_entry {
    const glow_catalog *catalog;
    const glow_message *message;
    size_t form;
    bool overflows, lacks_glyphs;
} glowi_entry;

/* An entry, ready to be measured. Its arrays are kept from one entry to the next. */
typedef struct glowi_trial {
    glowi_entry entry;
    glowi_box box;
    int most_lines, most_characters; /* 0 is unlimited. */
    int size, weight, spacing;       /* From the flags, or GLOWI_NOT_GIVEN. */
    glowi_string font;               /* From the flags, or empty. */
    glowi_string text;               /* With its placeholders filled. */

    /* What fills each argument, as an offset in `argument_bytes`. Offset 0 means that the text has no place
     * for it. */
    size_t arguments[GLOW_MAX_ARGUMENTS];
    glowi_string argument_bytes;
    bool replaces_plain_text; /* So the arguments alone do not give `text`. */

    GLOWI_ARRAY(glow_placeholder) places;
    glowi_string values; /* A flag's, each with its NUL. */
} glowi_trial;

/* How the text came out in a box. */
typedef struct glowi_fit {
    int width, height, line_count;
    bool overflows, splits_word;
    /* The first few characters that cannot be drawn. A count above the array's size means that there are
     * more. */
    uint32_t missing[GLOWI_MOST_MISSING_NAMED];
    size_t missing_count;
} glowi_fit;

void glowi_note_missing(glowi_fit *fit, uint32_t character);

typedef struct glowi_engine {
    /* Takes on the style and the text of the check's trial. Whatever it returns, `end` follows. */
    glow_status (*begin)(glow_check *check, glow_error *error);
    void (*end)(glow_check *check);
    /* Changes the text to a plain one, in the same style. It lasts until `end`. */
    glow_status (*set_text)(glow_check *check, const char *text, glow_error *error);
    /* Without `as_shown`, nothing is shrunk or hidden behind an ellipsis. */
    glow_status (*measure)(glow_check *check, glowi_box box, bool as_shown, glowi_fit *fit,
                           glow_error *error);
    /* Draws what was last measured, on a dark surface of the box's size. */
    glow_status (*draw)(glow_check *check, glow_surface *surface, glow_error *error);
    void (*destroy)(void *state);
    const char *lacks; /* As in "no font has". */
} glowi_engine;

struct glow_check {
    const glowi_engine *engine;
    void *state; /* The engine's. */

    /* The engine sets these. */
    glow_format format;
    glowi_box box;
    bool shrinks, scrolls;
    bool takes_markup;
    bool is_unpacked; /* After `begin`: the pack does not hold this form. */

    int most_lines;
    bool is_markup;
    char *arguments[GLOW_MAX_ARGUMENTS];
    size_t argument_count;

    glowi_trial trial;
    GLOWI_ARRAY(glowi_entry) entries;
    GLOWI_ARRAY(glow_fault) faults;
    glow_check_totals totals;
};

/* A zeroed check, with a zeroed state of this size. */
glow_check *glowi_check_create(const glowi_engine *engine, size_t state_size, glow_error *error);

/* Prepares the trial of an entry, and has the engine begin it. Whatever it returns, the engine's `end`
 * follows. */
glow_status glowi_begin_trial(glow_check *check, glowi_entry entry, glow_error *error);
void glowi_free_trial(glowi_trial *trial);

/* What the caller gave for an argument, or else `fallback`. */
const char *glowi_get_argument(const glow_check *check, size_t index, const char *fallback);

/* The box, made no taller than the trial's most lines. It changes the engine's text, and puts it back. */
glow_status glowi_find_box_of_lines(glow_check *check, glowi_box *box, glow_error *error);

#endif
