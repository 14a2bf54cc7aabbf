/* The memory of one build: lists of numbers, and sets of such lists.
 *
 * A build has thousands of places that may run out of memory, and nothing to save when one does. So a failure
 * jumps straight back to where the build began, which frees all that was allocated. */
#ifndef LIB_PACK_STORE_H
#define LIB_PACK_STORE_H

#include "lib/base/array.h"
#include "lib/base/error.h"

#include <assert.h>
#include <setjmp.h>

typedef struct glowi_store {
    GLOWI_ARRAY(void *) blocks;
    jmp_buf on_failure;
    glow_error failure;
} glowi_store;

/* Zeroed, it is empty. */
typedef struct glowi_list {
    int32_t *items;
    size_t count, capacity;
    size_t block;
} glowi_list;

/* Some numbers that belong to a list or a set. They last until it next grows. */
typedef struct glowi_slice {
    const int32_t *items;
    size_t count;
} glowi_slice;

#define GLOWI_SLICE(...) \
    ((glowi_slice){(const int32_t[]){__VA_ARGS__}, sizeof((const int32_t[]){__VA_ARGS__}) / sizeof(int32_t)})

/* Gives each different slice a number, from 0 in the order in which they came. Zeroed, it is empty. */
typedef struct glowi_set {
    glowi_list contents, ends, slots;
} glowi_set;

GLOWI_PRINTF(3)
_Noreturn void glowi_store_fail(glowi_store *store, glow_status status, const char *format, ...);
/* Jumps with the failure that is in the store already. */
_Noreturn void glowi_store_give_up(glowi_store *store);
void glowi_store_free(glowi_store *store);

/* Zeroed memory that lasts as long as the store. */
void *glowi_store_allocate(glowi_store *store, size_t count, size_t size);

/* A list is lengthened with zeros to hold that index. */
int32_t *glowi_list_at(glowi_store *store, glowi_list *list, size_t index);
void glowi_list_push(glowi_store *store, glowi_list *list, int32_t number);
/* `more` may not be a part of the same list. */
void glowi_list_append(glowi_store *store, glowi_list *list, glowi_slice more);
/* Sorts a list of rows of `width` numbers by their first, and then their second. */
void glowi_list_sort(glowi_list *list, size_t width);

/* 0 past its end. */
static inline int32_t glowi_list_get(const glowi_list *list, size_t index)
{
    return list->items && index < list->count ? list->items[index] : 0;
}

static inline glowi_slice glowi_list_slice(const glowi_list *list)
{
    return (glowi_slice){list->items, list->count};
}

/* -1 if the set lacks it. */
int32_t glowi_set_find(const glowi_set *set, glowi_slice key);
/* `key` may not be a part of the same set. */
int32_t glowi_set_add(glowi_store *store, glowi_set *set, glowi_slice key);

static inline int32_t glowi_set_count(const glowi_set *set)
{
    return (int32_t)set->ends.count;
}

static inline glowi_slice glowi_set_get(const glowi_set *set, int32_t number)
{
    assert(set->ends.items && set->contents.items);
    int32_t start = number ? set->ends.items[number - 1] : 0;
    return (glowi_slice){set->contents.items + start, (size_t)(set->ends.items[number] - start)};
}

#endif
