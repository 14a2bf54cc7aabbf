/* The screens in docs/examples, each fed by its own script, and the systemd units. */
#include "tests/tools/picture.h"

#include <arpa/inet.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#define EXAMPLE(name) (SOURCE_ROOT "/docs/examples/" name)
#define TEXTS "[.boxes[] | select(.element == \"text\").text] | join(\"|\")"

static const char *const panels[] = {"--panel=nhd-3.12-25664ucb2", "--panel=ssd1306-128x64",
                                     "--panel=ssd1306-128x32"};

static void need_program(const char *name)
{
    if (run_program("sh", "-c", "command -v \"$0\"", name).status)
        cr_skip_test("%s is not installed", name);
}

static const char *stop_feed(command_process feed)
{
    kill(feed.pid, SIGTERM);
    command_result result = command_finish(feed);
    cr_assert_str_empty(result.err);
    return result.out;
}

/* On each panel, the texts that are shown must match, and only those that `scrolling` matches may not fit.
 * The moment is three seconds after the values came, at a quarter past eight. */
static void expect_screen(const char *file, const char *lines, const char *pattern, const char *scrolling)
{
    const char *values = scratch_file("values", lines, (size_t)(strrchr(lines, '\n') + 1 - lines));
    for (size_t i = 0; i < sizeof panels / sizeof *panels; i++) {
        command_result result = run_glowtext("screen", file, "--file", values, "--at=3000",
                                             "--now=2026-03-04T08:15", "--json", panels[i]);
        cr_assert_str_empty(result.err, "%s", result.err);
        const char *filter = format_text(
            ".boxes | map(select(.element == \"text\")) | [(map(.text) | join(\"|\") | test(\"%s\")),"
            " map(select(.overflows) | .text | select(test(\"%s\") | not))]",
            pattern, scrolling);
        cr_assert_str_eq(query(expect_success(result), filter), "[true,[]]", "%s", result.out);
    }
}

Test(example_screens, the_board_shows_the_trains_that_have_not_left)
{
    command_process feed = command_start(COMMAND_WORDS("timeout", "60", EXAMPLE("departures.sh")));
    await_text(feed.out_path, "]}\n\n", 1);
    expect_screen(
        EXAMPLE("departures.xml"), stop_feed(feed),
        "^08:15[|] ?Milano Centrale[|](8[|]On time[|])?08:22[|](München Hbf[|]33[|][+]4|[+]4 München Hbf)",
        "[a-z] |, ");
    expect_screen(EXAMPLE("departures.xml"), "\n", "^No departures", "^$");
}

Test(example_screens, the_board_rolls_up_when_a_train_leaves)
{
    static const char *const moments[] = {"--at=900", "--at=1200", "--at=1500", "--at=5000"};
    picture frames[4];
    for (size_t i = 0; i < 4; i++) {
        expect_success(run_glowtext("screen", EXAMPLE("departures.xml"), "--file", EXAMPLE("departures.json"),
                                    "--now=2026-03-04T07:58:59", panels[2], moments[i], "--output",
                                    glass_path()));
        frames[i] = read_glass();
    }
    cr_assert(!is_same_picture(frames[0], frames[1]) && !is_same_picture(frames[1], frames[2]));
    cr_assert(is_same_picture(frames[2], frames[3]));
}

Test(example_screens, the_status_page_shows_this_machine)
{
    command_process feed = command_start(COMMAND_WORDS(EXAMPLE("status.sh")));
    await_text(feed.out_path, "temp=", 2);
    const char *host = expect_success(run_program("uname", "-n"));
    const char *lines = stop_feed(feed);
    expect_contains(lines, format_text("host=%s", host));
    expect_screen(EXAMPLE("status.xml"),
                  format_text("%shost=pi\naddress=192.168.100.200\ntemp=100000\n", lines),
                  "CPU[|][0-9]+%[|]RAM[|][0-9]+%([|]Disk[|][0-9]+%|$)", "^192");
    expect_screen(EXAMPLE("status.xml"),
                  "busy=4\nidle=0\nMemTotal=8 kB\nMemAvailable=2 kB\ndisk=100%\nuptime=8726340.5\nload=10\n",
                  "CPU[|]100%[|]RAM[|]75%", "^$");
}

