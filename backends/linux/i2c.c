/* A controller on i2c-dev. Each message is a control byte and then commands or pixels. */
#include "backends/linux/gpio.h"
#include "lib/base/array.h"
#include "lib/base/error.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

enum {
    USUAL_LIMIT = 2048, /* A whole mono frame of 128x64. */
    LEAST_LIMIT = GLOWI_LEAST_MESSAGE_SIZE,
    LEAST_KNOWN_LIMIT = 26,
    CONTROL_COMMANDS = 0x00,
    CONTROL_DATA = 0x40,
    SEGMENT_COST = 4, /* The address, the control byte, START and STOP, and a system call. */
};

typedef struct i2c {
    glowi_node node;
    glowi_gpio reset;
    uint8_t address;
    bool ignores_nak;
    size_t asked_limit; /* The message-size key, or 0. */
    size_t limit;       /* The most bytes in a message, with its control byte. */
    uint8_t message[GLOWI_MOST_MESSAGE_SIZE];
} i2c;

#define USE_I2C_GPIO "the i2c-gpio driver (dtoverlay=i2c-gpio on a Raspberry Pi)"

/* Adapters differ in what they return for a NAK: the kernel's guide asks for ENXIO, and many give EREMOTEIO.
 */
static glow_status fail_to_send(const i2c *device, int result, size_t size, glow_error *error)
{
    bool may_be_too_long =
        result == -EINVAL || result == -EMSGSIZE || result == -EIO || result == -EOPNOTSUPP;
    if (may_be_too_long && size > LEAST_KNOWN_LIMIT)
        return glowi_fail_errno(
            error, -result,
            "cannot send %zu bytes to %.300s (if its adapter takes only short messages, add "
            "message-size=%d to the device)",
            size, device->node.path, LEAST_KNOWN_LIMIT);
    if (result == 0)
        return glowi_fail(error, GLOW_ERROR_SHORT_WRITE,
                          "%.300s did not finish a message: see the kernel's log", device->node.path);
    if (result != -ENXIO && result != -EREMOTEIO)
        return glowi_node_fail(&device->node, -result, "send to", error);
    /* A Raspberry Pi's i2c-bcm2835 says that it can ignore a NAK, but never does on a call's last message. */
    const char *remedy = device->ignores_nak
                             ? "this adapter does not heed ignore-nak, so use " USE_I2C_GPIO
                             : "or add ignore-nak, with an adapter that heeds it, such as " USE_I2C_GPIO;
    return glowi_fail(error, GLOW_ERROR_NAK,
                      "no ACK from address 0x%02X on %.300s: check the power, SA0 and the pull-ups, and that "
                      "any SDAOUT is tied to SDAIN; %s",
                      device->address, device->node.path, remedy);
}

/* One message a call, since some adapters cannot do a repeated START. One that limits a message's length
 * refuses it unsent with EOPNOTSUPP. */
static glow_status write_segment(i2c *device, const glow_segment *segment, glow_error *error)
{
    device->message[0] = segment->is_data ? CONTROL_DATA : CONTROL_COMMANDS;
    for (size_t done = 0; done < segment->size;) {
        size_t size = GLOWI_MIN(segment->size - done, device->limit - 1);
        memcpy(device->message + 1, segment->bytes + done, size);
        struct i2c_msg message = {.addr = device->address,
                                  .flags = device->ignores_nak ? I2C_M_IGNORE_NAK : 0,
                                  .len = (uint16_t)(size + 1),
                                  .buf = device->message};
        int result = glowi_node_control(&device->node, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){&message, 1});
        if (result == -EOPNOTSUPP && size >= LEAST_LIMIT)
            device->limit = GLOWI_MAX((size + 1) / 2, LEAST_LIMIT);
        else if (result < 1)
            return fail_to_send(device, result, size + 1, error);
        else
            done += size;
    }
    return GLOW_OK;
}

static glow_status write_segments(void *context, const glow_segment *segments, size_t count,
                                  glow_error *error)
{
    glow_status status = GLOW_OK;
    for (size_t i = 0; !status && i < count; i++)
        status = write_segment(context, &segments[i], error);
    return status;
}

static glow_status set_pin(void *context, glow_pin pin, bool high, glow_error *error)
{
    i2c *device = context;
    return pin == GLOW_PIN_RESET ? glowi_gpio_set(&device->reset, high, error) : GLOW_OK;
}

