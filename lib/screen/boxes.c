/* Gives each node its box. Widths are settled before heights, since wrapped text needs its width. */
#include "lib/screen/screen.h"

#include <assert.h>
#include <string.h>

/* The other pages of a <pages> count towards its size, so that nothing moves when they turn. */
static bool takes_room(const glowi_node *node)
{
    return node->is_leaving ||
           (node->is_wanted && !node->is_cut && !(node->is_off_turn && glowi_is_top_page(node)));
}

static glowi_node *skip_roomless(glowi_node *node)
{
    while (node && !takes_room(node))
        node = node->next;
    return node;
}

static glowi_node *first_in(const glowi_node *parent)
{
    return skip_roomless(parent->first_child);
}

static glowi_node *next_after(const glowi_node *child)
{
    return skip_roomless(child->next);
}

static glowi_flow flow_of(const glowi_node *node)
{
    return node->element->has_pages ? GLOWI_OVER_EACH_OTHER : node->element->kind->flow;
}

/* Whether the node's children follow one another on this axis. */
static bool flows_along(const glowi_node *node, glowi_axis axis)
{
    return flow_of(node) == (axis == GLOWI_X ? GLOWI_ACROSS : GLOWI_DOWN);
}

static glowi_axis other(glowi_axis axis)
{
    return axis == GLOWI_X ? GLOWI_Y : GLOWI_X;
}

static int gap_of(const glowi_node *node)
{
    return glowi_setting_or(&node->look, GLOWI_SET_GAP, 0);
}

int glowi_border(const glowi_node *node)
{
    return glowi_setting_or(&node->look, GLOWI_SET_BORDER, node->element->kind->border);
}

/* What the border and the padding take, on both sides. */
static int frame(const glowi_node *node, glowi_axis axis)
{
    return 2 * glowi_border(node) + node->look.padding[axis][0] + node->look.padding[axis][1];
}

glowi_area glowi_inner_area(const glowi_node *node)
{
    glowi_area area = node->box;
    for (glowi_axis axis = GLOWI_X; axis <= GLOWI_Y; axis++) {
        area.start[axis] += GLOWI_MIN(glowi_border(node) + node->look.padding[axis][0], area.size[axis]);
        area.size[axis] = GLOWI_MAX(area.size[axis] - frame(node, axis), 0);
    }
    return area;
}

int glowi_aligned_offset(const glowi_node *node, glowi_axis axis, int spare)
{
    int align = node->look.aligns[axis];
    if (align == GLOW_ALIGN_CENTER)
        return spare / 2;
    if (align == GLOW_ALIGN_LEFT || align == GLOW_ALIGN_RIGHT)
        return align == GLOW_ALIGN_RIGHT ? spare : 0;
    return (align == GLOW_ALIGN_END) != (axis == GLOWI_X && node->look.is_rtl) ? spare : 0;
}

static bool fits_by_default(const glowi_node *node, glowi_axis axis)
{
    const glowi_kind *kind = node->element->kind;
    if (!node->parent)
        return false;
    if (kind->is_line)
        return (axis == GLOWI_X) == flows_along(node->parent, GLOWI_X);
    return axis == GLOWI_Y && flows_along(node->parent, GLOWI_Y) &&
           !(kind->fills_height && kind->fills_height(node));
}

static glowi_extent extent_of(const glowi_node *node, glowi_axis axis)
{
    if (node->look.extents[axis].unit != GLOWI_UNSTATED)
        return node->look.extents[axis];
    return (glowi_extent){fits_by_default(node, axis) ? GLOWI_FIT : GLOWI_FILL, 0};
}

/* The size that fits a node's content. `across` is its size on the other axis. */
static int fit(glow_screen *screen, glowi_node *node, glowi_axis axis, int across)
{
    across = GLOWI_MAX(across - frame(node, other(axis)), 0);
    int inner = node->element->kind->measure(screen, node, axis, across);
    return GLOWI_MIN(inner + frame(node, axis), GLOW_MAX_SURFACE_SIDE);
}

/* The size that a node asks for, which may be more than `room`. */
static int ask(glow_screen *screen, glowi_node *node, glowi_axis axis, int room, int across)
{
    glowi_extent extent = extent_of(node, axis);
    if (extent.unit == GLOWI_PERCENT)
        return (int)(extent.amount * room / 100);
    return extent.unit == GLOWI_PIXELS ? (int)extent.amount
           : extent.unit == GLOWI_FIT  ? fit(screen, node, axis, across)
                                       : room;
}

static int resolve(glow_screen *screen, glowi_node *node, glowi_axis axis, int room, int across)
{
    int size = ask(screen, node, axis, room, across);
    return GLOWI_MIN(size, room);
}

