/* The caches change no result, and none grows without end. */
#include "lib/font/face.h"
#include "lib/font/stack.h"
#include "tests/font/made_font.h"
#include "tests/font/pictures.h"
#include "tests/support/fonts.h"
#include "tests/support/random.h"

#include <stdio.h>
#include <unistr.h>

TestSuite(caches, .fini = release_fixtures);

static const char *random_text(uint64_t *seed, const uint32_t *alphabet)
{
    static uint8_t text[64];
    uint8_t *next = text;
    for (int length = random_between(seed, 1, 12); length > 0; length--)
        next += u8_uctomb(next, alphabet[random_next(seed) % u32_strlen(alphabet)], 4);
    *next = '\0';
    return (const char *)text;
}

static bool same_glyphs(glow_layout *a, glow_layout *b)
{
    size_t count = line_at(a, 0).glyph_count;
    bool is_same = count == line_at(b, 0).glyph_count;
    for (size_t i = 0; is_same && i < count; i++) {
        glow_glyph first = glyph_at(a, 0, i), second = glyph_at(b, 0, i);
        is_same = first.id == second.id && first.cluster == second.cluster && first.x == second.x &&
                  first.y == second.y && first.advance == second.advance;
    }
    return is_same;
}

/* Returns how many of the texts had a new word, and yet were laid out without HarfBuzz. */
static int expect_as_uncached(const char *font, const uint32_t *alphabet, glow_property option)
{
    glow_fonts *cached = make_fonts(font), *uncached = make_fonts(font);
    glow_fonts_set_cache_limit(uncached, 0);
    glow_layout *warm = make_layout_on(cached, 40, 0, 0, ""), *cold = make_layout_on(uncached, 40, 0, 0, "");
    const glow_fonts_stats *stats = glow_fonts_get_stats(cached);
    uint64_t seed = 7;
    int assembled = 0;
    for (int round = 0; round < 400; round++) {
        const char *text = random_text(&seed, alphabet);
        glow_fonts_stats before = *stats;
        set(warm, option, round % 2);
        set_text(warm, text);
        measure(warm);
        if (stats->shape_calls > before.shape_calls)
            continue;
        assembled += stats->word_misses > before.word_misses;
        set(cold, option, round % 2);
        set_text(cold, text);
        cr_assert(same_glyphs(warm, cold), "'%s' in %s", text, font);
    }
    return assembled;
}

Test(caches, new_words_are_put_together_as_harfbuzz_would_shape_them)
{
    cr_expect_gt(expect_as_uncached(DEJAVU, U"filAVo. ", GLOW_LETTER_SPACING), 50);
    cr_expect_gt(expect_as_uncached(NOTO("NotoSerif"), U"ГАУд, ", GLOW_UNDERLINE), 50);
    cr_expect_gt(expect_as_uncached(NOTO("NotoSans"), U"T17o ", GLOW_TABULAR_DIGITS), 50);
    /* Arrows and raised colons, kerning that looks at three letters, and marks between a kerned pair. */
    expect_as_uncached(test_font(INTER_FILE), U"->:3xA ", GLOW_UNDERLINE);
    expect_as_uncached(NOTO("NotoSans"), U"(ïTf) ", GLOW_UNDERLINE);
    expect_as_uncached(DEJAVU, U"AV\u0332\u00AD", GLOW_UNDERLINE);
}

Test(caches, a_chained_rule_of_two_glyphs_is_not_missed)
{
    glow_layout *layout = make_layout(NOTO("NotoSans"), 15, 0, 0, "al·la");
    REQUIRE_OK(glow_layout_set_string(layout, GLOW_LANGUAGE, "ca", &last_error));
    cr_assert_eq(line_at(layout, 0).glyph_count, 4, "in Catalan, the first l and the dot are one glyph");
    uint64_t seed = 5;
    for (int round = 0; round < 300; round++) {
        set_text(layout, random_text(&seed, U"l·d "));
        measure(layout);
    }
    set_text(layout, "dddl·ldddd");
    cr_expect_eq(line_at(layout, 0).glyph_count, 9);
}

