#include "lib/screen/values/format.h"

#include "lib/base/error.h"
#include "lib/base/nearest.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const format_names[] = {
    [GLOWI_BYTES_FORMAT] = "bytes",
    [GLOWI_SI_FORMAT] = "si",
    [GLOWI_SPAN_FORMAT] = "span",
    [GLOWI_DURATION_FORMAT] = "duration",
};

static glow_status read_format(glowi_format *format, const char *text, glow_error *error)
{
    glowi_nearest nearest = {.typed = text, .length = strlen(text)};
    for (format->kind = GLOWI_BYTES_FORMAT; format->kind <= GLOWI_DURATION_FORMAT; format->kind++) {
        if (strcmp(text, format_names[format->kind]) == 0)
            return GLOW_OK;
        glowi_consider(&nearest, format_names[format->kind]);
    }
    format->kind = GLOWI_NUMBER_FORMAT;
    if (glowi_parse_number_format(&format->number, text))
        return GLOW_OK;
    const char *percent = strchr(text, '%');
    if (percent && (percent[1] || percent == text)) {
        format->kind = GLOWI_TIME_FORMAT;
        return glowi_check_time_format(text, &format->has_seconds, error);
    }
    if (nearest.name && !glowi_is_digit(*text))
        return glowi_fail(error, GLOW_ERROR_FORMAT, "unknown format '%.60s'; did you mean '%s'?", text,
                          nearest.name);
    return glowi_fail(
        error, GLOW_ERROR_FORMAT,
        "unknown format '%.60s': use a number's such as .1f, 03d or ,d (at most %d wide), a "
        "time's such as %%H:%%M, or bytes, si, span or duration; put a unit after the closing brace",
        text, GLOWI_WIDEST_NUMBER);
}

glow_status glowi_format_parse(glowi_format *format, const char *text, size_t length, glow_error *error)
{
    if (!length)
        return GLOW_OK;
    format->time = glowi_copy_string(text, length);
    if (!format->time)
        return glowi_fail_memory(error);
    return read_format(format, format->time, error);
}

static bool append(glowi_string *string, const char *text)
{
    return glowi_string_append(string, text, strlen(text));
}

/* Whole seconds, without their sign, and few enough for an integer. */
static unsigned long long count_seconds(double seconds)
{
    return (unsigned long long)fmin(fabs(seconds), 999999999 * 3600.0);
}

static bool append_duration(glowi_string *string, double seconds)
{
    unsigned long long whole = count_seconds(seconds);
    const char *sign = seconds <= -1 ? "-" : "";
    char text[48];
    if (whole >= 3600)
        snprintf(text, sizeof text, "%s%llu:%02llu:%02llu", sign, whole / 3600, whole / 60 % 60, whole % 60);
    else
        snprintf(text, sizeof text, "%s%llu:%02llu", sign, whole / 60, whole % 60);
    return append(string, text);
}

static bool append_span(glowi_string *string, double seconds)
{
    static const struct {
        unsigned seconds;
        char letter;
    } units[] = {{86400, 'd'}, {3600, 'h'}, {60, 'm'}, {1, 's'}};
    unsigned long long whole = count_seconds(seconds);
    const char *sign = seconds <= -1 ? "-" : "";
    size_t i = 0;
    while (units[i].seconds > 1 && whole < units[i].seconds)
        i++;
    char text[48];
    if (units[i].seconds == 1)
        snprintf(text, sizeof text, "%s%llus", sign, whole);
    else
        snprintf(text, sizeof text, "%s%llu%c %llu%c", sign, whole / units[i].seconds, units[i].letter,
                 whole % units[i].seconds / units[i + 1].seconds, units[i + 1].letter);
    return append(string, text);
}

/* A row of prefixes, each `step` times the one before. */
typedef struct scale {
    double step;
    int plain, count; /* Which of them stands for 1, and how many there are. */
    const char *prefixes[13];
} scale;

static const scale binary = {1024, 0, 7, {"B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"}};
static const scale metric = {1000, 5, 12, {"f", "p", "n", "µ", "m", "", "k", "M", "G", "T", "P", "E"}};

static bool append_scaled(glowi_string *string, const scale *by, double number)
{
    int prefix = by->plain;
    for (; number != 0 && fabs(number) < 1 && prefix > 0; prefix--)
        number *= by->step;
    /* What would round up to a whole step belongs to the next prefix. */
    for (; fabs(number) >= by->step - 0.5 && prefix + 1 < by->count; prefix++)
        number /= by->step;
    bool is_whole = fabs(number) >= 9.95 || number == 0 || (by == &binary && prefix == 0);
    glowi_number_format format = {.type = 'f', .precision = is_whole ? 0 : 1};
    return glowi_append_number(string, &format, NULL, number) && append(string, " ") &&
           append(string, by->prefixes[prefix]);
}

/* A duration or a time that a feed has already written out, as "3 min" or "08:15", is left as it is. */
static bool read_for(const glowi_format *format, const char *text, double *number)
{
    if (format->kind == GLOWI_TIME_FORMAT)
        return glowi_read_moment(text, number);
    if (format->kind == GLOWI_DURATION_FORMAT)
        return glowi_read_decimal(text, number);
    return glowi_read_number(text, number);
}

bool glowi_append_formatted(glowi_string *string, const glowi_format *format, const char *text, double number)
{
    char digits[GLOWI_NUMBER_BYTES];
    if (format->kind == GLOWI_NO_FORMAT)
        return append(string, text ? text : glowi_write_number(digits, number));
    if (text && !read_for(format, text, &number))
        return glowi_is_nan_word(text, strlen(text)) || append(string, text);
    switch (format->kind) {
    case GLOWI_BYTES_FORMAT:
        return append_scaled(string, &binary, number);
    case GLOWI_SI_FORMAT:
        return append_scaled(string, &metric, number);
    case GLOWI_SPAN_FORMAT:
        return append_span(string, number);
    case GLOWI_DURATION_FORMAT:
        return append_duration(string, number);
    case GLOWI_TIME_FORMAT:
        return glowi_append_time(string, format->time, text ? number : glowi_to_seconds(number));
    default:
        return glowi_append_number(string, &format->number, text, number);
    }
}
