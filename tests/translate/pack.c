/* glowtext pack, show --pack and check --pack. The pixels to expect are those of `show` with fonts. */
#include "tests/support/command.h"
#include "tests/support/fonts.h"

#include <stdlib.h>

#define FONTS "--font", test_font("DejaVuSans.ttf"), "--font", test_font("NotoSansDevanagari-Regular.ttf")
#define GRAY "--panel=nhd-3.12-25664ucb2"
#define MONO "--panel=ssd1306"
#define ASCII "--range=U+0020-U+007E"
#define CATALOGS (EXAMPLES "/de.po"), (EXAMPLES "/hi.po"), (EXAMPLES "/uk.po")

#define make_pack(...) \
    expect_success(run_glowtext("pack", FONTS, "--size=12", "--output", scratch_path("ui.pack"), __VA_ARGS__))
#define show_pack(...) \
    run_glowtext("show", "--pack", scratch_path("ui.pack"), "--output", scratch_path("pack.pgm"), __VA_ARGS__)
#define show_fonts(...) \
    run_glowtext("show", FONTS, "--size=12", "--output", scratch_path("fonts.pgm"), __VA_ARGS__)
#define check_pack(...) run_glowtext("check", "--pack", scratch_path("ui.pack"), __VA_ARGS__)

static bool are_equal(const char *name, const char *other_name)
{
    size_t size, other_size;
    const char *bytes = read_whole_file(scratch_path(name), &size);
    const char *other = read_whole_file(scratch_path(other_name), &other_size);
    return bytes && other && size == other_size && memcmp(bytes, other, size) == 0;
}

static void expect_same_at(int line, command_result packed, command_result direct)
{
    expect_success(packed);
    expect_success(direct);
    cr_expect(are_equal("pack.pgm", "fonts.pgm"), "the pictures of line %d differ", line);
}

#define expect_same(...) expect_same_at(__LINE__, __VA_ARGS__)
#define expect_same_with(...) expect_same(show_pack(__VA_ARGS__), show_fonts(__VA_ARGS__))

/* Later commands find no font by name, and no fallback. */
static void hide_fonts(void)
{
    static const char empty[] = "<fontconfig></fontconfig>";
    setenv("FONTCONFIG_FILE", scratch_file("fonts.conf", empty, strlen(empty)), 1);
}

Test(pack, says_what_takes_the_room_and_gives_the_same_bytes_again)
{
    const char *table = make_pack(MONO, ASCII);
    size_t size;
    cr_assert_not_null(read_whole_file(scratch_path("ui.pack"), &size));
    expect_contains(table, format_text("ui.pack: %zu bytes, mono; styles: 12; translations: none\n", size));
    expect_contains(table, " glyphs\n");
    expect_contains(table, "licences of its fonts: DejaVu Sans");

    const char *json =
        make_pack(MONO, "--range=20-40, u+41,U+0042-7E", "--json", "--output", scratch_path("again"));
    cr_expect(are_equal("ui.pack", "again"));
    cr_expect_str_eq(
        expect_success(run_program("jq", "[.parts[].bytes] | add", scratch_file("out", json, strlen(json)))),
        format_text("%zu\n", size));
}

Test(pack, refuses_bad_input_and_writes_nothing)
{
    const char *output = format_text("--output=%s", scratch_path("ui.pack"));
    expect_failure(run_glowtext("pack", ASCII), 2, "name the file to write");
    expect_failure(run_glowtext("pack", output), 2, "say what to pack");
    expect_failure(run_glowtext("pack", output, "--range=U+7E-U+20"), 2, "--range cannot be");
    expect_failure(run_glowtext("pack", output, "--range=U+110000"), 2, "--range cannot be");
    expect_failure(run_glowtext("pack", output, ASCII, "--underline"), 2, "underline");
    expect_failure(run_glowtext("pack", output, scratch_file("de.po", "\nmsgid", 6)), 1, "de.po:2: ");
    expect_failure(run_glowtext("pack", output, "--words", scratch_path("absent")), 1, "absent");
    cr_expect_null(read_whole_file(scratch_path("ui.pack"), NULL));
}

Test(show_pack, draws_messages_with_no_fonts)
{
    make_pack(MONO, CATALOGS);
    expect_same(show_pack(MONO, "--lang=hi", "--message=%d file", "--count=3", "--arg=3"),
                show_fonts(MONO, "--lang=hi", "3 फ़ाइलें"));
    expect_same(show_pack(MONO, "--lang=uk_UA", "--message=%d file", "--count=25"),
                show_fonts(MONO, "--lang=uk", "25 файлів"));
    command_result direct = show_fonts(MONO, "--lang=de", "Zum Ausschalten die Taste halten");
    hide_fonts();
    command_result packed = show_pack(MONO, "--lang=de", "--message=Hold the button to turn off");
    expect_same(packed, direct);
    cr_expect_str_empty(packed.err);
}

