/* Attributes: those that many elements share, the readers of their values, and finding one by its name. */
#include "lib/base/nearest.h"
#include "lib/screen/screen.h"
#include "lib/screen/transition.h"
#include "lib/screen/values/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = GLOW_MAX_SURFACE_SIDE, LOOP_GAP = 32 };

glow_status glowi_refuse_attribute(const glowi_reading *in, const char *wanted)
{
    return glowi_fail(in->error, GLOW_ERROR_FORMAT, "%s cannot be '%.60s': use %s", in->rule->name, in->text,
                      wanted);
}

static bool is_whole_between(double number, int least, int most)
{
    return number >= least && number <= most && number == floor(number);
}

static glow_status store(const glowi_reading *in, int number)
{
    in->look->settings[in->rule->slot] = number;
    return GLOW_OK;
}

glow_status glowi_read_whole(const glowi_reading *in)
{
    double number;
    if (glowi_read_decimal(in->text, &number) && is_whole_between(number, in->rule->least, in->rule->most))
        return store(in, (int)number);
    return glowi_fail(in->error, GLOW_ERROR_FORMAT, "%s cannot be '%.60s': use a whole number from %d to %d",
                      in->rule->name, in->text, in->rule->least, in->rule->most);
}

glow_status glowi_read_flag(const glowi_reading *in)
{
    bool is_true = strcmp(in->text, "true") == 0;
    if (!is_true && strcmp(in->text, "false") != 0)
        return glowi_refuse_attribute(in, "true or false");
    return store(in, is_true);
}

/* For a message, which is only shorter if memory runs out. */
static void add_to_list(glowi_string *list, const char *joint, const char *name)
{
    if (list->count)
        glowi_string_append(list, joint, strlen(joint));
    glowi_string_append(list, name, strlen(name));
}

glow_status glowi_read_choice(const glowi_reading *in)
{
    glowi_string all = {0};
    for (int i = 0; in->rule->choices[i]; i++)
        if (strcmp(in->text, in->rule->choices[i]) == 0)
            return store(in, i);
    for (const char *const *choice = in->rule->choices; *choice; choice++)
        add_to_list(&all, choice[1] ? ", " : " or ", *choice);
    glow_status status = glowi_refuse_attribute(in, glowi_string_text(&all));
    free(all.items);
    return status;
}

static glow_status read_loop(const glowi_reading *in)
{
    int *gap = &in->look->text.numbers[glowi_property_index(GLOW_MARQUEE_GAP)];
    double number;
    if (strcmp(in->text, "true") == 0)
        *gap = *gap ? *gap : LOOP_GAP;
    else if (strcmp(in->text, "false") == 0)
        *gap = 0;
    else if (glowi_read_decimal(in->text, &number) && is_whole_between(number, 1, SIDE))
        *gap = (int)number;
    else
        return glowi_refuse_attribute(in, "true, false, or the gap in pixels");
    return GLOW_OK;
}

static glow_status read_extent(const glowi_reading *in)
{
    glowi_extent extent = {0};
    const char *rest = in->text;
    bool has_number = glowi_scan_decimal(&rest, &extent.amount);
    if (has_number && !*rest && is_whole_between(extent.amount, 0, SIDE))
        extent.unit = GLOWI_PIXELS;
    else if (has_number && strcmp(rest, "%") == 0 && extent.amount >= 0 && extent.amount <= 100)
        extent.unit = GLOWI_PERCENT;
    else if (strcmp(in->text, "fit") == 0)
        extent.unit = GLOWI_FIT;
    else if (strcmp(in->text, "fill") == 0)
        extent.unit = GLOWI_FILL;
    else
        return glowi_refuse_attribute(in, "pixels from 0 to 8192, a percentage such as 50%, fit or fill");
    in->look->extents[in->rule->slot] = extent;
    return GLOW_OK;
}

