/* Work follows what is seen, and the result is that of the whole text. Work is counted here; the benchmark
 * times it. */
#include "lib/text/layout.h"
#include "lib/text/shared.h"
#include "tests/heap/heap.h"
#include "tests/support/random.h"
#include "tests/text/fixture.h"

#include <stdio.h>
#include <string.h>

TestSuite(cost, .fini = release_fixtures);

static char long_text[GLOW_MAX_TEXT_BYTES + 1];

static const char *repeated(const char *start, const char *piece, size_t size, const char *end)
{
    char *at = stpcpy(long_text, start);
    while ((size_t)(at - long_text) + strlen(piece) + strlen(end) <= size)
        at = stpcpy(at, piece);
    stpcpy(at, end);
    return long_text;
}

Test(cost, text_past_a_full_box_is_not_shaped_and_measuring_draws_nothing)
{
    static const char *const pieces[] = {"The office's fine coffee. ", "今天下雨，记得带伞。", "חדר (12) ",
                                         "a line\n", "Donaudampf"};
    glow_fonts *fonts = make_fonts(DEJAVU);
    for (size_t i = 0; i < COUNT(pieces); i++) {
        glow_layout *layout = make_layout_on(fonts, i % 2 ? 512 : 13, 256, 64, "");
        set(layout, GLOW_WRAP, i != 4);
        set_text(layout, repeated("", pieces[i], GLOW_MAX_TEXT_BYTES, ""));
        long before = heap.bytes;
        cr_expect(measure(layout).overflows);
        cr_expect_lt(layout->glyphs.count, 600, "%s", pieces[i]);
        cr_expect_lt(heap.bytes - before, 2000000, "%s", pieces[i]);
    }
    cr_expect_eq(glow_fonts_get_stats(fonts)->glyph_misses, 0);
}

Test(cost, text_past_the_reach_still_counts)
{
    glow_layout *layout = make_layout("rom", 16, 256, 16, repeated("", "word ", 50000, "\xFF"));
    cr_expect(measure(layout).invalid_count == 1 && measure(layout).first_invalid == strlen(long_text) - 1);
    set_text(layout, repeated("", "12 ", 50000, "שלום"));
    cr_expect(line_at(layout, 0).is_rtl);

    set_text(layout, repeated("a", "\n ", 50000, ""));
    cr_expect_str_eq(lines_of(layout), "a");
    set_text(layout, repeated("a", "\n ", 50000, "b"));
    cr_expect_str_eq(lines_of(layout), "a…");
    set_text(layout, repeated("a\n", " ", 50000, "b"));
    cr_expect_str_eq(lines_of(layout), "a…");
    set_text(layout, repeated("a", "\u2060", 50000, "b"));
    cr_expect_str_eq(visual_text(layout, 0), "ab");

    /* Kana anywhere choose the Japanese form of a character that Chinese has too. */
    set_text(layout, "直\nか");
    glow_surface *japanese = picture_of(layout);
    set_text(layout, repeated("直", "\nx", 50000, "か"));
    cr_expect(same_pixels(picture_of(layout), japanese));

    set_text(layout, repeated("08:15\t", "far ", 50000, "\tOn time"));
    REQUIRE_OK(glow_layout_set_string(layout, GLOW_TABS, "48,100%:end", &last_error));
    cr_expect(strstr(visual_text(layout, 0), "\tOn time") && layout->glyphs.count < 600);
}

/* With no height, all the text is laid out. The rows that a box shows must be its first rows. */
Test(cost, a_box_shows_the_first_rows_of_the_whole_text)
{
    uint64_t seed = 10;
    FOR_BOTH_SOURCES (font) {
        glow_fonts *fonts = make_fonts(*font);
        glow_layout *whole = make_layout_on(fonts, 16, 0, 0, ""),
                    *boxed = make_layout_on(fonts, 16, 0, 64, "");
        set(boxed, GLOW_OVERFLOW, GLOW_OVERFLOW_CLIP);
        for (int round = 0; round < 16; round++) {
            char *end = long_text;
            while (end < long_text + 7000)
                end = stpcpy(stpcpy(end, random_paragraph(&seed, 4)), round % 4 == 3 ? "\n" : " ");
            int width = random_between(&seed, 40, 256);
            glow_layout *const both[] = {whole, boxed};
            for (size_t i = 0; i < COUNT(both); i++) {
                set_text(both[i], long_text);
                set(both[i], GLOW_WIDTH, width);
                /* Tight spacing puts more in the box than the first guess allows for. */
                set(both[i], GLOW_LETTER_SPACING, round % 2 ? -8 : 0);
                set(both[i], GLOW_LINE_SPACING, round % 2 ? -13 : 0);
                REQUIRE_OK(glow_layout_set_range(both[i], 100, 6000, GLOW_WEIGHT, 700, &last_error));
            }
            cr_assert_geq(measure(boxed).line_count, round % 2 ? 8 : 3);
            for (size_t line = 0; line < measure(boxed).line_count; line++) {
                glow_line ours = line_at(boxed, line), expected = line_at(whole, line);
                bool is_same = ours.end == expected.end && ours.glyph_count == expected.glyph_count;
                for (size_t i = 0; is_same && i < ours.glyph_count; i++) {
                    glow_glyph a = glyph_at(boxed, line, i), b = glyph_at(whole, line, i);
                    is_same = a.id == b.id && a.x == b.x && a.cluster == b.cluster;
                }
                if (!is_same)
                    cr_assert_fail("%s, round %d, line %zu: %.*s", *font, round, line,
                                   (int)(ours.end - ours.start), long_text + ours.start);
            }
        }
    }
}

