/* <text>: its layout, the measures that are kept between draws, its marquee and its transition. */
#include "lib/base/hash.h"
#include "lib/screen/transition.h"
#include "lib/text/for_screens.h"

#include <stdlib.h>
#include <string.h>
#include <unistr.h>

enum { SMALLEST_LEGIBLE_SIZE = 6 };

/* One wording of the text. There are two during a transition. */
typedef struct wording {
    glowi_string text;
    uint64_t item;         /* Stands for the items of the lists around it. */
    uint64_t marquee_time; /* How far the marquee has run. */
    glow_layout *layout;   /* Made when it is first needed, since many texts are never shown. */
    bool has_style, has_text;
    bool is_clipped;     /* In place of an ellipsis. */
    int laid_out_for[2]; /* The box for which its size was settled; 0 if for none. */
} wording;

typedef struct text_state {
    wording now, outgoing;
    glowi_transition transition;
    bool has_wording, has_outgoing;

    glowi_text_look measured_look;
    bool has_line_height, has_width, has_height;
    int line_height, width, height, height_for_width;

    bool is_marquee;
    uint64_t marquee_start, marquee_words, marquee_values;
} text_state;

static bool is_markup(const glowi_node *node)
{
    return glowi_formula_is_markup(node->element->formulas[GLOWI_CONTENT]);
}

/* The only element of the screen or of one of its pages. It is drawn as `glowtext show` draws text. */
static bool is_alone(const glowi_node *node)
{
    const glowi_node *parent = node->parent;
    return (!parent->parent || glowi_is_top_page(parent)) && parent->first_child == node && !node->next;
}

static bool fills_height(const glowi_node *node)
{
    return is_alone(node) && node->look.aligns[GLOWI_Y] != GLOW_ALIGN_START;
}

static bool gives_way(const glowi_node *node)
{
    return node->look.wraps;
}

/* Text that cannot be laid out only leaves its own box empty. A failing bus or heap fails the draw. */
static void handle_failure(glow_screen *screen, const glowi_node *node, wording *words,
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
static bool open_layout(glow_screen *screen, const glowi_node *node, wording *words)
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
    glow_layout_set_format(words->layout, screen->canvas->format);
    words->laid_out_for[GLOWI_X] = 0;
    return words->has_style = true;
}

static void set_text(glow_screen *screen, const glowi_node *node, wording *words, const glowi_string *text)
{
    glow_error error;
    if ((is_markup(node) ? glow_layout_set_markup
                         : glow_layout_set_text)(words->layout, glowi_string_text(text), text->count, &error))
        handle_failure(screen, node, words, &error);
    words->has_text = text == &words->text;
    words->laid_out_for[GLOWI_X] = 0;
}

static bool hold_text(glow_screen *screen, const glowi_node *node, wording *words)
{
    if (!open_layout(screen, node, words))
        return false;
    if (!words->has_text)
        set_text(screen, node, words, &words->text);
    return true;
}

static const glow_metrics *lay_out(glow_screen *screen, const glowi_node *node, wording *words, int width,
                                   int height, int size)
{
    static const glow_metrics nothing;
    glow_error error;
    glow_layout_set(words->layout, GLOW_WIDTH, width, NULL);
    glow_layout_set(words->layout, GLOW_HEIGHT, height, NULL);
    glow_layout_set(words->layout, GLOW_SIZE, size, NULL);
    glow_layout_set(words->layout, GLOW_OVERFLOW,
                    words->is_clipped ? GLOW_OVERFLOW_CLIP : node->look.overflow, NULL);
    words->laid_out_for[GLOWI_X] = 0;
    const glow_metrics *metrics = glow_layout_measure(words->layout, &error);
    if (!metrics)
        handle_failure(screen, node, words, &error);
    return metrics ? metrics : &nothing;
}

/* It comes from the file alone, so that no value makes the rows below it jump. */
static int line_height(glow_screen *screen, glowi_node *node)
{
    text_state *state = node->state;
    if (state->has_line_height || !open_layout(screen, node, &state->now))
        return state->line_height;
    if (!glowi_formula_sample(node->element->formulas[GLOWI_CONTENT], &screen->scratch))
        glowi_screen_fail_memory(screen);
    set_text(screen, node, &state->now, &screen->scratch);
    state->has_line_height = node->needs_paint = true;
    return state->line_height = lay_out(screen, node, &state->now, 0, 0, node->look.size)->height;
}

/* Whether the text is as wide in any box that holds it. Spaces at the end of a line may hang outside one. */
static bool has_own_width(const glowi_node *node, const wording *words)
{
    size_t length;
    const char *text = glow_layout_get_text(words->layout, &length);
    return !node->look.wraps && node->look.overflow != GLOW_OVERFLOW_SHRINK && length > 0 &&
           text[length - 1] > ' ' && text[length - 1] <= '~' && !memchr(text, '\t', length);
}

