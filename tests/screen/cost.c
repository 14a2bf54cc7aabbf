/* The work and the memory that updates take, counted and not timed. */
#include "lib/screen/screen.h"
#include "lib/screen/values/tree.h"
#include "tests/heap/heap.h"
#include "tests/screen/fixture.h"

#include <stdio.h>

TestSuite(cost, FIXTURE);

static uint64_t count_words(void)
{
    return glow_fonts_get_stats(fonts)->word_hits + glow_fonts_get_stats(fonts)->word_misses;
}

#define MANY_WORDS "a b c d e f g h i j k l m n o p q r s t u v w x y z"

Test(cost, only_a_box_whose_values_changed_is_laid_out_again)
{
    parse(SCREEN("<text>{a}</text><rule/>"));
    uint64_t start = count_words();
    set("a", "word");
    uint64_t one_box = count_words() - start;
    cr_assert_gt(one_box, 0);

    parse(SCREEN("<text>{a}</text><row><text width='fit'>{b}</text><text overflow='marquee'>" MANY_WORDS
                 "</text></row><rule when='c'/>"));
    set("b", "label");
    start = count_words();
    set("a", "word");
    cr_assert_eq(count_words() - start, one_box);
    set("a", "word");
    set("b", "label");
    set("c", "shown");
    draw_at(3000);
    cr_assert_eq(count_words() - start, one_box);
}

static uint64_t count_evaluations(void)
{
    return glowi_screen_store(screen)->evaluation_count;
}

Test(cost, only_what_reads_a_changed_value_is_evaluated)
{
    parse(SCREEN("<row each='l' when='item.on' level='{item.level}'><text>{item.name}</text></row>"
                 "<text bold='{a > 1}'>{b / 2} {now:%H}</text>"));
    set_json("{'l': [{'on': 1, 'name': 'x'}, {'on': 1, 'name': 'y'}], 'a': 1, 'b': 1}");
    uint64_t start = count_evaluations();
    set_json("{'l': [{'on': 1, 'name': 'x'}, {'on': 1, 'name': 'y'}], 'a': 1, 'b': 1, 'unused': 1}");
    draw_at(1000);
    cr_assert_eq(count_evaluations() - start, 0);
    set_json("{'l': [{'on': 1, 'name': 'x'}, {'on': 1, 'name': 'z'}]}");
    cr_assert_eq(count_evaluations() - start, 1);
    set("a", "2");
    cr_assert_eq(count_evaluations() - start, 2);
}

/* Marks every pixel of the canvas with a level that the file never draws, and counts what the draw covers. */
static int count_painted(const char *name, const char *value)
{
    glow_surface_set_clip(screen->canvas, 0, 0, 100, 40);
    glow_surface_fill(screen->canvas, 0, 0, 100, 40, 1);
    set(name, value);
    int count = 0;
    for (int i = 0; i < 100 * 40; i++)
        count += glow_surface_get_level(surface, i % 100, i / 100) != 1;
    return count;
}

Test(cost, only_a_box_that_changed_is_painted)
{
    parse(SCREEN("<row height='5'><rule width='{w}'/><bar value='{a}' width='30'/></row>"
                 "<stack height='10'><bar value='50'/><bar value='{b}' width='20' height='4'/></stack>"
                 "<rule each='l' height='2' inverse='{item == c}'/>"));
    set_json("{'l': [1, 2, 3], 'c': 1}");
    cr_assert_eq(count_painted("unused", "1"), 0);
    cr_assert_eq(count_painted("a", "40"), 30 * 5);
    cr_assert_eq(count_painted("b", "40"), 20 * 4);
    cr_assert_eq(count_painted("c", "3"), 2 * 100 * 2);
    cr_assert_eq(count_painted("w", "9"), 100 * 5);
}

Test(cost, a_long_list_is_evaluated_and_laid_out_no_more_than_a_short_one)
{
    uint64_t work[2][2];
    for (int i = 0; i < 2; i++) {
        parse(SCREEN("<text each='l' selected='90'>word {item}</text>"));
        uint64_t words = count_words(), evaluations = count_evaluations();
        for (int item = 0; item < (i ? 1000 : 100); item++) {
            char name[16];
            snprintf(name, sizeof name, "l.%d", item);
            glow_screen_set(screen, name, name, NULL);
        }
        draw();
        cr_assert_str_eq(list_texts(), "word l.89|word l.90");
        work[i][0] = count_words() - words;
        work[i][1] = count_evaluations() - evaluations;
    }
    cr_assert_arr_eq(work[0], work[1], sizeof work[0]);
}

