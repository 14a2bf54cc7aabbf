/* What the readers of the three formats share. catalog.c picks one by the file's first bytes, and it adds the
 * entries one by one. */
#ifndef LIB_CATALOG_CATALOG_H
#define LIB_CATALOG_CATALOG_H

#include "lib/base/array.h"
#include "lib/base/error.h"
#include "lib/catalog/plural.h"

#include <iconv.h>

enum { GLOWI_LANGUAGE_BYTES = 40 };

/* Turns a catalog's strings into UTF-8 (charset.c). Zeroed, it takes them to be UTF-8 already. */
typedef struct glowi_charset {
    char name[40];
    bool is_legacy, is_known;
    iconv_t converter; /* If it is known. */
    /* The bytes that start a two-byte character, in a charset such as Big5 or Shift_JIS whose second byte can
     * be a backslash. */
    bool is_lead[256];
    glowi_string output;
} glowi_charset;

void glowi_charset_open(glowi_charset *charset, const char *name, size_t length);
void glowi_charset_close(glowi_charset *charset);

/* Points `*text` and `*length` at UTF-8, which lasts until the next call. On FORMAT, `*length` is the offset
 * of the first bad byte. */
glow_status glowi_charset_convert(glowi_charset *charset, const char **text, size_t *length);

/* The catalog (catalog.c) */

typedef struct glowi_block glowi_block;

struct glow_catalog {
    glow_catalog_info info;
    char language[GLOWI_LANGUAGE_BYTES];
    glowi_plural_rule plural;
    GLOWI_ARRAY(glow_message) messages;
    uint32_t *index; /* Open addressing. Each slot is 0, or a message's index plus 1. */
    size_t index_size;
    glowi_block *blocks; /* They hold the strings and forms. */
    size_t stored_bytes;
};

typedef struct glowi_catalog_reader {
    glow_catalog *catalog;
    const char *bytes;
    size_t size;
    bool has_bom; /* Then the bytes are UTF-8, whatever the header says. */
    glowi_charset charset;
    const char
        *plural_fault; /* What is wrong with the header's rule. It matters only if an entry needs it. */
    int header_line;
    glow_error *error;
} glowi_catalog_reader;

/* Gives FORMAT, as "FILE:LINE: cause". */
GLOWI_PRINTF(3) void glowi_catalog_set_error(glowi_catalog_reader *reader, int line, const char *format, ...);
#define glowi_catalog_fail(...) (glowi_catalog_set_error(__VA_ARGS__), GLOW_ERROR_FORMAT)

/* The line that an offset in the reader's bytes is on. */
int glowi_catalog_line_at(const glowi_catalog_reader *reader, size_t offset);

/* Copies a string of the file into the catalog, as UTF-8. */
glow_status glowi_catalog_keep(glowi_catalog_reader *reader, const char *text, size_t length, int line,
                               const char **kept);

/* Adds an entry whose strings were kept. Its forms are copied, unless it is fuzzy or empty. */
glow_status glowi_catalog_add(glowi_catalog_reader *reader, glow_message message, bool is_fuzzy, int line);

/* Takes the charset, the language and the plural rule from the translation of the empty msgid. */
void glowi_catalog_read_header(glowi_catalog_reader *reader, const char *header, int line);

/* The formats (po.c, mo.c, json.c) */

glow_status glowi_read_po(glowi_catalog_reader *reader);
bool glowi_is_mo(const char *bytes, size_t size);
glow_status glowi_read_mo(glowi_catalog_reader *reader);
glow_status glowi_read_json_catalog(glowi_catalog_reader *reader);

/* Adds a text that has only a key (keyed_text.c). One with ICU's choices, such as {n, plural, ...}, becomes a
 * message for each branch. `id` grows meanwhile, and is put back. */
glow_status glowi_add_keyed_text(glowi_catalog_reader *reader, glowi_string *id, const char *text,
                                 size_t length, int line);

/* Languages (language.c). Each returns whether it found one, and only then fills `tag`. */

/* From a locale's name such as "pt_BR.UTF-8" or "sr@latin", or from a tag. */
bool glowi_language_from_locale(char tag[GLOWI_LANGUAGE_BYTES], const char *name, size_t length);
bool glowi_language_from_path(char tag[GLOWI_LANGUAGE_BYTES], const char *path);

#endif
