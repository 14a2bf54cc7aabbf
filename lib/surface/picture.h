/* What a screen needs of a picture, beyond the public functions. */
#ifndef LIB_SURFACE_PICTURE_H
#define LIB_SURFACE_PICTURE_H

#include <glowtext/picture.h>

/* As glow_picture_load, but it keeps enough detail for glowi_picture_fit to scale it well to any smaller box.
 */
glow_picture *glowi_picture_load_scalable(const char *source, int width, int height, glow_error *error);

/* Fits the picture to another box, no larger than the one it was loaded for, without decoding it again. The
 * pixels depend only on the two boxes. It costs nothing if the picture's size stays the same. */
void glowi_picture_fit(glow_picture *picture, int width, int height);

/* As glow_picture_load, from packed rows of red, green, blue and opacity, which is not premultiplied. A side
 * may be up to GLOW_MAX_SURFACE_SIDE. */
glow_picture *glowi_picture_from_rgba(const uint8_t *pixels, int width, int height, int fit_width,
                                      int fit_height, glow_error *error);

/* Draws as glow_surface_draw_png does: a dark icon is lit only if all is dark around it. */
void glowi_picture_draw_once(const glow_picture *picture, glow_surface *surface, int x, int y);

/* Whether `source` is a URL, which must not be joined to a folder as a relative path would be. */
bool glowi_picture_is_url(const char *source);

/* As glowi_file_get_stamp, for a path or a file:// URL. */
uint64_t glowi_picture_get_stamp(const char *source);

#endif
