/* Making formulas and repeats from the text of a screen file. */
#include "lib/screen/values/expression.h"

#include <stdlib.h>
#include <string.h>

/* The rest of the name if it is the repeat's item or a member of that, as ".to" of "train.to". Else NULL. */
static const char *after_item(const glowi_repeat *repeat, const glowi_name *name)
{
    size_t length = strlen(repeat->item_name.text);
    const char *rest = name->text + length;
    return strncmp(name->text, repeat->item_name.text, length) == 0 && (!*rest || *rest == '.') ? rest : NULL;
}

const glowi_repeat *glowi_find_index(const glowi_repeat *within, const glowi_name *name)
{
    for (; within && !after_item(within, name); within = within->outer)
        if (strcmp(within->index_name.text, name->text) == 0)
            return within;
    return NULL;
}

glow_status glowi_refer(glowi_store *store, const glowi_repeat *within, const glowi_name *name, unsigned uses,
                        glowi_reference *reference, glow_error *error)
{
    const char *rest = NULL;
    while (within && !(rest = after_item(within, name)))
        within = within->outer;
    reference->repeat = within;
    if (!within)
        reference->entry = glowi_add_path(store, store->values, name->text);
    else if (!*rest)
        reference->entry = within->item_pattern;
    else if ((reference->member = glowi_copy_string(rest + 1, strlen(rest + 1))))
        reference->entry = glowi_add_pattern(store, within->item_pattern, reference->member);
    glowi_entry *entry = reference->entry;
    if (!entry)
        return glowi_fail_memory(error);
    if (!entry->is_named && store->named_count++ == GLOW_MAX_SCREEN_NAMES)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "the file is over the limit of %d names of values",
                          GLOW_MAX_SCREEN_NAMES);
    entry->is_named = true;
    entry->uses |= (unsigned char)uses;
    return GLOW_OK;
}

/* A bad name in a file is a mistake in the file, and not in a call. */
static glow_status as_file_error(const glow_error *cause, glow_error *error)
{
    glow_status status = cause->status == GLOW_ERROR_ARGUMENT ? GLOW_ERROR_FORMAT : cause->status;
    return glowi_fail(error, status, "%s", cause->message);
}

static glow_status read_own_name(glowi_name *name, const char *attribute, const char *text, glow_error *error)
{
    double number;
    glow_status status = glowi_read_name(name, text, strlen(text), error);
    if (!status && (strchr(text, '.') || strcmp(text, "now") == 0 || glowi_read_decimal(text, &number)))
        return glowi_fail(error, GLOW_ERROR_FORMAT, "%s cannot be '%s': use one word, other than 'now'",
                          attribute, text);
    return status;
}

static glow_status read_repeat(glowi_repeat *repeat, const char *each, const char *as, const char *index,
                               glow_error *error)
{
    glowi_store *store = repeat->store;
    glowi_name list;
    if (*each == '{')
        return glowi_fail(error, GLOW_ERROR_FORMAT,
                          "each cannot be '%.60s': give a list's name, without braces", each);
    glow_status status = glowi_read_name(&list, each, strlen(each), error);
    if (!status)
        status = read_own_name(&repeat->item_name, "as", as ? as : "item", error);
    if (!status && index)
        status = read_own_name(&repeat->index_name, "index", index, error);
    if (!status && strcmp(repeat->item_name.text, repeat->index_name.text) == 0)
        return glowi_fail(error, GLOW_ERROR_FORMAT, "as and index cannot both be '%s'", index);
    if (!status)
        status = glowi_refer(store, repeat->outer, &list, GLOWI_USES_ITEMS, &repeat->list, error);
    if (status)
        return status;
    glowi_entry *pattern =
        repeat->list.repeat ? repeat->list.entry : glowi_add_pattern(store, store->patterns, list.text);
    repeat->item_pattern = pattern ? glowi_add_pattern(store, pattern, "0") : NULL;
    return repeat->item_pattern ? GLOW_OK : glowi_fail_memory(error);
}

