#include "lib/font/kerning.h"

#include "lib/font/chained_rules.h"
#include "lib/font/opentype.h"

#include <hb-aat.h>
#include <hb-ot.h>
#include <stddef.h>

/* From the OpenType specification's GPOS table. */
enum {
    LOOKUP_LIST = 8,
    PAIR_ADJUSTMENT = 2,
    EXTENSION = 9,
    IGNORES_LETTERS = 0x06,
    MOVES_ONLY_THE_PEN = 0x44
};

/* Whether all that a lookup does is to change a glyph's advance by which glyph is next. */
static bool is_by_pairs(hb_blob_t *gpos, size_t index)
{
    size_t list = glowi_table_word(gpos, LOOKUP_LIST),
           lookup = list + glowi_table_word(gpos, list + 2 + 2 * index);
    for (size_t i = 0; i < glowi_table_word(gpos, lookup + 4); i++) {
        size_t type = glowi_table_word(gpos, lookup),
               subtable = lookup + glowi_table_word(gpos, lookup + 6 + 2 * i);
        if (type == EXTENSION) {
            type = glowi_table_word(gpos, subtable + 2);
            subtable += glowi_table_word(gpos, subtable + 4) << 16 | glowi_table_word(gpos, subtable + 6);
        }
        if (type != PAIR_ADJUSTMENT || glowi_table_word(gpos, subtable + 4) & ~(size_t)MOVES_ONLY_THE_PEN ||
            glowi_table_word(gpos, subtable + 6))
            return false;
    }
    return !(glowi_table_word(gpos, lookup + 2) & IGNORES_LETTERS);
}

/* A script that GPOS does not kern is left to the older table, and Apple's version of that has context. */
static bool has_apples_kerning(hb_face_t *tables)
{
    hb_blob_t *kern = hb_face_reference_table(tables, HB_TAG('k', 'e', 'r', 'n'));
    size_t version = glowi_table_word(kern, 0);
    hb_blob_destroy(kern);
    return version || hb_aat_layout_has_positioning(tables);
}

bool glowi_may_kern(hb_face_t *tables)
{
    hb_blob_t *kern = hb_face_reference_table(tables, HB_TAG('k', 'e', 'r', 'n'));
    bool has_kern = hb_blob_get_length(kern) > 0;
    hb_blob_destroy(kern);
    return has_kern || hb_ot_layout_has_positioning(tables) || hb_aat_layout_has_positioning(tables);
}

hb_set_t *glowi_find_irregular_glyphs(hb_face_t *tables)
{
    hb_set_t *irregular = hb_set_create(), *lookups = hb_set_create();
    hb_blob_t *gpos = hb_face_reference_table(tables, HB_OT_TAG_GPOS);
    /* Kerning looks past marks. */
    hb_ot_layout_get_glyphs_in_class(tables, HB_OT_LAYOUT_GLYPH_CLASS_MARK, irregular);
    hb_ot_layout_collect_lookups(tables, HB_OT_TAG_GPOS, NULL, NULL,
                                 (const hb_tag_t[]){HB_TAG('k', 'e', 'r', 'n'), HB_TAG_NONE}, lookups);
    for (hb_codepoint_t index = HB_SET_VALUE_INVALID; hb_set_next(lookups, &index);)
        if (!is_by_pairs(gpos, index))
            hb_ot_layout_lookup_collect_glyphs(tables, HB_OT_TAG_GPOS, index, NULL, irregular, NULL, NULL);
    bool is_known = glowi_add_unmarked_glyphs(tables, irregular) && hb_set_allocation_successful(lookups) &&
                    hb_set_allocation_successful(irregular) && !has_apples_kerning(tables);
    hb_blob_destroy(gpos);
    hb_set_destroy(lookups);
    if (is_known)
        return irregular;
    hb_set_destroy(irregular);
    return NULL;
}
