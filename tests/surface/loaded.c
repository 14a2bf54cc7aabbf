/* A glow_picture: its source, icons, scaling without the file, and time. */
#include "lib/base/file.h"
#include "lib/surface/picture.h"
#include "tests/support/random.h"
#include "tests/surface/fixture.h"

#include <stdlib.h>

TestSuite(loaded, .fini = release_picture);

Test(loaded, a_file_url_names_a_file_with_or_without_escapes)
{
    const char *path = scratch_file("é 100%.pgm", BYTES("P2 1 1 15 9"));
    const char *folder = format_text("%s%s", *path == '/' ? "" : "/", scratch_path(""));
    const char *urls[] = {format_text("file://%s/%%C3%%a9%%20100%%25.pgm", folder),
                          format_text("FILE://localhost%s/é 100%%.pgm", folder),
                          format_text("file:%s/é%%20100%%.pgm", folder)};
    for (size_t i = 0; i < COUNT(urls); i++) {
        glow_picture *picture = glow_picture_load(urls[i], 0, 0, &last_error);
        cr_expect_str_eq(levels_over(picture, 0), "9");
        glow_picture_destroy(picture);
        cr_expect(glowi_picture_is_url(urls[i]));
        cr_expect_eq(glowi_picture_get_stamp(urls[i]), glowi_file_get_stamp(path));
    }
    cr_expect_null(glow_picture_load(format_text("%s%%00.png", urls[0]), 0, 0, &last_error));
    cr_expect_eq(last_error.status, GLOW_ERROR_NOT_FOUND);
    cr_expect_null(glow_picture_load("https://example.com/cover.jpg", 0, 0, &last_error));
    expect_contains(last_error.message, "download it");
    cr_expect_null(glow_picture_load("file://nas/cover.jpg", 0, 0, &last_error));
    expect_contains(last_error.message, "another computer");
    cr_expect_null(glow_picture_load(path, -1, 0, &last_error));
    cr_expect_eq(last_error.status, GLOW_ERROR_ARGUMENT);
}

/* Three pixels follow, each a gray and an opacity. */
#define ICON "P7\nWIDTH 3\nHEIGHT 1\nDEPTH 2\nMAXVAL 255\nENDHDR\n"
#define DARK_ICON ICON "\0\xFF\x21\x66\xFF\0"

Test(loaded, a_dark_icon_on_transparency_is_drawn_as_its_shape)
{
    glow_picture *icon = load_bytes(BYTES(DARK_ICON));
    cr_expect_str_eq(levels_over(icon, 0), "f6.");
    glow_surface *mono = make_surface(3, 1, GLOW_FORMAT_MONO);
    glow_picture_draw(icon, mono, 0, 0);
    cr_expect_str_eq(levels_of(mono), "f..");
    glow_picture_set_level(icon, 0);
    cr_expect_str_eq(levels_over(icon, 15), ".9f");

    cr_expect_str_eq(levels_over(load_bytes(BYTES(ICON "\0\xFF\x4C\xFF\0\0")), 9), ".49", "it has a gray");
    cr_expect_str_eq(levels_over(load_bytes(BYTES(ICON "\0\xFF\x11\xFF\0\xFF")), 9), ".1.", "it is opaque");
    cr_expect_str_eq(levels_over(load_bytes(BYTES(ICON "\0\x55\0\x55\0\x55")), 9), "666", "it is a veil");
}

Test(loaded, a_dark_icon_that_is_drawn_from_its_file_is_lit_only_on_a_dark_ground)
{
    const char *path = scratch_file("icon.pam", BYTES(DARK_ICON));
    glow_surface *surface = make_surface(6, 1, GLOW_FORMAT_GRAY);
    glow_surface_fill(surface, 3, 0, 3, 1, 15);
    REQUIRE_OK(glow_surface_draw_png(surface, 0, 0, path, &last_error));
    REQUIRE_OK(glow_surface_draw_png(surface, 3, 0, path, &last_error));
    cr_expect_str_eq(levels_of(surface), "f6..af");
}

