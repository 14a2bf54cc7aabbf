#include "lib/pack/store.h"

#include "lib/base/hash.h"

#include <stdlib.h>
#include <string.h>

/* Lists are indexed by their own kind of number, and their sizes in bytes must fit 32 bits. */
enum { LONGEST_LIST = 1 << 28 };

void glowi_store_give_up(glowi_store *store)
{
    longjmp(store->on_failure, 1);
}

void glowi_store_fail(glowi_store *store, glow_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    glowi_format_message(&store->failure, format, arguments);
    va_end(arguments);
    store->failure.status = status;
    glowi_store_give_up(store);
}

static _Noreturn void fail_memory(glowi_store *store)
{
    (void)glowi_fail_memory(&store->failure);
    glowi_store_give_up(store);
}

void glowi_store_free(glowi_store *store)
{
    for (size_t i = 0; i < store->blocks.count; i++)
        free(store->blocks.items[i]);
    free((void *)store->blocks.items);
}

void *glowi_store_allocate(glowi_store *store, size_t count, size_t size)
{
    void *block = GLOWI_RESERVE(store->blocks, store->blocks.count + 1) ? calloc(count + 1, size) : NULL;
    if (!block)
        fail_memory(store);
    return store->blocks.items[store->blocks.count++] = block;
}

static void reserve(glowi_store *store, glowi_list *list, size_t wanted)
{
    if (!list->items) {
        list->block = store->blocks.count;
        list->items = glowi_store_allocate(store, 0, sizeof *list->items);
    }
    bool has_room = wanted <= LONGEST_LIST && GLOWI_RESERVE(*list, wanted);
    store->blocks.items[list->block] = list->items;
    if (!has_room)
        fail_memory(store);
}

int32_t *glowi_list_at(glowi_store *store, glowi_list *list, size_t index)
{
    if (index >= list->count) {
        reserve(store, list, index + 1);
        memset(list->items + list->count, 0, (index + 1 - list->count) * sizeof *list->items);
        list->count = index + 1;
    }
    return &list->items[index];
}

void glowi_list_push(glowi_store *store, glowi_list *list, int32_t number)
{
    if (list->count == list->capacity)
        reserve(store, list, list->count + 1);
    list->items[list->count++] = number;
}

void glowi_list_append(glowi_store *store, glowi_list *list, glowi_slice more)
{
    reserve(store, list, list->count + more.count);
    if (more.count)
        memcpy(list->items + list->count, more.items, more.count * sizeof *more.items);
    list->count += more.count;
}

static int compare_first(const void *a, const void *b)
{
    int32_t one = *(const int32_t *)a, other = *(const int32_t *)b;
    return (one > other) - (one < other);
}

static int compare_two(const void *a, const void *b)
{
    int order = compare_first(a, b);
    return order ? order : compare_first((const int32_t *)a + 1, (const int32_t *)b + 1);
}

void glowi_list_sort(glowi_list *list, size_t width)
{
    if (list->count)
        qsort(list->items, list->count / width, width * sizeof *list->items,
              width > 1 ? compare_two : compare_first);
}

/* The slot that has the key's number plus 1, or the empty one where that belongs. */
static int32_t *find_slot(const glowi_set *set, glowi_slice key)
{
    uint64_t hash = glowi_hash_text(key.count, (const uint32_t *)key.items, key.count);
    for (size_t at = (size_t)(hash >> 32);; at++) {
        int32_t *slot = &set->slots.items[at & (set->slots.count - 1)];
        if (!*slot)
            return slot;
        glowi_slice held = glowi_set_get(set, *slot - 1);
        size_t same = 0;
        while (held.count == key.count && same < key.count && held.items[same] == key.items[same])
            same++;
        if (held.count == key.count && same == key.count)
            return slot;
    }
}

int32_t glowi_set_find(const glowi_set *set, glowi_slice key)
{
    return set->slots.count ? *find_slot(set, key) - 1 : -1;
}

int32_t glowi_set_add(glowi_store *store, glowi_set *set, glowi_slice key)
{
    if (2 * set->ends.count >= set->slots.count) {
        size_t size = GLOWI_MAX(4 * set->slots.count, 64);
        set->slots.count = 0;
        glowi_list_at(store, &set->slots, size - 1);
        for (int32_t i = 0; i < glowi_set_count(set); i++)
            *find_slot(set, glowi_set_get(set, i)) = i + 1;
    }
    int32_t *slot = find_slot(set, key);
    if (!*slot) {
        glowi_list_append(store, &set->contents, key);
        glowi_list_push(store, &set->ends, (int32_t)set->contents.count);
        *slot = glowi_set_count(set);
    }
    return *slot - 1;
}
