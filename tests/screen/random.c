/* Random files under random updates, on panels that turn, orbit and reload. Each frame is held to that of a
 * new screen, which is given the same values at the same times but has measured and painted nothing. */
#include "tests/support/random.h"
#include "tests/screen/fixture.h"
#include "tests/screen/random_file.h"

#include <stdlib.h>

enum { STEPS = 12, FILES = 50 };

TestSuite(random, FIXTURE);

/* All that a picture may depend on. */
typedef struct step {
    uint64_t time;
    const char *record;
    bool reloads;
    int width; /* For `when-wider`, which can turn a page and so start a transition. */
} step;

static void draw_on(glow_screen *which, glow_surface *target, uint64_t time)
{
    glow_error error;
    glow_screen_set_time(which, time);
    glow_screen_set_clock(which, (int64_t)time);
    cr_assert(!glow_screen_draw(which, target, &error), "%s", error.message);
}

static void take_step(glow_screen *which, const step *next)
{
    glow_error error;
    cr_assert(!glow_screen_set_json(which, next->record, GLOW_NUL_TERMINATED, &error), "%s", error.message);
    cr_assert(!next->reloads || !glow_screen_reload(which, &error), "%s", error.message);
}

/* A value counts from the draw that sees it, so each step is drawn, though on a single row of pixels. */
static void draw_row(glow_screen *cold, int width, uint64_t time)
{
    glow_surface *row = glow_surface_create(width, 1, GLOW_FORMAT_GRAY, NULL);
    draw_on(cold, row, time);
    glow_surface_destroy(row);
}

static glow_surface *draw_cold(const char *path, const step *steps, int count, const glow_surface *like,
                               uint64_t time)
{
    glow_screen *cold = glow_screen_load(fonts, path, NULL);
    for (int i = 0; i < count; i++) {
        if (i > 0)
            draw_row(cold, steps[i - 1].width, steps[i].time - 1);
        take_step(cold, &steps[i]);
        draw_row(cold, steps[i].width, steps[i].time);
    }
    glow_surface *result = glow_surface_create(glow_surface_get_width(like), glow_surface_get_height(like),
                                               glow_surface_get_format(like), NULL);
    draw_on(cold, result, time);
    cr_assert_eq(glow_screen_get_contrast(cold), glow_screen_get_contrast(screen));
    cr_assert_eq(glow_screen_is_asleep(cold), glow_screen_is_asleep(screen));
    glow_screen_destroy(cold);
    return result;
}

static void expect_boxes_within_their_parents(const glow_surface *target, const char *file)
{
    glow_box outer[GLOW_MAX_SCREEN_DEPTH + 1] = {
        {.width = glow_surface_get_width(target), .height = glow_surface_get_height(target)}};
    const glow_box *box;
    for (size_t i = 0; (box = glow_screen_get_box(screen, i)); i++) {
        const glow_box *parent = &outer[box->depth];
        cr_assert(box->width >= 0 && box->x >= parent->x &&
                      box->x + box->width <= parent->x + parent->width && box->height >= 0 &&
                      box->y >= parent->y && box->y + box->height <= parent->y + parent->height,
                  "%s", file);
        outer[box->depth + 1] = *box;
    }
}

/* Draws up to `end` as a program would, at each moment that is due. Nothing may move before that. */
static void run_until(glow_surface *target, uint64_t time, uint64_t end, const char *file)
{
    glow_surface *early = glow_surface_create(glow_surface_get_width(target), glow_surface_get_height(target),
                                              glow_surface_get_format(target), NULL);
    for (int frame = 0; frame < 6 && time < end; frame++) {
        uint64_t due = glow_screen_get_next_change(screen);
        cr_assert_gt(due, time, "%s", file);
        draw_on(screen, early, due <= end ? due - 1 : end);
        cr_assert(is_same_surface(target, early), "early after %d in %s", (int)time, file);
        draw_on(screen, target, time = due <= end ? due : end);
    }
    draw_on(screen, target, end);
    glow_surface_destroy(early);
}

static void run_file(uint64_t seed, glow_panel *panels[2])
{
    const uint64_t number = seed;
    const char *file = make_random_file(&seed), *path = scratch_file("screen.xml", file, strlen(file));
    glow_error error;
    glow_screen_destroy(screen);
    cr_assert((screen = glow_screen_load(fonts, path, &error)), "%s in %s", error.message, file);
    step steps[STEPS];
    glow_panel *panel = NULL;
    uint64_t time = 0;
    for (int i = 0; i < STEPS; i++) {
        if (!panel || random_next(&seed) % 5 == 0) {
            panel = panels[random_next(&seed) % 2];
            cr_assert(!glow_panel_set(panel, GLOW_PANEL_ROTATION, 90 * random_between(&seed, 0, 3), NULL));
            cr_assert(!glow_panel_set(panel, GLOW_PANEL_ORBIT_PIXELS, 3 * random_between(&seed, 0, 1), NULL));
        }
        glow_surface *target = glow_panel_get_surface(panel);
        steps[i] = (step){time, make_random_record(&seed), random_next(&seed) % 9 == 0,
                          glow_surface_get_width(target)};
        take_step(screen, &steps[i]);
        draw_on(screen, target, time);
        uint64_t end = time + (uint64_t)random_between(&seed, 0, random_next(&seed) % 2 ? 300 : 1500);
        run_until(target, time, end, file);
        expect_boxes_within_their_parents(target, file);
        if (i % 3 == 2) {
            glow_surface *cold = draw_cold(path, steps, i + 1, target, end);
            cr_assert(is_same_surface(target, cold), "seed %d, step %d of %s", (int)number, i, file);
            glow_surface_destroy(cold);
        }
        time = end + 1;
    }
}

Test(random, updates_give_the_picture_of_a_cold_draw)
{
    scratch_file("0.pgm", "P2 2 2 3 0 1 2 3\n", 17);
    scratch_file("1.pgm", "P2 3 1 3 3 1 2\n", 15);
    glow_panel *panels[] = {glow_panel_open("ssd1322-256x64", "null", NULL),
                            glow_panel_open("ssd1306-128x64", "null", NULL)};
    cr_assert(panels[0] && panels[1]);
    const char *files = getenv("GLOWTEXT_RANDOM_SCREENS");
    for (uint64_t seed = 0; seed < (files ? strtoul(files, NULL, 10) : FILES); seed++)
        run_file(seed, panels);
    glow_panel_destroy(panels[0]);
    glow_panel_destroy(panels[1]);
}