Test(loaded, pixels_in_memory_follow_the_same_rules)
{
    static const uint8_t colors[][4] = {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {0, 0, 0, 0}};
    glow_picture *picture = glowi_picture_from_rgba(colors[0], 4, 1, 0, 0, &last_error);
    glow_picture *icon = glowi_picture_from_rgba(colors[2], 2, 1, 0, 0, &last_error);
    cr_expect_str_eq(levels_over(picture, 1), "4921");
    cr_expect_str_eq(levels_over(icon, 1), "f1");
    glow_picture_destroy(picture);
    glow_picture_destroy(icon);

    uint8_t cover[21][4] = {{0}};
    for (int i = 1; i < 21; i++)
        cover[i][3] = 255;
    picture = glowi_picture_from_rgba(cover[0], 21, 1, 0, 0, &last_error);
    cr_expect_str_eq(levels_over(picture, 1), "1....................", "a clear corner makes no icon");
    glow_picture_destroy(picture);
}

/* Noise that grows brighter from left to right. */
static const char *write_noise(int width, int height)
{
    uint64_t seed = 1;
    char *file = malloc((size_t)width * (size_t)height + 32);
    size_t size = (size_t)sprintf(file, "P5 %d %d 255\n", width, height);
    for (int i = 0; i < width * height; i++)
        file[size++] = (char)(random_between(&seed, 0, 127) + i % width * 128 / width);
    const char *path = scratch_file("noise.pgm", file, size);
    free(file);
    return path;
}

static int largest_difference(const glow_picture *a, const glow_picture *b)
{
    cr_assert_eq(glow_picture_get_width(a), glow_picture_get_width(b));
    cr_assert_eq(glow_picture_get_height(a), glow_picture_get_height(b));
    glow_surface *surface = make_surface(32, 64, GLOW_FORMAT_GRAY);
    glow_picture_draw(a, surface, 0, 0);
    glow_picture_draw(b, surface, 0, 32);
    int largest = 0;
    for (int i = 0; i < 32 * 32; i++) {
        int difference =
            abs(glow_surface_get_pixels(surface)[i] - glow_surface_get_pixels(surface)[i + 32 * 32]);
        largest = difference > largest ? difference : largest;
    }
    return largest;
}

Test(loaded, a_picture_is_fitted_again_without_its_file)
{
    static const int sizes[][3] = {{97, 61, 0}, {700, 400, 1}},
                     boxes[][2] = {{9, 30}, {32, 32}, {30, 7}, {1, 1}};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        const char *path = write_noise(sizes[i][0], sizes[i][1]);
        glow_picture *scalable = glowi_picture_load_scalable(path, 32, 32, &last_error), *fresh[COUNT(boxes)];
        for (size_t b = 0; b < COUNT(boxes); b++)
            fresh[b] = glow_picture_load(path, boxes[b][0], boxes[b][1], &last_error);
        cr_assert_eq(remove(path), 0);
        for (size_t b = 0; b < COUNT(boxes); b++) {
            glowi_picture_fit(scalable, boxes[b][0], boxes[b][1]);
            cr_expect_leq(largest_difference(scalable, fresh[b]), sizes[i][2]);
            glow_picture_destroy(fresh[b]);
        }
        cr_expect_eq(glow_picture_get_next_change(scalable), UINT64_MAX);
        glow_picture_destroy(scalable);
    }
}

#if HAVE_GIF

static char gif[1 << 16];
static size_t gif_size;

static void add(const void *bytes, size_t size)
{
    memcpy(gif + gif_size, bytes, size);
    gif_size += size;
}

/* The palette has levels 1, 6, 9 and 15. */
static void start_gif(int width, int height)
{
    gif_size = 0;
    add(BYTES("GIF89a"));
    add((uint8_t[]){width & 255, width >> 8, height & 255, height >> 8, 0x81, 0, 0}, 7);
    add(BYTES("\x11\x11\x11\x66\x66\x66\x99\x99\x99\xFF\xFF\xFF"));
}

enum { KEEP = 1, CLEAR = 2, UNDO = 3 };

