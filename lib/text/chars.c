/* From bytes to paragraphs of graphemes in NFC, each character with its script. */
#include "lib/text/escapes.h"
#include "lib/text/layout.h"

#include <fribidi.h>
#include <stdlib.h>
#include <unictype.h>
#include <unigbrk.h>
#include <uninorm.h>
#include <unistr.h>

/* Unicode's stream-safe limit is 30 marks. Past it they could not be seen, and shaping them takes square
 * time. */
enum { LONGEST_PILE = 32, BYTE_ORDER_MARK = 0xFEFF };

typedef struct reader {
    glow_layout *layout;
    glowi_paragraph paragraph;
    size_t char_limit; /* The paragraph is skimmed from here on. */
    bool has_skimmed_letter, has_skimmed_ink;
    size_t line_count;
    size_t tab_count;   /* That have ended cells in this line. */
    hb_script_t script; /* The last real one in the paragraph, which punctuation and marks take on. */
} reader;

/* NFC would replace such a character with a twin that a font may draw differently, as it does the kanji of
 * many personal names. So it is kept, and a font that lacks it draws the twin. The font IC has the ohm and
 * angstrom signs only at full width, so with it only ideographs are kept. */
static bool keeps_its_form(const glow_layout *layout, uint32_t codepoint)
{
    ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];
    return uc_canonical_decomposition(codepoint, parts) == 1 &&
           uc_is_general_category_withtable(codepoint, UC_CATEGORY_MASK_L) &&
           (!layout->fonts->rom || uc_is_property_ideographic(codepoint));
}

static bool is_plain(const glow_layout *layout, uint32_t codepoint)
{
    int kind = uc_graphemeclusterbreak_property(codepoint);
    if (kind != GBP_OTHER && kind != GBP_LV && kind != GBP_LVT && codepoint != '\t')
        return false;
    if (keeps_its_form(layout, codepoint))
        return true;
    uint32_t room[UC_DECOMPOSITION_MAX_LENGTH];
    size_t length = GLOWI_COUNT(room);
    const uint32_t *composed = u32_normalize(UNINORM_NFC, &codepoint, 1, room, &length);
    return composed && length == 1 && *composed == codepoint;
}

static bool is_breaking_space(uint32_t codepoint)
{
    bool is_no_break = codepoint == 0x00A0 || codepoint == 0x2007 || codepoint == 0x202F;
    return codepoint == '\t' ||
           (uc_is_general_category_withtable(codepoint, UC_CATEGORY_MASK_Zs) && !is_no_break);
}

static glowi_traits find_traits(const glow_layout *layout, uint32_t codepoint)
{
    hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), codepoint);
    if (script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN)
        script = HB_SCRIPT_COMMON;
    FriBidiCharType bidi = fribidi_get_bidi_type(codepoint);
    int joining = uc_joining_type(codepoint);
    bool joins =
        (joining != UC_JOINING_TYPE_U && joining != UC_JOINING_TYPE_T) ||
        (script == HB_SCRIPT_ARABIC && uc_is_general_category_withtable(codepoint, UC_CATEGORY_MASK_L));
    unsigned flags = (script != HB_SCRIPT_COMMON ? GLOWI_CHAR_IN_SCRIPT : 0U) |
                     (is_plain(layout, codepoint) ? GLOWI_CHAR_PLAIN : 0U) |
                     (is_breaking_space(codepoint) ? GLOWI_CHAR_SPACE : 0U) |
                     (glowi_is_invisible(codepoint) ? GLOWI_CHAR_INVISIBLE
                      : joins                       ? GLOWI_CHAR_JOINS
                                                    : 0U) |
                     (FRIBIDI_IS_RTL(bidi) || FRIBIDI_IS_ARABIC(bidi) ? GLOWI_CHAR_NEEDS_BIDI : 0U);
    return (glowi_traits){codepoint, script, (uint16_t)flags};
}

/* U+0000 never gets here, so a zeroed entry matches nothing. */
static inline const glowi_traits *traits_of(glow_layout *layout, uint32_t codepoint)
{
    glowi_traits *traits =
        &layout->traits[(codepoint + (codepoint >> 9) * 131) % GLOWI_COUNT(layout->traits)];
    if (traits->codepoint != codepoint)
        *traits = find_traits(layout, codepoint);
    return traits;
}

/* The scripts in a text choose the forms of its Han characters, and the width of its box-drawing lines. */
static void note_script(glow_layout *layout, hb_script_t script)
{
    bool is_phonetic =
        script == HB_SCRIPT_HIRAGANA || script == HB_SCRIPT_KATAKANA || script == HB_SCRIPT_HANGUL;
    if (is_phonetic && !layout->han_script)
        layout->han_script = script;
    layout->is_east_asian |= is_phonetic || script == HB_SCRIPT_HAN;
}

