/* Shapes the messages, and stores each as a list of parts.
 *
 * Most parts are finished glyphs. But digits, spaces and punctuation take their script from the letters
 * before them, and so their glyphs may depend on an argument. Those are left loose, for the runtime to shape.
 */
#include "lib/catalog/placeholders.h"
#include "lib/pack/build.h"

#include <assert.h>
#include <string.h>
#include <unistr.h>

static_assert((int)GLOWI_PLURAL_COUNT == RULE_COUNT && (int)GLOWI_PLURAL_CHOOSE == RULE_CHOOSE &&
                  (int)GLOWI_PLURAL_REMAINDER == RULE_REMAINDER &&
                  (int)GLOWI_PLURAL_MAX_DEPTH <= RULE_MOST_DEPTH,
              "the runtime runs the rules that lib/catalog compiles");

enum {
    NO_BREAK_SPACE = 0xA0,
    /* How many bytes beside a placeholder the runtime learns, to space them from an argument. */
    NEAR_BYTES = 24,
    /* And how many finished glyphs tell it how they break lines. */
    NEAR_GLYPHS = 4,
    ANY_MARK = 0x0301,
    /* What becomes of a char. Above these, it starts the argument of that number. */
    FIXED = 0,
    LOOSE,
    DROPPED,
    FIRST_ARGUMENT,
};

/* An argument is shaped as a blank in an isolate, which gives the rest of the message its directions. */
static const char stand_in[] = "\xE2\x81\xA8\xC2\xA0\xE2\x81\xA9";

/* Leaves a text in `utf8` with its arguments' stand-ins, and for each of those its offset and its number in
 * `arguments`. Returns whether any of them may be words. */
static bool fill_in(glowi_build *build, const glow_message *entry, const char *text, glowi_list *arguments)
{
    /* A key has no source text to number its arguments by, and one language may leave some out. */
    glowi_argument_names names = {0};
    for (size_t i = 0; entry->id_is_key && i < build->pack->catalogs.count; i++)
        glowi_add_argument_names(&names,
                                 glow_catalog_find(build->pack->catalogs.items[i].catalog, NULL, entry->id));
    size_t count = glowi_find_placeholders(entry, text, &names, NULL, 0), done = 0;
    if (!GLOWI_RESERVE(build->placeholders, count))
        glowi_store_fail(&build->store, GLOW_ERROR_MEMORY, "out of memory");
    glowi_find_placeholders(entry, text, &names, build->placeholders.items, count);
    bool takes_words = false;
    build->utf8.count = arguments->count = 0;
    for (size_t i = 0; i < count; i++) {
        const glow_placeholder *place = &build->placeholders.items[i];
        bool is_escape = place->argument == GLOW_NO_ARGUMENT;
        glowi_pack_append_utf8(build, text + done, place->start + is_escape - done);
        done = place->end;
        if (is_escape)
            continue;
        takes_words |= !place->conversion || !strchr("diuoxXfFeEgGaAp", place->conversion);
        glowi_list_append(&build->store, arguments, GLOWI_SLICE((int32_t)build->utf8.count, place->argument));
        glowi_pack_append_utf8(build, stand_in, strlen(stand_in));
    }
    glowi_pack_append_utf8(build, text + done, strlen(text + done));
    return takes_words;
}

static bool is_letter_at(const glowi_text *text, size_t at)
{
    ucs4_t code_point;
    u8_mbtouc(&code_point, (const uint8_t *)text->items + at, text->count - at);
    return glowi_pack_script_of((int32_t)code_point) != HB_SCRIPT_COMMON;
}

static size_t step(const glowi_text *text, size_t at, int direction)
{
    do
        at += (size_t)direction;
    while (at > 0 && at < text->count && (text->items[at] & 0xC0) == 0x80);
    return at;
}

/* Adds what lies around an argument to the sample: all as far as the next letter, and a few letters more. */
static void sample_surroundings(glowi_build *build, size_t offset, int32_t language)
{
    const glowi_text *text = &build->utf8;
    size_t start = offset, end = offset + strlen(stand_in);
    while (start > 0 && !is_letter_at(text, start))
        start = step(text, start, -1);
    for (size_t letter = start; start > 0 && letter - start < NEAR_BYTES && text->items[start - 1] != ' ';)
        start = step(text, start, -1);
    glowi_pack_add_sample(build, text->items + start, offset - start, language);
    start = end;
    while (end < text->count && !is_letter_at(text, end))
        end = step(text, end, 1);
    for (size_t letter = end; end < text->count && end - letter < NEAR_BYTES && text->items[end] != ' ';)
        end = step(text, end, 1);
    glowi_pack_add_sample(build, text->items + start, end - start, language);
}

