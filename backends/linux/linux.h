/* Buses on the kernel's own devices. `bus` is filled only on success, and `bus->close` releases it. Opening
 * gives NOT_FOUND, PERMISSION, BUSY, UNSUPPORTED, or ARGUMENT for a node of another kind. */
#ifndef BACKENDS_LINUX_LINUX_H
#define BACKENDS_LINUX_LINUX_H

#include "backends/backend.h"

#include <glowtext/surface.h>

/* luma.oled's wiring, by the names that only a Raspberry Pi gives its lines. */
#define GLOWI_SPIDEV_DEFAULT_DC "GPIO24"
#define GLOWI_SPIDEV_DEFAULT_RESET "GPIO25"

/* The range of an I2C message-size. The upper end is i2c-dev's own limit. */
enum { GLOWI_LEAST_MESSAGE_SIZE = 8, GLOWI_MOST_MESSAGE_SIZE = 8192 };

glow_status glowi_spidev_open(const glow_module *module, const glowi_device_spec *spec, glow_bus *bus,
                              glow_error *error);
glow_status glowi_i2c_open(const glowi_device_spec *spec, glow_bus *bus, glow_error *error);

typedef struct glowi_fbdev_shape {
    int width, height;
    glow_format format;
} glowi_fbdev_shape;

/* `shape` has the size of a picture for the top left corner, or zeros to fill the framebuffer. It is given
 * the size and format that were chosen. The bus has no `write`: call glowi_fbdev_show. */
glow_status glowi_fbdev_open(const glowi_device_spec *spec, glowi_fbdev_shape *shape, glow_bus *bus,
                             glow_error *error);
/* Writes the rows of levels, 0-15, that are marked as changed. */
glow_status glowi_fbdev_show(void *context, const uint8_t *levels, const bool *changed_rows, bool is_lit,
                             glow_error *error);
/* The N of /sys/class/vtconsole/vtconN if the kernel's console draws on this framebuffer too, or else -1. */
int glowi_fbdev_find_console(const void *context);

typedef enum glowi_node_kind {
    GLOWI_NODE_SPIDEV,
    GLOWI_NODE_I2C,
    GLOWI_NODE_GPIO,
    GLOWI_NODE_FBDEV,
    GLOWI_NODE_KINDS,
} glowi_node_kind;

/* Calls `visit` with the path of each node of a kind in /dev, in the order of their names, until it returns
 * false. */
void glowi_node_list(glowi_node_kind kind, bool (*visit)(void *context, const char *path), void *context);

/* Whether the node may be read and written, without opening it. The error says what to do if not. */
glow_status glowi_node_check_access(glowi_node_kind kind, const char *path, glow_error *error);

#endif
