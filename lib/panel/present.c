/* All that touches the bus: starting the module, sending frames, and what a failure leaves in doubt. */
#include "lib/base/error.h"
#include "lib/base/sleep.h"
#include "lib/panel/panel.h"

/* In microseconds. The datasheets ask for 300 ms after power-up, and for 200 us in and after a reset. Cheap
 * boards need longer: Adafruit's driver holds /RES low for 10 ms, and u8g2 waits 100 ms at each step. So the
 * 300 ms are spent in three steps around the pulse. */
enum { START_STEP_TIME = 100000, POWER_DOWN_TIME = 100000 };
/* For a reset after a failed write, when the supply is known to be up. */
enum { SHORT_RESET_TIME = 10000 };

static glow_error *cleared(glow_error *error)
{
    error->status = GLOW_OK;
    error->message[0] = '\0';
    return error;
}

/* Turns a bus's failure into the caller's. A user's bus may leave the message empty or unprintable. */
static glow_status pass_on(const glow_panel *panel, glow_status status, glow_error *cause, glow_error *error)
{
    if (!status)
        return GLOW_OK;
    cause->message[sizeof cause->message - 1] = '\0';
    glowi_panel_log(panel, "failed with status %d: %s", (int)status, cause->message);
    if (!cause->message[0])
        return glowi_fail(error, status, "the bus failed with status %d", (int)status);
    return glowi_fail(error, status, "%s", cause->message);
}

static glow_status pause_for(const glow_panel *panel, uint32_t microseconds, glow_error *cause)
{
    const glow_bus *bus = &panel->link.bus;
    glowi_panel_log(panel, "wait %lu us", (unsigned long)microseconds);
    if (bus->wait)
        return bus->wait(bus->context, microseconds, cause);
    glowi_sleep(microseconds);
    return GLOW_OK;
}

static glow_status hold_pin(const glow_panel *panel, glow_pin pin, bool high, uint32_t microseconds,
                            glow_error *cause)
{
    const glow_bus *bus = &panel->link.bus;
    glowi_panel_log(panel, "%s %s, if wired", pin == GLOW_PIN_RESET ? "/RES" : "/SHDN",
                    high ? "high" : "low");
    glow_status status = bus->set_pin ? bus->set_pin(bus->context, pin, high, cause) : GLOW_OK;
    return status || !microseconds ? status : pause_for(panel, microseconds, cause);
}

static glow_status start_module(glow_panel *panel, glow_error *cause)
{
    if (panel->keeps && !panel->has_started)
        panel->next_step = GLOWI_START_AT_SET_UP;
    panel->has_started = true;
    glow_status status = GLOW_OK;
    if (panel->module.has_shutdown_pin)
        status = hold_pin(panel, GLOW_PIN_SHUTDOWN, true, 0, cause);
    bool is_cold = panel->next_step == GLOWI_START_AT_POWER;
    if (!status && is_cold)
        status = pause_for(panel, START_STEP_TIME, cause);
    if (status || panel->next_step > GLOWI_START_AT_RESET)
        return status;
    uint32_t time = is_cold ? START_STEP_TIME : SHORT_RESET_TIME;
    status = hold_pin(panel, GLOW_PIN_RESET, false, time, cause);
    return status ? status : hold_pin(panel, GLOW_PIN_RESET, true, time, cause);
}

void glowi_panel_send(void *context)
{
    glow_panel *panel = context;
    const glow_bus *bus = &panel->link.bus;
    glow_error *outcome = cleared(&panel->outcome);
    outcome->status = panel->controller
                          ? bus->write(bus->context, panel->batch.segments, panel->batch.count, outcome)
                          : glowi_plain_send(panel, outcome);
}

/* A failed write may have stopped inside a command. Where arguments go with D/C high, the next opcode ends
 * that command. Elsewhere the chip would take the opcode for an argument, so it must be reset. */
static void doubt_controller(glow_panel *panel)
{
    bool needs_reset = panel->controller && !panel->controller->family->has_data_arguments;
    glowi_start_step step = needs_reset ? GLOWI_START_AT_RESET : GLOWI_START_AT_SET_UP;
    if (step < panel->next_step)
        panel->next_step = step;
}

glow_status glow_panel_flush(glow_panel *panel, glow_error *error)
{
    if (glowi_panel_require_own_process(panel, error))
        return GLOW_ERROR_UNSUPPORTED;
    glowi_worker_wait(panel->worker);
    glow_status status = pass_on(panel, panel->outcome.status, &panel->outcome, error);
    panel->outcome.status = GLOW_OK;
    if (status)
        doubt_controller(panel);
    return status;
}

glow_status glow_panel_check(glow_panel *panel, glow_error *error)
{
    const glow_bus *bus = &panel->link.bus;
    glow_status status = glow_panel_flush(panel, error);
    if (status || !bus->wait)
        return status;
    panel->outcome.status = bus->wait(bus->context, 0, cleared(&panel->outcome));
    return glow_panel_flush(panel, error);
}

glow_status glowi_panel_write(glow_panel *panel, const glow_segment *segments, size_t count,
                              glow_error *error)
{
    const glow_bus *bus = &panel->link.bus;
    if (glowi_panel_require_controller(panel, "sending commands", error))
        return GLOW_ERROR_UNSUPPORTED;
    glow_status status = glow_panel_flush(panel, error);
    if (status || !count)
        return status;
    glowi_panel_log_segments(panel, segments, count);
    panel->outcome.status = bus->write(bus->context, segments, count, cleared(&panel->outcome));
    return glow_panel_flush(panel, error);
}

