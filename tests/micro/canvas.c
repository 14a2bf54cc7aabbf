/* Each kind of canvas against a surface that the layout drew on. */
#include "tests/pack/rig.h"
#include "tests/support/fonts.h"
#include "tests/support/random.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 101, HEIGHT = 48, PADDING = 3 };

static const char text[] = "Wavy jig, 123\nAffix the quay";

static void open_rig(rig *test, int size, glow_format format)
{
    rig_open(test, test_font("DejaVuSans.ttf"), size, format);
    rig_add_letters(test, text);
    rig_build(test);
}

/* A pixel's level, by the layouts that micro.h describes. */
static int read_pixel(const glow_micro_canvas *canvas, size_t stride, size_t x, size_t y)
{
    const uint8_t *pixels = canvas->pixels;
    switch (canvas->format) {
    case GLOW_MICRO_PAGES:
        return (pixels[y / 8 * stride + x] >> y % 8 & 1) * 15;
    case GLOW_MICRO_ROWS_1:
        return (pixels[y * stride + x / 8] << x % 8 & 0x80) ? 15 : 0;
    case GLOW_MICRO_ROWS_4:
        return x % 2 ? pixels[y * stride + x / 2] & 15 : pixels[y * stride + x / 2] >> 4;
    default:
        return pixels[y * stride + x] / 17;
    }
}

static void paint_span(void *context, int x, int y, int length, int coverage)
{
    const glow_micro_canvas *canvas = context;
    cr_assert(length > 0 && x >= canvas->x && x + length <= canvas->x + canvas->width && y >= canvas->y &&
              y < canvas->y + canvas->height);
    for (uint8_t *pixel = canvas->pixels + (ptrdiff_t)(y - canvas->y) * canvas->width + x - canvas->x;
         length--; pixel++)
        *pixel = (uint8_t)((*pixel / 17 * (15 - coverage) + 15 * coverage + 7) / 15 * 17);
}

static bool read_pack(void *context, uint32_t offset, void *buffer, size_t size)
{
    const glow_pack_info *info = context;
    cr_assert(offset + size <= info->size);
    memcpy(buffer, info->bytes + offset, size);
    return true;
}

static void expect_band(rig *test, uint8_t format, uint64_t *seed)
{
    const bool is_dark = format != GLOW_MICRO_SPANS && !random_between(seed, 0, 2);
    const int level = is_dark ? 0 : format == GLOW_MICRO_SPANS ? 15 : random_between(seed, 1, 15);
    const int x = random_between(seed, -20, 40), y = random_between(seed, -15, 20);
    glow_micro_canvas canvas = {.format = format, .span = paint_span, .context = &canvas};
    canvas.x = (int16_t)random_between(seed, 0, 20);
    canvas.y = (int16_t)random_between(seed, 0, 20);
    canvas.width = (int16_t)random_between(seed, 1, WIDTH - canvas.x);
    canvas.height = (int16_t)random_between(seed, 1, HEIGHT - canvas.y);
    const size_t width = (size_t)canvas.width, height = (size_t)canvas.height;
    size_t stride = format == GLOW_MICRO_ROWS_1   ? (width + 7) / 8
                    : format == GLOW_MICRO_ROWS_4 ? (width + 1) / 2
                                                  : width;
    if (format != GLOW_MICRO_SPANS && random_between(seed, 0, 1))
        canvas.stride = stride += PADDING;
    const size_t size = stride * (format == GLOW_MICRO_PAGES ? (height + 7) / 8 : height);
    canvas.pixels = memset(malloc(size), is_dark ? 0xFF : 0, size);

    glow_surface *surface = glow_surface_create(WIDTH, HEIGHT, test->format, NULL);
    glow_surface_fill(surface, 0, 0, WIDTH, HEIGHT, is_dark ? 15 : 0);
    if (random_between(seed, 0, 1)) {
        canvas.clip_x = canvas.clip_y = 9;
        canvas.clip_width = 50;
        canvas.clip_height = 13;
        glow_surface_set_clip(surface, 9, 9, 50, 13);
    }
    cr_assert(!glow_layout_set(test->layout, GLOW_LEVEL, level, NULL) &&
              !glow_layout_draw(test->layout, surface, x, y, NULL));
    bool has_levels = test->format == GLOW_FORMAT_GRAY || format <= GLOW_MICRO_ROWS_1;
    cr_assert_eq(glow_micro_draw(&test->micro, &canvas, x, y, has_levels || !level ? level : 15),
                 GLOW_MICRO_OK);
    size_t wrong = 0;
    for (size_t at = 0; at < width * height; at++)
        wrong += read_pixel(&canvas, stride, at % width, at / width) !=
                 glow_surface_get_level(surface, canvas.x + (int)(at % width), canvas.y + (int)(at / width));
    cr_assert_eq(wrong, 0, "format %d, level %d, at %d,%d", format, level, x, y);
    glow_surface_destroy(surface);
    free(canvas.pixels);
}

