/* Flattens overlapping ranges into one style after another.
 *
 * The ranges' edges cut the text into stretches. For each property in turn, the ranges are gone through from
 * the last to the first, and each takes the stretches that no later one has taken. Taken stretches are jumped
 * over, so the time is n log n however the ranges overlap. */
#include "lib/text/layout.h"

#include <stdlib.h>
#include <string.h>

static int compare_offsets(const void *a, const void *b)
{
    uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

typedef struct stretches {
    uint32_t *ends;
    uint32_t *next_free; /* Each leads to the first stretch from there on that is not taken, or to `count`. */
    size_t count;
    size_t limit; /* Ranges that start here or later are left out. */
} stretches;

static bool cut_stretches(glow_layout *layout, size_t limit, stretches *all)
{
    size_t most = 2 * layout->ranges.count + 2, count = 0;
    if (!GLOWI_RESERVE(layout->scratch[0], most) || !GLOWI_RESERVE(layout->scratch[1], most))
        return false;
    *all =
        (stretches){.ends = layout->scratch[0].items, .next_free = layout->scratch[1].items, .limit = limit};
    for (size_t i = 0; i < layout->ranges.count; i++) {
        const glowi_range *range = &layout->ranges.items[i];
        if (range->start < limit) {
            all->ends[count++] = (uint32_t)range->start;
            all->ends[count++] = (uint32_t)range->end;
        }
    }
    /* The last stretch reaches past the text, so every offset has one. */
    all->ends[count++] = UINT32_MAX;
    qsort(all->ends, count, sizeof *all->ends, compare_offsets);
    for (size_t i = 0; i < count; i++)
        if (all->ends[i] != (all->count ? all->ends[all->count - 1] : 0))
            all->ends[all->count++] = all->ends[i];
    return true;
}

static size_t stretch_at(const stretches *all, size_t offset)
{
    size_t low = 0, high = all->count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (all->ends[middle] <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static size_t first_free(const stretches *all, size_t index)
{
    while (all->next_free[index] != index)
        index = all->next_free[index] = all->next_free[all->next_free[index]];
    return index;
}

/* The properties of ranges, numbered from 0 with no gaps, so that a set of them fits a word. */
enum { SCALE_SLOT = GLOWI_NUMBER_COUNT, SHIFT_SLOT, FIRST_NAME_SLOT };
static_assert(FIRST_NAME_SLOT + GLOWI_NAME_COUNT < 32, "a set of slots is a uint32_t");

static unsigned slot_of(glow_property property)
{
    if (property >= GLOW_FONT)
        return FIRST_NAME_SLOT + property - GLOW_FONT;
    return property == GLOWI_SCALE ? SCALE_SLOT : property == GLOWI_SHIFT ? SHIFT_SLOT : (unsigned)property;
}

/* A size also ends the scaling of any relative size around it. */
static uint32_t slots_set_by(const glowi_range *range)
{
    return 1U << slot_of(range->property) | (range->property == GLOW_SIZE ? 1U << SCALE_SLOT : 0);
}

static void set_slot(glowi_style_values *values, unsigned slot, const glowi_range *range)
{
    if (slot >= FIRST_NAME_SLOT)
        values->names[slot - FIRST_NAME_SLOT] = range->name;
    else if (slot == SCALE_SLOT)
        values->scale = range->property == GLOW_SIZE ? GLOWI_UNSCALED : range->number;
    else if (slot == SHIFT_SLOT)
        values->shift = range->number;
    else
        values->numbers[slot] = range->number;
}

/* Sets the values in `styles`, one for each stretch, and marks in `shows` the ranges that took any. Either
 * may be NULL. */
static void share_out(const glowi_ranges *ranges, const stretches *all, glowi_style *styles, char *shows)
{
    uint32_t slots = 0;
    for (size_t i = 0; i < ranges->count; i++)
        slots |= slots_set_by(&ranges->items[i]);
    for (unsigned slot = 0; slots >> slot; slot++) {
        if (!(slots >> slot & 1))
            continue;
        for (uint32_t i = 0; i <= all->count; i++)
            all->next_free[i] = i;
        for (size_t i = ranges->count; i-- > 0;) {
            const glowi_range *range = &ranges->items[i];
            if (!(slots_set_by(range) >> slot & 1) || range->start >= all->limit)
                continue;
            /* No range takes the last stretch, so this stops there at the latest. */
            for (size_t at = first_free(all, stretch_at(all, range->start)); all->ends[at] <= range->end;
                 at = first_free(all, at)) {
                all->next_free[at]++;
                if (styles)
                    set_slot(&styles[at].values, slot, range);
                if (shows)
                    shows[i] = true;
            }
        }
    }
}

bool glowi_tidy_ranges(glow_layout *layout)
{
    glowi_ranges *ranges = &layout->ranges;
    stretches all;
    if (!cut_stretches(layout, SIZE_MAX, &all) || !GLOWI_RESERVE(layout->scratch_bytes, ranges->count + 1))
        return false;
    char *shows = memset(layout->scratch_bytes.items, false, ranges->count);
    share_out(ranges, &all, NULL, shows);
    size_t kept = 0;
    for (size_t i = 0; i < ranges->count; i++)
        if (shows[i])
            ranges->items[kept++] = ranges->items[i];
    ranges->count = layout->tidy_range_count = kept;
    return true;
}

const glowi_style *glowi_style_at(const glow_layout *layout, size_t offset)
{
    const glowi_style *style = layout->styles.items;
    for (size_t count = layout->styles.count; count > 1; count -= count / 2)
        if (style[count / 2 - 1].end_offset <= offset)
            style += count / 2;
    return style;
}

/* The offset after the last that needs a style. */
static size_t find_limit(const glow_layout *layout)
{
    if (!layout->has_skimmed || !layout->paragraphs.count)
        return SIZE_MAX;
    const glowi_paragraph *last = &layout->paragraphs.items[layout->paragraphs.count - 1];
    return 1 + (last->end > last->start ? layout->chars.items[last->end - 1].offset : last->start_offset);
}

bool glowi_resolve_styles(glow_layout *layout)
{
    stretches all;
    if (!cut_stretches(layout, find_limit(layout), &all) || !GLOWI_RESERVE(layout->styles, all.count))
        return false;
    layout->styles.count = all.count;
    for (size_t i = 0; i < all.count; i++)
        layout->styles.items[i] = (glowi_style){.end_offset = all.ends[i], .values = layout->base};
    share_out(&layout->ranges, &all, layout->styles.items, NULL);

    hb_language_t guess = layout->fonts->locale;
    if (layout->han_script)
        guess = hb_language_from_string(layout->han_script == HB_SCRIPT_HANGUL ? "ko" : "ja", -1);
    layout->has_decoration = false;
    for (glowi_style *style = layout->styles.items; style < layout->styles.items + layout->styles.count;
         style++) {
        hb_language_t language = glowi_style_name(&style->values, GLOW_LANGUAGE);
        style->language = language ? language : guess;
        layout->has_decoration |= style->values.numbers[GLOW_INVERSE] ||
                                  style->values.numbers[GLOW_UNDERLINE] ||
                                  style->values.numbers[GLOW_STRIKETHROUGH];
    }

    uint32_t style = 0;
    for (size_t i = 0; layout->styles.count > 1 && i < layout->chars.count; i++) {
        while (layout->styles.items[style].end_offset <= layout->chars.items[i].offset)
            style++;
        layout->chars.items[i].style = style;
    }
    return true;
}
