/* The store: lists, what it keeps, and what a draw costs. */
#include "tests/heap/heap.h"
#include "tests/support/random.h"
#include "tests/values/fixture.h"

#include <stdio.h>
#include <stdlib.h>

TestSuite(store, FIXTURE);

static void set(const char *name, const char *text)
{
    cr_assert_eq(glowi_store_set(store, name, text, NULL), GLOW_OK, "%s", name);
}

Test(store, a_repeat_names_its_item_and_its_index)
{
    const glowi_repeat *trains = repeat(NULL, "trains", "train"),
                       *stops = repeat(trains, "train.via", "stop");
    glowi_formula *row = compile_in(trains, "{n}:{train.to|?}{if(n == cursor, '*')}{trainer}"),
                  *cell = compile_in(stops, "{n}.{m} {stop} of {count(train.via)} to {train.to}");
    feed("{\"cursor\": 1, \"trains\": [{\"to\": \"A\"}, {\"to\": \"B\", \"via\": [\"x\", \"y\"]}, null]}");
    cr_assert_str_eq(show_items(row, trains), "0:A|1:B*|2:?");
    glowi_scope train = {trains, 1, NULL};
    cr_assert_eq(glowi_count_items(stops, &train), 2);
    cr_assert_str_eq(show_in(cell, &(glowi_scope){stops, 1, &train}), "1.1 y of 2 to B");
    feed("{\"trains\": [{\"to\": \"C\"}]}\ntrains.1.to=D");
    cr_assert_str_eq(show_items(row, trains), "0:C|1:D*");
    set("trains.999999.to", "Far");
    cr_assert_eq(glowi_count_items(trains, NULL), 2);
    set("trains.1", NULL);
    cr_assert_str_eq(show_items(row, trains), "0:C");
}

Test(store, a_text_is_split_into_items)
{
    static const char *const cases[][2] = {
        {"l=Play; Next track;;Stop;", "Play|Next track||Stop"},
        {"l=1 2,3", "1|2|3"},
        {"l=Olten, Bern", "Olten, Bern"},
        {"l=21 °C", "21 °C"},
        {"l=", ""},
        {"{\"l\": [\"a;b\", \"c\"]}", "a;b|c"},
    };
    const glowi_repeat *list = repeat(NULL, "l", NULL);
    glowi_formula *item = compile_in(list, "{item}");
    for (size_t i = 0; i < GLOWI_COUNT(cases); i++) {
        feed(cases[i][0]);
        cr_expect_str_eq(show_items(item, list), cases[i][1], "%s", cases[i][0]);
    }
}

Test(store, a_reload_keeps_the_last_256_small_unused_values)
{
    static char large[601];
    memset(large, 'x', sizeof large - 1);
    for (int i = 0; i < 300; i++)
        set(format_text("n%d.v", i), "1");
    for (int i = 0; i < 300; i++)
        set("large", large);
    begin_reload();
    end_reload();
    set("newest", "a;b");
    begin_reload();
    glowi_formula *formula = compile("{n44.v|-} {n45.v} {n299.v} {large|-} {count(newest)}");
    end_reload();
    cr_assert_not(glowi_store_has_news(store));
    cr_assert_str_eq(show(formula), "- 1 1 - 2");
}

Test(store, only_what_reads_a_changed_value_is_evaluated)
{
    const glowi_repeat *list = repeat(NULL, "l", NULL);
    glowi_formula *formula = compile_in(list, "{item.a + k}");
    glowi_result results[3] = {0};
    static const struct {
        const char *lines;
        unsigned evaluations;
    } steps[] = {
        {"k=1\n{\"l\": [{\"a\": 1}, {\"a\": 2}, {\"a\": 3}]}", 3},
        {"k=2\nk=1\nother=1\nl.0.b=1", 0},
        {"{\"l\": [{\"a\": 1}, {\"a\": 5}, {\"a\": 3}]}", 1},
        {"{\"l\": [{\"a\": 1}, {\"a\": 5}, {\"a\": 3}]}", 0},
        {"{\"l.2.a\": null}", 1},
        {"k=2", 3},
    };
    for (size_t step = 0; step < GLOWI_COUNT(steps); step++) {
        feed(steps[step].lines);
        cr_expect_eq(glowi_store_has_news(store), steps[step].evaluations > 0, "%s", steps[step].lines);
        glowi_store_begin_draw(store, step, 0);
        store->evaluation_count = 0;
        for (size_t i = 0; i < 3; i++)
            glowi_evaluate(formula, &(glowi_scope){list, i, NULL}, &results[i]);
        cr_expect_eq(store->evaluation_count, steps[step].evaluations, "%s", steps[step].lines);
    }
    for (size_t i = 0; i < 3; i++)
        free(results[i].text.items);
}

