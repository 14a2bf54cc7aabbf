#include "lib/font/face.h"

#include "lib/base/error.h"
#include "lib/font/stack.h"

#include <hb-aat.h>
#include <hb-ft.h>
#include <hb-ot.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include FT_ADVANCES_H
#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H

#define WEIGHT_AXIS HB_TAG('w', 'g', 'h', 't')

static hb_blob_t *no_table(hb_face_t *face, hb_tag_t tag, void *unused)
{
    (void)face, (void)tag, (void)unused;
    return NULL;
}

hb_face_t *glowi_face_create_without_tables(void)
{
    return hb_face_create_for_tables(no_table, NULL, NULL);
}

static bool set_axis(const glowi_face *face, float *values, hb_tag_t tag, float value)
{
    bool is_found = false;
    /* A font may split one axis into several with the same tag. */
    for (unsigned i = 0; i < face->axis_count; i++) {
        if (face->axes[i].tag == tag) {
            values[i] = GLOWI_MIN(GLOWI_MAX(value, face->axes[i].least), face->axes[i].most);
            is_found = true;
        }
    }
    return is_found;
}

static glow_status refuse_variation(const glowi_face *face, const char *text, int length, glow_error *error)
{
    char tags[5 * GLOWI_MAX_AXES + 1] = " none";
    for (size_t i = 0; i < face->axis_count; i++) {
        tags[5 * i] = ' ';
        hb_tag_to_string(face->axes[i].tag, &tags[5 * i + 1]);
    }
    return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                      "cannot set '%.*s' on the font '%s': write AXIS=NUMBER; its axes are:%s", length, text,
                      face->file.path, tags);
}

glow_status glowi_face_find_axis_values(const glowi_face *face, const char *variations, int weight,
                                        float values[GLOWI_MAX_AXES], glow_error *error)
{
    for (unsigned i = 0; i < face->axis_count; i++)
        values[i] = face->axes[i].usual;
    for (const char *next = variations; next && *next; next += *next == ',') {
        int length = (int)strcspn(next, ",");
        hb_variation_t variation;
        if (!hb_variation_from_string(next, length, &variation) ||
            !set_axis(face, values, variation.tag, variation.value))
            return refuse_variation(face, next, length, error);
        next += length;
    }
    if (weight != GLOWI_WEIGHT_REGULAR)
        set_axis(face, values, WEIGHT_AXIS, (float)weight);
    return GLOW_OK;
}

static glow_status read_axes(glow_fonts *stack, glowi_face *face, glow_error *error)
{
    if (!FT_HAS_MULTIPLE_MASTERS(face->freetype))
        return GLOW_OK;
    FT_MM_Var *design = NULL;
    FT_Error code = FT_Get_MM_Var(face->freetype, &design);
    if (code)
        return glowi_font_file_fail(&face->file, code, error);

    FT_Fixed values[GLOWI_MAX_AXES] = {0};
    face->axis_count = GLOWI_MIN(design->num_axis, GLOWI_MAX_AXES);
    code = FT_Get_Var_Design_Coordinates(face->freetype, face->axis_count, values);
    for (unsigned i = 0; i < face->axis_count; i++) {
        const FT_Var_Axis *axis = &design->axis[i];
        face->axes[i] = (glowi_axis){.tag = (hb_tag_t)axis->tag,
                                     .least = (float)axis->minimum / 65536,
                                     .most = (float)axis->maximum / 65536,
                                     .usual = (float)values[i] / 65536};
        face->current_axis_values[i] = face->axes[i].usual;
        face->has_weight_axis |= axis->tag == WEIGHT_AXIS;
    }
    FT_Done_MM_Var(stack->freetype, design);
    return code ? glowi_font_file_fail(&face->file, code, error) : GLOW_OK;
}

static bool has_blank_letters(glowi_face *face)
{
    for (uint32_t letter = 'a'; letter <= 'z'; letter++) {
        uint32_t glyph = glowi_charmap_find(&face->charmap, letter);
        /* Material Icons' letters are each a single point. */
        const FT_Glyph_Metrics *box = &face->freetype->glyph->metrics;
        if (glyph && !FT_Load_Glyph(face->freetype, glyph, FT_LOAD_NO_SCALE) && (!box->width || !box->height))
            return true;
    }
    return false;
}

/* Not every such font sets the flag that says so. */
static bool is_fixed_width(glowi_face *face)
{
    uint32_t narrow = glowi_charmap_find(&face->charmap, 'i'), wide = glowi_charmap_find(&face->charmap, 'M');
    FT_Fixed least, most;
    return narrow && wide && !FT_Get_Advance(face->freetype, narrow, FT_LOAD_NO_SCALE, &least) &&
           !FT_Get_Advance(face->freetype, wide, FT_LOAD_NO_SCALE, &most) && least == most;
}

