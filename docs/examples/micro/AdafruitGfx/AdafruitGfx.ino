// Draws translated text on any display that Adafruit GFX drives, in any rotation. This one is an SSD1306.
// ui.c and ui.h come from `glowtext pack`, as the library's README shows.
#include <Adafruit_GFX.h>
#include <Adafruit_SSD1306.h>
#include <Wire.h>
#include <glowtext_micro.h>

#include "ui.h"

Adafruit_SSD1306 display(128, 64, &Wire);

glow_micro_pack pack;
glow_micro_layout layout;
uint32_t work[GLOW_MICRO_WORK_SIZE(48) / 4];
uint32_t count;

// On an AVR the pack is in program memory. On other boards memcpy_P is plain memcpy.
bool readPack(void *, uint32_t offset, void *buffer, size_t size)
{
    memcpy_P(buffer, ui_pack + offset, size);
    return true;
}

// With a gray pack and a colour display, choose the colour by the last argument, which is from 1 to 15.
void drawSpan(void *, int x, int y, int length, int)
{
    display.drawFastHLine(x, y, length, SSD1306_WHITE);
}

void setup()
{
    display.begin(SSD1306_SWITCHCAPVCC, 0x3C);
    glow_micro_open_reader(&pack, readPack, NULL, UI_PACK_SIZE);
    layout.pack = &pack;
    layout.work = work;
    layout.work_size = sizeof work;
    layout.language = UI_LANGUAGE_UK;
    layout.width = display.width();
    layout.height = display.height();
}

void loop()
{
    glow_micro_canvas canvas = {};
    canvas.format = GLOW_MICRO_SPANS;
    canvas.span = drawSpan;
    canvas.width = display.width();
    canvas.height = display.height();

    // The count chooses among Ukrainian's three plural forms.
    glow_micro_set_message(&layout, UI_MESSAGE_D_FILE, ++count, NULL, 0);
    display.clearDisplay();
    glow_micro_draw(&layout, &canvas, 0, 0, 15);
    display.display();
    delay(1000);
}
