/* Setting values, and telling a draw what has changed. */
#include "lib/base/error.h"
#include "lib/base/hash.h"
#include "lib/screen/values/format.h"
#include "lib/screen/values/name.h"
#include "lib/screen/values/tree.h"
#include "lib/text/escapes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SPARE_COUNT = 256, SPARE_BYTES = 512, MOST_HISTORIES = 1024 };
/* A number that is further past a list's end, as in "sensor.482113", is a key and not a position. */
enum { LONGEST_GAP = 1024 };

glowi_store *glowi_store_create(void)
{
    glowi_store *store = calloc(1, sizeof *store);
    if (!store || glowi_create_trees(store))
        return store;
    glowi_store_destroy(store);
    return NULL;
}

void glowi_store_destroy(glowi_store *store)
{
    if (!store)
        return;
    glowi_destroy_formulas(store);
    glowi_destroy_trees(store);
    glowi_feed_release(&store->feed);
    free(store->scratch.items);
    free(store->piece.items);
    free(store);
}

uint64_t glowi_entry_hash(const glowi_entry *entry)
{
    bool has_items = entry->uses & GLOWI_USES_ITEMS && entry->item_count;
    return has_items ? glowi_hash(entry->text_hash, entry->item_count) : entry->text_hash;
}

static void touch(glowi_store *store, glowi_entry *entry)
{
    if (entry->uses && !entry->queue)
        glowi_entry_queue(entry, &store->touched);
}

static void empty_text(glowi_store *store, glowi_entry *entry)
{
    store->listed_bytes -= glowi_is_listed(entry) ? entry->text.count : 0;
    entry->text.count = 0;
    entry->text_hash = 0;
    if (entry->queue == &store->spares)
        glowi_entry_queue(entry, NULL);
}

/* The entries stay, so that a list that is set again need not allocate them, and keeps their histories. */
static void clear(glowi_store *store, glowi_entry *entry)
{
    empty_text(store, entry);
    entry->item_count = 0;
    entry->record = 0;
    entry->is_split = false;
    touch(store, entry);
    for (glowi_entry *child = entry->first_child; child; child = child->next)
        clear(store, child);
}

static bool remove_if_unused(glowi_store *store, glowi_entry *entry)
{
    bool is_wanted = entry->uses ? entry->record != 0 : entry->queue != NULL;
    if (is_wanted || entry->is_named || entry->first_child || !entry->parent)
        return false;
    store->lost_value |= entry->uses && (entry->drawn_hash || entry->uses & GLOWI_USES_SETS);
    glowi_entry_remove(store, entry);
    return true;
}

static void prune_upward(glowi_store *store, glowi_entry *entry)
{
    for (glowi_entry *parent = entry->parent; remove_if_unused(store, entry); parent = entry->parent)
        entry = parent;
}

static void prune_below(glowi_store *store, glowi_entry *entry)
{
    for (glowi_entry *child = entry->first_child, *next; child; child = next) {
        next = child->next;
        prune_below(store, child);
        remove_if_unused(store, child);
    }
}

static void drop_old_spares(glowi_store *store)
{
    while (store->spares.count > SPARE_COUNT) {
        glowi_entry *oldest = store->spares.oldest;
        empty_text(store, oldest);
        prune_upward(store, oldest);
    }
}

static void unset(glowi_store *store, const char *name)
{
    glowi_entry *entry = glowi_find_path(store, store->values, name);
    if (entry) {
        for (glowi_entry *outer = entry->parent; outer; outer = outer->parent)
            touch(store, outer);
        clear(store, entry);
        prune_below(store, entry);
        prune_upward(store, entry);
    }
    /* A list ends earlier without its last item, whether or not anything of that was kept. */
    const char *dot = strrchr(name, '.');
    if (!dot)
        return;
    glowi_name list_name = {""};
    memcpy(list_name.text, name, (size_t)(dot - name));
    glowi_entry *list = glowi_find_path(store, store->values, list_name.text);
    char digits[GLOWI_NUMBER_BYTES];
    if (list && list->item_count &&
        strcmp(dot + 1, glowi_write_number(digits, (double)list->item_count - 1)) == 0) {
        list->item_count--;
        touch(store, list);
    }
}

