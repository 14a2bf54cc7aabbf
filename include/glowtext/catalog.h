/* Catalogs: a program's messages in one language, from a .po, .mo or JSON file. See error.h for the rules on
 * errors, ownership and threads. */
#ifndef GLOWTEXT_CATALOG_H
#define GLOWTEXT_CATALOG_H

#include <glowtext/error.h>

GLOW_BEGIN_DECLS

#define GLOW_MAX_CATALOG_BYTES 67108864
#define GLOW_MAX_PLURAL_FORMS 16
/* The most arguments that one message takes. Anything numbered higher is plain text. */
#define GLOW_MAX_ARGUMENTS 32

typedef struct glow_catalog glow_catalog;

/* One plural form of a translation, or the whole of a translation that has no plural. */
typedef struct glow_form {
    const char *text;
    int line; /* Of its msgstr or JSON value. A .mo file has no lines, so there it is the entry's number. */
} glow_form;

/* The next two structs are results. The catalog owns them, and later releases may add members at the end.
 * Every string is valid UTF-8 that ends in a NUL. */

typedef struct glow_message {
    const char *context;   /* msgctxt, or NULL. */
    const char *id;        /* msgid. In JSON, the keys that lead to the text, joined by dots. */
    const char *plural_id; /* msgid_plural, or NULL. */
    const char *flags;     /* Its "#," comments, joined by commas; "" if it has none. */
    const glow_form *forms;
    size_t form_count; /* 0 if the entry is fuzzy or empty. A program then shows the source text. */
    bool id_is_key;    /* The id is only a name, as in JSON. Otherwise it is the source text. */
} glow_message;

typedef struct glow_catalog_info {
    const char *path;     /* As it was given. */
    const char *language; /* A BCP 47 tag such as "pt-BR", from the header or else the path; "" if unknown. */
    size_t plural_count;  /* The header's nplurals, or 2. */
    size_t message_count; /* Fuzzy and empty entries are among them. The header and obsolete ones are not. */
    size_t fuzzy_count, empty_count, obsolete_count;
} glow_catalog_info;

/* Reads a catalog, which you destroy. The content decides the format. Errors: NOT_FOUND, PERMISSION, LIMIT,
 * and FORMAT as "FILE:LINE: cause". */
GLOW_API glow_catalog *glow_catalog_load(const char *path, glow_error *error);

/* The same from memory. `path` is not opened: it is for error messages, and may give the language. */
GLOW_API glow_catalog *glow_catalog_parse(const void *bytes, size_t size, const char *path,
                                          glow_error *error);
GLOW_API void glow_catalog_destroy(glow_catalog *catalog);

GLOW_API const glow_catalog_info *glow_catalog_get_info(const glow_catalog *catalog);

/* The messages in the file's order; NULL past the last. */
GLOW_API const glow_message *glow_catalog_get_message(const glow_catalog *catalog, size_t index);

/* NULL if there is no such message. `context` may be NULL. */
GLOW_API const glow_message *glow_catalog_find(const glow_catalog *catalog, const char *context,
                                               const char *id);

/* The plural form for a count, by the header's rule, or by English's if there is none. As in gettext, a
 * result that is not under plural_count becomes 0. */
GLOW_API size_t glow_catalog_get_plural(const glow_catalog *catalog, uint64_t count);

/* As a placeholder's argument: it is an escape, such as "%%", which stands for its own first character. */
#define GLOW_NO_ARGUMENT (-1)

/* A place for an argument, such as %d, %2$s, %(name)s, %1, {}, {0}, {name} or {{name}}. Yours to allocate;
 * its size never changes. */
typedef struct glow_placeholder {
    size_t start, end; /* Offsets in the text. */
    /* From 0. Names are numbered in the order in which the source text has them, starting with its
     * plural. Where the id is a key, they are numbered in alphabetical order. */
    int argument;
    char conversion;      /* printf's letter, such as 'd' or 's'; 0 if the placeholder does not say. */
    int width, precision; /* As in printf; -1 if not given. */
} glow_placeholder;

/* Finds the placeholders in `text`, which is one of the message's forms or ids. It stores the first
 * `capacity` of them, in the text's order, and returns how many there are. */
GLOW_API size_t glow_message_find_placeholders(const glow_message *message, const char *text,
                                               glow_placeholder *placeholders, size_t capacity);

GLOW_END_DECLS

#endif
