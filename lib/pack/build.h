/* A pack's insides, and the steps of a build:
 *
 *   sample.c    cuts the samples into clusters, and guess.c adds the likeliest that they lack
 *   alphabet.c  lists the characters, with what traits.c knows of each
 *   then, for each style:
 *   units.c     shapes each unit in each context that can change it, through probe.c
 *   pairs.c     shapes units side by side. If a change of spacing explains the result, that is a pair;
 *               if not, the two become one more unit
 *   tree.c      stores the units' glyphs, and messages.c the shaped messages
 *   tables.c    packs all that into bits
 *
 * A unit is what the runtime looks up in one step: a cluster, or several that change each other. The builder
 * never reads a font's tables. It only asks lib/text, so whatever that does is what the pack learns. */
#ifndef LIB_PACK_BUILD_H
#define LIB_PACK_BUILD_H

#include "lib/catalog/plural.h"
#include "lib/micro/format.h"
#include "lib/pack/store.h"
#include "lib/text/layout.h"

#include <glowtext/pack.h>

enum {
    GLOWI_ZERO_WIDTH_NON_JOINER = 0x200C,
    GLOWI_ZERO_WIDTH_JOINER = 0x200D,
    GLOWI_ISOLATE_START = 0x2068,
    GLOWI_ISOLATE_END = 0x2069,
    GLOWI_LONGEST_UNIT = 32,
    GLOWI_PACK_PARTS = 5,
};

typedef struct glowi_pack_style {
    char name[GLOW_MAX_PACK_NAME + 1];
    glow_layout *layout; /* The pack's own. */
} glowi_pack_style;

typedef struct glowi_pack_range {
    uint32_t first, last;
} glowi_pack_range;

typedef struct glowi_pack_catalog {
    const glow_catalog *catalog;
    int32_t language; /* 0 if it only has source texts. */
} glowi_pack_catalog;

typedef struct glowi_pack_language {
    char tag[GLOW_MAX_PACK_NAME + 1];
} glowi_pack_language;

/* A message, and the catalog that gives its source text. */
typedef struct glowi_pack_message {
    const glow_message *entry;
    const glow_catalog *catalog;
} glowi_pack_message;

struct glow_pack {
    glow_format format;
    GLOWI_ARRAY(glowi_pack_style) styles;
    GLOWI_ARRAY(glowi_pack_range) ranges;
    GLOWI_ARRAY(glowi_pack_catalog) catalogs;
    GLOWI_ARRAY(glowi_pack_language) languages; /* From language 1. */
    glowi_text words;

    /* The results of a build. */
    bool is_built;
    glow_pack_info info;
    glow_pack_part parts[GLOWI_PACK_PARTS];
    GLOWI_ARRAY(glowi_pack_message) messages;
    GLOWI_ARRAY(uint8_t) bytes;
    GLOWI_ARRAY(char *) fonts;
    GLOWI_ARRAY(uint32_t) missing;
};

/* What decides a unit's glyphs, beside its characters. */
typedef struct glowi_context {
    int32_t bits;   /* CONTEXT_... */
    int32_t script; /* With -1, the text keeps its own script, and is left-to-right. */
    int32_t language;
} glowi_context;

/* The members of a shaped glyph, in `glyphs`. */
enum {
    GLYPH_IDENTITY, /* Of its font and its index there. */
    GLYPH_IMAGE,
    GLYPH_LEFT,
    GLYPH_TOP,
    GLYPH_ADVANCE,
    GLYPH_FLAGS,
    GLYPH_FONT, /* Its number in `fonts`. */
    GLYPH_PIECE_FONT,
    GLYPH_MEMBERS
};

/* The members of a form: a unit as it looks in one context. */
enum { FORM_UNIT, FORM_BITS, FORM_SCRIPT, FORM_LANGUAGE, FORM_MEMBERS };

/* The glyphs at one side of a form, which are all that its neighbour can tell of it. */
typedef struct glowi_edges {
    glowi_set keys;      /* The script, whether it is right-to-left, whether it can join, and the glyphs. */
    glowi_list examples; /* Two for each: a form plus 1 that is not joined on that side, and one that is. */
    glowi_list of_form;  /* Each form's edge plus 1, or 0. */
    glowi_list numbers;  /* Each edge's PIECE_PAIR_ROW or PIECE_PAIR_COLUMN. */
    int32_t tried_count;
} glowi_edges;

/* What is learnt of one style. */
typedef struct glowi_model {
    glow_layout *layout;
    const void *languages[LANGUAGE_OF_HANGUL + 1]; /* As the layout holds them. */
    glowi_set units;                               /* Code points. */
    glowi_list first_forms;                        /* Of each unit that has been shaped. */
    glowi_set forms;
    glowi_list form_shapes;
    glowi_set language_trials;
    glowi_list language_scores;
    glowi_edges ends, starts;
    glowi_list stand_ins; /* For an end that was too rare to try, the one whose pairs it has, plus 1. */
    glowi_set pairs;      /* An end and a start. */
    glowi_list spacings;  /* The last three columns of TABLE_PAIRS, for each. */
    glowi_set ligatures;  /* An end and a start that no pair can describe. */
    glowi_set checked;    /* Two forms that the sample has side by side. */
} glowi_model;

