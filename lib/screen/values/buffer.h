/* Text that is being put together. */
#ifndef LIB_SCREEN_VALUES_BUFFER_H
#define LIB_SCREEN_VALUES_BUFFER_H

#include "lib/base/array.h"

/* Appends text so that markup shows it as it is, in an attribute too. False if memory ran out. */
bool glowi_append_escaped(glowi_string *string, const char *text);

bool glowi_string_equals(const glowi_string *a, const glowi_string *b);

static inline const char *glowi_string_text(const glowi_string *string)
{
    return string->count ? string->items : "";
}

#endif
