/* Vendors' set-ups, from a module file to the bus and the glass. */
#include "tests/panel/rig.h"
#include "tests/support/command.h"

static recorder tape;

static const char *write_module(const char *keys, const char *init)
{
    const char *text = format_text("glowtext-module 1\n%s\ninit\n%s\nend\n", keys, init);
    return scratch_file("vendor.module", text, strlen(text));
}

static const char *record_start(const char *path)
{
    glow_error error;
    glow_module *module = glow_module_load(path, &error);
    cr_assert_not_null(module, "%s", error.message);
    glow_panel *panel = open_recorded(module, &tape);
    glow_module_destroy(module);
    record(panel, &tape);
    glow_panel_destroy(panel);
    return tape.log;
}

/* Returns the panel's warning, or "". */
static const char *expect_exact(const char *path)
{
    glow_panel *panel = open_panel(path, "sim");
    uint64_t seed = 1;
    for (int rotation = 0; rotation < 360; rotation += 180) {
        set(panel, GLOW_PANEL_ROTATION, rotation);
        draw_noise(panel, &seed);
        present(panel);
        draw_edits(panel, &seed);
        present(panel);
        expect_glass(panel, rotation);
    }
    const char *warning = glow_panel_get_module(panel)->warning;
    warning = format_text("%s", warning ? warning : "");
    glow_panel_destroy(panel);
    return warning;
}

Test(set_ups, a_paste_that_tells_commands_from_data_is_believed)
{
    static const char *const pastes[] = {
        "Write_Command(0xA0); Write_Data(0x14); Write_Command(0xA2); Write_Data(0x00);\n"
        "Write_Command(0xB4); Write_Data(0xA0); Write_Command(0xCA); Write_Data(0x3F);",
        "put(0xA0, OLED_CMD); put(0x14, OLED_DATA); put(0xA2, OLED_CMD); put(0x00, OLED_DATA);\n"
        "put(CMD, 0xB4); put(DATA, 0xA0); command(0xCA, 0x3F);",
    };
    for (size_t i = 0; i < sizeof pastes / sizeof *pastes; i++) {
        const char *path = write_module("controller SSD1322\nsize 256x64\ncolumn-offset 28", pastes[i]);
        /* The remap's second argument is the chip's reset value. */
        expect_contains(record_start(path), "[AE] [A2] 00 [B4] A0 [CA] 3F [A0] 14 01 [15]");
        cr_assert_str_empty(expect_exact(path));
    }
}

Test(set_ups, a_stray_byte_gives_a_warning_and_a_picture)
{
    const char *keys = "controller SSD1309\nsize 128x64";
    const char *path = write_module(keys, "AE 20 00 FF A6 A8 3F A1 C8 AF");
    expect_contains(expect_exact(path),
                    "vendor.module:5: the SSD1309 has no command FF, so that byte is left out");
    cr_assert_null(strstr(record_start(path), "[FF]"));
    path = write_module(keys, "AE 20 00\nraw FF 81\nA6 A8 3F A1 C8 AF");
    expect_contains(expect_exact(path), "the simulator ignores it");
    expect_contains(record_start(path), "[FF] [81] [A8] [3F]");
}

Test(set_ups, a_file_can_say_how_its_glass_is_wired)
{
    static const char *const cases[][2] = {
        /* Seeed's board, as u8g2 drives it. */
        {"controller SH1107\nsize 96x96", "AE D5 50 20 D3 00 DC 00 A1 C8"},
        {"controller SH1107\nsize 96x96\nsegment-order forward\ncommon-order forward", "A0 C0"},
        {"controller SH1107\nsize 80x128\ncolumn-offset 24\nsegment-order reversed\ncommon-order reversed",
         "A1 C8"},
        {"controller SSD1306\nsize 128x32\nsegment-order forward\ncommon-order forward", "A8 1F A0 C0"},
        {"controller SSD1316\nsize 128x32\ncommon-order reversed", "A8 1F A1 C8 DA 02"},
        {"controller CH1115\nsize 128x64\nsegment-order forward\ncommon-order forward",
         "82 00 A0 A2 C0 31 AD 8B"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        cr_assert_str_empty(expect_exact(write_module(cases[i][0], cases[i][1])));
}

Test(set_ups, a_width_may_be_any_whole_number_of_columns)
{
    expect_exact(write_module("controller SSD1362\nsize 206x36", "A0 C3 A1 32 A8 3F"));
    expect_exact(write_module("controller SSD1306\nsize 127x64\ncolumn-offset 1", "A1 C8"));
    expect_exact(write_module("controller SH1122\nsize 254x64", "A0 C0"));
}

Test(set_ups, a_delay_is_a_step)
{
    const char *path =
        write_module("controller SSD1306\nsize 128x64",
                     "8D 14\ndelay(100);\nDEV_Delay_ms( 0x10 ); A8 3F usleep(1500); time.sleep(0.25)\n"
                     "A1 C8 D5 80");
    expect_contains(record_start(path),
                    "[AE] [8D] [14] wait=100000 wait=16000 [A8] [3F] wait=2000 wait=250000 "
                    "[D5] [80] [A1] [C8] [21]");
    expect_exact(path);

    /* In C; and after a failure the whole set-up goes again. */
    static const uint8_t init[] = {0x8D, 1, 0x14, GLOW_INIT_DELAY(300), 0xA4, 0};
    glow_module module = *glow_module_find("ssd1306", NULL);
    module.init = init;
    module.init_size = sizeof init;
    glow_panel *panel = open_recorded(&module, &tape);
    tape.failure = GLOW_ERROR_IO;
    cr_assert_eq(glow_panel_present(panel, NULL), GLOW_ERROR_IO);
    expect_contains(record(panel, &tape), "[8D] [14] wait=300000 [A4]");
    glow_panel_destroy(panel);
}

Test(set_ups, no_built_in_module_departs_from_its_datasheet)
{
    for (size_t index = 0; glow_module_get(index); index++) {
        glow_panel *panel = open_panel(glow_module_get(index)->name, "sim,bus=8080");
        present(panel);
        cr_assert(!state_of(panel).departures && !glow_panel_get_module(panel)->warning, "%s",
                  glow_module_get(index)->name);
        glow_panel_destroy(panel);
    }
}
