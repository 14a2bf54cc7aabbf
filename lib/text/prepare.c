/* Finds each style's fonts, and reads all that the text lacks from the font IC in one exchange. */
#include "lib/font/rom_font.h"
#include "lib/text/layout.h"

#include <unictype.h>

static void want_each(glowi_chain *chain, const uint32_t *text, size_t count)
{
    for (size_t i = 0; i < count; i++)
        glowi_chain_want(chain, text, count, i);
}

int glowi_size_of(glow_layout *layout, const glowi_style_values *values)
{
    int size = values->numbers[GLOW_SIZE];
    return size == GLOW_SIZE_NATIVE
               ? glowi_stack_native_size(layout->fonts, glowi_style_name(values, GLOW_FONT))
               : size;
}

static void find_chain(glow_layout *layout, glowi_style *style, int size)
{
    const int *numbers = style->values.numbers;
    int64_t whole = (int64_t)glowi_size_of(layout, &layout->base) * GLOWI_UNSCALED;
    int asked = glowi_size_of(layout, &style->values);
    int64_t scaled = ((int64_t)asked * style->values.scale * size + whole / 2) / whole;
    style->size = (int)GLOWI_MIN(GLOWI_MAX(scaled, 1), GLOW_MAX_FONT_SIZE);
    int64_t rise = (int64_t)numbers[GLOW_RISE] * GLOWI_UNSCALED * size * GLOWI_UNSCALED / whole +
                   (int64_t)style->values.shift * style->size;
    rise = (rise + (rise < 0 ? -GLOWI_UNSCALED : GLOWI_UNSCALED) / 2) / GLOWI_UNSCALED;
    style->rise = (int)GLOWI_MIN(GLOWI_MAX(rise, -GLOW_MAX_FONT_SIZE), GLOW_MAX_FONT_SIZE);
    layout->has_rise |= style->rise != 0;
    layout->has_spacing |= numbers[GLOW_LETTER_SPACING] != 0;

    glowi_chain_key key = {.first = glowi_style_name(&style->values, GLOW_FONT),
                           .language = style->language,
                           .size = style->size,
                           .weight = numbers[GLOW_WEIGHT],
                           .italic = numbers[GLOW_ITALIC],
                           .format = numbers[GLOW_CRISP] ? GLOW_FORMAT_MONO : layout->format,
                           .is_native = numbers[GLOW_SIZE] == GLOW_SIZE_NATIVE && style->size == asked,
                           .is_east_asian = layout->is_east_asian};
    if (glowi_chain_get(layout->fonts, &key, &style->chain, &layout->fonts->failure))
        return;
    /* What any text may come to need: the baseline, tabs, hyphens and ellipses. */
    static const uint32_t extras[] = {'H', ' ', '-', '.', 0x2026};
    if (!style->chain->is_measured)
        want_each(style->chain, extras, GLOWI_COUNT(extras));
}

/* Tabular digits are as wide as the widest of all ten. */
static void want_digits(glowi_chain *chain, uint32_t codepoint, uint32_t *last_zero)
{
    int value = uc_decimal_value(codepoint);
    if (value < 0 || *last_zero == codepoint - (uint32_t)value)
        return;
    *last_zero = codepoint - (uint32_t)value;
    for (uint32_t digit = *last_zero; digit < *last_zero + 10; digit++)
        want_each(chain, &digit, 1);
}

static void want_paragraph(glow_layout *layout, const glowi_paragraph *paragraph)
{
    const uint32_t *text = layout->codepoints.items + paragraph->start;
    const glowi_char *chars = layout->chars.items + paragraph->start;
    uint32_t last_zero = 0;
    for (size_t i = 0, count = paragraph->end - paragraph->start; i < count; i++) {
        const glowi_style *style = glowi_style_of(layout, &chars[i]);
        if (!style->chain->uses_rom)
            continue;
        if (i && chars[i].style != chars[i - 1].style)
            last_zero = 0;
        if (style->values.numbers[GLOW_TABULAR_DIGITS])
            want_digits(style->chain, text[i], &last_zero);

        /* A character that has a verdict was read before, unless its neighbours choose its form. */
        uint64_t key;
        const glowi_verdict *verdict = glowi_chain_verdict(style->chain, &text[i], 1, chars[i].script, &key);
        if (verdict->chain != style->chain || verdict->text_key != key || chars[i].flags & GLOWI_CHAR_JOINS)
            glowi_chain_want(style->chain, text, count, i);
    }
}

void glowi_prepare_fonts(glow_layout *layout, int size)
{
    const glow_error *failure = &layout->fonts->failure;
    layout->has_rise = layout->has_spacing = false;
    for (size_t i = 0; i < layout->styles.count && !failure->status; i++)
        find_chain(layout, &layout->styles.items[i], size);
    for (size_t i = 0; i < layout->paragraphs.count && layout->fonts->rom && !failure->status; i++)
        want_paragraph(layout, &layout->paragraphs.items[i]);
    glowi_rom_font_fetch(layout->fonts);
    for (size_t i = 0; i < layout->styles.count && !failure->status; i++)
        glowi_chain_measure(layout->styles.items[i].chain);
}
