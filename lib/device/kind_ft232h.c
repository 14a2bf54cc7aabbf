/* "ft232h": an FT232H, FT2232H or FT4232H on USB. */
#include "backends/ftdi/ftdi.h"
#include "lib/base/array.h"
#include "lib/device/kind.h"

enum { MAX_BRIDGES = 16 };

static glow_status configure(glowi_device *device, const glow_module *module, glow_error *error)
{
    static const char *const channels[] = {"A", "B", "0", "1", NULL};
    (void)module;
    bool is_channel_b = false;
    glow_status status = glowi_device_get_choice(device, "channel", channels, &is_channel_b, error);
    device->spec.channel = is_channel_b;
    device->spec.usb_port = glowi_device_get_value(device, "port");
    return status;
}

static glow_status open_bridge(const glowi_device_spec *spec, glow_module *module, glowi_link *link,
                               glow_error *error)
{
    return glowi_ftdi_open(module, spec, &link->bus, error);
}

glow_status glowi_describe_bridge_pins(const glowi_device_spec *spec, const glow_module *module,
                                       glowi_host_pins *pins, glow_error *error)
{
    glowi_ftdi_wiring wiring;
    glow_status status = glowi_ftdi_resolve_wiring(module, spec, &wiring, error);
    if (status)
        return status;
    pins->clock.name = glowi_ftdi_pin_name(GLOWI_FTDI_CLOCK);
    pins->data_out.name = glowi_ftdi_pin_name(GLOWI_FTDI_DATA_OUT);
    pins->data_in.name = glowi_ftdi_pin_name(GLOWI_FTDI_DATA_IN);
    for (int signal = 0; signal < GLOWI_SIGNAL_COUNT; signal++)
        if (wiring.pins[signal] != GLOWI_FTDI_UNWIRED)
            pins->signals[signal].name = glowi_ftdi_pin_name(wiring.pins[signal]);
    for (int bit = 0; bit < (int)GLOWI_COUNT(pins->parallel); bit++)
        pins->parallel[bit].name = glowi_ftdi_pin_name(GLOWI_FTDI_DB0 + bit);
    if (spec->interface == GLOW_INTERFACE_I2C)
        pins->data_out.note =
            "join AD1 to AD2 (a breakout's I2C switch does); pull up to VDD unless a board does";
    pins->font_ic_note = "turn a breakout's I2C switch off";
    return GLOW_OK;
}

/* Multi-port chips are mostly the consoles and debug probes of other boards. */
static void try_engine(glowi_doctor *doctor, const glowi_ftdi_bridge *bridge, bool is_alone)
{
    glow_error cause;
    bool is_multi_port = bridge->channels > 1;
    if (is_multi_port && bridge->has_serial_driver) {
        glowi_doctor_report(
            doctor, GLOW_VERDICT_NOTE, "mpsse",
            "not tried, since the chip is serving as serial ports: if a panel is on it, check it "
            "with --device ft232h,port=%s",
            bridge->usb_port);
    } else if (is_alone && !is_multi_port) {
        if (glowi_doctor_check_device(doctor, "ft232h", &cause))
            glowi_doctor_report(doctor, GLOW_VERDICT_FAULT, "mpsse", "%s", cause.message);
    } else if (glowi_ftdi_check(&(glowi_device_spec){.usb_port = bridge->usb_port}, &cause)) {
        glowi_doctor_report(doctor, GLOW_VERDICT_FAULT, "mpsse", "%s", cause.message);
    } else {
        glowi_doctor_report(doctor, GLOW_VERDICT_OK, "mpsse",
                            "the MPSSE engine is in sync: check the panel with --device ft232h,port=%s",
                            bridge->usb_port);
    }
}

static void survey(glowi_doctor *doctor)
{
    glowi_ftdi_bridge bridges[MAX_BRIDGES];
    size_t count = 0;
    glow_error cause;
    if (glowi_ftdi_list(bridges, MAX_BRIDGES, &count, &cause))
        glowi_doctor_report(doctor, GLOW_VERDICT_NOTE, "bridge", "%s", cause.message);
    else if (!count)
        glowi_doctor_report(doctor, GLOW_VERDICT_NOTE, "bridge", "no FT232H, FT2232H or FT4232H is on USB");
    doctor->usable_count += count;
    for (const glowi_ftdi_bridge *bridge = bridges; bridge < bridges + count; bridge++) {
        if (bridge->access.status) {
            glowi_doctor_report(doctor, GLOW_VERDICT_FAULT, "bridge", "%s", bridge->access.message);
            continue;
        }
        glowi_doctor_report(doctor, GLOW_VERDICT_OK, "bridge", "%s on USB port %s, %s%s", bridge->chip,
                            bridge->usb_port, bridge->serial[0] ? "serial " : "with no serial",
                            bridge->serial);
        if (doctor->may_open_devices)
            try_engine(doctor, bridge, count == 1);
    }
}

/* A bridge does not open unless its engine answers. */
static void examine(glowi_doctor *doctor, const glowi_device_spec *spec, const glowi_link *link)
{
    (void)spec, (void)link;
    glowi_doctor_report(doctor, GLOW_VERDICT_OK, "mpsse", "the MPSSE engine is in sync");
}

const glowi_device_kind glowi_ft232h_kind = {
    .name = "ft232h",
    .synopsis = "ft232h[:SERIAL]",
    .keys = {GLOWI_MPSSE_KEYS, "port", "channel"},
    .interfaces = GLOWI_ALL_BUSES,
    .reaches_controller = true,
    .configure = configure,
    .open = open_bridge,
    .describe_pins = glowi_describe_bridge_pins,
    .survey = survey,
    .examine = examine,
};
