/* The last step of a draw: finds the boxes that changed, and paints all that lies in them on the canvas. */
#include "lib/screen/screen.h"

#include <stdlib.h>

static bool is_blinked_off(const glow_screen *screen, const glowi_node *node)
{
    int period = node->look.settings[GLOWI_SET_BLINK];
    return period > 0 && screen->time / (uint64_t)period % 2;
}

static void prepare_node(glow_screen *screen, glowi_node *node)
{
    const glowi_kind *kind = node->element->kind;
    node->prepared_at = screen->time;
    node->next_move = kind->prepare ? kind->prepare(screen, node, glowi_inner_area(node)) : GLOWI_NEVER;
    int period = node->look.settings[GLOWI_SET_BLINK];
    if (period > 0)
        node->next_move =
            GLOWI_MIN(node->next_move, screen->time - screen->time % (uint64_t)period + (uint64_t)period);
}

/* Prepares the shown nodes that have changed, and adds their boxes to the damage. Pages that are leaving,
 * or are on one that is, no longer have a say in contrast or sleep. */
static void find_damage(glow_screen *screen, glowi_node *node, bool is_leaving)
{
    bool has_changed =
        node->needs_paint || screen->time >= node->next_move || screen->time < node->prepared_at;
    if (has_changed)
        prepare_node(screen, node);
    node->needs_paint = false;
    screen->next_change = GLOWI_MIN(screen->next_change, node->next_move);
    if (node->element->kind->is_page && !is_leaving) {
        int contrast = glowi_page_get_contrast(node);
        screen->contrast = contrast < 0 ? screen->contrast : contrast;
        screen->is_asleep |= glowi_page_sleeps(node);
    }

    size_t before = screen->damage.count;
    for (glowi_node *child = node->first_child; child; child = child->next)
        if (child->is_shown)
            find_damage(screen, child, is_leaving || child->is_leaving);
    if (!has_changed && !(node->moves_children && screen->damage.count > before))
        return;
    screen->damage.count = before;
    if (!GLOWI_PUSH(screen->damage, node)) /* NOLINT(bugprone-sizeof-expression): an array of pointers */
        glowi_screen_fail_memory(screen);
}

static glowi_rect clip_to(glowi_rect clip, glowi_area area)
{
    return glowi_rect_clip(clip, area.start[GLOWI_X], area.start[GLOWI_Y], area.size[GLOWI_X],
                           area.size[GLOWI_Y]);
}

static bool is_empty(glowi_rect rect)
{
    return rect.left >= rect.right || rect.top >= rect.bottom;
}

glowi_painter glowi_painter_within(const glowi_painter *painter, glowi_area area)
{
    glowi_painter inner = *painter;
    inner.surface->clip = inner.clip = clip_to(painter->clip, area);
    return inner;
}

bool glowi_painter_take_layer(glowi_painter *painter)
{
    const glow_surface *canvas = painter->screen->canvas;
    glow_surface **layer = &painter->screen->layers[painter->layers_in_use++];
    if (!*layer)
        *layer = glow_surface_create(canvas->width, canvas->height, canvas->format, NULL);
    if (!*layer) {
        glowi_screen_fail_memory(painter->screen);
        return false;
    }
    painter->surface = *layer;
    return true;
}

void glowi_fill(const glowi_painter *painter, glowi_area area, int level)
{
    painter->surface->clip = painter->clip;
    glow_surface_fill(painter->surface, area.start[GLOWI_X], area.start[GLOWI_Y], area.size[GLOWI_X],
                      area.size[GLOWI_Y], level);
}

static glowi_area moved(const glowi_painter *painter, glowi_area area)
{
    for (glowi_axis axis = GLOWI_X; axis <= GLOWI_Y; axis++)
        area.start[axis] += painter->offset[axis];
    return area;
}

static void paint_border(const glowi_painter *painter, glowi_area box, int thickness, int level)
{
    for (glowi_axis axis = GLOWI_X; axis <= GLOWI_Y; axis++) {
        glowi_area side = box;
        side.size[axis] = thickness;
        glowi_fill(painter, side, level);
        side.start[axis] += box.size[axis] - thickness;
        glowi_fill(painter, side, level);
    }
}

