#include "backends/ftdi/usb_find.h"

#include "backends/ftdi/tty.h"
#include "lib/base/array.h"
#include "lib/base/error.h"

#include <stdio.h>
#include <string.h>

#ifdef _WIN32
#define IS_WINDOWS true
#else
#define IS_WINDOWS false
#endif

#ifdef __APPLE__
#define IS_MACOS true
#else
#define IS_MACOS false
#endif

#define UDEV_MATCH "SUBSYSTEM==\"usb\", ATTR{idVendor}==\"0403\", ATTR{idProduct}==\"6014|6010|6011\""

enum { MAX_PORT_DEPTH = 7, MAX_INTERFACES = 4, FIRST_FT2232H_RELEASE = 0x0700 };

glow_status glowi_usb_fail(int code, const char *action, glow_error *error)
{
    if (code == LIBUSB_ERROR_NO_MEM)
        return glowi_fail_memory(error);
    if (code == LIBUSB_ERROR_NO_DEVICE)
        return glowi_ftdi_report(GLOWI_FTDI_UNPLUGGED, 0, error);
    /* On Windows, a multi-port chip that has WinUSB on none of its ports gives NOT_FOUND. */
    if (code == LIBUSB_ERROR_NOT_SUPPORTED || (IS_WINDOWS && code == LIBUSB_ERROR_NOT_FOUND))
        return glowi_fail(
            error, GLOW_ERROR_UNSUPPORTED,
            "cannot %s with its present driver; on Windows it needs WinUSB, which takes the place of its "
            "COM port: run Zadig (https://zadig.akeo.ie), tick Options > List All Devices, "
            "choose the bridge (Interface 0 for channel A), and install WinUSB",
            action);
    return glowi_fail(error, GLOW_ERROR_IO, "cannot %s: %s; check the cable, or replug it", action,
                      libusb_strerror((enum libusb_error)code));
}

glow_status glowi_usb_start(libusb_context **context, glow_error *error)
{
    int code = libusb_init(context);
    if (code == 0)
        return GLOW_OK;
    *context = NULL;
    return glowi_fail(error, GLOW_ERROR_NOT_FOUND,
                      "no FT232H can be found, as this system offers no USB (%s)%s",
                      libusb_strerror((enum libusb_error)code),
                      HAVE_LINUX ? "; in a container, pass /dev/bus/usb through" : "");
}

glow_status glowi_usb_choose(const glowi_device_spec *spec, glowi_usb_choice *choice, glow_error *error)
{
    const char *serial = spec->target ? spec->target : "", *port = spec->usb_port ? spec->usb_port : "";
    if (strlen(serial) >= sizeof choice->serial)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "a USB serial number has at most 126 characters");
    if (strlen(port) >= sizeof choice->port || port[strspn(port, "0123456789-.")])
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "bad USB port '%s'; give the bus and ports, as in 1-2.3", port);
    *choice = (glowi_usb_choice){.channel = spec->channel};
    snprintf(choice->serial, sizeof choice->serial, "%s", serial);
    snprintf(choice->port, sizeof choice->port, "%s", port);
    return GLOW_OK;
}

/* The FT2232C and D share the FT2232H's product ID, but lack its 60 MHz clock. */
static const glowi_ftdi_chip *identify(libusb_device *device, uint8_t *serial_index)
{
    struct libusb_device_descriptor descriptor;
    if (libusb_get_device_descriptor(device, &descriptor) != 0 || descriptor.idVendor != GLOWI_FTDI_VENDOR ||
        descriptor.bcdDevice < FIRST_FT2232H_RELEASE)
        return NULL;
    *serial_index = descriptor.iSerialNumber;
    return glowi_ftdi_find_chip(descriptor.idProduct);
}

static void name_port(libusb_device *device, char *name, size_t capacity)
{
    uint8_t ports[MAX_PORT_DEPTH];
    int depth = libusb_get_port_numbers(device, ports, MAX_PORT_DEPTH);
    snprintf(name, capacity, "%d", libusb_get_bus_number(device));
    for (int i = 0; i < depth; i++)
        snprintf(name + strlen(name), capacity - strlen(name), "%c%d", i ? '.' : '-', ports[i]);
}

static glow_status refuse_busy(const glowi_ftdi_bridge *bridge, glow_error *error)
{
    return glowi_fail(error, GLOW_ERROR_BUSY,
                      "the %s on USB port %s is busy: another program has it open; close that one first%s",
                      bridge->chip, bridge->usb_port,
                      IS_MACOS ? ". If none has, a serial driver holds it: remove FTDI's VCP driver" : "");
}

