/* A store without a screen, so that these tests need no fonts. A failure fails the test. */
#ifndef TESTS_VALUES_FIXTURE_H
#define TESTS_VALUES_FIXTURE_H

#include "lib/screen/values/tree.h"
#include "tests/support/command.h"

#include <glowtext/text.h>

#define FIXTURE .init = open_fixture, .fini = close_fixture

extern glowi_store *store;

/* The time zone is UTC. */
void open_fixture(void);
void close_fixture(void);

/* Moves the values to a new store, as an edit of the file does. Make its formulas between the two calls. */
void begin_reload(void);
void end_reload(void);

const glowi_repeat *repeat(const glowi_repeat *outer, const char *each, const char *as);
glowi_formula *compile_in(const glowi_repeat *within, const char *text);
glowi_formula *compile(const char *text);
glowi_formula *compile_condition(const char *text);
/* The message with which the template is refused. */
const char *refusal(const char *text);

/* Feeds each line, and then ends the feed. Returns the errors, each with a line break after it. */
const char *try_feed(const char *lines, const char *name);
void feed(const char *lines);

const char *show_in(glowi_formula *formula, const glowi_scope *scope);
const char *show(glowi_formula *formula);
/* What the formula gives for each item, with '|' between. */
const char *show_items(glowi_formula *formula, const glowi_repeat *list);
/* What the template gives in a new store, after these lines. */
const char *fill(const char *text, const char *lines);
/* Each case is a template, lines for it, and what it must then give. */
void expect_fills(const char *const cases[][3], size_t count);
/* The next warning, or "". */
const char *warning(void);

#endif
