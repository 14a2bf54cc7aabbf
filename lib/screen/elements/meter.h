/* What <bar> and <graph> share: their bounds, and turning numbers into pixels. */
#ifndef LIB_SCREEN_ELEMENTS_METER_H
#define LIB_SCREEN_ELEMENTS_METER_H

#include "lib/screen/screen.h"

/* Their formulas. */
enum { GLOWI_METER_VALUE = GLOWI_CONTENT, GLOWI_METER_MIN, GLOWI_METER_MAX, GLOWI_METER_ORIGIN };

typedef struct glowi_bounds {
    double least, most; /* NAN if unknown, and then nothing is filled. */
    double origin;      /* NAN if the meter grows from its start. */
} glowi_bounds;

/* Loads a `value`, `min`, `max` or `origin`. */
glow_status glowi_load_quantity(const glowi_reading *in, bool may_be_list);

/* `lowest` and `highest` are what "auto" stands for. */
glowi_bounds glowi_read_bounds(const glowi_node *node, double lowest, double highest);

/* How many pixels, out of `length`, lie between the meter's start and a number. */
int glowi_scale_to_pixels(const glowi_bounds *bounds, double number, int length);

/* The pixels between the origin and a number, counted from the meter's start. */
typedef struct glowi_stretch {
    int start, length;
} glowi_stretch;

glowi_stretch glowi_stretch_to(const glowi_bounds *bounds, double number, int length);

#endif
