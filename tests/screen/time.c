/* What the time moves: pages, marquees and clocks, and when each is next due. */
#include "tests/screen/fixture.h"

#define LONG "A line that is a good deal wider than its box"

TestSuite(time, FIXTURE);

static void expect_page(uint64_t time, const char *text, uint64_t next_change)
{
    draw_at(time);
    cr_expect_str_eq(list_texts(), text, "'%s' at %d", list_texts(), (int)time);
    cr_expect_eq(glow_screen_get_next_change(screen), next_change, "at %d", (int)time);
}

Test(time, the_pages_that_are_shown_take_turns)
{
    parse(
        SCREEN("<page seconds='1.5' contrast='40'><text>a</text></page>"
               "<page when='b' seconds='1'><text>b</text></page><page unless='quiet'><text>c</text></page>"));
    expect_page(1499, "a", 1500);
    cr_assert_eq(glow_screen_get_contrast(screen), 40);
    expect_page(1500, "c", 6500);
    cr_assert_eq(glow_screen_get_contrast(screen), -1);
    expect_page(6500, "a", 8000);
    set("b", "yes");
    expect_page(7500 + 1500, "b", 10000);
    set("b", NULL);
    set("quiet", "yes");
    expect_page(20000, "a", UINT64_MAX);
}

Test(time, a_page_comes_for_its_seconds_after_its_value_changes)
{
    parse(SCREEN("<page><text>home</text></page><page on='v' seconds='2'><text>v{v}</text></page>"
                 "<page on='m' when='m' seconds='0.5'><text>m</text></page>"));
    expect_page(100, "home", UINT64_MAX);
    set("v", "1");
    expect_page(1000, "v1", 2100);
    set("v", "2");
    expect_page(1100, "v2", 3000);
    set("m", "1");
    expect_page(1599, "m", 1600);
    expect_page(1600, "v2", 3000);
    set("v", "2");
    set("m", "");
    expect_page(2999, "v2", 3000);
    expect_page(3000, "home", UINT64_MAX);
}

Test(time, with_no_page_to_show_the_screen_is_dark)
{
    parse(SCREEN("<page when='a'><rule/></page>"));
    const char *dark = read_surface();
    set("a", "1");
    cr_assert_str_eq(read_pixels(0, 0, 1, 2), "f/.");
    set("a", NULL);
    cr_assert_str_eq(read_surface(), dark);
    cr_assert_null(strchr(dark, 'f'));
}

Test(time, a_clock_is_due_at_its_next_minute_or_second_and_only_when_shown)
{
    parse(SCREEN("<text>{now:%H:%M}</text><text when='s'>{now:%S}</text>"));
    glow_screen_set_clock(screen, 12345);
    draw_at(1000);
    cr_assert_eq(glow_screen_get_next_change(screen), 1000 + 60000 - 12345);
    set("s", "yes");
    cr_assert_eq(glow_screen_get_next_change(screen), 1000 + 13000 - 12345);
}

Test(time, only_a_change_to_a_value_of_the_file_makes_a_draw_due)
{
    parse(SCREEN("<text>{a}</text>"));
    set("a", "1");
    glow_screen_set_time(screen, 70);
    glow_screen_set(screen, "a", "1", NULL);
    glow_screen_set(screen, "unused", "1", NULL);
    cr_assert_eq(glow_screen_get_next_change(screen), UINT64_MAX);
    glow_screen_set(screen, "a", "2", NULL);
    cr_assert_eq(glow_screen_get_next_change(screen), 70);
}

Test(time, a_marquee_scrolls_beside_a_label_that_stays)
{
    parse(SCREEN("<row><text width='30'>To:</text><text overflow='marquee' marquee-speed='10' "
                 "marquee-pause='500'>" LONG "</text></row>"));
    const char *label = read_pixels(0, 0, 30, 14), *ahead = read_pixels(37, 0, 63, 14);
    cr_assert_eq(glow_screen_get_next_change(screen), 600);
    draw_at(500 + 700);
    cr_assert_str_eq(read_pixels(0, 0, 30, 14), label);
    cr_assert_str_eq(read_pixels(30, 0, 63, 14), ahead);
}

Test(time, a_marquee_starts_again_only_when_its_own_words_change)
{
    parse(SCREEN("<text overflow='marquee'>{a} {now:%S} {t:duration}</text><text>{b}</text>"));
    set("a", LONG);
    const char *start = read_pixels(0, 0, 100, 14);
    draw_at(2000);
    const char *later = read_pixels(0, 0, 100, 14);
    cr_assert_str_neq(later, start);
    glow_screen_set_clock(screen, 5000);
    set("t", "7");
    set("b", "other");
    set("a", LONG);
    cr_assert_str_eq(read_pixels(0, 0, 100, 14), later);
    set("a", LONG "!");
    cr_assert_str_eq(read_pixels(0, 0, 100, 14), start);
}

