/* Text that a pack has never seen, against the layout. */
#include "tests/pack/rig.h"
#include "tests/support/fonts.h"
#include "tests/support/random.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static void open_with_words(rig *test, const char *font, int size, glow_format format, const char *words)
{
    rig_open(test, test_font(font), size, format);
    cr_assert(!glow_pack_add_words(test->builder, words, GLOW_NUL_TERMINATED, NULL));
    rig_build(test);
}

/* Strings the pieces together at random, and draws them in boxes of every kind. */
static void expect_any_mix(rig *test, const char *const *pieces, size_t count, int rounds)
{
    uint64_t seed = 1;
    for (int round = 0; round < rounds; round++) {
        char text[600];
        size_t length = 0;
        text[0] = '\0';
        for (int left = random_between(&seed, 0, 14); left > 0; left--)
            length += (size_t)snprintf(text + length, sizeof text - length, "%s",
                                       pieces[random_next(&seed) % count]);
        rig_choose_box(test, &seed);
        cr_assert(rig_draws_same(test, text), "round %d, %dx%d: '%s'", round, test->micro.width,
                  test->micro.height, text);
    }
}

static const char *const latin[] = {"AVATAR ", "office", " ",     " ",      "To ",         "jump",
                                    "Wave, ",  "rn",     "12:30", "(a) ",   "well-known ", "\n",
                                    "\t",      "  ",     "y.",    "100%",   "$5",          "a/b",
                                    " -x",     " .5",    "1,a",   "\"q\" ", "\r\n",        "Type"};

Test(text, ascii_equals_the_layout_and_takes_under_4_kb)
{
    static const char *const fonts[] = {"DejaVuSans.ttf", "NotoSans-Regular.ttf", "DejaVuSerif.ttf"};
    for (size_t i = 0; i < COUNT(fonts); i++) {
        rig test;
        rig_open(&test, test_font(fonts[i]), 12, GLOW_FORMAT_MONO);
        cr_assert(!glow_pack_add_range(test.builder, ' ', '~', NULL));
        rig_build(&test);
        cr_expect_lt(test.info->size, 4000, "%s takes %zu bytes", fonts[i], test.info->size);
        expect_any_mix(&test, latin, COUNT(latin), 500);
        rig_close(&test);
    }
}

Test(text, keeps_a_styles_properties)
{
    static const int properties[][2] = {{GLOW_WEIGHT, 700},       {GLOW_ITALIC, 1}, {GLOW_LETTER_SPACING, 2},
                                        {GLOW_TABULAR_DIGITS, 1}, {GLOW_CRISP, 1},  {GLOW_RISE, 3},
                                        {GLOW_SIZE, 40}};
    for (size_t i = 0; i < COUNT(properties); i++) {
        rig test;
        rig_open(&test, test_font("NotoSans-Regular.ttf"), 14, GLOW_FORMAT_GRAY);
        cr_assert(!glow_layout_set(test.layout, (glow_property)properties[i][0], properties[i][1], NULL));
        for (size_t k = 0; k < COUNT(latin); k++)
            rig_add_letters(&test, latin[k]);
        rig_build(&test);
        expect_any_mix(&test, latin, COUNT(latin), 100);
        rig_close(&test);
    }
}

Test(text, mixes_directions_as_the_layout_does)
{
    static const char *const pieces[] = {"שלום", "עולם ", "سلام ", "لا ", "العربية", " ",  " ",  "abc",
                                         "12 ",  "3.5 ",  " ٣٤ ",  "(",   ")",       ", ", "\n", "!"};
    for (glow_format format = GLOW_FORMAT_GRAY; format <= GLOW_FORMAT_MONO; format++) {
        rig test;
        open_with_words(&test, "DejaVuSans.ttf", 13, format, "אב يكتب");
        expect_any_mix(&test, pieces, COUNT(pieces), 400);
        test.micro.direction = GLOW_MICRO_RTL;
        expect_any_mix(&test, pieces, COUNT(pieces), 100);
        test.micro.direction = GLOW_MICRO_LTR;
        expect_any_mix(&test, pieces, COUNT(pieces), 100);
        rig_close(&test);
    }
}

