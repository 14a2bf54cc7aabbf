/* The syntax of markup: tags, attributes, entities and comments. */
#include "lib/text/markup.h"

#include "lib/base/error.h"

#include <stdlib.h>
#include <string.h>
#include <unistr.h>

enum { NAME_SIZE = 32, VALUE_SIZE = 1024 };

static const struct {
    char character;
    const char *entity;
} entities[] = {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&apos;"}};

typedef struct open_tag {
    char name[NAME_SIZE];
    const char *position;
    size_t first_range, end_range;
    glowi_inherited state;
} open_tag;

typedef struct parser {
    glow_layout *layout;
    const char *next, *end;
    const char *blame; /* The start of what is being read. */
    open_tag tags[GLOW_MAX_MARKUP_DEPTH];
    size_t depth;
    glowi_inherited outermost;
    size_t most_failed_searches;
    glow_error *error;
} parser;

static bool take(parser *in, const char *expected)
{
    size_t length = strlen(expected);
    bool found = (size_t)(in->end - in->next) >= length && memcmp(in->next, expected, length) == 0;
    in->next += found ? length : 0;
    return found;
}

static void skip_spaces(parser *in)
{
    while (take(in, " ") || take(in, "\t") || take(in, "\r") || take(in, "\n"))
        continue;
}

/* Copies the longest start that has only `allowed` characters and fits. */
static void take_word(parser *in, const char *allowed, char word[NAME_SIZE])
{
    size_t length = 0;
    while (in->next < in->end && *in->next && strchr(allowed, *in->next) && length < NAME_SIZE - 1)
        word[length++] = *in->next++;
    word[length] = '\0';
}

static void take_name(parser *in, char name[NAME_SIZE])
{
    take_word(in, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-", name);
}

/* Reads one byte, or one entity as up to four. No entity is shorter than what it stands for. */
static glow_status take_character(parser *in, char *target, size_t *used)
{
    if (*in->next != '&') {
        target[(*used)++] = *in->next++;
        return GLOW_OK;
    }
    for (size_t i = 0; i < GLOWI_COUNT(entities); i++) {
        if (take(in, entities[i].entity)) {
            target[(*used)++] = entities[i].character;
            return GLOW_OK;
        }
    }
    in->blame = in->next;
    bool is_hex = take(in, "&#x");
    if (!is_hex && !take(in, "&#"))
        return glowi_fail(in->error, GLOW_ERROR_FORMAT,
                          "'&' must start &amp; &lt; &gt; &quot; &apos; or a number such as &#233;");
    char digits[NAME_SIZE];
    take_word(in, is_hex ? "0123456789abcdefABCDEF" : "0123456789", digits);
    unsigned long number = strtoul(digits, NULL, is_hex ? 16 : 10);
    int size = number && number <= 0x10FFFF && take(in, ";")
                   ? u8_uctomb((uint8_t *)target + *used, (ucs4_t)number, 4)
                   : -1;
    if (size < 0)
        return glowi_fail(in->error, GLOW_ERROR_FORMAT,
                          "this is not a character's number such as &#233; or &#xE9;");
    *used += (size_t)size;
    return GLOW_OK;
}

static glow_status take_attribute(parser *in, glowi_element *element)
{
    const char *start = in->blame = in->next;
    char name[NAME_SIZE], value[VALUE_SIZE + 4];
    take_name(in, name);
    skip_spaces(in);
    bool has_equals = take(in, "=");
    skip_spaces(in);
    const char *quote = take(in, "\"") ? "\"" : take(in, "'") ? "'" : NULL;
    if (!*name || !has_equals || !quote)
        return glowi_fail(in->error, GLOW_ERROR_FORMAT,
                          "expected '>', or an attribute such as size=\"13px\"");

    size_t used = 0;
    while (!take(in, quote)) {
        if (in->next == in->end || !*in->next || used >= VALUE_SIZE)
            return glowi_fail(in->error, GLOW_ERROR_FORMAT,
                              "the value of '%s' has no closing quote within %d bytes", name, VALUE_SIZE);
        glow_status status = take_character(in, value, &used);
        if (status)
            return status;
    }
    value[used] = '\0';
    for (char *space = value; (space = strpbrk(space, "\t\r\n"));)
        *space = ' ';
    in->blame = start;
    return glowi_markup_apply_attribute(element, name, value, in->error);
}

static void close_element(parser *in)
{
    const open_tag *tag = &in->tags[--in->depth];
    for (size_t i = tag->first_range; i < tag->end_range; i++)
        in->layout->markup_ranges.items[i].end = in->layout->markup_text.count;
}

static const glowi_inherited *state_in_force(const parser *in)
{
    return in->depth ? &in->tags[in->depth - 1].state : &in->outermost;
}

static glow_status take_opening_tag(parser *in)
{
    if (in->depth == GLOW_MAX_MARKUP_DEPTH)
        return glowi_fail(in->error, GLOW_ERROR_LIMIT, "tags are nested over the limit of %d",
                          GLOW_MAX_MARKUP_DEPTH);
    glowi_element element = {in->layout,          in->most_failed_searches,
                             *state_in_force(in), in->layout->markup_ranges.count,
                             .foreground = -1,    .background = -1,
                             .opacity = -1,       .background_opacity = GLOW_LEVEL_MAX};
    open_tag *tag = &in->tags[in->depth++];
    *tag = (open_tag){.position = in->blame, .first_range = in->layout->markup_ranges.count};
    take_name(in, tag->name);
    if (!*tag->name)
        return glowi_fail(in->error, GLOW_ERROR_FORMAT, "'<' starts no tag: write &lt; to show it");

    glow_status status = glowi_markup_apply_tag(&element, tag->name, in->error);
    bool is_empty = false;
    for (skip_spaces(in); !status && !take(in, ">") && !(is_empty = take(in, "/>")); skip_spaces(in)) {
        if (strcmp(tag->name, "span") != 0)
            return glowi_fail(in->error, GLOW_ERROR_FORMAT, "expected '>': only <span> takes attributes");
        status = take_attribute(in, &element);
    }
    if (!status)
        status = glowi_markup_end_tag(&element, in->error);
    tag->end_range = in->layout->markup_ranges.count;
    tag->state = element.state;
    if (is_empty)
        close_element(in);
    return status;
}

static glow_status take_closing_tag(parser *in)
{
    char name[NAME_SIZE];
    take_name(in, name);
    skip_spaces(in);
    if (!take(in, ">"))
        return glowi_fail(in->error, GLOW_ERROR_FORMAT, "expected '>' after '</%s'", name);
    if (!in->depth)
        return glowi_fail(in->error, GLOW_ERROR_FORMAT, "</%s> closes nothing", name);
    if (strcmp(name, in->tags[in->depth - 1].name) != 0)
        return glowi_fail(in->error, GLOW_ERROR_FORMAT, "expected </%s>, not </%s>",
                          in->tags[in->depth - 1].name, name);
    close_element(in);
    return GLOW_OK;
}

/* A comment, or the like. */
static glow_status skip_past(parser *in, const char *ending)
{
    for (; !take(in, ending); in->next++)
        if (in->next == in->end)
            return glowi_fail(in->error, GLOW_ERROR_FORMAT, "this is never closed by '%s'", ending);
    return GLOW_OK;
}

/* The text's buffer has room for all the markup that is left, and a NUL. */
static glow_status take_text(parser *in)
{
    glowi_text *text = &in->layout->markup_text;
    size_t start = text->count;
    glow_status status = GLOW_OK;
    while (!status && in->next < in->end && *in->next != '<')
        status = take_character(in, text->items, &text->count);
    if (!status)
        status = glowi_markup_change_case(in->layout, state_in_force(in), start,
                                          (size_t)(in->end - in->next) + 1, in->error);
    return status ? status : glowi_check_text(text->items, &text->count, in->error);
}

static glow_status parse(parser *in)
{
    glow_status status = GLOW_OK;
    while (!status && in->next < in->end) {
        in->blame = in->next;
        if (*in->next != '<')
            status = take_text(in);
        else if (take(in, "<!--"))
            status = skip_past(in, "-->");
        else if (take(in, "<?"))
            status = skip_past(in, "?>");
        else if (take(in, "<![CDATA[")) /* Pango drops it too. */
            status = skip_past(in, "]]>");
        else if (take(in, "<!DOCTYPE"))
            status = skip_past(in, ">");
        else if (take(in, "</"))
            status = take_closing_tag(in);
        else if (take(in, "<"))
            status = take_opening_tag(in);
    }
    if (status || !in->depth)
        return status;
    in->blame = in->tags[in->depth - 1].position;
    return glowi_fail(in->error, GLOW_ERROR_FORMAT, "<%s> is never closed", in->tags[in->depth - 1].name);
}

static void add_position(const char *markup, const parser *in, glow_error *error)
{
    size_t line = 1, column = 1;
    for (const char *byte = markup; byte < in->blame; byte++) {
        bool ends_line = *byte == '\n' || (*byte == '\r' && (byte + 1 == in->end || byte[1] != '\n'));
        line += ends_line;
        column = ends_line ? 1 : column + ((*byte & 0xC0) != 0x80);
    }
    glowi_error_set(error, in->error->status, "markup at line %zu, column %zu (offset %zu): %s", line, column,
                    (size_t)(in->blame - markup), in->error->message);
}

static glow_status set_markup(glow_layout *layout, const char *markup, size_t length, bool tells_position,
                              glow_error *error)
{
    glow_status status = glowi_check_text(markup, &length, error);
    if (status || !length)
        return status ? status : glow_layout_set_text(layout, "", 0, error);
    if (!GLOWI_RESERVE(layout->markup_text, length + 1))
        return glowi_fail_memory(error);
    layout->markup_text.count = layout->markup_ranges.count = 0;
    glow_error cause;
    parser in = {.layout = layout,
                 .next = markup,
                 .end = markup + length,
                 .most_failed_searches =
                     glowi_catalog_count_failed_searches(layout->fonts->catalog) + GLOW_MAX_NAMES,
                 .error = &cause};
    in.outermost = (glowi_inherited){
        .scale = GLOWI_UNSCALED, .level = layout->base.numbers[GLOW_LEVEL], .opacity = GLOW_LEVEL_MAX};
    if (!parse(&in)) {
        glowi_adopt_markup(layout);
        return GLOW_OK;
    }
    if (cause.status == GLOW_ERROR_ARGUMENT)
        cause.status = GLOW_ERROR_FORMAT;
    if (tells_position)
        add_position(markup, &in, error);
    else if (error)
        *error = cause;
    return cause.status;
}

glow_status glow_layout_set_markup(glow_layout *layout, const char *markup, size_t length, glow_error *error)
{
    return set_markup(layout, markup, length, true, error);
}

glow_status glowi_layout_set_markup_fragment(glow_layout *layout, const char *markup, size_t length,
                                             glow_error *error)
{
    return set_markup(layout, markup, length, false, error);
}

char *glow_text_escape(const char *text, glow_error *error)
{
    size_t length = GLOW_NUL_TERMINATED;
    if (glowi_check_text(text, &length, error))
        return NULL;
    char *escaped = malloc(length * strlen("&quot;") + 1), *next = escaped;
    if (!escaped) {
        (void)glowi_fail_memory(error);
        return NULL;
    }
    for (; *text; text++) {
        const char *piece = text;
        size_t size = 1;
        for (size_t i = 0; i < GLOWI_COUNT(entities); i++) {
            if (*text == entities[i].character) {
                piece = entities[i].entity;
                size = strlen(piece);
            }
        }
        next = (char *)memcpy(next, piece, size) + size;
    }
    *next = '\0';
    return escaped;
}