Test(time, a_loop_comes_round_after_its_text_and_gap)
{
    resize(1000, 15, GLOW_FORMAT_GRAY);
    parse(SCREEN("<text id='a' width='fit'>" LONG "</text>"));
    int width = find_box("a")->width;
    parse(SCREEN("<text width='100' overflow='marquee' loop='25' marquee-speed='1000' marquee-pause='0'>" LONG
                 "</text>"));
    const char *start = read_pixels(0, 0, 90, 14);
    draw_at((uint64_t)width + 25 - 10);
    cr_assert_str_eq(read_pixels(10, 0, 90, 14), start);
}

Test(time, a_marquee_runs_on_when_only_its_digits_change)
{
    parse(SCREEN("<text overflow='marquee' tabular='true'>" LONG " {n} {now:%A}</text><rule/>"));
    set("n", "10");
    draw_at(2000);
    const char *later = read_surface();
    set("n", "11");
    glow_screen_set_clock(screen, 86400000);
    draw();
    cr_assert_str_eq(read_surface(), later);
    set("n", "none");
    cr_assert_str_neq(read_surface(), later);
}

Test(time, a_marquee_can_enter_from_the_edge_and_leave_wholly)
{
    parse(SCREEN("<text id='a' width='fit'>Bern</text><rule level='0'/>"));
    int width = find_box("a")->width;
    const char *word = read_pixels(0, 0, width, 14), *dark = read_pixels(0, 20, 100, 14);
    parse(
        SCREEN("<text overflow='marquee' marquee-through='true' marquee-speed='1000' marquee-pause='50'>Bern"
               "</text><rule level='0'/>"));
    cr_assert_str_eq(read_pixels(0, 0, 100, 14), dark);
    draw_at(50 + 60);
    cr_assert_str_eq(read_pixels(40, 0, width, 14), word);
    draw_at(50 + 100 + (uint64_t)width);
    cr_assert_str_eq(read_pixels(0, 0, 100, 14), dark);
}

Test(time, pages_take_turns_inside_a_box_as_large_as_the_largest)
{
    parse(SCREEN("<pages id='p'><page seconds='1'><text>a</text></page><page seconds='2' height='20'>"
                 "<text>b</text></page><page on='v' seconds='0.5'><text>v</text></page></pages>"
                 "<text id='t'>t</text>"));
    expect_page(999, "a|t", 1000);
    cr_assert_str_eq(list_boxes(), "0,0 100x20; 0,20 100x14");
    expect_page(1000, "b|t", 3000);
    set("v", "1");
    expect_page(1001, "v|t", 1500);
    cr_assert_str_eq(list_boxes(), "0,0 100x20; 0,20 100x14");
}

Test(time, a_condition_that_the_clock_decides_is_due_when_it_turns)
{
    parse(SCREEN("<page when='age(cpu) > 30'><text>stale</text></page>"
                 "<page unless='age(cpu) > 30'><text>{cpu}</text></page>"));
    glow_screen_set_time(screen, 500);
    set("cpu", "7");
    expect_page(30500, "7", 31500);
    expect_page(31500, "stale", UINT64_MAX);
    set("cpu", "7");
    cr_assert_str_eq(list_texts(), "7");
}

Test(time, a_sleeping_page_is_dark_and_nothing_on_it_is_due)
{
    parse(SCREEN("<page when='night' sleep='{night != 2}'><text overflow='marquee'>{now:%S} " LONG
                 "</text></page>"
                 "<page unless='night'><rule/></page>"));
    cr_assert_not(glow_screen_is_asleep(screen));
    set("night", "1");
    cr_assert(glow_screen_is_asleep(screen));
    cr_assert_eq(strspn(read_surface(), "./"), strlen(read_surface()));
    cr_assert_eq(glow_screen_get_next_change(screen), UINT64_MAX);
    set("night", "2");
    cr_assert_not(glow_screen_is_asleep(screen));
    cr_assert(strchr(read_surface(), 'f'));
    cr_assert_eq(glow_screen_get_next_change(screen), 1000);
}

Test(time, a_sleeping_page_with_a_condition_lasts_while_that_holds_unless_it_has_seconds)
{
    parse(
        SCREEN("<page><text>day</text></page><page when='night' sleep='true'/>"
               "<page when='rest' sleep='true' seconds='1'/><page on='v' seconds='2'><text>v</text></page>"));
    set("night", "1");
    expect_page(0, "", UINT64_MAX);
    expect_page(60000, "", UINT64_MAX);
    set("v", "1");
    expect_page(61999, "v", 62000);
    cr_assert_not(glow_screen_is_asleep(screen));
    expect_page(62000, "", UINT64_MAX);
    set_json("{'night': null, 'rest': 1}");
    expect_page(65000, "", 66000);
    expect_page(66000, "day", 71000);
}

Test(time, a_text_that_becomes_a_marquee_scrolls_from_its_start)
{
    parse(SCREEN("<text overflow=\"{if(chosen, 'marquee', 'clip')}\">" LONG "</text>"));
    const char *start = read_surface();
    draw_at(3000);
    set("chosen", "yes");
    cr_assert_str_eq(read_surface(), start);
    draw_at(5000);
    cr_assert_str_neq(read_surface(), start);
}
