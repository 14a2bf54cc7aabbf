/* Inside a formula: its parts, and the trees of terms that its expressions become. */
#ifndef LIB_SCREEN_VALUES_EXPRESSION_H
#define LIB_SCREEN_VALUES_EXPRESSION_H

#include "lib/base/error.h"
#include "lib/screen/values/format.h"
#include "lib/screen/values/name.h"
#include "lib/screen/values/tree.h"

/* A name in the file. Release it with free(member). */
typedef struct glowi_reference {
    const glowi_repeat *repeat; /* The one whose item it starts at, or NULL. */
    char *member;               /* Its path within that item; NULL for the item itself. */
    glowi_entry *entry;         /* Its pattern if it is in an item, and else the value. */
} glowi_reference;

struct glowi_repeat {
    glowi_store *store;
    glowi_repeat *earlier; /* In the store. */
    const glowi_repeat *outer;
    glowi_reference list;
    glowi_entry *item_pattern;
    glowi_name item_name, index_name;
};

typedef enum glowi_term_kind {
    GLOWI_TERM_NUMBER,
    GLOWI_TERM_TEXT,
    GLOWI_TERM_NOW,
    GLOWI_TERM_INDEX,
    /* These three have a reference. */
    GLOWI_TERM_VALUE,
    GLOWI_TERM_COUNT,
    GLOWI_TERM_AGE,
    /* The rest have arguments. */
    GLOWI_TERM_OR,
    GLOWI_TERM_AND,
    GLOWI_TERM_NOT,
    GLOWI_TERM_IF,
    GLOWI_TERM_FORMAT,
    GLOWI_TERM_EQUAL,
    GLOWI_TERM_UNEQUAL,
    GLOWI_TERM_ABOVE,
    GLOWI_TERM_AT_LEAST,
    GLOWI_TERM_BELOW,
    GLOWI_TERM_AT_MOST,
    GLOWI_TERM_MIN,
    GLOWI_TERM_MAX,
    GLOWI_TERM_ADD,
    GLOWI_TERM_SUBTRACT,
    GLOWI_TERM_MULTIPLY,
    GLOWI_TERM_DIVIDE,
    GLOWI_TERM_REMAINDER,
    GLOWI_TERM_NEGATE,
    GLOWI_TERM_ROUND,
    GLOWI_TERM_ABS,
} glowi_term_kind;

typedef struct glowi_term {
    glowi_term_kind kind;
    struct glowi_term *arguments, *next_argument;
    struct glowi_term *earlier; /* In the formula. */
    double number;              /* A literal; the one that an age is compared with; else NAN. */
    glowi_string text;          /* A literal, or the last result of format(). */
    glowi_reference reference;
    glowi_format format;
    int period; /* For `now`: the milliseconds between the changes that show. */
} glowi_term;

/* A place has an expression. Without one, a part is text from the file. */
typedef struct glowi_part {
    glowi_term *expression;
    glowi_format format;
    char *text; /* For a place, its default, or NULL. */
    bool is_tag;
    bool is_plain_clock; /* It is {now}. */
    bool ticks;          /* It shows a time or a duration. */
} glowi_part;

struct glowi_formula {
    glowi_store *store;
    glowi_formula *earlier; /* In the store. */
    const glowi_repeat *within;
    int line;
    GLOWI_ARRAY(glowi_part) parts;
    glowi_term *last_term;
    size_t last_place; /* Where it starts, in the text that was last added. */
    bool is_markup, is_condition, watches_sets;
    char *warning;
    bool was_warning_taken;
};

/* formula.c */
/* Looks a name up among the repeats, and has the store keep what it stands for. */
glow_status glowi_refer(glowi_store *store, const glowi_repeat *within, const glowi_name *name, unsigned uses,
                        glowi_reference *reference, glow_error *error);
/* The repeat whose `index` has this name, or NULL. */
const glowi_repeat *glowi_find_index(const glowi_repeat *within, const glowi_name *name);
/* The first place's expression, or NULL. */
glowi_term *glowi_first_expression(const glowi_formula *formula);
GLOWI_PRINTF(2) void glowi_formula_warn(glowi_formula *formula, const char *format, ...);

/* expression.c. The formula owns the terms, also after a failure. NULL on failure. */
glowi_term *glowi_parse_expression(glowi_formula *formula, const char *text, size_t length,
                                   glow_error *error);
/* Tells a term that it is only seen through this format, so that `now` may change less often. */
void glowi_show_through(glowi_term *term, glowi_format *format);

/* evaluate.c */

/* Text, or a computed number if `text` is NULL. Unset is empty text. */
typedef struct glowi_operand {
    const char *text;
    double number;
} glowi_operand;

typedef struct glowi_evaluation {
    glowi_formula *formula;
    const glowi_scope *scope;
    uint64_t before_record; /* If not 0, a value with a history stands for its last sample before this. */
    bool is_out_of_memory;
} glowi_evaluation;

static inline bool glowi_is_true(glowi_operand operand)
{
    return !operand.text || *operand.text;
}

/* NULL if it is not set. */
const glowi_entry *glowi_look_up(const glowi_store *store, const glowi_reference *reference,
                                 const glowi_scope *scope);
size_t glowi_index_in(const glowi_repeat *repeat, const glowi_scope *scope);
/* In whole seconds. The value must be set. */
uint64_t glowi_age(const glowi_store *store, const glowi_entry *value);
glowi_operand glowi_evaluate_term(glowi_evaluation *run, glowi_term *term);
/* Replaces `text` with the operand in a format, and warns if that looks like a mistake. */
void glowi_apply_format(glowi_evaluation *run, const glowi_format *format, glowi_operand operand,
                        glowi_string *text);
void glowi_warn_of_comma(glowi_formula *formula, const char *text);

/* series.c */
double glowi_sample_before(const glowi_samples *samples, uint64_t record);

#endif
