#include "lib/screen/elements/meter.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

glow_status glowi_load_quantity(const glowi_reading *in, bool may_be_list)
{
    glow_status status = strchr(in->text, '{')
                             ? GLOW_OK
                             : glowi_check_quantity(in->rule->name, in->text, may_be_list, in->error);
    if (!status)
        status = glowi_load_template(in);
    if (!status)
        glowi_formula_give_numbers(in->element->formulas[in->rule->slot]);
    return status;
}

static double read_bound(const glowi_node *node, int which, double absent, double automatic)
{
    glowi_formula *formula = node->element->formulas[which];
    if (!formula)
        return absent;
    return strcmp(glowi_result_text(node, which), "auto") == 0
               ? automatic
               : glowi_read_quantity(formula, &node->results[which]);
}

glowi_bounds glowi_read_bounds(const glowi_node *node, double lowest, double highest)
{
    double origin = read_bound(node, GLOWI_METER_ORIGIN, NAN, NAN);
    return (glowi_bounds){read_bound(node, GLOWI_METER_MIN, 0, fmin(lowest, origin)),
                          read_bound(node, GLOWI_METER_MAX, 100, fmax(highest, origin)), origin};
}

int glowi_scale_to_pixels(const glowi_bounds *bounds, double number, int length)
{
    double part =
        bounds->most > bounds->least ? (number - bounds->least) / (bounds->most - bounds->least) : 0;
    return part >= 1 ? length : part > 0 ? (int)lround(part * length) : 0;
}

glowi_stretch glowi_stretch_to(const glowi_bounds *bounds, double number, int length)
{
    if (isnan(number))
        return (glowi_stretch){0, 0};
    int from = glowi_scale_to_pixels(bounds, bounds->origin, length);
    int to = glowi_scale_to_pixels(bounds, number, length);
    return (glowi_stretch){GLOWI_MIN(from, to), abs(to - from)};
}
