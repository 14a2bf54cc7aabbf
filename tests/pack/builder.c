/* The builder's input, its output and its refusals. */
#include "tests/heap/heap.h"
#include "tests/pack/rig.h"
#include "tests/support/command.h"
#include "tests/support/fonts.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void add_small_input(rig *test)
{
    cr_assert(!glow_pack_add_range(test->builder, 'A', 'Z', NULL) &&
              !glow_pack_add_range(test->builder, 'a', 'f', NULL));
}

static glow_catalog *add_catalog(rig *test, const char *path, const char *text, glow_error *error)
{
    glow_catalog *catalog = glow_catalog_parse(text, strlen(text), path, error);
    cr_assert_not_null(catalog);
    glow_pack_add_catalog(test->builder, catalog, error);
    return catalog;
}

Test(builder, gives_the_same_bytes_whatever_came_before)
{
    rig first, second;
    rig_open(&first, test_font("NotoSansCJK-Regular.ttc"), 14, GLOW_FORMAT_MONO);
    cr_assert(!setenv("LC_ALL", "zh_CN.UTF-8", 1));
    rig_open(&second, test_font("NotoSansCJK-Regular.ttc"), 14, GLOW_FORMAT_MONO);
    cr_assert(!glow_layout_set_string(second.layout, GLOW_LANGUAGE, "ko", NULL) &&
              !glow_layout_set_text(second.layout, "Warm 骨 שלום", GLOW_NUL_TERMINATED, NULL) &&
              glow_layout_measure(second.layout, NULL) &&
              !glow_layout_set_string(second.layout, GLOW_LANGUAGE, NULL, NULL));
    for (rig *test = &first; test; test = test == &first ? &second : NULL) {
        add_small_input(test);
        cr_assert(!glow_pack_add_range(test->builder, U'骨', U'骨', NULL));
        rig_build(test);
    }
    cr_assert_eq(first.info->size, second.info->size);
    cr_expect_arr_eq(first.info->bytes, second.info->bytes, first.info->size);
    rig_close(&first);
    rig_close(&second);
}

Test(builder, says_what_takes_the_room_and_what_is_missing)
{
    rig test;
    rig_open(&test, test_font("DejaVuSans.ttf"), 12, GLOW_FORMAT_GRAY);
    glow_fonts_set_fallback(test.fonts, false);
    add_small_input(&test);
    cr_assert(!glow_pack_add_range(test.builder, U'東', U'東', NULL));
    glow_catalog *catalog = add_catalog(&test, "hi.po", "msgid \"A\"\nmsgstr \"Aक\"\n", NULL);
    rig_build(&test);
    size_t total = 0;
    for (size_t i = 0; i < test.info->part_count; i++) {
        total += test.info->parts[i].size;
        cr_expect_gt(test.info->parts[i].size, 0, "%s", test.info->parts[i].name);
    }
    cr_expect_eq(total, test.info->size);
    cr_assert_eq(test.info->font_count, 1);
    expect_contains(test.info->fonts[0], "DejaVu Sans");
    cr_assert_eq(test.info->missing_count, 2);
    cr_expect(test.info->missing[0] == U'क' && test.info->missing[1] == U'東');
    rig_close(&test);
    glow_catalog_destroy(catalog);
}

Test(builder, keeps_styles_apart_and_finds_them)
{
    rig test;
    rig_open(&test, test_font("DejaVuSans.ttf"), 10, GLOW_FORMAT_MONO);
    add_small_input(&test);
    glow_catalog *catalog = add_catalog(&test, "de.po", "msgid \"Open\"\nmsgstr \"Öffnen\"\n", NULL);
    cr_assert(!glow_pack_add_style(test.builder, "small", test.layout, NULL));
    cr_expect_eq(glow_pack_add_style(test.builder, "small", test.layout, NULL), GLOW_ERROR_ARGUMENT);
    cr_assert(!glow_layout_set(test.layout, GLOW_SIZE, 18, NULL) &&
              !glow_layout_set(test.layout, GLOW_WEIGHT, 700, NULL));
    rig_build(&test);
    cr_expect_eq(glow_micro_find(&test.pack, GLOW_MICRO_STYLE, "18-bold"), 1);
    cr_expect(glow_pack_find_style(&test.pack, 0, 700) == 1 && glow_pack_find_style(&test.pack, 10, 0) == 0 &&
              glow_pack_find_style(&test.pack, 10, 700) == -1);
    char name[GLOW_MAX_PACK_NAME + 1];
    cr_expect(glow_pack_get_name(&test.pack, GLOW_MICRO_STYLE, 1, name) && strcmp(name, "18-bold") == 0);
    cr_expect(glow_pack_get_name(&test.pack, GLOW_MICRO_LANGUAGE, 1, name) && strcmp(name, "de") == 0);
    cr_expect_not(glow_pack_get_name(&test.pack, GLOW_MICRO_LANGUAGE, 2, name));
    for (test.micro.style = 1, test.micro.language = 1;; test.micro.style--) {
        cr_expect(rig_draws_same(&test, "AVATAR Face"));
        cr_expect(!glow_micro_set_message(&test.micro, 0, 0, NULL, 0) && rig_is_same(&test, "Öffnen"));
        if (!test.micro.style)
            break;
        cr_assert(!glow_layout_set(test.layout, GLOW_SIZE, 10, NULL) &&
                  !glow_layout_set(test.layout, GLOW_WEIGHT, 400, NULL));
    }
    rig_close(&test);
    glow_catalog_destroy(catalog);
}

