/* Filling a formula in, and knowing when there is no need to. */
#include "lib/base/hash.h"
#include "lib/screen/values/expression.h"

#include <glowtext/text.h>
#include <math.h>
#include <string.h>
#include <unistr.h>

enum { FIRST_EMBEDDING = 0x202A, POP_EMBEDDING = 0x202C, LAST_OVERRIDE = 0x202E };
enum { FIRST_ISOLATE = 0x2066, POP_ISOLATE = 0x2069 };

/* Closes the bidi isolates, embeddings and overrides that a value leaves open, so that they end with it. */
static bool close_bidi_controls(glowi_string *string, const char *text)
{
    size_t isolates = 0, embeddings = 0; /* Embeddings within an isolate end with it, and are not counted. */
    for (const char *next = text; (next = strchr(next, '\xE2')); next++) {
        ucs4_t control;
        u8_mbtouc(&control, (const uint8_t *)next, strnlen(next, 3));
        if (control >= FIRST_ISOLATE && control < POP_ISOLATE)
            isolates++;
        else if (isolates)
            isolates -= control == POP_ISOLATE;
        else if (control == POP_EMBEDDING)
            embeddings -= embeddings > 0;
        else
            embeddings += control >= FIRST_EMBEDDING && control <= LAST_OVERRIDE;
    }
    for (size_t i = 0; i < isolates + embeddings; i++) {
        uint8_t pop[3];
        u8_uctomb(pop, i < isolates ? POP_ISOLATE : POP_EMBEDDING, sizeof pop);
        if (!glowi_string_append(string, (const char *)pop, sizeof pop))
            return false;
    }
    return true;
}

static bool append(const glowi_formula *formula, glowi_string *string, const char *text)
{
    return formula->is_markup ? glowi_append_escaped(string, text)
                              : glowi_string_append(string, text, strlen(text));
}

static bool append_fixed(const glowi_formula *formula, glowi_string *string, const glowi_part *part)
{
    if (!part->text)
        return true;
    return part->is_tag ? glowi_string_append(string, part->text, strlen(part->text))
                        : append(formula, string, part->text);
}

bool glowi_formula_sample(const glowi_formula *formula, glowi_string *sample)
{
    sample->count = 0;
    for (size_t i = 0; i < formula->parts.count; i++) {
        const glowi_part *part = &formula->parts.items[i];
        if (!(part->expression ? append(formula, sample, "0") : append_fixed(formula, sample, part)))
            return false;
    }
    return sample->count || append(formula, sample, "0");
}

static void expect_change(glowi_result *result, uint64_t time)
{
    result->next_change = GLOWI_MIN(result->next_change, time);
}

/* Ages on the same side of the number that they are compared with count as one. */
static uint64_t survey_age(const glowi_store *store, const glowi_term *term, const glowi_entry *value,
                           glowi_result *result)
{
    const double longest = 1e12;
    uint64_t age = glowi_age(store, value), last = UINT64_MAX;
    if (!isnan(term->number)) {
        uint64_t first = (uint64_t)fmax(fmin(ceil(term->number) - 1, longest), 0);
        last = (uint64_t)fmax(fmin(floor(term->number) + 1, longest), 0);
        age = GLOWI_MIN(GLOWI_MAX(age, first), last);
    }
    if (age < last)
        expect_change(result, value->set_time + (age + 1) * 1000);
    return age + 1;
}

/* A number that stands for all that the term reads. Also brings the result's times up to date. */
static uint64_t survey_term(const glowi_store *store, const glowi_term *term, const glowi_scope *scope,
                            glowi_result *result)
{
    if (term->kind == GLOWI_TERM_NOW) {
        expect_change(result, store->time + (uint64_t)(term->period - store->clock % term->period));
        return (uint64_t)(store->clock / term->period);
    }
    if (term->kind == GLOWI_TERM_INDEX)
        return glowi_index_in(term->reference.repeat, scope);
    const glowi_entry *value = term->reference.entry ? glowi_look_up(store, &term->reference, scope) : NULL;
    if (!value)
        return 0;
    result->sets_hash = glowi_hash(result->sets_hash, value->record);
    if (value->change_time != UINT64_MAX &&
        (result->change_time == UINT64_MAX || value->change_time > result->change_time))
        result->change_time = value->change_time;
    if (term->kind == GLOWI_TERM_AGE)
        return value->record ? survey_age(store, term, value, result) : 0;
    return term->kind == GLOWI_TERM_COUNT ? value->item_count : value->text_hash;
}

