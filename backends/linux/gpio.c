#include "backends/linux/gpio.h"

#include "lib/base/error.h"

#include <errno.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CHIP_NAME = 256 };

typedef struct search {
    glowi_gpio *gpio;
    char label[MAX_CHIP_NAME]; /* Empty for any chip. */
    const char *line;
    bool is_done; /* The line was found, whether or not it could be claimed. */
    glow_status status;
    glow_error *error;
} search;

static bool is_number(const char *text)
{
    return text[0] && !text[strspn(text, "0123456789")];
}

/* The line's offset on this chip, or -1. */
static long find_line(const glowi_node *chip, uint32_t lines, const char *line)
{
    if (is_number(line)) {
        unsigned long offset = strtoul(line, NULL, 10);
        return offset < lines ? (long)offset : -1;
    }
    for (uint32_t offset = 0; offset < lines && line[0]; offset++) {
        struct gpio_v2_line_info info = {.offset = offset};
        if (glowi_node_control(chip, GPIO_V2_GET_LINEINFO_IOCTL, &info) >= 0 &&
            strncmp(info.name, line, sizeof info.name) == 0)
            return (long)offset;
    }
    return -1;
}

static glow_status fail_busy(const glowi_gpio *gpio, const glowi_node *chip, uint32_t offset,
                             glow_error *error)
{
    struct gpio_v2_line_info info = {.offset = offset};
    glowi_node_control(chip, GPIO_V2_GET_LINEINFO_IOCTL, &info);
    return glowi_fail(error, GLOW_ERROR_BUSY,
                      "GPIO line %.300s is busy, held by \"%.32s\": stop that, or give %s another line",
                      gpio->request.path, info.consumer[0] ? info.consumer : "the kernel", gpio->key);
}

/* A released line may turn into an input, and /RES must not then fall. A pull-up outlasts the request on most
 * chips, the Raspberry Pi's among them; one that refuses it is asked again without. */
static glow_status claim(glowi_gpio *gpio, const glowi_node *chip, uint32_t offset, glow_error *error)
{
    struct gpio_v2_line_request request = {
        .offsets = {offset},
        .consumer = "glowtext",
        .num_lines = 1,
        .config = {.flags = GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP,
                   .num_attrs = 1,
                   .attrs = {{.attr = {.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = 1}, .mask = 1}}},
    };
    int result = glowi_node_control(chip, GPIO_V2_GET_LINE_IOCTL, &request);
    if (result < 0 && result != -EBUSY) {
        request.config.flags = GPIO_V2_LINE_FLAG_OUTPUT;
        result = glowi_node_control(chip, GPIO_V2_GET_LINE_IOCTL, &request);
    }
    if (result == -EBUSY)
        return fail_busy(gpio, chip, offset, error);
    if (result < 0)
        return glowi_node_fail(chip, -result, "claim an output (which takes Linux 5.10 or later) on", error);
    gpio->request.fd = request.fd;
    gpio->request.is_open = gpio->is_level_known = gpio->is_high = true;
    return GLOW_OK;
}

static glow_status search_open_chip(search *wanted, const glowi_node *chip)
{
    struct gpiochip_info info = {0};
    int result = glowi_node_control(chip, GPIO_GET_CHIPINFO_IOCTL, &info);
    if (result < 0)
        return glowi_node_fail(chip, -result, "query", wanted->error);
    if (wanted->label[0] && strncmp(info.label, wanted->label, sizeof info.label) != 0 &&
        strncmp(info.name, wanted->label, sizeof info.name) != 0)
        return GLOW_OK;
    long offset = find_line(chip, info.lines, wanted->line);
    wanted->is_done = offset >= 0;
    return wanted->is_done ? claim(wanted->gpio, chip, (uint32_t)offset, wanted->error) : GLOW_OK;
}

/* A chip that cannot be opened may be the one with the line. Its failure is reported unless another chip has
 * the line. */
static bool search_chip(void *context, const char *path)
{
    search *wanted = context;
    glowi_node chip = {.kind = GLOWI_NODE_GPIO, .path = (char *)path};
    glow_status status = glowi_node_open(&chip, wanted->error);
    if (!status)
        status = search_open_chip(wanted, &chip);
    glowi_node_close(&chip);
    if (status || wanted->is_done)
        wanted->status = status;
    return !wanted->is_done;
}

static void run_search(search *wanted)
{
    const char *text = wanted->gpio->request.path;
    const char *colon = strrchr(text, ':');
    wanted->line = colon ? colon + 1 : text;
    char chip[MAX_CHIP_NAME] = "";
    if (colon)
        snprintf(chip, sizeof chip, "%.*s", (int)(colon - text), text);
    if (chip[0] == '/') {
        search_chip(wanted, chip);
    } else if (!chip[0] && is_number(wanted->line)) {
        search_chip(wanted, "/dev/gpiochip0");
    } else {
        memcpy(wanted->label, chip, sizeof chip);
        glowi_node_list(GLOWI_NODE_GPIO, search_chip, wanted);
    }
}

glow_status glowi_gpio_init(glowi_gpio *gpio, const char *key, const char *line, glow_error *error)
{
    gpio->key = key;
    return glowi_is_wired(line) ? glowi_node_init(&gpio->request, GLOWI_NODE_GPIO, line, error) : GLOW_OK;
}

glow_status glowi_gpio_open(glowi_gpio *gpio, glow_error *error)
{
    glowi_node_close(&gpio->request);
    gpio->is_level_known = false;
    if (!gpio->request.path)
        return GLOW_OK;
    glow_error cause;
    search wanted = {.gpio = gpio, .error = &cause};
    run_search(&wanted);
    if (wanted.status)
        return glowi_fail(error, wanted.status, "%s=%.300s: %s", gpio->key, gpio->request.path,
                          cause.message);
    if (!wanted.is_done && !gpio->is_optional)
        return glowi_fail(
            error, GLOW_ERROR_NOT_FOUND,
            "there is no GPIO line %.300s: set %s=NAME or %s=CHIP:NUMBER, as gpioinfo lists them",
            gpio->request.path, gpio->key, gpio->key);
    if (!wanted.is_done)
        glowi_gpio_release(gpio);
    gpio->is_optional = false;
    return GLOW_OK;
}

glow_status glowi_gpio_set(glowi_gpio *gpio, bool high, glow_error *error)
{
    if (!gpio->request.path || (gpio->is_level_known && gpio->is_high == high))
        return GLOW_OK;
    struct gpio_v2_line_values values = {.bits = high, .mask = 1};
    int result = glowi_node_control(&gpio->request, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
    gpio->is_level_known = result >= 0;
    gpio->is_high = high;
    return result < 0 ? glowi_node_fail(&gpio->request, -result, "drive GPIO line", error) : GLOW_OK;
}

void glowi_gpio_release(glowi_gpio *gpio)
{
    glowi_node_release(&gpio->request);
}
