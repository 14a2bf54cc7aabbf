/* The transport over libusb. */
#include "backends/ftdi/engine.h"
#include "backends/ftdi/usb_find.h"
#include "lib/base/error.h"
#include "lib/base/sleep.h"

#include <stdlib.h>
#include <time.h>

enum {
    HUB_REPORT_MICROSECONDS = 300000, /* Hubs are polled every 256 ms at the slowest. */
    IN_BUFFER_SIZE = 16384,           /* Whole packets at either speed. */
};

/* One direction of an exchange. */
typedef struct usb_pipe {
    struct libusb_transfer *transfer;
    unsigned char endpoint;
    bool is_pending;
    bool is_halted;
} usb_pipe;

typedef struct usb_link {
    glowi_usb_choice choice;
    libusb_context *context;
    glowi_usb_claim claim;
    bool keeps_bridge; /* On closing, the bridge stays in MPSSE mode, and its serial driver stays detached. */
    size_t packet_size;
    usb_pipe out, in;
    uint8_t in_buffer[IN_BUFFER_SIZE];
} usb_link;

/* A transfer keeps a reference to its last device, so it must not outlive the context. */
static void disconnect(usb_link *self)
{
    libusb_free_transfer(self->out.transfer);
    libusb_free_transfer(self->in.transfer);
    self->out = self->in = (usb_pipe){0};
    glowi_usb_release(&self->claim, !self->keeps_bridge);
    if (self->context)
        libusb_exit(self->context);
    self->context = NULL;
}

/* A new context scans the buses afresh, so it finds a replugged bridge even where hotplug events are lost. */
static glow_status usb_connect(void *context, const glowi_ftdi_chip **chip, glow_error *error)
{
    usb_link *self = context;
    disconnect(self);
    glow_status status = glowi_usb_start(&self->context, error);
    if (!status)
        status = glowi_usb_acquire(self->context, &self->choice, &self->claim, error);
    if (status)
        return status;

    self->out.transfer = libusb_alloc_transfer(0);
    self->in.transfer = libusb_alloc_transfer(0);
    if (!self->out.transfer || !self->in.transfer)
        return glowi_fail_memory(error);
    self->out.endpoint = (unsigned char)(0x02 + 2 * self->choice.channel);
    self->in.endpoint = (unsigned char)(0x81 + 2 * self->choice.channel);
    int packet_size = libusb_get_max_packet_size(libusb_get_device(self->claim.handle), self->in.endpoint);
    if (packet_size != 64 && packet_size != 512)
        return glowi_fail(error, GLOW_ERROR_PROTOCOL, "the USB device lacks the endpoints of an %s",
                          self->choice.chip->name);
    self->packet_size = (size_t)packet_size;
    *chip = self->choice.chip;
    return GLOW_OK;
}

static glow_status report_code(int code, const char *action, glow_error *error)
{
    if (code == LIBUSB_ERROR_TIMEOUT)
        return glowi_ftdi_report(GLOWI_FTDI_TIMED_OUT, GLOWI_USB_CONTROL_DEADLINE_MS, error);
    if (code == LIBUSB_ERROR_PIPE)
        return glowi_ftdi_report(GLOWI_FTDI_STALLED, 0, error);
    return code < 0 ? glowi_usb_fail(code, action, error) : GLOW_OK;
}

static void usb_sleep(void *context, uint32_t microseconds)
{
    (void)context;
    glowi_sleep(microseconds);
}

/* A transfer that is under way when the cable is pulled ends in a bus error, before the hub has told the
 * system why. So look again a moment later. */
static glow_status tell_unplugging(usb_link *self, glow_status status, glow_error *error)
{
    if (status != GLOW_ERROR_IO)
        return status;
    usb_sleep(self, HUB_REPORT_MICROSECONDS);
    bool is_gone = libusb_clear_halt(self->claim.handle, self->out.endpoint) == LIBUSB_ERROR_NO_DEVICE;
    return is_gone ? glowi_ftdi_report(GLOWI_FTDI_UNPLUGGED, 0, error) : status;
}

static int clear_halt(usb_link *self, usb_pipe *pipe)
{
    int code = pipe->is_halted ? libusb_clear_halt(self->claim.handle, pipe->endpoint) : 0;
    pipe->is_halted = code != 0;
    return code;
}

/* Every failure is followed by control requests, so halted endpoints are cleared here. */
static glow_status usb_control(void *context, uint8_t request, uint16_t value, glow_error *error)
{
    usb_link *self = context;
    int code = clear_halt(self, &self->out);
    if (!code)
        code = clear_halt(self, &self->in);
    if (!code)
        code = glowi_usb_request(&self->claim, request, value);
    return tell_unplugging(self, report_code(code, "set up the USB bridge", error), error);
}

static int64_t now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void LIBUSB_CALL on_transfer_end(struct libusb_transfer *transfer)
{
    usb_pipe *pipe = transfer->user_data;
    pipe->is_pending = false;
    pipe->is_halted |= transfer->status == LIBUSB_TRANSFER_STALL;
}

static glow_status submit(usb_link *self, usb_pipe *pipe, const uint8_t *bytes, size_t size,
                          unsigned timeout_ms, glow_error *error)
{
    /* libusb only reads the buffer of an OUT transfer. */
    libusb_fill_bulk_transfer(pipe->transfer, self->claim.handle, pipe->endpoint, (unsigned char *)bytes,
                              (int)size, on_transfer_end, pipe, timeout_ms);
    int code = libusb_submit_transfer(pipe->transfer);
    pipe->is_pending = code == 0;
    return report_code(code, "start a transfer with the USB bridge", error);
}

