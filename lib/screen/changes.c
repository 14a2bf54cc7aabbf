/* The first step of a draw: takes in the values and the time, and marks what they change.
 *
 * Hidden nodes are kept up too, so that a marquee or a transition starts when its text changes, and not when
 * it comes into view. */
#include "lib/screen/screen.h"
#include "lib/screen/transition.h"

#include <time.h>

/* Bounds the time that a draw spends on skipped moments, to about a tenth of a second. An ordinary screen
 * with a clock can go through some hours of them. */
enum { MOST_REPLAYED_NODES = 500000, MOST_MOMENTS_OF_A_TRANSITION = 64 };

unsigned glowi_screen_evaluate(glow_screen *screen, glowi_formula *formula, const glowi_scope *scope,
                               glowi_result *result, uint64_t *due)
{
    if (screen->is_replaying && glowi_formula_has_news(formula, scope))
        return 0;
    unsigned changes = glowi_evaluate(formula, scope, result);
    if (changes & GLOWI_NO_MEMORY)
        glowi_screen_fail_memory(screen);
    *due = GLOWI_MIN(*due, result->next_change);
    return changes;
}

bool glowi_conditions_hold(glow_screen *screen, const glowi_element *element, const glowi_scope *scope,
                           glowi_result results[2], uint64_t *due)
{
    for (int i = GLOWI_WHEN; i <= GLOWI_UNLESS; i++) {
        if (!element->formulas[i])
            continue;
        glowi_screen_evaluate(screen, element->formulas[i], scope, &results[i], due);
        if ((results[i].text.count > 0) != (i == GLOWI_WHEN))
            return false;
    }
    return true;
}

static bool suits_canvas(const glow_screen *screen, const glowi_look *look)
{
    int width = screen->updated_size[GLOWI_X], height = screen->updated_size[GLOWI_Y];
    return width > glowi_setting_or(look, GLOWI_SET_WHEN_WIDER, 0) &&
           width <= glowi_setting_or(look, GLOWI_SET_UNLESS_WIDER, INT_MAX) &&
           height > glowi_setting_or(look, GLOWI_SET_WHEN_TALLER, 0) &&
           height <= glowi_setting_or(look, GLOWI_SET_UNLESS_TALLER, INT_MAX);
}

static void want_or_hide(glow_screen *screen, glowi_node *node)
{
    /* A list has tested its items already. */
    bool is_wanted = (node->list || glowi_conditions_hold(screen, node->element, node->scope, node->results,
                                                          &node->switch_due)) &&
                     suits_canvas(screen, &node->look);
    screen->needs_arranging |= is_wanted != node->is_wanted;
    node->is_wanted = is_wanted;
}

/* Whether a change inside the node could show. The size of a <pages> follows all of its pages. */
static bool content_matters(const glowi_node *node)
{
    if (glowi_is_list(node->element))
        return true;
    return node->is_leaving || (node->is_wanted && !(node->is_off_turn && glowi_is_top_page(node)));
}

static uint64_t due_time(const glowi_node *node)
{
    return content_matters(node) ? GLOWI_MIN(node->switch_due, node->content_due) : node->switch_due;
}

static void update_node(glow_screen *screen, glowi_node *node, bool has_new_inheritance)
{
    const glowi_element *element = node->element;
    screen->nodes_updated++;
    node->switch_due = node->content_due = GLOWI_NEVER;
    bool passes_on = glowi_update_look(screen, node, has_new_inheritance);
    if (!glowi_is_list(element))
        want_or_hide(screen, node);
    unsigned changes = 0;
    for (int i = GLOWI_CONTENT; i < GLOWI_FORMULAS; i++)
        if (element->formulas[i])
            changes |= glowi_screen_evaluate(screen, element->formulas[i], node->scope, &node->results[i],
                                             element->kind->is_page ? &node->switch_due : &node->content_due);
    if (node->look.settings[GLOWI_SET_TRANSITION] > 0)
        screen->longest_transition =
            GLOWI_MAX(screen->longest_transition, glowi_transition_length(&node->look));

    /* A list adds and removes the nodes that follow it, so `next` is read only afterwards. */
    for (glowi_node *child = node->first_child; child; child = child->next)
        update_node(screen, child, passes_on);
    if (element->kind->update)
        element->kind->update(screen, node, changes);
    screen->next_event = GLOWI_MIN(screen->next_event, GLOWI_MIN(node->switch_due, node->content_due));
    if (glowi_page_sleeps(node))
        return;
    for (const glowi_node *child = node->first_child; child; child = child->next)
        node->content_due = GLOWI_MIN(node->content_due, due_time(child));
}

static void update_tree(glow_screen *screen)
{
    screen->next_event = GLOWI_NEVER;
    screen->longest_transition = 0;
    update_node(screen, screen->document->root, false);
    screen->updated_time = screen->time;
}

/* Updates the tree for an earlier moment than the draw's, with the values of the last draw. */
static void replay(glow_screen *screen, uint64_t moment, int64_t least_clock)
{
    const uint64_t time = screen->time;
    int64_t clock = screen->clock - (int64_t)(time - moment);
    glowi_store_set_clock(screen->document->store, moment, GLOWI_MAX(clock, least_clock));
    screen->time = moment;
    screen->is_replaying = true;
    update_tree(screen);
    screen->is_replaying = screen->is_jumping = false;
    screen->time = time;
    screen->next_event = GLOWI_MAX(screen->next_event, moment + 1);
}

/* A transition starts when its text or page changes, and a marquee when its list moves on, whether or not
 * anyone drew at that moment. So this goes through the moments that were skipped. If they are too many, or
 * the time has gone back, it jumps to the earliest at which a transition that is still running can have
 * begun. */
static void replay_skipped_moments(glow_screen *screen)
{
    bool has_gone_back = screen->time < screen->updated_time;
    /* A caller may move the time and leave the clock standing. */
    int64_t least_clock = has_gone_back ? 0 : GLOWI_MIN(screen->clock, screen->updated_clock);
    screen->nodes_updated = 0;
    while (!has_gone_back && screen->next_event < screen->time && screen->nodes_updated < MOST_REPLAYED_NODES)
        replay(screen, screen->next_event, least_clock);

    uint64_t earliest = screen->time - GLOWI_MIN(screen->time, screen->longest_transition);
    screen->is_jumping = has_gone_back || screen->next_event < earliest;
    if (screen->is_jumping)
        screen->next_event = earliest;
    for (int count = 0; count < MOST_MOMENTS_OF_A_TRANSITION && screen->next_event < screen->time; count++)
        replay(screen, screen->next_event, least_clock);
}

static int64_t read_system_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return GLOWI_MAX((int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000, 0);
}

void glowi_screen_update(glow_screen *screen)
{
    glowi_document *document = screen->document;
    if (!screen->has_own_clock)
        screen->clock = read_system_clock();
    if (document->was_drawn && (screen->longest_transition || document->root->element->holds_list))
        replay_skipped_moments(screen);
    screen->updated_size[GLOWI_X] = screen->canvas->width;
    screen->updated_size[GLOWI_Y] = screen->canvas->height;
    glowi_store_begin_draw(document->store, screen->time, screen->clock);
    update_tree(screen);
    screen->updated_clock = screen->clock;
    screen->is_jumping = false;
    screen->next_change = due_time(document->root);
    document->was_drawn = true;
}
