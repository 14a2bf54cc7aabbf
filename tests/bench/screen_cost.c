/* What a screen costs: a tick beside a whole new frame, a list beside rows that are written out, long lists,
 * waking when idle, and a flood of values. */
#include "tests/bench/child.h"

#include <glowtext/values.h>
#include <poll.h>
#include <sys/ioctl.h>

#define BOARD SOURCE_ROOT "/docs/examples/departures.xml"
/* Much the same board with no list, expression or transition. */
#define PLAIN_BOARD SOURCE_ROOT "/tests/bench/screen_cost_board.xml"
#define PLAYER (SOURCE_ROOT "/docs/examples/player.xml")

enum { ROUNDS = 20, TRAINS = 3, FIELDS = 5, IDLE_SECONDS = 5, UPDATES = 1000000, MOST_GROWTH_KB = 64 };

static bool print_row(const char *name, double figure, double most)
{
    printf("%-52s %10.2f", name, figure);
    if (most > 0)
        printf(" %8.2f%s", most, figure <= most ? "" : "  MISSED");
    putchar('\n');
    return most <= 0 || figure <= most;
}

/* Each field differs from one number to the next. The words repeat, so they come from the cache. */
static void set_trains(glow_screen *board, long number)
{
    static const char *const fields[FIELDS][4] = {
        {"time", "08:15", "19:40", "12:37"},
        {"to", "Milano Centrale", "Paris Gare de Lyon", "München Hbf"},
        {"platform", "8", "16", "33"},
        {"delay", "0", "4", "12"},
        {"stops", "Zug, Arth-Goldau, Bellinzona, Lugano, Chiasso, Como",
         "Basel SBB, Mulhouse, Belfort, Dijon, Paris", "Winterthur, St. Gallen, Bregenz, Lindau, Memmingen"},
    };
    static char names[TRAINS * FIELDS][32];
    for (int i = 0; i < TRAINS * FIELDS; i++) {
        if (!names[i][0])
            snprintf(names[i], sizeof names[i], "trains.%d.%s", i / FIELDS, fields[i % FIELDS][0]);
        require(!glow_screen_set(board, names[i], fields[i % FIELDS][1 + (number + i / FIELDS) % 3], NULL),
                "cannot set a value");
    }
}

typedef struct board {
    glow_panel *panel;
    glow_fonts *fonts;
    glow_screen *screen;
    long seconds;
} board;

static board open_board(const char *path)
{
    glow_error error;
    board opened = {.panel = glow_panel_open(CHILD_PANEL, "null", &error)};
    opened.fonts = opened.panel ? glow_fonts_create(NULL, &error) : NULL;
    opened.screen = opened.fonts ? glow_screen_load(opened.fonts, path, &error) : NULL;
    require(opened.screen, error.message);
    return opened;
}

static void close_board(const board *opened)
{
    glow_screen_destroy(opened->screen);
    glow_fonts_destroy(opened->fonts);
    glow_panel_destroy(opened->panel);
}

/* With new values, each frame is a second after the last, and starts the rows' transitions. A tick moves only
 * the clock, so that the marquee rests. The clock stays before the first train leaves. */
static double time_frames(board *on, bool changes_all)
{
    glow_error error;
    uint64_t sent = glow_panel_get_stats(on->panel)->frames_sent;
    double start = cpu_microseconds();
    for (long i = 0; i < BATCH; i++) {
        if (changes_all) {
            set_trains(on->screen, on->seconds);
            glow_screen_set_time(on->screen, 1000 * (uint64_t)on->seconds);
        }
        glow_screen_set_clock(on->screen, 1000 * (on->seconds++ % 3600));
        require(!glow_screen_draw(on->screen, glow_panel_get_surface(on->panel), &error) &&
                    !glow_panel_present(on->panel, &error),
                error.message);
    }
    require(glow_panel_get_stats(on->panel)->frames_sent == sent + BATCH, "a frame did not change");
    return (cpu_microseconds() - start) / BATCH;
}

static bool report_board(void)
{
    board example = open_board(BOARD), plain = open_board(PLAIN_BOARD);
    time_frames(&example, true);
    time_frames(&plain, true);
    double whole = 0, tick = 0, written_out = 0;
    for (int round = 0; round < ROUNDS; round++) {
        whole += time_frames(&example, true) / ROUNDS;
        tick += time_frames(&example, false) / ROUNDS;
        written_out += time_frames(&plain, true) / ROUNDS;
    }
    close_board(&example);
    close_board(&plain);
    print_row("departure board, all values new, us a frame", whole, 0);
    print_row("written out, with no list or transition, us a frame", written_out, 0);
    bool passes = print_row("the first against the second", whole / written_out, 1.5);
    print_row("only its clock ticks, us a frame", tick, 0);
    return print_row("the tick's share", tick / whole, 1.0 / 3) && passes;
}

/* The whole list comes again as JSON, with every item new. One in ten passes its test, which is
 * enough to fill the display, and the last is selected. */
