/* What the two example programs need of a board. cortex_m.c and avr.c provide it under an emulator; on a real
 * board, these are the functions that you write. */
#ifndef BOARD_H
#define BOARD_H

#include <glowtext/micro.h>

enum { PANEL_WIDTH = 128, PANEL_HEIGHT = 64, PAGE_HEIGHT = 8 };

/* Shows 8 rows of the panel. Each byte is a column with its lowest bit on top, as an SSD1306 takes it. */
void board_show_page(const uint8_t page[PANEL_WIDTH]);

glow_micro_status board_open_pack(glow_micro_pack *pack, const uint8_t *bytes, uint32_t size);

/* A glow_micro_reader for the font IC. */
bool board_read_font_ic(void *context, uint32_t address, void *buffer, size_t size);

void board_print(const char *text);

#endif