/* Ninety seconds of silence in 8-bit mono at 8 kHz, with a title and an artist. */
static void write_song(void)
{
    static char song[92 + 720000] = "RIFF\xD4\xFC\x0A\0WAVE"
                                    "fmt \x10\0\0\0\1\0\1\0\x40\x1F\0\0\x40\x1F\0\0\1\0\x08\0"
                                    "LIST\x28\0\0\0INFO"
                                    "INAM\x0C\0\0\0<b>R&B</b>!\0"
                                    "IART\x08\0\0\0Nobody!\0"
                                    "data\x80\xFC\x0A\0";
    cr_assert_eq(mkdir(scratch_path("music"), 0700), 0);
    scratch_file("music/song.wav", song, sizeof song);
    expect_success(run_glowtext("show", "Cover", "--output", scratch_path("music/cover.png")));
}

static command_process start_mpd(void)
{
    const char *settings =
        format_text("music_directory \"%s\"\ndb_file \"%s\"\nbind_to_address \"%s\"\n"
                    "zeroconf_enabled \"no\"\nlog_level \"verbose\"\n"
                    "audio_output {\ntype \"null\"\nname \"null\"\nmixer_type \"software\"\n}\n",
                    scratch_path("music"), scratch_path("database"), scratch_path("socket"));
    setenv("MPD_HOST", scratch_path("socket"), 1);
    command_process mpd = command_start(COMMAND_WORDS("timeout", "60", "mpd", "--no-daemon", "--stderr",
                                                      scratch_file("mpd.conf", settings, strlen(settings))));
    await_text(mpd.err_path, "update: finished", 1);
    return mpd;
}

Test(example_screens, the_player_follows_mpd)
{
    need_program("mpd");
    need_program("mpc");
    if (!HAVE_PNG)
        cr_skip_test("the cover needs libpng");
    write_song();
    command_process mpd = start_mpd();
    expect_success(run_program("sh", "-ec", "mpc add song.wav; mpc play; mpc pause; mpc seek 1:07"));
    command_process feed = command_start(COMMAND_WORDS(EXAMPLE("player.sh")));
    await_text(feed.out_path, "cover=", 1);
    const char *lines = read_whole_file(feed.out_path, NULL),
               *cover = strstr(lines, "cover=") + strlen("cover=");
    expect_screen(EXAMPLE("player.xml"), lines, "^<b>R&B</b>![| ]+Nobody![|]+1:07[|]Paused[|]1:30$", "R&B");
    cover = format_text("%.*s", (int)strcspn(cover, "\n"), cover);
    expect_success(run_program("cmp", cover, scratch_path("music/cover.png")));

    expect_success(run_program("sh", "-ec", "mpc play; mpc volume 40"));
    await_text(feed.out_path, "40%\ncover=", 1);
    expect_success(run_program("mpc", "stop"));
    await_text(feed.out_path, "title=\n", 1);
    expect_screen(EXAMPLE("player.xml"), read_whole_file(feed.out_path, NULL), "^08:15", "^$");

    kill(feed.pid, SIGTERM);
    kill(mpd.pid, SIGTERM);
    command_finish(mpd);
    command_finish(feed);
    cr_assert_null(read_whole_file(cover, NULL));
}

