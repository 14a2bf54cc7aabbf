/* A JSON record is applied much as a merge patch (RFC 7386): an object changes only the members that it has,
 * null and false unset, and an array replaces the one before. But a text or a number leaves the names below
 * it, since "cpu" and "cpu.heat" may come from different programs. */
#include "lib/base/bom.h"
#include "lib/base/error.h"
#include "lib/screen/values/format.h"
#include "lib/screen/values/name.h"
#include "lib/screen/values/tree.h"

#include <glowtext/text.h>
#include <json.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistr.h>

typedef struct json_walk {
    glowi_store *store;
    bool only_checks; /* A first walk does, so that a bad record changes nothing. */
    glow_error *error;
    glowi_name name;
} json_walk;

/* NULL for an object, an array, null, and a number that is not finite. False is empty. */
static const char *scalar_text(json_object *value, char digits[GLOWI_NUMBER_BYTES])
{
    switch (json_object_get_type(value)) {
    case json_type_string:
        return json_object_get_string(value);
    case json_type_boolean:
        return json_object_get_boolean(value) ? "true" : "";
    case json_type_double:
    case json_type_int:
        break;
    default:
        return NULL;
    }
    double number = json_object_get_double(value);
    if (fabs(number) < 1e15 || json_object_is_type(value, json_type_double))
        return isfinite(number) ? glowi_write_number(digits, number) : NULL;
    if (number < 0)
        snprintf(digits, GLOWI_NUMBER_BYTES, "%lld", (long long)json_object_get_int64(value));
    else
        snprintf(digits, GLOWI_NUMBER_BYTES, "%llu", (unsigned long long)json_object_get_uint64(value));
    return digits;
}

static bool is_container(const json_object *value)
{
    return json_object_is_type(value, json_type_object) || json_object_is_type(value, json_type_array);
}

/* An array of texts or numbers is also one value, with commas between: stations to list, or a graph's bars.
 * Among numbers, a dash stands for a gap. `list` is left empty if the array has no such text. */
static bool join_items(json_object *array, glowi_string *list)
{
    bool has_gaps = false, has_words = false, has_numbers = false;
    list->count = 0;
    for (size_t i = 0; i < json_object_array_length(array) && list->count <= GLOW_MAX_VALUE_BYTES; i++) {
        json_object *item = json_object_array_get_idx(array, i);
        char digits[GLOWI_NUMBER_BYTES];
        const char *text = scalar_text(item, digits);
        double number;
        if (is_container(item)) {
            list->count = 0;
            return true;
        }
        bool is_word =
            json_object_is_type(item, json_type_boolean) ||
            (text && json_object_is_type(item, json_type_string) && !glowi_read_number(text, &number));
        has_gaps |= !text;
        has_words |= is_word;
        has_numbers |= text && !is_word;
        if (!glowi_string_append(list, ", ", i ? 2 : 0) ||
            !glowi_string_append(list, text ? text : "-", text ? strlen(text) : 1))
            return false;
    }
    if (has_gaps && (has_words || !has_numbers))
        list->count = 0;
    return true;
}

static glow_status walk_value(json_walk *walk, json_object *value);

/* A name that is empty or too long is passed over, since no file can use it. That also bounds the depth. */
static glow_status walk_member(json_walk *walk, const char *key, json_object *value)
{
    char *name = walk->name.text;
    size_t length = strlen(name), start = length + (length > 0);
    glowi_name member;
    if (glowi_read_key(&member, key, strlen(key), NULL) ||
        start + strlen(member.text) > GLOW_MAX_VALUE_NAME_BYTES)
        return GLOW_OK;
    name[length] = '.';
    memcpy(name + start, member.text, strlen(member.text) + 1);
    glow_status status = walk_value(walk, value);
    name[length] = '\0';
    return status;
}

/* A long list's text is only a fault if the file shows it. */
static glow_status check_list_text(const json_walk *walk, json_object *array)
{
    glowi_store *store = walk->store;
    const glowi_entry *list = glowi_find_path(store, store->values, walk->name.text);
    if (!list || !(list->uses & GLOWI_USES_TEXT) || list->uses & GLOWI_USES_ITEMS)
        return GLOW_OK;
    if (!join_items(array, &store->piece))
        return glowi_fail_memory(walk->error);
    return glowi_check_value_length(walk->name.text, store->piece.count, walk->error);
}