static void change_script(reader *in, hb_script_t script)
{
    glow_layout *layout = in->layout;
    if (in->script == HB_SCRIPT_COMMON)
        for (size_t i = in->paragraph.start; i < layout->chars.count; i++)
            layout->chars.items[i].script = script;
    in->script = script;
    note_script(layout, script);
}

/* There must be room. */
static inline void append(reader *in, const glowi_traits *traits, uint32_t offset, bool starts_grapheme)
{
    glow_layout *layout = in->layout;
    if (traits->script != in->script && traits->script != HB_SCRIPT_COMMON)
        change_script(in, traits->script);
    in->paragraph.is_ascii &= traits->codepoint >= ' ' && traits->codepoint <= '~';
    in->paragraph.needs_bidi |= traits->flags & GLOWI_CHAR_NEEDS_BIDI;
    in->paragraph.has_invisible |= traits->flags & GLOWI_CHAR_INVISIBLE;
    layout->codepoints.items[layout->chars.count] = traits->codepoint;
    layout->chars.items[layout->chars.count++] = (glowi_char){
        .offset = offset, .script = in->script, .flags = (uint8_t)(traits->flags | starts_grapheme)};
}

/* Directions are right as far as the reach if bidi can see one piece further. */
static size_t most_chars(const glow_layout *layout)
{
    return layout->read.chars + GLOWI_LONGEST_BIDI_PIECE + 1;
}

/* Room for `more` chars, and for one from each byte after `offset` that the paragraph may read. */
static bool reserve(glow_layout *layout, size_t more, size_t offset)
{
    size_t wanted =
        layout->chars.count + more + GLOWI_MIN(layout->text.count - offset, most_chars(layout)) + 2;
    return GLOWI_RESERVE(layout->chars, wanted) && GLOWI_RESERVE(layout->codepoints, wanted);
}

static bool append_grapheme(reader *in, const uint32_t *codepoints, size_t count, uint32_t offset)
{
    uint32_t room[2 * LONGEST_PILE];
    size_t length = GLOWI_COUNT(room);
    uint32_t *composed = u32_normalize(UNINORM_NFC, codepoints, count, room, &length);
    bool has_room = composed && reserve(in->layout, length, offset);
    if (has_room && length == count && keeps_its_form(in->layout, codepoints[0]))
        composed[0] = codepoints[0];
    /* A mark may be borrowed from another script, as Tamil borrows Grantha's, but is shaped with
     * its letter. */
    hb_script_t script = HB_SCRIPT_COMMON;
    for (size_t i = 0; has_room && i < length && script == HB_SCRIPT_COMMON; i++)
        script = traits_of(in->layout, composed[i])->script;
    for (size_t i = 0; has_room && i < length; i++) {
        if (i >= LONGEST_PILE &&
            uc_is_general_category_withtable(composed[i], UC_CATEGORY_MASK_M | UC_CATEGORY_MASK_Cf))
            continue;
        glowi_traits traits = *traits_of(in->layout, composed[i]);
        traits.script = script;
        traits.flags |=
            script != HB_SCRIPT_COMMON && !(traits.flags & GLOWI_CHAR_INVISIBLE) ? GLOWI_CHAR_IN_SCRIPT : 0;
        append(in, &traits, offset, i == 0);
    }
    if (composed != room)
        free(composed);
    return has_room;
}

/* Characters that might combine wait in the scratch arrays, with their offsets, until a sure boundary. */
static bool flush_pending(reader *in)
{
    glow_layout *layout = in->layout;
    const uint32_t *codepoints = layout->scratch[0].items, *offsets = layout->scratch[1].items;
    size_t count = layout->scratch[0].count;
    layout->scratch[0].count = layout->scratch[1].count = 0;
    if (!GLOWI_RESERVE(layout->scratch_bytes, count))
        return false;
    char *breaks = layout->scratch_bytes.items;
    u32_grapheme_breaks(codepoints, count, breaks);
    for (size_t start = 0, end = 1; start < count; start = end++) {
        while (end < count && !breaks[end])
            end++;
        if (!append_grapheme(in, codepoints + start, end - start, offsets[start]))
            return false;
    }
    return true;
}

static bool hold(glow_layout *layout, uint32_t codepoint, uint32_t offset)
{
    return GLOWI_PUSH(layout->scratch[0], codepoint) && GLOWI_PUSH(layout->scratch[1], offset);
}

