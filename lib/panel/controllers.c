/* The list of controllers. Each is defined beside its family's code. */
#include "lib/base/array.h"
#include "lib/panel/controller.h"

extern const glowi_controller glowi_ssd1322, glowi_ssd1305, glowi_ssd1306, glowi_ssd1309, glowi_sh1106,
    glowi_sh1107, glowi_ssd1362, glowi_sh1122, glowi_ssd1327, glowi_ssd1325, glowi_ssd1315, glowi_ssd1316,
    glowi_ch1115, glowi_ssd1363;

static const glowi_controller *const controllers[] = {
    [GLOW_CONTROLLER_SSD1322] = &glowi_ssd1322, [GLOW_CONTROLLER_SSD1305] = &glowi_ssd1305,
    [GLOW_CONTROLLER_SSD1306] = &glowi_ssd1306, [GLOW_CONTROLLER_SSD1309] = &glowi_ssd1309,
    [GLOW_CONTROLLER_SH1106] = &glowi_sh1106,   [GLOW_CONTROLLER_SH1107] = &glowi_sh1107,
    [GLOW_CONTROLLER_SSD1362] = &glowi_ssd1362, [GLOW_CONTROLLER_SH1122] = &glowi_sh1122,
    [GLOW_CONTROLLER_SSD1327] = &glowi_ssd1327, [GLOW_CONTROLLER_SSD1325] = &glowi_ssd1325,
    [GLOW_CONTROLLER_SSD1315] = &glowi_ssd1315, [GLOW_CONTROLLER_SSD1316] = &glowi_ssd1316,
    [GLOW_CONTROLLER_CH1115] = &glowi_ch1115,   [GLOW_CONTROLLER_SSD1363] = &glowi_ssd1363,
};

const glowi_controller *glowi_controller_get(glow_controller which)
{
    return (size_t)which < GLOWI_COUNT(controllers) ? controllers[which] : NULL;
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
