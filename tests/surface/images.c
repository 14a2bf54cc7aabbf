/* Picture files of each kind, written by libpng and libjpeg, and scaling them to fit. */
#include "lib/surface/decoder.h"
#include "tests/support/command.h"
#include "tests/text/fixture.h"

#include <glowtext/picture.h>
#include <png.h>
#include <sys/stat.h>
#if HAVE_JPEG
#include <jpeglib.h>
#endif

static glowi_frames frames;
static glowi_image image; /* The first of them. */

static void release(void)
{
    glowi_frames_release(&frames);
    release_fixtures();
}

TestSuite(images, .fini = release);

static glow_status load(const char *path, int width, int height)
{
    glowi_frames_release(&frames);
    glowi_picture_request file = {path, .max_side = GLOWI_PICTURE_MAX_SIDE,
                                  .max_jpeg_side = GLOWI_JPEG_MAX_SIDE, .box = {width, height}};
    file.bytes = (const uint8_t *)read_whole_file(path, &file.size);
    glow_status status = glowi_frames_decode(&frames, &file, &last_error);
    image = status ? (glowi_image){0} : frames.items[0].image;
    return status;
}

static int gray_at(int x, int y)
{
    return glowi_image_row(&image, y)[x].gray;
}

/* Opaque, with the level (x + 3y) % 16 in each channel. */
static const char *write_levels(int color_type, int depth, int interlace)
{
    enum { SIDE = 11 };
    const char *path = scratch_path("levels.png");
    FILE *file = fopen(path, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, SIDE, SIDE, depth, color_type, interlace, 0, 0);
    png_write_info(png, info);
    int size = png_get_channels(png, info) * depth / 8;
    int color_size = color_type & PNG_COLOR_MASK_ALPHA ? size - depth / 8 : size;
    png_byte bytes[SIDE][SIDE * 8], *rows[SIDE];
    for (int y = 0; y < SIDE; y++) {
        rows[y] = bytes[y];
        for (int i = 0; i < SIDE * size; i++)
            bytes[y][i] = (png_byte)(i % size < color_size ? (i / size + 3 * y) % 16 * 17 : 255);
    }
    png_write_image(png, rows);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(file);
    return path;
}

Test(images, depth_and_interlacing_change_no_pixel)
{
    static const int types[] = {PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GA, PNG_COLOR_TYPE_RGB,
                                PNG_COLOR_TYPE_RGBA};
    for (int kind = 0; kind < 16; kind++) {
        glow_surface *surface = make_surface(11, 11, GLOW_FORMAT_GRAY);
        const char *path = write_levels(types[kind / 4], kind & 1 ? 16 : 8, kind >> 1 & 1);
        REQUIRE_OK(glow_surface_draw_png(surface, 0, 0, path, &last_error));
        for (int i = 0; i < 11 * 11; i++)
            cr_assert_eq(glow_surface_get_level(surface, i % 11, i / 11), (i % 11 + i / 11 * 3) % 16,
                         "kind %d", kind);
    }
}

/* libpng marks 16-bit pixels as linear light, and sRGB codes a quarter of full light as 137 of 255. */
Test(images, the_gamma_of_a_file_is_followed)
{
    png_image png = {.version = PNG_IMAGE_VERSION, .width = 1, .height = 1, .format = PNG_FORMAT_LINEAR_Y};
    const char *path = scratch_path("linear.png");
    cr_assert(png_image_write_to_file(&png, path, 0, &(png_uint_16){65535 / 4}, 0, NULL));
    REQUIRE_OK(load(path, 1, 1));
    cr_expect_leq(abs(gray_at(0, 0) - 137), 2);
}

static const char *write_gray_alpha(png_uint_32 width, png_uint_32 height, const void *pixels)
{
    png_image png = {.version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_GA};
    cr_assert(png_image_write_to_file(&png, scratch_path("gray.png"), 0, pixels, 0, NULL));
    return scratch_path("gray.png");
}

