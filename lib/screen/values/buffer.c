#include "lib/screen/values/buffer.h"

#include <string.h>

bool glowi_string_equals(const glowi_string *a, const glowi_string *b)
{
    return a->count == b->count && (!a->count || memcmp(a->items, b->items, a->count) == 0);
}

bool glowi_append_escaped(glowi_string *string, const char *text)
{
    for (;; text++) {
        size_t length = strcspn(text, "&<>\"\r");
        if (!glowi_string_append(string, text, length))
            return false;
        text += length;
        if (!*text)
            return true;
        const char reference[] = {'&', '#', (char)('0' + *text / 10), (char)('0' + *text % 10), ';'};
        if (!glowi_string_append(string, reference, sizeof reference))
            return false;
    }
}
