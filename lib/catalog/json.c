/* Reads JSON catalogs, flat or nested. json-c checks the file and decodes its strings. It keeps no positions,
 * and drops a repeated key silently, so the text is then walked for the lines and the keys. */
#include "lib/catalog/catalog.h"

#include <json.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistr.h>

typedef struct walker {
    glowi_catalog_reader *reader;
    json_tokener *tokener;
    const char *next, *end;
    int line;
    glowi_string id; /* The keys that lead here, joined by dots. */
} walker;

/* Moves to the next token, and returns its first character. */
static char peek_token(walker *json)
{
    for (; json->next < json->end; json->next++) {
        char character = *json->next;
        if (!strchr(" \t\r\n,:", character))
            return character;
        json->line +=
            character == '\n' || (character == '\r' && json->next + 1 < json->end && json->next[1] != '\n');
    }
    return '\0';
}

/* The string at `next`, which is yours to put. NULL if memory ran out. */
static json_object *read_string(walker *json)
{
    json_tokener_reset(json->tokener);
    json_object *string = json_tokener_parse_ex(json->tokener, json->next, (int)(json->end - json->next));
    char quote = *json->next;
    for (json->next++; json->next < json->end && *json->next != quote; json->next++) {
        json->line += *json->next == '\n';
        json->next += *json->next == '\\';
    }
    json->next++;
    return string;
}

/* Browser extensions and FormatJS wrap each text in an object, beside notes for the translator. Returns the
 * key that has the text, or NULL if this is an ordinary object. */
static const char *find_wrapped_text(json_object *object)
{
    static const char *const texts[] = {"message", "defaultMessage"};
    int notes = json_object_object_get_ex(object, "description", NULL) +
                json_object_object_get_ex(object, "placeholders", NULL);
    for (size_t i = 0; i < GLOWI_COUNT(texts); i++)
        if (json_object_is_type(json_object_object_get(object, texts[i]), json_type_string) &&
            json_object_object_length(object) == notes + 1)
            return texts[i];
    return NULL;
}

static glow_status walk_value(walker *json, json_object *parsed, bool is_text);

/* Walks a value whose id has one more key. */
static glow_status walk_under(walker *json, const char *key, size_t length, json_object *parsed, bool is_text)
{
    size_t outer = json->id.count;
    if (!glowi_string_append(&json->id, ".", outer > 0) || !glowi_string_append(&json->id, key, length))
        return glowi_fail_memory(json->reader->error);
    glow_status status = walk_value(json, parsed, is_text);
    json->id.count = outer;
    return status;
}

static glow_status walk_members(walker *json, json_object *parsed, bool is_text)
{
    const char *wrapped = json->id.count ? find_wrapped_text(parsed) : NULL;
    glow_status status = GLOW_OK;
    while (!status && peek_token(json) && *json->next != '}') {
        json_object *key = read_string(json);
        if (!key)
            return glowi_fail_memory(json->reader->error);
        const char *name = json_object_get_string(key);
        /* Flutter's .arb files and MediaWiki's keep their notes under "@KEY". */
        bool is_note = (*name == '@' && !json->id.count) || strcmp(name, "$schema") == 0;
        json_object *value = json_object_object_get(parsed, name);
        status = wrapped ? walk_value(json, value, is_text && strcmp(name, wrapped) == 0)
                         : walk_under(json, name, (size_t)json_object_get_string_len(key), value,
                                      is_text && !is_note);
        json_object_put(key);
    }
    json->next++;
    return status;
}

static glow_status walk_elements(walker *json, json_object *parsed, bool is_text)
{
    glow_status status = GLOW_OK;
    for (size_t i = 0; !status && peek_token(json) && *json->next != ']'; i++) {
        char key[24];
        int length = snprintf(key, sizeof key, "%zu", i);
        json_object *value =
            json_object_is_type(parsed, json_type_array) ? json_object_array_get_idx(parsed, i) : NULL;
        status = walk_under(json, key, (size_t)length, value, is_text);
    }
    json->next++;
    return status;
}