static size_t name_length(const glowi_entry *entry)
{
    return entry->parent ? name_length(entry->parent) + entry->key_length + 1 : 0;
}

static glow_status check_room(const glowi_store *store, const glowi_entry *entry, size_t length,
                              glow_error *error)
{
    if (glowi_is_listed(entry) && (store->listed_count > GLOW_MAX_LIST_VALUES ||
                                   store->listed_bytes - entry->text.count + length > GLOW_MAX_LIST_BYTES))
        return glowi_fail(error, GLOW_ERROR_LIMIT,
                          "the screen's lists are over the limit of %d values or %d MiB of text",
                          GLOW_MAX_LIST_VALUES, GLOW_MAX_LIST_BYTES >> 20);
    return GLOW_OK;
}

/* On failure the text is unchanged. */
static glow_status copy_text(glowi_store *store, glowi_entry *entry, const char *text, size_t length,
                             glow_error *error)
{
    bool is_listed = glowi_is_listed(entry);
    if (!entry->uses && name_length(entry) + length >= SPARE_BYTES) {
        empty_text(store, entry);
        return GLOW_OK;
    }
    if (check_room(store, entry, length, error))
        return GLOW_ERROR_LIMIT;
    /* The limit counts text, so a list must not hold on to much more room than that. */
    bool is_too_roomy = is_listed && entry->text.capacity > 2 * length + SPARE_BYTES;
    glowi_string copy = is_too_roomy ? (glowi_string){0} : entry->text;
    if (!GLOWI_RESERVE(copy, length + 1))
        return glowi_fail_memory(error);
    empty_text(store, entry);
    if (is_too_roomy)
        free(entry->text.items);
    copy.count = 0;
    glowi_string_append(&copy, text, length);
    /* Left to the layout, a sequence that was cut short would swallow the text after the value. */
    copy.count = glowi_remove_escapes(copy.items);
    entry->text = copy;
    entry->text_hash = copy.count ? glowi_hash_bytes(1, copy.items, copy.count) : 0;
    store->listed_bytes += is_listed ? copy.count : 0;
    if (!entry->uses)
        glowi_entry_queue(entry, &store->spares);
    return GLOW_OK;
}

static bool make_room_for_samples(glowi_store *store, glowi_entry *entry)
{
    if (!(entry->uses & GLOWI_USES_HISTORY) || entry->samples ||
        (!entry->is_named && store->history_count >= MOST_HISTORIES))
        return true;
    entry->samples = calloc(1, sizeof *entry->samples);
    store->history_count += entry->samples != NULL;
    return entry->samples;
}

static void add_sample(const glowi_store *store, glowi_entry *entry)
{
    const char *text = glowi_string_text(&entry->text);
    double number, second;
    if (glowi_scan_list_item(&text, &number) && !isnan(number) && !glowi_scan_list_item(&text, &second))
        entry->samples->ring[entry->samples->count++ % GLOWI_SAMPLES_KEPT] =
            (struct glowi_sample){number, store->record};
}

/* To set a member is to set the objects and lists around it. */
static void mark_as_set(glowi_store *store, glowi_entry *entry, bool adds_items)
{
    for (; entry->parent; entry = entry->parent) {
        entry->record = store->record;
        if (!entry->uses)
            entry->set_time = store->time;
        touch(store, entry);
        size_t index = adds_items ? glowi_entry_index(entry) : SIZE_MAX;
        if (index != SIZE_MAX && index >= entry->parent->item_count &&
            index - entry->parent->item_count <= LONGEST_GAP)
            entry->parent->item_count = index + 1;
    }
}

