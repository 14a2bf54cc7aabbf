/* Checking and storing settings. present.c sends them. */
#include "lib/base/array.h"
#include "lib/base/error.h"
#include "lib/panel/panel.h"
#include "lib/surface/surface.h"

#include <limits.h>

static const struct {
    const char *name;
    int least, most;
} ranges[] = {
    [GLOW_PANEL_ROTATION] = {"rotation", INT_MIN, INT_MAX},
    [GLOW_PANEL_CONTRAST] = {"contrast", 0, 255},
    [GLOW_PANEL_BRIGHTNESS] = {"brightness", 0, 255},
    [GLOW_PANEL_INVERSE] = {"inverse", 0, 1},
    [GLOW_PANEL_SLEEP] = {"sleep", 0, 1},
    [GLOW_PANEL_KEEP] = {"keep", 0, 1},
    [GLOW_PANEL_PAGE_FLIP] = {"page flipping", 0, 1},
    [GLOW_PANEL_BACKGROUND] = {"background sending", 0, 1},
    [GLOW_PANEL_ORBIT_PIXELS] = {"the orbit's size in pixels", 0, 16},
    [GLOW_PANEL_ORBIT_SECONDS] = {"the orbit's step in seconds", 1, INT_MAX},
    [GLOW_PANEL_DIM_SECONDS] = {"the time before dimming", 0, INT_MAX},
    [GLOW_PANEL_SLEEP_SECONDS] = {"the time before sleeping", 0, INT_MAX},
    [GLOW_PANEL_WAKE_ON_CHANGE] = {"wake on change", 0, 1},
};

static glow_status reshape(glow_panel *panel, int rotation, int orbit, glow_error *error)
{
    if (rotation < 0 || rotation > 270 || rotation % 90)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "rotation cannot be %d: use 0, 90, 180 or 270",
                          rotation);
    if (rotation == panel->rotation && orbit == panel->burn_in.orbit_pixels)
        return GLOW_OK;
    int width = panel->module.width - orbit;
    int height = panel->module.height - orbit;
    if (width < 1 || height < 1)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "an orbit of %d pixels leaves no room on a panel of %dx%d", orbit,
                          panel->module.width, panel->module.height);
    glow_status status = rotation % 180 ? glowi_surface_resize(panel->surface, height, width, error)
                                        : glowi_surface_resize(panel->surface, width, height, error);
    if (status)
        return status;
    panel->rotation = rotation;
    panel->burn_in.orbit_pixels = orbit;
    return GLOW_OK;
}

static glow_status check_support(const glow_panel *panel, glow_panel_setting setting, int value,
                                 glow_error *error)
{
    bool wants_flip = setting == GLOW_PANEL_PAGE_FLIP && value;
    bool wants_current = setting == GLOW_PANEL_CONTRAST || setting == GLOW_PANEL_BRIGHTNESS ||
                         (setting == GLOW_PANEL_DIM_SECONDS && value);
    if ((wants_flip || wants_current) &&
        glowi_panel_require_controller(
            panel, wants_flip ? "page flipping" : "setting the contrast or brightness", error))
        return GLOW_ERROR_UNSUPPORTED;
    if (wants_flip &&
        (!panel->controller->family->show_from_row || panel->module.height > panel->controller->ram_rows / 2))
        return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                          "%s cannot flip pages: that takes an SSD1322 with at most 64 rows",
                          panel->module.name);
    return GLOW_OK;
}

static glow_status set_background(glow_panel *panel, bool is_on, glow_error *error)
{
    if (glowi_panel_require_own_process(panel, error))
        return GLOW_ERROR_UNSUPPORTED;
    if (is_on)
        return panel->worker ? GLOW_OK : glowi_worker_create(&panel->worker, glowi_panel_send, panel, error);
    glowi_worker_destroy(panel->worker);
    panel->worker = NULL;
    return GLOW_OK;
}