/* Returns when something happens, which includes a signal. */
static int handle_events(usb_link *self)
{
    struct timeval patience = {.tv_usec = 100000};
    int code = libusb_handle_events_timeout_completed(self->context, &patience, NULL);
    return code == LIBUSB_ERROR_INTERRUPTED ? 0 : code;
}

static glow_status report_transfer(const usb_pipe *pipe, glowi_ftdi_outcome on_timeout, unsigned deadline_ms,
                                   glow_error *error)
{
    const struct libusb_transfer *transfer = pipe->transfer;
    bool is_short = !(pipe->endpoint & LIBUSB_ENDPOINT_IN) && transfer->actual_length < transfer->length;
    switch (transfer->status) {
    case LIBUSB_TRANSFER_COMPLETED:
        return is_short ? glowi_ftdi_report(GLOWI_FTDI_SHORT, 0, error) : GLOW_OK;
    case LIBUSB_TRANSFER_TIMED_OUT:
        return glowi_ftdi_report(on_timeout, deadline_ms, error);
    case LIBUSB_TRANSFER_STALL:
        return glowi_ftdi_report(GLOWI_FTDI_STALLED, 0, error);
    case LIBUSB_TRANSFER_NO_DEVICE:
        return glowi_ftdi_report(GLOWI_FTDI_UNPLUGGED, 0, error);
    default:
        return glowi_usb_fail(LIBUSB_ERROR_IO, "finish a transfer with the USB bridge", error);
    }
}

/* libusb owns a transfer and its buffer until the callback, which a cancelled transfer also gets. */
static void cancel_pending(usb_link *self)
{
    if (self->out.is_pending)
        libusb_cancel_transfer(self->out.transfer);
    if (self->in.is_pending)
        libusb_cancel_transfer(self->in.transfer);
    while (self->out.is_pending || self->in.is_pending)
        (void)handle_events(self);
}

/* Unread replies stop the engine once its FIFO is full, and then the write, so the two run together. An idle
 * bridge keeps completing reads with status bytes, so they share one deadline. */
static glow_status collect_reply(usb_link *self, glowi_ftdi_reply *reply, unsigned deadline_ms,
                                 glow_error *error)
{
    int64_t deadline = now_ms() + deadline_ms;
    glow_status status = GLOW_OK;
    while (!status && glowi_ftdi_reply_is_due(reply)) {
        int64_t left = deadline - now_ms();
        glowi_ftdi_outcome late = self->out.is_pending ? GLOWI_FTDI_TIMED_OUT : GLOWI_FTDI_NO_REPLY;
        if (left <= 0)
            return glowi_ftdi_report(late, deadline_ms, error);
        status = submit(self, &self->in, self->in_buffer, sizeof self->in_buffer, (unsigned)left, error);
        while (!status && self->in.is_pending) {
            status = report_code(handle_events(self), "wait for the USB bridge", error);
            if (!status && !self->out.is_pending)
                status = report_transfer(&self->out, GLOWI_FTDI_TIMED_OUT, deadline_ms, error);
        }
        late = self->out.is_pending ? GLOWI_FTDI_TIMED_OUT : GLOWI_FTDI_NO_REPLY;
        if (!status)
            status = report_transfer(&self->in, late, deadline_ms, error);
        if (!status)
            glowi_ftdi_reply_take(reply, self->in_buffer, (size_t)self->in.transfer->actual_length,
                                  self->packet_size);
    }
    return status;
}

static glow_status usb_exchange(void *context, const uint8_t *bytes, size_t size, glowi_ftdi_reply *reply,
                                unsigned deadline_ms, glow_error *error)
{
    usb_link *self = context;
    glow_status status = submit(self, &self->out, bytes, size, deadline_ms, error);
    if (!status && reply)
        status = collect_reply(self, reply, deadline_ms, error);
    bool is_garbled = reply && reply->stage == GLOWI_REPLY_GARBLED;
    while (!status && !is_garbled && self->out.is_pending)
        status = report_code(handle_events(self), "wait for the USB bridge", error);
    if (!status && !is_garbled)
        status = report_transfer(&self->out, GLOWI_FTDI_TIMED_OUT, deadline_ms, error);
    cancel_pending(self);
    return tell_unplugging(self, status, error);
}

static void usb_close(void *context)
{
    disconnect(context);
    free(context);
}

static glow_status create_transport(const glowi_device_spec *spec, glowi_ftdi_transport *transport,
                                    glow_error *error)
{
    usb_link *self = calloc(1, sizeof *self);
    if (!self)
        return glowi_fail_memory(error);
    glow_status status = glowi_usb_choose(spec, &self->choice, error);
    if (status)
        usb_close(self);
    else
        *transport =
            (glowi_ftdi_transport){self, usb_connect, usb_control, usb_exchange, usb_sleep, usb_close};
    return status;
}

glow_status glowi_ftdi_open(const glow_module *module, const glowi_device_spec *spec, glow_bus *bus,
                            glow_error *error)
{
    glowi_ftdi_transport transport;
    glow_status status = create_transport(spec, &transport, error);
    if (status)
        return status;
    status = glowi_ftdi_open_transport(module, spec, &transport, bus, error);
    usb_link *self = transport.context;
    if (status)
        usb_close(self);
    else
        self->keeps_bridge = !spec->is_borrowed;
    return status;
}

glow_status glowi_ftdi_check(const glowi_device_spec *spec, glow_error *error)
{
    glowi_ftdi_engine engine = {0};
    glow_status status = create_transport(spec, &engine.transport, error);
    if (status)
        return status;
    status = glowi_ftdi_engine_connect(&engine, error);
    if (!status)
        status = glowi_ftdi_engine_start(&engine, error);
    glowi_ftdi_engine_release(&engine);
    usb_close(engine.transport.context);
    return status;
}
