#include "lib/screen/elements/wording.h"

#include <stdlib.h>
#include <string.h>
#include <unistr.h>

enum { SMALLEST_LEGIBLE_SIZE = 6 };

static bool is_markup(const glowi_node *node)
{
    return glowi_formula_is_markup(node->element->formulas[GLOWI_CONTENT]);
}

/* Text that cannot be laid out only leaves its own box empty. A failing bus or heap fails the draw. */
static void handle_failure(glow_screen *screen, const glowi_node *node, glowi_wording *words,
                           const glow_error *error)
{
    if (error->status == GLOW_ERROR_FORMAT || error->status == GLOW_ERROR_LIMIT) {
        glowi_warn(node->element, "%s", error->message);
        glow_layout_set_text(words->layout, "", 0, NULL);
    } else {
        glowi_screen_fail(screen, error);
    }
}

static glow_status apply_style(const glowi_node *node, glow_layout *layout, glow_error *error)
{
    glow_status status = GLOW_OK;
    const glow_property_info *info;
    for (size_t i = 0; !status && (info = glow_property_get_info(i)); i++) {
        if (info->kind == GLOW_KIND_STRING)
            status = glow_layout_set_string(layout, info->property, glowi_find_string(node, info->property),
                                            error);
        else if (!info->is_shorthand)
            status = glow_layout_set(layout, info->property, node->look.text.numbers[i], error);
    }
    return status;
}

/* Returns whether there is a layout. */
static bool open_layout(glow_screen *screen, const glowi_node *node, glowi_wording *words)
{
    if (words->has_style)
        return true;
    glow_error error;
    if (!words->layout)
        words->layout = glow_layout_create(screen->fonts, NULL, &error);
    if (!words->layout || apply_style(node, words->layout, &error)) {
        glowi_screen_fail(screen, &error);
        return false;
    }
    glow_layout_set(words->layout, GLOW_LEVEL, node->look.level, NULL);
    glow_layout_set_format(words->layout, screen->canvas->format);
    words->laid_out_for[GLOWI_X] = 0;
    words->has_line_height = false;
    for (size_t i = 0; i < GLOWI_COUNT(words->last_set); i++)
        words->last_set[i] = GLOWI_NOT_SET;
    return words->has_style = true;
}

static void set_text(glow_screen *screen, const glowi_node *node, glowi_wording *words,
                     const glowi_string *text)
{
    glow_error error;
    if ((is_markup(node) ? glow_layout_set_markup
                         : glow_layout_set_text)(words->layout, glowi_string_text(text), text->count, &error))
        handle_failure(screen, node, words, &error);
    words->has_text = text == &words->text;
    words->laid_out_for[GLOWI_X] = 0;
}

static bool hold_text(glow_screen *screen, const glowi_node *node, glowi_wording *words)
{
    if (!open_layout(screen, node, words))
        return false;
    if (!words->has_text)
        set_text(screen, node, words, &words->text);
    return true;
}

static const glow_metrics *lay_out(glow_screen *screen, glowi_node *node, glowi_wording *words, int width,
                                   int height, int size)
{
    static const glow_metrics nothing;
    glow_error error;
    static const glow_property properties[] = {GLOW_WIDTH, GLOW_HEIGHT, GLOW_SIZE, GLOW_OVERFLOW};
    const int wanted[] = {width, height, size, words->is_clipped ? GLOW_OVERFLOW_CLIP : node->look.overflow};
    for (size_t i = 0; i < GLOWI_COUNT(properties); i++) {
        if (words->last_set[i] != wanted[i])
            glow_layout_set(words->layout, properties[i], wanted[i], NULL);
        words->last_set[i] = wanted[i];
    }
    /* Whatever was prepared for painting is gone. */
    words->laid_out_for[GLOWI_X] = 0;
    node->needs_paint = true;
    const glow_metrics *metrics = glow_layout_measure(words->layout, &error);
    if (!metrics)
        handle_failure(screen, node, words, &error);
    return metrics ? metrics : &nothing;
}

int glowi_wording_get_line_height(glow_screen *screen, glowi_node *node, glowi_wording *words)
{
    if (!open_layout(screen, node, words) || words->has_line_height)
        return words->line_height;
    if (!glowi_formula_sample(node->element->formulas[GLOWI_CONTENT], &screen->scratch))
        glowi_screen_fail_memory(screen);
    set_text(screen, node, words, &screen->scratch);
    words->has_line_height = true;
    return words->line_height = lay_out(screen, node, words, 0, 0, node->look.size)->height;
}

/* Whether the text is as wide in any box that holds it. Spaces at the end of a line may hang outside one. */
static bool has_own_width(const glowi_node *node, const glowi_wording *words)
{
    size_t length;
    const char *text = glow_layout_get_text(words->layout, &length);
    return !node->look.wraps && node->look.overflow != GLOW_OVERFLOW_SHRINK && length > 0 &&
           text[length - 1] > ' ' && text[length - 1] <= '~' && !memchr(text, '\t', length);
}

