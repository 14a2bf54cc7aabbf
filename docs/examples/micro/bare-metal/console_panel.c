/* The emulators have no panel, so each page is printed as text. */
#include "board.h"

void board_show_page(const uint8_t page[PANEL_WIDTH])
{
    static char line[PANEL_WIDTH + 2];
    line[PANEL_WIDTH] = '\n';
    for (int y = 0; y < PAGE_HEIGHT; y++) {
        for (int x = 0; x < PANEL_WIDTH; x++)
            line[x] = page[x] >> y & 1 ? '#' : '-';
        board_print(line);
    }
}
