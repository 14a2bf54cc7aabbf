/* "i2c": Linux I2C, with a GPIO line for /RES if one is named. */
#include "backends/linux/linux.h"
#include "lib/device/kind.h"
#include "lib/device/raspberry_pi.h"

#include <stdlib.h>

static glow_status configure(glowi_device *device, const glow_module *module, glow_error *error)
{
    (void)module;
    const char *value = glowi_device_get_value(device, "message-size");
    if (!value)
        return GLOW_OK;
    char *end = NULL;
    long size = strtol(value, &end, 10);
    if (*end || size < GLOWI_LEAST_MESSAGE_SIZE || size > GLOWI_MOST_MESSAGE_SIZE)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "message-size cannot be \"%.100s\": give a number of bytes from %d to %d", value,
                          GLOWI_LEAST_MESSAGE_SIZE, GLOWI_MOST_MESSAGE_SIZE);
    device->spec.message_size = (size_t)size;
    return GLOW_OK;
}

static glow_status describe_pins(const glowi_device_spec *spec, const glow_module *module,
                                 glowi_host_pins *pins, glow_error *error)
{
    (void)module, (void)error;
    glowi_pi_bus bus = glowi_pi_find_bus(spec->target);
    pins->clock = (glowi_host_pin){.name = "SCL", .pi_pin = bus.clock};
    pins->data_out = (glowi_host_pin){.name = "SDA", .pi_pin = bus.data_out};
    pins->data_in = (glowi_host_pin){.name = "SDA", .pi_pin = bus.data_in};
    pins->signals[GLOWI_SIGNAL_RESET] = glowi_pi_describe_line(spec->pins[GLOWI_SIGNAL_RESET]);
    pins->pi_ground_pin = bus.clock ? GLOWI_PI_GROUND_PIN : 0;
    return GLOW_OK;
}

#if HAVE_LINUX
static glow_status open_i2c(const glowi_device_spec *spec, glow_module *module, glowi_link *link,
                            glow_error *error)
{
    (void)module;
    return glowi_i2c_open(spec, &link->bus, error);
}

static void survey(glowi_doctor *doctor)
{
    glowi_doctor_list_nodes(doctor, GLOWI_NODE_I2C, "i2c");
}
#endif

const glowi_device_kind glowi_i2c_kind = {
    .name = "i2c",
    .synopsis = "i2c:PATH",
    .node_prefix = "/dev/i2c-",
    .example_node = "/dev/i2c-1",
    .keys = {"reset", "bus", "address", "ignore-nak", "message-size"},
    .interfaces = 1U << GLOW_INTERFACE_I2C,
    .reaches_controller = true,
    .configure = configure,
    .describe_pins = describe_pins,
#if HAVE_LINUX
    .open = open_i2c,
    .survey = survey,
#endif
};
