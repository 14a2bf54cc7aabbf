/* The attributes of a screen file's elements: one table, and a reader for each kind of value. */
#include "lib/base/nearest.h"
#include "lib/screen/screen.h"
#include "lib/screen/values/format.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = GLOW_MAX_SURFACE_SIDE, LOOP_GAP = 32, A_DAY = 24 * 60 * 60 };

/* Sets of elements. */
enum {
    ALL = (1 << GLOWI_NODE_KINDS) - 1,
    PAGE = 1 << GLOWI_PAGE,
    CONTAINERS = 1 << GLOWI_SCREEN | PAGE | 1 << GLOWI_ROW | 1 << GLOWI_COLUMN,
    TEXT = CONTAINERS | 1 << GLOWI_TEXT,
    GAUGES = 1 << GLOWI_BAR | 1 << GLOWI_GRAPH,
    IMAGE = 1 << GLOWI_IMAGE,
};

typedef struct attribute attribute;

typedef struct reading {
    glowi_node *node;
    glowi_values *values;
    const attribute *rule;
    const char *text;
    glow_error *error;
} reading;

struct attribute {
    const char *name;
    int elements;
    int slot; /* In the array of the node that `read` fills. */
    glow_status (*read)(const reading *in);
    int least, most; /* Of a number; for a flag, what false and true are held as. */
    const char *const *choices;
};

static glow_status refuse(const reading *in, const char *wanted)
{
    return glowi_fail(in->error, GLOW_ERROR_FORMAT, "%s cannot be '%.60s': use %s", in->rule->name, in->text,
                      wanted);
}

static bool is_whole_between(double number, int least, int most)
{
    return number >= least && number <= most && number == floor(number);
}

static glow_status store(const reading *in, int number)
{
    in->node->settings[in->rule->slot] = number;
    return GLOW_OK;
}

static glow_status read_number(const reading *in)
{
    double number;
    if (glowi_read_decimal(in->text, &number) && is_whole_between(number, in->rule->least, in->rule->most))
        return store(in, (int)number);
    return glowi_fail(in->error, GLOW_ERROR_FORMAT, "%s cannot be '%.60s': use a whole number from %d to %d",
                      in->rule->name, in->text, in->rule->least, in->rule->most);
}

static glow_status read_flag(const reading *in)
{
    bool is_true = strcmp(in->text, "true") == 0;
    if (!is_true && strcmp(in->text, "false") != 0)
        return refuse(in, "true or false");
    return store(in, is_true ? in->rule->most : in->rule->least);
}

/* For a message, which is only shorter if memory runs out. */
static void add_to_list(glowi_string *list, const char *joint, const char *name)
{
    if (list->count)
        glowi_string_append(list, joint, strlen(joint));
    glowi_string_append(list, name, strlen(name));
}

static glow_status read_choice(const reading *in)
{
    glowi_string all = {0};
    for (int i = 0; in->rule->choices[i]; i++)
        if (strcmp(in->text, in->rule->choices[i]) == 0)
            return store(in, i);
    for (const char *const *choice = in->rule->choices; *choice; choice++)
        add_to_list(&all, choice[1] ? ", " : " or ", *choice);
    glow_status status = refuse(in, glowi_string_text(&all));
    free(all.items);
    return status;
}

static glow_status read_size(const reading *in)
{
    return strcmp(in->text, "native") == 0 ? store(in, GLOW_SIZE_NATIVE) : read_number(in);
}

static glow_status read_loop(const reading *in)
{
    if (strcmp(in->text, "true") == 0)
        return glowi_setting_or(in->node, GLOWI_SET_MARQUEE_GAP, 0) ? GLOW_OK : store(in, LOOP_GAP);
    if (strcmp(in->text, "false") == 0)
        return store(in, 0);
    return read_number(in) ? refuse(in, "true, false, or the gap in pixels") : GLOW_OK;
}

static glow_status read_seconds(const reading *in)
{
    double seconds;
    if (!glowi_read_decimal(in->text, &seconds) || seconds < 0.001 || seconds > A_DAY)
        return refuse(in, "a number from 0.001 to 86400");
    return store(in, (int)lround(seconds * 1000));
}

static glow_status read_extent(const reading *in)
{
    glowi_extent *extent = &in->node->extents[in->rule->slot];
    const char *rest = in->text;
    bool has_number = glowi_scan_decimal(&rest, &extent->amount);
    if (has_number && !*rest && is_whole_between(extent->amount, 0, SIDE))
        extent->unit = GLOWI_PIXELS;
    else if (has_number && strcmp(rest, "%") == 0 && extent->amount >= 0 && extent->amount <= 100)
        extent->unit = GLOWI_PERCENT;
    else if (strcmp(in->text, "fit") == 0)
        extent->unit = GLOWI_FIT;
    else if (strcmp(in->text, "fill") == 0)
        extent->unit = GLOWI_FILL;
    else
        return refuse(in, "pixels from 0 to 8192, a percentage such as 50%, fit or fill");
    return GLOW_OK;
}

