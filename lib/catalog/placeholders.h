/* Numbering named arguments alike in several languages. A message whose id is a key has no source text to
 * take the names from, and one language may leave out a name that another uses. */
#ifndef LIB_CATALOG_PLACEHOLDERS_H
#define LIB_CATALOG_PLACEHOLDERS_H

#include <glowtext/catalog.h>

/* It points into a message's text. */
typedef struct glowi_argument_name {
    const char *text;
    size_t length;
} glowi_argument_name;

/* Zeroed, it is empty. */
typedef struct glowi_argument_names {
    glowi_argument_name items[GLOW_MAX_ARGUMENTS];
    size_t count;
} glowi_argument_names;

/* Adds the names in one language's text, in alphabetical order. It does nothing unless the id is a key.
 * `message` may be NULL. */
void glowi_add_argument_names(glowi_argument_names *names, const glow_message *message);

/* As glow_message_find_placeholders, but names are numbered among `names` too. */
size_t glowi_find_placeholders(const glow_message *message, const char *text,
                               const glowi_argument_names *names, glow_placeholder *placeholders,
                               size_t capacity);

#endif
