/* Shows translated messages in each language of a pack, and then text that the pack has never seen. */
#include "show.h"
#include "ui.h"

static glow_micro_pack pack;
static uint32_t work[GLOW_MICRO_WORK_SIZE(48) / 4];
static glow_micro_layout layout = {
    .pack = &pack, .work = work, .work_size = sizeof work, .width = PANEL_WIDTH, .height = PANEL_HEIGHT};

static bool show_message(uint16_t message, uint32_t count)
{
    return succeeds(glow_micro_set_message(&layout, message, count, NULL, 0)) && show(&layout);
}

static bool show_text(const char *text)
{
    return succeeds(glow_micro_set_text(&layout, text, GLOW_MICRO_NUL_TERMINATED)) && show(&layout);
}

int main(void)
{
    static const uint16_t languages[] = {UI_LANGUAGE_DE, UI_LANGUAGE_HI, UI_LANGUAGE_UK};
    bool is_ok = succeeds(board_open_pack(&pack, ui_pack, UI_PACK_SIZE));
    for (size_t i = 0; is_ok && i < sizeof languages / sizeof languages[0]; i++) {
        layout.language = languages[i];
        is_ok = show_message(UI_MESSAGE_HOLD_THE_BUTTON_TO_TURN_OFF, 1) &&
                show_message(UI_MESSAGE_D_FILE, 100003);
    }

    /* Such text might come from a network. The pack has ASCII, and learnt Arabic from words.txt. */
    layout.language = 0;
    layout.align = GLOW_MICRO_CENTER;
    is_ok = is_ok && show_text("Wave Toy\nسلام (12) ليلى");
    return !is_ok;
}