/* Returns whether an argument in this language may be words. With `is_whole`, all its text is added. */
static bool sample_language(glowi_build *build, int32_t language, bool is_whole, glowi_list *arguments)
{
    bool takes_words = false;
    for (size_t message = 0; message < build->pack->messages.count; message++) {
        glowi_wording wording = glowi_pack_find_wording(build->pack, message, language);
        for (size_t form = 0; form < wording.count; form++) {
            takes_words |= fill_in(build, wording.entry, wording.texts[form], arguments);
            const glowi_text *text = &build->utf8;
            for (size_t at = 0; at < text->count; at = step(text, at, 1)) {
                ucs4_t code_point;
                u8_mbtouc(&code_point, (const uint8_t *)text->items + at, text->count - at);
                glowi_pack_note_script(build, (int32_t)code_point, language);
            }
            build->has_arguments |= arguments->count > 0;
            if (is_whole)
                glowi_pack_add_sample(build, text->items, text->count, language);
            for (size_t i = 0; !is_whole && i < arguments->count; i += 2)
                sample_surroundings(build, (size_t)arguments->items[i], language);
        }
    }
    return takes_words;
}

/* Words that fill a placeholder are often from the catalog itself, so then the runtime learns all of it. */
void glowi_pack_sample_messages(glowi_build *build)
{
    glowi_list arguments = {0};
    for (int32_t language = 0; language <= (int32_t)build->pack->languages.count; language++)
        if (sample_language(build, language, false, &arguments))
            sample_language(build, language, true, &arguments);
}

/* The message that is being stored. */
typedef struct message {
    glowi_build *build;
    glowi_model *model;
    glow_layout *layout;
    glowi_list arguments;
    glowi_list fates, code_points, embeddings; /* Of each char. */
    glowi_list glyphs;                         /* Of the stretch of finished glyphs that is being stored. */
} message;

static bool can_be_loose(const message *text, size_t index, size_t end)
{
    const glowi_char *chars = text->layout->chars.items;
    bool is_alone = chars[index].flags & GLOWI_CHAR_STARTS_GRAPHEME &&
                    (index + 1 == end || chars[index + 1].flags & GLOWI_CHAR_STARTS_GRAPHEME);
    return is_alone && !(chars[index].flags & GLOWI_CHAR_IN_SCRIPT) &&
           glowi_list_get(&text->build->characters, (size_t)text->code_points.items[index]);
}

/* Marks the argument that starts at a char, and the chars around it that are loose. */
static void mark_argument(message *text, const glowi_paragraph *paragraph, size_t index, int32_t number)
{
    int32_t *fates = text->fates.items;
    const glowi_char *chars = text->layout->chars.items;
    fates[index] = FIRST_ARGUMENT + number;
    fates[index + 1] = DROPPED;
    fates[index + 2] = LOOSE;
    for (size_t i = index + 3; i < paragraph->end && can_be_loose(text, i, paragraph->end); i++)
        fates[i] = LOOSE;
    /* Before a paragraph's first letter, all takes that letter's script. Else only what has no glyph. */
    size_t first = index;
    while (first > paragraph->start && !fates[first - 1] && can_be_loose(text, first - 1, paragraph->end))
        first--;
    for (size_t i = index;
         i > first && (first == paragraph->start || chars[i - 1].flags & GLOWI_CHAR_INVISIBLE);)
        fates[--i] = LOOSE;
}

static void decide_fates(message *text)
{
    glow_layout *layout = text->layout;
    glowi_store *store = &text->build->store;
    text->fates.count = text->code_points.count = 0;
    glowi_list_at(store, &text->fates, layout->chars.count + 2);
    glowi_list_append(store, &text->code_points,
                      (glowi_slice){(const int32_t *)layout->codepoints.items, layout->chars.count});
    size_t next = 0;
    for (size_t i = 0; i < layout->paragraphs.count; i++) {
        glowi_paragraph *paragraph = &layout->paragraphs.items[i];
        for (size_t at = paragraph->start; at + 2 < paragraph->end; at++) {
            /* An escape sequence in the message may have swallowed a stand-in. */
            int32_t offset = (int32_t)layout->chars.items[at].offset;
            while (next < text->arguments.count && text->arguments.items[next] < offset)
                next += 2;
            if (next < text->arguments.count && text->arguments.items[next] == offset)
                mark_argument(text, paragraph, at, text->arguments.items[next + 1]);
        }
        /* A break some way from an argument can depend on it, and most arguments are like a word. */
        for (size_t at = paragraph->start; at < paragraph->end; at++)
            if (text->fates.items[at] == DROPPED)
                layout->codepoints.items[at] = 'a';
        if (!glowi_find_breaks(layout, paragraph))
            glowi_store_fail(store, GLOW_ERROR_MEMORY, "out of memory");
    }
    /* What the runtime shapes is made a blank in a run of its own, so that it changes no finished glyph. */
    for (size_t i = 0; i < layout->chars.count; i++) {
        if (text->fates.items[i] != FIXED) {
            layout->codepoints.items[i] = NO_BREAK_SPACE;
            layout->chars.items[i].script = HB_SCRIPT_UNKNOWN;
            layout->chars.items[i].flags &= (uint8_t) ~(GLOWI_CHAR_INVISIBLE | GLOWI_CHAR_JOINS);
        }
    }
}

