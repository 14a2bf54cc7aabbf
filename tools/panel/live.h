/* What `show` and `screen` share: their options, and the loop that keeps a panel up to date. */
#ifndef TOOLS_PANEL_LIVE_H
#define TOOLS_PANEL_LIVE_H

#include "tools/input.h"
#include "tools/panel/device.h"

extern const cli_option cli_live_options[]; /* --duration, burn-in care, --power-down, --stats */

/* What is on the panel. Times are milliseconds since the loop began. */
typedef struct cli_content {
    /* Takes a record of the input. On failure nothing changes. */
    glow_status (*take)(void *self, cli_string record, glow_error *error);
    /* Brings the panel's surface up to date. It is called at least once a second. */
    glow_status (*draw)(void *self, uint64_t time, glow_error *error);
    /* After a draw: when the picture next changes by itself, or UINT64_MAX. */
    uint64_t (*next_change)(void *self);
    /* True for a screen: records change parts of a picture, so those that come together share a frame, and
     * the loop may go on after the last. False for text: each record is a frame, and the last one ends the
     * loop. */
    bool merges_records;
    /* Called when the input ends, or a FIFO's writer leaves. It fails if a record was left unfinished. May be
     * NULL. */
    glow_status (*end_records)(void *self, glow_error *error);
} cli_content;

/* Zero it, and set its first three members. */
typedef struct cli_live {
    const cli_args *args;
    const cli_content *content;
    void *self;
    cli_device device;
    cli_input *input;  /* NULL if there is none. */
    uint64_t duration; /* In milliseconds; 0 without --duration. */
    bool has_picture;  /* There is something to draw. Until there is, the panel is left as it was. */
} cli_live;

/* Reads --duration and opens the panel. Close it whether or not that succeeded. */
cli_status cli_live_open(cli_live *live);
void cli_live_close(cli_live *live);

/* Gives the content the input's next record, if one comes by the deadline. A bad one is reported. */
cli_event cli_live_take_record(cli_live *live, uint64_t deadline);
/* Draws the content as it is at this time, and sends it. */
cli_status cli_live_present(cli_live *live, uint64_t time);
/* Whether there is cause to keep running with no input: --duration, burn-in care or something that moves. */
bool cli_live_has_work(const cli_live *live);

/* A command ends with one of these two, which obey --power-down and --output. The first is for a picture that
 * stays as it is. The second runs the loop until an interrupt, the end of --duration, or nothing is left to
 * do. */
cli_status cli_live_leave(cli_live *live);
cli_status cli_live_run(cli_live *live);

/* Prints --stats; with --json, as the member "stats" of an object. */
void cli_live_print_stats(const cli_live *live, const glow_fonts *fonts);

#endif