static glow_status set_entry(glowi_store *store, glowi_entry *entry, const char *text, size_t length,
                             glow_error *error)
{
    if (!entry || !make_room_for_samples(store, entry))
        return glowi_fail_memory(error);
    glow_status status = copy_text(store, entry, text, length, error);
    if (status)
        return status;
    mark_as_set(store, entry, length > 0);
    if (entry->samples)
        add_sample(store, entry);
    return GLOW_OK;
}

/* Where the items of a list's text end: at semicolons, or else between numbers, as in a graph. */
static const char *choose_separators(const char *text)
{
    double number;
    const char *rest = text;
    while (glowi_scan_list_item(&rest, &number))
        continue;
    return *rest || strchr(text, ';') || glowi_read_number(text, &number) ? ";" : ", \t";
}

/* Makes items of a text such as "Play;Stop", if the file repeats it and its items were not set one by one. */
static glow_status split(glowi_store *store, glowi_entry *list, glow_error *error)
{
    const char *text = glowi_string_text(&list->text);
    if (!(list->uses & GLOWI_USES_ITEMS) || (list->item_count && !list->is_split && !strchr(text, ';')))
        return GLOW_OK;
    for (glowi_entry *child = list->first_child; child; child = child->next)
        if (glowi_entry_index(child) != SIZE_MAX)
            clear(store, child);
    const char *separators = choose_separators(text);
    glow_status status = GLOW_OK;
    size_t count = 0;
    for (; !status && *(text += strspn(text, *separators == ';' ? " " : separators)); count++) {
        char digits[GLOWI_NUMBER_BYTES];
        const char *key = glowi_write_number(digits, (double)count);
        size_t length = strcspn(text, separators);
        status = set_entry(store, glowi_add_child(store, list, key, strlen(key)), text, length, error);
        text += length + (text[length] != '\0');
    }
    list->item_count = count;
    list->is_split = true;
    prune_below(store, list);
    return status;
}

glow_status glowi_check_value_length(const char *name, size_t length, glow_error *error)
{
    if (length <= GLOW_MAX_VALUE_BYTES)
        return GLOW_OK;
    return glowi_fail(error, GLOW_ERROR_LIMIT, "the value of '%s' is over the limit of %d bytes", name,
                      GLOW_MAX_VALUE_BYTES);
}

static void tidy_up(glowi_store *store, glowi_entry *entry)
{
    if (entry)
        prune_upward(store, entry);
    drop_old_spares(store);
}

static void tell_watcher(const glowi_store *store, const char *name, const char *text)
{
    if (store->watcher)
        store->watcher(store->watcher_context, name, text);
}

void glowi_store_begin_record(glowi_store *store)
{
    glowi_match_patterns(store);
    store->record++;
}

glow_status glowi_store_put(glowi_store *store, const char *name, const char *text, glow_error *error)
{
    tell_watcher(store, name, text);
    if (!text) {
        unset(store, name);
        return GLOW_OK;
    }
    glowi_entry *entry = glowi_add_path(store, store->values, name);
    glow_status status = set_entry(store, entry, text, strlen(text), error);
    if (!status)
        status = split(store, entry, error);
    tidy_up(store, entry);
    return status;
}

void glowi_store_begin_list(glowi_store *store, const char *name)
{
    glowi_entry *list = glowi_find_path(store, store->values, name);
    if (list)
        clear(store, list);
}

glow_status glowi_store_end_list(glowi_store *store, const char *name, size_t item_count, const char *text,
                                 glow_error *error)
{
    if (text || !item_count)
        tell_watcher(store, name, text);
    glowi_entry *list = glowi_add_path(store, store->values, name);
    if (!list)
        return glowi_fail_memory(error);
    glow_status status =
        text ? set_entry(store, list, text, strlen(text), error) : check_room(store, list, 0, error);
    if (!status)
        mark_as_set(store, list, true);
    list->item_count = item_count;
    prune_below(store, list);
    tidy_up(store, list);
    return status;
}

