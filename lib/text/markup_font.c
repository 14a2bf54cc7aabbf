/* The attributes that choose a font. As in Pango, a family that is not installed is passed over. */
#include "lib/base/error.h"
#include "lib/font/font_list.h"
#include "lib/text/markup.h"

#include <stdio.h>
#include <string.h>

enum { LIGHTEST = 100, HEAVIEST = 1000 };

static const glowi_keyword weights[] = {
    {"thin", 100},     {"ultralight", 200}, {"light", 300},     {"normal", 400}, {"medium", 500},
    {"semibold", 600}, {"bold", 700},       {"ultrabold", 800}, {"heavy", 900},  {0}};
static const glowi_keyword other_weights[] = {{"extralight", 200},
                                              {"semilight", 350},
                                              {"demilight", 350},
                                              {"book", 380},
                                              {"regular", 400},
                                              {"demibold", 600},
                                              {"extrabold", 800},
                                              {"black", 900},
                                              {"ultraheavy", 1000},
                                              {"extraheavy", 1000},
                                              {"ultrablack", 1000},
                                              {"extrablack", 1000},
                                              {0}};
static const glowi_keyword slants[] = {{"normal", 0}, {"italic", 1}, {"oblique", 1}, {0}};
static const glowi_keyword other_slants[] = {{"roman", 0}, {0}};
static const glowi_keyword variants[] = {
    {"normal", 0},          {"small-caps", 1}, {"all-small-caps", 2}, {"petite-caps", 3},
    {"all-petite-caps", 4}, {"unicase", 5},    {"title-caps", 6},     {0}};
static const char *const features_of_variants[] = {NULL,        "smcp", "smcp,c2sc", "pcap",
                                                   "pcap,c2pc", "unic", "titl"};
static const glowi_keyword stretches[] = {{"ultra-condensed", 0}, {"extra-condensed", 0},
                                          {"condensed", 0},       {"semi-condensed", 0},
                                          {"normal", 0},          {"semi-expanded", 0},
                                          {"expanded", 0},        {"extra-expanded", 0},
                                          {"ultra-expanded", 0},  {0}};
static const glowi_keyword gravities[] = {{"not-rotated", 0},   {"south", 0},        {"upside-down", 0},
                                          {"north", 0},         {"rotated-left", 0}, {"east", 0},
                                          {"rotated-right", 0}, {"west", 0},         {0}};

static glow_status set_weight(glowi_element *element, int weight, glow_error *error)
{
    return glowi_markup_set_number(element, GLOW_WEIGHT, GLOWI_MIN(GLOWI_MAX(weight, LIGHTEST), HEAVIEST),
                                   error);
}

glow_status glowi_markup_read_weight(glowi_element *element, char *value, glow_error *error)
{
    int weight;
    if (!glowi_markup_find_keyword(other_weights, value, &weight) &&
        glowi_markup_read_choice(weights, value, &weight, error))
        return GLOW_ERROR_FORMAT;
    return set_weight(element, weight, error);
}

glow_status glowi_markup_read_style(glowi_element *element, char *value, glow_error *error)
{
    int slant;
    if (!glowi_markup_find_keyword(other_slants, value, &slant) &&
        glowi_markup_read_choice(slants, value, &slant, error))
        return GLOW_ERROR_FORMAT;
    return glowi_markup_set_number(element, GLOW_ITALIC, slant > 0, error);
}

static glow_status set_variant(glowi_element *element, int variant, glow_error *error)
{
    if (variant == 0 || variant >= (int)GLOWI_COUNT(features_of_variants) ||
        glowi_markup_has_set(element, GLOW_FEATURES))
        return GLOW_OK;
    return glowi_markup_set_name(element, GLOW_FEATURES, features_of_variants[variant], error);
}

glow_status glowi_markup_read_variant(glowi_element *element, char *value, glow_error *error)
{
    int variant;
    glow_status status = glowi_markup_read_choice(variants, value, &variant, error);
    return status ? status : set_variant(element, variant, error);
}

glow_status glowi_markup_read_stretch(glowi_element *element, char *value, glow_error *error)
{
    (void)element;
    int unused;
    return glowi_markup_read_choice(stretches, value, &unused, error);
}

/* Pango skips the items that are no features, so the rest move up over them. */
glow_status glowi_markup_read_features(glowi_element *element, char *value, glow_error *error)
{
    size_t kept = 0;
    for (const char *item = value; *item; item += *item == ',') {
        size_t length = strcspn(item, ",");
        hb_feature_t feature;
        if (hb_feature_from_string(item, (int)length, &feature) && !memchr(item, '[', length)) {
            if (kept)
                value[kept++] = ',';
            memmove(value + kept, item, length);
            kept += length;
        }
        item += length;
    }
    value[kept] = '\0';
    return glowi_markup_set_name(element, GLOW_FEATURES, value, error);
}

static char *trim(char *text, const char *junk)
{
    size_t length = strlen(text);
    while (length > 0 && strchr(junk, text[length - 1]))
        text[--length] = '\0';
    return text + strspn(text, junk);
}

static bool names_file(const char *name)
{
    const char *dot = strrchr(name, '.');
    return strpbrk(name, "/\\") || (dot && (dot[1] | 0x20) >= 'a' && (dot[1] | 0x20) <= 'z');
}

