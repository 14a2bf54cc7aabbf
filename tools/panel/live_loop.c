/* The loop behind a live picture: records, frames that fall due, burn-in care and reconnecting.
 *
 * It sends each frame before it draws the next. Drawing takes a small part of the bus's time, so a thread
 * would cost more than it saved, and the next frame would show older values. */
#include "tools/panel/live.h"
#include "tools/panel/preview.h"
#include "tools/system.h"

/* In milliseconds. */
enum {
    IDLE_PERIOD = 1000, /* Between checks on the device and steps of burn-in care, under a still picture. */
    RETRY_PERIOD = 500,
    /* For merged records: */
    SHORTEST_FRAME = 10,     /* About one refresh of a panel. */
    LONGEST_READ = 50,       /* The longest that a flood of records may delay a frame. */
    FIRST_RECORD_WAIT = 100, /* So that an empty screen does not flash up before its values. */
};

typedef struct loop {
    cli_live *live;
    glow_panel *panel;
    cli_preview preview;
    uint64_t start, now; /* On cli_now's clock, as are the times below. */
    uint64_t last_contact, retry_time;
    uint64_t frames_sent; /* The panel's, when it was last looked at. */
    bool is_reading, is_typed_in;
    bool is_lost;     /* The device has failed. */
    bool cannot_draw; /* A draw failed, and is not tried again until the next record. */
    bool saw_bad_input;
} loop;

static uint64_t earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* Whether the fault is the device's, so that opening it again may help. */
static bool is_device_fault(const loop *run, glow_status status)
{
    switch (status) {
    case GLOW_ERROR_IO:
    case GLOW_ERROR_DISCONNECTED:
    case GLOW_ERROR_TIMEOUT:
    case GLOW_ERROR_SHORT_WRITE:
    case GLOW_ERROR_STALL:
    case GLOW_ERROR_NAK:
    case GLOW_ERROR_PROTOCOL:
        return !cli_device_is(run->live->args, "sim");
    default:
        return false;
    }
}

static cli_status lose_device(loop *run, const glow_error *error)
{
    cli_warn("%s; trying to reconnect", error->message);
    run->is_lost = true;
    run->retry_time = cli_now() + RETRY_PERIOD;
    return CLI_DONE;
}

static glow_status reconnect(loop *run, glow_error *error)
{
    glow_status status = glow_panel_reconnect(run->panel, error);
    run->retry_time = cli_now() + RETRY_PERIOD;
    run->is_lost = status != GLOW_OK;
    if (!run->is_lost)
        cli_warn("reconnected");
    return status;
}

static cli_status present(loop *run)
{
    glow_error error;
    glow_panel_set_time(run->panel, run->now - run->start);
    glow_status status = glow_panel_present(run->panel, &error);
    uint64_t frames_sent = glow_panel_get_stats(run->panel)->frames_sent;
    bool has_sent = frames_sent != run->frames_sent;
    if (!status && (has_sent || run->now - run->last_contact >= IDLE_PERIOD)) {
        run->last_contact = run->now;
        /* An unchanged frame sends nothing, so a bridge unplugged under a still picture would go unnoticed.
         */
        status = has_sent ? GLOW_OK : glow_panel_check(run->panel, &error);
    }
    if (status)
        return is_device_fault(run, status) ? lose_device(run, &error) : cli_report(&error);
    run->frames_sent = frames_sent;
    return has_sent ? cli_preview_show(&run->preview) : CLI_DONE;
}

static cli_status refresh(loop *run)
{
    cli_live *live = run->live;
    glow_error error;
    run->now = cli_now();
    if (run->is_lost && (run->now < run->retry_time || reconnect(run, &error)))
        return CLI_DONE;
    if (!live->has_picture)
        return CLI_DONE;
    if (!run->cannot_draw && live->content->draw(live->self, run->now - run->start, &error)) {
        if (is_device_fault(run, error.status))
            return lose_device(run, &error);
        cli_report(&error);
        run->cannot_draw = run->saw_bad_input = true;
    }
    return present(run);
}

static uint64_t next_wake(const loop *run)
{
    if (run->is_lost)
        return run->retry_time;
    uint64_t change = run->cannot_draw ? UINT64_MAX : run->live->content->next_change(run->live->self);
    return run->start + earlier(change, run->now - run->start + IDLE_PERIOD);
}

/* Returns whether a record came, good or bad. */
static bool await_record(loop *run, uint64_t deadline)
{
    if (!run->is_reading) {
        cli_wait(-1, deadline);
        return false;
    }
    cli_event event = cli_live_take_record(run->live, deadline);
    run->is_reading = event != CLI_END && event != CLI_BROKEN;
    run->saw_bad_input |= event == CLI_BAD_RECORD || event == CLI_BROKEN;
    if (event == CLI_RECORD) {
        run->live->has_picture = true;
        run->cannot_draw = false;
    }
    if (event == CLI_RECORD && run->is_typed_in)
        run->preview.rows = 0;
    return event == CLI_RECORD || event == CLI_BAD_RECORD;
}

/* Takes the records that have come, and those that come before the next frame may. */
static void gather_records(loop *run)
{
    uint64_t next_frame = run->now + SHORTEST_FRAME, limit = cli_now() + LONGEST_READ;
    for (bool may_have_more = true; may_have_more && !cli_is_interrupted();) {
        bool has_taken = await_record(run, next_frame);
        may_have_more = cli_now() < (has_taken ? limit : next_frame);
    }
}

/* Gives the last picture one more chance to reach a device that failed. */
static cli_status finish(loop *run)
{
    glow_error error;
    if (!run->is_lost || cli_is_interrupted())
        return CLI_DONE;
    if (reconnect(run, &error))
        return cli_fail("the last text may not have been shown: %s", error.message);
    return refresh(run) || run->is_lost ? CLI_FAILED : CLI_DONE;
}

static cli_status keep_up(loop *run)
{
    const cli_live *live = run->live;
    bool merges = live->content->merges_records;
    uint64_t end = live->duration ? run->start + live->duration : CLI_NEVER;
    uint64_t wake = merges ? run->start + (run->is_reading ? FIRST_RECORD_WAIT : 0) : next_wake(run);
    for (; !cli_is_interrupted() && run->now < end; wake = next_wake(run)) {
        await_record(run, earlier(wake, end));
        if (merges)
            gather_records(run);
        else if (live->input && !run->is_reading)
            break;
        cli_status status = refresh(run);
        if (status || (status = cli_preview_follow_resize(&run->preview)))
            return status;
        if (merges && !run->is_reading && !cli_live_has_work(live))
            break;
    }
    return finish(run);
}

cli_status cli_live_run(cli_live *live)
{
    glow_panel *panel = live->device.panel;
    loop run = {live, panel, cli_preview_start(live->args, panel), .is_reading = live->input != NULL};
    /* What is typed at the terminal moves the cursor away from the last picture. */
    run.is_typed_in = live->input && !cli_has(live->args, "file") && cli_is_terminal(stdin);
    run.frames_sent = glow_panel_get_stats(panel)->frames_sent;
    if (run.frames_sent && cli_preview_show(&run.preview))
        return CLI_FAILED;
    run.now = run.start = cli_now();
    glow_panel_set_time(panel, 0);

    cli_status status = keep_up(&run);
    if (!status && run.saw_bad_input && !cli_is_interrupted())
        status = CLI_FAILED;
    if (!cli_has(live->args, "power-down"))
        return status;
    glow_error error;
    if (glow_panel_power_down(panel, &error))
        return cli_fail("%s", error.message);
    return cli_preview_show(&run.preview) ? CLI_FAILED : status;
}