/* I2C_RDWR does not ask whether a kernel driver owns the address, but I2C_SLAVE does. */
static glow_status check_adapter(const i2c *device, glow_error *error)
{
    const glowi_node *node = &device->node;
    unsigned long functions = 0;
    int result = glowi_node_control(node, I2C_FUNCS, &functions);
    if (result < 0)
        return glowi_node_fail(node, -result, "query", error);
    if (!(functions & I2C_FUNC_I2C))
        return glowi_fail(error, GLOW_ERROR_UNSUPPORTED, "%.300s speaks only SMBus: use a full I2C adapter",
                          node->path);
    if (device->ignores_nak && !(functions & I2C_FUNC_PROTOCOL_MANGLING))
        return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                          "%.300s cannot ignore a NAK: tie SDAOUT to SDAIN, or use " USE_I2C_GPIO,
                          node->path);
    if (ioctl(node->fd, I2C_SLAVE, (unsigned long)device->address) < 0 && errno == EBUSY)
        return glowi_fail(
            error, GLOW_ERROR_BUSY,
            "address 0x%02X on %.300s is busy: a kernel driver owns it, so unbind that or use fbdev",
            device->address, node->path);
    return glowi_node_lock_address(node, device->address, error);
}

/* Linux cannot be asked for an adapter's limit, and these drivers do not refuse a longer message with
 * EOPNOTSUPP. hid-cp2112 even cuts the length to 8 bits, and reports that the whole was sent. */
static size_t choose_limit(const i2c *device, const char *adapter, size_t *most)
{
    static const struct {
        const char *name;
        size_t limit;
        size_t most; /* A message-size above this would lose bytes with no error. */
    } adapters[] = {
        {"CP2112", 61, 61}, {"ch341", LEAST_KNOWN_LIMIT, SIZE_MAX}, {"CH341", LEAST_KNOWN_LIMIT, SIZE_MAX}};
    size_t limit = USUAL_LIMIT;
    for (size_t i = 0; i < GLOWI_COUNT(adapters); i++) {
        if (strstr(adapter, adapters[i].name)) {
            limit = adapters[i].limit;
            *most = adapters[i].most;
        }
    }
    return device->asked_limit ? device->asked_limit : limit;
}

static glow_status set_limit(i2c *device, glow_error *error)
{
    char adapter[64];
    size_t most = SIZE_MAX;
    glowi_node_read_attribute(&device->node, "i2c-dev", "name", adapter, sizeof adapter);
    device->limit = choose_limit(device, adapter, &most);
    if (device->limit <= most)
        return GLOW_OK;
    return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                      "the adapter of %.300s takes at most %zu bytes in a message: leave out message-size",
                      device->node.path, most);
}

static glow_status open_all(void *context, glow_error *error)
{
    i2c *device = context;
    glow_status status = glowi_node_open(&device->node, error);
    if (!status)
        status = check_adapter(device, error);
    if (!status)
        status = set_limit(device, error);
    if (status)
        glowi_node_close(&device->node);
    return status ? status : glowi_gpio_open(&device->reset, error);
}

static void close_all(void *context)
{
    i2c *device = context;
    glowi_gpio_release(&device->reset);
    glowi_node_release(&device->node);
    free(device);
}

glow_status glowi_i2c_open(const glowi_device_spec *spec, glow_bus *bus, glow_error *error)
{
    i2c *device = calloc(1, sizeof *device);
    if (!device)
        return glowi_fail_memory(error);
    device->address = spec->i2c_address;
    device->ignores_nak = spec->ignore_nak;
    device->asked_limit = spec->message_size;
    glow_status status = glowi_node_init(&device->node, GLOWI_NODE_I2C, spec->target, error);
    if (!status)
        status = glowi_gpio_init(&device->reset, "reset", spec->pins[GLOWI_SIGNAL_RESET], error);
    if (!status)
        status = open_all(device, error);
    if (status) {
        close_all(device);
        return status;
    }
    *bus = (glow_bus){.size = sizeof *bus,
                      .context = device,
                      .segment_cost = SEGMENT_COST,
                      .write = write_segments,
                      .set_pin = set_pin,
                      .reconnect = open_all,
                      .close = close_all};
    return GLOW_OK;
}