/* Heights are not settled when a width is wanted, so this is the most that the node can get. */
static int tallest(glow_screen *screen, glowi_node *node, int room)
{
    return extent_of(node, GLOWI_Y).unit == GLOWI_FIT ? room : resolve(screen, node, GLOWI_Y, room, 0);
}

static int size_across(glow_screen *screen, glowi_node *node, glowi_axis axis, const int room[2])
{
    return axis == GLOWI_X ? tallest(screen, node, room[GLOWI_Y]) : node->planned[GLOWI_X];
}

static int plan(glow_screen *screen, glowi_node *node, glowi_axis axis, const int room[2])
{
    return resolve(screen, node, axis, room[axis], size_across(screen, node, axis, room));
}

/* Who is served first when room is short. Wrapped text and lists give way, so that they push nothing off. */
enum { STATED, FITTED, GIVING_WAY, FILLING };

static int rank(const glowi_node *node, glowi_axis axis)
{
    glowi_extent extent = extent_of(node, axis);
    if (extent.unit != GLOWI_FIT)
        return extent.unit == GLOWI_FILL ? FILLING : STATED;
    const glowi_element *element = node->element;
    bool gives_way = element->holds_list || (element->kind->gives_way && element->kind->gives_way(node));
    return gives_way ? GIVING_WAY : FITTED;
}

/* The room along a row or column, while the items of its lists are let in one by one. */
typedef struct budget {
    glow_screen *screen;
    glowi_axis axis;
    const int *room;
    int gap;
    int left;        /* With a gap after each child. */
    int sharers;     /* The children that fill, */
    int least_share; /* and what the neediest item among them must get. */
} budget;

/* Takes room for a child. An item is refused if it would not be whole, or would leave another one short. */
static bool admit(budget *in, glowi_node *child)
{
    budget after = *in;
    int room = in->room[in->axis], across = size_across(in->screen, child, in->axis, in->room);
    after.left -= in->gap;
    if (rank(child, in->axis) != FILLING) {
        after.left -= ask(in->screen, child, in->axis, room, across);
    } else {
        after.sharers++;
        /* Text can end in an ellipsis, so items that are told to share a row do so however many they are. */
        bool is_told = in->axis == GLOWI_X && child->look.extents[GLOWI_X].unit == GLOWI_FILL;
        int need = !child->list ? 0 : is_told ? 1 : fit(in->screen, child, in->axis, across);
        after.least_share = GLOWI_MAX(in->least_share, in->axis == GLOWI_X ? GLOWI_MIN(need, room) : need);
    }
    if (child->list && after.left < after.sharers * after.least_share)
        return false;
    child->is_cut = false;
    *in = after;
    return true;
}

/* Lets items in from the selected one back to the first, and then on from it, for as long as they fit. */
static void admit_items(budget *in, const glowi_node *list)
{
    glowi_node *before[GLOW_MAX_SCREEN_REPEATS], *item = list->next;
    glowi_node *selected = glowi_list_get_selected(list);
    size_t count = 0;
    for (; selected && item != selected->next; item = item->next)
        before[count++] = item;
    while (count > 0 && (!before[count - 1]->is_wanted || admit(in, before[count - 1])))
        count--;
    if (selected && selected->is_wanted && selected->is_cut)
        return;
    while (item && item->list == list && (!item->is_wanted || admit(in, item)))
        item = item->next;
    if (count == 0 && !(item && item->list == list))
        glowi_list_report_rest(list);
}

static void set_items_cut(const glowi_node *node, bool is_cut)
{
    for (glowi_node *child = node->first_child; node->element->has_list && child; child = child->next)
        child->is_cut = is_cut && child->list;
}

/* Items get the room that their other siblings leave. */
static void cut_items(glow_screen *screen, const glowi_node *node, glowi_axis axis, const int room[2])
{
    budget in = {screen, axis, room, gap_of(node), .left = room[axis] + gap_of(node)};
    set_items_cut(node, true);
    for (glowi_node *child = first_in(node); child; child = next_after(child))
        admit(&in, child);
    for (const glowi_node *child = node->first_child; child; child = child->next)
        if (glowi_is_list(child->element))
            admit_items(&in, child);
}

/* Plans the sizes of children that follow one another, and returns the room that is left over. */
static int share_out(glow_screen *screen, const glowi_node *node, glowi_axis axis, const int room[2])
{
    if (node->element->has_list)
        cut_items(screen, node, axis, room);
    int count = 0, sharers = 0;
    for (glowi_node *child = first_in(node); child; child = next_after(child)) {
        child->rank = rank(child, axis);
        sharers += child->rank == FILLING;
        count++;
    }
    int left = GLOWI_MAX(room[axis] - GLOWI_MAX(count - 1, 0) * gap_of(node), 0);
    for (int turn = STATED; turn <= FILLING; turn++) {
        for (glowi_node *child = first_in(node); child; child = next_after(child)) {
            if (child->rank != turn)
                continue;
            int size;
            if (turn == FILLING) {
                assert(sharers > 0);
                size = (left + sharers - 1) / sharers;
                sharers--;
            } else {
                size = plan(screen, child, axis, room);
            }
            child->planned[axis] = GLOWI_MIN(size, left);
            left -= child->planned[axis];
        }
    }
    return left;
}

