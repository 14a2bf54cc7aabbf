/* A screen's insides, and the steps of a draw:
 *
 *   changes.c   values and the time -> which elements are shown, and what each says
 *   boxes.c     the surface's size  -> a box for each, if anything that decides one has changed
 *   paint.c     boxes that changed  -> the canvas, which is then copied to the surface
 *
 * Boxes never overlap, so one can be painted again without its neighbours. */
#ifndef LIB_SCREEN_SCREEN_H
#define LIB_SCREEN_SCREEN_H

#include "lib/base/error.h"
#include "lib/screen/values/template.h"
#include "lib/surface/image.h"

#include <glowtext/layout.h>
#include <limits.h>

/* Containers come first. */
typedef enum glowi_node_kind {
    GLOWI_SCREEN,
    GLOWI_PAGE,
    GLOWI_ROW,
    GLOWI_COLUMN,
    GLOWI_TEXT,
    GLOWI_BAR,
    GLOWI_GRAPH,
    GLOWI_IMAGE,
    GLOWI_RULE,
    GLOWI_NODE_KINDS
} glowi_node_kind;

extern const char *const glowi_node_names[GLOWI_NODE_KINDS];

typedef enum glowi_axis { GLOWI_X, GLOWI_Y } glowi_axis;

typedef struct glowi_area {
    int start[2], size[2]; /* By axis. */
} glowi_area;

/* A `width` or `height`. */
typedef struct glowi_extent {
    enum { GLOWI_UNSTATED, GLOWI_PIXELS, GLOWI_PERCENT, GLOWI_FIT, GLOWI_FILL } unit;
    double amount;
} glowi_extent;

/* The attributes that are held as numbers. */
typedef enum glowi_setting {
    GLOWI_SET_SIZE,
    GLOWI_SET_WEIGHT,
    GLOWI_SET_ITALIC,
    GLOWI_SET_UNDERLINE,
    GLOWI_SET_STRIKETHROUGH,
    GLOWI_SET_CRISP,
    GLOWI_SET_LEVEL,
    GLOWI_SET_LETTER_SPACING,
    GLOWI_SET_TABULAR,
    GLOWI_SET_DIRECTION,
    GLOWI_SET_ALIGN,
    GLOWI_SET_VALIGN,
    GLOWI_SET_LINE_SPACING,
    GLOWI_SET_WRAP,
    GLOWI_SET_OVERFLOW,
    GLOWI_SET_MARQUEE_SPEED,
    GLOWI_SET_MARQUEE_PAUSE,
    GLOWI_SET_MARQUEE_GAP,
    GLOWI_TEXT_SETTINGS, /* Those above are a layout's properties, and are inherited. */
    GLOWI_SET_BORDER = GLOWI_TEXT_SETTINGS,
    GLOWI_SET_INVERSE,
    GLOWI_SET_GAP,
    GLOWI_SET_WHEN_WIDER,
    GLOWI_SET_UNLESS_WIDER,
    GLOWI_SET_MILLISECONDS,
    GLOWI_SET_CONTRAST,
    GLOWI_SETTINGS
} glowi_setting;

#define GLOWI_NOT_SET INT_MIN

/* Those held as strings. All but the id are inherited. */
enum { GLOWI_STRING_FONT, GLOWI_STRING_LANG, GLOWI_STRING_FEATURES, GLOWI_STRING_TABS, GLOWI_STRING_ID };
/* Those that name a value. */
enum { GLOWI_WHEN, GLOWI_UNLESS, GLOWI_ON, GLOWI_CONDITIONS };
/* Those that are templates. The content is a text's own, a `value` or a `src`. */
enum { GLOWI_CONTENT, GLOWI_MINIMUM, GLOWI_MAXIMUM, GLOWI_TEMPLATES };

typedef struct glowi_text_box {
    glow_layout *layout;
    bool holds_text;                     /* The layout has the present text. */
    int line_height;                     /* This and the next two are -1 until measured. */
    int fitted_width;                    /* Of the present text. */
    int fitted_height, fitted_height_at; /* And the width for which that holds. */
    bool overflows;
    uint64_t marquee_start, marquee_words;
    uint64_t next_move;
} glowi_text_box;

typedef struct glowi_image_box {
    glowi_image image;
    int loaded_for[2]; /* The room that it was scaled for; 0 if the file must be read again. */
    int fitted[2];     /* Its size when only the surface limits it; -1 until measured. */
    uint64_t stamp;    /* Changes with the file. */
    bool was_reported;
} glowi_image_box;

