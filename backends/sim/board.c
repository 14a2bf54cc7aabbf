/* The module as a whole: its supply, its reset pin, and which chip hears which wire. */
#include "backends/sim/board.h"

#include "lib/base/array.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* RAM is left as it was. */
static void reset_controller(glowi_sim *sim)
{
    sim->port.shifter.bit_count = 0;
    sim->port.stage = GLOWI_I2C_IGNORING;
    sim->pulls_answer_low = false;
    glowi_model_reset(sim->model);
}

void glowi_sim_cycle_power(glowi_sim *sim)
{
    glowi_model_scramble(sim->model, (uint32_t)sim->now);
    reset_controller(sim);
}

glowi_sim *glowi_sim_create(const glow_module *module, const glowi_device_spec *spec,
                            glowi_sim_rom_source rom, void *rom_context, glow_error *error)
{
    glowi_sim *sim = calloc(1, sizeof *sim);
    if (sim)
        sim->model = glowi_model_create(module);
    if (!sim || !sim->model) {
        free(sim);
        (void)glowi_fail_memory(error);
        return NULL;
    }
    sim->interface = spec->interface;
    sim->width = module->width;
    sim->height = module->height;
    sim->wires = GLOWI_WIRE_ALL;
    sim->port.address = spec->i2c_address == 0x3D ? 0x3D : 0x3C;
    sim->font_ic.source = rom;
    sim->font_ic.context = rom_context;
    if (glowi_sim_set_limits(sim, error) || (spec->trace && glowi_sim_trace_open(sim, spec->trace, error))) {
        glowi_sim_destroy(sim);
        return NULL;
    }
    /* The reset at power-up is over, and so is any wait between transfers. */
    sim->now = GLOWI_MAX(sim->port.reset_wait, GLOWI_US(3));
    return sim;
}

void glowi_sim_destroy(glowi_sim *sim)
{
    if (!sim)
        return;
    glowi_sim_trace_close(sim);
    free(sim->model);
    free(sim);
}

static void sense_reset(glowi_sim *sim)
{
    if (sim->wires & GLOWI_WIRE_RESET) {
        glowi_sim_require(sim, sim->port.timing.chip, "/RES pulse", sim->edges.reset, sim->port.reset_pulse);
        sim->state.resets++;
    }
    sim->edges.reset = sim->now;
    reset_controller(sim);
}

static void sense_slow_wires(glowi_sim *sim, unsigned moved)
{
    if (moved & GLOWI_WIRE_DB)
        sim->edges.db = sim->now;
    if (moved & GLOWI_WIRE_DC)
        sim->edges.dc = sim->now;
    if (moved & GLOWI_WIRE_RESET)
        sense_reset(sim);
    if (!(sim->wires & (GLOWI_WIRE_CS | GLOWI_WIRE_ROM_CS)))
        glowi_sim_violate(sim, "/CS and /MF_CS2 are low together");
}

void glowi_sim_drive(glowi_sim *sim, uint64_t delay, unsigned wires)
{
    unsigned moved = sim->wires ^ wires;
    sim->now += delay;
    if (!moved)
        return;
    sim->wires = wires;
    if (moved & GLOWI_WIRE_DATA)
        sim->edges.data = sim->now;
    if (moved & ~(unsigned)(GLOWI_WIRE_CLOCK | GLOWI_WIRE_DATA))
        sense_slow_wires(sim, moved);

    unsigned listening = ~wires | moved;
    if (listening & GLOWI_WIRE_CS || sim->interface == GLOW_INTERFACE_I2C)
        glowi_sim_port_sense(sim, moved);
    if (listening & GLOWI_WIRE_ROM_CS && sim->font_ic.source)
        glowi_sim_font_ic_sense(sim, moved);

    /* Last, so that the chips measure from the edge before this one. */
    if (moved & GLOWI_WIRE_CLOCK)
        *(wires & GLOWI_WIRE_CLOCK ? &sim->edges.clock_rose : &sim->edges.clock_fell) = sim->now;
    if (sim->trace.shown)
        glowi_sim_trace_record(sim);
}

void glowi_sim_deliver(glowi_sim *sim, uint8_t byte, bool is_data)
{
    if (!(sim->wires & GLOWI_WIRE_RESET)) {
        glowi_sim_violate(sim, "byte %02X was sent while /RES is low", byte);
        return;
    }
    glowi_sim_require(sim, sim->port.timing.chip, "wait after /RES", sim->edges.reset, sim->port.reset_wait);
    sim->state.controller_bytes++;
    const glowi_model_state *state = glowi_model_get_state(sim->model);
    uint64_t opcodes = state->opcodes;
    const char *fault = glowi_model_take(sim->model, byte, is_data);
    if (fault)
        glowi_sim_violate(sim, "%s", fault);
    if (state->opcodes != opcodes)
        sim->is_excused = false;
}

void glowi_sim_violate(glowi_sim *sim, const char *format, ...)
{
    if (sim->is_excused)
        return;
    sim->state.violations++;
    if (sim->problem.status)
        return;
    char what[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(what, sizeof what, format, arguments);
    va_end(arguments);
    glowi_error_set(&sim->problem, GLOW_ERROR_PROTOCOL, "the simulator saw a violation at %.2f us: %s",
                    (double)sim->now / 1e6, what);
}

void glowi_sim_excuse(glowi_sim *sim)
{
    sim->is_excused = true;
}

glow_status glowi_sim_check(glowi_sim *sim, glow_error *error)
{
    glow_status status = sim->problem.status;
    if (!status)
        return glowi_sim_trace_flush(sim, error);
    if (error)
        *error = sim->problem;
    sim->problem.status = GLOW_OK;
    return status;
}

void glowi_sim_read_glass(const glowi_sim *sim, uint8_t *levels)
{
    if (sim->wires & GLOWI_WIRE_SHUTDOWN)
        glowi_model_read_glass(sim->model, levels);
    else
        memset(levels, 0, (size_t)sim->width * (size_t)sim->height);
}

uint8_t glowi_sim_get_argument(const glowi_sim *sim, uint8_t opcode)
{
    return glowi_model_get_state(sim->model)->first_arguments[opcode];
}

glowi_sim_state glowi_sim_get_state(const glowi_sim *sim)
{
    const glowi_model_state *registers = glowi_model_get_state(sim->model);
    glowi_sim_state state = sim->state;
    state.is_on = registers->is_on;
    state.is_inverse = registers->is_inverse;
    state.contrast = registers->contrast;
    state.brightness = registers->brightness;
    state.start_line = registers->start_line;
    memcpy(state.gray_table, registers->gray_table, sizeof state.gray_table);
    state.pixel_bytes = registers->pixel_bytes;
    state.departures = registers->departures;
    state.is_shut_down = !(sim->wires & GLOWI_WIRE_SHUTDOWN);
    state.nanoseconds = sim->now / 1000;
    return state;
}