Test(builder, reads_a_dictionary_in_its_own_encoding)
{
    static const char affixes[] = "# \xFF\nSET ISO8859-2\r\nSFX A Y 1\r\nSFX A 0 \xA7/B .\r\n";
    static const char dictionary[] = "2\r\n\ta note \xA4\r\n1\xB0/\xF7\r\n2\tpo:\xD7\r\n";
    rig test;
    rig_open(&test, test_font("DejaVuSans.ttf"), 12, GLOW_FORMAT_GRAY);
    scratch_file("pl.aff", affixes, strlen(affixes));
    glow_error error;
    cr_assert(!glow_pack_add_words_file(test.builder, scratch_file("pl.dic", dictionary, strlen(dictionary)),
                                        &error),
              "%s", error.message);
    static const char utf16[] = "\xFF\xFE\xAC\x20\n\0";
    cr_assert(
        !glow_pack_add_words_file(test.builder, scratch_file("notes.txt", utf16, sizeof utf16 - 1), NULL));
    cr_expect_eq(glow_pack_add_words_file(test.builder, scratch_file("bad.txt", "ab\xFF", 3), &error),
                 GLOW_ERROR_FORMAT);
    expect_contains(error.message, "bad.txt");
    cr_expect_eq(glow_pack_add_words_file(test.builder, scratch_path("absent.dic"), NULL),
                 GLOW_ERROR_NOT_FOUND);
    rig_build(&test);
    cr_expect(rig_draws_same(&test, "1° § €"));
    /* Flags, notes and other fields are no words. */
    cr_assert(!glow_micro_set_text(&test.micro, "¤÷×", GLOW_MICRO_NUL_TERMINATED));
    cr_expect_eq(test.micro.metrics.missing_count, 3);
    rig_close(&test);
}

Test(builder, writes_c_that_names_each_message)
{
    rig test;
    rig_open(&test, test_font("DejaVuSans.ttf"), 12, GLOW_FORMAT_MONO);
    glow_catalog *catalog =
        add_catalog(&test, "pt_BR.po",
                    "msgid \"Save file\"\nmsgstr \"a\"\nmsgid \"Open\"\nmsgstr \"b\"\nmsgid \"Open...\"\n"
                    "msgstr \"c\"\nmsgid \"*/ #error ?\?/\\n\"\nmsgstr \"d\"\nmsgctxt \"door\"\nmsgid "
                    "\"Open\"\nmsgstr \"e\"\n",
                    NULL);
    rig_build(&test);
    cr_assert(!glow_pack_save(test.builder, scratch_path("my-ui.c"), NULL));
    const char *header = read_whole_file(scratch_path("my-ui.h"), NULL),
               *array = read_whole_file(scratch_path("my-ui.c"), NULL);
    cr_assert(header && array);
    const char *const lines[] = {"MY_UI_MESSAGE_SAVE_FILE 0 ",
                                 "MY_UI_MESSAGE_DOOR_OPEN 4 ",
                                 "MY_UI_LANGUAGE_PT_BR 1\n",
                                 "MY_UI_STYLE_12 0\n",
                                 "/* _/ #error _?/_ */",
                                 "DejaVu Sans",
                                 format_text("MY_UI_PACK_SIZE %zuUL", test.info->size)};
    for (size_t i = 0; i < sizeof lines / sizeof lines[0]; i++)
        expect_contains(header, lines[i]);
    cr_expect_null(strstr(header, "MY_UI_MESSAGE_OPEN "), "two messages have an equal claim to that name");
    size_t count = 0;
    for (char *at = strchr(array, '{'); (at = strstr(at, "0x")); count++)
        cr_assert(count < test.info->size && strtoul(at, &at, 16) == test.info->bytes[count]);
    cr_expect_eq(count, test.info->size);
    rig_close(&test);
    glow_catalog_destroy(catalog);
}

