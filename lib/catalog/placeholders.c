/* Finds the places for a message's arguments.
 *
 * A flag such as c-format says which syntax a message uses. .mo and JSON files have no flags, and "50% off"
 * is no format. So without a flag, the source text decides. If that has no placeholder either, as when it is
 * only a key, the translation decides, by stricter rules. */
#include "lib/catalog/placeholders.h"

#include "lib/base/array.h"
#include "lib/catalog/flags.h"

#include <stdio.h>
#include <string.h>

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

typedef enum syntax { PRINTF = 1, BRACES = 2, QT = 4, ANY_SYNTAX = 7 } syntax;

/* Each name makes two flags, as c-format and no-c-format. */
static const struct {
    const char *name;
    syntax syntax;
} formats[] = {
    {"c", PRINTF},      {"objc", PRINTF},         {"python", PRINTF}, {"php", PRINTF},
    {"perl", PRINTF},   {"lua", PRINTF},          {"ruby", PRINTF},   {"javascript", PRINTF},
    {"go", PRINTF},     {"java-printf", PRINTF},  {"java", BRACES},   {"c++", BRACES},
    {"csharp", BRACES}, {"python-brace", BRACES}, {"rust", BRACES},   {"qt", QT},
    {"kde", QT},        {"qt-plural", QT},
};

typedef glowi_argument_name name;

enum { NEXT_IN_TURN = -2, NAMED = -3 };

/* A placeholder as it is written. Its argument may also be NEXT_IN_TURN or NAMED. */
typedef struct token {
    glow_placeholder place;
    syntax syntax;
    name name;
} token;

typedef struct rules {
    unsigned syntaxes; /* Those to look for. */
    unsigned flagged; /* Those that a flag vouches for. Only they have their doubtful forms, such as "% d". */
    glowi_argument_names names;
} rules;

/* -1 if there is none. */
static int read_number(const char **text)
{
    int number = -1;
    for (; **text >= '0' && **text <= '9'; ++*text)
        number = GLOWI_MIN(GLOWI_MAX(number, 0), 9999) * 10 + **text - '0';
    return number;
}

/* A width or a precision. One that is given by an argument, as * or *2$, is not known here. */
static int read_size(const char **text)
{
    if (**text != '*')
        return read_number(text);
    const char *after = *text + 1;
    *text = read_number(&after) > 0 && *after == '$' ? after + 1 : *text + 1;
    return -1;
}

static name read_name(const char **text)
{
    name found = {*text, strspn(*text, LETTERS "_") ? strspn(*text, LETTERS DIGITS "_.") : 0};
    *text += found.length;
    return found;
}

/* What follows the comma in ICU's {n, number} or {day, date, short}. */
static bool is_icu_format(const char *text)
{
    text += strspn(text, " ");
    return strncmp(text, "number", 6) == 0 || strncmp(text, "date", 4) == 0 || strncmp(text, "time", 4) == 0;
}

/* Each of the next three takes the text at a % or a brace, and returns the placeholder's end or NULL. */

static const char *read_printf(const char *text, bool is_flagged, token *found)
{
    if (*++text == '%') {
        found->place.argument = GLOW_NO_ARGUMENT;
        return text + 1;
    }
    const char *after = text;
    int position = read_number(&after);
    if (position > 0 && *after == '$') {
        found->place.argument = position - 1;
        text = after + 1;
    } else if (*text == '(') {
        text++;
        found->name = read_name(&text);
        found->place.argument = NAMED;
        if (!found->name.length || *text++ != ')')
            return NULL;
    }
    text += strspn(text, is_flagged ? "-+#0'I " : "-+#0'I");
    found->place.width = read_size(&text);
    if (*text == '.') {
        text++;
        found->place.precision = read_size(&text);
    }
    if (strncmp(text, "<PRI", 4) == 0 && text[4]) {
        found->place.conversion = text[4];
        text += 4 + strspn(text + 4, LETTERS DIGITS);
        return *text == '>' ? text + 1 : NULL;
    }
    text += GLOWI_MIN(strspn(text, "hlLjzt"), 2);
    found->place.conversion = *text;
    return *text && strchr(is_flagged ? "diouxXfFeEgGaAcCsSprqv@" : "diouxXfegcsSpr@", *text) ? text + 1
                                                                                              : NULL;
}

