/* From an expression's text to its tree of terms, by precedence climbing. */
#include "lib/screen/values/expression.h"

#include "lib/base/nearest.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* From the loosest to the tightest. */
enum { OR = 1, AND, NOT, COMPARISON, SUM, PRODUCT, SIGN };

static const struct operation {
    const char *name;
    glowi_term_kind kind;
    int precedence;
} operators[] = {
    {"or", GLOWI_TERM_OR, OR},
    {"and", GLOWI_TERM_AND, AND},
    {"==", GLOWI_TERM_EQUAL, COMPARISON},
    {"!=", GLOWI_TERM_UNEQUAL, COMPARISON},
    {">", GLOWI_TERM_ABOVE, COMPARISON},
    {">=", GLOWI_TERM_AT_LEAST, COMPARISON},
    {"<", GLOWI_TERM_BELOW, COMPARISON},
    {"<=", GLOWI_TERM_AT_MOST, COMPARISON},
    {"+", GLOWI_TERM_ADD, SUM},
    {"-", GLOWI_TERM_SUBTRACT, SUM},
    {"*", GLOWI_TERM_MULTIPLY, PRODUCT},
    {"/", GLOWI_TERM_DIVIDE, PRODUCT},
    {"%", GLOWI_TERM_REMAINDER, PRODUCT},
};

static const struct function {
    const char *name;
    glowi_term_kind kind;
    int least, most; /* Arguments. */
    const char *example;
} functions[] = {
    {"if", GLOWI_TERM_IF, 2, 3, "if(late, 15, 8)"},
    {"min", GLOWI_TERM_MIN, 1, GLOW_MAX_EXPRESSION_BYTES, "min(level, 100)"},
    {"max", GLOWI_TERM_MAX, 1, GLOW_MAX_EXPRESSION_BYTES, "max(level, 0)"},
    {"round", GLOWI_TERM_ROUND, 1, 2, "round(temp) or round(temp, 1)"},
    {"abs", GLOWI_TERM_ABS, 1, 1, "abs(offset)"},
    {"count", GLOWI_TERM_COUNT, 1, 1, "count(trains)"},
    {"format", GLOWI_TERM_FORMAT, 2, 2, "format(now, '%H')"},
    {"age", GLOWI_TERM_AGE, 1, 1, "age(cpu)"},
};

/* What other languages write, and what to write here. */
static const char *const habits[][2] = {
    {"=", "=="},
    {"===", "=="},
    {"is", "=="},
    {"eq", "=="},
    {"<>", "!="},
    {"!==", "!="},
    {"=>", ">="},
    {"=<", "<="},
    {"gt", ">"},
    {"lt", "<"},
    {"&&", "and"},
    {"&", "and"},
    {"||", "or"},
    {"|", "or"},
    {"!", "not"},
    {"//", "/"},
    {"mod", "%"},
    {"?", "if(test, then, else)"},
    {"if", "if(test, then, else)"},
};

static const char spaces[] = " \t\r\n", symbols[] = "=!<>+*/%&|?^~";

typedef struct parser {
    glowi_formula *formula;
    char text[GLOW_MAX_EXPRESSION_BYTES + 1];
    const char *token; /* The next one: a word, a run of symbols, text in quotes, or any other character. */
    size_t length;
    int depth;
    glow_error *error;
} parser;

static size_t measure_word(const char *text)
{
    size_t length = 0;
    while (glowi_is_name_byte(text[length]))
        length++;
    return length;
}

static size_t measure_token(const char *text)
{
    const char *end = text;
    double number;
    if (*text == '\'' || *text == '"') {
        end = strchr(text + 1, *text);
        return end ? (size_t)(end + 1 - text) : strlen(text);
    }
    /* The plus sign in 1e+6 is no operator. */
    if (glowi_is_name_byte(*text) && glowi_scan_decimal(&end, &number) && !glowi_is_name_byte(*end))
        return (size_t)(end - text);
    size_t length = GLOWI_MAX(measure_word(text), strspn(text, symbols));
    return length || !*text ? length : 1;
}

