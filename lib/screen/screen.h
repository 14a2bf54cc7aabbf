/* A screen's insides, and the steps of a draw:
 *
 *   changes.c   values and the time -> which nodes are wanted, how each looks, and what it says
 *   boxes.c     the canvas's size   -> a box for each, if anything that decides one has changed
 *   paint.c     boxes that changed  -> the canvas, which is then copied to the surface
 *
 * None of them knows one kind of element from another: see element.h. */
#ifndef LIB_SCREEN_SCREEN_H
#define LIB_SCREEN_SCREEN_H

#include "lib/base/error.h"
#include "lib/screen/element.h"
#include "lib/surface/surface.h"

/* All that a reload replaces. */
struct glowi_document {
    glow_screen *screen;
    glowi_store *store;
    GLOWI_ARRAY(glowi_element *) elements; /* The root is first. */
    glowi_node *root;
    glow_layout *probe; /* For checking fonts, tags and the like. It is never drawn. */
    GLOWI_ARRAY(char *) warnings;
    bool needs_each_record;
    bool was_drawn;
};

/* Each element around a pixel may need one layer to blend and one to fade. */
enum { GLOWI_MOST_LAYERS = 2 * GLOW_MAX_SCREEN_DEPTH };

struct glow_screen {
    glow_fonts *fonts;
    char *path; /* NULL if it was parsed from memory. */
    glowi_document *document;
    uint64_t time;
    int64_t clock;
    bool has_own_clock;

    glow_surface *canvas; /* NULL if nothing that was measured or painted can be trusted. */
    glow_surface *layers[GLOWI_MOST_LAYERS]; /* Like the canvas. Each is made when it is first needed. */
    int origin[2];                           /* Of the canvas, on the surface. */
    uint64_t font_revision;
    glow_error failure; /* The first of this draw. The steps go on, but the draw fails. */

    /* changes.c */
    uint64_t updated_time;
    int64_t updated_clock;
    int updated_size[2]; /* Of the canvas, for `when-wider` and the like. */
    uint64_t next_event; /* When the clock next changes anything, shown or not. */
    uint64_t longest_transition;
    size_t nodes_updated;
    bool is_replaying; /* The update is for an earlier moment, when the newest values had not come. */
    bool is_jumping;   /* What the update finds changed did not change just now, so it has no transition. */

    /* boxes.c */
    bool needs_arranging;
    uint64_t arrangement; /* Counts them. */

    /* paint.c */
    bool needs_full_paint;
    GLOWI_ARRAY(glowi_node *) damage; /* Those whose boxes must be painted again. */
    uint64_t next_change;
    int contrast;
    bool is_asleep;

    glowi_string scratch;
    glow_box box;
    glow_error warning;
};

/* Where and how a node paints. */
struct glowi_painter {
    glow_screen *screen;
    glow_surface *surface; /* The canvas or a layer. A kind's `paint` finds it clipped already. */
    glowi_rect clip;
    int offset[2]; /* How far from their boxes nodes are painted. */
    int layers_in_use;
};

/* screen.c */
const char *glowi_screen_name(const glow_screen *screen);
/* Puts a relative path that the file names in the file's folder. The result is in `scratch`, or NULL. */
const char *glowi_screen_resolve(glow_screen *screen, const char *path);
GLOWI_PRINTF(2) void glowi_warn(const glowi_element *element, const char *format, ...);
/* Each makes the present draw fail. */
void glowi_screen_fail(glow_screen *screen, const glow_error *error);
void glowi_screen_fail_memory(glow_screen *screen);

/* document.c. NULL on failure. */
glowi_document *glowi_document_parse(glow_screen *screen, const char *bytes, size_t size, glow_error *error);
void glowi_document_destroy(glowi_document *document);

/* attributes.c. `pairs` is names and values in turn, and then NULL. `list` is NULL if there is no `each`. */
glow_status glowi_load_attributes(glowi_element *element, glowi_element *list, const char **pairs,
                                  glow_error *error);
