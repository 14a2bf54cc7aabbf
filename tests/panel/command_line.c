/* The command's side of modules: --export, --panel FILE and --verbose. */
#include "tests/support/command.h"

static const char *draw_card(const char *panel, size_t *size)
{
    const char *path = scratch_path("card.pgm");
    expect_success(run_glowtext("pattern", "--panel", panel, "--output", path));
    return read_whole_file(path, size);
}

Test(export, a_printed_file_drives_the_panel_as_its_name_does)
{
    const char *text = expect_success(run_glowtext("panels", "--export", "SH1106"));
    size_t size = 0, own_size = 0;
    const char *card = draw_card("sh1106-128x64", &size);
    const char *own_card = draw_card(scratch_file("mine.module", text, strlen(text)), &own_size);
    cr_assert_eq(own_size, size);
    cr_assert_arr_eq(own_card, card, size);
}

Test(export, faults_are_named)
{
    expect_failure(run_glowtext("panels", "--export", "sh1006-128x64"), 2, "did you mean sh1106-128x64?");
    expect_failure(run_glowtext("panels", "--export", "sh1106", "--json"), 2, "cannot go with --json");
    const char *text = "glowtext-module 1\nsize big\n";
    expect_failure(run_glowtext("pattern", "--panel", scratch_file("bad.module", text, strlen(text))), 1,
                   "bad.module:2: \"big\" is not a size");
}

Test(verbose, shows_that_a_sleeping_panel_is_sent_its_picture)
{
    command_result result = run_glowtext("show", "--panel", "ssd1306", "--device", "null", "--bus", "i2c",
                                         "--sleep", "--verbose", "Hello");
    cr_assert_str_empty(expect_success(result));
    expect_contains(result.err, "glowtext: device null,bus=i2c\n");
    expect_contains(result.err, "glowtext: command 8D 14     charge pump setting\n");
    expect_contains(result.err, "  1024 bytes\n");
    cr_assert_null(strstr(result.err, "command AF"));
    cr_assert_str_empty(run_glowtext("pattern", "--panel", "ssd1306", "--device", "null").err);
}

Test(stream, each_changed_frame_is_a_whole_pgm_file)
{
    size_t size = 0;
    const char *card = draw_card("50x20:mono", &size);
    cr_assert_eq(size, strlen("P5\n50 20\n255\n") + 1000);
    command_result one = run_glowtext("pattern", "--panel", "50x20:mono", "--output", "-");
    expect_success(one);
    cr_assert_eq(one.out_size, size);
    cr_assert_arr_eq(one.out, card, size);

    const char *lines = scratch_file("lines", "a\na\nb\n", 6);
    command_result two =
        run_glowtext("show", "--panel", "50x20", "--follow", "--file", lines, "--output", "-");
    expect_success(two);
    cr_assert_eq(two.out_size, 2 * size);
    cr_assert_arr_eq(two.out + size, card, strlen("P5\n50 20\n255\n"));
    expect_failure(run_glowtext("show", "--output", "-", "--json", "a"), 2, "cannot go with --json");
}
