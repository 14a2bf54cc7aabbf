/* Makes the runtime's table of line breaks. libunistring tells neither a character's class nor its rules, and
 * both change with Unicode's versions. So they are learnt from how it breaks short texts. */
#include "lib/pack/build.h"

#include <string.h>
#include <unictype.h>
#include <unilbrk.h>

enum {
    IDEOGRAPH = 0x4E00,
    OPENING_QUOTE = 0x201C,
    CLOSING_QUOTE = 0x201D,
    LONGEST_START = 8,
    MOST_CLASSES = 256 / FOLLOWER_KINDS,
};

/* One character of each kind that a break can depend on when it comes next but one. */
static const int32_t followers[FOLLOWER_KINDS] = {' ', 'a', '1', IDEOGRAPH};

/* Whether a line may break before the character at `index`. */
static bool breaks_at(glowi_slice text, size_t index)
{
    char results[LONGEST_START + 4];
    u32_possible_linebreaks((const uint32_t *)text.items, text.count, "UTF-8", results);
    return results[index] == UC_BREAK_POSSIBLE;
}

/* The same before the last. */
static bool breaks(glowi_slice text)
{
    return breaks_at(text, text.count - 1);
}

bool glowi_pack_combines(int32_t code_point)
{
    bool may_combine =
        uc_is_general_category_withtable((ucs4_t)code_point, UC_CATEGORY_MASK_M | UC_CATEGORY_MASK_Cf);
    return may_combine && !breaks(GLOWI_SLICE(IDEOGRAPH, code_point)) &&
           breaks(GLOWI_SLICE(IDEOGRAPH, code_point, 'a')) && !breaks(GLOWI_SLICE('(', code_point, 'a'));
}

/* Which of the followers a character acts like. */
static int32_t find_follower_kind(int32_t code_point)
{
    if (breaks_at(GLOWI_SLICE(IDEOGRAPH, OPENING_QUOTE, code_point), 1))
        return 3;
    if (breaks_at(GLOWI_SLICE('a', ' ', '.', code_point), 2))
        return 2;
    return breaks_at(GLOWI_SLICE('a', ' ', CLOSING_QUOTE, code_point), 2);
}

int32_t glowi_pack_break_class_of(glowi_build *build, int32_t code_point)
{
    /* One of each class of UAX #14. */
    static const int32_t examples[] = {'a',    '1',    '(',    ')',     '}',      '!',    ',',
                                       '/',    '-',    '"',    '$',     '%',      '|',    0x00A0,
                                       0x00B4, 0x05D0, 0x1100, 0x1160,  0x11A8,   0x2014, 0x2026,
                                       0x203C, 0x2060, 0x300C, 0x1F3FB, IDEOGRAPH};
    int32_t behaviour[GLOWI_COUNT(examples) + 1];
    for (size_t i = 0; i < GLOWI_COUNT(examples); i++) {
        const int32_t other = examples[i];
        behaviour[i] =
            breaks(GLOWI_SLICE(other, code_point)) | breaks(GLOWI_SLICE(other, ' ', code_point)) << 1 |
            breaks(GLOWI_SLICE(code_point, other)) << 2 | breaks(GLOWI_SLICE(code_point, ' ', other)) << 3 |
            breaks(GLOWI_SLICE('1', code_point, other)) << 4;
    }
    behaviour[GLOWI_COUNT(examples)] = breaks(GLOWI_SLICE(IDEOGRAPH, CLOSING_QUOTE, code_point)) |
                                       breaks(GLOWI_SLICE(IDEOGRAPH, code_point, IDEOGRAPH)) << 1 |
                                       breaks_at(GLOWI_SLICE(code_point, OPENING_QUOTE, IDEOGRAPH), 1) << 2 |
                                       breaks(GLOWI_SLICE(code_point, '-', 0x05D0)) << 3 |
                                       breaks(GLOWI_SLICE(code_point, '-', 'a')) << 4 |
                                       glowi_pack_combines(code_point) << 5;
    int32_t known =
        glowi_set_add(&build->store, &build->break_classes, (glowi_slice){behaviour, GLOWI_COUNT(behaviour)});
    /* Unicode has fewer classes than this. Should it gain more, they act as the first, which is a letter's.
     */
    if (known >= MOST_CLASSES)
        known = 0;
    if ((size_t)known == build->class_examples.count)
        glowi_list_push(&build->store, &build->class_examples, code_point);
    return known * FOLLOWER_KINDS + find_follower_kind(code_point);
}

/* BREAK_FOLLOWERS for a character after the start of a text. */
static int32_t find_breaks(glowi_slice start, int32_t code_point)
{
    int32_t text[LONGEST_START + 4], bits = 0;
    memcpy(text, start.items, start.count * sizeof *text);
    text[start.count] = code_point;
    for (size_t kind = 0; kind < FOLLOWER_KINDS; kind++) {
        text[start.count + 1] = followers[kind];
        bits |= breaks_at((glowi_slice){text, start.count + 2}, start.count) << kind;
    }
    return bits;
}

/* The states of the machine, each with the shortest text that leads to it. */
typedef struct machine {
    glowi_set behaviours, starts;
} machine;

/* Two starts are one state if they end alike, and break alike before each class, with or without a space.
 * `text` has room for one more character. */
static int32_t find_state(glowi_build *build, machine *states, int32_t *text, size_t length)
{
    glowi_list *key = &build->key;
    size_t last = length;
    while (last && glowi_pack_combines(text[last - 1]))
        last--;
    key->count = 0;
    glowi_list_push(&build->store, key, last ? text[last - 1] : 0);
    text[length] = ' ';
    for (size_t i = 0; i < build->class_examples.count; i++)
        for (size_t spaces = 0; spaces < 2; spaces++)
            glowi_list_push(
                &build->store, key,
                find_breaks((glowi_slice){text, length + spaces}, build->class_examples.items[i]));
    if (length == LONGEST_START)
        return GLOWI_MAX(glowi_set_find(&states->behaviours, glowi_list_slice(key)), 0);
    int32_t state = glowi_set_add(&build->store, &states->behaviours, glowi_list_slice(key));
    if (state == glowi_set_count(&states->starts))
        glowi_set_add(&build->store, &states->starts, (glowi_slice){text, length});
    return state;
}

void glowi_pack_store_breaks(glowi_build *build)
{
    machine states = {0};
    int32_t text[LONGEST_START + 1];
    find_state(build, &states, text, 0);
    for (int32_t state = 0; state < glowi_set_count(&states.starts); state++) {
        const size_t length = glowi_set_get(&states.starts, state).count;
        memcpy(text, glowi_set_get(&states.starts, state).items, length * sizeof *text);
        for (size_t i = 0; i < build->class_examples.count; i++) {
            text[length] = build->class_examples.items[i];
            int32_t bits = find_breaks((glowi_slice){text, length}, text[length]);
            int32_t next = find_state(build, &states, text, length + 1);
            glowi_list_append(&build->store, &build->tables[TABLE_BREAKS], GLOWI_SLICE(bits, next));
        }
    }
}
