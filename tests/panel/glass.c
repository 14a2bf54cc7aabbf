/* What the simulated glass shows. */
#include "lib/surface/surface.h"
#include "tests/panel/rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check_rotations(glow_panel *panel, uint64_t seed)
{
    for (int turn = 0; turn < 4; turn++) {
        int rotation = (int)((seed + turn) % 4) * 90;
        uint64_t state = seed * 4 + turn;
        set(panel, GLOW_PANEL_ROTATION, rotation);
        draw_noise(panel, &state);
        present(panel);
        expect_glass(panel, rotation);
        draw_edits(panel, &state);
        present(panel);
        expect_glass(panel, rotation);
    }
}

Test(glass, every_module_bus_and_rotation_is_exact)
{
    int combinations = 0;
    for (size_t i = 0; glow_module_get(i); i++) {
        const glow_module *module = glow_module_get(i);
        for (glow_interface bus = 0; glow_interface_get_name(bus); bus++) {
            if (!(module->interfaces >> bus & 1))
                continue;
            char device[32];
            snprintf(device, sizeof device, "sim,bus=%s", glow_interface_get_name(bus));
            glow_panel *panel = open_panel(module->name, device);
            check_rotations(panel, combinations++);
            glow_panel_destroy(panel);
        }
    }
    cr_assert_eq(combinations, 20 + 18 * 5 + 2 * 4 + 3);
}

Test(glass, a_border_and_f7_reach_the_last_column_over_noise)
{
    static const int strokes[][4] = {{3, 3, 1, 9},  {3, 3, 6, 1},  {3, 7, 4, 1},
                                     {11, 3, 6, 1}, {16, 3, 1, 4}, {15, 7, 1, 5}};
    for (size_t i = 0; i < 10; i++) {
        const glow_module *module = glow_module_get(i / 2);
        int rotation = i % 2 ? 180 : 0;
        glow_panel *panel = open_panel(module->name, "sim");
        glow_surface *surface = glow_panel_get_surface(panel);
        set(panel, GLOW_PANEL_ROTATION, rotation);
        glow_surface_fill(surface, 0, 0, module->width, module->height, 15);
        glow_surface_fill(surface, 1, 1, module->width - 2, module->height - 2, 0);
        for (size_t s = 0; s < 6; s++)
            glow_surface_fill(surface, strokes[s][0], strokes[s][1], strokes[s][2], strokes[s][3], 15);
        present(panel);
        expect_glass(panel, rotation);
        glow_panel_destroy(panel);
    }
}

Test(glass, users_profiles_are_exact)
{
    static const struct {
        const char *base;
        int offset, width;
    } cases[] = {{UCB2, 0x18, 256}, {UCB2, 18, 256}, {UCB3, 0, 128}, {UCB3, 2, 128},
                 {UCB3, 0, 132},    {UCB2, 0, 480},  {UCB2, 3, 100}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glow_module module = *glow_module_find(cases[i].base, NULL);
        module.name = "another maker's";
        module.column_offset = cases[i].offset;
        module.width = cases[i].width;
        glow_error error;
        glow_panel *panel = glow_panel_open_module(&module, "sim", &error);
        cr_assert_not_null(panel, "%s", error.message);
        check_rotations(panel, i);
        glow_panel_destroy(panel);
    }
}

/* The simulator holds the sum of all the partial updates; a new panel shows one full redraw. */
static void check_edits(const char *module, const char *device, bool flips, uint64_t seed)
{
    glow_panel *panel = open_panel(module, device);
    for (int frame = 0; frame < 40; frame++) {
        if (flips)
            set(panel, GLOW_PANEL_PAGE_FLIP, frame % 16 < 11);
        set(panel, GLOW_PANEL_BACKGROUND, frame % 10 < 5);
        draw_edits(panel, &seed);
        present(panel);
        expect_glass(panel, 0);
        cr_assert_eq(present(panel), 0);
    }
    glow_panel *cold = open_panel(module, device);
    const glow_surface *surface = glow_panel_get_surface(panel);
    size_t size = (size_t)surface->width * surface->height;
    memcpy(glow_panel_get_surface(cold)->pixels, surface->pixels, size);
    present(cold);
    cr_assert_arr_eq(glow_panel_get_glass(panel, NULL)->pixels, glow_panel_get_glass(cold, NULL)->pixels,
                     size);
    glow_panel_destroy(cold);
    glow_panel_destroy(panel);
}

Test(glass, partial_updates_equal_full_redraws)
{
    check_edits(UMY3, "sim", false, 1);
    check_edits(UMY3, "sim,bus=spi3", true, 2);
    check_edits(WDY3, "sim,bus=8080", true, 3);
    check_edits(UCB3, "sim", false, 4);
    check_edits(UCB3, "sim,bus=i2c", false, 5);
}

Test(glass, the_worked_out_glass_equals_the_simulators)
{
    const char *modules[] = {UMY3, WDY3, UCB3};
    for (int i = 0; i < 12; i++) {
        glow_panel *panels[] = {open_panel(modules[i % 3], "sim"), open_panel(modules[i % 3], "null")};
        for (int p = 0; p < 2; p++) {
            set(panels[p], GLOW_PANEL_ROTATION, i % 4 * 90);
            set(panels[p], GLOW_PANEL_INVERSE, i / 6);
            set(panels[p], GLOW_PANEL_ORBIT_PIXELS, i % 5);
            set(panels[p], GLOW_PANEL_SLEEP, i == 7);
            glow_panel_set_time(panels[p], 0);
            glow_panel_set_time(panels[p], 420000);
            draw_noise(panels[p], &(uint64_t){i});
            present(panels[p]);
        }
        const glow_surface *real = glow_panel_get_glass(panels[0], NULL);
        cr_assert_arr_eq(real->pixels, glow_panel_get_glass(panels[1], NULL)->pixels,
                         (size_t)real->width * real->height);
        glow_panel_destroy(panels[0]);
        glow_panel_destroy(panels[1]);
    }
}

