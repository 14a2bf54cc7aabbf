/* Choosing and claiming a bridge with libusb. */
#ifndef BACKENDS_FTDI_USB_FIND_H
#define BACKENDS_FTDI_USB_FIND_H

#include "backends/ftdi/transport.h"

#include <libusb.h>

/* Empty strings and a NULL chip match any bridge. */
typedef struct glowi_usb_choice {
    char serial[128];
    char port[40];
    const glowi_ftdi_chip *chip;
    int channel;
} glowi_usb_choice;

enum { GLOWI_USB_CONTROL_DEADLINE_MS = 1000 };

/* A claimed channel, and how it was found. Zeroed, it holds nothing. */
typedef struct glowi_usb_claim {
    libusb_device_handle *handle;
    int channel;
    bool was_serial_port;
    bool has_detached_driver; /* Not on macOS, where a closed port can be claimed with its driver attached. */
    uint8_t latency_ms;       /* The serial port's, or 0 if it is not known. */
} glowi_usb_claim;

/* Errors: ARGUMENT. */
glow_status glowi_usb_choose(const glowi_device_spec *spec, glowi_usb_choice *choice, glow_error *error);

glow_status glowi_usb_start(libusb_context **context, glow_error *error);

/* Opens the one bridge that fits, and claims its channel. The choice is narrowed to that bridge, so that a
 * reconnection never drives the pins of another. */
glow_status glowi_usb_acquire(libusb_context *context, glowi_usb_choice *choice, glowi_usb_claim *claim,
                              glow_error *error);

/* A vendor request to the channel. Returns 0 or a libusb_error. */
int glowi_usb_request(const glowi_usb_claim *claim, uint8_t request, uint16_t value);

/* With `restores`, a channel that was a serial port becomes one again. Otherwise the engine keeps driving the
 * pins, which keeps a panel lit. */
void glowi_usb_release(glowi_usb_claim *claim, bool restores);

/* The status and message for a libusb_error that arose in `action`, such as "reset the USB bridge". */
glow_status glowi_usb_fail(int code, const char *action, glow_error *error);

#endif
