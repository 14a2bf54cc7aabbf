/* Reads gettext's .po and .pot files. */
#include "lib/catalog/catalog.h"
#include "lib/catalog/flags.h"

#include <stdlib.h>
#include <string.h>

typedef struct parser {
    glowi_catalog_reader *reader;
    const char *next, *end;
    int line;
    /* The first pass only looks for the header, since its charset decides how the strings are read. */
    bool seeks_header;
    bool has_header;
    glowi_string string; /* The last that was read. */
    glowi_string flags;  /* Those of the next entry. */
} parser;

#define fail(po, ...) glowi_catalog_fail((po)->reader, (po)->line, __VA_ARGS__)

/* The file has no NUL, so that can stand for its end. */
static char peek(const parser *po)
{
    return (char)(po->next < po->end ? *po->next : '\0');
}

static bool is_one_of(char character, const char *set)
{
    return character && strchr(set, character);
}

static bool accept(parser *po, const char *text)
{
    size_t length = strlen(text);
    if ((size_t)(po->end - po->next) < length || memcmp(po->next, text, length) != 0)
        return false;
    po->next += length;
    return true;
}

static bool accept_line_end(parser *po)
{
    bool is_end = accept(po, "\n") || accept(po, "\r\n") || accept(po, "\r");
    po->line += is_end;
    return is_end;
}

static void skip_blanks(parser *po)
{
    while (is_one_of(peek(po), " \t\f\v"))
        po->next++;
}

static void skip_space(parser *po)
{
    do
        skip_blanks(po);
    while (accept_line_end(po));
}

static bool accept_keyword(parser *po, const char *keyword)
{
    const char *start = po->next;
    if (accept(po, keyword) && (!peek(po) || is_one_of(peek(po), " \t\r\n\"[")))
        return true;
    po->next = start;
    return false;
}

static size_t length_of_line(const parser *po)
{
    const char *end = po->next;
    while (end < po->end && *end != '\n' && *end != '\r')
        end++;
    return (size_t)(end - po->next);
}

static glow_status skip_comments(parser *po)
{
    for (skip_space(po); accept(po, "#"); skip_space(po)) {
        if (accept(po, ",")) {
            skip_blanks(po);
            if ((po->flags.count && !glowi_string_append(&po->flags, ", ", 2)) ||
                !glowi_string_append(&po->flags, po->next, length_of_line(po)))
                return glowi_fail_memory(po->reader->error);
        } else if (accept(po, "~")) {
            skip_blanks(po);
            if (accept_keyword(po, "msgid") && !po->seeks_header)
                po->reader->catalog->info.obsolete_count++;
            /* The flags above were the obsolete entry's. */
            po->flags.count = 0;
        }
        po->next += length_of_line(po);
    }
    return GLOW_OK;
}

static glow_status fail_expected(parser *po, const char *wanted)
{
    if (!peek(po))
        return glowi_catalog_fail(po->reader, glowi_catalog_line_at(po->reader, po->reader->size),
                                  "expected %s, but the file ends", wanted);
    return fail(po, "expected %s, but found '%.*s'", wanted, (int)GLOWI_MIN(length_of_line(po), 40),
                po->next);
}

/* Reads up to `most` digits. Returns -1 if there is none. Large numbers are cut to one that is still large.
 */
static int read_number(parser *po, int base, size_t most)
{
    static const char digits[] = "0123456789abcdef";
    int number = -1;
    for (; most > 0 && peek(po); most--, po->next++) {
        char digit = peek(po);
        const char *found = memchr(digits, digit >= 'A' ? digit | 0x20 : digit, (size_t)base);
        if (!found)
            break;
        number = GLOWI_MIN(GLOWI_MAX(number, 0), 0xFFFF) * base + (int)(found - digits);
    }
    return number;
}

/* Reads what follows a backslash. */
static glow_status read_escape(parser *po)
{
    static const char letters[] = "ntrabfv\\\"'?", meanings[] = "\n\t\r\a\b\f\v\\\"'?";
    if (accept_line_end(po) || !peek(po))
        return GLOW_OK;
    char letter = peek(po);
    int value;
    if (is_one_of(letter, letters)) {
        value = (uint8_t)meanings[strchr(letters, letter) - letters];
        po->next++;
    } else {
        value = accept(po, "x") ? read_number(po, 16, SIZE_MAX) : read_number(po, 8, 3);
    }
    if (value < 0 && po->seeks_header)
        return GLOW_OK;
    if (value < 0)
        return fail(po, "\\%c is not an escape here; write \\\\ for a backslash", letter);
    if (value > UINT8_MAX)
        return fail(po, "an escape gives one byte, and this one is larger; write the character itself");
    char byte = (char)value;
    return glowi_string_append(&po->string, &byte, 1) ? GLOW_OK : glowi_fail_memory(po->reader->error);
}