/* As in CSS: top, right, bottom and left, where a side that is left out takes after its opposite. */
static glow_status read_padding(const reading *in)
{
    int sides[4], count = 0;
    const char *rest = in->text + strspn(in->text, " ");
    for (double number; *rest || !count; rest += strspn(rest, " ")) {
        if (count == 4 || !glowi_scan_decimal(&rest, &number) || !is_whole_between(number, 0, SIDE))
            return refuse(in, "one to four numbers of pixels, as in CSS");
        sides[count++] = (int)number;
    }
    for (; count < 4; count++)
        sides[count] = sides[count < 2 ? 0 : count - 2];
    memcpy(in->node->padding, (int[2][2]){{sides[3], sides[1]}, {sides[0], sides[2]}},
           sizeof in->node->padding);
    return GLOW_OK;
}

static glow_status read_string(const reading *in)
{
    in->node->strings[in->rule->slot] = glowi_copy_string(in->text, strlen(in->text));
    return in->node->strings[in->rule->slot] ? GLOW_OK : glowi_fail_memory(in->error);
}

static glow_status read_condition(const reading *in)
{
    return glowi_values_use(in->values, in->text, strlen(in->text), &in->node->conditions[in->rule->slot],
                            in->error);
}

static glow_status read_template(const reading *in)
{
    return glowi_template_add_text(&in->node->templates[in->rule->slot], in->values, in->text, in->error);
}

static glow_status read_quantity(const reading *in)
{
    double number;
    const char *rest = in->text;
    bool is_auto =
        in->node->kind == GLOWI_GRAPH && in->rule->slot != GLOWI_CONTENT && strcmp(in->text, "auto") == 0;
    if (!is_auto && !strchr(in->text, '{') && !glowi_scan_list(&rest, &number))
        return refuse(in, "a number, or a value in braces such as {volume}");
    return read_template(in);
}

static glow_status read_version(const reading *in)
{
    if (strcmp(in->text, "1") == 0)
        return GLOW_OK;
    return glowi_fail(in->error, GLOW_ERROR_FORMAT,
                      "this is a screen file of version '%.20s', and glowtext %s reads only version 1",
                      in->text, glow_version());
}

/* In the order of the library's enums. */
#define CHOICES(...) .read = read_choice, .choices = ((const char *const[]){__VA_ARGS__, NULL})

static const attribute attributes[] = {
    {"version", 1 << GLOWI_SCREEN, .read = read_version},
    {"id", ALL, GLOWI_STRING_ID, .read = read_string},
    {"width", ALL, GLOWI_X, .read = read_extent},
    {"height", ALL, GLOWI_Y, .read = read_extent},
    {"padding", ALL, .read = read_padding},
    {"border", ALL, GLOWI_SET_BORDER, read_number, .most = SIDE},
    {"inverse", ALL, GLOWI_SET_INVERSE, read_flag, .most = 1},
    {"level", ALL, GLOWI_SET_LEVEL, read_number, .most = GLOW_LEVEL_MAX},
    {"when", ALL, GLOWI_WHEN, .read = read_condition},
    {"unless", ALL, GLOWI_UNLESS, .read = read_condition},
    {"when-wider", ALL, GLOWI_SET_WHEN_WIDER, read_number, .most = SIDE},
    {"unless-wider", ALL, GLOWI_SET_UNLESS_WIDER, read_number, .most = SIDE},
    {"gap", CONTAINERS | 1 << GLOWI_GRAPH, GLOWI_SET_GAP, read_number, .most = SIDE},

    {"on", PAGE, GLOWI_ON, .read = read_condition},
    {"seconds", PAGE, GLOWI_SET_MILLISECONDS, .read = read_seconds},
    {"contrast", PAGE, GLOWI_SET_CONTRAST, read_number, .most = 255},
    {"value", GAUGES, GLOWI_CONTENT, .read = read_quantity},
    {"min", GAUGES, GLOWI_MINIMUM, .read = read_quantity},
    {"max", GAUGES, GLOWI_MAXIMUM, .read = read_quantity},
    {"src", IMAGE, GLOWI_CONTENT, .read = read_template},

    {"font", TEXT, GLOWI_STRING_FONT, .read = read_string},
    {"lang", TEXT, GLOWI_STRING_LANG, .read = read_string},
    {"features", TEXT, GLOWI_STRING_FEATURES, .read = read_string},
    {"tabs", TEXT, GLOWI_STRING_TABS, .read = read_string},
    {"size", TEXT, GLOWI_SET_SIZE, read_size, .least = 1, .most = GLOW_MAX_FONT_SIZE},
    {"weight", TEXT, GLOWI_SET_WEIGHT, read_number, .least = 100, .most = 1000},
    {"bold", TEXT, GLOWI_SET_WEIGHT, read_flag, .least = 400, .most = 700},
    {"italic", TEXT, GLOWI_SET_ITALIC, read_flag, .most = 1},
    {"underline", TEXT, GLOWI_SET_UNDERLINE, read_flag, .most = 1},
    {"strikethrough", TEXT, GLOWI_SET_STRIKETHROUGH, read_flag, .most = 1},
    {"crisp", TEXT, GLOWI_SET_CRISP, read_flag, .most = 1},
    {"tabular", TEXT, GLOWI_SET_TABULAR, read_flag, .most = 1},
    {"letter-spacing", TEXT, GLOWI_SET_LETTER_SPACING, read_number, .least = -64, .most = 512},
    {"line-spacing", TEXT, GLOWI_SET_LINE_SPACING, read_number, .least = -512, .most = 512},
    {"direction", TEXT | GAUGES, GLOWI_SET_DIRECTION, CHOICES("auto", "ltr", "rtl")},
    {"align", TEXT | IMAGE, GLOWI_SET_ALIGN, CHOICES("start", "center", "end", "left", "right")},
    {"valign", TEXT | IMAGE, GLOWI_SET_VALIGN, CHOICES("top", "center", "bottom")},
    {"wrap", TEXT, GLOWI_SET_WRAP, read_flag, .most = 1},
    {"no-wrap", TEXT, GLOWI_SET_WRAP, read_flag, .least = 1},
    {"overflow", TEXT, GLOWI_SET_OVERFLOW, CHOICES("ellipsis", "clip", "shrink", "marquee")},
    {"marquee-speed", TEXT, GLOWI_SET_MARQUEE_SPEED, read_number, .least = 1, .most = 10000},
    {"marquee-pause", TEXT, GLOWI_SET_MARQUEE_PAUSE, read_number, .most = INT32_MAX},
    {"marquee-gap", TEXT, GLOWI_SET_MARQUEE_GAP, read_number, .most = SIDE},
    {"loop", TEXT, GLOWI_SET_MARQUEE_GAP, read_loop, .least = 1, .most = SIDE},
};

