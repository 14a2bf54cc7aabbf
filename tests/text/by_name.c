/* The table of properties, and the rules that the command, screens and Python share with layouts. */
#include "lib/font/font_list.h"
#include "lib/font/stack.h"
#include "lib/text/for_screens.h"
#include "lib/text/properties.h"
#include "tests/text/fixture.h"

#include <stdio.h>

#define CELLS "rom:8x16"
#define SAMPLE "Fly 11 to\tZürich and on"

TestSuite(by_name, .fini = release_fixtures);

Test(by_name, each_released_spelling_sets_its_property)
{
    static const struct {
        const char *name, *value;
        glow_property property;
        int number;
    } rows[] = {
        {"size", "12", GLOW_SIZE, 12},
        {"size", " 1.20e1 ", GLOW_SIZE, 12},
        {"size", "0xC", GLOW_SIZE, 12},
        {"size", "native", GLOW_SIZE, GLOW_SIZE_NATIVE},
        {"bold", "true", GLOW_WEIGHT, 700},
        {"bold", "false", GLOW_WEIGHT, 400},
        {"no-wrap", "1", GLOW_WRAP, 0},
        {"wrap", "false", GLOW_WRAP, 0},
        {"letter_spacing", "-1", GLOW_LETTER_SPACING, -1},
        {"tabular", "true", GLOW_TABULAR_DIGITS, 1},
        {"tabular_digits", "true", GLOW_TABULAR_DIGITS, 1},
        {"valign", "bottom", GLOW_VERTICAL_ALIGN, GLOW_ALIGN_END},
        {"vertical_align", "Center", GLOW_VERTICAL_ALIGN, GLOW_ALIGN_CENTER},
        {"align", "right", GLOW_ALIGN, GLOW_ALIGN_RIGHT},
        {"direction", "rtl", GLOW_DIRECTION, GLOW_DIRECTION_RTL},
        {"overflow", "shrink", GLOW_OVERFLOW, GLOW_OVERFLOW_SHRINK},
        {"rise", "+3", GLOW_RISE, 3},
        {"level", NULL, GLOW_LEVEL, 15},
    };
    glow_fonts *fonts = make_fonts(DEJAVU);
    for (size_t i = 0; i < COUNT(rows); i++) {
        const glow_property_info *info = glowi_property_find(rows[i].name, &last_error);
        int number;
        cr_assert_not_null(info, "%s", last_error.message);
        REQUIRE_OK(glowi_property_parse(info, rows[i].value, &number, &last_error));
        cr_expect(info->property == rows[i].property && number == rows[i].number, "row %d", (int)i);

        glow_layout *named = make_layout_on(fonts, 16, 90, 64, SAMPLE);
        glow_layout *numbered = make_layout_on(fonts, 16, 90, 64, SAMPLE);
        REQUIRE_OK(glow_layout_set_by_name(named, rows[i].name, rows[i].value, &last_error));
        cr_expect_eq(glow_layout_get(named, rows[i].property), rows[i].number);
        set(numbered, rows[i].property, rows[i].number);
        cr_expect(same_pixels(picture_of(named), picture_of(numbered)), "row %d", (int)i);
    }
    cr_expect_eq(glowi_property_find("lang", NULL), glowi_property_find("language", NULL));
}

Test(by_name, strings_can_be_read_back)
{
    const char *const values[] = {DEJAVU, "sr-latn", "smcp,-liga"};
    glow_layout *layout = make_layout(CELLS, 16, 0, 0, "a");
    for (glow_property property = GLOW_FONT; property <= GLOW_FEATURES; property++) {
        cr_expect_null(glow_layout_get_string(layout, property));
        REQUIRE_OK(glow_layout_set_string(layout, property, values[property - GLOW_FONT], &last_error));
        cr_expect_str_eq(glow_layout_get_string(layout, property), values[property - GLOW_FONT]);
    }
    cr_expect(!glow_layout_get_string(layout, GLOW_SIZE) && !glow_layout_get(layout, GLOW_TABS));
}

