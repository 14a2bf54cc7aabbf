/* A layout's insides, and the steps that fill them:
 *
 *   text -> chars -> paragraphs with bidi levels -> styles           (analysis: as far as the reach)
 *        -> fonts -> glyphs -> rows of cells -> positions            (flow: again for each size tried)
 *
 * The arrays are kept from one text to the next, so these steps allocate only for a longer one. */
#ifndef LIB_TEXT_LAYOUT_H
#define LIB_TEXT_LAYOUT_H

#include "lib/font/chain.h"
#include "lib/font/shaper.h"
#include "lib/text/for_screens.h"
#include "lib/text/properties.h"

enum {
    GLOWI_CHAR_STARTS_GRAPHEME = 1 << 0,
    GLOWI_CHAR_SPACE = 1 << 1, /* May hang past the end of a line. A tab is one too. */
    GLOWI_CHAR_INVISIBLE = 1 << 2,
    GLOWI_CHAR_JOINS = 1 << 3,     /* A letter of a cursive script. */
    GLOWI_CHAR_IN_WORD = 1 << 4,   /* In a cursive word, and not its first character. */
    GLOWI_CHAR_MAY_BREAK = 1 << 5, /* Before it. Set only in paragraphs that needed wrapping. */
    GLOWI_CHAR_IN_SCRIPT = 1 << 6, /* Its grapheme has a script of its own, unlike a space or a digit. */

    /* Only in glowi_traits. */
    GLOWI_CHAR_NEEDS_BIDI = 1 << 8,
    GLOWI_CHAR_PLAIN =
        1 << 9, /* Next to another such, it is a grapheme of its own, and needs no composing. */
};

enum { GLOWI_SOFT_HYPHEN = 0xAD, GLOWI_ZERO_WIDTH_SPACE = 0x200B };

/* The id of a glyph that is never placed. It holds a place in the array for one of two reasons: to carry the
 * bidi level of invisible characters, which can keep their neighbours apart; or as room to shape a ligature
 * again in two parts, should a line break inside it. */
#define GLOWI_PLACEHOLDER UINT32_MAX
/* The most glyphs of such a ligature, with its placeholders. */
#define GLOWI_LONGEST_SPLIT 24

/* A character of the text in NFC. */
typedef struct glowi_char {
    glowi_font *font;
    uint32_t offset; /* Of its grapheme, in the user's text. */
    uint32_t style;
    hb_script_t script;
    int16_t spacing; /* The letter spacing that its cluster was given. */
    uint8_t level;
    uint8_t flags;
} glowi_char;

/* What Unicode says of a code point. */
typedef struct glowi_traits {
    uint32_t codepoint;
    hb_script_t script;
    uint16_t flags;
} glowi_traits;

/* The levels that FriBidi gave a short paragraph, one for each run of characters of one bidi type. */
typedef struct glowi_known_levels {
    uint64_t key;
    int8_t levels[56];
} glowi_known_levels;

/* Where a paragraph goes along its rows. Outside a table, it has all of the box. */
typedef struct glowi_column {
    int anchor;
    glow_align align; /* Which part of the text is at the anchor. */
    int width;        /* Of the text on one row, if that fits the box; else more than the box's. */
    int room;
} glowi_column;

/* The text up to a line ending. With tab stops set, a line that has tabs is a line of a table, and the text
 * of each of its cells is a paragraph. */
typedef struct glowi_paragraph {
    size_t start, end;               /* Chars. */
    size_t start_offset, end_offset; /* Bytes, without the line ending. */
    size_t read_end;                 /* The reach may put `end` before it. */
    size_t sure_end;                 /* A row that comes this far needs more reach. */
    size_t glyph_start, glyph_end;
    glowi_column column;
    bool is_cell;
    bool is_ascii;    /* All its chars are printable ASCII, so none is a tab. */
    bool ends_in_tab; /* The tab is the char at `read_end`, and the glyph at `glyph_end`. */
    bool has_skimmed; /* Its text goes on after `read_end`. */
    bool needs_bidi, is_rtl, has_breaks, has_invisible;
} glowi_paragraph;

/* The style of the text from the last style's end. */
typedef struct glowi_style {
    size_t end_offset;
    glowi_style_values values;
    int size, rise; /* After scaling and shrinking. */
    hb_language_t language;
    glowi_chain *chain;
} glowi_style;

typedef struct glowi_placed {
    uint32_t glyph;
    int32_t x; /* Of the pen, from its cell's left edge. */
} glowi_placed;

