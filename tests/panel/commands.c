/* The bytes on a user's own bus, against the datasheets; and the checks on what users pass in. */
#include "tests/panel/rig.h"

#include <stdlib.h>
#include <string.h>

static recorder tape;

static glow_panel *open_named(const char *name)
{
    return open_recorded(glow_module_find(name, NULL), &tape);
}

static void expect_part(const char *log, const char *part)
{
    cr_assert_not_null(strstr(log, part), "no \"%s\" in: %s", part, log);
}

Test(commands, ssd1322_starts_at_the_first_present_and_lights_last)
{
    glow_panel *panel = open_named(UMY3);
    set(panel, GLOW_PANEL_INVERSE, 0);
    cr_assert_str_empty(tape.log);
    cr_assert_str_eq(
        record(panel, &tape),
        "wait=100000 RES=0 wait=100000 RES=1 wait=100000 [FD] 12 [AE] [B3] 91 [CA] 3F [A2] 00 [B5] 00 "
        "[AB] 01 [B4] A0 FD [B1] E2 [D1] A2 20 [BB] 1F [B6] 08 [BE] 07 [A9] [A0] 14 11 "
        "[15] 1C 5B [75] 00 3F [5C] (8192 bytes) [C1] 9F [C7] 0F "
        "[B8] 07 0F 16 1E 25 2D 34 3C 43 4B 52 5A 61 69 70 [00] [A1] 00 [A6] [AF]");
    cr_assert_str_empty(record(panel, &tape));
    cr_assert_eq(tape.writes, 1);
    cr_assert_eq(glow_panel_get_stats(panel)->frames, 2);
    cr_assert_eq(glow_panel_get_stats(panel)->frames_sent, 1);
    glow_panel_destroy(panel);
    cr_assert_str_empty(tape.log);
    cr_assert_eq(tape.closes, 1);
}

Test(commands, ssd1305_sends_arguments_as_commands_and_moves_its_offset_when_turned)
{
    glow_panel *panel = open_named(UCB3);
    const char *log = record(panel, &tape);
    expect_part(log, "[20] [00] [AE] [D5] [10] [A8] [1F] [D3] [00] [40] [AD] [8E]");
    expect_part(log, "[A1] [C8] [21] [04] [83] [22] [00] [03] (512 bytes) [81] [BF] [82] [BF] [A6] [AF]");
    set(panel, GLOW_PANEL_ROTATION, 180);
    cr_assert_str_eq(record(panel, &tape), "[A0] [C0] [21] [00] [7F] [22] [00] [03] (512 bytes)");
    glow_panel_destroy(panel);
}

Test(commands, level_9_on_the_128x64_is_99_in_8192_bytes)
{
    glow_panel *panel = open_named(WDY3);
    glow_surface_fill(glow_panel_get_surface(panel), 0, 0, 128, 64, 9);
    expect_part(record(panel, &tape), "[A0] 16 11 [15] 1C 5B [75] 00 3F [5C] (8192 bytes)");
    for (size_t i = 0; i < tape.data_size; i++)
        cr_assert_eq(tape.data[i], 0x99);
    set(panel, GLOW_PANEL_ROTATION, 180);
    expect_part(record(panel, &tape), "[A0] 04 11 [15] 1C 5B");
    glow_panel_destroy(panel);
}

Test(commands, pixels_5_to_10_send_4_to_11)
{
    glow_panel *panel = open_named(UMY3);
    present(panel);
    glow_surface_fill(glow_panel_get_surface(panel), 5, 20, 6, 1, 7);
    cr_assert_str_eq(record(panel, &tape), "[15] 1D 1E [75] 14 14 [5C] 07 77 77 70");
    glow_panel_destroy(panel);
}

