/* One screen and one surface for each test, which FIXTURE releases. A failure fails the test. */
#ifndef TESTS_SCREEN_FIXTURE_H
#define TESTS_SCREEN_FIXTURE_H

#include "tests/support/command.h"

#include <glowtext/glowtext.h>
#include <glowtext/values.h>

#define FIXTURE .init = open_fixture, .fini = close_fixture
#define SCREEN(body) "<screen version='1' size='12'>" body "</screen>"

extern glow_fonts *fonts; /* DejaVu Sans. */
extern glow_screen *screen;
extern glow_surface *surface; /* 100 x 40, gray. */

void open_fixture(void);
void close_fixture(void);

/* Replaces the screen, and draws it at time 0. */
void parse(const char *file);
void load(const char *path);
void resize(int width, int height, glow_format format);
/* Each of these draws. */
void set(const char *name, const char *value);
void set_json(const char *json); /* With ' for each ". */
void draw_at(uint64_t time);
void draw(void);

/* The element with this id; NULL if it is not shown. */
const glow_box *find_box(const char *id);
/* "X,Y WxH" for each shown element that has an id, with "; " between. */
const char *list_boxes(void);
/* What the texts say, with '|' between. */
const char *list_texts(void);

/* The next warning must have this part, and be the last. */
void expect_one_warning(const char *part);

/* A rectangle of the surface, with a hex digit for each level and '.' for 0. '/' parts the rows. */
const char *read_pixels(int x, int y, int width, int height);
const char *read_surface(void);
bool is_same_surface(const glow_surface *a, const glow_surface *b);

#endif