static const char *read_qt(const char *text, bool is_flagged, token *found)
{
    text += text[1] == 'L' ? 2 : 1;
    if (*text == 'n' && is_flagged) {
        found->place.conversion = 'd';
        found->place.argument = 0;
        return text + 1;
    }
    /* Turkish writes 50% as %50. */
    int number = read_number(&text);
    found->place.argument = number - 1;
    return number >= 1 && (number <= 9 || is_flagged) ? text : NULL;
}

static const char *read_braces(const char *text, bool is_flagged, token *found)
{
    if (is_flagged && (strncmp(text, "{{", 2) == 0 || strncmp(text, "}}", 2) == 0)) {
        found->place.argument = GLOW_NO_ARGUMENT;
        return text + 2;
    }
    /* Ruby and polyglot.js write %{name}, and i18next writes {{name}}. */
    text += *text == '%' && !is_flagged;
    if (*text++ != '{')
        return NULL;
    bool is_double = *text == '{';
    text += is_double ? 1 + strspn(text + 1, " ") : 0;
    int number = read_number(&text);
    found->name = number < 0 ? read_name(&text) : (name){0};
    found->place.argument = number >= 0 ? number : found->name.length ? NAMED : NEXT_IN_TURN;
    bool is_number = strncmp(text, ", number", 8) == 0 || strncmp(text, ",number", 7) == 0;
    if (*text == ':' || *text == '!' ||
        (*text == ',' && (is_double || number >= 0 || is_icu_format(text + 1)))) {
        text += strcspn(text, "{}\n");
        bool ends_in_type = strchr("dxXf", text[-1]) && *text == '}' && !is_double;
        found->place.conversion = (char)(is_number ? 'd' : ends_in_type ? text[-1] : 0);
    }
    text += is_double ? strspn(text, " ") : 0;
    return strncmp(text, "}}", is_double ? 2 : 1) == 0 ? text + (is_double ? 2 : 1) : NULL;
}

/* Finds the first placeholder after `found`, which starts zeroed. */
static bool find_next(const char *text, const rules *in_force, token *found)
{
    static const struct {
        syntax syntax;
        const char *starts;
        const char *(*read)(const char *, bool, token *);
    } readers[] = {{PRINTF, "%", read_printf}, {QT, "%", read_qt}, {BRACES, "%{}", read_braces}};

    for (const char *at = text + found->place.end; (at = strpbrk(at, "%{}")); at++) {
        for (size_t i = 0; i < GLOWI_COUNT(readers); i++) {
            if (!(in_force->syntaxes & readers[i].syntax) || !strchr(readers[i].starts, *at))
                continue;
            token next = {{.argument = NEXT_IN_TURN, .width = -1, .precision = -1},
                          .syntax = readers[i].syntax};
            const char *end = readers[i].read(at, in_force->flagged & readers[i].syntax, &next);
            if (end) {
                next.place.start = (size_t)(at - text);
                next.place.end = (size_t)(end - text);
                *found = next;
                return true;
            }
        }
    }
    return false;
}

/* Whether a % comes before a letter that printf does not know, as in strftime's "%d/%m/%Y". */
static bool has_foreign_directive(const char *text)
{
    for (const char *at = text; (at = strchr(at, '%'));) {
        token ignored = {0};
        const char *end = read_printf(at, false, &ignored);
        /* glibc's %m takes no argument. */
        if (!end && strspn(at + 1, LETTERS) && at[1] != 'm' && at[1] != 'L')
            return true;
        at = end ? end : at + 1;
    }
    return false;
}

/* The syntaxes that a text seems to use. */
static unsigned guess_syntaxes(const char *text, bool is_translation)
{
    const rules any = {.syntaxes = ANY_SYNTAX};
    unsigned seen = 0;
    for (token found = {0}; find_next(text, &any, &found);) {
        /* As in German's "50%ige", or Turkish's "%5". */
        bool is_percentage = found.syntax == QT ? found.place.argument > 0
                                                : found.syntax == PRINTF && found.place.start > 0 &&
                                                      found.place.argument != GLOW_NO_ARGUMENT &&
                                                      strchr(DIGITS, text[found.place.start - 1]);
        seen |= is_translation && is_percentage ? 0 : found.syntax;
    }
    return seen & PRINTF && has_foreign_directive(text) ? seen & ~(unsigned)PRINTF : seen;
}