/* What one row shows of one paragraph. The tab between two cells of a table is held as a cell too. */
typedef struct glowi_cell {
    glowi_paragraph *paragraph;
    size_t start, end;             /* Chars. */
    size_t glyph_start, glyph_end; /* Without hanging spaces. */
    size_t tail_start, tail_end;   /* The glyphs of a hyphen or an ellipsis. */
    size_t placed_start, placed_end;
    int x;           /* From the row's left edge, before any scrolling. */
    int width, room; /* Text that is wider than its room is clipped, or scrolls. */
    int ink_above, ink_below;
    bool has_ellipsis;
} glowi_cell;

/* A line on the screen. Outside a table it has one cell. */
typedef struct glowi_row {
    size_t cell_start, cell_end; /* In logical order. */
    int ascent, descent;         /* What its fonts ask for. */
    int ink_above, ink_below;    /* What its glyphs take. */
    int x, y, width, height, baseline;
    bool is_rtl;
} glowi_row;

/* How much of the text is worked on: see reach.c. */
typedef struct glowi_reach {
    size_t lines;
    size_t chars; /* Of each paragraph. */
} glowi_reach;

/* Normal forms can make three chars of one. */
#define GLOWI_WHOLE_TEXT (4 * (size_t)GLOW_MAX_TEXT_BYTES)

/* FriBidi's time grows with the square of the brackets and isolates, so it gets a paragraph in pieces. */
#define GLOWI_LONGEST_BIDI_PIECE 2048

/* A tab stop as it was given. */
typedef struct glowi_stop {
    int position;
    bool is_percent;
    glow_align align;
} glowi_stop;

typedef GLOWI_ARRAY(char) glowi_text;
typedef GLOWI_ARRAY(glowi_range) glowi_ranges;
typedef GLOWI_ARRAY(uint32_t) glowi_numbers;

struct glow_layout {
    glow_fonts *fonts;

    /* What the user set. */
    glowi_text text; /* A NUL follows it. */
    glowi_ranges ranges;
    size_t tidy_range_count; /* How many there were when hidden ones were last dropped. */
    glowi_style_values base;
    int options[GLOWI_OPTION_COUNT];
    glowi_stop stops[GLOW_MAX_TABS];
    size_t stop_count;
    glow_format format;
    uint64_t time;
    uint64_t marquee_start, started_marquee_id; /* For glow_layout_set_clock. */

    bool is_current;
    uint64_t font_generation; /* The stack's, when it was laid out. */

    /* Analysis. Hyphens and ellipses are appended to `chars`, past the text's own. */
    glowi_numbers codepoints;
    GLOWI_ARRAY(glowi_char) chars;
    GLOWI_ARRAY(glowi_paragraph) paragraphs;
    GLOWI_ARRAY(glowi_style) styles;
    glowi_reach read;
    bool has_skimmed, has_skimmed_lines; /* Any text, and whole lines at its end, were not read into chars. */
    size_t skimmed_ink_end; /* An offset: text that was skimmed has something to draw after any before it. */
    hb_script_t han_script; /* The first kana or Hangul in the text, or 0. */
    bool is_east_asian, has_decoration, is_table_rtl;

    /* Flow. */
    glowi_shaped_array glyphs;
    GLOWI_ARRAY(glowi_placed) placed;
    GLOWI_ARRAY(glowi_cell) cells;
    GLOWI_ARRAY(glowi_row) rows;
    size_t whole_rows; /* Clipping may show part of one more. */
    bool needs_reach;
    bool has_boxes, has_rise, has_spacing;
    bool may_be_crowded; /* It has a fixed-width font in one bit, and was not yet checked for a warning. */

    glow_metrics metrics;
    glow_line line;
    glow_glyph glyph;

    /* Scratch space. */
    uint8_t ascii_flags[256]; /* A char's flags, for each byte that is printable ASCII; else 0. */
    glowi_traits traits[512];
    glowi_known_levels known_levels[32];
    glowi_numbers scratch[2];
    glowi_text scratch_bytes;
    glowi_text markup_text;
    glowi_ranges markup_ranges;
};

static inline int glowi_option(const glow_layout *layout, glow_property property)
{
    return layout->options[property - GLOW_WIDTH];
}

static inline const glowi_char *glowi_char_of(const glow_layout *layout, size_t glyph)
{
    return &layout->chars.items[layout->glyphs.items[glyph].cluster];
}

