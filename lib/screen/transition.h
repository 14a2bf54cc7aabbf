/* Transitions: how a text or a page gives way to the next one. */
#ifndef LIB_SCREEN_TRANSITION_H
#define LIB_SCREEN_TRANSITION_H

#include "lib/screen/screen.h"

/* The most that `transition-ms` can be. */
enum { GLOWI_LONGEST_TRANSITION = 60000 };

/* The values of GLOWI_SET_TRANSITION. */
typedef enum glowi_effect { GLOWI_CUT, GLOWI_ROLL_UP, GLOWI_ROLL_DOWN, GLOWI_SLIDE, GLOWI_FADE } glowi_effect;

/* Zeroed, it is not running. */
typedef struct glowi_transition {
    glowi_effect effect;
    uint64_t start, end;
    int progress; /* As it was last prepared: in pixels, or for a fade in sixteenths. */
} glowi_transition;

uint64_t glowi_transition_length(const glowi_look *look);

/* Starts the look's transition now. If the look has none, or `has_outgoing` is false, only the time is kept.
 */
void glowi_transition_start(glowi_transition *transition, const glow_screen *screen, const glowi_look *look,
                            bool has_outgoing);

static inline bool glowi_transition_is_running(const glowi_transition *transition, uint64_t time)
{
    return time >= transition->start && time < transition->end;
}

/* Sets the progress of a running transition over this area, and returns when it next changes. */
uint64_t glowi_transition_prepare(glowi_transition *transition, uint64_t time, glowi_area area);

/* Paints what is leaving, or what is coming. It is to go `shift` pixels, by axis, from its usual place. */
typedef void glowi_side_painter(const glowi_painter *painter, glowi_node *node, glowi_area area,
                                const int shift[2], bool is_outgoing);

void glowi_transition_paint(const glowi_transition *transition, const glowi_painter *painter,
                            glowi_node *node, glowi_area area, glowi_side_painter *paint_side);

#endif