/* As in CSS: top, right, bottom and left. A side that is left out is the same as its opposite. */
static glow_status read_padding(const glowi_reading *in)
{
    int sides[4], count = 0;
    const char *rest = in->text + strspn(in->text, " ");
    for (double number; *rest || !count; rest += strspn(rest, " ")) {
        if (count == 4 || !glowi_scan_decimal(&rest, &number) || !is_whole_between(number, 0, SIDE))
            return glowi_refuse_attribute(in, "one to four numbers of pixels, as in CSS");
        sides[count++] = (int)number;
    }
    for (; count < 4; count++)
        sides[count] = sides[count < 2 ? 0 : count - 2];
    memcpy(in->look->padding, (int[2][2]){{sides[3], sides[1]}, {sides[0], sides[2]}},
           sizeof in->look->padding);
    return GLOW_OK;
}

static glow_status load_id(const glowi_reading *in)
{
    in->element->id = glowi_copy_string(in->text, strlen(in->text));
    return in->element->id ? GLOW_OK : glowi_fail_memory(in->error);
}

static glowi_formula *create_formula(const glowi_element *element)
{
    return glowi_formula_create(element->document->store, element->repeat, element->line);
}

glow_status glowi_load_template(const glowi_reading *in)
{
    glowi_formula *formula = in->element->formulas[in->rule->slot] = create_formula(in->element);
    if (!formula)
        return glowi_fail_memory(in->error);
    return glowi_formula_add_text(formula, in->text, in->error);
}

glow_status glowi_load_condition(const glowi_reading *in)
{
    glowi_formula *formula = in->element->formulas[in->rule->slot] = create_formula(in->element);
    if (!formula)
        return glowi_fail_memory(in->error);
    return glowi_formula_add_condition(formula, in->text, in->error);
}

static const glowi_attribute box_attributes[] = {
    {"id", .load = load_id},
    {"width", GLOWI_X, .read = read_extent},
    {"height", GLOWI_Y, .read = read_extent},
    {"padding", .read = read_padding},
    {"border", GLOWI_SET_BORDER, glowi_read_whole, .most = SIDE},
    {"inverse", GLOWI_SET_INVERSE, .read = glowi_read_flag},
    {"blink", GLOWI_SET_BLINK, glowi_read_whole, .most = INT32_MAX},
    {"blend", GLOWI_SET_BLEND, GLOWI_CHOICES("over", "cover", "xor")},
    {"when", GLOWI_WHEN, .load = glowi_load_condition},
    {"unless", GLOWI_UNLESS, .load = glowi_load_condition},
    {"when-wider", GLOWI_SET_WHEN_WIDER, glowi_read_whole, .most = SIDE},
    {"unless-wider", GLOWI_SET_UNLESS_WIDER, glowi_read_whole, .most = SIDE},
    {"when-taller", GLOWI_SET_WHEN_TALLER, glowi_read_whole, .most = SIDE},
    {"unless-taller", GLOWI_SET_UNLESS_TALLER, glowi_read_whole, .most = SIDE},
    {0},
};

/* For a text, and for the elements that can hold one. */
static const glowi_attribute text_attributes[] = {
    {"loop", .read = read_loop},
    {"transition", GLOWI_SET_TRANSITION, GLOWI_CHOICES("none", "roll-up", "roll-down", "slide", "fade")},
    {"transition-ms", GLOWI_SET_TRANSITION_MS, glowi_read_whole, .most = GLOWI_LONGEST_TRANSITION},
    {0},
};

enum { TABLES = 4 };

/* The tables in which an element's attributes are looked up, before the text properties. Some may be NULL. */
static void list_tables(const glowi_element *element, const glowi_attribute *tables[TABLES])
{
    tables[0] = box_attributes;
    tables[1] = element->kind->attributes;
    tables[2] = element->kind->takes_text_properties ? text_attributes : NULL;
    tables[3] = element->parent ? glowi_list_kind.attributes : NULL;
}

static const glowi_attribute *find_in_table(const glowi_attribute *table, const char *name)
{
    for (; table && table->name; table++)
        if (strcmp(name, table->name) == 0)
            return table;
    return NULL;
}

static const glowi_attribute *find_rule(const glowi_element *element, const char *name)
{
    const glowi_attribute *tables[TABLES], *rule = NULL;
    list_tables(element, tables);
    for (size_t i = 0; i < TABLES && !rule; i++)
        rule = find_in_table(tables[i], name);
    return rule;
}

