/* What feeds send: JSON records, and lines. */
#ifndef LIB_SCREEN_VALUES_FEED_H
#define LIB_SCREEN_VALUES_FEED_H

#include "lib/screen/values/buffer.h"
#include "lib/screen/values/store.h"

/* A JSON record whose last line has not come. Zeroed, there is none. */
typedef struct glowi_feed {
    glowi_string line; /* The latest, with a NUL after it. */
    glowi_string record;
    glowi_string brackets; /* Those that are open, outermost first. */
    char last;             /* The last character outside strings, but for spaces. */
    bool is_refused;       /* It is over a limit, so the rest of it is passed over. */
} glowi_feed;

/* json.c. As glow_screen_set_json, but an array at the top is `array_name`. */
glow_status glowi_store_set_json(glowi_store *store, const char *json, size_t size, const char *array_name,
                                 glow_error *error);

/* feed.c. As glow_screen_feed. */
glow_status glowi_store_feed(glowi_store *store, const char *line, size_t size, const char *name,
                             glow_error *error);
/* False if memory ran out. */
bool glowi_feed_copy(glowi_feed *feed, const glowi_feed *old);
void glowi_feed_release(glowi_feed *feed);

#endif