/* A clock's new text mostly fits its old box exactly, and is then laid out only once. */
int glowi_wording_measure_width(glow_screen *screen, glowi_node *node, glowi_wording *words)
{
    if (!hold_text(screen, node, words))
        return 0;
    glowi_area old = glowi_inner_area(node);
    bool has_old_box = old.size[GLOWI_X] && old.size[GLOWI_X] <= screen->canvas->width && old.size[GLOWI_Y] &&
                       old.size[GLOWI_Y] <= screen->canvas->height;
    if (has_old_box && has_own_width(node, words)) {
        const glow_metrics *metrics =
            lay_out(screen, node, words, old.size[GLOWI_X], old.size[GLOWI_Y], node->look.size);
        if (!metrics->overflows && metrics->line_count == 1)
            return metrics->width;
    }
    return lay_out(screen, node, words, screen->canvas->width, screen->canvas->height, node->look.size)
        ->width;
}

int glowi_wording_measure_height(glow_screen *screen, glowi_node *node, glowi_wording *words, int width)
{
    if (!width || !hold_text(screen, node, words))
        return 0;
    return lay_out(screen, node, words, width, screen->canvas->height, node->look.size)->height;
}

/* Box drawing, blocks and the private symbols of icon fonts overshoot their line on purpose, to join up. */
static bool has_joining_symbols(const glowi_string *text)
{
    for (size_t at = 0; at < text->count;) {
        ucs4_t character;
        at += (size_t)u8_mbtouc(&character, (const uint8_t *)text->items + at, text->count - at);
        if ((character >= 0x2500 && character <= 0x259F) || (character >= 0xE000 && character <= 0xF8FF))
            return true;
    }
    return false;
}

/* Stacked marks, as in Thai, can be taller than the line that the box was made for. To lose one spells
 * another word, and to grow the box would move other rows, so the text is drawn smaller, down to half its
 * size. */
static const glow_metrics *keep_ink(glow_screen *screen, glowi_node *node, glowi_wording *words,
                                    glowi_area area, int size)
{
    int width = area.size[GLOWI_X], height = area.size[GLOWI_Y];
    int smallest = GLOWI_MAX((size + 1) / 2, SMALLEST_LEGIBLE_SIZE);
    bool has_room_for_line = height >= glowi_wording_get_line_height(screen, node, words);
    hold_text(screen, node, words);
    for (int smaller = size - 1; has_room_for_line && smaller >= smallest; smaller--) {
        const glow_metrics *metrics = lay_out(screen, node, words, width, height, smaller);
        if (metrics->excess_height <= 0)
            return metrics;
    }
    const glow_metrics *metrics = lay_out(screen, node, words, width, height, node->look.size);
    if (!node->element->was_reported)
        glowi_warn(
            node->element,
            "the text is cut at its top or bottom: its box is %d pixels high, and it needs %d; give it "
            "a larger height or a smaller size",
            height, height + metrics->excess_height);
    node->element->was_reported = true;
    return metrics;
}

void glowi_wording_settle(glow_screen *screen, glowi_node *node, glowi_wording *words, glowi_area area,
                          bool is_outgoing)
{
    if (!hold_text(screen, node, words) ||
        (area.size[GLOWI_X] && memcmp(words->laid_out_for, area.size, sizeof area.size) == 0))
        return;
    /* To a layout, 0 would mean unlimited. */
    if (!area.size[GLOWI_X] || !area.size[GLOWI_Y]) {
        words->overflows = *glow_layout_get_text(words->layout, NULL);
        words->laid_out_for[GLOWI_X] = 0;
        return;
    }
    words->is_clipped = false;
    const glow_metrics *metrics =
        lay_out(screen, node, words, area.size[GLOWI_X], area.size[GLOWI_Y], node->look.size);
    /* A box that fits the new wording may be too narrow for the old one, which should not gain an ellipsis.
     */
    if (is_outgoing && metrics->overflows && node->look.extents[GLOWI_X].unit == GLOWI_FIT &&
        node->look.overflow == GLOW_OVERFLOW_ELLIPSIS) {
        words->is_clipped = true;
        metrics = lay_out(screen, node, words, area.size[GLOWI_X], area.size[GLOWI_Y], node->look.size);
    }
    if (metrics->excess_height > 0 && !has_joining_symbols(&words->text))
        metrics = keep_ink(screen, node, words, area, metrics->size);
    memcpy(words->laid_out_for, area.size, sizeof area.size);
    words->overflows = metrics->overflows;
    for (const char *warning; (warning = glow_layout_take_warning(words->layout));)
        glowi_warn(node->element, "%s", warning);
}

void glowi_wording_draw(const glowi_painter *painter, const glowi_node *node, glowi_wording *words, int x,
                        int y)
{
    glow_error error;
    painter->surface->clip = painter->clip;
    glow_layout_set_time(words->layout, words->marquee_time);
    if (glow_layout_draw(words->layout, painter->surface, x, y, &error))
        handle_failure(painter->screen, node, words, &error);
}

void glowi_wording_set_level(glowi_wording *words, int level)
{
    if (words->layout)
        glow_layout_set(words->layout, GLOW_LEVEL, level, NULL);
    words->laid_out_for[GLOWI_X] = 0;
}

void glowi_wording_release(glowi_wording *words)
{
    glow_layout_destroy(words->layout);
    free(words->text.items);
}
