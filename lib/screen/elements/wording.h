/* A wording: what a <text> says at one time, and the layout that measures and draws it. A text has two during
 * a transition. The functions take the text's node for its look, and put a failure in the screen. */
#ifndef LIB_SCREEN_ELEMENTS_WORDING_H
#define LIB_SCREEN_ELEMENTS_WORDING_H

#include "lib/screen/screen.h"

/* Zeroed, it is empty. */
typedef struct glowi_wording {
    glowi_string text;
    uint64_t item;         /* Stands for the items of the lists around it. */
    uint64_t marquee_time; /* How far the marquee has run. */

    glow_layout *layout;      /* Made when it is first needed, since many texts are never shown. */
    bool has_style, has_text; /* Clear one when the layout must be given the look, or the text, again. */
    int last_set[4];          /* Of the properties that vary from one measure to the next. */
    bool has_line_height;
    int line_height;
    int laid_out_for[2]; /* The box that it was settled in; 0 if none. */
    bool is_clipped;     /* In place of an ellipsis. */
    bool overflows;
} glowi_wording;

/* The height of the text's lines as the file has them, so that no value makes the rows below it jump. */
int glowi_wording_get_line_height(glow_screen *screen, glowi_node *node, glowi_wording *words);
int glowi_wording_measure_width(glow_screen *screen, glowi_node *node, glowi_wording *words);
int glowi_wording_measure_height(glow_screen *screen, glowi_node *node, glowi_wording *words, int width);

/* Lays it out in the area, unless it is so already. It can then be drawn, if the area is not empty. */
void glowi_wording_settle(glow_screen *screen, glowi_node *node, glowi_wording *words, glowi_area area,
                          bool is_outgoing);
void glowi_wording_draw(const glowi_painter *painter, const glowi_node *node, glowi_wording *words, int x,
                        int y);

/* Cheaper than a new style, since it keeps the measures. */
void glowi_wording_set_level(glowi_wording *words, int level);
void glowi_wording_release(glowi_wording *words);

#endif
