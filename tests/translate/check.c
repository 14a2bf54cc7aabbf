/* glowtext check. What fits is taken from `glowtext layout`, which lays text out as `show` does. */
#include "tests/support/command.h"
#include "tests/support/fonts.h"

#include <glowtext/surface.h>
#include <stdlib.h>

#define DEJAVU "--font", test_font("DejaVuSans.ttf"), "--size=12", "--panel=ssd1306"
#define check(...) run_glowtext("check", DEJAVU, __VA_ARGS__)

/* A catalog whose one msgstr is on line 3. */
static const char *entry(const char *flags, const char *id, const char *text)
{
    const char *po = format_text("#, %s\nmsgid \"%s\"\nmsgstr \"%s\"\n", flags, id, text);
    return scratch_file("de.po", po, strlen(po));
}

static int number_after(const char *text, const char *label)
{
    const char *found = strstr(text, label);
    cr_assert_not_null(found, "no %s in %s", label, text);
    return (int)strtol(found + strlen(label), NULL, 10);
}

static int width_with(const char *text, const char *option)
{
    return number_after(expect_success(run_glowtext("layout", DEJAVU, "--width=0", "--json", option, text)),
                        "{\"width\": ");
}

static int width_of(const char *text)
{
    return width_with(text, "--lang=de");
}

static void expect_fault(command_result result, const char *cause)
{
    cr_expect_eq(result.status, 1, "%s%s", result.out, result.err);
    expect_contains(result.out, cause);
}

Test(check, is_exact_to_the_pixel)
{
    const char *text = "Akku fast leer", *path = entry("", "a", text);
    int width = width_of(text);
    expect_contains(expect_success(check(path, "--lines=1", format_text("--width=%d", width))),
                    "Checked 1 translation: 0 failed");
    const char *cause = format_text("%s:3: 1 px too wide: it takes %d px, and the box has %d: \"%s\"\n", path,
                                    width, width - 1, text);
    expect_fault(check(path, "--lines=1", format_text("--width=%d", width - 1)), strstr(cause, "de.po"));
    expect_fault(check(path, "--no-wrap", format_text("--width=%d", width - 1)), strstr(cause, "de.po"));
}

Test(check, counts_lines_and_height)
{
    const char *path = entry("", "a", "eins\\nzwei\\ndrei\\n");
    expect_success(check(path, "--lines=3"));
    expect_success(check(scratch_file("a.json", "{\"a\": \"a\\n\\n \"}", 15), "--lines=1"));
    expect_fault(check(path, "--lines=2"), ":3: 1 line too long: it takes 3 lines, and the box has 2");
    int least = 40;
    while (strstr(
        run_glowtext("layout", DEJAVU, "--json", format_text("--height=%d", least), "eins\nzwei\ndrei\n").out,
        "\"overflows\": true"))
        least++;
    cr_assert_gt(least, 40);
    expect_success(check(path, format_text("--height=%d", least)));
    expect_fault(check(path, format_text("--height=%d", least - 1)), ":3: 1 px too tall");
}

Test(check, finds_a_word_that_must_be_broken)
{
    const char *word = "Geschwindigkeitsbegrenzung";
    int width = width_of(word);
    expect_fault(check(entry("", "a", format_text("Die %s", word))),
                 format_text("%d px too wide: a word of %d px is broken inside", width - 128, width));
    expect_success(check(entry("", "a",
                               "Geschwindigkeits\xC2\xAD"
                               "begrenzung")));
}

Test(check, allows_for_shrinking_and_marquees)
{
    const char *path = entry("", "a", "Geschwindigkeitsbegrenzung");
    expect_success(check(path, "--lines=1", "--overflow=shrink"));
    expect_success(check(path, "--lines=1", "--overflow=marquee"));
    expect_fault(check(path, "--lines=1", "--overflow=shrink", "--width=20"), "too wide");
    expect_fault(check(entry("", "a", "a\\nb"), "--lines=1", "--overflow=marquee"), "1 line too long");
}

Test(check, counts_only_the_fonts_that_are_named)
{
    const char *path = entry("", "a", "eins\\nzwei\\ndrei\\nvier\\nfünf\\nकम");
    expect_fault(check(path, "--height=0"), ":3: no font has U+0915 (क), U+092E (म): ");
    expect_fault(check(path), "no font has U+0915");
    expect_success(check(path, "--height=0", "--font", test_font("NotoSansDevanagari-Regular.ttf")));
}

