/* Plural rules, compiled from gettext's C expressions to a few bytes that need no recursion to run. */
#ifndef LIB_CATALOG_PLURAL_H
#define LIB_CATALOG_PLURAL_H

#include <glowtext/catalog.h>

/* No rule is longer than this, or needs a deeper stack. */
enum { GLOWI_PLURAL_MAX_BYTES = 255, GLOWI_PLURAL_MAX_DEPTH = 24 };

/* A rule is run from its first byte to its last on a stack of unsigned numbers, and leaves the form's number.
 * A byte under 0x80 pushes itself. Packs store these bytes, so the values never change. */
typedef enum glowi_plural_op {
    GLOWI_PLURAL_COUNT = 0x80,  /* Pushes n. */
    GLOWI_PLURAL_DIGIT = 0x81,  /* Pops b, then a, and pushes a * 128 + b. It builds larger constants. */
    GLOWI_PLURAL_CHOOSE = 0x82, /* Pops c, b, then a, and pushes a ? b : c. */
    /* The rest pop b, then a, and push `a OP b`. Dividing by 0 gives 0. `!a` is compiled as `a == 0`. */
    GLOWI_PLURAL_OR = 0x83,
    GLOWI_PLURAL_AND = 0x84,
    GLOWI_PLURAL_EQUAL = 0x85,
    GLOWI_PLURAL_UNEQUAL = 0x86,
    GLOWI_PLURAL_LESS = 0x87,
    GLOWI_PLURAL_GREATER = 0x88,
    GLOWI_PLURAL_AT_MOST = 0x89,
    GLOWI_PLURAL_AT_LEAST = 0x8A,
    GLOWI_PLURAL_ADD = 0x8B,
    GLOWI_PLURAL_SUBTRACT = 0x8C,
    GLOWI_PLURAL_MULTIPLY = 0x8D,
    GLOWI_PLURAL_DIVIDE = 0x8E,
    GLOWI_PLURAL_REMAINDER = 0x8F,
} glowi_plural_op;

typedef struct glowi_plural_rule {
    size_t form_count; /* A result that is not under this means form 0. */
    size_t length;
    uint8_t code[GLOWI_PLURAL_MAX_BYTES];
} glowi_plural_rule;

/* n != 1: the rule of source texts, and of a catalog that states none. */
extern const glowi_plural_rule glowi_english_plural;

/* Compiles a header's value, such as "nplurals=2; plural=n != 1;". Returns NULL, or else what is wrong. */
const char *glowi_plural_compile(glowi_plural_rule *rule, const char *text);

size_t glowi_plural_run(const glowi_plural_rule *rule, uint64_t count);

const glowi_plural_rule *glowi_catalog_get_plural_rule(const glow_catalog *catalog);

#endif
