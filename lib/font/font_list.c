#include "lib/font/font_list.h"

#include "lib/base/array.h"
#include "lib/base/file.h"

#include <string.h>

#define SPACES " \t\r\n"

static void append(char name[GLOWI_FONT_NAME_SIZE], const char *text, size_t length)
{
    size_t used = strlen(name);
    length = GLOWI_MIN(length, GLOWI_FONT_NAME_SIZE - 1 - used);
    memcpy(name + used, text, length);
    name[used + length] = '\0';
}

static bool is_one_file(const char *text)
{
    char path[GLOWI_FONT_NAME_SIZE] = "";
    size_t length = 0;
    while (length < sizeof path && text[length] && text[length] != '#' && text[length] != '@')
        length++;
    append(path, text, length);
    return strchr(path, '.') && glowi_file_get_kind(path) == GLOWI_FILE_REGULAR;
}

/* After an '@' or a ':', commas also part the name's own values, as in "Inter@wght=600,wdth=80". There a new
 * name needs a space or a quote before it. */
static bool starts_name_after_values(const char *text)
{
    return strspn(text, SPACES "'\"") > 0 && text[strcspn(text, "=,@:")] != '=';
}

/* Up to the comma that ends the name. Fontconfig writes a comma within a family as "\,". */
static size_t measure_name(const char *text)
{
    bool has_values = false;
    size_t length = 0;
    for (; text[length]; length++) {
        has_values |= text[length] == '@' || text[length] == ':';
        if (text[length] == ',' && !(length && text[length - 1] == '\\') &&
            (!has_values || starts_name_after_values(text + length + 1)))
            break;
    }
    return text[length] && is_one_file(text) ? strlen(text) : length;
}

bool glowi_next_font_name(const char **list, char name[GLOWI_FONT_NAME_SIZE])
{
    for (*name = '\0'; !*name && *(*list += strspn(*list, "," SPACES));) {
        const char *text = *list;
        const char *closing_quote = *text == '\'' || *text == '"' ? strchr(text + 1, *text) : NULL;
        if (closing_quote) {
            append(name, text + 1, (size_t)(closing_quote - text - 1));
            text = closing_quote + 1;
        }
        size_t length = measure_name(text);
        *list = text + length;
        while (length > 0 && strchr(SPACES, text[length - 1]))
            length--;
        append(name, text, length);
    }
    return *name;
}
