/* Pieces: a few letters that a font shapes the same in any text, but for kerning. Most are one letter. In a
 * font that joins "fi", an "f" looks at the letter after it, so "fi" and "fo" are pieces and "f" is not.
 *
 * HarfBuzz marks each glyph that a font's rules have looked at. Older versions leave out the glyph at which a
 * rule starts, and newer ones do not, so the marks in ordinary text do not tell where a piece ends. Instead,
 * the letters are shaped between sentinels, at which no rule starts. If a sentinel is marked, the letters
 * looked at it. */
#ifndef LIB_FONT_PIECES_H
#define LIB_FONT_PIECES_H

#include "lib/font/shaper.h"

/* An unassigned character that is invisible, since some versions of HarfBuzz take a shortcut past any other
 * and mark nothing. No font has a glyph of that number. */
enum { GLOWI_SENTINEL = 0xE0FFF, GLOWI_SENTINEL_GLYPH = 0xFFFF };

enum { GLOWI_LONGEST_PIECE = 8 };

/* The sides of a piece, as bits. */
enum { GLOWI_BEFORE = 1, GLOWI_AFTER = 2 };

typedef struct glowi_piece_glyph {
    glowi_shaped shaped;   /* Its cluster counts from the piece's start. */
    hb_position_t advance; /* In HarfBuzz's units. */
    bool may_kern;         /* With the glyph after it. */
} glowi_piece_glyph;

typedef struct glowi_piece {
    uint8_t
        looks; /* The sides at which the letters depend on their neighbours. If any, there are no glyphs. */
    uint8_t count; /* 0 also if the glyphs are not regular. */
} glowi_piece;

/* Shapes up to GLOWI_LONGEST_PIECE letters. `edges` are the sides at which their run ends. */
glowi_piece glowi_probe_piece(const glowi_run *run, const uint32_t *text, size_t length, unsigned edges,
                              glowi_piece_glyph glyphs[GLOWI_LONGEST_PIECE]);

#endif
