/* Expressions: what they give, when they change, and how a mistake is reported. */
#include "tests/values/fixture.h"

#include <stdlib.h>

TestSuite(expressions, FIXTURE);

Test(expressions, a_lone_word_is_a_name)
{
    static const char *const cases[][3] = {
        {"{5}{not}{a-b}{-1}{ true }", "5=a\nnot=b\na-b=c\n-1=d\ntrue=e", "abcde"},
        {"{(5)} {a - b} {-a * 2} {- a}", "5=x\na=7\nb=2", "5 5 -14 -7"},
    };
    expect_fills(cases, GLOWI_COUNT(cases));
    glowi_formula *condition = compile_condition("now");
    cr_assert_str_empty(show(condition));
    feed("now=1");
    cr_assert_str_eq(show(condition), "1");
}

Test(expressions, operators_bind_in_order)
{
    static const char *const cases[][3] = {
        {"{1 + 2 * 3} {(1 + 2) * 3} {8 - 2 - 1} {8 / 2 / 2} {2 * 7 % 4} {-1 % 5}", "", "7 9 5 2 2 4"},
        {"{1 + 1 == 2} {not 1 > 2} {not a and b|no} {a or b and c|no} {1e+2 + .5}", "a=1",
         "true true no 1 100.5"},
        {"{a or 'none'} {b or a or 3} {b and c}", "b=0\nc=x", "none 0 x"},
        {"{0.1 + 0.2} {1 / 3} {1 / 100000} {0 * -1}", "", "0.3 0.333333333333333 0.00001 0"},
    };
    expect_fills(cases, GLOWI_COUNT(cases));
}

Test(expressions, numbers_compare_as_numbers_and_the_rest_as_text)
{
    static const char *const cases[][3] = {
        {"{a > b|no} {a == 10.0} {a >= 10} {a <= 10} {a != b} {b < a}", "a=10\nb=9",
         "true true true true true true"},
        {"{a > b|no} {a == 'x10'} {c == ''} {c > 70|no}", "a=x10\nb=x9", "no true true no"},
        {"{t > 70} {a > b} {c == d|no} {e == f|no}",
         "t=100 °C\na=10:00\nb=9:59\nc=4a\nd=4b\ne=10.0.0.1\nf=10.0.0.2", "true true no no"},
        {"{a == true} {b == false} {not c|no}", "{\"a\": true, \"b\": false, \"c\": 0}", "true true no"},
    };
    expect_fills(cases, GLOWI_COUNT(cases));
}

Test(expressions, without_an_answer_the_default_shows)
{
    static const char *const cases[][3] = {
        {"{a + 1|-} {b * 2|-} {1 / 0|-} {1 % 0|-} {1e300 * 1e300|-} {min(a, 1)|-} {abs(b)|-} {age(a)|-}",
         "b=high", "- - - - - - - -"},
    };
    expect_fills(cases, GLOWI_COUNT(cases));
    cr_assert_str_eq(fill("{a * 2|-}", "a=0,75"), "-");
    expect_contains(warning(), "'0,75' is no number, because of its comma");
}

Test(expressions, milliseconds_beside_the_clock_are_reported)
{
    fill("{a - now} {b - 1} {c - now}", "a=1772607069\nb=1772607069000");
    cr_assert_str_empty(warning());
    static const char *const texts[] = {"{(a - now) / 60}", "{now > a}"};
    for (size_t i = 0; i < GLOWI_COUNT(texts); i++) {
        fill(texts[i], "a=1772607069000");
        expect_contains(warning(), "1772607069000 looks like milliseconds");
    }
}

