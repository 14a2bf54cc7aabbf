/* Checking the structs that users fill. */
#ifndef LIB_PANEL_MODULE_H
#define LIB_PANEL_MODULE_H

#include "lib/panel/controller.h"

#define GLOWI_MAX_INIT_SIZE 1024
#define GLOWI_MAX_INIT_DELAY 10000 /* Milliseconds, in all. */

/* Long enough for the names of all interfaces. */
#define GLOWI_INTERFACE_LIST_SIZE 48

/* Copies a caller's profile, of any release, into today's struct and checks it. The copy borrows the name and
 * the commands. */
glow_status glowi_module_import(glow_module *copy, const glow_module *module, glow_error *error);
glow_status glowi_bus_import(glow_bus *copy, const glow_bus *bus, glow_error *error);

typedef enum glowi_module_part {
    GLOWI_PART_NONE,
    GLOWI_PART_SEGMENTS,
    GLOWI_PART_SIZE,
    GLOWI_PART_OFFSET,
    GLOWI_PART_BUSES,
    GLOWI_PART_INIT,
    GLOWI_PART_COUNT,
} glowi_module_part;

/* The first part of a profile that its controller cannot drive, with the reason in `error`. */
glowi_module_part glowi_module_find_fault(const glow_module *module, glow_error *error);

/* The profile of a plain surface. It borrows the name. */
glow_module glowi_module_make_plain(const char *name, int width, int height, glow_format format);
bool glowi_module_is_plain(const glow_module *module);
glow_format glowi_module_format(const glow_module *module);

/* The rest are only for a module that has a controller. */

const glowi_controller *glowi_module_controller(const glow_module *module);
const glowi_packing *glowi_module_packing(const glow_module *module);

/* A harmless command, for a controller that has I2C. */
uint8_t glowi_module_nop(const glow_module *module);

/* How many RAM columns the glass spans. */
int glowi_module_columns(const glow_module *module);

/* The registers that the module's set-up asks for. */
glowi_registers glowi_module_defaults(const glow_module *module);

/* Where the first delay at or after `at` stands in the set-up, or `init_size` if none does. */
size_t glowi_module_find_delay(const glow_module *module, size_t at, unsigned *milliseconds);
/* The bytes that a delay takes in a set-up. */
#define GLOWI_DELAY_SIZE \
    sizeof(const uint8_t[]) \
    { \
        GLOW_INIT_DELAY(0) \
    }

/* Writes "spi4, spi3" for a set of bits, and returns `text`. */
const char *glowi_list_interfaces(unsigned interfaces, char text[GLOWI_INTERFACE_LIST_SIZE]);

glow_status glowi_check_gray_table(const glowi_controller *chip, const uint8_t widths[GLOWI_GRAY_STEPS],
                                   glow_error *error);

#endif
