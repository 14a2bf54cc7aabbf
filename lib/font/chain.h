/* A chain: the stack's fonts in order, for one size, style and language. Chains last until the
 * stack's generation changes. */
#ifndef LIB_FONT_CHAIN_H
#define LIB_FONT_CHAIN_H

#include "lib/base/hash.h"
#include "lib/font/stack.h"

typedef struct glowi_chain_key {
    const glowi_choice *first; /* A font to try before the stack's, or NULL. */
    hb_language_t language;
    int size, weight;
    bool italic;
    glow_format format; /* Mono for crisp text too. */
    bool is_native;     /* Every bitmap font is drawn 1:1, whatever the size. */
    bool is_east_asian; /* The text has Han, kana or Hangul in it. */
} glowi_chain_key;

typedef struct glowi_chain {
    glowi_chain_key key;
    glow_fonts *stack;
    struct glowi_chain *next; /* In its bucket. */
    uint64_t serial;          /* Mixed, to spread its verdicts. */
    glowi_font *box;
    bool uses_rom;
    bool has_blank_letters;   /* In one of its fonts: see glowi_chain_find_ligature. */
    bool first_font_has[128]; /* The ASCII characters that have been given to fonts[0] so far. */
    bool is_measured;
    int ascent, descent; /* The first font's: a fallback font does not make lines taller. */
    size_t named_count;  /* Fonts after these are only the system's default. */
    size_t font_count;
    glowi_font *fonts[];
} glowi_chain;

glow_status glowi_chain_get(glow_fonts *stack, const glowi_chain_key *key, glowi_chain **chain,
                            glow_error *error);
void glowi_chain_destroy_all(glow_fonts *stack);

/* A FreeType font in the chain's size and style. */
glow_status glowi_chain_open_file(const glowi_chain *chain, const glowi_font_file *file,
                                  const char *variations, glowi_font **font, glow_error *error);

/* The functions below keep any failure in the stack. */

/* Notes what text[position] may need from the font IC, for glowi_rom_font_fetch. */
void glowi_chain_want(glowi_chain *chain, const uint32_t *text, size_t count, size_t position);

/* Sets the ascent and the descent, which for the font IC takes its 'H'. */
void glowi_chain_measure(glowi_chain *chain);

/* The first font, in the chain or else on the system, that has all of a grapheme or a joined word;
 * or NULL. */
glowi_font *glowi_chain_search(glowi_chain *chain, const uint32_t *text, size_t count, hb_script_t script);

/* An icon font's letters are blank, so they go to the next font, unless a whole word is its ligatures.
 * Returns how many characters at the start of `text` do, or 0. */
size_t glowi_chain_find_ligature(glowi_chain *chain, const uint32_t *text, size_t count, glowi_font **font);

/* Whether the system chose this font, and not the user. */
static inline bool glowi_chain_is_fallback(const glowi_chain *chain, const glowi_font *font)
{
    for (size_t i = 0; i < chain->named_count; i++)
        if (chain->fonts[i] == font)
            return false;
    return font && font != chain->box;
}

/* One system font for all the letters of a run that would otherwise be shared among several; or NULL. */
glowi_font *glowi_chain_resolve_run(glowi_chain *chain, const uint32_t *letters, size_t count,
                                    hb_script_t script);

/* Where the verdict on a text is kept. It is on this text if its chain and its key match. */
static inline glowi_verdict *glowi_chain_verdict(const glowi_chain *chain, const uint32_t *text, size_t count,
                                                 hb_script_t script, uint64_t *key)
{
    /* One character is its own key. For more, 63 bits of hash make a clash too rare to guard against. */
    *key = (uint64_t)script << 24 | text[0];
    if (count == 1)
        return &chain->stack
                    ->verdicts[(chain->serial + (uint64_t)script + text[0]) % GLOWI_CHARACTER_VERDICTS];
    *key = glowi_hash_text(glowi_hash(0, *key), text + 1, count - 1) | (uint64_t)1 << 63;
    return &chain->stack
                ->verdicts[GLOWI_CHARACTER_VERDICTS + glowi_hash(chain->serial, *key) % GLOWI_WORD_VERDICTS];
}

/* glowi_chain_search, remembered. */
static inline glowi_font *glowi_chain_resolve(glowi_chain *chain, const uint32_t *text, size_t count,
                                              hb_script_t script)
{
    uint64_t key;
    glowi_verdict *verdict = glowi_chain_verdict(chain, text, count, script, &key);
    if (verdict->chain == chain && verdict->text_key == key)
        return verdict->font;
    glowi_font *font = glowi_chain_search(chain, text, count, script);
    if (chain->stack->failure.status)
        return font;
    *verdict = (glowi_verdict){key, chain, font};
    if (count == 1 && text[0] < GLOWI_COUNT(chain->first_font_has))
        chain->first_font_has[text[0]] = chain->font_count && font == chain->fonts[0];
    return font;
}

#endif
