/* The pack format, as docs/pack-format.md describes it. The builder and the runtime both read this file.
 * Stored packs hold these numbers, so within a version they never change. */
#ifndef LIB_MICRO_FORMAT_H
#define LIB_MICRO_FORMAT_H

#include <stddef.h>
#include <stdint.h>

#define PACK_MAGIC "GLWP"
#define PACK_MOST_BYTES 0x1000000UL

enum {
    PACK_VERSION = 1,

    /* Offsets in the header. */
    HEADER_VERSION = 4,
    HEADER_DEPTH = 5,
    HEADER_STYLE_COUNT = 6,
    HEADER_LANGUAGE_COUNT = 8,
    HEADER_MESSAGE_COUNT = 10,
    HEADER_PACK_SIZE = 12,
    HEADER_SIZE = 16,

    ROW_COUNT_SIZE = 3,
    CHECKSUM_SIZE = 4,
    MOST_COLUMN_BITS = 24,
    MOST_ROW_BITS = 255
};

typedef enum pack_table {
    TABLE_STYLES,
    TABLE_RANGES,
    TABLE_CHARACTERS,
    TABLE_BREAKS,
    TABLE_NODES,
    TABLE_VARIANTS,
    TABLE_LISTS,
    TABLE_PIECES,
    TABLE_PAIRS,
    TABLE_NAMES,
    TABLE_MESSAGES,
    TABLE_FORMS,
    TABLE_TEXTS,
    TABLE_PARTS,
    TABLE_BYTES,
    TABLE_COUNT
} pack_table;

/* Each table's columns. A table that is not here has one. */
enum {
    STYLE_ASCENT,
    STYLE_DESCENT,
    STYLE_SIZE,
    STYLE_WEIGHT,
    STYLE_SPACING,
    STYLE_ROOT,
    STYLE_CLASS_COUNT,
    STYLE_COLUMNS
};
enum {
    RANGE_FIRST,
    RANGE_MORE,
    RANGE_CHARACTER,
    RANGE_REPEATS,
    RANGE_MARK,
    RANGE_SECOND_MARK,
    RANGE_COLUMNS
};
enum {
    CHARACTER_FLAGS,
    CHARACTER_BIDI,
    CHARACTER_SCRIPT,
    CHARACTER_CLASS,
    CHARACTER_BRACKET,
    CHARACTER_COLUMNS
};
enum { BREAK_FOLLOWERS, BREAK_NEXT_STATE, BREAK_COLUMNS };
enum { NODE_COUNT, NODE_FIRST, NODE_CHARACTER, NODE_CHILDREN, NODE_COLUMNS };
enum {
    VARIANT_COUNT,
    VARIANT_FIRST,
    VARIANT_MASK,
    VARIANT_CONTEXT,
    VARIANT_SCRIPT,
    VARIANT_LANGUAGE,
    VARIANT_COLUMNS
};
enum {
    PIECE_BITMAP,
    PIECE_WIDTH,
    PIECE_HEIGHT,
    PIECE_LEFT,
    PIECE_TOP,
    PIECE_ADVANCE,
    PIECE_FLAGS,
    PIECE_FONT,
    PIECE_PAIR_ROW,
    PIECE_PAIR_COLUMN,
    PIECE_COLUMNS
};
enum { PAIR_COLUMN, PAIR_ADVANCE, PAIR_LAST_SHIFT, PAIR_SECOND_LAST_SHIFT, PAIR_COLUMNS };
enum { NAME_HIGH, NAME_LOW, NAME_NUMBER, NAME_COLUMNS };
enum { MESSAGE_FIRST_FORM, MESSAGE_RULE, MESSAGE_COLUMNS };
enum {
    PART_KIND,
    PART_VALUE,
    PART_LEVEL,
    PART_SCRIPT,
    PART_CHARACTER,
    PART_FLAGS,
    PART_KERNING,
    PART_COLUMNS,
    PART_EMBEDDING = PART_SCRIPT /* For an argument. */
};

/* In the order of pack_table. */
#define PACK_COLUMN_COUNTS \
    { \
        STYLE_COLUMNS, RANGE_COLUMNS, CHARACTER_COLUMNS, BREAK_COLUMNS, NODE_COLUMNS, VARIANT_COLUMNS, 1, \
            PIECE_COLUMNS, PAIR_COLUMNS, NAME_COLUMNS, MESSAGE_COLUMNS, 1, 1, PART_COLUMNS, 1 \
    }

