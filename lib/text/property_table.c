/* The table of text properties. The command's options, a screen's attributes and Python's keywords all come
 * from it. */
#include "lib/base/array.h"
#include "lib/font/catalog.h"
#include "lib/text/properties.h"

#include <assert.h>

#define IS_AMONG(property, first, count) ((property) >= (first) && (property) < (first) + (count))

/* The property, once the compiler has checked that a layout's arrays have a place for it. */
#define CHECKED(property, has_place) \
    (glow_property)((property) + 0 * sizeof(struct { \
                                     static_assert(has_place, "enlarge its array in properties.h"); \
                                     char unused; \
                                 }))
#define AS_NUMBER(property) \
    CHECKED(property, IS_AMONG(property, GLOW_SIZE, GLOWI_NUMBER_COUNT) || \
                          IS_AMONG(property, GLOW_WIDTH, GLOWI_OPTION_COUNT))
#define AS_STRING(property) \
    CHECKED(property, IS_AMONG(property, GLOW_FONT, GLOWI_NAME_COUNT) || (property) >= GLOW_TABS)

#define FLAG(property) AS_NUMBER(property), GLOW_KIND_FLAG, .most = 1
#define NUMBER(property, from, to, in) \
    AS_NUMBER(property), GLOW_KIND_NUMBER, .least = (from), .most = (to), .unit = (in)
#define WORD(property, last, all) AS_NUMBER(property), GLOW_KIND_WORD, .most = (last), .words = (all)
#define STRING(property, in) AS_STRING(property), GLOW_KIND_STRING, .unit = (in)
#define SHORTHAND(property, off, on) \
    AS_NUMBER(property), GLOW_KIND_FLAG, .least = (off), .most = (on), .initial = (off), .is_shorthand = true

static const glow_property_info properties[] = {
    {"font", STRING(GLOW_FONT, "FONT"), .help = "A font to try before the stack's"},
    {"size", NUMBER(GLOW_SIZE, 1, GLOW_MAX_FONT_SIZE, "PX"), .words = "native", .initial = 16,
     .help = "The font size in pixels, or native for a bitmap font's own. Default: 16"},
    {"weight", NUMBER(GLOW_WEIGHT, 100, 1000, "N"), .initial = GLOWI_WEIGHT_REGULAR,
     .help = "100 to 1000. Default: 400"},
    {"bold", SHORTHAND(GLOW_WEIGHT, GLOWI_WEIGHT_REGULAR, 700), .help = "The same as a weight of 700"},
    {"italic", FLAG(GLOW_ITALIC), .help = "Slant the text"},
    {"underline", FLAG(GLOW_UNDERLINE), .help = "Underline the text"},
    {"strikethrough", FLAG(GLOW_STRIKETHROUGH), .help = "Strike the text out"},
    {"crisp", FLAG(GLOW_CRISP),
     .help = "No antialiasing on a gray panel: best for small text and pixel fonts"},
    {"inverse", FLAG(GLOW_INVERSE), .help = "Dark text on a lit ground"},
    {"level", NUMBER(GLOW_LEVEL, 0, GLOW_LEVEL_MAX, "N"), .initial = GLOW_LEVEL_MAX,
     .help = "The text's gray level, 0-15. Default: 15"},
    {"letter-spacing", NUMBER(GLOW_LETTER_SPACING, -64, 512, "PX"), .help = "Extra pixels after each letter"},
    {"rise", NUMBER(GLOW_RISE, -512, 512, "PX"), .help = "Raise the text above its baseline"},
    {"tabular", FLAG(GLOW_TABULAR_DIGITS), .alias = "tabular-digits", .help = "Give all digits one width"},
    {"features", STRING(GLOW_FEATURES, "LIST"), .help = "OpenType features, such as smcp,-liga"},
    {"lang", STRING(GLOW_LANGUAGE, "TAG"), .alias = "language",
     .help = "The BCP 47 language. Default: from the text, else the locale"},

    {"width", NUMBER(GLOW_WIDTH, 0, GLOW_MAX_SURFACE_SIDE, "PX"),
     .help = "The text box's width; 0 is unlimited. Default: the panel's"},
    {"height", NUMBER(GLOW_HEIGHT, 0, GLOW_MAX_SURFACE_SIDE, "PX"),
     .help = "The text box's height; 0 is unlimited. Default: the panel's"},
    {"direction", WORD(GLOW_DIRECTION, GLOW_DIRECTION_RTL, "auto|ltr|rtl"),
     .help = "The base direction. Default: each paragraph's first letter"},
    {"align", WORD(GLOW_ALIGN, GLOW_ALIGN_RIGHT, "start|center|end|left|right"),
     .help = "Start is the left, or the right in right-to-left text. Default: start"},
    {"valign", WORD(GLOW_VERTICAL_ALIGN, GLOW_ALIGN_END, "top|center|bottom"), .alias = "vertical-align",
     .help = "Where the lines stand in the box. Default: top"},
    {"line-spacing", NUMBER(GLOW_LINE_SPACING, -512, 512, "PX"), .help = "Extra pixels between lines"},
    {"tabs", STRING(GLOW_TABS, "STOPS"),
     .help = "Tab stops in pixels or percent, each with an optional :center or :end, as in 48,100%:end"},
    {"wrap", FLAG(GLOW_WRAP), .initial = 1, .help = "Break lines that are too wide for the box"},
    {"no-wrap", SHORTHAND(GLOW_WRAP, 1, 0), .help = "Break lines only where the text does"},
    {"overflow", WORD(GLOW_OVERFLOW, GLOW_OVERFLOW_MARQUEE, "ellipsis|clip|shrink|marquee"),
     .help = "For text that does not fit. Default: ellipsis"},
    {"marquee-speed", NUMBER(GLOW_MARQUEE_SPEED, 1, 10000, "PX"), .initial = 30,
     .help = "Pixels a second. Default: 30"},
    {"marquee-pause", NUMBER(GLOW_MARQUEE_PAUSE, 0, INT32_MAX, "MS"), .initial = 1000,
     .help = "The rest at each end. Default: 1000"},
    {"marquee-gap", NUMBER(GLOW_MARQUEE_GAP, 0, GLOW_MAX_SURFACE_SIDE, "PX"),
     .help = "Loop, with this gap between the text's end and its start"},
    {"marquee-through", FLAG(GLOW_MARQUEE_THROUGH),
     .help = "A marquee enters at one edge and leaves wholly at the other, even if its text would fit"},
};

static_assert(GLOWI_COUNT(properties) <= GLOWI_MOST_PROPERTIES, "raise GLOWI_MOST_PROPERTIES");

const glow_property_info *glow_property_get_info(size_t index)
{
    return index < GLOWI_COUNT(properties) ? &properties[index] : NULL;
}

const glow_property_info *glowi_property_info_of(glow_property property)
{
    for (size_t i = 0; i < GLOWI_COUNT(properties); i++)
        if (properties[i].property == property)
            return &properties[i];
    return NULL;
}

size_t glowi_property_index(glow_property property)
{
    return (size_t)(glowi_property_info_of(property) - properties);
}
