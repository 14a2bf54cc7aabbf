/* Learns how units sit beside each other, by shaping them together.
 *
 * Units with the same glyphs at their end are spaced alike, and so are those with the same start. So one
 * example of each end is tried before one of each start. The neighbours that the sample has are then checked
 * one by one, for what fonts do by rules that look further. */
#include "lib/pack/build.h"

#include <string.h>

enum {
    ROUNDS = 3, /* A unit that a round makes can grow in the next, as ff does into ffi. */
    /* For each script, the pairs that are tried before ends with marks on them start to share. */
    PAIRS_WITH_MARKS = 120000,
    MOST_PAIRS = 1500000,
    MOST_PAIRS_IN_ALL = 6000000,
    MOST_CHECKS = 300000,
    MOST_MADE_UP_UNITS = 2000, /* Of those that the sample does not have, in the first round. */
    MOST_GROWN_UNITS = 100,    /* And in each later one. */
    MOST_MERGED_CLUSTERS = 5,
    SPACING_COUNT = 3,
    KEY_GLYPHS = 3, /* Where the glyphs start in an edge's key. */
};

void glowi_pack_get_spacing(const glowi_model *model, int32_t end, int32_t start, int32_t spacing[3])
{
    int32_t pair = glowi_set_find(&model->pairs, GLOWI_SLICE(end, start));
    int32_t stand_in = pair < 0 ? glowi_list_get(&model->stand_ins, (size_t)end) - 1 : -1;
    if (stand_in >= 0)
        pair = glowi_set_find(&model->pairs, GLOWI_SLICE(stand_in, start));
    for (size_t i = 0; i < SPACING_COUNT; i++)
        spacing[i] = pair < 0 ? 0 : model->spacings.items[SPACING_COUNT * (size_t)pair + i];
    /* Right-to-left, the last glyph is the leftmost, and moves with all that is added to its advance. */
    if (stand_in >= 0) {
        spacing[1] = glowi_set_get(&model->ends.keys, end).items[1] ? spacing[0] : 0;
        spacing[2] = 0;
    }
}

static void set_spacing(glowi_build *build, glowi_model *model, int32_t end, int32_t start,
                        const int32_t spacing[3])
{
    size_t pair = (size_t)glowi_set_add(&build->store, &model->pairs, GLOWI_SLICE(end, start));
    for (size_t i = 0; i < SPACING_COUNT; i++)
        *glowi_list_at(&build->store, &model->spacings, SPACING_COUNT * pair + i) = spacing[i];
}

/* Whether the glyphs in `shape` are those of two forms, with only the changes that a pair can hold. */
static bool explain(const glowi_build *build, glowi_slice first, glowi_slice second, bool is_rtl,
                    int32_t spacing[3])
{
    const glowi_list *both = &build->shape;
    if (both->count != first.count + second.count)
        return false;
    memset(spacing, 0, SPACING_COUNT * sizeof *spacing);
    for (size_t i = 0; i < both->count; i++)
        spacing[0] += glowi_pack_glyph(build, both->items[i])[GLYPH_ADVANCE] -
                      glowi_pack_glyph(build, i < first.count ? first.items[i]
                                                              : second.items[i - first.count])[GLYPH_ADVANCE];
    int32_t drift = 0; /* How far the engine's pen is ahead of the runtime's. */
    for (size_t i = 0; i < both->count; i++) {
        const int32_t *real = glowi_pack_glyph(build, both->items[i]);
        const int32_t *own =
            glowi_pack_glyph(build, i < first.count ? first.items[i] : second.items[i - first.count]);
        if (real[GLYPH_IMAGE] != own[GLYPH_IMAGE] || real[GLYPH_TOP] != own[GLYPH_TOP])
            return false;
        int32_t step = real[GLYPH_ADVANCE] - own[GLYPH_ADVANCE] - (i + 1 == first.count ? spacing[0] : 0);
        int32_t shift = real[GLYPH_LEFT] - own[GLYPH_LEFT] + (is_rtl ? -(drift + step) : drift);
        drift += step;
        if (!real[GLYPH_IMAGE] || !shift)
            continue;
        if (i >= first.count || first.count - i >= SPACING_COUNT)
            return false;
        spacing[first.count - i] = shift;
    }
    return true;
}

