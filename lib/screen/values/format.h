/* Formats: what follows the colon in {temp:.1f}, {free:bytes} and {due:%H:%M}. */
#ifndef LIB_SCREEN_VALUES_FORMAT_H
#define LIB_SCREEN_VALUES_FORMAT_H

#include "lib/screen/values/buffer.h"
#include "lib/screen/values/number.h"

#include <glowtext/error.h>

/* Python's [[fill]align][sign][#][0][width][grouping][.precision]type. */
typedef struct glowi_number_format {
    char fill[5]; /* One character, in UTF-8. */
    char align, sign, grouping, type;
    bool has_prefix;
    int width, precision;
} glowi_number_format;

/* Zeroed, it is no format. Release it with free(time). */
typedef struct glowi_format {
    enum {
        GLOWI_NO_FORMAT,
        GLOWI_NUMBER_FORMAT,
        GLOWI_BYTES_FORMAT,
        GLOWI_SI_FORMAT,
        GLOWI_SPAN_FORMAT, /* This and the two below show times, which tick. */
        GLOWI_DURATION_FORMAT,
        GLOWI_TIME_FORMAT,
    } kind;
    glowi_number_format number;
    char *time;        /* For strftime. */
    bool has_seconds;  /* The time changes each second, and not only each minute. */
    bool is_for_clock; /* It shows `now`. */
} glowi_format;

/* format.c */
glow_status glowi_format_parse(glowi_format *format, const char *text, size_t length, glow_error *error);
/* Appends a value in a format. `text` is the value, or NULL if it is the computed `number`. Text that is no
 * number is appended unchanged; NaN, and a time out of range, append nothing. False if memory ran out. */
bool glowi_append_formatted(glowi_string *string, const glowi_format *format, const char *text,
                            double number);

/* number_format.c */
enum { GLOWI_NUMBER_BYTES = 40 };
/* A finite number with no format: 15 digits at most, and an exponent only if it is very large or small. */
const char *glowi_write_number(char text[GLOWI_NUMBER_BYTES], double number);
enum { GLOWI_WIDEST_NUMBER = 64 }; /* The most that a format's width or precision may be. */
bool glowi_parse_number_format(glowi_number_format *format, const char *text);
/* `text` is what the number was read from, or NULL. It keeps a long integer exact. */
bool glowi_append_number(glowi_string *string, const glowi_number_format *format, const char *text,
                         double number);

/* time_format.c */
glow_status glowi_check_time_format(const char *format, bool *has_seconds, glow_error *error);
/* The time is local, and counts from 1970 UTC. */
bool glowi_append_time(glowi_string *string, const char *format, double seconds);

#endif