/* `parsed` is json-c's reading of the same value. Without `is_text`, nothing in it is a message. json-c's
 * limit on nesting bounds the recursion. */
static glow_status walk_value(walker *json, json_object *parsed, bool is_text)
{
    char first = peek_token(json);
    int line = json->line;
    if (first == '{' || first == '[') {
        json->next++;
        return (first == '{' ? walk_members : walk_elements)(json, parsed, is_text);
    }
    if (first != '"' && first != '\'') {
        while (json->next < json->end && !strchr(" \t\r\n,]}", *json->next))
            json->next++;
        /* null is a text that nobody has translated. A number or a boolean is a setting. */
        return is_text && first == 'n' ? glowi_add_keyed_text(json->reader, &json->id, "", 0, line) : GLOW_OK;
    }
    json_object *string = read_string(json);
    if (!string)
        return glowi_fail_memory(json->reader->error);
    glow_status status = GLOW_OK;
    if (is_text)
        status = glowi_add_keyed_text(json->reader, &json->id, json_object_get_string(string),
                                      (size_t)json_object_get_string_len(string), line);
    json_object_put(string);
    return status;
}

/* The walk knows only strict JSON. json-c 0.18's strict mode refuses every byte above 0x7F, so it is given a
 * copy without them. */
static glow_status check_syntax(walker *json)
{
    glowi_catalog_reader *reader = json->reader;
    char *ascii = glowi_copy_string(reader->bytes, reader->size);
    if (!ascii)
        return glowi_fail_memory(reader->error);
    for (size_t i = 0; i < reader->size; i++)
        ascii[i] = (char)((uint8_t)ascii[i] > 0x7F ? '?' : ascii[i]);
    json_tokener_set_flags(json->tokener, JSON_TOKENER_STRICT);
    json_object_put(json_tokener_parse_ex(json->tokener, ascii, (int)reader->size));
    free(ascii);
    enum json_tokener_error fault = json_tokener_get_error(json->tokener);
    if (fault != json_tokener_success)
        return glowi_catalog_fail(
            reader, glowi_catalog_line_at(reader, json_tokener_get_parse_end(json->tokener)),
            "this is not valid JSON: %s",
            fault == json_tokener_continue ? "the file ends too soon" : json_tokener_error_desc(fault));
    json_tokener_set_flags(json->tokener, 0);
    json_tokener_reset(json->tokener);
    return GLOW_OK;
}

static glow_status parse(walker *json, json_object **root)
{
    glowi_catalog_reader *reader = json->reader;
    const char *bad = (const char *)u8_check((const uint8_t *)reader->bytes, reader->size);
    if (bad)
        return glowi_catalog_fail(reader, glowi_catalog_line_at(reader, (size_t)(bad - reader->bytes)),
                                  "byte %02X is not valid UTF-8; save the file as UTF-8", (uint8_t)*bad);
    glow_status status = check_syntax(json);
    if (status)
        return status;
    *root = json_tokener_parse_ex(json->tokener, reader->bytes, (int)reader->size);
    if (!json_object_is_type(*root, json_type_object))
        return glowi_catalog_fail(reader, 1, "a JSON catalog is an object, such as {\"key\": \"text\"}");
    return GLOW_OK;
}

glow_status glowi_read_json_catalog(glowi_catalog_reader *reader)
{
    walker json = {reader, json_tokener_new(), reader->bytes, reader->bytes + reader->size, .line = 1};
    if (!json.tokener)
        return glowi_fail_memory(reader->error);
    json_object *root = NULL;
    glow_status status = parse(&json, &root);
    status = status ? status : walk_value(&json, root, true);
    json_object *locale = json_object_object_get(root, "@@locale");
    if (json_object_is_type(locale, json_type_string))
        glowi_language_from_locale(reader->catalog->language, json_object_get_string(locale),
                                   (size_t)json_object_get_string_len(locale));
    json_object_put(root);
    json_tokener_free(json.tokener);
    free(json.id.items);
    return status;
}
