/* Reads what stands inside a <text>, piece by piece as the XML parser finds it: characters, markup, comments.
 */
#ifndef LIB_SCREEN_WORDS_H
#define LIB_SCREEN_WORDS_H

#include "lib/screen/screen.h"

typedef struct glowi_line_start {
    size_t offset;
    int line; /* In the file. */
} glowi_line_start;

/* Zeroed, it is ready for glowi_words_begin. */
typedef struct glowi_words {
    glowi_element *element;
    int markup_depth;
    glowi_string run;                    /* The characters since the last tag. */
    GLOWI_ARRAY(glowi_line_start) lines; /* Of the run, for messages. */
    int fault_line; /* After a failure: where it is, or 0 if it is where the parser stands. */

    /* White space that only lays the file out is dropped, which can be told only from what follows it. */
    size_t line_breaks; /* Held back. */
    bool is_indenting;  /* Nothing but white space has come since the last of them. */
    bool has_content;
    bool has_comment; /* On this line, with nothing else so far. */
} glowi_words;

glow_status glowi_words_begin(glowi_words *words, glowi_element *element, glow_error *error);
/* `is_reference` tells a character such as &#10; from the same one typed as it is. */
glow_status glowi_words_add_characters(glowi_words *words, const char *text, size_t length, bool is_reference,
                                       int line, glow_error *error);
/* `attributes` is NULL for a closing tag. */
glow_status glowi_words_add_tag(glowi_words *words, const char *name, const char **attributes,
                                glow_error *error);
void glowi_words_add_comment(glowi_words *words);
glow_status glowi_words_end(glowi_words *words, glow_error *error);
void glowi_words_release(glowi_words *words);

#endif
