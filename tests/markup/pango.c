/* Pango's own parser says what markup is valid, and what colour each name is. */
#include "lib/surface/color.h"
#include "tests/text/fixture.h"

#include <pango/pango.h>
#include <stdio.h>
#include <string.h>

TestSuite(markup_pango, .fini = release_fixtures);

/* Whether Pango takes it. If so, we must too, and find the same text in it. */
static bool expect_as_pango(glow_layout *layout, const char *markup, bool changes_case)
{
    char *text;
    if (!pango_parse_markup(markup, -1, 0, NULL, &text, NULL, NULL))
        return false;
    cr_expect_eq(glow_layout_set_markup(layout, markup, GLOW_NUL_TERMINATED, &last_error), GLOW_OK, "%s: %s",
                 markup, last_error.message);
    cr_expect(changes_case || strcmp(glow_layout_get_text(layout, NULL), text) == 0, "%s", markup);
    g_free(text);
    return true;
}

Test(markup_pango, every_attribute_takes_every_value_that_pango_does)
{
    char **names = g_strsplit("font font_desc face font_family size font_size style font_style weight "
                              "font_weight variant font_variant stretch font_stretch font_features "
                              "font-features font_scale foreground fgcolor color background bgcolor alpha "
                              "fgalpha background_alpha bgalpha underline underline_color overline "
                              "overline_color rise baseline_shift strikethrough strikethrough_color fallback "
                              "lang letter_spacing gravity gravity_hint show insert_hyphens allow_breaks "
                              "line_height text_transform segment",
                              " ", -1);
    char **values = g_strsplit(
        ";1;2; 3;+4;50;400;2048;-5000;12800;50%;12.5%;2.5pt;.5pt;-3pt;1.5;xx-small;x-small;small;medium;"
        "large;x-large;xx-large;smaller;larger;normal;Roman;oblique;ITALIC;thin;ultralight;extra-light;"
        "semilight;Demi-Light;book;regular;demibold;Semi-Bold;bold;extrabold;heavy;black;ultraheavy;"
        "extra-black;smallcaps;all-small-caps;petite-caps;all-petite-caps;unicase;title-caps;"
        "ultracondensed;semi-expanded;red;Light Slate Grey;#123;#1234;#112233;#11223344;#111222333;"
        "#111122223333;#1111222233334444;none;single;double;low;error;single-line;double-line;error-line;"
        "true;false;yes;no;t;f;y;n;south;east;north;west;natural;strong;line;spaces;"
        "spaces | line-breaks|ignorables;superscript;subscript;small-caps;lowercase;uppercase;capitalize;"
        "word;sentence;de;en_US;kern 0, dlig, lnum 1, -pnum;no such thing;Sans Semi-Bold 10;"
        "Absent, DejaVu Serif Condensed Italic 9px;Sans 12 @wdth=100,wght=200;weight=450",
        ";", -1);
    glow_layout *layout = make_layout(DEJAVU, 16, 0, 0, "");
    for (char **name = names; *name; name++) {
        int accepted = 0;
        bool is_font = g_str_has_prefix(*name, "fa") || strcmp(*name, "font_family") == 0 ||
                       strcmp(*name, "font_desc") == 0 || strcmp(*name, "font") == 0;
        for (char **value = values; *value; value++) {
            /* To Pango any value names a font. To us one with a dot names a file, and a size has limits. */
            if (is_font && strcmp(*name, "fallback") != 0 && !strchr(*value, ' '))
                continue;
            char markup[256];
            snprintf(markup, sizeof markup, "a<span %s='%s'>b</span>", *name, *value);
            accepted += expect_as_pango(layout, markup, strcmp(*name, "text_transform") == 0);
        }
        cr_expect_gt(accepted, 0, "%s", *name);
    }
    g_strfreev(names);
    g_strfreev(values);
}

Test(markup_pango, tags_comments_and_declarations_leave_the_same_text)
{
    static const char *const markups[] = {
        "<s>a<sub>b<sup>c</sup></sub></s><tt>d</tt>",
        "a<!-- <b> & -->b",
        "<?xml version='1.0'?>a",
        "a<![CDATA[<b>]]>c",
        "<!DOCTYPE markup>a",
        "<span\n\tcolor='red'\n/>a > b",
    };
    glow_layout *layout = make_layout(DEJAVU, 16, 0, 0, "");
    for (size_t i = 0; i < COUNT(markups); i++)
        cr_expect(expect_as_pango(layout, markups[i], false), "%s", markups[i]);
}

static int brightest_level(glow_layout *layout, glow_surface *surface, const char *color)
{
    char markup[128];
    snprintf(markup, sizeof markup, "<span color='%s'>\u2588</span>", color);
    if (glow_layout_set_markup(layout, markup, GLOW_NUL_TERMINATED, NULL))
        return -1;
    glow_surface_clear(surface);
    REQUIRE_OK(glow_layout_draw(layout, surface, 0, 0, &last_error));
    return glow_surface_get_level(surface, 4, 8);
}

static int expect_color(glow_layout *layout, glow_surface *surface, const char *name)
{
    PangoColor color;
    bool is_known = pango_color_parse(&color, name);
    int level =
        is_known ? glowi_level_of_gray(glowi_gray_of_color(color.red >> 8, color.green >> 8, color.blue >> 8))
                 : -1;
    cr_expect_eq(brightest_level(layout, surface, name), level, "%s", name);
    return is_known;
}

Test(markup_pango, each_colour_name_is_drawn_at_the_luma_of_pangos_colour)
{
    char *list;
    if (!g_file_get_contents("/usr/share/X11/rgb.txt", &list, NULL, NULL))
        cr_skip_test("needs X11's rgb.txt");
    glow_layout *layout = make_layout(DEJAVU, 16, 0, 0, "");
    glow_surface *surface = make_surface(16, 16, GLOW_FORMAT_GRAY);
    int known = 0;
    char name[64];
    for (const char *line = list; line; line = strchr(line + 1, '\n'))
        if (sscanf(line, "%*[0-9 \t\n]%63[^\n]", name) == 1)
            known += expect_color(layout, surface, name);
    g_free(list);
    static const char *const others[] = {"aqua",  "crimson", "fuchsia", "indigo",        "lime",
                                         "olive", "silver",  "teal",    "rebeccapurple", "red5",
                                         "red0",  "gray101", "teal1"};
    for (size_t i = 0; i < COUNT(others); i++)
        known += expect_color(layout, surface, others[i]);
    cr_expect_geq(known, 750);
}