static bool takes_property(const glowi_element *element, const glow_property_info *property)
{
    /* `width` and `inverse`, for example, mean the whole box in a screen. */
    if (find_rule(element, property->name))
        return false;
    for (const char *const *name = element->kind->borrowed; name && *name; name++)
        if (strcmp(*name, property->name) == 0)
            return true;
    return element->kind->takes_text_properties || property->property == GLOW_LEVEL;
}

static glow_status refuse_name(const glowi_element *element, const char *name, glow_error *error)
{
    glowi_nearest nearest = {.typed = name, .length = strlen(name)};
    glowi_string valid = {0};
    const glowi_attribute *tables[TABLES];
    list_tables(element, tables);
    for (size_t i = 0; i < TABLES; i++) {
        for (const glowi_attribute *rule = tables[i]; rule && rule->name; rule++) {
            glowi_consider(&nearest, rule->name);
            add_to_list(&valid, ", ", rule->name);
        }
    }
    const glow_property_info *property;
    for (size_t i = 0; (property = glow_property_get_info(i)); i++) {
        if (takes_property(element, property)) {
            glowi_consider(&nearest, property->name);
            add_to_list(&valid, ", ", property->name);
        }
    }
    if (nearest.name)
        glowi_error_set(error, GLOW_ERROR_FORMAT, "<%s> has no attribute '%.60s'; did you mean '%s'?",
                        element->kind->name, name, nearest.name);
    else
        glowi_error_set(error, GLOW_ERROR_FORMAT, "<%s> has no attribute '%.60s'; it takes %s",
                        element->kind->name, name, glowi_string_text(&valid));
    free(valid.items);
    return GLOW_ERROR_FORMAT;
}

/* Keeps an attribute that changes the look, to be read for each node. */
static glow_status keep(glowi_element *element, glowi_given given, const char *text, glow_error *error)
{
    glow_status status;
    if (strchr(text, '{')) {
        element->has_places = true;
        given.formula = create_formula(element);
        status = given.formula ? glowi_formula_add_text(given.formula, text, error)
                               : (glow_status)glowi_fail_memory(error);
    } else {
        glowi_string accepted = {0};
        status = glowi_accept_attribute(element, &given, text, &accepted, error);
        given.text = accepted.items;
    }
    if (!status && !GLOWI_PUSH(element->given, given))
        status = glowi_fail_memory(error);
    if (status)
        free(given.text);
    return status;
}

/* `pair` is a name and its value. */
static glow_status load_attribute(glowi_element *element, glowi_element *list, const char **pair,
                                  glow_error *error)
{
    glowi_given given = {.rule = find_rule(element, pair[0])};
    if (!given.rule) {
        given.property = glowi_property_find(pair[0], NULL);
        if (!given.property || !takes_property(element, given.property))
            return refuse_name(element, pair[0], error);
    } else if (given.rule == find_in_table(glowi_list_kind.attributes, pair[0])) {
        if (!list)
            return glowi_fail(error, GLOW_ERROR_FORMAT, "%s is for a list: add each=\"NAME\"", pair[0]);
        element = list;
    }
    element->document->needs_each_record |= given.rule && given.rule->needs_each_record;
    if (given.rule && given.rule->load)
        return given.rule->load(&(glowi_reading){given.rule, pair[1], .element = element, .error = error});
    return keep(element, given, pair[1], error);
}

const char *glowi_find_attribute(const char **pairs, const char *name)
{
    for (; *pairs; pairs += 2)
        if (strcmp(pairs[0], name) == 0)
            return pairs[1];
    return NULL;
}

glow_status glowi_load_attributes(glowi_element *element, glowi_element *list, const char **pairs,
                                  glow_error *error)
{
    /* The required one is read first. For <screen> that is the version, and a file of a later version should
     * be refused for that, not for an attribute that is new in it. */
    const char *required = element->kind->required, **first = pairs;
    size_t length = required ? strcspn(required, "=") : 0;
    while (required && *first && (strlen(*first) != length || strncmp(*first, required, length) != 0))
        first += 2;
    glow_status status = *first ? load_attribute(element, list, first, error) : GLOW_OK;
    for (; *pairs && !status; pairs += 2)
        if (pairs != first)
            status = load_attribute(element, list, pairs, error);
    if (!status && required && !*first)
        return glowi_fail(error, GLOW_ERROR_FORMAT, "<%s> needs %s", element->kind->name, required);
    return status;
}