static glow_status walk_array(json_walk *walk, json_object *array)
{
    glowi_store *store = walk->store;
    glow_status status = walk->only_checks ? check_list_text(walk, array) : GLOW_OK;
    if (!walk->only_checks)
        glowi_store_begin_list(store, walk->name.text);
    size_t count = 0;
    for (; !status && count < json_object_array_length(array); count++) {
        char digits[GLOWI_NUMBER_BYTES];
        status = walk_member(walk, glowi_write_number(digits, (double)count),
                             json_object_array_get_idx(array, count));
    }
    if (walk->only_checks)
        return status;
    glowi_string *list = &store->piece;
    if (!status && !join_items(array, list))
        status = glowi_fail_memory(walk->error);
    const char *text = !status && list->count && list->count <= GLOW_MAX_VALUE_BYTES ? list->items : NULL;
    glow_status ending =
        glowi_store_end_list(store, walk->name.text, count, text, status ? NULL : walk->error);
    return status ? status : ending;
}

static glow_status walk_value(json_walk *walk, json_object *value)
{
    if (json_object_is_type(value, json_type_array))
        return walk_array(walk, value);
    if (json_object_is_type(value, json_type_object)) {
        glow_status status = GLOW_OK;
        struct json_object_iterator member = json_object_iter_begin(value), end = json_object_iter_end(value);
        for (; !status && !json_object_iter_equal(&member, &end); json_object_iter_next(&member))
            status =
                walk_member(walk, json_object_iter_peek_name(&member), json_object_iter_peek_value(&member));
        return status;
    }
    if (walk->only_checks)
        return glowi_check_value_length(walk->name.text, (size_t)json_object_get_string_len(value),
                                        walk->error);
    char digits[GLOWI_NUMBER_BYTES];
    bool is_false = json_object_is_type(value, json_type_boolean) && !json_object_get_boolean(value);
    return glowi_store_put(walk->store, walk->name.text, is_false ? NULL : scalar_text(value, digits),
                           walk->error);
}

static glow_status refuse(const char *json, size_t offset, const char *cause, glow_error *error)
{
    size_t line = 1, start = 0, length = 0;
    for (size_t i = 0; i < offset; i++) {
        line += json[i] == '\n';
        start = json[i] == '\n' ? i + 1 : start;
    }
    while (length < 20 && json[offset + length] && json[offset + length] != '\n')
        length++;
    char place[64] = "", nearby[48] = "";
    if (strchr(json, '\n'))
        snprintf(place, sizeof place, "line %lu of the record, ", (unsigned long)line);
    if (length)
        snprintf(nearby, sizeof nearby, " near '%.*s'", (int)length, json + offset);
    return glowi_fail(error, GLOW_ERROR_FORMAT, "bad JSON at %scolumn %lu: %s%s", place,
                      (unsigned long)u8_mbsnlen((const uint8_t *)json + start, offset - start) + 1, cause,
                      nearby);
}

/* json-c reads NaN but not nan or inf, and would silently clamp an integer that is over 64 bits. Both are
 * rewritten in place, so that columns stay right. */
static void rewrite_word(char *word, size_t length)
{
    bool is_negative = *word == '-';
    size_t digits = strspn(word + is_negative, "0123456789");
    const char *largest = is_negative ? "9223372036854775808" : "18446744073709551615";
    char replacement[GLOWI_NUMBER_BYTES] = "";
    if (glowi_is_nan_word(word, length) || (digits + is_negative == length && digits > 309))
        strcpy(replacement, "NaN");
    else if (digits + is_negative == length && digits >= strlen(largest) &&
             (digits > strlen(largest) || memcmp(word + is_negative, largest, digits) > 0))
        snprintf(replacement, sizeof replacement, "%.*se%d", 17 + is_negative, word, (int)digits - 17);
    if (*replacement) {
        memset(word, ' ', length);
        memcpy(word, replacement, strlen(replacement));
    }
}

/* Whether a word outside quotes is a literal, or a decimal with no '+' or spare zero before it. */
static bool is_json_word(const char *word, size_t length)
{
    static const char *const literals[] = {"true", "false", "null"};
    const char *next = word + (*word == '-');
    if (glowi_is_digit(*next) && (*next != '0' || !glowi_is_digit(next[1]))) {
        double number;
        glowi_scan_decimal(&next, &number);
        return next == word + length;
    }
    for (size_t i = 0; i < GLOWI_COUNT(literals); i++)
        if (length == strlen(literals[i]) && memcmp(word, literals[i], length) == 0)
            return true;
    return glowi_is_nan_word(word, length);
}

