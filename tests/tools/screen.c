/* glowtext screen: value lines, single frames, and a screen that keeps running. */
#include "tests/tools/picture.h"

#include <glowtext/glowtext.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#define SCREEN(body) save("screen.xml", "<screen version='1'>" body "</screen>")
#define start_screen(...) \
    command_start(COMMAND_WORDS(glowtext_path(), "screen", "--output", glass_path(), __VA_ARGS__))
#define LONG_LINE "This line is a good deal wider than the panel, so it has to scroll"
#define TEXTS "[.boxes[].text | strings] | join(\"|\")"

static const char *save(const char *name, const char *text)
{
    return scratch_file(name, text, strlen(text));
}

static void send_text(command_process process, const char *text)
{
    command_send(process, text, strlen(text));
}

static command_result feed(const char *file, const char *lines)
{
    return run_glowtext("screen", file, "--at=0", "--json", "--file", save("lines", lines));
}

static void expect_texts(command_result result, const char *expected)
{
    cr_assert_str_eq(query(result.out, TEXTS), format_text("\"%s\"", expected), "%s%s", result.out,
                     result.err);
}

Test(screen, a_line_is_a_name_and_all_after_its_equals_sign)
{
    command_result result = run_glowtext("screen", SCREEN("<text>{a}/{b}/{c}/{d}</text>"), "--at=0", "--json",
                                         "--set", "a=old", "--set", "{\"d\": 4}", "--set", "c=3", "--file",
                                         save("lines", "\xEF\xBB\xBF"
                                                       "a= x=<y> \r\n\n  b={a}\nc=\nunused=1"));
    expect_success(result);
    expect_texts(result, " x=<y> /{a}//4");
}

Test(screen, json_members_are_named_by_their_paths)
{
    const char *file =
        SCREEN("<text>{stop.name}/{stop.id}/{t.0.time}/{t.1.time}/{via}/{n}/{big}/{yes}/{no|off}</text>");
    const char *first = "{\"stop\": {\"name\": \"Z\\u00fcrich\", \"id\": 7}, \"@id\": 1, \"via\": [\"A\", 2],"
                        "\"t\": [{\"time\": 1}, {\"time\": 2}], \"n\": -0.1, \"big\": 9007199254740993,"
                        "\"yes\": true, \"no\": false}\n";
    expect_texts(feed(file, first), "Zürich/7/1/2/A, 2/-0.1/9007199254740993/true/off");
    expect_texts(
        feed(file, format_text("%s{\"stop\": {\"id\": 8}, \"t\": [{\"time\": 3}], \"via\": [], \"n\": null}\n"
                               "{\"big\": 100000000000000000000}",
                               first)),
        "Zürich/8/3////1e+20/true/off");
    expect_texts(feed(file, format_text("%s{\"stop\": null}", first)),
                 "//1/2/A, 2/-0.1/9007199254740993/true/off");
}

Test(screen, false_unsets_the_members_of_an_object_and_a_number_does_not)
{
    const char *file = SCREEN("<text>{alert.text|calm}/{cpu}/{cpu.heat}</text>");
    expect_texts(
        feed(file, "{\"alert\": {\"text\": \"Fire\"}, \"cpu.heat\": 50}\n{\"alert\": false, \"cpu\": 7}"),
        "calm/7/50");
}

Test(screen, bad_json_is_given_its_own_cause)
{
    expect_failure(feed(SCREEN(""), "{\"a\": \"x\\u0000\"}"), 1, "a value cannot hold \\u0000");
    expect_failure(feed(SCREEN(""), "{\"a\": 1,}"), 1, "near '}'\n");
    expect_failure(feed(SCREEN(""), "a=1\n{\n\"a\": 1"), 1,
                   "line 3: bad JSON: the record that starts '{' is never closed");
    expect_failure(run_glowtext("screen", SCREEN(""), "--set={"), 2, "never closed");
}

Test(screen, the_file_may_name_the_font_ic_when_the_command_names_a_font)
{
    const char *file = SCREEN("<text font='rom:8x16'>Az</text>");
    expect_success(run_glowtext("show", "Az", "--font=rom:8x16", "--output", glass_path()));
    picture shown = read_glass();
    command_result result = run_glowtext("screen", file, "--at=0", "--font=serif", "--output", glass_path());
    cr_assert_str_empty(result.err);
    cr_assert(is_same_picture(read_glass(), shown));
}

#ifndef _WIN32
Test(screen, a_closed_input_is_reported_and_not_waited_for)
{
    const char *script = "exec \"$0\" \"$@\" <&-";
    expect_failure(run_program("sh", "-c", script, glowtext_path(), "screen", SCREEN("")), 1,
                   "cannot read standard input");
    expect_failure(run_program("sh", "-c", script, glowtext_path(), "show", "--follow"), 1,
                   "cannot read standard input");
}
#endif

