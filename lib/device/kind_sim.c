/* "sim": a simulated FT232H and module. */
#include "lib/device/kind.h"
#include "lib/rom/rom.h"

#if HAVE_ROM_TOOLS
#include "lib/rom_build/stand_in.h"
#endif

#include <stdlib.h>

typedef struct simulation {
    glowi_sim *sim;
    glow_rom *chip; /* What its font IC holds. */
} simulation;

/* The stand-in is made on first use, since most runs never need it. */
static glow_status read_chip(void *context, const glow_rom_read *reads, size_t count, glow_error *error)
{
    simulation *simulated = context;
#if HAVE_ROM_TOOLS
    if (!simulated->chip)
        simulated->chip = glowi_rom_create_stand_in(error);
#else
    if (!simulated->chip)
        return glowi_fail(error, GLOW_ERROR_NO_ROM,
                          "this build's simulator has no stand-in for the font IC: give it an image with "
                          "sim,rom=FILE, or build with -Drom_tools=true");
#endif
    return simulated->chip ? glowi_rom_read(simulated->chip, reads, count, error) : error->status;
}

static void read_glass(const void *context, uint8_t *levels)
{
    const simulation *simulated = context;
    glowi_sim_read_glass(simulated->sim, levels);
}

static void release_simulation(void *context)
{
    simulation *simulated = context;
    glow_rom_destroy(simulated->chip);
    free(simulated);
}

static bool has_unknown_command(const glow_module *module)
{
    for (size_t at = 0; at < module->init_size; at += 2U + module->init[at + 1])
        if (!glowi_controller_find_command(glowi_module_controller(module), module->init[at]))
            return true;
    return false;
}

static glow_status open_sim(const glowi_device_spec *given, glow_module *module, glowi_link *link,
                            glow_error *error)
{
    link->is_simulated = true;
    if (glowi_module_is_plain(module))
        return GLOW_OK;
    if (!module->warning && has_unknown_command(module))
        module->warning = "the set-up has a command that the controller's datasheet lacks: the simulator "
                          "ignores it, and a real chip may not";
    glowi_device_spec spec = *given;
    simulation *simulated = calloc(1, sizeof *simulated);
    if (!simulated)
        return glowi_fail_memory(error);
    link->simulation = simulated;
    link->read_glass = read_glass;
    link->release = release_simulation;
    if (glowi_is_wired(spec.rom)) {
        simulated->chip = glow_rom_load(spec.rom, error);
        if (!simulated->chip)
            return error->status;
        if (!module->has_font_ic && !spec.pins[GLOWI_SIGNAL_ROM_CS])
            spec.pins[GLOWI_SIGNAL_ROM_CS] = "AD4";
    }
    bool is_fitted = !spec.rom || simulated->chip;
    glow_bus bus = {0};
    glow_status status =
        glowi_sim_open(module, &spec, is_fitted ? read_chip : NULL, simulated, &bus, &simulated->sim, error);
    if (!status)
        link->bus = bus;
    return status;
}

glowi_sim *glowi_panel_get_sim(const glow_panel *panel)
{
    const simulation *simulated = panel->link.simulation;
    return simulated ? simulated->sim : NULL;
}

static glow_status configure(glowi_device *device, const glow_module *module, glow_error *error)
{
    (void)module, (void)error;
    device->spec.trace = glowi_device_get_value(device, "trace");
    return GLOW_OK;
}

const glowi_device_kind glowi_sim_kind = {
    .name = "sim",
    .synopsis = "sim",
    .keys = {GLOWI_MPSSE_KEYS, "trace", "rom"},
    .interfaces = GLOWI_ALL_BUSES,
    .configure = configure,
    .open = open_sim,
    .describe_pins = glowi_describe_bridge_pins,
    .reaches_controller = true,
    .takes_plain_surface = true,
};
