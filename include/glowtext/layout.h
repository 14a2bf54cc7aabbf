/* Layouts: text shaped, broken into lines and drawn. See error.h for the rules on errors, ownership and
 * threads. */
#ifndef GLOWTEXT_LAYOUT_H
#define GLOWTEXT_LAYOUT_H

#include <glowtext/fonts.h>
#include <glowtext/surface.h>
#include <glowtext/text.h>

GLOW_BEGIN_DECLS

#define GLOW_MAX_FONT_SIZE 512
#define GLOW_MAX_MARKUP_DEPTH 32
#define GLOW_MAX_TABS 32

/* As a GLOW_SIZE: the size at which the first font's bitmaps are drawn 1:1, or 16 if it has only outlines. */
#define GLOW_SIZE_NATIVE (-1)

typedef struct glow_layout glow_layout;

/* Each comment ends with the default. */
typedef enum glow_property {
    /* Numbers, for the whole layout or a range. */
    GLOW_SIZE = 0,           /* Pixels to the em, 1 to GLOW_MAX_FONT_SIZE, or GLOW_SIZE_NATIVE. 16. */
    GLOW_WEIGHT = 1,         /* 100-1000, where 700 is bold. 400. */
    GLOW_ITALIC = 2,         /* 0 or 1. 0. */
    GLOW_LEVEL = 3,          /* 0-15. 15. */
    GLOW_INVERSE = 4,        /* 1 is dark text on a lit ground. 0. */
    GLOW_UNDERLINE = 5,      /* 0 or 1. 0. */
    GLOW_LETTER_SPACING = 6, /* Extra pixels after each letter, -64 to 512. Joined scripts ignore it. 0. */
    GLOW_TABULAR_DIGITS = 7, /* 1 gives all digits one width, in any font. 0. */
    GLOW_STRIKETHROUGH = 8,  /* 0 or 1. 0. */
    GLOW_RISE = 9,           /* Pixels above the baseline, -512 to 512. 0. */
    GLOW_CRISP = 10,         /* 1 draws on gray as on mono: hinted, with no antialiasing. 0. */

    /* Strings, for the whole layout or a range. NULL is the default. */
    GLOW_FONT = 100,     /* A font to try before the stack, named as for glow_fonts_add. */
    GLOW_LANGUAGE = 101, /* A BCP 47 tag. The default follows kana or Hangul in the text, else the locale. */
    GLOW_FEATURES = 102, /* OpenType features, such as "smcp,-liga". */

    /* Numbers, for the whole layout only. */
    GLOW_WIDTH = 200,          /* The box, in pixels; 0 is unlimited. */
    GLOW_HEIGHT = 201,         /* Likewise. */
    GLOW_DIRECTION = 202,      /* A glow_direction. AUTO. */
    GLOW_ALIGN = 203,          /* A glow_align, along the line. START. */
    GLOW_VERTICAL_ALIGN = 204, /* A glow_align, where START is the top. START. */
    GLOW_WRAP = 205,           /* 0 or 1. 1. */
    GLOW_OVERFLOW = 206,       /* A glow_overflow. ELLIPSIS. */
    GLOW_LINE_SPACING = 207,   /* Extra pixels between lines, -512 to 512. 0. */
    GLOW_MARQUEE_SPEED = 208,  /* Pixels a second, 1-10000. 30. */
    GLOW_MARQUEE_PAUSE = 209,  /* Milliseconds at rest at each end. 1000. */
    GLOW_MARQUEE_GAP = 210, /* Above 0, a marquee loops: its start follows its end by this many pixels. 0. */
    GLOW_MARQUEE_THROUGH = 211, /* 1 makes a marquee enter at one edge and leave wholly at the other. 0. */

    /* Strings, for the whole layout only. */
    GLOW_TABS = 300, /* Tab stops in pixels or percent of the box, such as "48,50%:center,100%:end". None. */
} glow_property;

typedef enum glow_property_kind {
    GLOW_KIND_FLAG = 0,   /* "true" or "false". */
    GLOW_KIND_NUMBER = 1, /* A whole number, or the one word in `words`, which stands for -1. */
    GLOW_KIND_WORD = 2,   /* One of `words`, which stand for the numbers from 0 up. */
    GLOW_KIND_STRING = 3,
} glow_property_kind;

