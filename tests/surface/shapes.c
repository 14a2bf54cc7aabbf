/* Lines, circles, copies, and the terminal preview. */
#include "tests/support/random.h"
#include "tests/surface/fixture.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

TestSuite(shapes, .fini = release_fixtures);

enum { SIDE = 41, CENTRE = SIDE / 2 };

static void start_again(glow_surface *surface)
{
    glow_surface_set_clip(surface, 0, 0, SIDE, SIDE);
    glow_surface_clear(surface);
}

Test(shapes, a_line_has_the_nearest_pixel_at_each_step_from_either_end)
{
    glow_surface *forth = make_surface(SIDE, SIDE, GLOW_FORMAT_GRAY);
    glow_surface *back = make_surface(SIDE, SIDE, GLOW_FORMAT_GRAY);
    for (int i = 0; i < 19 * 19; i++) {
        int dx = i % 19 - 9, dy = i / 19 - 9, steps = abs(dx) > abs(dy) ? abs(dx) : abs(dy);
        start_again(forth), start_again(back);
        glow_surface_draw_line(forth, CENTRE, CENTRE, CENTRE + dx, CENTRE + dy, 1);
        glow_surface_draw_line(back, CENTRE + dx, CENTRE + dy, CENTRE, CENTRE, 1);
        cr_assert(same_pixels(forth, back), "%d, %d", dx, dy);
        cr_assert_eq(ink_of(forth).total, steps + 1);
        for (int step = 0; step <= steps; step++) {
            /* Half-way between two pixels, either is nearest. */
            double x = CENTRE + (steps ? (double)dx * step / steps : 0);
            double y = CENTRE + (steps ? (double)dy * step / steps : 0);
            cr_assert(glow_surface_get_level(forth, (int)lround(x - 1e-6), (int)lround(y - 1e-6)) ||
                      glow_surface_get_level(forth, (int)lround(x + 1e-6), (int)lround(y + 1e-6)));
        }
    }
}

/* The textbook's midpoint algorithm, an eighth of the circle at a time. */
static void draw_midpoint_circle(glow_surface *surface, int radius, bool is_filled)
{
    for (int x = 0, y = radius, error = 1 - radius; x <= y; x++) {
        for (int i = 0; i < 8; i++) {
            int across = i & 4 ? y : x, down = (i & 4 ? x : y) * (i & 2 ? -1 : 1);
            if (is_filled)
                glow_surface_fill(surface, CENTRE - across, CENTRE + down, 2 * across + 1, 1, 9);
            else
                glow_surface_fill(surface, CENTRE + (i & 1 ? -across : across), CENTRE + down, 1, 1, 9);
        }
        error += error < 0 ? 2 * x + 3 : 2 * (x - y--) + 5;
    }
}

Test(shapes, circles_are_those_of_the_midpoint_algorithm)
{
    glow_surface *ours = make_surface(SIDE, SIDE, GLOW_FORMAT_GRAY);
    glow_surface *theirs = make_surface(SIDE, SIDE, GLOW_FORMAT_GRAY);
    for (int i = -2; i < 2 * 29; i++) {
        int radius = i < 0 ? -1 : i / 2;
        start_again(ours), start_again(theirs);
        (i & 1 ? glow_surface_fill_circle : glow_surface_draw_circle)(ours, CENTRE, CENTRE, radius, 9);
        draw_midpoint_circle(theirs, radius, i & 1);
        cr_expect(same_pixels(ours, theirs), "radius %d, filled %d", radius, i & 1);
    }
}

static void draw_shape(glow_surface *surface, int kind, const int at[4])
{
    if (kind == 0)
        glow_surface_draw_line(surface, at[0], at[1], at[2], at[3], 7);
    else
        (kind == 1 ? glow_surface_draw_circle : glow_surface_fill_circle)(surface, at[0], at[1], at[2], 7);
}

Test(shapes, a_clip_hides_pixels_and_moves_none)
{
    glow_surface *clipped = make_surface(SIDE, SIDE, GLOW_FORMAT_MONO);
    glow_surface *whole = make_surface(SIDE, SIDE, GLOW_FORMAT_MONO);
    uint64_t seed = 1;
    for (int round = 0; round < 600; round++) {
        int at[4];
        for (int i = 0; i < 4; i++)
            at[i] = random_between(&seed, -30, 70);
        start_again(clipped), start_again(whole);
        glow_surface_set_clip(clipped, 7, 11, 20, 13);
        draw_shape(clipped, round % 3, at);
        draw_shape(whole, round % 3, at);
        glow_surface_fill(whole, 0, 0, 7, SIDE, 0), glow_surface_fill(whole, 27, 0, SIDE, SIDE, 0);
        glow_surface_fill(whole, 0, 0, SIDE, 11, 0), glow_surface_fill(whole, 0, 24, SIDE, SIDE, 0);
        cr_assert(same_pixels(clipped, whole), "round %d", round);
    }
}

