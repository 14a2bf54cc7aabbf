/* Giving a screen its values as JSON, and seeing what it was given. glow_screen_set, in screen.h, sets one
 * value. See error.h for the rules on errors, ownership and threads. */
#ifndef GLOWTEXT_VALUES_H
#define GLOWTEXT_VALUES_H

#include <glowtext/screen.h>

GLOW_BEGIN_DECLS

/* One expression in a screen file: its length, and how deep its brackets, calls and signs nest. */
#define GLOW_MAX_EXPRESSION_BYTES 1024
#define GLOW_MAX_EXPRESSION_DEPTH 32
/* One JSON record: its size, and how deep its objects and arrays nest. */
#define GLOW_MAX_JSON_BYTES 1048576
#define GLOW_MAX_JSON_DEPTH 512
/* All the lists that a screen file repeats: how many items and members they hold, and the text in those. */
#define GLOW_MAX_LIST_VALUES 262144
#define GLOW_MAX_LIST_BYTES 16777216

/* Sets the values of one JSON object or array, in UTF-8. `size` may be GLOW_NUL_TERMINATED.
 *
 *   {"stop": {"name": "Bern"}}   sets "stop.name", and leaves the rest of "stop" as it was
 *   {"via": ["Olten", "Bern"]}   replaces all of "via": sets "via.0", "via.1", and "via" to "Olten, Bern"
 *   {"stop": null}               unsets "stop" and all below it, as false, NaN and Infinity do
 *   {"Core 0": 41}               sets "Core_0": each character that a name cannot hold becomes '_'
 *   [1, 2]                       is the same as {"items": [1, 2]}
 *
 * Errors: FORMAT, with the place of the mistake; LIMIT. A record that is refused changes nothing, unless
 * memory or the room for lists ran out part of the way through it. */
GLOW_API glow_status glow_screen_set_json(glow_screen *screen, const char *json, size_t size,
                                          glow_error *error);

/* Takes one line of a feed, without its line ending, as `glowtext screen` does: NAME=VALUE, or JSON. A JSON
 * record may go on over several lines, and is set when its last line comes. Any other line is the value of
 * `name`, and so is an array; `name` may be NULL. Give NULL for `line` when the feed ends. Errors: those of
 * glow_screen_set and glow_screen_set_json; FORMAT also if a record was left open. The feed may go on after
 * an error. */
GLOW_API glow_status glow_screen_feed(glow_screen *screen, const char *line, size_t size, const char *name,
                                      glow_error *error);

/* `value` is NULL for a name that is unset. The strings last for the call, which must not use the screen. */
typedef void glow_value_watcher(void *context, const char *name, const char *value);
/* Has `watcher` called for each value that is set from now on, used or not. NULL stops that. */
GLOW_API void glow_screen_watch_values(glow_screen *screen, glow_value_watcher *watcher, void *context);

/* Reads a time as a screen's time formats do: seconds or milliseconds since 1970, told apart by size, or ISO
 * 8601, which is local if it has no zone. The result suits glow_screen_set_clock. Errors: FORMAT. */
GLOW_API glow_status glow_time_parse(const char *text, int64_t *milliseconds, glow_error *error);

GLOW_END_DECLS

#endif
