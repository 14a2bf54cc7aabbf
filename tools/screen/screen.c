/* glowtext screen: keep a screen file on a panel, filled by lines of values. */
#include "tools/panel/live.h"
#include "tools/screen/value_list.h"
#include "tools/system.h"
#include "tools/terminal.h"
#include "tools/text/typeset.h"

#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { FILE_CHECK_MILLISECONDS = 500 };

static const cli_option options[] = {
    {"set", "NAME=VALUE",
     .help = "Set a value, or those of a JSON record, before the input is read. Repeat it for more"},
    {"file", "PATH",
     .help =
         "Read the values from a file, or from a FIFO as its writers come and go. Default: standard input"},
    {"name", "NAME", .help = "Take each line that has no name, and each JSON array, as this value"},
    {"values", .help = "Print each value that comes, as NAME=VALUE. Without FILE, do only that"},
    {"encoding", "NAME", .help = "The values' encoding. Default: UTF-8, or what a byte-order mark says"},
    {"at", "MS", "Read all the input, draw the frame that is due this long after the start, and exit", 0,
     INT_MAX},
    {"now", "TIME",
     .help =
         "Start `now` at this time: 2026-03-04T06:41, or seconds since 1970. Default: the system's clock"},
    {"font", "FONT",
     .help = "A fallback font, also used where the file names none. Repeat it, in fallback order"},
    {0},
};

typedef struct screen_run {
    cli_live live;
    cli_typesetter setter;
    glow_screen *screen;
    const char *path;
    const char *name; /* Of --name, or NULL. */
    uint64_t file_stamp, file_check_time;
    int64_t start_clock; /* What {now} is at time 0, in milliseconds; -1 to follow the system's clock. */
    int page_contrast;   /* As glow_screen_get_contrast last gave it. */
    bool is_asleep;      /* Likewise, glow_screen_is_asleep. */
} screen_run;

static glow_status take_line(void *self, cli_string line, glow_error *error)
{
    screen_run *run = self;
    return glow_screen_feed(run->screen, line.bytes, line.length, run->name, error);
}

static glow_status end_lines(void *self, glow_error *error)
{
    return glow_screen_feed(((screen_run *)self)->screen, NULL, 0, NULL, error);
}

static void reload_if_due(screen_run *run, uint64_t time)
{
    bool is_asked = cli_take_notice(CLI_RELOAD);
    if (!is_asked && time - run->file_check_time < FILE_CHECK_MILLISECONDS)
        return;
    run->file_check_time = time;
    /* The stamp is taken first, so a file that is read half written is read again. One that is absent is most
     * likely being replaced by an editor. */
    uint64_t stamp = cli_file_stamp(run->path);
    if (!is_asked && (!stamp || stamp == run->file_stamp))
        return;
    run->file_stamp = stamp;
    glow_error error;
    if (glow_screen_reload(run->screen, &error))
        cli_warn("%s (the last good screen stays up)", error.message);
}

static void follow_contrast(screen_run *run)
{
    int contrast = glow_screen_get_contrast(run->screen);
    if (contrast == run->page_contrast)
        return;
    run->page_contrast = contrast;
    /* One file serves all devices, so it is no fault that a framebuffer has no contrast. */
    glow_panel_set(run->live.device.panel, GLOW_PANEL_CONTRAST,
                   contrast < 0 ? cli_number(run->live.args, "contrast", -1) : contrast, NULL);
}

/* Only a change is passed on, since to wake the panel also ends the idleness that --sleep-after counts. */
static void follow_sleep(screen_run *run)
{
    if (glow_screen_is_asleep(run->screen) == run->is_asleep)
        return;
    run->is_asleep = !run->is_asleep;
    glow_panel_set(run->live.device.panel, GLOW_PANEL_SLEEP,
                   run->is_asleep || cli_has(run->live.args, "sleep"), NULL);
}

static glow_status draw(void *self, uint64_t time, glow_error *error)
{
    screen_run *run = self;
    reload_if_due(run, time);
    glow_screen_set_time(run->screen, time);
    if (run->start_clock >= 0)
        glow_screen_set_clock(run->screen, run->start_clock + (int64_t)time);
    glow_status status = glow_screen_draw(run->screen, glow_panel_get_surface(run->live.device.panel), error);
    for (const char *warning; (warning = glow_screen_take_warning(run->screen));)
        cli_warn("%s", warning);
    follow_contrast(run);
    follow_sleep(run);
    return status;
}

static uint64_t next_change(void *self)
{
    return glow_screen_get_next_change(((screen_run *)self)->screen);
}

static const cli_content content = {take_line, draw, next_change, .merges_records = true,
                                    .end_records = end_lines};

static cli_status read_start_clock(screen_run *run)
{
    const char *text = cli_text(run->live.args, "now", NULL);
    if (!text) {
        run->start_clock = cli_has(run->live.args, "at") ? (int64_t)time(NULL) * 1000 : -1;
        return CLI_DONE;
    }
    if (glow_time_parse(text, &run->start_clock, NULL))
        return cli_usage(
            "--now cannot be '%.100s'; give a time such as 2026-03-04T06:41, or seconds since 1970", text);
    return CLI_DONE;
}