static void add_part(glowi_build *build, const int32_t row[PART_COLUMNS])
{
    glowi_list_push(&build->store, &build->tables[TABLE_TEXTS],
                    glowi_set_add(&build->store, &build->parts, (glowi_slice){row, PART_COLUMNS}));
}

/* PIECE_PAIR_ROW or PIECE_PAIR_COLUMN for one side of the finished glyphs. */
static int32_t find_pair_number(message *text, glowi_context context, bool is_end)
{
    const glowi_edges *edges = is_end ? &text->model->ends : &text->model->starts;
    for (int can_join = 0; can_join < 2; can_join++) {
        int32_t edge = glowi_pack_find_edge(text->build, text->model, glowi_list_slice(&text->glyphs),
                                            context, can_join, is_end, false);
        if (edge >= 0 && glowi_list_get(&edges->numbers, (size_t)edge))
            return edges->numbers.items[edge];
    }
    return 0;
}

static int32_t find_part_flags(const message *text, const glowi_paragraph *paragraph, size_t index)
{
    const glow_layout *layout = text->layout;
    return (layout->chars.items[index].flags & GLOWI_CHAR_MAY_BREAK ? MAY_BREAK : 0) |
           (glowi_starts_syllable(layout, paragraph, index) ? 0 : IN_SYLLABLE) |
           (index > paragraph->start && text->code_points.items[index - 1] == GLOWI_SOFT_HYPHEN
                ? AFTER_SOFT_HYPHEN
                : 0);
}

/* Stores the finished glyphs from `first` to `end`. At a side that meets loose chars, the runtime must be
 * able to space them and to find line breaks. */
static void store_finished(message *text, const glowi_paragraph *paragraph, size_t first, size_t end,
                           bool is_open_before, bool is_open_after)
{
    glowi_build *build = text->build;
    glow_layout *layout = text->layout;
    text->glyphs.count = 0;
    for (size_t i = first; i < end; i++)
        glowi_list_push(&build->store, &text->glyphs, glowi_pack_take_glyph(build, layout, i, first));
    for (size_t i = first; i < end; i++) {
        const size_t index = layout->glyphs.items[i].cluster;
        const glowi_char *character = &layout->chars.items[index];
        const int32_t glyph = text->glyphs.items[i - first],
                      flags = glowi_pack_glyph(build, glyph)[GLYPH_FLAGS];
        glowi_context context = {character->level & 1 ? CONTEXT_RTL : 0,
                                 glowi_pack_script_number(build, character->script), 0};
        bool is_start = is_open_before && i == first, is_end = is_open_after && i + 1 == end;
        int32_t piece = glowi_pack_store_piece(build, glyph,
                                               is_end     ? find_pair_number(text, context, true)
                                               : is_start ? 0
                                                          : -1,
                                               is_start ? find_pair_number(text, context, false) : 0);
        int32_t row[PART_COLUMNS] = {PART_IS_PIECE, piece, character->level, context.script};
        if ((is_open_before && i < first + NEAR_GLYPHS) || (is_open_after && i + NEAR_GLYPHS >= end))
            row[PART_CHARACTER] = glowi_pack_boundary_character(
                build, flags & STARTS_CLUSTER ? text->code_points.items[index] : ANY_MARK);
        row[PART_FLAGS] = flags & STARTS_CLUSTER ? find_part_flags(text, paragraph, index) : 0;
        row[PART_KERNING] = glowi_stored_signed(
            layout->glyphs.items[i].advance -
            glowi_micro_signed((uint32_t)glowi_set_get(&build->pieces, piece).items[PIECE_ADVANCE]));
        add_part(build, row);
        if (flags & IS_BOX)
            glowi_list_push(&build->store, &build->missing, text->code_points.items[index]);
    }
}

