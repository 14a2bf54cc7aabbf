/* Surfaces: rectangles of gray or mono pixels. See error.h for the rules on errors, ownership and threads. */
#ifndef GLOWTEXT_SURFACE_H
#define GLOWTEXT_SURFACE_H

#include <glowtext/error.h>

GLOW_BEGIN_DECLS

/* The longest side of a surface or a picture, in pixels. */
#define GLOW_MAX_SURFACE_SIDE 8192

/* The brightest level. 0 is dark. */
#define GLOW_LEVEL_MAX 15

typedef enum glow_format {
    GLOW_FORMAT_GRAY = 0, /* Levels 0 to 15. */
    GLOW_FORMAT_MONO = 1, /* Levels 0 and 15 only. */
} glow_format;

typedef struct glow_surface glow_surface;

/* A dark surface, which you destroy. Errors: ARGUMENT for a side under 1, LIMIT. */
GLOW_API glow_surface *glow_surface_create(int width, int height, glow_format format, glow_error *error);
GLOW_API void glow_surface_destroy(glow_surface *surface);

GLOW_API int glow_surface_get_width(const glow_surface *surface);
GLOW_API int glow_surface_get_height(const glow_surface *surface);
GLOW_API glow_format glow_surface_get_format(const glow_surface *surface);

/* The level of one pixel; 0 outside the surface. */
GLOW_API int glow_surface_get_level(const glow_surface *surface, int x, int y);

/* The pixels themselves, to read or write: one level in each byte, in rows of exactly the surface's width.
 * Write only levels that its format has. The pointer lasts until the surface is destroyed, or until the
 * panel that owns it is rotated. */
GLOW_API uint8_t *glow_surface_get_pixels(glow_surface *surface);

/* Makes every pixel dark, whatever the clip. */
GLOW_API void glow_surface_clear(glow_surface *surface);

/* Confines all later drawing to a rectangle. To lift it, pass the whole surface. */
GLOW_API void glow_surface_set_clip(glow_surface *surface, int x, int y, int width, int height);

/* `level` is clamped to 0-15. On a mono surface any level above 0 is lit. */
GLOW_API void glow_surface_fill(glow_surface *surface, int x, int y, int width, int height, int level);
GLOW_API void glow_surface_invert(glow_surface *surface, int x, int y, int width, int height);

/* A line one pixel thick, which includes both of its ends. */
GLOW_API void glow_surface_draw_line(glow_surface *surface, int x0, int y0, int x1, int y1, int level);

/* A circle around the pixel x, y, which is 2 x `radius` + 1 pixels across: its outline, or the whole disc. */
GLOW_API void glow_surface_draw_circle(glow_surface *surface, int x, int y, int radius, int level);
GLOW_API void glow_surface_fill_circle(glow_surface *surface, int x, int y, int radius, int level);

/* Copies all of `source`, with its top left corner at x, y; set a clip to copy only a part. The source may be
 * the surface itself, which scrolls it. Gray is dithered on a mono surface. */
GLOW_API void glow_surface_draw_surface(glow_surface *surface, int x, int y, const glow_surface *source);

/* Copies 8-bit gray pixels, whose rows are `stride` bytes apart. A mono surface gets an ordered dither. */
GLOW_API void glow_surface_draw_gray(glow_surface *surface, int x, int y, int width, int height,
                                     const uint8_t *pixels, size_t stride);

/* Draws a file in any format of picture.h, unscaled and through its transparency, with its top left corner at
 * x, y. It decodes the file on each call, so use a glow_picture for one that you draw often. An icon that is
 * all dark is drawn lit if all is dark around it. On failure the surface is unchanged. Errors: NOT_FOUND,
 * PERMISSION, FORMAT, LIMIT, UNSUPPORTED if this build lacks the format's library. */
GLOW_API glow_status glow_surface_draw_png(glow_surface *surface, int x, int y, const char *path,
                                           glow_error *error);

/* Writes a .png or .pgm file (level x 17), chosen by the name's ending. The file is replaced only on success.
 * Errors: ARGUMENT for another ending, NOT_FOUND, PERMISSION, IO, UNSUPPORTED for PNG without libpng. */
GLOW_API glow_status glow_surface_save(const glow_surface *surface, const char *path, glow_error *error);

typedef enum glow_preview_flag {
    GLOW_PREVIEW_COLOR = 1,  /* Show levels as grays, with the escape codes of a 256-colour terminal. */
    GLOW_PREVIEW_DOTS = 2,   /* Use braille dots, even where there is room for half blocks. */
    GLOW_PREVIEW_SHRINK = 4, /* Scale the picture down until it takes fewer than `rows` lines. */
} glow_preview_flag;

/* The surface in a frame, as lines of UTF-8 for a terminal of `columns` x `rows`; 0 sets no bound. It uses
 * half blocks where they fit and else braille dots, and cuts a picture that is still too wide into bands, one
 * under another. Each line ends in a newline. Free the result with glow_text_free. */
GLOW_API char *glow_surface_preview(const glow_surface *surface, int columns, int rows, unsigned flags,
                                    glow_error *error);

GLOW_END_DECLS

#endif
