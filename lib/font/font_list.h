/* Lists of fonts, as in CSS: "'Fira Code', monospace". Markup, screens and the stack all read them here. */
#ifndef LIB_FONT_FONT_LIST_H
#define LIB_FONT_FONT_LIST_H

#include <stdbool.h>

/* More than any valid name, so a name that is cut to fit is still refused as too long. */
#define GLOWI_FONT_NAME_SIZE 2048

/* Copies the next name without its quotes, and moves past it. False if no name is left. A comma does not end
 * a name inside quotes, in "Inter@wght=600,wdth=80", or in the path of a file that exists. */
bool glowi_next_font_name(const char **list, char name[GLOWI_FONT_NAME_SIZE]);

#endif
