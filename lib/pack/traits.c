/* What the runtime needs to know of a character, from Unicode's tables. */
#include "lib/pack/build.h"

#include <fribidi.h>
#include <unictype.h>
#include <unigbrk.h>
#include <uninorm.h>

enum { IS_KNOWN = 1 << 16, VIRAMA_CLASS = 9, BURMESE_ASAT = 0x103A };

static bool is_between(int32_t code_point, int32_t first, int32_t last)
{
    return code_point >= first && code_point <= last;
}

static bool is_in_category(int32_t code_point, uint32_t mask)
{
    return uc_is_general_category_withtable((ucs4_t)code_point, mask);
}

hb_script_t glowi_pack_script_of(int32_t code_point)
{
    hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), (hb_codepoint_t)code_point);
    return script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN ? HB_SCRIPT_COMMON : script;
}

/* In these a virama ties two consonants together. Tamil and Sinhala show theirs. */
static bool stacks_consonants(hb_script_t script)
{
    static const hb_script_t scripts[] = {
        HB_SCRIPT_DEVANAGARI, HB_SCRIPT_BENGALI, HB_SCRIPT_GURMUKHI,  HB_SCRIPT_GUJARATI, HB_SCRIPT_ORIYA,
        HB_SCRIPT_TELUGU,     HB_SCRIPT_KANNADA, HB_SCRIPT_MALAYALAM, HB_SCRIPT_KHMER,    HB_SCRIPT_MYANMAR};
    for (size_t i = 0; i < GLOWI_COUNT(scripts); i++)
        if (script == scripts[i])
            return true;
    return false;
}

static int32_t find_joining(int32_t code_point)
{
    hb_script_t script = glowi_pack_script_of(code_point);
    if (stacks_consonants(script)) {
        bool is_letter = is_in_category(code_point, UC_CATEGORY_MASK_L);
        bool stacks = uc_combining_class((ucs4_t)code_point) == VIRAMA_CLASS && code_point != BURMESE_ASAT;
        /* Bengali has forms for the start of a word, so there every letter tells the next that it is none. */
        bool is_in_word = script == HB_SCRIPT_BENGALI &&
                          is_in_category(code_point, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_M);
        return (is_letter ? JOINS_BEFORE : 0) | (stacks ? STACKS : 0) |
               (stacks || is_in_word ? JOINS_AFTER : 0);
    }
    switch (uc_joining_type((ucs4_t)code_point)) {
    case UC_JOINING_TYPE_T:
        return IS_TRANSPARENT;
    case UC_JOINING_TYPE_C:
    case UC_JOINING_TYPE_D:
        return JOINS_BEFORE | JOINS_AFTER;
    case UC_JOINING_TYPE_R:
        return JOINS_BEFORE;
    case UC_JOINING_TYPE_L:
        return JOINS_AFTER;
    default:
        return 0;
    }
}

static int32_t find_role(int32_t code_point)
{
    /* Vowel signs that are written before their consonants or on the first of them, and then the parts of a
     * syllable in Thai, Lao, Burmese and Khmer. */
    static const struct {
        int32_t first, last, role;
    } parts[] = {
        {0x093F, 0x093F, ROLE_MOVING_VOWEL}, {0x09BF, 0x09BF, ROLE_MOVING_VOWEL},
        {0x09C7, 0x09C8, ROLE_MOVING_VOWEL}, {0x0A3F, 0x0A3F, ROLE_MOVING_VOWEL},
        {0x0ABF, 0x0ABF, ROLE_MOVING_VOWEL}, {0x0B47, 0x0B47, ROLE_MOVING_VOWEL},
        {0x0C3E, 0x0C4C, ROLE_MOVING_VOWEL}, {0x0CBE, 0x0CCC, ROLE_MOVING_VOWEL},
        {0x0D46, 0x0D48, ROLE_MOVING_VOWEL}, {0x1031, 0x1031, ROLE_MOVING_VOWEL},
        {0x17BE, 0x17C5, ROLE_MOVING_VOWEL}, {0x0E01, 0x0E2E, ROLE_CONSONANT},
        {0x0E30, 0x0E39, ROLE_VOWEL},        {0x0E40, 0x0E44, ROLE_LEADING_VOWEL},
        {0x0E45, 0x0E4B, ROLE_VOWEL},        {0x0E81, 0x0EAE, ROLE_CONSONANT},
        {0x0EB0, 0x0EBD, ROLE_VOWEL},        {0x0EC0, 0x0EC4, ROLE_LEADING_VOWEL},
        {0x0EC8, 0x0ECD, ROLE_VOWEL},        {0x1000, 0x1021, ROLE_CONSONANT},
        {0x102B, 0x1036, ROLE_VOWEL},        {0x103B, 0x103E, ROLE_VOWEL},
        {0x1780, 0x17A2, ROLE_CONSONANT},    {0x17B6, 0x17CA, ROLE_VOWEL},
        {0x17D0, 0x17D2, ROLE_VOWEL},
    };
    for (size_t i = 0; i < GLOWI_COUNT(parts); i++)
        if (is_between(code_point, parts[i].first, parts[i].last))
            return parts[i].role;
    hb_script_t script = glowi_pack_script_of(code_point);
    if (script == HB_SCRIPT_HIRAGANA || script == HB_SCRIPT_KATAKANA)
        return ROLE_KANA;
    return script == HB_SCRIPT_HANGUL ? ROLE_HANGUL : code_point == GLOWI_SOFT_HYPHEN ? ROLE_SOFT_HYPHEN : 0;
}