Test(screen, a_bad_line_is_reported_and_changes_nothing)
{
    static char long_text[2 * GLOW_MAX_TEXT_BYTES];
    memset(long_text, 'x', sizeof long_text - 1);
    command_result result =
        feed(SCREEN("<text>{a}{b}</text>"),
             format_text("a=1\nwords\na b=2\n{\"a\": 3,\na=caf\xE9\n{\"a\": 4, \"c\": \"%.65537s\"}\na=%s\n"
                         "\033[2J\nb=5\n",
                         long_text, long_text));
    expect_failure(result, 1, "line 2: expected NAME=VALUE or JSON");
    static const char *const causes[] = {
        "line 3: 'a b' is not",
        "line 5: ",
        "line 6: bad JSON: the record that starts '{\"a\": 3,' is never closed",
        "on this line, the value of 'c' is over",
        "line 7: the text is over",
        "line 8: "};
    for (size_t i = 0; i < sizeof causes / sizeof *causes; i++)
        expect_contains(result.err, causes[i]);
    cr_assert_null(strchr(result.err, '\033'));
    expect_texts(result, "15");
}

Test(screen, lines_with_no_name_go_to_the_one_given)
{
    const char *file = SCREEN("<text>{t:.1f} {unit}</text>");
    expect_texts(run_glowtext("screen", file, "--at=0", "--json", "--name=t", "--file",
                              save("lines", "20\nunit=K\n21.26\n")),
                 "21.3 K");
    expect_failure(run_glowtext("screen", file, "--name=a b"), 2, "--name: 'a b' is not a value's name");
}

Test(screen, values_lists_what_comes_with_or_without_a_file)
{
    const char *lines =
        save("lines", "{\n \"Core 0\": {\"t\": 41.000, \"x\": NaN},\n \"s\": \"a\\nb\\u001b[2J\"\n}\n");
    const char *listed = "a=1\nCore_0.t=41\nCore_0.x=\ns=a\\nb\\x1B[2J\n";
    cr_assert_str_eq(expect_success(run_glowtext("screen", "--values", "--set=a=1", "--file", lines)),
                     listed);
    const char *file = SCREEN("<text>{a}</text>");
    cr_assert_str_eq(expect_success(run_glowtext("screen", file, "--values", "--set=a=1", "--file", lines,
                                                 "--at=0", "--device=null")),
                     listed);
    command_result result = run_glowtext("screen", file, "--values", "--set=a=1", "--at=0", "--json");
    expect_texts(result, "1");
    cr_assert_str_eq(result.err, "glowtext: a=1\n");
    expect_failure(run_glowtext("screen", "--values", "--file", save("bad", "a=1\n[1,")), 1,
                   "line 2: bad JSON");
}

Test(screen, at_shows_any_moment_of_the_clock_and_of_an_age)
{
    setenv("TZ", "UTC0", 1);
    const char *file = SCREEN("<text>{age(due):span} {(due - now) / 60:d} min</text>");
    expect_texts(run_glowtext("screen", file, "--at=125000", "--json", "--now=2026-03-04T06:41",
                              "--set=due=2026-03-04T06:50Z"),
                 "2m 5s 7 min");
}

/* The SSD1306 turns its glass off with AEh, and on with AFh. */
Test(screen, the_glass_is_off_while_a_sleeping_page_is_shown)
{
    const char *file =
        SCREEN("<page when='night' sleep='true'/><page unless='night'><text>Day</text></page>");
    command_process process = start_screen(file, "--panel=ssd1306-128x64", "--verbose");
    await_text(process.err_path, "command AF", 1);
    int offs = count_parts(read_whole_file(process.err_path, NULL), "command AE");
    send_text(process, "night=1\n");
    await_text(process.err_path, "command AE", offs + 1);
    send_text(process, "night=\n");
    await_text(process.err_path, "command AF", 2);
    expect_success(command_finish(process));
    cr_assert(read_glass().brightest);
    command_result asleep =
        run_glowtext("screen", file, "--set=night=1", "--at=0", "--panel=ssd1306-128x64", "--verbose");
    cr_assert_null(strstr(asleep.err, "command AF"), "%s", asleep.err);
}

Test(screen, mistakes_at_the_start)
{
    expect_failure(run_glowtext("screen"), 2, "no screen file");
    expect_failure(run_glowtext("screen", scratch_path("absent.xml")), 1, "absent.xml");
    expect_failure(run_glowtext("screen", SCREEN("\n<txt/>")), 1,
                   "screen.xml:2: there is no element <txt>; did you mean <text>?");
    expect_failure(run_glowtext("screen", SCREEN(""), "--set=a"), 2, "--set: expected NAME=VALUE");
    expect_failure(run_glowtext("screen", SCREEN(""), "--at=0", "--duration=1"), 2, "not both");
    expect_failure(run_glowtext("screen", SCREEN(""), "--now=noon"), 2, "--now cannot be 'noon'");
}

