/* Gives each letter its script and its bidi level, and finds clusters and joins. */
#include "runtime.h"

/* Spaces, digits and punctuation take on the script before them, or at a paragraph's start the first one.
 * Returns the letter that ends the paragraph, and whether any letter is right-to-left. */
static micro_letter *spread_scripts(micro_job *job, micro_letter *first, bool *has_rtl)
{
    micro_letter *letter = first;
    for (uint8_t script = 0;; letter++) {
        if (letter->script && !(script && letter->flags & EXTENDS)) {
            for (; !script && first < letter; first++)
                first->script = letter->script;
            script = letter->script;
        }
        letter->script = script;
        *has_rtl |=
            (letter->bidi >= BIDI_R && letter->bidi <= BIDI_AN) || letter->bidi == BIDI_RLI || letter->level;
        unsigned role = letter->flags & ROLE;
        if (!job->language && (role == ROLE_KANA || role == ROLE_HANGUL))
            job->language = role == ROLE_KANA ? LANGUAGE_OF_KANA : LANGUAGE_OF_HANGUL;
        if (letter->bidi == BIDI_B)
            return letter;
    }
}

/* A message's own letters came with their levels, which its arguments cannot change: each is an isolate. */
static void find_levels(const micro_job *job, micro_letter *first, micro_letter *end)
{
    for (micro_letter *start = first, *stop; start < end; start = stop + 1) {
        for (stop = start; stop < end && stop->flags & LETTER_NEEDS_LEVEL;)
            stop++;
        unsigned base = glowi_micro_starts_rtl(start, stop);
        if (job->is_message)
            base = glowi_micro_isolate_level(start->level, base);
        else if (job->layout->direction != GLOW_MICRO_AUTO)
            base = end->level;
        else
            end->level = (uint8_t)base;
        glowi_micro_resolve_levels(start, stop, base);
    }
    /* Rule L1: tabs, and the spaces before them and at the end, go with the paragraph. */
    bool is_trailing = true;
    for (micro_letter *letter = end; letter > first;) {
        letter--;
        is_trailing = letter->bidi == BIDI_S || (is_trailing && letter->bidi >= BIDI_WS);
        if (is_trailing && letter->flags & LETTER_NEEDS_LEVEL)
            letter->level = end->level;
    }
}

static void find_joins(micro_letter *letter, const micro_letter *end, bool has_rtl)
{
    unsigned before = 0, stacks = 0;
    for (const micro_letter *first = letter; letter < end; letter++) {
        unsigned flags = letter->flags;
        if (!has_rtl)
            letter->level = 0;
        if (letter > first) {
            /* A grapheme is never torn between two levels. */
            if (flags & EXTENDS && flags & LETTER_NEEDS_LEVEL)
                letter->level = letter[-1].level;
            if (letter->level != letter[-1].level)
                before = 0;
            else if (flags & EXTENDS || (stacks && flags & JOINS_BEFORE))
                letter->flags |= LETTER_IS_INSIDE;
        }
        /* A joiner after a virama keeps the cluster going, and a non-joiner ends it. */
        stacks = flags & STACKS || (stacks && flags & IS_INVISIBLE && flags & JOINS_AFTER);
        if (before & JOINS_AFTER && flags & JOINS_BEFORE)
            letter->flags |= LETTER_IS_JOINED;
        if (!(flags & IS_TRANSPARENT))
            before = flags;
    }
}

void glowi_micro_analyse(micro_job *job)
{
    for (micro_letter *first = job->letters, *end; first < job->letters_end; first = end + 1) {
        bool has_rtl = !job->is_message && job->layout->direction == GLOW_MICRO_RTL;
        bool is_forced = has_rtl;
        end = spread_scripts(job, first, &has_rtl);
        end->level = is_forced ? 1 : end->level;
        if (has_rtl)
            find_levels(job, first, end);
        find_joins(first, end, has_rtl);
    }
}
