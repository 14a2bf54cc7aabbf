/* One frame of a picture, as gray with opacity. */
#ifndef LIB_SURFACE_IMAGE_H
#define LIB_SURFACE_IMAGE_H

#include "lib/surface/surface.h"

typedef struct glowi_pixel {
    uint8_t gray, opacity;
} glowi_pixel;

typedef struct glowi_size {
    int width, height;
} glowi_size;

/* Zeroed, it is empty. */
typedef struct glowi_image {
    int width, height;
    glowi_pixel *pixels; /* Row by row. */
} glowi_image;

/* Gives an empty image its pixels, all transparent. False if memory ran out. */
bool glowi_image_allocate(glowi_image *image, glowi_size size);

/* Leaves it empty. */
void glowi_image_release(glowi_image *image);

static inline glowi_pixel *glowi_image_row(const glowi_image *image, int y)
{
    return image->pixels + (size_t)y * (size_t)image->width;
}

/* The size at which a picture fits `box` with its shape kept. It is never larger than `size`. */
glowi_size glowi_size_fit(glowi_size size, glowi_size box);

/* Gives each pixel of `target` the mean of the area of `source` that it covers. */
void glowi_image_scale(const glowi_image *source, glowi_image *target);

/* Draws through the picture's transparency, within the surface's clip. */
void glowi_image_draw(const glowi_image *image, glow_surface *surface, int x, int y);

/* Draws the opacity alone, as ink of one level. */
void glowi_image_draw_shape(const glowi_image *image, glow_surface *surface, int x, int y, int level);

#endif
