/* Messages from a pack against the layout of the same text. */
#include "tests/pack/rig.h"
#include "tests/support/fonts.h"
#include "tests/support/random.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static glow_catalog *parse(const char *path, const char *text)
{
    glow_error error;
    glow_catalog *catalog = glow_catalog_parse(text, strlen(text), path, &error);
    cr_assert_not_null(catalog, "%s", error.message);
    return catalog;
}

static void expect_message(rig *test, const char *language, const char *id, uint32_t count, const char *text)
{
    static const char *const arguments[] = {NULL, "b.txt"};
    int32_t message = glow_micro_find(&test->pack, GLOW_MICRO_MESSAGE, id);
    int32_t number = language ? glow_micro_find(&test->pack, GLOW_MICRO_LANGUAGE, language) : 0;
    cr_assert(message >= 0 && number >= 0, "%s", id);
    test->micro.language = (uint16_t)number;
    cr_assert_eq(glow_micro_set_message(&test->micro, (uint16_t)message, count, arguments, 2), GLOW_MICRO_OK);
    cr_expect(rig_is_same(test, text), "'%s' for %lu is not '%s'", id, (unsigned long)count, text);
}

Test(messages, follow_plural_rules_and_fall_back_to_the_source)
{
    glow_catalog *polish =
        parse("pl.po",
              "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=3; "
              "plural=(n==1 ? 0 : "
              "n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\\n\"\n"
              "msgid \"%d file\"\nmsgid_plural \"%d files\"\nmsgstr[0] \"%d plik\"\nmsgstr[1] \"%d "
              "pliki\"\nmsgstr[2] \"%d plików\"\n"
              "msgid \"%d day\"\nmsgid_plural \"%d days\"\nmsgstr[0] \"\"\nmsgstr[1] \"\"\nmsgstr[2] \"\"\n"
              "#, fuzzy\nmsgid \"Save\"\nmsgstr \"Źle\"\n"
              "msgctxt \"door\"\nmsgid \"Open\"\nmsgstr \"Otwarte\"\nmsgid \"Open\"\nmsgstr \"Otwórz\"\n"
              "#, c-format\nmsgid \"%d%% of %s\"\nmsgstr \"%2$s: %1$d%%\"\n");
    glow_catalog *brazilian =
        parse("pt_BR.po", "msgid \"Save\"\nmsgstr \"Salvar\"\nmsgid \"Quit\"\nmsgstr \"Sair\"\n");
    rig test;
    rig_open(&test, test_font("DejaVuSans.ttf"), 12, GLOW_FORMAT_MONO);
    cr_assert(!glow_pack_add_catalog(test.builder, polish, NULL) &&
              !glow_pack_add_catalog(test.builder, brazilian, NULL));
    rig_build(&test);
    expect_message(&test, "pl", "%d file", 1, "1 plik");
    expect_message(&test, "pl", "%d file", 22, "22 pliki");
    expect_message(&test, "pl", "%d file", 112, "112 plików");
    expect_message(&test, "pl_PL.UTF-8", "%d file", UINT32_MAX, "4294967295 plików");
    expect_message(&test, "pl", "%d day", 1, "1 day");
    expect_message(&test, "pl", "%d day", 0, "0 days");
    expect_message(&test, "pl", "Save", 0, "Save");
    expect_message(&test, "pl", "Quit", 0, "Quit");
    expect_message(&test, "pl", "door\4Open", 0, "Otwarte");
    expect_message(&test, "pl", "Open", 0, "Otwórz");
    expect_message(&test, "pl", "%d%% of %s", 75, "b.txt: 75%");
    expect_message(&test, NULL, "%d%% of %s", 75, "75% of b.txt");
    expect_message(&test, "PT_br", "Save", 0, "Salvar");
    expect_message(&test, "pt", "Quit", 0, "Sair");
    expect_message(&test, "pt-PT", "%d file", 2, "2 files");
    cr_expect_eq(glow_micro_find(&test.pack, GLOW_MICRO_LANGUAGE, "de"), -1);
    cr_expect_eq(glow_micro_find(&test.pack, GLOW_MICRO_MESSAGE, "save"), -1);
    cr_expect_eq(glow_micro_find(&test.pack, GLOW_MICRO_MESSAGE, "pl"), -1);
    cr_expect_eq(glow_micro_set_message(&test.micro, test.pack.message_count, 0, NULL, 0),
                 GLOW_MICRO_ARGUMENT);
    rig_close(&test);
    glow_catalog_destroy(polish);
    glow_catalog_destroy(brazilian);
}

Test(messages, with_keys_fall_back_to_english)
{
    glow_catalog *german =
        parse("de.json", "{\"menu\": {\"open\": \"Öffnen\", \"only\": \"Nur hier\", \"of\": \"Von {who}\"}}");
    glow_catalog *english = parse(
        "en.json", "{\"menu\": {\"open\": \"Open\", \"quit\": \"Quit\", \"of\": \"{count} of {who}\"}}");
    rig test;
    rig_open(&test, test_font("DejaVuSans.ttf"), 12, GLOW_FORMAT_GRAY);
    cr_assert(!glow_pack_add_catalog(test.builder, german, NULL) &&
              !glow_pack_add_catalog(test.builder, english, NULL));
    rig_build(&test);
    expect_message(&test, "de", "menu.open", 0, "Öffnen");
    expect_message(&test, NULL, "menu.open", 0, "Open");
    expect_message(&test, "de", "menu.quit", 0, "Quit");
    expect_message(&test, "en", "menu.of", 3, "3 of b.txt");
    expect_message(&test, "de", "menu.of", 3, "Von b.txt");
    expect_message(&test, "en", "menu.only", 0, "Nur hier");
    rig_close(&test);
    glow_catalog_destroy(german);
    glow_catalog_destroy(english);
}

