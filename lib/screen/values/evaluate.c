/* What an expression gives. Wherever there is no answer, it gives unset. */
#include "lib/screen/values/expression.h"

#include <math.h>
#include <string.h>

static const glowi_operand unset = {"", 0};

static const glowi_scope *find_scope(const glowi_repeat *repeat, const glowi_scope *scope)
{
    while (scope && scope->repeat != repeat)
        scope = scope->outer;
    return scope;
}

size_t glowi_index_in(const glowi_repeat *repeat, const glowi_scope *scope)
{
    scope = find_scope(repeat, scope);
    return scope ? scope->index : 0;
}

const glowi_entry *glowi_look_up(const glowi_store *store, const glowi_reference *reference,
                                 const glowi_scope *scope)
{
    if (!reference->repeat)
        return reference->entry;
    scope = find_scope(reference->repeat, scope);
    if (!scope)
        return NULL;
    const glowi_entry *list = glowi_look_up(store, &reference->repeat->list, scope->outer);
    const glowi_entry *item = glowi_find_item(store, list, scope->index);
    return reference->member ? glowi_find_path(store, item, reference->member) : item;
}

size_t glowi_count_items(const glowi_repeat *repeat, const glowi_scope *outer)
{
    const glowi_entry *list = glowi_look_up(repeat->store, &repeat->list, outer);
    return list ? list->item_count : 0;
}

const char *glowi_find_member(const glowi_repeat *repeat, const glowi_scope *outer)
{
    const glowi_entry *list = glowi_look_up(repeat->store, &repeat->list, outer);
    for (const glowi_entry *member = list ? list->first_child : NULL; member; member = member->next)
        if (member->record && !member->is_named && glowi_entry_index(member) == SIZE_MAX)
            return member->key;
    return NULL;
}

uint64_t glowi_age(const glowi_store *store, const glowi_entry *value)
{
    return store->time > value->set_time ? (store->time - value->set_time) / 1000 : 0;
}

static glowi_operand from_number(double number)
{
    return isfinite(number) ? (glowi_operand){NULL, number} : unset;
}

static glowi_operand from_truth(bool is_true)
{
    return is_true ? (glowi_operand){"true", 0} : unset;
}

void glowi_warn_of_comma(glowi_formula *formula, const char *text)
{
    glowi_formula_warn(
        formula,
        "'%.40s' is no number, because of its comma: send a decimal point, and nothing between "
        "thousands (LC_ALL=C makes most programs do so)",
        text);
}

/* Sets `*number`, and returns its unit. NULL if the operand is no number. */
static const char *read_operand(glowi_operand operand, double *number)
{
    *number = operand.number;
    return operand.text ? glowi_read_number(operand.text, number) : "";
}

static void check_for_comma(glowi_evaluation *run, glowi_operand operand)
{
    if (operand.text && glowi_has_comma(operand.text))
        glowi_warn_of_comma(run->formula, operand.text);
}

/* NAN if it is no number. */
static double evaluate_number(glowi_evaluation *run, glowi_term *term)
{
    glowi_operand operand = glowi_evaluate_term(run, term);
    double number;
    if (read_operand(operand, &number))
        return number;
    check_for_comma(run, operand);
    return NAN;
}

static glowi_operand read_value(const glowi_evaluation *run, const glowi_term *term)
{
    const glowi_store *store = run->formula->store;
    const glowi_entry *value = glowi_look_up(store, &term->reference, run->scope);
    if (term->kind == GLOWI_TERM_COUNT)
        return from_number(value ? (double)value->item_count : 0);
    if (!value)
        return unset;
    if (term->kind == GLOWI_TERM_AGE)
        return value->record ? from_number((double)glowi_age(store, value)) : unset;
    if (run->before_record && value->samples && value->samples->count)
        return from_number(glowi_sample_before(value->samples, run->before_record));
    return (glowi_operand){glowi_string_text(&value->text), 0};
}

/* `a` and `b` are the term's two arguments. */
static void check_for_milliseconds(glowi_evaluation *run, const glowi_term *term, double a, double b)
{
    double other = 0;
    for (const glowi_term *side = term->arguments; side; side = side->next_argument)
        if (side->kind == GLOWI_TERM_NOW)
            other = side == term->arguments ? b : a;
    if (fabs(glowi_to_seconds(other)) < fabs(other))
        glowi_formula_warn(run->formula,
                           "`now` is in seconds, and %.0f looks like milliseconds: divide it by 1000", other);
}

/* Below, at or above 0, as strcmp gives. */
static int compare(glowi_evaluation *run, const glowi_term *term)
{
    glowi_operand a = glowi_evaluate_term(run, term->arguments);
    glowi_operand b = glowi_evaluate_term(run, term->arguments->next_argument);
    double a_number, b_number;
    const char *a_unit = read_operand(a, &a_number), *b_unit = read_operand(b, &b_number);
    if (a_unit && b_unit)
        check_for_milliseconds(run, term, a_number, b_number);
    if (a_unit && b_unit && a_number != b_number)
        return a_number < b_number ? -1 : 1;
    /* The platforms 4a and 4b are not the same. */
    if (a_unit && b_unit)
        return *a_unit && *b_unit ? strcmp(a_unit, b_unit) : 0;
    if (a_unit || b_unit)
        check_for_comma(run, a_unit ? b : a);
    char a_digits[GLOWI_NUMBER_BYTES], b_digits[GLOWI_NUMBER_BYTES];
    return strcmp(a.text ? a.text : glowi_write_number(a_digits, a.number),
                  b.text ? b.text : glowi_write_number(b_digits, b.number));
}

