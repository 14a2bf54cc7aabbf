/* Giving text to the first font that has it: the chain's, then the system's. */
#include "lib/base/error.h"
#include "lib/font/chain.h"
#include "lib/font/face.h"

#include <string.h>
#include <unictype.h>

enum { TEXT_SELECTOR = 0xFE0E, EMOJI_SELECTOR = 0xFE0F, LONGEST_LIGATURE = 64 };

static bool contains(const uint32_t *text, size_t count, uint32_t codepoint)
{
    for (size_t i = 0; i < count; i++)
        if (text[i] == codepoint)
            return true;
    return false;
}

/* These read well from any font. The others need one with layout tables for them. */
static bool is_simple_script(hb_script_t script)
{
    static const hb_script_t scripts[] = {HB_SCRIPT_COMMON,   HB_SCRIPT_LATIN,    HB_SCRIPT_GREEK,
                                          HB_SCRIPT_CYRILLIC, HB_SCRIPT_HAN,      HB_SCRIPT_HIRAGANA,
                                          HB_SCRIPT_KATAKANA, HB_SCRIPT_BOPOMOFO, HB_SCRIPT_HANGUL};
    for (size_t i = 0; i < GLOWI_COUNT(scripts); i++)
        if (script == scripts[i])
            return true;
    return false;
}

/* Unifont has every character, in 16 px pixels. It is there for those that nothing else has. */
static bool is_last_resort(const glowi_font *font)
{
    return !FT_IS_SCALABLE(font->key.face->freetype) || strncmp(font->name, "Unifont", 7) == 0;
}

typedef enum kind {
    ANY_FONT,
    COLOR_FONT,
    ONE_PICTURE, /* A colour font, or another that makes one glyph of an emoji's parts. */
} kind;

static bool serves(glowi_font *font, const uint32_t *text, size_t count, kind wanted)
{
    if ((wanted == COLOR_FONT && !font->is_color) || !font->key.source->covers(font, text, count))
        return false;
    return wanted != ONE_PICTURE || font->is_color || glowi_try_shaping(font, text, count).glyph_count == 1;
}

static glowi_font *search_chain(const glowi_chain *chain, const uint32_t *text, size_t count, kind wanted)
{
    for (size_t i = 0; i < chain->font_count; i++)
        if (serves(chain->fonts[i], text, count, wanted))
            return chain->fonts[i];
    return NULL;
}

/* NULL unless it has the text. A broken font that the user never named should not stop the text. */
static glowi_font *try_file(glowi_chain *chain, const glowi_font_file *file, const uint32_t *text,
                            size_t count)
{
    glowi_font *font;
    glow_status status = glowi_chain_open_file(chain, file, NULL, &font, NULL);
    if (status == GLOW_ERROR_MEMORY)
        (void)glowi_fail_memory(&chain->stack->failure);
    return !status && font->key.source->covers(font, text, count) ? font : NULL;
}

/* In one bit and under 12 px, the strokes of a Chinese, Japanese or Korean outline run together. A bitmap
 * font's designer has left strokes out instead. */
static bool needs_bitmap_font(const glowi_chain *chain, uint32_t c)
{
    bool is_east_asian = (c >= 0x2E80 && c <= 0x9FFF) || (c >= 0xAC00 && c <= 0xD7A3) ||
                         (c >= 0xF900 && c <= 0xFAFF) || (c >= 0xFF00 && c <= 0xFFEF) ||
                         (c >= 0x20000 && c <= 0x3FFFF);
    return is_east_asian && chain->key.format == GLOW_FORMAT_MONO && chain->key.size < 12;
}

