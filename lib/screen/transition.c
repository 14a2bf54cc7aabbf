#include "lib/screen/transition.h"

#include <string.h>

enum { DEFAULT_MILLISECONDS = 400, FADE_STEPS = 16 };
/* No panel shows more than 100 frames a second, so a long slide moves several pixels at a time. */
enum { SHORTEST_STEP_MILLISECONDS = 10 };

uint64_t glowi_transition_length(const glowi_look *look)
{
    return (uint64_t)glowi_setting_or(look, GLOWI_SET_TRANSITION_MS, DEFAULT_MILLISECONDS);
}

void glowi_transition_start(glowi_transition *transition, const glow_screen *screen, const glowi_look *look,
                            bool has_outgoing)
{
    glowi_effect effect = (glowi_effect)glowi_setting_or(look, GLOWI_SET_TRANSITION, GLOWI_CUT);
    bool runs = has_outgoing && effect != GLOWI_CUT && !screen->is_jumping;
    *transition = (glowi_transition){effect, screen->time,
                                     .end = screen->time + (runs ? glowi_transition_length(look) : 0)};
}

static glowi_axis axis_of(glowi_effect effect)
{
    return effect == GLOWI_SLIDE ? GLOWI_X : GLOWI_Y;
}

uint64_t glowi_transition_prepare(glowi_transition *transition, uint64_t time, glowi_area area)
{
    uint64_t length = transition->end - transition->start;
    uint64_t distance =
        transition->effect == GLOWI_FADE ? FADE_STEPS : (uint64_t)area.size[axis_of(transition->effect)];
    uint64_t steps = GLOWI_MAX(GLOWI_MIN(distance, length / SHORTEST_STEP_MILLISECONDS), 1);
    uint64_t step = (time - transition->start) * steps / length;
    transition->progress = (int)(step * distance / steps);
    return transition->start + ((step + 1) * length + steps - 1) / steps;
}

/* Mono has no levels between, so its pixels change over one by one, in the order of a 4x4 Bayer matrix. */
static void mix(const glowi_painter *painter, const glow_surface *outgoing, int progress)
{
    static const uint8_t turns[4][4] = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    bool is_mono = outgoing->format == GLOW_FORMAT_MONO;
    for (int y = painter->clip.top; y < painter->clip.bottom; y++) {
        uint8_t *new = glowi_surface_row(painter->surface, y), *old = glowi_surface_row(outgoing, y);
        for (int x = painter->clip.left; x < painter->clip.right; x++) {
            int share = !is_mono ? progress : turns[y % 4][x % 4] < progress ? FADE_STEPS : 0;
            new[x] =
                (uint8_t)((new[x] * share + old[x] * (FADE_STEPS - share) + FADE_STEPS / 2) / FADE_STEPS);
        }
    }
}

static void paint_fade(const glowi_transition *transition, const glowi_painter *painter, glowi_node *node,
                       glowi_area area, glowi_side_painter *paint_side)
{
    glowi_painter layer = *painter;
    if (!glowi_painter_take_layer(&layer))
        return;
    glowi_rect clip = painter->clip;
    for (int y = clip.top; y < clip.bottom; y++)
        memcpy(glowi_surface_row(layer.surface, y) + clip.left,
               glowi_surface_row(painter->surface, y) + clip.left, (size_t)(clip.right - clip.left));
    glowi_painter beside = *painter;
    beside.layers_in_use = layer.layers_in_use;
    paint_side(&layer, node, area, (int[]){0, 0}, true);
    paint_side(&beside, node, area, (int[]){0, 0}, false);
    mix(painter, layer.surface, transition->progress);
}

void glowi_transition_paint(const glowi_transition *transition, const glowi_painter *painter,
                            glowi_node *node, glowi_area area, glowi_side_painter *paint_side)
{
    if (transition->effect == GLOWI_FADE) {
        paint_fade(transition, painter, node, area, paint_side);
        return;
    }
    glowi_axis axis = axis_of(transition->effect);
    bool goes_back =
        transition->effect == GLOWI_SLIDE ? !node->look.is_rtl : transition->effect == GLOWI_ROLL_UP;
    int sign = goes_back ? -1 : 1, shift[2] = {0, 0};
    shift[axis] = sign * transition->progress;
    paint_side(painter, node, area, shift, true);
    shift[axis] -= sign * area.size[axis];
    paint_side(painter, node, area, shift, false);
}
