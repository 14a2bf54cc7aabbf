/* <graph>: the history of a value, or a list of numbers, as bars or as a line. */
#include "lib/screen/elements/meter.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { STYLE = GLOWI_OWN_SETTING, PEAK };
enum { BARS, LINE };
enum { WIDTH = 32, HEIGHT = 16 };

/* One bar's latest number, and a higher one that is still marked. Any of them may be NAN. */
typedef struct peak {
    double latest, held;
    uint64_t until;
    double undrawn; /* The highest since the last draw. */
} peak;

typedef struct graph_state {
    glowi_series series;
    glowi_bounds bounds;

    GLOWI_ARRAY(peak) peaks; /* A history has one, for its latest sample. */
    glowi_result noted;      /* The value between draws. */
    glowi_series newest;     /* Scratch space. */
} graph_state;

/* Reads the newest numbers, and gives each a peak. False if memory ran out. */
static bool read_newest(glowi_node *node, const glowi_result *result)
{
    graph_state *state = node->state;
    if (!glowi_read_series(node->element->formulas[GLOWI_METER_VALUE], node->scope, result, 1,
                           &state->newest))
        return false;
    while (state->peaks.count < state->newest.numbers.count)
        if (!GLOWI_PUSH(state->peaks, (peak){.latest = NAN, .held = NAN, .undrawn = NAN}))
            return false;
    return true;
}

/* A spectrum may come faster than frames can be sent, and its peaks are often in the lists between them. */
static void note(glowi_node *node)
{
    graph_state *state = node->state;
    if ((node->has_look && node->look.settings[PEAK] <= 0) ||
        !glowi_evaluate(node->element->formulas[GLOWI_METER_VALUE], node->scope, &state->noted) ||
        !read_newest(node, &state->noted))
        return;
    for (size_t i = 0; i < state->newest.numbers.count; i++)
        state->peaks.items[i].undrawn = fmax(state->peaks.items[i].undrawn, state->newest.numbers.items[i]);
}

/* A peak is held from the moment that its bar leaves it. */
static void follow_peak(peak *mark, double number, uint64_t time, uint64_t hold)
{
    if (!isnan(mark->latest) && !(number >= mark->latest) &&
        (time >= mark->until || mark->latest >= mark->held)) {
        mark->held = mark->latest;
        mark->until = time + hold;
    }
    mark->latest = number;
}

static void follow_peaks(glow_screen *screen, glowi_node *node, uint64_t hold)
{
    graph_state *state = node->state;
    if (!read_newest(node, &node->results[GLOWI_METER_VALUE])) {
        glowi_screen_fail_memory(screen);
        return;
    }
    state->peaks.count = state->newest.numbers.count;
    for (size_t i = 0; i < state->peaks.count; i++) {
        peak *mark = &state->peaks.items[i];
        if (!isnan(mark->undrawn))
            follow_peak(mark, mark->undrawn, screen->time, hold);
        follow_peak(mark, state->newest.numbers.items[i], screen->time, hold);
        mark->undrawn = NAN;
    }
}

static void update(glow_screen *screen, glowi_node *node, unsigned changes)
{
    graph_state *state = node->state;
    int hold = glowi_setting_or(&node->look, PEAK, 0);
    node->needs_paint |= changes != 0;
    if (!hold)
        state->peaks.count = 0;
    else if (changes)
        follow_peaks(screen, node, (uint64_t)hold);
}

static int measure(glow_screen *screen, glowi_node *node, glowi_axis axis, int across)
{
    (void)screen, (void)node, (void)across;
    return axis == GLOWI_X ? WIDTH : HEIGHT;
}

static bool is_marked(const peak *mark, uint64_t time)
{
    return time < mark->until && !(mark->held <= mark->latest);
}

static uint64_t prepare(glow_screen *screen, glowi_node *node, glowi_area area)
{
    graph_state *state = node->state;
    if (!glowi_read_series(node->element->formulas[GLOWI_METER_VALUE], node->scope,
                           &node->results[GLOWI_METER_VALUE], (size_t)area.size[GLOWI_X], &state->series))
        glowi_screen_fail_memory(screen);
    double lowest = INFINITY, highest = -INFINITY;
    for (size_t i = 0; i < state->series.numbers.count; i++) {
        lowest = fmin(lowest, state->series.numbers.items[i]);
        highest = fmax(highest, state->series.numbers.items[i]);
    }
    uint64_t next = GLOWI_NEVER;
    for (size_t i = 0; i < state->peaks.count; i++) {
        const peak *mark = &state->peaks.items[i];
        if (is_marked(mark, screen->time)) {
            highest = fmax(highest, mark->held);
            next = GLOWI_MIN(next, mark->until);
        }
    }
    state->bounds = glowi_read_bounds(node, lowest, highest);
    return next;
}

/* Its x counts from the start, which under rtl is the right, and its y counts up from the bottom. */
typedef struct plot {
    const glowi_painter *painter;
    const glowi_node *node;
    const graph_state *state;
    glowi_area area;
} plot;

static void fill(const plot *on, glowi_stretch columns, glowi_stretch rows)
{
    const glowi_area *area = &on->area;
    int left = on->node->look.is_rtl ? area->size[GLOWI_X] - columns.start - columns.length : columns.start;
    glow_surface_fill(on->painter->surface, area->start[GLOWI_X] + left,
                      area->start[GLOWI_Y] + area->size[GLOWI_Y] - rows.start - rows.length, columns.length,
                      rows.length, on->node->look.level);
}

