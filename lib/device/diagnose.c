/* Finding what is attached, and why it does not work. */
#include "lib/device/diagnose.h"

#include "lib/device/kind.h"
#include "lib/panel/module.h"

#include <stdarg.h>
#include <stdio.h>

void glowi_doctor_report(const glowi_doctor *doctor, glow_verdict verdict, const char *check,
                         const char *format, ...)
{
    glow_error printable;
    va_list arguments;
    va_start(arguments, format);
    glowi_format_message(&printable, format, arguments);
    va_end(arguments);
    doctor->visit(doctor->context, &(glow_finding){verdict, check, printable.message});
}

static glow_status send_nop(const glow_panel *panel, glow_error *cause)
{
    const glow_bus *bus = &panel->link.bus;
    uint8_t nop = glowi_module_nop(&panel->module);
    return bus->write(bus->context, &(glow_segment){&nop, 1, false}, 1, cause);
}

/* SA0 is the address's lowest bit, so a panel has just one other. Any further address is another chip's. */
static void explain_nak(const glowi_doctor *doctor, const glowi_device *device, const glow_error *nak)
{
    glowi_device other = *device;
    other.spec.i2c_address ^= 1;
    glow_error cause;
    glow_panel *panel = glowi_device_open(&other, doctor->module, &cause);
    glow_status status = panel ? send_nop(panel, &cause) : cause.status;
    glow_panel_destroy(panel);
    if (status == GLOW_OK)
        glowi_doctor_report(
            doctor, GLOW_VERDICT_FAULT, "controller",
            "address 0x%02X does not acknowledge, but 0x%02X does: add address=0x%02X to the device",
            device->spec.i2c_address, other.spec.i2c_address, other.spec.i2c_address);
    else
        glowi_doctor_report(doctor, GLOW_VERDICT_FAULT, "controller", "%s. Address 0x%02X %s", nak->message,
                            other.spec.i2c_address,
                            status == GLOW_ERROR_NAK    ? "does not acknowledge either"
                            : status == GLOW_ERROR_BUSY ? "is in use, and was not tried"
                                                        : "could not be tried");
}

/* Only I2C has an answer to listen for. A NAK is not reported, but returned, with `*cause`. */
static glow_status check_controller(const glowi_doctor *doctor, const glow_panel *panel,
                                    const glowi_device_spec *spec, glow_error *cause)
{
    if (spec->interface != GLOW_INTERFACE_I2C) {
        glowi_doctor_report(doctor, GLOW_VERDICT_NOTE, "controller",
                            "the controller cannot answer on this bus: look at it with glowtext pattern");
        return GLOW_OK;
    }
    glow_status status = send_nop(panel, cause);
    if (status == GLOW_ERROR_NAK)
        return status;
    if (status)
        glowi_doctor_report(doctor, GLOW_VERDICT_FAULT, "controller", "%s", cause->message);
    else if (spec->ignore_nak)
        glowi_doctor_report(
            doctor, GLOW_VERDICT_NOTE, "controller",
            "with ignore-nak, the controller's answer is not heard: look at it with glowtext pattern");
    else
        glowi_doctor_report(doctor, GLOW_VERDICT_OK, "controller", "address 0x%02X acknowledges",
                            spec->i2c_address);
    return GLOW_OK;
}

static void check_font_ic(const glowi_doctor *doctor, glow_panel *panel)
{
    glow_error cause;
    if (glow_panel_get_rom(panel, &cause))
        glowi_doctor_report(doctor, GLOW_VERDICT_OK, "font-ic",
                            "the font IC answers: check its tables with glowtext rom verify");
    else if (panel->link.bus.read_rom)
        glowi_doctor_report(doctor, GLOW_VERDICT_FAULT, "font-ic", "%s", cause.message);
    else if (doctor->module->has_font_ic)
        glowi_doctor_report(doctor, GLOW_VERDICT_NOTE, "font-ic", "%s", cause.message);
}