const glowi_repeat *glowi_repeat_create(glowi_store *store, const glowi_repeat *outer, const char *each,
                                        const char *as, const char *index, glow_error *error)
{
    glowi_repeat *repeat = malloc(sizeof *repeat);
    if (!repeat) {
        (void)glowi_fail_memory(error);
        return NULL;
    }
    *repeat = (glowi_repeat){.store = store, .earlier = store->last_repeat, .outer = outer};
    store->last_repeat = repeat;
    glow_error cause;
    if (!read_repeat(repeat, each, as, index, &cause))
        return repeat;
    as_file_error(&cause, error);
    return NULL;
}

glowi_formula *glowi_formula_create(glowi_store *store, const glowi_repeat *within, int line)
{
    glowi_formula *formula = malloc(sizeof *formula);
    if (formula) {
        *formula = (glowi_formula){.store = store, .earlier = store->last_formula, within, line};
        store->last_formula = formula;
    }
    return formula;
}

/* `text` may be NULL. The result is NULL if memory ran out. */
static glowi_part *add_part(glowi_formula *formula, const char *text, size_t length)
{
    glowi_part part = {.text = text ? glowi_copy_string(text, length) : NULL};
    if ((part.text || !text) && GLOWI_PUSH(formula->parts, part))
        return &formula->parts.items[formula->parts.count - 1];
    free(part.text);
    return NULL;
}

glow_status glowi_formula_add_tag(glowi_formula *formula, const char *tag, glow_error *error)
{
    glowi_part *part = add_part(formula, tag, strlen(tag));
    if (!part)
        return glowi_fail_memory(error);
    formula->is_markup = part->is_tag = true;
    return GLOW_OK;
}

static glow_status read_expression(glowi_formula *formula, glowi_part *place, const char *text, size_t length,
                                   glow_error *error)
{
    const glowi_term *earlier = formula->last_term;
    glow_error cause;
    place->expression = glowi_parse_expression(formula, text, length, &cause);
    if (!place->expression)
        return as_file_error(&cause, error);
    for (const glowi_term *term = formula->last_term; term != earlier; term = term->earlier)
        place->ticks |= term->kind == GLOWI_TERM_NOW || term->kind == GLOWI_TERM_AGE ||
                        term->format.kind >= GLOWI_SPAN_FORMAT;
    return GLOW_OK;
}

glow_status glowi_formula_add_condition(glowi_formula *formula, const char *text, glow_error *error)
{
    glowi_part *part = add_part(formula, NULL, 0);
    if (!part)
        return glowi_fail_memory(error);
    formula->is_condition = true;
    return read_expression(formula, part, text, strlen(text), error);
}

/* A place's expression ends at the first ':', '|' or '}' that is not in quotes. */
static const char *skip_expression(const char *text)
{
    for (;; text++) {
        text += strcspn(text, ":|}'\"");
        if (*text != '\'' && *text != '"')
            return text;
        const char *closing = strchr(text + 1, *text);
        text = closing ? closing : text;
    }
}

/* Reads {EXPRESSION:FORMAT|DEFAULT}, and moves past it. */
static glow_status add_place(glowi_formula *formula, const char **text, glow_error *error)
{
    const char *start = *text + 1, *colon = skip_expression(start), *format = colon + (*colon == ':');
    const char *bar = format + strcspn(format, "|}"), *end = strchr(bar, '}');
    if (!end)
        return glowi_fail(error, GLOW_ERROR_FORMAT,
                          "'%.40s' has no closing brace: a place cannot hold a tag, and {{ shows a brace",
                          *text);
    if (strncmp(colon - 1, " ||", 3) == 0)
        return glowi_fail(error, GLOW_ERROR_FORMAT, "in '%.60s': there is no '||'; did you mean 'or'?",
                          *text);
    *text = end + 1;
    glowi_part *place = add_part(formula, bar < end ? bar + 1 : NULL, (size_t)(end - bar - 1));
    if (!place)
        return glowi_fail_memory(error);
    glow_status status = read_expression(formula, place, start, (size_t)(colon - start), error);
    if (status)
        return status;
    place->is_plain_clock = place->expression->kind == GLOWI_TERM_NOW && format == bar;
    status = place->is_plain_clock
                 ? glowi_format_parse(&place->format, "%H:%M", strlen("%H:%M"), error)
                 : glowi_format_parse(&place->format, format, (size_t)(bar - format), error);
    glowi_show_through(place->expression, &place->format);
    place->ticks |= place->format.kind >= GLOWI_SPAN_FORMAT;
    return status;
}

