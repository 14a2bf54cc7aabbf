/* The layout object, and the order in which its steps run. */
#include "lib/text/layout.h"

#include "lib/base/error.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* Smaller text cannot be read, so shrinking gives way to an ellipsis. */
enum { SMALLEST_SHRUNK_SIZE = 4 };

glow_layout *glow_layout_create(glow_fonts *fonts, const glow_surface *target, glow_error *error)
{
    if (!fonts) {
        glowi_error_set(error, GLOW_ERROR_ARGUMENT,
                        "a layout needs a font stack: make one with glow_fonts_create");
        return NULL;
    }
    glow_layout *layout = calloc(1, sizeof *layout);
    if (!layout) {
        (void)glowi_fail_memory(error);
        return NULL;
    }
    layout->fonts = fonts;
    glowi_set_default_properties(layout);
    glowi_list_ascii_flags(layout->ascii_flags);
    if (target) {
        glow_layout_set(layout, GLOW_WIDTH, glow_surface_get_width(target), NULL);
        glow_layout_set(layout, GLOW_HEIGHT, glow_surface_get_height(target), NULL);
        layout->format = glow_surface_get_format(target);
    }
    return layout;
}

void glow_layout_destroy(glow_layout *layout)
{
    if (!layout)
        return;
    void *blocks[] = {layout->text.items,        layout->ranges.items,        layout->codepoints.items,
                      layout->chars.items,       layout->paragraphs.items,    layout->styles.items,
                      layout->glyphs.items,      layout->placed.items,        layout->rows.items,
                      layout->scratch[0].items,  layout->scratch[1].items,    layout->scratch_bytes.items,
                      layout->markup_text.items, layout->markup_ranges.items, layout->cells.items};
    for (size_t i = 0; i < GLOWI_COUNT(blocks); i++)
        free(blocks[i]);
    free(layout);
}

glow_status glowi_check_text(const char *text, size_t *length, glow_error *error)
{
    if (!text && *length)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the text is NULL");
    if (*length == GLOW_NUL_TERMINATED)
        *length = strnlen(text, GLOW_MAX_TEXT_BYTES + 1);
    if (*length > GLOW_MAX_TEXT_BYTES)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "the text is over the limit of %d bytes (1 MiB)",
                          GLOW_MAX_TEXT_BYTES);
    return GLOW_OK;
}

static bool has_text(const glow_layout *layout, const char *text, size_t length)
{
    return length == layout->text.count && (!length || memcmp(text, layout->text.items, length) == 0);
}

glow_status glow_layout_set_text(glow_layout *layout, const char *text, size_t length, glow_error *error)
{
    glow_status status = glowi_check_text(text, &length, error);
    if (status)
        return status;
    if (!layout->ranges.count && has_text(layout, text, length))
        return GLOW_OK;
    if (!GLOWI_RESERVE(layout->text, length + 1))
        return glowi_fail_memory(error);
    /* The text may be a part of the layout's own. */
    if (length)
        memmove(layout->text.items, text, length);
    layout->text.items[length] = '\0';
    layout->text.count = length;
    layout->ranges.count = layout->tidy_range_count = 0;
    layout->is_current = false;
    return GLOW_OK;
}

static bool has_same_ranges(const glowi_ranges *a, const glowi_ranges *b)
{
    for (size_t i = 0; a->count == b->count && i < a->count; i++) {
        const glowi_range *one = &a->items[i], *other = &b->items[i];
        if (one->start != other->start || one->end != other->end || one->property != other->property ||
            one->number != other->number || one->name != other->name)
            return false;
    }
    return a->count == b->count;
}

void glowi_adopt_markup(glow_layout *layout)
{
    glowi_text text = layout->markup_text;
    glowi_ranges ranges = layout->markup_ranges;
    if (has_text(layout, text.items, text.count) && has_same_ranges(&ranges, &layout->ranges))
        return;
    assert(text.count < text.capacity);
    text.items[text.count] = '\0';
    layout->markup_text = layout->text;
    layout->markup_ranges = layout->ranges;
    layout->text = text;
    layout->ranges = ranges;
    layout->tidy_range_count = ranges.count;
    layout->is_current = false;
}

const char *glow_layout_get_text(const glow_layout *layout, size_t *length)
{
    if (length)
        *length = layout->text.count;
    return layout->text.count ? layout->text.items : "";
}

void glow_layout_set_format(glow_layout *layout, glow_format format)
{
    format = format == GLOW_FORMAT_MONO ? format : GLOW_FORMAT_GRAY;
    layout->is_current &= layout->format == format;
    layout->format = format;
}

static void analyse(glow_layout *layout, glowi_reach reach)
{
    if (!layout->fonts->failure.status &&
        !(glowi_read_chars(layout, reach) && glowi_resolve_styles(layout) && glowi_resolve_bidi(layout)))
        (void)glowi_fail_memory(&layout->fonts->failure);
}

/* Returns whether the text fits comfortably. After a failure it does, which ends any search. */
static bool flow(glow_layout *layout, int size)
{
    for (glowi_reach reach = glowi_guess_reach(layout, size, layout->is_east_asian);;
         reach = glowi_extend_reach(reach)) {
        if (!glowi_has_read(layout, reach))
            analyse(layout, reach);
        if (layout->fonts->failure.status)
            return true;
        layout->metrics.size = size;
        layout->chars.count = layout->codepoints.count;
        glowi_cut_paragraphs(layout, reach);
        glowi_prepare_fonts(layout, size);
        glowi_fill_rows(layout);
        if (!layout->needs_reach)
            break;
    }
    glowi_arrange_rows(layout);
    const glow_metrics *metrics = &layout->metrics;
    return layout->fonts->failure.status ||
           !(metrics->overflows || metrics->splits_word || metrics->excess_height);
}

static void shrink(glow_layout *layout, int too_large)
{
    int asked = too_large, fitting = GLOWI_MIN(SMALLEST_SHRUNK_SIZE, asked);
    while (too_large - fitting > 1) {
        int middle = (fitting + too_large) / 2;
        if (flow(layout, middle))
            fitting = middle;
        else
            too_large = middle;
    }
    /* Hinting, and the font IC at its own sizes, can make a somewhat larger size the narrower one. */
    for (int size = GLOWI_MIN(fitting + fitting / 2 + 2, asked - 1); size > too_large; size--)
        if (flow(layout, size))
            return;
    flow(layout, fitting);
}

const glow_metrics *glow_layout_measure(glow_layout *layout, glow_error *error)
{
    if (layout->is_current && layout->font_generation == layout->fonts->generation)
        return &layout->metrics;
    layout->is_current = false;
    glowi_stack_trim(layout->fonts);
    int size = glowi_size_of(layout, &layout->base);
    bool shrinks = glowi_option(layout, GLOW_OVERFLOW) == GLOW_OVERFLOW_SHRINK;
    /* One analysis should serve every size that may be tried. */
    analyse(layout, glowi_guess_reach(layout, shrinks ? GLOWI_MIN(SMALLEST_SHRUNK_SIZE, size) : size, false));
    if (!flow(layout, size) && shrinks)
        shrink(layout, size);
    if (glowi_stack_take_failure(layout->fonts, error))
        return NULL;
    layout->metrics.marquee_id = glowi_identify_marquee(layout);
    layout->is_current = true;
    layout->font_generation = layout->fonts->generation;
    return &layout->metrics;
}