typedef struct glowi_build {
    glowi_store store;
    glow_pack *pack;

    /* The sample. Text is held as code points, with accented letters taken apart. */
    glowi_list wanted;    /* For each code point, a glowi_want. */
    glowi_list traits_of; /* For each code point, its CHARACTER_FLAGS with a bit above them. */
    glowi_set clusters;
    glowi_list cluster_counts; /* How often the words have each. */
    glowi_list words;          /* Clusters, with -1 after each word. */
    glowi_set uses;            /* A cluster and a language whose catalog has it. */
    glowi_list first_users;    /* For a cluster that only catalogs have, the first one's language plus 1. */
    bool has_arguments, has_rtl, has_kana, has_hangul;

    /* The alphabet. */
    glowi_list characters; /* For each code point, its row of TABLE_CHARACTERS or 0. */
    glowi_set scripts;     /* Script 0 is that of digits and punctuation. */
    glowi_set script_uses; /* A script and a language whose catalog has it, or -1 for any. */
    glowi_set break_classes, brackets;
    glowi_list class_examples;
    glowi_set boundary_characters;
    size_t first_boundary_character;

    /* What the engine has drawn. */
    glowi_set fonts, identities, known_images;
    GLOWI_ARRAY(const char *) font_names;
    glowi_list known_image_numbers;
    glowi_set images; /* The width, the height and each pixel. Image 0 is empty. */
    glowi_set glyphs;
    glowi_set shapes; /* Glyphs. */
    glowi_list missing, used_fonts;

    /* The pack. */
    glowi_list tables[TABLE_COUNT];
    glowi_list image_offsets; /* Plus 1. */
    glowi_set pieces, parts, lists, rules;
    glowi_list list_starts, rule_offsets, piece_like;
    glowi_set piece_looks;
    glowi_list node_slots, node_bases, pair_slots, pair_bases;
    size_t bitmap_count, bitmap_size, unit_count, pair_count;

    /* Scratch space. */
    glowi_list text, shape, key, pixels;
    glowi_text utf8;
    GLOWI_ARRAY(glow_placeholder) placeholders;
} glowi_build;

typedef enum glowi_want {
    GLOWI_UNWANTED,
    GLOWI_IF_AT_HAND, /* Only if a font that the pack needs anyway has it. */
    GLOWI_WANTED,
} glowi_want;

static inline glowi_slice glowi_code_point_slice(const int32_t *code_point)
{
    return (glowi_slice){code_point, 1};
}

static inline int32_t glowi_stored_signed(int32_t number)
{
    return number < 0 ? -2 * number - 1 : 2 * number;
}

/* traits.c */
hb_script_t glowi_pack_script_of(int32_t code_point);
int32_t glowi_pack_flags_of(glowi_build *build, int32_t code_point);
int32_t glowi_pack_bidi_of(int32_t code_point);
int32_t glowi_pack_bracket_of(glowi_build *build, int32_t code_point);
/* Takes an accented letter apart, and returns how many parts it has. */
size_t glowi_pack_decompose(int32_t code_point, int32_t parts[3]);
/* Ideographs, Hangul and symbols: they are too many to try in pairs, and fonts do not kern them. */
bool glowi_pack_stands_alone(int32_t code_point);

/* line_breaks.c */
int32_t glowi_pack_break_class_of(glowi_build *build, int32_t code_point);
bool glowi_pack_combines(int32_t code_point);
void glowi_pack_store_breaks(glowi_build *build);

/* sample.c */
void glowi_pack_read_sample(glowi_build *build);
/* Adds UTF-8 from a catalog in `language`, or with -1 from the words. */
void glowi_pack_add_sample(glowi_build *build, const char *text, size_t length, int32_t language);
/* Adds a cluster that any language may need. */
int32_t glowi_pack_add_cluster(glowi_build *build, glowi_slice cluster);
/* Whether a code point goes on the cluster so far. */
bool glowi_pack_continues_cluster(glowi_build *build, glowi_slice cluster, int32_t code_point);

/* guess.c */
void glowi_pack_guess_clusters(glowi_build *build);

/* alphabet.c */
void glowi_pack_choose_alphabet(glowi_build *build, glowi_model *models);
int32_t glowi_pack_script_number(glowi_build *build, hb_script_t script);
void glowi_pack_note_script(glowi_build *build, int32_t code_point, int32_t language);
/* A character that breaks lines as this code point does, and has no glyphs. */
int32_t glowi_pack_boundary_character(glowi_build *build, int32_t code_point);

