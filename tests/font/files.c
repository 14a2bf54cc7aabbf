/* The fonts that people have, whole and broken. */
#include "tests/support/command.h"
#include "tests/support/fonts.h"
#include "tests/support/random.h"
#include "tests/text/fixture.h"

#include <ft2build.h>
#include <stdlib.h>
#include <unistr.h>
#include FT_FREETYPE_H

#define INTER test_font(INTER_FILE)
#define WQY test_font("wqy-microhei.ttc")
#define TERMINUS test_font("terminus-normal.otb")
#define FIXED test_font("6x13.pcf.gz")

TestSuite(files, .fini = release_fixtures);

static void expect_refusal(const char *font, glow_status status, const char *cause)
{
    cr_expect_eq(glow_fonts_add(make_fonts(NULL), font, &last_error), status, "%s", last_error.message);
    expect_contains(last_error.message, cause);
}

static glow_surface *draw_letter(const char *font, int size, glow_format format, uint32_t letter,
                                 glow_glyph *glyph)
{
    uint8_t text[6] = " ";
    u8_uctomb(text + 1, letter, 4);
    glow_layout *layout = make_layout(font, size, 64, 64, (const char *)text);
    glow_surface *surface = make_surface(64, 64, format);
    REQUIRE_OK(glow_layout_draw(layout, surface, 0, 0, &last_error));
    *glyph = glyph_at(layout, 0, 1);
    return surface;
}

/* The letter as FreeType alone draws it at `size`, enlarged `scale` times. */
static void expect_freetypes_pixels(const char *font, int size, int scale, glow_format format,
                                    uint32_t letter)
{
    FT_Library library;
    FT_Face face = NULL;
    FT_Int32 target = format == GLOW_FORMAT_MONO ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_LIGHT;
    if (FT_Init_FreeType(&library) || FT_New_Face(library, font, 0, &face) ||
        FT_Set_Pixel_Sizes(face, 0, (FT_UInt)size) ||
        FT_Load_Char(face, (FT_ULong)letter, FT_LOAD_RENDER | target)) {
        cr_assert_fail("FreeType cannot draw %s", font);
        return;
    }
    glow_glyph glyph;
    glow_surface *ours = draw_letter(font, size * scale, format, letter, &glyph),
                 *theirs = make_surface(64, 64, format);
    const FT_Bitmap *bitmap = &face->glyph->bitmap;
    for (int y = 0; y < (int)bitmap->rows; y++) {
        const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
        for (int x = 0; x < (int)bitmap->width; x++)
            glow_surface_fill(theirs, glyph.x + (face->glyph->bitmap_left + x) * scale,
                              glyph.y + (y - face->glyph->bitmap_top) * scale, scale, scale,
                              bitmap->pixel_mode == FT_PIXEL_MODE_MONO ? (row[x / 8] >> (7 - x % 8) & 1) * 15
                                                                       : (row[x] + 8) / 17);
    }
    FT_Done_FreeType(library);
    cr_expect(ink_of(theirs).total > 0 && same_pixels(ours, theirs), "%s at %d", font, size * scale);
}

Test(files, outlines_are_freetypes_in_gray_and_in_mono)
{
    for (glow_format format = GLOW_FORMAT_GRAY; format <= GLOW_FORMAT_MONO; format++) {
        expect_freetypes_pixels(DEJAVU, 13, 1, format, 'g');
        expect_freetypes_pixels(test_font("DejaVuSerif.ttf"), 40, 1, format, 'R');
        expect_freetypes_pixels(NOTO("NotoSerif"), 11, 1, format, 'R');
        expect_freetypes_pixels(test_font("NotoSansCJK-Regular.ttc"), 16, 1, format, 0x8B70);
        expect_freetypes_pixels(test_font("unifont.otf"), 16, 1, format, 'k');
    }
}

Test(files, mono_is_hinted_and_not_thresholded_gray)
{
    glow_glyph glyph;
    glow_surface *gray = draw_letter(DEJAVU, 11, GLOW_FORMAT_GRAY, 'm', &glyph);
    for (int y = 0; y < 64; y++)
        for (int x = 0; x < 64; x++)
            glow_surface_fill(gray, x, y, 1, 1, glow_surface_get_level(gray, x, y) >= 8 ? 15 : 0);
    cr_expect_not(same_pixels(gray, draw_letter(DEJAVU, 11, GLOW_FORMAT_MONO, 'm', &glyph)));
}

