/* Where elements go. DejaVu Sans rises 0.928 em and falls 0.236, so its line at 12 px is 11 + 3 high. */
#include "tests/screen/fixture.h"

TestSuite(boxes, FIXTURE);

#define expect_boxes(body, expected) \
    do { \
        parse(SCREEN(body)); \
        cr_expect_str_eq(list_boxes(), expected); \
    } while (0)

Test(boxes, a_row_shares_what_is_left_and_a_column_fits)
{
    expect_boxes("<row gap='2'><text id='a' width='20'/><text id='b'/><text id='c' width='25%'/>"
                 "<text id='d'/></row>",
                 "0,0 20x14; 22,0 25x14; 49,0 25x14; 76,0 24x14");
    expect_boxes("<text id='a'/><rule id='b'/><graph id='c' value='1' height='fill'/><bar id='d' value='1'/>",
                 "0,0 100x14; 0,14 100x1; 0,15 100x19; 0,34 100x6");
    expect_boxes("<row height='fill'><text id='a'/><rule id='b'/><text id='c' height='50%'/></row>",
                 "0,0 50x40; 50,0 1x40; 51,0 49x20");
    expect_boxes("<column id='a' width='fit' gap='3'><rule width='7'/><rule width='9'/></column>", "0,0 9x5");
}

Test(boxes, stated_sizes_are_served_first_and_the_rest_is_cut)
{
    expect_boxes("<row><rule id='a' width='70'/><text id='b'/><rule id='c' width='70'/></row>",
                 "0,0 70x14; 70,0 0x14; 70,0 30x14");
    expect_boxes("<text id='a' wrap='true'>a&#10;b&#10;c&#10;d</text><bar id='b' value='1'/>",
                 "0,0 100x28; 0,28 100x6");
}

Test(boxes, padding_is_as_in_css_and_lies_inside_the_border)
{
    expect_boxes("<row padding='3' height='fill'><text id='a'/></row>", "3,3 94x34");
    expect_boxes("<row padding='1 2' height='fill'><text id='a'/></row>", "2,1 96x38");
    expect_boxes("<row padding='1 2 3' height='fill'><text id='a'/></row>", "2,1 96x36");
    expect_boxes("<row padding='1 2 3 4' border='2' height='fill'><text id='a'/></row>", "6,3 90x32");
    parse(SCREEN("<rule width='6' border='1' padding='1' level='9'/>"));
    cr_assert_str_eq(read_pixels(0, 0, 7, 6), "999999./9....9./9.99.9./9....9./999999./.......");
}

Test(boxes, containers_align_their_children_and_mirror_them)
{
    expect_boxes("<row align='center' valign='bottom' height='10'><rule id='a' width='20' height='4'/></row>",
                 "40,6 20x4");
    expect_boxes(
        "<column align='end' valign='center' height='fill'><rule id='a' width='20' height='4'/></column>",
        "80,18 20x4");
    expect_boxes("<row direction='rtl' gap='1'><rule id='a' width='20'/><rule id='b' width='30'/></row>",
                 "80,0 20x1; 49,0 30x1");
    expect_boxes("<row direction='rtl' align='left'><rule id='a' width='20'/><rule id='b' width='30'/></row>",
                 "30,0 20x1; 0,0 30x1");
}

Test(boxes, a_hidden_element_takes_no_room_and_no_gap)
{
    expect_boxes("<row gap='10'><rule id='a' width='fill' when='x'/><rule id='b' width='fill'/>"
                 "<rule id='c' width='5' unless='x'/></row>",
                 "0,0 85x1; 95,0 5x1");
    set("x", "0");
    cr_assert_str_eq(list_boxes(), "0,0 45x1; 55,0 45x1");
    set("x", "");
    cr_assert_str_eq(list_boxes(), "0,0 85x1; 95,0 5x1");
}

Test(boxes, one_screen_follows_each_surface)
{
    expect_boxes("<rule id='a' width='50%' when-wider='100'/><rule id='b' height='fill' unless-wider='100'/>",
                 "0,0 100x40");
    resize(101, 8, GLOW_FORMAT_MONO);
    cr_assert_str_eq(list_boxes(), "0,0 50x1");
    resize(8, 200, GLOW_FORMAT_GRAY);
    cr_assert_str_eq(list_boxes(), "0,0 8x200");
    expect_boxes("<rule id='a' when-taller='32'/><rule id='b' height='2' unless-taller='32'/>", "0,0 8x1");
    resize(8, 32, GLOW_FORMAT_GRAY);
    cr_assert_str_eq(list_boxes(), "0,0 8x2");
}

/* Its digits are 0.636 em wide. */
Test(boxes, a_fitted_text_moves_its_neighbour_but_no_value_changes_a_line_s_height)
{
    expect_boxes(
        "<row><text id='a' width='fit' size='11'>{n}</text><text id='b'>{t}</text></row><rule id='c'/>",
        "0,0 0x14; 0,0 100x14; 0,14 100x1");
    set("n", "123");
    set("t", "น้ำ\nمرحبا\nthird");
    cr_assert_str_eq(list_boxes(), "0,0 21x14; 21,0 79x14; 0,14 100x1");
    cr_assert(find_box("b")->overflows && !find_box("a")->overflows);
}

static int sum_levels(int left, int top, int width, int height)
{
    int sum = 0;
    for (int i = 0; i < width * height; i++)
        sum += glow_surface_get_level(surface, left + i % width, top + i / width);
    return sum;
}

