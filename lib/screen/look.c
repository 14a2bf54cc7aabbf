/* Works out a node's look from its attributes, its values and its parent. */
#include "lib/base/file.h"
#include "lib/base/hash.h"
#include "lib/font/font_list.h"
#include "lib/screen/screen.h"
#include "lib/screen/values/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static bool is_string(const glowi_given *given)
{
    return given->property && given->property->kind == GLOW_KIND_STRING;
}

static bool is_flag(const glowi_given *given)
{
    return (given->property && given->property->kind == GLOW_KIND_FLAG) ||
           (given->rule && given->rule->read == glowi_read_flag);
}

static glow_status read_given(const glowi_given *given, const char *text, glowi_look *look, glow_error *error)
{
    if (given->rule)
        return given->rule->read(&(glowi_reading){given->rule, text, .look = look, .error = error});
    if (given->property->property == GLOW_LEVEL)
        return glowi_property_parse(given->property, text, &look->level, error);
    size_t index = glowi_property_index(given->property->property);
    if (!is_string(given))
        return glowi_property_parse(given->property, text, &look->text.numbers[index], error);
    uint64_t hash = glowi_hash(look->text.strings_hash, index + 1);
    for (; *text; text++)
        hash = glowi_hash(hash, (unsigned char)*text);
    look->text.strings_hash = hash;
    return GLOW_OK;
}

/* A font's file may lie beside the screen file. Returns NULL if memory ran out. */
static const char *locate_font(glow_screen *screen, const char *font)
{
    if (!glowi_screen_resolve(screen, font))
        return NULL;
    char *path = screen->scratch.items;
    char *suffix = path + screen->scratch.count - strlen(font) + strcspn(font, "#@"), first = *suffix;
    *suffix = '\0';
    bool is_there = glowi_file_get_kind(path) == GLOWI_FILE_REGULAR;
    *suffix = first;
    return is_there ? path : font;
}

static glow_status replace_text(glowi_string *string, const char *text, glow_error *error)
{
    string->count = 0;
    return glowi_string_append(string, text, strlen(text)) ? GLOW_OK : glowi_fail_memory(error);
}

/* Accepts the first font of a list that is there. */
static glow_status accept_font(const glowi_element *element, const char *list, glowi_string *accepted,
                               glow_error *error)
{
    glow_status status = GLOW_OK;
    for (char name[GLOWI_FONT_NAME_SIZE]; glowi_next_font_name(&list, name);) {
        const char *font = locate_font(element->document->screen, name);
        if (!font)
            return glowi_fail_memory(error);
        status = glow_layout_set_string(element->document->probe, GLOW_FONT, font, error);
        if (!status)
            return replace_text(accepted, font, error);
        if (status != GLOW_ERROR_NOT_FOUND && status != GLOW_ERROR_NO_ROM)
            return status;
    }
    /* One file serves modules with a font IC and without. */
    if (status == GLOW_ERROR_NO_ROM)
        glowi_warn(element, "using other fonts: %s", error->message);
    return status == GLOW_ERROR_NOT_FOUND ? status : replace_text(accepted, "", error);
}

glow_status glowi_accept_attribute(const glowi_element *element, const glowi_given *given, const char *text,
                                   glowi_string *accepted, glow_error *error)
{
    glow_status status = GLOW_OK;
    if (!is_string(given))
        status = read_given(given, text, &(glowi_look){0}, error);
    else if (given->property->property == GLOW_FONT)
        return accept_font(element, text, accepted, error);
    else if (*text)
        status = glow_layout_set_string(element->document->probe, given->property->property, text, error);
    return status ? status : replace_text(accepted, text, error);
}

/* What a result means as an attribute's text. `number` is room for it. Empty means the default. */
static const char *interpret(const glowi_given *given, const glowi_result *result, char number[16])
{
    const char *text = glowi_string_text(&result->text);
    if (is_flag(given))
        return glowi_result_is_on(result) ? "true" : "false";
    if (is_string(given) || (given->rule && given->rule->keeps_fraction))
        return text;
    /* width="{share}%" is unset until `share` is set. */
    if (strcmp(text, "%") == 0)
        return "";
    double decimal;
    if (!glowi_read_decimal(text, &decimal) || fabs(decimal) >= INT32_MAX)
        return text;
    snprintf(number, 16, "%ld", lround(decimal));
    return number;
}

static void judge(glow_screen *screen, const glowi_element *element, glowi_given *given, glowi_varied *varied)
{
    char number[16];
    const char *text = interpret(given, &varied->result, number);
    varied->verdict = GLOWI_USE_DEFAULT;
    if (!*text)
        return;
    glow_error error;
    glow_status status = glowi_accept_attribute(element, given, text, &varied->accepted, &error);
    if (!status) {
        varied->verdict = GLOWI_USE_ACCEPTED;
    } else if (status == GLOW_ERROR_MEMORY) {
        varied->verdict = GLOWI_UNCHECKED;
        glowi_screen_fail_memory(screen);
    } else if (!given->was_reported) {
        given->was_reported = true;
        glowi_warn(element, "%s (the default is used)", error.message);
    }
}

