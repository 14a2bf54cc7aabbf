/* What the parts of markup share: its syntax (markup.c), the meaning of tags and attributes (markup_styles.c,
 * markup_font.c), and the words for values (markup_values.c, markup_color.c). A point is a pixel here. */
#ifndef LIB_TEXT_MARKUP_H
#define LIB_TEXT_MARKUP_H

#include "lib/text/layout.h"

typedef enum glowi_casing {
    GLOWI_CASING_NONE,
    GLOWI_CASING_LOWER,
    GLOWI_CASING_UPPER,
    GLOWI_CASING_CAPITALIZE,
} glowi_casing;

/* What an element hands down to those inside it. */
typedef struct glowi_inherited {
    int scale;          /* The relative size, in thousandths. */
    int shift;          /* Of the baseline, in thousandths of the unscaled size. */
    int level, opacity; /* Of the text, from 0 to 15. */
    bool has_background;
    glowi_casing casing;
    char language[4]; /* For the rules of case, as in "tr". */
} glowi_inherited;

/* An element being opened. Its ranges go to the layout's markup_ranges, and get their ends when it closes. */
typedef struct glowi_element {
    glow_layout *layout;
    size_t most_failed_searches; /* The limit for glowi_catalog_count_failed_searches. */
    glowi_inherited state;
    size_t first_range;
    /* These act together when the tag ends. Each is from 0 to 15; the first three are -1 unless given. */
    int foreground, background, opacity, background_opacity;
} glowi_element;

/* markup_styles.c. The messages name the cause; the parser adds the position. */
glow_status glowi_markup_apply_tag(glowi_element *element, const char *tag, glow_error *error);
glow_status glowi_markup_apply_attribute(glowi_element *element, const char *name, char *value,
                                         glow_error *error);
glow_status glowi_markup_end_tag(glowi_element *element, glow_error *error);

glow_status glowi_markup_set_number(glowi_element *element, glow_property property, int number,
                                    glow_error *error);
glow_status glowi_markup_set_name(glowi_element *element, glow_property property, const char *value,
                                  glow_error *error);
/* Whether this element's own tag has set a property already. */
bool glowi_markup_has_set(const glowi_element *element, glow_property property);

/* markup_font.c. Each may change `value`. */
typedef glow_status glowi_attribute_reader(glowi_element *element, char *value, glow_error *error);
glowi_attribute_reader glowi_markup_read_description, glowi_markup_read_family, glowi_markup_read_weight,
    glowi_markup_read_style, glowi_markup_read_variant, glowi_markup_read_stretch, glowi_markup_read_features;

/* markup_values.c */

#define GLOWI_PANGO_UNITS 1024

/* A list of them ends in {0}. */
typedef struct glowi_keyword {
    const char *word;
    int value;
} glowi_keyword;

/* Letter case, hyphens and underscores make no difference. */
bool glowi_markup_is_word(const char *text, const char *word);
bool glowi_markup_find_keyword(const glowi_keyword *keywords, const char *text, int *value);
/* One of the keywords, or a whole number that is not negative, as Pango takes for any enum. */
glow_status glowi_markup_read_choice(const glowi_keyword *keywords, const char *text, int *value,
                                     glow_error *error);
/* `others` says what else is allowed, and ends in a space if there are keywords too. */
glow_status glowi_markup_fail_value(const char *value, const char *others, const glowi_keyword *keywords,
                                    glow_error *error);
/* A decimal number, rounded, whatever the locale. Returns what follows it, or NULL if there is none. */
const char *glowi_markup_parse_number(const char *text, int *number);
/* "13px", "13pt" or a bare number, which is in Pango's units from `units_from` up, and else in pixels. */
bool glowi_markup_parse_length(const char *text, int units_from, int *pixels);

/* markup_color.c: a colour's name, or its hex digits, as a level. `*opacity` changes only if it has one. */
bool glowi_markup_parse_color(const char *text, int *level, int *opacity);

/* markup_casing.c: changes the case of the layout's markup_text from `start` on, and keeps `spare` bytes free
 * after it. */
glow_status glowi_markup_change_case(glow_layout *layout, const glowi_inherited *state, size_t start,
                                     size_t spare, glow_error *error);

#endif