static void advance(parser *in)
{
    in->token += in->length;
    in->token += strspn(in->token, spaces);
    in->length = measure_token(in->token);
}

static bool is_next(const parser *in, const char *word)
{
    return in->length == strlen(word) && memcmp(in->token, word, in->length) == 0;
}

static bool take(parser *in, const char *word)
{
    bool is_there = is_next(in, word);
    if (is_there)
        advance(in);
    return is_there;
}

GLOWI_PRINTF(2) static glowi_term *refuse(const parser *in, const char *format, ...)
{
    glow_error cause;
    va_list arguments;
    va_start(arguments, format);
    glowi_format_message(&cause, format, arguments);
    va_end(arguments);
    glowi_error_set(in->error, GLOW_ERROR_FORMAT, "in '%.100s': %s", in->text, cause.message);
    return NULL;
}

static const struct operation *find_operator(const parser *in)
{
    for (size_t i = 0; i < GLOWI_COUNT(operators); i++)
        if (is_next(in, operators[i].name))
            return &operators[i];
    return NULL;
}

/* `wanted` says what should have come in place of the next token. */
static glowi_term *refuse_token(const parser *in, const char *wanted)
{
    int length = (int)GLOWI_MIN(in->length, 60);
    if (!in->length)
        return refuse(in, "expected %s at the end", wanted);
    glowi_nearest nearest = {.typed = in->token, .length = in->length};
    if (!find_operator(in) && glowi_is_name_byte(*in->token) && in->length > 1) {
        glowi_consider(&nearest, "and");
        glowi_consider(&nearest, "or");
    }
    for (size_t i = 0; i < GLOWI_COUNT(habits); i++)
        if (is_next(in, habits[i][0]))
            nearest.name = habits[i][1];
    if (nearest.name)
        return refuse(in, "expected %s, not '%.*s'; did you mean '%s'?", wanted, length, in->token,
                      nearest.name);
    const char *hint = *in->token == '-' && in->length > 1 ? "; put spaces around '-'" : "";
    return refuse(in, "expected %s, not '%.*s'%s", wanted, length, in->token, hint);
}

static glowi_term *add_term(parser *in, glowi_term_kind kind, glowi_term *arguments)
{
    glowi_term *term = malloc(sizeof *term);
    if (!term) {
        (void)glowi_fail_memory(in->error);
        return NULL;
    }
    *term = (glowi_term){kind, arguments, .earlier = in->formula->last_term, .number = NAN, .period = 1000};
    return in->formula->last_term = term;
}

static glowi_term *add_text(parser *in, const char *text, size_t length)
{
    glowi_term *term = add_term(in, GLOWI_TERM_TEXT, NULL);
    if (!term || glowi_string_append(&term->text, text, length))
        return term;
    (void)glowi_fail_memory(in->error);
    return NULL;
}

/* Takes the next word as a name. `kind` says what is wanted of its value. */
static glowi_term *parse_name(parser *in, glowi_term_kind kind)
{
    glowi_name name;
    if (glowi_read_name(&name, in->token, in->length, in->error))
        return NULL;
    advance(in);
    const glowi_repeat *indexed = glowi_find_index(in->formula->within, &name);
    if (indexed && kind != GLOWI_TERM_VALUE)
        return refuse(in, "'%s' is an index, which has no age and no items", name.text);
    glowi_term *term = add_term(in, indexed ? GLOWI_TERM_INDEX : kind, NULL);
    if (!term || (term->reference.repeat = indexed))
        return term;
    unsigned uses = kind == GLOWI_TERM_VALUE   ? GLOWI_USES_TEXT
                    : kind == GLOWI_TERM_COUNT ? GLOWI_USES_ITEMS
                                               : GLOWI_USES_SETS;
    return glowi_refer(in->formula->store, in->formula->within, &name, uses, &term->reference, in->error)
               ? NULL
               : term;
}

