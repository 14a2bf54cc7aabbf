/* Bars and graphs. */
#include "tests/screen/fixture.h"

TestSuite(gauges, FIXTURE);

Test(gauges, a_bar_fills_its_share_within_a_border)
{
    static const char *const cases[][2] = {
        {"0", "f..........f"},     {"30", "ffff.......f"},    {"34.9", "ffff.......f"},
        {"35", "fffff......f"},    {" 50 %", "ffffff.....f"}, {"100", "ffffffffffff"},
        {"1e300", "ffffffffffff"}, {"-5", "f..........f"},    {"nan", "f..........f"},
        {"1e999", "f..........f"}, {"", "f..........f"},
    };
    parse(SCREEN("<bar value='{v}' width='12' height='3'/>"));
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        set("v", cases[i][0]);
        cr_expect_str_eq(read_pixels(0, 0, 12, 3), format_text("ffffffffffff/%s/ffffffffffff", cases[i][1]),
                         "%s", cases[i][0]);
    }
}

Test(gauges, a_bar_s_bounds_may_be_values_and_it_fills_from_the_start)
{
    parse(SCREEN("<bar value='-10' min='-20' max='{top}' width='4' border='0' level='6' direction='rtl'/>"));
    cr_assert_str_eq(read_pixels(0, 0, 4, 1), "....");
    set("top", "20");
    cr_assert_str_eq(read_pixels(0, 0, 4, 1), "...6");
    set("top", "-20");
    cr_assert_str_eq(read_pixels(0, 0, 4, 1), "....");
    set("top", "0");
    resize(4, 1, GLOW_FORMAT_MONO);
    cr_assert_str_eq(read_surface(), "..ff");
}

Test(gauges, a_graph_takes_a_sample_at_each_set_with_the_newest_at_the_end)
{
    parse(SCREEN("<graph value='{v}' max='3' width='4' height='3'/>"));
    glow_screen_set(screen, "v", "3", NULL);
    set("v", "1");
    cr_assert_str_eq(read_pixels(0, 0, 4, 3), "..f./..f./..ff");
    glow_screen_set(screen, "v", "1", NULL);
    cr_assert_eq(glow_screen_get_next_change(screen), 0);
    set("v", "not a number");
    set("v", "2");
    set("v", "0");
    cr_assert_str_eq(read_pixels(0, 0, 4, 3), "..../..f./fff.");
}

Test(gauges, automatic_bounds_follow_the_samples_in_view)
{
    parse(SCREEN("<graph value='{v}' min='auto' max='auto' width='3' height='2'/>"));
    for (int i = 0; i < 3000; i++)
        glow_screen_set(screen, "v", i < 2997 ? "9999" : format_text("%d", i), NULL);
    draw();
    cr_assert_str_eq(read_pixels(0, 0, 3, 2), "..f/.ff");
}

Test(gauges, a_list_is_one_bar_for_each_number)
{
    parse(SCREEN("<graph value='{v}' max='2' width='8' height='2'/>"));
    set("v", "1, 2 0");
    cr_assert_str_eq(read_pixels(0, 0, 8, 2), "...ff.../ff.ff...");
    set("v", "0 0 0 2 0 0 0 0 0 0 0 0 0 0 1 0");
    cr_assert_str_eq(read_pixels(0, 0, 8, 2), ".f....../.f.....f");
}

Test(gauges, a_bar_grows_in_any_direction_and_from_its_origin)
{
    parse(SCREEN("<bar value='{v}' max='4' width='1' height='4' border='0' direction='{d}'/>"));
    set_json("{'v': 1, 'd': 'up'}");
    cr_assert_str_eq(read_pixels(0, 0, 1, 4), "./././f");
    set("d", "down");
    cr_assert_str_eq(read_pixels(0, 0, 1, 4), "f/././.");
    parse(SCREEN("<row><bar id='a' value='1' width='fit' direction='up'/></row>"));
    cr_assert_str_eq(list_boxes(), "0,0 6x34");

    static const char *const cases[][2] = {
        {"20", "...ff."}, {"-10", "..f..."}, {"-99", "fff..."}, {"0", "......"}, {"", "......"}};
    parse(SCREEN("<bar value='{v}' min='-30' max='30' origin='0' width='6' border='0'/>"));
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        set("v", cases[i][0]);
        cr_expect_str_eq(read_pixels(0, 0, 6, 1), cases[i][1], "%s", cases[i][0]);
    }
}

Test(gauges, minutes_and_seconds_are_a_number)
{
    parse(SCREEN("<bar value='{e}' max='{l}' width='6' border='0'/><bar value='0:30' max='1:30' width='6' "
                 "border='0'/>"));
    set_json("{'e': '1:30', 'l': '3:00'}");
    cr_assert_str_eq(read_pixels(0, 3, 6, 2), "fff.../ff....");
}

