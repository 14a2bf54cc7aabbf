/* The check object, and the verdict on each form. */
#include "lib/catalog/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unictype.h>
#include <unistr.h>

typedef struct sentence {
    char text[400];
    size_t length;
} sentence;

GLOWI_PRINTF(2) static void say(sentence *cause, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause->text + cause->length, sizeof cause->text - cause->length, format, arguments);
    va_end(arguments);
    cause->length = strlen(cause->text);
}

static const char *plural_ending(int count)
{
    return count == 1 ? "" : "s";
}

glow_check *glowi_check_create(const glowi_engine *engine, size_t state_size, glow_error *error)
{
    glow_check *check = calloc(1, sizeof *check);
    if (!check || !(check->state = calloc(1, state_size))) {
        free(check);
        (void)glowi_fail_memory(error);
        return NULL;
    }
    check->engine = engine;
    return check;
}

void glow_check_destroy(glow_check *check)
{
    if (!check)
        return;
    check->engine->destroy(check->state);
    free(check->state);
    for (size_t i = 0; i < check->argument_count; i++)
        free(check->arguments[i]);
    for (size_t i = 0; i < check->faults.count; i++)
        free((char *)check->faults.items[i].text);
    glowi_free_trial(&check->trial);
    free(check->entries.items);
    free(check->faults.items);
    free(check);
}

glow_status glow_check_set_lines(glow_check *check, int lines, glow_error *error)
{
    if (lines < 0 || lines > GLOW_MAX_CHECK_LINES)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the lines cannot be %d; give 0 to %d", lines,
                          GLOW_MAX_CHECK_LINES);
    check->most_lines = lines;
    return GLOW_OK;
}

void glow_check_set_markup(glow_check *check, bool is_markup)
{
    check->is_markup = is_markup && check->takes_markup;
}

glow_status glow_check_add_argument(glow_check *check, const char *text, glow_error *error)
{
    if (check->argument_count == GLOW_MAX_ARGUMENTS)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "a message takes at most %d arguments",
                          GLOW_MAX_ARGUMENTS);
    if (u8_check((const uint8_t *)text, strlen(text)))
        return glowi_fail(error, GLOW_ERROR_FORMAT, "the argument '%.100s' is not UTF-8", text);
    char *copy = glowi_copy_string(text, strlen(text));
    if (!copy)
        return glowi_fail_memory(error);
    check->arguments[check->argument_count++] = copy;
    return GLOW_OK;
}

void glowi_note_missing(glowi_fit *fit, uint32_t character)
{
    for (size_t i = 0; i < GLOWI_MIN(fit->missing_count, GLOWI_COUNT(fit->missing)); i++)
        if (fit->missing[i] == character)
            return;
    if (fit->missing_count < GLOWI_COUNT(fit->missing))
        fit->missing[fit->missing_count] = character;
    fit->missing_count++;
}

static void explain_missing(const glow_check *check, const glowi_fit *fit, sentence *cause)
{
    for (size_t i = 0; i < GLOWI_MIN(fit->missing_count, GLOWI_COUNT(fit->missing)); i++) {
        uint32_t character = fit->missing[i];
        say(cause, "%s U+%04lX", i ? "," : check->engine->lacks, (unsigned long)character);
        /* Alone, a mark or a control would garble the line. */
        uint8_t bytes[4];
        if (uc_is_general_category_withtable(character, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_N |
                                                            UC_CATEGORY_MASK_P | UC_CATEGORY_MASK_S))
            say(cause, " (%.*s)", u8_uctomb(bytes, character, sizeof bytes), (const char *)bytes);
    }
    if (fit->missing_count > GLOWI_COUNT(fit->missing))
        say(cause, " and more");
}

glow_status glowi_find_box_of_lines(glow_check *check, glowi_box *box, glow_error *error)
{
    const glowi_trial *trial = &check->trial;
    *box = trial->box;
    if (!trial->most_lines)
        return GLOW_OK;
    char lines[2 * GLOW_MAX_CHECK_LINES];
    size_t size = 2 * (size_t)trial->most_lines;
    for (size_t i = 0; i < size; i++)
        lines[i] = (char)(i + 1 == size ? '\0' : "x\n"[i % 2]);
    glowi_fit fit = {0};
    glow_status status = check->engine->set_text(check, lines, error);
    status = status ? status : check->engine->measure(check, (glowi_box){0, 0}, false, &fit, error);
    if (status)
        return status;
    box->height = box->height ? GLOWI_MIN(box->height, fit.height) : fit.height;
    check->engine->end(check);
    return check->engine->begin(check, error);
}

