/* Compiles and runs plural rules. gettext's expressions are C's, over one unsigned variable n. */
#include "lib/catalog/plural.h"

#include "lib/base/array.h"

#include <string.h>

enum { SMALL_LIMIT = 0x80, DEEPEST_NESTING = 64, TIGHTEST = 6 };

const glowi_plural_rule glowi_english_plural = {2, 3, {GLOWI_PLURAL_COUNT, 1, GLOWI_PLURAL_UNEQUAL}};

/* An operator comes before any shorter one that starts it. A higher level binds more tightly. */
static const struct {
    char text[3];
    int level;
    glowi_plural_op op;
} operators[] = {
    {"||", 1, GLOWI_PLURAL_OR},       {"&&", 2, GLOWI_PLURAL_AND},     {"==", 3, GLOWI_PLURAL_EQUAL},
    {"!=", 3, GLOWI_PLURAL_UNEQUAL},  {"<=", 4, GLOWI_PLURAL_AT_MOST}, {">=", 4, GLOWI_PLURAL_AT_LEAST},
    {"<", 4, GLOWI_PLURAL_LESS},      {">", 4, GLOWI_PLURAL_GREATER},  {"+", 5, GLOWI_PLURAL_ADD},
    {"-", 5, GLOWI_PLURAL_SUBTRACT},  {"*", 6, GLOWI_PLURAL_MULTIPLY}, {"/", 6, GLOWI_PLURAL_DIVIDE},
    {"%", 6, GLOWI_PLURAL_REMAINDER},
};

typedef struct compiler {
    glowi_plural_rule *rule;
    const char *next;
    int depth, nesting;
    const char *fault; /* The first. */
} compiler;

static void refuse(compiler *c, const char *fault)
{
    c->fault = c->fault ? c->fault : fault;
}

static bool accept(compiler *c, const char *text)
{
    c->next += strspn(c->next, " \t");
    if (c->fault || strncmp(c->next, text, strlen(text)) != 0)
        return false;
    c->next += strlen(text);
    return true;
}

static void emit(compiler *c, unsigned byte)
{
    c->depth += byte <= GLOWI_PLURAL_COUNT ? 1 : byte == GLOWI_PLURAL_CHOOSE ? -2 : -1;
    if (c->rule->length == GLOWI_PLURAL_MAX_BYTES || c->depth > GLOWI_PLURAL_MAX_DEPTH)
        refuse(c, "the expression is too long");
    else
        c->rule->code[c->rule->length++] = (uint8_t)byte;
}

static void emit_constant(compiler *c, uint32_t value)
{
    if (value >= SMALL_LIMIT)
        emit_constant(c, value / SMALL_LIMIT);
    emit(c, value % SMALL_LIMIT);
    if (value >= SMALL_LIMIT)
        emit(c, GLOWI_PLURAL_DIGIT);
}

static bool read_number(compiler *c, uint32_t *number)
{
    c->next += strspn(c->next, " \t");
    const char *start = c->next;
    uint64_t value = 0;
    for (; *c->next >= '0' && *c->next <= '9' && value <= UINT32_MAX; c->next++)
        value = value * 10 + (uint64_t)(*c->next - '0');
    *number = (uint32_t)value;
    return c->next > start && value <= UINT32_MAX;
}

static void compile_choice(compiler *c);

static void compile_operand(compiler *c)
{
    size_t negations = 0;
    while (accept(c, "!"))
        negations++;
    uint32_t number;
    if (accept(c, "(")) {
        compile_choice(c);
        if (!accept(c, ")"))
            refuse(c, "a ( has no )");
    } else if (accept(c, "n")) {
        emit(c, GLOWI_PLURAL_COUNT);
    } else if (read_number(c, &number)) {
        emit_constant(c, number);
    } else {
        refuse(c, "expected n, a number or a ( in the expression");
    }
    for (; negations > 0; negations--) {
        emit(c, 0);
        emit(c, GLOWI_PLURAL_EQUAL);
    }
}

