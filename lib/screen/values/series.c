/* The numbers that bars and graphs show. */
#include "lib/screen/values/expression.h"

#include <math.h>
#include <string.h>

glow_status glowi_check_quantity(const char *attribute, const char *text, bool may_be_list, glow_error *error)
{
    double number;
    const char *rest = text;
    if (!may_be_list && glowi_has_comma(text))
        return glowi_fail(error, GLOW_ERROR_FORMAT,
                          "%s cannot be '%.60s', because of its comma: use a decimal point, and nothing "
                          "between thousands",
                          attribute, text);
    if (!glowi_scan_list_item(&rest, &number) || (isnan(number) && !may_be_list))
        return glowi_fail(error, GLOW_ERROR_FORMAT,
                          "%s cannot be '%.60s': use a number, or a value in braces such as {volume}",
                          attribute, text);
    return GLOW_OK;
}

double glowi_read_quantity(glowi_formula *formula, const glowi_result *result)
{
    const char *text = glowi_string_text(&result->text);
    double number;
    if (!glowi_has_comma(text))
        return glowi_scan_list_item(&text, &number) ? number : NAN;
    glowi_warn_of_comma(formula, text);
    return NAN;
}

static const struct glowi_sample *sample_at(const glowi_samples *samples, uint64_t index)
{
    return &samples->ring[index % GLOWI_SAMPLES_KEPT];
}

double glowi_sample_before(const glowi_samples *samples, uint64_t record)
{
    uint64_t oldest = samples->count - GLOWI_MIN(samples->count, GLOWI_SAMPLES_KEPT);
    uint64_t low = oldest, high = samples->count;
    while (low < high) {
        uint64_t middle = low + (high - low) / 2;
        if (sample_at(samples, middle)->record < record)
            low = middle + 1;
        else
            high = middle;
    }
    return low > oldest ? sample_at(samples, low - 1)->number : NAN;
}

static uint64_t last_record(const glowi_samples *samples)
{
    return sample_at(samples, samples->count - 1)->record;
}

/* A graph of "rx + tx" gains a column when its most often set value is set. Of two that take turns, that is
 * the one which opens the turn. NULL if there are no samples. */
static const glowi_samples *find_leader(const glowi_evaluation *run, const glowi_term *expression)
{
    const glowi_samples *leader = NULL;
    for (const glowi_term *term = expression; term; term = term->earlier) {
        const glowi_entry *value = term->kind == GLOWI_TERM_VALUE
                                       ? glowi_look_up(run->formula->store, &term->reference, run->scope)
                                       : NULL;
        const glowi_samples *samples = value ? value->samples : NULL;
        if (samples && samples->count &&
            (!leader || samples->count > leader->count ||
             (samples->count == leader->count && last_record(samples) < last_record(leader))))
            leader = samples;
    }
    return leader;
}

/* Only values have histories, so an expression is evaluated again for each column. */
static bool read_history(glowi_evaluation *run, glowi_term *expression, const glowi_samples *leader,
                         size_t count, glowi_series *series)
{
    if (!GLOWI_RESERVE(series->numbers, count))
        return false;
    for (uint64_t i = leader->count - count; i < leader->count; i++) {
        glowi_operand operand = {NULL, sample_at(leader, i)->number};
        if (expression->kind != GLOWI_TERM_VALUE) {
            run->before_record = i + 1 < leader->count ? sample_at(leader, i + 1)->record : UINT64_MAX;
            operand = glowi_evaluate_term(run, expression);
        }
        bool is_number = !operand.text || glowi_read_number(operand.text, &operand.number);
        series->numbers.items[series->numbers.count++] = is_number ? operand.number : NAN;
    }
    return !run->is_out_of_memory;
}

bool glowi_read_series(glowi_formula *formula, const glowi_scope *scope, const glowi_result *result,
                       size_t most_samples, glowi_series *series)
{
    const char *text = glowi_string_text(&result->text), *rest = text;
    series->numbers.count = 0;
    series->is_history = false;
    for (double number; glowi_scan_list_item(&rest, &number);)
        if (!GLOWI_PUSH(series->numbers, number))
            return false;

    glowi_evaluation run = {formula, scope, 0, false};
    glowi_term *expression = glowi_first_expression(formula);
    if (!expression || series->numbers.count > 2)
        return true;
    const glowi_samples *leader = find_leader(&run, expression);
    /* After single numbers, "21,5" is one more of them, and not a list of two. */
    if (leader && formula->parts.count == 1 && glowi_has_comma(text))
        glowi_warn_of_comma(formula, text);
    else if (series->numbers.count == 2 || !glowi_is_true(glowi_evaluate_term(&run, expression)))
        return true;
    series->numbers.count = 0;
    series->is_history = true;
    size_t count = leader ? (size_t)GLOWI_MIN(leader->count, GLOWI_MIN(most_samples, GLOWI_SAMPLES_KEPT)) : 0;
    return !count || read_history(&run, expression, leader, count, series);
}
