/* A panel with no controller: a plain surface, or a framebuffer. Its device takes levels as they are. */
#include "lib/panel/panel.h"

#include <stdlib.h>

bool glowi_plain_allocate(glow_panel *panel)
{
    size_t height = (size_t)panel->module.height;
    panel->plain.levels = calloc(height, (size_t)panel->module.width);
    panel->plain.changed_rows = calloc(height, sizeof *panel->plain.changed_rows);
    return panel->plain.levels && panel->plain.changed_rows;
}

/* Does what a controller's own commands would: inverse display, and display off. Returns whether the row
 * changed. */
static bool update_row(uint8_t *shown, const uint8_t *levels, size_t width, const glowi_registers *registers)
{
    if (registers->is_lit && !registers->is_inverse) {
        bool has_changed = memcmp(shown, levels, width) != 0;
        if (has_changed)
            memcpy(shown, levels, width);
        return has_changed;
    }
    uint8_t difference = 0;
    for (size_t x = 0; x < width; x++) {
        uint8_t level = registers->is_lit ? (uint8_t)(GLOW_LEVEL_MAX - levels[x]) : 0;
        difference |= shown[x] ^ level;
        shown[x] = level;
    }
    return difference;
}

size_t glowi_plain_build_update(glow_panel *panel, const glowi_registers *registers)
{
    /* A kernel driver may reset its chip when it wakes, so a change of `is_lit` sends every row. */
    bool is_known = panel->next_step == GLOWI_STARTED && registers->is_lit == panel->sent.is_lit;
    size_t width = (size_t)panel->module.width, size = 0;
    const uint8_t *levels = glowi_panel_compose(panel);
    for (size_t row = 0; row < (size_t)panel->module.height; row++) {
        bool has_changed =
            update_row(panel->plain.levels + row * width, levels + row * width, width, registers);
        panel->plain.changed_rows[row] = has_changed || !is_known;
        size += panel->plain.changed_rows[row] ? width : 0;
    }
    panel->sent = *registers;
    return size;
}

glow_status glowi_plain_send(const glow_panel *panel, glow_error *error)
{
    const glowi_link *link = &panel->link;
    glowi_panel_plain plain = panel->plain;
    return link->show
               ? link->show(link->bus.context, plain.levels, plain.changed_rows, panel->sent.is_lit, error)
               : GLOW_OK;
}
