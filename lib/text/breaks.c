/* Where a line may end: Unicode's rules, and a dictionary for Thai. */
#include "lib/text/layout.h"
#include "lib/text/shared.h"

#include <unilbrk.h>

bool glowi_find_breaks(glow_layout *layout, glowi_paragraph *paragraph)
{
    size_t count = paragraph->end - paragraph->start;
    if (paragraph->has_breaks)
        return true;
    glowi_shared *shared = glowi_shared_get(layout->fonts);
    if (!shared || !GLOWI_RESERVE(layout->scratch_bytes, count + 1))
        return false;
    const uint32_t *text = layout->codepoints.items + paragraph->start;
    char *breaks = layout->scratch_bytes.items;
    u32_possible_linebreaks(text, count, "UTF-8", breaks);
    glowi_thai_find_breaks(&shared->thai, text, count, breaks);

    glowi_char *chars = layout->chars.items + paragraph->start;
    bool may_break = false;
    for (size_t i = 1; i < count; i++) {
        /* An invisible character has no glyph to break before, so it passes its chance on. */
        may_break =
            breaks[i] == UC_BREAK_POSSIBLE || (may_break && chars[i - 1].flags & GLOWI_CHAR_INVISIBLE);
        chars[i].flags &= (uint8_t)~GLOWI_CHAR_MAY_BREAK;
        if (may_break && chars[i].flags & GLOWI_CHAR_STARTS_GRAPHEME)
            chars[i].flags |= GLOWI_CHAR_MAY_BREAK;
    }
    paragraph->has_breaks = true;
    return true;
}
