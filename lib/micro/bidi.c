/* Unicode's bidirectional algorithm (UAX #9) for text with isolates, but no embeddings or overrides. */
#include "runtime.h"

/* While brackets are paired, a letter's level says what became of it. */
enum { UNPAIRED, WAITING, PAIRED };

typedef struct run {
    micro_letter *first, *end;
    unsigned direction; /* BIDI_L or BIDI_R, which also stands before and after it. */
} run;

/* The PDI that closes an isolate, or `end`. Any other letter is its own result. */
static micro_letter *skip_isolate(micro_letter *letter, micro_letter *end)
{
    for (size_t depth = letter->bidi > BIDI_PDI; depth && ++letter < end;)
        depth = letter->bidi == BIDI_PDI ? depth - 1 : depth + (letter->bidi > BIDI_PDI);
    return letter;
}

bool glowi_micro_starts_rtl(micro_letter *first, micro_letter *end)
{
    for (; (first = first < end ? skip_isolate(first, end) : end) < end; first++)
        if (first->bidi <= BIDI_AL)
            return first->bidi != BIDI_L;
    return false;
}

/* The type of the nearest letter in the direction of `step` whose type is under `least_skipped`. The rules
 * never see BIDI_BN. */
static unsigned look(const run *text, const micro_letter *from, int step, unsigned least_skipped)
{
    while (step < 0 ? from > text->first : from + 1 < text->end) {
        from += step;
        if (from->type < least_skipped && from->type != BIDI_BN)
            return from->type;
    }
    return text->direction;
}

static unsigned beside(const run *text, const micro_letter *from, int step)
{
    return look(text, from, step, BIDI_B);
}

/* After the rules for weak types, numbers count as right-to-left. */
static unsigned nearest_direction(const run *text, const micro_letter *from, int step)
{
    return look(text, from, step, BIDI_ES) != BIDI_L;
}

/* Rules W1 to W7. */
static void resolve_weak_types(const run *text)
{
    micro_letter *letter;
    unsigned before = text->direction, strong = text->direction;
    const micro_letter *hidden_end = text->first;
    for (letter = text->first; letter < text->end; letter++) {
        unsigned type = letter->bidi == BIDI_NSM ? before : letter->bidi >= BIDI_S ? BIDI_ON : letter->bidi;
        /* What is in an isolate is hidden from the text around it. */
        if (letter < hidden_end)
            type = BIDI_BN;
        else
            hidden_end = skip_isolate(letter, text->end);
        before = type == BIDI_BN ? before : type;
        strong = type <= BIDI_AL ? type : strong;
        letter->type = (uint8_t)(type == BIDI_AL                        ? BIDI_R
                                 : type == BIDI_EN && strong == BIDI_AL ? BIDI_AN
                                                                        : type);
        letter->level = UNPAIRED;
    }
    for (letter = text->first; letter < text->end; letter++) {
        if (letter->type != BIDI_ES && letter->type != BIDI_CS)
            continue;
        before = beside(text, letter, -1);
        bool is_in_number = before == beside(text, letter, 1) &&
                            (before == BIDI_EN || (before == BIDI_AN && letter->type == BIDI_CS));
        letter->type = (uint8_t)(is_in_number ? before : BIDI_ON);
    }
    for (letter = text->end; letter > text->first;)
        if ((--letter)->type == BIDI_ET && beside(text, letter, 1) == BIDI_EN)
            letter->type = BIDI_EN;
    for (; letter < text->end; letter++)
        if (letter->type == BIDI_ET && beside(text, letter, -1) == BIDI_EN)
            letter->type = BIDI_EN;
    strong = text->direction;
    for (letter = text->first; letter < text->end; letter++) {
        strong = letter->type <= BIDI_R ? letter->type : strong;
        if (letter->type == BIDI_EN && strong == BIDI_L)
            letter->type = BIDI_L;
    }
}