Test(files, bitmap_fonts_stay_sharp_at_whole_multiples)
{
    static const char bdf[] =
        "STARTFONT 2.1\nFONT -misc-tiny-medium-r-normal--4-40-75-75-c-40-iso10646-1\nSIZE 4 75 75\n"
        "FONTBOUNDINGBOX 3 4 0 0\nSTARTPROPERTIES 5\nFONT_ASCENT 4\nFONT_DESCENT 0\nPIXEL_SIZE 4\n"
        "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS 2\n"
        "STARTCHAR space\nENCODING 32\nDWIDTH 4 0\nBBX 0 0 0 0\nBITMAP\nENDCHAR\n"
        "STARTCHAR F\nENCODING 70\nDWIDTH 4 0\nBBX 3 4 0 0\nBITMAP\nE0\n80\nC0\n80\nENDCHAR\nENDFONT\n";
    expect_freetypes_pixels(scratch_file("tiny.bdf", bdf, sizeof bdf - 1), 4, 3, GLOW_FORMAT_GRAY, 'F');
    expect_freetypes_pixels(FIXED, 13, 1, GLOW_FORMAT_GRAY, 'g');
    expect_freetypes_pixels(FIXED, 13, 2, GLOW_FORMAT_MONO, 'g');
    expect_freetypes_pixels(TERMINUS, 12, 1, GLOW_FORMAT_GRAY, 'Q');
    expect_freetypes_pixels(TERMINUS, 32, 1, GLOW_FORMAT_GRAY, 'Q');
}

Test(files, a_collection_has_numbered_faces)
{
    cr_expect_str_eq(glyph_at(make_layout(WQY, 16, 0, 0, "雨"), 0, 0).font, "WenQuanYi Micro Hei Regular");
    cr_expect_str_eq(glyph_at(make_layout(format_text("%s#1", WQY), 16, 0, 0, "雨"), 0, 0).font,
                     "WenQuanYi Micro Hei Mono Regular");
    expect_refusal(format_text("%s#2", WQY), GLOW_ERROR_ARGUMENT, "#0 to #1");
}

Test(files, a_variable_font_takes_axes_and_weights)
{
    glow_layout *thin = make_layout(format_text("%s@wght=200", INTER), 20, 0, 0, "Gleis 7"),
                *heavy = make_layout(format_text("%s@wght=800", INTER), 20, 0, 0, "Gleis 7");
    glow_layout *weighted = make_layout(INTER, 20, 0, 0, "Gleis 7");
    set(weighted, GLOW_WEIGHT, 800);
    cr_expect_gt(ink_of(picture_of(heavy)).total, 2 * ink_of(picture_of(thin)).total);
    cr_expect_gt(measure(heavy).width, measure(thin).width);
    cr_expect(same_pixels(picture_of(heavy), picture_of(weighted)));
    expect_refusal(format_text("%s@wdth=80", INTER), GLOW_ERROR_ARGUMENT, " wght");
    expect_refusal(format_text("%s@wght=700", DEJAVU), GLOW_ERROR_ARGUMENT, "its axes are: none");
}

Test(files, bold_and_italic_are_faked_where_a_font_lacks_them)
{
    const char *const fonts[] = {DEJAVU, FIXED, "rom"};
    for (size_t i = 0; i < COUNT(fonts); i++) {
        glow_layout *layout = make_layout(fonts[i], 32, 64, 0, "H");
        ink regular = ink_of(picture_of(layout));
        set(layout, GLOW_WEIGHT, 700);
        cr_expect_gt(ink_of(picture_of(layout)).total, regular.total * 5 / 4, "%s", fonts[i]);
        set(layout, GLOW_WEIGHT, 400);
        set(layout, GLOW_ITALIC, 1);
        cr_expect_geq(ink_of(picture_of(layout)).right, regular.right + 3, "%s", fonts[i]);
    }
}

Test(files, colour_emoji_are_gray_at_the_size_of_the_text)
{
    for (int size = 12; size <= 48; size += 18) {
        glow_layout *layout = make_layout(test_font("NotoColorEmoji.ttf"), size, 0, 0, "👩‍🚀");
        glow_surface *picture = picture_of(layout);
        ink lit = ink_of(picture);
        unsigned levels = 0;
        for (int y = lit.top; y < lit.bottom; y++)
            levels |= 1U << glow_surface_get_level(picture, size / 2, y);
        cr_expect_eq(line_at(layout, 0).glyph_count, 1);
        cr_expect(lit.bottom - lit.top <= size && lit.bottom - lit.top >= size * 8 / 10, "at %d", size);
        cr_expect_geq(__builtin_popcount(levels), 4);
    }
}

Test(files, names_find_families_styles_and_aliases)
{
    NEEDS_FONTCONFIG();
    static const char *const names[][2] = {{"dejavusans", "DejaVu Sans Book"},
                                           {"DejaVu Sans:bold", "DejaVu Sans Bold"},
                                           {"DejaVu Sans Mono Bold", "DejaVu Sans Mono Bold"},
                                           {"monospace", "Mono"}};
    for (size_t i = 0; i < COUNT(names); i++)
        expect_contains(glyph_at(make_layout(names[i][0], 16, 0, 0, "a"), 0, 0).font, names[i][1]);
    glow_layout *layout = make_layout("DejaVu Serif", 16, 0, 0, "a");
    set(layout, GLOW_WEIGHT, 700);
    cr_expect_str_eq(glyph_at(layout, 0, 0).font, "DejaVu Serif Bold");
    expect_refusal("DejaVu Snas", GLOW_ERROR_NOT_FOUND, "'DejaVu Sans'");
}

