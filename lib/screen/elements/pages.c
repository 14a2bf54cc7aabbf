/* <page>, and the two elements that hold pages and choose which one shows: <pages> and <screen>. */
#include "lib/screen/transition.h"
#include "lib/screen/values/number.h"

#include <math.h>
#include <string.h>

enum { ON = GLOWI_CONTENT };
enum { MILLISECONDS = GLOWI_OWN_SETTING, CONTRAST, SLEEP };
enum { DEFAULT_MILLISECONDS = 5000, A_DAY = 24 * 60 * 60 };

/* Pages may be items of a list, and come and go, so each page keeps its own part and nothing points to it. */
typedef struct page_state {
    bool is_current, is_previous;
} page_state;

typedef struct pages_state {
    glowi_transition transition;
    bool has_chosen;
    bool had_page; /* Something was there before the latest moment of change, if only darkness. */
} pages_state;

int glowi_page_get_contrast(const glowi_node *page)
{
    return glowi_setting_or(&page->look, CONTRAST, -1);
}

bool glowi_page_sleeps(const glowi_node *node)
{
    return node->element->kind->is_page && node->look.settings[SLEEP] > 0;
}

static glowi_node *skip_lists(glowi_node *node)
{
    while (node && glowi_is_list(node->element))
        node = node->next;
    return node;
}

static glowi_node *first_page(const glowi_node *pages)
{
    return skip_lists(pages->first_child);
}

static glowi_node *next_page(const glowi_node *page)
{
    return skip_lists(page->next);
}

static uint64_t page_length(const glowi_node *page)
{
    return (uint64_t)glowi_setting_or(&page->look, MILLISECONDS, DEFAULT_MILLISECONDS);
}

static void expect_change(glowi_node *pages, uint64_t time)
{
    pages->content_due = GLOWI_MIN(pages->content_due, time);
}

/* Of the pages whose `on` value has just changed, the one whose value changed last. */
static glowi_node *find_called_page(glowi_node *pages, uint64_t time)
{
    glowi_node *found = NULL;
    uint64_t latest = 0;
    for (glowi_node *page = first_page(pages); page; page = next_page(page)) {
        if (!page->element->formulas[ON] || !page->is_wanted)
            continue;
        uint64_t called = page->results[ON].change_time;
        if (called > time) {
            expect_change(pages, called);
        } else if (time - called < page_length(page) && (!found || called > latest)) {
            found = page;
            latest = called;
        }
    }
    if (found)
        expect_change(pages, latest + page_length(found));
    return found;
}

/* Whoever writes <page when="night" sleep="true"/> wants a dark night, and not a panel that goes on and off.
 */
static glowi_node *find_lasting_sleep(const glowi_node *pages)
{
    for (glowi_node *page = first_page(pages); page; page = next_page(page)) {
        glowi_formula *const *formulas = page->element->formulas;
        if (page->is_wanted && glowi_page_sleeps(page) && (formulas[GLOWI_WHEN] || formulas[GLOWI_UNLESS]) &&
            !formulas[ON] && page->look.settings[MILLISECONDS] == GLOWI_NOT_SET)
            return page;
    }
    return NULL;
}

static uint64_t turn_length(const glowi_node *page)
{
    const glowi_node *selected = page->list ? glowi_list_get_selected(page->list) : NULL;
    bool takes_turn = !page->element->formulas[ON] && page->is_wanted && (!selected || selected == page);
    return takes_turn ? page_length(page) : 0;
}

static glowi_node *find_page_in_turn(glowi_node *pages, uint64_t time)
{
    uint64_t round = 0;
    for (const glowi_node *page = first_page(pages); page; page = next_page(page))
        round += turn_length(page);
    uint64_t end = round ? time - time % round : 0;
    for (glowi_node *page = first_page(pages); page; page = next_page(page)) {
        end += turn_length(page);
        if (end <= time)
            continue;
        if (turn_length(page) < round)
            expect_change(pages, end);
        return page;
    }
    return NULL;
}

static glowi_node *find_current(const glowi_node *pages)
{
    glowi_node *page = first_page(pages);
    while (page && !((page_state *)page->state)->is_current)
        page = next_page(page);
    return page;
}

/* A page that is chosen and dropped at one moment was never seen, so the one before it still leaves. */
static void turn_to(glow_screen *screen, glowi_node *pages, const glowi_node *chosen)
{
    pages_state *state = pages->state;
    bool is_new_moment = state->has_chosen && state->transition.start != screen->time;
    state->had_page |= is_new_moment;
    bool is_animated = chosen && state->had_page && !glowi_page_sleeps(chosen);
    for (glowi_node *page = first_page(pages); page; page = next_page(page)) {
        page_state *part = page->state;
        if (is_new_moment)
            part->is_previous = part->is_current && !glowi_page_sleeps(page);
        part->is_current = page == chosen;
        is_animated &= !(part->is_current && part->is_previous);
    }
    glowi_transition_start(&state->transition, screen, chosen ? &chosen->look : &pages->look, is_animated);
    state->has_chosen = pages->needs_paint = true;
}

