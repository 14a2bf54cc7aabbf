/* The lines that feed a screen: NAME=VALUE, or a JSON object. */
#ifndef TOOLS_SCREEN_VALUE_LINE_H
#define TOOLS_SCREEN_VALUE_LINE_H

#include <glowtext/screen.h>

/* Sets all of a line's values, or none if the line is bad. `line` has a NUL after its `length` bytes. A blank
 * line does nothing. */
glow_status cli_set_values(glow_screen *screen, const char *line, size_t length, glow_error *error);

#endif