Test(gauges, the_clock_is_a_number_of_seconds)
{
    parse(SCREEN("<bar value='{now}' min='1000' max='1060' width='6' border='0'/>"));
    glow_screen_set_clock(screen, 1020000);
    draw();
    cr_assert_str_eq(read_pixels(0, 0, 6, 1), "ff....");
    cr_assert_eq(glow_screen_get_next_change(screen), 1000);
}

Test(gauges, a_comma_in_a_number_is_named)
{
    glow_error error;
    cr_assert_null(
        glow_screen_parse(fonts, SCREEN("<bar value='500' max='1,000'/>"), GLOW_NUL_TERMINATED, &error));
    expect_contains(error.message, "comma");
    parse(SCREEN("<bar value='{v}' max='1'/>"));
    set("v", "0,75");
    expect_one_warning("comma");

    parse(SCREEN("<graph value='{v}' max='20' width='4' height='1'/>"));
    set("v", "21");
    set("v", "21,5");
    expect_one_warning("comma");
    cr_assert_str_eq(read_pixels(0, 0, 4, 1), "...f");
}

Test(gauges, a_list_may_have_gaps_and_semicolons)
{
    parse(SCREEN("<graph value='{t}' max='10' width='7' height='1'/>"));
    set_json("{'t': [18, 21, 24, null]}");
    cr_assert_str_eq(read_pixels(0, 0, 7, 1), "f.f.f..");
    set("t", "10;40;90;60;");
    cr_assert_str_eq(read_pixels(0, 0, 7, 1), "f.f.f.f");
}

Test(gauges, a_graph_of_an_expression_or_of_an_item_keeps_a_history)
{
    parse(SCREEN(
        "<row><graph each='disks' as='d' value='{d.load / 1000}' max='2' width='2' height='2'/></row>"));
    set_json("{'disks': [{'load': 1000}, {'load': 2000}]}");
    set_json("{'disks': [{'load': 2000}, {'load': 0}]}");
    cr_assert_str_eq(read_pixels(0, 0, 4, 2), ".ff./fff.");
}

Test(gauges, a_graph_grows_from_its_origin_which_automatic_bounds_include)
{
    parse(SCREEN("<graph value='{v}' min='auto' max='auto' origin='0' gap='0' width='3' height='3'/>"));
    set("v", "2 -1 1");
    cr_assert_str_eq(read_pixels(0, 0, 3, 3), "f../f.f/.f.");
    set("v", "3 2 1");
    cr_assert_str_eq(read_pixels(0, 0, 3, 3), "f../ff./fff");
}

Test(gauges, a_line_joins_its_points_but_not_across_a_gap)
{
    parse(SCREEN("<graph value='{v}' max='2' style='line' width='5' height='3' direction='{d}'/>"));
    set("v", "0 2 2");
    cr_assert_str_eq(read_pixels(0, 0, 5, 3), "..fff/.f.../f....");
    set("d", "rtl");
    cr_assert_str_eq(read_pixels(0, 0, 5, 3), "fff../...f./....f");
    set_json("{'v': [0, null, 2], 'd': null}");
    cr_assert_str_eq(read_pixels(0, 0, 5, 3), "....f/...../f....");

    parse(SCREEN("<graph value='{v}' max='2' origin='0' style='line' width='5' height='3'/>"));
    set("v", "1");
    set("v", "2");
    cr_assert_str_eq(read_pixels(0, 0, 5, 3), "....f/...f./f..f.");
}

Test(gauges, a_peak_is_held_after_its_bar_falls_even_if_no_frame_showed_it)
{
    parse(SCREEN("<graph value='{v}' max='3' peak='500' gap='0' width='2' height='3'/>"));
    set("v", "3 1");
    cr_assert_eq(glow_screen_get_next_change(screen), UINT64_MAX);
    glow_screen_set_time(screen, 1000);
    set("v", "1 1");
    cr_assert_str_eq(read_pixels(0, 0, 2, 3), "f./../ff");
    glow_screen_set_time(screen, 1200);
    glow_screen_set(screen, "v", "2 3", NULL);
    set("v", "0 1");
    cr_assert_str_eq(read_pixels(0, 0, 2, 3), "ff/../.f");
    cr_assert_eq(glow_screen_get_next_change(screen), 1500);
    draw_at(1500);
    cr_assert_str_eq(read_pixels(0, 0, 2, 3), ".f/../.f");
    draw_at(1700);
    cr_assert_str_eq(read_pixels(0, 0, 2, 3), "../../.f");
    cr_assert_eq(glow_screen_get_next_change(screen), UINT64_MAX);
}
