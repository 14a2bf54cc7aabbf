/* All of live.h but the loop, which is in live_loop.c. */
#include "tools/panel/live.h"
#include "tools/system.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { A_YEAR = 366 * 24 * 60 * 60 };

const cli_option cli_live_options[] = {
    {"duration", "SECONDS",
     .help = "Run for this long, such as 1.5; with --follow, only until the input ends"},
    {"orbit", "PX", "Against burn-in, let the picture wander this far", 0, 16},
    {"orbit-every", "SECONDS", "The time between the orbit's steps", 1, A_YEAR},
    {"dim-after", "SECONDS", "Dim when nothing has changed for this long", 0, A_YEAR},
    {"sleep-after", "SECONDS", "Sleep when nothing has changed for this long", 0, A_YEAR},
    {"page-flip", .help = "Draw in the SSD1322's spare rows, then show them"},
    {"sleep", .help = "Leave the panel asleep, with the picture in its memory"},
    {"power-down", .help = "Turn the panel off at the end; `show` with no text does only that"},
    {"stats", .help = "Print frames, CPU time, wire bytes and cache hits at the end"},
    {0},
};

cli_status cli_live_open(cli_live *live)
{
    const char *duration = cli_text(live->args, "duration", NULL);
    if (duration) {
        char *end;
        double seconds = strtod(duration, &end);
        if (*end || !(seconds >= 0.001 && seconds <= A_YEAR))
            return cli_usage("--duration cannot be '%.100s'; give a number of seconds from 0.001 to %d",
                             duration, A_YEAR);
        live->duration = (uint64_t)llround(seconds * 1000);
    }
    cli_status status = cli_check_output(live->args);
    return status ? status : cli_open_panel(live->args, &live->device);
}

void cli_live_close(cli_live *live)
{
    cli_close(&live->device);
    cli_input_close(live->input);
}

static cli_event end_records(cli_live *live, cli_event event)
{
    glow_error error;
    if (!live->content->end_records || !live->content->end_records(live->self, &error))
        return event == CLI_END ? CLI_END : CLI_NOTHING;
    cli_warn("%s: %s", cli_input_place(live->input), error.message);
    return event == CLI_END ? CLI_BROKEN : CLI_BAD_RECORD;
}

cli_event cli_live_take_record(cli_live *live, uint64_t deadline)
{
    cli_string record;
    glow_error error;
    cli_event event = cli_input_next(live->input, deadline, &record);
    if (event == CLI_END || event == CLI_WRITER_LEFT)
        return end_records(live, event);
    if (event != CLI_RECORD)
        return event;
    if (live->content->take(live->self, record, &error)) {
        cli_warn("%s: %s", cli_input_place(live->input), error.message);
        event = CLI_BAD_RECORD;
    }
    glow_text_free(record.bytes);
    return event;
}

cli_status cli_live_present(cli_live *live, uint64_t time)
{
    glow_error error;
    glow_panel_set_time(live->device.panel, time);
    if (live->content->draw(live->self, time, &error) || glow_panel_present(live->device.panel, &error))
        return cli_report(&error);
    live->has_picture = true;
    return CLI_DONE;
}

bool cli_live_has_work(const cli_live *live)
{
    return live->duration || cli_number(live->args, "orbit", 0) || cli_number(live->args, "dim-after", 0) ||
           cli_number(live->args, "sleep-after", 0) || live->content->next_change(live->self) != UINT64_MAX;
}

cli_status cli_live_leave(cli_live *live)
{
    glow_error error;
    if (cli_has(live->args, "power-down") && glow_panel_power_down(live->device.panel, &error))
        return cli_report(&error);
    return cli_show_glass(live->args, live->device.panel, NULL);
}

void cli_live_print_stats(const cli_live *live, const glow_fonts *fonts)
{
    const glow_panel_stats *panel = glow_panel_get_stats(live->device.panel);
    const glow_fonts_stats *caches = glow_fonts_get_stats(fonts);
#define N "%" PRIu64
    printf(cli_has(live->args, "json")
               ? "\"stats\": {\"frames\": " N ", \"frames_sent\": " N ", \"cpu_ms\": %.1f, \"wire_bytes\": " N
                 ", \"glyph_hits\": " N ", \"glyph_misses\": " N ", \"word_hits\": " N ", \"word_misses\": " N
                 ", \"shape_calls\": " N "}"
               : "frames:      " N " (" N " sent)\n"
                 "CPU time:    %.1f ms, with start-up\n"
                 "wire bytes:  " N " to the controller\n"
                 "glyph cache: " N " hits, " N " misses\n"
                 "word cache:  " N " hits, " N " misses (" N " calls of the shaper)\n",
           panel->frames, panel->frames_sent, cli_cpu_time(), panel->controller_bytes, caches->glyph_hits,
           caches->glyph_misses, caches->word_hits, caches->word_misses, caches->shape_calls);
#undef N
}
