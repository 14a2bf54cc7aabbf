// Draws translated text into u8g2's buffer, beside u8g2's own graphics.
// ui.c and ui.h come from `glowtext pack`, as the library's README shows.
#include <U8g2lib.h>
#include <Wire.h>
#include <glowtext_micro.h>

#include "ui.h"

// The _1_ keeps one page in memory. The sketch works unchanged with _2_, or with _F_ for a full buffer.
U8G2_SSD1306_128X64_NONAME_1_HW_I2C u8g2(U8G2_R0);

glow_micro_pack pack;
glow_micro_layout layout;
uint32_t work[GLOW_MICRO_WORK_SIZE(48) / 4];

// On an AVR the pack is in program memory. On other boards memcpy_P is plain memcpy.
bool readPack(void *, uint32_t offset, void *buffer, size_t size)
{
    memcpy_P(buffer, ui_pack + offset, size);
    return true;
}

// This needs U8G2_R0, and a buffer of pages as the SSD1306 and SH1106 have. For any other, use
// GLOW_MICRO_SPANS with u8g2.drawHLine, as the Adafruit GFX example does with drawFastHLine.
void drawText(int x, int y)
{
    glow_micro_canvas canvas = {};
    canvas.format = GLOW_MICRO_PAGES;
    canvas.pixels = u8g2.getBufferPtr();
    canvas.y = 8 * u8g2.getBufferCurrTileRow();
    canvas.width = 8 * u8g2.getBufferTileWidth();
    canvas.height = 8 * u8g2.getBufferTileHeight();
    glow_micro_draw(&layout, &canvas, x, y, 15);
}

void setup()
{
    u8g2.begin();
    glow_micro_open_reader(&pack, readPack, NULL, UI_PACK_SIZE);
    layout.pack = &pack;
    layout.work = work;
    layout.work_size = sizeof work;
    layout.width = 120;
    layout.height = 56;
    layout.align = layout.vertical_align = GLOW_MICRO_CENTER;
}

void loop()
{
    // The text is shaped and wrapped once, and then drawn for each page.
    layout.language = (layout.language + 1) % pack.language_count;
    glow_micro_set_message(&layout, UI_MESSAGE_HOLD_THE_BUTTON_TO_TURN_OFF, 1, NULL, 0);
    u8g2.firstPage();
    do {
        u8g2.drawFrame(0, 0, 128, 64);
        drawText(4, 4);
    } while (u8g2.nextPage());
    delay(2000);
}
