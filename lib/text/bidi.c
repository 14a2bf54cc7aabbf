/* A paragraph's direction, and each character's embedding level. */
#include "lib/base/hash.h"
#include "lib/text/layout.h"

#include <fribidi.h>

/* Unicode's rules P2 and P3: the direction of the first letter outside any isolate, or AUTO if there
 * is none. */
static glow_direction find_direction(const glow_layout *layout, const glowi_paragraph *paragraph)
{
    size_t depth = 0;
    for (size_t i = paragraph->start; i < paragraph->end; i++) {
        FriBidiCharType type = fribidi_get_bidi_type(layout->codepoints.items[i]);
        if (type == FRIBIDI_TYPE_PDI)
            depth -= depth > 0;
        else if (FRIBIDI_IS_ISOLATE(type))
            depth++;
        else if (!depth && FRIBIDI_IS_LETTER(type))
            return FRIBIDI_IS_RTL(type) ? GLOW_DIRECTION_RTL : GLOW_DIRECTION_LTR;
    }
    return GLOW_DIRECTION_AUTO;
}

/* Columns run the way of the table's first line, so that they are in the same order in every row. */
static glow_direction find_table_direction(const glow_layout *layout)
{
    for (size_t i = 0; layout->stop_count && i < layout->paragraphs.count; i++) {
        const glowi_paragraph *paragraph = &layout->paragraphs.items[i];
        if (!paragraph->is_cell)
            continue;
        glow_direction direction = find_direction(layout, paragraph);
        if (direction != GLOW_DIRECTION_AUTO || !paragraph->ends_in_tab)
            return direction;
    }
    return GLOW_DIRECTION_AUTO;
}

/* The last character of a piece, which also starts the next. Nothing reaches across a letter that is outside
 * all brackets and controls, so a cut there changes no level. */
static size_t find_cut(const FriBidiCharType *types, const FriBidiBracketType *brackets)
{
    size_t depth = 0, letter = GLOWI_LONGEST_BIDI_PIECE - 1, free_letter = 0;
    for (size_t i = 0; i < GLOWI_LONGEST_BIDI_PIECE; i++) {
        bool closes = types[i] == FRIBIDI_TYPE_PDI || types[i] == FRIBIDI_TYPE_PDF ||
                      (brackets[i] && !FRIBIDI_IS_BRACKET_OPEN(brackets[i]));
        if (closes) {
            depth -= depth > 0;
        } else if (brackets[i] || FRIBIDI_IS_ISOLATE(types[i]) || FRIBIDI_IS_EXPLICIT(types[i])) {
            depth++;
        } else if (FRIBIDI_IS_LETTER(types[i]) && i >= GLOWI_LONGEST_BIDI_PIECE / 8) {
            letter = i;
            free_letter = depth ? free_letter : i;
        }
    }
    return free_letter ? free_letter : letter;
}

/* A paragraph as FriBidi sees it. */
typedef struct classified {
    const FriBidiCharType *types;
    const FriBidiBracketType *brackets;
    size_t count;
    FriBidiParType base;
} classified;

static bool ask_fribidi(classified text, FriBidiLevel *levels)
{
    for (size_t start = 0, end = 0; end < text.count; start = end - 1) {
        end = text.count - start <= GLOWI_LONGEST_BIDI_PIECE
                  ? text.count
                  : start + find_cut(text.types + start, text.brackets + start) + 1;
        if (!fribidi_get_par_embedding_levels_ex(text.types + start, text.brackets + start,
                                                 (FriBidiStrIndex)(end - start), &text.base, levels + start))
            return false;
    }
    return true;
}

/* One more letter or digit of the same type changes no level, and takes that of the one before it. */
static bool continues_run(const FriBidiCharType *types, size_t index)
{
    return index && types[index] == types[index - 1] &&
           (FRIBIDI_IS_LETTER(types[index]) || FRIBIDI_IS_NUMBER(types[index]));
}

/* FriBidi allocates for each run. The words on a screen change far more often than the pattern of its runs,
 * so the levels of recent patterns are kept. A clash of 64-bit keys is too rare to guard against. */
static bool find_levels(glow_layout *layout, classified text, FriBidiLevel *levels)
{
    const size_t most_runs = sizeof layout->known_levels[0].levels;
    uint64_t key = glowi_hash(0, text.base);
    size_t runs = 0;
    for (size_t i = 0; i < text.count && runs <= most_runs; i++)
        if (!continues_run(text.types, i))
            key = glowi_hash(key + runs++, (uint64_t)text.brackets[i] << 32 | text.types[i]);
    if (runs > most_runs || text.count > GLOWI_LONGEST_BIDI_PIECE)
        return ask_fribidi(text, levels);

    glowi_known_levels *known = &layout->known_levels[key % GLOWI_COUNT(layout->known_levels)];
    bool is_known = known->key == key;
    if (!is_known && !ask_fribidi(text, levels))
        return false;
    known->key = key;
    for (size_t i = 0, run = 0; i < text.count; i++) {
        run += i && !continues_run(text.types, i);
        if (is_known)
            levels[i] = known->levels[run];
        else
            known->levels[run] = levels[i];
    }
    return true;
}

static bool resolve_levels(glow_layout *layout, const glowi_paragraph *paragraph)
{
    size_t count = paragraph->end - paragraph->start;
    if (!paragraph->needs_bidi || !count)
        return true;
    if (!GLOWI_RESERVE(layout->scratch[0], count) || !GLOWI_RESERVE(layout->scratch[1], count) ||
        !GLOWI_RESERVE(layout->scratch_bytes, count))
        return false;

    const FriBidiChar *text = layout->codepoints.items + paragraph->start;
    FriBidiCharType *types = layout->scratch[0].items;
    FriBidiBracketType *brackets = layout->scratch[1].items;
    FriBidiLevel *levels = (FriBidiLevel *)layout->scratch_bytes.items;
    fribidi_get_bidi_types(text, (FriBidiStrIndex)count, types);
    fribidi_get_bracket_types(text, (FriBidiStrIndex)count, types, brackets);
    FriBidiParType base = paragraph->is_rtl ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
    if (!find_levels(layout, (classified){types, brackets, count, base}, levels))
        return false;

    glowi_char *chars = layout->chars.items + paragraph->start;
    /* A grapheme is never torn between two levels. */
    for (size_t i = 0; i < count; i++)
        chars[i].level =
            chars[i].flags & GLOWI_CHAR_STARTS_GRAPHEME ? (uint8_t)levels[i] : chars[i - 1].level;
    return true;
}

bool glowi_resolve_bidi(glow_layout *layout)
{
    glow_direction given = (glow_direction)glowi_option(layout, GLOW_DIRECTION);
    bool is_given = given != GLOW_DIRECTION_AUTO;
    layout->is_table_rtl = (is_given ? given : find_table_direction(layout)) == GLOW_DIRECTION_RTL;
    for (size_t i = 0; i < layout->paragraphs.count; i++) {
        glowi_paragraph *paragraph = &layout->paragraphs.items[i];
        bool is_in_rtl_table = paragraph->is_cell && layout->is_table_rtl;
        glow_direction direction = given;
        if (!is_given && (paragraph->needs_bidi || is_in_rtl_table))
            direction = find_direction(layout, paragraph);
        paragraph->is_rtl =
            direction == GLOW_DIRECTION_AUTO ? is_in_rtl_table : direction == GLOW_DIRECTION_RTL;
        paragraph->needs_bidi |= paragraph->is_rtl;
        if (!resolve_levels(layout, paragraph))
            return false;
    }
    return true;
}