glow_status glowi_formula_add_text(glowi_formula *formula, const char *text, glow_error *error)
{
    glow_status status = GLOW_OK;
    for (const char *start = text; *text && !status;) {
        if (text[0] == '{' && text[1] != '{') {
            formula->last_place = (size_t)(text - start);
            status = add_place(formula, &text, error);
            continue;
        }
        bool is_brace = text[0] == '{' || text[0] == '}';
        size_t length = is_brace ? 1 : strcspn(text, "{}");
        if (!add_part(formula, text, length))
            return glowi_fail_memory(error);
        text += length + (is_brace && text[1] == text[0]);
    }
    return status;
}

size_t glowi_formula_get_fault(const glowi_formula *formula)
{
    return formula->last_place;
}

glowi_term *glowi_first_expression(const glowi_formula *formula)
{
    for (size_t i = 0; i < formula->parts.count; i++)
        if (formula->parts.items[i].expression)
            return formula->parts.items[i].expression;
    return NULL;
}

void glowi_formula_give_numbers(glowi_formula *formula)
{
    for (size_t i = 0; i < formula->parts.count; i++) {
        glowi_part *part = &formula->parts.items[i];
        if (part->is_plain_clock) {
            part->format.kind = GLOWI_NO_FORMAT;
            part->expression->period = 1000;
        }
    }
}

void glowi_formula_watch_sets(glowi_formula *formula)
{
    formula->watches_sets = true;
    for (const glowi_term *term = formula->last_term; term; term = term->earlier)
        if (term->kind == GLOWI_TERM_VALUE)
            term->reference.entry->uses |= GLOWI_USES_SETS;
}

/* The terms of the first place are the earliest, and its root is the last of them. */
void glowi_formula_keep_history(glowi_formula *formula)
{
    glowi_formula_watch_sets(formula);
    for (const glowi_term *term = glowi_first_expression(formula); term; term = term->earlier)
        if (term->kind == GLOWI_TERM_VALUE)
            term->reference.entry->uses |= GLOWI_USES_HISTORY;
}

bool glowi_formula_is_markup(const glowi_formula *formula)
{
    return formula->is_markup;
}

void glowi_formula_warn(glowi_formula *formula, const char *format, ...)
{
    if (formula->warning)
        return;
    glow_error warning;
    va_list arguments;
    va_start(arguments, format);
    glowi_format_message(&warning, format, arguments);
    va_end(arguments);
    formula->warning = glowi_copy_string(warning.message, strlen(warning.message));
    formula->store->warning_count += formula->warning != NULL;
}

const char *glowi_store_take_warning(glowi_store *store, int *line)
{
    glowi_formula *first = NULL;
    for (glowi_formula *formula = store->last_formula; store->warning_count && formula;
         formula = formula->earlier)
        if (formula->warning && !formula->was_warning_taken)
            first = formula;
    if (!first)
        return NULL;
    first->was_warning_taken = true;
    store->warning_count--;
    *line = first->line;
    return first->warning;
}

static void destroy_formula(glowi_formula *formula)
{
    for (glowi_term *term = formula->last_term, *earlier; term; term = earlier) {
        earlier = term->earlier;
        free(term->text.items);
        free(term->reference.member);
        free(term->format.time);
        free(term);
    }
    for (size_t i = 0; i < formula->parts.count; i++) {
        free(formula->parts.items[i].text);
        free(formula->parts.items[i].format.time);
    }
    free(formula->parts.items);
    free(formula->warning);
    free(formula);
}

void glowi_destroy_formulas(glowi_store *store)
{
    for (glowi_formula *formula = store->last_formula, *earlier; formula; formula = earlier) {
        earlier = formula->earlier;
        destroy_formula(formula);
    }
    for (glowi_repeat *repeat = store->last_repeat, *earlier; repeat; repeat = earlier) {
        earlier = repeat->earlier;
        free(repeat->list.member);
        free(repeat);
    }
}
