/* Stores a style's pairs. Starts that are spaced alike share a column, ends that are share a row, and the
 * rows are then interleaved so that their gaps take no room. */
#include "lib/pack/build.h"

static bool are_in_one_group(const glowi_model *model, int32_t end, int32_t start)
{
    const int32_t *one = glowi_set_get(&model->ends.keys, end).items;
    const int32_t *other = glowi_set_get(&model->starts.keys, start).items;
    return one[0] == other[0] && one[1] == other[1];
}

/* Leaves the pairs of an end or of a start in `key`, each as the other edge's number and its spacing. */
static void list_pairs(glowi_build *build, const glowi_model *model, int32_t edge, bool is_end,
                       const glowi_list *others)
{
    build->key.count = 0;
    for (size_t i = 0; i < others->count; i++) {
        int32_t other = others->items[i], end = is_end ? edge : other, start = is_end ? other : edge,
                spacing[3];
        if (!are_in_one_group(model, end, start))
            continue;
        glowi_pack_get_spacing(model, end, start, spacing);
        if (spacing[0] || spacing[1] || spacing[2])
            glowi_list_append(&build->store, &build->key,
                              GLOWI_SLICE(is_end ? model->starts.numbers.items[start] : end, spacing[0],
                                          spacing[1], spacing[2]));
    }
}

/* Numbers the columns, from 1 in each script and direction. Leaves one start of each in `examples`. */
static void number_columns(glowi_build *build, glowi_model *model, glowi_list *examples)
{
    glowi_store *store = &build->store;
    glowi_list ends = {0}, counts = {0};
    glowi_set columns = {0};
    for (int32_t end = 0; end < glowi_set_count(&model->ends.keys); end++)
        glowi_list_push(store, &ends, end);
    for (int32_t start = 0; start < glowi_set_count(&model->starts.keys); start++) {
        list_pairs(build, model, start, false, &ends);
        int32_t number = 0;
        if (build->key.count) {
            size_t column = (size_t)glowi_set_add(store, &columns, glowi_list_slice(&build->key));
            const int32_t *key = glowi_set_get(&model->starts.keys, start).items;
            if (column == examples->count) {
                glowi_list_push(store, examples, start);
                number = ++*glowi_list_at(store, &counts, 2 * (size_t)key[0] + (key[1] != 0));
            } else {
                number = glowi_list_get(&model->starts.numbers, (size_t)glowi_list_get(examples, column));
            }
        }
        glowi_list_push(store, &model->starts.numbers, number);
    }
}

static int32_t store_row(glowi_build *build, glowi_slice row)
{
    build->key.count = 0;
    for (size_t i = 0; i < row.count; i += PAIR_COLUMNS)
        glowi_list_push(&build->store, &build->key, row.items[i]);
    int32_t base =
        glowi_pack_interleave(build, &build->pair_slots, &build->pair_bases, glowi_list_slice(&build->key));
    for (size_t i = 0; i < row.count; i++) {
        size_t column = i % PAIR_COLUMNS, slot = (size_t)base + (size_t)row.items[i - column];
        *glowi_list_at(&build->store, &build->tables[TABLE_PAIRS], slot * PAIR_COLUMNS + column) =
            column == PAIR_COLUMN ? row.items[i] : glowi_stored_signed(row.items[i]);
    }
    build->pair_count += row.count / PAIR_COLUMNS;
    return base;
}

void glowi_pack_store_pairs(glowi_build *build, glowi_model *model)
{
    glowi_store *store = &build->store;
    glowi_list starts = {0}, order = {0}, bases = {0}, *numbers = &model->ends.numbers;
    glowi_set rows = {0};
    number_columns(build, model, &starts);
    for (int32_t end = 0; end < glowi_set_count(&model->ends.keys); end++) {
        list_pairs(build, model, end, true, &starts);
        glowi_list_push(store, numbers, glowi_set_add(store, &rows, glowi_list_slice(&build->key)));
    }
    /* Long rows go first, and short ones fill their gaps. */
    for (int32_t row = 0; row < glowi_set_count(&rows); row++)
        glowi_list_append(store, &order, GLOWI_SLICE(-(int32_t)glowi_set_get(&rows, row).count, row));
    glowi_list_sort(&order, 2);
    for (size_t i = 0; i < order.count && order.items[i]; i += 2) {
        int32_t base = store_row(build, glowi_set_get(&rows, order.items[i + 1]));
        *glowi_list_at(store, &bases, (size_t)order.items[i + 1]) = base;
    }
    for (size_t end = 0; end < numbers->count; end++)
        numbers->items[end] = glowi_list_get(&bases, (size_t)numbers->items[end]);
}