Test(caches, kana_and_ideographs_are_put_together_too)
{
    cr_expect_gt(expect_as_uncached(test_font("NotoSansCJK-Regular.ttc"), U"東京駅。「", GLOW_UNDERLINE), 50);
    cr_expect_gt(expect_as_uncached(test_font("NotoSansCJK-Regular.ttc"), U"アトノーッ", GLOW_UNDERLINE), 50);
}

/* HarfBuzz 10 marks more glyphs as unsafe to concatenate than 6 does, and Noto Sans may kern its space. */
Test(caches, known_words_in_a_new_order_need_no_shaping)
{
    static const char *const words[] = {"London", "Euston", "On",        "time",
                                        "08:15",  "office", "Liverpool", "Москва"};
    const char *const files[] = {DEJAVU, NOTO("NotoSans"), test_font("DejaVuSansMono.ttf")};
    for (size_t i = 0; i < COUNT(files); i++) {
        glow_fonts *cached = make_fonts(files[i]), *uncached = make_fonts(files[i]);
        glow_fonts_set_cache_limit(uncached, 0);
        glow_layout *warm = make_layout_on(cached, 13, 0, 0, ""),
                    *cold = make_layout_on(uncached, 13, 0, 0, "");
        const glow_fonts_stats *stats = glow_fonts_get_stats(cached);
        glow_fonts_stats before = {0};
        uint64_t seed = 3;
        for (int round = 0; round < 500; round++) {
            char text[80] = "";
            for (int word = 0; word < 5; word++)
                snprintf(text + strlen(text), sizeof text - strlen(text), "%s ",
                         words[random_next(&seed) % COUNT(words)]);
            before = round == 400 ? *stats : before;
            set_text(warm, text);
            measure(warm);
            set_text(cold, text);
            cr_assert(round < 400 || same_glyphs(warm, cold), "'%s' in %s", text, files[i]);
        }
        int hits = (int)(stats->word_hits - before.word_hits),
            calls = (int)(stats->shape_calls - before.shape_calls);
        cr_expect(hits >= 450 && calls <= 10, "%s: %d hits of 500 words, and %d shapings", files[i], hits,
                  calls);
    }
}

Test(caches, a_word_is_not_reused_where_its_space_is_kerned)
{
    /* A space before "a" is two pixels narrower. */
    const made_font font = {
        .glyphs = {{' ', "....|"}, {'a', "#...|"}, {'b', "##..|"}},
        .tables = {MADE_TABLE("GPOS", 1, 0, 10, 30, 44, 1, 'D' << 8 | 'F', 'L' << 8 | 'T', 8, 4, 0, 0, 0xFFFF,
                              1, 0, 1, 'k' << 8 | 'e', 'r' << 8 | 'n', 8, 0, 1, 0, 1, 4, 2, 0, 1, 8, 1, 12, 4,
                              0, 1, 18, 1, 1, 1, 1, 2, 0xFF00)}};
    const char *file = make_font_file(&font);
    cr_assert_eq(glyph_at(make_layout(file, MADE_FONT_SIZE, 0, 0, "b a"), 0, 2).x, 6);
    cr_expect_gt(expect_as_uncached(file, U"ab  ", GLOW_UNDERLINE), 50);
}

