/* Thai has no spaces between its words, so libthai finds them with a dictionary. */
#ifndef LIB_TEXT_THAI_H
#define LIB_TEXT_THAI_H

#include <stddef.h>
#include <stdint.h>

typedef struct glowi_thai_dictionary glowi_thai_dictionary;

/* Sets UC_BREAK_POSSIBLE in `breaks` where a Thai word starts, and loads `*dictionary` on first need. Without
 * libthai or its dictionary it does nothing, and Thai breaks only at spaces or between syllables. */
void glowi_thai_find_breaks(glowi_thai_dictionary **dictionary, const uint32_t *text, size_t count,
                            char *breaks);
void glowi_thai_destroy(glowi_thai_dictionary *dictionary);

#endif