/* Leaves two forms' code points in `text`. */
static bool concatenate(glowi_build *build, const glowi_model *model, int32_t first, int32_t second)
{
    build->text.count = 0;
    glowi_list_append(&build->store, &build->text, glowi_pack_unit_of(model, first));
    glowi_list_append(&build->store, &build->text, glowi_pack_unit_of(model, second));
    return build->text.count <= GLOWI_LONGEST_UNIT;
}

/* Shapes two forms together, and returns whether a pair can say what became of them. */
static bool try_pair(glowi_build *build, glowi_model *model, int32_t first, int32_t second,
                     int32_t spacing[3])
{
    glowi_context context = glowi_pack_context_of(model, first), other = glowi_pack_context_of(model, second);
    context.bits = (context.bits & ~CONTEXT_JOINED_AFTER) | (other.bits & CONTEXT_JOINED_AFTER);
    context.language = context.language ? context.language : other.language;
    concatenate(build, model, first, second);
    glowi_pack_probe(build, model, glowi_list_slice(&build->text), context);
    return explain(build, glowi_pack_shape_of(build, model, first), glowi_pack_shape_of(build, model, second),
                   context.bits & CONTEXT_RTL, spacing);
}

static const int32_t *edge_glyph(const glowi_build *build, const glowi_model *model, int32_t form,
                                 bool is_end)
{
    glowi_slice shape = glowi_pack_shape_of(build, model, form);
    return glowi_pack_glyph(build, shape.items[is_end ? shape.count - 1 : 0]);
}

/* A line must be able to break after a space, so one is never a part of a longer unit. */
static void merge(glowi_build *build, glowi_model *model, int32_t first, int32_t second)
{
    int32_t flags = edge_glyph(build, model, first, true)[GLYPH_FLAGS] |
                    edge_glyph(build, model, second, false)[GLYPH_FLAGS];
    if (!(flags & IS_BLANK) && concatenate(build, model, first, second))
        glowi_set_add(&build->store, &model->units, glowi_list_slice(&build->text));
}

/* Two letters that make a ligature still do with a mark on the second, as in lam and alef with a vowel. */
static void merge_with_marks(glowi_build *build, glowi_model *model, int32_t first, int32_t second)
{
    const glowi_list *starts = &model->starts.of_form;
    const int32_t letter = glowi_pack_unit_of(model, second).items[0];
    for (int32_t form = second + 1; form < (int32_t)starts->count; form++) {
        glowi_slice unit = glowi_pack_unit_of(model, form);
        if (starts->items[form] == starts->items[second] && unit.items[0] == letter && unit.count > 1 &&
            glowi_pack_flags_of(build, unit.items[unit.count - 1]) & IS_TRANSPARENT)
            merge(build, model, first, form);
    }
}

static void try_edges(glowi_build *build, glowi_model *model, int32_t end, int32_t start, int32_t most_units)
{
    size_t is_joined =
        glowi_set_get(&model->ends.keys, end).items[2] && glowi_set_get(&model->starts.keys, start).items[2];
    int32_t first = glowi_list_get(&model->ends.examples, 2 * (size_t)end + is_joined) - 1;
    int32_t second = glowi_list_get(&model->starts.examples, 2 * (size_t)start + is_joined) - 1,
            spacing[SPACING_COUNT];
    if (first < 0 || second < 0 ||
        edge_glyph(build, model, first, true)[GLYPH_FONT] !=
            edge_glyph(build, model, second, false)[GLYPH_FONT])
        return;
    int32_t language = glowi_pack_context_of(model, first).language,
            other = glowi_pack_context_of(model, second).language;
    if (language && other && language != other)
        return;
    if (!try_pair(build, model, first, second, spacing)) {
        glowi_set_add(&build->store, &model->ligatures, GLOWI_SLICE(end, start));
        /* After a virama the two are one cluster, and guess.c decides which of those are worth their room. */
        glowi_slice unit = glowi_pack_unit_of(model, first);
        bool stacks = is_joined && glowi_pack_flags_of(build, unit.items[unit.count - 1]) & STACKS;
        bool is_single = unit.count == 1;
        if (language || other || stacks || glowi_set_count(&model->units) >= most_units)
            return;
        merge(build, model, first, second);
        if (is_joined && is_single)
            merge_with_marks(build, model, first, second);
    } else if (spacing[0] || spacing[1] || spacing[2]) {
        set_spacing(build, model, end, start, spacing);
    }
}