Test(images, scaling_keeps_the_shape_and_takes_the_mean_of_what_is_opaque)
{
    static const uint8_t pixels[2][6][2] = {
        {{0, 255}, {90, 255}, {240, 255}, {200, 255}, {255, 0}, {255, 0}},
        {{0, 255}, {90, 255}, {240, 255}, {200, 255}, {255, 0}, {255, 0}}};
    const char *path = write_gray_alpha(6, 2, pixels);
    REQUIRE_OK(load(path, 4, 100));
    cr_assert(image.width == 4 && image.height == 1);
    static const uint8_t means[] = {30, 255, 190, 255, 200, 170, 0, 0};
    cr_expect_arr_eq(image.pixels, means, sizeof means);
    REQUIRE_OK(load(path, 100, 1));
    cr_expect(image.width == 3 && image.height == 1);
    REQUIRE_OK(load(path, 100, 100));
    cr_expect(image.width == 6 && image.height == 2, "it is never scaled up");
}

Test(images, what_is_no_picture_or_too_large_is_refused_at_once)
{
    static uint8_t row[GLOWI_PICTURE_MAX_SIDE + 1][2];
    cr_expect_eq(load(write_gray_alpha(GLOWI_PICTURE_MAX_SIDE + 1, 1, row), 9, 9), GLOW_ERROR_LIMIT);
    cr_expect_eq(load(scratch_file("cover.png", "hello\n", 6), 9, 9), GLOW_ERROR_FORMAT);
    expect_contains(last_error.message, "not a PNG, JPEG");
#ifndef _WIN32
    cr_assert_eq(mkfifo(scratch_path("fifo"), 0600), 0);
    cr_expect_null(glow_picture_load(scratch_path("fifo"), 9, 9, &last_error));
    expect_contains(last_error.message, "not a regular file");
#endif
    cr_expect_null(frames.items);
}

#if HAVE_JPEG

/* 256 x 128: the left half has the first colour, and the right half the second. */
static const char *write_jpeg(J_COLOR_SPACE space, int channels, const uint8_t colors[2][4],
                              bool is_progressive)
{
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    FILE *file = fopen(scratch_path("cover.png"), "wb");
    jpeg_create_compress(&jpeg);
    jpeg_stdio_dest(&jpeg, file);
    jpeg.image_width = 256, jpeg.image_height = 128, jpeg.input_components = channels,
    jpeg.in_color_space = space;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, 100, TRUE);
    if (is_progressive)
        jpeg_simple_progression(&jpeg);
    jpeg_start_compress(&jpeg, TRUE);
    JSAMPLE row[256 * 4];
    for (int i = 0; i < 256 * channels; i++)
        row[i] = colors[i / channels / 128][i % channels];
    while (jpeg.next_scanline < 128)
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){row}, 1);
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    fclose(file);
    return scratch_path("cover.png");
}

static void expect_halves(const char *path, int left, int right)
{
    REQUIRE_OK(load(path, 16, 16));
    cr_assert(image.width == 16 && image.height == 8);
    cr_expect(abs(gray_at(2, 4) - left) <= 1 && abs(gray_at(13, 4) - right) <= 1, "%d, %d", gray_at(2, 4),
              gray_at(13, 4));
}

/* BT.601 gives green 58.7% of white and blue 11.4%, which are the grays 150 and 29. */
Test(images, a_jpeg_of_any_kind_and_name_is_as_bright_as_its_colours)
{
    static const uint8_t grays[2][4] = {{40}, {200}}, rgb[2][4] = {{0, 255, 0}, {0, 0, 255}};
    static const uint8_t inverted_inks[2][4] = {{0, 255, 0, 255}, {255, 255, 255, 100}};
    expect_halves(write_jpeg(JCS_GRAYSCALE, 1, grays, false), 40, 200);
    expect_halves(write_jpeg(JCS_RGB, 3, rgb, false), 150, 29);
    expect_halves(write_jpeg(JCS_RGB, 3, rgb, true), 150, 29);
    expect_halves(write_jpeg(JCS_CMYK, 4, inverted_inks, false), 150, 100);
}

Test(images, a_jpeg_that_is_cut_short_is_an_error)
{
    static const uint8_t rgb[2][4] = {{0, 255, 0}, {0, 0, 255}};
    size_t size;
    const char *whole = read_whole_file(write_jpeg(JCS_RGB, 3, rgb, true), &size);
    for (size_t kept = 3; kept < size - 2; kept += 37) {
        cr_expect_eq(load(scratch_file("cut.jpg", whole, kept), 64, 64), GLOW_ERROR_FORMAT, "%zu bytes",
                     kept);
        expect_contains(last_error.message, "cut.jpg");
    }
}

#endif