Test(show_pack, falls_back_to_the_source_language)
{
    static const char po[] =
        "msgctxt \"door\"\nmsgid \"Open\"\nmsgstr \"Offen\"\nmsgid \"Open\"\nmsgstr \"\"\n";
    make_pack(MONO, scratch_file("de.po", po, strlen(po)), (EXAMPLES "/uk.po"));
    expect_same(show_pack(MONO, "--lang=de", "--message=Open", "--context=door"), show_fonts(MONO, "Offen"));
    expect_same(show_pack(MONO, "--lang=de", "--message=Open"), show_fonts(MONO, "Open"));
    command_result packed = show_pack(MONO, "--lang=fr", "--message=%d file", "--count=2");
    expect_same(packed, show_fonts(MONO, "2 files"));
    expect_contains(packed.err, "no language 'fr'");
    packed = show_pack(MONO, "--lang=de", "--message=%s at %d%%", "--arg=Fan", "--count=7");
    expect_same(packed, show_fonts(MONO, "Fan at 7%"));
    expect_contains(packed.err, "has no message");
}

Test(show_pack, obeys_show_s_other_options)
{
    const char *text = "A WAVE of text, too long for one line of this panel, or even for two of them";
    make_pack(GRAY, ASCII, "--size=20", "--weight=400", "--weight=700");
    expect_same_with(GRAY, "--align=center", "--valign=bottom", "--level=7", "--line-spacing=3", text);
    expect_same_with(GRAY, "--size=20", "--bold", "--rotate=90", "--invert", text);
    expect_same_with(GRAY, "--text-x=30", "--text-y=9", "--height=20", "--overflow=clip", "--direction=rtl",
                     text);
    expect_same_with(GRAY, "--overflow=marquee", "--marquee-speed=50", "--marquee-time=2345", text);
    expect_same(show_pack(GRAY, "--style=20", "--no-wrap", text),
                show_fonts(GRAY, "--size=20", "--no-wrap", text));
    if (HAVE_PNG) {
        expect_success(run_glowtext("pattern", GRAY, "--output", scratch_path("logo.png")));
        expect_same_with(GRAY, "--logo", scratch_path("logo.png"), "--level=3", text);
    }
    const char *lines = scratch_file("lines", "one\ntwo\n", 8);
    expect_same_with(GRAY, "--follow", "--file", lines);
}

Test(show_pack, reports_what_it_lacks)
{
    make_pack(MONO, ASCII);
    command_result result = show_pack(MONO, "--json", "Größe ö");
    expect_contains(expect_success(result), "\"missing_count\": 3");
    expect_contains(result.err, "drawn as a box: U+00F6 U+00DF;");
}

Test(show_pack, refuses_what_a_pack_cannot_do)
{
    make_pack(MONO, ASCII);
    expect_failure(show_pack("--font=serif", "a"), 2, "--font is fixed when a pack is made");
    expect_failure(show_pack("--underline", "a"), 2, "--underline does not work with --pack");
    expect_failure(show_pack("--overflow=shrink", "a"), 2, "shrink does not work with --pack");
    expect_failure(show_pack("--size=13", "a"), 2, "has no style of that size");
    expect_failure(show_pack("--message=a", "b"), 2, "either TEXT or --message");
    expect_failure(show_pack("--message=a", "--count=-1"), 2, "--count cannot be");
    expect_failure(run_glowtext("show", "--message=a"), 2, "--message needs --pack");

    size_t size;
    const char *bytes = read_whole_file(scratch_path("ui.pack"), &size);
    scratch_file("ui.pack", bytes, size - 1);
    expect_failure(show_pack("a"), 1, "is damaged or cut short");
}

Test(check_pack, finds_what_the_check_with_fonts_does)
{
    make_pack(MONO, CATALOGS);
    command_result direct = run_glowtext("check", MONO, FONTS, "--size=12", "--lines=2", "--json", CATALOGS);
    hide_fonts();
    command_result packed =
        check_pack(MONO, "--lines=2", "--json", "--sheet", scratch_path("sheet.pgm"), CATALOGS);
    cr_expect_eq(packed.status, 1);
    expect_contains(packed.out, "too wide");
    cr_expect_str_eq(packed.out, direct.out);
    cr_expect_str_empty(packed.err);
    cr_expect_not_null(read_whole_file(scratch_path("sheet.pgm"), NULL));
}

Test(check_pack, measures_other_catalogs_as_unseen_text)
{
    static const char po[] =
        "msgid \"a\"\nmsgstr \"Größe\"\n#, font-size:20, max-size:40\nmsgid \"b\"\nmsgstr \"Akku\"\n";
    make_pack(MONO, ASCII, "--size=20");
    command_result result = check_pack(MONO, scratch_file("de.po", po, strlen(po)));
    expect_failure(result, 1, "the pack does not hold 2 of the translations");
    expect_contains(result.out, "de.po:2: the pack lacks U+00F6 (ö), U+00DF (ß)");
    expect_contains(result.out, "de.po:5: ");
}