Test(by_name, each_row_is_whole)
{
    glow_layout *layout = make_layout(DEJAVU, 16, 0, 0, "a");
    const glow_property_info *info;
    for (size_t i = 0; (info = glow_property_get_info(i)); i++) {
        cr_expect(glowi_property_find(info->name, NULL) == info && info->help, "%s", info->name);
        cr_expect_eq(glowi_property_index(info->property) != i, info->is_shorthand, "%s", info->name);
        REQUIRE_OK(glow_layout_set_by_name(layout, info->name, NULL, &last_error));
        int bars = 0;
        for (const char *word = info->words; word && *word; word++)
            bars += *word == '|';
        cr_expect(info->kind != GLOW_KIND_WORD || bars == info->most, "%s", info->name);
    }
    cr_expect_eq(glow_layout_set(layout, GLOWI_SCALE, 1000, NULL), GLOW_ERROR_ARGUMENT);
}

Test(by_name, a_refusal_says_what_is_valid)
{
    static const char *const rows[][3] = {
        {"alig", "end", "did you mean 'align'?"},
        {"align", "middle", "align cannot be 'middle': use start, center, end, left or right"},
        {"level", "16", "level cannot be '16': use a whole number from 0 to 15"},
        {"size", "-1", "from 1 to 512, or native"},
        {"rise", "1.5", "a whole number"},
        {"rise", "1,5", "a whole number"},
        {"rise", "", "a whole number"},
        {"rise", "0e999", "a whole number"},
        {"italic", "yes", "use true or false"},
        {"lang", "English (UK)", "not a language tag"},
    };
    glow_layout *layout = make_layout(DEJAVU, 16, 0, 0, "ab");
    for (size_t i = 0; i < COUNT(rows); i++) {
        cr_expect_eq(glow_layout_set_by_name(layout, rows[i][0], rows[i][1], &last_error),
                     GLOW_ERROR_ARGUMENT);
        cr_expect(strstr(last_error.message, rows[i][2]), "%s", last_error.message);
    }
    cr_expect_eq(glow_layout_set_by_name(layout, "size", "513", NULL), GLOW_ERROR_LIMIT);
    cr_expect_eq(glow_layout_set_range_by_name(layout, 0, 1, "align", "end", NULL), GLOW_ERROR_ARGUMENT);
    REQUIRE_OK(glow_layout_set_range_by_name(layout, 1, 2, "rise", "4", &last_error));
    cr_expect_eq(glyph_at(layout, 0, 0).y - glyph_at(layout, 0, 1).y, 4);
}

Test(by_name, a_list_gives_its_first_installed_family)
{
    NEEDS_FONTCONFIG();
    static const char *const lists[] = {"'DejaVu Sans Mono', serif",
                                        "Absent One,\"DejaVu Sans Mono\" , serif",
                                        " 'Absent, Two' ,, DejaVu Sans Mono"};
    for (size_t i = 0; i < COUNT(lists); i++) {
        glow_layout *added = make_layout(lists[i], 16, 0, 0, "a"),
                    *first = make_layout(DEJAVU, 16, 0, 0, "a");
        REQUIRE_OK(glow_layout_set_by_name(first, "font", lists[i], &last_error));
        glow_layout *marked = make_layout(DEJAVU, 16, 0, 0, "");
        char markup[200], *escaped = glow_text_escape(lists[i], NULL);
        snprintf(markup, sizeof markup, "<span face='%s'>a</span>", escaped);
        glow_text_free(escaped);
        set_markup(marked, markup);
        glow_layout *layouts[] = {added, first, marked};
        for (size_t j = 0; j < COUNT(layouts); j++)
            cr_expect(strstr(glyph_at(layouts[j], 0, 0).font, "DejaVu Sans Mono"), "%s", lists[i]);
    }
}

