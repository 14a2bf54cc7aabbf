#include "lib/font/pieces.h"

#include "lib/font/face.h"
#include "lib/font/harfbuzz.h"
#include "lib/font/kerning.h"

#include <hb-ot.h>
#include <string.h>

/* Two, since a rule that looks back marks only the second of them in older versions of HarfBuzz. */
enum { LEADING_SENTINELS = 2 };

static bool is_sentinel(const hb_glyph_info_t *info, size_t cluster)
{
    return info->codepoint == GLOWI_SENTINEL_GLYPH && info->cluster == cluster;
}

/* False unless there is one glyph for each cluster, in order, and none is moved or has irregular kerning. */
static bool copy_glyphs(glowi_font *font, glowi_shaping shaped, size_t first_cluster,
                        glowi_piece_glyph *glyphs)
{
    for (unsigned i = 0; i < shaped.count; i++) {
        const hb_glyph_info_t *info = &shaped.infos[i];
        const hb_glyph_position_t *position = &shaped.positions[i];
        bool is_in_order = i ? info->cluster > info[-1].cluster : info->cluster == first_cluster;
        if (!is_in_order || i == GLOWI_LONGEST_PIECE || info->codepoint >= GLOWI_SENTINEL_GLYPH ||
            position->x_offset || position->y_offset ||
            hb_set_has(font->key.face->irregular_glyphs, info->codepoint))
            return false;
        glyphs[i] = (glowi_piece_glyph){
            {.id = info->codepoint, .cluster = info->cluster - (uint32_t)first_cluster, .is_safe_start = !i},
            position->x_advance,
            .may_kern = true};
        glowi_shaped_place(&glyphs[i].shaped, glowi_glyph_measure(font, info->codepoint),
                           glowi_to_pixels(position->x_advance), 0, 0);
    }
    return true;
}

glowi_piece glowi_probe_piece(const glowi_run *run, const uint32_t *text, size_t length, unsigned edges,
                              glowi_piece_glyph glyphs[GLOWI_LONGEST_PIECE])
{
    for (size_t i = 0; i < length; i++)
        if (hb_set_has(run->font->key.face->irregular_glyphs, glowi_font_find_glyph(run->font, text[i])))
            return (glowi_piece){0};
    /* A font with no rules, such as a bitmap font, needs no sentinels. HarfBuzz 14 would mark them anyway. */
    const glowi_face *face = run->font->key.face;
    if (!face->has_substitutions && !hb_ot_layout_has_positioning(face->tables))
        edges = GLOWI_BEFORE | GLOWI_AFTER;
    uint32_t padded[LEADING_SENTINELS + GLOWI_LONGEST_PIECE + 1] = {GLOWI_SENTINEL, GLOWI_SENTINEL};
    unsigned before = edges & GLOWI_BEFORE ? 0 : LEADING_SENTINELS, after = !(edges & GLOWI_AFTER);
    memcpy(padded + before, text, length * sizeof *text);
    padded[before + length] = GLOWI_SENTINEL;
    size_t total = before + length + after;
    const glowi_span span = {padded, 0, 0, total, total};
    glowi_shaping all = glowi_harfbuzz_shape(run, &span, GLOWI_FOR_UNKERNED_PROBE);
    if (all.count <= before + after || (before && !is_sentinel(&all.infos[before - 1], before - 1)) ||
        (after && !is_sentinel(&all.infos[all.count - 1], total - 1)))
        return (glowi_piece){0};

    bool looks_before = before && glowi_is_unsafe_to_concatenate(&all.infos[before - 1]);
    bool looks_after = after && glowi_is_unsafe_to_concatenate(&all.infos[all.count - 1]);
    glowi_piece piece = {.looks =
                             (uint8_t)((looks_before ? GLOWI_BEFORE : 0) | (looks_after ? GLOWI_AFTER : 0))};
    glowi_shaping own = {all.infos + before, all.positions + before, all.count - before - after};
    if (piece.looks || !copy_glyphs(run->font, own, before, glyphs))
        return piece;
    piece.count = (uint8_t)own.count;
    if (!glowi_may_kern(face->tables)) {
        glyphs[piece.count - 1].may_kern = false;
    } else if (after) {
        all = glowi_harfbuzz_shape(run, &span, GLOWI_FOR_PROBE);
        glyphs[piece.count - 1].may_kern =
            !all.count || glowi_is_unsafe_to_concatenate(&all.infos[all.count - 1]);
    }
    return piece;
}
