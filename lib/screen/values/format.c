#include "lib/screen/values/format.h"

#include "lib/base/error.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static const char spaces[] = " \t\r\n", separators[] = " \t\r\n,";

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static double scan_digits(const char **text, double so_far)
{
    for (; is_digit(**text); ++*text)
        so_far = so_far * 10 + (**text - '0');
    return so_far;
}

static double scan_sign(const char **text)
{
    char first = **text;
    *text += first == '-' || first == '+';
    return first == '-' ? -1 : 1;
}

bool glowi_scan_decimal(const char **text, double *number)
{
    const char *next = *text;
    double sign = scan_sign(&next), exponent = 0;
    if (!is_digit(next[*next == '.']))
        return false;
    double digits = scan_digits(&next, 0);
    if (*next == '.') {
        const char *fraction = ++next;
        digits = scan_digits(&next, digits);
        exponent = (double)(fraction - next);
    }
    if ((*next == 'e' || *next == 'E') && is_digit(next[1 + (next[1] == '-' || next[1] == '+')])) {
        next++;
        double exponent_sign = scan_sign(&next);
        exponent += exponent_sign * scan_digits(&next, 0);
    }
    /* Dividing keeps 0.3 exact to the last bit, as multiplying by 0.1 would not. */
    *number = sign * (exponent < 0 ? digits / pow(10, -exponent) : digits * pow(10, exponent));
    *text = next;
    return isfinite(*number);
}

bool glowi_read_decimal(const char *text, double *number)
{
    text += strspn(text, spaces);
    return glowi_scan_decimal(&text, number) && !text[strspn(text, spaces)];
}

bool glowi_scan_list(const char **text, double *number)
{
    *text += strspn(*text, separators);
    if (!glowi_scan_decimal(text, number))
        return false;
    *text += strcspn(*text, separators);
    return true;
}

bool glowi_append_duration(glowi_string *string, double seconds)
{
    const double most_hours = 999999999;
    double whole = fmin(floor(fabs(seconds)), most_hours * 3600);
    long hours = (long)(whole / 3600);
    int rest = (int)fmod(whole, 3600);
    const char *sign = seconds <= -1 ? "-" : "";
    char text[48];
    if (hours)
        snprintf(text, sizeof text, "%s%ld:%02d:%02d", sign, hours, rest / 60, rest % 60);
    else
        snprintf(text, sizeof text, "%s%d:%02d", sign, rest / 60, rest % 60);
    return glowi_string_append(string, text, strlen(text));
}

/* One conversion, such as %-d. The flag '-' drops a number's padding, and '_' pads with spaces. */
typedef struct conversion {
    char flag, letter;
} conversion;

/* Moves from a '%' to the conversion's last character. */
static conversion scan_conversion(const char **format)
{
    conversion result = {0, *++*format};
    if (result.letter == '-' || result.letter == '_')
        result = (conversion){result.letter, *++*format};
    return result;
}

glow_status glowi_check_time_format(const char *format, bool *has_seconds, glow_error *error)
{
    *has_seconds = false;
    for (const char *next = format; (next = strchr(next, '%')); next++) {
        char letter = scan_conversion(&next).letter;
        if (!letter || !strchr("aAbBcCdDeFgGhHIjklmMnpPrRsStTuUVwWxXyYzZ%", letter))
            return glowi_fail(error, GLOW_ERROR_FORMAT,
                              "the time format '%.60s' has an unknown conversion: use strftime's, as in "
                              "%%H:%%M or %%a %%-d %%b",
                              format);
        *has_seconds |= strchr("crsSTX", letter) != NULL;
    }
    return GLOW_OK;
}

/* Windows's strftime lacks these, so they are spelt out for every system. */
static const char *spell_out(char letter)
{
    static const char *const spellings[] = {"D%m/%d/%y", "e%_d", "F%Y-%m-%d",    "h%b",    "k%_H",     "l%_I",
                                            "n\n",       "t\t",  "r%I:%M:%S %p", "R%H:%M", "T%H:%M:%S"};
    for (size_t i = 0; i < GLOWI_COUNT(spellings); i++)
        if (spellings[i][0] == letter)
            return spellings[i] + 1;
    return NULL;
}

