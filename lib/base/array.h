/* Arrays that grow and never shrink, so that a steady frame need not allocate them again. */
#ifndef LIB_BASE_ARRAY_H
#define LIB_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

#define GLOWI_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define GLOWI_MIN(a, b) ((a) < (b) ? (a) : (b))
#define GLOWI_MAX(a, b) ((a) > (b) ? (a) : (b))

/* Zeroed, it is empty. Release it with free(array.items). */
#define GLOWI_ARRAY(type) \
    struct { \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type */ \
        size_t count, capacity; \
    }

/* Makes room for `wanted` items in all. False if memory ran out, with the array unchanged. */
#define GLOWI_RESERVE(array, wanted) \
    ((wanted) <= (array).capacity || \
     ((array).items = glowi_grow((array).items, &(array).capacity, wanted, sizeof((array).items[0])), \
      (wanted) <= (array).capacity))

/* Appends a value. False if memory ran out. */
#define GLOWI_PUSH(array, ...) \
    (GLOWI_RESERVE(array, (array).count + 1) && ((array).items[(array).count++] = (__VA_ARGS__), true))

/* Returns the larger block and raises `capacity`, or returns `items` as it was. */
void *glowi_grow(void *items, size_t *capacity, size_t wanted, size_t item_size);

/* Text that is being put together. Once anything has been appended, a NUL follows it, which `count` leaves
 * out. Release it with free(items). */
typedef GLOWI_ARRAY(char) glowi_string;

/* False if memory ran out. */
bool glowi_string_append(glowi_string *string, const char *text, size_t length);

/* A NUL-terminated copy of `length` bytes, or NULL. */
char *glowi_copy_string(const char *text, size_t length);

#endif
