#include "lib/font/letter_cache.h"

#include "lib/base/error.h"
#include "lib/font/face.h"
#include "lib/font/harfbuzz.h"
#include "lib/font/kerning.h"
#include "lib/font/pieces.h"
#include "lib/font/stack.h"

#include <string.h>

/* Learning costs a study of the font and more shaping, so a font waits before it starts, and for longer and
 * longer after each miss while misses outnumber hits. */
enum { FIRST_WAIT = 32, MOST_MISSES = 256, MISSES_PER_WAIT = 16, MOST_PROBES_A_RUN = 16 };

/* The low bits of a key's context are changed by this, or by a piece's edges. */
enum { KERNING = 4 };

typedef struct key {
    uint64_t context; /* The glowi_run_hash. */
    uint64_t content; /* A letter, a hash of several, or a pair's two glyphs. */
} key;

typedef struct kept_piece {
    key key;
    glowi_piece piece;
    glowi_piece_glyph glyphs[];
} kept_piece;

typedef struct kept_pair {
    key key;
    hb_position_t kerning;
} kept_pair;

/* A run that is being put together. */
typedef struct assembly {
    const glowi_run *run;
    const glowi_span *span;
    glow_fonts *stack;
    uint64_t context;
    int probe_count;
    bool has_shaped, is_unsuited;
    glowi_shaped *glyphs;
    hb_glyph_position_t *positions;
    bool *may_kern;
    size_t count;
} assembly;

/* Latin, Greek, Cyrillic, kana and ideographs, and their punctuation, without marks or anything that HarfBuzz
 * hides. */
static bool is_plain(uint32_t c)
{
    if (c < 0x300)
        return c && c != 0xAD;
    return (c >= 0x370 && c <= 0x482) || (c >= 0x48A && c <= 0x52F) || (c >= 0x1E00 && c <= 0x1FFF) ||
           (c >= 0x2010 && c <= 0x2027) || (c >= 0x20A0 && c <= 0x20BF) || (c >= 0x3001 && c <= 0x301F) ||
           (c >= 0x3041 && c <= 0x3096) || (c >= 0x30A0 && c <= 0x30FF) || (c >= 0x4E00 && c <= 0x9FFF) ||
           (c >= 0xFF01 && c <= 0xFF5E);
}

static bool is_plain_script(hb_script_t script)
{
    return script == HB_SCRIPT_LATIN || script == HB_SCRIPT_GREEK || script == HB_SCRIPT_CYRILLIC ||
           script == HB_SCRIPT_COMMON || script == HB_SCRIPT_HAN || script == HB_SCRIPT_HIRAGANA ||
           script == HB_SCRIPT_KATAKANA;
}

static bool suits(const glowi_run *run)
{
    glowi_font *font = run->font;
    glowi_face *face = font->key.face;
    if (!face || face->uses_aat || !is_plain_script(run->script) || run->features || run->is_rtl ||
        !font->stack->letters.limit)
        return false;
    if (font->letters.runs < FIRST_WAIT) {
        font->letters.runs++;
        return false;
    }
    if (!face->is_kerning_studied)
        face->irregular_glyphs = glowi_find_irregular_glyphs(face->tables);
    face->is_kerning_studied = true;
    return face->irregular_glyphs;
}

static inline const void *look_up(const glowi_arena *letters, key wanted)
{
    uint64_t probe = glowi_hash(wanted.context, wanted.content);
    const key *kept;
    while ((kept = glowi_arena_next(letters, &probe)) &&
           (kept->content != wanted.content || kept->context != wanted.context))
        ;
    return kept;
}

/* NULL after a failure, or if there is no room. */
static void *add(glow_fonts *stack, key fresh, size_t size)
{
    void *room = NULL;
    if (!stack->failure.status &&
        !glowi_arena_add(&stack->letters, glowi_hash(fresh.context, fresh.content), size, &room))
        (void)glowi_fail_memory(&stack->failure);
    return room ? memcpy(room, &fresh, sizeof fresh) : NULL;
}

static key pair_key(uint64_t context, uint32_t left, uint32_t right)
{
    return (key){context ^ KERNING, (uint64_t)left << 32 | right};
}

bool glowi_letter_cache_is_unkerned(const glow_fonts *stack, uint64_t context, uint32_t left, uint32_t right)
{
    const kept_pair *kept = look_up(&stack->letters, pair_key(context, left, right));
    return kept && !kept->kerning;
}

/* The letters from `start` to `end`, probed if they are new. NULL once the run has had its share
 * of probes. */
static const kept_piece *get_piece(assembly *work, size_t start, size_t end, unsigned edges)
{
    const uint32_t *text = work->span->text;
    key wanted = {work->context ^ edges, 0};
    for (size_t i = start; i < end; i++) {
        work->is_unsuited = !is_plain(text[i]);
        if (work->is_unsuited)
            return NULL;
        wanted.content =
            i == start ? text[i] : glowi_hash(glowi_hash(0, wanted.content), text[i]) | (uint64_t)1 << 63;
    }
    const kept_piece *known = look_up(&work->stack->letters, wanted);
    if (known || work->probe_count++ >= MOST_PROBES_A_RUN)
        return known;

    glowi_piece_glyph glyphs[GLOWI_LONGEST_PIECE];
    glowi_piece piece = glowi_probe_piece(work->run, text + start, end - start, edges, glyphs);
    kept_piece *kept = add(work->stack, wanted, sizeof *kept + piece.count * sizeof *glyphs);
    if (kept) {
        kept->piece = piece;
        memcpy(kept->glyphs, glyphs, piece.count * sizeof *glyphs);
    }
    return kept;
}

