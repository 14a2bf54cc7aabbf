/* PNG and PGM files, in and out. */
#include "tests/support/command.h"
#include "tests/text/fixture.h"

#include <png.h>

TestSuite(pictures, .fini = release_fixtures);

static glow_surface *make_ramp(void)
{
    glow_surface *surface = make_surface(16, 2, GLOW_FORMAT_GRAY);
    for (int x = 0; x < 16; x++)
        glow_surface_fill(surface, x, 0, 1, 1, x);
    return surface;
}

static const char *write_png(png_uint_32 format, png_uint_32 width, const void *pixels)
{
    const char *path = scratch_path("logo.png");
    png_image image = {.version = PNG_IMAGE_VERSION, .width = width, .height = 1, .format = format};
    cr_assert(png_image_write_to_file(&image, path, 0, pixels, 0, NULL));
    return path;
}

Test(pictures, pgm_and_png_hold_each_level_times_17)
{
    uint8_t expected[32] = {0}, decoded[32];
    for (int x = 0; x < 16; x++)
        expected[x] = (uint8_t)(x * 17);
    REQUIRE_OK(glow_surface_save(make_ramp(), scratch_path("ramp.PGM"), &last_error));
    size_t size;
    const char *pgm = read_whole_file(scratch_path("ramp.PGM"), &size);
    cr_assert_eq(size, 12 + 32);
    cr_expect_arr_eq(pgm, "P5\n16 2\n255\n", 12);
    cr_expect_arr_eq(pgm + 12, expected, 32);

    REQUIRE_OK(glow_surface_save(make_ramp(), scratch_path("ramp.png"), &last_error));
    png_image image = {.version = PNG_IMAGE_VERSION};
    cr_assert(png_image_begin_read_from_file(&image, scratch_path("ramp.png")));
    cr_assert(image.width == 16 && image.height == 2 && image.format == PNG_FORMAT_GRAY);
    cr_assert(png_image_finish_read(&image, NULL, decoded, 0, NULL));
    cr_expect_arr_eq(decoded, expected, 32);

    cr_expect_eq(glow_surface_save(make_ramp(), scratch_path("ramp.jpg"), &last_error), GLOW_ERROR_ARGUMENT);
    expect_contains(last_error.message, ".png or .pgm");
}

Test(pictures, a_colour_logo_is_gray_and_shows_the_ground_through_its_transparency)
{
    static const uint8_t rgba[][4] = {{255, 255, 255, 255}, {0, 0, 0, 255},   {255, 255, 255, 0},
                                      {255, 255, 255, 128}, {0, 255, 0, 255}, {0, 0, 255, 255}};
    glow_surface *surface = make_surface(8, 1, GLOW_FORMAT_GRAY);
    glow_surface_fill(surface, 0, 0, 8, 1, 5);
    REQUIRE_OK(glow_surface_draw_png(surface, 1, 0, write_png(PNG_FORMAT_RGBA, 6, rgba), &last_error));
    /* BT.601 gives green 58.7% of white and blue 11.4%. */
    static const int levels[] = {5, 15, 0, 5, 10, 9, 2, 5};
    for (int x = 0; x < 8; x++)
        cr_expect_eq(glow_surface_get_level(surface, x, 0), levels[x], "pixel %d", x);
}

Test(pictures, a_bad_logo_names_its_fault_and_draws_nothing)
{
    static uint8_t row[GLOW_MAX_SURFACE_SIDE + 1];
    for (size_t x = 0; x < sizeof row; x++)
        row[x] = (uint8_t)(x * x >> 3);
    glow_surface *surface = make_ramp();
    cr_expect_eq(glow_surface_draw_png(surface, 0, 0, write_png(PNG_FORMAT_GRAY, sizeof row, row), NULL),
                 GLOW_ERROR_LIMIT);
    cr_expect_eq(glow_surface_draw_png(surface, 0, 0, scratch_path("absent.png"), NULL),
                 GLOW_ERROR_NOT_FOUND);
    size_t size;
    const char *whole = read_whole_file(write_png(PNG_FORMAT_GRAY, 200, row), &size);
    for (size_t kept = 0; kept < size - 20; kept += 13) {
        const char *path = scratch_file("cut.png", whole, kept);
        cr_expect_eq(glow_surface_draw_png(surface, 0, 0, path, &last_error), GLOW_ERROR_FORMAT);
        expect_contains(last_error.message, "cut.png");
    }
    cr_expect(same_pixels(surface, make_ramp()));
}