static inline bool take(reader *in, uint32_t codepoint, uint32_t offset)
{
    glow_layout *layout = in->layout;
    size_t pending = layout->scratch[0].count;
    if (pending) {
        if (!(traits_of(layout, layout->scratch[0].items[pending - 1])->flags & GLOWI_CHAR_PLAIN) ||
            !(traits_of(layout, codepoint)->flags & GLOWI_CHAR_PLAIN))
            return hold(layout, codepoint, offset);
        if (!flush_pending(in))
            return false;
    }
    const glowi_traits *traits = traits_of(layout, codepoint);
    if (traits->flags & GLOWI_CHAR_PLAIN) {
        append(in, traits, offset, true);
        return true;
    }
    /* It may belong to the character before it, so take that back. */
    if (layout->chars.count > in->paragraph.start) {
        size_t last = --layout->chars.count;
        if (!hold(layout, layout->codepoints.items[last], layout->chars.items[last].offset))
            return false;
    }
    return hold(layout, codepoint, offset);
}

static bool start_paragraph(reader *in, size_t offset)
{
    glow_layout *layout = in->layout;
    in->paragraph = (glowi_paragraph){.start = layout->chars.count, .start_offset = offset, .is_ascii = true};
    in->script = HB_SCRIPT_COMMON;
    in->char_limit = layout->chars.count + most_chars(layout);
    in->has_skimmed_letter = in->has_skimmed_ink = false;
    return reserve(layout, 1, offset);
}

static bool end_paragraph(reader *in, size_t end_offset, size_t next_offset)
{
    glow_layout *layout = in->layout;
    if (layout->scratch[0].count && !flush_pending(in))
        return false;
    in->paragraph.end = in->paragraph.read_end = layout->chars.count;
    in->paragraph.end_offset = end_offset;
    return GLOWI_PUSH(layout->paragraphs, in->paragraph) && start_paragraph(in, next_offset);
}

static bool end_line(reader *in, size_t end_offset, size_t next_offset)
{
    glow_layout *layout = in->layout;
    /* If the box holds all of a wrapped paragraph's reach, the reach will grow before the next is needed. */
    bool is_last = ++in->line_count >= layout->read.lines ||
                   (in->paragraph.has_skimmed && !in->paragraph.is_cell && glowi_wraps(layout));
    layout->has_skimmed_lines = is_last && next_offset < layout->text.count;
    in->tab_count = 0;
    return end_paragraph(in, end_offset, next_offset);
}

/* One cell follows the last stop. It has the rest of the line, with any further tabs in it. */
static bool ends_cell(const reader *in, uint32_t codepoint)
{
    return codepoint == '\t' && in->layout->stop_count && in->tab_count <= in->layout->stop_count;
}

static bool end_cell(reader *in, size_t offset)
{
    in->paragraph.is_cell = in->paragraph.ends_in_tab = true;
    if (!end_paragraph(in, offset, offset + 1))
        return false;
    append(in, traits_of(in->layout, '\t'), (uint32_t)offset, true);
    in->paragraph.start++;
    in->paragraph.is_cell = in->paragraph.is_ascii = true;
    in->tab_count++;
    return true;
}

static bool ends_line(uint32_t codepoint)
{
    return (codepoint >= '\n' && codepoint <= '\r') || codepoint == 0x85 || codepoint == 0x2028 ||
           codepoint == 0x2029;
}

static bool is_control(uint32_t codepoint)
{
    return (codepoint < ' ' && codepoint != '\t') || (codepoint >= 0x7F && codepoint < 0xA0);
}

/* Returns how many bytes it took. A malformed sequence gives U+FFFD, and is counted. */
static size_t decode(glow_layout *layout, size_t offset, uint32_t *codepoint)
{
    const uint8_t *bytes = (const uint8_t *)layout->text.items + offset;
    size_t rest = layout->text.count - offset;
    int size = u8_mbtoucr(codepoint, bytes, rest);
    if (size > 0)
        return (size_t)size;
    if (!layout->metrics.invalid_count++)
        layout->metrics.first_invalid = offset;
    return (size_t)u8_mbtouc(codepoint, bytes, rest);
}

/* Takes the character at `offset`. Any line ending gives '\n', and a control or its whole sequence
 * gives 0. */
static inline uint32_t next_codepoint(glow_layout *layout, size_t *offset)
{
    const char *text = layout->text.items;
    size_t start = *offset;
    uint32_t codepoint = (uint8_t)text[start];
    if (codepoint >= ' ' && codepoint < 0x7F) {
        ++*offset;
        return codepoint;
    }
    *offset += decode(layout, start, &codepoint);
    if (ends_line(codepoint)) {
        *offset += codepoint == '\r' && text[*offset] == '\n';
        return '\n';
    }
    if (is_control(codepoint)) {
        *offset += glowi_measure_escape(codepoint, text + *offset);
        return 0;
    }
    return codepoint == BYTE_ORDER_MARK && !start ? 0 : codepoint;
}