Test(messages, chinese_is_found_by_script_or_by_country)
{
    glow_catalog *taiwan = parse("zh_TW.po", "msgid \"a\"\nmsgstr \"b\"\n"),
                 *china = parse("zh_CN.po", "msgid \"a\"\nmsgstr \"c\"\n");
    rig test;
    rig_open(&test, test_font("DejaVuSans.ttf"), 12, GLOW_FORMAT_GRAY);
    cr_assert(!glow_pack_add_catalog(test.builder, taiwan, NULL) &&
              !glow_pack_add_catalog(test.builder, china, NULL));
    rig_build(&test);
    expect_message(&test, "zh-Hant-TW", "a", 0, "b");
    expect_message(&test, "zh_HK", "a", 0, "b");
    expect_message(&test, "zh-Hans", "a", 0, "c");
    expect_message(&test, "zh", "a", 0, "c");
    rig_close(&test);
    glow_catalog_destroy(taiwan);
    glow_catalog_destroy(china);
}

/* Model-written texts with the traps in them. The id takes two strings. */
static const struct {
    const char *language, *text, *word;
} hard_cases[] = {
    {"de", "Die Daten­über­tragung von „%s“ (%s) ist »so« fehl­geschlagen.\\n\\nAVA\\tWeg fließt", "Toffee"},
    {"ar", "تعذر نسخ ب%s إلى «%s» (الخطأ 12) لأن USB غير موصول.", "الخطأ"},
    {"he", "%s: הקובץ (%s) לא נמצא, 3.5%% [abc]", "הקובץ"},
    {"yi", "\xE2\x80\xAB%s סיביות \xE2\x80\xAA<%s/>\xE2\x80\xAC של\xE2\x80\xAC", "של"},
    {"en", "The file %s was sent to %s, at last.", "הקובץ 12"},
    {"hi", "(%s) फ़ाइल की प्रतिलिपि %s: 5 में स्थानांतरित नहीं हुई।", "प्रतिलिपि"},
    {"th", "ไม่สามารถทำสำเนา%sไปยังโฟลเดอร์ปลายทาง %s ได้", "ทำ"},
    {"ja", "「%s」を%sに直接コピーできません。骨は、OK。", "骨"},
};

static void expect_in_any_box(rig *test, const char *format, const char *const arguments[2], uint64_t *seed)
{
    char text[500], isolated[2][100];
    for (size_t i = 0; i < 2; i++)
        snprintf(isolated[i], sizeof isolated[i], "\xE2\x81\xA8%s\xE2\x81\xA9", arguments[i]);
    snprintf(text, sizeof text, format, isolated[0], isolated[1]);
    for (int i = 0; i < 25; i++) {
        rig_choose_box(test, seed);
        cr_assert_eq(glow_micro_set_message(&test->micro, 0, 0, arguments, 2), GLOW_MICRO_OK);
        cr_assert(rig_is_same(test, text), "%dx%d: %s", test->micro.width, test->micro.height, text);
    }
}

static void check_hard_cases(glow_format format)
{
    static const char *const files[] = {"DejaVuSans.ttf", "NotoSansDevanagari-Regular.ttf",
                                        "NotoSansThai-Regular.ttf", "NotoSansCJK-Regular.ttc"};
    enum { COUNT = sizeof hard_cases / sizeof hard_cases[0] };
    char fonts[2000], text[600], path[20];
    snprintf(fonts, sizeof fonts, "%s,%s,%s,%s", test_font(files[0]), test_font(files[1]),
             test_font(files[2]), test_font(files[3]));
    rig test;
    rig_open(&test, fonts, 13, format);
    glow_catalog *catalogs[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        snprintf(text, sizeof text, "#, c-format\nmsgid \"%%s %%s\"\nmsgstr \"%s\"\n", hard_cases[i].text);
        snprintf(path, sizeof path, "%s.po", hard_cases[i].language);
        cr_assert(!glow_pack_add_catalog(test.builder, catalogs[i] = parse(path, text), NULL));
    }
    rig_build(&test);
    uint64_t seed = 21;
    for (size_t i = 0; i < COUNT; i++) {
        test.micro.language = (uint16_t)(i + 1);
        cr_assert(!glow_layout_set_string(test.layout, GLOW_LANGUAGE, hard_cases[i].language, NULL));
        const char *translation = glow_catalog_get_message(catalogs[i], 0)->forms[0].text;
        expect_in_any_box(&test, translation, (const char *[]){"report 7.txt", "42"}, &seed);
        expect_in_any_box(&test, translation, (const char *[]){hard_cases[i].word, "/dev"}, &seed);
    }
    rig_close(&test);
    for (size_t i = 0; i < COUNT; i++)
        glow_catalog_destroy(catalogs[i]);
}

Test(messages, equal_the_layout_on_mono)
{
    check_hard_cases(GLOW_FORMAT_MONO);
}

Test(messages, equal_the_layout_on_gray)
{
    check_hard_cases(GLOW_FORMAT_GRAY);
}