static inline void append(assembly *work, const glowi_piece_glyph *glyph, size_t start)
{
    work->glyphs[work->count] = glyph->shaped;
    work->glyphs[work->count].cluster += (uint32_t)start;
    work->may_kern[work->count] = glyph->may_kern;
    work->positions[work->count++] = (hb_glyph_position_t){.x_advance = glyph->advance};
}

/* Removes the last piece, and returns where it started. */
static size_t take_back_piece(assembly *work)
{
    while (!work->glyphs[--work->count].is_safe_start)
        ;
    return work->glyphs[work->count].cluster;
}

/* Appends the piece that the letter at `start` is in, which grows until it looks at nothing outside it.
 * Returns its end, or 0. */
static size_t append_piece(assembly *work, size_t start)
{
    const glowi_span *span = work->span;
    unsigned edges = 0;
    for (size_t end = start + 1; end - start <= GLOWI_LONGEST_PIECE;) {
        const kept_piece *kept = get_piece(work, start, end, edges);
        if (!kept)
            return 0;
        unsigned looks = kept->piece.looks;
        if (!looks) {
            for (size_t i = 0; i < kept->piece.count; i++)
                append(work, &kept->glyphs[i], start);
            return kept->piece.count ? end : 0;
        }
        if (looks & GLOWI_BEFORE && start == span->start)
            edges |= GLOWI_BEFORE;
        else if (looks & GLOWI_BEFORE)
            start = take_back_piece(work);
        else if (end == span->end)
            edges |= GLOWI_AFTER;
        else
            end++;
    }
    return 0;
}

static bool append_pieces(assembly *work)
{
    /* The compiler can keep copies in registers, since writing a glyph cannot change them. */
    const uint32_t *text = work->span->text;
    for (size_t next = work->span->start, end = work->span->end; next < end;) {
        assembly quick = *work;
        const glowi_arena letters = work->stack->letters;
        const kept_piece *letter;
        while (next < end && (letter = look_up(&letters, (key){quick.context, text[next]})) &&
               letter->piece.count)
            append(&quick, letter->glyphs, next++);
        work->count = quick.count;
        if (next < end && !(next = append_piece(work, next)))
            return false;
    }
    return true;
}

/* Kerning is what HarfBuzz adds to the pieces' advances. The glyphs from `first` on have none yet. False if
 * it made any other change to them. */
static bool learn_kerning(assembly *work, size_t first)
{
    work->has_shaped = true;
    glowi_shaping kerned = glowi_harfbuzz_shape(work->run, work->span, GLOWI_FOR_DRAWING);
    if (kerned.count != work->count)
        return false;
    for (size_t i = 0; i < work->count; i++)
        if (kerned.infos[i].codepoint != work->glyphs[i].id || kerned.positions[i].x_offset ||
            kerned.positions[i].y_offset)
            return false;
    for (size_t i = first; i + 1 < work->count; i++) {
        key pair = pair_key(work->context, work->glyphs[i].id, work->glyphs[i + 1].id);
        kept_pair *kept = !work->may_kern[i] || look_up(&work->stack->letters, pair)
                              ? NULL
                              : add(work->stack, pair, sizeof *kept);
        if (kept)
            kept->kerning = kerned.positions[i].x_advance - work->positions[i].x_advance;
    }
    return true;
}

static bool add_kerning(assembly *work)
{
    glowi_shaped *glyphs = work->glyphs;
    for (size_t i = 0; i + 1 < work->count; i++) {
        if (!work->may_kern[i])
            continue;
        key pair = pair_key(work->context, glyphs[i].id, glyphs[i + 1].id);
        const kept_pair *kept = look_up(&work->stack->letters, pair);
        if (!kept &&
            (work->has_shaped || !learn_kerning(work, i) || !(kept = look_up(&work->stack->letters, pair))))
            return false;
        work->positions[i].x_advance += kept->kerning;
        glyphs[i].advance = glowi_shaped_measure(GLOWI_MAX(glowi_to_pixels(work->positions[i].x_advance), 0));
        glyphs[i + 1].is_safe_start &= !kept->kerning;
        glyphs[i + 1].needs_pair_check = true;
    }
    return true;
}

const hb_glyph_position_t *glowi_letter_cache_assemble(const glowi_run *run, const glowi_span *span,
                                                       glowi_shaped_array *glyphs)
{
    glowi_font *font = run->font;
    glow_fonts *stack = font->stack;
    if (stack->failure.status || !suits(run))
        return NULL;
    size_t most = span->end - span->start + 1;
    if (!GLOWI_RESERVE(*glyphs, glyphs->count + most) || !GLOWI_RESERVE(stack->letter_positions, most) ||
        !GLOWI_RESERVE(stack->letters_that_kern, most)) {
        (void)glowi_fail_memory(&stack->failure);
        return NULL;
    }
    assembly work = {run,
                     span,
                     stack,
                     glowi_run_hash(run),
                     .glyphs = glyphs->items + glyphs->count,
                     .positions = stack->letter_positions.items,
                     .may_kern = stack->letters_that_kern.items};
    bool is_whole = append_pieces(&work) && add_kerning(&work);

    if (work.is_unsuited)
        return NULL;
    bool is_hit = is_whole && !work.probe_count && !work.has_shaped;
    font->letters.misses = GLOWI_MIN(GLOWI_MAX(font->letters.misses + (is_hit ? -1 : 1), 0), MOST_MISSES);
    if (!is_hit)
        font->letters.runs -= font->letters.misses / MISSES_PER_WAIT;
    glyphs->count += is_whole ? work.count : 0;
    return is_whole ? work.positions : NULL;
}