static glow_status open_device(libusb_device *device, const glowi_ftdi_bridge *bridge,
                               libusb_device_handle **handle, glow_error *error)
{
    static const char udev_remedy[] =
        "run this, then replug it: printf '%s\\n' '" UDEV_MATCH ", TAG+=\"uaccess\"' '" UDEV_MATCH
        ", GROUP=\"plugdev\", MODE=\"0660\"' | sudo tee /etc/udev/rules.d/60-glowtext.rules";
    int code = libusb_open(device, handle);
    if (code != LIBUSB_ERROR_ACCESS)
        return code ? glowi_usb_fail(code, "open the USB bridge", error) : GLOW_OK;
    /* WinUSB denies access to a device that is open already. */
    if (IS_WINDOWS)
        return refuse_busy(bridge, error);
    return glowi_fail(error, GLOW_ERROR_PERMISSION, "no permission to open the %s on USB port %s; %s",
                      bridge->chip, bridge->usb_port,
                      HAVE_LINUX ? udev_remedy : "give your user access to USB devices");
}

/* Returns the chip, or NULL if the device is not a bridge. */
static const glowi_ftdi_chip *describe(libusb_device *device, glowi_ftdi_bridge *bridge)
{
    uint8_t serial_index = 0;
    const glowi_ftdi_chip *chip = identify(device, &serial_index);
    if (!chip)
        return NULL;
    *bridge = (glowi_ftdi_bridge){.chip = chip->name, .channels = chip->channels};
    name_port(device, bridge->usb_port, sizeof bridge->usb_port);

    libusb_device_handle *handle = NULL;
    if (open_device(device, bridge, &handle, &bridge->access))
        return chip;
    int length = serial_index ? libusb_get_string_descriptor_ascii(handle, serial_index,
                                                                   (unsigned char *)bridge->serial,
                                                                   (int)sizeof bridge->serial)
                              : 0;
    for (int number = 0; number < MAX_INTERFACES; number++)
        bridge->has_serial_driver |= libusb_kernel_driver_active(handle, number) == 1;
    libusb_close(handle);
    bridge->serial[GLOWI_MAX(length, 0)] = 0;
    for (int i = 0; i < length; i++)
        if (bridge->serial[i] < ' ' || bridge->serial[i] > '~')
            bridge->serial[i] = '?';
    return chip;
}

glow_status glowi_ftdi_list(glowi_ftdi_bridge *bridges, size_t capacity, size_t *count, glow_error *error)
{
    *count = 0;
    libusb_context *context = NULL;
    if (glowi_usb_start(&context, NULL))
        return GLOW_OK;
    libusb_device **devices = NULL;
    ssize_t device_count = libusb_get_device_list(context, &devices);
    for (ssize_t i = 0; i < device_count && *count < capacity; i++)
        if (describe(devices[i], &bridges[*count]))
            ++*count;
    if (device_count >= 0)
        libusb_free_device_list(devices, 1);
    libusb_exit(context);
    return device_count < 0 ? glowi_usb_fail((int)device_count, "list USB devices", error) : GLOW_OK;
}

typedef struct search {
    int match_count;
    libusb_device *device; /* The last match, with its chip and description. */
    const glowi_ftdi_chip *chip;
    glowi_ftdi_bridge bridge;
    glow_error hidden; /* Why a bridge that might have matched could not be asked for its serial number. */
    char seen[700];    /* Every bridge, for messages. */
} search;

static void consider(search *found, const glowi_usb_choice *choice, libusb_device *device)
{
    glowi_ftdi_bridge bridge;
    const glowi_ftdi_chip *chip = describe(device, &bridge);
    if (!chip)
        return;
    size_t used = strlen(found->seen);
    snprintf(found->seen + used, sizeof found->seen - used, "%s%s%s%s on port %s", used ? ", " : "",
             chip->name, bridge.serial[0] ? " " : "", bridge.serial, bridge.usb_port);

    if ((choice->chip && choice->chip != chip) ||
        (choice->port[0] && strcmp(choice->port, bridge.usb_port) != 0))
        return;
    if (choice->serial[0] && strcmp(choice->serial, bridge.serial) != 0) {
        if (bridge.access.status)
            found->hidden = bridge.access;
        return;
    }
    found->match_count++;
    found->device = device;
    found->chip = chip;
    found->bridge = bridge;
}

static glow_status explain_absence(const search *found, const glowi_usb_choice *choice, glow_error *error)
{
    if (found->hidden.status)
        return glowi_fail(error, found->hidden.status, "%s", found->hidden.message);
    if (!found->seen[0])
        return glowi_fail(error, GLOW_ERROR_NOT_FOUND,
                          "no FT232H, FT2232H or FT4232H is plugged in; check the cable, and that %s",
                          HAVE_LINUX   ? "lsusb lists 0403:6014"
                          : IS_WINDOWS ? "Device Manager lists it"
                                       : "the system lists it");
    return glowi_fail(error, GLOW_ERROR_NOT_FOUND, "no %s%s%s%s%s is plugged in; found %s",
                      choice->chip ? choice->chip->name : "USB bridge",
                      choice->serial[0] ? " with serial number " : "", choice->serial,
                      choice->port[0] ? " on port " : "", choice->port, found->seen);
}