/* An end with marks may take the pairs of the first end that has the same glyph under them. */
static int32_t find_relative(glowi_build *build, glowi_model *model, glowi_set *bases, glowi_list *firsts,
                             int32_t end)
{
    glowi_slice key = glowi_set_get(&model->ends.keys, end);
    int32_t base =
        glowi_set_add(&build->store, bases,
                      GLOWI_SLICE(key.items[0], key.items[1], key.items[2], key.items[key.count - 1]));
    if ((size_t)base == firsts->count)
        glowi_list_push(&build->store, firsts, end);
    return glowi_list_get(firsts, (size_t)base);
}

static bool has_example(const glowi_edges *edges, int32_t edge)
{
    return glowi_list_get(&edges->examples, 2 * (size_t)edge) ||
           glowi_list_get(&edges->examples, 2 * (size_t)edge + 1);
}

static size_t group_of(const glowi_edges *edges, int32_t edge)
{
    const int32_t *key = glowi_set_get(&edges->keys, edge).items;
    return 2 * (size_t)key[0] + (key[1] != 0);
}

/* Tries each end with each start of its script and direction, unless an earlier round did. */
static void try_all_edges(glowi_build *build, glowi_model *model)
{
    glowi_store *store = &build->store;
    const int32_t end_count = glowi_set_count(&model->ends.keys),
                  start_count = glowi_set_count(&model->starts.keys);
    const int32_t most_units =
        glowi_set_count(&model->units) + (model->ends.tried_count ? MOST_GROWN_UNITS : MOST_MADE_UP_UNITS);
    const int32_t most_pairs = GLOWI_MIN(MOST_PAIRS, MOST_PAIRS_IN_ALL / glowi_set_count(&build->scripts));
    glowi_list *groups =
        glowi_store_allocate(store, 2 * (size_t)glowi_set_count(&build->scripts), sizeof *groups);
    glowi_list spent = {0}, firsts = {0};
    glowi_set bases = {0};
    for (int32_t start = 0; start < start_count; start++)
        glowi_list_push(store, &groups[group_of(&model->starts, start)], start);
    for (int32_t end = 0; end < end_count; end++) {
        const glowi_list *starts = &groups[group_of(&model->ends, end)];
        int32_t *cost = glowi_list_at(store, &spent, group_of(&model->ends, end));
        bool is_new = end >= model->ends.tried_count;
        if (!has_example(&model->ends, end))
            continue;
        int32_t relative = find_relative(build, model, &bases, &firsts, end);
        if (is_new && relative != end && *cost > PAIRS_WITH_MARKS)
            *glowi_list_at(store, &model->stand_ins, (size_t)end) = relative + 1;
        if (*cost > most_pairs)
            continue;
        /* A mark does not stop an Arabic ligature, so an end that shares its pairs still tries those. */
        bool shares = glowi_list_get(&model->stand_ins, (size_t)end);
        *cost += shares ? 0 : (int32_t)starts->count;
        for (const int32_t *start = starts->items; start && start < starts->items + starts->count; start++)
            if ((is_new || *start >= model->starts.tried_count) &&
                (!shares || (group_of(&model->ends, end) % 2 &&
                             glowi_set_find(&model->ligatures, GLOWI_SLICE(relative, *start)) >= 0)))
                try_edges(build, model, end, *start, most_units);
    }
    model->ends.tried_count = end_count;
    model->starts.tried_count = start_count;
}