/* The value of the attribute with this name, or NULL. */
const char *glowi_find_attribute(const char **pairs, const char *name);

/* look.c */
/* Checks the text of an attribute, and puts it in `accepted` as it is to be read. */
glow_status glowi_accept_attribute(const glowi_element *element, const glowi_given *given, const char *text,
                                   glowi_string *accepted, glow_error *error);
/* Brings the look up to date, and returns whether that changes what the children inherit. */
bool glowi_update_look(glow_screen *screen, glowi_node *node, bool has_new_inheritance);
/* A text property that is a string, from the nearest node that sets it; or NULL. */
const char *glowi_find_string(const glowi_node *node, glow_property property);

/* nodes.c */
/* Makes the nodes of an element and of all in it, but for the items of lists. NULL if memory ran out. */
glowi_node *glowi_node_create(glowi_element *element, glowi_node *parent, glowi_node *list);
void glowi_node_destroy(glowi_node *node);
/* These two call the kind's function for the node and for all in it. */
void glowi_node_forget(glowi_node *node);
void glowi_node_note(glowi_node *node);
/* Asks for the node to be painted again, and for new boxes if its content decided any. */
void glowi_node_touch(glow_screen *screen, glowi_node *node);
/* The shown node that comes `*index` places after this one in the file, or NULL. It counts `*index` down. */
glowi_node *glowi_node_find_shown(glowi_node *node, size_t *index);

/* changes.c */
void glowi_screen_update(glow_screen *screen);
/* As glowi_evaluate, and lowers `*due` to the result's next change. */
unsigned glowi_screen_evaluate(glow_screen *screen, glowi_formula *formula, const glowi_scope *scope,
                               glowi_result *result, uint64_t *due);
/* Whether an element's `when` and `unless` hold. `results` has one for each. */
bool glowi_conditions_hold(glow_screen *screen, const glowi_element *element, const glowi_scope *scope,
                           glowi_result results[2], uint64_t *due);

/* lists.c */
/* The most items that a list can show at once. */
size_t glowi_list_get_capacity(const glowi_element *list);
/* The item to keep in view, or NULL. */
glowi_node *glowi_list_get_selected(const glowi_node *list);
/* Warns if the list had room for more items than it shows by default. */
void glowi_list_report_rest(const glowi_node *list);

/* boxes.c */
void glowi_screen_arrange(glow_screen *screen);
int glowi_measure_children(glow_screen *screen, glowi_node *node, glowi_axis axis, int across);
int glowi_border(const glowi_node *node);
/* The box without its border and padding. */
glowi_area glowi_inner_area(const glowi_node *node);
/* Where something with room to spare starts in the node, by its `align` or `valign`. */
int glowi_aligned_offset(const glowi_node *node, glowi_axis axis, int spare);

/* paint.c */
void glowi_screen_paint(glow_screen *screen);
void glowi_paint_node(const glowi_painter *painter, glowi_node *node);
void glowi_paint_children(const glowi_painter *painter, glowi_node *node, glowi_area area);
/* A painter that is confined to the area, with its surface clipped likewise. */
glowi_painter glowi_painter_within(const glowi_painter *painter, glowi_area area);
/* Moves a painter to a spare surface, whose pixels are undefined. False if memory ran out. */
bool glowi_painter_take_layer(glowi_painter *painter);
void glowi_fill(const glowi_painter *painter, glowi_area area, int level);

/* elements/pages.c */
/* -1 if the page sets none. */
int glowi_page_get_contrast(const glowi_node *page);
/* False for any node that is not a page. */
bool glowi_page_sleeps(const glowi_node *node);

/* A page of the screen itself, and not of a <pages>. */
static inline bool glowi_is_top_page(const glowi_node *node)
{
    return node->element->kind->is_page && !node->parent->parent;
}

#endif
