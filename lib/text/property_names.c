/* Setting a property by its name, from text. */
#include "lib/base/error.h"
#include "lib/base/nearest.h"
#include "lib/text/properties.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SPACES " \t\r\n"

static bool is_spelled(const char *typed, const char *name)
{
    for (; name && (*typed == '_' ? '-' : *typed) == *name; typed++, name++)
        if (!*name)
            return true;
    return false;
}

const glow_property_info *glowi_property_find(const char *name, glow_error *error)
{
    name = name ? name : "";
    const glow_property_info *info;
    for (size_t i = 0; (info = glow_property_get_info(i)); i++)
        if (is_spelled(name, info->name) || is_spelled(name, info->alias))
            return info;
    glowi_nearest nearest = {.typed = name, .length = strlen(name)};
    for (size_t i = 0; error && (info = glow_property_get_info(i)); i++) {
        glowi_consider(&nearest, info->name);
        if (info->alias)
            glowi_consider(&nearest, info->alias);
    }
    if (nearest.name)
        glowi_error_set(error, GLOW_ERROR_ARGUMENT, "text has no property '%.60s'; did you mean '%s'?", name,
                        nearest.name);
    else
        glowi_error_set(error, GLOW_ERROR_ARGUMENT,
                        "text has no property '%.60s'; 'glowtext layout --help' lists them", name);
    return NULL;
}

/* The position of `text` among words such as "auto|ltr|rtl", in either case; or -1. */
static int find_word(const char *words, const char *text)
{
    for (int position = 0; words && *words; position++) {
        size_t length = strcspn(words, "|"), same = 0;
        while (same < length && glowi_ascii_lower(text[same]) == words[same])
            same++;
        if (same == length && !text[same])
            return position;
        words += length + (words[length] == '|');
    }
    return -1;
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* Reads digits with an optional fraction and exponent, and moves past them. strtod would follow
 * the locale. */
static double scan_decimal(const char **text)
{
    double digits = 0, exponent = 0;
    bool has_digits = false, has_point = false;
    for (; is_digit(**text) || (**text == '.' && !has_point); ++*text) {
        if (**text == '.') {
            has_point = true;
            continue;
        }
        digits = 10 * digits + (**text - '0');
        exponent -= has_point;
        has_digits = true;
    }
    const char *power = **text == 'e' || **text == 'E' ? *text + 1 : "";
    if (is_digit(power[*power == '-' || *power == '+'])) {
        char *end;
        exponent += (double)strtol(power, &end, 10);
        *text = end;
    }
    return !has_digits    ? (double)NAN
           : exponent < 0 ? digits / pow(10, -exponent)
                          : digits * pow(10, exponent);
}

/* A decimal or 0x number; NaN if the text is anything else. */
static double read_number(const char *text)
{
    text += strspn(text, SPACES);
    double sign = *text == '-' ? -1 : 1, number;
    text += *text == '-' || *text == '+';
    if (text[0] == '0' && (text[1] == 'x' || text[1] == 'X')) {
        char *end;
        number = (double)strtoul(text, &end, 16);
        text = end;
    } else {
        number = scan_decimal(&text);
    }
    return text[strspn(text, SPACES)] ? (double)NAN : sign * number;
}

/* Writes "auto|ltr|rtl" as "auto, ltr or rtl". */
static void list_words(const char *words, char *list, size_t size)
{
    for (size_t used = 0; *words && used < size;) {
        size_t length = strcspn(words, "|");
        const char *joint = !used ? "" : words[length] ? ", " : " or ";
        used += (size_t)snprintf(list + used, size - used, "%s%.*s", joint, (int)length, words);
        words += length + (words[length] == '|');
    }
}

static glow_status refuse(const glow_property_info *info, const char *text, glow_error *error)
{
    char valid[128] = "true or false";
    if (info->kind == GLOW_KIND_WORD)
        list_words(info->words, valid, sizeof valid);
    else if (info->kind == GLOW_KIND_NUMBER)
        snprintf(valid, sizeof valid, "a whole number from %d to %d%s%s", info->least, info->most,
                 info->words ? ", or " : "", info->words ? info->words : "");
    glow_status status = glowi_refusal_status(info, read_number(text) > info->most);
    return glowi_fail(error, status, "%s cannot be '%.60s': use %s", info->name, text, valid);
}

glow_status glowi_property_parse(const glow_property_info *info, const char *text, int *number,
                                 glow_error *error)
{
    *number = info->initial;
    if (!text)
        return GLOW_OK;
    int word = find_word(info->kind == GLOW_KIND_FLAG ? "false|true|0|1" : info->words, text);
    double value = info->kind == GLOW_KIND_NUMBER ? read_number(text) : (double)NAN;
    if (word >= 0 && info->kind == GLOW_KIND_FLAG)
        *number = word % 2 ? info->most : info->least;
    else if (word >= 0)
        *number = info->kind == GLOW_KIND_WORD ? word : -1;
    else if (value >= info->least && value <= info->most && value == floor(value))
        *number = (int)value;
    else
        return refuse(info, text, error);
    return GLOW_OK;
}

glow_status glow_layout_set_by_name(glow_layout *layout, const char *name, const char *value,
                                    glow_error *error)
{
    const glow_property_info *info = glowi_property_find(name, error);
    if (!info)
        return GLOW_ERROR_ARGUMENT;
    if (info->kind == GLOW_KIND_STRING)
        return glow_layout_set_string(layout, info->property, value, error);
    int number;
    glow_status status = glowi_property_parse(info, value, &number, error);
    return status ? status : glow_layout_set(layout, info->property, number, error);
}

glow_status glow_layout_set_range_by_name(glow_layout *layout, size_t start, size_t end, const char *name,
                                          const char *value, glow_error *error)
{
    const glow_property_info *info = glowi_property_find(name, error);
    if (!info)
        return GLOW_ERROR_ARGUMENT;
    if (info->kind == GLOW_KIND_STRING)
        return glow_layout_set_range_string(layout, start, end, info->property, value, error);
    int number;
    glow_status status = glowi_property_parse(info, value, &number, error);
    return status ? status : glow_layout_set_range(layout, start, end, info->property, number, error);
}
