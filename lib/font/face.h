/* An open font file. All its sizes and variations share it. */
#ifndef LIB_FONT_FACE_H
#define LIB_FONT_FACE_H

#include "lib/font/charmap.h"
#include "lib/font/font.h"
#include "lib/font/font_file.h"

typedef struct glowi_axis {
    hb_tag_t tag;
    float least, most, usual;
} glowi_axis;

struct glowi_face {
    glowi_face *next;
    glowi_font_file file;
    bool is_named; /* By the user, so it stays open as long as its stack, even if the file goes. */
    FT_Face freetype;
    hb_face_t *tables;
    glowi_charmap charmap;
    const char *name;        /* Its family and style. It lasts as long as the stack. */
    int ascender, descender; /* In font units, before any axis is moved. */
    bool has_weight_axis, is_bold, is_italic;
    bool has_substitutions, is_fixed_width;
    bool has_blank_letters; /* As in icon fonts, where a word is the name of a ligature. */
    bool uses_aat;          /* Apple's layout tables. */
    unsigned axis_count;
    glowi_axis axes[GLOWI_MAX_AXES];

    bool is_kerning_studied;
    hb_set_t *irregular_glyphs; /* See kerning.h. */

    /* What FreeType is set to now. */
    const glowi_font *current_font;
    float current_axis_values[GLOWI_MAX_AXES];
};

/* The stack's face for a file, opened if need be. */
glow_status glowi_face_get(glow_fonts *stack, const glowi_font_file *file, glowi_face **face,
                           glow_error *error);
/* No font may be left for either. */
void glowi_face_destroy_unnamed(glow_fonts *stack);
void glowi_face_destroy_all(glow_fonts *stack);

/* A value for each axis. `variations` is like "wght=600,wdth=80", or NULL. A weight other than regular moves
 * the weight axis, if there is one. */
glow_status glowi_face_find_axis_values(const glowi_face *face, const char *variations, int weight,
                                        float values[GLOWI_MAX_AXES], glow_error *error);

/* Unlike hb_face_get_empty(), which skips shaping, this lets HarfBuzz fall back on Unicode's own data. */
hb_face_t *glowi_face_create_without_tables(void);

#endif
