/* Random screen files and values, which use every element and most attributes. */
#ifndef TESTS_SCREEN_RANDOM_FILE_H
#define TESTS_SCREEN_RANDOM_FILE_H

#include <stdint.h>

/* The file lasts until the next call. Its pictures are "0.pgm" and "1.pgm", beside it. */
const char *make_random_file(uint64_t *seed);
/* A JSON record for such a file. It lasts for the test. */
const char *make_random_record(uint64_t *seed);

#endif
