/* "fbdev": a Linux framebuffer, whose controller belongs to a kernel driver. */
#include "backends/linux/linux.h"
#include "lib/device/kind.h"
#include "lib/panel/module.h"

#include <stdlib.h>

static glow_status describe_pins(const glowi_device_spec *spec, const glow_module *module,
                                 glowi_host_pins *pins, glow_error *error)
{
    (void)spec, (void)module, (void)pins;
    return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                      "a framebuffer is wired as its device tree says: for the straps and tie-offs, ask "
                      "for spidev:PATH or i2c:PATH");
}

static glow_status configure(glowi_device *device, const glow_module *module, glow_error *error)
{
    enum { TINT_DIGITS = 6 };
    static const char *const formats[] = {"gray", "mono", "grey", NULL};
    glowi_device_spec *spec = &device->spec;
    const char *tint = glowi_device_get_value(device, "tint");
    const char *digits = tint && *tint == '#' ? tint + 1 : tint;
    if (tint && (strspn(digits, "0123456789abcdefABCDEF") != TINT_DIGITS || digits[TINT_DIGITS]))
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "tint cannot be \"%.100s\": give red, green and blue in hex, as in tint=FFB000",
                          tint);
    spec->tint = tint ? (uint32_t)strtoul(digits, NULL, 16) : GLOWI_NO_TINT;
    if (!spec->tint)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "a black tint would show nothing: it is the colour of lit pixels");

    bool is_mono = false;
    if (glowi_device_get_choice(device, "format", formats, &is_mono, error))
        return GLOW_ERROR_ARGUMENT;
    spec->forces_gray = !is_mono && glowi_device_get_value(device, "format");
    spec->forces_mono = is_mono || (!spec->forces_gray && glowi_module_format(module) == GLOW_FORMAT_MONO);
    return GLOW_OK;
}

#if HAVE_LINUX
/* The picture fills the framebuffer, unless the module is itself only a size. */
static glow_status open_fbdev(const glowi_device_spec *spec, glow_module *module, glowi_link *link,
                              glow_error *error)
{
    glowi_fbdev_shape shape = {0};
    if (glowi_module_is_plain(module))
        shape = (glowi_fbdev_shape){.width = module->width, .height = module->height};
    glow_status status = glowi_fbdev_open(spec, &shape, &link->bus, error);
    if (status)
        return status;
    link->show = glowi_fbdev_show;
    *module = glowi_module_make_plain(module->name, shape.width, shape.height, shape.format);
    return GLOW_OK;
}

static void survey(glowi_doctor *doctor)
{
    glowi_doctor_list_nodes(doctor, GLOWI_NODE_FBDEV, "fbdev");
}

static void examine(glowi_doctor *doctor, const glowi_device_spec *spec, const glowi_link *link)
{
    int console = glowi_fbdev_find_console(link->bus.context);
    if (console >= 0)
        glowi_doctor_report(
            doctor, GLOW_VERDICT_NOTE, "console",
            "the kernel's console is on %.300s too, and will draw its text and cursor over the "
            "picture: unbind it with echo 0 | sudo tee /sys/class/vtconsole/vtcon%d/bind",
            spec->target, console);
}
#endif

const glowi_device_kind glowi_fbdev_kind = {
    .name = "fbdev",
    .synopsis = "fbdev:PATH",
    .node_prefix = "/dev/fb",
    .example_node = "/dev/fb1",
    .keys = {"tint", "format"},
    .takes_plain_surface = true,
    .configure = configure,
    .describe_pins = describe_pins,
#if HAVE_LINUX
    .open = open_fbdev,
    .survey = survey,
    .examine = examine,
#endif
};
