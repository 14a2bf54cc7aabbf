/* Lists: which items an element with `each` shows. Only those in a window get nodes, so a long list costs
 * little more than a short one. boxes.c then leaves out the ones that do not fit. */
#include "lib/screen/screen.h"

#include <stdlib.h>
#include <string.h>

enum { FROM = GLOWI_OWN_SETTING, LIMIT, SELECTED };
enum { DEFAULT_LIMIT = 64 };
/* Items beyond these share their results, and so are evaluated at each draw that tests them. */
enum { MOST_KEPT_TESTS = 1024 };

/* The `when` and `unless` of one item. */
typedef struct item_test {
    glowi_result results[2];
} item_test;

typedef struct list_state {
    GLOWI_ARRAY(item_test) tests; /* By item, as far as any was tested. */
    glowi_node *selected;
    bool has_more; /* The window is full, and the list goes on outside it. */
} list_state;

typedef struct window {
    size_t items[GLOW_MAX_SCREEN_REPEATS];
    size_t count;
    bool has_more;
} window;

size_t glowi_list_get_capacity(const glowi_element *list)
{
    for (size_t i = 0; i < list->given.count; i++) {
        const glowi_given *given = &list->given.items[i];
        if (given->rule->slot != LIMIT)
            continue;
        glowi_look look = {.settings[LIMIT] = GLOW_MAX_SCREEN_REPEATS};
        if (given->text)
            given->rule->read(&(glowi_reading){given->rule, given->text, .look = &look});
        return (size_t)look.settings[LIMIT];
    }
    return DEFAULT_LIMIT;
}

glowi_node *glowi_list_get_selected(const glowi_node *list)
{
    return ((const list_state *)list->state)->selected;
}

void glowi_list_report_rest(const glowi_node *list)
{
    if (!((const list_state *)list->state)->has_more || list->look.settings[LIMIT] != GLOWI_NOT_SET ||
        list->element->was_reported)
        return;
    list->element->was_reported = true;
    glowi_warn(list->element, "only %d items of the list are shown: set limit, which can be up to %d",
               DEFAULT_LIMIT, GLOW_MAX_SCREEN_REPEATS);
}

/* An object in place of a list would otherwise show nothing, with no hint of why. */
static void report_object(const glowi_node *list)
{
    const char *member = glowi_find_member(list->element->first_child->repeat, list->scope);
    if (!member || list->element->was_reported)
        return;
    list->element->was_reported = true;
    glowi_warn(list->element,
               "each needs a list, but its value is an object, with members such as '%s': send an array",
               member);
}

static bool passes(glow_screen *screen, glowi_node *list, size_t index)
{
    const glowi_element *repeated = list->element->first_child;
    if (!repeated->formulas[GLOWI_WHEN] && !repeated->formulas[GLOWI_UNLESS])
        return true;
    list_state *state = list->state;
    while (state->tests.count <= index % MOST_KEPT_TESTS) {
        if (!GLOWI_PUSH(state->tests, (item_test){0})) {
            glowi_screen_fail_memory(screen);
            return false;
        }
    }
    glowi_scope scope = {repeated->repeat, index, list->scope};
    return glowi_conditions_hold(screen, repeated, &scope,
                                 state->tests.items[index % MOST_KEPT_TESTS].results, &list->content_due);
}

/* The first `limit` items from `from` that pass their conditions; or, if the selected one is beyond those, as
 * many that end with it. Returns the position in the window of the last item up to the selected one. */
static size_t choose_items(glow_screen *screen, glowi_node *list, window *chosen)
{
    const glowi_element *repeated = list->element->first_child;
    size_t count = glowi_count_items(repeated->repeat, list->scope);
    int selected = glowi_setting_or(&list->look, SELECTED, -1);
    size_t from = (size_t)glowi_setting_or(&list->look, FROM, 0), next = from;
    size_t limit = (size_t)glowi_setting_or(&list->look, LIMIT, DEFAULT_LIMIT);
    chosen->count = 0;
    if (!count)
        report_object(list);
    if (selected >= 0 && count > 0) {
        next = GLOWI_MIN((size_t)selected, count - 1) + 1;
        from = GLOWI_MIN(from, next - 1);
        for (size_t index = next; index-- > from && chosen->count < limit;)
            if (passes(screen, list, index))
                chosen->items[limit - ++chosen->count] = index;
        memmove(chosen->items, chosen->items + limit - chosen->count, chosen->count * sizeof(size_t));
    }
    size_t selected_position = chosen->count - 1;
    for (; next < count && chosen->count < limit; next++)
        if (passes(screen, list, next))
            chosen->items[chosen->count++] = next;
    chosen->has_more = chosen->count == DEFAULT_LIMIT && next < count;
    return selected_position;
}

/* A node keeps its position in the window, and shows whichever item is there now. */
static void update_list(glow_screen *screen, glowi_node *list, unsigned changes)
{
    (void)changes;
    /* The store cannot tell how long the list was before the newest values came. */
    if (screen->is_replaying && glowi_store_has_news(screen->document->store))
        return;
    window chosen;
    size_t selected_position = choose_items(screen, list, &chosen);
    glowi_node **link = &list->next, *selected = NULL;
    for (size_t i = 0; i < chosen.count; i++, link = &(*link)->next) {
        if (!*link || (*link)->list != list) {
            glowi_node *item = glowi_node_create(list->element->first_child, list->parent, list);
            if (!item) {
                glowi_screen_fail_memory(screen);
                break;
            }
            item->next = *link;
            *link = item;
        }
        (*link)->item.index = chosen.items[i];
        selected = i == selected_position ? *link : selected;
    }
    while (*link && (*link)->list == list) {
        glowi_node *item = *link;
        *link = item->next;
        glowi_node_destroy(item);
        screen->needs_arranging = list->parent->needs_paint = true;
    }
    list_state *state = list->state;
    screen->needs_arranging |= selected != state->selected || chosen.has_more != state->has_more;
    state->has_more = chosen.has_more;
    state->selected = selected;
}

static void release_list(glowi_node *list)
{
    list_state *state = list->state;
    for (size_t i = 0; i < state->tests.count; i++)
        for (size_t j = 0; j < GLOWI_COUNT(state->tests.items[i].results); j++)
            free(state->tests.items[i].results[j].text.items);
    free(state->tests.items);
}

/* document.c has read these already, since the element's other attributes depend on them. */
static glow_status load_name(const glowi_reading *in)
{
    (void)in;
    return GLOW_OK;
}

static glow_status read_limit(const glowi_reading *in)
{
    glow_status status = glowi_read_whole(in);
    if (status && strspn(in->text, "0123456789") == strlen(in->text) && *in->text)
        return glowi_fail(in->error, GLOW_ERROR_LIMIT,
                          "limit cannot be '%.60s': a list shows at most %d items at once", in->text,
                          GLOW_MAX_SCREEN_REPEATS);
    return status;
}

static const glowi_attribute attributes[] = {
    {"each", .load = load_name},
    {"as", .load = load_name},
    {"index", .load = load_name},
    {"from", FROM, glowi_read_whole, .most = INT32_MAX},
    {"limit", LIMIT, read_limit, .most = GLOW_MAX_SCREEN_REPEATS},
    {"selected", SELECTED, glowi_read_whole, .least = -1, .most = INT32_MAX},
    {0},
};

const glowi_kind glowi_list_kind = {
    .name = "list",
    .attributes = attributes,
    .state_size = sizeof(list_state),
    .update = update_list,
    .release = release_list,
};
