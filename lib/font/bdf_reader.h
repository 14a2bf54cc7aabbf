/* Reading a BDF file's header and glyphs, forgiving whatever leaves no doubt about the pixels. */
#ifndef LIB_FONT_BDF_READER_H
#define LIB_FONT_BDF_READER_H

#include "lib/base/array.h"

#include <glowtext/error.h>

/* Part of the file's text. It is empty for a field that the file lacks. */
typedef struct glowi_bdf_text {
    const char *start, *end;
} glowi_bdf_text;

typedef struct glowi_bdf_glyph {
    int code, advance;
    int width, height, left, bottom;
    glowi_bdf_text rows; /* Lines of hex digits. */
} glowi_bdf_glyph;

typedef struct glowi_bdf {
    glowi_bdf_text name, size, family, weight, slant, spacing, width_name, style_name, registry, encoding;
    glowi_bdf_text ascent, descent, pixel_size, point_size, resolution, default_code;
    glowi_bdf_text box, advance, glyph_count;
    GLOWI_ARRAY(glowi_bdf_glyph) glyphs; /* Those that have a code, in the file's order. */
} glowi_bdf;

/* Start `font` zeroed, and free its glyphs after a failure too. The other arguments
 * are glowi_bdf_repair's. */
glow_status glowi_bdf_read(glowi_bdf *font, const char *text, size_t size, const char *path,
                           glow_error *error);

/* Takes the first line off `rest`, without the spaces around it. Blank lines and comments are passed over, so
 * it is empty only at the end. */
glowi_bdf_text glowi_bdf_take_line(glowi_bdf_text *rest);

/* Reads up to `most` whole numbers, and returns how many there were. */
int glowi_bdf_get_numbers(glowi_bdf_text text, int *numbers, int most);

#endif