Test(caches, glyphs_copied_onto_a_dark_ground_equal_blended_ones)
{
    uint64_t seed = 11;
    glow_layout *layout = make_layout(DEJAVU, 13, 0, 0, "");
    glow_surface *dark = make_surface(100, 40, GLOW_FORMAT_GRAY),
                 *spotted = make_surface(100, 40, GLOW_FORMAT_GRAY);
    for (int round = 0; round < 300; round++) {
        set(layout, GLOW_SIZE, random_between(&seed, 4, 24));
        set(layout, GLOW_ITALIC, round % 3 == 0);
        set_text(layout, random_text(&seed, U"fjWm.T_ é\u0301שﷲ"));
        int x = random_between(&seed, -20, 60), y = random_between(&seed, -12, 25),
            spot = GLOWI_MAX(x, 0) + 1;
        glow_surface_clear(dark);
        glow_surface_clear(spotted);
        /* A lit column makes the library blend. Both pictures get it afterwards. */
        glow_surface_fill(spotted, spot, 0, 1, 40, 15);
        REQUIRE_OK(glow_layout_draw(layout, dark, x, y, &last_error));
        REQUIRE_OK(glow_layout_draw(layout, spotted, x, y, &last_error));
        glow_surface_fill(dark, spot, 0, 1, 40, 15);
        cr_assert(same_pixels(dark, spotted), "round %d", round);
    }
}

Test(caches, kerning_that_skips_its_second_glyph_is_not_taken_for_pairs)
{
    /* "aa" moves both advances, so in "aaa" the second and third are no pair. */
    const made_font font = {
        .glyphs = {{'a', "#...|"}, {'b', "##..|"}},
        .tables = {MADE_TABLE("GPOS", 1, 0, 10, 30, 44, 1, 'D' << 8 | 'F', 'L' << 8 | 'T', 8, 4, 0, 0, 0xFFFF,
                              1, 0, 1, 'k' << 8 | 'e', 'r' << 8 | 'n', 8, 0, 1, 0, 1, 4, 2, 0, 1, 8, 1, 12, 4,
                              4, 1, 18, 1, 1, 1, 1, 1, 128, 256)}};
    const char *file = make_font_file(&font);
    cr_assert_eq(glyph_at(make_layout(file, MADE_FONT_SIZE, 0, 0, "aaa"), 0, 2).x, 11);
    expect_as_uncached(file, U"ab", GLOW_UNDERLINE);
}

Test(caches, a_swept_weight_shares_one_file_and_old_fonts_are_dropped)
{
    glow_fonts *fonts = make_fonts(test_font(INTER_FILE));
    glow_layout *swept = make_layout_on(fonts, 12, 0, 0, "a"),
                *still = make_layout_on(fonts, 20, 0, 0, "Gate 7");
    const char *before = rows_of(still);
    uint32_t most = 0;
    for (int step = 0; step < 2400; step++) {
        set(swept, GLOW_WEIGHT, 100 + step % 800);
        set(swept, GLOW_SIZE, 12 + step / 800);
        measure(swept);
        most = GLOWI_MAX(most, fonts->last_serial);
    }
    cr_expect_eq(fonts->face_count, 1);
    cr_expect_lt(most, 2100);
    cr_expect_str_eq(rows_of(still), before);
}

Test(caches, files_that_nobody_named_are_closed_when_there_are_too_many)
{
    const char *named = make_font_file(&(made_font){.glyphs = {{'a', "#.|"}}});
    glow_fonts *fonts = make_fonts(named);
    glow_layout *layout = make_layout_on(fonts, MADE_FONT_SIZE, 0, 0, "a");
    for (int i = 0; i < 300; i++) {
        glowi_font_file file = {0};
        glowi_face *face;
        snprintf(file.path, sizeof file.path, "%s", make_font_file(&(made_font){0}));
        REQUIRE_OK(glowi_face_get(fonts, &file, &face, &last_error));
    }
    cr_expect_str_eq(rows_of(layout), "#|");
    cr_expect_eq(fonts->face_count, 1);
}

Test(caches, a_language_is_counted_once_however_it_is_spelt)
{
    glow_fonts *fonts = make_fonts(DEJAVU);
    glow_layout *layout = make_layout_on(fonts, 12, 0, 0, "a");
    static const char *const tags[] = {"pt-BR", "pt-br", "pt", "PT-br"};
    size_t before = fonts->name_count;
    for (size_t i = 0; i < COUNT(tags); i++)
        REQUIRE_OK(glow_layout_set_string(layout, GLOW_LANGUAGE, tags[i], &last_error));
    cr_expect_eq(fonts->name_count, before + 2);
}
