/* The store: the named values that fill one screen file. formula.h reads them. */
#ifndef LIB_SCREEN_VALUES_STORE_H
#define LIB_SCREEN_VALUES_STORE_H

#include <glowtext/values.h>

typedef struct glowi_store glowi_store;

/* NULL if memory ran out. */
glowi_store *glowi_store_create(void);
/* Also destroys the store's formulas and repeats. */
void glowi_store_destroy(glowi_store *store);
/* For a reload: copies the values, their times and their histories into a store whose formulas are all made.
 * False if memory ran out. `old` is unchanged. */
bool glowi_store_inherit(glowi_store *store, const glowi_store *old);

/* As glow_screen_set. */
glow_status glowi_store_set(glowi_store *store, const char *name, const char *text, glow_error *error);

/* Whether something was set since the last draw that may change the picture. */
bool glowi_store_has_news(const glowi_store *store);
/* Starts a draw. What was set since the last one counts as set at `time`. `clock` is what `now` stands for,
 * in milliseconds since 1970. */
void glowi_store_begin_draw(glowi_store *store, uint64_t time, int64_t clock);

/* Only moves the time and the clock. What was set since the last draw still waits for the next. */
void glowi_store_set_clock(glowi_store *store, uint64_t time, int64_t clock);

/* The next thing that a formula has to report, and that formula's line; NULL if there is none. A formula
 * reports only once. The text lasts as long as the store. */
const char *glowi_store_take_warning(glowi_store *store, int *line);

/* What the store's public functions need of a screen, which defines them: the store of its present file, and
 * a call to make after each record. */
glowi_store *glowi_screen_store(glow_screen *screen);
void glowi_screen_note_values(glow_screen *screen);

#endif