static bool is_line(const plot *on)
{
    return on->node->look.settings[STYLE] == LINE;
}

/* A history ends at the graph's end, one sample to a column, and a list is spread over the whole width. Where
 * there are more bars than pixels, those that share a column draw over each other, so the highest shows. */
static glowi_stretch columns_of(const plot *on, size_t index)
{
    int64_t width = on->area.size[GLOWI_X], count = (int64_t)on->state->series.numbers.count,
            i = (int64_t)index;
    if (on->state->series.is_history)
        return (glowi_stretch){(int)(width - count + i), 1};
    if (is_line(on))
        return (glowi_stretch){count > 1 ? (int)((i * (width - 1) + (count - 1) / 2) / (count - 1)) : 0, 1};
    int64_t gap = glowi_setting_or(&on->node->look, GLOWI_SET_GAP, 1);
    gap = (width + gap) / count > gap ? gap : 0;
    int64_t start = i * (width + gap) / count, end = (i + 1) * (width + gap) / count - gap;
    return (glowi_stretch){(int)start, (int)GLOWI_MAX(end - start, 1)};
}

/* The row of a line's point, or the top row of a bar. */
static int row_of(const plot *on, double number)
{
    int height = on->area.size[GLOWI_Y];
    if (is_line(on))
        return glowi_scale_to_pixels(&on->state->bounds, number, height - 1);
    return glowi_scale_to_pixels(&on->state->bounds, number, height) - 1;
}

static void paint_bars(const plot *on)
{
    for (size_t i = 0; i < on->state->series.numbers.count; i++)
        fill(
            on, columns_of(on, i),
            glowi_stretch_to(&on->state->bounds, on->state->series.numbers.items[i], on->area.size[GLOWI_Y]));
}

static void paint_line(const plot *on)
{
    const graph_state *state = on->state;
    const double *numbers = state->series.numbers.items;
    if (isnan(state->bounds.least) || isnan(state->bounds.most))
        return;
    int width = on->area.size[GLOWI_X], bottom = on->area.start[GLOWI_Y] + on->area.size[GLOWI_Y] - 1;
    /* A line grows from nowhere, so its origin is shown as a dotted line. */
    for (int x = 0; !isnan(state->bounds.origin) && x < width; x += 3)
        fill(on, (glowi_stretch){x, 1}, (glowi_stretch){row_of(on, state->bounds.origin), 1});
    for (size_t i = 0, count = state->series.numbers.count; i < count; i++) {
        if (isnan(numbers[i]))
            continue;
        size_t ends[] = {i > 0 && !isnan(numbers[i - 1]) ? i - 1 : i, i};
        int x[2], y[2];
        for (int end = 0; end < 2; end++) {
            int column = columns_of(on, ends[end]).start;
            x[end] = on->area.start[GLOWI_X] + (on->node->look.is_rtl ? width - 1 - column : column);
            y[end] = bottom - row_of(on, numbers[ends[end]]);
        }
        glow_surface_draw_line(on->painter->surface, x[0], y[0], x[1], y[1], on->node->look.level);
    }
}

static void paint_peaks(const plot *on)
{
    const graph_state *state = on->state;
    for (size_t i = 0; i < GLOWI_MIN(state->peaks.count, state->series.numbers.count); i++) {
        if (!is_marked(&state->peaks.items[i], on->painter->screen->time))
            continue;
        fill(on, state->series.is_history ? (glowi_stretch){0, on->area.size[GLOWI_X]} : columns_of(on, i),
             (glowi_stretch){row_of(on, state->peaks.items[i].held), 1});
    }
}

static void paint(const glowi_painter *painter, glowi_node *node, glowi_area area)
{
    plot on = {painter, node, node->state, area};
    if (is_line(&on))
        paint_line(&on);
    else
        paint_bars(&on);
    paint_peaks(&on);
}

static void release(glowi_node *node)
{
    graph_state *state = node->state;
    free(state->series.numbers.items);
    free(state->peaks.items);
    free(state->noted.text.items);
    free(state->newest.numbers.items);
}

static glow_status load_value(const glowi_reading *in)
{
    glow_status status = glowi_load_quantity(in, true);
    if (!status)
        glowi_formula_keep_history(in->element->formulas[GLOWI_METER_VALUE]);
    return status;
}

static glow_status load_bound(const glowi_reading *in)
{
    bool is_auto = in->rule->slot != GLOWI_METER_ORIGIN && strcmp(in->text, "auto") == 0;
    return is_auto ? glowi_load_template(in) : glowi_load_quantity(in, false);
}

static const glowi_attribute attributes[] = {
    {"value", GLOWI_METER_VALUE, .load = load_value},
    {"min", GLOWI_METER_MIN, .load = load_bound},
    {"max", GLOWI_METER_MAX, .load = load_bound},
    {"origin", GLOWI_METER_ORIGIN, .load = load_bound},
    {"gap", GLOWI_SET_GAP, glowi_read_whole, .most = GLOW_MAX_SURFACE_SIDE},
    {"style", STYLE, GLOWI_CHOICES("bars", "line")},
    {"peak", PEAK, glowi_read_whole, .most = INT32_MAX, .needs_each_record = true},
    {0},
};

const glowi_kind glowi_graph_kind = {
    .name = "graph",
    .attributes = attributes,
    .required = "value=\"{NAME}\"",
    .borrowed = (const char *const[]){"direction", NULL},
    .state_size = sizeof(graph_state),
    .update = update,
    .note = note,
    .measure = measure,
    .prepare = prepare,
    .paint = paint,
    .release = release,
};
