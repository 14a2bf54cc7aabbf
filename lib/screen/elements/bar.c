/* <bar>: a value as a filled share of its box. */
#include "lib/screen/elements/meter.h"

#include <math.h>

enum { DIRECTION = GLOWI_OWN_SETTING };
enum { AUTO, LTR, RTL, UP, DOWN };
enum { LENGTH = 32, THICKNESS = 4 };

typedef struct bar_state {
    glowi_bounds bounds;
    double value;
} bar_state;

static int direction_of(const glowi_node *node)
{
    return glowi_setting_or(&node->look, DIRECTION, node->look.is_rtl ? RTL : LTR);
}

static glowi_axis axis_of(const glowi_node *node)
{
    return direction_of(node) >= UP ? GLOWI_Y : GLOWI_X;
}

static void update(glow_screen *screen, glowi_node *node, unsigned changes)
{
    (void)screen;
    node->needs_paint |= changes != 0;
}

static int measure(glow_screen *screen, glowi_node *node, glowi_axis axis, int across)
{
    (void)screen, (void)across;
    return axis == axis_of(node) ? LENGTH : THICKNESS;
}

static uint64_t prepare(glow_screen *screen, glowi_node *node, glowi_area area)
{
    (void)screen, (void)area;
    *(bar_state *)node->state = (bar_state){
        glowi_read_bounds(node, NAN, NAN),
        glowi_read_quantity(node->element->formulas[GLOWI_METER_VALUE], &node->results[GLOWI_METER_VALUE])};
    return GLOWI_NEVER;
}

static void paint(const glowi_painter *painter, glowi_node *node, glowi_area area)
{
    const bar_state *state = node->state;
    glowi_axis axis = axis_of(node);
    glowi_stretch lit = glowi_stretch_to(&state->bounds, state->value, area.size[axis]);
    bool starts_at_end = direction_of(node) == RTL || direction_of(node) == UP;
    area.start[axis] += starts_at_end ? area.size[axis] - lit.start - lit.length : lit.start;
    area.size[axis] = lit.length;
    glowi_fill(painter, area, node->look.level);
}

static glow_status load_number(const glowi_reading *in)
{
    return glowi_load_quantity(in, false);
}

static const glowi_attribute attributes[] = {
    {"value", GLOWI_METER_VALUE, .load = load_number},
    {"min", GLOWI_METER_MIN, .load = load_number},
    {"max", GLOWI_METER_MAX, .load = load_number},
    {"origin", GLOWI_METER_ORIGIN, .load = load_number},
    {"direction", DIRECTION, GLOWI_CHOICES("auto", "ltr", "rtl", "up", "down")},
    {0},
};

const glowi_kind glowi_bar_kind = {
    .name = "bar",
    .attributes = attributes,
    .required = "value=\"{NAME}\"",
    .border = 1,
    .state_size = sizeof(bar_state),
    .update = update,
    .measure = measure,
    .prepare = prepare,
    .paint = paint,
};
