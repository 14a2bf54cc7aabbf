/* Makes the cost of a layout follow what its box shows, not the length of its text.
 *
 * Only so much of the text is read and shaped: the reach. It starts as a generous guess at what the box
 * holds. Should the rows come near the end of what was shaped, the layout starts over with four times as
 * much, so the result is that of the whole text, for a bounded multiple of the work that was needed. */
#include "lib/text/layout.h"

enum {
    GROWTH = 4,
    /* Kerning, ligatures and Thai words are not trusted this near the place where the text was cut. */
    UNSURE_CHARS = 64,
};

glowi_reach glowi_guess_reach(const glow_layout *layout, int size, bool has_wide_letters)
{
    size_t width = (size_t)glowi_option(layout, GLOW_WIDTH),
           height = (size_t)glowi_option(layout, GLOW_HEIGHT);
    size_t rows = height / (size_t)size + 2,
           row_chars = (has_wide_letters ? 1 : 3) * width / (size_t)size + 8;
    glowi_reach reach = {.lines = height ? 2 * rows : GLOWI_WHOLE_TEXT, .chars = GLOWI_WHOLE_TEXT};
    /* A line that is clipped or scrolls is needed whole: its width is told, and bidi may bring its
     * end first. */
    if (width && (glowi_wraps(layout) ? height > 0 : glowi_uses_ellipsis(layout)))
        reach.chars =
            GLOWI_MIN((glowi_wraps(layout) ? rows : 1) * row_chars + UNSURE_CHARS, GLOWI_WHOLE_TEXT);
    return reach;
}

glowi_reach glowi_extend_reach(glowi_reach reach)
{
    return (glowi_reach){.lines = GLOWI_MIN(GROWTH * reach.lines, GLOWI_WHOLE_TEXT),
                         .chars = GLOWI_MIN(GROWTH * reach.chars, GLOWI_WHOLE_TEXT)};
}

bool glowi_has_read(const glow_layout *layout, glowi_reach reach)
{
    return !layout->has_skimmed || (reach.lines <= layout->read.lines && reach.chars <= layout->read.chars);
}

void glowi_cut_paragraphs(glow_layout *layout, glowi_reach reach)
{
    for (size_t i = 0; i < layout->paragraphs.count; i++) {
        glowi_paragraph *paragraph = &layout->paragraphs.items[i];
        size_t end = paragraph->start + GLOWI_MIN(paragraph->read_end - paragraph->start, reach.chars);
        while (end < paragraph->read_end && !(layout->chars.items[end].flags & GLOWI_CHAR_STARTS_GRAPHEME))
            end++;
        paragraph->has_breaks &= end == paragraph->end;
        paragraph->end = end;
        bool is_whole = end == paragraph->read_end && !paragraph->has_skimmed;
        paragraph->sure_end = is_whole ? SIZE_MAX : end - GLOWI_MIN(end, UNSURE_CHARS);
    }
}