/* Whether the operand is text that a feed sent. */
static bool is_from_feed(const glowi_formula *formula, glowi_operand operand)
{
    for (const glowi_term *term = formula->last_term; term; term = term->earlier)
        if (term->kind == GLOWI_TERM_TEXT && term->text.items == operand.text)
            return false;
    return glowi_is_true(operand);
}

static bool append_place(glowi_evaluation *run, const glowi_part *place, glowi_result *result)
{
    glowi_formula *formula = run->formula;
    glowi_string *text = &formula->store->scratch, *piece = &formula->store->piece;
    glowi_operand operand = glowi_evaluate_term(run, place->expression);
    glowi_apply_format(run, &place->format, operand, piece);
    /* Without a default, a time that is out of range shows as it came. */
    if (!piece->count && !place->text && place->format.kind == GLOWI_TIME_FORMAT &&
        !(operand.text && glowi_is_nan_word(operand.text, strlen(operand.text))))
        glowi_apply_format(run, &(glowi_format){0}, operand, piece);
    if (!place->ticks)
        result->words_hash = glowi_hash_bytes(result->words_hash, piece->items, piece->count);
    if (!piece->count)
        return append_fixed(formula, text, place);
    if (place == formula->parts.items)
        result->starts_with_value = !place->ticks && is_from_feed(formula, operand);
    return append(formula, text, piece->items) && close_bidi_controls(text, piece->items);
}

/* Makes the text in the store's scratch. */
static bool fill(glowi_formula *formula, const glowi_scope *scope, glowi_result *result)
{
    glowi_evaluation run = {formula, scope, 0, false};
    glowi_string *text = &formula->store->scratch;
    text->count = 0;
    result->words_hash = 1;
    result->starts_with_value = false;
    /* A layout refuses text past its limit, so there is no use in gathering more. */
    for (size_t i = 0; i < formula->parts.count && text->count <= GLOW_MAX_TEXT_BYTES; i++) {
        const glowi_part *part = &formula->parts.items[i];
        if (!(part->expression ? append_place(&run, part, result) : append_fixed(formula, text, part)))
            return false;
    }
    result->words_hash |= 1;
    return !run.is_out_of_memory;
}

unsigned glowi_evaluate(glowi_formula *formula, const glowi_scope *scope, glowi_result *result)
{
    glowi_result next = *result;
    next.next_change = next.change_time = UINT64_MAX;
    next.inputs_hash = next.sets_hash = 1;
    for (const glowi_term *term = formula->last_term; term; term = term->earlier)
        next.inputs_hash = glowi_hash(next.inputs_hash + 1, survey_term(formula->store, term, scope, &next));

    unsigned flags = formula->watches_sets && next.sets_hash != result->sets_hash ? GLOWI_WAS_SET : 0;
    bool is_first = !result->words_hash;
    if (is_first || next.inputs_hash != result->inputs_hash) {
        const glowi_string *text = &formula->store->scratch;
        formula->store->evaluation_count++;
        if (!fill(formula, scope, &next))
            return GLOWI_NO_MEMORY;
        if (is_first || !glowi_string_equals(text, &next.text)) {
            next.text.count = 0;
            if (text->count && !glowi_string_append(&next.text, text->items, text->count))
                return GLOWI_NO_MEMORY;
            flags |= GLOWI_TEXT_CHANGED;
        }
    }
    /* on="temp > 70" should not bring up its page for every change below that. */
    if (formula->is_condition && !next.text.count &&
        glowi_first_expression(formula)->kind != GLOWI_TERM_VALUE)
        next.change_time = UINT64_MAX;
    *result = next;
    return flags;
}

/* A value that is gone from a list has left its mark on the list. */
static bool was_touched(const glowi_store *store, const glowi_reference *reference, const glowi_scope *scope)
{
    const glowi_entry *value = glowi_look_up(store, reference, scope);
    return value ? value->queue == &store->touched
                 : reference->repeat && was_touched(store, &reference->repeat->list, scope);
}

bool glowi_formula_has_news(const glowi_formula *formula, const glowi_scope *scope)
{
    for (const glowi_term *term = formula->last_term; term; term = term->earlier)
        if (term->reference.entry && was_touched(formula->store, &term->reference, scope))
            return true;
    return false;
}

bool glowi_result_is_on(const glowi_result *result)
{
    return result->text.count && strcmp(result->text.items, "false") != 0;
}