Test(commands, a_dear_segment_means_fewer_windows)
{
    const char *expected[] = {"[15] 1C 1C [75] 00 00 [5C] F0 00 [15] 4E 4E [5C] F0 00",
                              "[15] 1C 4E [75] 00 00 [5C] (102 bytes)"};
    for (int dear = 0; dear < 2; dear++) {
        glow_bus bus = recorder_bus(&tape);
        bus.segment_cost = dear ? UINT32_MAX : 1;
        glow_panel *panel = glow_panel_open_bus(glow_module_get(0), &bus, NULL);
        present(panel);
        glow_surface_fill(glow_panel_get_surface(panel), 0, 0, 1, 1, 15);
        glow_surface_fill(glow_panel_get_surface(panel), 200, 0, 1, 1, 15);
        cr_assert_str_eq(record(panel, &tape), expected[dear]);
        glow_panel_destroy(panel);
    }
}

Test(commands, each_setting_sends_only_its_own_command)
{
    static const struct {
        const char *module;
        glow_panel_setting setting;
        int value;
        const char *log;
    } cases[] = {
        {UMY3, GLOW_PANEL_CONTRAST, 0x20, "[C1] 20"},
        {UCB3, GLOW_PANEL_CONTRAST, 0x20, "[81] [20]"},
        {UMY3, GLOW_PANEL_BRIGHTNESS, 0x80, "[C7] 08"},
        {UCB3, GLOW_PANEL_BRIGHTNESS, 0x80, "[82] [80]"},
        {UMY3, GLOW_PANEL_INVERSE, 1, "[A7]"},
        {UCB3, GLOW_PANEL_INVERSE, 1, "[A7]"},
        {UMY3, GLOW_PANEL_SLEEP, 1, "[AE]"},
        {UCB3, GLOW_PANEL_SLEEP, 1, "[AE]"},
        {UMY3, GLOW_PANEL_ROTATION, 180, "[A0] 06 11 [15] 1C 5B [75] 00 3F [5C] (8192 bytes)"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glow_panel *panel = open_named(cases[i].module);
        present(panel);
        set(panel, cases[i].setting, cases[i].value);
        cr_assert_str_eq(record(panel, &tape), cases[i].log);
        glow_panel_destroy(panel);
    }
}

Test(commands, a_gray_table_is_checked_sent_and_restored)
{
    glow_panel *panel = open_named(UMY3);
    glow_error error;
    uint8_t widths[15] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 180};
    present(panel);
    cr_assert_eq(glow_panel_set_gray_table(panel, widths, &error), GLOW_OK);
    cr_assert_str_eq(record(panel, &tape), "[B8] 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E B4 [00]");
    widths[14] = 181;
    expect_error(glow_panel_set_gray_table(panel, widths, &error), &error, GLOW_ERROR_ARGUMENT, "level 15");
    widths[2] = 2;
    expect_error(glow_panel_set_gray_table(panel, widths, &error), &error, GLOW_ERROR_ARGUMENT, "level 3");
    widths[0] = 0;
    expect_error(glow_panel_set_gray_table(panel, widths, &error), &error, GLOW_ERROR_ARGUMENT, "level 1 ");
    cr_assert_str_empty(record(panel, &tape));
    cr_assert_eq(glow_panel_set_gray_table(panel, NULL, &error), GLOW_OK);
    expect_part(record(panel, &tape), "[B8] 07 0F");
    glow_panel_destroy(panel);
}

Test(commands, keep_neither_resets_nor_blanks)
{
    glow_panel *panel = open_named(UMY3);
    set(panel, GLOW_PANEL_KEEP, 1);
    const char *log = record(panel, &tape);
    cr_assert(!strstr(log, "RES") && !strstr(log, "[AE]") && !strstr(log, "wait"), "%s", log);
    expect_part(log, "(8192 bytes)");
    glow_panel_destroy(panel);
}

Test(commands, power_down_darkens_before_it_stops_the_converter)
{
    glow_panel *panel = open_named(WDY3);
    present(panel);
    tape.log[0] = '\0';
    cr_assert_eq(glow_panel_power_down(panel, NULL), GLOW_OK);
    cr_assert_str_eq(tape.log, "[FD] 12 [AE] SHDN=0 wait=100000");
    expect_part(record(panel, &tape), "SHDN=1 wait=100000 RES=0");
    tape.failure = GLOW_ERROR_IO;
    cr_assert_eq(glow_panel_power_down(panel, NULL), GLOW_ERROR_IO);
    expect_part(record(panel, &tape), "[AF]");
    glow_panel_destroy(panel);
}

