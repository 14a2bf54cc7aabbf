/* Making packs: glyphs, shaping and messages for the microcontroller runtime of micro.h. See error.h for the
 * rules on errors, ownership and threads. */
#ifndef GLOWTEXT_PACK_H
#define GLOWTEXT_PACK_H

#include <glowtext/catalog.h>
#include <glowtext/layout.h>
#include <glowtext/micro.h>

GLOW_BEGIN_DECLS

/* The format's limits. */
#define GLOW_MAX_PACK_BYTES 16777216
#define GLOW_MAX_PACK_STYLES 64
#define GLOW_MAX_PACK_LANGUAGES 255
#define GLOW_MAX_PACK_MESSAGES 65535
#define GLOW_MAX_PACK_NAME 63        /* The bytes in the name of a style or a language. */
#define GLOW_MAX_PACK_GLYPH_SIDE 255 /* In pixels. */

typedef struct glow_pack glow_pack;

/* The next two structs are results. The pack owns them, and later releases may add members at the end. */

/* One of the things that take room. */
typedef struct glow_pack_part {
    const char *name; /* A plural noun, such as "glyphs", "clusters", "pairs" or "messages"; or "tables". */
    size_t count;     /* 0 for "tables", which is all the rest. */
    size_t size;      /* In bytes. The parts' sizes add up to the pack's. */
} glow_pack_part;

typedef struct glow_pack_info {
    const uint8_t *bytes;
    size_t size;
    const glow_pack_part *parts;
    size_t part_count;
    const char *const *fonts; /* The fonts that gave glyphs. Their licences apply to the pack. */
    size_t font_count;
    const uint32_t *missing; /* Characters that were asked for and that no font has, in rising order. */
    size_t missing_count;
} glow_pack_info;

/* An empty pack for a mono or a gray panel, which you destroy. */
GLOW_API glow_pack *glow_pack_create(glow_format format, glow_error *error);
GLOW_API void glow_pack_destroy(glow_pack *pack);

/* Adds a style, which has the fonts and the text properties that `like` has now: its size, weight, italic,
 * letter spacing, tabular digits, rise, crisp, font, features, and the language for text that has no other.
 * The pack borrows the layout's font stack. Styles are numbered from 0, and a pack needs one. With NULL, the
 * name is such as "12", "12-bold" or "12-300". Errors: ARGUMENT for a name that is taken, UNSUPPORTED for
 * underline, strikethrough or inverse, LIMIT. */
GLOW_API glow_status glow_pack_add_style(glow_pack *pack, const char *name, const glow_layout *like,
                                         glow_error *error);

/* Adds the characters from `first` to `last`, for any text. Errors: ARGUMENT. */
GLOW_API glow_status glow_pack_add_range(glow_pack *pack, uint32_t first, uint32_t last, glow_error *error);

/* Adds a sample of the text that will be drawn: any UTF-8, of any length. The pack learns its characters and
 * clusters, the likeliest clusters that it lacks, and printable ASCII. Errors: FORMAT for bad UTF-8. */
GLOW_API glow_status glow_pack_add_words(glow_pack *pack, const char *text, size_t length, glow_error *error);

/* The same from a file: text, or a hunspell dictionary if the name ends in .dic. A dictionary is in the
 * encoding that the .aff file beside it names. Errors: NOT_FOUND, PERMISSION, FORMAT, LIMIT. */
GLOW_API glow_status glow_pack_add_words_file(glow_pack *pack, const char *path, glow_error *error);

/* Adds a catalog's messages. The pack borrows the catalog. Languages are numbered from 1, and messages from
 * 0, in the order in which they first come. Language 0 has each message's source text: its id, or where that
 * is only a key, its text in an English catalog, else in the first that has it. If any message has a
 * placeholder, printable ASCII is added. Errors: ARGUMENT for translations in an unknown language, LIMIT. */
GLOW_API glow_status glow_pack_add_catalog(glow_pack *pack, const glow_catalog *catalog, glow_error *error);

/* Shapes and draws all that was added. The same input and fonts give the same bytes. The result lasts until
 * the pack is next changed. Errors: ARGUMENT for a pack with no style or no text, LIMIT with the cause, and
 * those of glow_layout_measure. */
GLOW_API const glow_pack_info *glow_pack_build(glow_pack *pack, glow_error *error);

/* Builds the pack if need be, and writes it. A name that ends in .c gives an array, and a .h file beside it
 * with the numbers of the styles, languages and messages. Any other name gives the bytes. Files are replaced
 * only on success. Errors: as above, NOT_FOUND, PERMISSION, IO. */
GLOW_API glow_status glow_pack_save(glow_pack *pack, const char *path, glow_error *error);

/* The first style of an open pack that has this size and weight, or -1. 0 stands for any. */
GLOW_API int glow_pack_find_style(const glow_micro_pack *pack, int size, int weight);

/* Copies the name of a style or the tag of a language of an open pack. The source language's is "". False if
 * there is no such thing, and for a message, whose name is not stored. */
GLOW_API bool glow_pack_get_name(const glow_micro_pack *pack, glow_micro_name kind, size_t number,
                                 char name[GLOW_MAX_PACK_NAME + 1]);

GLOW_END_DECLS

#endif