Test(shapes, the_largest_coordinates_are_exact)
{
    glow_surface *surface = make_surface(3, 3, GLOW_FORMAT_GRAY);
    glow_surface_draw_line(surface, INT_MIN, INT_MIN, INT_MAX, INT_MAX, 1);
    glow_surface_draw_circle(surface, 1, INT_MAX, INT_MAX, 2);
    glow_surface_fill_circle(surface, INT_MIN, INT_MIN, INT_MAX, 3);
    glow_surface_fill_circle(surface, 0, 0, INT_MIN, 3);
    glow_surface_draw_surface(surface, INT_MIN, 0, surface);
    glow_surface_draw_surface(surface, INT_MAX, INT_MAX, surface);
    cr_expect_str_eq(levels_of(surface), "222/.1./..1");
}

static glow_surface *make_counted(void)
{
    glow_surface *surface = make_surface(3, 3, GLOW_FORMAT_GRAY);
    for (uint8_t i = 0; i < 9; i++)
        glow_surface_get_pixels(surface)[i] = i + 1;
    return surface;
}

Test(shapes, a_surface_is_copied_within_the_clip_even_onto_itself)
{
    glow_surface *target = make_surface(4, 2, GLOW_FORMAT_GRAY);
    glow_surface_set_clip(target, 0, 0, 3, 2);
    glow_surface_draw_surface(target, 1, -1, make_counted());
    cr_expect_str_eq(levels_of(target), ".45./.78.");

    glow_surface *down = make_counted(), *up = make_counted(), *right = make_counted();
    glow_surface_draw_surface(down, 0, 1, down);
    glow_surface_draw_surface(up, -1, -1, up);
    glow_surface_draw_surface(right, 1, 0, right);
    cr_expect_str_eq(levels_of(down), "123/123/456");
    cr_expect_str_eq(levels_of(up), "563/896/789");
    cr_expect_str_eq(levels_of(right), "112/445/778");
}

Test(shapes, gray_is_dithered_when_it_is_copied_to_mono)
{
    glow_surface *gray = make_surface(8, 8, GLOW_FORMAT_GRAY), *mono = make_surface(8, 8, GLOW_FORMAT_MONO);
    for (int level = 0; level <= 15; level++) {
        glow_surface_fill(gray, 0, 0, 8, 8, level);
        glow_surface_draw_surface(mono, 0, 0, gray);
        cr_expect_float_eq((double)ink_of(mono).total / 64, level, 15 / 64.0);
        cr_expect_null(strpbrk(levels_of(mono), "123456789abcde"));
    }
}

static void expect_preview(const glow_surface *surface, int columns, int rows, unsigned flags,
                           const char *text)
{
    char *preview = glow_surface_preview(surface, columns, rows, flags, &last_error);
    cr_expect_str_eq(preview, text);
    glow_text_free(preview);
}

Test(shapes, a_preview_takes_the_largest_characters_that_fit)
{
    glow_surface *small = make_surface(4, 4, GLOW_FORMAT_MONO), *wide = make_surface(32, 4, GLOW_FORMAT_MONO);
    glow_surface_draw_line(small, 0, 0, 3, 3, 15);
    expect_preview(small, 0, 0, 0, "┌────┐\n│▀▄  │\n│  ▀▄│\n└────┘\n");
    expect_preview(small, 0, 0, GLOW_PREVIEW_DOTS, "┌──┐\n│⠑⢄│\n└──┘\n");
    expect_preview(small, INT_MAX, 4, 0, "┌──┐\n│⠑⢄│\n└──┘\n");
    expect_preview(make_surface(1, 1, GLOW_FORMAT_GRAY), 0, 0, GLOW_PREVIEW_COLOR,
                   "┌─┐\n│\033[38;5;16;48;5;16m \033[m│\n└─┘\n");
    glow_surface_fill(wide, 0, 0, 32, 4, 15);
    expect_preview(wide, 10, 0, 0,
                   "┌────────┐\n│⣿⣿⣿⣿⣿⣿⣿⣿┊\n└────────┘\n┌────────┐\n┊⣿⣿⣿⣿⣿⣿⣿⣿│\n└────────┘\n");
    expect_preview(wide, 10, 4, GLOW_PREVIEW_SHRINK, "┌────────┐\n│⠛⠛⠛⠛⠛⠛⠛⠛│\n└────────┘\n");
}
