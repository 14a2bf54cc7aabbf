/* Reading screen files: mistakes, limits, encodings and reloading. */
#include "tests/screen/fixture.h"
#include "tests/support/fonts.h"

#include <stdio.h>
#include <unistr.h>

TestSuite(files, FIXTURE);

static void expect_refusal(const char *file, glow_status status, const char *message)
{
    glow_error error;
    cr_assert_null(glow_screen_parse(fonts, file, GLOW_NUL_TERMINATED, &error), "%.200s", file);
    cr_expect(strstr(error.message, message), "'%s' lacks '%s'", error.message, message);
    cr_expect_eq(error.status, status, "%s", error.message);
}

Test(files, a_mistake_gives_its_line_its_cause_and_the_nearest_name)
{
    static const char *const cases[][2] = {
        {"", "screen:1: bad XML"},
        {"<html/>", "must start with <screen version=\"1\">"},
        {"<screen/>", "needs version=\"1\""},
        {"<screen glow='1' version='2'/>", "of version '2'"},
        {SCREEN("\n\n<colum/>"), "screen:3: there is no element <colum>; did you mean <column>?"},
        {SCREEN("\n<text overflw='clip'/>"),
         "screen:2: <text> has no attribute 'overflw'; did you mean 'overflow'?"},
        {SCREEN("<rule src='a'/>"), "it takes id, width, height"},
        {SCREEN("<text align='middle'/>"), "use start, center, end, left or right"},
        {SCREEN("<text level='16'/>"), "from 0 to 15"},
        {SCREEN("<text bold='yes'/>"), "true or false"},
        {SCREEN("<text width='101%'/>"), "fit or fill"},
        {SCREEN("<text padding='1 2 3 4 5'/>"), "one to four numbers"},
        {SCREEN("<text tabs='x'/>"), "screen:1: "},
        {SCREEN("<page seconds='0'/>"), "from 0.001"},
        {SCREEN("<bar/>"), "needs value="},
        {SCREEN("<bar value='volume'/>"), "in braces"},
        {SCREEN("<text when='{a}'/>"), "screen:1: "},
        {SCREEN("\n<text when='a < 5'/>"),
         "screen:2: bad XML at column 15: not well-formed (invalid token); write a '<'"},
        {SCREEN("<text>{if(a <= 5, 1, 2)}</text>"), "that starts no tag as &lt;"},
        {SCREEN("<text>\n\n{a}&#10;\n<!-- note -->\n {rond(a)}\nend</text>"), "screen:5: in 'rond(a)'"},
        {SCREEN("<text level='{a'/>"), "no closing brace"},
        {SCREEN("<text transition='roll'/>"), "use none, roll-up, roll-down, slide or fade"},
        {SCREEN("<text limit='3'/>"), "limit is for a list: add each="},
        {SCREEN("<text each='a' limt='3'/>"), "did you mean 'limit'?"},
        {SCREEN("<text ris='3'/>"), "did you mean 'rise'?"},
        {SCREEN("<bar value='1' size='3'/>"), "<bar> has no attribute 'size'"},
        {SCREEN("<pages><text/></pages>"), "<text> cannot be inside <pages>: put it in a <page>"},
        {SCREEN("<text each='a'/><page/>"), "<page> cannot be beside <text>"},
        {"<screen version='1' each='a'/>", "<screen> has no attribute 'each'"},
        {SCREEN("<text>\n{a</text>"), "no closing brace"},
        {SCREEN("<text>{a:duraton}</text>"), "'duration'"},
        {SCREEN("<text>{now:%Q}</text>"), "unknown conversion"},
        {SCREEN("<text>a\n<blink>b</blink></text>"), "screen:2: "},
        {SCREEN("<text><span size='{a}'>b</span></text>"), "'{a}' is not valid here"},
        {SCREEN("<text>R&B</text>"), "write & as &amp;"},
        {SCREEN("<text>&nbsp;</text>"), "&#160;"},
        {SCREEN("Hello"), "'Hello' must be inside <text>"},
        {SCREEN("<text><bar value='1'/></text>"), "<bar> cannot be inside <text>"},
        {SCREEN("<row><page/></row>"), "<page> cannot be inside <row>"},
        {SCREEN("<page/><text/>"), "cannot be beside <page>"},
        {SCREEN("\n<row>\n"), "screen:3: expected </row>, to close the one on line 2"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        expect_refusal(cases[i][0], GLOW_ERROR_FORMAT, cases[i][1]);
    expect_refusal(SCREEN("\n<row font='./absent.ttf'/>"), GLOW_ERROR_NOT_FOUND, "screen:2: ");
}

Test(files, entities_are_refused)
{
    expect_refusal(format_text("<!DOCTYPE screen [<!ENTITY e SYSTEM '%s'>]>" SCREEN("<text>&e;</text>"),
                               scratch_file("other", "text", 4)),
                   GLOW_ERROR_FORMAT, "DOCTYPE");
    expect_refusal("<!DOCTYPE screen [<!ENTITY e 'x'>]>" SCREEN("<text>&e;</text>"), GLOW_ERROR_FORMAT,
                   "DOCTYPE");
}

/* Each '#' in the part becomes the number of the copy. */
static const char *repeat(const char *part, int count)
{
    static char text[2 * GLOW_MAX_SCREEN_BYTES];
    char *end = text;
    for (int i = 0; i < count; i++)
        for (const char *next = part; *next; next++)
            end += *next == '#' ? sprintf(end, "%d", i) : (*end = *next, 1);
    return format_text("%.*s", (int)(end - text), text);
}

static void expect_limit(const char *start, const char *opening, const char *closing, const char *end,
                         int most, const char *message)
{
    parse(format_text(SCREEN("%s%s%s%s"), start, repeat(opening, most), repeat(closing, most), end));
    expect_refusal(
        format_text(SCREEN("%s%s%s%s"), start, repeat(opening, most + 1), repeat(closing, most + 1), end),
        GLOW_ERROR_LIMIT, message);
}

Test(files, each_limit_is_reached_and_not_passed)
{
    expect_limit("", "<row width='fit'>", "</row>", "", GLOW_MAX_SCREEN_DEPTH - 1, "limit of 16");
    expect_limit("", "<rule/>", "", "", GLOW_MAX_SCREEN_ELEMENTS - 1, "512 elements");
    expect_limit("<text>", "{n#}", "", "</text>", GLOW_MAX_SCREEN_NAMES, "1024 names");
    expect_limit("<text>", "<b>", "</b>", "</text>", GLOW_MAX_MARKUP_DEPTH, "limit of 32");
    expect_limit("", "<row each='a' limit='1'>", "</row>", "", GLOW_MAX_SCREEN_DEPTH - 1, "limit of 16");
    expect_limit("<row each='a' limit='129'>", "<rule/>", "", "</row>", 126, "limit of 16384 elements");
    parse(SCREEN("<rule each='a' limit='256'/>"));
    expect_refusal(SCREEN("<rule each='a' limit='257'/>"), GLOW_ERROR_LIMIT, "at most 256 items");
    expect_refusal(SCREEN("<row each='a'><row each='b'>\n<rule each='c'/></row></row>"), GLOW_ERROR_LIMIT,
                   "screen:2: with its lists full");
    expect_limit("", " ", "", "", GLOW_MAX_SCREEN_BYTES - (int)strlen(SCREEN("")), "262144 bytes");

    glow_error error;
    const char *large = repeat(" ", GLOW_MAX_SCREEN_BYTES + 1);
    cr_assert_null(glow_screen_load(fonts, scratch_file("large.xml", large, strlen(large)), &error));
    cr_assert_eq(error.status, GLOW_ERROR_LIMIT);
}

static void load_utf16(const char *file, bool is_big_endian)
{
    uint16_t units[512];
    uint8_t bytes[sizeof units];
    size_t count = sizeof units / sizeof *units;
    cr_assert_eq(u8_to_u16((const uint8_t *)file, strlen(file), units, &count), units);
    for (size_t i = 0; i < count; i++) {
        bytes[2 * i + is_big_endian] = (uint8_t)units[i];
        bytes[2 * i + !is_big_endian] = (uint8_t)(units[i] >> 8);
    }
    load(scratch_file("screen.xml", bytes, 2 * count));
}

#define SAVED_WITH(eol) \
    "<?xml version='1.0' encoding='UTF-8'?>" eol SCREEN( \
        eol "<text>" eol "  Zürich&#9;<b>Ċ</b>" eol "\t😀&#10;x" eol "</text>" eol "<rule" eol "/>") eol

Test(files, a_mark_utf16_and_crlf_draw_the_same)
{
    resize(100, 50, GLOW_FORMAT_GRAY);
    parse(SAVED_WITH("\n"));
    const char *expected = read_surface();
    cr_assert_str_eq(list_texts(), "Zürich\tĊ\n😀\nx");
    static const char *const files[] = {"\uFEFF" SAVED_WITH("\n"), "\uFEFF" SAVED_WITH("\r\n"),
                                        "\uFEFF" SAVED_WITH("\r")};
    for (size_t i = 0; i < 9; i++) {
        if (i < 3)
            parse(files[i]);
        else
            load_utf16(files[i % 3], i < 6);
        cr_expect_str_eq(read_surface(), expected, "form %d", (int)i);
    }
}

Test(files, the_first_font_that_is_there_is_inherited_and_may_lie_beside_the_file)
{
    size_t size;
    const char *font = read_whole_file(test_font("DejaVuSansMono.ttf"), &size);
    scratch_file("own.ttf", font, size);
    static const char file[] = SCREEN(
        "<row font='rom,./absent.ttf, own.ttf,serif' size='10'><text id='a' width='fit'>iiii</text></row>");
    load(scratch_file("screen.xml", file, strlen(file)));
    cr_assert_eq(find_box("a")->width, 4 * 6); /* Its letters are 0.602 em wide. */
}

Test(files, a_family_in_a_list_of_fonts_may_be_quoted)
{
    cr_assert(test_font("DejaVuSansMono.ttf"));
    glow_error error;
    glow_layout *layout = glow_layout_create(fonts, NULL, NULL);
    glow_status status = glow_layout_set_string(layout, GLOW_FONT, "DejaVu Sans Mono", &error);
    glow_layout_destroy(layout);
    if (status)
        cr_skip_test("%s", error.message);
    parse(SCREEN("<text id='a' width='fit' size='10' font=\"'DejaVu Sans Mono', serif\">iiii</text><rule/>"));
    cr_assert_eq(find_box("a")->width, 4 * 6);
}

static glow_status reload(const char *file, glow_error *error)
{
    scratch_file("screen.xml", file, strlen(file));
    glow_status status = glow_screen_reload(screen, error);
    draw();
    return status;
}

#define PAGES(text) \
    SCREEN("<page><graph value='{g}' width='3' height='1'/><text>" text \
           "</text></page><page on='a' seconds='1'/>")

Test(files, a_reload_keeps_values_and_histories_and_a_bad_one_changes_nothing)
{
    glow_error error;
    load(scratch_file("screen.xml", PAGES("{a}"), strlen(PAGES("{a}"))));
    set("g", "100");
    set("g", "0");
    set("a", "one");
    set("b", "two");
    draw_at(5000);
    const char *before = read_surface();
    cr_assert_eq(reload("<screen version='1'>\n<txt/>", &error), GLOW_ERROR_FORMAT);
    expect_contains(error.message, "screen.xml:2: ");
    cr_assert_str_eq(read_surface(), before);

    cr_assert_eq(reload(PAGES("{b} {a}"), &error), GLOW_OK);
    cr_assert_str_eq(list_texts(), "two one");
    cr_assert_str_eq(read_pixels(0, 0, 3, 1), ".f.");

    parse(SCREEN(""));
    cr_assert_eq(glow_screen_reload(screen, &error), GLOW_ERROR_ARGUMENT);
}