static cli_status load_screen(screen_run *run)
{
    glow_error error;
    run->file_stamp = cli_file_stamp(run->path);
    run->screen = glow_screen_load(run->setter.fonts, run->path, &error);
    if (!run->screen)
        return cli_report(&error);
    return cli_set_first_values(run->screen, run->live.args);
}

static cli_status show_one_frame(screen_run *run)
{
    cli_live *live = &run->live;
    bool saw_bad_input = false;
    for (cli_event event = CLI_NOTHING; live->input && event != CLI_END && event != CLI_BROKEN;) {
        event = cli_live_take_record(live, CLI_NEVER);
        saw_bad_input |= event == CLI_BAD_RECORD || event == CLI_BROKEN;
    }
    /* Values count from the draw that first sees them, which starts their marquees and pages. */
    glow_error error;
    glow_panel_set_time(live->device.panel, 0);
    if (draw(run, 0, &error))
        return cli_report(&error);
    cli_status status = cli_live_present(live, (uint64_t)cli_number(live->args, "at", 0));
    if (!status)
        status = cli_live_leave(live);
    return status || !saw_bad_input ? status : CLI_FAILED;
}

static cli_status show_live(screen_run *run)
{
    if (cli_catch_interrupts())
        return CLI_FAILED;
    cli_reload_on_hangup();
    cli_input_outlast_writers(run->live.input);
    run->live.has_picture = true;
    return cli_live_run(&run->live);
}

static void print_json(screen_run *run)
{
    const glow_surface *surface = glow_panel_get_surface(run->live.device.panel);
    printf("{\"width\": %d, \"height\": %d, \"boxes\": [", glow_surface_get_width(surface),
           glow_surface_get_height(surface));
    const glow_box *box;
    for (size_t i = 0; (box = glow_screen_get_box(run->screen, i)); i++) {
        printf("%s\n  {\"element\": \"%s\", \"id\": ", i ? "," : "", box->element);
        cli_print_json(box->id, GLOW_NUL_TERMINATED);
        printf(
            ", \"line\": %d, \"depth\": %d, \"x\": %d, \"y\": %d, \"width\": %d, \"height\": %d, \"text\": ",
            box->line, box->depth, box->x, box->y, box->width, box->height);
        cli_print_json(box->text, GLOW_NUL_TERMINATED);
        printf(", \"overflows\": %s", box->overflows ? "true" : "false");
        if (box->item >= 0)
            printf(", \"item\": %ld", box->item);
        putchar('}');
    }
    fputs("],\n ", stdout);
    cli_live_print_stats(&run->live, run->setter.fonts);
    puts("}");
}

static cli_status open_and_show(screen_run *run, const cli_args *args)
{
    bool is_one_frame = cli_has(args, "at");
    if (is_one_frame && cli_has(args, "duration"))
        return cli_usage("give either --at or --duration, not both");
    cli_status status = read_start_clock(run);
    /* Nobody means to type the values for a single frame. */
    if (!status && (!is_one_frame || cli_has(args, "file") || !cli_is_terminal(stdin)))
        status = cli_input_open(args, &run->live.input);
    if (!status)
        status = cli_live_open(&run->live);
    if (!status)
        status = cli_typesetter_open(&run->setter, args, &run->live.device, 0, 0);
    if (!status)
        status = load_screen(run);
    if (status)
        return status;
    status = is_one_frame ? show_one_frame(run) : show_live(run);
    if (cli_has(args, "json"))
        print_json(run);
    else if (cli_has(args, "stats"))
        cli_live_print_stats(&run->live, run->setter.fonts);
    return status;
}

/* Days and months get the locale's names, if it writes them in UTF-8. */
static void use_local_names(void)
{
    const char *locale = setlocale(LC_TIME, "");
    if (locale && !strstr(locale, "UTF-8") && !strstr(locale, "utf8"))
        setlocale(LC_TIME, "C");
}

static cli_status run_screen(const cli_args *args)
{
    if (args->operand_count == 0 && cli_has(args, "values"))
        return cli_list_values(args);
    if (args->operand_count == 0)
        return cli_usage(
            "there is no screen file: run 'glowtext screen FILE', or see 'glowtext screen --help'");
    cli_buffer_pictures();
    use_local_names();
    screen_run run = {.live = {.args = args, .content = &content, .self = &run},
                      .setter = {.is_for_screen = true},
                      .path = args->operands[0],
                      .name = cli_text(args, "name", NULL),
                      .page_contrast = -1};
    cli_status status = open_and_show(&run, args);
    glow_screen_destroy(run.screen);
    cli_typesetter_close(&run.setter);
    cli_live_close(&run.live);
    return status;
}

const cli_command cli_screen_command = {
    .name = "screen",
    .summary = "draw a screen file, filled by named values",
    .details = "FILE places text, bars, graphs and pictures, as in:\n"
               "<screen version=\"1\"><text>{title}</text><bar value=\"{volume}\"/></screen>\n"
               "The input is lines of NAME=VALUE, or JSON. When the input ends, the command keeps running if "
               "anything moves, and else leaves the picture lit. FILE is loaded again when it changes, or on "
               "SIGHUP.",
    .operands = "[FILE]",
    .max_operands = 1,
    .options = {options, cli_live_options, cli_glass_options, cli_json_options, cli_device_options,
                cli_setting_options, cli_rom_options},
    .run = run_screen,
};
