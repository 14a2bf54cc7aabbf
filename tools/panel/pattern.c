/* glowtext pattern: a test card that shows up offset, mirroring and gray order. It needs no font. */
#include "tools/cli.h"
#include "tools/panel/device.h"

enum { LEVELS = GLOW_LEVEL_MAX + 1, MARGIN = 5, MARK_WIDTH = 11, MARK_HEIGHT = 7, TICK_STEP = 8 };

/* No turn or mirror image of it looks the same. */
static const char mark[MARK_HEIGHT][MARK_WIDTH + 1] = {
    "##### #####", "#         #", "#        # ", "####    #  ", "#      #   ", "#      #   ", "#      #   ",
};

static void light(glow_surface *surface, int x, int y, int width, int height)
{
    glow_surface_fill(surface, x, y, width, height, GLOW_LEVEL_MAX);
}

/* A lost edge shows an offset, and the ticks measure it. */
static void draw_border(glow_surface *surface, int width, int height)
{
    light(surface, 0, 0, width, height);
    glow_surface_fill(surface, 1, 1, width - 2, height - 2, 0);
    for (int x = TICK_STEP; x < width; x += TICK_STEP)
        light(surface, x, 0, 1, 3);
    for (int y = TICK_STEP; y < height; y += TICK_STEP)
        light(surface, 0, y, 3, 1);
}

static void draw_mark(glow_surface *surface, int width, int scale)
{
    int left = width < MARK_WIDTH + MARGIN + 2 ? width - MARK_WIDTH - 2 : MARGIN;
    for (int y = 0; y < MARK_HEIGHT; y++)
        for (int x = 0; x < MARK_WIDTH; x++)
            if (mark[y][x] == '#')
                light(surface, left + x * scale, MARGIN + y * scale, scale, scale);
}

/* Swapped nibbles or interleaved rows break the diagonal; a stuck or doubled line spoils the checks. */
static void draw_fine_detail(glow_surface *surface, int left, int top, int side)
{
    for (int y = 0; y < side; y++) {
        light(surface, left + y, top + y, 1, 1);
        for (int x = y + 4; x < side; x += 2)
            light(surface, left + x, top + y, 1, 1);
    }
}

/* Dark to bright, along the longer side. A mono panel gets it dithered. */
static void draw_ramp(glow_surface *surface, int left, int top, int width, int height)
{
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            int level = width > height ? x * LEVELS / width : y * LEVELS / height;
            glow_surface_draw_gray(surface, left + x, top + y, 1, 1, &(uint8_t){(uint8_t)(level * 17)}, 1);
        }
    }
}

static void draw_card(glow_surface *surface)
{
    int width = glow_surface_get_width(surface);
    int height = glow_surface_get_height(surface);
    int inside = (width < height ? width : height) - 2 * MARGIN;
    int scale = inside >= 4 * MARK_WIDTH ? 4 : inside >= 2 * MARK_WIDTH ? 2 : 1;
    int side = MARK_HEIGHT * scale;
    int below = MARGIN + side + 2;
    draw_border(surface, width, height);
    draw_mark(surface, width, scale);
    draw_fine_detail(surface, width > height ? width - MARGIN - side : MARGIN,
                     width > height ? MARGIN : below, side);
    if (width <= height)
        below += side + 2;
    int after_mark = MARGIN + MARK_WIDTH * scale + 2;
    if (below < height - MARGIN)
        draw_ramp(surface, MARGIN, below, width - 2 * MARGIN, height - MARGIN - below);
    else
        draw_ramp(surface, after_mark, MARGIN, width - MARGIN - side - 2 - after_mark, side);
}

static cli_status show_card(const cli_args *args, glow_panel *panel)
{
    glow_error error;
    draw_card(glow_panel_get_surface(panel));
    return glow_panel_present(panel, &error) ? cli_report(&error) : cli_show_glass(args, panel, NULL);
}

static cli_status run(const cli_args *args)
{
    cli_device device = {0};
    cli_status status = cli_check_output(args);
    if (!status)
        status = cli_open_panel(args, &device);
    if (!status)
        status = show_card(args, device.panel);
    cli_close(&device);
    return status;
}

const cli_command cli_pattern_command = {
    .name = "pattern",
    .summary = "draw a test card",
    .details =
        "You should see an unbroken border with a tick every 8 pixels along the top and left, \"F7\" in "
        "the top left corner, a straight diagonal beside even checks, and 16 steps from dark to bright.",
    .options = {cli_device_options, cli_setting_options, cli_glass_options},
    .run = run,
};
