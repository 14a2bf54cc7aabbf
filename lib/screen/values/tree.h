/* Inside the store. Values form a tree, in which "trains.0.to" is the child "to" of the child "0" of
 * "trains".
 *
 * The store keeps three kinds of value, so that its memory is bounded whatever a feed sends:
 *
 *   named    The file names it. It is made while the file is read, and stays.
 *   listed   It is in an item of a list, and a repeated element reads it. A second tree, of patterns such as
 *            "trains.*.to", tells which those are. They stay until they are unset.
 *   spare    The file does not use it. The latest few are kept, in case an edit of the file comes to. */
#ifndef LIB_SCREEN_VALUES_TREE_H
#define LIB_SCREEN_VALUES_TREE_H

#include "lib/screen/values/feed.h"
#include "lib/screen/values/formula.h"

/* What the file does with a value. */
enum {
    GLOWI_USES_TEXT = 1,
    GLOWI_USES_ITEMS = 2,
    GLOWI_USES_SETS = 4, /* It matters when it was set, even to the same text. */
    GLOWI_USES_HISTORY = 8,
};

/* A graph shows one sample in each column of pixels. */
enum { GLOWI_SAMPLES_KEPT = 1024 };

typedef struct glowi_samples {
    uint64_t count; /* Of all so far; the ring holds the last of them. */
    struct glowi_sample {
        double number;
        uint64_t record;
    } ring[GLOWI_SAMPLES_KEPT];
} glowi_samples;

typedef struct glowi_entry glowi_entry;

typedef struct glowi_queue {
    glowi_entry *oldest, *newest;
    size_t count;
} glowi_queue;

/* A value, or a pattern. Unset is the same as empty, but for its age. */
struct glowi_entry {
    glowi_entry *parent, *first_child, *next, *previous;
    glowi_entry *next_in_bucket;
    glowi_queue *queue; /* The one that it waits in, or NULL. */
    glowi_entry *newer, *older;
    const glowi_entry *pattern; /* The one that it matches, or NULL. */

    glowi_string text;
    size_t item_count;
    glowi_samples *samples;
    uint64_t text_hash;  /* 0 if the text is empty. */
    uint64_t drawn_hash; /* glowi_entry_hash at the last draw. */
    uint64_t record;     /* The number of the last record that set it or anything below it; 0 if unset. */
    uint64_t set_time, change_time;

    unsigned char uses;
    bool is_named;
    bool is_split; /* Its items were made by splitting its text. */
    unsigned char key_length;
    char key[];
};

enum { GLOWI_MOST_RECYCLED = 64 };

struct glowi_store {
    glowi_entry *values, *patterns; /* The two roots. */
    glowi_entry **buckets;          /* A hash table of all entries, by parent and key. */
    size_t bucket_count, entry_count;
    size_t named_count, listed_count, listed_bytes, history_count;
    glowi_entry *recycled[GLOWI_MOST_RECYCLED]; /* So that a feed's new names need no allocations. */
    size_t recycled_count;
    bool has_new_patterns; /* The named values have yet to be matched with them. */

    glowi_queue spares;
    glowi_queue touched;   /* The named and listed values that were set or unset since the last draw. */
    bool lost_value;       /* Since the last draw, a listed value that it showed is gone. */
    uint64_t record;       /* Counts records. A single value is one too. */
    uint64_t drawn_record; /* That count at the last draw. */
    uint64_t time;
    int64_t clock;

    glow_value_watcher *watcher;
    void *watcher_context;
    glowi_feed feed;

    glowi_formula *last_formula;
    glowi_repeat *last_repeat;
    size_t warning_count;      /* Of the formulas, those whose warning has not been taken. */
    uint64_t evaluation_count; /* For tests of what a draw costs. */
    glowi_string scratch, piece;
};

/* tree.c. A path is one or more keys with dots between. */
bool glowi_create_trees(glowi_store *store);
void glowi_destroy_trees(glowi_store *store);
glowi_entry *glowi_find_path(const glowi_store *store, const glowi_entry *from, const char *path);
glowi_entry *glowi_find_item(const glowi_store *store, const glowi_entry *list, size_t index);
/* Each adds what is not there. NULL if memory ran out. In a pattern, every index becomes "*". */
glowi_entry *glowi_add_child(glowi_store *store, glowi_entry *parent, const char *key, size_t length);
glowi_entry *glowi_add_path(glowi_store *store, glowi_entry *from, const char *path);
glowi_entry *glowi_add_pattern(glowi_store *store, glowi_entry *from, const char *path);
void glowi_match_patterns(glowi_store *store);
/* The entry's place in its list, or SIZE_MAX if its key is no index. */
size_t glowi_entry_index(const glowi_entry *entry);
/* Frees an entry with all below it. */
void glowi_entry_remove(glowi_store *store, glowi_entry *entry);
/* Moves an entry to the new end of a queue, or out of any with NULL. */
void glowi_entry_queue(glowi_entry *entry, glowi_queue *queue);

static inline bool glowi_is_listed(const glowi_entry *entry)
{
    return entry->pattern && !entry->is_named;
}

/* store.c. These take a name that glowi_read_name gave, and are parts of the present record. */
uint64_t glowi_hash_bytes(uint64_t seed, const char *bytes, size_t length);
/* Stands for all that a formula can see of the value. */
uint64_t glowi_entry_hash(const glowi_entry *entry);
void glowi_store_begin_record(glowi_store *store);
glow_status glowi_check_value_length(const char *name, size_t length, glow_error *error);
/* NULL unsets the name and all below it. */
glow_status glowi_store_put(glowi_store *store, const char *name, const char *text, glow_error *error);
/* To replace a list: begin it, put its items, and end it, even after a failure. `text` may be NULL. */
void glowi_store_begin_list(glowi_store *store, const char *name);
glow_status glowi_store_end_list(glowi_store *store, const char *name, size_t item_count, const char *text,
                                 glow_error *error);

/* formula.c */
void glowi_destroy_formulas(glowi_store *store);

#endif
