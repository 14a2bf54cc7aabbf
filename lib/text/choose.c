/* Gives each character of a paragraph its font. */
#include "lib/base/error.h"
#include "lib/font/rom_font.h"
#include "lib/text/layout.h"

#include <unictype.h>

enum { LONGEST_JOINED_WORD = 256 };

static glowi_font *resolve(glow_layout *layout, glowi_chain *chain, size_t start, size_t end)
{
    return glowi_chain_resolve(chain, layout->codepoints.items + start, end - start,
                               layout->chars.items[start].script);
}

static size_t grapheme_end(const glow_layout *layout, size_t start, size_t limit)
{
    do
        start++;
    while (start < limit && !(layout->chars.items[start].flags & GLOWI_CHAR_STARTS_GRAPHEME));
    return start;
}

/* `font` is the whole word's, or NULL. If no font has the whole grapheme, each character does what it can. */
static void give_font(glow_layout *layout, size_t start, size_t end, glowi_font *font)
{
    glowi_char *chars = layout->chars.items;
    glowi_chain *chain = glowi_style_of(layout, &chars[start])->chain;
    if (!font)
        font = resolve(layout, chain, start, end);
    for (size_t i = start; i < end; i++) {
        glowi_font *own = font ? font : resolve(layout, chain, i, i + 1);
        if (!font && i > start && chars[i].flags & GLOWI_CHAR_INVISIBLE)
            own = chars[i - 1].font;
        chars[i].font = own ? own : chain->box;
    }
}

/* Letters from two fonts would not meet, so a cursive word goes to one font whole. Returns its end. */
static size_t give_word_font(glow_layout *layout, size_t start, size_t limit)
{
    glowi_char *chars = layout->chars.items;
    size_t end = start;
    while (end < limit && chars[end].flags & GLOWI_CHAR_JOINS && end - start < LONGEST_JOINED_WORD)
        end = grapheme_end(layout, end, limit);
    for (size_t i = start + 1; i < end; i++)
        chars[i].flags |= GLOWI_CHAR_IN_WORD;

    glowi_font *font = NULL;
    for (size_t first = start, next; first < end; first = next) {
        if (first == start || chars[first].style != chars[first - 1].style)
            font = resolve(layout, glowi_style_of(layout, &chars[first])->chain, start, end);
        next = grapheme_end(layout, first, end);
        give_font(layout, first, next, font);
        /* With no system font to take the word, a letter that the font IC cannot join counts as missing. */
        if (!font && layout->fonts->shuns_system_fonts &&
            chars[first].font->key.source == &glowi_rom_source &&
            !glowi_rom_font_can_draw(chars[first].font, layout->codepoints.items + start, end - start,
                                     first - start))
            chars[first].font = glowi_style_of(layout, &chars[first])->chain->box;
    }
    return end;
}

/* In an icon font, a word such as "home" is a ligature of blank letters. Returns its end, or `start`. */
static size_t give_ligature_font(glow_layout *layout, glowi_chain *chain, size_t start, size_t limit)
{
    glowi_font *font;
    size_t end =
        start + glowi_chain_find_ligature(chain, layout->codepoints.items + start, limit - start, &font);
    for (size_t i = start; i < end; i++)
        layout->chars.items[i].font = font;
    return end;
}

/* The short way for most text: graphemes of one character in one style, whose fonts the chain remembers.
 * Returns where they end. */
static size_t give_remembered_fonts(glow_layout *layout, const glowi_chain *chain, size_t start, size_t limit)
{
    glowi_char *chars = layout->chars.items;
    const uint32_t *text = layout->codepoints.items, style = chars[start].style;
    size_t i = start;
    for (; i < limit && chars[i].style == style; i++) {
        uint64_t key;
        const glowi_verdict *verdict = glowi_chain_verdict(chain, &text[i], 1, chars[i].script, &key);
        if (verdict->text_key != key || verdict->chain != chain || !verdict->font ||
            (chars[i].flags & (GLOWI_CHAR_STARTS_GRAPHEME | GLOWI_CHAR_JOINS | GLOWI_CHAR_INVISIBLE)) !=
                GLOWI_CHAR_STARTS_GRAPHEME)
            break;
        chars[i].font = verdict->font;
    }
    /* The last may turn out to be the start of a longer grapheme. */
    return i - (i > start && i < limit && !(chars[i].flags & GLOWI_CHAR_STARTS_GRAPHEME));
}

/* The shortest way, for a paragraph of printable ASCII in one style. False unless the chain has given each of
 * its characters to its first font before. */