void glowi_show_through(glowi_term *term, glowi_format *format)
{
    format->is_for_clock = term->kind == GLOWI_TERM_NOW;
    if (format->is_for_clock && format->kind == GLOWI_TIME_FORMAT && !format->has_seconds)
        term->period = 60 * 1000;
}

static glowi_term *parse_above(parser *in, int precedence);

static glowi_term *refuse_arguments(const parser *in, const struct function *function)
{
    return refuse(in, "%s() is used as in %s", function->name, function->example);
}

/* The format is read now, so it must stand in the file: a value can never become one. */
static glowi_term *finish_format(parser *in, glowi_term *call)
{
    const glowi_term *format = call->arguments->next_argument;
    if (format->kind != GLOWI_TERM_TEXT)
        return refuse(in, "the format must be text in quotes, as in format(now, '%%H')");
    if (glowi_format_parse(&call->format, format->text.items, format->text.count, in->error))
        return NULL;
    glowi_show_through(call->arguments, &call->format);
    return call;
}

static glowi_term *parse_arguments(parser *in, const struct function *function)
{
    if (function->kind == GLOWI_TERM_COUNT || function->kind == GLOWI_TERM_AGE) {
        if (!glowi_is_name_byte(*in->token))
            return refuse_arguments(in, function);
        glowi_term *term = parse_name(in, function->kind);
        return !term || take(in, ")") ? term : refuse_arguments(in, function);
    }
    glowi_term *first = NULL, **link = &first;
    int count = 0;
    for (bool has_more = !is_next(in, ")"); has_more; has_more = take(in, ","), count++) {
        if (!(*link = parse_above(in, 0)))
            return NULL;
        link = &(*link)->next_argument;
    }
    if (!take(in, ")"))
        return refuse_token(in, "an operator, ',' or ')'");
    if (!first || count < function->least || count > function->most)
        return refuse_arguments(in, function);
    glowi_term *call = add_term(in, function->kind, first);
    return call && call->kind == GLOWI_TERM_FORMAT ? finish_format(in, call) : call;
}

static glowi_term *parse_call(parser *in)
{
    glowi_nearest nearest = {.typed = in->token, .length = in->length};
    for (const struct function *function = functions; function < functions + GLOWI_COUNT(functions);
         function++) {
        if (take(in, function->name)) {
            advance(in);
            return parse_arguments(in, function);
        }
        glowi_consider(&nearest, function->name);
    }
    int length = (int)GLOWI_MIN(in->length, 60);
    if (is_next(in, "len") || is_next(in, "length"))
        nearest.name = "count";
    if (nearest.name)
        return refuse(in, "there is no function '%.*s'; did you mean '%s'?", length, in->token, nearest.name);
    return refuse(in, "there is no function '%.*s'; use if, min, max, round, abs, count, format or age",
                  length, in->token);
}

static glowi_term *parse_quoted(parser *in)
{
    if (in->length < 2 || in->token[in->length - 1] != *in->token)
        return refuse(in, "the text %.40s has no closing quote", in->token);
    glowi_term *term = add_text(in, in->token + 1, in->length - 2);
    advance(in);
    return term;
}

static glowi_term *parse_prefixed(parser *in, glowi_term_kind kind, int precedence)
{
    glowi_term *operand = parse_above(in, precedence);
    return operand ? add_term(in, kind, operand) : NULL;
}

