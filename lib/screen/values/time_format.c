/* Times as text, by strftime's conversions, alike on every system. */
#include "lib/base/error.h"
#include "lib/screen/values/format.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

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
                              "%%H:%%M or %%a %%-d %%b; a number's format has no %% before it, as in .1f",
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
            for (; flag && *start == '0' && glowi_is_digit(start[1]); start++)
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
