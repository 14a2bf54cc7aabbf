/* Pictures for tests. The last one loaded lasts until the next, or until release_picture, a suite's .fini. */
#ifndef TESTS_SURFACE_FIXTURE_H
#define TESTS_SURFACE_FIXTURE_H

#include "tests/support/command.h"
#include "tests/text/fixture.h"

#include <glowtext/picture.h>

/* A string literal as bytes and their count, which may include zeros. */
#define BYTES(literal) (literal), sizeof(literal) - 1

void release_picture(void);

/* Loads a file with these bytes, unscaled. NULL if it is refused, with the cause in last_error. */
glow_picture *load_bytes(const void *bytes, size_t size);
void expect_refusal(const void *bytes, size_t size, glow_status status, const char *cause);

/* A hex digit for each pixel, with '.' for dark and '/' between rows. */
const char *levels_of(const glow_surface *surface);
/* The same for a picture, drawn on a gray surface of its size that is filled with `ground`. */
const char *levels_over(const glow_picture *picture, int ground);

#endif