/* Notes what a character past the reach can change in those before it: their fonts, and the ellipsis. */
static void skim(reader *in, uint32_t codepoint, size_t offset)
{
    enum { FIRST_HANGUL = 0x1100 };
    glow_layout *layout = in->layout;
    layout->has_skimmed = true;
    if (codepoint >= FIRST_HANGUL && !layout->han_script)
        note_script(layout, hb_unicode_script(hb_unicode_funcs_get_default(), codepoint));
    if (!in->has_skimmed_ink && codepoint && codepoint != '\n' &&
        !(traits_of(layout, codepoint)->flags & (GLOWI_CHAR_SPACE | GLOWI_CHAR_INVISIBLE))) {
        in->has_skimmed_ink = true;
        layout->skimmed_ink_end = offset + 1;
    }
}

static bool skim_paragraph(reader *in, uint32_t codepoint, size_t offset)
{
    in->paragraph.has_skimmed = true;
    skim(in, codepoint, offset);
    /* The first letter is read after all, since it gives the direction if there was none before it. */
    if (in->has_skimmed_letter || !FRIBIDI_IS_LETTER(fribidi_get_bidi_type(codepoint)))
        return true;
    in->has_skimmed_letter = true;
    return take(in, codepoint, (uint32_t)offset);
}

void glowi_list_ascii_flags(uint8_t flags[256])
{
    for (unsigned byte = ' '; byte <= '~'; byte++)
        flags[byte] = GLOWI_CHAR_STARTS_GRAPHEME | ((byte | 0x20) - 'a' < 26 ? GLOWI_CHAR_IN_SCRIPT
                                                    : byte == ' '            ? GLOWI_CHAR_SPACE
                                                                             : 0);
}

/* The short way for most text: takes printable ASCII for as long as it leaves the script as it is. Returns
 * the offset after it. */
static size_t take_ascii(reader *in, size_t offset)
{
    glow_layout *layout = in->layout;
    if (layout->scratch[0].count || in->paragraph.has_skimmed || layout->has_skimmed_lines)
        return offset;
    const uint8_t *text = (const uint8_t *)glow_layout_get_text(layout, NULL);
    glowi_char *chars = layout->chars.items;
    uint32_t *codepoints = layout->codepoints.items;
    const hb_script_t script = in->script;
    const uint8_t *ascii_flags = layout->ascii_flags,
                  new_script = script == HB_SCRIPT_LATIN ? 0 : GLOWI_CHAR_IN_SCRIPT;
    size_t count = layout->chars.count;
    for (const size_t limit = in->char_limit; count < limit; count++, offset++) {
        uint8_t byte = text[offset], flags = ascii_flags[byte];
        if (!flags || flags & new_script)
            break;
        codepoints[count] = byte;
        chars[count] = (glowi_char){.offset = (uint32_t)offset, .script = script, .flags = flags};
    }
    layout->chars.count = count;
    return offset;
}

bool glowi_read_chars(glow_layout *layout, glowi_reach reach)
{
    layout->metrics = (glow_metrics){0};
    layout->chars.count = layout->paragraphs.count = layout->scratch[0].count = layout->scratch[1].count = 0;
    layout->han_script = HB_SCRIPT_INVALID;
    layout->is_east_asian = layout->has_skimmed = layout->has_skimmed_lines = false;
    layout->skimmed_ink_end = 0;
    layout->read = reach;

    reader in = {.layout = layout};
    bool has_memory = start_paragraph(&in, 0);
    const size_t length = layout->text.count;
    for (size_t offset, next = 0; has_memory && (offset = next = take_ascii(&in, next)) < length;) {
        uint32_t codepoint = next_codepoint(layout, &next);
        if (layout->has_skimmed_lines)
            skim(&in, codepoint, offset);
        else if (codepoint == '\n')
            has_memory = end_line(&in, offset, next);
        else if (ends_cell(&in, codepoint))
            has_memory = end_cell(&in, offset);
        else if (codepoint && !in.paragraph.has_skimmed &&
                 layout->chars.count + layout->scratch[0].count < in.char_limit)
            has_memory = take(&in, codepoint, (uint32_t)offset);
        else if (codepoint)
            has_memory = skim_paragraph(&in, codepoint, offset);
    }
    /* A final line ending starts no further line. */
    if (has_memory && !layout->has_skimmed_lines &&
        (in.paragraph.start_offset < length || in.paragraph.is_cell))
        has_memory = end_line(&in, length, length);
    if (layout->paragraphs.count == 1 && !layout->chars.count)
        layout->paragraphs.count = 0;
    layout->codepoints.count = layout->chars.count;
    return has_memory;
}