static bool extends_grapheme(int32_t code_point)
{
    int kind = uc_graphemeclusterbreak_property((ucs4_t)code_point);
    /* Burmese has vowel signs that Unicode's graphemes leave out, though they are shaped with their letter.
     */
    return kind == GBP_EXTEND || kind == GBP_SPACINGMARK || kind == GBP_ZWJ || kind == GBP_V ||
           kind == GBP_T || is_in_category(code_point, UC_CATEGORY_MASK_M);
}

int32_t glowi_pack_flags_of(glowi_build *build, int32_t code_point)
{
    int32_t *known = glowi_list_at(&build->store, &build->traits_of, (size_t)code_point);
    if (!*known)
        *known = IS_KNOWN | (glowi_is_invisible((uint32_t)code_point) ? IS_INVISIBLE : 0) |
                 (glowi_pack_combines(code_point) ? COMBINES : 0) |
                 (extends_grapheme(code_point) ? EXTENDS : 0) | find_joining(code_point) |
                 find_role(code_point);
    return *known & ~IS_KNOWN;
}

int32_t glowi_pack_bidi_of(int32_t code_point)
{
    /* In the order of BIDI_L and the rest. */
    static const FriBidiCharType types[] = {
        FRIBIDI_TYPE_LTR, FRIBIDI_TYPE_RTL, FRIBIDI_TYPE_AL, FRIBIDI_TYPE_AN,  FRIBIDI_TYPE_EN,
        FRIBIDI_TYPE_ES,  FRIBIDI_TYPE_CS,  FRIBIDI_TYPE_ET, FRIBIDI_TYPE_NSM, FRIBIDI_TYPE_ON,
        FRIBIDI_TYPE_WS,  FRIBIDI_TYPE_BN,  FRIBIDI_TYPE_SS, FRIBIDI_TYPE_BS,  FRIBIDI_TYPE_PDI,
        FRIBIDI_TYPE_LRI, FRIBIDI_TYPE_FSI, FRIBIDI_TYPE_RLI};
    FriBidiCharType type = fribidi_get_bidi_type((FriBidiChar)code_point);
    for (int32_t i = 0; i < (int32_t)GLOWI_COUNT(types); i++)
        if (type == types[i])
            return i;
    return BIDI_BN;
}

int32_t glowi_pack_bracket_of(glowi_build *build, int32_t code_point)
{
    FriBidiBracketType bracket = fribidi_get_bracket((FriBidiChar)code_point);
    if (bracket == FRIBIDI_NO_BRACKET)
        return 0;
    int32_t pair =
        glowi_set_add(&build->store, &build->brackets, GLOWI_SLICE((int32_t)FRIBIDI_BRACKET_ID(bracket)));
    return 2 * (pair + 1) + !FRIBIDI_IS_BRACKET_OPEN(bracket);
}

size_t glowi_pack_decompose(int32_t code_point, int32_t parts[3])
{
    int32_t marks[2], base = code_point;
    size_t count = 0;
    ucs4_t two[UC_DECOMPOSITION_MAX_LENGTH];
    parts[0] = code_point;
    if (code_point < 0xC0 || !is_in_category(code_point, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_M))
        return 1;
    /* A Hangul syllable is not taken apart, nor a letter with more marks than a range has room for. */
    for (; uc_canonical_decomposition((ucs4_t)base, two) == 2; base = (int32_t)two[0]) {
        if (count == GLOWI_COUNT(marks) || !is_in_category((int32_t)two[1], UC_CATEGORY_MASK_M))
            return 1;
        marks[count++] = (int32_t)two[1];
    }
    parts[0] = base;
    for (size_t i = 0; i < count; i++)
        parts[count - i] = marks[i];
    return count + 1;
}

bool glowi_pack_stands_alone(int32_t code_point)
{
    hb_script_t script = glowi_pack_script_of(code_point);
    return script == HB_SCRIPT_HAN || script == HB_SCRIPT_HANGUL || script == HB_SCRIPT_YI ||
           is_in_category(code_point, UC_CATEGORY_MASK_Co) ||
           (code_point >= 0x2300 && is_in_category(code_point, UC_CATEGORY_MASK_S));
}
