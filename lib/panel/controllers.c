/* The controller table: all that tells one chip from the others of its family. */
#include "lib/base/array.h"
#include "lib/panel/controller.h"

#define BUS(name) (1U << GLOW_INTERFACE_##name)
#define COMMON_BUSES (BUS(SPI4) | BUS(8080) | BUS(6800))
#define ALL_BUSES (COMMON_BUSES | BUS(SPI3) | BUS(I2C))

/* clang-format off */
static const glowi_controller controllers[] = {
    [GLOW_CONTROLLER_SSD1305] = {
        .name = "SSD1305",
        .commonest_module = "nhd-2.23-12832ucb3",
        .family = &glowi_ssd1306_family,
        .commands = glowi_ssd1305_commands,
        .interfaces = COMMON_BUSES | BUS(I2C),
        .spi_hz = 3750000,
        .ram_columns = 132,
        .ram_rows = 64,
        .nop = 0xE3,
        .nop_count = 4,
        .addressing_mode = {0x20, 0x00},
        .addressing_mode_size = 2,
        .half_turn = {0xA0 ^ 0xA1, 0xC0 ^ 0xC8},
        .defaults = {.remap = {0xA0, 0xC0}, .contrast = 0x80, .brightness = 0x80},
    },
    [GLOW_CONTROLLER_SSD1306] = {
        .name = "SSD1306",
        .commonest_module = "ssd1306-128x64",
        .family = &glowi_ssd1306_family,
        .commands = glowi_ssd1306_commands,
        .interfaces = ALL_BUSES,
        .spi_hz = 8000000,
        .ram_columns = 128,
        .ram_rows = 64,
        .nop = 0xE3,
        .nop_count = 2,
        .addressing_mode = {0x20, 0x00},
        .addressing_mode_size = 2,
        .defaults = {.remap = {0xA0, 0xC0}, .contrast = 0x7F, .brightness = 0xFF},
    },
    [GLOW_CONTROLLER_SSD1309] = {
        .name = "SSD1309",
        .commonest_module = "ssd1309-128x64",
        .family = &glowi_ssd1306_family,
        .commands = glowi_ssd1309_commands,
        .interfaces = ALL_BUSES,
        .spi_hz = 8000000,
        .ram_columns = 128,
        .ram_rows = 64,
        .has_command_lock = true,
        .nop = 0xE3,
        .nop_count = 2,
        .addressing_mode = {0x20, 0x00},
        .addressing_mode_size = 2,
        .defaults = {.remap = {0xA0, 0xC0}, .contrast = 0x7F, .brightness = 0xFF},
    },
    [GLOW_CONTROLLER_SH1106] = {
        .name = "SH1106",
        .commonest_module = "sh1106-128x64",
        .family = &glowi_sh1106_family,
        .commands = glowi_sh1106_commands,
        .interfaces = ALL_BUSES,
        .spi_hz = 3750000,
        .ram_columns = 132,
        .ram_rows = 64,
        .nop = 0xE3,
        .nop_count = 1,
        .defaults = {.remap = {0xA0, 0xC0}, .contrast = 0x80, .brightness = 0xFF},
    },
    [GLOW_CONTROLLER_SH1107] = {
        .name = "SH1107",
        .commonest_module = "sh1107-128x128",
        .family = &glowi_sh1106_family,
        .commands = glowi_sh1107_commands,
        .interfaces = ALL_BUSES,
        .spi_hz = 3750000,
        .ram_columns = 128,
        .ram_rows = 128,
        .nop = 0xE3,
        .nop_count = 1,
        .addressing_mode = {0x20},
        .addressing_mode_size = 1,
        .defaults = {.remap = {0xA0, 0xC0}, .contrast = 0x80, .brightness = 0xFF},
    },
    [GLOW_CONTROLLER_SSD1322] = {
        .name = "SSD1322",
        .commonest_module = "ssd1322-256x64",
        .family = &glowi_ssd1322_family,
        .interfaces = COMMON_BUSES | BUS(SPI3),
        .spi_hz = 10000000,
        .ram_columns = 120,
        .ram_rows = 128,
        .has_command_lock = true,
        .least_top_width = 15,
        .most_top_width = 180,
        .half_turn = {0x12, 0},
        /* The chip's own table leaves level 1 dark. This one has the same top, and so the same refresh rate. */
        .defaults = {.remap = {0x00, 0x01},
                     .contrast = 0x7F,
                     .brightness = 0xFF,
                     .gray_table = {7, 15, 22, 30, 37, 45, 52, 60, 67, 75, 82, 90, 97, 105, 112}},
    },
    [GLOW_CONTROLLER_SSD1325] = {
        .name = "SSD1325",
        .commonest_module = "ssd1325-128x64",
        .family = &glowi_ssd1327_family,
        .commands = glowi_ssd1325_commands,
        .interfaces = COMMON_BUSES,
        .spi_hz = 3750000,
        .ram_columns = 64,
        .ram_rows = 80,
        .has_7_bit_contrast = true,
        .nop = 0xE3,
        .nop_count = 8,
        .defaults = {.contrast = 0x80, .brightness = 0xFF},
    },
    [GLOW_CONTROLLER_SSD1327] = {
        .name = "SSD1327",
        .commonest_module = "ssd1327-128x128",
        .family = &glowi_ssd1327_family,
        .commands = glowi_ssd1327_commands,
        .interfaces = ALL_BUSES,
        .spi_hz = 4000000,
        .ram_columns = 64,
        .ram_rows = 128,
        .has_command_lock = true,
        .nop = 0xB2,
        .nop_count = 15,
        .least_top_width = 15,
        .most_top_width = 63,
        /* The chip's own table, 0 to 28, leaves level 1 dark. */
        .defaults = {.contrast = 0x7F,
                     .brightness = 0xFF,
                     .gray_table = {2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30}},
    },
    [GLOW_CONTROLLER_SSD1362] = {
        .name = "SSD1362",
        .commonest_module = "ssd1362-256x64",
        .family = &glowi_ssd1327_family,
        .commands = glowi_ssd1362_commands,
        .interfaces = ALL_BUSES,
        .spi_hz = 8000000,
        .parallel_hz = 3000000, /* A 6800 cycle takes 320 ns. */
        .ram_columns = 128,
        .ram_rows = 64,
        .has_command_lock = true,
        /* The command table has no NOP, so "normal display" stands in. */
        .nop = 0xA4,
        .nop_count = 15,
        .least_top_width = 141,
        .most_top_width = 255,
        .defaults = {.remap = {0x40},
                     .contrast = 0x7F,
                     .brightness = 0xFF,
                     .gray_table = {12, 24, 36, 48, 60, 72, 84, 96, 108, 120, 132, 144, 156, 168, 180}},
    },
    [GLOW_CONTROLLER_SH1122] = {
        .name = "SH1122",
        .commonest_module = "sh1122-256x64",
        .family = &glowi_sh1122_family,
        .interfaces = ALL_BUSES,
        .spi_hz = 3750000,
        .ram_columns = 128,
        .ram_rows = 64,
        .nop = 0xE3,
        .nop_count = 1,
        .defaults = {.remap = {0xA0, 0xC0}, .contrast = 0x80, .brightness = 0xFF},
    },
};
/* clang-format on */

const glowi_controller *glowi_controller_get(glow_controller which)
{
    return (size_t)which < GLOWI_COUNT(controllers) ? &controllers[which] : NULL;
}

const char *glow_controller_get_name(glow_controller controller)
{
    const glowi_controller *chip = glowi_controller_get(controller);
    return chip ? chip->name : NULL;
}

bool glow_controller_is_gray(glow_controller controller)
{
    const glowi_controller *chip = glowi_controller_get(controller);
    return chip ? chip->family->packing->format == GLOW_FORMAT_GRAY : controller == GLOW_CONTROLLER_NONE_GRAY;
}
