/* The command line itself: usage errors, help, completion, and text that must stay text. */
#include "tests/tools/picture.h"
#include "tools/cli.h"

#include <stdlib.h>

Test(options, wrong_usage_names_the_valid_choices)
{
    static const struct {
        const char *words[4];
        const char *message;
    } cases[] = {
        {{NULL}, "Commands:"},
        {{"print"}, "unknown command 'print'; the commands are show, "},
        {{"shwo"}, "unknown command 'shwo'; did you mean show?"},
        {{"show", "--folow"}, "unknown option '--folow'; did you mean --follow?"},
        {{"show", "-size=8"}, "did you mean --size?"},
        {{"show", "--Line_Spacing"}, "did you mean --line-spacing?"},
        {{"show", "--speed"}, "did you mean --marquee-speed?"},
        {{"--size", "8", "show"}, "a command must come before"},
        {{"show", "--colour"}, "see 'glowtext show --help'"},
        {{"show", "x", "--size"}, "--size needs a value"},
        {{"show", "x", "--size=0"}, "from 1 to 512"},
        {{"show", "x", "--size=12px"}, "from 1 to 512"},
        {{"show", "x", "--size=99999999999999999999"}, "from 1 to 512"},
        {{"show", "x", "--rotate=45"}, "0, 90, 180, 270"},
        {{"show", "x", "--overflow=el"}, "ellipsis, clip, shrink, marquee"},
        {{"show", "x", "--markup=yes"}, "takes no value"},
        {{"show", "x", "--font="}, "--font is empty"},
        {{"show", "two", "words"}, "put quotes around"},
        {{"show", "x", "--file=y"}, "not both"},
        {{"show", "x", "--bold", "--weight=300"}, "not both"},
        {{"show", "x", "--panel=lcd"}, "nhd-3.12-25664umy3"},
        {{"show", "x", "--device=uart"}, "ft232h"},
        {{"show", "x", "--bus=i2c"}, "spi4"},
        {{"show", "x", "--encoding=klingon"}, "klingon"},
        {{"show", "--follow", "--encoding=klingon"}, "klingon"},
        {{"show", "x", "--gray-table=1,2,3"}, "15 rising numbers"},
        {{"show", "x", "--text-x=256"}, "256 x 64"},
        {{"layout", "x", "--tabs=10,20:middle"}, ":center"},
        {{"layout", "x", "--tabs=10,"}, ":center"},
    };
    for (size_t i = 0; i < CLI_COUNT(cases); i++) {
        const char *const *words = cases[i].words;
        command_result result = run_glowtext(words[0], words[1], words[2], words[3]);
        expect_failure(result, 2, cases[i].message);
        cr_assert_str_eq(result.out, "");
    }
}

Test(options, help_fits_eighty_columns)
{
    const char *help = expect_success(run_glowtext("show", "--help"));
    expect_contains(help, "Usage: glowtext show [OPTION]... [TEXT]");
    expect_contains(help, "  --overflow ellipsis|clip|shrink|marquee\n");
    expect_contains(help, "\n  -z ");
    for (; *help; help = strchr(help, '\n') + 1)
        cr_assert_leq(strcspn(help, "\n"), 80, "%s", help);
    cr_assert_str_eq(expect_success(run_glowtext("--version")), "glowtext " GLOWTEXT_VERSION "\n");
}

/* Expects the man page's section of a command, and of those under it, to name each option of its help. */
static int expect_in_man_page(const char *page, const char *path)
{
    const char *help =
        expect_success(run_program("sh", "-c", format_text("\"$0\"%s --help", path), glowtext_path()));
    const char *section = *path ? strstr(page, format_text(".SS glowtext%s ", path)) : page;
    cr_assert_not_null(section, "%s", path);
    const char *end = strstr(section + 1, "\n.S");
    bool has_commands = strstr(help, "\nCommands:\n");
    int count = 0;
    for (const char *line = help; (line = strstr(line, "\n  ")); line++) {
        const char *name = format_text("%.*s", (int)strcspn(line + 3, " \n"), line + 3);
        if (has_commands && *name) {
            count += expect_in_man_page(page, format_text("%s %s", path, name));
        } else if (*name == '-' && strcmp(name, "--help") != 0) {
            const char *found = strstr(section, format_text("\\fB%s\\fR", name));
            cr_expect(found && found < end, "%s %s", path, name);
            count++;
        }
    }
    return count;
}

