/* The words and numbers that attributes take. */
#include "lib/base/error.h"
#include "lib/text/markup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool glowi_markup_is_word(const char *text, const char *word)
{
    for (;; text++, word++) {
        text += strspn(text, "-_");
        word += strspn(word, "-_");
        if (!*text || glowi_ascii_lower(*text) != *word)
            return !*text && !*word;
    }
}

bool glowi_markup_find_keyword(const glowi_keyword *keywords, const char *text, int *value)
{
    for (; keywords->word; keywords++) {
        if (glowi_markup_is_word(text, keywords->word)) {
            *value = keywords->value;
            return true;
        }
    }
    return false;
}

glow_status glowi_markup_fail_value(const char *value, const char *others, const glowi_keyword *keywords,
                                    glow_error *error)
{
    char list[320] = "";
    for (size_t used = 0; keywords && keywords->word && used < sizeof list; keywords++)
        used += (size_t)snprintf(list + used, sizeof list - used, "%s%s", used ? ", " : "", keywords->word);
    return glowi_fail(error, GLOW_ERROR_FORMAT, "'%.60s' is not valid here: use %s%s", value, others, list);
}

glow_status glowi_markup_read_choice(const glowi_keyword *keywords, const char *text, int *value,
                                     glow_error *error)
{
    const char *rest = glowi_markup_parse_number(text, value);
    if ((rest && !*rest && *value >= 0) || glowi_markup_find_keyword(keywords, text, value))
        return GLOW_OK;
    return glowi_markup_fail_value(text, "a number, ", keywords, error);
}

const char *glowi_markup_parse_number(const char *text, int *number)
{
    text += strspn(text, " \t\r\n");
    const char *digits = text + (*text == '-' || *text == '+');
    size_t whole = strspn(digits, "0123456789");
    bool has_point = digits[whole] == '.';
    size_t fraction = has_point ? strspn(digits + whole + 1, "0123456789") : 0;
    if (whole + fraction == 0 || whole > 9)
        return NULL;
    *number = (int)strtol(digits, NULL, 10) + (fraction && digits[whole + 1] >= '5');
    *number *= *text == '-' ? -1 : 1;
    return digits + whole + has_point + fraction;
}

bool glowi_markup_parse_length(const char *text, int units_from, int *pixels)
{
    const char *unit = glowi_markup_parse_number(text, pixels);
    if (unit && !*unit && abs(*pixels) >= units_from)
        *pixels = (*pixels + (*pixels < 0 ? -GLOWI_PANGO_UNITS : GLOWI_PANGO_UNITS) / 2) / GLOWI_PANGO_UNITS;
    return unit && (!*unit || strcmp(unit, "px") == 0 || strcmp(unit, "pt") == 0);
}
