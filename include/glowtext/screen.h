/* Screens: boxes of text, bars, graphs and pictures, placed by a screen file and filled by named values. See
 * error.h for the rules on errors, ownership and threads. */
#ifndef GLOWTEXT_SCREEN_H
#define GLOWTEXT_SCREEN_H

#include <glowtext/fonts.h>
#include <glowtext/surface.h>

GLOW_BEGIN_DECLS

/* A screen file's size, how deep its elements nest, how many it has, and how many names it uses. */
#define GLOW_MAX_SCREEN_BYTES 262144
#define GLOW_MAX_SCREEN_DEPTH 16
#define GLOW_MAX_SCREEN_ELEMENTS 512
#define GLOW_MAX_SCREEN_NAMES 1024
/* The items that one list shows at once, and the elements of a screen when all its lists are full. */
#define GLOW_MAX_SCREEN_REPEATS 256
#define GLOW_MAX_SCREEN_COPIES 16384
/* One value's name, and its text. */
#define GLOW_MAX_VALUE_NAME_BYTES 128
#define GLOW_MAX_VALUE_BYTES 65536

typedef struct glow_screen glow_screen;

/* An element as it was last drawn. The screen owns it, and later releases may add members at the end. */
typedef struct glow_box {
    const char *element; /* Its name in the file, such as "row" or "text". */
    const char *id;      /* Its `id` attribute, or NULL. */
    /* With the values filled in: a text without its markup, a bar's or graph's value, or an image's path.
     * NULL for the other elements. */
    const char *text;
    int line;                /* In the screen file, from 1. */
    int depth;               /* The number of elements around it. */
    int x, y, width, height; /* On the surface, with its border and padding. */
    bool overflows;          /* Some of its text is cut off or scrolls. */
    long item;               /* Its position in the nearest list that repeats it, from 0; or -1. */
} glow_box;

/* Reads a screen file. You destroy the screen, before the `fonts` that it borrows. Errors: FORMAT or LIMIT,
 * as "FILE:LINE: cause"; NOT_FOUND, PERMISSION; and those of glow_fonts_add. */
GLOW_API glow_screen *glow_screen_load(glow_fonts *fonts, const char *path, glow_error *error);
/* The same from a file's bytes. `size` may be GLOW_NUL_TERMINATED. Messages call the file "screen". */
GLOW_API glow_screen *glow_screen_parse(glow_fonts *fonts, const char *bytes, size_t size, glow_error *error);
/* Reads the file again, and keeps the values, the graphs' histories and the time. On failure the screen is
 * unchanged. Errors: those of glow_screen_load, or ARGUMENT if the screen came from glow_screen_parse. */
GLOW_API glow_status glow_screen_reload(glow_screen *screen, glow_error *error);
GLOW_API void glow_screen_destroy(glow_screen *screen);

/* Copies a value, which is UTF-8 and is never interpreted; escape sequences are dropped. NULL unsets the name
 * and all below it: "stop" also unsets "stop.name". A name that the file does not use is no error. The change
 * counts from the next draw. On failure nothing changes. Errors: ARGUMENT for a name with anything but
 * letters, digits, '_', '-' and '.'; LIMIT. */
GLOW_API glow_status glow_screen_set(glow_screen *screen, const char *name, const char *value,
                                     glow_error *error);

/* The time since the screen's start, which turns pages and moves all that moves. It is 0 at first. */
GLOW_API void glow_screen_set_time(glow_screen *screen, uint64_t milliseconds);
/* What {now} shows, in milliseconds since 1970 UTC. Until this is called, draws read the system's clock. */
GLOW_API void glow_screen_set_clock(glow_screen *screen, int64_t milliseconds);

/* Replaces all that the surface holds within its clip. The boxes follow the surface's size, and only those
 * that changed are laid out again. On failure the surface is unchanged. Errors: the bus's, when the font IC
 * is read. */
GLOW_API glow_status glow_screen_draw(glow_screen *screen, glow_surface *surface, glow_error *error);

/* The same in a rectangle of the surface, which the screen treats as the whole display. The rest of the
 * surface is left as it is. Errors: also ARGUMENT for a side under 1, and LIMIT. */
GLOW_API glow_status glow_screen_draw_in(glow_screen *screen, glow_surface *surface, int x, int y, int width,
                                         int height, glow_error *error);

/* When to draw next, on the clock of glow_screen_set_time: the present time if a value has changed since the
 * last draw, and UINT64_MAX if nothing will move by itself. */
GLOW_API uint64_t glow_screen_get_next_change(const glow_screen *screen);

/* After a draw: the `contrast` of the page that is shown, for GLOW_PANEL_CONTRAST, or -1 if it sets none. */
GLOW_API int glow_screen_get_contrast(const glow_screen *screen);
/* After a draw: whether a page with sleep="true" is shown. The picture is then dark, and the caller should
 * turn the panel off. */
GLOW_API bool glow_screen_is_asleep(const glow_screen *screen);
/* After a draw: the elements that are shown, in the file's order from 0; NULL past the last. The result lasts
 * until the next call on this screen. */
GLOW_API const glow_box *glow_screen_get_box(glow_screen *screen, size_t index);
/* The next fault that did not stop a draw, such as a missing picture, as "FILE:LINE: cause"; NULL if there is
 * none. Each is given once, is safe to print, and lasts until the next call on this screen. */
GLOW_API const char *glow_screen_take_warning(glow_screen *screen);

GLOW_END_DECLS

#endif
