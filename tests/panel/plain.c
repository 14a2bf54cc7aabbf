/* Panels with no controller, and asking a panel for its settings. */
#include "tests/panel/rig.h"

Test(plain, a_size_gives_a_surface_that_is_shown_exactly_at_each_rotation)
{
    static const struct {
        const char *name, *device;
        int width, height;
        glow_format format;
    } cases[] = {
        {"240x240", NULL, 240, 240, GLOW_FORMAT_GRAY},
        {"250X122:MONO", "sim", 250, 122, GLOW_FORMAT_MONO},
        {"33x7:gray", "null", 33, 7, GLOW_FORMAT_GRAY},
        {"1x1", "sim", 1, 1, GLOW_FORMAT_GRAY},
    };
    uint64_t seed = 1;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glow_panel *panel = open_panel(cases[i].name, cases[i].device);
        const glow_module *module = glow_panel_get_module(panel);
        cr_assert(module->width == cases[i].width && module->height == cases[i].height);
        cr_assert_eq(glow_controller_is_gray(module->controller), cases[i].format == GLOW_FORMAT_GRAY);
        cr_assert_eq(glow_surface_get_format(glow_panel_get_surface(panel)), cases[i].format);
        for (int rotation = 0; rotation < 360; rotation += 90) {
            set(panel, GLOW_PANEL_ROTATION, rotation);
            draw_noise(panel, &seed);
            present(panel);
            expect_glass(panel, rotation);
        }
        glow_panel_destroy(panel);
    }
}

static int glass_level(glow_panel *panel, int x, int y)
{
    return glow_surface_get_level(glow_panel_get_glass(panel, NULL), x, y);
}

Test(plain, only_changed_rows_count_and_the_settings_reach_the_glass)
{
    glow_panel *panel = open_panel("100x30", NULL);
    glow_surface *surface = glow_panel_get_surface(panel);
    cr_assert_eq(present(panel), 3000);
    cr_assert_eq(present(panel), 0);
    glow_surface_fill(surface, 5, 3, 1, 2, 4);
    cr_assert_eq(present(panel), 200);

    set(panel, GLOW_PANEL_INVERSE, 1);
    present(panel);
    cr_assert(glass_level(panel, 5, 3) == 11 && glass_level(panel, 0, 0) == 15);
    set(panel, GLOW_PANEL_SLEEP_SECONDS, 1);
    glow_panel_set_time(panel, 0);
    present(panel);
    glow_panel_set_time(panel, 1000);
    cr_assert_gt(present(panel), 0);
    cr_assert(present(panel) == 0 && glass_level(panel, 0, 0) == 0);
    set(panel, GLOW_PANEL_SLEEP, 0);
    present(panel);
    cr_assert_eq(glass_level(panel, 5, 3), 11);
    cr_assert_eq(glow_panel_power_down(panel, NULL), GLOW_OK);
    cr_assert_eq(glass_level(panel, 5, 3), 0);
    present(panel);
    cr_assert_eq(glass_level(panel, 5, 3), 11);
    glow_panel_destroy(panel);
}

Test(plain, what_needs_a_controller_is_refused)
{
    static const char *const cases[][3] = {
        {"0x64", "sim", "from 1 to 8192"},          {"64x", "sim", "from 1 to 8192"},
        {"99999999999x1", "sim", "from 1 to 8192"}, {"64x64:color", "sim", "296x128:mono"},
        {"64x64", "ft232h", "no controller"},       {"64x64", "i2c:/dev/i2c-1", "no controller"},
        {"64x64", "sim,bus=spi3", "leave out bus"},
    };
    glow_error error;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cr_assert_null(glow_panel_open(cases[i][0], cases[i][1], &error));
        expect_error(error.status, &error, GLOW_ERROR_ARGUMENT, cases[i][2]);
    }
    glow_panel *panel = open_panel("64x64", NULL);
    expect_error(glow_panel_set(panel, GLOW_PANEL_CONTRAST, 1, &error), &error, GLOW_ERROR_UNSUPPORTED,
                 "plain surface");
    expect_error(glow_panel_set(panel, GLOW_PANEL_PAGE_FLIP, 1, &error), &error, GLOW_ERROR_UNSUPPORTED,
                 "page flipping");
    expect_error(glow_panel_set_gray_table(panel, NULL, &error), &error, GLOW_ERROR_UNSUPPORTED,
                 "gray table");
    cr_assert_null(glow_panel_get_rom(panel, &error));
    cr_assert_eq(error.status, GLOW_ERROR_NO_ROM);
    static recorder tape;
    glow_bus bus = recorder_bus(&tape);
    cr_assert_null(glow_panel_open_bus(glow_panel_get_module(panel), &bus, &error));
    expect_error(error.status, &error, GLOW_ERROR_ARGUMENT, "plain surface");
    glow_panel_destroy(panel);
}

Test(settings, each_reads_back_as_it_was_set)
{
    /* In the order of glow_panel_setting. The module's file has C1 9F and C7 0F. */
    static const int defaults[] = {0, 0x9F, 255, 0, 0, 0, 0, 0, 0, 60, 0, 0, 1};
    static const int values[] = {270, 7, 9, 1, 1, 1, 1, HAVE_THREADS, 3, 11, 12, 13, 0};
    glow_panel *panel = open_panel(UCB2, "null");
    glow_panel_setting setting = 0;
    for (; setting < sizeof values / sizeof *values; setting++) {
        cr_assert_eq(glow_panel_get(panel, setting), defaults[setting], "setting %d", setting);
        set(panel, setting, values[setting]);
        cr_assert_eq(glow_panel_get(panel, setting), values[setting], "setting %d", setting);
    }
    cr_assert_eq(glow_panel_get(panel, setting), -1);
    set(panel, GLOW_PANEL_CONTRAST, -1);
    set(panel, GLOW_PANEL_BRIGHTNESS, -1);
    cr_assert(glow_panel_get(panel, GLOW_PANEL_CONTRAST) == 0x9F &&
              glow_panel_get(panel, GLOW_PANEL_BRIGHTNESS) == 255);
    glow_panel_destroy(panel);
}