static bool give_first_font(glow_layout *layout, const glowi_paragraph *paragraph)
{
    glowi_char *chars = layout->chars.items;
    if (!paragraph->is_ascii || paragraph->start == paragraph->end ||
        chars[paragraph->start].style != chars[paragraph->end - 1].style)
        return false;
    const glowi_chain *chain = glowi_style_of(layout, &chars[paragraph->start])->chain;
    if (!chain->font_count || chain->has_blank_letters)
        return false;
    glowi_font *first = chain->fonts[0];
    const uint32_t *text = layout->codepoints.items;
    bool has_all = true;
    for (size_t i = paragraph->start, end = paragraph->end; i < end; i++) {
        has_all &= chain->first_font_has[text[i]];
        chars[i].font = first;
    }
    return has_all;
}

static void give_graphemes_fonts(glow_layout *layout, const glowi_paragraph *paragraph)
{
    static const uint32_t space = ' ';
    size_t ligature_end = paragraph->start;
    for (size_t start = paragraph->start, end; start < paragraph->end; start = end) {
        glowi_char *first = &layout->chars.items[start];
        const uint32_t *text = &layout->codepoints.items[start];
        glowi_chain *chain = glowi_style_of(layout, first)->chain;
        /* Only at a word's start: "bedroom" is not "bed" and the icon for a room. */
        if (chain->has_blank_letters && (start == ligature_end || !uc_is_alnum(text[-1])) &&
            (end = give_ligature_font(layout, chain, start, paragraph->end)) > start) {
            ligature_end = end;
            continue;
        }
        if (!chain->has_blank_letters &&
            (end = give_remembered_fonts(layout, chain, start, paragraph->end)) > start)
            continue;
        end = grapheme_end(layout, start, paragraph->end);
        if (first->flags & GLOWI_CHAR_JOINS) {
            end = give_word_font(layout, start, paragraph->end);
        } else if (end - start > 1) {
            give_font(layout, start, end, NULL);
        } else if (first->flags & GLOWI_CHAR_INVISIBLE && start > paragraph->start) {
            /* A soft hyphen or the like must not split a run. */
            first->font = first[-1].font;
        } else {
            glowi_font *font = glowi_chain_resolve(chain, *text == '\t' ? &space : text, 1, first->script);
            first->font = font ? font : chain->box;
        }
    }
}

/* Spaces, digits, punctuation and emoji take on their neighbours' script, but are no letters of it. */
static bool is_fallback_letter(const glow_layout *layout, const glowi_chain *chain, size_t index)
{
    const glowi_char *character = &layout->chars.items[index];
    return character->flags & GLOWI_CHAR_IN_SCRIPT && glowi_chain_is_fallback(chain, character->font);
}

/* If the system gave the letters from `start` to `end` to several fonts, looks for one that has them all. */
static void unite_run(glow_layout *layout, glowi_chain *chain, size_t start, size_t end)
{
    glowi_char *chars = layout->chars.items;
    const glowi_font *last = NULL;
    bool is_mixed = false;
    for (size_t i = start; i < end && !is_mixed; i++) {
        if (chars[i].font != last && is_fallback_letter(layout, chain, i)) {
            is_mixed = last;
            last = chars[i].font;
        }
    }
    glowi_numbers *letters = &layout->scratch[0];
    if (!is_mixed)
        return;
    if (!GLOWI_RESERVE(*letters, end - start)) {
        (void)glowi_fail_memory(&layout->fonts->failure);
        return;
    }
    size_t count = 0;
    for (size_t i = start; i < end; i++)
        if (is_fallback_letter(layout, chain, i))
            letters->items[count++] = layout->codepoints.items[i];
    glowi_font *font = glowi_chain_resolve_run(chain, letters->items, count, chars[start].script);
    for (size_t i = start; font && i < end; i++)
        if (is_fallback_letter(layout, chain, i) || (i > start && chars[i].flags & GLOWI_CHAR_INVISIBLE))
            chars[i].font = chars[i].flags & GLOWI_CHAR_INVISIBLE ? chars[i - 1].font : font;
}

/* One rare ideograph must not take the others from the font that their language chose. */
static bool keeps_one_font(hb_script_t script)
{
    return script != HB_SCRIPT_COMMON && script != HB_SCRIPT_HAN && script != HB_SCRIPT_HIRAGANA &&
           script != HB_SCRIPT_KATAKANA;
}

bool glowi_choose_fonts(glow_layout *layout, const glowi_paragraph *paragraph)
{
    if (give_first_font(layout, paragraph))
        return !paragraph->needs_bidi;
    give_graphemes_fonts(layout, paragraph);
    const glowi_char *chars = layout->chars.items;
    size_t change = paragraph->start + 1;
    while (change < paragraph->end && chars[change].font == chars[change - 1].font)
        change++;
    for (size_t start = paragraph->start, end = start; change < paragraph->end && start < paragraph->end;
         start = end) {
        glowi_chain *chain = glowi_style_of(layout, &chars[start])->chain;
        while (end < paragraph->end && chars[end].script == chars[start].script &&
               glowi_style_of(layout, &chars[end])->chain == chain)
            end++;
        if (keeps_one_font(chars[start].script))
            unite_run(layout, chain, start, end);
    }
    return false;
}