/* A name by which a property can be set. Later releases may add members at the end. */
typedef struct glow_property_info {
    const char *name; /* As in "letter-spacing". */
    glow_property property;
    glow_property_kind kind;
    int least, most; /* For a flag, the values that false and true set. */
    int initial;
    bool is_shorthand; /* A flag such as "bold", for a property that has an earlier name of its own. */
    const char *unit;  /* For help on a number or a string, as in "PX"; else NULL. */
    const char *words; /* As in "auto|ltr|rtl", or NULL. */
    const char *help;
    const char *alias; /* Another spelling of the name, or NULL. */
} glow_property_info;

typedef enum glow_direction {
    GLOW_DIRECTION_AUTO = 0, /* Each paragraph follows its first letter. */
    GLOW_DIRECTION_LTR = 1,
    GLOW_DIRECTION_RTL = 2,
} glow_direction;

typedef enum glow_align {
    GLOW_ALIGN_START = 0, /* Left, or right in a right-to-left paragraph. */
    GLOW_ALIGN_CENTER = 1,
    GLOW_ALIGN_END = 2,
    GLOW_ALIGN_LEFT = 3, /* In either direction. LEFT and RIGHT are not for GLOW_VERTICAL_ALIGN. */
    GLOW_ALIGN_RIGHT = 4,
} glow_align;

typedef enum glow_overflow {
    GLOW_OVERFLOW_ELLIPSIS = 0,
    GLOW_OVERFLOW_CLIP = 1,
    GLOW_OVERFLOW_SHRINK = 2, /* Use the largest size that fits, up to GLOW_SIZE. */
    GLOW_OVERFLOW_MARQUEE =
        3, /* Do not wrap; lines and cells that are too wide scroll with glow_layout_set_time. */
} glow_overflow;

/* A tab stop: the start, centre or end of the text after a tab goes `position` pixels along the line, or at
 * the box's edge if that is nearer. The text between stops is a cell, which wraps or overflows by itself. */
typedef struct glow_tab {
    int position;
    glow_align align;
} glow_tab;

/* The next three structs are results. The layout owns them, and later releases may add members at the end.
 * Offsets are bytes into the text, and positions are pixels from the top left corner of the box. */

typedef struct glow_metrics {
    int width, height; /* The room that the lines take. */
    int size;          /* GLOW_SIZE, or what it shrank to. */
    size_t line_count;
    size_t missing_count; /* Boxes drawn for characters that no font has. */
    size_t invalid_count; /* Malformed UTF-8 sequences, each drawn as U+FFFD. */
    size_t first_invalid; /* The offset of the first. */
    bool overflows;       /* Some text is cut off or scrolls. */
    /* 0 if nothing scrolls. Else it changes when the scrolling text does, unless only its digits change. That
     * is when to start the marquee again, as glow_layout_set_clock does. */
    uint64_t marquee_id;
    int excess_height; /* The lines shown are this many pixels too tall for the box. */
    bool splits_word;  /* A word was wider than its line, and was broken inside. */
} glow_metrics;

typedef struct glow_line {
    size_t start, end; /* Its text, without the line ending or what a final ellipsis hides. */
    size_t glyph_count;
    int x, y, width, height;
    int baseline;
    bool is_rtl;
    bool has_ellipsis;
} glow_line;

typedef struct glow_glyph {
    size_t cluster; /* The offset of the first character that it draws. */
    glow_source source;
    const char *font; /* "rom:FACE", a family and style, or "" if missing. It lasts as long as the stack. */
    uint32_t id;      /* The font's glyph index; the code point for the font IC, or if missing. */
    int x, y;         /* Its origin, on the baseline. */
    int advance;
} glow_glyph;

/* An empty layout, which you destroy. It borrows `fonts`. It takes its box and its kind of hinting from
 * `target`, which is not kept; with NULL the box is unlimited and the hinting is for gray. */
GLOW_API glow_layout *glow_layout_create(glow_fonts *fonts, const glow_surface *target, glow_error *error);
GLOW_API void glow_layout_destroy(glow_layout *layout);

/* Copies UTF-8 text, which is never interpreted, and drops all ranges. Bad bytes are no failure: see
 * glow_metrics. On failure the layout is unchanged. Errors: LIMIT. */
GLOW_API glow_status glow_layout_set_text(glow_layout *layout, const char *text, size_t length,
                                          glow_error *error);

/* Sets the text and its ranges from Pango markup. On failure the layout is unchanged. Errors:
 * FORMAT with the position and the cause, LIMIT, and those of glow_fonts_add. */
GLOW_API glow_status glow_layout_set_markup(glow_layout *layout, const char *markup, size_t length,
                                            glow_error *error);

/* The text that offsets count in, without markup. The layout owns it until the text is next set. It ends in a
 * NUL, and `length` may be NULL. */
