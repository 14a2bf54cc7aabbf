/* Lines and circles. Only the part inside the clip is visited, so any coordinates are safe and quick. */
#include "lib/base/array.h"
#include "lib/surface/surface.h"

#include <stdlib.h>
#include <string.h>

/* Fills the pixels from `left` to `right`, both included. */
static void fill_run(glow_surface *surface, int64_t left, int64_t right, int64_t y, uint8_t ink)
{
    glowi_rect area = glowi_rect_clip(surface->clip, left, y, right - left + 1, 1);
    if (area.top < area.bottom)
        memset(glowi_surface_row(surface, area.top) + area.left, ink, (size_t)(area.right - area.left));
}

/* A line's ends on one axis, and the clip on that axis, whose `high` edge is outside. */
typedef struct line_axis {
    int64_t from, to;
    int low, high;
    size_t step; /* From one pixel's byte to the next. */
} line_axis;

static line_axis reverse(line_axis axis)
{
    return (line_axis){axis.to, axis.from, axis.low, axis.high, axis.step};
}

/* Takes one step at a time along the longer axis, and lights the pixel nearest to the true line. */
static void walk_line(uint8_t *pixels, line_axis along, line_axis across, uint8_t ink)
{
    int64_t first = GLOWI_MAX(along.from, along.low), last = GLOWI_MIN(along.to, along.high - 1);
    if (first > last)
        return;
    uint64_t run = (uint64_t)GLOWI_MAX(along.to - along.from, 1);
    uint64_t rise = (uint64_t)llabs(across.to - across.from);
    int direction = across.to < across.from ? -1 : 1;
    uint64_t risen = (uint64_t)(first - along.from) * rise + run / 2;
    int64_t position = across.from + direction * (int64_t)(risen / run);
    uint64_t remainder = risen % run;
    for (int64_t at = first; at <= last; at++) {
        if (position >= across.low && position < across.high)
            pixels[(size_t)at * along.step + (size_t)position * across.step] = ink;
        remainder += rise;
        if (remainder >= run) {
            remainder -= run;
            position += direction;
        }
    }
}

void glow_surface_draw_line(glow_surface *surface, int x0, int y0, int x1, int y1, int level)
{
    line_axis x = {x0, x1, surface->clip.left, surface->clip.right, 1};
    line_axis y = {y0, y1, surface->clip.top, surface->clip.bottom, (size_t)surface->width};
    bool is_steep = llabs(y.to - y.from) > llabs(x.to - x.from);
    line_axis along = is_steep ? y : x, across = is_steep ? x : y;
    /* Walking one way only gives the same pixels whichever end is named first. */
    bool is_backwards = along.from > along.to;
    walk_line(surface->pixels, is_backwards ? reverse(along) : along, is_backwards ? reverse(across) : across,
              glowi_surface_level(surface, level));
}

/* The midpoint rule: a pixel belongs to the disc if the middle of its inner edge lies within the radius. */
static bool is_in_disc(int64_t x, int64_t y, int64_t radius)
{
    int64_t near = GLOWI_MIN(x, y), far = GLOWI_MAX(x, y);
    return far == 0 || near * near < radius * radius - far * (far - 1);
}

/* How far the disc reaches to each side, in the row that is `y` from its centre; -1 if it misses the row. */
static int64_t half_width(int64_t y, int64_t radius)
{
    int64_t inside = -1, outside = y > radius ? 0 : radius + 1;
    while (outside - inside > 1) {
        int64_t middle = (inside + outside) / 2;
        *(is_in_disc(middle, y, radius) ? &inside : &outside) = middle;
    }
    return inside;
}

static void draw_disc(glow_surface *surface, int64_t x, int64_t y, int64_t radius, int level, bool is_hollow)
{
    uint8_t ink = glowi_surface_level(surface, level);
    int64_t last_row = GLOWI_MIN(y + radius, surface->clip.bottom - 1);
    for (int64_t row = GLOWI_MAX(y - radius, surface->clip.top); row <= last_row; row++) {
        int64_t outer = half_width(llabs(row - y), radius);
        /* An outline covers what the next row outwards does not, and at least one pixel. */
        int64_t inner = is_hollow ? GLOWI_MIN(half_width(llabs(row - y) + 1, radius) + 1, outer) : 0;
        fill_run(surface, x - outer, x - inner, row, ink);
        fill_run(surface, x + inner, x + outer, row, ink);
    }
}

void glow_surface_draw_circle(glow_surface *surface, int x, int y, int radius, int level)
{
    draw_disc(surface, x, y, radius, level, true);
}

void glow_surface_fill_circle(glow_surface *surface, int x, int y, int radius, int level)
{
    draw_disc(surface, x, y, radius, level, false);
}