/* The operator of this level that comes next, or 0. */
static unsigned accept_operator(compiler *c, int level)
{
    for (size_t i = 0; i < GLOWI_COUNT(operators); i++)
        if (operators[i].level == level && accept(c, operators[i].text))
            return operators[i].op;
    return 0;
}

static void compile_level(compiler *c, int level)
{
    if (level > TIGHTEST) {
        compile_operand(c);
        return;
    }
    compile_level(c, level + 1);
    for (unsigned op; (op = accept_operator(c, level));) {
        compile_level(c, level + 1);
        emit(c, op);
    }
}

static void compile_choice(compiler *c)
{
    if (++c->nesting > DEEPEST_NESTING)
        refuse(c, "the expression is too long");
    compile_level(c, 1);
    if (accept(c, "?")) {
        compile_choice(c);
        if (!accept(c, ":"))
            refuse(c, "a ? has no :");
        compile_choice(c);
        emit(c, GLOWI_PLURAL_CHOOSE);
    }
    c->nesting--;
}

const char *glowi_plural_compile(glowi_plural_rule *rule, const char *text)
{
    const char *count = strstr(text, "nplurals="), *expression = strstr(text, "plural=");
    if (!count || !expression)
        return "it needs both parts, as in nplurals=2; plural=n != 1;";
    compiler c = {.rule = rule, .next = count + strlen("nplurals=")};
    uint32_t form_count;
    if (!read_number(&c, &form_count) || form_count < 1 || form_count > GLOW_MAX_PLURAL_FORMS)
        return "nplurals must be a number from 1 to 16";

    *rule = (glowi_plural_rule){.form_count = form_count};
    c.next = expression + strlen("plural=");
    compile_choice(&c);
    if (*c.next && !strchr(";\r\n", *c.next))
        refuse(&c, "expected an operator or a ; in the expression");
    return c.fault;
}

static uint64_t apply(unsigned op, uint64_t a, uint64_t b)
{
    switch (op) {
    case GLOWI_PLURAL_DIGIT:
        return a * SMALL_LIMIT + b;
    case GLOWI_PLURAL_OR:
        return a || b;
    case GLOWI_PLURAL_AND:
        return a && b;
    case GLOWI_PLURAL_EQUAL:
        return a == b;
    case GLOWI_PLURAL_UNEQUAL:
        return a != b;
    case GLOWI_PLURAL_LESS:
        return a < b;
    case GLOWI_PLURAL_GREATER:
        return a > b;
    case GLOWI_PLURAL_AT_MOST:
        return a <= b;
    case GLOWI_PLURAL_AT_LEAST:
        return a >= b;
    case GLOWI_PLURAL_ADD:
        return a + b;
    case GLOWI_PLURAL_SUBTRACT:
        return a - b;
    case GLOWI_PLURAL_MULTIPLY:
        return a * b;
    case GLOWI_PLURAL_DIVIDE:
        return b ? a / b : 0;
    default:
        return b ? a % b : 0;
    }
}

size_t glowi_plural_run(const glowi_plural_rule *rule, uint64_t count)
{
    uint64_t stack[GLOWI_PLURAL_MAX_DEPTH] = {0};
    size_t depth = 0;
    for (size_t i = 0; i < rule->length; i++) {
        unsigned op = rule->code[i];
        if (op <= GLOWI_PLURAL_COUNT) {
            stack[depth++] = op == GLOWI_PLURAL_COUNT ? count : op;
        } else if (op == GLOWI_PLURAL_CHOOSE && depth >= 3) {
            depth -= 2;
            stack[depth - 1] = stack[depth - 1] ? stack[depth] : stack[depth + 1];
        } else if (depth >= 2) {
            depth--;
            stack[depth - 1] = apply(op, stack[depth - 1], stack[depth]);
        }
    }
    return stack[0] < rule->form_count ? (size_t)stack[0] : 0;
}