/* Without "started", the volume's page does not wait for the first seconds to pass. */
Test(example_screens, a_volume_that_is_a_number_comes_up_but_not_at_the_start)
{
    static const char *const cases[][3] = {{"--set=volume= 40%", "--set=started=", "\"Volume|40\""},
                                           {"--set=volume= 40%", "--set=started=yes", "\"08:15\""},
                                           {"--set=volume=n/a", "--set=started=", "\"08:15\""}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        command_result result = run_glowtext("screen", EXAMPLE("player.xml"), "--at=1000", "--json",
                                             panels[2], "--now=2026-03-04T08:15", cases[i][0], cases[i][1]);
        cr_expect_str_eq(query(expect_success(result), TEXTS), cases[i][2], "%s", result.out);
    }
}

/* Plays a square wave of 1,102 Hz, as 16-bit stereo at 44.1 kHz, into a FIFO. */
static command_process start_tone(const char *fifo)
{
    static int16_t samples[2 * 2000];
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++)
        samples[i] = i / 40 % 2 ? 9000 : -9000;
    cr_assert_eq(mkfifo(fifo, 0600), 0);
    return command_start(COMMAND_WORDS("timeout", "60", "sh", "-c",
                                       "while cat \"$0\"; do sleep 0.04; done >\"$1\"",
                                       scratch_file("tone", samples, sizeof samples), fifo));
}

Test(example_screens, the_spectrum_shows_what_cava_hears)
{
    need_program("cava");
    const char *fifo = scratch_path("sound"), *heard = scratch_path("heard");
    command_process tone = start_tone(fifo);
    setenv("XDG_CONFIG_HOME", scratch_path(""), 1);
    const char *script =
        "cd \"$XDG_CONFIG_HOME\"; sed \"s|= pulse|= fifo|; s|= auto|= $1|\" \"$0/cava.conf\" >conf\n"
        "timeout 30 cava -p conf | head -n 45 | tee heard | \"$2\" screen \"$0/spectrum.xml\" "
        "--name bands --panel ssd1306-128x64 --output \"$3\"";
    expect_success(run_program("sh", "-c", script, EXAMPLE("recipes"), fifo, glowtext_path(), glass_path()));
    kill(tone.pid, SIGTERM);
    command_finish(tone);

    /* The command has waited for the peaks to fall, so each bar is as high as cava's last line says. */
    picture glass = read_glass();
    char *line = (char *)expect_success(run_program("tail", "-n1", heard));
    long loudest = 0, loudest_bar = 0;
    for (int bar = 0; bar < 32; bar++, line++) {
        long level = strtol(line, &line, 10), lit = 0;
        for (int y = 0; y < 64; y++)
            lit += glass.pixels[y * 128 + bar * 4 + 1] > 0;
        cr_expect_leq(labs(lit * 100 - level * 64), 100, "bar %d is %ld px for %ld", bar, lit, level);
        loudest_bar = level > loudest ? bar : loudest_bar;
        loudest = level > loudest ? level : loudest;
    }
    cr_assert(loudest > 20 && loudest_bar > 12 && loudest_bar < 24, "%ld in bar %ld", loudest, loudest_bar);
}

static const char *find_free_port(void)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    int probe = socket(AF_INET, SOCK_STREAM, 0);
    cr_assert(bind(probe, (struct sockaddr *)&address, size) == 0 &&
              getsockname(probe, (struct sockaddr *)&address, &size) == 0);
    close(probe);
    return format_text("%d", ntohs(address.sin_port));
}

