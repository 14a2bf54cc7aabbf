/* An entry's flags, as gettext and Weblate write them: fuzzy, max-size:128:2, replacements:%s:"Jane Doe".
 * Commas part the flags, and colons a flag's values. Either kind of quote protects both. */
#ifndef LIB_CATALOG_FLAGS_H
#define LIB_CATALOG_FLAGS_H

#include <stdbool.h>
#include <stddef.h>

/* Where the flag's name ends, which is where its values start; NULL if it is absent. The last one wins. */
const char *glowi_find_flag(const char *flags, const char *name);

static inline bool glowi_has_flag(const char *flags, const char *name)
{
    return glowi_find_flag(flags, name) != NULL;
}

/* Copies the next value without its quotes, and moves past it. `value` needs room for all that is left of the
 * flags. False if the flag has no more. */
bool glowi_next_flag_value(const char **position, char *value);

#endif
