/* What every built-in module must do, whatever its controller; and each family's bytes, from its datasheet.
 */
#include "lib/panel/panel.h"
#include "tests/panel/rig.h"

#include <stdio.h>
#include <string.h>

/* The quickest bus to simulate. */
#define QUICK "sim,bus=8080"

static recorder tape;

static int count_lit(glow_panel *panel)
{
    const glow_surface *glass = glow_panel_get_glass(panel, NULL);
    int lit = 0;
    for (int y = 0; y < glow_surface_get_height(glass); y++)
        for (int x = 0; x < glow_surface_get_width(glass); x++)
            lit += glow_surface_get_level(glass, x, y) > 0;
    return lit;
}

Test(every_module, sends_only_what_changed)
{
    for (size_t index = 0; glow_module_get(index); index++) {
        const glow_module *module = glow_module_get(index);
        glow_panel *panel = open_panel(module->name, QUICK);
        uint64_t seed = index;
        present(panel);
        for (int corner = 0; corner < 4; corner++) {
            glow_surface_invert(glow_panel_get_surface(panel), corner % 2 * (module->width - 1),
                                corner / 2 * (module->height - 1), 1, 1);
            cr_assert_leq(present(panel), 9, "%s", module->name);
        }
        cr_assert_eq(count_lit(panel), 4, "%s", module->name);
        for (int frame = 0; frame < 6; frame++) {
            draw_edits(panel, &seed);
            present(panel);
            expect_glass(panel, 0);
            cr_assert_eq(present(panel), 0, "%s", module->name);
        }
        glow_panel_destroy(panel);
    }
}

Test(every_module, orbits_dims_sleeps_and_wakes)
{
    for (size_t index = 0; glow_module_get(index); index++) {
        const glow_module *module = glow_module_get(index);
        glow_panel *panel = open_panel(module->name, QUICK);
        set(panel, GLOW_PANEL_CONTRAST, 200);
        set(panel, GLOW_PANEL_ORBIT_PIXELS, 2);
        set(panel, GLOW_PANEL_DIM_SECONDS, 100);
        set(panel, GLOW_PANEL_SLEEP_SECONDS, 200);
        glow_surface_fill(glow_panel_get_surface(panel), 0, 0, 1, 1, 15);
        for (int minute = 0; minute < 5; minute++) {
            static const int places[][2] = {{0, 0}, {1, 0}, {2, 0}, {2, 1}, {1, 1}};
            glow_panel_set_time(panel, minute * UINT64_C(60000));
            present(panel);
            cr_assert_eq(state_of(panel).contrast, contrast_register(module->name, minute < 2 ? 200 : 50));
            cr_assert_eq(count_lit(panel), minute < 4, "%s", module->name);
            if (minute == 4) {
                set(panel, GLOW_PANEL_SLEEP, 0);
                present(panel);
            }
            const glow_surface *glass = glow_panel_get_glass(panel, NULL);
            cr_assert_eq(glow_surface_get_level(glass, places[minute][0], places[minute][1]), 15, "%s",
                         module->name);
        }
        cr_assert_eq(state_of(panel).contrast, contrast_register(module->name, 200));
        set(panel, GLOW_PANEL_INVERSE, 1);
        cr_assert_eq(present(panel), 1);
        cr_assert_eq(count_lit(panel), module->width * module->height - 1, "%s", module->name);
        glow_panel_destroy(panel);
    }
}

Test(every_module, takes_the_picture_while_asleep_and_wakes_with_one_command)
{
    for (size_t index = 0; glow_module_get(index); index++) {
        const glow_module *module = glow_module_get(index);
        glow_panel *panel = open_panel(module->name, QUICK);
        set(panel, GLOW_PANEL_SLEEP, 1);
        draw_noise(panel, &(uint64_t){index});
        present(panel);
        cr_assert_eq(count_lit(panel), 0, "%s", module->name);
        set(panel, GLOW_PANEL_SLEEP, 0);
        cr_assert_eq(present(panel), 1, "%s", module->name);
        expect_glass(panel, 0);
        glow_panel_destroy(panel);
    }
}

/* The batch is sized for the worst frame, and asserts that it fits. */
Test(every_module, has_room_for_the_most_windows)
{
    for (size_t index = 0; glow_module_get(index); index++) {
        const glow_module *module = glow_module_get(index);
        glow_panel *panel = open_recorded(module, &tape);
        present(panel);
        for (int step = 4; step <= 32; step *= 2) {
            for (int y = 0; y < module->height; y += 2)
                for (int x = y % 4 * step / 4; x < module->width; x += step)
                    glow_surface_invert(glow_panel_get_surface(panel), x, y, 1, 1);
            present(panel);
            expect_glass(panel, 0);
        }
        glow_panel_destroy(panel);
    }
}