/* Destroys the panel, so that the device can be opened at its other address. */
static void check_panel(glowi_doctor *doctor, const glowi_device *device, glow_panel *panel)
{
    if (panel->module.warning)
        glowi_doctor_report(doctor, GLOW_VERDICT_NOTE, "controller", "%s", panel->module.warning);
    if (device->kind->examine)
        device->kind->examine(doctor, &device->spec, &panel->link);
    glow_error nak;
    bool is_silent = device->kind->reaches_controller && panel->controller &&
                     check_controller(doctor, panel, &device->spec, &nak);
    check_font_ic(doctor, panel);
    glow_panel_destroy(panel);
    if (is_silent)
        explain_nak(doctor, device, &nak);
}

glow_status glowi_doctor_check_device(glowi_doctor *doctor, const char *device_string, glow_error *cause)
{
    glowi_device device;
    glow_status status = glowi_device_parse(&device, device_string, doctor->module, cause);
    if (status)
        return status;
    device.spec.is_borrowed = true;
    glow_panel *panel = glowi_device_open(&device, doctor->module, cause);
    if (panel) {
        glowi_doctor_report(doctor, GLOW_VERDICT_OK, "device", "%.300s opens for %s", device_string,
                            doctor->module->name);
        check_panel(doctor, &device, panel);
    } else {
        status = cause->status;
    }
    glowi_device_release(&device);
    return status;
}

#if HAVE_LINUX
typedef struct node_survey {
    glowi_doctor *doctor;
    glowi_node_kind kind;
    const char *device_kind;
} node_survey;

/* Most of a computer's nodes have nothing to do with a panel, so none is a fault. */
static bool report_node(void *context, const char *path)
{
    const node_survey *survey = context;
    glow_error cause;
    if (glowi_node_check_access(survey->kind, path, &cause)) {
        glowi_doctor_report(survey->doctor, GLOW_VERDICT_NOTE, "node", "%s", cause.message);
    } else if (survey->device_kind) {
        glowi_doctor_report(survey->doctor, GLOW_VERDICT_OK, "node",
                            "%s may be opened: check it with --device %s:%s", path, survey->device_kind,
                            path);
        survey->doctor->usable_count++;
    } else {
        glowi_doctor_report(survey->doctor, GLOW_VERDICT_OK, "node", "%s may be opened", path);
    }
    return true;
}

void glowi_doctor_list_nodes(glowi_doctor *doctor, glowi_node_kind kind, const char *device_kind)
{
    glowi_node_list(kind, report_node, &(node_survey){doctor, kind, device_kind});
}
#endif

static void survey_every_kind(glowi_doctor *doctor)
{
    const glowi_device_kind *kind = NULL;
    for (size_t i = 0; (kind = glowi_device_kind_get(i)); i++)
        if (kind->survey)
            kind->survey(doctor);
}

static void look_for_devices(glowi_doctor *doctor)
{
    doctor->may_open_devices = true;
    survey_every_kind(doctor);
    if (!doctor->usable_count)
        glowi_doctor_report(
            doctor, GLOW_VERDICT_FAULT, "device",
            "there is nothing that a panel could be on: plug in an FT232H with a data cable%s; "
            "--device sim needs no hardware",
            HAVE_LINUX ? ", or enable SPI or I2C in the device tree" : "");
}

static glow_status check_named_device(glowi_doctor *doctor, const char *device_string, glow_error *error)
{
    glow_error cause;
    glow_status status = glowi_doctor_check_device(doctor, device_string, &cause);
    if (status == GLOW_ERROR_ARGUMENT || status == GLOW_ERROR_MEMORY)
        return glowi_fail(error, status, "%s", cause.message);
    if (status) {
        glowi_doctor_report(doctor, GLOW_VERDICT_FAULT, "device", "%s", cause.message);
        survey_every_kind(doctor);
    }
    return GLOW_OK;
}

glow_status glow_device_diagnose(const char *module, const char *device,
                                 void (*visit)(void *context, const glow_finding *finding), void *context,
                                 glow_error *error)
{
    glow_error cause;
    glow_module *profile = glow_module_load(module, &cause);
    if (!profile)
        return glowi_fail(error, cause.status, "%s", cause.message);
    glowi_doctor doctor = {.module = profile, .visit = visit, .context = context};
    glow_status status = GLOW_OK;
    if (device)
        status = check_named_device(&doctor, device, error);
    else
        look_for_devices(&doctor);
    glow_module_destroy(profile);
    return status;
}
