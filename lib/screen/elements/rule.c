/* <rule>: a line across its row or column. */
#include "lib/screen/screen.h"

static int measure(glow_screen *screen, glowi_node *node, glowi_axis axis, int across)
{
    (void)screen, (void)node, (void)axis, (void)across;
    return 1;
}

static void paint(const glowi_painter *painter, glowi_node *node, glowi_area area)
{
    glowi_fill(painter, area, node->look.level);
}

const glowi_kind glowi_rule_kind = {.name = "rule", .is_line = true, .measure = measure, .paint = paint};