Test(by_name, a_name_in_a_list_keeps_its_style_and_axes)
{
    static const char *const lists[][3] = {
        {"A:bold, B", "A:bold", "B"},
        {"'A, a':bold,'B'", "A, a:bold", "B"},
        {"A@wght=600,wdth=80, opsz=9, B@wght=1", "A@wght=600,wdth=80, opsz=9", "B@wght=1"},
        {"A\\,a,O'B ", "A\\,a", "O'B"}};
    for (size_t i = 0; i < COUNT(lists); i++) {
        char name[GLOWI_FONT_NAME_SIZE];
        const char *rest = lists[i][0];
        for (size_t item = 1; item <= 2; item++)
            cr_expect(glowi_next_font_name(&rest, name) && strcmp(name, lists[i][item]) == 0, "%s", name);
        cr_expect_not(glowi_next_font_name(&rest, name));
    }
    NEEDS_FONTCONFIG();
    static const char *const bold[] = {"DejaVu Serif:bold, monospace", "Absent:italic, DejaVu Serif:bold",
                                       "DejaVu Serif,Absent:bold"};
    for (size_t i = 0; i < COUNT(bold); i++)
        cr_expect_str_eq(glyph_at(make_layout(bold[i], 16, 0, 0, "a"), 0, 0).font, "DejaVu Serif Bold");
    cr_expect_eq(glow_fonts_add(make_fonts(NULL), "Absent A, Absent B", &last_error), GLOW_ERROR_NOT_FOUND);
    cr_expect(strstr(last_error.message, "none of the fonts Absent A, Absent B"));
}

Test(by_name, a_missing_character_is_told_once_for_a_stack)
{
    glow_fonts *fonts = make_fonts(CELLS);
    glow_layout *one = make_layout_on(fonts, 16, 0, 0, "aकक"), *other = make_layout_on(fonts, 16, 0, 0, "कख");
    uint64_t revision = glowi_fonts_get_revision(fonts);
    measure(one);
    glow_fonts_set_fallback(fonts, false);
    cr_expect_neq(glowi_fonts_get_revision(fonts), revision);
    cr_expect_eq(measure(one).missing_count, 2);
    cr_expect(strstr(glow_layout_take_warning(one), "box: U+0915; install"));
    cr_expect_null(glow_layout_take_warning(one));
    measure(other);
    cr_expect(strstr(glow_layout_take_warning(other), "box: U+0916; install"));
}

Test(by_name, without_fallback_a_letter_that_the_font_ic_cannot_join_is_missing)
{
    glow_fonts *fonts = make_fonts("rom");
    glow_fonts_set_fallback(fonts, false);
    cr_expect_eq(measure(make_layout_on(fonts, 16, 0, 0, "ټول")).missing_count, 1);
    cr_expect_eq(measure(make_layout_on(fonts, 16, 0, 0, "بول")).missing_count, 0);
    cr_expect_eq(measure(make_layout_on(fonts, 12, 0, 0, "ab")).missing_count, 2, "the IC has no such size");
}

Test(by_name, a_clock_starts_the_marquee_again_for_new_words_only)
{
    glow_layout *layout = make_layout(CELLS, 16, 32, 16, "due in 5 min");
    set(layout, GLOW_OVERFLOW, GLOW_OVERFLOW_MARQUEE);
    cr_expect_eq(glow_layout_set_clock(layout, 7000), 7000);
    set_text(layout, "due in 4 min");
    cr_expect_eq(glow_layout_set_clock(layout, 9000), 7000);
    cr_expect_eq(line_at(layout, 0).x, -30);
    set_text(layout, "cancelled");
    cr_expect_eq(glow_layout_set_clock(layout, 9500), 9500);
    cr_expect_eq(line_at(layout, 0).x, 0);
    cr_expect_eq(glowi_marquee_words(0, "a 5", 3), glowi_marquee_words(0, "a ٤٤", 6));
    cr_expect_neq(glowi_marquee_words(0, "a 5", 3), glowi_marquee_words(0, "b 5", 3));
}