static glowi_font *search_system(glowi_chain *chain, const uint32_t *text, size_t count, hb_script_t script,
                                 bool prefers_color)
{
    glow_fonts *stack = chain->stack;
    if (stack->shuns_system_fonts)
        return NULL;
    if (!GLOWI_RESERVE(stack->visible_text, count)) {
        (void)glowi_fail_memory(&stack->failure);
        return NULL;
    }
    size_t visible = 0;
    for (size_t i = 0; i < count; i++)
        if (!glowi_is_invisible(text[i]))
            stack->visible_text.items[visible++] = text[i];

    glowi_font_wish wish = {hb_language_to_string(chain->key.language), chain->key.weight, chain->key.italic,
                            prefers_color, is_simple_script(script) ? 0 : (uint32_t)script};
    glowi_font_file file;
    glowi_font *font = NULL;
    if (!prefers_color && needs_bitmap_font(chain, text[0]) && !stack->failure.status &&
        !glowi_catalog_find_bitmap_font(stack->catalog, wish.language, chain->key.size,
                                        stack->visible_text.items, visible, &file, &stack->failure) &&
        file.path[0])
        font = try_file(chain, &file, text, count);
    int cursor = 0;
    while (!font && !stack->failure.status &&
           !glowi_catalog_next_fallback(stack->catalog, &wish, stack->visible_text.items, visible, &cursor,
                                        &file, &stack->failure) &&
           file.path[0])
        font = try_file(chain, &file, text, count);
    return font;
}

/* A sign that was drawn in one colour survives one bit better than a painting does. */
static glowi_font *search_for_one_bit_emoji(glowi_chain *chain, const uint32_t *text, size_t count,
                                            hb_script_t script)
{
    glowi_font *font = search_chain(chain, text, count, ONE_PICTURE);
    if (font)
        return font;
    font = search_system(chain, text, count, script, false);
    return font && !font->is_color && !is_last_resort(font) && serves(font, text, count, ONE_PICTURE) ? font
                                                                                                      : NULL;
}

glowi_font *glowi_chain_search(glowi_chain *chain, const uint32_t *text, size_t count, hb_script_t script)
{
    bool needs_color = contains(text, count, EMOJI_SELECTOR);
    bool is_emoji =
        needs_color || (text[0] >= 0x1F000 && text[0] <= 0x1FAFF && !contains(text, count, TEXT_SELECTOR));
    glowi_font *font = NULL;
    if (is_emoji && chain->key.format == GLOW_FORMAT_MONO)
        font = search_for_one_bit_emoji(chain, text, count, script);
    if (!font)
        font = search_chain(chain, text, count, needs_color ? COLOR_FONT : ANY_FONT);
    if (font)
        return font;
    font = search_system(chain, text, count, script, is_emoji);
    glowi_font *plain =
        needs_color && !(font && font->is_color) ? search_chain(chain, text, count, ANY_FONT) : NULL;
    return plain ? plain : font;
}

glowi_font *glowi_chain_resolve_run(glowi_chain *chain, const uint32_t *letters, size_t count,
                                    hb_script_t script)
{
    /* A script in lower case is none, so the verdict on a run is not taken for that on a word. */
    uint64_t key;
    glowi_verdict *verdict =
        glowi_chain_verdict(chain, letters, count, (hb_script_t)(script | 0x20000000), &key);
    if (verdict->chain == chain && verdict->text_key == key)
        return verdict->font;
    glowi_font *font = search_system(chain, letters, count, script, false);
    if (font && is_last_resort(font))
        font = NULL;
    if (!chain->stack->failure.status)
        *verdict = (glowi_verdict){key, chain, font};
    return font;
}

size_t glowi_chain_find_ligature(glowi_chain *chain, const uint32_t *text, size_t count, glowi_font **font)
{
    for (size_t i = 0; i < chain->font_count; i++) {
        *font = chain->fonts[i];
        if ((*font)->key.source->covers(*font, text, 1))
            return 0;
        if (!(*font)->key.face || !(*font)->key.face->has_blank_letters)
            continue;
        size_t length = 0;
        while (length < GLOWI_MIN(count, LONGEST_LIGATURE) && text[length] > ' ' &&
               glowi_font_find_glyph(*font, text[length]))
            length++;
        glowi_trial trial = length > 1 ? glowi_try_shaping(*font, text, length) : (glowi_trial){0};
        /* "address" is a word, and not the icon "add" with some letters left over. */
        if (trial.starts_with_ink && !trial.has_blank_letter &&
            (length == count || !uc_is_alnum(text[length])))
            return trial.first_cluster_length;
    }
    return 0;
}
