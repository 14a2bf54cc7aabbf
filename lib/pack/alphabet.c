/* Decides which characters the pack has, and stores them with the ranges of code points that lead to them. */
#include "lib/pack/build.h"

#include <unictype.h>

enum { FIRST_SELECTOR = 0xFE00, LAST_SELECTOR = 0xFE0F, MOST_SCRIPTS = 255 };

/* Every pack knows these, or they would be drawn as boxes. */
static const glowi_pack_range invisible[] = {
    {0x00AD, 0x00AD}, {0x200B, 0x200F}, {0x202A, 0x202E},
    {0x2060, 0x2060}, {0x2066, 0x2069}, {FIRST_SELECTOR, LAST_SELECTOR},
    {0xFEFF, 0xFEFF},
};

int32_t glowi_pack_script_number(glowi_build *build, hb_script_t script)
{
    int32_t number = glowi_set_add(&build->store, &build->scripts, GLOWI_SLICE((int32_t)script));
    if (number > MOST_SCRIPTS)
        glowi_store_fail(&build->store, GLOW_ERROR_LIMIT, "a pack cannot have over %d scripts", MOST_SCRIPTS);
    build->has_rtl |= hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL;
    build->has_kana |= script == HB_SCRIPT_HIRAGANA || script == HB_SCRIPT_KATAKANA;
    build->has_hangul |= script == HB_SCRIPT_HANGUL;
    return number;
}

void glowi_pack_note_script(glowi_build *build, int32_t code_point, int32_t language)
{
    int32_t script = glowi_pack_script_number(build, glowi_pack_script_of(code_point));
    glowi_set_add(&build->store, &build->script_uses, GLOWI_SLICE(script, language));
}

static int32_t add_row(glowi_build *build, const int32_t row[CHARACTER_COLUMNS])
{
    glowi_list_append(&build->store, &build->tables[TABLE_CHARACTERS], (glowi_slice){row, CHARACTER_COLUMNS});
    return (int32_t)glowi_pack_row_count(build, TABLE_CHARACTERS) - 1;
}

static void add_special_characters(glowi_build *build)
{
    int32_t letter = glowi_pack_break_class_of(build, 'a'),
            ideograph = glowi_pack_break_class_of(build, 0x4E00);
    int32_t space = glowi_pack_break_class_of(build, ' ');
    for (int32_t i = 0; i < CHARACTER_FIRST_REAL; i++) {
        bool is_letter = i == CHARACTER_MISSING || i == CHARACTER_MISSING_WIDE;
        add_row(build, (const int32_t[CHARACTER_COLUMNS]){

                           [CHARACTER_BIDI] = is_letter                    ? BIDI_L
                                              : i == CHARACTER_MISSING_RTL ? BIDI_R
                                                                           : BIDI_ON,
                           [CHARACTER_CLASS] = i == CHARACTER_MISSING_WIDE    ? ideograph
                                               : i == CHARACTER_PARAGRAPH_END ? space
                                                                              : letter});
    }
}

static int32_t add_character(glowi_build *build, int32_t code_point)
{
    int32_t row[CHARACTER_COLUMNS];
    row[CHARACTER_FLAGS] = glowi_pack_flags_of(build, code_point);
    row[CHARACTER_BIDI] = glowi_pack_bidi_of(code_point);
    row[CHARACTER_SCRIPT] = glowi_pack_script_number(build, glowi_pack_script_of(code_point));
    row[CHARACTER_CLASS] = glowi_pack_break_class_of(build, code_point);
    row[CHARACTER_BRACKET] = glowi_pack_bracket_of(build, code_point);
    return add_row(build, row);
}

int32_t glowi_pack_boundary_character(glowi_build *build, int32_t code_point)
{
    int32_t flags = glowi_pack_flags_of(build, code_point) & COMBINES;
    int32_t row[CHARACTER_COLUMNS] = {[CHARACTER_FLAGS] = flags,
                                      [CHARACTER_BIDI] = BIDI_ON,
                                      [CHARACTER_CLASS] = glowi_pack_break_class_of(build, code_point)};
    int32_t known_count = glowi_set_count(&build->boundary_characters);
    int32_t number =
        glowi_set_add(&build->store, &build->boundary_characters, (glowi_slice){row, CHARACTER_COLUMNS});
    if (number == known_count)
        add_row(build, row);
    return (int32_t)build->first_boundary_character + number;
}

/* Whether some style can draw a character. Fonts that a wanted character needs are noted in `at_hand`. */
static bool can_draw(glowi_build *build, glowi_model *models, int32_t code_point, glowi_list *at_hand)
{
    bool is_wanted = build->wanted.items[code_point] == GLOWI_WANTED, is_drawn = false;
    glowi_context context = {.script = -1};
    for (size_t i = 0; i < build->pack->styles.count; i++) {
        glowi_pack_probe(build, &models[i], glowi_code_point_slice(&code_point), context);
        const int32_t *glyph = build->shape.count ? glowi_pack_glyph(build, build->shape.items[0]) : NULL;
        if (!glyph || glyph[GLYPH_FLAGS] & IS_BOX)
            continue;
        int32_t *is_at_hand = glowi_list_at(&build->store, at_hand, (size_t)glyph[GLYPH_FONT]);
        *is_at_hand |= is_wanted;
        is_drawn |= *is_at_hand;
    }
    return is_drawn;
}