/* Returns whether any of them has a new text. */
static bool evaluate_places(glow_screen *screen, glowi_node *node)
{
    bool has_changed = false;
    for (size_t i = 0; i < node->element->given.count; i++) {
        glowi_given *given = &node->element->given.items[i];
        glowi_varied *varied = &node->varied[i];
        if (!given->formula)
            continue;
        int slot = given->rule && given->rule->read == glowi_read_whole ? given->rule->slot : -1;
        bool switches = slot >= GLOWI_SET_WHEN_WIDER && slot <= GLOWI_SET_UNLESS_TALLER;
        unsigned changes = glowi_screen_evaluate(screen, given->formula, node->scope, &varied->result,
                                                 switches || glowi_is_top_page(node) ? &node->switch_due
                                                                                     : &node->content_due);
        if (changes & GLOWI_TEXT_CHANGED || varied->verdict == GLOWI_UNCHECKED) {
            judge(screen, node->element, given, varied);
            has_changed = true;
        }
    }
    return has_changed;
}

/* The text of one of the element's `given`, or NULL if it counts as left out. */
static const char *present_text(const glowi_node *node, size_t index)
{
    const glowi_given *given = &node->element->given.items[index];
    if (!given->formula || !node->varied)
        return given->text;
    return node->varied[index].verdict == GLOWI_USE_ACCEPTED
               ? glowi_string_text(&node->varied[index].accepted)
               : NULL;
}

const char *glowi_find_string(const glowi_node *node, glow_property property)
{
    for (; node; node = node->parent) {
        for (size_t i = node->element->given.count; i-- > 0;) {
            const glow_property_info *info = node->element->given.items[i].property;
            const char *text = info && info->property == property ? present_text(node, i) : NULL;
            if (text)
                return *text ? text : NULL;
        }
    }
    return NULL;
}

static int text_number(const glowi_look *look, glow_property property)
{
    return look->text.numbers[glowi_property_index(property)];
}

static void inherit(glowi_look *look, const glowi_node *parent)
{
    for (int i = 0; i < GLOWI_SETTINGS; i++)
        look->settings[i] = GLOWI_NOT_SET;
    if (!parent) {
        const glow_property_info *info;
        for (size_t i = 0; (info = glow_property_get_info(i)); i++)
            look->text.numbers[i] = info->initial;
        look->text.numbers[glowi_property_index(GLOW_WRAP)] = 0;
        look->level = GLOW_LEVEL_MAX;
        return;
    }
    look->text = parent->look.text;
    look->level = parent->look.level;
    /* A page's transition is for the page, not for each text on it. */
    if (!parent->element->kind->is_page) {
        look->settings[GLOWI_SET_TRANSITION] = parent->look.settings[GLOWI_SET_TRANSITION];
        look->settings[GLOWI_SET_TRANSITION_MS] = parent->look.settings[GLOWI_SET_TRANSITION_MS];
    }
}

static glowi_look work_out_look(const glowi_node *node)
{
    glowi_look look = {0};
    inherit(&look, node->parent);
    for (size_t i = 0; i < node->element->given.count; i++) {
        const char *text = present_text(node, i);
        if (text)
            read_given(&node->element->given.items[i], text, &look, NULL);
    }
    look.size = text_number(&look, GLOW_SIZE);
    look.overflow = text_number(&look, GLOW_OVERFLOW);
    look.aligns[GLOWI_X] = text_number(&look, GLOW_ALIGN);
    look.aligns[GLOWI_Y] = text_number(&look, GLOW_VERTICAL_ALIGN);
    look.is_rtl = text_number(&look, GLOW_DIRECTION) == GLOW_DIRECTION_RTL;
    look.wraps = text_number(&look, GLOW_WRAP);
    return look;
}

bool glowi_is_same_text_look(const glowi_text_look *a, const glowi_text_look *b)
{
    return a->strings_hash == b->strings_hash && memcmp(a->numbers, b->numbers, sizeof a->numbers) == 0;
}

static bool has_same_settings(const glowi_look *a, const glowi_look *b, int from, int to)
{
    return memcmp(&a->settings[from], &b->settings[from], (size_t)(to - from) * sizeof(int)) == 0;
}

static bool has_same_box(const glowi_look *a, const glowi_look *b)
{
    for (glowi_axis axis = GLOWI_X; axis <= GLOWI_Y; axis++)
        if (a->extents[axis].unit != b->extents[axis].unit ||
            a->extents[axis].amount != b->extents[axis].amount)
            return false;
    return memcmp(a->padding, b->padding, sizeof a->padding) == 0 &&
           has_same_settings(a, b, 0, GLOWI_SET_INVERSE);
}

bool glowi_update_look(glow_screen *screen, glowi_node *node, bool has_new_inheritance)
{
    bool has_new_places = node->varied && evaluate_places(screen, node);
    if (node->has_look && !has_new_places && !has_new_inheritance)
        return false;
    glowi_look old = node->look;
    const glowi_look *new = &node->look;
    node->look = work_out_look(node);
    bool has_new_text = !node->has_look || !glowi_is_same_text_look(&old.text, &new->text);
    bool has_new_box = has_new_text || !has_same_box(&old, new);
    bool passes_on = has_new_text || old.level != new->level ||
                     !has_same_settings(&old, new, GLOWI_SET_TRANSITION, GLOWI_SETTINGS);
    node->has_look = true;
    screen->needs_arranging |= has_new_box;
    node->needs_paint |=
        has_new_box || passes_on || !has_same_settings(&old, new, GLOWI_SET_INVERSE, GLOWI_SETTINGS);
    node->has_new_text_look |= has_new_text || old.level != new->level;
    return passes_on;
}
