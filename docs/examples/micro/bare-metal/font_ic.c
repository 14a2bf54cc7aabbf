/* Shows text with glyphs from the font IC. The pack holds only a space, and gives the line's height. */
#include "show.h"
#include "space.h"

#include <glowtext/micro_font_ic.h>

extern const glow_micro_font_ic_index font_ic_index;

static glow_micro_font_ic chip = {.index = &font_ic_index, .read = board_read_font_ic};
static glow_micro_pack pack;
static uint32_t work[GLOW_MICRO_WORK_SIZE(48) / 4];
static glow_micro_layout layout = {.pack = &pack,
                                   .work = work,
                                   .work_size = sizeof work,
                                   .glyph_source = glow_micro_font_ic_get_glyph,
                                   .glyph_context = &chip,
                                   .width = PANEL_WIDTH,
                                   .height = PANEL_HEIGHT};

int main(void)
{
    static const char *const texts[] = {"Zürich Αθήνα\nМосква 8:15\nשלום",
                                        "开往北京的列车八点出发\n서울 とうきょう"};
    bool is_ok = succeeds(board_open_pack(&pack, space_pack, SPACE_PACK_SIZE));
    for (size_t i = 0; is_ok && i < sizeof texts / sizeof texts[0]; i++)
        is_ok = succeeds(glow_micro_set_text(&layout, texts[i], GLOW_MICRO_NUL_TERMINATED)) && show(&layout);
    if (chip.has_failed)
        board_print("The font IC could not be read.\n");
    return !is_ok || chip.has_failed;
}