static void update(glow_screen *screen, glowi_node *pages, unsigned changes)
{
    (void)changes;
    if (!pages->element->has_pages)
        return;
    pages_state *state = pages->state;
    glowi_node *chosen = find_called_page(pages, screen->time);
    if (!chosen)
        chosen = find_lasting_sleep(pages);
    if (!chosen)
        chosen = find_page_in_turn(pages, screen->time);
    if (!state->has_chosen || chosen != find_current(pages))
        turn_to(screen, pages, chosen);

    bool is_running = glowi_transition_is_running(&state->transition, screen->time);
    for (glowi_node *page = first_page(pages); page; page = next_page(page)) {
        bool is_leaving = is_running && ((page_state *)page->state)->is_previous;
        bool is_off_turn = page != chosen && !is_leaving;
        screen->needs_arranging |= is_leaving != page->is_leaving || is_off_turn != page->is_off_turn;
        page->is_leaving = is_leaving;
        page->is_off_turn = is_off_turn;
    }
}

static uint64_t prepare(glow_screen *screen, glowi_node *pages, glowi_area area)
{
    glowi_transition *transition = &((pages_state *)pages->state)->transition;
    pages->moves_children = glowi_transition_is_running(transition, screen->time);
    if (pages->moves_children)
        return glowi_transition_prepare(transition, screen->time, area);
    return screen->time < transition->start ? transition->start : GLOWI_NEVER;
}

static void paint_side(const glowi_painter *painter, glowi_node *pages, glowi_area area, const int shift[2],
                       bool is_outgoing)
{
    (void)area;
    glowi_painter shifted = *painter;
    shifted.offset[GLOWI_X] += shift[GLOWI_X];
    shifted.offset[GLOWI_Y] += shift[GLOWI_Y];
    for (glowi_node *page = first_page(pages); page; page = next_page(page))
        if (page->is_shown && page->is_leaving == is_outgoing)
            glowi_paint_node(&shifted, page);
}

static void paint(const glowi_painter *painter, glowi_node *pages, glowi_area area)
{
    if (pages->moves_children)
        glowi_transition_paint(&((pages_state *)pages->state)->transition, painter, pages, area, paint_side);
    else
        glowi_paint_children(painter, pages, area);
}

static glow_status read_seconds(const glowi_reading *in)
{
    double seconds;
    if (!glowi_read_decimal(in->text, &seconds) || seconds < 0.001 || seconds > A_DAY)
        return glowi_refuse_attribute(in, "a number from 0.001 to 86400");
    in->look->settings[MILLISECONDS] = (int)lround(seconds * 1000);
    return GLOW_OK;
}

static glow_status load_version(const glowi_reading *in)
{
    if (strcmp(in->text, "1") == 0)
        return GLOW_OK;
    return glowi_fail(in->error, GLOW_ERROR_FORMAT,
                      "this is a screen file of version '%.20s', and glowtext %s reads only version 1",
                      in->text, glow_version());
}

static const glowi_attribute page_attributes[] = {
    {"gap", GLOWI_SET_GAP, glowi_read_whole, .most = GLOW_MAX_SURFACE_SIDE},
    {"on", ON, .load = glowi_load_condition},
    {"seconds", MILLISECONDS, read_seconds, .keeps_fraction = true},
    {"contrast", CONTRAST, glowi_read_whole, .most = 255},
    {"sleep", SLEEP, .read = glowi_read_flag},
    {0},
};

static const glowi_attribute screen_attributes[] = {
    {"version", .load = load_version},
    {"gap", GLOWI_SET_GAP, glowi_read_whole, .most = GLOW_MAX_SURFACE_SIDE},
    {0},
};

const glowi_kind glowi_page_kind = {
    .name = "page",
    .attributes = page_attributes,
    .takes_text_properties = true,
    .holds = GLOWI_HOLDS_ELEMENTS,
    .is_page = true,
    .state_size = sizeof(page_state),
    .measure = glowi_measure_children,
    .paint = glowi_paint_children,
};

#define CHOOSER \
    .takes_text_properties = true, .state_size = sizeof(pages_state), .update = update, \
    .measure = glowi_measure_children, .prepare = prepare, .paint = paint

const glowi_kind glowi_pages_kind = {"pages", .holds = GLOWI_HOLDS_PAGES, CHOOSER};
const glowi_kind glowi_screen_kind = {"screen", screen_attributes, .required = "version=\"1\"",
                                      .holds = GLOWI_HOLDS_ELEMENTS | GLOWI_HOLDS_PAGES, CHOOSER};
