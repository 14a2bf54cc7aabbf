/* Makes the runtime's table of line breaks. libunistring does not tell a character's class, so characters are
 * sorted by how it breaks them beside one example of each class of UAX #14. */
#include "lib/pack/build.h"

#include <unictype.h>
#include <unilbrk.h>

enum { IDEOGRAPH = 0x4E00 };

/* Whether a line may break before the last of these. */
static bool breaks(glowi_slice text)
{
    char results[4];
    u32_possible_linebreaks((const uint32_t *)text.items, text.count, "UTF-8", results);
    return results[text.count - 1] == UC_BREAK_POSSIBLE;
}

static int32_t find_breaks(int32_t before, int32_t after)
{
    return (breaks(GLOWI_SLICE(before, after)) ? BREAKS_DIRECTLY : 0) |
           (breaks(GLOWI_SLICE(before, ' ', after)) ? BREAKS_AFTER_SPACES : 0);
}

bool glowi_pack_combines(int32_t code_point)
{
    bool may_combine =
        uc_is_general_category_withtable((ucs4_t)code_point, UC_CATEGORY_MASK_M | UC_CATEGORY_MASK_Cf);
    return may_combine && !breaks(GLOWI_SLICE(IDEOGRAPH, code_point)) &&
           breaks(GLOWI_SLICE(IDEOGRAPH, code_point, 'a')) && !breaks(GLOWI_SLICE('(', code_point, 'a'));
}

int32_t glowi_pack_break_class_of(glowi_build *build, int32_t code_point)
{
    static const int32_t examples[] = {'a',    '1',    '(',    ')',     '}',      '!',    ',',
                                       '/',    '-',    '"',    '$',     '%',      '|',    0x00A0,
                                       0x00B4, 0x05D0, 0x1100, 0x1160,  0x11A8,   0x2014, 0x2026,
                                       0x203C, 0x2060, 0x300C, 0x1F3FB, IDEOGRAPH};
    /* After a space, a mark is a letter. Anywhere else the runtime looks past it. */
    if (code_point == ' ' || glowi_pack_combines(code_point))
        code_point = 'a';
    int32_t behaviour[GLOWI_COUNT(examples)];
    for (size_t i = 0; i < GLOWI_COUNT(examples); i++)
        behaviour[i] = find_breaks(examples[i], code_point) << 2 | find_breaks(code_point, examples[i]);
    int32_t known =
        glowi_set_add(&build->store, &build->break_classes, (glowi_slice){behaviour, GLOWI_COUNT(behaviour)});
    if ((size_t)known == build->class_examples.count)
        glowi_list_push(&build->store, &build->class_examples, code_point);
    /* Class 0 is a paragraph's start. */
    return known + 1;
}

void glowi_pack_store_breaks(glowi_build *build)
{
    const glowi_list *examples = &build->class_examples;
    for (size_t before = 0; before <= examples->count; before++)
        for (size_t after = 0; after <= examples->count; after++)
            glowi_list_push(
                &build->store, &build->tables[TABLE_BREAKS],
                before && after ? find_breaks(examples->items[before - 1], examples->items[after - 1]) : 0);
}
