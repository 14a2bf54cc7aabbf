/* The functions of glowtext/values.h that take a screen. */
#include "lib/screen/values/tree.h"

glow_status glow_screen_set_json(glow_screen *screen, const char *json, size_t size, glow_error *error)
{
    glow_status status = glowi_store_set_json(glowi_screen_store(screen), json, size, NULL, error);
    glowi_screen_note_values(screen);
    return status;
}

glow_status glow_screen_feed(glow_screen *screen, const char *line, size_t size, const char *name,
                             glow_error *error)
{
    glow_status status = glowi_store_feed(glowi_screen_store(screen), line, size, name, error);
    glowi_screen_note_values(screen);
    return status;
}

void glow_screen_watch_values(glow_screen *screen, glow_value_watcher *watcher, void *context)
{
    glowi_store *store = glowi_screen_store(screen);
    store->watcher = watcher;
    store->watcher_context = context;
}