Test(boxes, a_script_with_taller_lines_loses_no_mark)
{
    parse(SCREEN("<text>{word}</text><text height='fill'>{word}</text>"));
    set("word", "ที่นี่");
    cr_assert_gt(sum_levels(0, 0, 100, 14), 0);
    cr_assert_eq(sum_levels(0, 0, 100, 14), sum_levels(0, 14, 100, 26));
}

Test(boxes, inverse_lights_the_whole_box_and_twice_is_upright)
{
    parse(
        SCREEN("<row inverse='true' padding='0 1' width='6' level='9'><rule/><rule inverse='true'/></row>"));
    cr_assert_str_eq(read_pixels(0, 0, 7, 2), "9.9999./.......");
}

Test(boxes, a_draw_replaces_all_within_the_clip_and_nothing_else)
{
    parse(SCREEN("<rule level='3'/>"));
    glow_surface_fill(surface, 0, 0, 100, 40, 7);
    glow_surface_set_clip(surface, 1, 0, 2, 2);
    draw();
    cr_assert_str_eq(read_pixels(0, 0, 4, 3), "7337/7..7/7777");
}

Test(boxes, a_screen_drawn_in_a_rectangle_takes_that_for_the_whole_display)
{
    parse(SCREEN("<rule id='a' width='50%' level='3' unless-wider='4'/><rule level='5' height='fill'/>"));
    glow_surface_fill(surface, 0, 0, 100, 40, 7);
    cr_assert(!glow_screen_draw_in(screen, surface, 1, 1, 4, 2, NULL));
    cr_assert_str_eq(read_pixels(0, 0, 6, 4), "777777/733..7/755557/777777");
    cr_assert_str_eq(list_boxes(), "1,1 2x1");

    glow_surface_fill(surface, 0, 0, 100, 40, 7);
    glow_surface_set_clip(surface, 0, 0, 2, 1);
    cr_assert(!glow_screen_draw_in(screen, surface, -1, 0, 4, 2, NULL));
    cr_assert(!glow_screen_draw_in(screen, surface, INT32_MAX, INT32_MIN, 4, 2, NULL));
    cr_assert(find_box("a"));
    cr_assert_eq(glow_screen_draw_in(screen, surface, 0, 0, 0, 2, NULL), GLOW_ERROR_ARGUMENT);
    cr_assert_eq(glow_screen_draw_in(screen, surface, 0, 0, 2, 8193, NULL), GLOW_ERROR_LIMIT);
    cr_assert_str_eq(read_pixels(0, 0, 3, 2), "3.7/777");
}

Test(boxes, a_stack_is_as_large_as_its_largest_child_and_draws_them_in_order)
{
    expect_boxes("<stack id='s' align='end' valign='bottom'><text id='a'/><bar id='b' value='1' width='10' "
                 "height='5'/></stack>",
                 "0,0 100x14; 0,0 100x14; 90,9 10x5");
    parse(SCREEN("<stack width='6' height='1'><bar value='{a}' max='6' border='0' level='5'/>"
                 "<bar value='{b}' max='6' border='0' level='9'/></stack>"));
    set("a", "4");
    set("b", "2");
    cr_assert_str_eq(read_pixels(0, 0, 6, 1), "9955..");
    set("a", "5");
    cr_assert_str_eq(read_pixels(0, 0, 6, 1), "99555.");
    set("b", "1");
    cr_assert_str_eq(read_pixels(0, 0, 6, 1), "95555.");
}

Test(boxes, blend_says_what_becomes_of_what_lies_under_an_element)
{
    static const char *const cases[][2] = {
        {"", "ffff.."}, {"blend='cover'", "..ff.."}, {"blend='xor'", "ff.f.."}, {"inverse='true'", "ff..ff"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        parse(format_text(
            SCREEN("<stack width='6' height='1'><rule width='3'/><rule padding='0 2' %s/></stack>"),
            cases[i][0]));
        cr_expect_str_eq(read_pixels(0, 0, 6, 1), cases[i][1], "%s", cases[i][0]);
    }
}

Test(boxes, no_value_draws_outside_its_box)
{
    static const char *const overflows[] = {"ellipsis", "clip", "shrink", "marquee"};
    static const char *const values[] = {"WWWWWWWWWWWWWWWWWWWWWWWW",
                                         "a\nb\nc\nd\ne",
                                         "\t\t\tx",
                                         "ﷺ﷽ مرحبا",
                                         "f\u0301\u0301\u0301\u0301\u0301\u0301\u0323\u0323\u0323\u0323jf",
                                         "\u202Eevil",
                                         "😀\xFF"};
    for (size_t i = 0; i < 8; i++) {
        parse(format_text(SCREEN("<row padding='12 30'><text italic='true' size='20' height='16' wrap='%s' "
                                 "overflow='%s'>{v}</text></row>"),
                          i < 4 ? "true" : "false", overflows[i % 4]));
        const char *dark = read_surface();
        for (size_t j = 0; j < sizeof values / sizeof *values; j++) {
            set("v", values[j]);
            draw_at(1500 * (j + 1));
            glow_surface_fill(surface, 30, 12, 40, 16, 0);
            cr_assert_str_eq(read_surface(), dark, "%s: %s", overflows[i % 4], values[j]);
        }
    }
}
