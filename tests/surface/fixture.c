#include "tests/surface/fixture.h"

static glow_picture *loaded;

void release_picture(void)
{
    glow_picture_destroy(loaded);
    release_fixtures();
}

glow_picture *load_bytes(const void *bytes, size_t size)
{
    glow_picture_destroy(loaded);
    loaded = glow_picture_load(scratch_file("picture", bytes, size), 0, 0, &last_error);
    return loaded;
}

void expect_refusal(const void *bytes, size_t size, glow_status status, const char *cause)
{
    cr_assert_null(load_bytes(bytes, size), "%zu bytes were read, and not refused with: %s", size, cause);
    cr_expect_eq(last_error.status, status, "%s", last_error.message);
    expect_contains(last_error.message, scratch_path("picture"));
    expect_contains(last_error.message, cause);
}

const char *levels_of(const glow_surface *surface)
{
    char text[1024], *next = text;
    int width = glow_surface_get_width(surface), height = glow_surface_get_height(surface);
    cr_assert_leq((width + 1) * height, (int)sizeof text);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++)
            *next++ = ".123456789abcdef"[glow_surface_get_level(surface, x, y)];
        *next++ = y + 1 < height ? '/' : '\0';
    }
    return format_text("%s", text);
}

const char *levels_over(const glow_picture *picture, int ground)
{
    cr_assert_not_null(picture, "%s", last_error.message);
    int width = glow_picture_get_width(picture), height = glow_picture_get_height(picture);
    glow_surface *surface = glow_surface_create(width, height, GLOW_FORMAT_GRAY, NULL);
    glow_surface_fill(surface, 0, 0, width, height, ground);
    glow_picture_draw(picture, surface, 0, 0);
    const char *levels = levels_of(surface);
    glow_surface_destroy(surface);
    return levels;
}
