/* Elements, at three levels:
 *
 *   glowi_kind      what <bar> is: its attributes, and how it measures and paints. One row, in elements/.
 *   glowi_element   one <bar> in a file, as it was read. Values never change it.
 *   glowi_node      that bar on the screen, with its values and its box. In a list it has one for each item.
 */
#ifndef LIB_SCREEN_ELEMENT_H
#define LIB_SCREEN_ELEMENT_H

#include "lib/screen/look.h"
#include "lib/screen/values/formula.h"

/* As a time, on the clock of glow_screen_set_time. */
#define GLOWI_NEVER UINT64_MAX

typedef struct glowi_document glowi_document;
typedef struct glowi_element glowi_element;
typedef struct glowi_node glowi_node;
typedef struct glowi_painter glowi_painter;

typedef struct glowi_area {
    int start[2], size[2]; /* By axis. */
} glowi_area;

/* An element's formulas. Each kind numbers its own from GLOWI_CONTENT on. */
enum { GLOWI_WHEN, GLOWI_UNLESS, GLOWI_CONTENT, GLOWI_FORMULAS = GLOWI_CONTENT + 4 };

typedef struct glowi_attribute glowi_attribute;

typedef struct glowi_reading {
    const glowi_attribute *rule;
    const char *text;
    glowi_look *look;       /* For `read`. */
    glowi_element *element; /* For `load`. */
    glow_error *error;
} glowi_reading;

/* A row of a table of attributes, which ends with a zeroed one. It has either `read` or `load`. */
struct glowi_attribute { /* NOLINT(clang-analyzer-optin.performance.Padding): in the order that rows read best
                          */
    const char *name;
    int slot; /* The setting or the formula that it fills. */
    /* Changes the look. Such an attribute may hold places, and is read again when they change. */
    glow_status (*read)(const glowi_reading *in);
    /* Changes the element, once, while the file is read. */
    glow_status (*load)(const glowi_reading *in);
    int least, most;            /* Of a number. */
    const char *const *choices; /* Words that stand for 0, 1, 2...; then NULL. */
    bool keeps_fraction;        /* Otherwise a number that comes from a value is rounded. */
    bool needs_each_record;     /* Only a file with such an attribute pays for calls of `note`. */
};

#define GLOWI_CHOICES(...) .read = glowi_read_choice, .choices = ((const char *const[]){__VA_ARGS__, NULL})

/* What may stand inside an element. */
enum { GLOWI_HOLDS_WORDS = 1, GLOWI_HOLDS_ELEMENTS = 2, GLOWI_HOLDS_PAGES = 4 };

/* How an element's children share its box. */
typedef enum glowi_flow { GLOWI_DOWN, GLOWI_ACROSS, GLOWI_OVER_EACH_OTHER } glowi_flow;

/* Any of the functions may be NULL. Those that draw put a failure in the screen, and go on. */
typedef struct glowi_kind {
    const char *name;
    const glowi_attribute *attributes; /* Besides those that every element has. */
    const char *required;              /* An attribute that it must have, as in `src="FILE"`. */
    bool takes_text_properties;        /* All of them, for itself or to pass on. */
    const char *const *borrowed;       /* Or only these, and `level`; then NULL. */
    unsigned holds;
    glowi_flow flow;
    bool is_page;
    bool is_line; /* It fits along a row, where others fill. */
    int border;   /* The default. */
    size_t state_size;

    /* Takes in new values and the time, also while it is hidden. `changes` has glowi_evaluate's flags for
     * its own formulas. Children are up to date by then. */
    void (*update)(glow_screen *screen, glowi_node *node, unsigned changes);
    /* Sees each record as it is set, even one that gets no draw of its own; see `needs_each_record`. */
    void (*note)(glowi_node *node);
    /* Drops all that it has worked out for the canvas and the fonts, which are now others. */
    void (*forget)(glowi_node *node);
    /* The inner size that fits its content, given the inner size on the other axis. */
    int (*measure)(glow_screen *screen, glowi_node *node, glowi_axis axis, int across);
    /* Whether it fills down a column, where others fit. */
    bool (*fills_height)(const glowi_node *node);
    /* Whether, when room is short, it gets only what the others that fit have left. */
    bool (*gives_way)(const glowi_node *node);
    /* Gets ready to paint its inner area as it is now, and returns when that will next change by itself. */
    uint64_t (*prepare)(glow_screen *screen, glowi_node *node, glowi_area area);
    /* Draws over what is there. It may be called for any part of the area, and more than once. */
    void (*paint)(const glowi_painter *painter, glowi_node *node, glowi_area area);
    /* For glow_box. Without it, that is the content of an element that holds nothing. */
    const char *(*get_text)(const glowi_node *node);
    void (*release)(glowi_node *node);
} glowi_kind;

