/* Reading ISO 8601 times, as in 2026-03-04T06:41:09.5+01:00, 2026-03-04 06:41 and 20260304T064109Z. */
#include "lib/base/error.h"
#include "lib/screen/values/number.h"

#include <glowtext/values.h>
#include <math.h>
#include <string.h>
#include <time.h>

/* Reads `width` digits, after `mark` if that is there. Returns -1, and stays, if they are not at most `most`.
 */
static int scan_field(const char **text, char mark, int width, int most)
{
    const char *next = *text + (mark && **text == mark);
    int field = 0;
    for (; width > 0 && glowi_is_digit(*next); width--)
        field = field * 10 + (*next++ - '0');
    if (width > 0 || field > most)
        return -1;
    *text = next;
    return field;
}

/* From 1 January 1970 to the first of a month, which counts from 0 and may be 12. */
static int days_before(int year, int month)
{
    /* With March as the first month, the leap day is the last of its year. */
    int years = year + 400 - (month < 2), months = (month + 10) % 12;
    int days = years * 365 + years / 4 - years / 100 + years / 400 + (months * 153 + 2) / 5;
    return days - 865565;
}

static bool scan_date(const char **text, struct tm *fields)
{
    int year = scan_field(text, 0, 4, 9999);
    bool has_dashes = **text == '-';
    int month = year < 0 ? -1 : scan_field(text, '-', 2, 12) - 1;
    if (month < 0 || has_dashes != (**text == '-'))
        return false;
    int day = scan_field(text, '-', 2, days_before(year, month + 1) - days_before(year, month));
    *fields = (struct tm){.tm_year = year - 1900, .tm_mon = month, .tm_mday = day, .tm_isdst = -1};
    return day > 0 && (has_dashes ? !glowi_is_digit(**text) : **text == 'T');
}

static bool scan_time_of_day(const char **text, struct tm *fields, double *fraction)
{
    fields->tm_hour = scan_field(text, 0, 2, 24);
    fields->tm_min = fields->tm_hour < 0 ? -1 : scan_field(text, ':', 2, 59);
    int seconds = scan_field(text, ':', 2, 60);
    fields->tm_sec = seconds < 0 ? 0 : seconds;
    if (seconds >= 0 && (**text == '.' || **text == ',') && glowi_is_digit((*text)[1])) {
        double place = 1;
        for (++*text; glowi_is_digit(**text); ++*text)
            *fraction += (**text - '0') * (place /= 10);
        /* Nine nines must not round up to the next second. */
        *fraction = fmin(*fraction, 0.9999);
    }
    return fields->tm_min >= 0 && **text != ':' && !glowi_is_digit(**text);
}

/* The zone's offset is in seconds east of Greenwich. `date` prints a space before it. */
static bool scan_zone(const char **text, int *offset)
{
    const char *next = *text + (**text == ' ');
    int sign = *next == '-' ? -1 : 1;
    *offset = 0;
    if (*next == 'Z' || *next == 'z' || strncmp(next, "UTC", 3) == 0) {
        *text = next + (*next == 'U' ? 3 : 1);
        return true;
    }
    if (*next != '+' && *next != '-')
        return false;
    next++;
    int hours = scan_field(&next, 0, 2, 23), minutes = scan_field(&next, ':', 2, 59);
    if (hours < 0)
        return false;
    *offset = sign * (hours * 3600 + (minutes < 0 ? 0 : minutes * 60));
    *text = next;
    return true;
}

bool glowi_scan_iso_time(const char **text, double *seconds)
{
    const char *next = *text;
    struct tm fields;
    double fraction = 0;
    int offset;
    if (!scan_date(&next, &fields))
        return false;
    bool has_time = *next == 'T' || *next == 't' ||
                    (*next == ' ' && glowi_is_digit(next[1]) && glowi_is_digit(next[2]) && next[3] == ':');
    next += has_time;
    if (has_time && !scan_time_of_day(&next, &fields, &fraction))
        return false;
    if (has_time && scan_zone(&next, &offset)) {
        double days = days_before(fields.tm_year + 1900, fields.tm_mon) + fields.tm_mday - 1;
        *seconds =
            ((days * 24 + fields.tm_hour) * 60 + fields.tm_min) * 60 + fields.tm_sec - offset + fraction;
    } else {
        time_t local = mktime(&fields);
        if (local == (time_t)-1)
            return false;
        *seconds = (double)local + fraction;
    }
    *text = next;
    return true;
}

glow_status glow_time_parse(const char *text, int64_t *milliseconds, glow_error *error)
{
    const double year_10000 = 253402300800.0;
    double seconds;
    if (!text || !glowi_read_moment(text, &seconds) || seconds < 0 || seconds >= year_10000)
        return glowi_fail(error, GLOW_ERROR_FORMAT,
                          "'%.60s' is not a time: give seconds since 1970, as `date +%%s` prints them, or "
                          "one such as 2026-03-04T06:41",
                          text ? text : "");
    /* The margin keeps 0.001 s, which a double holds as a little less, from becoming 0 ms. */
    *milliseconds = (int64_t)(seconds * 1000 + 0.05);
    return GLOW_OK;
}
