#include "tests/values/fixture.h"

#include <stdlib.h>
#include <time.h>

glowi_store *store;
static glowi_store *old_store;

void open_fixture(void)
{
    setenv("TZ", "UTC0", 1);
    tzset();
    store = glowi_store_create();
    cr_assert(store);
}

void close_fixture(void)
{
    glowi_store_destroy(store);
}

void begin_reload(void)
{
    old_store = store;
    store = glowi_store_create();
}

void end_reload(void)
{
    cr_assert(glowi_store_inherit(store, old_store));
    glowi_store_destroy(old_store);
}

const glowi_repeat *repeat(const glowi_repeat *outer, const char *each, const char *as)
{
    glow_error error = {0};
    const glowi_repeat *list = glowi_repeat_create(store, outer, each, as, outer ? "m" : "n", &error);
    cr_assert(list, "%s", error.message);
    return list;
}

glowi_formula *compile_in(const glowi_repeat *within, const char *text)
{
    glow_error error = {0};
    glowi_formula *formula = glowi_formula_create(store, within, 1);
    glow_status status = glowi_formula_add_text(formula, text, &error);
    cr_assert_eq(status, GLOW_OK, "%s", error.message);
    return formula;
}

glowi_formula *compile(const char *text)
{
    return compile_in(NULL, text);
}

glowi_formula *compile_condition(const char *text)
{
    glowi_formula *formula = glowi_formula_create(store, NULL, 1);
    cr_assert_eq(glowi_formula_add_condition(formula, text, NULL), GLOW_OK, "%s", text);
    return formula;
}

const char *refusal(const char *text)
{
    glow_error error = {0};
    glow_status status = glowi_formula_add_text(glowi_formula_create(store, NULL, 1), text, &error);
    cr_assert(status == GLOW_ERROR_FORMAT || status == GLOW_ERROR_LIMIT, "%s", text);
    return format_text("%s", error.message);
}

const char *try_feed(const char *lines, const char *name)
{
    const char *errors = "";
    for (bool has_ended = false; !has_ended;) {
        glow_error error;
        size_t length = strcspn(lines, "\n");
        has_ended = !*lines;
        if (glowi_store_feed(store, has_ended ? NULL : lines, length, name, &error))
            errors = format_text("%s%s\n", errors, error.message);
        lines += length + (lines[length] != '\0');
    }
    return errors;
}

void feed(const char *lines)
{
    const char *errors = try_feed(lines, NULL);
    cr_assert_str_empty(errors, "%s", errors);
}

const char *show_in(glowi_formula *formula, const glowi_scope *scope)
{
    glowi_result result = {0};
    glowi_store_begin_draw(store, store->time, store->clock);
    cr_assert(glowi_evaluate(formula, scope, &result) & GLOWI_TEXT_CHANGED);
    const char *text = format_text("%s", glowi_string_text(&result.text));
    free(result.text.items);
    return text;
}

const char *show(glowi_formula *formula)
{
    return show_in(formula, NULL);
}

const char *show_items(glowi_formula *formula, const glowi_repeat *list)
{
    const char *all = "";
    for (size_t i = 0; i < glowi_count_items(list, NULL); i++)
        all = format_text("%s%s%s", all, i ? "|" : "", show_in(formula, &(glowi_scope){list, i, NULL}));
    return all;
}

const char *fill(const char *text, const char *lines)
{
    glowi_store_destroy(store);
    store = glowi_store_create();
    glowi_formula *formula = compile(text);
    feed(lines);
    return show(formula);
}

const char *warning(void)
{
    int line;
    const char *text = glowi_store_take_warning(store, &line);
    return text ? text : "";
}

void expect_fills(const char *const cases[][3], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *text = fill(cases[i][0], cases[i][1]);
        cr_expect_str_eq(text, cases[i][2], "%s after '%s' gave '%s'", cases[i][0], cases[i][1], text);
    }
}