/* The ground takes the node's level, and what was drawn at that level goes dark. */
static void invert(const glowi_painter *painter, int level)
{
    uint8_t ground = glowi_surface_level(painter->surface, level);
    glowi_rect clip = painter->clip;
    for (int y = clip.top; y < clip.bottom; y++) {
        uint8_t *pixels = glowi_surface_row(painter->surface, y);
        for (int x = clip.left; x < clip.right; x++)
            pixels[x] = (uint8_t)(ground - GLOWI_MIN(pixels[x], ground));
    }
}

/* The painter is confined to the box. */
static void paint_box(const glowi_painter *painter, glowi_node *node, glowi_area box)
{
    const glowi_look *look = &node->look;
    bool is_inverse = look->settings[GLOWI_SET_INVERSE] > 0;
    if (is_inverse || look->settings[GLOWI_SET_BLEND] > GLOWI_BLEND_OVER)
        glowi_fill(painter, box, 0);
    if (glowi_border(node))
        paint_border(painter, box, glowi_border(node), look->level);
    glowi_area area = moved(painter, glowi_inner_area(node));
    glowi_painter inner = glowi_painter_within(painter, area);
    if (!is_empty(inner.clip))
        node->element->kind->paint(&inner, node, area);
    if (is_inverse)
        invert(painter, look->level);
}

/* The node is painted by itself, and is then dark where what lies under it is lit. */
static void paint_xor(const glowi_painter *painter, glowi_node *node, glowi_area box)
{
    glowi_painter layer = *painter;
    if (!glowi_painter_take_layer(&layer))
        return;
    paint_box(&layer, node, box);
    for (int y = painter->clip.top; y < painter->clip.bottom; y++) {
        uint8_t *under = glowi_surface_row(painter->surface, y), *over = glowi_surface_row(layer.surface, y);
        for (int x = painter->clip.left; x < painter->clip.right; x++)
            under[x] = (uint8_t)abs(under[x] - over[x]);
    }
}

void glowi_paint_node(const glowi_painter *painter, glowi_node *node)
{
    glowi_area box = moved(painter, node->box);
    glowi_painter within = *painter;
    within.clip = clip_to(painter->clip, box);
    if (is_empty(within.clip) || is_blinked_off(painter->screen, node))
        return;
    if (node->look.settings[GLOWI_SET_BLEND] == GLOWI_BLEND_XOR)
        paint_xor(&within, node, box);
    else
        paint_box(&within, node, box);
}

void glowi_paint_children(const glowi_painter *painter, glowi_node *node, glowi_area area)
{
    (void)area;
    for (glowi_node *child = node->first_child; child; child = child->next)
        if (child->is_shown)
            glowi_paint_node(painter, child);
}

/* The node itself, or the outermost one around it that has a hand in the pixels of its box. */
static glowi_node *find_painting_start(glowi_node *node)
{
    glowi_node *start = node;
    for (glowi_node *outer = node->parent; outer; outer = outer->parent) {
        const int *settings = outer->look.settings;
        if (outer->element->kind->flow == GLOWI_OVER_EACH_OTHER || outer->moves_children ||
            settings[GLOWI_SET_INVERSE] > 0 || settings[GLOWI_SET_BLINK] > 0)
            start = outer;
    }
    return start;
}

static void paint_area(glow_screen *screen, glowi_area area, glowi_node *start)
{
    glow_surface *canvas = screen->canvas;
    glowi_painter painter = {screen, canvas,
                             .clip = clip_to((glowi_rect){0, 0, canvas->width, canvas->height}, area)};
    glowi_fill(&painter, area, 0);
    if (start->is_shown && !screen->is_asleep)
        glowi_paint_node(&painter, start);
}

void glowi_screen_paint(glow_screen *screen)
{
    bool was_asleep = screen->is_asleep;
    uint64_t next_due = screen->next_change;
    screen->is_asleep = false;
    screen->contrast = -1;
    screen->damage.count = 0;
    if (screen->document->root->is_shown)
        find_damage(screen, screen->document->root, false);
    /* What moves in the dark is no reason to wake. */
    if (screen->is_asleep)
        screen->next_change = next_due;
    if (screen->failure.status)
        return;
    if (screen->needs_full_paint || screen->is_asleep != was_asleep)
        paint_area(screen, (glowi_area){.size = {screen->canvas->width, screen->canvas->height}},
                   screen->document->root);
    else
        for (size_t i = 0; i < screen->damage.count; i++)
            paint_area(screen, screen->damage.items[i]->box, find_painting_start(screen->damage.items[i]));
    screen->needs_full_paint = false;
}