Test(builder, refuses_with_the_cause_and_leaves_the_old_file)
{
    rig test;
    glow_error error;
    rig_open(&test, test_font("DejaVuSans.ttf"), 400, GLOW_FORMAT_MONO);
    const char *path = scratch_file("old.pack", "old", 3);
    cr_expect_eq(glow_pack_save(test.builder, path, NULL), GLOW_ERROR_ARGUMENT);
    cr_assert(!glow_pack_add_style(test.builder, NULL, test.layout, NULL));
    cr_expect_eq(glow_pack_save(test.builder, path, NULL), GLOW_ERROR_ARGUMENT);
    cr_expect_eq(glow_pack_add_range(test.builder, 'b', 'a', NULL), GLOW_ERROR_ARGUMENT);
    cr_expect_eq(glow_pack_add_words(test.builder, "\xC3", 1, NULL), GLOW_ERROR_FORMAT);
    glow_catalog_destroy(add_catalog(&test, "strings.po", "msgid \"a\"\nmsgstr \"b\"\n", &error));
    expect_contains(error.message, "strings.po: its language is unknown");
    add_small_input(&test);
    cr_expect_eq(glow_pack_save(test.builder, path, &error), GLOW_ERROR_LIMIT);
    expect_contains(error.message, "limit is 255 on a side");
    cr_expect_eq(glow_pack_save(test.builder, scratch_path("new.c"), NULL), GLOW_ERROR_LIMIT);
    cr_expect_str_eq(read_whole_file(path, NULL), "old");
    cr_expect(!read_whole_file(scratch_path("new.c"), NULL) && !read_whole_file(scratch_path("new.h"), NULL));
    cr_assert(!glow_layout_set(test.layout, GLOW_UNDERLINE, 1, NULL));
    cr_expect_eq(glow_pack_add_style(test.builder, "lined", test.layout, NULL), GLOW_ERROR_UNSUPPORTED);
    rig_close(&test);
}

Test(builder, refuses_too_many_messages)
{
    enum { LINE = sizeof "msgid\"65535\"\nmsgstr\"\"\n" };
    char *text = malloc((size_t)LINE * (GLOW_MAX_PACK_MESSAGES + 1)), *end = text;
    for (long i = 0; i <= GLOW_MAX_PACK_MESSAGES; i++)
        end += snprintf(end, LINE, "msgid\"%ld\"\nmsgstr\"\"\n", i);
    rig test;
    glow_error error;
    rig_open(&test, test_font("DejaVuSans.ttf"), 12, GLOW_FORMAT_MONO);
    glow_catalog *catalog = add_catalog(&test, "de.po", text, NULL);
    cr_assert(!glow_pack_add_style(test.builder, NULL, test.layout, NULL));
    cr_assert_null(glow_pack_build(test.builder, &error));
    cr_expect_eq(error.status, GLOW_ERROR_LIMIT);
    expect_contains(error.message, "65536 messages");
    rig_close(&test);
    glow_catalog_destroy(catalog);
    free(text);
}

Test(builder, survives_running_out_of_memory_anywhere)
{
    rig test;
    rig_open(&test, test_font("DejaVuSans.ttf"), 12, GLOW_FORMAT_MONO);
    glow_catalog *catalog = add_catalog(&test, "de.po", "msgid \"Open\"\nmsgstr \"Öffnen\"\n", NULL);
    cr_assert(!glow_pack_add_range(test.builder, 'f', 'i', NULL));
    rig_build(&test);
    const size_t size = test.info->size;
    size_t failure_count = 0;
    for (size_t call = 1;; call += 5) {
        glow_error error;
        cr_assert(!glow_pack_add_range(test.builder, 'f', 'f', NULL));
        heap.calls = 0;
        heap.failing_call = call;
        const glow_pack_info *info = glow_pack_build(test.builder, &error);
        heap.failing_call = 0;
        cr_assert(info ? info->size == size : error.status == GLOW_ERROR_MEMORY, "call %zu", call);
        failure_count += !info;
        if (heap.calls < call)
            break;
    }
    cr_expect_gt(failure_count, 20);
    rig_close(&test);
    glow_catalog_destroy(catalog);
}
