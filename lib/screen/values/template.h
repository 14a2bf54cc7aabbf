/* Templates: a file's text with places for values, such as "<b>{title|Untitled}</b> {now:%H:%M}". */
#ifndef LIB_SCREEN_VALUES_TEMPLATE_H
#define LIB_SCREEN_VALUES_TEMPLATE_H

#include "lib/screen/values/values.h"

typedef enum glowi_part_kind {
    GLOWI_PART_LITERAL,
    GLOWI_PART_TAG, /* Markup, ready to use. */
    GLOWI_PART_VALUE,
    GLOWI_PART_DURATION,
    GLOWI_PART_TIME,
} glowi_part_kind;

typedef struct glowi_part {
    glowi_part_kind kind;
    glowi_value *value; /* NULL in a literal, a tag or {now}. */
    char *text;         /* A literal, a tag or a time's format. */
    char *fallback;     /* For an empty value; may be NULL. */
} glowi_part;

/* Zeroed, it is empty. */
typedef struct glowi_template {
    GLOWI_ARRAY(glowi_part) parts;
    bool is_markup;   /* It has tags, so all else in it is escaped. */
    int clock_period; /* The milliseconds between changes of its {now}; 0 if it has none. */

    /* As it was last filled. */
    glowi_string text;
    int64_t clock_tick;
    uint64_t words_hash; /* Of the values, without times and durations, which tick. */
    bool is_filled;
} glowi_template;

/* Each adds to the end. */
glow_status glowi_template_add_text(glowi_template *template, glowi_values *values, const char *text,
                                    glow_error *error);
glow_status glowi_template_add_tag(glowi_template *template, const char *tag, glow_error *error);

/* Brings `text` up to date during a draw, and sets `*has_changed` if it did. False if memory ran out. */
bool glowi_template_fill(glowi_template *template, int64_t clock, glowi_string *scratch, bool *has_changed);
/* The text with a digit in place of each value: it has the template's styles and lines, whatever is set. */
bool glowi_template_sample(const glowi_template *template, glowi_string *sample);

/* The first value in it, or NULL. */
glowi_value *glowi_template_first_value(const glowi_template *template);
bool glowi_template_was_set(const glowi_template *template);
void glowi_template_release(glowi_template *template);

#endif
