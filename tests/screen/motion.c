/* Transitions and blinking. */
#include "tests/screen/fixture.h"

TestSuite(motion, FIXTURE);

static bool is_still(void)
{
    return glow_screen_get_next_change(screen) == UINT64_MAX;
}

Test(motion, a_text_rolls_up_or_down_to_its_new_words)
{
    parse(SCREEN("<text height='20' transition='{way}'>{t}</text><rule/>"));
    set("t", "New");
    const char *new_top = read_pixels(0, 0, 100, 5), *new = read_surface();
    const char *new_rest = read_pixels(0, 5, 100, 15);
    set_json("{'t': 'Old', 'way': 'roll-up'}");
    const char *old = read_surface(), *old_rest = read_pixels(0, 5, 100, 15);
    const char *old_top = read_pixels(0, 0, 100, 5);
    cr_assert(is_still(), "what is set at the start comes with no transition");

    glow_screen_set_time(screen, 1000);
    set("t", "New");
    cr_assert_str_eq(read_surface(), old);
    cr_assert_str_eq(list_texts(), "New");
    cr_assert_eq(glow_screen_get_next_change(screen), 1000 + 400 / 20);
    draw_at(1100);
    cr_assert_str_eq(read_pixels(0, 0, 100, 15), old_rest);
    cr_assert_str_eq(read_pixels(0, 15, 100, 5), new_top);
    draw_at(1400);
    cr_assert_str_eq(read_surface(), new);
    cr_assert(is_still());

    set_json("{'t': 'Old', 'way': 'roll-down'}");
    draw_at(1400 + 300);
    cr_assert_str_eq(read_pixels(0, 0, 100, 15), old_rest);
    cr_assert_str_eq(read_pixels(0, 15, 100, 5), new_top);
    cr_assert_str_neq(new_rest, old_rest);
    cr_assert_str_neq(new_top, old_top);
}

#define TWO_PAGES(attributes) \
    "<screen version='1' " attributes "><page seconds='1'><rule height='fill' level='3'/></page>" \
    "<page seconds='1'><rule height='fill' level='11'/></page></screen>"

Test(motion, each_effect_a_quarter_of_the_way_through_a_page_s_turn)
{
    static const char *const cases[][2] = {
        {"transition='roll-up'", "3333/3333/3333/bbbb"},
        {"transition='roll-down'", "bbbb/3333/3333/3333"},
        {"transition='slide'", "333b/333b/333b/333b"},
        {"transition='slide' direction='rtl'", "b333/b333/b333/b333"},
        {"transition='slide' transition-ms='200'", "33bb/33bb/33bb/33bb"},
        {"transition='slide' transition-ms='0'", "bbbb/bbbb/bbbb/bbbb"},
        {"transition='fade'", "5555/5555/5555/5555"},
        {"transition='none'", "bbbb/bbbb/bbbb/bbbb"},
    };
    resize(4, 4, GLOW_FORMAT_GRAY);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        parse(format_text(TWO_PAGES("%s"), cases[i][0]));
        cr_expect_str_eq(read_surface(), "3333/3333/3333/3333");
        /* No draw saw the page turn, and the second goes back in time. */
        for (const int *time = (const int[]){7100, 1100, 0}; *time; time++) {
            draw_at((uint64_t)*time);
            cr_expect_str_eq(read_surface(), cases[i][1], "%s at %d", cases[i][0], *time);
        }
        draw_at(1400);
        cr_expect_str_eq(read_surface(), "bbbb/bbbb/bbbb/bbbb");
        cr_expect_eq(glow_screen_get_next_change(screen), 2000);
    }
}

Test(motion, on_mono_a_fade_changes_a_growing_share_of_the_pixels)
{
    resize(4, 4, GLOW_FORMAT_MONO);
    parse(SCREEN("<page seconds='1'/><page transition='fade' inverse='true'/>"));
    for (int sixteenths = 0; sixteenths <= 16; sixteenths++) {
        draw_at(1000 + 25 * (uint64_t)sixteenths);
        int sum = 0;
        for (int i = 0; i < 16; i++)
            sum += glow_surface_get_level(surface, i % 4, i / 4);
        cr_expect_eq(sum, 15 * sixteenths);
    }
}

Test(motion, a_row_passes_its_transition_to_its_texts_and_a_page_does_not)
{
    parse(SCREEN(
        "<page transition='fade'><text>{a}</text><row transition='slide'><text>{b}</text></row></page>"));
    draw_at(1000);
    set("a", "new");
    cr_assert(is_still());
    set("b", "new");
    cr_assert_not(is_still());
}