static void describe(glowi_face *face)
{
    FT_Face freetype = face->freetype;
    const TT_OS2 *os2 = FT_Get_Sfnt_Table(freetype, FT_SFNT_OS2);
    face->is_bold =
        freetype->style_flags & FT_STYLE_FLAG_BOLD || (os2 && os2->usWeightClass >= GLOWI_WEIGHT_SEMIBOLD);
    face->is_italic = freetype->style_flags & FT_STYLE_FLAG_ITALIC;
    face->ascender = freetype->ascender;
    face->descender = freetype->descender;
    face->uses_aat = hb_aat_layout_has_substitution(face->tables) ||
                     hb_aat_layout_has_positioning(face->tables) || hb_aat_layout_has_tracking(face->tables);
    face->has_substitutions =
        hb_ot_layout_has_substitution(face->tables) || hb_aat_layout_has_substitution(face->tables);
    face->has_blank_letters = face->has_substitutions && FT_IS_SCALABLE(freetype) && has_blank_letters(face);
    face->is_fixed_width = FT_IS_SCALABLE(freetype) && is_fixed_width(face);
}

/* Users are given this name, so the stack keeps it even after the face is closed. NULL if memory ran out. */
static const char *keep_name(glow_fonts *stack, FT_Face face)
{
    char name[128];
    snprintf(name, sizeof name, "%s%s%s", face->family_name ? face->family_name : "unnamed",
             face->style_name ? " " : "", face->style_name ? face->style_name : "");
    /* A bitmap font's name is in no stated encoding. */
    for (char *letter = name; *letter; letter++)
        if ((unsigned char)*letter < ' ' || (unsigned char)*letter > '~')
            *letter = '?';
    for (size_t i = 0; i < stack->face_names.count; i++)
        if (strcmp(stack->face_names.items[i], name) == 0)
            return stack->face_names.items[i];
    char *copy = glowi_copy_string(name, strlen(name));
    if (copy && GLOWI_PUSH(stack->face_names, copy))
        return copy;
    free(copy);
    return NULL;
}

static glow_status open_face(glow_fonts *stack, glowi_face *face, glow_error *error)
{
    if (!stack->freetype && FT_Init_FreeType(&stack->freetype))
        return glowi_fail_memory(error);
    FT_Face opened = NULL;
    glow_status status = glowi_font_file_open(&face->file, stack->freetype, &opened, error);
    face->freetype = opened;
    if (!status)
        status = glowi_charmap_open(&face->charmap, opened, &face->file, error);
    if (!status)
        status = read_axes(stack, face, error);
    if (status)
        return status;
    face->tables = FT_IS_SFNT(opened) ? hb_ft_face_create(opened, NULL) : glowi_face_create_without_tables();
    face->name = keep_name(stack, opened);
    if (face->tables == hb_face_get_empty() || !face->name)
        return glowi_fail_memory(error);
    describe(face);
    return GLOW_OK;
}

static void destroy(glowi_face *face)
{
    glowi_charmap_close(&face->charmap);
    hb_set_destroy(face->irregular_glyphs);
    hb_face_destroy(face->tables);
    FT_Done_Face(face->freetype);
    free(face);
}

glow_status glowi_face_get(glow_fonts *stack, const glowi_font_file *file, glowi_face **result,
                           glow_error *error)
{
    for (*result = stack->faces; *result; *result = (*result)->next)
        if ((*result)->file.index == file->index && strcmp((*result)->file.path, file->path) == 0)
            return GLOW_OK;

    glowi_face *face = malloc(sizeof *face);
    if (!face)
        return glowi_fail_memory(error);
    *face = (glowi_face){.next = stack->faces, .file = *file};
    glow_status status = open_face(stack, face, error);
    if (status)
        destroy(face);
    else
        *result = stack->faces = face;
    stack->face_count += !status;
    return status;
}

void glowi_face_destroy_unnamed(glow_fonts *stack)
{
    for (glowi_face **link = &stack->faces, *face; (face = *link);) {
        if (face->is_named) {
            link = &face->next;
        } else {
            *link = face->next;
            destroy(face);
            stack->face_count--;
        }
    }
}

void glowi_face_destroy_all(glow_fonts *stack)
{
    while (stack->faces) {
        glowi_face *face = stack->faces;
        stack->faces = face->next;
        destroy(face);
    }
    for (size_t i = 0; i < stack->face_names.count; i++)
        free(stack->face_names.items[i]);
    free(stack->face_names.items);
    if (stack->freetype)
        FT_Done_FreeType(stack->freetype);
}
