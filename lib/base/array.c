#include "lib/base/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void *glowi_grow(void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    if (wanted > SIZE_MAX / 4 / item_size)
        return items;
    /* The headroom lets later, slightly longer texts fit without another allocation. */
    size_t larger = wanted + wanted / 2 + 8;
    void *grown = realloc(items, larger * item_size);
    if (!grown)
        return items;
    *capacity = larger;
    return grown;
}

char *glowi_copy_string(const char *text, size_t length)
{
    char *copy = malloc(length + 1);
    if (copy) {
        memcpy(copy, text, length);
        copy[length] = '\0';
    }
    return copy;
}

bool glowi_string_append(glowi_string *string, const char *text, size_t length)
{
    if (!GLOWI_RESERVE(*string, string->count + length + 1))
        return false;
    memcpy(string->items + string->count, text, length);
    string->count += length;
    string->items[string->count] = '\0';
    return true;
}
