/* What Pango's tags and attributes do to the picture. */
#include "tests/support/command.h"
#include "tests/text/fixture.h"

TestSuite(markup, .fini = release_fixtures);

static glow_layout *marked_up(glow_fonts *fonts, const char *markup)
{
    glow_layout *layout = make_layout_on(fonts, 20, 0, 0, "");
    set_markup(layout, markup);
    return layout;
}

Test(markup, each_attribute_sets_its_property)
{
    static const struct {
        const char *attributes;
        glow_property property;
        int value;
    } pairs[] = {
        {"color='red'", GLOW_LEVEL, 4}, /* Pillow's convert("L") makes it 76. */
        {"color='#F00'", GLOW_LEVEL, 4},
        {"color='#FFFFFF88'", GLOW_LEVEL, 8},
        {"alpha='20%'", GLOW_LEVEL, 3},
        {"size='large'", GLOW_SIZE, 24},
        {"size='xx-small'", GLOW_SIZE, 12},
        {"size='30' font='9'", GLOW_SIZE, 30},
        {"size='200%' font='15'", GLOW_SIZE, 30},
        {"font='Extra-Bold'", GLOW_WEIGHT, 800},
        {"weight='5000'", GLOW_WEIGHT, 1000},
        {"underline='double'", GLOW_UNDERLINE, 1},
        {"strikethrough='yes'", GLOW_STRIKETHROUGH, 1},
        {"rise='3072'", GLOW_RISE, 3},
        {"baseline-shift='-2pt'", GLOW_RISE, -2},
    };
    glow_fonts *fonts = make_fonts(DEJAVU);
    glow_surface *plain = picture_of(marked_up(fonts, "a1fc"));
    for (size_t i = 0; i < COUNT(pairs); i++) {
        glow_layout *layout = make_layout_on(fonts, 20, 0, 0, "a1fc");
        REQUIRE_OK(glow_layout_set_range(layout, 1, 3, pairs[i].property, pairs[i].value, &last_error));
        glow_surface *drawn =
            picture_of(marked_up(fonts, format_text("a<span %s>1f</span>c", pairs[i].attributes)));
        cr_expect(same_pixels(drawn, picture_of(layout)), "%s", pairs[i].attributes);
        cr_expect_not(same_pixels(drawn, plain), "%s", pairs[i].attributes);
    }
}

Test(markup, what_a_panel_cannot_show_changes_nothing)
{
    glow_fonts *fonts = make_fonts(DEJAVU);
    const char *ignored =
        "<span stretch='expanded' underline_color='red' overline='single' overline_color='red' show='spaces' "
        "strikethrough_color='red' line_height='2' fallback='no' allow_breaks='no' insert_hyphens='no' "
        "gravity='east' gravity_hint='line' segment='word' lang='not a language' font_features='no such'>a "
        "b</span><!-- c -->";
    cr_expect(same_pixels(picture_of(marked_up(fonts, ignored)), picture_of(marked_up(fonts, "a b"))));
}

Test(markup, text_inside_a_lit_background_stays_dark)
{
    glow_fonts *fonts = make_fonts(DEJAVU);
    const char *nested = "<span background='#FFF8'>a<span color='black' alpha='50%'>b</span></span>";
    cr_expect(same_pixels(picture_of(marked_up(fonts, nested)),
                          picture_of(marked_up(fonts, "<span inverse='true' level='8'>ab</span>"))));
}

Test(markup, subscripts_and_superscripts_follow_the_size)
{
    glow_layout *layout = marked_up(make_fonts(DEJAVU), "2<sup>2<sup>2</sup></sup><sub>2</sub>");
    for (int size = 18; size <= 36; size *= 2) {
        set(layout, GLOW_SIZE, size);
        glow_glyph plain = glyph_at(layout, 0, 0), above = glyph_at(layout, 0, 1);
        cr_expect_eq(plain.y - above.y, size / 3);
        cr_expect_eq(plain.y - glyph_at(layout, 0, 2).y, size / 3 + size * 5 / 18);
        cr_expect_eq(glyph_at(layout, 0, 3).y - plain.y, size / 6);
        cr_expect_lt(above.advance, plain.advance);
    }
}

/* The results are those of Unicode's SpecialCasing.txt. */
Test(markup, text_transform_changes_the_text)
{
    static const char *const pairs[][2] = {
        {"<span text_transform='uppercase'>stra<b>ß</b>e ŉ</span>e", "STRASSE ʼNe"},
        {"<span lang='tr_TR.UTF-8' text_transform='uppercase'>iki</span>", "İKİ"},
        {"<span text_transform='lowercase'>ΟΔΟΣ <span text_transform='none'>A</span></span>", "οδος A"},
        {"<span text_transform='capitalize'>it's ǆ o<b>k</b> iPod</span>", "It's ǅ Ok IPod"},
    };
    glow_fonts *fonts = make_fonts(DEJAVU);
    for (size_t i = 0; i < COUNT(pairs); i++)
        cr_expect_str_eq(glow_layout_get_text(marked_up(fonts, pairs[i][0]), NULL), pairs[i][1]);
}

Test(markup, an_absent_family_is_passed_over_and_an_absent_file_is_an_error)
{
    NEEDS_FONTCONFIG();
    glow_fonts *fonts = make_fonts(DEJAVU);
    cr_expect_str_eq(glyph_at(marked_up(fonts, "<span face='No Such'>a</span>"), 0, 0).font,
                     "DejaVu Sans Book");
    glow_layout *layout = marked_up(fonts, "<span font='No Such, DejaVu Serif, Bold 9 @wght=200'>a</span>");
    cr_expect_str_eq(glyph_at(layout, 0, 0).font, "DejaVu Serif Bold");
    cr_expect_eq(
        glow_layout_set_markup(layout, "<span face='absent.ttf'>a</span>", GLOW_NUL_TERMINATED, NULL),
        GLOW_ERROR_NOT_FOUND);
}

Test(markup, a_wrong_value_is_named_even_where_it_would_be_ignored)
{
    static const char *const faults[][2] = {
        {"<span gravity='moon'>", "'moon' is not valid here: use a number, south"},
        {"<span color='rot'>", "a name such as red"},
        {"<span alpha='101%'>", "a percentage"},
        {"<span show='spaces|all'>", "'all' is not valid"},
        {"<span rise='sky'>", "a length such as 2px"},
        {"a<!-- b", "column 2 (offset 1): this is never closed by '-->'"},
    };
    glow_layout *layout = make_layout("rom", 16, 0, 0, "");
    for (size_t i = 0; i < COUNT(faults); i++) {
        cr_expect_eq(glow_layout_set_markup(layout, faults[i][0], GLOW_NUL_TERMINATED, &last_error),
                     GLOW_ERROR_FORMAT);
        expect_contains(last_error.message, faults[i][1]);
    }
}
