/* Reading the words and numbers of the picture formats that are text: XBM, and netpbm. */
#ifndef LIB_SURFACE_WORDS_H
#define LIB_SURFACE_WORDS_H

#include "lib/base/array.h"

#include <stdint.h>
#include <string.h>

/* Some bytes of a file. They do not end in a NUL. */
typedef struct glowi_bytes {
    const uint8_t *next, *end;
} glowi_bytes;

static inline size_t glowi_bytes_size(glowi_bytes text)
{
    return (size_t)(text.end - text.next);
}

static inline bool glowi_bytes_start_with(glowi_bytes text, const char *start)
{
    return glowi_bytes_size(text) >= strlen(start) && memcmp(text.next, start, strlen(start)) == 0;
}

static inline bool glowi_bytes_equal(glowi_bytes word, const char *other)
{
    return glowi_bytes_size(word) == strlen(other) && glowi_bytes_start_with(word, other);
}

static inline bool glowi_is_space(uint8_t byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/* Moves to the end of the line, which may be a CR or an LF. */
static inline void glowi_bytes_skip_line(glowi_bytes *text)
{
    while (text->next < text->end && *text->next != '\n' && *text->next != '\r')
        text->next++;
}

/* A digit's value, up to z as 35; -1 for any other byte. */
static inline int glowi_digit_value(uint8_t byte)
{
    int letter = (byte | 0x20) - 'a';
    return byte >= '0' && byte <= '9' ? byte - '0' : letter >= 0 && letter < 26 ? 10 + letter : -1;
}

/* Takes a run of letters, digits and underscores, or else one byte. The word is empty at the text's end. */
static inline glowi_bytes glowi_bytes_take_word(glowi_bytes *text)
{
    const uint8_t *start = text->next;
    while (text->next < text->end && (glowi_digit_value(*text->next) >= 0 || *text->next == '_'))
        text->next++;
    if (text->next == start && text->next < text->end)
        text->next++;
    return (glowi_bytes){start, text->next};
}

/* The word as a number, which stops growing at INT32_MAX; -1 if it is not one. */
static inline int64_t glowi_bytes_to_number(glowi_bytes word, int base)
{
    int64_t number = word.next < word.end ? 0 : -1;
    for (; word.next < word.end; word.next++) {
        int digit = glowi_digit_value(*word.next);
        if (digit < 0 || digit >= base)
            return -1;
        number = GLOWI_MIN(number * base + digit, INT32_MAX);
    }
    return number;
}

#endif
