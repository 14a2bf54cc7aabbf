/* Numbers from text, and durations and times as text. */
#ifndef LIB_SCREEN_VALUES_FORMAT_H
#define LIB_SCREEN_VALUES_FORMAT_H

#include "lib/screen/values/values.h"

/* Reads a finite decimal number such as -1.5e3 and moves past it. The point is '.' in every locale. */
bool glowi_scan_decimal(const char **text, double *number);
/* Whether the text is one number, give or take spaces. */
bool glowi_read_decimal(const char *text, double *number);
/* Reads the next number of a list with spaces or commas between. A unit after it, as in 40%, is skipped. */
bool glowi_scan_list(const char **text, double *number);

/* Checks a strftime format, and tells whether it changes each second, or each minute at most. */
glow_status glowi_check_time_format(const char *format, bool *has_seconds, glow_error *error);

/* Each returns false if memory ran out. The time is local, and counts from 1970 UTC. */
bool glowi_append_duration(glowi_string *string, double seconds);
bool glowi_append_time(glowi_string *string, const char *format, double seconds);

#endif