void glowi_panel_forget_pixels(glow_panel *panel)
{
    panel->is_buffer_known[0] = panel->is_buffer_known[1] = false;
    panel->is_addressing_in_doubt = true;
}

/* Sends the set-up as far as its last delay. The rest goes with the first picture. */
static glow_status send_delayed_set_up(glow_panel *panel, glow_error *error)
{
    const glow_module *module = &panel->module;
    glowi_batch *batch = &panel->batch;
    unsigned milliseconds = 0;
    panel->set_up_sent = 0;
    for (size_t at = 0;
         (at = glowi_module_find_delay(module, panel->set_up_sent, &milliseconds)) < module->init_size;) {
        glow_error cause;
        batch->size = batch->count = 0;
        glowi_panel_add_set_up(panel, at);
        panel->set_up_sent = at + GLOWI_DELAY_SIZE;
        glow_status status = glowi_panel_write(panel, batch->segments, batch->count, error);
        if (!status)
            status = pass_on(panel, pause_for(panel, milliseconds * 1000, cleared(&cause)), &cause, error);
        if (status)
            return status;
        panel->stats.controller_bytes += batch->size;
    }
    return GLOW_OK;
}

static glow_status send_update(glow_panel *panel, glow_error *error)
{
    glowi_panel_log_segments(panel, panel->batch.segments, panel->batch.count);
    if (panel->worker) {
        glowi_worker_start(panel->worker);
        return GLOW_OK;
    }
    glowi_panel_send(panel);
    return glow_panel_flush(panel, error);
}

glow_status glow_panel_present(glow_panel *panel, glow_error *error)
{
    glow_error cause;
    glow_status status = glow_panel_flush(panel, error);
    if (!status && panel->next_step != GLOWI_STARTED && panel->controller) {
        status = pass_on(panel, start_module(panel, cleared(&cause)), &cause, error);
        if (!status)
            status = send_delayed_set_up(panel, error);
    }
    if (status)
        return status;
    glowi_registers registers = glowi_panel_choose_registers(panel);
    size_t size = panel->controller ? glowi_panel_build_update(panel, &registers)
                                    : glowi_plain_build_update(panel, &registers);
    panel->next_step = GLOWI_STARTED;
    status = size ? send_update(panel, error) : GLOW_OK;
    if (status)
        return status;
    panel->stats.frames++;
    panel->stats.frames_sent += size > 0;
    panel->stats.controller_bytes += size;
    return GLOW_OK;
}

/* Makes the next present start from power-up, so a failure of the last frame need not be reported. */
static void forget_controller(glow_panel *panel)
{
    (void)glow_panel_flush(panel, NULL);
    panel->next_step = GLOWI_START_AT_POWER;
    panel->has_started = true;
    panel->sent.is_lit = false;
}

glow_status glow_panel_reconnect(glow_panel *panel, glow_error *error)
{
    const glow_bus *bus = &panel->link.bus;
    glow_error cause;
    if (glowi_panel_require_own_process(panel, error))
        return GLOW_ERROR_UNSUPPORTED;
    forget_controller(panel);
    glowi_panel_log(panel, "reconnect");
    glow_status status = bus->reconnect
                             ? pass_on(panel, bus->reconnect(bus->context, cleared(&cause)), &cause, error)
                             : GLOW_OK;
    if (!status)
        status = glow_panel_present(panel, error);
    return status ? status : glow_panel_flush(panel, error);
}

static glow_status stop_module(glow_panel *panel)
{
    if (panel->controller) {
        panel->batch.size = panel->batch.count = 0;
        glowi_controller_begin(panel->controller, &panel->batch);
        GLOWI_BATCH_COMMANDS(&panel->batch, GLOWI_DISPLAY_OFF);
    } else {
        glowi_plain_build_update(panel, &(glowi_registers){.is_lit = false});
    }
    glowi_panel_log_segments(panel, panel->batch.segments, panel->batch.count);
    glowi_panel_send(panel);
    if (panel->outcome.status || !panel->controller)
        return panel->outcome.status;
    if (panel->module.has_shutdown_pin)
        return hold_pin(panel, GLOW_PIN_SHUTDOWN, false, POWER_DOWN_TIME, &panel->outcome);
    return pause_for(panel, POWER_DOWN_TIME, &panel->outcome);
}

glow_status glow_panel_power_down(glow_panel *panel, glow_error *error)
{
    if (glowi_panel_require_own_process(panel, error))
        return GLOW_ERROR_UNSUPPORTED;
    forget_controller(panel);
    glow_status status = pass_on(panel, stop_module(panel), &panel->outcome, error);
    panel->outcome.status = GLOW_OK;
    return status;
}

glow_status glowi_panel_read_rom(void *context, const glow_rom_read *reads, size_t count, glow_error *error)
{
    glow_panel *panel = context;
    const glow_bus *bus = &panel->link.bus;
    glow_error cause;
    if (glowi_panel_require_own_process(panel, error))
        return GLOW_ERROR_UNSUPPORTED;
    glowi_worker_wait(panel->worker);
    for (size_t i = 0; i < count && panel->log; i++)
        glowi_panel_log(panel, "read %lu bytes of the font IC at %06lX", (unsigned long)reads[i].size,
                        (unsigned long)reads[i].address);
    glow_status status =
        pass_on(panel, bus->read_rom(bus->context, reads, count, cleared(&cause)), &cause, error);
    /* The font IC shares wires with the controller, which may have heard some of that. */
    if (status)
        doubt_controller(panel);
    return status;
}
