/* What a <text> makes of its file's white space, of tall scripts and of new fonts. */
#include "tests/screen/fixture.h"
#include "tests/support/fonts.h"

TestSuite(text, FIXTURE);

Test(text, white_space_and_comments_that_lay_the_file_out_make_no_line)
{
    static const char *const cases[][2] = {
        {" \n  Hi\n", "Hi"},
        {"\t\n  Hi\n", "Hi"},
        {"<!-- greeting -->\n  Hi\n", "Hi"},
        {" <!-- greeting --> \n  <b>Hi</b>\n", "Hi"},
        {"\n  <!-- greeting -->\n  Hi\n  <!-- name -->\n  Ann\n  <!-- end -->\n", "Hi\nAnn"},
        {"\n  <!-- greeting --> Hi <!-- name -->\n  Ann\n", "Hi \nAnn"},
        {" \n\n  Hi", "\nHi"},
        {"&#32;\n  Hi", " \nHi"},
        {" ", " "},
        {" <b>Hi</b>", " Hi"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        parse(format_text(SCREEN("<text>%s</text>"), cases[i][0]));
        cr_expect_str_eq(list_texts(), cases[i][1], "'%s' gives '%s'", cases[i][0], list_texts());
    }
}

Test(text, a_font_that_is_added_later_is_used)
{
    glow_fonts_destroy(fonts);
    fonts = glow_fonts_create(NULL, NULL);
    parse(SCREEN("<text id='a' width='fit' size='10'>iiii</text><rule/>"));
    cr_assert_neq(find_box("a")->width, 4 * 6);
    cr_assert(!glow_fonts_add(fonts, test_font("DejaVuSansMono.ttf"), NULL));
    cr_assert_eq(glow_screen_get_next_change(screen), 0);
    draw();
    cr_assert_eq(find_box("a")->width, 4 * 6); /* Its letters are 0.602 em wide. */
}

Test(text, a_fitted_width_does_not_depend_on_the_text_before)
{
    static const char *const texts[] = {"12", "12 ", "12\u3000", "12 \n1", "1", "1\t2", "123"};
    const size_t count = sizeof texts / sizeof *texts;
    for (size_t i = 0; i < count * count; i++) {
        int widths[2];
        for (int warm = 0; warm < 2; warm++) {
            parse(SCREEN("<text id='a' width='fit' height='40'>{t}</text>"));
            set("t", warm ? texts[i / count] : NULL);
            set("t", texts[i % count]);
            widths[warm] = find_box("a")->width;
        }
        cr_expect_eq(widths[0], widths[1], "'%s' after '%s'", texts[i % count], texts[i / count]);
    }
}

Test(text, every_text_property_is_an_attribute)
{
    parse(SCREEN("<row><text height='20'>x</text></row>"));
    const char *plain = read_pixels(0, 2, 10, 12);
    parse(SCREEN("<row rise='2' tabular-digits='true' language='de'><text height='20'>x</text></row>"));
    cr_assert_str_eq(read_pixels(0, 0, 10, 12), plain);

    const glow_property_info *info;
    for (size_t i = 0; (info = glow_property_get_info(i)); i++)
        parse(format_text(SCREEN("<text %s='{unset}'>x</text>"), info->name));
}

/* The lit pixels of a rectangle, without the dark rows above and below them. */
static const char *read_ink(int top, int height)
{
    while (height > 1 && strspn(read_pixels(0, top, 100, 1), ".") == 100)
        top++, height--;
    while (height > 1 && strspn(read_pixels(0, top + height - 1, 100, 1), ".") == 100)
        height--;
    return read_pixels(0, top, 100, height);
}

/* The same word with all the room that it wants, at the size asked for or a smaller one. */
static bool is_whole_word(const char *ink, const char *word)
{
    for (int size = 12; size >= 6; size--) {
        parse(format_text(SCREEN("<text size='%d' height='fill'>%s</text>"), size, word));
        if (strcmp(read_ink(0, 40), ink) == 0)
            return true;
    }
    return false;
}

Test(text, everyday_words_keep_all_their_ink_and_move_no_row)
{
    static const char *const files[] = {"NotoSansThai-Regular.ttf", "NotoSansDevanagari-Regular.ttf",
                                        "NotoSansKhmer-Regular.ttf", "NotoSansMyanmar-Regular.ttf"};
    static const char *const words[] = {"ที่สุด", "ผู้ใหญ่", "Ẫm gặp", "हिंदू कृष्ण", "ខ្ញុំស្រឡាញ់", "ကျွန်ုပ်တို့", "إلى أين"};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++)
        cr_assert(!glow_fonts_add(fonts, test_font(files[i]), NULL));
    for (size_t i = 0; i < 2 * sizeof words / sizeof *words; i++) {
        resize(100, 40, i % 2 ? GLOW_FORMAT_MONO : GLOW_FORMAT_GRAY);
        parse(SCREEN("<text>{t}</text><rule id='r'/>"));
        const char *boxes = list_boxes();
        set("t", words[i / 2]);
        cr_assert_str_eq(list_boxes(), boxes);
        cr_expect_null(glow_screen_take_warning(screen), "%s", words[i / 2]);
        cr_expect(is_whole_word(read_ink(0, find_box("r")->y), words[i / 2]), "%s", words[i / 2]);
    }
}

Test(text, ink_that_is_cut_all_the_same_is_reported_once)
{
    parse(SCREEN("\n<text height='9'>{t}</text><rule/>"));
    set("t", "123");
    cr_assert_null(glow_screen_take_warning(screen));
    set("t", "Happy");
    expect_one_warning("screen:2: the text is cut at its top or bottom: its box is 9 pixels high");
    set("t", "Happy days");
    cr_assert_null(glow_screen_take_warning(screen));
}