/* Sets the font if there is one of that name. A file that is absent is an error, and a family is not. */
static glow_status try_font(glowi_element *element, const char *name, bool *is_found, glow_error *error)
{
    glow_status status =
        *name ? glowi_markup_set_name(element, GLOW_FONT, name, error) : GLOW_ERROR_NOT_FOUND;
    *is_found = status == GLOW_OK;
    if ((status != GLOW_ERROR_NOT_FOUND && status != GLOW_ERROR_UNSUPPORTED) || names_file(name))
        return status;
    /* Each search takes a millisecond, so their number is bounded. */
    if (glowi_catalog_count_failed_searches(element->layout->fonts->catalog) > element->most_failed_searches)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "it names over %d fonts that are not installed",
                          GLOW_MAX_NAMES);
    return GLOW_OK;
}

/* `axes` is Pango's "@wght=200", or empty. A font that lacks one of those axes is used as it is. */
static glow_status try_family(glowi_element *element, const char *family, const char *axes, bool *is_found,
                              glow_error *error)
{
    char name[GLOWI_FONT_NAME_SIZE + 256];
    snprintf(name, sizeof name, "%s%s", family, axes);
    glow_status status = try_font(element, name, is_found, error);
    return status == GLOW_ERROR_ARGUMENT && *axes ? try_font(element, family, is_found, error) : status;
}

/* Sets the first font of the list that is installed. */
static glow_status set_family_list(glowi_element *element, const char *list, const char *axes,
                                   glow_error *error)
{
    glow_status status = GLOW_OK;
    char family[GLOWI_FONT_NAME_SIZE];
    for (bool is_found = false; !status && !is_found && glowi_next_font_name(&list, family);)
        status = try_family(element, family, axes, &is_found, error);
    return status;
}

glow_status glowi_markup_read_family(glowi_element *element, char *value, glow_error *error)
{
    return set_family_list(element, value, "", error);
}

static char *last_word(char *text)
{
    char *word = text + strlen(text);
    while (word > text && word[-1] != ' ' && word[-1] != ',')
        word--;
    return word;
}

/* What the words of a description say. Each is -1 if they do not. */
typedef struct description {
    int size, weight, slant, variant;
} description;

/* These words also end the names of families: Arial Black, Times New Roman, Roboto Condensed. */
static bool read_ambiguous_word(const char *word, description *found)
{
    int unused;
    return glowi_markup_find_keyword(other_weights, word, &found->weight) ||
           glowi_markup_find_keyword(other_slants, word, &found->slant) ||
           glowi_markup_find_keyword(variants, word, &found->variant) ||
           glowi_markup_find_keyword(stretches, word, &unused) ||
           glowi_markup_find_keyword(gravities, word, &unused);
}

static bool read_plain_word(const char *word, description *found)
{
    const char *rest =
        strncmp(word, "weight=", 7) == 0 ? glowi_markup_parse_number(word + 7, &found->weight) : NULL;
    return (rest && !*rest) || glowi_markup_find_keyword(weights, word, &found->weight) ||
           glowi_markup_find_keyword(slants, word, &found->slant);
}

/* The tag's other attributes win over its description, wherever they stand. */
static glow_status apply_description(glowi_element *element, const description *found, glow_error *error)
{
    glow_status status = set_variant(element, GLOWI_MAX(found->variant, 0), error);
    if (!status && found->weight >= 0 && !glowi_markup_has_set(element, GLOW_WEIGHT))
        status = set_weight(element, found->weight, error);
    if (!status && found->slant >= 0 && !glowi_markup_has_set(element, GLOW_ITALIC))
        status = glowi_markup_set_number(element, GLOW_ITALIC, found->slant, error);
    if (status || found->size <= 0 || glowi_markup_has_set(element, GLOW_SIZE))
        return status;
    int scale = glowi_markup_has_set(element, GLOWI_SCALE) ? element->state.scale : GLOWI_UNSCALED;
    status = glowi_markup_set_number(element, GLOW_SIZE, found->size, error);
    return status || scale == GLOWI_UNSCALED ? status
                                             : glowi_markup_set_number(element, GLOWI_SCALE, scale, error);
}

/* "[FAMILIES] [STYLE WORDS] [SIZE] [@AXES]", read from the end. */
glow_status glowi_markup_read_description(glowi_element *element, char *value, glow_error *error)
{
    value = trim(value, " ");
    char *spaced_axes = *value == '@' ? value : strstr(value, " @");
    char axes[256] = "";
    if (spaced_axes) {
        snprintf(axes, sizeof axes, "%s", strchr(spaced_axes, '@'));
        *spaced_axes = '\0';
    }
    description found = {-1, -1, -1, -1};
    char *word = last_word(value = trim(value, " "));
    int size;
    if (glowi_markup_parse_length(word, INT32_MAX, &size)) {
        found.size = size;
        *word = '\0';
    }

    bool has_family = glowi_markup_has_set(element, GLOW_FONT);
    glow_status status = GLOW_OK;
    while (!status && *(word = last_word(value = trim(value, " ")))) {
        description with_word = found;
        if (!read_plain_word(word, &with_word)) {
            if (!read_ambiguous_word(word, &with_word))
                break;
            bool was_known = has_family;
            if (!was_known && word != value && !strchr(value, ','))
                status = try_family(element, value, axes, &has_family, error);
            if (has_family && !was_known)
                break;
        }
        found = with_word;
        *word = '\0';
    }
    if (!status && !has_family)
        status = set_family_list(element, value, axes, error);
    return status ? status : apply_description(element, &found, error);
}