/* probe.c */
/* Reads UTF-8 into the model's layout. */
void glowi_pack_read(glowi_build *build, glowi_model *model, const char *text, size_t length,
                     int32_t language);
/* Shapes all that was read. */
void glowi_pack_shape_layout(glowi_build *build, glowi_model *model);
/* One of the layout's shaped glyphs, as a number in `glyphs`. `first` is the first of its paragraph. */
int32_t glowi_pack_take_glyph(glowi_build *build, glow_layout *layout, size_t index, size_t first);
/* Leaves the glyphs of some code points in `shape`. CHARACTER_ELLIPSIS and the like may stand for one. */
void glowi_pack_probe(glowi_build *build, glowi_model *model, glowi_slice text, glowi_context context);

static inline const int32_t *glowi_pack_glyph(const glowi_build *build, int32_t number)
{
    return glowi_set_get(&build->glyphs, number).items;
}

/* units.c */
void glowi_pack_list_units(glowi_build *build, glowi_model *model);
/* Gives forms to the units that have none yet. */
void glowi_pack_shape_units(glowi_build *build, glowi_model *model);
/* JOINS_BEFORE of a unit's first letter, with JOINS_AFTER of its last. */
int32_t glowi_pack_joins_of(glowi_build *build, glowi_slice unit);
/* The edge of some glyphs at their end or start, or -1. With `adds` it is made if need be. */
int32_t glowi_pack_find_edge(glowi_build *build, glowi_model *model, glowi_slice shape, glowi_context context,
                             bool can_join, bool is_end, bool adds);

static inline glowi_context glowi_pack_context_of(const glowi_model *model, int32_t form)
{
    const int32_t *members = glowi_set_get(&model->forms, form).items;
    return (glowi_context){members[FORM_BITS], members[FORM_SCRIPT], members[FORM_LANGUAGE]};
}

static inline glowi_slice glowi_pack_unit_of(const glowi_model *model, int32_t form)
{
    return glowi_set_get(&model->units, glowi_set_get(&model->forms, form).items[FORM_UNIT]);
}

static inline glowi_slice glowi_pack_shape_of(const glowi_build *build, const glowi_model *model,
                                              int32_t form)
{
    return glowi_set_get(&build->shapes, model->form_shapes.items[form]);
}

/* pairs.c */
void glowi_pack_learn_pairs(glowi_build *build, glowi_model *model);
/* The three numbers that space an end from a start; zeros if there is no such pair. */
void glowi_pack_get_spacing(const glowi_model *model, int32_t end, int32_t start, int32_t spacing[3]);

/* pair_table.c */
void glowi_pack_store_pairs(glowi_build *build, glowi_model *model);

/* tree.c */
/* With a `pair_row` of -1, any piece that looks the same will do, whatever its advance. */
int32_t glowi_pack_store_piece(glowi_build *build, int32_t glyph, int32_t pair_row, int32_t pair_column);
/* Returns the style's STYLE_ROOT. */
int32_t glowi_pack_store_units(glowi_build *build, glowi_model *model);

/* catalogs.c */
/* A message's forms in one language; none if it was not translated. */
typedef struct glowi_wording {
    const glow_message *entry;
    const glowi_plural_rule *rule;
    const char *texts[GLOW_MAX_PLURAL_FORMS];
    size_t count;
} glowi_wording;

void glowi_pack_list_messages(glowi_build *build);
glowi_wording glowi_pack_find_wording(const glow_pack *pack, size_t message, int32_t language);
void glowi_pack_append_utf8(glowi_build *build, const char *text, size_t length);
/* Leaves the name that glow_micro_find takes in `utf8`. */
void glowi_pack_name_message(glowi_build *build, const glow_message *entry);

/* messages.c */
/* Adds what the runtime must shape around arguments to the sample. */
void glowi_pack_sample_messages(glowi_build *build);
void glowi_pack_store_messages(glowi_build *build, glowi_model *model);

/* names.c */
/* Returns its MESSAGE_RULE. */
int32_t glowi_pack_store_rule(glowi_build *build, const glowi_plural_rule *rule);
void glowi_pack_store_names(glowi_build *build);

/* tables.c */
/* Finds a base, from 1, that no other row has, and that puts each of the rising `offsets` in a free slot. */
int32_t glowi_pack_interleave(glowi_build *build, glowi_list *slots, glowi_list *bases, glowi_slice offsets);
size_t glowi_pack_row_count(const glowi_build *build, pack_table table);
/* Sets the pack's bytes and its parts. */
void glowi_pack_write_tables(glowi_build *build);

/* build.c */
glow_status glowi_pack_run_build(glow_pack *pack, glow_error *error);
void glowi_pack_drop_results(glow_pack *pack);

/* source.c */
glow_status glowi_pack_save_source(const glow_pack *pack, const char *path, glow_error *error);

#endif