/* Blank lines at the end show nothing, so they need no room. The very last line ending starts no line. */
static int count_shown_lines(const glowi_trial *trial, const glowi_fit *fit)
{
    int count = fit->line_count;
    for (size_t i = trial->text.count; i > 0 && strchr(" \t\r\n", trial->text.items[i - 1]); i--)
        count -= trial->text.items[i - 1] == '\n' && i < trial->text.count;
    return count;
}

/* The width of the widest word, which is the narrowest box in which none is broken. */
static glow_status measure_widest_word(glow_check *check, int enough, int *width, glow_error *error)
{
    for (int too_narrow = check->trial.box.width; enough - too_narrow > 1;) {
        int middle = too_narrow + (enough - too_narrow) / 2;
        glowi_fit fit;
        glow_status status = check->engine->measure(check, (glowi_box){middle, 0}, false, &fit, error);
        if (status)
            return status;
        *(fit.splits_word || fit.overflows ? &too_narrow : &enough) = middle;
    }
    *width = enough;
    return GLOW_OK;
}

/* `whole` is the text at the box's width, with no limit on its height. It is known not to fit. */
static glow_status explain_overflow(glow_check *check, const glowi_fit *whole, sentence *cause,
                                    glow_error *error)
{
    const glowi_trial *trial = &check->trial;
    glowi_fit unwrapped;
    glow_status status = check->engine->measure(check, (glowi_box){0, 0}, false, &unwrapped, error);
    if (status)
        return status;
    int room = trial->box.width, lines = count_shown_lines(trial, whole);
    bool needs_one_line = trial->most_lines == 1 && count_shown_lines(trial, &unwrapped) == 1;
    if (room && unwrapped.width > room && !check->scrolls &&
        (needs_one_line || (whole->overflows && !whole->splits_word))) {
        say(cause, "%d px too wide: it takes %d px, and the box has %d", unwrapped.width - room,
            unwrapped.width, room);
    } else if (whole->splits_word) {
        int word = 0;
        status = measure_widest_word(check, GLOWI_MIN(unwrapped.width, GLOW_MAX_SURFACE_SIDE), &word, error);
        say(cause, "%d px too wide: a word of %d px is broken inside, since the box has %d", word - room,
            word, room);
    } else if (trial->most_lines && lines > trial->most_lines) {
        int excess = lines - trial->most_lines;
        say(cause, "%d line%s too long: it takes %d lines, and the box has %d", excess, plural_ending(excess),
            lines, trial->most_lines);
    } else if (trial->box.height && whole->height > trial->box.height) {
        say(cause, "%d px too tall: it takes %d px in %d line%s, and the box has %d",
            whole->height - trial->box.height, whole->height, whole->line_count,
            plural_ending(whole->line_count), trial->box.height);
    } else {
        say(cause, "a cell is too wide for the room between its tab stops");
    }
    return status;
}

static glow_status find_overflow(glow_check *check, const glowi_fit *whole, sentence *cause,
                                 glow_error *error)
{
    const glowi_trial *trial = &check->trial;
    bool is_too_wide = whole->splits_word || (whole->overflows && !check->scrolls);
    bool has_too_many_lines = trial->most_lines && count_shown_lines(trial, whole) > trial->most_lines;
    bool is_tall = trial->box.height && whole->height > trial->box.height;
    if (!is_too_wide && !has_too_many_lines && !is_tall)
        return GLOW_OK;

    /* Smaller text may fit. So may tall text, since blank rows above and between its lines are given up. */
    if (check->shrinks || (!is_too_wide && !has_too_many_lines)) {
        glowi_box box = trial->box;
        glowi_fit shown = {0};
        glow_status status = check->shrinks ? glowi_find_box_of_lines(check, &box, error) : GLOW_OK;
        box.width = check->scrolls ? 0 : box.width;
        status = status ? status : check->engine->measure(check, box, true, &shown, error);
        if (status || (!shown.overflows && !shown.splits_word))
            return status;
    }
    return explain_overflow(check, whole, cause, error);
}