static int days_in_year(int year)
{
    return 365 + (year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

/* In minutes east of Greenwich. 1 January 1970 was a Thursday, and no zone is a week ahead or behind. */
static int zone_offset(const struct tm *fields, double seconds)
{
    const double day = 24 * 60 * 60;
    double local =
        (fields->tm_wday - 4) * day + fields->tm_hour * 3600.0 + fields->tm_min * 60.0 + fields->tm_sec;
    return (int)(remainder(local - seconds, 7 * day) / 60);
}

/* The conversions that Windows lacks and that cannot be spelt out. False for any other. */
static bool work_out(char *text, size_t size, char letter, const struct tm *fields, double seconds)
{
    /* In ISO 8601 a week starts on Monday, and belongs to the year of its Thursday. */
    int weekday = (fields->tm_wday + 6) % 7 + 1, year = fields->tm_year + 1900, week_year = year;
    int thursday = fields->tm_yday + 4 - weekday;
    if (thursday < 0)
        thursday += days_in_year(--week_year);
    else if (thursday >= days_in_year(year))
        thursday -= days_in_year(week_year++);

    int offset = letter == 'z' ? zone_offset(fields, seconds) : 0;
    if (letter == 's')
        snprintf(text, size, "%.0f", seconds);
    else if (letter == 'z')
        snprintf(text, size, "%+05d", offset / 60 * 100 + offset % 60);
    else if (letter == 'u' || letter == 'G')
        snprintf(text, size, "%d", letter == 'u' ? weekday : week_year);
    else if (letter == 'C' || letter == 'g' || letter == 'V')
        snprintf(text, size, "%02d",
                 letter == 'C'   ? year / 100
                 : letter == 'g' ? week_year % 100
                                 : thursday / 7 + 1);
    else
        return false;
    return true;
}

static void convert(char *text, size_t size, char letter, const struct tm *fields, double seconds)
{
    const char format[] = {'%', (char)(letter == 'P' ? 'p' : letter), '\0'};
    if (work_out(text, size, letter, fields, seconds))
        return;
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral" /* glowi_check_time_format has seen the letter. */
    text[strftime(text, size, format, fields)] = '\0';
#pragma GCC diagnostic pop
    for (; letter == 'P' && *text; text++)
        if (*text >= 'A' && *text <= 'Z')
            *text += 'a' - 'A';
}

static bool append_fields(glowi_string *string, const char *format, char outer_flag, const struct tm *fields,
                          double seconds)
{
    for (; *format; format++) {
        char text[128] = {*format}, *start = text;
        if (*format == '%') {
            conversion wanted = scan_conversion(&format);
            const char *spelling = spell_out(wanted.letter);
            if (spelling) {
                if (!append_fields(string, spelling, wanted.flag, fields, seconds))
                    return false;
                continue;
            }
            convert(text, sizeof text, wanted.letter, fields, seconds);
            int flag = outer_flag && wanted.flag ? outer_flag : wanted.flag;
            for (; flag && *start == '0' && is_digit(start[1]); start++)
                *start = ' ';
            start = flag == '-' ? start : text;
        }
        if (!glowi_string_append(string, start, strlen(start)))
            return false;
    }
    return true;
}

bool glowi_append_time(glowi_string *string, const char *format, double seconds)
{
    const double year_10000 = 253402300800.0;
    double limit = sizeof(time_t) > 4 ? year_10000 : INT32_MAX;
    seconds = floor(seconds);
    if (fabs(seconds) >= limit)
        return true;
    time_t time = (time_t)seconds;
    struct tm fields;
    return !localtime_r(&time, &fields) || append_fields(string, format, 0, &fields, seconds);
}
