/* The lines of a feed. A bad one must change nothing, and a reload must keep what is shown. */
#include "lib/screen/values/tree.h"
#include "tests/fuzz/stage.h"

#include <string.h>

typedef struct file {
    glowi_store *store;
    glowi_formula *formula;
    glowi_scope outer, inner;
} file;

static void load(file *into)
{
    into->store = glowi_store_create();
    require(into->store);
    into->outer = (glowi_scope){glowi_repeat_create(into->store, NULL, "a", "e", NULL, NULL), 1, NULL};
    into->inner = (glowi_scope){glowi_repeat_create(into->store, into->outer.repeat, "e.b", "f", NULL, NULL),
                                0, &into->outer};
    into->formula = glowi_formula_create(into->store, into->inner.repeat, 1);
    require(
        !glowi_formula_add_text(into->formula,
                                "{b + e} {a} {a.b|-} {a.0} {e.b} {f} {f.a} {count(a)} {count(e.b)} {items} "
                                "{b:duration} {b:%F %T %z} {b:,.2f} {b:x} {c:si} {c:bytes} {d:span} {c > d}",
                                NULL));
    glowi_formula_keep_history(into->formula);
}

/* Returns whether the text changed. */
static bool draw(const file *shown, glowi_result *result)
{
    glowi_series series = {0};
    glowi_store_begin_draw(shown->store, 0, 0);
    unsigned flags = glowi_evaluate(shown->formula, &shown->inner, result);
    require(glowi_read_series(shown->formula, &shown->inner, result, 8, &series));
    free(series.numbers.items);
    return flags & GLOWI_TEXT_CHANGED;
}

static void take_line(const file *shown, const char *line, size_t length, const char *name,
                      glowi_result *result)
{
    glow_error error = {0};
    bool was_in_record = shown->store->feed.brackets.count;
    glow_status status = glowi_store_feed(shown->store, line, length, name, &error);
    bool has_news = glowi_store_has_news(shown->store);
    require(!status || (*error.message && (was_in_record || !has_news)));
    require(!draw(shown, result) || has_news);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    file first, second;
    glowi_result result = {0};
    load(&first);
    draw(&first, &result);
    for (size_t start = 0, end = 0; end <= size; end++) {
        if (end < size && data[end] != '\n')
            continue;
        take_line(&first, (const char *)data + start, end - start, size % 2 ? "a" : NULL, &result);
        start = end + 1;
    }
    load(&second);
    require(glowi_store_inherit(second.store, first.store));
    require(!glowi_store_has_news(second.store) && !draw(&second, &result));

    /* Once the list is unset, nothing of it is left to count against the limits. */
    require(!glowi_store_set(first.store, "a", NULL, NULL) && first.store->listed_bytes == 0);
    glowi_store_destroy(first.store);
    glowi_store_destroy(second.store);
    free(result.text.items);
    return 0;
}