/* Plans the children's sizes on one axis. Returns the room that is left over, if they flow along it. */
static int plan_children(glow_screen *screen, const glowi_node *node, glowi_axis axis, const int room[2])
{
    if (flows_along(node, axis))
        return share_out(screen, node, axis, room);
    for (glowi_node *child = first_in(node); child; child = next_after(child))
        child->planned[axis] = plan(screen, child, axis, room);
    return 0;
}

/* A child that fills, or takes a percentage, has nothing to go by here, and counts as fitting. */
int glowi_measure_children(glow_screen *screen, glowi_node *node, glowi_axis axis, int across)
{
    set_items_cut(node, false);
    if (axis == GLOWI_Y)
        plan_children(screen, node, GLOWI_X, (int[]){across, screen->canvas->height});
    bool adds_up = flows_along(node, axis);
    int total = 0, gap = 0, most = axis == GLOWI_X ? screen->canvas->width : screen->canvas->height;
    /* Once the canvas is full, the rest of a long list need not be measured. */
    for (glowi_node *child = first_in(node); child && total <= most; child = next_after(child)) {
        glowi_extent extent = child->look.extents[axis];
        int size = extent.unit == GLOWI_PIXELS
                       ? (int)extent.amount
                       : fit(screen, child, axis, size_across(screen, child, axis, (int[]){0, across}));
        total = adds_up ? total + gap + size : GLOWI_MAX(total, size);
        gap = gap_of(node);
    }
    return total;
}

static void place(glow_screen *screen, glowi_node *node, glowi_area box);

static void place_children(glow_screen *screen, glowi_node *node)
{
    glowi_area inner = glowi_inner_area(node);
    set_items_cut(node, false);
    int spare[2], next[2];
    for (glowi_axis axis = GLOWI_X; axis <= GLOWI_Y; axis++) {
        spare[axis] = plan_children(screen, node, axis, inner.size);
        next[axis] = glowi_aligned_offset(node, axis, spare[axis]);
    }
    /* Under rtl a row is still built from the left, and each box is then mirrored. */
    bool is_mirrored = flows_along(node, GLOWI_X) && node->look.is_rtl;
    if (is_mirrored)
        next[GLOWI_X] = spare[GLOWI_X] - next[GLOWI_X];

    for (glowi_node *child = node->first_child; child; child = child->next) {
        if (glowi_is_list(child->element) && flow_of(node) == GLOWI_OVER_EACH_OTHER &&
            !glowi_list_get_selected(child))
            glowi_list_report_rest(child);
        bool is_shown = takes_room(child) && !child->is_off_turn;
        node->needs_paint |= is_shown != child->is_shown;
        child->is_shown = is_shown;
        if (!is_shown)
            continue;
        glowi_area area = {{inner.start[0], inner.start[1]}, {child->planned[0], child->planned[1]}};
        for (glowi_axis axis = GLOWI_X; axis <= GLOWI_Y; axis++) {
            int beside = inner.size[axis] - area.size[axis];
            int offset = flows_along(node, axis) ? GLOWI_MIN(next[axis], beside)
                                                 : glowi_aligned_offset(node, axis, beside);
            area.start[axis] += is_mirrored && axis == GLOWI_X ? beside - offset : offset;
            next[axis] = offset + area.size[axis] + gap_of(node);
        }
        place(screen, child, area);
    }
}

static void place(glow_screen *screen, glowi_node *node, glowi_area box)
{
    /* The parent's box covers both where the node was and where it is. */
    if (memcmp(&box, &node->box, sizeof box) != 0)
        node->needs_paint = *(node->parent ? &node->parent->needs_paint : &screen->needs_full_paint) = true;
    node->box = box;
    if (node->first_child)
        place_children(screen, node);
}

void glowi_screen_arrange(glow_screen *screen)
{
    glowi_node *root = screen->document->root;
    screen->arrangement++;
    screen->needs_arranging = false;
    screen->needs_full_paint |= root->is_shown != root->is_wanted;
    root->is_shown = root->is_wanted;
    if (!root->is_shown)
        return;
    const int room[] = {screen->canvas->width, screen->canvas->height};
    for (glowi_axis axis = GLOWI_X; axis <= GLOWI_Y; axis++)
        root->planned[axis] = plan(screen, root, axis, room);
    place(screen, root, (glowi_area){.size = {root->planned[GLOWI_X], root->planned[GLOWI_Y]}});
}