Test(cost, however_tight_the_spacing_each_letter_moves_the_pen_on)
{
    glow_layout *layout = make_layout(DEJAVU, 13, 256, 0, repeated("", "tight words ", 4000, ""));
    set(layout, GLOW_LETTER_SPACING, -64);
    cr_expect(line_at(layout, 0).glyph_count > 230 && line_at(layout, 0).glyph_count <= 256);
    cr_expect_eq(glyph_at(layout, 0, 100).x - glyph_at(layout, 0, 0).x, 100);
}

Test(cost, the_ranges_of_a_blinking_word_do_not_pile_up)
{
    glow_layout *layout = make_layout("rom:8x16", 16, 256, 64, "");
    set_markup(layout, "<u>Gate</u> closing");
    glow_surface *lit = picture_of(layout);
    for (int frame = 0; frame < 20000; frame++)
        if (glow_layout_set_range(layout, 5, 12, GLOW_LEVEL, frame % 2 * 15, NULL) ||
            layout->ranges.count > 16)
            cr_assert_fail("frame %d has %zu ranges", frame, layout->ranges.count);
    cr_expect(same_pixels(picture_of(layout), lit));
}

Test(cost, among_many_overlapping_ranges_the_last_wins)
{
    enum { LENGTH = 40 };
    uint64_t seed = 11;
    glow_layout *layout = make_layout("rom:8x16", 16, 0, 0, repeated("", "x", LENGTH, ""));
    int rise[LENGTH] = {0}, scale[LENGTH] = {0};
    for (int round = 0; round < 600; round++) {
        int start = random_between(&seed, 0, LENGTH),
            end = random_between(&seed, start, GLOWI_MIN(start + 12, LENGTH));
        int value = random_between(&seed, 0, 3), is_size = round % 3 == 0;
        REQUIRE_OK(glow_layout_set_range(layout, (size_t)start, (size_t)end, is_size ? GLOW_SIZE : GLOW_RISE,
                                         is_size ? 16 * (value + 1) : value, &last_error));
        for (int i = start; i < end; i++)
            (is_size ? scale : rise)[i] = value;
        for (size_t i = 0; round % 7 == 0 && i < LENGTH; i++) {
            glow_glyph glyph = glyph_at(layout, 0, i);
            if (glyph.advance != 8 * (scale[i] + 1) || line_at(layout, 0).baseline - glyph.y != rise[i])
                cr_assert_fail("round %d, letter %zu", round, i);
        }
    }
}

Test(cost, the_same_markup_is_not_laid_out_again)
{
    glow_fonts *fonts = make_fonts(DEJAVU);
    glow_fonts_set_cache_limit(fonts, 0);
    glow_layout *layout = make_layout_on(fonts, 16, 256, 64, "");
    const char *const markups[] = {"<b><b>a</b></b> <i/>b", "<b><b>a</b></b> <i/>b", "<b>a</b> <u>b</u>"};
    for (size_t i = 0; i < COUNT(markups); i++) {
        uint64_t before = glow_fonts_get_stats(fonts)->shape_calls;
        set_markup(layout, markups[i]);
        measure(layout);
        cr_expect_eq(glow_fonts_get_stats(fonts)->shape_calls == before, i == 1, "%zu", i);
    }
}

Test(cost, a_layout_outlives_the_trimming_of_its_fonts)
{
    glow_fonts *fonts = make_fonts(DEJAVU);
    glow_layout *kept = make_layout_on(fonts, 16, 256, 64, "kept"),
                *swept = make_layout_on(fonts, 16, 0, 0, "a");
    glow_surface *before = picture_of(kept);
    for (int pass = 0; pass < 2; pass++) {
        uint64_t generation = fonts->generation;
        for (int step = 0; step < 10000 && fonts->generation == generation; step++) {
            set(swept, GLOW_SIZE, 1 + step % 500);
            set(swept, GLOW_WEIGHT, 400 + step / 500);
            measure(swept);
        }
        cr_assert_neq(fonts->generation, generation);
        if (pass)
            cr_expect_str_eq(glow_layout_get_glyph(kept, 0, 0)->font, "DejaVu Sans Book");
        cr_expect(same_pixels(picture_of(kept), before));
    }
}

Test(cost, a_stacks_layouts_share_one_thai_dictionary)
{
#if !HAVE_THAI
    cr_skip_test("this build has no libthai");
#endif
    glow_fonts *fonts = make_fonts("rom");
    cr_expect_null(glowi_shared_get(fonts)->thai);
    measure(make_layout_on(fonts, 16, 30, 0, "ฉันชอบกินข้าว"));
    const void *first = glowi_shared_get(fonts)->thai;
    measure(make_layout_on(fonts, 16, 30, 0, "ฉันชอบกินข้าว"));
    cr_expect(first && glowi_shared_get(fonts)->thai == first);
}
