/* What `show` puts on a panel: one text, beside an optional logo. */
#ifndef TOOLS_TEXT_CAPTION_H
#define TOOLS_TEXT_CAPTION_H

#include "tools/panel/live.h"
#include "tools/text/typeset.h"

/* Zero it before use, and close it, before its device, whether or not opening succeeded. */
typedef struct cli_caption {
    glow_surface *surface;
    cli_typesetter setter;
    int text_x, text_y;
    uint8_t *logo; /* 8-bit gray, from the panel's top left corner. */
    int logo_width, logo_height;

    bool has_new_text, scrolls;
    uint64_t marquee_start;   /* On the clock of the live loop. */
    uint64_t marquee_lead;    /* --marquee-time */
    uint64_t frames_a_second; /* Of a marquee. */
} cli_caption;

/* The panel must be open. */
cli_status cli_caption_open(cli_caption *caption, const cli_args *args, cli_device *device);
void cli_caption_close(cli_caption *caption);

/* The first part of opening, which needs no fonts: the logo, and where the text goes. */
cli_status cli_caption_place(cli_caption *caption, const cli_args *args, cli_device *device);
/* Clears the surface, and draws the logo. */
void cli_caption_clear(const cli_caption *caption);
/* How far along a marquee is at this time of the live loop. */
uint64_t cli_caption_marquee_time(const cli_caption *caption, uint64_t time);
/* The loop's time for the first frame after a marquee has moved at its own time `move`. UINT64_MAX
 * is never. */
uint64_t cli_caption_time_of_move(const cli_caption *caption, uint64_t move);

/* Its `self` is a cli_caption, and each record is the next text. */
extern const cli_content cli_caption_content;

#endif
