/* Opening the panel and the font IC that the options name. */
#include "tools/panel/device.h"
#include "tools/cli.h"
#include "tools/system.h"
#include "tools/terminal.h"

#include <stdlib.h>
#include <string.h>

const cli_option cli_device_options[] = {
    {"panel", "NAME",
     .help = "A module that `glowtext panels` lists, a module file, or a plain surface such as 240x240 or "
             "296x128:mono. Default: $GLOWTEXT_PANEL, or "
             "nhd-3.12-25664umy3"},
    {"device", "DEV",
     .help = "sim, null, ft232h[:SERIAL], spidev:PATH, i2c:PATH or fbdev:PATH, then any ,KEY=VALUE such as "
             "dc=AC1. Default: $GLOWTEXT_DEVICE, or sim"},
    {"bus", "spi4|spi3|8080|6800|i2c",
     .help = "The interface that the module's BS pins select. Default: spi4, or i2c on an i2c device"},
    {"clock", "HZ", .help = "The bus clock"},
    {"rom-clock", "HZ", .help = "The font IC's clock"},
    {"trace", "FILE", .help = "Write the simulator's pins to a VCD file"},
    {"verbose", .help = "Print each command that is sent to the panel, on standard error"},
    {0},
};

const cli_option cli_rom_options[] = {
    {"rom", "FILE", .help = "Use an image of the font IC in place of the chip"},
    {"map", "FILE", .help = "Use another address map"},
    {0},
};

const cli_option cli_setting_options[] = {
    {"rotate", "0|90|180|270", .help = "Turn the picture clockwise"},
    {"contrast", "N", "The segment current, 0-255", 0, 255},
    {"brightness", "N", "The overall brightness, 0-255", 0, 255},
    {"invert", .help = "Show the whole panel in negative"},
    {"gray-table", "W1,...,W15", .help = "The pulse widths of gray levels 1 to 15, rising"},
    {"keep", .help = "Do not reset a panel that is already lit"},
    {0},
};

const cli_option cli_glass_options[] = {
    {"output", "FILE",
     .help = "Save what the glass shows as .png or .pgm; with -, write each frame as PGM to standard output"},
    {0},
};

static const char *option_or_variable(const cli_args *args, const char *option, const char *variable,
                                      const char *fallback)
{
    const char *value = getenv(variable);
    return cli_text(args, option, value && *value ? value : fallback);
}

const char *cli_panel_name(const cli_args *args)
{
    return option_or_variable(args, "panel", "GLOWTEXT_PANEL", "nhd-3.12-25664umy3");
}

static const char *device_name(const cli_args *args)
{
    return option_or_variable(args, "device", "GLOWTEXT_DEVICE", "sim");
}

bool cli_device_is(const cli_args *args, const char *kind)
{
    const char *device = device_name(args);
    return strcspn(device, ":,") == strlen(kind) && strncmp(device, kind, strlen(kind)) == 0;
}

bool cli_is_rom_font(const char *font)
{
    return strcmp(font, "rom") == 0 || strncmp(font, "rom:", 4) == 0;
}

char *cli_device_string(const cli_args *args)
{
    static const char *const keys[] = {"bus", "clock", "rom-clock", "trace"};
    size_t size = strlen(device_name(args)) + 1;
    for (size_t i = 0; i < CLI_COUNT(keys); i++)
        size += strlen(keys[i]) + 2 + 2 * strlen(cli_text(args, keys[i], ""));
    char *device = malloc(size);
    if (!device) {
        cli_warn("out of memory");
        return NULL;
    }

    char *end = device + sprintf(device, "%s", device_name(args));
    for (size_t i = 0; i < CLI_COUNT(keys); i++) {
        const char *value = cli_text(args, keys[i], "");
        if (*value)
            end += sprintf(end, ",%s=", keys[i]);
        for (; *value; value++) {
            if (*value == ',' || *value == '\\')
                *end++ = '\\';
            *end++ = *value;
        }
    }
    *end = '\0';
    return device;
}

static cli_status set_gray_table(glow_panel *panel, const char *list)
{
    uint8_t widths[GLOW_LEVEL_MAX];
    const char *rest = list;
    for (size_t i = 0; i < CLI_COUNT(widths); i++) {
        int width;
        if (!cli_scan_number(&rest, 0, UINT8_MAX, &width) ||
            *rest != (i + 1 < CLI_COUNT(widths) ? ',' : '\0'))
            return cli_usage("--gray-table cannot be '%.100s'; give 15 rising numbers with commas between",
                             list);
        widths[i] = (uint8_t)width;
        rest += 1 + (*rest ? strspn(rest + 1, " ") : 0);
    }
    glow_error error;
    return glow_panel_set_gray_table(panel, widths, &error) ? cli_report(&error) : CLI_DONE;
}

