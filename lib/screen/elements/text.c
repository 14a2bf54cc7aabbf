/* <text>: the room that it asks for, and when its marquee and its transition start. */
#include "lib/base/hash.h"
#include "lib/screen/elements/wording.h"
#include "lib/screen/transition.h"
#include "lib/text/for_screens.h"

typedef struct text_state {
    glowi_wording now, outgoing;
    glowi_transition transition;
    bool has_wording, has_outgoing;

    glowi_text_look measured_look;
    bool has_width, has_height;
    int width, height, height_for_width;

    bool is_marquee;
    uint64_t marquee_start, marquee_words, marquee_values;
} text_state;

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

static int measure(glow_screen *screen, glowi_node *node, glowi_axis axis, int across)
{
    text_state *state = node->state;
    if (axis == GLOWI_Y && !node->look.wraps && !is_alone(node))
        return glowi_wording_get_line_height(screen, node, &state->now);
    node->measured_in = screen->arrangement;
    if (axis == GLOWI_X) {
        if (!state->has_width)
            state->width = glowi_wording_measure_width(screen, node, &state->now);
        state->has_width = true;
        return state->width;
    }
    if (!state->has_height || state->height_for_width != across)
        state->height = glowi_wording_measure_height(screen, node, &state->now, across);
    state->has_height = true;
    state->height_for_width = across;
    return state->height;
}

static void forget(glowi_node *node)
{
    text_state *state = node->state;
    state->has_width = state->has_height = false;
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
    if (glowi_is_same_text_look(&state->measured_look, &node->look.text)) {
        glowi_wording_set_level(&state->now, node->look.level);
        glowi_wording_set_level(&state->outgoing, node->look.level);
        return;
    }
    state->measured_look = node->look.text;
    state->now.has_style = state->outgoing.has_style = false;
    state->has_width = state->has_height = false;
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
            glowi_wording spare = state->outgoing;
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
    glowi_wording_settle(screen, node, &state->now, area, false);
    node->overflows = state->now.overflows;
    if (screen->failure.status || !area.size[GLOWI_X] || !area.size[GLOWI_Y])
        return GLOWI_NEVER;
    uint64_t next = screen->time < state->transition.start ? state->transition.start : GLOWI_NEVER;
    if (glowi_transition_is_running(&state->transition, screen->time)) {
        glowi_wording_settle(screen, node, &state->outgoing, area, true);
        next = glowi_transition_prepare(&state->transition, screen->time, area);
    }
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
    glowi_wording_draw(painter, node, is_outgoing ? &state->outgoing : &state->now,
                       area.start[GLOWI_X] + shift[GLOWI_X], area.start[GLOWI_Y] + shift[GLOWI_Y]);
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
    const glowi_wording *words = &((text_state *)node->state)->now;
    return glowi_formula_is_markup(node->element->formulas[GLOWI_CONTENT])
               ? glow_layout_get_text(words->layout, NULL)
               : glowi_string_text(&words->text);
}

static void release(glowi_node *node)
{
    text_state *state = node->state;
    glowi_wording_release(&state->now);
    glowi_wording_release(&state->outgoing);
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