static glow_status claim_channel(glowi_usb_claim *claim, const glowi_ftdi_bridge *bridge, glow_error *error)
{
    claim->was_serial_port = libusb_kernel_driver_active(claim->handle, claim->channel) == 1;
    glowi_tty_user user;
    if (claim->was_serial_port && glowi_tty_find_user(bridge->usb_port, claim->channel, &user))
        return glowi_fail(
            error, GLOW_ERROR_BUSY,
            "the %s on USB port %s is busy: process %s has it open as the serial port %s; close that "
            "first, or choose another bridge",
            bridge->chip, bridge->usb_port, user.pid, user.path);
    int code = libusb_claim_interface(claim->handle, claim->channel);
    if (code == LIBUSB_ERROR_BUSY && claim->was_serial_port) {
        claim->has_detached_driver = libusb_detach_kernel_driver(claim->handle, claim->channel) == 0;
        code = libusb_claim_interface(claim->handle, claim->channel);
    }
    /* Only Linux says BUSY; macOS and Windows deny access to an interface that is taken. No driver is
     * detached on macOS, where that needs root and takes every port of the chip from whoever has it. */
    if (code == LIBUSB_ERROR_BUSY || code == LIBUSB_ERROR_ACCESS)
        return refuse_busy(bridge, error);
    if (code)
        return glowi_usb_fail(code, "claim the USB bridge", error);
    /* Linux's serial driver reads the latency from the chip, so the old value must be put back. */
    if (claim->was_serial_port)
        libusb_control_transfer(claim->handle, LIBUSB_ENDPOINT_IN | LIBUSB_REQUEST_TYPE_VENDOR,
                                GLOWI_FTDI_GET_LATENCY, 0, (uint16_t)(claim->channel + 1), &claim->latency_ms,
                                1, GLOWI_USB_CONTROL_DEADLINE_MS);
    return GLOW_OK;
}

static void close_claim(glowi_usb_claim *claim, bool attaches_driver)
{
    if (attaches_driver && claim->has_detached_driver)
        libusb_attach_kernel_driver(claim->handle, claim->channel);
    libusb_close(claim->handle);
    *claim = (glowi_usb_claim){0};
}

int glowi_usb_request(const glowi_usb_claim *claim, uint8_t request, uint16_t value)
{
    return libusb_control_transfer(claim->handle, LIBUSB_REQUEST_TYPE_VENDOR, request, value,
                                   (uint16_t)(claim->channel + 1), NULL, 0, GLOWI_USB_CONTROL_DEADLINE_MS);
}

/* The serial driver does not take a chip out of MPSSE mode by itself. */
void glowi_usb_release(glowi_usb_claim *claim, bool restores)
{
    if (!claim->handle)
        return;
    if (restores && claim->was_serial_port)
        glowi_usb_request(claim, GLOWI_FTDI_SET_BIT_MODE, GLOWI_FTDI_MODE_SERIAL);
    if (restores && claim->latency_ms)
        glowi_usb_request(claim, GLOWI_FTDI_SET_LATENCY, claim->latency_ms);
    libusb_release_interface(claim->handle, claim->channel);
    close_claim(claim, restores);
}

static glow_status claim_match(const search *found, glowi_usb_choice *choice, glowi_usb_claim *claim,
                               glow_error *error)
{
    if (!found->match_count)
        return explain_absence(found, choice, error);
    if (found->match_count > 1)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "%d USB bridges fit; choose one with ft232h:SERIAL or ft232h,port=PORT from %s",
                          found->match_count, found->seen);
    if (choice->channel < 0 || choice->channel >= found->chip->channels)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the %s has no such MPSSE channel; choose A%s",
                          found->chip->name, found->chip->channels > 1 ? " or B" : "");

    *claim = (glowi_usb_claim){.channel = choice->channel};
    glow_status status = open_device(found->device, &found->bridge, &claim->handle, error);
    if (status)
        return status;
    status = claim_channel(claim, &found->bridge, error);
    if (status) {
        close_claim(claim, true);
        return status;
    }
    choice->chip = found->chip;
    if (!choice->port[0])
        memcpy(choice->serial, found->bridge.serial, sizeof choice->serial);
    return GLOW_OK;
}

glow_status glowi_usb_acquire(libusb_context *context, glowi_usb_choice *choice, glowi_usb_claim *claim,
                              glow_error *error)
{
    libusb_device **devices = NULL;
    ssize_t count = libusb_get_device_list(context, &devices);
    if (count < 0)
        return glowi_usb_fail((int)count, "list USB devices", error);
    search found = {0};
    for (ssize_t i = 0; i < count; i++)
        consider(&found, choice, devices[i]);
    glow_status status = claim_match(&found, choice, claim, error);
    libusb_free_device_list(devices, 1);
    return status;
}
