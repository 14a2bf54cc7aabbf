/* <image>: its file is decoded when the name, the file or the canvas changes, and not for each box or frame.
 */
#include "lib/screen/screen.h"
#include "lib/surface/picture.h"

typedef struct image_state {
    glow_picture *picture; /* NULL if there is none to show. */
    bool is_loaded;        /* Or has failed to load. */
    int fitted[2];         /* Its size when only the canvas limits it. */
    uint64_t stamp;        /* Changes with the file. */
    uint64_t start;        /* Of an animation. */
    bool was_reported;
} image_state;

/* A path that a value starts is the program's own, and one that the file starts lies beside the file. NULL if
 * there is none. */
static const char *source_of(glow_screen *screen, const glowi_node *node)
{
    const char *source = glowi_result_text(node, GLOWI_CONTENT);
    if (!*source)
        return NULL;
    if (node->results[GLOWI_CONTENT].starts_with_value || glowi_picture_is_url(source))
        return source;
    const char *path = glowi_screen_resolve(screen, source);
    if (!path)
        glowi_screen_fail_memory(screen);
    return path;
}

static void forget(glowi_node *node)
{
    image_state *state = node->state;
    glow_picture_destroy(state->picture);
    state->picture = NULL;
    state->is_loaded = false;
}

/* A name that is set again may stand for a file that was replaced. */
static void update(glow_screen *screen, glowi_node *node, unsigned changes)
{
    image_state *state = node->state;
    if (!changes)
        return;
    const char *source = source_of(screen, node);
    uint64_t stamp = source ? glowi_picture_get_stamp(source) : 0;
    if (changes & GLOWI_TEXT_CHANGED)
        state->was_reported = false;
    else if (stamp == state->stamp)
        return;
    state->stamp = stamp;
    state->start = screen->time;
    forget(node);
    glowi_node_touch(screen, node);
}

static void load(glow_screen *screen, glowi_node *node)
{
    image_state *state = node->state;
    if (state->is_loaded)
        return;
    state->is_loaded = true;
    const char *source = source_of(screen, node);
    glow_error error;
    if (source)
        state->picture =
            glowi_picture_load_scalable(source, screen->canvas->width, screen->canvas->height, &error);
    bool has_failed = source && !state->picture;
    if (has_failed && !state->was_reported)
        glowi_warn(node->element, "%s", error.message);
    state->was_reported = has_failed;
    state->fitted[GLOWI_X] = state->picture ? glow_picture_get_width(state->picture) : 0;
    state->fitted[GLOWI_Y] = state->picture ? glow_picture_get_height(state->picture) : 0;
}

static int measure(glow_screen *screen, glowi_node *node, glowi_axis axis, int across)
{
    const image_state *state = node->state;
    node->measured_in = screen->arrangement;
    load(screen, node);
    int size = state->fitted[axis], size_across = state->fitted[axis == GLOWI_X ? GLOWI_Y : GLOWI_X];
    return size_across <= GLOWI_MAX(across, 0) ? size : (size * across + size_across - 1) / size_across;
}

static uint64_t prepare(glow_screen *screen, glowi_node *node, glowi_area area)
{
    image_state *state = node->state;
    if (!area.size[GLOWI_X] || !area.size[GLOWI_Y])
        return GLOWI_NEVER;
    load(screen, node);
    if (!state->picture)
        return GLOWI_NEVER;
    state->start = GLOWI_MIN(state->start, screen->time);
    glowi_picture_fit(state->picture, area.size[GLOWI_X], area.size[GLOWI_Y]);
    glow_picture_set_level(state->picture, node->look.level);
    glow_picture_set_time(state->picture, screen->time - state->start);
    uint64_t next = glow_picture_get_next_change(state->picture);
    return next == GLOWI_NEVER ? next : state->start + next;
}

static void paint(const glowi_painter *painter, glowi_node *node, glowi_area area)
{
    const glow_picture *picture = ((image_state *)node->state)->picture;
    if (!picture)
        return;
    int x = glowi_aligned_offset(node, GLOWI_X, area.size[GLOWI_X] - glow_picture_get_width(picture));
    int y = glowi_aligned_offset(node, GLOWI_Y, area.size[GLOWI_Y] - glow_picture_get_height(picture));
    glow_picture_draw(picture, painter->surface, area.start[GLOWI_X] + x, area.start[GLOWI_Y] + y);
}

static glow_status load_source(const glowi_reading *in)
{
    glow_status status = glowi_load_template(in);
    if (!status)
        glowi_formula_watch_sets(in->element->formulas[GLOWI_CONTENT]);
    return status;
}

static const glowi_attribute attributes[] = {{"src", GLOWI_CONTENT, .load = load_source}, {0}};

const glowi_kind glowi_image_kind = {
    .name = "image",
    .attributes = attributes,
    .required = "src=\"FILE\"",
    .borrowed = (const char *const[]){"align", "valign", NULL},
    .state_size = sizeof(image_state),
    .update = update,
    .forget = forget,
    .measure = measure,
    .prepare = prepare,
    .paint = paint,
    .release = forget,
};