Test(screen, json_has_each_box_at_the_time_asked_for)
{
    setenv("TZ", "UTC0", 1);
    const char *file =
        SCREEN("<page/><page>\n<text id='\"' height='9' width='20'><b>{now:%T}</b></text></page>");
    const char *json =
        expect_success(run_glowtext("screen", file, "--at=7000", "--now=60", "--json", "--rotate=90"));
    cr_assert_str_eq(query(json, "[.width, .height, (.boxes | length), .boxes[2]]"),
                     "[64,256,3,{\"element\":\"text\",\"id\":\"\\\"\",\"line\":2,\"depth\":2,\"x\":0,\"y\":0,"
                     "\"width\":20,\"height\":9,\"text\":\"00:01:07\",\"overflows\":true}]");
}

static void expect_as_shown(const char *attributes, const char *text, const char *option, picture shown)
{
    const char *file =
        save("screen.xml", format_text("<screen version='1'><text %s>{t}</text></screen>", attributes));
    expect_success(run_glowtext("screen", file, "--at=3000", "--set", format_text("t=%s", text), "--output",
                                glass_path(), option));
    cr_assert(shown.brightest && is_same_picture(read_glass(), shown), "%s", attributes);
}

Test(screen, a_lone_text_draws_as_show_does)
{
    expect_as_shown("", "Hello 你好\nمرحبا", NULL, show("Hello 你好\nمرحبا"));
    expect_as_shown("wrap='true' size='13' italic='true' line-spacing='3'", LONG_LINE, "--orbit=2",
                    show(LONG_LINE, "--size=13", "--italic", "--line-spacing=3", "--orbit=2"));
    expect_as_shown("size='40' align='center' valign='center' tabular='true' level='7'", "11:10",
                    "--rotate=180",
                    show("11:10", "--size=40", "--align=center", "--valign=center", "--tabular", "--level=7",
                         "--rotate=180"));
    const char *table = "1\t" LONG_LINE "\t2\n3\tb\t4";
    expect_as_shown("overflow='marquee' tabs='20,100%:end'", table, NULL,
                    show(table, "--overflow=marquee", "--tabs=20,100%:end", "--marquee-time=3000"));
}

Test(screen, a_still_screen_ends_with_its_input_and_stays_lit)
{
    picture expected = show("12");
    command_process process = start_screen(SCREEN("<text>{a}{b}</text>"));
    send_text(process, "a=1\nb=2\n");
    expect_success(command_finish(process));
    cr_assert(is_same_picture(read_glass(), expected));
}

Test(screen, one_that_moves_outlasts_its_input)
{
    picture first = show("1"), second = show("2");
    const char *file =
        SCREEN("<page seconds='0.3'><text>1</text></page><page seconds='0.3'><text>2</text></page>");
    command_process process = start_screen(file, "--file", save("lines", ""));
    await_glass(first);
    await_glass(second);
    kill(process.pid, SIGTERM);
    expect_success(command_finish(process));
}

Test(screen, a_flood_skips_frames_and_ends_on_the_latest_value)
{
    enum { LINES = 20000 };
    picture expected = show("19999");
    static char lines[LINES * sizeof "n=19999\n"];
    for (int i = 0, used = 0; i < LINES; i++)
        used += sprintf(lines + used, "n=%d\n", i);
    const char *json = expect_success(run_glowtext("screen", SCREEN("<text>{n}</text>"), "--json", "--output",
                                                   glass_path(), "--file", save("lines", lines)));
    cr_assert(is_same_picture(read_glass(), expected));
    cr_assert_lt(strtol(query(json, ".stats.frames"), NULL, 10), LINES / 10);
}

/* At the start, after a second, at the end, and perhaps at the turn of a minute. */
Test(screen, a_minute_clock_wakes_once_a_second)
{
    const char *json = expect_success(run_glowtext("screen", SCREEN("<text>{now}</text>"), "--json",
                                                   "--now=0", "--duration=1.5", "--device=null"));
    cr_assert_str_eq(query(json, ".stats | [.frames <= 4, .frames_sent]"), "[true,1]", "%s", json);
}

Test(screen, a_fifo_s_writers_come_and_go)
{
    const char *fifo = scratch_path("fifo");
    cr_assert_eq(mkfifo(fifo, 0600), 0);
    picture empty = show("-"), first = show("1-"), both = show("1-2");
    command_process process = start_screen(SCREEN("<text>{a}-{b}</text>"), "--file", fifo);
    await_glass(empty);
    expect_success(run_program("sh", "-c", "printf a=1 >\"$0\"", fifo));
    await_glass(first);
    expect_success(run_program("sh", "-c", "echo b=2 >\"$0\"", fifo));
    await_glass(both);
    kill(process.pid, SIGINT);
    expect_success(command_finish(process));
}