Test(glass, all_16_levels_differ_by_default)
{
    glow_panel *panel = open_panel(NULL, NULL);
    present(panel);
    glowi_sim_state state = state_of(panel);
    for (int i = 0; i < 15; i++)
        cr_assert_gt(state.gray_table[i], i ? state.gray_table[i - 1] : 0);
    glow_panel_destroy(panel);
}

/* Where the surface sits on the glass, as x + 16 * y, with nothing else lit; -1 if it does not. */
static int find_picture(glow_panel *panel, int orbit)
{
    const glow_surface *glass = glow_panel_get_glass(panel, NULL);
    const glow_surface *surface = glow_panel_get_surface(panel);
    for (int dy = 0; dy <= orbit; dy++) {
        for (int dx = 0; dx <= orbit; dx++) {
            bool is_same = true;
            for (int i = 0; is_same && i < glass->width * glass->height; i++)
                is_same = glass->pixels[i] ==
                          glow_surface_get_level(surface, i % glass->width - dx, i / glass->width - dy);
            if (is_same)
                return dx + 16 * dy;
        }
    }
    return -1;
}

/* "08:15" in seven segments, with ink in the surface's corners, where clipping would show first. */
static void draw_clock(glow_surface *surface)
{
    static const int bars[7][4] = {{0, 0, 9, 2}, {7, 0, 2, 9}, {7, 8, 2, 9}, {0, 15, 9, 2},
                                   {0, 8, 2, 9}, {0, 0, 2, 9}, {0, 8, 9, 2}};
    static const int digits[] = {0x3F, 0x7F, 0, 0x06, 0x6D};
    for (int digit = 0; digit < 5; digit++)
        for (int bar = 0; bar < 7; bar++)
            if (digits[digit] >> bar & 1)
                glow_surface_fill(surface, 12 * digit + bars[bar][0], bars[bar][1], bars[bar][2],
                                  bars[bar][3], 15);
    glow_surface_fill(surface, 28, 4, 2, 2, 15);
    glow_surface_fill(surface, 28, 11, 2, 2, 15);
    glow_surface_fill(surface, surface->width - 1, surface->height - 1, 1, 1, 15);
}

Test(burn_in, a_day_of_0815_shifts_dims_sleeps_and_wakes_intact)
{
    glow_panel *panel = open_panel(UMY3, "sim");
    set(panel, GLOW_PANEL_ORBIT_PIXELS, 2);
    set(panel, GLOW_PANEL_ORBIT_SECONDS, 600);
    set(panel, GLOW_PANEL_DIM_SECONDS, 3600);
    set(panel, GLOW_PANEL_SLEEP_SECONDS, 4 * 3600);
    draw_clock(glow_panel_get_surface(panel));
    uint64_t visited = 0;
    int last = 0;
    for (int minute = 0; minute < 24 * 60; minute++) {
        glow_panel_set_time(panel, 5000000000 + minute * UINT64_C(60000));
        uint64_t sent = present(panel);
        cr_assert_eq(state_of(panel).is_on, minute < 240, "minute %d", minute);
        cr_assert_eq(state_of(panel).contrast, minute < 60 ? 0x9F : 0x28, "minute %d", minute);
        if (minute % 10 || minute > 240) {
            cr_assert_eq(sent, 0, "minute %d", minute);
        } else if (minute < 240) {
            int place = find_picture(panel, 2);
            cr_assert_geq(place, 0, "minute %d", minute);
            cr_assert_leq(abs(place % 16 - last % 16) + abs(place / 16 - last / 16), 1);
            visited |= UINT64_C(1) << place;
            last = place;
        }
    }
    cr_assert_eq(__builtin_popcountll(visited), 9);
    set(panel, GLOW_PANEL_SLEEP, 0);
    present(panel);
    cr_assert_geq(find_picture(panel, 2), 0);
    cr_assert_eq(state_of(panel).contrast, 0x9F);
    glow_panel_destroy(panel);
}

Test(burn_in, a_ticking_clock_stays_awake_unless_told_that_changes_do_not_count)
{
    for (int wakes = 0; wakes < 2; wakes++) {
        glow_panel *panel = open_panel(UCB3, "sim");
        set(panel, GLOW_PANEL_SLEEP_SECONDS, 10);
        set(panel, GLOW_PANEL_WAKE_ON_CHANGE, wakes);
        for (int second = 0; second <= 20; second++) {
            glow_surface_invert(glow_panel_get_surface(panel), second, 0, 1, 1);
            glow_panel_set_time(panel, second * UINT64_C(1000));
            present(panel);
            cr_assert_eq(state_of(panel).is_on, wakes || second < 10);
        }
        set(panel, GLOW_PANEL_SLEEP, 0);
        present(panel);
        glow_panel_set_time(panel, 0); /* A clock that steps back is no idleness. */
        present(panel);
        expect_glass(panel, 0);
        glow_panel_destroy(panel);
    }
}
