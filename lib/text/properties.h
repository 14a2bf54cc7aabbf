/* Text properties: their table, and their values once they are checked. Screens and Python use this too. */
#ifndef LIB_TEXT_PROPERTIES_H
#define LIB_TEXT_PROPERTIES_H

#include <assert.h>
#include <glowtext/layout.h>

/* Two properties that only markup sets, numbered far from the public ones. */
/* A relative size, in thousandths: it must follow later changes of GLOW_SIZE. */
#define GLOWI_SCALE ((glow_property)98)
#define GLOWI_UNSCALED 1000
/* For superscripts and subscripts: a rise in thousandths of the range's own size, on top of GLOW_RISE. */
#define GLOWI_SHIFT ((glow_property)99)

/* The lengths of arrays, with room to spare. The compiler checks each row of the table against them. */
enum {
    GLOWI_NUMBER_COUNT = 14, /* From GLOW_SIZE. */
    GLOWI_NAME_COUNT = 4,    /* From GLOW_FONT. */
    GLOWI_OPTION_COUNT = 24, /* From GLOW_WIDTH. */
    GLOWI_MOST_PROPERTIES = 40,
};
static_assert(GLOWI_NUMBER_COUNT <= (int)GLOWI_SCALE && GLOWI_SHIFT < GLOW_FONT, "private numbers lie apart");

/* The properties that a range can have. A string is held as what it names, interned. */
typedef struct glowi_style_values {
    int numbers[GLOWI_NUMBER_COUNT];
    int scale, shift; /* GLOWI_SCALE and GLOWI_SHIFT. */
    const void *names[GLOWI_NAME_COUNT];
} glowi_style_values;

typedef struct glowi_range {
    size_t start, end;
    glow_property property;
    int number;
    const void *name;
} glowi_range;

static inline const void *glowi_style_name(const glowi_style_values *values, glow_property property)
{
    return values->names[property - GLOW_FONT];
}

/* Not tolower, which in a Turkish locale would make "ITALIC" another word. */
static inline int glowi_ascii_lower(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

/* The row for a name or an alias. NULL gives ARGUMENT, with the nearest name. */
const glow_property_info *glowi_property_find(const char *name, glow_error *error);
/* The row that has a property's own name, or NULL. */
const glow_property_info *glowi_property_info_of(glow_property property);
/* The index of that row, which must exist. It is below GLOWI_MOST_PROPERTIES. */
size_t glowi_property_index(glow_property property);

/* Reads the value of a property that is not a string; NULL is its default. Errors: ARGUMENT, LIMIT. */
glow_status glowi_property_parse(const glow_property_info *info, const char *text, int *number,
                                 glow_error *error);

/* Too large a size or box is past one of the library's limits. Any other bad value is a bad argument. */
static inline glow_status glowi_refusal_status(const glow_property_info *info, bool is_too_large)
{
    bool has_limit =
        info->property == GLOW_SIZE || info->property == GLOW_WIDTH || info->property == GLOW_HEIGHT;
    return has_limit && is_too_large ? GLOW_ERROR_LIMIT : GLOW_ERROR_ARGUMENT;
}

void glowi_set_default_properties(glow_layout *layout);

glow_status glowi_check_number(glow_property property, int value, glow_error *error);

/* Turns a font's name, a language tag or a list of features into what a style holds. */
glow_status glowi_intern_name(glow_fonts *fonts, glow_property property, const char *value, const void **name,
                              glow_error *error);

#endif
