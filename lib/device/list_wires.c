/* Joins a module file's header to a kind of device's pins. */
#include "lib/device/kind.h"
#include "lib/device/raspberry_pi.h"
#include "lib/panel/module_file.h"

#include <glowtext/bringup.h>
#include <stdio.h>

#define PULL_UP "pull up to VDD with 2.2-4.7 kohm, unless the board or the host does"

typedef struct wiring {
    const glowi_module_file *file;
    const glowi_device_spec *spec;
    glowi_host_pins host;
} wiring;

static glowi_host_pin with_note(glowi_host_pin pin, const char *note)
{
    pin.note = note;
    return pin;
}

static glowi_host_pin tie_low(const wiring *at, const char *note)
{
    return (glowi_host_pin){"GND", note, at->host.pi_ground_pin};
}

/* Gray panels draw hundreds of milliamps, so they are not sent to a Raspberry Pi's 3.3 V pin. */
static glowi_host_pin tie_high(const wiring *at, const char *note)
{
    bool is_on_pi = at->host.pi_ground_pin && !glow_controller_is_gray(at->file->module.controller);
    return (glowi_host_pin){"VDD", note, is_on_pi ? GLOWI_PI_SUPPLY_PIN : 0};
}

static glowi_host_pin leave_open(const char *note)
{
    return (glowi_host_pin){"open", note, 0};
}

static glowi_host_pin signal_or(const wiring *at, glowi_signal signal, glowi_host_pin otherwise)
{
    return at->host.signals[signal].name ? at->host.signals[signal] : otherwise;
}

static bool has_role(const wiring *at, glowi_pin_role role)
{
    const glowi_header *header = &at->file->headers[at->spec->interface];
    for (int i = 0; i < header->count; i++)
        if (header->pins[i].role == role)
            return true;
    return false;
}

static glowi_host_pin connect_data(const wiring *at)
{
    if (at->spec->interface != GLOW_INTERFACE_I2C)
        return at->host.data_out;
    /* A host with two data pins says how to join them, unless the board has two as well. */
    bool keeps_note = at->host.data_out.note && !has_role(at, GLOWI_ROLE_DATA_OUT);
    return keeps_note ? at->host.data_out : with_note(at->host.data_out, PULL_UP);
}

static glowi_host_pin connect_reset(const wiring *at)
{
    glowi_host_pin line = at->host.signals[GLOWI_SIGNAL_RESET];
    return line.name ? with_note(line, "pull up with 10 kohm, to stay lit after exit")
                     : tie_high(at, "through 10 kohm, with 1 uF to GND for a reset at power-up");
}

