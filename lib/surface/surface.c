#include "lib/surface/surface.h"

#include "lib/base/array.h"
#include "lib/base/error.h"

#include <stdlib.h>
#include <string.h>

glow_status glowi_surface_resize(glow_surface *surface, int width, int height, glow_error *error)
{
    if (width < 1 || height < 1)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "a surface cannot be %dx%d: each side must be 1 or more", width, height);
    if (width > GLOW_MAX_SURFACE_SIDE || height > GLOW_MAX_SURFACE_SIDE)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "a %dx%d surface is over the limit of %d pixels a side",
                          width, height, GLOW_MAX_SURFACE_SIDE);
    uint8_t *pixels = calloc((size_t)width * (size_t)height + GLOWI_SURFACE_SLACK, 1);
    if (!pixels)
        return glowi_fail_memory(error);
    free(surface->pixels);
    *surface = (glow_surface){width, height, surface->format, {0, 0, width, height}, pixels};
    return GLOW_OK;
}

glow_surface *glow_surface_create(int width, int height, glow_format format, glow_error *error)
{
    if (format != GLOW_FORMAT_GRAY && format != GLOW_FORMAT_MONO) {
        glowi_error_set(error, GLOW_ERROR_ARGUMENT,
                        "unknown format %d: use GLOW_FORMAT_GRAY or GLOW_FORMAT_MONO", (int)format);
        return NULL;
    }
    glow_surface *surface = calloc(1, sizeof *surface);
    if (!surface) {
        (void)glowi_fail_memory(error);
        return NULL;
    }
    surface->format = format;
    if (glowi_surface_resize(surface, width, height, error)) {
        free(surface);
        return NULL;
    }
    return surface;
}

void glow_surface_destroy(glow_surface *surface)
{
    if (surface)
        free(surface->pixels);
    free(surface);
}

int glow_surface_get_width(const glow_surface *surface)
{
    return surface->width;
}

int glow_surface_get_height(const glow_surface *surface)
{
    return surface->height;
}

glow_format glow_surface_get_format(const glow_surface *surface)
{
    return surface->format;
}

int glow_surface_get_level(const glow_surface *surface, int x, int y)
{
    bool inside = x >= 0 && y >= 0 && x < surface->width && y < surface->height;
    return inside ? glowi_surface_row(surface, y)[x] : 0;
}

uint8_t *glow_surface_get_pixels(glow_surface *surface)
{
    return surface->pixels;
}

static int clamp(int64_t value, int low, int high)
{
    return (int)GLOWI_MIN(GLOWI_MAX(value, low), high);
}

glowi_rect glowi_rect_clip(glowi_rect bounds, int64_t x, int64_t y, int64_t width, int64_t height)
{
    int left = clamp(x, bounds.left, bounds.right);
    int top = clamp(y, bounds.top, bounds.bottom);
    return (glowi_rect){left, top, clamp(x + width, left, bounds.right),
                        clamp(y + height, top, bounds.bottom)};
}

void glow_surface_clear(glow_surface *surface)
{
    memset(surface->pixels, 0, (size_t)surface->width * (size_t)surface->height);
}

void glow_surface_set_clip(glow_surface *surface, int x, int y, int width, int height)
{
    surface->clip = glowi_rect_clip((glowi_rect){0, 0, surface->width, surface->height}, x, y, width, height);
}

void glow_surface_fill(glow_surface *surface, int x, int y, int width, int height, int level)
{
    glowi_rect area = glowi_rect_clip(surface->clip, x, y, width, height);
    for (int row = area.top; row < area.bottom; row++)
        memset(glowi_surface_row(surface, row) + area.left, glowi_surface_level(surface, level),
               (size_t)(area.right - area.left));
}

void glow_surface_invert(glow_surface *surface, int x, int y, int width, int height)
{
    glowi_rect area = glowi_rect_clip(surface->clip, x, y, width, height);
    for (int row = area.top; row < area.bottom; row++) {
        uint8_t *pixels = glowi_surface_row(surface, row);
        for (int column = area.left; column < area.right; column++)
            pixels[column] ^= GLOW_LEVEL_MAX;
    }
}
