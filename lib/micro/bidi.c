/* Unicode's bidirectional algorithm (UAX #9) for one level run: text with no explicit embeddings. */
#include "runtime.h"

/* While brackets are paired, a letter's level says what became of it. */
enum { UNPAIRED, WAITING, PAIRED };

typedef struct run {
    micro_letter *first, *end;
    unsigned direction; /* BIDI_L or BIDI_R, which also stands before and after it. */
} run;

bool glowi_micro_starts_rtl(const micro_letter *first, const micro_letter *end)
{
    while (first < end && first->bidi > BIDI_AL)
        first++;
    return first < end && first->bidi != BIDI_L;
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
    for (letter = text->first; letter < text->end; letter++) {
        unsigned type = letter->bidi == BIDI_NSM ? before : letter->bidi;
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
        if (!letter->bracket)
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

void glowi_micro_resolve_levels(micro_letter *first, micro_letter *end, unsigned base)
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
