#include "lib/screen/values/template.h"

#include "lib/base/error.h"
#include "lib/base/hash.h"
#include "lib/screen/values/format.h"

#include <glowtext/text.h>
#include <stdlib.h>
#include <string.h>
#include <unistr.h>

enum { SECOND = 1000, MINUTE = 60 * SECOND };
enum { FIRST_EMBEDDING = 0x202A, POP_EMBEDDING = 0x202C, LAST_OVERRIDE = 0x202E };
enum { FIRST_ISOLATE = 0x2066, POP_ISOLATE = 0x2069 };

/* Takes the part's strings, also on failure. */
static glow_status add_part(glowi_template *template, glowi_part part, glow_error *error)
{
    if (part.text && GLOWI_PUSH(template->parts, part))
        return GLOW_OK;
    free(part.text);
    free(part.fallback);
    return glowi_fail_memory(error);
}

glow_status glowi_template_add_tag(glowi_template *template, const char *tag, glow_error *error)
{
    template->is_markup = true;
    return add_part(template, (glowi_part){GLOWI_PART_TAG, .text = glowi_copy_string(tag, strlen(tag))},
                    error);
}

static glow_status read_format(glowi_template *template, glowi_part *part, glow_error *error)
{
    if (part->value && !*part->text) {
        part->kind = GLOWI_PART_VALUE;
        return GLOW_OK;
    }
    if (part->value && strcmp(part->text, "duration") == 0) {
        part->kind = GLOWI_PART_DURATION;
        return GLOW_OK;
    }
    if (!strchr(part->text, '%'))
        return glowi_fail(error, GLOW_ERROR_FORMAT, "unknown format '%.60s': use %sa time's such as %%H:%%M",
                          part->text, part->value ? "'duration', or " : "");
    part->kind = GLOWI_PART_TIME;
    bool has_seconds;
    glow_status status = glowi_check_time_format(part->text, &has_seconds, error);
    if (!part->value && template->clock_period != SECOND)
        template->clock_period = has_seconds ? SECOND : MINUTE;
    return status;
}

/* `place` is what follows the brace of {NAME:FORMAT|DEFAULT}, up to `end`. */
static glow_status add_place(glowi_template *template, glowi_values *values, const char *place,
                             const char *end, glow_error *error)
{
    size_t name_length = strcspn(place, ":|}");
    const char *format = place + name_length + (place[name_length] == ':');
    const char *bar = format + strcspn(format, "|}");
    bool is_clock = name_length == strlen("now") && strncmp(place, "now", name_length) == 0;

    glowi_part part = {.kind = GLOWI_PART_VALUE};
    glow_status status =
        is_clock ? GLOW_OK : glowi_values_use(values, place, name_length, &part.value, error);
    if (status)
        return status;
    if (bar < end && !(part.fallback = glowi_copy_string(bar + 1, (size_t)(end - bar - 1))))
        return glowi_fail_memory(error);
    part.text = is_clock && format == bar ? glowi_copy_string("%H:%M", strlen("%H:%M"))
                                          : glowi_copy_string(format, (size_t)(bar - format));
    status = add_part(template, part, error);
    return status ? status : read_format(template, &template->parts.items[template->parts.count - 1], error);
}

glow_status glowi_template_add_text(glowi_template *template, glowi_values *values, const char *text,
                                    glow_error *error)
{
    glow_status status = GLOW_OK;
    while (*text && !status) {
        if (text[0] == '{' && text[1] != '{') {
            const char *end = strchr(text, '}');
            if (!end)
                return glowi_fail(error, GLOW_ERROR_FORMAT,
                                  "'%.40s' has no closing brace: write {{ to show a brace", text);
            status = add_place(template, values, text + 1, end, error);
            text = end + 1;
            continue;
        }
        bool is_brace = text[0] == '{' || text[0] == '}';
        size_t length = is_brace ? 1 : strcspn(text, "{}");
        status = add_part(template, (glowi_part){GLOWI_PART_LITERAL, .text = glowi_copy_string(text, length)},
                          error);
        text += length + (is_brace && text[1] == text[0]);
    }
    return status;
}

static bool append(const glowi_template *template, glowi_string *string, const char *text)
{
    return template->is_markup ? glowi_append_escaped(string, text)
                               : glowi_string_append(string, text, strlen(text));
}

