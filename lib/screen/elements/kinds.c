/* The table of elements. To add one, write a file that defines its glowi_kind, and name that here. */
#include "lib/screen/element.h"

extern const glowi_kind glowi_screen_kind, glowi_page_kind, glowi_pages_kind, glowi_row_kind,
    glowi_column_kind, glowi_stack_kind, glowi_text_kind, glowi_bar_kind, glowi_graph_kind, glowi_image_kind,
    glowi_rule_kind;

const glowi_kind *const glowi_kinds[] = {
    &glowi_screen_kind, &glowi_page_kind,  &glowi_pages_kind, &glowi_row_kind,
    &glowi_column_kind, &glowi_stack_kind, &glowi_text_kind,  &glowi_bar_kind,
    &glowi_graph_kind,  &glowi_image_kind, &glowi_rule_kind,  NULL,
};