GLOW_API const char *glow_layout_get_text(const glow_layout *layout, size_t *length);

/* Set a property of the whole layout, which outlasts changes of text. Errors: ARGUMENT, LIMIT, and for
 * GLOW_FONT those of glow_fonts_add. */
GLOW_API glow_status glow_layout_set(glow_layout *layout, glow_property property, int value,
                                     glow_error *error);
GLOW_API glow_status glow_layout_set_string(glow_layout *layout, glow_property property, const char *value,
                                            glow_error *error);

/* A property of the whole layout, as it was set; 0 or NULL for one of the other type, and for GLOW_TABS. Of a
 * list of fonts it gives the one that was chosen. A string lasts as long as the font stack. */
GLOW_API int glow_layout_get(const glow_layout *layout, glow_property property);
GLOW_API const char *glow_layout_get_string(const glow_layout *layout, glow_property property);

/* Set a property from `start` up to `end` in the present text. A later range wins over an earlier one, and a
 * grapheme takes the style of its first byte. Errors: as above. */
GLOW_API glow_status glow_layout_set_range(glow_layout *layout, size_t start, size_t end,
                                           glow_property property, int value, glow_error *error);
GLOW_API glow_status glow_layout_set_range_string(glow_layout *layout, size_t start, size_t end,
                                                  glow_property property, const char *value,
                                                  glow_error *error);

/* The names of the properties, from index 0; NULL past the last. The results are constants. */
GLOW_API const glow_property_info *glow_property_get_info(size_t index);

/* Set a property from text, as in ("align", "center"), ("bold", "true") or ("size", "12"). The command,
 * screen files and Python use the same names, in which '_' may stand for '-'. A NULL value sets the default.
 * Errors: as above, and ARGUMENT names the nearest valid name, or the valid values. */
GLOW_API glow_status glow_layout_set_by_name(glow_layout *layout, const char *name, const char *value,
                                             glow_error *error);
GLOW_API glow_status glow_layout_set_range_by_name(glow_layout *layout, size_t start, size_t end,
                                                   const char *name, const char *value, glow_error *error);

/* Sets the kind of hinting, to measure text for a surface of that format before it is drawn. */
GLOW_API void glow_layout_set_format(glow_layout *layout, glow_format format);

/* Sets GLOW_TABS from stops in pixels, in rising order. Past the last, stops come every four ems. Errors:
 * ARGUMENT, LIMIT. */
GLOW_API glow_status glow_layout_set_tabs(glow_layout *layout, const glow_tab *tabs, size_t count,
                                          glow_error *error);

/* Moves a marquee to where it is this long after its start. Nothing is laid out again. */
GLOW_API void glow_layout_set_time(glow_layout *layout, uint64_t milliseconds);

/* Moves a marquee by a steady clock of yours, in milliseconds, and starts it again when its marquee_id has
 * changed. Call it after setting the text. Returns when the marquee started, on that clock. */
GLOW_API uint64_t glow_layout_set_clock(glow_layout *layout, uint64_t now);

/* After a measure or a draw: the first time after the one set at which a marquee is somewhere else, or
 * UINT64_MAX if nothing scrolls. */
GLOW_API uint64_t glow_layout_get_next_change(const glow_layout *layout);

/* Lays the text out, if anything changed, without drawing it. The result lasts until the layout is next
 * changed. Errors: FORMAT for a corrupt font, and the bus's when the font IC is read. */
GLOW_API const glow_metrics *glow_layout_measure(glow_layout *layout, glow_error *error);

/* After a measure or a draw: a line, or one of its glyphs counted from the left; NULL past the last. Each
 * result lasts until the next call of the same function. */
GLOW_API const glow_line *glow_layout_get_line(glow_layout *layout, size_t line);
GLOW_API const glow_glyph *glow_layout_get_glyph(glow_layout *layout, size_t line, size_t glyph);

/* After a measure or a draw: a sentence on a fault that did not stop it, such as characters that no font has;
 * NULL if there is none left. Each fault is told once for all the layouts of a stack. The sentence lasts
 * until the next call for any of them. */
GLOW_API const char *glow_layout_take_warning(glow_layout *layout);

/* Draws over what the surface holds, with the box's top left corner at x, y, and never outside the box. The
 * layout takes on the surface's kind of hinting. Errors: as for glow_layout_measure. */
GLOW_API glow_status glow_layout_draw(glow_layout *layout, glow_surface *surface, int x, int y,
                                      glow_error *error);

GLOW_END_DECLS

#endif