static void store_paragraph(message *text, const glowi_paragraph *paragraph)
{
    const glow_layout *layout = text->layout;
    const int32_t *fates = text->fates.items;
    size_t glyph = paragraph->glyph_start;
    for (size_t at = paragraph->start; at < paragraph->end;) {
        size_t start = at++;
        while (fates[start] == FIXED && at < paragraph->end && fates[at] == FIXED)
            at++;
        size_t first = glyph;
        while (glyph < paragraph->glyph_end && layout->glyphs.items[glyph].cluster < at)
            glyph++;
        if (fates[start] == FIXED) {
            store_finished(text, paragraph, first, glyph, start > paragraph->start, at < paragraph->end);
        } else if (fates[start] != DROPPED) {
            bool is_argument = fates[start] >= FIRST_ARGUMENT;
            add_part(text->build,
                     (const int32_t[PART_COLUMNS]){
                         [PART_KIND] = is_argument ? PART_IS_ARGUMENT : PART_IS_CHARACTER,
                         [PART_VALUE] = is_argument ? fates[start] - FIRST_ARGUMENT : 0,
                         [PART_LEVEL] = layout->chars.items[start].level,
                         [PART_EMBEDDING] = is_argument ? text->embeddings.items[start + 1] : 0,
                         [PART_CHARACTER] = text->build->characters.items[text->code_points.items[start]]});
        }
    }
    add_part(text->build, (const int32_t[PART_COLUMNS]){[PART_KIND] = PART_IS_CHARACTER,
                                                        [PART_LEVEL] = paragraph->is_rtl,
                                                        [PART_CHARACTER] = CHARACTER_PARAGRAPH_END});
}

/* Gives the chars their levels. A stand-in is tried in both directions, since the lower of its two levels is
 * one above the embedding level around it. */
static void resolve_levels(message *text)
{
    enum { ALEF = 0x05D0 };
    glow_layout *layout = text->layout;
    uint32_t *code_points = layout->codepoints.items;
    text->embeddings.count = 0;
    for (int is_rtl = text->arguments.count > 0; is_rtl >= 0; is_rtl--) {
        for (size_t i = 1; i + 1 < layout->chars.count; i++)
            if (code_points[i - 1] == GLOWI_ISOLATE_START && code_points[i + 1] == GLOWI_ISOLATE_END &&
                code_points[i] == (is_rtl ? NO_BREAK_SPACE : ALEF) && (is_rtl || text->embeddings.count))
                code_points[i] = is_rtl ? ALEF : NO_BREAK_SPACE;
        if (!glowi_resolve_bidi(layout))
            glowi_store_fail(&text->build->store, GLOW_ERROR_MEMORY, "out of memory");
        for (size_t i = 0; i < layout->chars.count && text->arguments.count; i++) {
            int32_t *lowest = glowi_list_at(&text->build->store, &text->embeddings, i),
                    level = layout->chars.items[i].level;
            *lowest = is_rtl ? level : GLOWI_MAX(GLOWI_MIN(*lowest, level) - 1, 0);
        }
    }
}

static void store_form(message *text, const glow_message *entry, const char *form, int32_t language)
{
    glowi_build *build = text->build;
    fill_in(build, entry, form, &text->arguments);
    glowi_pack_read(build, text->model, build->utf8.items, build->utf8.count, language);
    resolve_levels(text);
    decide_fates(text);
    glowi_pack_shape_layout(build, text->model);
    glowi_list_push(&build->store, &build->tables[TABLE_FORMS], (int32_t)build->tables[TABLE_TEXTS].count);
    for (size_t i = 0; i < text->layout->paragraphs.count; i++)
        store_paragraph(text, &text->layout->paragraphs.items[i]);
}

void glowi_pack_store_messages(glowi_build *build, glowi_model *model)
{
    message text = {.build = build, .model = model, .layout = model->layout};
    for (int32_t language = 0; language <= (int32_t)build->pack->languages.count; language++) {
        for (size_t i = 0; i < build->pack->messages.count; i++) {
            glowi_wording wording = glowi_pack_find_wording(build->pack, i, language);
            glowi_list_append(
                &build->store, &build->tables[TABLE_MESSAGES],
                GLOWI_SLICE((int32_t)build->tables[TABLE_FORMS].count,
                            wording.count > 1 ? glowi_pack_store_rule(build, wording.rule) : 0));
            for (size_t form = 0; form < wording.count; form++)
                store_form(&text, wording.entry, wording.texts[form], language);
        }
    }
}
