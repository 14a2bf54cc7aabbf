/* "null": all the work of an FT232H, with the bytes discarded. */
#include "backends/ftdi/ftdi.h"
#include "lib/device/kind.h"

static glow_status open_null(const glowi_device_spec *spec, glow_module *module, glowi_link *link,
                             glow_error *error)
{
    return glowi_module_is_plain(module) ? GLOW_OK : glowi_null_open(module, spec, &link->bus, error);
}

const glowi_device_kind glowi_null_kind = {
    .name = "null",
    .synopsis = "null",
    .keys = {GLOWI_MPSSE_KEYS},
    .interfaces = GLOWI_ALL_BUSES,
    .takes_plain_surface = true,
    .open = open_null,
    .describe_pins = glowi_describe_bridge_pins,
};