Test(by_name, a_marquee_that_goes_through_enters_and_leaves_wholly)
{
    for (int is_rtl = 0; is_rtl <= 1; is_rtl++) {
        glow_layout *layout = make_layout(CELLS, 16, 40, 16, is_rtl ? "אב" : "ab");
        set(layout, GLOW_OVERFLOW, GLOW_OVERFLOW_MARQUEE);
        set(layout, GLOW_ALIGN, GLOW_ALIGN_CENTER);
        set(layout, GLOW_MARQUEE_SPEED, 1000);
        set(layout, GLOW_MARQUEE_THROUGH, 1);
        cr_expect(measure(layout).marquee_id && ink_of(picture_of(layout)).total == 0);
        uint64_t time = 0;
        for (int step = 1; step < 40 + 16; step++) {
            time = glow_layout_get_next_change(layout);
            glow_layout_set_time(layout, time);
            cr_expect(time == 1000 + (uint64_t)step &&
                      line_at(layout, 0).x == (is_rtl ? step - 16 : 40 - step));
        }
        glow_layout_set_time(layout, glow_layout_get_next_change(layout));
        cr_expect_eq(ink_of(picture_of(layout)).total, 0);
        cr_expect_eq(glow_layout_get_next_change(layout), time + 1 + 1001);
    }
}

Test(by_name, metrics_tell_of_cut_ink_and_broken_words)
{
    glow_layout *layout = make_layout(DEJAVU, 16, 0, 0, "Ág");
    ink whole = ink_of(picture_of(layout));
    set(layout, GLOW_HEIGHT, whole.bottom - whole.top);
    cr_expect_eq(measure(layout).excess_height, 0);
    set(layout, GLOW_HEIGHT, whole.bottom - whole.top - 3);
    cr_expect_eq(measure(layout).excess_height, 3);
    cr_expect(measure(make_layout(CELLS, 16, 32, 64, "ab cdefg")).splits_word);
    cr_expect_not(measure(make_layout(CELLS, 16, 32, 64, "ab cdef")).splits_word);
}

Test(by_name, the_format_can_be_set_before_any_draw)
{
    glow_layout *told = make_layout(DEJAVU, 8, 0, 0, "illicit fill"),
                *drawn = make_layout(DEJAVU, 8, 0, 0, "illicit fill");
    int on_gray = measure(told).width;
    glow_layout_set_format(told, GLOW_FORMAT_MONO);
    REQUIRE_OK(glow_layout_draw(drawn, make_surface(8, 8, GLOW_FORMAT_MONO), 0, 0, &last_error));
    cr_expect(measure(told).width == measure(drawn).width && measure(told).width != on_gray);
}

Test(by_name, a_family_is_searched_for_once)
{
    NEEDS_FONTCONFIG();
    glow_fonts *fonts = make_fonts(NULL);
    for (int i = 0; i < 20; i++) {
        glow_layout *layout = make_layout_on(fonts, 16, 0, 0, "");
        REQUIRE_OK(glow_layout_set_by_name(layout, "font", "Absent A, Absent B, DejaVu Sans", &last_error));
        set_markup(layout, "<span face='Absent B'>a</span>");
        cr_expect_eq(glow_layout_set_by_name(layout, "font", "Absent A", &last_error), GLOW_ERROR_NOT_FOUND);
        cr_expect(strstr(last_error.message, "no font 'Absent A' is installed"));
    }
    cr_expect_eq(glowi_catalog_count_failed_searches(fonts->catalog), 2);
}

Test(by_name, a_fallback_fonts_name_outlasts_the_font)
{
    NEEDS_FONTCONFIG();
    glow_fonts *fonts = make_fonts(CELLS);
    const char *name = glyph_at(make_layout_on(fonts, 16, 0, 0, "क"), 0, 0).font;
    char copy[128];
    snprintf(copy, sizeof copy, "%s", name);
    glow_layout *other = make_layout_on(fonts, 16, 0, 0, "");
    uint64_t generation = fonts->generation;
    for (int i = 0; fonts->generation == generation; i++) {
        set(other, GLOW_WEIGHT, 100 + i / 4);
        set(other, GLOW_SIZE, 16 + 16 * (i % 4));
        measure(other);
    }
    cr_expect(*copy && strcmp(name, copy) == 0);
}
