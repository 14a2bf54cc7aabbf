/* Lines and JSON, as programs print them. */
#include "tests/values/fixture.h"

#include <stdlib.h>

TestSuite(feed, FIXTURE);

Test(feed, json_numbers_are_written_out)
{
    static const char *const cases[][3] = {
        {"{a} {b} {c} {d} {e}", "{\"a\": 0.00001, \"b\": 21.50, \"c\": 1e3, \"d\": -0.0, \"e\": -1.25e-7}",
         "0.00001 21.5 1000 0 -0.000000125"},
        {"{a} {b} {c} {d}",
         "{\"a\": 18446744073709551615, \"b\": -9223372036854775808, \"c\": 100000000000000000000, "
         "\"d\": -9223372036854775809}",
         "18446744073709551615 -9223372036854775808 1e+20 -9.22337203685478e+18"},
    };
    expect_fills(cases, GLOWI_COUNT(cases));
}

Test(feed, what_is_not_finite_is_unset_and_the_rest_counts)
{
    static const char *const words[] = {"NaN",       "nan", "-nan", "Infinity",
                                        "-Infinity", "inf", "-inf", "1e999"};
    for (size_t i = 0; i < GLOWI_COUNT(words); i++)
        cr_expect_str_eq(
            fill("{t|-} {h} {l} {s}", format_text("t=1\n{\"t\":%s,\"h\":40,\"l\":[1,%s],\"s\":\"%s\"}",
                                                  words[i], words[i], words[i])),
            format_text("- 40 1, - %s", words[i]));
}

Test(feed, keys_become_names)
{
    static const char *const cases[][3] = {
        {"{Core_0} {home_attic.t} {_id}", "{\"Core 0\": 1, \"home/attic\": {\"t\": 2}, \"@id\": 3}", "1 2 3"},
        {"{home_attic} {a_b}", "home/attic=21.5\na:b=c=d", "21.5 c=d"},
        {"{café}{cafe\xCC\x81} {Zu\xCC\x88rich}", "{\"cafe\\u0301\": 1}\nZürich=2", "11 2"},
        {"{é}", "{\"é\": \"東京 😀\"}", "東京 😀"},
        {"{items} {items.1} {count(items)}", "[4, 5]", "4, 5 5 2"},
        {"{items.0.a} {via|-}", "[{\"a\": \"]\\\"[\"}]\n{\"via\": [\"Olten\", null]}", "]\"[ -"},
    };
    expect_fills(cases, GLOWI_COUNT(cases));
}

/* As lm-sensors prints it. */
#define SENSORS \
    "{\n   \"coretemp-isa-0000\":{\n      \"Adapter\": \"ISA adapter\",\n      \"Core 0\":{\n" \
    "         \"temp2_input\": 41.000\n      },\n      \"fans\": [\n         {\"rpm\": 900}\n      ]\n   " \
    "}\n}\n"

Test(feed, json_over_several_lines_is_one_record)
{
    static const char *const cases[][3] = {
        {"{coretemp-isa-0000.Core_0.temp2_input} {rpm|-} {b}", SENSORS SENSORS "b=1", "41 - 1"},
        {"{items.1.a} {a|-}", "[\n{\"a\": 1},\n\n{\n\"a\":\n\"x=y\"\n}\n]", "x=y -"},
    };
    expect_fills(cases, GLOWI_COUNT(cases));
    glowi_formula *formula = compile("{c|-}");
    cr_assert_eq(glowi_store_feed(store, "{\"c\": 1,", GLOW_NUL_TERMINATED, NULL, NULL), GLOW_OK);
    cr_assert_str_eq(show(formula), "-");
    begin_reload();
    formula = compile("{c|-}");
    end_reload();
    feed("\"d\": 2}");
    cr_assert_str_eq(show(formula), "1");
}

