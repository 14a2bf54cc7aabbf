/* Small text in one bit: on a mono panel, or crisp on a gray one. */
#include "tests/font/made_font.h"
#include "tests/font/pictures.h"
#include "tests/support/fonts.h"
#include "tests/support/random.h"

#include <stdlib.h>

TestSuite(crisp, .fini = release_fixtures);

enum { WIDTH = 256, HEIGHT = 64 };

static void put_out(glow_surface *picture, int x, int y)
{
    if (x < 0 || y < 0 || x >= WIDTH || y >= HEIGHT || !glow_surface_get_level(picture, x, y))
        return;
    glow_surface_fill(picture, x, y, 1, 1, 0);
    for (int i = 0; i < 9; i++)
        put_out(picture, x - 1 + i % 3, y - 1 + i / 3);
}

/* Patches of ink that do not meet, even at a corner. */
static int count_patches(glow_layout *layout, const char *text)
{
    static glow_surface *picture;
    picture = picture ? picture : glow_surface_create(WIDTH, HEIGHT, GLOW_FORMAT_GRAY, NULL);
    set_text(layout, text);
    REQUIRE_OK(glow_layout_draw(layout, picture, 2, 2, &last_error));
    glow_metrics room = measure(layout);
    cr_assert_lt(room.width + 4, WIDTH);
    int count = 0;
    for (int y = 0; y < room.height + 4; y++) {
        for (int x = 0; x < room.width + 4; x++) {
            count += glow_surface_get_level(picture, x, y) > 0;
            put_out(picture, x, y);
        }
    }
    return count;
}

static int count_merges(glow_layout *layout, const char *text)
{
    int apart = 0;
    for (const char *next = text; *next;) {
        int length = *next & 0x80 ? 2 : 1;
        apart += count_patches(layout, format_text("%.*s", length, next));
        next += length;
    }
    return apart - count_patches(layout, text);
}

Test(crisp, a_gray_panel_shows_what_a_mono_one_does)
{
    glow_layout *layout = make_layout(DEJAVU, 11, 0, 0, "Gleis 7: Zürich");
    cr_expect(strchr(rows_of(layout), '+'));
    glow_surface *mono = make_surface(WIDTH, HEIGHT, GLOW_FORMAT_MONO);
    REQUIRE_OK(glow_layout_draw(layout, mono, 0, 0, &last_error));
    set(layout, GLOW_CRISP, 1);
    cr_expect(same_pixels(picture_of(layout), mono));
}

Test(crisp, pixel_and_dot_matrix_fonts_are_at_the_full_level)
{
    static const char letter[] = "#.#.|###.|#.#.|#.#.|";
    for (int margin = 0; margin <= 24; margin += 12) {
        const char *font = make_font_file(&(made_font){.glyphs = {{'H', letter}}, .dot_margin = margin});
        cr_expect_str_eq(rows_of(make_crisp_layout(font, MADE_FONT_SIZE, "HH")),
                         "#.#.#.#|###.###|#.#.#.#|#.#.#.#|", "a margin of %d", margin);
    }
}