static void check_neighbours(glowi_build *build, glowi_model *model, int32_t first, int32_t second)
{
    int32_t end = glowi_list_get(&model->ends.of_form, (size_t)first) - 1;
    int32_t start = glowi_list_get(&model->starts.of_form, (size_t)second) - 1;
    int32_t checked_count = glowi_set_count(&model->checked), real[SPACING_COUNT], own[SPACING_COUNT];
    if (end < 0 || start < 0 || checked_count >= MOST_CHECKS ||
        group_of(&model->ends, end) != group_of(&model->starts, start) ||
        glowi_set_add(&build->store, &model->checked, GLOWI_SLICE(first, second)) < checked_count ||
        edge_glyph(build, model, first, true)[GLYPH_FONT] !=
            edge_glyph(build, model, second, false)[GLYPH_FONT])
        return;
    glowi_pack_get_spacing(model, end, start, own);
    bool is_pair = try_pair(build, model, first, second, real);
    if (is_pair && memcmp(real, own, sizeof real) == 0)
        return;
    if (is_pair && glowi_list_get(&model->stand_ins, (size_t)end) &&
        glowi_set_find(&model->pairs, GLOWI_SLICE(end, start)) < 0)
        set_spacing(build, model, end, start, real);
    else
        merge(build, model, first, second);
}

/* Takes the longest shaped unit from the start of a word's clusters, as the runtime would; or gives -1. */
static int32_t take_unit(glowi_build *build, const glowi_model *model, const int32_t **clusters,
                         const glowi_list *grows)
{
    int32_t text[GLOWI_LONGEST_UNIT], best = -1;
    const int32_t *at = *clusters;
    size_t length = 0;
    ++*clusters;
    for (int taken = 0; taken < MOST_MERGED_CLUSTERS && *at >= 0; taken++) {
        glowi_slice cluster = glowi_set_get(&build->clusters, *at++);
        if (length + cluster.count > GLOWI_COUNT(text))
            break;
        memcpy(text + length, cluster.items, cluster.count * sizeof *text);
        length += cluster.count;
        int32_t unit = glowi_set_find(&model->units, (glowi_slice){text, length});
        if (unit >= 0 && (size_t)unit < model->first_forms.count) {
            best = unit;
            *clusters = at;
        }
        if (!glowi_list_get(grows, (size_t)text[0]))
            break;
    }
    return best;
}

/* The form that a letter has between two others; -1 for what is no letter. */
static int32_t find_form(glowi_build *build, const glowi_model *model, const int32_t units[3])
{
    int32_t joins[3];
    for (size_t i = 0; i < 3; i++)
        joins[i] = units[i] < 0 ? 0 : glowi_pack_joins_of(build, glowi_set_get(&model->units, units[i]));
    if (units[1] < 0)
        return -1;
    glowi_context context = glowi_pack_context_of(model, model->first_forms.items[units[1]]);
    context.bits |= (joins[0] & JOINS_AFTER && joins[1] & JOINS_BEFORE ? CONTEXT_JOINED_BEFORE : 0) |
                    (joins[1] & JOINS_AFTER && joins[2] & JOINS_BEFORE ? CONTEXT_JOINED_AFTER : 0);
    return context.script
               ? glowi_set_find(&model->forms, GLOWI_SLICE(units[1], context.bits, context.script, 0))
               : -1;
}

static void check_sample(glowi_build *build, glowi_model *model, int32_t first_merged)
{
    glowi_list grows = {0}; /* For each code point, whether a unit of several clusters starts with it. */
    for (int32_t unit = first_merged; unit < glowi_set_count(&model->units); unit++)
        *glowi_list_at(&build->store, &grows, (size_t)glowi_set_get(&model->units, unit).items[0]) = true;
    const int32_t *at = build->words.items;
    for (; at && at < build->words.items + build->words.count; at++) {
        int32_t units[3] = {-1, -1, -1}, last_form = -1;
        for (bool has_more = true; has_more;) {
            has_more = *at >= 0;
            memmove(units, units + 1, 2 * sizeof *units);
            units[2] = has_more ? take_unit(build, model, &at, &grows) : -1;
            int32_t form = find_form(build, model, units);
            if (last_form >= 0 && form >= 0)
                check_neighbours(build, model, last_form, form);
            last_form = form;
        }
    }
}

void glowi_pack_learn_pairs(glowi_build *build, glowi_model *model)
{
    const int32_t first_merged = glowi_set_count(&model->units);
    for (int round = 0; round < ROUNDS && (int32_t)model->first_forms.count < glowi_set_count(&model->units);
         round++) {
        glowi_pack_shape_units(build, model);
        try_all_edges(build, model);
        check_sample(build, model, first_merged);
    }
    glowi_pack_shape_units(build, model);
}
