/* A font stack's insides. */
#ifndef LIB_FONT_STACK_H
#define LIB_FONT_STACK_H

#include "lib/font/arabic_forms.h"
#include "lib/font/arena.h"
#include "lib/font/catalog.h"
#include "lib/font/shaper.h"
#include "lib/rom/rom.h"

#define GLOWI_BUCKETS 128
#define GLOWI_UNITS_PER_PIXEL 64

/* A font as the user named it. Choices are interned, and last as long as their stack. */
typedef struct glowi_choice {
    struct glowi_choice *next;
    int rom_face;           /* -1 for FreeType. */
    const char *family;     /* Or a file: the name without its variations. */
    const char *variations; /* Or NULL. */
    glowi_font_file regular;
    char name[];
} glowi_choice;

/* Which font a chain gave a character, a grapheme or a joined word to. */
typedef struct glowi_verdict {
    uint64_t text_key;
    const struct glowi_chain *chain;
    glowi_font *font;
} glowi_verdict;

/* They have places of their own, so that a stream of new words does not push the characters out. */
enum { GLOWI_CHARACTER_VERDICTS = 2048, GLOWI_WORD_VERDICTS = 512 };

typedef GLOWI_ARRAY(uint8_t) glowi_bytes;

struct glow_fonts {
    glow_rom *rom;
    glowi_catalog *catalog;
    struct FT_LibraryRec_ *freetype;
    hb_language_t locale; /* NULL if it names no language. */
    GLOWI_ARRAY(const glowi_choice *) added;
    bool shuns_system_fonts;
    uint64_t revision; /* Changes when the user changes which fonts are used. */

    glowi_choice *choices;
    glowi_face *faces;
    size_t face_count;
    GLOWI_ARRAY(char *) face_names;
    struct glowi_features *features;
    GLOWI_ARRAY(hb_language_t) languages;
    size_t name_count; /* Choices, features and languages. */
    glowi_font *fonts[GLOWI_BUCKETS];
    struct glowi_chain *chains[GLOWI_BUCKETS];
    uint32_t last_serial; /* Counts the fonts and chains made since the last trim. */
    uint64_t generation;  /* Changes when chains or fonts are freed. */

    glowi_arena measures, glyphs, words, letters, separations;
    const glowi_glyph *recent_glyphs[GLOWI_RECENT_GLYPHS];
    glowi_verdict verdicts[GLOWI_CHARACTER_VERDICTS + GLOWI_WORD_VERDICTS];
    glowi_arena profiles; /* Of glyphs' edges. Only lib/pack, which tries every pair, gives it any room. */
    glowi_arabic_forms arabic_forms;
    glow_fonts_stats stats;

    /* What the stack's layouts have in common. Only lib/text knows what is in it. */
    struct glowi_shared *shared;
    void (*release_shared)(struct glowi_shared *shared);

    /* The first failure where none can be returned. Nothing is cached while it stands. */
    glow_error failure;

    /* Scratch space. */
    hb_buffer_t *buffer;
    glowi_raster raster, native_raster;
    glowi_bytes uncached_measures, uncached_glyph, profile_rooms[2];
    glowi_shaped_array trial_glyphs;
    GLOWI_ARRAY(hb_glyph_position_t) letter_positions;
    GLOWI_ARRAY(bool) letters_that_kern;
    GLOWI_ARRAY(uint32_t) visible_text;
    GLOWI_ARRAY(glowi_rom_slot) wanted_slots;
};

/* Whether the stack may keep one more choice, list of features or language. */
glow_status glowi_stack_check_room(const glow_fonts *stack, glow_error *error);

glow_status glowi_stack_get_language(glow_fonts *stack, const char *tag, hb_language_t *language,
                                     glow_error *error);

/* The stack's choice for a name, checked and made if need be. */
glow_status glowi_stack_choose(glow_fonts *stack, const char *name, const glowi_choice **choice,
                               glow_error *error);

/* The same for the first font of a list that is installed. */
glow_status glowi_stack_choose_from_list(glow_fonts *stack, const char *list, const glowi_choice **choice,
                                         glow_error *error);

/* The size at which the first font is drawn 1:1: `first`, or with NULL the stack's own. Outlines have none,
 * and give the default size. A failure is kept in the stack. */
int glowi_stack_native_size(glow_fonts *stack, const glowi_choice *first);

/* Frees every chain and font, and the faces that nobody named, if there are too many, and then changes
 * `generation`. Call it before laying out, while you hold none. */
void glowi_stack_trim(glow_fonts *stack);

/* Hands over the standing failure, if there is one, and clears it. */
glow_status glowi_stack_take_failure(glow_fonts *stack, glow_error *error);

#endif