/* Of its arguments, or of the numbers in its only argument. */
static double find_extreme(glowi_evaluation *run, const glowi_term *call)
{
    double (*choose)(double, double) = call->kind == GLOWI_TERM_MIN ? fmin : fmax;
    double extreme = NAN, number;
    if (!call->arguments->next_argument) {
        glowi_operand list = glowi_evaluate_term(run, call->arguments);
        while (list.text && glowi_scan_list_item(&list.text, &number))
            extreme = choose(extreme, number);
        return list.text ? extreme : list.number;
    }
    for (glowi_term *argument = call->arguments; argument; argument = argument->next_argument) {
        if (isnan(number = evaluate_number(run, argument)))
            return NAN;
        extreme = choose(extreme, number);
    }
    return extreme;
}

/* As Python's round(): a half goes to the even neighbour. */
static double round_to(double number, double decimals)
{
    double step = pow(10, fabs(nearbyint(decimals)));
    return decimals < 0 ? nearbyint(number / step) * step : nearbyint(number * step) / step;
}

static double calculate(glowi_evaluation *run, const glowi_term *term)
{
    double a = evaluate_number(run, term->arguments);
    double b = term->arguments->next_argument ? evaluate_number(run, term->arguments->next_argument) : 0;
    switch (term->kind) {
    case GLOWI_TERM_ADD:
        return a + b;
    case GLOWI_TERM_SUBTRACT:
        check_for_milliseconds(run, term, a, b);
        return a - b;
    case GLOWI_TERM_MULTIPLY:
        return a * b;
    case GLOWI_TERM_DIVIDE:
        return b == 0 ? NAN : a / b;
    case GLOWI_TERM_REMAINDER:
        /* It takes the sign of b, so that an index wraps around. */
        a = fmod(a, b);
        return a != 0 && (a < 0) != (b < 0) ? a + b : a;
    case GLOWI_TERM_NEGATE:
        return -a;
    case GLOWI_TERM_ROUND:
        return round_to(a, b);
    default:
        return fabs(a);
    }
}

/* Whether the format's only conversion is %d, as someone used to printf writes it. */
static bool is_day_alone(const char *format)
{
    bool has_day = false;
    for (; (format = strchr(format, '%')); format += 2) {
        if (format[1] != 'd' && format[1] != '%')
            return false;
        has_day |= format[1] == 'd';
    }
    return has_day;
}

void glowi_apply_format(glowi_evaluation *run, const glowi_format *format, glowi_operand operand,
                        glowi_string *text)
{
    const double year_1973 = 1e8;
    text->count = 0;
    if (!glowi_is_true(operand))
        return;
    run->is_out_of_memory |= !glowi_append_formatted(text, format, operand.text, operand.number);
    if (format->kind != GLOWI_NO_FORMAT && format->kind != GLOWI_TIME_FORMAT)
        check_for_comma(run, operand);
    double number = operand.number;
    if (format->kind == GLOWI_TIME_FORMAT && !format->is_for_clock && is_day_alone(format->time) &&
        (!operand.text || glowi_read_decimal(operand.text, &number)) && fabs(number) < year_1973)
        glowi_formula_warn(
            run->formula, "%%d is the day of the month, and the value is too small to be a date: for a whole "
                          "number, write :d");
}

glowi_operand glowi_evaluate_term(glowi_evaluation *run, glowi_term *term)
{
    glowi_operand first;
    switch (term->kind) {
    case GLOWI_TERM_NUMBER:
        return from_number(term->number);
    case GLOWI_TERM_TEXT:
        return (glowi_operand){glowi_string_text(&term->text), 0};
    case GLOWI_TERM_NOW:
        return from_number(floor((double)run->formula->store->clock / 1000));
    case GLOWI_TERM_INDEX:
        return from_number((double)glowi_index_in(term->reference.repeat, run->scope));
    case GLOWI_TERM_VALUE:
    case GLOWI_TERM_COUNT:
    case GLOWI_TERM_AGE:
        return read_value(run, term);
    case GLOWI_TERM_OR:
    case GLOWI_TERM_AND:
        first = glowi_evaluate_term(run, term->arguments);
        return glowi_is_true(first) == (term->kind == GLOWI_TERM_OR)
                   ? first
                   : glowi_evaluate_term(run, term->arguments->next_argument);
    case GLOWI_TERM_NOT:
        return from_truth(!glowi_is_true(glowi_evaluate_term(run, term->arguments)));
    case GLOWI_TERM_IF:
        first = glowi_evaluate_term(run, term->arguments);
        term = glowi_is_true(first) ? term->arguments->next_argument
                                    : term->arguments->next_argument->next_argument;
        return term ? glowi_evaluate_term(run, term) : unset;
    case GLOWI_TERM_FORMAT:
        glowi_apply_format(run, &term->format, glowi_evaluate_term(run, term->arguments), &term->text);
        return (glowi_operand){glowi_string_text(&term->text), 0};
    case GLOWI_TERM_EQUAL:
        return from_truth(compare(run, term) == 0);
    case GLOWI_TERM_UNEQUAL:
        return from_truth(compare(run, term) != 0);
    case GLOWI_TERM_ABOVE:
        return from_truth(compare(run, term) > 0);
    case GLOWI_TERM_AT_LEAST:
        return from_truth(compare(run, term) >= 0);
    case GLOWI_TERM_BELOW:
        return from_truth(compare(run, term) < 0);
    case GLOWI_TERM_AT_MOST:
        return from_truth(compare(run, term) <= 0);
    case GLOWI_TERM_MIN:
    case GLOWI_TERM_MAX:
        return from_number(find_extreme(run, term));
    default:
        return from_number(calculate(run, term));
    }
}