static bool append_time(const glowi_template *template, glowi_string *string, const char *format,
                        double seconds)
{
    size_t start = string->count;
    if (!glowi_append_time(string, format, seconds))
        return false;
    if (!template->is_markup || string->count == start || !strpbrk(string->items + start, "&<>"))
        return true;
    char *plain = glowi_copy_string(string->items + start, string->count - start);
    string->count = start;
    bool is_done = plain && glowi_append_escaped(string, plain);
    free(plain);
    return is_done;
}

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

static bool append_part(const glowi_template *template, glowi_string *string, const glowi_part *part,
                        int64_t clock)
{
    if (part->kind == GLOWI_PART_TAG)
        return glowi_string_append(string, part->text, strlen(part->text));
    if (part->kind == GLOWI_PART_LITERAL)
        return append(template, string, part->text);
    if (!part->value)
        return append_time(template, string, part->text, (double)clock / SECOND);
    const char *text = glowi_string_text(&part->value->text);
    if (!*text)
        return !part->fallback || append(template, string, part->fallback);
    double seconds;
    if (part->kind == GLOWI_PART_VALUE || !glowi_read_decimal(text, &seconds))
        return append(template, string, text) && close_bidi_controls(string, text);
    return part->kind == GLOWI_PART_DURATION ? glowi_append_duration(string, seconds)
                                             : append_time(template, string, part->text, seconds);
}

static uint64_t hash_value(uint64_t hash, const glowi_value *value)
{
    for (size_t i = 0; i < value->text.count; i++)
        hash = glowi_hash(hash, (unsigned char)value->text.items[i]);
    return hash;
}

bool glowi_template_fill(glowi_template *template, int64_t clock, glowi_string *scratch, bool *has_changed)
{
    int64_t tick = template->clock_period ? clock / template->clock_period : 0;
    bool is_current = template->is_filled && tick == template->clock_tick;
    for (size_t i = 0; is_current && i < template->parts.count; i++)
        is_current = !template->parts.items[i].value || !template->parts.items[i].value->is_new;
    if (is_current)
        return true;

    /* A layout refuses text past its limit, so there is no use in gathering more. */
    uint64_t hash = 1;
    scratch->count = 0;
    for (size_t i = 0; i < template->parts.count && scratch->count <= GLOW_MAX_TEXT_BYTES; i++) {
        const glowi_part *part = &template->parts.items[i];
        if (!append_part(template, scratch, part, clock))
            return false;
        if (part->kind == GLOWI_PART_VALUE)
            hash = hash_value(hash, part->value);
    }
    if (!glowi_string_equals(scratch, &template->text)) {
        if (!GLOWI_RESERVE(template->text, scratch->count + 1))
            return false;
        template->text.count = 0;
        glowi_string_append(&template->text, glowi_string_text(scratch), scratch->count);
        *has_changed = true;
    }
    template->words_hash = hash;
    template->clock_tick = tick;
    template->is_filled = true;
    return true;
}

bool glowi_template_sample(const glowi_template *template, glowi_string *sample)
{
    sample->count = 0;
    for (size_t i = 0; i < template->parts.count; i++) {
        const glowi_part *part = &template->parts.items[i];
        bool is_fixed = part->kind == GLOWI_PART_LITERAL || part->kind == GLOWI_PART_TAG;
        if (!(is_fixed ? append_part(template, sample, part, 0) : append(template, sample, "0")))
            return false;
    }
    return sample->count || append(template, sample, "0");
}

glowi_value *glowi_template_first_value(const glowi_template *template)
{
    for (size_t i = 0; i < template->parts.count; i++)
        if (template->parts.items[i].value)
            return template->parts.items[i].value;
    return NULL;
}

bool glowi_template_was_set(const glowi_template *template)
{
    for (size_t i = 0; i < template->parts.count; i++)
        if (template->parts.items[i].value && template->parts.items[i].value->was_set)
            return true;
    return false;
}

void glowi_template_release(glowi_template *template)
{
    for (size_t i = 0; i < template->parts.count; i++) {
        free(template->parts.items[i].text);
        free(template->parts.items[i].fallback);
    }
    free(template->parts.items);
    free(template->text.items);
}
