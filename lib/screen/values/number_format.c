/* Numbers as text, as Python's format() writes them. */
#include "lib/screen/values/format.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistr.h>

enum { MOST_DIGITS = DBL_MAX_10_EXP + GLOWI_WIDEST_NUMBER + 16 };

/* printf writes the decimal mark of the program's locale, which may be a comma or several bytes. */
static void restore_point(char *text)
{
    char *mark = text + strspn(text, "-0123456789");
    size_t length = strcspn(mark, "0123456789e");
    if (length) {
        *mark = '.';
        memmove(mark + 1, mark + length, strlen(mark + length) + 1);
    }
}

/* Writes the digits so that they end at `end`, and returns their start. */
static char *write_digits(char *end, uint64_t number, unsigned base, const char *digits)
{
    *end = '\0';
    do
        *--end = digits[number % base];
    while (number /= base);
    return end;
}

const char *glowi_write_number(char text[GLOWI_NUMBER_BYTES], double number)
{
    double size = fabs(number);
    if (size < 1e15 && size == floor(size)) {
        char *start = write_digits(text + GLOWI_NUMBER_BYTES - 1, (uint64_t)size, 10, "0123456789");
        if (number < 0)
            *--start = '-';
        return start;
    }
    if (size < 1e-15 || size >= 1e-4) {
        snprintf(text, GLOWI_NUMBER_BYTES, "%.15g", number);
        restore_point(text);
        return text;
    }
    snprintf(text, GLOWI_NUMBER_BYTES, "%.*f", 14 - (int)floor(log10(size)), number);
    restore_point(text);
    for (char *last = text + strlen(text) - 1; *last == '0'; last--)
        *last = '\0';
    return text;
}

static char scan_one_of(const char **text, const char *choices)
{
    if (!**text || !strchr(choices, **text))
        return 0;
    return *(*text)++;
}

/* Stops at a digit that would take it over the limit, which makes the format a bad one. */
static int scan_size(const char **text)
{
    int size = 0;
    for (; glowi_is_digit(**text) && size * 10 + (**text - '0') <= GLOWI_WIDEST_NUMBER; ++*text)
        size = size * 10 + (**text - '0');
    return size;
}

bool glowi_parse_number_format(glowi_number_format *format, const char *text)
{
    *format = (glowi_number_format){.precision = -1};
    int fill_length = u8_strmblen((const uint8_t *)text);
    if (fill_length > 0 && text[fill_length] && strchr("<>^=", text[fill_length])) {
        memcpy(format->fill, text, (size_t)fill_length);
        text += fill_length;
    }
    format->align = scan_one_of(&text, "<>^=");
    format->sign = scan_one_of(&text, "+- ");
    format->has_prefix = scan_one_of(&text, "#");
    bool has_zeros = scan_one_of(&text, "0");
    if (!*format->fill)
        *format->fill = has_zeros ? '0' : ' ';
    if (!format->align)
        format->align = has_zeros ? '=' : '>';
    format->width = scan_size(&text);
    format->grouping = scan_one_of(&text, ",_");
    if (text[0] == '.' && glowi_is_digit(text[1])) {
        text++;
        format->precision = scan_size(&text);
    }
    format->type = scan_one_of(&text, "dxXbfeg%");
    if (!format->type || *text)
        return false;
    if (strchr("xXb", format->type))
        return format->precision < 0 && format->grouping != ',';
    return !format->has_prefix && (format->type != 'd' || format->precision < 0);
}

/* Writes a number that is not negative, without padding or grouping. NULL if the type cannot show it. */
static const char *write_size(char digits[MOST_DIGITS], const glowi_number_format *format, const char *text,
                              double size)
{
    int precision = format->precision < 0 ? 6 : format->precision;
    char type = format->type;
    if (strchr("dxXb", type)) {
        /* A double has only 53 bits, so a counter or an address is read again from its text. */
        char *end = NULL;
        errno = 0;
        uint64_t whole = text && size >= 0x1p53 ? strtoull(text + (*text == '-'), &end, 10) : 0;
        bool is_exact = end && !*end && !errno && (double)whole == size;
        if (is_exact || size < 0x1p64)
            return write_digits(digits + MOST_DIGITS - 1, is_exact ? whole : (uint64_t)nearbyint(size),
                                type == 'd'   ? 10
                                : type == 'b' ? 2
                                              : 16,
                                type == 'X' ? "0123456789ABCDEF" : "0123456789abcdef");
        if (type != 'd')
            return NULL;
        precision = 0;
    }
    if (type == '%' && !isfinite(size *= 100))
        return NULL;
    if (type == 'e')
        snprintf(digits, MOST_DIGITS, "%.*e", precision, size);
    else if (type == 'g')
        snprintf(digits, MOST_DIGITS, "%.*g", precision, size);
    else
        snprintf(digits, MOST_DIGITS, "%.*f", precision, size);
    restore_point(digits);
    return digits;
}

static bool append_fill(glowi_string *string, const char *fill, int count)
{
    bool has_room = true;
    for (; has_room && count > 0; count--)
        has_room = glowi_string_append(string, fill, strlen(fill));
    return has_room;
}

/* Appends the `length` digits after enough zeros to make `count`, with a mark between groups. */
static bool append_groups(glowi_string *string, const char *digits, int length, int count, char mark,
                          int group)
{
    bool has_room = true;
    for (int left = count; has_room && left > 0; left--) {
        has_room = glowi_string_append(string, left > length ? "0" : digits + length - left, 1);
        if (has_room && mark && left > 1 && (left - 1) % group == 0)
            has_room = glowi_string_append(string, &mark, 1);
    }
    return has_room;
}

bool glowi_append_number(glowi_string *string, const glowi_number_format *format, const char *text,
                         double number)
{
    char room[MOST_DIGITS];
    const char *digits = write_size(room, format, text, fabs(number));
    if (!digits)
        return true;
    char prefix[4] = "";
    if (number < 0 && digits[strspn(digits, "0.")])
        prefix[0] = '-';
    else if (format->sign != '-')
        prefix[0] = format->sign;
    if (format->has_prefix)
        memcpy(prefix + strlen(prefix), (const char[]){'0', format->type}, 2);

    bool is_decimal = !strchr("xXb", format->type), is_percent = format->type == '%';
    int group = is_decimal ? 3 : 4, length = (int)(is_decimal ? strcspn(digits, ".e") : strlen(digits));
    const char *rest = digits + length;
    int room_for_groups = format->width - (int)(strlen(prefix) + strlen(rest)) - is_percent;
    int count = length, marks = format->grouping ? (count - 1) / group : 0;
    /* Zeros that pad a number are grouped like its own digits. */
    while (format->align == '=' && *format->fill == '0' && count + marks < room_for_groups) {
        count++;
        marks = format->grouping ? (count - 1) / group : 0;
    }

    int spare = room_for_groups - count - marks;
    int before = format->align == '>' ? spare : format->align == '^' ? spare / 2 : 0;
    int inside = format->align == '=' ? spare : 0;
    return append_fill(string, format->fill, before) && glowi_string_append(string, prefix, strlen(prefix)) &&
           append_fill(string, format->fill, inside) &&
           append_groups(string, digits, length, count, format->grouping, group) &&
           glowi_string_append(string, rest, strlen(rest)) && glowi_string_append(string, "%", is_percent) &&
           append_fill(string, format->fill, spare - before - inside);
}
