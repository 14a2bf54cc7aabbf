/* Numbers from text. The decimal mark is a point in every locale. */
#ifndef LIB_SCREEN_VALUES_NUMBER_H
#define LIB_SCREEN_VALUES_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

static inline bool glowi_is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* A function that scans moves `*text` past what it read. */

/* A finite decimal, such as -1.5e3. */
bool glowi_scan_decimal(const char **text, double *number);
/* Whether the text is one decimal, give or take spaces. */
bool glowi_read_decimal(const char *text, double *number);

/* An ISO 8601 date, with or without a time, as seconds since 1970. It is local if it has no zone. */
bool glowi_scan_iso_time(const char **text, double *seconds);
/* Whether the text is a moment: an ISO 8601 time, or a decimal of seconds or milliseconds since 1970. */
bool glowi_read_moment(const char *text, double *seconds);
/* A count since 1970 as seconds. One too large to be seconds is taken for milliseconds. */
double glowi_to_seconds(double count);

/* A decimal, m:ss or h:mm:ss as seconds, or an ISO 8601 time. Spaces before it are skipped. */
bool glowi_scan_quantity(const char **text, double *number);
/* If the text is one such number with any unit, returns the unit, which may be empty. Else NULL. */
const char *glowi_read_number(const char *text, double *number);
/* Whether the text starts with a number that has a comma between its digits, as 0,75 and 1,000 have. */
bool glowi_has_comma(const char *text);
/* Whether the word is how programs print what is no finite number: nan, -nan, NaN, inf or Infinity. */
bool glowi_is_nan_word(const char *word, size_t length);

/* The next number of a list that is parted by spaces, commas or semicolons; NAN for a gap. Units are skipped.
 * False at the end, or at a word that is no number. */
bool glowi_scan_list_item(const char **text, double *number);

#endif