Test(expressions, functions)
{
    static const char *const cases[][3] = {
        {"{if(a, 'x', 'y')}{if(b, 'x', 'y')}{if(b, 'x')|-}{if(a > 1, 'a:b|c}', \"it's\")}", "a=0", "xy-it's"},
        {"{min(a, 3, 5)} {max(a, 3)} {abs(-a)} {max(l)} {min(l)}", "a=4\nl=3;9;nan;2;", "3 4 4 9 2"},
        {"{round(2.6)} {round(-2.6)} {round(2.5)} {round(1.26, 1)} {round(1234, -2)}", "", "3 -3 2 1.3 1200"},
        {"{count(a)} {count(b)} {count(c)} {count(d)}", "{\"a\": [{}, null, 3], \"b\": []}\nd=1;2;",
         "3 0 0 2"},
        {"{format(a, '.1f')} {format(t, '%H') >= 23} {format(b, 'd')|-}", "a=2\nt=82800", "2.0 true -"},
    };
    expect_fills(cases, GLOWI_COUNT(cases));
}

Test(expressions, a_value_is_never_an_expression_or_a_format)
{
    static const char *const cases[][3] = {
        {"{a} {a + 0|-} {if(a, a)} {a:d}", "a=1 + 1", "1 + 1 - 1 + 1 1 + 1"},
        {"{a:%H} {format(a, '%H')} {b or c}", "a=%n%Y\nb={c}\nc=leaked", "%n%Y %n%Y {c}"},
    };
    expect_fills(cases, GLOWI_COUNT(cases));
    expect_contains(refusal("{format(now, f)}"), "the format must be text in quotes");

    glowi_formula *markup = compile("{if(a, a, '<')}{a:<>3d}{b:<>3d}");
    cr_assert_eq(glowi_formula_add_tag(markup, "<b>", NULL), GLOW_OK);
    feed("a=<i>\nb=1");
    cr_assert_str_eq(show(markup), "&#60;i&#62;&#60;i&#62;&#60;&#60;1<b>");
}

Test(expressions, a_mistake_names_its_cause_and_the_nearest_word)
{
    static const char *const cases[][2] = {
        {"{rond(a)}", "in 'rond(a)': there is no function 'rond'; did you mean 'round'?"},
        {"{len(a)}", "did you mean 'count'?"},
        {"{system('ls')}", "use if, min, max"},
        {"{a adn b}", "expected an operator, not 'adn'; did you mean 'and'?"},
        {"{a AND b}", "did you mean 'and'?"},
        {"{a = 1}", "did you mean '=='?"},
        {"{a && b}", "did you mean 'and'?"},
        {"{a || b}", "did you mean 'or'?"},
        {"{!a}", "did you mean 'not'?"},
        {"{a ? b : c}", "if(test, then, else)"},
        {"{a+1}", "put spaces around '+'"},
        {"{home/attic}", "write it as '_'"},
        {"{a -1}", "put spaces around '-'"},
        {"{a +}", "expected a name, a number or 'text' at the end"},
        {"{(a}", "expected an operator or ')' at the end"},
        {"{a)}", "expected an operator, not ')'"},
        {"{a == 'b}", "no closing quote"},
        {"{1 < a < 3}", "join them with 'and'"},
        {"{if(a)}", "if() is used as in"},
        {"{abs()}", "abs() is used as in"},
        {"{age(a + 1)}", "age() is used as in age(cpu)"},
        {"{}", "'' is not a value's name"},
        {"{a:byts}", "did you mean 'bytes'?"},
        {"{a:.1d}", "unknown format '.1d'"},
        {"{a:999d}", "at most 64 wide"},
        {"{a:%.1f}", "a number's format has no % before it"},
        {"{format(a, 'spam')}", "did you mean 'span'?"},
    };
    for (size_t i = 0; i < GLOWI_COUNT(cases); i++)
        expect_contains(refusal(cases[i][0]), cases[i][1]);
}

static const char *nest(const char *before, int depth, const char *after)
{
    const char *text = "1";
    for (int i = 0; i < depth; i++)
        text = format_text("%s%s%s", before, text, after);
    return format_text("{%s}", text);
}

