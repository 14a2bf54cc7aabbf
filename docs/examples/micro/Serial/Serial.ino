// Prints a translated message to the serial monitor, so it needs no display.
// ui.c and ui.h come from `glowtext pack`, as the library's README shows.
#include <glowtext_micro.h>

#include "ui.h"

glow_micro_pack pack;
glow_micro_layout layout;
uint32_t work[GLOW_MICRO_WORK_SIZE(32) / 4];

// On an AVR the pack is in program memory. On other boards memcpy_P is plain memcpy.
bool readPack(void *, uint32_t offset, void *buffer, size_t size)
{
    memcpy_P(buffer, ui_pack + offset, size);
    return true;
}

void setup()
{
    Serial.begin(115200);
    layout.pack = &pack;
    layout.work = work;
    layout.work_size = sizeof work;
    layout.language = UI_LANGUAGE_HI;
    if (glow_micro_open_reader(&pack, readPack, NULL, UI_PACK_SIZE) ||
        glow_micro_set_message(&layout, UI_MESSAGE_BATTERY_LOW, 1, NULL, 0)) {
        Serial.println(F("The pack is damaged, or the work memory is too small."));
        return;
    }

    // The canvas is one row of pixels, which moves down the text.
    uint8_t row[80];
    glow_micro_canvas canvas = {};
    canvas.format = GLOW_MICRO_ROWS_8;
    canvas.pixels = row;
    canvas.width = sizeof row;
    canvas.height = 1;
    for (canvas.y = 0; canvas.y < layout.metrics.height; canvas.y++) {
        memset(row, 0, sizeof row);
        glow_micro_draw(&layout, &canvas, 0, 0, 15);
        for (uint8_t pixel : row)
            Serial.print(pixel ? '#' : '-');
        Serial.println();
    }
}

void loop()
{
}
