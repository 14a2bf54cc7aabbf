/* Drawing a layout one page at a time, which needs 128 bytes and no frame buffer. */
#ifndef SHOW_H
#define SHOW_H

#include "board.h"

#include <string.h>

/* Prints the number of any status but GLOW_MICRO_OK. */
static inline bool succeeds(glow_micro_status status)
{
    if (status) {
        board_print("Failed with glow_micro_status ");
        board_print((const char[]){(char)('0' + status), '\n', '\0'});
    }
    return !status;
}

static inline bool show(const glow_micro_layout *layout)
{
    static uint8_t page[PANEL_WIDTH];
    glow_micro_canvas canvas = {
        .format = GLOW_MICRO_PAGES, .pixels = page, .width = PANEL_WIDTH, .height = PAGE_HEIGHT};
    for (canvas.y = 0; canvas.y < PANEL_HEIGHT; canvas.y += PAGE_HEIGHT) {
        memset(page, 0, sizeof page);
        if (!succeeds(glow_micro_draw(layout, &canvas, 0, 0, 15)))
            return false;
        board_show_page(page);
    }
    return true;
}

#endif
