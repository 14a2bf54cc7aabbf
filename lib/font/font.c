/* Keeps a stack's fonts, and shows each to HarfBuzz with the measures of the bitmaps that will be drawn. */
#include "lib/base/error.h"
#include "lib/base/hash.h"
#include "lib/font/face.h"
#include "lib/font/pieces.h"
#include "lib/font/stack.h"

#include <stdlib.h>
#include <unictype.h>
#include <uninorm.h>

bool glowi_is_invisible(uint32_t codepoint)
{
    bool is_hangul_filler =
        codepoint == 0x115F || codepoint == 0x1160 || codepoint == 0x3164 || codepoint == 0xFFA0;
    return uc_is_property_default_ignorable_code_point(codepoint) && !is_hangul_filler;
}

uint32_t glowi_font_find_glyph(glowi_font *font, uint32_t codepoint)
{
    uint32_t glyph = font->key.source->find_glyph(font, codepoint);
    if (glyph)
        return glyph;
    if (codepoint == 0x2011)
        return glowi_font_find_glyph(font, 0x2010);
    if (codepoint == 0x2010)
        return font->key.source->find_glyph(font, '-');
    /* Such as a name's own form of a kanji, for which the unified form will do. */
    ucs4_t same[UC_DECOMPOSITION_MAX_LENGTH];
    return uc_canonical_decomposition(codepoint, same) == 1 ? font->key.source->find_glyph(font, same[0]) : 0;
}

/* A font is free to leave a private character blank, as a spacer. */
static bool should_be_seen(uint32_t codepoint)
{
    enum { BLANK_BRAILLE = 0x2800, OBJECT_REPLACEMENT = 0xFFFC, NULL_NOTEHEAD = 0x1D159 };
    return !uc_is_general_category_withtable(codepoint, UC_CATEGORY_MASK_Z | UC_CATEGORY_MASK_Cc |
                                                            UC_CATEGORY_MASK_Cf | UC_CATEGORY_MASK_Co) &&
           !uc_is_property_default_ignorable_code_point(codepoint) && codepoint != BLANK_BRAILLE &&
           codepoint != OBJECT_REPLACEMENT && codepoint != NULL_NOTEHEAD;
}

bool glowi_font_leaves_blank(glowi_font *font, uint32_t codepoint)
{
    uint32_t glyph = should_be_seen(codepoint) ? glowi_font_find_glyph(font, codepoint) : 0;
    return glyph && glowi_glyph_measure(font, glyph)->is_blank;
}

static hb_bool_t get_nominal_glyph(hb_font_t *shaper, void *font, hb_codepoint_t codepoint,
                                   hb_codepoint_t *glyph, void *unused)
{
    (void)shaper, (void)unused;
    glowi_face *face = ((glowi_font *)font)->key.face;
    *glyph = face ? glowi_charmap_find(&face->charmap, codepoint) : 0;
    if (!*glyph)
        *glyph = codepoint == GLOWI_SENTINEL ? GLOWI_SENTINEL_GLYPH : glowi_font_find_glyph(font, codepoint);
    return *glyph != 0;
}

static hb_bool_t get_variation_glyph(hb_font_t *shaper, void *data, hb_codepoint_t codepoint,
                                     hb_codepoint_t selector, hb_codepoint_t *glyph, void *unused)
{
    (void)shaper, (void)unused;
    const glowi_face *face = ((glowi_font *)data)->key.face;
    *glyph = face ? FT_Face_GetCharVariantIndex(face->freetype, codepoint, selector) : 0;
    return *glyph != 0;
}

static hb_position_t get_advance(hb_font_t *shaper, void *font, hb_codepoint_t id, void *unused)
{
    (void)shaper, (void)unused;
    return glowi_glyph_measure(font, id)->advance * GLOWI_UNITS_PER_PIXEL;
}