Test(canvas, any_band_in_any_format_equals_the_surface)
{
    uint64_t seed = 3;
    for (int kind = 0; kind < 4; kind++) {
        rig test;
        open_rig(&test, kind < 2 ? 13 : 34, kind % 2 ? GLOW_FORMAT_GRAY : GLOW_FORMAT_MONO);
        for (int round = 0; round < 200; round++) {
            if (round == 100)
                cr_assert(!glow_micro_open_reader(&test.pack, read_pack, (void *)test.info, UINT32_MAX));
            cr_assert(rig_draws_same(&test, text));
            expect_band(&test,
                        (uint8_t)random_between(&seed, kind % 2 ? GLOW_MICRO_ROWS_4 : GLOW_MICRO_PAGES,
                                                GLOW_MICRO_SPANS),
                        &seed);
            cr_assert(!glow_layout_set(test.layout, GLOW_LEVEL, 15, NULL));
        }
        rig_close(&test);
    }
}

Test(canvas, scrolls_as_a_marquee_does)
{
    rig test;
    open_rig(&test, 13, GLOW_FORMAT_MONO);
    test.micro.width = 60;
    test.micro.no_wrap = test.micro.no_ellipsis = true;
    for (int direction = GLOW_MICRO_LTR; direction <= GLOW_MICRO_RTL; direction++) {
        test.micro.direction = (uint8_t)direction;
        test.micro.scroll = 0;
        cr_assert(rig_draws_same(&test, "Affix the quay\njig"));
        cr_assert_gt(test.micro.metrics.excess, 20);
        cr_assert(!glow_layout_set(test.layout, GLOW_OVERFLOW, GLOW_OVERFLOW_MARQUEE, NULL) &&
                  !glow_layout_set(test.layout, GLOW_MARQUEE_SPEED, 1000, NULL));
        uint64_t seed = 5;
        /* A pixel each millisecond, after the pause; and then at rest again. */
        for (; test.micro.scroll < test.micro.metrics.excess + 10; test.micro.scroll += 3) {
            glow_layout_set_time(test.layout, 1000 + (uint64_t)test.micro.scroll);
            expect_band(&test, GLOW_MICRO_PAGES, &seed);
        }
        cr_assert(!glow_layout_set(test.layout, GLOW_LEVEL, 15, NULL));
    }
    rig_close(&test);
}

static bool give_glyph(void *context, uint32_t code_point, glow_micro_glyph *glyph)
{
    /* Rows of three: X.X, then .XX */
    static const uint8_t bits[] = {0x35};
    (void)context;
    *glyph = (glow_micro_glyph){bits, .left = 1, .top = 2, .width = 3, .height = 2, .advance = 5};
    return code_point == U'東';
}

Test(canvas, takes_glyphs_from_outside)
{
    rig test;
    open_rig(&test, 13, GLOW_FORMAT_GRAY);
    test.micro.glyph_source = give_glyph;
    test.micro.width = 10;
    cr_assert_eq(glow_micro_set_text(&test.micro, "東東東京", GLOW_MICRO_NUL_TERMINATED), GLOW_MICRO_OK);
    cr_expect(test.micro.metrics.missing_count == 1 && test.micro.metrics.line_count == 3 &&
              !test.micro.metrics.splits_word);
    uint8_t rows[2][2] = {{0}};
    glow_micro_canvas canvas = {.format = GLOW_MICRO_ROWS_1, .pixels = rows[0], .width = 16, .height = 2};
    canvas.y = (int16_t)(test.micro.metrics.baseline - 2);
    cr_assert_eq(glow_micro_draw(&test.micro, &canvas, 0, 0, 15), GLOW_MICRO_OK);
    cr_expect_arr_eq(rows, "\x52\x80\x31\x80", sizeof rows);
    rig_close(&test);
}

Test(canvas, work_memory_is_enough_or_is_refused)
{
    rig test;
    open_rig(&test, 13, GLOW_FORMAT_MONO);
    test.micro.width = 40;
    test.micro.height = 64;
    void *own = test.micro.work;
    size_t refused = 0;
    for (size_t size = 0; size <= GLOW_MICRO_WORK_SIZE_FOR(sizeof text - 1, 4); size++) {
        test.micro.work = malloc(size + !size);
        test.micro.work_size = size;
        glow_micro_status status = glow_micro_set_text(&test.micro, text, GLOW_MICRO_NUL_TERMINATED);
        cr_assert(status ? status == GLOW_MICRO_NO_ROOM && !test.micro.metrics.line_count
                         : rig_is_same(&test, text));
        refused = status ? size : refused;
        free(test.micro.work);
    }
    cr_expect(refused > 100 && refused < GLOW_MICRO_WORK_SIZE_FOR(sizeof text - 1, 4));
    test.micro.work = own;
    rig_close(&test);
}