/* Ideographs are in no pair, so on mono the runtime must part them as the layout does. */
Test(text, cjk_is_exact_for_the_characters_packed)
{
    static const char *const pieces[] = {"東", "京",   "駅", "警", "骨", "直", "の", "が",
                                         "ア", "プリ", "。", "「", "」", "한", "국", "어 ",
                                         "빼", "A",    "1",  "龍", "闘", "一", "人"};
    for (int size = 12; size <= 16; size += 4) {
        rig test;
        rig_open(&test, test_font("NotoSansCJK-Regular.ttc"), size, GLOW_FORMAT_MONO);
        for (size_t i = 0; i < COUNT(pieces); i++)
            rig_add_letters(&test, pieces[i]);
        rig_build(&test);
        expect_any_mix(&test, pieces, COUNT(pieces), 400);
        rig_close(&test);
    }
}

Test(text, takes_accents_composed_or_not)
{
    rig test;
    rig_open(&test, test_font("DejaVuSans.ttf"), 12, GLOW_FORMAT_MONO);
    cr_assert(!glow_pack_add_range(test.builder, 0x1EC7, 0x1EC7, NULL) &&
              !glow_pack_add_range(test.builder, 0xE9, 0xE9, NULL));
    rig_build(&test);
    cr_expect(rig_draws_same(&test, "\xC3\xA9 \xE1\xBB\x87"));
    cr_expect(rig_draws_same(&test, "e\xCC\x81 e\xCC\xA3\xCC\x82"));
    cr_expect_eq(test.micro.metrics.guessed_count + test.micro.metrics.missing_count, 0);
    rig_close(&test);
}

Test(text, composes_hangul_and_drops_colour_codes)
{
    rig test;
    rig_open(&test, test_font("NotoSansCJK-Regular.ttc"), 14, GLOW_FORMAT_MONO);
    rig_add_letters(&test, "한하글A");
    rig_build(&test);
    cr_expect(rig_draws_same(&test, "\u1112\u1161\u11AB글\u1112\u1161"));
    cr_expect(rig_draws_same(&test, "\033[1;31mA\033[0m글\033["));
    rig_close(&test);
}

Test(text, learns_the_flags_and_families_in_its_sample)
{
    static const char emoji[] = "🇩🇪🇪🇸 👨\u200D👩\u200D👧";
    rig test;
    char fonts[1100];
    snprintf(fonts, sizeof fonts, "%s,%s", test_font("DejaVuSans.ttf"), test_font("NotoColorEmoji.ttf"));
    rig_open(&test, fonts, 16, GLOW_FORMAT_GRAY);
    cr_assert(!glow_pack_add_words(test.builder, emoji, GLOW_NUL_TERMINATED, NULL));
    rig_build(&test);
    cr_expect(rig_draws_same(&test, "A 👨\u200D👩\u200D👧🇪🇸🇩🇪"));
    rig_close(&test);
}

Test(text, tells_of_clusters_and_characters_that_it_lacks)
{
    rig test;
    open_with_words(&test, "NotoSansDevanagari-Regular.ttf", 16, GLOW_FORMAT_GRAY, "कोई भी पाठ स्त्री हिन्दी");
    cr_expect(rig_draws_same(&test, "हिन्दी पाठ"));
    cr_expect_eq(test.micro.metrics.guessed_count + test.micro.metrics.missing_count, 0);

    /* It is put together from half forms, which is what the font does too. */
    cr_expect(rig_draws_same(&test, "ध्म्ल्को"));
    cr_expect_eq(test.micro.metrics.guessed_count, 1);
    cr_expect_eq(test.micro.metrics.missing_count, 0);

    cr_assert_eq(glow_micro_set_text(&test.micro, "a東\xFF\xE2\x82z", GLOW_MICRO_NUL_TERMINATED),
                 GLOW_MICRO_OK);
    cr_expect_eq(test.micro.metrics.missing_count, 3);
    rig_close(&test);
}

Test(text, learns_marks_and_joins_from_a_range_alone)
{
    static const struct {
        const char *font;
        uint32_t first, last;
        const char *text;
    } cases[] = {
        {"NotoSansThai-Regular.ttf", 0x0E01, 0x0E39, "กำลังทำงาน"},
        {"DejaVuSans.ttf", 0x0621, 0x064B, "السلام لأن الآن أهلاً بدلًا"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        rig test;
        rig_open(&test, test_font(cases[i].font), 16, GLOW_FORMAT_GRAY);
        cr_assert(!glow_pack_add_range(test.builder, cases[i].first, cases[i].last, NULL));
        rig_build(&test);
        cr_expect(rig_draws_same(&test, cases[i].text), "%s", cases[i].text);
        rig_close(&test);
    }
}