/* The script has the FIFO as $0. */
static void write_to(const char *fifo, const char *script, picture expected)
{
    expect_success(run_program("timeout", "20", "sh", "-c", script, fifo));
    await_glass(expected);
}

#ifdef __linux__
/* systemd holds the service's FIFO open like this, so that the reader never sees an end. */
Test(screen, writers_stand_alone_in_a_fifo_that_is_held_open)
{
    const char *fifo = scratch_path("fifo");
    cr_assert_eq(mkfifo(fifo, 0600), 0);
    picture empty = show("-"), first = show("1-"), both = show("1-2"), mixed = show("3-4"),
            slow = show("56-4");
    command_process process =
        command_start(COMMAND_WORDS("sh", "-c", "exec \"$@\" <>\"$0\"", fifo, glowtext_path(), "screen",
                                    SCREEN("<text>{a}-{b}</text>"), "--output", glass_path()));
    await_glass(empty);
    write_to(fifo, "printf a=1 >\"$0\"", first);
    write_to(fifo, "printf b=2 >\"$0\"", both);
    write_to(fifo, "printf '\\377\\376a\\0=\\0003\\0\\r\\0\\n\\0b=4\\n' >\"$0\"", mixed);
    write_to(fifo, "{ printf a=5; sleep 0.2; echo 6; } >\"$0\"", slow);
    kill(process.pid, SIGINT);
    cr_assert_str_empty(command_finish(process).err);
}
#endif

Test(screen, a_fifo_is_followed_when_it_is_made_again)
{
    const char *fifo = scratch_path("fifo");
    cr_assert_eq(mkfifo(fifo, 0600), 0);
    picture empty = show("-"), first = show("1-"), second = show("2-"), third = show("3-");
    command_process process = start_screen(SCREEN("<text>{a}-</text>"), "--file", fifo);
    await_glass(empty);
    write_to(fifo, "rm \"$0\"; mkfifo \"$0\"; echo a=1 >\"$0\"", first);
    write_to(fifo, "exec >\"$0\"; rm \"$0\"; echo a=2", second);
    write_to(fifo, "mkfifo \"$0\"; echo a=3 >\"$0\"", third);
    kill(process.pid, SIGINT);
    expect_success(command_finish(process));
}

Test(screen, an_edit_is_loaded_and_a_mistake_leaves_the_last_good_screen)
{
    picture first = show("1"), changed = show("2"), edited = show("2 and b");
    command_process process = start_screen(SCREEN("<text>{a}</text>"));
    send_text(process, "a=1\nb=b\n");
    await_glass(first);
    SCREEN("\n<text algn='end'/>");
    await_text(process.err_path, "screen.xml:2: <text> has no attribute 'algn'; did you mean 'align'?", 1);
    send_text(process, "a=2\n");
    await_glass(changed);
    SCREEN("<text>{a} and {b}</text>");
    await_glass(edited);
    expect_success(command_finish(process));
}

#ifdef SIGHUP
Test(screen, sighup_loads_the_file_again)
{
    command_process process = start_screen(SCREEN("<image src='absent.png'/>"));
    await_text(process.err_path, "absent.png", 1);
    kill(process.pid, SIGHUP);
    await_text(process.err_path, "absent.png", 2);
    expect_success(command_finish(process));
}
#endif

/* The SSD1306's contrast command is 81h. */
Test(screen, a_page_sets_the_contrast_and_the_next_gives_it_back)
{
    const char *file = SCREEN("<page contrast='18'/><page/>");
    static const char *const cases[][2] = {{"--at=0", "command 81 12"}, {"--at=5000", "command 81 C8"}};
    for (size_t i = 0; i < 2; i++) {
        command_result result = run_glowtext("screen", file, cases[i][0], "--contrast=200",
                                             "--panel=ssd1306-128x64", "--verbose");
        expect_contains(result.err, cases[i][1]);
        cr_assert_null(strstr(result.err, cases[!i][1]));
    }
}

Test(screen, without_the_option_the_next_page_has_the_module_s_contrast)
{
    command_result plain = run_glowtext("show", "", "--panel=ssd1306-128x64", "--verbose");
    const char *command = strstr(plain.err, "command 81 ");
    cr_assert(command, "%s", plain.err);
    command_result result = run_glowtext("screen", SCREEN("<page contrast='18'/><page/>"), "--at=5000",
                                         "--panel=ssd1306-128x64", "--verbose");
    expect_contains(result.err, format_text("%.13s", command));
    cr_assert_null(strstr(result.err, "command 81 12"));
}
