/* Formulas: the parts of a screen file that depend on values. A formula is either a template, such as
 * "<b>{title|Untitled}</b> {temp / 1000:.1f}", or a condition, such as "age(cpu) > 30".
 *
 * A formula is made once, while the file is read, and its store owns it. Each copy of a repeated element
 * shares the formula, and has its own scope and result. */
#ifndef LIB_SCREEN_VALUES_FORMULA_H
#define LIB_SCREEN_VALUES_FORMULA_H

#include "lib/screen/values/buffer.h"
#include "lib/screen/values/store.h"

typedef struct glowi_formula glowi_formula;
/* An element's `each`, `as` and `index`. */
typedef struct glowi_repeat glowi_repeat;

/* Reading the file. Errors are FORMAT, LIMIT or MEMORY, and give the cause without FILE:LINE. */

/* `outer` is the nearest repeat around this one, or NULL. `as` and `index` may be NULL; the item is then
 * called "item". NULL on failure. */
const glowi_repeat *glowi_repeat_create(glowi_store *store, const glowi_repeat *outer, const char *each,
                                        const char *as, const char *index, glow_error *error);

/* An empty formula, which may use the names of `within` and of the repeats around that. `within` may be NULL.
 * `line` is for warnings. NULL if memory ran out. */
glowi_formula *glowi_formula_create(glowi_store *store, const glowi_repeat *within, int line);
/* Each adds to the end of a template: text with {places}, or a tag of markup that is ready to use. */
glow_status glowi_formula_add_text(glowi_formula *formula, const char *text, glow_error *error);
glow_status glowi_formula_add_tag(glowi_formula *formula, const char *tag, glow_error *error);
/* After glowi_formula_add_text has failed: where in that text the place at fault starts. */
size_t glowi_formula_get_fault(const glowi_formula *formula);
/* Makes an empty formula a condition: one expression, with no braces, as in `when`, `unless` and `on`. */
glow_status glowi_formula_add_condition(glowi_formula *formula, const char *text, glow_error *error);

/* For a bar or a graph, once the formula is whole: {now} gives seconds since 1970, and not the time of day.
 */
void glowi_formula_give_numbers(glowi_formula *formula);

/* Call these once the formula is whole. After either, to set one of its values to the same text is news, and
 * gives GLOWI_WAS_SET. The second also keeps the samples that glowi_read_series needs. */
void glowi_formula_watch_sets(glowi_formula *formula);
void glowi_formula_keep_history(glowi_formula *formula);

/* Whether it has tags, so that its results are markup, with all else in them escaped. */
bool glowi_formula_is_markup(const glowi_formula *formula);
/* The text with a digit for each place: it has the template's styles and lines, whatever is set. False if
 * memory ran out. */
bool glowi_formula_sample(const glowi_formula *formula, glowi_string *sample);

/* Drawing, after glowi_store_begin_draw. */

/* The item that a copy of a repeated element shows. There is one scope for each repeat around a formula,
 * innermost first; outside all repeats the scope is NULL. `index` may change between draws. */
typedef struct glowi_scope {
    const glowi_repeat *repeat;
    size_t index;
    const struct glowi_scope *outer;
} glowi_scope;

/* The length of the repeat's list. `outer` is the scope around the repeated element. */
size_t glowi_count_items(const glowi_repeat *repeat, const glowi_scope *outer);
/* Of a value that has no items: the key of a member that is set, as in an object; or NULL. */
const char *glowi_find_member(const glowi_repeat *repeat, const glowi_scope *outer);

/* What a formula gave. Zero it at first, and release it with free(text.items). Times are on the clock of
 * glow_screen_set_time, and UINT64_MAX means never. */
typedef struct glowi_result {
    glowi_string text;      /* A condition holds if this is not empty. */
    uint64_t next_change;   /* When `now` or `age` may next change the text. */
    uint64_t change_time;   /* When a value that it reads last changed; never, for a test that fails. */
    uint64_t words_hash;    /* Of its places, but for times and durations, which tick. Never 0. */
    bool starts_with_value; /* The first part of the text came from a value, not from the file. */

    uint64_t inputs_hash, sets_hash; /* Of what the text was made from. */
} glowi_result;

enum {
    GLOWI_TEXT_CHANGED = 1, /* Also given by a result's first evaluation. */
    GLOWI_WAS_SET = 2,      /* Only after glowi_formula_watch_sets or glowi_formula_keep_history. */
    GLOWI_NO_MEMORY = 4,    /* The result is as it was, and the next call tries again. */
};

/* Brings the result up to date, and returns the flags above. If nothing that the formula reads has changed
 * since this result was made, nothing is evaluated. Draws may be skipped, as for a hidden element. */
unsigned glowi_evaluate(glowi_formula *formula, const glowi_scope *scope, glowi_result *result);

/* Whether a value that the formula reads may have been set or unset since glowi_store_begin_draw. */
bool glowi_formula_has_news(const glowi_formula *formula, const glowi_scope *scope);

/* A flag is on if its place gives anything but nothing or "false". */
bool glowi_result_is_on(const glowi_result *result);

/* Bars and graphs. A number is a decimal with any unit, m:ss, h:mm:ss, or an ISO 8601 time. */

/* Checks a `value`, `min`, `max` or `origin` that has no place in it. `attribute` is for the message. */
glow_status glowi_check_quantity(const char *attribute, const char *text, bool may_be_list,
                                 glow_error *error);
/* The result as a number, or NAN. A comma in the number gives NAN and a warning. */
double glowi_read_quantity(glowi_formula *formula, const glowi_result *result);

/* Zero it at first, and release it with free(numbers.items). */
typedef struct glowi_series {
    GLOWI_ARRAY(double) numbers; /* NAN is a gap. */
    bool is_history;             /* They are samples, oldest first, and not the bars of one list. */
} glowi_series;

/* What a graph shows: the list in the result, or else the formula's last `most_samples` samples. False if
 * memory ran out. */
bool glowi_read_series(glowi_formula *formula, const glowi_scope *scope, const glowi_result *result,
                       size_t most_samples, glowi_series *series);

#endif
