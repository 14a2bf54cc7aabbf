/* Text that is being put together. */
#ifndef LIB_SCREEN_VALUES_BUFFER_H
#define LIB_SCREEN_VALUES_BUFFER_H

#include "lib/base/array.h"

/* Zeroed, it is empty. Once anything has been appended, a NUL follows it. Release it with free(items). */
typedef GLOWI_ARRAY(char) glowi_string;

/* Each returns false if memory ran out. */
bool glowi_string_append(glowi_string *string, const char *text, size_t length);
/* Appends text so that markup shows it as it is, in an attribute too. */
bool glowi_append_escaped(glowi_string *string, const char *text);

bool glowi_string_equals(const glowi_string *a, const glowi_string *b);

static inline const char *glowi_string_text(const glowi_string *string)
{
    return string->count ? string->items : "";
}

#endif