Test(check, tells_what_the_font_ic_lacks)
{
    if (!HAVE_ROM_TOOLS)
        cr_skip_test("needs the simulator's font IC");
    expect_success(run_glowtext("check", "--font=rom", entry("", "a", "Größe Ελλάδα")));
    /* It has this letter, but not its joined forms. */
    expect_fault(run_glowtext("check", "--font=rom", entry("", "a", "ټول")), "no font has U+067C");
    const char *path = entry("", "a", "Fargʻona");
    expect_fault(run_glowtext("check", "--font=rom", path), "no font has U+02BB");
    expect_failure(run_glowtext("check", "--font=rom", "--panel=ssd1306", path), 1,
                   "needs a --panel that has");
}

/* The flags must make the text exactly this wide. */
static void expect_width(const char *flags, const char *id, const char *text, int width, const char *option)
{
    expect_fault(check(entry(format_text("%s, max-size:5", flags), id, text), option),
                 format_text("it takes %d px, and the box has 5", width));
}

Test(check, obeys_weblate_s_flags)
{
    const char *text = "Akku fast leer";
    expect_success(check(entry("max-size:60:2", "a", text), "--width=10", "--lines=1", "--height=10"));
    expect_fault(check(entry("max-size:60", "a", text), "--lines=2"), "the box has 60");
    expect_success(check(entry("max-length:4", "a", "Größ")));
    expect_fault(check(entry("max-length:4", "a", "Größe")),
                 "1 character too long: it has 5, and max-length is 4");
    expect_width("font-size:20", "a", text, width_with(text, "--size=20"), "--lines=9");
    expect_width("font-weight:bold", "a", text, width_with(text, "--bold"), "--lines=9");
    expect_width("font-spacing:2", "a", text, width_with(text, "--letter-spacing=2"), "--lines=9");
    expect_width("font-family:\"DejaVu Serif\"", "a", text,
                 width_with(format_text("<span font_family='DejaVu Serif'>%s</span>", text), "--markup"),
                 "--lines=9");
    expect_failure(check(entry("max-size:wide", "a", text)), 1, "de.po:3: the flag max-size takes a width");
    expect_failure(check(entry("font-family:Nonesuch", "a", text)), 1, "de.po:3: ");
}

Test(check, flags_end_with_their_entry)
{
    static const char po[] = "#, font-size:40, font-family:\"DejaVu Serif\", font-spacing:9, max-size:999:9\n"
                             "msgid \"a\"\nmsgstr \"a\"\nmsgid \"b\"\nmsgstr \"Akku fast leer\"\n";
    expect_fault(check(scratch_file("de.po", po, strlen(po)), "--lines=1", "--width=50"),
                 format_text("it takes %d px, and the box has 50", width_of("Akku fast leer")));
}

Test(check, fills_placeholders_from_the_flag_else_the_option_else_the_default)
{
    expect_width("c-format", "%s %d", "%2$d%% %1$s %3$02d %4$.1f", width_of("8888% WWWWWWWW 88 8888.8"),
                 "--lines=1");
    expect_width("replacements:%s:\"Jo, Bo\":NAME:x", "%s %d", "%s %d NAME", width_of("Jo, Bo 7 x"),
                 "--arg=7");
    expect_fault(check(entry("max-size:5", "%s %s %s", "%3$s %2$s %1$s"), "--arg=a", "--arg=b"), "\"b b a\"");
}

Test(check, reads_markup_but_not_in_arguments)
{
    expect_fault(check(entry("max-size:5", "%s", "<b>%s</b>"), "--markup", "--arg=<&"),
                 format_text("it takes %d px", width_with("<&", "--bold")));
    expect_failure(check(entry("", "a", "<b>a"), "--markup"), 1, "de.po:3: ");
}