/* Reads from after an opening quote to after the closing one. */
static glow_status read_quoted(parser *po)
{
    const bool *is_lead = po->reader->charset.is_lead;
    for (;;) {
        const char *start = po->next, *at = start;
        while (at < po->end && *at != '"' && *at != '\\' && *at != '\n' && *at != '\r')
            at += is_lead[(uint8_t)*at] && at + 1 < po->end && (uint8_t)at[1] >= '0' ? 2 : 1;
        po->next = at;
        if (!glowi_string_append(&po->string, start, (size_t)(at - start)))
            return glowi_fail_memory(po->reader->error);
        if (accept(po, "\""))
            return GLOW_OK;
        if (!accept(po, "\\"))
            return fail(po, "the string has no closing quote");
        glow_status status = read_escape(po);
        if (status)
            return status;
    }
}

/* Reads a keyword's string, which may be in many quoted parts. With `kept`, the catalog keeps it. */
static glow_status read_string(parser *po, const char **kept)
{
    int line = po->line;
    skip_space(po);
    if (peek(po) != '"') {
        po->line = line;
        return fail(po, "expected a string in double quotes");
    }
    po->string.count = 0;
    for (; accept(po, "\""); skip_space(po)) {
        glow_status status = read_quoted(po);
        if (status)
            return status;
    }
    if (!kept || po->seeks_header)
        return GLOW_OK;
    return glowi_catalog_keep(po->reader, po->string.items, po->string.count, line, kept);
}

static glow_status read_plural_forms(parser *po, glow_form *forms, size_t *count)
{
    for (int line = po->line; accept_keyword(po, "msgstr"); line = po->line) {
        skip_blanks(po);
        bool has_bracket = accept(po, "[");
        skip_blanks(po);
        int number = read_number(po, 10, SIZE_MAX);
        skip_blanks(po);
        if (!has_bracket || number != (int)*count || !accept(po, "]"))
            return fail(po, "expected msgstr[%zu], since the entry has a msgid_plural", *count);
        if (*count == GLOW_MAX_PLURAL_FORMS)
            return fail(po, "an entry can have at most %d plural forms", GLOW_MAX_PLURAL_FORMS);
        forms[*count].line = line;
        glow_status status = read_string(po, &forms[(*count)++].text);
        if (status)
            return status;
    }
    return *count ? GLOW_OK : fail_expected(po, "msgstr[0]");
}

static glow_status read_single_form(parser *po, glow_form *form, bool is_header)
{
    form->line = po->line;
    if (!accept_keyword(po, "msgstr"))
        return fail_expected(po, "msgstr");
    skip_blanks(po);
    if (peek(po) == '[')
        return fail(po, "msgstr[...] needs a msgid_plural before it");
    /* The header is not converted: a translator's name in the wrong charset does no harm. */
    return read_string(po, is_header ? NULL : &form->text);
}

static glow_status take_header(parser *po, int line)
{
    if (po->has_header)
        return glowi_catalog_fail(po->reader, line, "the file has a second header, or an empty msgid");
    po->has_header = true;
    if (po->seeks_header)
        glowi_catalog_read_header(po->reader, po->string.items, line);
    return GLOW_OK;
}

static glow_status read_ids(parser *po, glow_message *message, bool *is_header)
{
    bool has_context = accept_keyword(po, "msgctxt");
    glow_status status = has_context ? read_string(po, &message->context) : GLOW_OK;
    if (status)
        return status;
    if (!accept_keyword(po, "msgid"))
        return fail_expected(po, "msgid");
    status = read_string(po, &message->id);
    *is_header = !has_context && po->string.count == 0;
    return status;
}

static glow_status read_entry(parser *po)
{
    glow_form forms[GLOW_MAX_PLURAL_FORMS] = {{0}};
    glow_message message = {.flags = "", .forms = forms};
    int line = po->line;
    bool is_header = false;
    glow_status status = read_ids(po, &message, &is_header);
    if (status)
        return status;
    if (!is_header && accept_keyword(po, "msgid_plural")) {
        status = read_string(po, &message.plural_id);
        status = status ? status : read_plural_forms(po, forms, &message.form_count);
    } else {
        status = read_single_form(po, forms, is_header);
        message.form_count = 1;
    }
    if (!status && is_header)
        return take_header(po, forms[0].line);
    if (status || po->seeks_header)
        return status;
    if (po->flags.count)
        status = glowi_catalog_keep(po->reader, po->flags.items, po->flags.count, line, &message.flags);
    return status ? status
                  : glowi_catalog_add(po->reader, message, glowi_has_flag(message.flags, "fuzzy"), line);
}

static glow_status read_entries(glowi_catalog_reader *reader, bool seeks_header)
{
    parser po = {reader, reader->bytes, reader->bytes + reader->size, .line = 1,
                 .seeks_header = seeks_header};
    glow_status status = skip_comments(&po);
    while (!status && peek(&po) && !(seeks_header && po.has_header)) {
        status = accept_keyword(&po, "domain") ? read_string(&po, NULL) : read_entry(&po);
        po.flags.count = 0;
        status = status ? status : skip_comments(&po);
    }
    free(po.string.items);
    free(po.flags.items);
    return status;
}

glow_status glowi_read_po(glowi_catalog_reader *reader)
{
    glow_status status = read_entries(reader, true);
    return status ? status : read_entries(reader, false);
}