static glow_status refuse_attribute(const glowi_node *node, const char *name, glow_error *error)
{
    glowi_nearest nearest = {.typed = name, .length = strlen(name)};
    glowi_string valid = {0};
    for (const attribute *rule = attributes; rule < attributes + GLOWI_COUNT(attributes); rule++) {
        if (rule->elements & 1 << node->kind) {
            glowi_consider(&nearest, rule->name);
            add_to_list(&valid, ", ", rule->name);
        }
    }
    const char *element = glowi_node_names[node->kind];
    if (nearest.name)
        glowi_error_set(error, GLOW_ERROR_FORMAT, "<%s> has no attribute '%.60s'; did you mean '%s'?",
                        element, name, nearest.name);
    else
        glowi_error_set(error, GLOW_ERROR_FORMAT, "<%s> has no attribute '%.60s'; it takes %s", element, name,
                        glowi_string_text(&valid));
    free(valid.items);
    return GLOW_ERROR_FORMAT;
}

/* `pair` is a name and its value. */
static glow_status read_attribute(glowi_node *node, glowi_values *values, const char **pair,
                                  glow_error *error)
{
    for (const attribute *rule = attributes; rule < attributes + GLOWI_COUNT(attributes); rule++)
        if (rule->elements & 1 << node->kind && strcmp(pair[0], rule->name) == 0)
            return rule->read(&(reading){node, values, rule, pair[1], error});
    return refuse_attribute(node, pair[0], error);
}

/* Returns the attribute that the element cannot do without, or NULL. */
static const char *required_attribute(glowi_node_kind kind)
{
    if (kind == GLOWI_BAR || kind == GLOWI_GRAPH)
        return "value=\"{NAME}\"";
    return kind == GLOWI_SCREEN ? "version=\"1\"" : kind == GLOWI_IMAGE ? "src=\"FILE\"" : NULL;
}

glow_status glowi_read_attributes(glowi_node *node, glowi_values *values, const char **given,
                                  glow_error *error)
{
    for (int i = 0; i < GLOWI_SETTINGS; i++)
        node->settings[i] =
            node->parent && i < GLOWI_TEXT_SETTINGS ? node->parent->settings[i] : GLOWI_NOT_SET;

    /* The required one is read first, since a later version's attributes would be refused with the wrong
     * reason. */
    const char *required = required_attribute(node->kind), **first = given;
    size_t length = required ? strcspn(required, "=") : 0;
    while (required && *first && (strlen(*first) != length || strncmp(*first, required, length) != 0))
        first += 2;
    glow_status status = *first ? read_attribute(node, values, first, error) : GLOW_OK;
    for (; *given && !status; given += 2)
        if (given != first)
            status = read_attribute(node, values, given, error);
    if (!status && required && !*first)
        return glowi_fail(error, GLOW_ERROR_FORMAT, "<%s> needs %s", glowi_node_names[node->kind], required);
    return status;
}
