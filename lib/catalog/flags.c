#include "lib/catalog/flags.h"

#include <string.h>

#define BLANKS " \t"

/* Reads a name or a value, into `copy` unless that is NULL. Returns the colon, comma or NUL that ends it. */
static const char *read_field(const char *text, char *copy)
{
    text += strspn(text, BLANKS);
    size_t length = 0;
    if (*text == '"' || *text == '\'') {
        char quote = *text++;
        for (; *text && *text != quote; text++, length++) {
            text += *text == '\\' && text[1];
            if (copy)
                copy[length] = *text;
        }
    } else {
        length = strcspn(text, ":,");
        while (length > 0 && strchr(BLANKS, text[length - 1]))
            length--;
        if (copy)
            memcpy(copy, text, length);
    }
    if (copy)
        copy[length] = '\0';
    return text + strcspn(text, ":,");
}

bool glowi_next_flag_value(const char **position, char *value)
{
    if (**position != ':')
        return false;
    *position = read_field(*position + 1, value);
    return true;
}

const char *glowi_find_flag(const char *flags, const char *name)
{
    const char *found = NULL;
    size_t length = strlen(name);
    /* gettext also takes a space alone between two flags that have no values. */
    for (const char *next = flags + strspn(flags, BLANKS ","); *next; next += strspn(next, BLANKS ",")) {
        const char *start = next;
        next += strcspn(next, BLANKS ":,");
        bool is_match = (size_t)(next - start) == length && memcmp(start, name, length) == 0;
        next += strspn(next, BLANKS);
        found = is_match ? next : found;
        while (*next == ':')
            next = read_field(next + 1, NULL);
    }
    return found;
}