Test(motion, when_a_list_moves_on_even_a_text_that_stays_the_same_rolls)
{
    parse(SCREEN("<text each='l' from='{first}' limit='1' transition='roll-up'>{item}</text>"));
    set_json("{'l': ['On time', 'On time']}");
    const char *still = read_surface();
    glow_screen_set_time(screen, 1000);
    set("first", "1");
    draw_at(1200);
    cr_assert_str_neq(read_surface(), still);
    draw_at(1400);
    cr_assert_str_eq(read_surface(), still);
}

Test(motion, a_newly_selected_page_comes_with_its_transition)
{
    resize(4, 1, GLOW_FORMAT_GRAY);
    parse(SCREEN("<page each='l' selected='{c}' transition='slide'><rule level='{item}'/></page>"));
    set_json("{'l': [3, 5, 7], 'c': 0}");
    glow_screen_set_time(screen, 1000);
    set("c", "2");
    draw_at(1100);
    cr_assert_str_eq(read_surface(), "3337");
}

Test(motion, a_clock_s_transition_starts_on_its_tick_whenever_the_draw_comes)
{
    static const char file[] = SCREEN("<text transition='roll-up'>{now:%S}</text><text>{other}</text>");
    parse(file);
    for (uint64_t time = 100; time <= 5200; time += 100) {
        glow_screen_set_clock(screen, (int64_t)time);
        draw_at(time);
    }
    const char *rolling = read_pixels(0, 0, 100, 14);
    parse(file);
    glow_screen_set_clock(screen, 5200);
    glow_screen_set_time(screen, 5200);
    set("other", "news");
    cr_assert_str_eq(read_pixels(0, 0, 100, 14), rolling);
    cr_assert_lt(glow_screen_get_next_change(screen), 5400);
}

Test(motion, a_text_that_is_set_twice_at_one_moment_leaves_from_what_was_seen)
{
    static const char file[] = SCREEN("<text transition='slide'>{t}</text>");
    const char *frames[2];
    for (int detours = 0; detours < 2; detours++) {
        parse(file);
        set("t", "Seen");
        draw_at(1000);
        if (detours)
            set("t", "Never seen");
        set("t", "Last");
        draw_at(1040);
        frames[detours] = read_surface();
    }
    cr_assert_str_eq(frames[0], frames[1]);
}

Test(motion, what_blinks_is_shown_and_hidden_in_turn_and_keeps_its_room)
{
    parse(SCREEN("<row blink='{ms}' height='1' inverse='true'/><rule level='3'/>"));
    cr_assert(is_still());
    set("ms", "500");
    static const int frames[][3] = {{499, 15, 500}, {500, 0, 1000}, {1000, 15, 1500}, {9999, 0, 10000}};
    for (size_t i = 0; i < sizeof frames / sizeof *frames; i++) {
        draw_at((uint64_t)frames[i][0]);
        cr_expect_str_eq(read_pixels(0, 0, 1, 2), frames[i][1] ? "f/3" : "./3", "at %d", frames[i][0]);
        cr_expect_eq(glow_screen_get_next_change(screen), (uint64_t)frames[i][2]);
    }
    set("ms", "0");
    cr_assert_str_eq(read_pixels(0, 0, 1, 2), "f/3");
    cr_assert(is_still());
}

Test(motion, a_page_on_one_that_is_leaving_no_longer_rules_the_panel)
{
    parse(SCREEN("<page seconds='1'><pages><page sleep='true' contrast='9'/></pages></page>"
                 "<page transition='fade'/>"));
    cr_assert(glow_screen_is_asleep(screen));
    draw_at(1100);
    cr_assert_not(glow_screen_is_asleep(screen));
    cr_assert_eq(glow_screen_get_contrast(screen), -1);
}

Test(motion, a_marquee_starts_when_the_clock_moves_its_list_on_however_late_the_draw)
{
    const char *frames[2];
    for (int skips = 0; skips < 2; skips++) {
        parse(SCREEN("<text each='l' when='item.due > now' limit='1' overflow='marquee'>{item.to}</text>"));
        set_json(
            "{'l': [{'due': 60, 'to': 'Bern'}, {'due': 999, 'to': 'Chur, by way of many a small town'}]}");
        for (uint64_t time = skips ? 62500 : 500; time <= 62500; time += 500) {
            glow_screen_set_clock(screen, (int64_t)time);
            draw_at(time);
        }
        frames[skips] = read_surface();
    }
    cr_assert_str_eq(frames[0], frames[1]);
}

Test(motion, a_transition_is_right_after_more_moments_than_can_be_gone_through)
{
    resize(4, 1, GLOW_FORMAT_GRAY);
    parse(TWO_PAGES("transition='slide'"));
    draw_at(1000000001100);
    cr_assert_str_eq(read_surface(), "333b");
}