static glow_status store(glow_panel *panel, glow_panel_setting setting, int value, glow_error *error)
{
    switch (setting) {
    case GLOW_PANEL_ROTATION:
        return reshape(panel, value, panel->burn_in.orbit_pixels, error);
    case GLOW_PANEL_ORBIT_PIXELS:
        return reshape(panel, panel->rotation, value, error);
    case GLOW_PANEL_BACKGROUND:
        return set_background(panel, value, error);
    case GLOW_PANEL_CONTRAST:
        panel->wanted.contrast = (uint8_t)value;
        break;
    case GLOW_PANEL_BRIGHTNESS:
        panel->wanted.brightness = (uint8_t)value;
        break;
    case GLOW_PANEL_INVERSE:
        panel->wanted.is_inverse = value;
        break;
    case GLOW_PANEL_SLEEP:
        panel->wanted.is_lit = !value;
        panel->burn_in.is_waking |= !value;
        break;
    case GLOW_PANEL_KEEP:
        panel->keeps = value;
        break;
    case GLOW_PANEL_PAGE_FLIP:
        panel->flips = value;
        break;
    case GLOW_PANEL_ORBIT_SECONDS:
        panel->burn_in.orbit_seconds = value;
        break;
    case GLOW_PANEL_DIM_SECONDS:
        panel->burn_in.dim_seconds = value;
        break;
    case GLOW_PANEL_SLEEP_SECONDS:
        panel->burn_in.sleep_seconds = value;
        break;
    case GLOW_PANEL_WAKE_ON_CHANGE:
        panel->wakes_on_change = value;
        break;
    }
    return GLOW_OK;
}

glow_status glow_panel_set(glow_panel *panel, glow_panel_setting setting, int value, glow_error *error)
{
    if ((size_t)setting >= GLOWI_COUNT(ranges))
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "panel setting %d is unknown to glowtext %s",
                          (int)setting, glow_version());
    if (setting == GLOW_PANEL_CONTRAST && value == -1)
        value = glowi_panel_get_defaults(panel).contrast;
    if (setting == GLOW_PANEL_BRIGHTNESS && value == -1)
        value = glowi_panel_get_defaults(panel).brightness;
    if (value < ranges[setting].least || value > ranges[setting].most)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "%s cannot be %d: use %d to %d", ranges[setting].name,
                          value, ranges[setting].least, ranges[setting].most);
    glow_status status = check_support(panel, setting, value, error);
    return status ? status : store(panel, setting, value, error);
}

int glow_panel_get(const glow_panel *panel, glow_panel_setting setting)
{
    const int values[GLOWI_COUNT(ranges)] = {
        [GLOW_PANEL_ROTATION] = panel->rotation,
        [GLOW_PANEL_CONTRAST] = panel->wanted.contrast,
        [GLOW_PANEL_BRIGHTNESS] = panel->wanted.brightness,
        [GLOW_PANEL_INVERSE] = panel->wanted.is_inverse,
        [GLOW_PANEL_SLEEP] = !panel->wanted.is_lit,
        [GLOW_PANEL_KEEP] = panel->keeps,
        [GLOW_PANEL_PAGE_FLIP] = panel->flips,
        [GLOW_PANEL_BACKGROUND] = panel->worker != NULL,
        [GLOW_PANEL_ORBIT_PIXELS] = panel->burn_in.orbit_pixels,
        [GLOW_PANEL_ORBIT_SECONDS] = panel->burn_in.orbit_seconds,
        [GLOW_PANEL_DIM_SECONDS] = panel->burn_in.dim_seconds,
        [GLOW_PANEL_SLEEP_SECONDS] = panel->burn_in.sleep_seconds,
        [GLOW_PANEL_WAKE_ON_CHANGE] = panel->wakes_on_change,
    };
    return (size_t)setting < GLOWI_COUNT(values) ? values[setting] : -1;
}

glow_status glow_panel_set_gray_table(glow_panel *panel, const uint8_t widths[15], glow_error *error)
{
    if (glowi_panel_require_controller(panel, "a gray table", error))
        return GLOW_ERROR_UNSUPPORTED;
    if (panel->packing->format == GLOW_FORMAT_MONO)
        return glowi_fail(error, GLOW_ERROR_UNSUPPORTED, "%s is a mono panel, so it has no gray table",
                          panel->module.name);
    if (!panel->controller->most_top_width)
        return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                          "%s has an %s, which takes no table of 15 gray widths", panel->module.name,
                          panel->controller->name);
    glowi_registers defaults = glowi_panel_get_defaults(panel);
    if (!widths)
        widths = defaults.gray_table;
    glow_status status = glowi_check_gray_table(panel->controller, widths, error);
    if (!status)
        memcpy(panel->wanted.gray_table, widths, GLOWI_GRAY_STEPS);
    return status;
}

void glow_panel_set_time(glow_panel *panel, uint64_t milliseconds)
{
    glowi_burn_in_set_time(&panel->burn_in, milliseconds);
}
