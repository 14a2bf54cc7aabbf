#include "lib/screen/values/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char spaces[] = " \t\r\n", separators[] = " \t\r\n,;";

static double scan_digits(const char **text, double so_far)
{
    for (; glowi_is_digit(**text); ++*text)
        so_far = so_far * 10 + (**text - '0');
    return so_far;
}

static double scan_sign(const char **text)
{
    char first = **text;
    *text += first == '-' || first == '+';
    return first == '-' ? -1 : 1;
}

/* strtod rounds correctly, but its decimal mark is the locale's. So it gets the digits without their point.
 */
static double round_exactly(const char *digits, const char *end, double exponent)
{
    enum { MOST_DIGITS = 60 };
    char text[MOST_DIGITS + sizeof "e-9999"] = "0";
    size_t count = 1;
    for (; digits < end; digits++) {
        if (*digits == '.' || (*digits == '0' && count == 1))
            continue;
        if (count < MOST_DIGITS)
            text[count++] = *digits;
        else
            exponent++;
    }
    snprintf(text + count, sizeof text - count, "e%d", (int)fmax(fmin(exponent, 9999), -9999));
    return strtod(text, NULL);
}

bool glowi_scan_decimal(const char **text, double *number)
{
    static const double powers[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    const char *next = *text;
    double sign = scan_sign(&next), exponent = 0;
    const char *start = next;
    if (!glowi_is_digit(next[*next == '.']))
        return false;
    double digits = scan_digits(&next, 0);
    if (*next == '.') {
        const char *fraction = ++next;
        digits = scan_digits(&next, digits);
        exponent = (double)(fraction - next);
    }
    const char *end = next;
    if ((*next == 'e' || *next == 'E') && glowi_is_digit(next[1 + (next[1] == '-' || next[1] == '+')])) {
        next++;
        double exponent_sign = scan_sign(&next);
        exponent += exponent_sign * scan_digits(&next, 0);
    }
    /* One division of two exact numbers is rounded correctly too. */
    bool is_short = digits < 1e15 && exponent <= 0 && exponent >= -9;
    *number = sign * (is_short ? digits / powers[(int)-exponent] : round_exactly(start, end, exponent));
    *text = next;
    return isfinite(*number);
}

static bool is_blank(const char *text)
{
    return !text[strspn(text, spaces)];
}

bool glowi_read_decimal(const char *text, double *number)
{
    text += strspn(text, spaces);
    return glowi_scan_decimal(&text, number) && is_blank(text);
}

double glowi_to_seconds(double count)
{
    /* As seconds this is in the year 5138, and as milliseconds in 1973. */
    return fabs(count) >= 1e11 ? count / 1000 : count;
}

bool glowi_read_moment(const char *text, double *seconds)
{
    if (glowi_read_decimal(text, seconds)) {
        *seconds = glowi_to_seconds(*seconds);
        return true;
    }
    text += strspn(text, spaces);
    return glowi_scan_iso_time(&text, seconds) && is_blank(text);
}

static bool starts_with_sixtieths(const char *text)
{
    return text[0] == ':' && text[1] >= '0' && text[1] <= '5' && glowi_is_digit(text[2]) &&
           !glowi_is_digit(text[3]);
}

/* m:ss or h:mm:ss, where the seconds may have a fraction. */
static bool scan_duration(const char **text, double *seconds)
{
    const char *next = *text;
    double sign = scan_sign(&next);
    if (!glowi_is_digit(*next))
        return false;
    double total = scan_digits(&next, 0), fraction = 0;
    if (!starts_with_sixtieths(next))
        return false;
    for (int parts = 1; parts < 3 && starts_with_sixtieths(next); parts++) {
        next++;
        total = total * 60 + scan_digits(&next, 0);
    }
    if (*next == '.' && !glowi_scan_decimal(&next, &fraction))
        fraction = 0;
    *seconds = sign * (total + fraction);
    *text = next;
    return isfinite(*seconds);
}

bool glowi_scan_quantity(const char **text, double *number)
{
    const char *start = *text + strspn(*text, spaces);
    *text = start;
    if (!glowi_scan_decimal(text, number))
        return false;
    bool is_longer = **text == ':' ? scan_duration(&start, number)
                                   : (**text == '-' || **text == 'T') && glowi_scan_iso_time(&start, number);
    if (is_longer)
        *text = start;
    return true;
}

const char *glowi_read_number(const char *text, double *number)
{
    if (!glowi_scan_quantity(&text, number))
        return NULL;
    /* 10.0.0.1, 0,75, 0x1F and "4 Mar 2026" only start like numbers. A unit's only digit is a power, as in
     * m2. */
    text += strspn(text, spaces);
    const char *digit = strpbrk(text, "0123456789");
    bool is_power = digit && digit > text && (digit[-1] == 'm' || digit[-1] == 's');
    return digit && (!is_power || strpbrk(digit + 1, "0123456789")) ? NULL : text;
}

bool glowi_has_comma(const char *text)
{
    double number;
    return glowi_scan_quantity(&text, &number) && text[0] == ',' && glowi_is_digit(text[1]);
}

static bool is_word(const char *word, size_t length, const char *lower_case)
{
    size_t same = 0;
    while (same < length && lower_case[same] && (word[same] | ('a' - 'A')) == lower_case[same])
        same++;
    return same == length && !lower_case[same];
}

bool glowi_is_nan_word(const char *word, size_t length)
{
    if (length && (*word == '-' || *word == '+'))
        word++, length--;
    return is_word(word, length, "nan") || is_word(word, length, "inf") || is_word(word, length, "infinity");
}

/* Each call takes the separator after its item, so a semicolon that it starts at ends an empty one. */
bool glowi_scan_list_item(const char **text, double *number)
{
    bool follows_comma = **text == ',';
    const char *start = *text + strspn(*text, " \t\r\n,"), *next = start;
    if (!glowi_scan_quantity(&next, number)) {
        size_t length = strcspn(start, separators);
        next = start + length;
        /* The dash in "40 - high" is no gap. */
        bool is_dash = length == 1 && *start == '-' && (follows_comma || *next == ',' || *next == ';');
        if (!is_dash && *start != ';' && !glowi_is_nan_word(start, length) && !is_word(start, length, "null"))
            return false;
        *number = NAN;
    }
    next += strcspn(next, separators);
    next += strspn(next, spaces);
    *text = next + (*next == ';');
    return true;
}