/* A clock's new text mostly fits its old box exactly, and is then laid out only once. */
static int measure_width(glow_screen *screen, glowi_node *node)
{
    wording *words = &((text_state *)node->state)->now;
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

static int measure(glow_screen *screen, glowi_node *node, glowi_axis axis, int across)
{
    text_state *state = node->state;
    if (axis == GLOWI_Y && !node->look.wraps && !is_alone(node))
        return line_height(screen, node);
    node->measured_in = screen->arrangement;
    bool is_known =
        axis == GLOWI_X ? state->has_width : state->has_height && state->height_for_width == across;
    if (is_known || !hold_text(screen, node, &state->now))
        return axis == GLOWI_X ? state->width : state->height;
    /* The layout no longer has the box that was painted. */
    node->needs_paint = true;
    if (axis == GLOWI_X) {
        state->has_width = true;
        return state->width = measure_width(screen, node);
    }
    state->has_height = true;
    state->height_for_width = across;
    return state->height =
               across ? lay_out(screen, node, &state->now, across, screen->canvas->height, node->look.size)
                            ->height
                      : 0;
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
static const glow_metrics *keep_ink(glow_screen *screen, glowi_node *node, wording *words, glowi_area area,
                                    int size)
{
    int width = area.size[GLOWI_X], height = area.size[GLOWI_Y];
    int smallest = GLOWI_MAX((size + 1) / 2, SMALLEST_LEGIBLE_SIZE);
    bool has_room_for_line = height >= line_height(screen, node);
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

/* Lays a wording out in the box, unless it is so already. */
static void settle(glow_screen *screen, glowi_node *node, wording *words, glowi_area area)
{
    bool is_now = words == &((text_state *)node->state)->now;
    if (!hold_text(screen, node, words) || memcmp(words->laid_out_for, area.size, sizeof area.size) == 0)
        return;
    words->is_clipped = false;
    const glow_metrics *metrics =
        lay_out(screen, node, words, area.size[GLOWI_X], area.size[GLOWI_Y], node->look.size);
    /* A box that fits the new wording may be too narrow for the old one, which should not gain an ellipsis.
     */
    if (!is_now && metrics->overflows && node->look.extents[GLOWI_X].unit == GLOWI_FIT &&
        node->look.overflow == GLOW_OVERFLOW_ELLIPSIS) {
        words->is_clipped = true;
        metrics = lay_out(screen, node, words, area.size[GLOWI_X], area.size[GLOWI_Y], node->look.size);
    }
    if (metrics->excess_height > 0 && !has_joining_symbols(&words->text))
        metrics = keep_ink(screen, node, words, area, metrics->size);
    memcpy(words->laid_out_for, area.size, sizeof area.size);
    if (!is_now)
        return;
    node->overflows = metrics->overflows;
    for (const char *warning; (warning = glow_layout_take_warning(words->layout));)
        glowi_warn(node->element, "%s", warning);
}

static void drop_measures(text_state *state)
{
    state->has_line_height = state->has_width = state->has_height = false;
}

static void forget(glowi_node *node)
{
    text_state *state = node->state;
    drop_measures(state);
    state->now.has_style = state->now.has_text = state->outgoing.has_style = state->outgoing.has_text = false;
}

static uint64_t hash_words(const glowi_string *text)
{
    return glowi_marquee_words(0, glowi_string_text(text), text->count);
}

static void follow_look(const glow_screen *screen, glowi_node *node)
{
    text_state *state = node->state;
    node->has_new_text_look = false;
    if (glowi_is_same_but_for_level(&state->measured_look, &node->look.text)) {
        if (state->now.layout)
            glow_layout_set(state->now.layout, GLOW_LEVEL, node->look.level, NULL);
        if (state->outgoing.layout)
            glow_layout_set(state->outgoing.layout, GLOW_LEVEL, node->look.level, NULL);
        state->now.laid_out_for[GLOWI_X] = state->outgoing.laid_out_for[GLOWI_X] = 0;
        return;
    }
    state->measured_look = node->look.text;
    state->now.has_style = state->outgoing.has_style = false;
    drop_measures(state);
    /* As in a menu, where only the selected row scrolls. */
    bool is_marquee = node->look.overflow == GLOW_OVERFLOW_MARQUEE;
    if (is_marquee && !state->is_marquee) {
        state->marquee_start = screen->time;
        state->marquee_words = hash_words(&state->now.text);
    }
    state->is_marquee = is_marquee;
}

/* A wording that is set and replaced at one moment was never seen, so the one before it still leaves. */
static void begin_transition(glow_screen *screen, glowi_node *node, const glowi_string *text, uint64_t item)
{
    text_state *state = node->state;
    if (state->has_wording && state->transition.start != screen->time) {
        state->has_outgoing = node->look.settings[GLOWI_SET_TRANSITION] > GLOWI_CUT;
        /* The old wording keeps its layout, and the new one takes over the spare. */
        if (state->has_outgoing) {
            wording spare = state->outgoing;
            state->outgoing = state->now;
            state->now = spare;
            state->now.is_clipped = false;
            state->outgoing.laid_out_for[GLOWI_X] = 0;
        }
        state->outgoing.marquee_time = screen->time - GLOWI_MIN(state->marquee_start, screen->time);
    }
    bool is_other = item != state->outgoing.item || !glowi_string_equals(text, &state->outgoing.text);
    glowi_transition_start(&state->transition, screen, &node->look, state->has_outgoing && is_other);
}

/* The library's rule says which changes of words count. Times and durations may tick, whatever their words.
 */
static void restart_marquee_if_due(const glow_screen *screen, text_state *state, const glowi_result *result)
{
    uint64_t words = state->is_marquee ? hash_words(&result->text) : 0;
    if (!state->has_wording || (words != state->marquee_words && result->words_hash != state->marquee_values))
        state->marquee_start = screen->time;
    state->marquee_words = words;
    state->marquee_values = result->words_hash;
}

static void take_wording(glow_screen *screen, glowi_node *node, uint64_t item)
{
    text_state *state = node->state;
    const glowi_result *result = &node->results[GLOWI_CONTENT];
    begin_transition(screen, node, &result->text, item);
    restart_marquee_if_due(screen, state, result);
    state->now.text.count = 0;
    state->has_wording =
        glowi_string_append(&state->now.text, glowi_string_text(&result->text), result->text.count);
    if (!state->has_wording)
        glowi_screen_fail_memory(screen);
    state->now.has_text = state->has_width = state->has_height = false;
    glowi_node_touch(screen, node);
}

static void update(glow_screen *screen, glowi_node *node, unsigned changes)
{
    text_state *state = node->state;
    if (node->has_new_text_look)
        follow_look(screen, node);
    /* When a list moves on, a whole row should roll, even a text that reads the same for the next item. */
    uint64_t item = 0;
    for (const glowi_scope *scope = node->scope; scope; scope = scope->outer)
        item = glowi_hash(item + 1, scope->index);
    bool has_moved_on = item != state->now.item && node->look.settings[GLOWI_SET_TRANSITION] > GLOWI_CUT;
    if (has_moved_on || changes & GLOWI_TEXT_CHANGED || !state->has_wording)
        take_wording(screen, node, item);
    state->now.item = item;
}

static uint64_t prepare(glow_screen *screen, glowi_node *node, glowi_area area)
{
    text_state *state = node->state;
    /* To a layout, 0 would mean unlimited. */
    if (!area.size[GLOWI_X] || !area.size[GLOWI_Y]) {
        node->overflows =
            hold_text(screen, node, &state->now) && *glow_layout_get_text(state->now.layout, NULL);
        state->now.laid_out_for[GLOWI_X] = 0;
        return GLOWI_NEVER;
    }
    uint64_t next = screen->time < state->transition.start ? state->transition.start : GLOWI_NEVER;
    if (glowi_transition_is_running(&state->transition, screen->time)) {
        settle(screen, node, &state->outgoing, area);
        next = glowi_transition_prepare(&state->transition, screen->time, area);
    }
    settle(screen, node, &state->now, area);
    if (screen->failure.status)
        return GLOWI_NEVER;
    state->marquee_start = GLOWI_MIN(state->marquee_start, screen->time);
    state->now.marquee_time = screen->time - state->marquee_start;
    glow_layout_set_time(state->now.layout, state->now.marquee_time);
    uint64_t move = glow_layout_get_next_change(state->now.layout);
    return move == GLOWI_NEVER ? next : GLOWI_MIN(next, state->marquee_start + move);
}

static void paint_side(const glowi_painter *painter, glowi_node *node, glowi_area area, const int shift[2],
                       bool is_outgoing)
{
    text_state *state = node->state;
    wording *words = is_outgoing ? &state->outgoing : &state->now;
    glow_error error;
    painter->surface->clip = painter->clip;
    glow_layout_set_time(words->layout, words->marquee_time);
    if (glow_layout_draw(words->layout, painter->surface, area.start[GLOWI_X] + shift[GLOWI_X],
                         area.start[GLOWI_Y] + shift[GLOWI_Y], &error))
        handle_failure(painter->screen, node, words, &error);
}

static void paint(const glowi_painter *painter, glowi_node *node, glowi_area area)
{
    const glowi_transition *transition = &((text_state *)node->state)->transition;
    if (glowi_transition_is_running(transition, painter->screen->time))
        glowi_transition_paint(transition, painter, node, area, paint_side);
    else
        paint_side(painter, node, area, (int[]){0, 0}, false);
}

static const char *get_text(const glowi_node *node)
{
    const wording *words = &((text_state *)node->state)->now;
    return is_markup(node) ? glow_layout_get_text(words->layout, NULL) : glowi_string_text(&words->text);
}

static void release(glowi_node *node)
{
    text_state *state = node->state;
    glow_layout_destroy(state->now.layout);
    glow_layout_destroy(state->outgoing.layout);
    free(state->now.text.items);
    free(state->outgoing.text.items);
}

const glowi_kind glowi_text_kind = {
    .name = "text",
    .takes_text_properties = true,
    .holds = GLOWI_HOLDS_WORDS,
    .state_size = sizeof(text_state),
    .update = update,
    .forget = forget,
    .measure = measure,
    .fills_height = fills_height,
    .gives_way = gives_way,
    .prepare = prepare,
    .paint = paint,
    .get_text = get_text,
    .release = release,
};