Test(families, address_one_pixel_as_their_datasheets_say)
{
    static const char *const cases[][2] = {
        {"ssd1306-64x48", "[21] [35] [35] [22] [01] [01] 04"},
        {"ssd1309", "[21] [15] [15] [22] [01] [01] 04"},
        {"sh1106", "[B1] [07] [11] 04"},
        {"sh1107", "[B1] [05] [11] 04"},
        {"sh1122", "[B0] [0A] [0A] [10] 0F"},
        {"ssd1327", "[15] [0A] [0A] [75] [0A] [0A] 0F"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glow_panel *panel = open_recorded(glow_module_find(cases[i][0], NULL), &tape);
        present(panel);
        glow_surface_fill(glow_panel_get_surface(panel), 21, 10, 1, 1, 15);
        cr_assert_str_eq(record(panel, &tape), cases[i][1]);
        glow_panel_destroy(panel);
    }
}

Test(families, brightness_scales_the_contrast_on_a_chip_with_one_current)
{
    glow_panel *panel = open_recorded(glow_module_find("ssd1306", NULL), &tape);
    set(panel, GLOW_PANEL_CONTRAST, 200);
    present(panel);
    set(panel, GLOW_PANEL_BRIGHTNESS, 51);
    cr_assert_str_eq(record(panel, &tape), "[81] [28]");
    glow_panel_destroy(panel);
}

Test(families, every_gray_level_is_distinct_and_a_table_keeps_to_the_chips_range)
{
    static const struct {
        const char *module;
        uint8_t good_top, bad_top; /* 0 if it takes no table. */
    } cases[] = {{"ssd1327", 63, 64}, {"ssd1362", 141, 140}, {"ssd1325", 0, 0}, {"sh1122", 0, 0}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glow_panel *panel = open_panel(cases[i].module, QUICK);
        present(panel);
        glowi_sim_state state = state_of(panel);
        for (int level = 0; level < 15; level++)
            cr_assert_gt(state.gray_table[level], level ? state.gray_table[level - 1] : 0, "%s",
                         cases[i].module);
        uint8_t widths[15] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, cases[i].bad_top};
        cr_assert_eq(glow_panel_set_gray_table(panel, widths, NULL),
                     cases[i].good_top ? GLOW_ERROR_ARGUMENT : GLOW_ERROR_UNSUPPORTED);
        widths[14] = cases[i].good_top;
        if (cases[i].good_top) {
            cr_assert_eq(glow_panel_set_gray_table(panel, widths, NULL), GLOW_OK);
            present(panel);
            state = state_of(panel);
            cr_assert_arr_eq(state.gray_table, widths, 15);
        }
        glow_panel_destroy(panel);
    }
}

/* These are luma.oled's and u8g2's, which pack a byte's two pixels in opposite orders for the same glass. */
Test(families, either_drivers_remap_gives_the_same_picture)
{
    static const struct {
        const char *module;
        uint8_t remap;
    } cases[] = {
        {"ssd1327", 0x53}, {"ssd1327", 0x51}, {"ssd1362", 0x43}, {"ssd1362", 0xC3}, {"ssd1325", 0x56}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glow_module module = *glow_module_find(cases[i].module, NULL);
        uint8_t init[256];
        memcpy(init, module.init, module.init_size);
        memcpy(init + module.init_size, (uint8_t[]){0xA0, 1, cases[i].remap}, 3);
        module.init = init;
        module.init_size += 3;
        glow_panel *panel = glow_panel_open_module(&module, QUICK, NULL);
        draw_noise(panel, &(uint64_t){i});
        present(panel);
        expect_glass(panel, 0);
        glow_panel_destroy(panel);
    }
}

Test(families, a_callers_own_commands_do_not_spoil_the_next_picture)
{
    glow_panel *panel = open_panel("ssd1306", QUICK);
    draw_noise(panel, &(uint64_t){1});
    present(panel);
    const glow_segment page_mode[] = {{(const uint8_t[]){0x20, 0x02, 0xB3}, 3, false},
                                      {(const uint8_t[]){1, 2}, 2, true}};
    cr_assert_eq(glowi_panel_write(panel, page_mode, 2, NULL), GLOW_OK);
    glowi_panel_forget_pixels(panel);
    cr_assert_gt(present(panel), 1024);
    expect_glass(panel, 0);
    cr_assert_eq(state_of(panel).resets, 1);
    cr_assert_eq(present(panel), 0);
    glow_panel_destroy(panel);
}

static char lines[8192];

static void keep_line(void *context, const char *line)
{
    cr_assert_eq(context, lines);
    snprintf(lines + strlen(lines), sizeof lines - strlen(lines), "%s\n", line);
}

static void expect_lines(const char *part)
{
    cr_assert_not_null(strstr(lines, part), "no \"%s\" in:\n%s", part, lines);
}

Test(log, names_each_command_pin_wait_and_failure)
{
    glow_panel *panel = open_recorded(glow_module_find(WDY3, NULL), &tape);
    glow_panel_set_log(panel, keep_line, lines);
    present(panel);
    expect_lines("panel nhd-2.7-12864wdy3: SSD1322, 128x64, column offset 28\n"
                 "/SHDN high, if wired\nwait 100000 us\n/RES low, if wired\nwait 100000 us\n");
    expect_lines("command FD 12     command lock\ncommand AE        display off\n");
    expect_lines("command 75 00 3F  row address\ncommand 5C        write RAM\n"
                 "pixels  00 00 00 00 00 00 00 00 ...  8192 bytes\n");
    lines[0] = '\0';
    present(panel);
    cr_assert_str_empty(lines);
    tape.failure = GLOW_ERROR_TIMEOUT;
    set(panel, GLOW_PANEL_SLEEP, 1);
    cr_assert_eq(glow_panel_present(panel, NULL), GLOW_ERROR_TIMEOUT);
    expect_lines("display off\nfailed with status");
    lines[0] = '\0';
    glow_panel_set_log(panel, NULL, NULL);
    present(panel);
    cr_assert_str_empty(lines);
    glow_panel_destroy(panel);
}

Test(log, keeps_a_name_as_text_and_splits_commands_that_share_a_segment)
{
    glow_module module = *glow_module_find("sh1106", NULL);
    module.name = "%s\x1b[2J";
    glow_panel *panel = open_recorded(&module, &tape);
    glow_panel_set_log(panel, keep_line, lines);
    present(panel);
    expect_lines("panel %s\\x1B[2J: SH1106");
    expect_lines("command AD 8B     DC-DC control\ncommand 32        pump voltage\n");
    cr_assert_null(strstr(lines, "not in the datasheet"));
    glow_panel_destroy(panel);
}