Test(commands, a_flip_draws_in_the_hidden_rows_then_shows_them)
{
    glow_panel *panel = open_named(UMY3);
    glow_surface *surface = glow_panel_get_surface(panel);
    set(panel, GLOW_PANEL_PAGE_FLIP, 1);
    present(panel);
    glow_surface_fill(surface, 0, 0, 1, 1, 1);
    cr_assert_str_eq(record(panel, &tape), "[15] 1C 5B [75] 40 7F [5C] (8192 bytes) [A1] 40");
    cr_assert_str_empty(record(panel, &tape));
    glow_surface_fill(surface, 1, 0, 1, 1, 2);
    cr_assert_str_eq(record(panel, &tape), "[15] 1C 1C [75] 00 00 [5C] 12 00 [A1] 00");
    glow_panel_destroy(panel);
}

Test(commands, a_silent_failure_still_gets_a_message)
{
    glow_panel *panel = open_named(UMY3);
    glow_error error;
    tape.failure = GLOW_ERROR_TIMEOUT;
    expect_error(glow_panel_present(panel, &error), &error, GLOW_ERROR_TIMEOUT, "the bus failed");
    cr_assert_eq(glow_panel_get_stats(panel)->frames, 0);
    cr_assert_null(glow_panel_get_rom(panel, &error));
    expect_error(error.status, &error, GLOW_ERROR_NO_ROM, "does not reach the font IC");
    glow_panel_destroy(panel);
}

Test(settings, bad_values_name_the_valid_ones_and_change_nothing)
{
    glow_panel *panel = open_named(UCB3);
    glow_error error;
    present(panel);
    expect_error(glow_panel_set(panel, GLOW_PANEL_ROTATION, 45, &error), &error, GLOW_ERROR_ARGUMENT,
                 "0, 90, 180 or 270");
    expect_error(glow_panel_set(panel, GLOW_PANEL_CONTRAST, 256, &error), &error, GLOW_ERROR_ARGUMENT,
                 "0 to 255");
    expect_error(glow_panel_set(panel, GLOW_PANEL_ORBIT_SECONDS, 0, &error), &error, GLOW_ERROR_ARGUMENT,
                 "use 1 to");
    expect_error(glow_panel_set(panel, 99, 0, &error), &error, GLOW_ERROR_ARGUMENT, "unknown");
    expect_error(glow_panel_set(panel, GLOW_PANEL_PAGE_FLIP, 1, &error), &error, GLOW_ERROR_UNSUPPORTED,
                 "SSD1322");
    expect_error(glow_panel_set_gray_table(panel, NULL, &error), &error, GLOW_ERROR_UNSUPPORTED, "mono");
    cr_assert_str_empty(record(panel, &tape));
    glow_panel_destroy(panel);
}

static void expect_refusal(const glow_module *module, glow_status status, const char *words)
{
    glow_error error;
    glow_bus bus = recorder_bus(&tape);
    cr_assert_null(glow_panel_open_bus(module, &bus, &error), "%s", words);
    expect_error(error.status, &error, status, words);
    cr_assert_eq(tape.closes, 0);
}

#define EXPECT_BAD(name, change, words) \
    do { \
        glow_module module = *glow_module_find(name, NULL); \
        module.change; \
        expect_refusal(&module, GLOW_ERROR_ARGUMENT, words); \
    } while (0)