static glowi_term *parse_operand(parser *in)
{
    const char *end = in->token;
    double number;
    if (glowi_scan_decimal(&end, &number) && end == in->token + in->length) {
        glowi_term *term = add_term(in, GLOWI_TERM_NUMBER, NULL);
        if (term)
            term->number = number;
        advance(in);
        return term;
    }
    if (*in->token == '-') {
        in->length = 1;
        advance(in);
        return parse_prefixed(in, GLOWI_TERM_NEGATE, SIGN);
    }
    if (take(in, "not"))
        return parse_prefixed(in, GLOWI_TERM_NOT, NOT);
    if (take(in, "(")) {
        glowi_term *inner = parse_above(in, 0);
        return !inner || take(in, ")") ? inner : refuse_token(in, "an operator or ')'");
    }
    if (*in->token == '\'' || *in->token == '"')
        return parse_quoted(in);
    if (!glowi_is_name_byte(*in->token) || find_operator(in))
        return refuse_token(in, "a name, a number or 'text'");
    if (in->token[in->length + strspn(in->token + in->length, spaces)] == '(')
        return parse_call(in);
    if (take(in, "now"))
        return add_term(in, GLOWI_TERM_NOW, NULL);
    if (take(in, "true"))
        return add_text(in, "true", strlen("true"));
    return take(in, "false") ? add_text(in, "", 0) : parse_name(in, GLOWI_TERM_VALUE);
}

/* Without this rule "home/attic" would be a division, while "a-b" is a name. */
static bool stands_apart(const parser *in)
{
    return glowi_is_name_byte(*in->token) ||
           (strchr(spaces, in->token[-1]) && strchr(spaces, in->token[in->length]));
}

/* An age that is only compared with a number need not wake the screen until it comes near. */
static void note_threshold(glowi_term *age, const glowi_term *other)
{
    if (age->kind == GLOWI_TERM_AGE && other->kind == GLOWI_TERM_NUMBER)
        age->number = other->number;
}

/* Reads an operand, and all the operators after it that bind tighter than `precedence`. */
static glowi_term *parse_above(parser *in, int precedence)
{
    /* Operators alone recurse once for each precedence at most, so only brackets and prefixes count. */
    if (in->depth++ > GLOW_MAX_EXPRESSION_DEPTH) {
        glowi_error_set(in->error, GLOW_ERROR_LIMIT, "'%.40s...' is nested over the limit of %d", in->text,
                        GLOW_MAX_EXPRESSION_DEPTH);
        return NULL;
    }
    glowi_term *left = parse_operand(in);
    in->depth--;
    bool has_compared = false;
    for (const struct operation *next; left && (next = find_operator(in)) && next->precedence > precedence;) {
        if (!stands_apart(in))
            return refuse(in, "put spaces around '%s', or write it as '_' if it is part of a name",
                          next->name);
        if (has_compared && next->precedence == COMPARISON)
            return refuse(in, "comparisons cannot follow each other: join them with 'and'");
        has_compared = next->precedence == COMPARISON;
        advance(in);
        glowi_term *right = left->next_argument = parse_above(in, next->precedence);
        if (right && has_compared) {
            note_threshold(left, right);
            note_threshold(right, left);
        }
        left = right ? add_term(in, next->kind, left) : NULL;
    }
    return left;
}

glowi_term *glowi_parse_expression(glowi_formula *formula, const char *text, size_t length, glow_error *error)
{
    parser in = {formula, .error = error};
    if (length > GLOW_MAX_EXPRESSION_BYTES) {
        glowi_error_set(error, GLOW_ERROR_LIMIT, "the expression '%.40s...' is over the limit of %d bytes",
                        text, GLOW_MAX_EXPRESSION_BYTES);
        return NULL;
    }
    memcpy(in.text, text, length);
    in.token = in.text;
    advance(&in);
    if (*in.token == '{') {
        glowi_error_set(error, GLOW_ERROR_FORMAT,
                        "'%.60s' is not a value's name or an expression: leave out the braces", in.token);
        return NULL;
    }
    /* A lone word is a name, even "5" or "not". As a condition, the clock would always be true. */
    size_t word = measure_word(in.token);

    if (!in.token[word + strspn(in.token + word, spaces)] && (formula->is_condition || !is_next(&in, "now")))
        return parse_name(&in, GLOWI_TERM_VALUE);
    glowi_term *term = parse_above(&in, 0);
    return term && in.length ? refuse_token(&in, "an operator") : term;
}