Test(check, prints_json_and_goes_on_past_a_broken_file)
{
    static const char po[] =
        "msgctxt \"c\"\nmsgid \"\\\"%d\\033\"\nmsgid_plural \"b\"\nmsgstr[0] \"a\"\n"
        "msgstr[1] \"क Geschwindigkeitsbegrenzung\"\n"
        "#, fuzzy\nmsgid \"f\"\nmsgstr \"क\"\nmsgid \"e\"\nmsgstr \"\"\n#~ msgid \"o\"\n";
    command_result result = check(scratch_file("x.po", "msgid", 5), scratch_file("de.po", po, strlen(po)),
                                  scratch_file("fr.json", "{\"a\":\n\"क\"}", 12), "--json");
    expect_failure(result, 1, "x.po:1: expected a string");
    const char *query =
        "[.checked, .fuzzy, .empty, .obsolete, .broken_files, (.faults[] | [.file[-2:], .line, .id, "
        ".fault, (.message | test(\"px too wide|no font has\")), .form, .language])]";
    cr_expect_str_eq(
        expect_success(run_program("jq", "-c", query, scratch_file("out", result.out, result.out_size))),
        "[3,1,1,1,1,[\"po\",5,\"\\\"%d\\u001b\",\"overflow\",true,1,\"de\"],"
        "[\"po\",5,\"\\\"%d\\u001b\",\"missing\",true,1,\"de\"],"
        "[\"on\",2,\"a\",\"missing\",true,0,\"fr\"]]\n");
}

Test(check, goes_on_past_a_broken_entry)
{
    static const char po[] = "#, font-size:0\nmsgid \"a\"\nmsgstr \"a\"\nmsgid \"b\"\nmsgstr \"<b>\"\n"
                             "msgid \"c\"\nmsgstr \"क\"\n";
    command_result result = check(scratch_file("de.po", po, strlen(po)), "--markup");
    expect_fault(result, "de.po:7: no font has");
    expect_contains(result.out, "Broken, so not checked: 2 translations, 0 files");
    expect_contains(result.err, "de.po:3: the flag font-size");
    expect_contains(result.err, "de.po:5: ");
    expect_contains(check(entry("", "a", "")).err, "de.po has no translations to check");
}

Test(check, leaves_the_user_s_device_alone)
{
    setenv("GLOWTEXT_DEVICE", "spidev:/absent", 1);
    expect_success(check(entry("", "a", "b")));
    expect_failure(run_glowtext("check"), 2, "name the catalogs");
}

typedef struct picture {
    int width, height;
    const char *pixels;
} picture;

static picture read_pgm(const char *path)
{
    size_t size;
    const char *bytes = read_whole_file(path, &size);
    cr_assert_not_null(bytes);
    char *end;
    picture result = {.width = (int)strtol(bytes + 2, &end, 10)};
    result.height = (int)strtol(end, NULL, 10);
    result.pixels = bytes + size - (size_t)result.width * (size_t)result.height;
    return result;
}

/* The level of the frame two pixels to the left of `part` in the sheet, or -1 if the sheet does not hold it.
 */
static int find_frame(picture sheet, picture part)
{
    for (int top = 0; top + part.height <= sheet.height; top++) {
        for (int left = 2; left + part.width <= sheet.width; left++) {
            const char *corner = sheet.pixels + (ptrdiff_t)top * sheet.width + left;
            ptrdiff_t row = 0;
            while (row < part.height && memcmp(corner + row * sheet.width, part.pixels + row * part.width,
                                               (size_t)part.width) == 0)
                row++;
            if (row == part.height)
                return (unsigned char)corner[-2] / 17;
        }
    }
    return -1;
}

Test(check, draws_each_message_as_show_does_and_marks_the_faulty)
{
    static const char *const texts[] = {"Akku fast leer", "Geschwindigkeitsbegrenzung"};
    const char *json = format_text("{\"a\": \"%s\", \"b\": \"%s\"}", texts[0], texts[1]);
    cr_expect_eq(
        check(scratch_file("de.json", json, strlen(json)), "--sheet", scratch_path("sheet.pgm")).status, 1);
    for (int i = 0; i < 2; i++) {
        expect_success(run_glowtext("show", DEJAVU, "--output", scratch_path("one.pgm"), texts[i]));
        int frame = find_frame(read_pgm(scratch_path("sheet.pgm")), read_pgm(scratch_path("one.pgm")));
        cr_expect_geq(frame, 0);
        cr_expect_eq(frame == GLOW_LEVEL_MAX, i == 1);
    }
    expect_failure(check(entry("", "a", "b"), "--sheet", scratch_path("absent/sheet.pgm")), 1, "absent");
}
