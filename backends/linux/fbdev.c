/* A panel that a kernel driver owns. Rows go through write(), which these drivers send at once, where a
 * mapping would wait for their timer. */
#define _DEFAULT_SOURCE /* For realpath. */

#include "backends/linux/node.h"
#include "lib/base/array.h"
#include "lib/base/error.h"

#include <errno.h>
#include <limits.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { LEVELS = 16, MAX_LINE_LENGTH = 1 << 20, MAX_CONSOLE_DRIVERS = 16 };

typedef struct fbdev {
    glowi_node node;
    uint32_t tint;
    bool forces_gray;
    bool fills; /* The picture has the framebuffer's size. */
    struct fb_var_screeninfo mode;
    size_t line_length;
    uint32_t colours[LEVELS];
    glowi_fbdev_shape shape; /* Of the picture. */
    uint8_t *lines;          /* The framebuffer's first `shape.height` visible lines. */
    bool is_unblanked;       /* As far as is known. */
} fbdev;

typedef enum glass_kind { GLASS_MONO, GLASS_GRAY, GLASS_COLOUR } glass_kind;

static bool starts_with(const struct fb_fix_screeninfo *fixed, const char *name)
{
    return strncmp(fixed->id, name, strlen(name)) == 0;
}

/* Many drivers of mono and gray glass offer only a colour format, and convert it. A DRM driver's framebuffer
 * has its name and "drmfb", and an fbtft one has the name of its kernel module. */
static glass_kind find_glass(const fbdev *device, const struct fb_fix_screeninfo *fixed)
{
    static const struct {
        const char *name;
        glass_kind glass;
    } drivers[] = {
        {"fb_ssd1305", GLASS_MONO}, {"fb_ssd1306", GLASS_MONO}, {"fb_sh1106", GLASS_MONO},
        {"fb_pcd8544", GLASS_MONO}, {"fb_tls8204", GLASS_MONO}, {"fb_uc1701", GLASS_MONO},
        {"repaper", GLASS_MONO},    {"fb_ssd1325", GLASS_GRAY},
    };
    if (device->mode.bits_per_pixel == 1)
        return GLASS_MONO;
    for (size_t i = 0; i < GLOWI_COUNT(drivers); i++)
        if (starts_with(fixed, drivers[i].name))
            return drivers[i].glass;
    if (!starts_with(fixed, "ssd130x"))
        return device->mode.grayscale == 1 ? GLASS_GRAY : GLASS_COLOUR;
    /* This one driver also serves the gray SSD132x and the colour SSD133x. */
    char chip[256];
    glowi_node_read_attribute(&device->node, "graphics", "device/modalias", chip, sizeof chip);
    return strstr(chip, "ssd132") ? GLASS_GRAY : strstr(chip, "ssd133") ? GLASS_COLOUR : GLASS_MONO;
}

/* One colour's share of a pixel. `full` is that colour at level 15, from 0 to 255 in its low byte. */
static uint32_t scale(unsigned level, uint32_t full, struct fb_bitfield field)
{
    const uint64_t most = (uint64_t)(LEVELS - 1) * UINT8_MAX;
    if (field.length > 32 || field.offset >= 32)
        return 0;
    uint64_t top = (UINT64_C(1) << field.length) - 1;
    return (uint32_t)((top * level * (full & UINT8_MAX) + most / 2) / most << field.offset);
}

static glow_status choose_format(fbdev *device, const struct fb_fix_screeninfo *fixed, glow_error *error)
{
    glass_kind glass = find_glass(device, fixed);
    bool has_1_bit = device->mode.bits_per_pixel == 1;
    if (has_1_bit && device->forces_gray)
        return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                          "%.300s has one bit a pixel, so it cannot show gray: leave out format",
                          device->node.path);
    if (glass != GLASS_COLOUR && device->tint != GLOWI_NO_TINT)
        return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                          "%.300s is a %s display, so it cannot show a colour: leave out tint",
                          device->node.path, glass == GLASS_MONO ? "mono" : "gray");
    if (glass == GLASS_MONO && !device->forces_gray)
        device->shape.format = GLOW_FORMAT_MONO;
    return GLOW_OK;
}

static glow_status choose_colours(fbdev *device, const struct fb_fix_screeninfo *fixed, glow_error *error)
{
    const struct fb_var_screeninfo *mode = &device->mode;
    uint32_t bits = mode->bits_per_pixel, tint = device->tint;
    bool is_gray = bits == 8 && mode->grayscale == 1;
    bool is_colour = fixed->visual == FB_VISUAL_TRUECOLOR && bits >= 8 && bits <= 32 && bits % 8 == 0;
    if (fixed->type != FB_TYPE_PACKED_PIXELS || !(bits == 1 || is_gray || is_colour))
        return glowi_fail(
            error, GLOW_ERROR_UNSUPPORTED,
            "%.300s has an unsupported %u-bit format: set it to mono, 8-bit gray or true colour",
            device->node.path, bits);
    for (unsigned level = 0; level < LEVELS; level++) {
        if (bits == 1)
            device->colours[level] = (level >= LEVELS / 2) != (fixed->visual == FB_VISUAL_MONO01);
        else if (is_gray)
            device->colours[level] = level * 0x11;
        else
            device->colours[level] = scale(level, tint >> 16, mode->red) |
                                     scale(level, tint >> 8, mode->green) | scale(level, tint, mode->blue) |
                                     scale(LEVELS - 1, UINT8_MAX, mode->transp);
    }
    return choose_format(device, fixed, error);
}

