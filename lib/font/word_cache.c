#include "lib/font/word_cache.h"

#include "lib/base/error.h"
#include "lib/font/face.h"
#include "lib/font/letter_cache.h"
#include "lib/font/stack.h"

#include <string.h>

enum { LONGEST_WORD = 256 };

/* Looking for a word and keeping it cost about as much as assembling it. So once this many runs in a row were
 * new, only one run in every few uses this cache, until words come again. */
enum { NEW_RUNS_BEFORE_SAMPLING = 64, RUNS_PER_SAMPLE = 7 };

/* Nothing is known of what lies beyond a run, so a word from its edge is reused only at that edge. */
enum { STARTS_RUN = 1, ENDS_RUN = 2 };

/* The glyphs follow it, and then the characters. Their clusters count from the word's start. */
typedef struct entry {
    uint64_t context; /* The glowi_run_hash, changed by the word's edges. */
    uint16_t length, glyph_count;
    bool may_kern; /* With the glyph after it, though it did not when it was kept. */
} entry;

typedef struct word {
    const uint32_t *text;
    size_t length;
    uint64_t context, hash;
} word;

/* The word at `start`, or with `takes_all` the rest of the run. */
static inline word word_at(uint64_t context, const glowi_span *span, size_t start, bool takes_all)
{
    const uint32_t *text = span->text;
    uint64_t sum = text[start];
    size_t end = start + 1;
    for (uint32_t parting = takes_all ? UINT32_MAX : ' '; end < span->end; end++) {
        /* One branch, not two, since the processor cannot foresee where a word ends. */
        if ((text[end - 1] == parting) & (text[end] != parting))
            break;
        sum = sum * 1000003 + text[end];
    }
    context ^= (start == span->start ? STARTS_RUN : 0U) | (end == span->end ? ENDS_RUN : 0U);
    return (word){text + start, end - start, context, glowi_hash(context, sum)};
}

/* HarfBuzz does not mark every place where Apple's state machines look across a space. */
static bool keeps_whole_runs(const glowi_run *run)
{
    return run->font->key.face && run->font->key.face->uses_aat;
}

static const glowi_shaped *glyphs_of(const entry *kept)
{
    return (const glowi_shaped *)(kept + 1);
}

static inline const entry *look_up(const glow_fonts *stack, const word *wanted)
{
    uint64_t probe = wanted->hash;
    const entry *kept;
    while ((kept = glowi_arena_next(&stack->words, &probe)))
        if (kept->context == wanted->context && kept->length == wanted->length &&
            memcmp(glyphs_of(kept) + kept->glyph_count, wanted->text, wanted->length * sizeof(uint32_t)) == 0)
            break;
    return kept;
}

/* Returns how many words there were, or 0 if one is not known. */
static size_t append_words(glow_fonts *stack, uint64_t context, const glowi_span *span, bool as_one,
                           glowi_shaped_array *glyphs)
{
    size_t count = glyphs->count, word_count = 0;
    bool may_kern = false;
    for (size_t start = span->start; start < span->end; word_count++) {
        word next = word_at(context, span, start, as_one);
        const entry *kept = look_up(stack, &next);
        if (!kept || (may_kern && !(kept->glyph_count &&
                                    glowi_letter_cache_is_unkerned(
                                        stack, context, glyphs->items[count - 1].id, glyphs_of(kept)->id))))
            return 0;
        if (!GLOWI_RESERVE(*glyphs, count + kept->glyph_count + 1)) {
            (void)glowi_fail_memory(&stack->failure);
            return 0;
        }
        glowi_shaped *copy = glyphs->items + count;
        for (const glowi_shaped *glyph = glyphs_of(kept), *end = glyph + kept->glyph_count; glyph < end;
             glyph++) {
            *copy = *glyph;
            copy++->cluster += (uint32_t)start;
        }
        count += kept->glyph_count;
        may_kern = kept->may_kern;
        start += next.length;
    }
    glyphs->count = count;
    return word_count;
}

static bool is_passed_over(const glowi_font *font)
{
    return font->new_run_count > NEW_RUNS_BEFORE_SAMPLING && font->new_run_count % RUNS_PER_SAMPLE;
}

bool glowi_word_cache_find(const glowi_run *run, const glowi_span *span, glowi_shaped_array *glyphs)
{
    glowi_font *font = run->font;
    font->new_run_count++;
    if (is_passed_over(font))
        return false;
    uint64_t context = glowi_run_hash(run);
    size_t hits = keeps_whole_runs(run) ? 0 : append_words(font->stack, context, span, false, glyphs);
    if (!hits && span->end - span->start <= LONGEST_WORD)
        hits = append_words(font->stack, context, span, true, glyphs);
    font->stack->stats.word_hits += hits;
    if (hits)
        font->new_run_count = 0;
    return hits;
}

static void keep(glow_fonts *stack, const word *fresh, const glowi_shaped *glyphs, size_t count, size_t start,
                 bool may_kern)
{
    if (fresh->length > LONGEST_WORD || count > UINT16_MAX || look_up(stack, fresh))
        return;
    void *room;
    size_t text_size = fresh->length * sizeof(uint32_t);
    if (!glowi_arena_add(&stack->words, fresh->hash, sizeof(entry) + count * sizeof *glyphs + text_size,
                         &room))
        (void)glowi_fail_memory(&stack->failure);
    if (!room)
        return;
    entry *kept = room;
    *kept = (entry){fresh->context, (uint16_t)fresh->length, (uint16_t)count, may_kern};
    glowi_shaped *copies = (glowi_shaped *)(kept + 1);
    for (size_t i = 0; i < count; i++) {
        copies[i] = glyphs[i];
        copies[i].cluster -= (uint32_t)start;
    }
    memcpy(copies + count, fresh->text, text_size);
}

static size_t count_words(const glowi_span *span)
{
    size_t count = 1;
    for (size_t i = span->start + 1; i < span->end; i++)
        count += (size_t)((span->text[i - 1] == ' ') & (span->text[i] != ' '));
    return count;
}

void glowi_word_cache_add(const glowi_run *run, const glowi_span *span, const glowi_shaped *glyphs,
                          size_t count, bool is_assembled)
{
    glowi_font *font = run->font;
    font->stack->stats.word_misses += keeps_whole_runs(run) ? 1 : count_words(span);
    if (is_assembled && is_passed_over(font))
        return;
    uint64_t context = glowi_run_hash(run);
    bool starts_safely = true, is_all_safe = true;
    for (size_t start = span->start, first = 0, last = 0; start < span->end; first = last) {
        word next = word_at(context, span, start, keeps_whole_runs(run));
        size_t end = start + next.length;
        while (last < count && glyphs[last].cluster < end)
            last++;
        bool ends_safely =
            end == span->end || (last < count && glyphs[last].cluster == end && glyphs[last].is_safe_start);
        if (starts_safely && ends_safely)
            keep(font->stack, &next, glyphs + first, last - first, start,
                 last > first && last < count && glyphs[last].needs_pair_check);
        is_all_safe &= ends_safely;
        starts_safely = ends_safely;
        start = end;
    }
    /* Words that cannot part, as in Arabic, can still come again together. */
    if (!is_all_safe) {
        word whole = word_at(context, span, span->start, true);
        keep(font->stack, &whole, glyphs, count, span->start, false);
    }
}