Test(store, new_names_take_no_more_memory_and_a_steady_list_allocates_nothing)
{
    compile_in(repeat(NULL, "l", NULL), "{item.a}");
    long settled = 0;
    for (int i = 1000; i < 9000; i++) {
        char json[128];
        sprintf(json, "{\"n%d\": {\"x\": [%d]}, \"l.0.k%d\": 1, \"e%d\": [], \"l.1.a\": %d}", i, i, i, i, i);
        cr_assert_eq(glowi_store_set_json(store, json, GLOW_NUL_TERMINATED, NULL, NULL), GLOW_OK);
        settled = i == 2000 ? heap.bytes : settled;
    }
    cr_assert_leq(heap.bytes, settled + 1024);
    for (int i = 0; i < 3; i++) {
        heap.calls = 0;
        glowi_store_set_json(store, "{\"l\": [{\"a\": 1, \"b\": 2}, {\"a\": 3}]}", GLOW_NUL_TERMINATED, NULL,
                             NULL);
    }
    cr_assert_eq(heap.calls, 0);
}

Test(store, a_long_list_is_whole_though_its_text_would_be_too_long)
{
    static char json[20000 * sizeof "19999,"] = "[";
    for (int i = 0, used = 1; i < 20000; i++)
        used += sprintf(json + used, "%d%c", i, i < 19999 ? ',' : ']');
    const glowi_repeat *list = repeat(NULL, "items", NULL);
    glowi_formula *item = compile_in(list, "{item} of {count(items)}");
    compile("{shown}");
    feed(json);
    cr_assert_str_eq(show_in(item, &(glowi_scope){list, 19999, NULL}), "19999 of 20000");
    expect_contains(try_feed(json, "shown"), "the value of 'shown' is over the limit");
}

Test(store, lists_are_refused_past_their_room_and_have_it_again_when_unset)
{
    static char text[GLOW_MAX_VALUE_BYTES + 1];
    memset(text, 'x', sizeof text - 1);
    compile_in(repeat(NULL, "l", NULL), "{item}");
    for (int i = 0; i < GLOW_MAX_LIST_BYTES / GLOW_MAX_VALUE_BYTES; i++)
        set(format_text("l.%d", i), text);
    expect_contains(try_feed("l.999=x", NULL), "16 MiB");
    set("l", NULL);
    set("l.999", "x");
}

Test(store, a_kept_result_equals_a_fresh_one)
{
    static const char *const lines[] = {
        "a=1", "a=2",     "a=",        "l=1;2;3",     "l.1=9",           "{\"l\": [4, {\"x\": 5}]}",
        "l=",  "l.1.x=6", "l.2.x.y=7", "{\"l\": []}", "{\"l.1\": null}", "{\"l\": null, \"a\": 1}"};
    uint64_t seed = 7, time = 0;
    const glowi_repeat *list = repeat(NULL, "l", NULL);
    glowi_formula *formula = compile_in(list, "{item}/{item.x + a}/{count(l)}/{age(a) >= 2}/{l.2}");
    glowi_scope scope = {list, 1, NULL};
    glowi_result kept = {0};
    for (int i = 0; i < 3000; i++) {
        feed(lines[random_between(&seed, 0, (int)GLOWI_COUNT(lines) - 1)]);
        if (random_between(&seed, 0, 2) == 0)
            continue;
        time += (uint64_t)random_between(&seed, 0, 900);
        bool is_due = glowi_store_has_news(store) || time >= kept.next_change;
        glowi_store_begin_draw(store, time, 0);
        cr_assert(!glowi_evaluate(formula, &scope, &kept) || is_due, "step %d", i);
        cr_assert_str_eq(glowi_string_text(&kept.text), show_in(formula, &scope), "step %d", i);
    }
    free(kept.text.items);
}

static bool load_and_fill(glowi_store *own, glowi_result *result)
{
    const glowi_repeat *list = own ? glowi_repeat_create(own, NULL, "l", NULL, "n", NULL) : NULL;
    glowi_formula *formula = list ? glowi_formula_create(own, list, 1) : NULL;
    if (!formula ||
        glowi_formula_add_text(formula, "{item.a * 2:d|-} {format(b, '.1f')} {count(s)}{'!'}", NULL))
        return false;
    glowi_formula_keep_history(formula);
    return glowi_store_inherit(own, store) && !glowi_store_feed(own, "{\"s\": \"x;y\",", 12, NULL, NULL) &&
           !glowi_store_feed(own, "\"l\": [{\"a\": 2}]}", GLOW_NUL_TERMINATED, NULL, NULL) &&
           !(glowi_evaluate(formula, &(glowi_scope){list, 0, NULL}, result) & GLOWI_NO_MEMORY);
}

Test(store, any_allocation_may_fail)
{
    feed("b=3\nl.0.a=1");
    for (size_t failing = 1, calls = 1; failing <= calls + 1; failing++) {
        long before = heap.bytes;
        glowi_result result = {0};
        heap.calls = 0;
        heap.failing_call = failing;
        glowi_store *own = glowi_store_create();
        bool is_done = load_and_fill(own, &result);
        heap.failing_call = 0;
        calls = heap.calls;
        cr_assert_eq(is_done, failing > calls, "call %d", (int)failing);
        cr_assert(!is_done || strcmp(result.text.items, "4 3.0 2!") == 0);
        free(result.text.items);
        glowi_store_destroy(own);
        cr_assert_eq(heap.bytes, before);
    }
}
