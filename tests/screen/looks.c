/* Attributes that come from values. */
#include "tests/screen/fixture.h"

TestSuite(looks, FIXTURE);

/* The last of each is what the attribute would be if it were written out. */
Test(looks, an_attribute_from_a_value_draws_as_if_it_were_written_out)
{
    static const char *const cases[][3] = {
        {"level", "7.6", "8"},          {"size", "17", "17"},
        {"bold", "0", "true"},          {"inverse", "yes", "true"},
        {"width", "30.2", "30"},        {"width", "45%", "45%"},
        {"height", "fill", "fill"},     {"padding", "1 4", "1 4"},
        {"border", "2", "2"},           {"gap", "9", "9"},
        {"align", "end", "end"},        {"direction", "rtl", "rtl"},
        {"wrap", "true", "true"},       {"tabs", "40", "40"},
        {"features", "-kern", "-kern"}, {"when-wider", "100", "100"},
        {"rise", "-3", "-3"},           {"overflow", "clip", "clip"},
    };
#define COLUMN(attribute) \
    SCREEN("<column " attribute "><text>AV\tTo be or not to be</text><text>x</text></column><rule/>")
    parse(COLUMN(""));
    const char *plain = read_surface();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        parse(format_text(COLUMN("%s='%s'"), cases[i][0], cases[i][2]));
        const char *expected = read_surface();
        cr_expect_str_neq(expected, plain, "%s", cases[i][0]);
        parse(format_text(COLUMN("%s='{v}'"), cases[i][0]));
        cr_expect_str_eq(read_surface(), plain, "%s", cases[i][0]);
        set("v", cases[i][1]);
        cr_expect_str_eq(read_surface(), expected, "%s", cases[i][0]);
        set("v", NULL);
        cr_expect_str_eq(read_surface(), plain, "%s", cases[i][0]);
        cr_expect_null(glow_screen_take_warning(screen), "%s", cases[i][0]);
    }
}

Test(looks, a_flag_is_on_for_anything_but_nothing_and_false)
{
    static const char *const cases[][2] = {{"", "."}, {"false", "."}, {"true", "f"}, {"0", "f"}, {"no", "f"}};
    parse(SCREEN("<row height='1' inverse='{v}'/><row height='1' inverse='{t / 1000 > 70}'/>"));
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        set("v", cases[i][0]);
        cr_expect_str_eq(read_pixels(0, 0, 1, 1), cases[i][1], "%s", cases[i][0]);
    }
    set("t", "70000");
    cr_assert_str_eq(read_pixels(0, 1, 1, 1), ".");
    set("t", "70001");
    cr_assert_str_eq(read_pixels(0, 1, 1, 1), "f");
}

Test(looks, a_bad_result_is_reported_once_and_gives_the_default)
{
    parse(SCREEN("<column level='6'>\n<rule level='{v}' width='{share}%'/></column>"));
    cr_assert_null(glow_screen_take_warning(screen));
    set("v", "9");
    set("v", "16");
    cr_assert_str_eq(read_pixels(0, 0, 1, 1), "6");
    expect_one_warning("screen:2: level cannot be '16': use a whole number from 0 to 15");
    set("v", "bright");
    cr_assert_null(glow_screen_take_warning(screen));
    set("v", "3");
    cr_assert_str_eq(read_pixels(0, 0, 1, 1), "3");

    parse(SCREEN("<text font='{f}'>x</text>"));
    const char *plain = read_surface();
    set("f", "./absent.ttf");
    expect_one_warning("absent.ttf");
    cr_assert_str_eq(read_surface(), plain);
}

Test(looks, a_value_in_an_attribute_is_never_a_template)
{
    parse(SCREEN("<rule level='{v}'/>"));
    set_json("{'v': '{other}', 'other': 3}");
    cr_assert_str_eq(read_pixels(0, 0, 1, 1), "f");
    expect_one_warning("'{other}'");
}

Test(looks, a_page_s_attributes_may_follow_values_and_the_clock)
{
    parse(SCREEN("<page contrast='{if(now >= 60, 5, c)}' seconds='{s}'><text>a</text></page><page/>"));
    cr_assert_eq(glow_screen_get_contrast(screen), -1);
    set_json("{'c': 200, 's': 0.25}");
    cr_assert_eq(glow_screen_get_contrast(screen), 200);
    cr_assert_eq(glow_screen_get_next_change(screen), 250);
    glow_screen_set_clock(screen, 60000);
    draw();
    cr_assert_eq(glow_screen_get_contrast(screen), 5);
}
