/* Elements that repeat. A line of text is 14 pixels high. */
#include "tests/screen/fixture.h"

#include <stdio.h>

TestSuite(lists, FIXTURE);

#define LETTERS "{'l': ['a', 'b', 'c', 'd', 'e', 'f']}"

static void set_numbers(int count)
{
    static char json[65536];
    char *end = json + sprintf(json, "{'l': [0");
    for (int i = 1; i < count; i++)
        end += sprintf(end, ",%d", i);
    sprintf(end, "]}");
    set_json(json);
}

Test(lists, an_element_repeats_for_each_item_as_the_list_grows_and_shrinks)
{
    resize(100, 100, GLOW_FORMAT_GRAY);
    parse(SCREEN("<text>(</text><row each='trains' as='t' index='n'><text id='a'>{n}{t.to}{mark}</text></row>"
                 "<text>)</text>"));
    const char *empty = read_surface();
    cr_assert_str_eq(list_texts(), "(|)");
    set_json("{'trains': [{'to': 'Bern'}, {'to': 'Chur'}], 'mark': '!'}");
    cr_assert_str_eq(list_texts(), "(|0Bern!|1Chur!|)");
    cr_assert_str_eq(list_boxes(), "0,14 100x14; 0,28 100x14");
    cr_assert_eq(glow_screen_get_box(screen, 1)->item, -1);
    cr_assert_eq(glow_screen_get_box(screen, 5)->item, 1);
    cr_assert_eq(glow_screen_get_box(screen, 5)->depth, 2);
    set("trains.2.to", "Sion");
    cr_assert_str_eq(list_texts(), "(|0Bern!|1Chur!|2Sion!|)");
    set_json("{'trains': []}");
    cr_assert_str_eq(read_surface(), empty);
}

Test(lists, from_and_limit_choose_the_items_and_limit_counts_those_that_pass)
{
    resize(100, 100, GLOW_FORMAT_GRAY);
    parse(SCREEN("<text each='l' as='x' from='{from}' limit='{limit}' unless='x == skip'>{x}</text>"));
    set_json(LETTERS);
    cr_assert_str_eq(list_texts(), "a|b|c|d|e|f");
    set_json("{'from': 1, 'limit': 3}");
    cr_assert_str_eq(list_texts(), "b|c|d");
    set("skip", "c");
    cr_assert_str_eq(list_texts(), "b|d|e");
    set("from", "6");
    cr_assert_str_eq(list_texts(), "");
    set_json("{'from': 0, 'limit': 0}");
    cr_assert_str_eq(list_texts(), "");
    cr_assert_null(glow_screen_take_warning(screen));
    set("limit", "1000");
    expect_one_warning("at most 256 items");
}

Test(lists, an_item_that_does_not_fit_whole_is_left_out_and_its_siblings_stay)
{
    static const char *const cases[][2] = {
        {"<text each='l'>{item}</text>", "a|b"},
        {"<text each='l' height='13'>{item}</text>", "a|b|c"},
        {"<text each='l' height='41'>{item}</text>", ""},
        {"<text each='l' height='fill'>{item}</text>", "a|b"},
        {"<text each='l'>{item}</text><text>end</text>", "a|end"},
        {"<column><text each='l'>{item}</text></column><text>end</text>", "a|end"},
        {"<column gap='12'><text each='l'>{item}</text></column>", "a|b"},
        {"<column gap='13'><text each='l'>{item}</text></column>", "a"},
        {"<row><text each='l' width='30'>{item}</text></row>", "a|b|c"},
        {"<row><text each='l' padding='0 10'>{item}</text></row>", "a|b|c"},
        {"<row><text each='l' padding='0 10' width='fill'>{item}</text></row>", "a|b|c|d|e|f"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        parse(format_text(SCREEN("%s"), cases[i][0]));
        set_json(LETTERS);
        cr_expect_str_eq(list_texts(), cases[i][1], "%s gives %s", cases[i][0], list_texts());
    }
}

Test(lists, the_selected_item_is_kept_in_view)
{
    static const char *const cases[][2] = {{"", "0|1"},   {"1", "0|1"},          {"2", "1|2"},
                                           {"-1", "0|1"}, {"9000", "8999|9000"}, {"20000", "9998|9999"}};
    static const char *const limits[] = {"", "limit='2'", "limit='3' when='item'"};
    for (size_t form = 0; form < sizeof limits / sizeof *limits; form++) {
        parse(format_text(SCREEN("<text each='l' selected='{c}' %s>{item}</text>"), limits[form]));
        set_numbers(10000);
        for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
            set("c", cases[i][0]);
            cr_expect_str_eq(list_texts(), cases[i][1], "%s %s gives %s", limits[form], cases[i][0],
                             list_texts());
        }
        cr_expect_null(glow_screen_take_warning(screen));
    }
}

Test(lists, a_menu_lights_the_row_of_its_cursor)
{
    resize(1, 3, GLOW_FORMAT_GRAY);
    parse(SCREEN("<row each='l' index='n' height='1' selected='{c}' inverse='{n == c}'/>"));
    set_json(LETTERS);
    static const char *const rows[] = {"f/./.", "./f/.", "././f", "././f"};
    for (int cursor = 0; cursor < 4; cursor++) {
        set("c", format_text("%d", cursor));
        cr_expect_str_eq(read_surface(), rows[cursor]);
    }
}

Test(lists, lists_nest)
{
    parse(
        SCREEN("<row each='t' as='train' index='i'><text each='train.stops' as='s' index='j'>{i}{j}{s}</text>"
               "</row>"));
    set_json("{'t': [{'stops': ['a', 'b']}, {'stops': ['c']}]}");
    cr_assert_str_eq(list_texts(), "00a|01b|10c");
}

Test(lists, repeated_pages_take_turns_or_show_the_selected_one)
{
    parse(SCREEN("<page each='l' seconds='1' selected='{c}'><text>{item}</text></page>"));
    set_json(LETTERS);
    draw_at(8000);
    cr_assert_str_eq(list_texts(), "c");
    set("c", "4");
    cr_assert_str_eq(list_texts(), "e");
    cr_assert_eq(glow_screen_get_next_change(screen), UINT64_MAX);
}

Test(lists, room_for_more_items_than_the_default_limit_is_reported)
{
    parse(SCREEN("<row><rule each='l'/></row>"));
    set_numbers(64);
    cr_assert_null(glow_screen_take_warning(screen));
    set_numbers(65);
    expect_one_warning("only 64 items of the list are shown: set limit");
    parse(SCREEN("<row><rule each='l' limit='100'/></row>"));
    set_numbers(90);
    cr_assert_str_eq(read_pixels(88, 0, 4, 1), "ff..");
}

Test(lists, an_object_in_place_of_a_list_is_reported)
{
    parse(SCREEN("<text each='disks'>{item.free}</text>"));
    set_json("{'disks': []}");
    cr_assert_null(glow_screen_take_warning(screen));
    set_json("{'disks': {'sda': {'free': 5}}}");
    cr_assert_str_eq(list_texts(), "");
    expect_one_warning("its value is an object, with members such as 'sda'");
}