/* The first characters of every pack, which no code point leads to. */
enum {
    CHARACTER_NONE,
    CHARACTER_ELLIPSIS,
    CHARACTER_HYPHEN,
    CHARACTER_MISSING,
    CHARACTER_MISSING_RTL,
    CHARACTER_MISSING_WIDE,
    CHARACTER_PARAGRAPH_END,
    CHARACTER_FIRST_REAL
};

/* CHARACTER_FLAGS. */
enum {
    IS_INVISIBLE = 0x02,
    COMBINES = 0x04, /* For line breaking, it is a part of the character before it. */
    EXTENDS = 0x08,  /* It is a part of the grapheme before it. */
    IS_TRANSPARENT = 0x10,
    JOINS_BEFORE = 0x20,
    JOINS_AFTER = 0x40,
    STACKS = 0x80, /* A virama: the letter after it is in the same cluster. */

    ROLE = 0x700,
    ROLE_SOFT_HYPHEN = 0x100,
    ROLE_KANA = 0x200,
    ROLE_HANGUL = 0x300,
    ROLE_LEADING_VOWEL = 0x400, /* No syllable starts after it. */
    ROLE_CONSONANT = 0x500,     /* It starts a syllable only if a vowel follows. */
    ROLE_VOWEL = 0x600,         /* It never starts one. */
    ROLE_MOVING_VOWEL = 0x700   /* Nor does this, and it is not drawn just after the letter before it. */
};

/* CHARACTER_BIDI: the classes of UAX #9. Embeddings and overrides count as BIDI_BN. */
enum {
    BIDI_L,
    BIDI_R,
    BIDI_AL,
    BIDI_AN,
    BIDI_EN,
    BIDI_ES,
    BIDI_CS,
    BIDI_ET,
    BIDI_NSM,
    BIDI_ON,
    BIDI_WS,
    BIDI_BN,
    BIDI_S,
    BIDI_B,
    BIDI_PDI,
    BIDI_LRI,
    BIDI_FSI,
    BIDI_RLI
};

/* CHARACTER_CLASS is the class times this, plus the bit of BREAK_FOLLOWERS that the character chooses. */
enum { FOLLOWER_KINDS = 4 };

/* VARIANT_MASK and VARIANT_CONTEXT. */
enum { CONTEXT_JOINED_BEFORE = 1, CONTEXT_JOINED_AFTER = 2, CONTEXT_RTL = 4 };

/* The languages that text in language 0 is taken to be in, if it has kana or Hangul. */
enum { LANGUAGE_OF_KANA = 256, LANGUAGE_OF_HANGUL = 257 };

/* PIECE_FLAGS and PART_FLAGS. */
enum {
    STARTS_CLUSTER = 0x001,
    IS_BLANK = 0x002, /* It may hang past the end of a line. */
    IS_TAB = 0x004,
    IS_BOX = 0x008,
    KEEPS_APART = 0x010, /* It is in no pair: the runtime parts it from its neighbours by their pixels. */
    IS_SPACED = 0x020,   /* Its advance ends in the style's letter spacing. */
    MAY_BREAK = 0x040,   /* Before it. */
    IN_SYLLABLE = 0x080,
    AFTER_SOFT_HYPHEN = 0x100
};

/* PIECE_FONT is 0 if letters are never moved apart. Else it is twice a number for the font, plus this. */
enum { FONT_IS_PARTED = 1 };

/* PART_KIND. */
enum { PART_IS_PIECE, PART_IS_CHARACTER, PART_IS_ARGUMENT };

/* A plural rule's steps. Lower bytes push themselves. */
enum {
    RULE_COUNT = 0x80,
    RULE_DIGIT,
    RULE_CHOOSE,
    RULE_OR,
    RULE_AND,
    RULE_EQUAL,
    RULE_UNEQUAL,
    RULE_LESS,
    RULE_GREATER,
    RULE_AT_MOST,
    RULE_AT_LEAST,
    RULE_ADD,
    RULE_SUBTRACT,
    RULE_MULTIPLY,
    RULE_DIVIDE,
    RULE_REMAINDER,
    RULE_MOST_DEPTH = 24
};

/* Signed columns hold 0, -1, 1, -2, 2... as 0, 1, 2, 3, 4... */
static inline int32_t glowi_micro_signed(uint32_t stored)
{
    return (int32_t)(stored >> 1) ^ -(int32_t)(stored & 1);
}

/* Takes more bytes into a CRC-32, which starts at 0. */
uint32_t glowi_micro_checksum(uint32_t sum, const uint8_t *bytes, size_t size);

/* The key of TABLE_NAMES for a name of some glow_micro_name kind. */
uint32_t glowi_micro_hash_name(unsigned kind, const char *name, size_t length);

#endif