static inline const glowi_style *glowi_style_of(const glow_layout *layout, const glowi_char *character)
{
    return &layout->styles.items[character->style];
}

/* The char at which one of a paragraph's glyphs starts, or for its `glyph_end` its end. */
static inline size_t glowi_char_at(const glow_layout *layout, const glowi_paragraph *paragraph, size_t glyph)
{
    return glyph < paragraph->glyph_end ? layout->glyphs.items[glyph].cluster : paragraph->end;
}

static inline glowi_shaped glowi_placeholder(size_t cluster)
{
    return (glowi_shaped){.id = GLOWI_PLACEHOLDER, .cluster = (uint32_t)cluster};
}

static inline glowi_cell *glowi_first_cell(const glow_layout *layout, const glowi_row *row)
{
    return &layout->cells.items[row->cell_start];
}

static inline glowi_cell *glowi_last_cell(const glow_layout *layout, const glowi_row *row)
{
    return &layout->cells.items[row->cell_end - 1];
}

static inline bool glowi_wraps(const glow_layout *layout)
{
    return glowi_option(layout, GLOW_WRAP) && glowi_option(layout, GLOW_OVERFLOW) != GLOW_OVERFLOW_MARQUEE;
}

static inline bool glowi_uses_ellipsis(const glow_layout *layout)
{
    int overflow = glowi_option(layout, GLOW_OVERFLOW);
    return overflow == GLOW_OVERFLOW_ELLIPSIS || overflow == GLOW_OVERFLOW_SHRINK;
}

/* Finds how long a text is, and refuses one that is over the limit. */
glow_status glowi_check_text(const char *text, size_t *length, glow_error *error);

/* Makes markup_text and markup_ranges the layout's own, unless they are what it has. The text must have room
 * for a NUL after it. Both are scratch space again afterwards. */
void glowi_adopt_markup(glow_layout *layout);

/* Sets GLOW_TABS. */
glow_status glowi_parse_stops(glow_layout *layout, const char *list, glow_error *error);

/* Drops the ranges that later ones hide entirely. False if memory ran out. */
bool glowi_tidy_ranges(glow_layout *layout);

glowi_reach glowi_guess_reach(const glow_layout *layout, int size, bool has_wide_letters);
glowi_reach glowi_extend_reach(glowi_reach reach);
/* Whether the last analysis went that far. */
bool glowi_has_read(const glow_layout *layout, glowi_reach reach);
/* Ends each paragraph at the reach, for the flow that follows. */
void glowi_cut_paragraphs(glow_layout *layout, glowi_reach reach);

void glowi_list_ascii_flags(uint8_t flags[256]);

/* Analysis. Each returns false if memory ran out. */
bool glowi_read_chars(glow_layout *layout, glowi_reach reach);
bool glowi_resolve_bidi(glow_layout *layout);
bool glowi_resolve_styles(glow_layout *layout);
bool glowi_find_breaks(glow_layout *layout, glowi_paragraph *paragraph);

bool glowi_starts_syllable(const glow_layout *layout, const glowi_paragraph *paragraph, size_t index);

const glowi_style *glowi_style_at(const glow_layout *layout, size_t offset);

/* Flow. Each keeps any failure in the font stack, and does nothing more while one stands. */

/* A value of GLOW_SIZE, in pixels. */
int glowi_size_of(glow_layout *layout, const glowi_style_values *values);
/* Gives each style its fonts, with GLOW_SIZE changed to `size`, and reads what they need from the font IC. */
void glowi_prepare_fonts(glow_layout *layout, int size);
/* Returns true if it is sure that the paragraph is one run. */
bool glowi_choose_fonts(glow_layout *layout, const glowi_paragraph *paragraph);
void glowi_shape_paragraph(glow_layout *layout, glowi_paragraph *paragraph);

/* These two work on the run that was shaped last, from `first_glyph`, whose chars end at `end`. */
/* Gives a letter its own cluster back, where it took that of an invisible character before it. */
void glowi_repair_clusters(glow_layout *layout, size_t first_glyph, size_t end);
void glowi_add_placeholders(glow_layout *layout, size_t first_glyph, size_t start, size_t end);

