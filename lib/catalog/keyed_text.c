/* Adds the texts of JSON catalogs. ICU's MessageFormat puts all of a message's forms in one string:
 *
 *     "files": "{n, plural, one {# file} other {# files}} left"
 *
 * That gives the messages files.one and files.other, of which the second is "{n, number} files left". */
#include "lib/catalog/catalog.h"

#include <stdlib.h>
#include <string.h>

#define SPACES " \t\r\n"

/* Each choice multiplies the messages, so these bound the work. */
enum { LONGEST_CHOICE = 16384, MOST_BRANCHES = 256 };

typedef struct span {
    const char *start, *end;
} span;

typedef struct choice {
    span whole, name;
    const char *branches;
    bool counts; /* Then # stands for its argument. */
} choice;

typedef struct expansion {
    glowi_catalog_reader *reader;
    glowi_string *id;
    int line, branch_count;
} expansion;

static span read_word(const char **text)
{
    const char *start = *text + strspn(*text, SPACES), *end = start + strcspn(start, SPACES ",{}");
    *text = end + strspn(end, SPACES);
    return (span){start, end};
}

static bool starts_with(span word, const char *text)
{
    return strncmp(word.start, text, strlen(text)) == 0;
}

/* Reads `SELECTOR {BODY}`, and moves past it. */
static bool read_branch(const char **text, span *selector, span *body)
{
    const char *at = *text;
    *selector = read_word(&at);
    if (starts_with(*selector, "offset:"))
        *selector = read_word(&at);
    if (selector->start == selector->end || *at != '{')
        return false;
    body->start = ++at;
    for (int depth = 0; *at && (depth || *at != '}'); at++)
        depth += (*at == '{') - (*at == '}');
    body->end = at;
    *text = *at ? at + 1 : *text;
    return *at;
}

/* Whether a well-formed choice starts at `text`. */
static bool read_choice(const char *text, choice *found)
{
    found->whole.start = text;
    if (*text++ != '{')
        return false;
    found->name = read_word(&text);
    if (*text++ != ',')
        return false;
    span kind = read_word(&text), selector, body;
    found->counts = starts_with(kind, "plural") || starts_with(kind, "selectordinal");
    if (!(found->counts || starts_with(kind, "select")) || *text++ != ',')
        return false;
    found->branches = text;
    while (read_branch(&text, &selector, &body))
        continue;
    found->whole.end = text + strspn(text, SPACES) + 1;
    return text > found->branches && found->whole.end[-1] == '}';
}

static bool append(glowi_string *text, span part)
{
    return glowi_string_append(text, part.start, (size_t)(part.end - part.start));
}

static bool append_string(glowi_string *text, const char *part)
{
    return glowi_string_append(text, part, strlen(part));
}

static bool append_body(glowi_string *text, const choice *outer, span body)
{
    bool has_room = true;
    for (const char *at = body.start, *next; has_room && at < body.end; at = next) {
        /* A plural inside this one has a # of its own. */
        choice inner;
        next = read_choice(at, &inner) && inner.counts ? inner.whole.end : at + 1;
        has_room = *at == '#' && outer->counts ? append_string(text, "{") && append(text, outer->name) &&
                                                     append_string(text, ", number}")
                                               : append(text, (span){at, next});
    }
    return has_room;
}

static glow_status add_plain(const expansion *job, const char *text, size_t length)
{
    glow_form form = {.line = job->line};
    glow_message message = {.flags = "", .forms = &form, .form_count = 1, .id_is_key = true};
    glow_status status =
        glowi_catalog_keep(job->reader, job->id->items, job->id->count, job->line, &message.id);
    status = status ? status : glowi_catalog_keep(job->reader, text, length, job->line, &form.text);
    return status ? status : glowi_catalog_add(job->reader, message, false, job->line);
}

static glow_status expand(expansion *job, const char *text, size_t length)
{
    choice first = {0};
    const char *brace = length <= LONGEST_CHOICE && strlen(text) == length ? strchr(text, '{') : NULL;
    while (brace && !read_choice(brace, &first))
        brace = strchr(brace + 1, '{');
    if (!brace)
        return add_plain(job, text, length);

    glow_status status = GLOW_OK;
    glowi_string branch = {0};
    span selector, body;
    for (size_t id_length = job->id->count; !status && read_branch(&first.branches, &selector, &body);) {
        branch.count = 0;
        if (++job->branch_count > MOST_BRANCHES)
            status = glowi_catalog_fail(job->reader, job->line, "the message has more than %d branches",
                                        MOST_BRANCHES);
        else if (append_string(job->id, ".") && append(job->id, selector) &&
                 append(&branch, (span){text, brace}) && append_body(&branch, &first, body) &&
                 append_string(&branch, first.whole.end))
            status = expand(job, branch.items, branch.count);
        else
            status = glowi_fail_memory(job->reader->error);
        job->id->count = id_length;
    }
    free(branch.items);
    return status;
}

glow_status glowi_add_keyed_text(glowi_catalog_reader *reader, glowi_string *id, const char *text,
                                 size_t length, int line)
{
    return expand(&(expansion){reader, id, .line = line}, text, length);
}