Test(files, what_is_no_font_is_refused_with_the_cause)
{
    expect_refusal(NULL, GLOW_ERROR_ARGUMENT, "rom:FACE");
    expect_refusal("rom:6x9", GLOW_ERROR_ARGUMENT, "8x16-bold");
    expect_refusal("absent.ttf", GLOW_ERROR_NOT_FOUND, "absent.ttf");
    expect_refusal(scratch_path("."), GLOW_ERROR_FORMAT, "not a regular file");
    expect_refusal(scratch_file("page.ttf", "<html>Not found</html>", 22), GLOW_ERROR_FORMAT, "TrueType");
    expect_refusal(format_text("%2000d", 1), GLOW_ERROR_LIMIT, "limit");
}

Test(files, a_truncated_font_is_an_error)
{
    const char *const fonts[] = {DEJAVU, NOTO("NotoSansThai"), INTER, TERMINUS};
    for (size_t i = 0; i < COUNT(fonts); i++) {
        size_t size;
        const char *whole = read_whole_file(fonts[i], &size);
        const size_t lengths[] = {0, 11, 200, size / 3, size - size / 10, size - 8};
        for (size_t j = 0; j < COUNT(lengths); j++)
            expect_refusal(scratch_file("cut.ttf", whole, lengths[j]), GLOW_ERROR_FORMAT, "cut.ttf");
    }
}

/* Fonts carry no checksum that FreeType checks, so some damage passes for design. */
Test(files, a_corrupt_font_draws_or_is_an_error)
{
    size_t size;
    const char *whole = read_whole_file(NOTO("NotoSansHebrew"), &size);
    uint64_t seed = 9;
    int refused = 0, failed_later = 0;
    for (int round = 0; round < 150; round++) {
        static char bytes[200000];
        cr_assert_leq(size, sizeof bytes);
        memcpy(bytes, whole, size);
        for (int i = 0; i < 4 * round; i++)
            bytes[random_next(&seed) % size] = (char)random_next(&seed);
        glow_fonts *fonts = glow_fonts_create(NULL, NULL);
        glow_surface *surface = make_surface(64, 32, round % 2 ? GLOW_FORMAT_MONO : GLOW_FORMAT_GRAY);
        glow_layout *layout = glow_layout_create(fonts, surface, NULL);
        set_text(layout, "שָׁלוֹם עליכם");
        glow_status status = glow_fonts_add(fonts, scratch_file("corrupt.ttf", bytes, size), &last_error);
        refused += status != GLOW_OK;
        /* A second font, so that what the first has lost does not load the system's. */
        if (!status && !glow_fonts_add(fonts, DEJAVU, NULL)) {
            status = glow_layout_draw(layout, surface, 0, 0, &last_error);
            failed_later += status != GLOW_OK;
        }
        cr_expect(status == GLOW_OK || status == GLOW_ERROR_FORMAT, "round %d: %s", round,
                  last_error.message);
        glow_layout_destroy(layout);
        glow_fonts_destroy(fonts);
    }
    cr_expect(refused > 0 && failed_later > 0, "%d and %d", refused, failed_later);
}

Test(files, a_system_with_no_fonts_draws_boxes)
{
    static const char settings[] = "<fontconfig><cachedir>/nonexistent</cachedir></fontconfig>";
    setenv("FONTCONFIG_FILE", scratch_file("fonts.conf", settings, sizeof settings - 1), 1);
    glow_fonts *fonts = glow_fonts_create(NULL, NULL);
    glow_layout *layout = make_layout_on(fonts, 16, 0, 0, "ab");
    cr_expect_eq(measure(layout).missing_count, 2);
    cr_expect_gt(ink_of(picture_of(layout)).total, 0);
    set_text(layout, "");
    cr_expect(measure(layout).missing_count == 0 && measure(layout).width == 0);
    release_fixtures();
    glow_fonts_destroy(fonts);
}

Test(files, a_variation_selector_chooses_between_text_and_emoji)
{
    glow_fonts *fonts = make_fonts(DEJAVU);
    REQUIRE_OK(glow_fonts_add(fonts, test_font("NotoColorEmoji.ttf"), &last_error));
    glow_layout *layout = make_layout_on(fonts, 16, 0, 0, "☂☂\uFE0E☂\uFE0F");
    cr_assert_eq(line_at(layout, 0).glyph_count, 3);
    expect_contains(glyph_at(layout, 0, 0).font, "DejaVu");
    expect_contains(glyph_at(layout, 0, 1).font, "DejaVu");
    expect_contains(glyph_at(layout, 0, 2).font, "Emoji");
}