Test(expressions, length_and_depth_are_taken_up_to_their_limits)
{
    static const char *const forms[][2] = {{"(", ")"}, {"abs(", ")"}, {"- ", ""}, {"(0 + 1 * ", ")"}};
    for (size_t i = 0; i < GLOWI_COUNT(forms); i++) {
        cr_expect_str_eq(fill(nest(forms[i][0], GLOW_MAX_EXPRESSION_DEPTH, forms[i][1]), ""), "1");
        expect_contains(refusal(nest(forms[i][0], GLOW_MAX_EXPRESSION_DEPTH + 1, forms[i][1])),
                        "nested over the limit of 32");
    }
    cr_assert_str_eq(fill(nest("", 255, " + 1"), ""), "256");
    cr_assert_str_eq(fill(format_text("{%1024s}", "a"), "a=1"), "1");
    expect_contains(refusal(format_text("{%1025s}", "a")), "over the limit of 1024 bytes");
}

/* "TEXT@NEXT" for each time at which the formula asks to be drawn, from 0. The clock starts at 22:58:30.250.
 */
static const char *follow(glowi_formula *formula, int steps)
{
    glowi_result result = {0};
    const char *all = "";
    for (uint64_t time = 0; steps-- > 0 && time != UINT64_MAX; time = result.next_change) {
        glowi_store_begin_draw(store, time, (int64_t)time + 82710250);
        glowi_evaluate(formula, NULL, &result);
        all = format_text("%s%s@%lu ", all, glowi_string_text(&result.text), (unsigned long)time);
    }
    free(result.text.items);
    return all;
}

Test(expressions, the_clock_and_ages_say_when_they_next_change)
{
    glowi_formula *hour = compile("{format(now, '%H') >= 23}"), *seconds = compile("{now % 60}"),
                  *age = compile("{age(a):span}"), *stale = compile_condition("age(a) > 30"),
                  *fresh = compile_condition("2.5 > age(a)"), *still = compile("{a}{age(b)}");
    feed("a=1");
    cr_expect_str_eq(follow(hour, 3), "@0 @29750 true@89750 ");
    cr_expect_str_eq(follow(seconds, 3), "30@0 31@750 32@1750 ");
    cr_expect_str_eq(follow(age, 3), "0s@0 1s@1000 2s@2000 ");
    cr_expect_str_eq(follow(stale, 9), "@0 @30000 true@31000 ");
    cr_expect_str_eq(follow(fresh, 9), "true@0 @3000 ");
    cr_expect_str_eq(follow(still, 9), "1@0 ");
}

Test(expressions, a_name_tells_of_any_change_and_a_test_only_while_it_holds)
{
    glowi_formula *name = compile_condition("t"), *test = compile_condition("t > 70");
    static const struct {
        const char *line;
        bool holds;
    } steps[] = {{"t=20", false}, {"t=80", true}, {"t=81", true}, {"t=", false}};
    glowi_result of_name = {0}, of_test = {0};
    for (size_t time = 0; time < GLOWI_COUNT(steps); time++) {
        feed(steps[time].line);
        glowi_store_begin_draw(store, time, 0);
        glowi_evaluate(name, NULL, &of_name);
        glowi_evaluate(test, NULL, &of_test);
        cr_expect_eq(of_name.change_time, time);
        cr_expect_eq(of_test.change_time, steps[time].holds ? time : UINT64_MAX);
    }
    free(of_name.text.items);
    free(of_test.text.items);
}

Test(expressions, an_age_starts_again_with_the_same_text_and_with_a_member)
{
    glowi_formula *ages = compile("{age(a)|-} {age(b)|-}");
    feed("a=1\nb.c=1");
    glowi_store_begin_draw(store, 1000, 0);
    glowi_store_begin_draw(store, 5999, 0);
    cr_assert_str_eq(show(ages), "4 4");
    feed("a=1");
    cr_assert(glowi_store_has_news(store));
    cr_assert_str_eq(show(ages), "0 4");
    feed("{\"a\": null, \"b\": {\"d\": 2}}");
    cr_assert_str_eq(show(ages), "- 0");
}