Test(profiles, each_impossible_member_is_named)
{
    expect_refusal(NULL, GLOW_ERROR_ARGUMENT, "NULL");
    EXPECT_BAD(UMY3, size = 0, "sizeof(glow_module)");
    EXPECT_BAD(UMY3, controller = 99, "controller 99");
    EXPECT_BAD(UMY3, width = 254, "from 4 to 480 in steps of 4");
    EXPECT_BAD(UMY3, width = INT32_MAX, "from 4 to 480 in steps of 4");
    EXPECT_BAD(UMY3, height = 129, "height");
    EXPECT_BAD(UCB3, height = 36, "steps of 8");
    EXPECT_BAD(UMY3, column_offset = 57, "0 to 56");
    EXPECT_BAD(UCB3, column_offset = -1, "0 to 4");
    EXPECT_BAD(UCB3, segments_per_pixel = 2, "must be 1 on an SSD1305");
    EXPECT_BAD(UMY3, interfaces = 1 << GLOW_INTERFACE_I2C, "spi4, spi3, 8080, 6800");
    EXPECT_BAD(UMY3, spi_hz = 0, "spi_hz");
    EXPECT_BAD(UMY3, init = NULL, "init must hold");
    EXPECT_BAD(UMY3, init_size = 5, "inside command CA");
}

Test(profiles, a_profile_is_copied_and_gives_the_defaults)
{
    uint8_t init[] = {0xAE, 0, 0xC1, 1,  0x42, 0xB8, 15, 1,  2,    3, 4,    5, 6,   7,
                      8,    9, 10,   11, 12,   13,   14, 15, 0xAF, 0, 0xCA, 1, 0x3F};
    glow_module module = *glow_module_get(0);
    module.name = NULL;
    module.init = init;
    module.init_size = sizeof init;
    glow_panel *panel = open_recorded(&module, &tape);
    memset(init, 0, sizeof init);
    const char *log = record(panel, &tape);
    expect_part(log, "[AE] [CA] 3F [A0] 00 01 [15]");
    expect_part(log, "[C1] 42 [C7] 0F [B8] 01 02 03");
    glow_panel_destroy(panel);
}

Test(profiles, older_and_newer_callers_are_accepted)
{
    struct {
        glow_module module;
        size_t future; /* No padding comes before it, at any word size. */
    } newer = {*glow_module_find(WDY3, NULL), 0};
    newer.module.size = sizeof newer;
    glow_panel_destroy(open_recorded(&newer.module, &tape));
    tape.closes = 0;
    newer.future = 1;
    expect_refusal(&newer.module, GLOW_ERROR_UNSUPPORTED, "upgrade");

    newer.module.size = offsetof(glow_module, has_font_ic);
    glow_bus bus = recorder_bus(&tape);
    bus.size = offsetof(glow_bus, close);
    glow_panel *panel = glow_panel_open_bus(&newer.module, &bus, NULL);
    cr_assert_null(strstr(record(panel, &tape), "SHDN"));
    glow_panel_destroy(panel);
    cr_assert_eq(tape.closes, 0);

    bus.write = NULL;
    cr_assert_null(glow_panel_open_bus(&newer.module, &bus, NULL));
}

/* As release 1.0's example does, with that release's struct and without setting `size`. */
Test(profiles, a_released_programs_copy_of_a_built_in_one_is_not_overrun)
{
    typedef struct released_module {
        size_t size;
        const char *name;
        const uint8_t *init;
        size_t init_size;
        glow_controller controller;
        int width, height, column_offset, segments_per_pixel;
        unsigned interfaces;
        uint32_t spi_hz;
        bool has_font_ic, has_shutdown_pin;
    } released_module;
    for (size_t i = 0; glow_module_get(i); i++) {
        released_module *copy = malloc(sizeof *copy);
        memcpy(copy, glow_module_get(i), sizeof *copy);
        cr_assert_eq(copy->size, sizeof *copy);
        glow_panel_destroy(open_recorded((const glow_module *)copy, &tape));
        free(copy);
    }
}

Test(profiles, names_are_found_in_any_case)
{
    glow_error error;
    cr_assert_eq(glow_module_find("NHD-2.7-12864WDY3", NULL), glow_module_get(3));
    cr_assert_null(glow_module_get(26));
    cr_assert_null(glow_module_find("nhd", &error));
    expect_error(error.status, &error, GLOW_ERROR_ARGUMENT, UCB3);
}
