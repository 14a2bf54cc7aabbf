#include "lib/screen/values/values.h"

#include "lib/base/error.h"
#include "lib/base/hash.h"
#include "lib/screen/values/format.h"
#include "lib/text/escapes.h"

#include <stdlib.h>
#include <string.h>

/* Any byte beyond ASCII counts as a letter. */
static bool is_name_byte(char byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') ||
           byte == '_' || byte == '-' || byte == '.' || (unsigned char)byte >= 0x80;
}

static glow_status check_name(const char *name, size_t length, glow_error *error)
{
    if (length > GLOW_MAX_VALUE_NAME_BYTES)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "the name '%.40s...' is over the limit of %d bytes", name,
                          GLOW_MAX_VALUE_NAME_BYTES);
    size_t valid = 0;
    while (valid < length && is_name_byte(name[valid]))
        valid++;
    if (length == 0 || valid < length)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "'%.*s' is not a value's name: use letters, digits, '_', '-' and '.'", (int)length,
                          name);
    return GLOW_OK;
}

/* Where the name is among those used, or where it would go. */
static size_t find_place(const glowi_values *values, const char *name)
{
    size_t low = 0, high = values->used.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (strcmp(values->used.items[middle]->name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static glowi_value *find_used(const glowi_values *values, const char *name)
{
    size_t place = find_place(values, name);
    bool is_found = place < values->used.count && strcmp(values->used.items[place]->name, name) == 0;
    return is_found ? values->used.items[place] : NULL;
}

glow_status glowi_values_use(glowi_values *values, const char *name, size_t length, glowi_value **value,
                             glow_error *error)
{
    glow_status status = check_name(name, length, error);
    if (status)
        return status;
    glowi_value wanted = {.change_time = UINT64_MAX};
    memcpy(wanted.name, name, length);
    *value = find_used(values, wanted.name);
    if (*value)
        return GLOW_OK;
    if (values->used.count == GLOW_MAX_SCREEN_NAMES)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "the file is over the limit of %d names of values",
                          GLOW_MAX_SCREEN_NAMES);
    size_t place = find_place(values, wanted.name);
    *value = malloc(sizeof wanted);
    if (!*value || !GLOWI_PUSH(values->used, *value)) { /* NOLINT(bugprone-sizeof-expression): of pointers */
        free(*value);
        *value = NULL;
        return glowi_fail_memory(error);
    }
    **value = wanted;
    for (size_t i = values->used.count - 1; i > place; i--)
        values->used.items[i] = values->used.items[i - 1];
    values->used.items[place] = *value;
    return GLOW_OK;
}

static bool is_at_or_below(const char *name, const char *top, size_t top_length)
{
    return strncmp(name, top, top_length) == 0 && (name[top_length] == '\0' || name[top_length] == '.');
}

static void unset(glowi_values *values, const char *name, size_t length)
{
    for (size_t i = find_place(values, name); i < values->used.count; i++) {
        glowi_value *value = values->used.items[i];
        if (strncmp(value->name, name, length) != 0)
            break;
        if (is_at_or_below(value->name, name, length)) {
            value->text.count = 0;
            value->was_set = true;
        }
    }
    for (size_t i = 0; i < GLOWI_SPARE_COUNT; i++)
        if (values->spare_hashes[i] && is_at_or_below(values->spares[i], name, length))
            values->spare_hashes[i] = 0;
}

static void set_spare(glowi_values *values, const char *name, const char *text, size_t length)
{
    size_t name_size = strlen(name) + 1;
    uint64_t mixed = 0;
    for (size_t i = 0; i < name_size; i++)
        mixed = glowi_hash(mixed, (unsigned char)name[i]);
    uint32_t hash = (uint32_t)mixed | 1;

    size_t slot = 0;
    while (slot < GLOWI_SPARE_COUNT &&
           (values->spare_hashes[slot] != hash || strcmp(values->spares[slot], name) != 0))
        slot++;
    if (slot == GLOWI_SPARE_COUNT)
        slot = values->next_spare++ % GLOWI_SPARE_COUNT;
    bool fits = name_size + length < GLOWI_SPARE_BYTES;
    values->spare_hashes[slot] = fits ? hash : 0;
    if (fits) {
        memcpy(values->spares[slot], name, name_size);
        memcpy(values->spares[slot] + name_size, text, length + 1);
    }
}

static void add_sample(glowi_history *history, const char *text)
{
    double sample, second;
    if (glowi_scan_list(&text, &sample) && !glowi_scan_list(&text, &second))
        history->ring[history->count++ % GLOWI_HISTORY_LENGTH] = sample;
}

glow_status glowi_values_set(glowi_values *values, const char *name, const char *text, glow_error *error)
{
    if (!name)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the value's name is NULL");
    size_t name_length = strlen(name);
    glow_status status = check_name(name, name_length, error);
    if (status)
        return status;
    if (!text) {
        unset(values, name, name_length);
        return GLOW_OK;
    }
    size_t length = strnlen(text, GLOW_MAX_VALUE_BYTES + 1);
    if (length > GLOW_MAX_VALUE_BYTES)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "the value of '%s' is over the limit of %d bytes", name,
                          GLOW_MAX_VALUE_BYTES);
    glowi_value *value = find_used(values, name);
    if (!value) {
        set_spare(values, name, text, length);
        return GLOW_OK;
    }
    /* With room in both, neither this copy nor the draw's can fail halfway. */
    if (!GLOWI_RESERVE(value->text, length + 1) || !GLOWI_RESERVE(value->drawn, length + 1))
        return glowi_fail_memory(error);
    value->text.count = 0;
    glowi_string_append(&value->text, text, length);
    /* Left to the layout, a sequence that was cut short would swallow the text after the value. */
    value->text.count = glowi_remove_escapes(value->text.items);
    value->was_set = true;
    if (value->history)
        add_sample(value->history, value->text.items);
    return GLOW_OK;
}

bool glowi_values_inherit(glowi_values *values, const glowi_values *old)
{
    for (size_t age = 0; age < GLOWI_SPARE_COUNT; age++) {
        size_t slot = (old->next_spare + age) % GLOWI_SPARE_COUNT;
        const char *name = old->spares[slot];
        if (old->spare_hashes[slot] && glowi_values_set(values, name, name + strlen(name) + 1, NULL))
            return false;
    }
    for (size_t i = 0; i < old->used.count; i++)
        if (glowi_values_set(values, old->used.items[i]->name, glowi_string_text(&old->used.items[i]->text),
                             NULL))
            return false;
    /* To be read again is no change, so it must not bring up a page that waits for one. */
    for (size_t i = 0; i < values->used.count; i++) {
        glowi_value *value = values->used.items[i];
        const glowi_value *before = find_used(old, value->name);
        const glowi_string *drawn = before ? &before->drawn : &value->text;
        if (!glowi_string_append(&value->drawn, glowi_string_text(drawn), drawn->count))
            return false;
        if (before)
            value->change_time = before->change_time;
        if (before && before->history && value->history)
            *value->history = *before->history;
    }
    return true;
}

void glowi_values_release(glowi_values *values)
{
    for (size_t i = 0; i < values->used.count; i++) {
        glowi_value *value = values->used.items[i];
        free(value->text.items);
        free(value->drawn.items);
        free(value->history);
        free(value);
    }
    free(values->used.items);
}
