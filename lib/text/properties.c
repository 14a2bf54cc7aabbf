/* Checking and setting properties, for the whole layout or a range. */
#include "lib/base/error.h"
#include "lib/text/layout.h"

#include <string.h>

static int *number_of(glow_layout *layout, glow_property property)
{
    return property < GLOW_WIDTH ? &layout->base.numbers[property] : &layout->options[property - GLOW_WIDTH];
}

void glowi_set_default_properties(glow_layout *layout)
{
    const glow_property_info *info;
    for (size_t i = 0; (info = glow_property_get_info(i)); i++)
        if (info->kind != GLOW_KIND_STRING)
            *number_of(layout, info->property) = info->initial;
    layout->base.scale = GLOWI_UNSCALED;
}

glow_status glowi_check_number(glow_property property, int value, glow_error *error)
{
    const glow_property_info *info = glowi_property_info_of(property);
    if (!info || info->kind == GLOW_KIND_STRING)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "property %d is unknown, or takes a string",
                          (int)property);
    bool is_word = info->kind == GLOW_KIND_NUMBER && info->words && value == -1;
    if (is_word || (value >= info->least && value <= info->most))
        return GLOW_OK;
    glow_status status = glowi_refusal_status(info, value > info->most);
    return glowi_fail(error, status, "the %s cannot be %d: the limits are %d to %d", info->name, value,
                      info->least, info->most);
}

static bool is_language_tag(const char *tag)
{
    static const char characters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
    size_t length = strlen(tag), primary = strcspn(tag, "-_0123456789");
    bool ends_primary = tag[primary] == '\0' || tag[primary] == '-' || tag[primary] == '_';
    return length <= 35 && strspn(tag, characters) == length && ends_primary && primary <= 3 &&
           (primary >= 2 || (primary == 1 && length > 2));
}

glow_status glowi_intern_name(glow_fonts *fonts, glow_property property, const char *value, const void **name,
                              glow_error *error)
{
    *name = NULL;
    if (property == GLOW_TABS)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "tab stops are for the whole layout: use glow_layout_set_string");
    if (property < GLOW_FONT || property > GLOW_FEATURES)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "property %d is unknown, or takes a number",
                          (int)property);
    if (!value)
        return GLOW_OK;

    glow_status status = GLOW_OK;
    if (property == GLOW_FONT) {
        const glowi_choice *choice = NULL;
        status = glowi_stack_choose_from_list(fonts, value, &choice, error);
        *name = choice;
    } else if (property == GLOW_FEATURES) {
        const glowi_features *features = NULL;
        status = glowi_features_get(fonts, value, &features, error);
        *name = features;
    } else if (is_language_tag(value)) {
        hb_language_t language;
        status = glowi_stack_get_language(fonts, value, &language, error);
        *name = language;
    } else {
        status = glowi_fail(error, GLOW_ERROR_ARGUMENT,
                            "'%.60s' is not a language tag: use one such as en, ja, ko, zh-Hans or sr-Latn",
                            value);
    }
    return status;
}

glow_status glow_layout_set(glow_layout *layout, glow_property property, int value, glow_error *error)
{
    glow_status status = glowi_check_number(property, value, error);
    if (status)
        return status;
    int *number = number_of(layout, property);
    bool only_moves = property >= GLOW_MARQUEE_SPEED && property <= GLOW_MARQUEE_GAP;
    if (*number != value && !only_moves)
        layout->is_current = false;
    *number = value;
    return GLOW_OK;
}

glow_status glow_layout_set_string(glow_layout *layout, glow_property property, const char *value,
                                   glow_error *error)
{
    if (property == GLOW_TABS)
        return glowi_parse_stops(layout, value, error);
    const void *name;
    glow_status status = glowi_intern_name(layout->fonts, property, value, &name, error);
    if (status)
        return status;
    layout->is_current &= name == glowi_style_name(&layout->base, property);
    layout->base.names[property - GLOW_FONT] = name;
    return GLOW_OK;
}

int glow_layout_get(const glow_layout *layout, glow_property property)
{
    const glow_property_info *info = glowi_property_info_of(property);
    if (!info || info->kind == GLOW_KIND_STRING)
        return 0;
    return property < GLOW_WIDTH ? layout->base.numbers[property] : glowi_option(layout, property);
}

const char *glow_layout_get_string(const glow_layout *layout, glow_property property)
{
    const void *name =
        property >= GLOW_FONT && property <= GLOW_FEATURES ? glowi_style_name(&layout->base, property) : NULL;
    if (!name)
        return NULL;
    if (property == GLOW_LANGUAGE)
        return hb_language_to_string(name);
    return property == GLOW_FONT ? ((const glowi_choice *)name)->name : ((const glowi_features *)name)->text;
}

static glow_status add_range(glow_layout *layout, glowi_range range, glow_error *error)
{
    if (range.start > range.end || range.end > layout->text.count)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "the range %zu to %zu is not within the text's %zu bytes", range.start, range.end,
                          layout->text.count);
    if (range.property >= GLOW_WIDTH)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "%s is for the whole layout, not for a range",
                          glowi_property_info_of(range.property)->name);
    /* A word that blinks is given a range for each frame, which must not pile up. */
    bool is_untidy = layout->ranges.count >= 2 * layout->tidy_range_count + 8;
    if ((is_untidy && !glowi_tidy_ranges(layout)) || !GLOWI_PUSH(layout->ranges, range))
        return glowi_fail_memory(error);
    layout->is_current = false;
    return GLOW_OK;
}

glow_status glow_layout_set_range(glow_layout *layout, size_t start, size_t end, glow_property property,
                                  int value, glow_error *error)
{
    glow_status status = glowi_check_number(property, value, error);
    return status ? status : add_range(layout, (glowi_range){start, end, property, value, NULL}, error);
}

glow_status glow_layout_set_range_string(glow_layout *layout, size_t start, size_t end,
                                         glow_property property, const char *value, glow_error *error)
{
    const void *name;
    glow_status status = glowi_intern_name(layout->fonts, property, value, &name, error);
    return status ? status : add_range(layout, (glowi_range){start, end, property, 0, name}, error);
}
