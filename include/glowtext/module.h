/* Modules: what the library must know of a panel's chip and glass. See error.h for the rules on errors,
 * ownership and threads. */
#ifndef GLOWTEXT_MODULE_H
#define GLOWTEXT_MODULE_H

#include <glowtext/bus.h>

GLOW_BEGIN_DECLS

/* Later releases may add controllers. */
typedef enum glow_controller {
    GLOW_CONTROLLER_SSD1322 = 0,
    GLOW_CONTROLLER_SSD1305 = 1,
    GLOW_CONTROLLER_SSD1306 = 2,
    GLOW_CONTROLLER_SSD1309 = 3,
    GLOW_CONTROLLER_SH1106 = 4,
    GLOW_CONTROLLER_SH1107 = 5,
    GLOW_CONTROLLER_SSD1362 = 6,
    GLOW_CONTROLLER_SH1122 = 7,
    GLOW_CONTROLLER_SSD1327 = 8,
    GLOW_CONTROLLER_SSD1325 = 9,
    GLOW_CONTROLLER_SSD1315 = 10,
    GLOW_CONTROLLER_SSD1316 = 11,
    GLOW_CONTROLLER_CH1115 = 12,
    GLOW_CONTROLLER_SSD1363 = 13,
    /* No chip: a plain surface of any size. Only `name`, `width` and `height` then count in a profile. */
    GLOW_CONTROLLER_NONE_GRAY = 0x100,
    GLOW_CONTROLLER_NONE_MONO = 0x101,
} glow_controller;

/* The chip's static name, such as "SSD1306"; NULL past the last chip. */
GLOW_API const char *glow_controller_get_name(glow_controller controller);
/* Whether it has 16 levels rather than two. */
GLOW_API bool glow_controller_is_gray(glow_controller controller);

/* The order in which a module's glass is wired to the chip's segment or common outputs. */
typedef enum glow_wired {
    GLOW_WIRED_AS_USUAL = 0, /* As in the built-in modules with that controller. */
    GLOW_WIRED_FORWARD = 1,  /* The first output is at the left or the top. */
    GLOW_WIRED_REVERSED = 2, /* The last is. */
} glow_wired;

/* A step of `init` that waits. A set-up's delays may add up to 10,000 milliseconds. */
#define GLOW_INIT_DELAY(milliseconds) 0xAE, 3, 'W', (uint8_t)((milliseconds) >> 8), (uint8_t)(milliseconds)

/* To describe another maker's module, write a module file, or copy the nearest built-in profile, set `size`
 * and change what differs. Later releases may add members at the end; a member that `size` does not reach
 * counts as zero. */
typedef struct glow_module {
    size_t size;      /* sizeof(glow_module) */
    const char *name; /* For messages. */
    /* The maker's set-up commands, each as an opcode, a count of arguments, and the arguments. Its remap,
     * contrast, brightness and gray table (B8) become the panel's defaults. The panel sends those itself, as
     * it does addressing, inverse and display on and off. */
    const uint8_t *init;
    size_t init_size;
    glow_controller controller;
    /* In pixels. The width is a whole number of columns, and a mono panel's height is a multiple of 8. */
    int width, height;
    /* The first visible column address when upright. A column is four segments on an SSD1322 or SSD1363, two
     * on the other gray chips, and one on mono chips. */
    int column_offset;
    int segments_per_pixel; /* 1, or 2 on an SSD1322 whose segments are wired in pairs. */
    unsigned interfaces;    /* A bit, 1 << glow_interface, for each that the module has. */
    uint32_t spi_hz;        /* The default SPI clock. */
    bool has_font_ic;
    bool has_shutdown_pin;
    uint32_t i2c_hz;      /* The default I2C clock, where the host lets us set it; 0 for 400 kHz. */
    uint32_t parallel_hz; /* The default rate of 8080 and 6800 writes; 0 for the chip's limit. */
    /* These tell the simulator which way up the glass is. They change nothing that is sent. */
    glow_wired segment_order, common_order;
    /* Something to tell the user, such as a byte of the file that was left out; or NULL. It is safe to print.
     */
    const char *warning;
} glow_module;

/* A built-in profile, which is static, by name in any letter case. A bare chip name, such as "ssd1306", gives
 * its commonest size. Errors: ARGUMENT, which lists the names. */
GLOW_API const glow_module *glow_module_find(const char *name, glow_error *error);

/* The built-in profiles in turn, from 0; NULL past the last. */
GLOW_API const glow_module *glow_module_get(size_t index);

/* The module file that a built-in profile is made from, which is static. Errors: as glow_module_find. */
GLOW_API const char *glow_module_get_text(const char *name, glow_error *error);

/* Reads a module file, or the built-in one of that name if there is one; NULL means the first. A size, as in
 * "240x240" or "296x128:mono", gives a plain surface with no controller. You destroy it. Errors: FORMAT, with
 * the file, line and cause; ARGUMENT for a word that is neither a built-in name nor a file; LIMIT; or the
 * file's. */
GLOW_API glow_module *glow_module_load(const char *name_or_path, glow_error *error);
/* Only for what glow_module_load returned. */
GLOW_API void glow_module_destroy(glow_module *module);

GLOW_END_DECLS

#endif