/* What no font has is left out, so that the runtime asks its glyph source for it. */
static void drop_missing(glowi_build *build, glowi_model *models)
{
    glowi_list at_hand = {0};
    for (int32_t how = GLOWI_WANTED; how > GLOWI_UNWANTED; how--) {
        for (int32_t code_point = 0; code_point < (int32_t)build->wanted.count; code_point++) {
            if (build->wanted.items[code_point] != how || glowi_is_invisible((uint32_t)code_point) ||
                code_point == ' ' || code_point == '\t' || can_draw(build, models, code_point, &at_hand))
                continue;
            build->wanted.items[code_point] = GLOWI_UNWANTED;
            if (how == GLOWI_WANTED &&
                !uc_is_general_category_withtable((ucs4_t)code_point, UC_CATEGORY_MASK_Co))
                glowi_list_push(&build->store, &build->missing, code_point);
        }
    }
}

/* A letter is drawn through its parts, so they stay even if a font has the letter only whole. */
static void keep_parts(glowi_build *build)
{
    for (int32_t code_point = 0; code_point < (int32_t)build->wanted.count; code_point++) {
        int32_t parts[3];
        size_t count = build->wanted.items[code_point] ? glowi_pack_decompose(code_point, parts) : 0;
        for (size_t i = 0; count > 1 && i < count; i++)
            *glowi_list_at(&build->store, &build->wanted, (size_t)parts[i]) = GLOWI_WANTED;
    }
}

/* Puts a code point on the last range if it goes on from there, else on a new one. */
static void add_to_ranges(glowi_build *build, int32_t code_point, const int32_t characters[3])
{
    glowi_list *ranges = &build->tables[TABLE_RANGES];
    int32_t *last = ranges->count ? &ranges->items[ranges->count - RANGE_COLUMNS] : NULL;
    if (last && code_point == last[RANGE_FIRST] + last[RANGE_MORE] + 1 && last[RANGE_MARK] == characters[1] &&
        last[RANGE_SECOND_MARK] == characters[2]) {
        bool repeats = characters[0] == last[RANGE_CHARACTER];
        if ((repeats || characters[0] == last[RANGE_CHARACTER] + last[RANGE_MORE] + 1) &&
            (!last[RANGE_MORE] || last[RANGE_REPEATS] == repeats)) {
            last[RANGE_REPEATS] = repeats;
            last[RANGE_MORE]++;
            return;
        }
    }
    glowi_list_append(&build->store, ranges,
                      GLOWI_SLICE(code_point, 0, characters[0], 0, characters[1], characters[2]));
}

/* Formatting characters that the runtime cannot tell apart, and that no cluster has, share one row. */
static bool is_like_the_last(const glowi_build *build, int32_t code_point)
{
    bool is_in_group = (code_point > 0x202A && code_point <= 0x202E) ||

                       (code_point > FIRST_SELECTOR && code_point <= LAST_SELECTOR);
    return is_in_group && build->wanted.items[code_point] != GLOWI_WANTED &&
           build->wanted.items[code_point - 1] != GLOWI_WANTED;
}

void glowi_pack_choose_alphabet(glowi_build *build, glowi_model *models)
{
    glowi_store *store = &build->store;
    for (size_t i = 0; i < GLOWI_COUNT(invisible); i++) {
        for (size_t code_point = invisible[i].first; code_point <= invisible[i].last; code_point++) {
            int32_t *wanted = glowi_list_at(store, &build->wanted, code_point);
            *wanted = GLOWI_MAX(*wanted, GLOWI_IF_AT_HAND);
        }
    }
    drop_missing(build, models);
    keep_parts(build);
    add_special_characters(build);

    const int32_t end = (int32_t)build->wanted.count;
    int32_t *characters = glowi_list_at(store, &build->characters, (size_t)end) - end, parts[3];
    for (int32_t code_point = 0; code_point < end; code_point++)
        if (build->wanted.items[code_point] && glowi_pack_decompose(code_point, parts) == 1)
            characters[code_point] = is_like_the_last(build, code_point) ? characters[code_point - 1]
                                                                         : add_character(build, code_point);
    for (int32_t code_point = 0; code_point < end; code_point++) {
        int32_t rows[3] = {0};
        size_t count = build->wanted.items[code_point] ? glowi_pack_decompose(code_point, parts) : 0;
        for (size_t i = 0; i < count; i++)
            rows[i] = characters[parts[i]];
        if (count)
            add_to_ranges(build, code_point, rows);
    }
    build->first_boundary_character = glowi_pack_row_count(build, TABLE_CHARACTERS);
    for (int32_t i = 0; i < glowi_set_count(&build->clusters); i++) {
        int32_t first = glowi_set_get(&build->clusters, i).items[0];
        if (!glowi_list_get(&build->first_users, (size_t)i) && characters[first])
            glowi_pack_note_script(build, first, -1);
    }
}
