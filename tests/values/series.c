/* The numbers that bars and graphs get. */
#include "tests/values/fixture.h"

#include <math.h>
#include <stdlib.h>

TestSuite(series, FIXTURE);

static glowi_formula *graph(const glowi_repeat *within, const char *text)
{
    glowi_formula *formula = compile_in(within, text);
    glowi_formula_keep_history(formula);
    return formula;
}

/* "bars" or "history", and the numbers. */
static const char *plot(glowi_formula *formula, const glowi_scope *scope)
{
    glowi_result result = {0};
    glowi_series series = {0};
    glowi_evaluate(formula, scope, &result);
    cr_assert(glowi_read_series(formula, scope, &result, 4, &series));
    const char *all = series.is_history ? "history" : "bars";
    for (size_t i = 0; i < series.numbers.count; i++)
        all = isnan(series.numbers.items[i]) ? format_text("%s _", all)
                                             : format_text("%s %g", all, series.numbers.items[i]);
    free(series.numbers.items);
    free(result.text.items);
    return all;
}

Test(series, lists_and_histories)
{
    static const char *const cases[][3] = {
        {"{t}", "{\"t\": [18, 21, 24, null]}", "bars 18 21 24 _"},
        {"{t}", "{\"t\": [null, 1, NaN, \"2\"]}", "bars _ 1 _ 2"},
        {"{t}", "t=10;40;90;60;", "bars 10 40 90 60"},
        {"{t}", "t=10;;nan; 60", "bars 10 _ _ 60"},
        {"{t}", "t=10,40,,90%,", "bars 10 40 90"},
        {"{t}", "t=21,5", "bars 21 5"},
        {"{t}", "t=0:30 1:30", "bars 30 90"},
        {"{t} {u}", "t=1\nu=2", "bars 1 2"},
        {"{t|5}", "", "bars 5"},
        {"{t}", "t=1\nt=1\nt=high\nt=40 - high\nt=2 °C\nt=1:00", "history 1 40 2 60"},
        {"{t / 1000}", "t=1000\nt=2500", "history 1 2.5"},
        {"{a + b}", "{\"a\": 1, \"b\": 10}\n{\"b\": 20, \"a\": 2}", "history 11 22"},
        {"{b + a}", "a=1\nb=10\na=2\nb=20\na=3\nb=30", "history 11 22 33"},
        {"{a / b}", "a=1\na=4\nb=2\na=6\na=8\nb=4", "history _ 2 3 2"},
    };
    for (size_t i = 0; i < GLOWI_COUNT(cases); i++) {
        close_fixture();
        open_fixture();
        glowi_formula *formula = graph(NULL, cases[i][0]);
        feed(cases[i][1]);
        const char *plotted = plot(formula, NULL);
        cr_expect_str_eq(plotted, cases[i][2], "%s gave %s", cases[i][1], plotted);
        cr_expect_str_empty(warning());
    }
}

Test(series, an_item_keeps_its_history_over_new_lists_and_a_reload)
{
    const glowi_repeat *cores = repeat(NULL, "cores", "core");
    graph(cores, "{core.load}");
    feed("{\"cores\": [{\"load\": 1}, {\"load\": 2}]}\n{\"cores\": [{\"load\": 3}, {\"load\": 4}]}");
    begin_reload();
    cores = repeat(NULL, "cores", "c");
    glowi_formula *formula = graph(cores, "{c.load * 10}");
    end_reload();
    cr_assert_str_eq(plot(formula, &(glowi_scope){cores, 1, NULL}), "history 20 40");
}

Test(series, the_clock_is_a_number_of_seconds)
{
    glowi_formula *bar = compile("{now}");
    glowi_formula_give_numbers(bar);
    glowi_store_begin_draw(store, 0, 1772606469500);
    cr_assert_str_eq(show(bar), "1772606469");
}

Test(series, a_decimal_comma_is_reported)
{
    glowi_formula *history = graph(NULL, "{v}"), *bar = compile("{v}");
    feed("v=20\nv=21,5");
    cr_assert_str_eq(plot(history, NULL), "history 20");
    expect_contains(warning(), "'21,5' is no number, because of its comma");

    glowi_result result = {0};
    glowi_evaluate(bar, NULL, &result);
    cr_assert(isnan(glowi_read_quantity(bar, &result)));
    expect_contains(warning(), "comma");
    feed("v=1:30");
    glowi_evaluate(bar, NULL, &result);
    cr_assert_eq(glowi_read_quantity(bar, &result), 90);
    free(result.text.items);

    glow_error error;
    cr_assert_eq(glowi_check_quantity("max", "1,000", false, &error), GLOW_ERROR_FORMAT);
    expect_contains(error.message, "max cannot be '1,000', because of its comma");
    cr_assert_eq(glowi_check_quantity("value", "1,2,3", true, NULL), GLOW_OK);
}