/* The syntaxes that have a flag with this prefix. */
static unsigned read_flags(const char *flags, const char *prefix)
{
    unsigned syntaxes = 0;
    for (size_t i = 0; i < GLOWI_COUNT(formats) && strstr(flags, "-format"); i++) {
        if (!strstr(flags, formats[i].name))
            continue;
        char flag[40];
        snprintf(flag, sizeof flag, "%s%s-format", prefix, formats[i].name);
        syntaxes |= glowi_has_flag(flags, flag) ? formats[i].syntax : 0;
    }
    return syntaxes;
}

static int compare_names(name a, name b)
{
    int order = memcmp(a.text, b.text, GLOWI_MIN(a.length, b.length));
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

/* GLOW_MAX_ARGUMENTS if the name is not known. */
static int number_of(const rules *in_force, name wanted)
{
    for (size_t i = 0; i < in_force->names.count; i++)
        if (compare_names(in_force->names.items[i], wanted) == 0)
            return (int)i;
    return GLOW_MAX_ARGUMENTS;
}

static void collect_names(rules *in_force, const char *text, bool sorts)
{
    for (token found = {0};
         in_force->names.count < GLOW_MAX_ARGUMENTS && find_next(text, in_force, &found);) {
        if (found.place.argument != NAMED || number_of(in_force, found.name) < GLOW_MAX_ARGUMENTS)
            continue;
        size_t i = in_force->names.count++;
        for (; sorts && i > 0 && compare_names(in_force->names.items[i - 1], found.name) > 0; i--)
            in_force->names.items[i] = in_force->names.items[i - 1];
        in_force->names.items[i] = found.name;
    }
}

static void choose_rules(rules *in_force, const glow_message *message, const char *text)
{
    /* The plural comes first, since a singular such as "one file in {folder}" may leave an argument out. */
    const char *sources[] = {message->plural_id ? message->plural_id : "",
                             message->id_is_key ? "" : message->id};
    const char *flags = message->flags ? message->flags : "";
    in_force->syntaxes = in_force->flagged = read_flags(flags, "");
    if (!in_force->flagged) {
        bool source_decides = strpbrk(sources[0], "%{") || strpbrk(sources[1], "%{");
        unsigned guess = source_decides
                             ? guess_syntaxes(sources[0], false) | guess_syntaxes(sources[1], false)
                             : guess_syntaxes(text, true);
        in_force->syntaxes = guess & ~read_flags(flags, "no-");
    }
    collect_names(in_force, sources[0], false);
    collect_names(in_force, sources[1], false);
    if (!in_force->names.count || message->id_is_key)
        collect_names(in_force, text, true);
}

void glowi_add_argument_names(glowi_argument_names *names, const glow_message *message)
{
    if (!message || !message->id_is_key || !message->form_count)
        return;
    rules in_force = {.names = *names};
    choose_rules(&in_force, message, message->forms[0].text);
    *names = in_force.names;
}

size_t glowi_find_placeholders(const glow_message *message, const char *text,
                               const glowi_argument_names *names, glow_placeholder *placeholders,
                               size_t capacity)
{
    if (!strpbrk(text, "%{}"))
        return 0;
    rules in_force = {0};
    if (names && message->id_is_key)
        in_force.names = *names;
    choose_rules(&in_force, message, text);
    size_t count = 0;
    int in_turn = 0;
    for (token found = {0}; find_next(text, &in_force, &found);) {
        if (found.place.argument == NEXT_IN_TURN)
            found.place.argument = in_turn++;
        else if (found.place.argument == NAMED)
            found.place.argument = number_of(&in_force, found.name);
        if (found.place.argument >= GLOW_MAX_ARGUMENTS)
            continue;
        if (count < capacity)
            placeholders[count] = found.place;
        count++;
    }
    return count;
}

size_t glow_message_find_placeholders(const glow_message *message, const char *text,
                                      glow_placeholder *placeholders, size_t capacity)
{
    return glowi_find_placeholders(message, text, NULL, placeholders, capacity);
}
