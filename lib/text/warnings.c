/* Faults that do not stop text from being drawn. Each is told once for a font stack. */
#include "lib/base/error.h"
#include "lib/text/layout.h"
#include "lib/text/shared.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { CODE_POINTS = 0x110000, MOST_MISSING_NAMED = 32 };

static bool is_newly_missing(uint8_t *reported, const glow_glyph *glyph)
{
    uint8_t bit = (uint8_t)(1 << glyph->id % 8);
    if (glyph->source != GLOW_SOURCE_MISSING || glyph->id >= CODE_POINTS || reported[glyph->id / 8] & bit)
        return false;
    reported[glyph->id / 8] |= bit;
    return true;
}

static bool report_missing(glow_layout *layout, glowi_shared *shared)
{
    if (!shared->reported)
        shared->reported = calloc(CODE_POINTS / 8, 1);
    char names[MOST_MISSING_NAMED * sizeof " U+10FFFF" + 32];
    size_t used = 0, count = 0;
    for (size_t line = 0; shared->reported && glow_layout_get_line(layout, line); line++) {
        const glow_glyph *glyph;
        for (size_t i = 0; (glyph = glow_layout_get_glyph(layout, line, i)); i++)
            if (is_newly_missing(shared->reported, glyph) && count++ < MOST_MISSING_NAMED)
                used += (size_t)snprintf(names + used, sizeof names - used, " U+%04" PRIX32, glyph->id);
    }
    if (count > MOST_MISSING_NAMED)
        snprintf(names + used, sizeof names - used, " and %lu more",
                 (unsigned long)count - MOST_MISSING_NAMED);
    if (count > 0)
        glowi_error_set(
            &shared->warning, GLOW_ERROR_NOT_FOUND,
            "missing from every font, so drawn as a box:%s; install a font that has %s, or name one", names,
            count > 1 ? "them" : "it");
    return count > 0;
}

static bool report_crowding(glow_layout *layout, glowi_shared *shared)
{
    const glowi_font *font = shared->has_reported_crowding ? NULL : glowi_find_crowded_font(layout);
    layout->may_be_crowded = false;
    if (!font)
        return false;
    glowi_error_set(
        &shared->warning, GLOW_ERROR_ARGUMENT,
        "some letters touch in the fixed-width font '%s' at %d px, since it keeps its columns; set "
        "letter-spacing to 1, or use another size or a bitmap font",
        font->name, font->key.size);
    shared->has_reported_crowding = true;
    return true;
}

const char *glow_layout_take_warning(glow_layout *layout)
{
    if (!layout->metrics.missing_count && !layout->may_be_crowded)
        return NULL;
    /* Asking for a line lays the text out again if the stack has dropped its fonts. */
    glowi_shared *shared = glow_layout_get_line(layout, 0) ? glowi_shared_get(layout->fonts) : NULL;
    bool has_warning = shared && ((layout->metrics.missing_count && report_missing(layout, shared)) ||
                                  (layout->may_be_crowded && report_crowding(layout, shared)));
    return has_warning ? shared->warning.message : NULL;
}
