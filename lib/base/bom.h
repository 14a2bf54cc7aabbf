/* Byte-order marks. It is all in this header, so that fontmap/ and the command can use it too. */
#ifndef LIB_BASE_BOM_H
#define LIB_BASE_BOM_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct glowi_bom {
    const char *bytes;
    size_t length;        /* Of the mark; 0 if there is none. */
    const char *encoding; /* As iconv names it; NULL if there is no mark. */
    size_t unit;          /* The bytes in a code unit: 1, 2 or 4. */
    bool is_big_endian;
} glowi_bom;

/* The mark that the text starts with. The result is never NULL. */
static inline const glowi_bom *glowi_find_bom(const void *text, size_t size)
{
    /* UTF-32LE's mark starts with UTF-16LE's, so it comes first. */
    static const glowi_bom marks[] = {
        {"\xEF\xBB\xBF", 3, "UTF-8", 1, false},   {"\xFF\xFE\0\0", 4, "UTF-32LE", 4, false},
        {"\0\0\xFE\xFF", 4, "UTF-32BE", 4, true}, {"\xFF\xFE", 2, "UTF-16LE", 2, false},
        {"\xFE\xFF", 2, "UTF-16BE", 2, true},     {"", 0, NULL, 1, false},
    };
    const glowi_bom *mark = marks;
    while (mark->length && (mark->length > size || memcmp(text, mark->bytes, mark->length) != 0))
        mark++;
    return mark;
}

#endif
