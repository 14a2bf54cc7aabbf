/* The shape of the store: finding, adding and removing entries. */
#include "lib/screen/values/tree.h"

#include "lib/base/hash.h"
#include "lib/screen/values/format.h"

#include <stdlib.h>
#include <string.h>

/* Every entry has room for a short key, and one with a short text is worth using again. */
enum { SHORT_KEY = 24, SHORT_TEXT = 256 };

uint64_t glowi_hash_bytes(uint64_t seed, const char *bytes, size_t length)
{
    uint64_t word = 0;
    seed = glowi_hash(seed, length);
    for (; length >= sizeof word; bytes += sizeof word, length -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
        seed = glowi_hash(seed, word);
    }
    for (word = 0; length > 0; length--)
        word = word << 8 | (unsigned char)*bytes++;
    return glowi_hash(seed, word);
}

static glowi_entry **find_bucket(const glowi_store *store, const glowi_entry *parent, const char *key,
                                 size_t length)
{
    return &store->buckets[glowi_hash_bytes((uintptr_t)parent, key, length) & (store->bucket_count - 1)];
}

static glowi_entry *find_child(const glowi_store *store, const glowi_entry *parent, const char *key,
                               size_t length)
{
    glowi_entry *entry = parent && parent->first_child ? *find_bucket(store, parent, key, length) : NULL;
    while (entry &&
           (entry->parent != parent || entry->key_length != length || memcmp(entry->key, key, length) != 0))
        entry = entry->next_in_bucket;
    return entry;
}

glowi_entry *glowi_find_path(const glowi_store *store, const glowi_entry *from, const char *path)
{
    for (;;) {
        size_t length = strcspn(path, ".");
        glowi_entry *entry = find_child(store, from, path, length);
        if (!entry || !path[length])
            return entry;
        from = entry;
        path += length + 1;
    }
}

glowi_entry *glowi_find_item(const glowi_store *store, const glowi_entry *list, size_t index)
{
    char digits[GLOWI_NUMBER_BYTES];
    const char *key = glowi_write_number(digits, (double)index);
    return find_child(store, list, key, strlen(key));
}

static size_t read_index(const char *key, size_t length)
{
    size_t index = 0;
    if (length == 0 || (length > 1 && *key == '0'))
        return SIZE_MAX;
    for (size_t i = 0; i < length; i++) {
        if (!glowi_is_digit(key[i]))
            return SIZE_MAX;
        index = index * 10 + (size_t)(key[i] - '0');
        if (index >= GLOW_MAX_JSON_BYTES) /* No array in a record is this long. */
            return SIZE_MAX;
    }
    return index;
}

size_t glowi_entry_index(const glowi_entry *entry)
{
    return read_index(entry->key, entry->key_length);
}

static void put_in_bucket(glowi_store *store, glowi_entry *entry)
{
    glowi_entry **bucket = find_bucket(store, entry->parent, entry->key, entry->key_length);
    entry->next_in_bucket = *bucket;
    *bucket = entry;
}

static bool grow_table(glowi_store *store)
{
    glowi_entry **old = store->buckets;
    size_t old_count = store->bucket_count, count = old_count ? 2 * old_count : 512;
    glowi_entry **buckets = calloc(count, sizeof(glowi_entry *));
    if (!buckets)
        return false;
    store->buckets = buckets;
    store->bucket_count = count;
    for (size_t i = 0; i < old_count; i++) {
        for (glowi_entry *entry = old[i], *next; entry; entry = next) {
            next = entry->next_in_bucket;
            put_in_bucket(store, entry);
        }
    }
    free(old);
    return true;
}

static glowi_entry *create_entry(glowi_store *store, const char *key, size_t length)
{
    glowi_entry *entry = length < SHORT_KEY && store->recycled_count
                             ? store->recycled[--store->recycled_count]
                             : calloc(1, sizeof *entry + GLOWI_MAX(length + 1, SHORT_KEY));
    if (!entry)
        return NULL;
    glowi_string room = {entry->text.items, 0, entry->text.capacity};
    *entry = (glowi_entry){.text = room, .change_time = UINT64_MAX, .key_length = (unsigned char)length};
    memcpy(entry->key, key, length);
    entry->key[length] = '\0';
    return entry;
}

static void destroy_entry(glowi_entry *entry)
{
    free(entry->text.items);
    free(entry);
}