static cli_status apply_settings(const cli_args *args, glow_panel *panel)
{
    static const struct {
        const char *option;
        glow_panel_setting setting;
        int factor;
    } settings[] = {
        {"keep", GLOW_PANEL_KEEP, 1},
        {"rotate", GLOW_PANEL_ROTATION, 90},
        {"contrast", GLOW_PANEL_CONTRAST, 1},
        {"brightness", GLOW_PANEL_BRIGHTNESS, 1},
        {"invert", GLOW_PANEL_INVERSE, 1},
        {"sleep", GLOW_PANEL_SLEEP, 1},
        {"page-flip", GLOW_PANEL_PAGE_FLIP, 1},
        {"orbit", GLOW_PANEL_ORBIT_PIXELS, 1},
        {"orbit-every", GLOW_PANEL_ORBIT_SECONDS, 1},
        {"dim-after", GLOW_PANEL_DIM_SECONDS, 1},
        {"sleep-after", GLOW_PANEL_SLEEP_SECONDS, 1},
    };
    for (size_t i = 0; i < CLI_COUNT(settings); i++) {
        glow_error error;
        int value = cli_number(args, settings[i].option, 0) * settings[i].factor;
        if (cli_has(args, settings[i].option) && glow_panel_set(panel, settings[i].setting, value, &error))
            return cli_report(&error);
    }
    const char *table = cli_text(args, "gray-table", NULL);
    return table ? set_gray_table(panel, table) : CLI_DONE;
}

static void print_log_line(void *context, const char *line)
{
    (void)context;
    cli_warn("%s", line);
}

bool cli_streams_frames(const cli_args *args)
{
    return strcmp(cli_text(args, "output", ""), "-") == 0;
}

cli_status cli_open_panel(const cli_args *args, cli_device *device)
{
    char *name = cli_device_string(args);
    if (!name)
        return CLI_FAILED;
    bool is_verbose = cli_has(args, "verbose");
    if (is_verbose)
        cli_warn("device %s", name);
    glow_error error;
    glow_module *module = glow_module_load(cli_panel_name(args), &error);
    device->panel = module ? glow_panel_open_module(module, name, &error) : NULL;
    glow_module_destroy(module);
    free(name);
    if (!device->panel)
        return cli_report(&error);
    if (glow_panel_get_module(device->panel)->warning)
        cli_warn("%s", glow_panel_get_module(device->panel)->warning);
    if (is_verbose)
        glow_panel_set_log(device->panel, print_log_line, NULL);
    return apply_settings(args, device->panel);
}

/* The map comes first, since it says how long an image must be. */
static glow_rom *load_image(const char *path, const char *map_path, glow_error *error)
{
    glow_map *map = map_path ? glow_map_load(map_path, error) : NULL;
    glow_rom *image = map || !map_path ? glow_rom_load_with_map(map, path, error) : NULL;
    glow_map_destroy(map);
    return image;
}

cli_status cli_open_rom(const cli_args *args, cli_device *device, glow_error *absent)
{
    const char *image = cli_text(args, "rom", NULL);
    cli_status status = image || device->panel ? CLI_DONE : cli_open_panel(args, device);
    if (status)
        return status;

    glow_error error;
    const char *map = cli_text(args, "map", NULL);
    if (image)
        device->rom = device->image = load_image(image, map, &error);
    else
        device->rom = glow_panel_get_rom(device->panel, &error);
    if (!device->rom && absent && error.status == GLOW_ERROR_NO_ROM) {
        *absent = error;
        return CLI_DONE;
    }
    if (!device->rom || (map && !image && glow_rom_load_map(device->rom, map, &error)))
        return cli_report(&error);
    return CLI_DONE;
}

/* A whole PGM file, flushed so that the reader can show it at once. */
static cli_status stream_frame(const glow_surface *glass)
{
    int width = glow_surface_get_width(glass), height = glow_surface_get_height(glass);
    uint8_t row[GLOW_MAX_SURFACE_SIDE];
    printf("P5\n%d %d\n255\n", width, height);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++)
            row[x] = (uint8_t)(glow_surface_get_level(glass, x, y) * (UINT8_MAX / GLOW_LEVEL_MAX));
        fwrite(row, 1, (size_t)width, stdout);
    }
    return cli_flush();
}

cli_status cli_check_output(const cli_args *args)
{
    if (!cli_streams_frames(args))
        return CLI_DONE;
    if (cli_has(args, "json") || cli_has(args, "stats"))
        return cli_usage("--output - fills standard output with pictures, so it cannot go with --%s",
                         cli_has(args, "json") ? "json" : "stats");
    if (cli_is_terminal(stdout))
        return cli_usage("--output - writes binary pictures: pipe them to a program, or to a file");
    return CLI_DONE;
}

cli_status cli_show_glass(const cli_args *args, glow_panel *panel, int *rows)
{
    const char *path = cli_text(args, "output", NULL);
    if (!path && (!cli_device_is(args, "sim") || cli_has(args, "json")))
        return CLI_DONE;
    glow_error error;
    const glow_surface *glass = glow_panel_get_glass(panel, &error);
    if (glass && cli_streams_frames(args))
        return stream_frame(glass);
    if (!glass || (path && glow_surface_save(glass, path, &error)))
        return cli_report(&error);
    if (path)
        return CLI_DONE;
    if (rows)
        cli_redraw_surface(glass, rows);
    else
        cli_draw_surface(glass);
    return cli_flush();
}

void cli_close(cli_device *device)
{
    glow_rom_destroy(device->image);
    glow_panel_destroy(device->panel);
    *device = (cli_device){0};
}
