/* <row>, <column> and <stack>, which differ only in how their children share the box. */
#include "lib/screen/screen.h"

static const glowi_attribute attributes[] = {
    {"gap", GLOWI_SET_GAP, glowi_read_whole, .most = GLOW_MAX_SURFACE_SIDE},
    {0},
};

#define CONTAINER \
    .takes_text_properties = true, .holds = GLOWI_HOLDS_ELEMENTS, .measure = glowi_measure_children, \
    .paint = glowi_paint_children

const glowi_kind glowi_row_kind = {"row", attributes, .flow = GLOWI_ACROSS, CONTAINER};
const glowi_kind glowi_column_kind = {"column", attributes, .flow = GLOWI_DOWN, CONTAINER};
const glowi_kind glowi_stack_kind = {"stack", .flow = GLOWI_OVER_EACH_OTHER, CONTAINER};