Test(options, the_man_page_has_every_option_of_every_command)
{
    const char *plain = "\"$0\" --man | sed 's/\\\\&//g; s/\\\\-/-/g'";
    cr_expect_gt(expect_in_man_page(expect_success(run_program("sh", "-c", plain, glowtext_path())), ""),
                 100);
}

Test(options, text_may_start_with_a_dash)
{
    expect_contains(expect_success(run_glowtext("layout", "-5 °C")), ": -5 °C\n");
    expect_contains(expect_success(run_glowtext("layout", "--", "--help")), ": --help\n");
}

Test(options, the_environment_gives_defaults)
{
    setenv("GLOWTEXT_PANEL", "NHD-2.7-12864WDY3", 1);
    cr_assert_eq(show("x").width, 128);
    cr_assert_eq(show("x", "--panel", "nhd-3.12-25664umy3").width, 256);
    setenv("GLOWTEXT_DEVICE", "null", 1);
    cr_assert_str_eq(expect_success(run_glowtext("show", "x")), "");
    expect_contains(expect_success(run_glowtext("show", "x", "--device", "sim")), "┌");
}

Test(options, a_path_is_not_read_as_device_keys)
{
#ifdef _WIN32
    const char *path = scratch_path("a,bus=i2c.vcd"); /* A backslash would be a separator. */
#else
    const char *path = scratch_path("a,bus=i2c\\.vcd");
#endif
    expect_success(run_glowtext("layout", "x", "--trace", path));
    expect_contains(read_whole_file(path, NULL), "$timescale");
}

Test(options, a_failed_write_is_a_failure)
{
    const char *script = "exec \"$0\" \"$@\" >/dev/full";
    expect_failure(run_program("sh", "-c", script, glowtext_path(), "show", "x"), 1, "standard output");
    expect_failure(run_program("sh", "-c", script, glowtext_path(), "layout", "x"), 1, "standard output");
}

Test(options, messages_escape_what_they_quote)
{
    expect_failure(run_glowtext("\033[2J%s\xC2\x9B\xFF"), 2, "'\\x1B[2J%s\\u009B\\xFF'");
}

/* The ill-formed sequences are the kinds in the Unicode Standard's table 3-7. */
Test(options, only_well_formed_utf8_decodes)
{
    static const char *const bad[] = {"\x80",     "\xC0\xAF",         "\xE0\x9F\xBF", "\xED\xA0\x80",
                                      "\xE2\x82", "\xF4\x90\x80\x80", "\xE2\x28\xA1", "\xF8\x88\x80\x80"};
    for (size_t i = 0; i < CLI_COUNT(bad); i++) {
        size_t offset = 0;
        cr_assert_eq(cli_next_character(bad[i], strlen(bad[i]), &offset), CLI_BAD_BYTE);
        cr_assert_eq(offset, 1);
    }
    size_t offset = 0;
    cr_assert_eq(cli_next_character("€\U0010FFFF", 7, &offset), 0x20AC);
    cr_assert_eq(cli_next_character("€\U0010FFFF", 7, &offset), 0x10FFFF);
}

/* The last word is the one being typed. */
static const char *complete(const char *words)
{
    const char *script =
        format_text(". \"$1\"; COMP_WORDS=(\"$0\" %s); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                    "_glowtext \"$0\" \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\";"
                    "echo -n \"${COMPREPLY[*]}\"",
                    words);
    return expect_success(run_program("bash", "-c", script, glowtext_path(), COMPLETION));
}

Test(options, bash_completes_commands_options_and_values)
{
    cr_assert_str_eq(complete("sh"), "show");
    cr_assert_str_eq(complete("show --marquee-s"), "--marquee-speed");
    cr_assert_str_eq(complete("show Hi --overflow ''"), "ellipsis clip shrink marquee");
    cr_assert_str_eq(complete("layout --bus = spi"), "spi4 spi3");
    cr_assert_str_eq(complete("show --file ''"), "");
    expect_contains(complete("show --panel nhd-2"), "nhd-2.7-12864wdy3");
    cr_assert_str_eq(complete("panels --export sh1107"), "sh1107-128x128 sh1107-64x128 sh1107-96x96");
}
