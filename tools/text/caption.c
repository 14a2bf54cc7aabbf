#include "tools/text/caption.h"

#include <stdlib.h>

enum { LOGO_GAP = 4, MOST_FRAMES_A_SECOND = 60, DEFAULT_SPEED = 30 };

/* Keeps the lit part of the surface, so that frames need not read the file again. */
static cli_status keep_logo(cli_caption *caption)
{
    const glow_surface *surface = caption->surface;
    for (int y = 0; y < glow_surface_get_height(surface); y++) {
        for (int x = 0; x < glow_surface_get_width(surface); x++) {
            if (glow_surface_get_level(surface, x, y) == 0)
                continue;
            caption->logo_width = x < caption->logo_width ? caption->logo_width : x + 1;
            caption->logo_height = y + 1;
        }
    }
    int count = caption->logo_width * caption->logo_height;
    caption->logo = malloc((size_t)count + 1);
    if (!caption->logo)
        return cli_fail("out of memory");
    for (int i = 0; i < count; i++)
        caption->logo[i] =
            (uint8_t)(17 * glow_surface_get_level(surface, i % caption->logo_width, i / caption->logo_width));
    return CLI_DONE;
}

static cli_status load_logo(cli_caption *caption, const cli_args *args)
{
    const char *path = cli_text(args, "logo", NULL);
    if (!path)
        return CLI_DONE;
    glow_error error;
    if (glow_surface_draw_png(caption->surface, cli_number(args, "logo-x", 0), cli_number(args, "logo-y", 0),
                              path, &error))
        return cli_report(&error);
    return keep_logo(caption);
}

cli_status cli_caption_place(cli_caption *caption, const cli_args *args, cli_device *device)
{
    caption->surface = glow_panel_get_surface(device->panel);
    cli_status status = load_logo(caption, args);
    if (status)
        return status;

    /* Each frame moves a marquee by the same whole number of pixels, since uneven steps look jerky. */
    int speed = cli_number(args, "marquee-speed", DEFAULT_SPEED);
    caption->frames_a_second =
        (uint64_t)(speed / ((speed + MOST_FRAMES_A_SECOND - 1) / MOST_FRAMES_A_SECOND));
    caption->marquee_lead = (uint64_t)cli_number(args, "marquee-time", 0);

    int width = glow_surface_get_width(caption->surface);
    int height = glow_surface_get_height(caption->surface);
    /* Text starts after a logo on the left half, and else lies over it. */
    bool is_beside_logo = caption->logo_width > 0 && caption->logo_width <= width / 2;
    caption->text_x = cli_number(args, "text-x", is_beside_logo ? caption->logo_width + LOGO_GAP : 0);
    caption->text_y = cli_number(args, "text-y", 0);
    if (caption->text_x >= width || caption->text_y >= height)
        return cli_usage("--text-x and --text-y must lie within the panel's %d x %d pixels", width, height);
    return CLI_DONE;
}

cli_status cli_caption_open(cli_caption *caption, const cli_args *args, cli_device *device)
{
    cli_status status = cli_caption_place(caption, args, device);
    if (status)
        return status;
    return cli_typesetter_open(&caption->setter, args, device,
                               glow_surface_get_width(caption->surface) - caption->text_x,
                               glow_surface_get_height(caption->surface) - caption->text_y);
}

void cli_caption_clear(const cli_caption *caption)
{
    glow_surface_clear(caption->surface);
    if (caption->logo_width > 0)
        glow_surface_draw_gray(caption->surface, 0, 0, caption->logo_width, caption->logo_height,
                               caption->logo, (size_t)caption->logo_width);
}

void cli_caption_close(cli_caption *caption)
{
    free(caption->logo);
    cli_typesetter_close(&caption->setter);
}

static glow_status take_text(void *self, cli_string text, glow_error *error)
{
    cli_caption *caption = self;
    glow_status status = cli_typesetter_set_text(&caption->setter, text, error);
    caption->has_new_text |= status == GLOW_OK;
    return status;
}

static glow_status measure(cli_caption *caption, uint64_t time, glow_error *error)
{
    const glow_metrics *metrics = glow_layout_measure(caption->setter.layout, error);
    if (!metrics)
        return error->status;
    cli_typesetter_report(&caption->setter, metrics);
    caption->marquee_start = glow_layout_set_clock(caption->setter.layout, time);
    caption->scrolls = metrics->marquee_id != 0;
    return GLOW_OK;
}

static uint64_t time_of_frame(const cli_caption *caption, uint64_t frame)
{
    return (frame * 1000 + caption->frames_a_second - 1) / caption->frames_a_second;
}

uint64_t cli_caption_marquee_time(const cli_caption *caption, uint64_t time)
{
    uint64_t frame = (time - caption->marquee_start) * caption->frames_a_second / 1000;
    return caption->marquee_lead + time_of_frame(caption, frame);
}

uint64_t cli_caption_time_of_move(const cli_caption *caption, uint64_t move)
{
    if (move == UINT64_MAX)
        return move;
    uint64_t frame = (move - caption->marquee_lead - 1) * caption->frames_a_second / 1000 + 1;
    return caption->marquee_start + time_of_frame(caption, frame);
}

static glow_status draw(void *self, uint64_t time, glow_error *error)
{
    cli_caption *caption = self;
    if (caption->has_new_text && measure(caption, time, error))
        return error->status;
    if (!caption->has_new_text && !caption->scrolls)
        return GLOW_OK;
    cli_caption_clear(caption);
    glow_layout_set_time(caption->setter.layout, cli_caption_marquee_time(caption, time));
    if (glow_layout_draw(caption->setter.layout, caption->surface, caption->text_x, caption->text_y, error))
        return error->status;
    caption->has_new_text = false;
    return GLOW_OK;
}

/* The first frame in which a marquee has moved, so the command sleeps through its rests. */
static uint64_t next_change(void *self)
{
    const cli_caption *caption = self;
    return cli_caption_time_of_move(caption, glow_layout_get_next_change(caption->setter.layout));
}

const cli_content cli_caption_content = {.take = take_text, .draw = draw, .next_change = next_change};