/* spacing.c */
/* Whether a script's letters meet, along the baseline or the top. */
bool glowi_is_joined_script(hb_script_t script);
/* In one bit, puts a dark column between the run that starts at `first_glyph` and the one before it. */
void glowi_separate_runs(glow_layout *layout, const glowi_paragraph *paragraph, size_t first_glyph);
/* After a flow: a fixed-width font in which hinting has made two of the shown letters touch, or NULL. */
const glowi_font *glowi_find_crowded_font(glow_layout *layout);

/* Whether a ligature may be parted before this char. */
bool glowi_may_split_ligature(const glow_layout *layout, size_t index);
/* Shapes the cluster from `glyph` to `glyph_end` again in its place, parted before the char at `index`.
 * Returns the glyph that starts the second part, or 0 if there is no room. */
size_t glowi_split_ligature(glow_layout *layout, const glowi_paragraph *paragraph, size_t glyph,
                            size_t glyph_end, size_t index);

/* Gives a cell a hyphen or an ellipsis in the style of the char at `like`, and returns its width. */
int glowi_shape_tail(glow_layout *layout, glowi_cell *cell, size_t like, bool is_ellipsis);
/* Puts the cell's glyphs in visual order, in place of any that it had, and measures it. It must be
 * the last. */
void glowi_place_cell(glow_layout *layout, glowi_cell *cell);

/* These three end a cell that has its start and its room, and place it. */
/* Takes as much as fits, and returns the glyph that starts the next row. */
size_t glowi_wrap_cell(glow_layout *layout, glowi_cell *cell);
/* Takes the rest of the paragraph, or as much as fits before an ellipsis. */
void glowi_fit_cell(glow_layout *layout, glowi_cell *cell, bool uses_ellipsis);
/* Adds an ellipsis to a cell that is whole, if there is room for both. */
void glowi_append_ellipsis(glow_layout *layout, glowi_cell *cell);

/* A paragraph's width on one row, or anything over its column's room if it does not fit. */
int glowi_measure_paragraph(glow_layout *layout, glowi_paragraph *paragraph);
/* Gives a column to each of a line's paragraphs, once they are shaped. */
void glowi_plan_columns(glow_layout *layout, glowi_paragraph *cells, size_t count);
/* Moves the cells of a table's row to their columns, and sets the row's width. */
void glowi_position_cells(glow_layout *layout, glowi_row *row);

/* Shapes and wraps paragraphs until the box is full. */
void glowi_fill_rows(glow_layout *layout);
/* Positions the rows in the box, and sets the metrics. */
void glowi_arrange_rows(glow_layout *layout);

/* START, CENTER or END, for an alignment that may be LEFT or RIGHT. */
static inline glow_align glowi_logical_align(glow_align align, bool is_rtl)
{
    if (align < GLOW_ALIGN_LEFT)
        return align;
    return (align == GLOW_ALIGN_RIGHT) == is_rtl ? GLOW_ALIGN_START : GLOW_ALIGN_END;
}

/* How much of `length` comes before the point that START, CENTER or END names. */
static inline int glowi_align_offset(glow_align align, int length)
{
    return align == GLOW_ALIGN_START ? 0 : align == GLOW_ALIGN_CENTER ? length / 2 : length;
}

/* Whether lines scroll through the whole box, even those that would fit it. */
static inline bool glowi_scrolls_through(const glow_layout *layout)
{
    return glowi_option(layout, GLOW_MARQUEE_THROUGH) && glowi_option(layout, GLOW_WIDTH) &&
           glowi_option(layout, GLOW_OVERFLOW) == GLOW_OVERFLOW_MARQUEE;
}

static inline bool glowi_cell_scrolls(const glow_layout *layout, const glowi_cell *cell)
{
    if (cell->width > cell->room)
        return glowi_option(layout, GLOW_OVERFLOW) == GLOW_OVERFLOW_MARQUEE;
    return glowi_scrolls_through(layout) && cell->width && !cell->paragraph->is_cell;
}

uint64_t glowi_identify_marquee(const glow_layout *layout);
/* How far to the right of a cell its next copy follows, in a marquee that loops; else 0. */
int glowi_cell_repeat(const glow_layout *layout, const glowi_cell *cell);
/* How far to the right a marquee has moved a cell by now. */
int glowi_cell_shift(const glow_layout *layout, const glowi_cell *cell);

/* Positions stay well inside an int. */
#define GLOWI_MAX_EXTENT (1 << 29)
#define GLOWI_UNLIMITED (2 * GLOWI_MAX_EXTENT)

/* Where tabs go when there are no stops, or none left. */
#define GLOWI_EMS_BETWEEN_TABS 4

#endif
