/* The transport between the FTDI backend and the simulated bridge, and the faults that can befall it. */
#include "backends/ftdi/transport.h"
#include "backends/sim/board.h"

enum { PACKET_SIZE = 512, STATUS_SIZE = 2 };

void glowi_sim_inject(glowi_sim *sim, glowi_sim_fault fault, unsigned skip)
{
    sim->bridge.fault = fault;
    sim->bridge.writes_before_fault = skip;
}

void glowi_sim_set_plugged(glowi_sim *sim, bool plugged)
{
    sim->bridge.is_unplugged = !plugged;
    if (plugged)
        return;
    sim->bridge.is_connected = false;
    glowi_sim_excuse(sim);
    glowi_sim_bridge_unplug(sim);
}

static glow_status cable_connect(void *context, const glowi_ftdi_chip **chip, glow_error *error)
{
    glowi_sim *sim = context;
    if (sim->bridge.is_unplugged)
        return glowi_fail(error, GLOW_ERROR_NOT_FOUND, "the simulated FT232H is not plugged in");
    sim->bridge.is_connected = true;
    *chip = glowi_ftdi_find_chip(GLOWI_FTDI_FT232H);
    return GLOW_OK;
}

static glow_status cable_control(void *context, uint8_t request, uint16_t value, glow_error *error)
{
    glowi_sim *sim = context;
    if (!sim->bridge.is_connected)
        return glowi_ftdi_report(GLOWI_FTDI_UNPLUGGED, 0, error);
    sim->bridge.is_drained = true;
    return glowi_ftdi_report(
        glowi_sim_bridge_control(sim, request, value) ? GLOWI_FTDI_DONE : GLOWI_FTDI_STALLED, 0, error);
}

/* If the simulated bridge makes no progress now, it never will. That counts as a missed deadline at once. */
static glowi_ftdi_outcome transfer(glowi_sim *sim, const uint8_t *bytes, size_t size, glowi_ftdi_reply *reply)
{
    for (size_t sent = 0; sent < size || glowi_ftdi_reply_is_due(reply);) {
        size_t taken = glowi_sim_bridge_write(sim, bytes + sent, size - sent), length = STATUS_SIZE;
        sent += taken;
        if (reply) {
            uint8_t packet[PACKET_SIZE];
            length = glowi_sim_bridge_read(sim, packet, sizeof packet);
            glowi_ftdi_reply_take(reply, packet, length, sizeof packet);
        }
        if (!taken && length == STATUS_SIZE)
            return sent < size ? GLOWI_FTDI_TIMED_OUT : GLOWI_FTDI_NO_REPLY;
    }
    return GLOWI_FTDI_DONE;
}

static glowi_ftdi_outcome cut_short(glowi_sim *sim, const uint8_t *bytes, size_t size,
                                    glowi_ftdi_outcome outcome)
{
    glowi_sim_bridge_write(sim, bytes, size / 2);
    glowi_sim_excuse(sim);
    if (outcome == GLOWI_FTDI_UNPLUGGED)
        glowi_sim_set_plugged(sim, false);
    return outcome;
}

static glowi_ftdi_outcome transfer_with_fault(glowi_sim *sim, const uint8_t *bytes, size_t size,
                                              glowi_ftdi_reply *reply)
{
    static const uint8_t read_pins_thrice[] = {0x81, 0x83, 0x81};
    glowi_sim_fault fault = sim->bridge.fault;
    sim->bridge.fault = GLOWI_SIM_FAULT_NONE;
    switch (fault) {
    case GLOWI_SIM_FAULT_UNPLUG:
        return cut_short(sim, bytes, size, GLOWI_FTDI_UNPLUGGED);
    case GLOWI_SIM_FAULT_TIMEOUT:
        return cut_short(sim, bytes, size, GLOWI_FTDI_TIMED_OUT);
    case GLOWI_SIM_FAULT_SHORT_WRITE:
        return cut_short(sim, bytes, size, GLOWI_FTDI_SHORT);
    case GLOWI_SIM_FAULT_STALL:
        return cut_short(sim, bytes, size, GLOWI_FTDI_STALLED);
    case GLOWI_SIM_FAULT_STATUS_ONLY:
        if (reply)
            return cut_short(sim, bytes, size, GLOWI_FTDI_NO_REPLY);
        break;
    case GLOWI_SIM_FAULT_STALE_REPLY:
        glowi_sim_bridge_write(sim, read_pins_thrice, sizeof read_pins_thrice);
        break;
    default:
        sim->port.misses_address = fault == GLOWI_SIM_FAULT_NAK;
        break;
    }
    return transfer(sim, bytes, size, reply);
}

static glow_status cable_exchange(void *context, const uint8_t *bytes, size_t size, glowi_ftdi_reply *reply,
                                  unsigned deadline_ms, glow_error *error)
{
    glowi_sim *sim = context;
    glowi_sim_bridge *bridge = &sim->bridge;
    if (!bridge->is_connected)
        return glowi_ftdi_report(GLOWI_FTDI_UNPLUGGED, 0, error);
    sim->state.usb_writes++;
    bridge->is_drained = reply != NULL;
    bool is_spoiled = bridge->fault && bridge->writes_before_fault-- == 0;
    glowi_ftdi_outcome outcome =
        is_spoiled ? transfer_with_fault(sim, bytes, size, reply) : transfer(sim, bytes, size, reply);
    glow_status status = glowi_sim_check(sim, error);
    return status ? status : glowi_ftdi_report(outcome, deadline_ms, error);
}

/* A real write may still be queued when the host starts to sleep, so only a sleep after a reply counts. */
static void cable_sleep(void *context, uint32_t microseconds)
{
    glowi_sim *sim = context;
    if (sim->bridge.is_drained)
        glowi_sim_pass_time(sim, microseconds);
}

static void cable_close(void *context)
{
    glowi_sim_destroy(context);
}

glow_status glowi_sim_open(const glow_module *module, const glowi_device_spec *spec, glowi_sim_rom_source rom,
                           void *rom_context, glow_bus *bus, glowi_sim **sim, glow_error *error)
{
    glow_error own_error;
    error = error ? error : &own_error;
    glowi_sim *made = glowi_sim_create(module, spec, rom, rom_context, error);
    if (!made)
        return error->status;
    const glowi_ftdi_transport transport = {made,           cable_connect, cable_control,
                                            cable_exchange, cable_sleep,   cable_close};
    glow_status status = glowi_sim_bridge_wire(made, module, spec, error);
    if (!status)
        status = glowi_ftdi_open_transport(module, spec, &transport, bus, error);
    if (status) {
        glowi_output_discard(&made->trace.output);
        glowi_sim_destroy(made);
        return status;
    }
    *sim = made;
    return GLOW_OK;
}