/* Definition BD16. A closing bracket's number is one more than that of its opening one, which is even. */
static void pair_brackets(const run *text)
{
    enum { MOST_WAITING = 63 };
    unsigned waiting_count = 0;
    for (micro_letter *letter = text->first; letter < text->end; letter++) {
        if (!letter->bracket || letter->type == BIDI_BN)
            continue;
        if (!(letter->bracket & 1)) {
            if (waiting_count++ == MOST_WAITING)
                return;
            letter->level = WAITING;
            continue;
        }
        micro_letter *opening = letter;
        while (opening > text->first &&
               (opening->level != WAITING || opening->bracket + 1 != letter->bracket))
            opening--;
        if (opening->level != WAITING || opening->bracket + 1 != letter->bracket)
            continue;
        opening->level = letter->level = PAIRED;
        for (waiting_count--; ++opening < letter; opening->level &= PAIRED)
            waiting_count -= opening->level == WAITING;
    }
}

/* Marks on a bracket go with it. */
static void set_bracket(const run *text, micro_letter *letter, unsigned type)
{
    do
        if (letter->type != BIDI_BN)
            letter->type = (uint8_t)type;
    while (++letter < text->end && (letter->bidi == BIDI_NSM || letter->bidi == BIDI_BN));
}

/* Rule N0. */
static void resolve_brackets(const run *text)
{
    for (micro_letter *opening = text->first; opening < text->end; opening++) {
        if (opening->level != PAIRED || opening->bracket & 1)
            continue;
        unsigned found = 0; /* A bit for each direction. */
        micro_letter *closing = opening;
        for (size_t depth = 1; depth;) {
            if ((++closing)->level == PAIRED)
                depth = closing->bracket & 1 ? depth - 1 : depth + 1;
            else if (closing->type < BIDI_ES)
                found |= closing->type == BIDI_L ? 1U << BIDI_L : 1U << BIDI_R;
        }
        if (!found)
            continue;
        unsigned type = found >> text->direction & 1 ? text->direction : nearest_direction(text, opening, -1);
        set_bracket(text, opening, type);
        set_bracket(text, closing, type);
    }
}

static void resolve_run(micro_letter *first, micro_letter *end, unsigned base)
{
    const run text = {first, end, base & 1};
    resolve_weak_types(&text);
    pair_brackets(&text);
    resolve_brackets(&text);
    /* Rules N1, N2, I1 and I2. What the rules do not see stays with the letter before it. */
    unsigned level = base, before = text.direction, after = 0;
    bool is_in_neutrals = false;
    for (micro_letter *letter = first; letter < end; letter++) {
        unsigned type = letter->type;
        if (type < BIDI_ES) {
            before = type != BIDI_L;
            is_in_neutrals = false;
        } else if (type != BIDI_BN) {
            after = is_in_neutrals ? after : nearest_direction(&text, letter, 1);
            is_in_neutrals = true;
            type = before == after ? before : text.direction;
        }
        if (type != BIDI_BN)
            level = type > BIDI_R ? (base + 2) & ~1U : base + (type != text.direction);
        letter->level = (uint8_t)level;
    }
}

void glowi_micro_resolve_levels(micro_letter *first, micro_letter *end, unsigned base)
{
    enum { DEEPEST_LEVEL = 125, LEVEL_SHIFT = 24 };
    /* Outer text comes first. An isolate's opener has no glyph, so its value has room for the level that it
     * is embedded at. */
    for (micro_letter *start = first, *stop = end;;) {
        resolve_run(start, stop, base);
        for (micro_letter *letter = start; letter < stop; letter++)
            if (letter->bidi > BIDI_PDI)
                letter->value = (uint32_t)base << LEVEL_SHIFT;
        while (start < end && start->bidi <= BIDI_PDI)
            start++;
        if (start == end)
            return;
        const micro_letter *opener = start;
        stop = skip_isolate(start++, end);
        base = (unsigned)(opener->value >> LEVEL_SHIFT);
        bool is_rtl =
            opener->bidi == BIDI_FSI ? glowi_micro_starts_rtl(start, stop) : opener->bidi == BIDI_RLI;
        unsigned inner = glowi_micro_isolate_level(base, is_rtl);
        base = inner > DEEPEST_LEVEL ? base : inner;
    }
}