static hb_bool_t get_extents(hb_font_t *shaper, void *font, hb_codepoint_t id, hb_glyph_extents_t *extents,
                             void *unused)
{
    (void)shaper, (void)unused;
    const glowi_glyph *glyph = glowi_glyph_measure(font, id);
    *extents =
        (hb_glyph_extents_t){glyph->left * GLOWI_UNITS_PER_PIXEL, glyph->top * GLOWI_UNITS_PER_PIXEL,
                             glyph->width * GLOWI_UNITS_PER_PIXEL, -glyph->height * GLOWI_UNITS_PER_PIXEL};
    return true;
}

static glow_status create_shaper(glowi_font *font, glow_error *error)
{
    /* HarfBuzz keeps a font's Arabic presentation forms with its face, so each IC font has its own. */
    const glowi_face *face = font->key.face;
    hb_face_t *tables = face ? hb_face_reference(face->tables) : glowi_face_create_without_tables();
    hb_font_funcs_t *functions = hb_font_funcs_create();
    font->shaper = hb_font_create(tables);
    bool created = tables != hb_face_get_empty() && functions != hb_font_funcs_get_empty() &&
                   font->shaper != hb_font_get_empty();

    hb_font_funcs_set_nominal_glyph_func(functions, get_nominal_glyph, NULL, NULL);
    hb_font_funcs_set_variation_glyph_func(functions, get_variation_glyph, NULL, NULL);
    hb_font_funcs_set_glyph_h_advance_func(functions, get_advance, NULL, NULL);
    hb_font_funcs_set_glyph_extents_func(functions, get_extents, NULL, NULL);
    hb_font_set_funcs(font->shaper, functions, font, NULL);
    hb_font_set_scale(font->shaper, font->key.size * GLOWI_UNITS_PER_PIXEL,
                      font->key.size * GLOWI_UNITS_PER_PIXEL);
    hb_font_set_ppem(font->shaper, (unsigned)font->key.size, (unsigned)font->key.size);
    hb_font_funcs_destroy(functions);
    hb_face_destroy(tables);
    return created ? GLOW_OK : glowi_fail_memory(error);
}

static bool is_same_key(const glowi_font_key *a, const glowi_font_key *b)
{
    return a->source == b->source && a->face == b->face && a->rom_face == b->rom_face && a->han == b->han &&
           a->size == b->size && a->format == b->format && a->embolden == b->embolden &&
           a->slant == b->slant && a->variations == b->variations && a->weight == b->weight &&
           a->is_east_asian == b->is_east_asian;
}

static void destroy(glowi_font *font)
{
    if (font->key.face && font->key.face->current_font == font)
        font->key.face->current_font = NULL;
    hb_font_destroy(font->shaper);
    free(font);
}

glow_status glowi_font_get(glow_fonts *stack, const glowi_font_key *key, glowi_font **result,
                           glow_error *error)
{
    uint64_t hash = glowi_hash((uintptr_t)key->face, (uint64_t)key->size << 32 | (uint64_t)key->weight);
    glowi_font **bucket = &stack->fonts[hash % GLOWI_BUCKETS];
    for (*result = *bucket; *result; *result = (*result)->next)
        if (is_same_key(&(*result)->key, key))
            return GLOW_OK;

    glowi_font *font = calloc(1, sizeof *font);
    if (!font)
        return glowi_fail_memory(error);
    *font = (glowi_font){
        .key = *key, .stack = stack, .next = *bucket, .serial = ++stack->last_serial, .scale = 1};
    glow_status status = create_shaper(font, error);
    if (!status)
        status = key->source->open(font, error);
    if (status)
        destroy(font);
    else
        *result = *bucket = font;
    return status;
}

void glowi_font_destroy_all(glow_fonts *stack)
{
    for (size_t i = 0; i < GLOWI_BUCKETS; i++) {
        while (stack->fonts[i]) {
            glowi_font *font = stack->fonts[i];
            stack->fonts[i] = font->next;
            destroy(font);
        }
    }
}