/* No two outlines touch in these texts, as one can see at a large size. */
Test(crisp, letters_do_not_run_together)
{
    const char *const cases[][2] = {{NOTO("NotoSans"), "192.0.2.7 43%"},
                                    {NOTO("NotoSans"), "Warm, dim morning"},
                                    {DEJAVU, "window 43% Москва"},
                                    {test_font(INTER_FILE), "192.0.2.7 Warm"},
                                    {NOTO("NotoSansHebrew"), "שלום עולם"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        glow_layout *layout = make_crisp_layout(cases[i][0], 8, "");
        REQUIRE_OK(glow_layout_set_string(layout, GLOW_FEATURES, "-calt", &last_error));
        for (int size = 8; size <= 14; size++) {
            set(layout, GLOW_SIZE, size);
            for (int style = 0; style < 3; style++) {
                set(layout, GLOW_ITALIC, style == 1);
                set(layout, GLOW_WEIGHT, style == 2 ? 700 : 400);
                cr_expect_eq(count_merges(layout, cases[i][1]), 0, "%s at %d in style %d", cases[i][1], size,
                             style);
            }
        }
    }
}

Test(crisp, letters_from_two_fonts_are_apart)
{
    static const char full[] = "####|####|", slim[] = "#|#|";
    const char *first = make_font_file(&(made_font){.glyphs = {{'a', full}, {0x5D0, full}, {0x2500, full}}});
    glow_fonts *fonts = make_fonts(first);
    REQUIRE_OK(glow_fonts_add(fonts, make_font_file(&(made_font){.glyphs = {{'b', slim}, {0x5D1, slim}}}),
                              &last_error));
    static const char *const cases[][2] = {{"aba", "####.#.####|####.#.####|"},
                                           {"אבאב", "#.####.#.####|#.####.#.####|"},
                                           {"─b", "#####|#####|"}};
    glow_layout *layout = make_layout_on(fonts, MADE_FONT_SIZE, 0, 0, "ab");
    cr_expect_str_eq(rows_of(layout), "#####|#####|", "gray text is left as designed");
    set(layout, GLOW_CRISP, 1);
    for (size_t i = 0; i < COUNT(cases); i++) {
        set_text(layout, cases[i][0]);
        cr_expect_str_eq(rows_of(layout), cases[i][1]);
    }
}

Test(crisp, touching_letters_of_a_fixed_width_font_are_told_once)
{
    glow_layout *layout = make_crisp_layout(test_font("DejaVuSansMono.ttf"), 9, "");
    cr_assert_gt(count_merges(layout, "WWMwm"), 0);
    static const char *const harmless[] = {"il1", "____", "├──┤"};
    for (size_t i = 0; i < COUNT(harmless); i++) {
        count_patches(layout, harmless[i]);
        cr_expect_null(glow_layout_take_warning(layout), "%s", harmless[i]);
    }
    set(layout, GLOW_LETTER_SPACING, 1);
    count_patches(layout, "WWMwm");
    cr_expect_null(glow_layout_take_warning(layout));
    set(layout, GLOW_LETTER_SPACING, 0);
    measure(layout);
    expect_contains(glow_layout_take_warning(layout), "touch in the fixed-width font 'DejaVu Sans Mono");
    count_patches(layout, "MWW");
    cr_expect_null(glow_layout_take_warning(layout));
}

/* A bit for each width of stem on the row that lies `rise` pixels above the baseline. */
static unsigned find_stem_widths(glow_layout *layout, const char *text, int rise)
{
    set_text(layout, text);
    glow_surface *picture = picture_of(layout);
    unsigned widths = 0;
    for (int x = 0, run = 0, y = line_at(layout, 0).baseline - 1 - rise; x < WIDTH; x++) {
        bool is_lit = glow_surface_get_level(picture, x, y);
        widths |= !is_lit && run ? 1U << run : 0;
        run = is_lit ? run + 1 : 0;
    }
    return widths;
}

Test(crisp, stems_have_one_width)
{
    const char *const fonts[] = {NOTO("NotoSans"), test_font("NotoSans-Bold.ttf"), DEJAVU,
                                 test_font("NotoSansCJK-Regular.ttc")};
    for (size_t i = 0; i < COUNT(fonts); i++) {
        glow_layout *layout = make_crisp_layout(fonts[i], 8, "");
        for (int size = 8; size <= 24; size++) {
            set(layout, GLOW_SIZE, size);
            unsigned widths = find_stem_widths(layout, "H l i h n m r T", size / 5);
            cr_expect(widths && !(widths & (widths - 1)), "%s at %d: 0x%X", fonts[i], size, widths);
        }
    }
}

Test(crisp, hinting_does_not_part_joined_letters)
{
    const char *const cases[][2] = {{NOTO("NotoSansArabic"), "سلمحمسطلها"},
                                    {NOTO("NotoNaskhArabic"), "سلمحمسطلها"},
                                    {NOTO("NotoSansDevanagari"), "कमलनयनसरकार"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        glow_layout *layout = make_crisp_layout(cases[i][0], 12, "");
        for (int size = 12; size <= 24; size++) {
            set(layout, GLOW_SIZE, size);
            cr_expect_eq(count_patches(layout, cases[i][1]), 1, "%s at %d", cases[i][0], size);
        }
    }
}

Test(crisp, a_fixed_width_font_keeps_its_columns_under_the_auto_hinter)
{
    glow_layout *layout = make_crisp_layout(NOTO("NotoSansMono"), 12, "iWm.l10");
    for (int size = 12; size <= 24; size++) {
        set(layout, GLOW_SIZE, size);
        for (size_t i = 0; i < 7; i++)
            cr_expect_eq(glyph_at(layout, 0, i).advance, (size * 6 + 5) / 10, "at %d", size);
    }
}

Test(crisp, small_ideographs_come_from_a_bitmap_font_that_the_system_hides)
{
    NEEDS_FONTCONFIG();
    static const char bitmap[] =
        "STARTFONT 2.1\nFONT -x-Tiny-Medium-R-Normal--10-100-75-75-C-100-ISO10646-1\nSIZE 10 75 75\n"
        "FONTBOUNDINGBOX 10 10 0 -1\nSTARTPROPERTIES 6\nFAMILY_NAME \"Tiny\"\nPIXEL_SIZE 10\nFONT_ASCENT 9\n"
        "FONT_DESCENT 1\nCHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS 1\n"
        "STARTCHAR east\nENCODING 26481\nSWIDTH 1000 0\nDWIDTH 10 0\nBBX 3 2 0 "
        "0\nBITMAP\nE0\n40\nENDCHAR\nENDFONT\n";
    const char *outline = test_font("wqy-microhei.ttc"), *first = DEJAVU;
    const char *tiny = scratch_file("tiny.bdf", bitmap, sizeof bitmap - 1);
    const char *settings = format_text(
        "<fontconfig><dir>%.*s</dir><dir>%.*s</dir><cachedir>%s</cachedir><selectfont><rejectfont><pattern>"
        "<patelt "
        "name='scalable'><bool>false</bool></patelt></pattern></rejectfont></selectfont></fontconfig>",
        (int)(strrchr(outline, '/') - outline), outline, (int)(strrchr(tiny, '/') - tiny), tiny,
        scratch_path("cache"));
    setenv("FONTCONFIG_FILE", scratch_file("fonts.conf", settings, strlen(settings)), 1);
    glow_layout *layout = make_crisp_layout(first, 8, "東京");
    for (int size = 7; size <= 12; size++) {
        set(layout, GLOW_SIZE, size);
        expect_contains(glyph_at(layout, 0, 0).font, size >= 8 && size <= 11 ? "Tiny" : "WenQuanYi");
        expect_contains(glyph_at(layout, 0, 1).font, "WenQuanYi");
    }
    set(layout, GLOW_SIZE, 10);
    set(layout, GLOW_CRISP, 0);
    expect_contains(glyph_at(layout, 0, 0).font, "WenQuanYi");
    set(layout, GLOW_CRISP, 1);
    REQUIRE_OK(glow_layout_set_string(layout, GLOW_FONT, outline, &last_error));
    expect_contains(glyph_at(layout, 0, 0).font, "WenQuanYi");
}

Test(crisp, outlines_that_touch_still_do)
{
    for (int size = 8; size <= 16; size++) {
        glow_layout *layout = make_crisp_layout(DEJAVU, size, "");
        cr_expect_eq(count_patches(layout, "____"), 1, "at %d", size);
        cr_expect_eq(count_patches(layout, "├──┤"), 1, "at %d", size);
        cr_expect_eq(count_patches(layout, "ــــ"), 1, "at %d", size);
    }
    const char *font = make_font_file(&(made_font){.glyphs = {{'/', ".#|#.|"}}});
    cr_expect_str_eq(rows_of(make_crisp_layout(font, MADE_FONT_SIZE, "//")), ".#.#|#.#.|");
}

Test(crisp, marks_stay_on_a_letter_that_its_neighbour_is_moved_from)
{
    glow_layout *alone = make_crisp_layout(NOTO("NotoSans"), 9, "w\u0302\u0301"),
                *followed = make_crisp_layout(NOTO("NotoSans"), 9, "w\u0302\u0301W");
    cr_assert_eq(line_at(alone, 0).glyph_count, 2);
    cr_expect_eq(glyph_at(followed, 0, 1).x, glyph_at(alone, 0, 1).x);
    cr_expect_gt(glyph_at(followed, 0, 2).x, glyph_at(alone, 0, 0).advance);
}

Test(crisp, a_tabular_digit_after_a_bidi_control_keeps_its_cell)
{
    for (int size = 8; size <= 20; size++) {
        glow_layout *layout = make_crisp_layout(NOTO("NotoSans"), size, "42 de");
        set(layout, GLOW_TABULAR_DIGITS, 1);
        const char *plain = rows_of(layout);
        set_text(layout, "\xE2\x81\xA8"
                         "42"
                         "\xE2\x81\xA9 de");
        cr_expect_str_eq(rows_of(layout), plain, "at %d", size);
    }
}

Test(crisp, tabular_digits_are_apart_and_stay_put)
{
    for (int size = 8; size <= 12; size++) {
        glow_layout *layout = make_crisp_layout(NOTO("NotoSans"), size, "00.00:0");
        set(layout, GLOW_TABULAR_DIGITS, 1);
        int last = glyph_at(layout, 0, 6).x;
        for (int pair = 0; pair < 100; pair += 3) {
            const char *text = format_text("%02d.%02d:0", pair, 99 - pair);
            cr_expect_eq(count_merges(layout, text), 0, "%s at %d", text, size);
            cr_expect_eq(glyph_at(layout, 0, 6).x, last, "%s at %d", text, size);
        }
    }
}

Test(crisp, a_fixed_width_font_keeps_its_columns)
{
    glow_layout *layout = make_crisp_layout(test_font("DejaVuSansMono.ttf"), 9, "WWmm43%il");
    for (size_t i = 1; i < 9; i++)
        cr_expect_eq(glyph_at(layout, 0, i).x, glyph_at(layout, 0, 0).x + (int)i * 5);
}

Test(crisp, a_space_is_wider_than_the_room_between_letters)
{
    cr_expect_eq(glyph_at(make_crisp_layout(NOTO("NotoSans"), 9, "a b"), 0, 1).advance, 3);
    const char *font = make_font_file(&(made_font){.glyphs = {{' ', "..|"}, {'l', "#.|"}}});
    cr_expect_str_eq(rows_of(make_crisp_layout(font, MADE_FONT_SIZE, "l l")), "#...#|");
}

Test(crisp, the_caches_change_no_pixel)
{
    glow_fonts *uncached = make_fonts(DEJAVU);
    glow_fonts_set_cache_limit(uncached, 0);
    glow_layout *warm = make_crisp_layout(DEJAVU, 9, ""), *cold = make_layout_on(uncached, 9, 0, 0, "");
    set(cold, GLOW_CRISP, 1);
    uint64_t seed = 4;
    for (int round = 0; round < 60; round++) {
        char text[13] = "";
        for (size_t i = 0; i + 1 < sizeof text; i++)
            text[i] = "Wwm4%.  "[random_between(&seed, 0, 7)];
        set_text(warm, text);
        set_text(cold, text);
        cr_expect_str_eq(rows_of(warm), rows_of(cold), "%s", text);
    }
}

static void expect_all_different(glow_layout *layout)
{
    static const char *const emoji[] = {"▶️",   "⏸️",   "⏹️", "1️⃣", "2️⃣",
                                        "👍🏿", "👎🏿", "😀",      "😢"};
    const char *pictures[COUNT(emoji)];
    for (size_t i = 0; i < COUNT(emoji); i++) {
        set_text(layout, emoji[i]);
        pictures[i] = rows_of(layout);
        cr_expect_eq(line_at(layout, 0).glyph_count, 1, "%s", emoji[i]);
        bool is_square = strcmp(emoji[i], "⏹️") == 0;
        cr_expect(strchr(pictures[i], '#') && (is_square || strchr(pictures[i], '.')), "%s", emoji[i]);
        for (size_t j = 0; j < i; j++)
            cr_expect_str_neq(pictures[i], pictures[j], "%s and %s", emoji[i], emoji[j]);
    }
}

Test(crisp, emoji_can_be_told_apart)
{
    const char *color = test_font("NotoColorEmoji.ttf");
    for (int size = 10; size <= 16; size += 3) {
        expect_all_different(make_crisp_layout(color, size, ""));
        if (HAVE_FONTCONFIG)
            expect_all_different(make_crisp_layout(DEJAVU, size, ""));
    }
}

Test(crisp, an_outline_comes_before_a_colour_emoji_unless_it_splits_one)
{
    glow_fonts *fonts = make_fonts(DEJAVU);
    REQUIRE_OK(glow_fonts_add(fonts, test_font("NotoColorEmoji.ttf"), &last_error));
    glow_layout *layout = make_layout_on(fonts, 12, 0, 0, "▶️❤️\u200D🔥");
    expect_contains(glyph_at(layout, 0, 0).font, "Emoji");
    set(layout, GLOW_CRISP, 1);
    expect_contains(glyph_at(layout, 0, 0).font, "DejaVu");
    expect_contains(glyph_at(layout, 0, 1).font, "Emoji");
}