/* A frame of one pixel in the top row. Its three codes of three bits are a reset, the colour and the end. */
static void add_frame(int x, int color, int centiseconds, int disposal)
{
    add((uint8_t[]){0x21, 0xF9, 4, disposal << 2, centiseconds, 0, 0, 0}, 8);
    add((uint8_t[]){0x2C, x, 0, 0, 0, 1, 0, 1, 0, 0}, 10);
    add((uint8_t[]){2, 2, 4 | color << 3 | 1 << 6, 1, 0}, 5);
}

static void expect_frame(glow_picture *picture, uint64_t time, const char *levels, uint64_t next_change)
{
    cr_assert_not_null(picture, "%s", last_error.message);
    glow_picture_set_time(picture, time);
    cr_expect_str_eq(levels_over(picture, 0), levels, "at %d ms", (int)time);
    cr_expect_eq(glow_picture_get_next_change(picture), next_change, "at %d ms", (int)time);
}

Test(loaded, each_frame_of_a_gif_is_kept_cleared_or_undone_as_it_asks)
{
    start_gif(3, 1);
    add_frame(0, 1, 2, KEEP);
    add_frame(0, 3, 3, UNDO);
    add_frame(1, 2, 0, CLEAR);
    add_frame(2, 0, 5, KEEP);
    glow_picture *picture = load_bytes(gif, gif_size);
    expect_frame(picture, 19, "6..", 20);
    expect_frame(picture, 20, "f..", 50);
    expect_frame(picture, 50, "69.", 150);
    expect_frame(picture, 150, "6.1", UINT64_MAX);
    expect_frame(picture, UINT64_MAX, "6.1", UINT64_MAX);
    expect_frame(picture, 0, "6..", 20);
    expect_refusal(gif, gif_size - 2, GLOW_ERROR_FORMAT, "cut short");
}

static glow_picture *load_loop(uint8_t repeats)
{
    start_gif(1, 1);
    add(BYTES("\x21\xFF\x0BNETSCAPE2.0"));
    add((uint8_t[]){3, 1, repeats, 0, 0}, 5);
    add_frame(0, 1, 4, KEEP);
    add_frame(0, 2, 6, KEEP);
    add(BYTES(";"));
    return load_bytes(gif, gif_size);
}

Test(loaded, a_gif_repeats_as_often_as_it_says)
{
    expect_frame(load_loop(0), 86400040, "9", 86400100);
    expect_frame(load_loop(0), UINT64_MAX - 1, "6", UINT64_MAX);
    expect_frame(load_loop(1), 99, "9", 100);
    expect_frame(load_loop(1), 100, "6", 140);
    expect_frame(load_loop(1), 140, "9", UINT64_MAX);
    expect_frame(load_loop(1), 200, "9", UINT64_MAX);

    glow_picture *scalable = glowi_picture_load_scalable(scratch_path("picture"), 8, 8, &last_error);
    expect_frame(scalable, 50, "9", 100);
    glow_picture_destroy(scalable);
}

static void make_gif(int width, int height, int frame_count)
{
    start_gif(width, height);
    for (int i = 0; i < frame_count; i++)
        add_frame(0, 3, 2, KEEP);
}

Test(loaded, an_animation_over_a_limit_is_refused)
{
    make_gif(1, 1, 1000);
    cr_expect_not_null(load_bytes(gif, gif_size));
    make_gif(1, 1, 1001);
    expect_refusal(gif, gif_size, GLOW_ERROR_LIMIT, "1000 frames");
    cr_expect_eq(
        glow_surface_draw_png(make_surface(1, 1, GLOW_FORMAT_GRAY), 0, 0, scratch_path("picture"), NULL),
        GLOW_OK, "it wants only the first frame");
    make_gif(1000, 1000, 129);
    expect_refusal(gif, gif_size, GLOW_ERROR_LIMIT, "128 megapixels");
    make_gif(256, 256, 257);
    expect_refusal(gif, gif_size, GLOW_ERROR_LIMIT, "32 MiB");
    make_gif(4097, 1, 1);
    expect_refusal(gif, gif_size, GLOW_ERROR_LIMIT, "4096 pixels a side");
}

#endif