static double time_list(int length)
{
    static const char file[] = "<screen version='1' font='" FONT "' size='11'><text each='menu' index='n' "
                               "when='item.price > 0' selected='{count(menu) - 1}' inverse='{n % 2 == 1}'>"
                               "{item.name} {item.price:.2f}</text></screen>";
    glow_error error;
    glow_surface *surface = glow_surface_create(WIDTH, HEIGHT, GLOW_FORMAT_GRAY, &error);
    glow_fonts *fonts = surface ? glow_fonts_create(NULL, &error) : NULL;
    glow_screen *menu = fonts ? glow_screen_parse(fonts, file, GLOW_NUL_TERMINATED, &error) : NULL;
    require(menu, error.message);
    static char records[2][GLOW_MAX_JSON_BYTES];
    for (int which = 0; which < 2; which++) {
        char *end = records[which] + sprintf(records[which], "{\"menu\": [");
        for (int i = 0; i < length; i++)
            end += sprintf(end, "%s{\"name\": \"Dish %05d\", \"price\": %d}", i ? "," : "", i + which,
                           i % 10 == 9 ? 1 + which : -which);
        sprintf(end, "]}");
    }
    double least = 0;
    for (int round = 0; round <= ROUNDS; round++) {
        double start = cpu_microseconds();
        require(!glow_screen_set_json(menu, records[round % 2], GLOW_NUL_TERMINATED, &error) &&
                    !glow_screen_draw(menu, surface, &error),
                error.message);
        double spent = cpu_microseconds() - start;
        least = round == 0 || spent < least ? spent : least;
    }
    require(glow_screen_get_box(menu, 1), "the list shows nothing");
    glow_screen_destroy(menu);
    glow_fonts_destroy(fonts);
    glow_surface_destroy(surface);
    return least;
}

static bool report_lists(void)
{
    double shorter = time_list(100), longer = time_list(1000);
    print_row("a list of 100, set from JSON and drawn, us", shorter, 0);
    print_row("a list of 1,000, us", longer, 0);
    return print_row("the second against the first", longer / shorter, 10);
}

static long read_status(pid_t process, const char *label)
{
    char text[4096];
    snprintf(text, sizeof text, "/proc/%ld/status", (long)process);
    FILE *file = fopen(text, "r");
    require(file, "this part needs Linux's /proc");
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return number_after(text, label);
}

/* Until the command has read all its input, and has had time to draw it. */
static void let_settle(const child *command)
{
    fflush(command->input);
    for (int unread = 1; unread;)
        require(poll(NULL, 0, 10) == 0 && ioctl(fileno(command->input), FIONREAD, &unread) == 0,
                "cannot wait");
    poll(NULL, 0, 500);
}

/* With no title, the player is a minute clock. */
static bool report_idle(void)
{
    static const char sleeps[] = "\nvoluntary_ctxt_switches:";
    child *command = start_child("screen", PLAYER, "--now=0");
    fputs("title=\n", command->input);
    let_settle(command);
    long before = read_status(command->pid, sleeps);
    poll(NULL, 0, IDLE_SECONDS * 1000);
    long wakes = read_status(command->pid, sleeps) - before;
    kill(command->pid, SIGTERM);
    finish_child(command);
    return print_row("a minute clock, wakes a second", (double)wakes / IDLE_SECONDS, 1.2);
}

/* Each update has a new name and a new word, and is drawn. */
static bool report_memory(void)
{
    glow_error error;
    glow_surface *surface = glow_surface_create(WIDTH, HEIGHT, GLOW_FORMAT_GRAY, &error);
    glow_fonts *fonts = surface ? glow_fonts_create(NULL, &error) : NULL;
    glow_screen *trains = fonts ? glow_screen_load(fonts, BOARD, &error) : NULL;
    require(trains, error.message);
    set_trains(trains, 0);
    glow_screen_set_clock(trains, 0);
    long early = 0;
    for (long i = 1; i <= UPDATES; i++) {
        char word[16];
        snprintf(word, sizeof word, "n%ld", i);
        glow_screen_set_time(trains, 100 * (uint64_t)i);
        require(!glow_screen_set(trains, word, word, &error) &&
                    !glow_screen_set(trains, "trains.1.to", word, &error) &&
                    !glow_screen_draw(trains, surface, &error),
                error.message);
        if (i == UPDATES / 10)
            early = read_status(getpid(), "RssAnon:");
    }
    long growth = read_status(getpid(), "RssAnon:") - early;
    glow_screen_destroy(trains);
    glow_fonts_destroy(fonts);
    glow_surface_destroy(surface);
    return print_row("a million drawn updates, kB gained after a tenth", (double)growth, MOST_GROWTH_KB);
}

/* Few frames are drawn, so new words would still be filling the cache at the end. Only the names are new. */
static bool report_flood(void)
{
    child *command = start_child("screen", PLAYER);
    long early = 0;
    for (long i = 1; i <= UPDATES; i++) {
        fprintf(command->input, "{\"name%ld\": %ld, \"title\": \"Song\", \"album\": %ld}\n", i, i,
                i == UPDATES ? i : i % 2);
        if (i == UPDATES / 10) {
            let_settle(command);
            early = read_status(command->pid, "RssAnon:");
        }
    }
    let_settle(command);
    long growth = read_status(command->pid, "RssAnon:") - early;
    finish_child(command);
    require(strstr(command->json, "\"text\": \"1000000\""), "the last value was not shown");
    print_row("a million JSON lines to the command, us a line", command->microseconds / UPDATES, 0);
    bool passes = print_row("frames sent for each thousand lines",
                            1000.0 * (double)number_after(command->json, "\"frames_sent\": ") / UPDATES, 10);
    print_row("the command's private memory after a tenth, kB", (double)early, 0);
    return print_row("kB gained from then to the end", (double)growth, MOST_GROWTH_KB) && passes;
}

bool report_screen_cost(void)
{
    /* The board hides trains that have left, by the local time. */
    setenv("TZ", "UTC0", 1);
    printf("\n%-52s %10s %8s\n", "Screens", "glowtext", "at most");
    bool passes = report_board();
    passes &= report_lists();
    passes &= report_idle();
    passes &= report_memory();
    return report_flood() && passes;
}
