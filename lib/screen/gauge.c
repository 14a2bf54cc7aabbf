/* Bars and graphs. */
#include "lib/screen/screen.h"
#include "lib/screen/values/format.h"

#include <math.h>
#include <string.h>

typedef struct gauge {
    glow_surface *canvas;
    const glowi_node *node;
    glowi_area area;
    double least, most; /* NAN if unknown, and then nothing is filled. */
} gauge;

static const char *bound_text(const glowi_node *node, int which)
{
    return glowi_string_text(&node->templates[which].text);
}

/* `automatic` is what "auto" stands for. */
static double read_bound(const glowi_node *node, int which, double automatic)
{
    if (!node->templates[which].parts.count)
        return which == GLOWI_MINIMUM ? 0 : 100;
    const char *text = bound_text(node, which);
    double bound;
    return strcmp(text, "auto") == 0 ? automatic : glowi_scan_list(&text, &bound) ? bound : NAN;
}

/* The pixels, out of `length`, that a number fills. */
static int scale(const gauge *on, double number, int length)
{
    double part = on->most > on->least ? (number - on->least) / (on->most - on->least) : 0;
    return part >= 1 ? length : part > 0 ? (int)lround(part * length) : 0;
}

/* Fills up from the bottom. `x` counts from the start, which under rtl is the right. */
static void fill(const gauge *on, int x, int width, int height)
{
    const glowi_area *area = &on->area;
    int left = glowi_is_rtl(on->node) ? area->size[GLOWI_X] - x - width : x;
    glow_surface_fill(on->canvas, area->start[GLOWI_X] + left,
                      area->start[GLOWI_Y] + area->size[GLOWI_Y] - height, width, height,
                      glowi_setting_or(on->node, GLOWI_SET_LEVEL, GLOW_LEVEL_MAX));
}

static gauge open_gauge(glow_surface *canvas, const glowi_node *node, glowi_area area, double lowest,
                        double highest)
{
    return (gauge){canvas, node, area, read_bound(node, GLOWI_MINIMUM, lowest),
                   read_bound(node, GLOWI_MAXIMUM, highest)};
}

void glowi_bar_paint(glow_surface *canvas, const glowi_node *node, glowi_area area)
{
    gauge bar = open_gauge(canvas, node, area, NAN, NAN);
    const char *text = glowi_content(node);
    double number;
    if (glowi_scan_list(&text, &number))
        fill(&bar, 0, scale(&bar, number, area.size[GLOWI_X]), area.size[GLOWI_Y]);
}

static void paint_history(glow_surface *canvas, const glowi_node *node, glowi_area area,
                          const glowi_history *history)
{
    int width = area.size[GLOWI_X];
    int count = (int)GLOWI_MIN(history->count, (uint64_t)GLOWI_MIN(width, GLOWI_HISTORY_LENGTH));
    double lowest = INFINITY, highest = -INFINITY;
    for (uint64_t i = history->count - (uint64_t)count; i < history->count; i++) {
        lowest = fmin(lowest, history->ring[i % GLOWI_HISTORY_LENGTH]);
        highest = fmax(highest, history->ring[i % GLOWI_HISTORY_LENGTH]);
    }
    gauge graph = open_gauge(canvas, node, area, lowest, highest);
    for (int age = 1; age <= count; age++) {
        double sample = history->ring[(history->count - (uint64_t)age) % GLOWI_HISTORY_LENGTH];
        fill(&graph, width - age, 1, scale(&graph, sample, area.size[GLOWI_Y]));
    }
}

/* Where there are more bars than pixels, those that share a column draw over each other, so peaks show. */
static void paint_list(const gauge *graph, int count)
{
    int64_t width = graph->area.size[GLOWI_X], gap = glowi_setting_or(graph->node, GLOWI_SET_GAP, 1);
    gap = (width + gap) / count > gap ? gap : 0;
    const char *text = glowi_content(graph->node);
    double number;
    for (int i = 0; glowi_scan_list(&text, &number); i++) {
        int64_t start = i * (width + gap) / count, end = (i + 1) * (width + gap) / count - gap;
        fill(graph, (int)start, (int)GLOWI_MAX(end - start, 1),
             scale(graph, number, graph->area.size[GLOWI_Y]));
    }
}

void glowi_graph_paint(glow_surface *canvas, const glowi_node *node, glowi_area area)
{
    int count = 0;
    double number, lowest = INFINITY, highest = -INFINITY;
    for (const char *text = glowi_content(node); glowi_scan_list(&text, &number); count++) {
        lowest = fmin(lowest, number);
        highest = fmax(highest, number);
    }
    const glowi_value *value = glowi_template_first_value(&node->templates[GLOWI_CONTENT]);
    if (count <= 1 && value && value->text.count) {
        paint_history(canvas, node, area, value->history);
    } else if (count > 0) {
        gauge graph = open_gauge(canvas, node, area, lowest, highest);
        paint_list(&graph, count);
    }
}
