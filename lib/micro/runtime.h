/* The runtime's insides, and the steps that set a text:
 *
 *   UTF-8 or a message -> letters -> scripts, levels and joins -> cells -> rows -> positions
 *    letters.c, message.c             analyse.c, bidi.c           shape.c  wrap.c  arrange.c
 *
 * The work memory holds them all. Letters move to its end, and cells fill it from its start as the letters
 * are used up. Rows then take the letters' place, from the end backwards.
 *
 * Wrapping and arranging follow lib/text rule for rule, since the pixels must be the same. */
#ifndef LIB_MICRO_RUNTIME_H
#define LIB_MICRO_RUNTIME_H

#include "format.h"

#include <glowtext/micro.h>

#define MICRO_MIN(a, b) ((a) < (b) ? (a) : (b))
#define MICRO_MAX(a, b) ((a) > (b) ? (a) : (b))

/* A letter's flags, beside those of its character. */
#define LETTER_IS_PART 0x0800U    /* It was shaped when the pack was made. */
#define LETTER_IS_MISSING 0x1000U /* The pack lacks it. */
#define LETTER_NEEDS_LEVEL 0x2000U
#define LETTER_IS_JOINED 0x4000U /* To the last letter before it that is not transparent. */
#define LETTER_IS_INSIDE 0x8000U /* In a cluster, and not its first letter. */

typedef struct micro_letter {
    uint32_t value; /* A character's number, a part's number, or the code point that is missing. */
    uint16_t flags;
    uint8_t bidi, script, break_class, bracket;
    uint8_t level;
    uint8_t type; /* What the bidi rules have made of `bidi` so far. */
} micro_letter;

/* A cell's flags, beside those of its piece. */
#define CELL_MAY_TOUCH 0x2000U /* The cluster before it, and no pair says how to space them. */
#define CELL_ENDS_PARAGRAPH 0x4000U
#define CELL_IS_OUTSIDE 0x8000U /* Its glyph comes from the layout's glyph source. */

/* A glyph, in logical order. */
typedef struct micro_cell {
    uint32_t bitmap; /* An offset in the pack, or the code point of an outside glyph. */
    int16_t left, top, advance;
    int16_t x; /* Of the pen, from its row's left edge. */
    uint16_t flags;
    uint8_t width, height, level, script, font;
} micro_cell;

typedef struct micro_row {
    uint16_t start, end;           /* Cells, without hanging spaces. */
    uint16_t tail_start, tail_end; /* Those of a hyphen or an ellipsis. */
    int16_t width, ink_above, ink_below;
    int16_t x;
    int16_t baseline; /* Until the rows are stacked, this is the gap from the baseline above. */
    bool is_rtl;
} micro_row;

/* One call's state. After a failure every read gives zeros, so each step ends soon without checks of its
 * own. */
typedef struct micro_job {
    const glow_micro_pack *pack;
    glow_micro_status status;
    uint16_t language; /* For shaping. */
    bool is_message;
    glow_micro_layout *layout;
    micro_letter *letters, *letters_end;
    micro_cell *cells;
    size_t cell_count;
    uint8_t *limit; /* Of the work memory that is free. */
    int32_t room;   /* The width that a row may take. */
    uint32_t style[STYLE_COLUMNS];
    uint32_t range[RANGE_COLUMNS]; /* The one that was last used. */
} micro_job;

static inline void glowi_micro_fail(micro_job *job, glow_micro_status status)
{
    if (!job->status)
        job->status = status;
}

/* Rows are numbered backwards from the end of the work memory. */
static inline micro_row *glowi_micro_first_row(const glow_micro_layout *layout)
{
    return (micro_row *)(void *)((uint8_t *)layout->work + (layout->work_size & ~(size_t)3)) - 1;
}

/* A row's cells are its own and then its tail's. */
static inline size_t glowi_micro_row_length(const micro_row *row)
{
    return (size_t)(row->end - row->start + row->tail_end - row->tail_start);
}

static inline size_t glowi_micro_row_cell(const micro_row *row, size_t index)
{
    index += row->start;
    return index < row->end ? index : index - row->end + row->tail_start;
}

/* read.c */
void glowi_micro_read_row(micro_job *job, pack_table table, uint32_t index, uint32_t *columns);
/* The same for a table of one column. */
uint32_t glowi_micro_read_number(micro_job *job, pack_table table, uint32_t index);
/* Finds the last row whose key is at most `key`. Its key is its first column, or in TABLE_NAMES its first
 * two. If there is no such row, it gives another. */
void glowi_micro_search(micro_job *job, pack_table table, uint32_t key, uint32_t *columns);
/* `size` bytes that lie in the pack: where they are, or copied into `buffer`. */
const uint8_t *glowi_micro_fetch(micro_job *job, uint32_t offset, size_t size, uint8_t *buffer);
/* Returns the quotient and leaves the remainder. Dividing by 0 gives 0 for both. */
uint32_t glowi_micro_divide(uint32_t *number, uint32_t divisor);

/* letters.c */
bool glowi_micro_begin(micro_job *job, glow_micro_layout *layout);
/* NULL if there is no room. */
micro_letter *glowi_micro_add_letter(micro_job *job, uint32_t character, unsigned level);
/* `level` is the embedding level around an argument, and else 0. */
void glowi_micro_add_text(micro_job *job, const char *text, size_t length, unsigned level);
/* Takes the letters through the other steps. */
glow_micro_status glowi_micro_finish(micro_job *job);

/* analyse.c */
void glowi_micro_analyse(micro_job *job);

/* bidi.c */
/* Whether the first strong letter is right-to-left. */
bool glowi_micro_starts_rtl(micro_letter *first, micro_letter *end);

static inline unsigned glowi_micro_isolate_level(unsigned around, bool is_rtl)
{
    return is_rtl ? (around + 1) | 1 : (around + 2) & ~1U;
}
/* Gives levels to letters that are a paragraph or an isolate, at the embedding level `base`. */
void glowi_micro_resolve_levels(micro_letter *first, micro_letter *end, unsigned base);

/* shape.c */
void glowi_micro_shape(micro_job *job);
/* Gives a row a hyphen or an ellipsis that suits the cell `like`, and returns its width. */
int32_t glowi_micro_shape_tail(micro_job *job, micro_row *row, const micro_cell *like, uint32_t character);

/* apart.c */
void glowi_micro_part_letters(micro_job *job);

/* place.c */
/* Gives a row's cells their visual positions, and measures it. */
void glowi_micro_place(micro_job *job, micro_row *row);

/* wrap.c. These end a row that has its start, and return the cell after what it took. */
size_t glowi_micro_wrap_row(micro_job *job, micro_row *row);
/* Takes the rest of the paragraph, or what fits before an ellipsis. With `hides_more`, a row that is whole
 * gets an ellipsis too. */
size_t glowi_micro_fit_row(micro_job *job, micro_row *row, bool hides_more);

/* arrange.c */
void glowi_micro_arrange(micro_job *job);

#endif