static glowi_host_pin find_connection(const wiring *at, const glowi_header_pin *pin)
{
    const glowi_host_pins *host = &at->host;
    bool reads_font_ic = host->signals[GLOWI_SIGNAL_ROM_CS].name;
    switch (pin->role) {
    case GLOWI_ROLE_GROUND:
        return tie_low(at, "shared by the host and the supply");
    case GLOWI_ROLE_SUPPLY:
        return tie_high(at, at->file->supply);
    case GLOWI_ROLE_OPEN:
        return leave_open(NULL);
    case GLOWI_ROLE_LOW:
        return tie_low(at, "tie low");
    case GLOWI_ROLE_HIGH:
        return tie_high(at, "tie high");
    case GLOWI_ROLE_STRAP_LOW:
        return tie_low(at, "bus strap: 0");
    case GLOWI_ROLE_STRAP_HIGH:
        return tie_high(at, "bus strap: 1");
    case GLOWI_ROLE_CLOCK:
        return at->spec->interface == GLOW_INTERFACE_I2C ? with_note(host->clock, PULL_UP) : host->clock;
    case GLOWI_ROLE_DATA:
        return connect_data(at);
    case GLOWI_ROLE_DATA_OUT:
        return with_note(host->data_in, *pin->note ? NULL : "tie to the data input, or there is no ACK");
    case GLOWI_ROLE_CS:
        return signal_or(at, GLOWI_SIGNAL_CS, tie_low(at, "tie low: always selected"));
    case GLOWI_ROLE_DC:
        return signal_or(at, GLOWI_SIGNAL_DC, tie_low(at, "tie low"));
    case GLOWI_ROLE_ADDRESS:
        return at->spec->i2c_address & 1 ? tie_high(at, "address 0x3D") : tie_low(at, "address 0x3C");
    case GLOWI_ROLE_RESET:
        return connect_reset(at);
    case GLOWI_ROLE_SHUTDOWN:
        return signal_or(at, GLOWI_SIGNAL_SHUTDOWN, leave_open("pulled high on the module"));
    case GLOWI_ROLE_ROM_CLOCK:
        return reads_font_ic ? host->clock : tie_low(at, NULL);
    case GLOWI_ROLE_ROM_IN:
        return reads_font_ic ? host->data_out : tie_low(at, NULL);
    case GLOWI_ROLE_ROM_OUT:
        return reads_font_ic ? with_note(host->data_in, host->font_ic_note) : leave_open(NULL);
    case GLOWI_ROLE_ROM_CS:
        return signal_or(
            at, GLOWI_SIGNAL_ROM_CS,
            tie_high(at, host->unused_font_ic_note ? host->unused_font_ic_note : "font IC unused"));
    default:
        return host->parallel[pin->role - GLOWI_ROLE_DB0];
    }
}

static glow_status visit_wires(const wiring *at, void (*visit)(void *, const glow_wire *), void *context,
                               glow_error *error)
{
    const glowi_header *header = &at->file->headers[at->spec->interface];
    if (!header->count)
        return glowi_fail(
            error, GLOW_ERROR_ARGUMENT,
            "the pins of %.100s on %s are not known: follow the labels on your board, or add them "
            "to a module file",
            at->file->module.name, glow_interface_get_name(at->spec->interface));
    for (int i = 0; i < header->count; i++) {
        const glowi_header_pin *pin = &header->pins[i];
        glowi_host_pin end = find_connection(at, pin);
        if (!end.name)
            end = leave_open("this device has no such signal");
        const char *advice = end.note ? end.note : "";
        char note[2 * GLOWI_NOTE_SIZE + 2];
        snprintf(note, sizeof note, "%s%s%s", advice, *advice && *pin->note ? "; " : "", pin->note);
        /* A connection may be the user's own text. */
        glow_error printable;
        glowi_error_set(&printable, GLOW_OK, "%s", end.name);
        visit(context, &(glow_wire){i + 1, pin->name, printable.message, note, end.pi_pin, header->note});
    }
    return GLOW_OK;
}

static glow_status list_wires(const glowi_module_file *file, const char *device,
                              void (*visit)(void *, const glow_wire *), void *context, glow_error *error)
{
    if (glowi_module_is_plain(&file->module))
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "%s is a plain surface, which has no pins: name your module", file->module.name);
    glowi_device parsed;
    glow_status status = glowi_device_parse(&parsed, device, &file->module, error);
    if (status)
        return status;
    wiring at = {.file = file, .spec = &parsed.spec};
    status = parsed.kind->describe_pins(&parsed.spec, &file->module, &at.host, error);
    if (!status)
        status = visit_wires(&at, visit, context, error);
    glowi_device_release(&parsed);
    return status;
}

glow_status glow_device_list_wires(const char *module, const char *device,
                                   void (*visit)(void *context, const glow_wire *wire), void *context,
                                   glow_error *error)
{
    glow_error cause;
    glowi_module_file *file = glowi_module_file_load(module, &cause);
    if (!file)
        return glowi_fail(error, cause.status, "%s", cause.message);
    glow_status status = list_wires(file, device, visit, context, error);
    glow_module_destroy(&file->module);
    return status;
}