Test(example_screens, the_sensors_follow_mosquitto)
{
    setenv("PATH", format_text("%s:/usr/sbin", getenv("PATH")), 1);
    setenv("XDG_CONFIG_HOME", scratch_path(""), 1); /* The clients read the user's options from there. */
    need_program("mosquitto");
    need_program("mosquitto_sub");
    const char *port = find_free_port();
    const char *settings = format_text("listener %s 127.0.0.1\nallow_anonymous true\nlog_type all\n", port);
    command_process broker = command_start(
        COMMAND_WORDS("timeout", "60", "mosquitto", "-c", scratch_file("conf", settings, strlen(settings))));
    await_text(broker.err_path, " running", 1);
    command_process screen = command_start(COMMAND_WORDS(
        "sh", "-c",
        "\"$0/mqtt.sh\" -h 127.0.0.1 -p \"$1\" -C 3 -W 50 | \"$2\" screen \"$0/mqtt.xml\" --at 0 --json",
        EXAMPLE("recipes"), port, glowtext_path()));
    await_text(broker.err_path, "SUBACK", 1);
    static const char *const messages[][2] = {
        {"home/attic", "{\n  \"temperature\": 21.299999237060547,\n  \"humidity\": 48.2\n}"},
        {"garden/pump", "ON"},
        {"home/power", "1420"},
        {"home/attic", "{\"humidity\": nan}"},
    };
    for (size_t i = 0; i < sizeof messages / sizeof *messages; i++)
        expect_success(run_program("mosquitto_pub", "-h", "127.0.0.1", "-p", port, "-q", "1", "-t",
                                   messages[i][0], "-m", messages[i][1]));
    const char *json = expect_success(command_finish(screen));
    kill(broker.pid, SIGTERM);
    command_finish(broker);
    cr_assert_str_eq(query(json, TEXTS), "\"Attic|21.3°C –%|Power|1.4 kW\"", "%s", json);
}

Test(example_screens, the_temperatures_are_read_from_sensors_json)
{
    expect_screen(EXAMPLE("recipes/sensors.xml"),
                  "{\n   \"coretemp-isa-0000\":{\n      \"Adapter\": \"ISA adapter\",\n      \"Core 0\":{\n"
                  "         \"temp2_input\": 41.000,\n         \"temp2_crit\": 100.000\n      },\n"
                  "      \"Core 1\":{\n         \"temp3_input\": 100.000\n      }\n   }\n}\n",
                  "^Core 0[|]41°C[|]Core 1[|]100°C$", "^$");
}

static const char *press(const char *keys)
{
    command_process menu = command_start(
        COMMAND_WORDS(EXAMPLE("recipes/menu.sh"), "Play", "Stop", "Next", "Settings", "About", "Power off"));
    command_send(menu, keys, strlen(keys));
    return expect_success(command_finish(menu));
}

Test(example_screens, the_menu_keeps_its_cursor_in_view)
{
    need_program("bash");
    expect_screen(EXAMPLE("recipes/menu.xml"), press("kk"), "^Play[|]Stop", "^$");
    expect_screen(EXAMPLE("recipes/menu.xml"), press("jjjjjjj\n"), "^[^P].*Power off$", "^$");
    const char *lines = press("jjk\n");
    command_result chosen = run_glowtext("screen", EXAMPLE("recipes/menu.xml"), "--at=1000", "--json",
                                         "--file", scratch_file("keys", lines, strlen(lines)));
    cr_assert_str_eq(query(expect_success(chosen), TEXTS), "\"Stop\"");
}

/* The service names the installed command, so it is checked with the built one in its place. */
Test(example_screens, systemd_accepts_the_units)
{
    need_program("systemd-analyze");
    const char *script =
        "cd \"$0\"; cp \"$1\"/*.socket .; cp \"$1\"/glowtext-feed@.service glowtext-feed@status.service\n"
        "sed \"s|^ExecStart=[^ ]*/glowtext |ExecStart=$3 |\" \"$2\" >glowtext.service\n"
        "systemd-analyze verify --man=no ./glowtext* 2>&1\n"
        "mkdir etc; systemd-sysusers --root=\"$0\" --dry-run - <\"$1\"/glowtext.sysusers 2>&1";
    command_result result = run_program("sh", "-ec", script, scratch_path(""), (SOURCE_ROOT "/tools/systemd"),
                                        SERVICE, glowtext_path());
    cr_assert_eq(result.status, 0, "%s", result.out);
    expect_contains(result.out, "Creating user 'glowtext'");
    cr_assert(!strstr(result.out, "glowtext.s") && !strstr(result.out, "glowtext-feed"), "%s", result.out);
}
