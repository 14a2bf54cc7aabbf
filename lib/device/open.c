/* Joins a backend, the font IC and a panel. */
#include "lib/device/kind.h"
#include "lib/rom/rom.h"

glow_panel *glowi_device_open(const glowi_device *device, const glow_module *module, glow_error *error)
{
    if (!device->kind->open) {
        glowi_error_set(error, GLOW_ERROR_UNSUPPORTED, "this system has no %s devices: use ft232h or sim",
                        device->kind->name);
        return NULL;
    }
    glow_error unwanted;
    glow_module fitted = *module;
    glowi_link link = {0};
    glow_status status = device->kind->open(&device->spec, &fitted, &link, error ? error : &unwanted);
    glow_panel *panel = status ? NULL : glowi_panel_create(&fitted, &link, error);
    if (!panel)
        glowi_link_close(&link);
    return panel;
}

glow_panel *glow_panel_open_module(const glow_module *module, const char *device, glow_error *error)
{
    glow_module profile;
    glowi_device parsed;
    if (glowi_module_import(&profile, module, error) || glowi_device_parse(&parsed, device, &profile, error))
        return NULL;
    glow_panel *panel = glowi_device_open(&parsed, &profile, error);
    glowi_device_release(&parsed);
    return panel;
}

glow_panel *glow_panel_open(const char *module, const char *device, glow_error *error)
{
    glow_module *profile = glow_module_load(module, error);
    glow_panel *panel = profile ? glow_panel_open_module(profile, device, error) : NULL;
    glow_module_destroy(profile);
    return panel;
}

glow_rom *glow_panel_get_rom(glow_panel *panel, glow_error *error)
{
    if (panel->rom)
        return panel->rom;
    if (panel->link.bus.read_rom)
        panel->rom = glowi_rom_open_chip(glowi_panel_read_rom, panel, error);
    else if (!panel->controller)
        glowi_error_set(error, GLOW_ERROR_NO_ROM, "a %s has no font IC: use an image of one, or a font file",
                        panel->link.show ? "framebuffer" : "plain surface");
    else if (panel->module.has_font_ic)
        glowi_error_set(error, GLOW_ERROR_NO_ROM,
                        "this device does not reach the font IC: use an image of it, or give its chip select "
                        "(rom-cs=AD4 on an ft232h, rom=/dev/spidev0.1 on spidev)");
    else
        glowi_error_set(error, GLOW_ERROR_NO_ROM,
                        "%.100s has no font IC: use an image of one, or a font file", panel->module.name);
    return panel->rom;
}