static glow_status read_mode(fbdev *device, glow_error *error)
{
    const struct fb_var_screeninfo *mode = &device->mode;
    struct fb_fix_screeninfo fixed = {0};
    int result = glowi_node_control(&device->node, FBIOGET_VSCREENINFO, &device->mode);
    if (result >= 0)
        result = glowi_node_control(&device->node, FBIOGET_FSCREENINFO, &fixed);
    if (result < 0)
        return glowi_node_fail(&device->node, -result, "query", error);
    uint64_t visible = (((uint64_t)mode->xoffset + mode->xres) * mode->bits_per_pixel + 7) / 8;
    uint64_t length =
        fixed.line_length ? fixed.line_length : ((uint64_t)mode->xres_virtual * mode->bits_per_pixel + 7) / 8;
    if (length < visible || length > MAX_LINE_LENGTH || mode->yres > INT_MAX)
        return glowi_fail(error, GLOW_ERROR_PROTOCOL,
                          "%.300s reports an impossible mode: check it with fbset -i", device->node.path);
    device->line_length = (size_t)length;
    return choose_colours(device, &fixed, error);
}

static off_t position_of(const fbdev *device, size_t row)
{
    return (off_t)(((uint64_t)device->mode.yoffset + row) * device->line_length);
}

/* The picture keeps its size through a reconnection, so a framebuffer that it filled must keep its own. */
static glow_status choose_size(fbdev *device, glow_error *error)
{
    glowi_fbdev_shape *shape = &device->shape;
    uint32_t width = device->mode.xres, height = device->mode.yres;
    if (!shape->width) {
        if (!width || !height || GLOWI_MAX(width, height) > GLOW_MAX_SURFACE_SIDE)
            return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                              "%.300s is %ux%u, but each side must be from 1 to %d pixels", device->node.path,
                              width, height, GLOW_MAX_SURFACE_SIDE);
        *shape = (glowi_fbdev_shape){(int)width, (int)height, shape->format};
        device->fills = true;
    }
    if (device->fills && ((uint32_t)shape->width != width || (uint32_t)shape->height != height))
        return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                          "%.300s was %dx%d, and is now %ux%u: open the panel again", device->node.path,
                          shape->width, shape->height, width, height);
    if ((uint32_t)shape->width > width || (uint32_t)shape->height > height)
        return glowi_fail(
            error, GLOW_ERROR_ARGUMENT,
            "%.300s is %ux%u, too small for a %dx%d panel: give no size, and the picture fills it",
            device->node.path, width, height, shape->width, shape->height);
    return GLOW_OK;
}

/* Whole lines are written, so what lies beside the picture is kept. If it cannot be read it goes dark. */
static glow_status read_lines(fbdev *device, glow_error *error)
{
    size_t height = (size_t)device->shape.height;
    free(device->lines);
    device->lines = calloc(height, device->line_length);
    if (!device->lines)
        return glowi_fail_memory(error);
    ssize_t kept =
        pread(device->node.fd, device->lines, height * device->line_length, position_of(device, 0));
    (void)kept;
    return GLOW_OK;
}

static glow_status open_node(void *context, glow_error *error)
{
    fbdev *device = context;
    device->is_unblanked = false;
    glow_status status = glowi_node_open(&device->node, error);
    if (!status)
        status = glowi_node_lock(&device->node, error);
    if (!status)
        status = read_mode(device, error);
    if (!status)
        status = choose_size(device, error);
    if (!status)
        status = read_lines(device, error);
    if (status)
        glowi_node_close(&device->node);
    return status;
}

/* Mono OLED drivers keep the leftmost pixel in bit 0. Deeper pixels are in the processor's byte order. */
static void put_pixel(const fbdev *device, uint8_t *line, size_t x, uint32_t colour)
{
    size_t size = device->mode.bits_per_pixel / 8;
    if (!size)
        line[x / 8] = (uint8_t)((line[x / 8] & ~(1U << x % 8)) | colour << x % 8);
    for (size_t i = 0; i < size; i++)
        line[x * size + (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? size - 1 - i : i)] =
            (uint8_t)(colour >> 8 * i);
}

static void convert_row(const fbdev *device, size_t row, const uint8_t *levels)
{
    size_t width = (size_t)device->shape.width;
    uint8_t *line = device->lines + row * device->line_length;
    for (size_t x = 0; x < width; x++)
        put_pixel(device, line, device->mode.xoffset + x, device->colours[levels[row * width + x] % LEVELS]);
}