/* An attribute that changes the look, as the file gave it. It has either a rule or a property. */
typedef struct glowi_given {
    const glowi_attribute *rule;
    const glow_property_info *property;
    char *text;             /* If it has no places, */
    glowi_formula *formula; /* and if it has. */
    bool was_reported;
} glowi_given;

struct glowi_element {
    const glowi_kind *kind;
    glowi_document *document;
    int line, depth;
    glowi_element *parent, *first_child, *next;
    char *id;
    GLOWI_ARRAY(glowi_given) given;
    bool has_places; /* In any of `given`. */
    glowi_formula *formulas[GLOWI_FORMULAS];

    /* An element with `each` is the only child of a list, an element that the file does not name. */
    const glowi_repeat *repeat; /* The nearest around it, or its own; a list has the one outside it. */
    size_t most_nodes;          /* How many times the lists around it can repeat it. */

    bool has_pages;    /* Its children are pages. */
    bool has_list;     /* One of its children is a list, */
    bool holds_list;   /* or one at any depth. */
    bool was_reported; /* For the one warning that a kind gives only once. */
};

/* The present text of an attribute that has places. */
typedef struct glowi_varied {
    glowi_result result;
    glowi_string accepted; /* Ready to read. */
    enum { GLOWI_UNCHECKED, GLOWI_USE_DEFAULT, GLOWI_USE_ACCEPTED } verdict;
} glowi_varied;

struct glowi_node {
    glowi_element *element;
    /* A list's node has no children. Those of its items follow it, as children of its parent. */
    glowi_node *parent, *first_child, *next;
    glowi_node *list;         /* If it is an item. */
    glowi_scope item;         /* Likewise. */
    const glowi_scope *scope; /* The item that it is, or is in; or NULL. */
    void *state;              /* The kind's own, zeroed at first. */

    glowi_look look;
    glowi_varied *varied; /* One for each of the element's `given`, if any has places. */
    glowi_result results[GLOWI_FORMULAS];
    bool has_look;
    bool has_new_text_look; /* Until a kind that cares clears it. */

    bool is_wanted;   /* Its conditions hold. */
    bool is_off_turn; /* A page that is neither current nor leaving. */
    bool is_leaving;  /* A page that is giving way to the current one. */
    bool is_cut;      /* An item that does not fit. */
    bool is_shown;    /* None of those keeps it from its parent, which may be hidden itself. */
    /* When the clock may next change whether it is wanted, and anything in it. */
    uint64_t switch_due, content_due;

    uint64_t measured_in; /* The arrangement in which its content last decided a box. */
    int planned[2], rank; /* Its size and its turn to get room, while arranging. */
    glowi_area box;

    bool needs_paint;
    bool moves_children; /* They are not painted where their boxes are. */
    bool overflows;
    uint64_t prepared_at, next_move; /* What was last prepared holds from the one until the other. */
};

/* elements/kinds.c. The table ends with NULL, and the root comes first. */
extern const glowi_kind *const glowi_kinds[];
extern const glowi_kind glowi_list_kind;

/* attributes.c: readers for the rows of tables. */
glow_status glowi_read_whole(const glowi_reading *in);
glow_status glowi_read_flag(const glowi_reading *in);
glow_status glowi_read_choice(const glowi_reading *in);
glow_status glowi_load_template(const glowi_reading *in);
glow_status glowi_load_condition(const glowi_reading *in);
/* Fails with "NAME cannot be 'TEXT': use WANTED". */
glow_status glowi_refuse_attribute(const glowi_reading *in, const char *wanted);

static inline bool glowi_is_list(const glowi_element *element)
{
    return element->kind == &glowi_list_kind;
}

static inline const char *glowi_result_text(const glowi_node *node, int formula)
{
    return glowi_string_text(&node->results[formula].text);
}

#endif
