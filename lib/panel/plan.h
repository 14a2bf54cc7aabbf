/* Update planning: covering the cells that changed with the windows that cost the bus least. */
#ifndef LIB_PANEL_PLAN_H
#define LIB_PANEL_PLAN_H

#include <stddef.h>
#include <stdint.h>

#define GLOWI_PLAN_MAX_ROWS 160
#define GLOWI_PLAN_MAX_WINDOWS 128
#define GLOWI_PLAN_MAX_ROW_WINDOWS 32 /* In a plan of one row: every other cell. */
#define GLOWI_CELL_BYTES 2

/* The right and bottom edges are outside. */
typedef struct glowi_window {
    int left, top, right, bottom;
} glowi_window;

/* `changed` has a mask for each row, with a bit for each cell. `window_cost` is what opening a window costs,
 * in bytes. The windows never overlap, and never cost more than one window around them all. Returns their
 * number.
 */
size_t glowi_plan(const uint64_t *changed, int rows, uint32_t window_cost,
                  glowi_window windows[GLOWI_PLAN_MAX_WINDOWS]);

#endif