/* Each of these two moves to the last character of what it checks, and returns the fault or NULL. */

static const char *check_string(char **next)
{
    for (; *(*next += 1 + strcspn(*next + 1, "\"\\\n")) == '\\' && (*next)[1]; ++*next)
        if (strncmp(*next, "\\u0000", 6) == 0)
            return "a value cannot hold \\u0000";
    return **next == '"' ? NULL : "expected a closing quote";
}

static const char *check_word(char **next)
{
    size_t length = strcspn(*next, " \t\r\n,:\"[]{}");
    if (!is_json_word(*next, length))
        return "expected double quotes, a number, true, false or null";
    rewrite_word(*next, length);
    *next += length - 1;
    return NULL;
}

/* Refuses what json-c would let pass. Its own strict mode cannot be used, since in version 0.18 that refuses
 * all text beyond ASCII. Also finds the record's depth, since json-c allocates for that at once. */
static glow_status prepare(char *json, int *deepest, glow_error *error)
{
    int depth = 0;
    char last = 0;
    for (char *next = json; *next; next++) {
        const char *fault = NULL;
        char first = *next;
        if (first == ' ' || first == '\n' || first == '\r' || first == '\t')
            continue;
        if (last && !depth) {
            fault = "expected the end of the record";
        } else if (first == '{' || first == '[') {
            if (++depth > GLOW_MAX_JSON_DEPTH)
                return glowi_fail(error, GLOW_ERROR_LIMIT, "the JSON is nested over the limit of %d",
                                  GLOW_MAX_JSON_DEPTH);
            *deepest = GLOWI_MAX(*deepest, depth);
        } else if (first == '}' || first == ']') {
            depth--;
            fault = last == ',' ? "expected more after the comma" : NULL;
        } else if (first != ',' && first != ':') {
            fault = first == '"' ? check_string(&next) : check_word(&next);
        }
        if (fault)
            return refuse(json, (size_t)(next - json), fault, error);
        last = first;
    }
    return GLOW_OK;
}

/* `json` has a NUL after it, and is changed. */
static glow_status parse(char *json, size_t size, json_object **record, glow_error *error)
{
    const char *bad = (const char *)u8_check((const uint8_t *)json, size);
    if (bad || strlen(json) < size)
        return refuse(json, bad ? (size_t)(bad - json) : strlen(json), "expected text in UTF-8", error);
    size_t first = strspn(json, " \t\r\n");
    if (json[first] != '{' && json[first] != '[')
        return refuse(json, first, "expected an object or an array", error);
    int depth = 0;
    glow_status status = prepare(json, &depth, error);
    if (status)
        return status;
    json_tokener *reader = json_tokener_new_ex(depth + 1);
    if (!reader)
        return glowi_fail_memory(error);
    *record = json_tokener_parse_ex(reader, json, (int)size + 1);
    enum json_tokener_error fault = json_tokener_get_error(reader);
    size_t offset = GLOWI_MIN(json_tokener_get_parse_end(reader), size);
    json_tokener_free(reader);
    if (*record)
        return GLOW_OK;
    if (fault == json_tokener_success)
        return glowi_fail_memory(error);
    return refuse(json, offset, json_tokener_error_desc(fault), error);
}

glow_status glowi_store_set_json(glowi_store *store, const char *json, size_t size, const char *array_name,
                                 glow_error *error)
{
    if (!json)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the JSON is NULL");
    size = size == GLOW_NUL_TERMINATED ? strlen(json) : size;
    if (size > GLOW_MAX_JSON_BYTES)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "the JSON record is over the limit of %d bytes",
                          GLOW_MAX_JSON_BYTES);
    const glowi_bom *mark = glowi_find_bom(json, size);
    size_t skipped = mark->unit == 1 ? mark->length : 0;
    store->scratch.count = 0;
    if (!glowi_string_append(&store->scratch, json + skipped, size - skipped))
        return glowi_fail_memory(error);

    json_object *record = NULL;
    json_walk walk = {store, true, error, {""}};
    glow_status status = parse(store->scratch.items, store->scratch.count, &record, error);
    array_name = array_name ? array_name : "items";
    if (!status && json_object_is_type(record, json_type_array))
        status = glowi_read_name(&walk.name, array_name, strlen(array_name), error);
    glowi_store_begin_record(store);
    if (!status)
        status = walk_value(&walk, record);
    walk.only_checks = false;
    if (!status)
        status = walk_value(&walk, record);
    json_object_put(record);
    return status;
}
