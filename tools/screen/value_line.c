/* A JSON object is applied much as a merge patch (RFC 7386): an object changes only the members that it has,
 * null and false unset, and an array replaces the one before. But a text or a number leaves the names below
 * it, since "cpu" and "cpu.heat" may come from different programs. */
#include "tools/screen/value_line.h"
#include "tools/cli.h"

#include <jansson.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { NUMBER_BYTES = 32 };

typedef struct json_walk {
    glow_screen *screen; /* NULL in a first walk, which only checks. */
    glow_error *error;
    char name[GLOW_MAX_VALUE_NAME_BYTES + 1];
} json_walk;

CLI_PRINTF(3) static glow_status fail(glow_error *error, glow_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return error->status = status;
}

/* NULL for an object, an array or null. False is empty. */
static const char *scalar_text(const json_t *value, char number[NUMBER_BYTES])
{
    if (json_is_boolean(value))
        return json_is_true(value) ? "true" : "";
    if (json_is_integer(value))
        snprintf(number, NUMBER_BYTES, "%lld", (long long)json_integer_value(value));
    else if (json_is_real(value))
        snprintf(number, NUMBER_BYTES, "%.15g", json_real_value(value));
    return json_is_number(value) ? number : json_string_value(value);
}

static glow_status set(const json_walk *walk, const char *text)
{
    if (text && strlen(text) > GLOW_MAX_VALUE_BYTES)
        return fail(walk->error, GLOW_ERROR_LIMIT, "the value of '%s' is over the limit of %d bytes",
                    walk->name, GLOW_MAX_VALUE_BYTES);
    glow_status status =
        walk->screen ? glow_screen_set(walk->screen, walk->name, text, walk->error) : GLOW_OK;
    /* Others' JSON has names such as "@id". No screen file can use them, so they are passed over. */
    return status == GLOW_ERROR_ARGUMENT ? GLOW_OK : status;
}

/* An array of texts or numbers is also one value, with commas between: stations to list, or a graph's bars.
 */
static glow_status set_list(const json_walk *walk, const json_t *array)
{
    static char list[GLOW_MAX_VALUE_BYTES + 2]; /* One byte over the limit, so that `set` refuses it. */
    size_t used = 0;
    for (size_t i = 0; i < json_array_size(array) && used < sizeof list; i++) {
        char number[NUMBER_BYTES];
        const char *text = scalar_text(json_array_get(array, i), number);
        if (!text)
            return GLOW_OK;
        used += (size_t)snprintf(list + used, sizeof list - used, "%s%s", i ? ", " : "", text);
    }
    return used ? set(walk, list) : GLOW_OK;
}

static glow_status walk_value(json_walk *walk, json_t *value);

/* The limit on names also bounds the depth of the walk. */
static glow_status walk_member(json_walk *walk, const char *key, json_t *value)
{
    size_t length = strlen(walk->name), room = sizeof walk->name - length;
    bool fits = *key && (size_t)snprintf(walk->name + length, room, "%s%s", length ? "." : "", key) < room;
    glow_status status = fits ? walk_value(walk, value) : GLOW_OK;
    walk->name[length] = '\0';
    return status;
}

static glow_status walk_value(json_walk *walk, json_t *value)
{
    char number[NUMBER_BYTES];
    const char *text = json_is_false(value) ? NULL : scalar_text(value, number);
    glow_status status = json_is_object(value) ? GLOW_OK : set(walk, text);
    for (void *member = json_object_iter(value); member && !status;
         member = json_object_iter_next(value, member))
        status = walk_member(walk, json_object_iter_key(member), json_object_iter_value(member));
    for (size_t i = 0; i < json_array_size(value) && !status; i++) {
        snprintf(number, sizeof number, "%lu", (unsigned long)i);
        status = walk_member(walk, number, json_array_get(value, i));
    }
    return !status && json_is_array(value) ? set_list(walk, value) : status;
}

static glow_status refuse_json(const json_error_t *fault, glow_error *error)
{
    enum json_error_code code = json_error_code(fault);
    return fail(
        error, GLOW_ERROR_FORMAT, "bad JSON at column %d: %s%s", fault->column,
        code == json_error_null_character ? "a value cannot hold \\u0000" : fault->text,
        code == json_error_premature_end_of_input ? "; give a whole object on each line, as jq -c does" : "");
}

static glow_status set_from_json(glow_screen *screen, const char *line, size_t length, glow_error *error)
{
    json_error_t fault;
    json_t *object = json_loadb(line, length, 0, &fault);
    if (!object && json_error_code(&fault) == json_error_numeric_overflow)
        object = json_loadb(line, length, JSON_DECODE_INT_AS_REAL, &fault);
    if (!object)
        return refuse_json(&fault, error);
    glow_status status = walk_value(&(json_walk){.error = error}, object);
    if (!status)
        status = walk_value(&(json_walk){.screen = screen, .error = error}, object);
    json_decref(object);
    return status;
}

glow_status cli_set_values(glow_screen *screen, const char *line, size_t length, glow_error *error)
{
    if (strlen(line) < length)
        return fail(error, GLOW_ERROR_FORMAT, "the line has a NUL byte; if it is UTF-16, give --encoding");
    const char *start = line + strspn(line, " \t");
    if (*start == '{')
        return set_from_json(screen, line, length, error);
    if (!*start)
        return GLOW_OK;
    const char *equals = strchr(start, '=');
    if (!equals)
        return fail(error, GLOW_ERROR_FORMAT, "expected NAME=VALUE or a JSON object, not '%.60s'", start);
    /* A longer name is cut one byte past the limit, and refused all the same. */
    char name[GLOW_MAX_VALUE_NAME_BYTES + 2] = "";
    size_t name_length = (size_t)(equals - start);
    memcpy(name, start, name_length < sizeof name ? name_length : sizeof name - 1);
    return glow_screen_set(screen, name, equals + 1, error);
}