static glow_status write_rows(const fbdev *device, size_t top, size_t bottom, glow_error *error)
{
    const uint8_t *bytes = device->lines + top * device->line_length;
    size_t size = (bottom - top) * device->line_length;
    int tries = GLOWI_NODE_TRIES;
    for (size_t done = 0; done < size;) {
        ssize_t taken =
            pwrite(device->node.fd, bytes + done, size - done, position_of(device, top) + (off_t)done);
        if (taken > 0)
            done += (size_t)taken;
        else if (taken == 0 || errno == ENOSPC || errno == EFBIG)
            return glowi_fail(error, GLOW_ERROR_SHORT_WRITE,
                              "%.300s took only %zu of %zu bytes: its mode may have changed, so reconnect",
                              device->node.path, done, size);
        else if (errno != EINTR || !--tries)
            return glowi_node_fail(&device->node, errno, "write to", error);
    }
    return GLOW_OK;
}

/* Each run of changed rows is one write. */
static glow_status write_changes(const fbdev *device, const uint8_t *levels, const bool *changed_rows,
                                 glow_error *error)
{
    size_t height = (size_t)device->shape.height;
    glow_status status = GLOW_OK;
    for (size_t top = 0, bottom = 0; !status && top < height; top = bottom + 1) {
        for (bottom = top; bottom < height && changed_rows[bottom]; bottom++)
            convert_row(device, bottom, levels);
        status = write_rows(device, top, bottom, error);
    }
    return status;
}

/* Not every driver can blank, so the result is ignored, and a sleeping panel's levels are dark as well.
 * Unblanking comes before the picture, because ssd130x resets its chip then. */
glow_status glowi_fbdev_show(void *context, const uint8_t *levels, const bool *changed_rows, bool is_lit,
                             glow_error *error)
{
    fbdev *device = context;
    if (!device->node.is_open)
        return glowi_node_fail(&device->node, ENODEV, "write to", error);
    if (is_lit && !device->is_unblanked)
        ioctl(device->node.fd, FBIOBLANK, (unsigned long)FB_BLANK_UNBLANK);
    glow_status status = write_changes(device, levels, changed_rows, error);
    if (!is_lit)
        ioctl(device->node.fd, FBIOBLANK, (unsigned long)FB_BLANK_POWERDOWN);
    device->is_unblanked = is_lit && !status;
    return status;
}

/* A kernel with no framebuffer console answers the ioctl without filling it in. */
static bool shows_a_terminal(const fbdev *device)
{
    char path[PATH_MAX];
    const char *name = realpath(device->node.path, path) ? strrchr(path, '/') : NULL;
    for (uint32_t terminal = 1; name && terminal <= MAX_NR_CONSOLES; terminal++) {
        struct fb_con2fbmap map = {.console = terminal, .framebuffer = UINT32_MAX};
        if (glowi_node_control(&device->node, FBIOGET_CON2FBMAP, &map) < 0)
            return false;
        char shown_on[16];
        snprintf(shown_on, sizeof shown_on, "/fb%u", map.framebuffer);
        if (strcmp(name, shown_on) == 0)
            return true;
    }
    return false;
}

static bool has_attribute(int console_driver, const char *attribute, const char *value)
{
    char path[64], text[64];
    snprintf(path, sizeof path, "/sys/class/vtconsole/vtcon%d/%s", console_driver, attribute);
    glowi_read_sysfs(path, text, sizeof text);
    return strstr(text, value);
}

int glowi_fbdev_find_console(const void *context)
{
    for (int driver = 0; driver < MAX_CONSOLE_DRIVERS; driver++)
        if (has_attribute(driver, "name", "frame buffer device") && has_attribute(driver, "bind", "1"))
            return shows_a_terminal(context) ? driver : -1;
    return -1;
}

static void close_all(void *context)
{
    fbdev *device = context;
    glowi_node_release(&device->node);
    free(device->lines);
    free(device);
}

glow_status glowi_fbdev_open(const glowi_device_spec *spec, glowi_fbdev_shape *shape, glow_bus *bus,
                             glow_error *error)
{
    fbdev *device = calloc(1, sizeof *device);
    if (!device)
        return glowi_fail_memory(error);
    device->tint = spec->tint;
    device->forces_gray = spec->forces_gray;
    device->shape = (glowi_fbdev_shape){shape->width, shape->height,
                                        spec->forces_mono ? GLOW_FORMAT_MONO : GLOW_FORMAT_GRAY};
    glow_status status = glowi_node_init(&device->node, GLOWI_NODE_FBDEV, spec->target, error);
    if (!status)
        status = open_node(device, error);
    if (status) {
        close_all(device);
        return status;
    }
    *shape = device->shape;
    *bus = (glow_bus){.size = sizeof *bus, .context = device, .reconnect = open_node, .close = close_all};
    return GLOW_OK;
}
