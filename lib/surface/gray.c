/* Copying pixels onto a surface: rounded to levels, or dithered if the surface is mono. */
#include "lib/base/array.h"
#include "lib/surface/color.h"
#include "lib/surface/image.h"

#include <string.h>

/* An 8x8 Bayer matrix. Unlike error diffusion it is local, so a small change dirties few pixels. */
static const uint8_t dither_ranks[8][8] = {
    {0, 32, 8, 40, 2, 34, 10, 42},    {48, 16, 56, 24, 50, 18, 58, 26}, {12, 44, 4, 36, 14, 46, 6, 38},
    {60, 28, 52, 20, 62, 30, 54, 22}, {3, 35, 11, 43, 1, 33, 9, 41},    {51, 19, 59, 27, 49, 17, 57, 25},
    {15, 47, 7, 39, 13, 45, 5, 37},   {63, 31, 55, 23, 61, 29, 53, 21},
};

static uint8_t level_at(glow_format format, unsigned gray, int x, int y)
{
    if (format == GLOW_FORMAT_MONO)
        return gray > dither_ranks[y & 7][x & 7] * 4U + 2 ? GLOW_LEVEL_MAX : 0;
    return glowi_level_of_gray(gray);
}

static unsigned mix(unsigned gray, unsigned opacity, unsigned level_under)
{
    return (gray * opacity + level_under * GLOWI_GRAY_PER_LEVEL * (255 - opacity) + 127) / 255;
}

void glow_surface_draw_gray(glow_surface *surface, int x, int y, int width, int height, const uint8_t *pixels,
                            size_t stride)
{
    glowi_rect area = glowi_rect_clip(surface->clip, x, y, width, height);
    glow_format format = surface->format;
    for (int row = area.top; row < area.bottom; row++) {
        const uint8_t *grays = pixels + (size_t)(row - y) * stride;
        uint8_t *levels = glowi_surface_row(surface, row);
        for (int column = area.left; column < area.right; column++)
            levels[column] = level_at(format, grays[column - x], column, row);
    }
}

void glow_surface_draw_surface(glow_surface *surface, int x, int y, const glow_surface *source)
{
    glowi_rect area = glowi_rect_clip(surface->clip, x, y, source->width, source->height);
    bool dithers = surface->format == GLOW_FORMAT_MONO && source->format == GLOW_FORMAT_GRAY;
    for (int done = 0; area.left < area.right && done < area.bottom - area.top; done++) {
        /* A surface that moves down over itself is copied from the bottom, before its rows are overwritten.
         */
        int row = y > 0 ? area.bottom - 1 - done : area.top + done;
        const uint8_t *from = glowi_surface_row(source, row - y);
        uint8_t *to = glowi_surface_row(surface, row);
        if (!dithers)
            memmove(to + area.left, from + (area.left - x), (size_t)(area.right - area.left));
        for (int column = area.left; dithers && column < area.right; column++)
            to[column] =
                level_at(GLOW_FORMAT_MONO, from[column - x] * (unsigned)GLOWI_GRAY_PER_LEVEL, column, row);
    }
}

void glowi_image_draw(const glowi_image *image, glow_surface *surface, int x, int y)
{
    glowi_rect area = glowi_rect_clip(surface->clip, x, y, image->width, image->height);
    glow_format format = surface->format;
    for (int row = area.top; row < area.bottom; row++) {
        const glowi_pixel *pixels = glowi_image_row(image, row - y);
        uint8_t *levels = glowi_surface_row(surface, row);
        for (int column = area.left; column < area.right; column++) {
            glowi_pixel pixel = pixels[column - x];
            if (!pixel.opacity)
                continue;
            unsigned gray =
                pixel.opacity == 255 ? pixel.gray : mix(pixel.gray, pixel.opacity, levels[column]);
            levels[column] = level_at(format, gray, column, row);
        }
    }
}

static unsigned highest_opacity(const glowi_image *image)
{
    unsigned highest = 0;
    for (size_t i = 0; i < (size_t)image->width * (size_t)image->height && highest < 255; i++)
        highest = GLOWI_MAX(highest, image->pixels[i].opacity);
    return highest;
}

void glowi_image_draw_shape(const glowi_image *image, glow_surface *surface, int x, int y, int level)
{
    glowi_rect area = glowi_rect_clip(surface->clip, x, y, image->width, image->height);
    uint8_t ink = glowi_surface_level(surface, level);
    /* A dither would fray an icon's edges, so mono takes a threshold. It follows the icon's strongest ink, as
     * scaling down makes thin lines faint. */
    bool is_mono = surface->format == GLOW_FORMAT_MONO;
    unsigned threshold = is_mono ? highest_opacity(image) / 2 : 0;
    for (int row = area.top; row < area.bottom; row++) {
        const glowi_pixel *pixels = glowi_image_row(image, row - y);
        uint8_t *levels = glowi_surface_row(surface, row);
        for (int column = area.left; column < area.right; column++) {
            unsigned opacity = pixels[column - x].opacity;
            if (opacity <= threshold)
                continue;
            levels[column] =
                is_mono || opacity == 255
                    ? ink
                    : glowi_level_of_gray(mix(ink * (unsigned)GLOWI_GRAY_PER_LEVEL, opacity, levels[column]));
        }
    }
}