static void find_excess_length(const glowi_trial *trial, sentence *cause)
{
    if (!trial->most_characters)
        return;
    int count = (int)u8_mbsnlen((const uint8_t *)trial->text.items, trial->text.count);
    int excess = count - trial->most_characters;
    if (excess > 0)
        say(cause, "%s%d character%s too long: it has %d, and max-length is %d", cause->length ? "; " : "",
            excess, plural_ending(excess), count, trial->most_characters);
}

/* An empty cause is no fault. One block holds the text and then the cause. */
static bool add_fault(glow_check *check, glow_fault_kind kind, const char *text, const char *cause)
{
    if (!*cause)
        return true;
    size_t text_size = strlen(text) + 1, cause_size = strlen(cause) + 1;
    char *block = malloc(text_size + cause_size);
    if (!block || !GLOWI_RESERVE(check->faults, check->faults.count + 1)) {
        free(block);
        return false;
    }
    const glowi_entry *entry = &check->trial.entry;
    check->faults.items[check->faults.count++] = (glow_fault){
        .kind = kind,
        .catalog = entry->catalog,
        .message = entry->message,
        .form = entry->form,
        .text = memcpy(block, text, text_size),
        .cause = memcpy(block + text_size, cause, cause_size),
    };
    return true;
}

static glow_status judge(glow_check *check, glow_error *error)
{
    glowi_fit whole;
    sentence overflow = {0}, missing = {0};
    glow_status status =
        check->engine->measure(check, (glowi_box){check->trial.box.width, 0}, false, &whole, error);
    status = status ? status : find_overflow(check, &whole, &overflow, error);
    if (status)
        return status;
    find_excess_length(&check->trial, &overflow);
    explain_missing(check, &whole, &missing);

    glowi_entry entry = check->trial.entry;
    entry.overflows = overflow.length > 0;
    entry.lacks_glyphs = missing.length > 0;
    if (!GLOWI_PUSH(check->entries, entry) ||
        !add_fault(check, GLOW_FAULT_OVERFLOW, check->trial.text.items, overflow.text) ||
        !add_fault(check, GLOW_FAULT_MISSING, check->trial.text.items, missing.text))
        return glowi_fail_memory(error);
    check->totals.checked++;
    check->totals.faulty += entry.overflows || entry.lacks_glyphs;
    check->totals.unpacked += check->is_unpacked;
    return GLOW_OK;
}

/* Whether a failure is this entry's own, so that the next one may succeed. */
static bool is_of_entry(glow_status status)
{
    return status == GLOW_ERROR_ARGUMENT || status == GLOW_ERROR_LIMIT || status == GLOW_ERROR_FORMAT ||
           status == GLOW_ERROR_NOT_FOUND || status == GLOW_ERROR_PERMISSION ||
           status == GLOW_ERROR_UNSUPPORTED || status == GLOW_ERROR_NO_ROM;
}

static glow_status check_form(glow_check *check, glowi_entry entry, glow_error *error)
{
    glow_error cause;
    glow_status status = glowi_begin_trial(check, entry, &cause);
    status = status ? status : judge(check, &cause);
    check->engine->end(check);
    if (!status)
        return GLOW_OK;
    if (!is_of_entry(status))
        return glowi_fail(error, status, "%s", cause.message);
    if (!add_fault(check, GLOW_FAULT_BROKEN, entry.message->forms[entry.form].text, cause.message))
        return glowi_fail_memory(error);
    check->totals.broken++;
    return GLOW_OK;
}

glow_status glow_check_catalog(glow_check *check, const glow_catalog *catalog, glow_error *error)
{
    glow_status status = GLOW_OK;
    const glow_message *message;
    for (size_t i = 0; !status && (message = glow_catalog_get_message(catalog, i)); i++)
        for (size_t form = 0; !status && form < message->form_count; form++)
            status = check_form(check, (glowi_entry){catalog, message, .form = form}, error);
    return status;
}

const glow_check_totals *glow_check_get_totals(const glow_check *check)
{
    return &check->totals;
}

const glow_fault *glow_check_get_fault(const glow_check *check, size_t index)
{
    return index < check->faults.count ? &check->faults.items[index] : NULL;
}