glow_status glowi_store_set(glowi_store *store, const char *name, const char *text, glow_error *error)
{
    if (!name)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the value's name is NULL");
    glowi_name normal;
    glow_status status = glowi_read_name(&normal, name, strlen(name), error);
    if (!status && text)
        status = glowi_check_value_length(name, strnlen(text, GLOW_MAX_VALUE_BYTES + 1), error);
    if (status)
        return status;
    glowi_store_begin_record(store);
    return glowi_store_put(store, normal.text, text, error);
}

bool glowi_store_has_news(const glowi_store *store)
{
    for (const glowi_entry *entry = store->touched.oldest; entry; entry = entry->newer)
        if (entry->uses & GLOWI_USES_SETS || glowi_entry_hash(entry) != entry->drawn_hash)
            return true;
    return store->lost_value;
}

void glowi_store_set_clock(glowi_store *store, uint64_t time, int64_t clock)
{
    store->time = time;
    store->clock = clock;
}

void glowi_store_begin_draw(glowi_store *store, uint64_t time, int64_t clock)
{
    glowi_store_set_clock(store, time, clock);
    store->lost_value = false;
    for (glowi_entry *entry; (entry = store->touched.oldest);) {
        glowi_entry_queue(entry, NULL);
        if (entry->record > store->drawn_record)
            entry->set_time = time;
        if (entry->drawn_hash != glowi_entry_hash(entry))
            entry->change_time = time;
        entry->drawn_hash = glowi_entry_hash(entry);
    }
    store->drawn_record = store->record;
}

/* To be read again is no change, so it must not bring up a page that waits for one. */
static bool copy_entry(glowi_store *store, glowi_entry *entry, const glowi_entry *old)
{
    if (!entry || !make_room_for_samples(store, entry))
        return false;
    if (old->text.count &&
        copy_text(store, entry, old->text.items, old->text.count, NULL) == GLOW_ERROR_MEMORY)
        return false;
    if (entry->samples && old->samples)
        *entry->samples = *old->samples;
    entry->item_count = old->item_count;
    entry->is_split = old->is_split;
    entry->record = old->record;
    entry->set_time = old->set_time;
    entry->change_time = old->change_time;
    for (const glowi_entry *child = old->first_child; child; child = child->next) {
        glowi_entry *copy = glowi_add_child(store, entry, child->key, child->key_length);
        if (!copy_entry(store, copy, child))
            return false;
        remove_if_unused(store, copy);
    }
    bool is_newly_repeated = entry->text.count && !entry->item_count && !(old->uses & GLOWI_USES_ITEMS);
    if (is_newly_repeated && split(store, entry, NULL) == GLOW_ERROR_MEMORY)
        return false;
    bool is_undrawn = old->uses && old->drawn_hash != glowi_entry_hash(old);
    entry->drawn_hash = glowi_entry_hash(entry) + is_undrawn;
    if (old->uses && old->queue)
        touch(store, entry);
    return true;
}

static glowi_entry *find_copy(const glowi_store *store, const glowi_entry *old)
{
    return old->parent ? glowi_find_path(store, find_copy(store, old->parent), old->key) : store->values;
}

bool glowi_store_inherit(glowi_store *store, const glowi_store *old)
{
    glowi_match_patterns(store);
    store->record = old->record;
    store->drawn_record = old->drawn_record;
    store->time = old->time;
    store->watcher = old->watcher;
    store->watcher_context = old->watcher_context;
    if (!copy_entry(store, store->values, old->values) || !glowi_feed_copy(&store->feed, &old->feed))
        return false;
    /* The spares keep their order, and those that the old file used count as the newest. */
    size_t count = store->spares.count;
    for (const glowi_entry *spare = old->spares.oldest; spare; spare = spare->newer) {
        glowi_entry *copy = find_copy(store, spare);
        if (copy && copy->queue == &store->spares) {
            glowi_entry_queue(copy, &store->spares);
            count--;
        }
    }
    for (; count > 0; count--)
        glowi_entry_queue(store->spares.oldest, &store->spares);
    drop_old_spares(store);
    return true;
}
