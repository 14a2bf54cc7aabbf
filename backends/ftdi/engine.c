#include "backends/ftdi/engine.h"

#include "lib/base/error.h"

#include <stdlib.h>

enum { READ_ADBUS = 0x81, SEND_REPLIES = 0x87 };

enum {
    FRAMING_SIZE = 3,
    MAX_EXCHANGE_SIZE = 1 << 28,
    START_MICROSECONDS = 50000,
    GRACE_MS = 1000,
    USB_BYTES_PER_MS = 500, /* Half the rate of a full-speed USB port, which keeps deadlines generous. */
};

static const struct {
    uint8_t request;
    uint16_t value;
} start_requests[] = {
    {GLOWI_FTDI_RESET, 0},
    {GLOWI_FTDI_SET_BIT_MODE, GLOWI_FTDI_MODE_SERIAL}, /* This drops a half-received command. */
    {GLOWI_FTDI_RESET, 1},                             /* Purge one way, */
    {GLOWI_FTDI_RESET, 2},                             /* and the other. */
    {GLOWI_FTDI_SET_LATENCY,
     16}, /* In ms. Replies are flushed at once, so this only spaces out the empty packets. */
    {GLOWI_FTDI_SET_BIT_MODE, GLOWI_FTDI_MODE_MPSSE}, /* Every pin starts as an input. */
};

static glow_status note_failure(glowi_ftdi_engine *engine, glow_status status)
{
    if (status)
        engine->is_running = false;
    if (status == GLOW_ERROR_DISCONNECTED)
        engine->chip = NULL;
    return status;
}

glow_status glowi_ftdi_engine_connect(glowi_ftdi_engine *engine, glow_error *error)
{
    engine->is_running = false;
    glow_status status = engine->transport.connect(engine->transport.context, &engine->chip, error);
    if (status)
        engine->chip = NULL;
    return status;
}

glow_status glowi_ftdi_engine_start(glowi_ftdi_engine *engine, glow_error *error)
{
    const glowi_ftdi_transport *transport = &engine->transport;
    if (!engine->chip)
        return glowi_ftdi_report(GLOWI_FTDI_UNPLUGGED, 0, error);
    for (size_t i = 0; i < GLOWI_COUNT(start_requests); i++) {
        glow_status status =
            transport->control(transport->context, start_requests[i].request, start_requests[i].value, error);
        if (status)
            return note_failure(engine, status);
    }
    transport->sleep(transport->context, START_MICROSECONDS);
    engine->backlog_ms = 0;
    glow_status status = glowi_ftdi_engine_drain(engine, error);
    engine->is_running = !status;
    return status;
}

uint8_t *glowi_ftdi_engine_begin(glowi_ftdi_engine *engine, uint64_t size, uint64_t reply_size)
{
    if (size > MAX_EXCHANGE_SIZE || reply_size > MAX_EXCHANGE_SIZE ||
        !GLOWI_RESERVE(engine->commands, (size_t)size + FRAMING_SIZE) ||
        !GLOWI_RESERVE(engine->reply, (size_t)reply_size))
        return NULL;
    engine->reply.count = (size_t)reply_size;
    uint8_t *out = engine->commands.items;
    if (reply_size)
        *out++ = GLOWI_FTDI_OPENING;
    return out;
}

glow_status glowi_ftdi_engine_send(glowi_ftdi_engine *engine, uint8_t *end, unsigned wire_ms,
                                   glow_error *error)
{
    glowi_ftdi_reply reply = {.bytes = engine->reply.items, .size = engine->reply.count};
    if (reply.size) {
        *end++ = GLOWI_FTDI_CLOSING;
        *end++ = SEND_REPLIES;
    }
    size_t size = (size_t)(end - engine->commands.items);
    unsigned deadline_ms =
        GRACE_MS + 2 * (engine->backlog_ms + wire_ms) + (unsigned)((size + reply.size) / USB_BYTES_PER_MS);
    engine->backlog_ms = reply.size ? 0 : GLOWI_MAX(wire_ms, engine->backlog_ms);

    glow_status status = engine->transport.exchange(engine->transport.context, engine->commands.items, size,
                                                    reply.size ? &reply : NULL, deadline_ms, error);
    if (!status && reply.stage == GLOWI_REPLY_GARBLED)
        status =
            glowi_fail(error, GLOW_ERROR_PROTOCOL,
                       "the USB bridge's reply was out of step with its commands; try again, or replug it");
    return note_failure(engine, status);
}

glow_status glowi_ftdi_engine_drain(glowi_ftdi_engine *engine, glow_error *error)
{
    uint8_t *out = glowi_ftdi_engine_begin(engine, 1, 1);
    if (!out)
        return glowi_fail_memory(error);
    *out++ = READ_ADBUS;
    return glowi_ftdi_engine_send(engine, out, 0, error);
}

void glowi_ftdi_engine_release(glowi_ftdi_engine *engine)
{
    free(engine->commands.items);
    free(engine->reply.items);
}
