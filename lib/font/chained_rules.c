/* The offsets are those of the OpenType specification's "Chained Sequence Context" subtables. */
#include "lib/font/chained_rules.h"

#include "lib/font/opentype.h"

#include <hb-ot.h>

enum { LOOKUP_LIST = 8 };

/* Offsets may overlap, so a small damaged table could take for ever to read. */
enum { MOST_READS = 4000000 };

typedef struct reader {
    hb_blob_t *table;
    hb_set_t *glyphs;
    size_t read_count;
    bool is_unknown;
} reader;

static size_t word(reader *in, size_t offset)
{
    in->is_unknown |= ++in->read_count > MOST_READS;
    return in->is_unknown ? 0 : glowi_table_word(in->table, offset);
}

static void add_range(reader *in, size_t first, size_t last)
{
    hb_set_add_range(in->glyphs, (hb_codepoint_t)first, (hb_codepoint_t)last);
}

static void add_coverage(reader *in, size_t coverage)
{
    bool has_ranges = word(in, coverage) == 2;
    for (size_t i = 0; i < word(in, coverage + 2); i++) {
        size_t record = coverage + 4 + (has_ranges ? 6 : 2) * i;
        add_range(in, word(in, record), word(in, has_ranges ? record + 2 : record));
    }
}

static void add_class(reader *in, size_t classes, size_t wanted)
{
    /* Class 0 is every glyph that the table does not list. */
    in->is_unknown |= !wanted;
    if (word(in, classes) == 1) {
        for (size_t i = 0, first = word(in, classes + 2); i < word(in, classes + 4); i++)
            if (word(in, classes + 6 + 2 * i) == wanted)
                add_range(in, first + i, first + i);
        return;
    }
    for (size_t i = 0, record = classes + 4; i < word(in, classes + 2); i++, record += 6)
        if (word(in, record + 4) == wanted)
            add_range(in, word(in, record), word(in, record + 2));
}

/* Format 1 has rules of glyphs, and format 2 rules of classes. A rule's input leaves out its first. */
static void add_rule_sets(reader *in, size_t subtable, bool has_classes)
{
    size_t sets = subtable + (has_classes ? 10 : 4);
    for (size_t i = 0; i < word(in, sets); i++) {
        size_t set = subtable + word(in, sets + 2 + 2 * i);
        for (size_t j = 0; set != subtable && j < word(in, set); j++) {
            size_t rule = set + word(in, set + 2 + 2 * j), input = rule + 2 + 2 * word(in, rule);
            if (word(in, input) < 2)
                continue;
            size_t second = word(in, input + 2);
            if (has_classes)
                add_class(in, subtable + word(in, subtable + 6), second);
            else
                add_range(in, second, second);
        }
    }
}

static void add_subtable(reader *in, size_t subtable)
{
    size_t format = word(in, subtable);
    if (format != 3) {
        add_rule_sets(in, subtable, format == 2);
        return;
    }
    size_t input = subtable + 4 + 2 * word(in, subtable + 2);
    if (word(in, input) >= 2)
        add_coverage(in, subtable + word(in, input + 4));
}

/* In both tables, the type of an extension is one more than that of a chained rule. */
static bool add_table(hb_face_t *tables, hb_tag_t tag, size_t chained_type, hb_set_t *glyphs)
{
    static const hb_tag_t features[] = {HB_TAG('r', 'v', 'r', 'n'), HB_TAG('l', 't', 'r', 'a'),
                                        HB_TAG('l', 't', 'r', 'm'), HB_TAG('c', 'c', 'm', 'p'),
                                        HB_TAG('l', 'o', 'c', 'l'), HB_TAG('r', 'l', 'i', 'g'),
                                        HB_TAG('c', 'a', 'l', 't'), HB_TAG('c', 'l', 'i', 'g'),
                                        HB_TAG('l', 'i', 'g', 'a'), HB_TAG('r', 'c', 'l', 't'),
                                        HB_TAG('t', 'n', 'u', 'm'), HB_TAG('k', 'e', 'r', 'n'),
                                        HB_TAG('d', 'i', 's', 't'), HB_TAG('c', 'u', 'r', 's'),
                                        HB_TAG('m', 'a', 'r', 'k'), HB_TAG_NONE};
    hb_set_t *lookups = hb_set_create();
    hb_ot_layout_collect_lookups(tables, tag, NULL, NULL, features, lookups);
    reader in = {hb_face_reference_table(tables, tag), glyphs, 0, !hb_set_allocation_successful(lookups)};
    size_t list = word(&in, LOOKUP_LIST);
    for (hb_codepoint_t index = HB_SET_VALUE_INVALID; hb_set_next(lookups, &index);) {
        size_t lookup = list + word(&in, list + 2 + 2 * (size_t)index);
        for (size_t i = 0; i < word(&in, lookup + 4); i++) {
            size_t type = word(&in, lookup), subtable = lookup + word(&in, lookup + 6 + 2 * i);
            if (type == chained_type + 1) {
                type = word(&in, subtable + 2);
                size_t high = word(&in, subtable + 4);
                subtable += high << 16 | word(&in, subtable + 6);
            }
            if (type == chained_type)
                add_subtable(&in, subtable);
        }
    }
    hb_blob_destroy(in.table);
    hb_set_destroy(lookups);
    return !in.is_unknown;
}

bool glowi_add_unmarked_glyphs(hb_face_t *tables, hb_set_t *glyphs)
{
    return add_table(tables, HB_OT_TAG_GSUB, 6, glyphs) && add_table(tables, HB_OT_TAG_GPOS, 8, glyphs);
}
