/* Templates and conditions. The first line is the formula, and the others are lines of values. A refusal must
 * say why, and a result that was kept must equal a fresh one. */
#include "lib/screen/values/tree.h"
#include "tests/fuzz/stage.h"

#include <string.h>

static void check_formula(glowi_formula *formula, const glowi_scope *scope, glowi_result *kept)
{
    glowi_result fresh = {0};
    glowi_series series = {0};
    require(!(glowi_evaluate(formula, scope, kept) & GLOWI_NO_MEMORY));
    require(glowi_evaluate(formula, scope, &fresh) & GLOWI_TEXT_CHANGED);
    require(glowi_string_equals(&kept->text, &fresh.text) && kept->next_change == fresh.next_change);
    require(strlen(glowi_string_text(&fresh.text)) == fresh.text.count);
    /* The formula has no tags but an empty one, so any would have come from a value or a format. */
    require(!glowi_formula_is_markup(formula) || !strchr(glowi_string_text(&fresh.text), '<'));
    glowi_read_quantity(formula, &fresh);
    require(glowi_read_series(formula, scope, &fresh, 8, &series));
    free(series.numbers.items);
    free(fresh.text.items);
}

static void run(glowi_store *store, glowi_formula *formula, const glowi_scope *scope)
{
    glowi_result kept = {0};
    glowi_formula_keep_history(formula);
    uint64_t time = 0;
    for (const char *line = "{\"a\": 7, \"b\": \"<i>\", \"t\": \"1:30\", \"l\": [1, {\"x\": -2.5}]}"; line;
         line = strtok(NULL, "\n"), time += 1700) {
        glowi_store_feed(store, line, GLOW_NUL_TERMINATED, NULL, NULL);
        glowi_store_begin_draw(store, time, 1772606459000 + (int64_t)time);
        check_formula(formula, scope, &kept);
        require(kept.next_change > time);
    }
    free(kept.text.items);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *lines = glowi_copy_string((const char *)data, size);
    glowi_store *store = glowi_store_create();
    require(lines && store);
    const glowi_repeat *list = glowi_repeat_create(store, NULL, "l", "e", "n", NULL);
    glowi_formula *formula = glowi_formula_create(store, list, 1);
    const char *text = strtok(lines, "\n");
    glow_error error = {0};
    text = text ? text : "";
    if ((strchr(text, '{') ? glowi_formula_add_text : glowi_formula_add_condition)(formula, text, &error))
        require(*error.message && (error.status == GLOW_ERROR_FORMAT || error.status == GLOW_ERROR_LIMIT));
    else if (size % 2 || !glowi_formula_add_tag(formula, "", NULL))
        run(store, formula, &(glowi_scope){list, 1, NULL});
    glowi_store_destroy(store);
    free(lines);
    return 0;
}
