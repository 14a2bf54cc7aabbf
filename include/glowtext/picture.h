/* Pictures: files that are decoded once, and drawn any number of times. See error.h for the rules on errors,
 * ownership and threads. */
#ifndef GLOWTEXT_PICTURE_H
#define GLOWTEXT_PICTURE_H

#include <glowtext/surface.h>

GLOW_BEGIN_DECLS

typedef struct glow_picture glow_picture;

/* Reads a PNG, JPEG, GIF, WebP, BMP, XBM or netpbm file, which `source` names by its path or a file:// URL.
 * The picture is scaled down to fit `width` x `height` with its shape kept, and never up; 0 sets no bound.
 * You destroy the result. Errors: NOT_FOUND, PERMISSION, FORMAT, LIMIT, ARGUMENT for a negative size,
 * UNSUPPORTED if this build lacks the format's library. */
GLOW_API glow_picture *glow_picture_load(const char *source, int width, int height, glow_error *error);
GLOW_API void glow_picture_destroy(glow_picture *picture);

/* The size at which it is drawn. */
GLOW_API int glow_picture_get_width(const glow_picture *picture);
GLOW_API int glow_picture_get_height(const glow_picture *picture);

/* An icon that is all dark on transparency, or an XBM file, is drawn as its shape at this level, which is 15
 * at first. Other pictures keep their own grays. */
GLOW_API void glow_picture_set_level(glow_picture *picture, int level);

/* Chooses the frame that an animation shows this long after its start. The time is 0 at first. */
GLOW_API void glow_picture_set_time(glow_picture *picture, uint64_t milliseconds);

/* When the next frame is due, on that clock; UINT64_MAX for a still picture, or after the last frame. */
GLOW_API uint64_t glow_picture_get_next_change(const glow_picture *picture);

/* Draws through the picture's transparency, with its top left corner at x, y. */
GLOW_API void glow_picture_draw(const glow_picture *picture, glow_surface *surface, int x, int y);

GLOW_END_DECLS

#endif
