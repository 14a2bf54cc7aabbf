#include "lib/device/raspberry_pi.h"

#include "lib/base/array.h"

#include <stdlib.h>
#include <string.h>

/* By GPIO number. */
static const uint8_t header_pins[] = {27, 28, 3,  5,  7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
                                      8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13};

glowi_pi_bus glowi_pi_find_bus(const char *node)
{
    static const struct {
        const char *node;
        glowi_pi_bus pins;
    } buses[] = {
        {"/dev/spidev0.0", {.clock = 23, .data_out = 19, .data_in = 21, .select = 24}},
        {"/dev/spidev0.1", {.clock = 23, .data_out = 19, .data_in = 21, .select = 26}},
        {"/dev/spidev1.0", {.clock = 40, .data_out = 38, .data_in = 35, .select = 12}},
        {"/dev/spidev1.1", {.clock = 40, .data_out = 38, .data_in = 35, .select = 11}},
        {"/dev/spidev1.2", {.clock = 40, .data_out = 38, .data_in = 35, .select = 36}},
        {"/dev/i2c-0", {.clock = 28, .data_out = 27, .data_in = 27}},
        {"/dev/i2c-1", {.clock = 5, .data_out = 3, .data_in = 3}},
    };
    for (size_t i = 0; i < GLOWI_COUNT(buses); i++)
        if (strcmp(node, buses[i].node) == 0)
            return buses[i].pins;
    return (glowi_pi_bus){0};
}

static const char *skip(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0 ? text + strlen(start) : text;
}

/* Only the Pi's own GPIO chip is on the header. Any other may be an I/O expander. */
static int find_line(const char *line)
{
    static const char *const header_chips[] = {
        "gpiochip0:", "/dev/gpiochip0:", "pinctrl-bcm2835:", "pinctrl-bcm2711:", "pinctrl-rp1:"};
    for (size_t i = 0; i < GLOWI_COUNT(header_chips); i++)
        line = skip(line, header_chips[i]);
    line = skip(line, "GPIO");
    if (!line[0] || line[strspn(line, "0123456789")])
        return 0;
    unsigned long number = strtoul(line, NULL, 10);
    return number < GLOWI_COUNT(header_pins) ? header_pins[number] : 0;
}

glowi_host_pin glowi_pi_describe_line(const char *line)
{
    return glowi_is_wired(line) ? (glowi_host_pin){line, "a GPIO line", find_line(line)}
                                : (glowi_host_pin){0};
}