/* An element of the file. */
typedef struct glowi_node {
    glowi_node_kind kind;
    int line, depth;
    struct glowi_node *parent, *first_child, *next;
    glowi_extent extents[2];
    int padding[2][2]; /* By axis: left and right, then top and bottom. */
    int settings[GLOWI_SETTINGS];
    char *strings[GLOWI_STRING_ID + 1];
    glowi_value *conditions[GLOWI_CONDITIONS];
    glowi_template templates[GLOWI_TEMPLATES];

    bool is_shown;    /* So are all around it. */
    bool is_measured; /* Its content decided a box. */
    bool needs_paint;
    int planned[2]; /* Its size, while arranging. */
    glowi_area box;
    glowi_text_box text;
    glowi_image_box picture;
    char *warning;
} glowi_node;

/* All that a reload replaces. */
typedef struct glowi_document {
    GLOWI_ARRAY(glowi_node *) nodes; /* In the file's order, so a parent comes before its children. */
    glowi_values values;
} glowi_document;

enum { GLOWI_MOST_MISSING_NAMED = 64 };

struct glow_screen {
    glow_fonts *fonts;
    char *path; /* NULL if it was parsed from memory. */
    glowi_document *document;
    uint64_t time;
    int64_t clock;
    bool has_own_clock;

    glow_surface *canvas;
    bool needs_arranging, needs_full_paint;
    uint64_t drawn_time, next_change; /* The last draw holds from the one until the other. */
    glowi_node *page;                 /* NULL if none is shown. */
    glow_error failure;               /* The first of this draw. The steps go on, but the draw fails. */

    glowi_string scratch;
    glow_box box;
    glow_error warning;
    uint32_t missing[GLOWI_MOST_MISSING_NAMED]; /* The characters that were warned of. */
    size_t missing_count;
};

static inline int glowi_setting_or(const glowi_node *node, glowi_setting setting, int fallback)
{
    return node->settings[setting] == GLOWI_NOT_SET ? fallback : node->settings[setting];
}

static inline bool glowi_is_rtl(const glowi_node *node)
{
    return node->settings[GLOWI_SET_DIRECTION] == GLOW_DIRECTION_RTL;
}

static inline const char *glowi_content(const glowi_node *node)
{
    return glowi_string_text(&node->templates[GLOWI_CONTENT].text);
}

/* screen.c */
const char *glowi_screen_name(const glow_screen *screen);
/* Puts a relative path that the file names in the file's folder. The result is in `scratch`, or NULL. */
const char *glowi_screen_resolve(glow_screen *screen, const char *path);
GLOWI_PRINTF(3) void glowi_screen_warn(const glow_screen *screen, glowi_node *node, const char *format, ...);

/* document.c. A document that failed is fit only to be destroyed. */
glow_status glowi_document_parse(glow_screen *screen, glowi_document *document, const char *bytes,
                                 size_t size, glow_error *error);

/* attributes.c. `attributes` is names and values in turn, and then NULL. */
glow_status glowi_read_attributes(glowi_node *node, glowi_values *values, const char **attributes,
                                  glow_error *error);

/* changes.c */
void glowi_screen_update(glow_screen *screen);

/* boxes.c */
void glowi_screen_arrange(glow_screen *screen);
int glowi_border(const glowi_node *node);
/* The box without its border and padding. */
glowi_area glowi_inner_area(const glowi_node *node);
/* Where something with room to spare starts in the node, by its `align` or `valign`. */
int glowi_aligned_offset(const glowi_node *node, glowi_axis axis, int spare);

/* paint.c */
void glowi_screen_paint(glow_screen *screen);

/* text_box.c. A container's strings are only checked. */
glow_status glowi_text_box_open(glow_screen *screen, glowi_node *node, glow_error *error);
/* Forgets the text's measures; with `has_new_canvas`, those of its fonts too. */
void glowi_text_box_reset(glow_screen *screen, glowi_node *node, bool has_new_canvas);
/* The inner size that fits the content, given the inner size on the other axis. */
int glowi_text_box_fit(glow_screen *screen, glowi_node *node, glowi_axis axis, int across);
void glowi_text_box_paint(glow_screen *screen, glowi_node *node, glowi_area area);
/* The only element of its screen or page. */
bool glowi_is_lone_text(const glowi_node *node);

/* image_box.c, likewise. Checking returns whether the picture must be read again. */
bool glowi_image_box_check(glow_screen *screen, glowi_node *node, bool has_new_path);
void glowi_image_box_reset(glowi_node *node);
int glowi_image_box_fit(glow_screen *screen, glowi_node *node, glowi_axis axis, int across);
void glowi_image_box_paint(glow_screen *screen, glowi_node *node, glowi_area area);

/* gauge.c */
void glowi_bar_paint(glow_surface *canvas, const glowi_node *node, glowi_area area);
void glowi_graph_paint(glow_surface *canvas, const glowi_node *node, glowi_area area);

#endif
