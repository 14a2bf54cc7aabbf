/* The lines of a feed: NAME=VALUE, a value alone, or JSON, which may take several lines. */
#include "lib/base/error.h"
#include "lib/screen/values/name.h"
#include "lib/screen/values/number.h"
#include "lib/screen/values/tree.h"

#include <glowtext/text.h>
#include <stdlib.h>
#include <string.h>

bool glowi_feed_copy(glowi_feed *feed, const glowi_feed *old)
{
    feed->last = old->last;
    feed->is_refused = old->is_refused;
    return !old->brackets.count ||
           (glowi_string_append(&feed->record, glowi_string_text(&old->record), old->record.count) &&
            glowi_string_append(&feed->brackets, old->brackets.items, old->brackets.count));
}

void glowi_feed_release(glowi_feed *feed)
{
    free(feed->record.items);
    free(feed->brackets.items);
    free(feed->line.items);
}

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

/* Follows the brackets through one more line, so as to know where the record ends. Returns false if it
 * cannot go on: a string is left open on its first line, it is too deep, or memory ran out. */
static bool follow_brackets(glowi_feed *feed, const char *line)
{
    bool is_first = !feed->brackets.count;
    for (; *(line = skip_spaces(line)); line++) {
        feed->last = *line;
        if (*line == '"') {
            while (*(line += 1 + strcspn(line + 1, "\"\\")) == '\\' && line[1])
                line++;
            if (*line != '"')
                return !is_first;
        } else if (*line == '{' || *line == '[') {
            if (feed->brackets.count == GLOW_MAX_JSON_DEPTH || !glowi_string_append(&feed->brackets, line, 1))
                return false;
        } else if ((*line == '}' || *line == ']') && (!feed->brackets.count || !--feed->brackets.count)) {
            break;
        }
    }
    return true;
}

/* A writer that dies leaves its record open, and that must not swallow all that follows. An indented line
 * is taken even if it is wrong, so that the rest of a bad record is not read as records of its own. */
static bool can_go_on_with(const glowi_feed *feed, const char *line)
{
    if (line[strcspn(line, "=\"")] == '=')
        return false;
    if (strchr(" \t\r\n,:]}", *line))
        return true;
    bool is_in_array = feed->brackets.items[feed->brackets.count - 1] == '[';
    bool awaits_member = feed->last == '[' || feed->last == '{' || feed->last == ',';
    return feed->last == ':' || (awaits_member && (is_in_array || *line == '"'));
}

static void forget_record(glowi_feed *feed)
{
    feed->record.count = feed->brackets.count = 0;
    feed->is_refused = false;
}

static glow_status abandon_record(glowi_feed *feed, glow_error *error)
{
    glow_status status = GLOW_OK;
    if (feed->brackets.count && !feed->is_refused) {
        const char *start = skip_spaces(glowi_string_text(&feed->record));
        status =
            glowi_fail(error, GLOW_ERROR_FORMAT, "bad JSON: the record that starts '%.*s' is never closed",
                       (int)GLOWI_MIN(strcspn(start, "\n"), 40), start);
    }
    forget_record(feed);
    return status;
}

static glow_status take_json(glowi_store *store, const glowi_string *line, const char *name,
                             glow_error *error)
{
    glowi_feed *feed = &store->feed;
    bool is_last = !follow_brackets(feed, line->items) || !feed->brackets.count;
    glow_status status = GLOW_OK;
    if (!feed->is_refused) {
        bool has_room = glowi_string_append(&feed->record, "\n", feed->record.count > 0) &&
                        glowi_string_append(&feed->record, line->items, line->count);
        if (!has_room)
            status = glowi_fail_memory(error);
        else if (is_last || feed->record.count > GLOW_MAX_JSON_BYTES)
            status = glowi_store_set_json(store, feed->record.items, feed->record.count, name, error);
        feed->is_refused = status != GLOW_OK;
    }
    if (is_last)
        forget_record(feed);
    return status;
}

/* Tells JSON from a value such as "[Live] Encore". */
static bool starts_like_json(const char *start)
{
    const char *next = skip_spaces(start + 1);
    size_t word = strcspn(next, " \t,]");
    if (*start == '{')
        return !*next || *next == '"' || *next == '}';
    return !*next || strchr("{[]\"-0123456789", *next) || glowi_is_nan_word(next, word) ||
           strncmp(next, "null", 4) == 0 || strncmp(next, "true", 4) == 0 || strncmp(next, "false", 5) == 0;
}

static glow_status take_first_line(glowi_store *store, const glowi_string *line, const char *name,
                                   glow_error *error)
{
    const char *start = skip_spaces(line->items);
    if ((*start == '{' || *start == '[') && (!name || starts_like_json(start))) {
        glow_error cause;
        glow_status status = starts_like_json(start)
                                 ? take_json(store, line, name, &cause)
                                 : glowi_store_set_json(store, line->items, line->count, NULL, &cause);
        /* A log's "[12:00] Started" only starts like an array. */
        if (status == GLOW_ERROR_FORMAT && name && *start == '[' && line->items[line->count - 1] != ']')
            return glowi_store_set(store, name, line->items, error);
        return status ? glowi_fail(error, status, "%s", cause.message) : GLOW_OK;
    }
    size_t length = strcspn(start, "=");
    glowi_name key;
    if (name && (!start[length] || glowi_read_name(&key, start, length, NULL)))
        return glowi_store_set(store, name, glowi_is_nan_word(start, strlen(start)) ? NULL : line->items,
                               error);
    if (!*start)
        return GLOW_OK;
    if (!start[length])
        return glowi_fail(error, GLOW_ERROR_FORMAT,
                          "expected NAME=VALUE or JSON, not '%.60s'; --name NAME takes lines with no name",
                          start);
    /* A space is more likely a slip, as in "a = 1", than part of a name. */
    bool has_space = strcspn(start, " \t") < length;
    glow_status status = (has_space ? glowi_read_name : glowi_read_key)(&key, start, length, error);
    return status ? status : glowi_store_set(store, key.text, start + length + 1, error);
}

glow_status glowi_store_feed(glowi_store *store, const char *line, size_t size, const char *name,
                             glow_error *error)
{
    glowi_feed *feed = &store->feed;
    if (!line)
        return abandon_record(feed, error);
    size = size == GLOW_NUL_TERMINATED ? strlen(line) : size;
    if (size > GLOW_MAX_JSON_BYTES)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "the line is over the limit of %d bytes",
                          GLOW_MAX_JSON_BYTES);
    if (memchr(line, '\0', size))
        return glowi_fail(error, GLOW_ERROR_FORMAT,
                          "the line has a NUL byte; if it is UTF-16, give --encoding");
    feed->line.count = 0;
    if (!glowi_string_append(&feed->line, line, size))
        return glowi_fail_memory(error);
    if (!feed->brackets.count)
        return take_first_line(store, &feed->line, name, error);
    if (can_go_on_with(feed, feed->line.items))
        return take_json(store, &feed->line, name, error);

    glow_error earlier, own;
    if (!abandon_record(feed, &earlier))
        return take_first_line(store, &feed->line, name, error);
    if (!take_first_line(store, &feed->line, name, &own))
        return glowi_fail(error, GLOW_ERROR_FORMAT, "%s; this line was taken without it", earlier.message);
    return glowi_fail(error, GLOW_ERROR_FORMAT, "%s; and on this line, %s", earlier.message, own.message);
}