Test(feed, a_bad_record_changes_nothing_and_the_feed_goes_on)
{
    static const char *const cases[][2] = {
        {"{\"a\": 1,}", "bad JSON at column 9"},
        {"{\"a\": 1} x", "bad JSON at column 10"},
        {"{'a': 1}", "column 2: expected double quotes"},
        {"{\"a\": 007}", "column 7"},
        {"{\"a\": 1e}", "column 7"},
        {"{\"a\": 1-2}", "column 7"},
        {"{\"a\": 1 /* 2 */}", "column 9"},
        {"{\"a\": 1 \"c\": 2}", "column 9"},
        {"{\"a\": [1}}", "column 9"},
        {"{a: 1}", "bad JSON at column 2"},
        {"{\"a\": \"x\\u0000\"}", "a value cannot hold \\u0000"},
        {"{\"a\": \"caf\xE9\"}", "column 11: expected text in UTF-8"},
        {"{\"a\": \"cut sho", "bad JSON"},
        {"{\"a\": 1,", "the record that starts '{\"a\": 1,' is never closed"},
        {"{\"a\": [1, 2", "is never closed"},
        {"{\n  \"x\": oops,\n  \"y\": [\n    {\"a\": 1}\n  ]\n}", "line 2 of the record, column 8"},
        {"[WARN] low battery", "bad JSON"},
        {"a = 1", "'a ' is not a value's name"},
        {"21.5", "--name NAME"},
    };
    glowi_formula *formula = compile("{a|-}{b}");
    for (size_t i = 0; i < GLOWI_COUNT(cases); i++) {
        for (int as_json = 0; as_json < 2; as_json++) {
            const char *next = format_text(as_json ? "{\"b\": %d}" : "b=%d", (int)i + as_json * 100);
            const char *errors = try_feed(format_text("%s\n%s", cases[i][0], next), NULL);
            expect_contains(errors, cases[i][1]);
            cr_expect_str_eq(strchr(errors, '\n'), "\n", "%s", errors);
            cr_expect_str_eq(show(formula), format_text("-%d", (int)i + as_json * 100), "%s", cases[i][0]);
        }
    }
    expect_contains(try_feed("{\"a\": 1", NULL), "is never closed");
}

Test(feed, a_line_with_no_name_goes_to_the_given_one)
{
    static const char *const cases[][2] = {
        {"21.5", "21.5/"},
        {"10;40;90;", "10;40;90;/"},
        {"nan", "/"},
        {"\n", "/"},
        {"E = mc2", "E = mc2/"},
        {"[1, 2]", "1, 2/"},
        {"{odd}", "{odd}/"},
        {"[Live] Encore", "[Live] Encore/"},
        {"[12:00] Up", "[12:00] Up/"},
        {"b=1", "old/1"},
        {"/find?a=b", "/find?a=b/"},
        {"{\"b\": 2}", "old/2"},
    };
    glowi_formula *formula = compile("{v}/{b}");
    for (size_t i = 0; i < GLOWI_COUNT(cases); i++) {
        feed("v=old\nb=");
        cr_expect_str_empty(try_feed(cases[i][0], "v"), "%s", cases[i][0]);
        cr_expect_str_eq(show(formula), cases[i][1], "%s", cases[i][0]);
    }
    expect_contains(try_feed("[1 of 3\nNext song", "v"), "is never closed");
    cr_assert_str_eq(show(formula), "Next song/2");
}

Test(feed, records_are_taken_up_to_their_limits)
{
    static char text[GLOW_MAX_JSON_BYTES + 2];
    glowi_formula *formula = compile("{a}");
    memset(text, '[', GLOW_MAX_JSON_DEPTH + 1);
    memset(text + GLOW_MAX_JSON_DEPTH + 1, ']', GLOW_MAX_JSON_DEPTH);
    feed(text + 1);
    expect_contains(try_feed(text, NULL), "nested over the limit of 512");

    memset(text, ' ', GLOW_MAX_JSON_BYTES);
    const char *half = text + GLOW_MAX_JSON_BYTES / 2;
    cr_assert_str_eq(try_feed(format_text("{\n%s\n%s\"l\": [\n{\"a\": 1}\n]}\nb=1", half, half), NULL),
                     "the JSON record is over the limit of 1048576 bytes\n");
    expect_contains(try_feed(format_text("{\"a\": 1, \"b\": \"%.65537s\"}", text), NULL),
                    "the value of 'b' is over");
    cr_assert_str_empty(show(formula));
    feed(format_text("{\"a\": 2%s}", text + strlen("{\"a\": 2}")));
    cr_assert_str_eq(show(formula), "2");
}

static void note_value(void *context, const char *name, const char *value)
{
    const char **all = context;
    *all = format_text("%s%s=%s ", *all, name, value ? value : "(unset)");
}

Test(feed, a_watcher_sees_every_name_once)
{
    const char *all = "";
    store->watcher = note_value;
    store->watcher_context = &all;
    feed("a/b=1\n{\"c d\": {\"e\": [2, 3]}, \"f\": null, \"g\": [{\"h\": true}]}");
    cr_assert_str_eq(all, "a_b=1 c_d.e.0=2 c_d.e.1=3 c_d.e=2, 3 f=(unset) g.0.h=true ");
}