Test(cost, testing_each_item_of_a_long_list_takes_bounded_memory)
{
    parse(SCREEN("<rule id='a' each='l' when='item > 1' limit='1'/>"));
    for (int item = 0; item < 5000; item++) {
        char name[16];
        snprintf(name, sizeof name, "l.%d", item);
        glow_screen_set(screen, name, item == 4999 ? "2" : "1", NULL);
    }
    long before = heap.bytes;
    draw();
    cr_assert_eq(find_box("a")->item, 4999);
    cr_assert_lt(heap.bytes - before, 300000);
}

Test(cost, updates_allocate_nothing_even_when_every_name_is_new)
{
    parse(SCREEN(
        "<text transition='fade' level='{n / 5}'><b>{n}</b> {now:%S}</text><graph value='{n}' peak='9'/>"
        "<bar each='l' value='{item}'/>"));
    for (int i = 0; i < 1500; i++) {
        char name[16], value[16];
        snprintf(name, sizeof name, "name%d", i);
        snprintf(value, sizeof value, "%d", 10 + i % 60);
        heap.calls = i <= 400 ? 0 : heap.calls;
        glow_screen_set_clock(screen, i * 1000L);
        glow_screen_set_time(screen, (uint64_t)i * 1000);
        glow_screen_set(screen, name, value, NULL);
        glow_screen_set(screen, "l.0", value, NULL);
        set("n", value);
    }
    cr_assert_eq(heap.calls, 0);
}

static const char busy_file[] = SCREEN(
    "<page><row gap='2'><text width='fit' id='a'>{a|none}</text><text><b>{b}</b> {now:%Y&lt;}</text></row>"
    "<stack height='9'><graph value='{g}' when='g' peak='9'/><text each='l' when='item' level='{item / 6}' "
    "blend='xor' lang='de' transition='fade'>{item} {b}</text></stack></page>");

/* What fails is tried again, as a program would at its next frame. */
static void draw_despite_a_failure(const char *path)
{
    glow_error error = {.status = GLOW_ERROR_MEMORY};
    glow_screen_destroy(screen);
    screen = glow_screen_load(fonts, path, &error);
    cr_assert(screen || (screen = glow_screen_load(fonts, path, NULL)));
    glow_screen_set_clock(screen, 200 * 86400000LL);
    uint64_t time = 0;
    for (const char *const *name = (const char *[]){"l.0", "a", "b", "g", NULL}; *name; name++) {
        glow_screen_set_time(screen, time += 100);
        cr_assert(!glow_screen_set(screen, *name, "42", &error) ||
                  !glow_screen_set(screen, *name, "42", NULL));
        cr_assert(!glow_screen_draw(screen, surface, &error) || !glow_screen_draw(screen, surface, NULL));
    }
    cr_assert(!glow_screen_reload(screen, &error) || !glow_screen_reload(screen, NULL));
    cr_assert(!glow_screen_draw(screen, surface, &error) || !glow_screen_draw(screen, surface, NULL));
    cr_assert_eq(error.status, GLOW_ERROR_MEMORY, "%s", error.message);
}

Test(cost, any_allocation_may_fail_and_nothing_is_lost)
{
    const char *path = scratch_file("screen.xml", busy_file, strlen(busy_file));
    draw_despite_a_failure(path);
    glow_surface *expected = surface;
    surface = glow_surface_create(100, 40, GLOW_FORMAT_GRAY, NULL);
    heap.calls = 0;
    draw_despite_a_failure(path);
    for (size_t total = heap.calls, call = 1; call <= total; call++) {
        heap.calls = 0;
        heap.failing_call = call;
        draw_despite_a_failure(path);
        heap.failing_call = 0;
        cr_assert(is_same_surface(surface, expected), "call %d", (int)call);
    }
    glow_surface_destroy(expected);
}