bool glowi_create_trees(glowi_store *store)
{
    store->values = create_entry(store, "", 0);
    store->patterns = create_entry(store, "", 0);
    return store->values && store->patterns;
}

void glowi_destroy_trees(glowi_store *store)
{
    if (store->values)
        glowi_entry_remove(store, store->values);
    if (store->patterns)
        glowi_entry_remove(store, store->patterns);
    while (store->recycled_count)
        destroy_entry(store->recycled[--store->recycled_count]);
    free(store->buckets);
}

static void match_pattern(glowi_store *store, glowi_entry *entry)
{
    const glowi_entry *outer = entry->parent->pattern;
    store->listed_count -= glowi_is_listed(entry);
    entry->pattern = outer && glowi_entry_index(entry) != SIZE_MAX
                         ? find_child(store, outer, "*", 1)
                         : find_child(store, outer, entry->key, entry->key_length);
    store->listed_count += glowi_is_listed(entry);
    if (entry->pattern)
        entry->uses |= entry->pattern->uses;
}

static void match_children(glowi_store *store, glowi_entry *parent)
{
    for (glowi_entry *child = parent->first_child; child; child = child->next) {
        match_pattern(store, child);
        match_children(store, child);
    }
}

void glowi_match_patterns(glowi_store *store)
{
    if (!store->has_new_patterns)
        return;
    store->has_new_patterns = false;
    store->values->pattern = store->patterns;
    match_children(store, store->values);
}

glowi_entry *glowi_add_child(glowi_store *store, glowi_entry *parent, const char *key, size_t length)
{
    glowi_entry *entry = find_child(store, parent, key, length);
    if (entry)
        return entry;
    if ((store->entry_count == store->bucket_count && !grow_table(store)) ||
        !(entry = create_entry(store, key, length)))
        return NULL;
    entry->parent = parent;
    entry->next = parent->first_child;
    if (entry->next)
        entry->next->previous = entry;
    parent->first_child = entry;
    put_in_bucket(store, entry);
    store->entry_count++;
    match_pattern(store, entry);
    return entry;
}

static glowi_entry *add_keys(glowi_store *store, glowi_entry *from, const char *path, bool is_pattern)
{
    for (;;) {
        size_t length = strcspn(path, ".");
        from = is_pattern && read_index(path, length) != SIZE_MAX
                   ? glowi_add_child(store, from, "*", 1)
                   : glowi_add_child(store, from, path, length);
        if (!from || !path[length])
            return from;
        path += length + 1;
    }
}

glowi_entry *glowi_add_path(glowi_store *store, glowi_entry *from, const char *path)
{
    return add_keys(store, from, path, false);
}

glowi_entry *glowi_add_pattern(glowi_store *store, glowi_entry *from, const char *path)
{
    store->has_new_patterns = true;
    return add_keys(store, from, path, true);
}

void glowi_entry_queue(glowi_entry *entry, glowi_queue *queue)
{
    glowi_queue *old = entry->queue;
    if (old) {
        *(entry->older ? &entry->older->newer : &old->oldest) = entry->newer;
        *(entry->newer ? &entry->newer->older : &old->newest) = entry->older;
        old->count--;
    }
    entry->queue = queue;
    if (queue) {
        entry->older = queue->newest;
        entry->newer = NULL;
        *(queue->newest ? &queue->newest->newer : &queue->oldest) = entry;
        queue->newest = entry;
        queue->count++;
    }
}

void glowi_entry_remove(glowi_store *store, glowi_entry *entry)
{
    for (glowi_entry *child = entry->first_child, *next; child; child = next) {
        next = child->next;
        glowi_entry_remove(store, child);
    }
    if (entry->parent) {
        glowi_entry **link = find_bucket(store, entry->parent, entry->key, entry->key_length);
        while (*link != entry)
            link = &(*link)->next_in_bucket;
        *link = entry->next_in_bucket;
        *(entry->previous ? &entry->previous->next : &entry->parent->first_child) = entry->next;
        if (entry->next)
            entry->next->previous = entry->previous;
        store->entry_count--;
        store->listed_count -= glowi_is_listed(entry);
    }
    glowi_entry_queue(entry, NULL);
    store->history_count -= entry->samples != NULL;
    free(entry->samples);
    if (store->recycled_count < GLOWI_MOST_RECYCLED && entry->text.capacity <= SHORT_TEXT)
        store->recycled[store->recycled_count++] = entry;
    else
        destroy_entry(entry);
}
