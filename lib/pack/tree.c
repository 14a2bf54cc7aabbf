/* Stores a style's units: the tree that leads to them, their variants, their pieces and their bitmaps. */
#include "lib/pack/build.h"

/* A form's pieces, as NODE_COUNT and NODE_FIRST have them. */
typedef struct value {
    int32_t count, first;
} value;

static int32_t store_image(glowi_build *build, int32_t number)
{
    int32_t *known = glowi_list_at(&build->store, &build->image_offsets, (size_t)number);
    if (*known || !number)
        return number ? *known - 1 : 0;
    glowi_list *bytes = &build->tables[TABLE_BYTES];
    glowi_slice image = glowi_set_get(&build->images, number);
    const size_t start = bytes->count, depth = build->pack->format == GLOW_FORMAT_MONO ? 1 : 4;
    if (start > GLOW_MAX_PACK_BYTES)
        glowi_store_fail(
            &build->store, GLOW_ERROR_LIMIT,
            "the glyphs alone pass a pack's limit of %d bytes: use fewer characters, styles or pixels",
            GLOW_MAX_PACK_BYTES);
    for (size_t i = 2, bit = 0; i < image.count; i++, bit += depth)
        *glowi_list_at(&build->store, bytes, start + bit / 8) |=
            (depth == 1 ? image.items[i] > GLOW_LEVEL_MAX / 2 : image.items[i]) << bit % 8;
    build->bitmap_count++;
    build->bitmap_size += bytes->count - start;
    *known = (int32_t)start + 1;
    return (int32_t)start;
}

int32_t glowi_pack_store_piece(glowi_build *build, int32_t glyph, int32_t pair_row, int32_t pair_column)
{
    const int32_t *members = glowi_pack_glyph(build, glyph);
    const int32_t *image = glowi_set_get(&build->images, members[GLYPH_IMAGE]).items;
    int32_t row[PIECE_COLUMNS] = {[PIECE_BITMAP] = store_image(build, members[GLYPH_IMAGE]),
                                  [PIECE_WIDTH] = image[0],
                                  [PIECE_HEIGHT] = image[1],
                                  [PIECE_LEFT] = glowi_stored_signed(members[GLYPH_LEFT]),
                                  [PIECE_TOP] = glowi_stored_signed(members[GLYPH_TOP]),
                                  [PIECE_FLAGS] = members[GLYPH_FLAGS],
                                  [PIECE_FONT] = members[GLYPH_PIECE_FONT]};
    int32_t look = glowi_set_add(&build->store, &build->piece_looks, (glowi_slice){row, PIECE_COLUMNS});
    bool is_new_look = (size_t)look == build->piece_like.count;
    if (pair_row < 0 && !is_new_look)
        return build->piece_like.items[look];
    row[PIECE_ADVANCE] = glowi_stored_signed(members[GLYPH_ADVANCE]);
    row[PIECE_PAIR_ROW] = GLOWI_MAX(pair_row, 0);
    row[PIECE_PAIR_COLUMN] = pair_column;
    *glowi_list_at(&build->store, &build->used_fonts, (size_t)members[GLYPH_FONT]) |=
        members[GLYPH_IMAGE] != 0;
    int32_t piece = glowi_set_add(&build->store, &build->pieces, (glowi_slice){row, PIECE_COLUMNS});
    if (is_new_look)
        glowi_list_push(&build->store, &build->piece_like, piece);
    return piece;
}

static int32_t number_of(const glowi_edges *edges, int32_t form)
{
    int32_t edge = glowi_list_get(&edges->of_form, (size_t)form);
    return edge ? edges->numbers.items[edge - 1] : 0;
}

static value store_form(glowi_build *build, const glowi_model *model, int32_t form)
{
    glowi_slice shape = glowi_pack_shape_of(build, model, form);
    glowi_list *pieces = &build->key;
    pieces->count = 0;
    for (size_t i = 0; i < shape.count; i++)
        glowi_list_push(&build->store, pieces,
                        glowi_pack_store_piece(build, shape.items[i],
                                               i + 1 == shape.count ? number_of(&model->ends, form) : 0,
                                               i ? 0 : number_of(&model->starts, form)));
    if (pieces->count < 2)
        return (value){(int32_t)pieces->count, glowi_list_get(pieces, 0)};
    glowi_list *table = &build->tables[TABLE_LISTS];
    size_t list = (size_t)glowi_set_add(&build->store, &build->lists, glowi_list_slice(pieces));
    if (list == build->list_starts.count) {
        glowi_list_push(&build->store, &build->list_starts, (int32_t)table->count);
        glowi_list_append(&build->store, table, glowi_list_slice(pieces));
    }
    return (value){(int32_t)pieces->count, build->list_starts.items[list]};
}

static bool matches(const int32_t *variant, glowi_context context)
{
    return (context.bits & variant[VARIANT_MASK]) == variant[VARIANT_CONTEXT] &&
           (!variant[VARIANT_SCRIPT] || variant[VARIANT_SCRIPT] == context.script + 1) &&
           (!variant[VARIANT_LANGUAGE] || variant[VARIANT_LANGUAGE] == context.language + 1);
}

/* Whether a form's value is what the variants give for it. The runtime tries the last in the list first. */
static bool is_given(const glowi_list *variants, glowi_context context, value wanted)
{
    for (size_t at = variants->count; at > 0;) {
        const int32_t *variant = &variants->items[at -= VARIANT_COLUMNS];
        if (matches(variant, context))
            return variant[VARIANT_COUNT] == wanted.count && variant[VARIANT_FIRST] == wanted.first;
    }
    return false;
}

/* The context bits in which some of a unit's forms have different values, all else being equal. */
static int32_t find_telling_bits(const glowi_model *model, int32_t first, int32_t end,
                                 const glowi_list *values)
{
    int32_t mask = 0;
    for (int32_t form = first; form < end; form++) {
        const int32_t *members = glowi_set_get(&model->forms, form).items,
                      *own = &values->items[2 * (size_t)(form - first)];
        for (int32_t bit = 1; bit <= CONTEXT_RTL; bit *= 2) {
            int32_t other =
                glowi_set_find(&model->forms, GLOWI_SLICE(members[FORM_UNIT], members[FORM_BITS] ^ bit,
                                                          members[FORM_SCRIPT], members[FORM_LANGUAGE]));
            const int32_t *theirs = other < 0 ? own : &values->items[2 * (size_t)(other - first)];
            /* A form that only one language has need not have a twin. */
            if (own[0] != theirs[0] || own[1] != theirs[1] || (other < 0 && members[FORM_LANGUAGE]))
                mask |= bit;
        }
    }
    return mask;
}

/* A unit's forms come from the most general to the most particular, so each needs a variant only if those
 * before it do not already give its value. */
static value store_unit(glowi_build *build, const glowi_model *model, int32_t unit, glowi_list *values,
                        glowi_list *variants)
{
    glowi_store *store = &build->store;
    const int32_t first = model->first_forms.items[unit];
    const int32_t end = (size_t)unit + 1 < model->first_forms.count ? model->first_forms.items[unit + 1]
                                                                    : glowi_set_count(&model->forms);
    values->count = variants->count = 0;
    for (int32_t form = first; form < end; form++) {
        value stored = store_form(build, model, form);
        glowi_list_append(store, values, GLOWI_SLICE(stored.count, stored.first));
    }
    const int32_t mask = find_telling_bits(model, first, end, values);
    const int32_t first_script = glowi_pack_context_of(model, first).script;
    for (int32_t form = first; form < end; form++) {
        glowi_context context = glowi_pack_context_of(model, form);
        const int32_t *own = &values->items[2 * (size_t)(form - first)];
        int32_t tested = form == first ? 0 : mask;
        /* A language's form for no script must not hide the forms of each script, which come later. */
        if (!is_given(variants, context, (value){own[0], own[1]}))
            glowi_list_append(
                store, variants,
                GLOWI_SLICE(own[0], own[1], tested, context.bits & tested,
                            context.script != first_script || context.language ? context.script + 1 : 0,
                            context.language ? context.language + 1 : 0));
    }
    if (variants->count == VARIANT_COLUMNS && values->items[0])
        return (value){values->items[0], values->items[1]};
    glowi_list *table = &build->tables[TABLE_VARIANTS];
    /* Row 0 is not used, since a node with no count and no first row has no glyphs. */
    glowi_list_at(store, table, VARIANT_COLUMNS - 1);
    value result = {0, (int32_t)glowi_pack_row_count(build, TABLE_VARIANTS)};
    for (size_t at = variants->count; at > 0; at -= VARIANT_COLUMNS)
        glowi_list_append(store, table,
                          (glowi_slice){&variants->items[at - VARIANT_COLUMNS], VARIANT_COLUMNS});
    return result;
}

/* A tree being made. Its nodes are numbered from 1, after the root. */
typedef struct tree {
    glowi_set nodes;   /* A parent and a character. */
    glowi_list values; /* Two numbers for each node. */
    glowi_list bases;
} tree;

static void add_unit(glowi_build *build, tree *units, glowi_slice text, value stored)
{
    int32_t node = 0;
    for (size_t i = 0; i < text.count; i++) {
        int32_t character =
            text.items[i] < CHARACTER_FIRST_REAL ? text.items[i] : build->characters.items[text.items[i]];
        node = glowi_set_add(&build->store, &units->nodes, GLOWI_SLICE(node, character)) + 1;
    }
    *glowi_list_at(&build->store, &units->values, 2 * (size_t)node + 1) = stored.first;
    units->values.items[2 * (size_t)node] = stored.count;
}

/* Finds each parent a base, so that its children are at that base plus their characters. */
static void place_children(glowi_build *build, tree *units)
{
    glowi_store *store = &build->store;
    glowi_list children = {0}, families = {0};
    for (int32_t node = 0; node < glowi_set_count(&units->nodes); node++)
        glowi_list_append(store, &children, glowi_set_get(&units->nodes, node));
    glowi_list_sort(&children, 2);
    for (size_t start = 0, end = 0; start < children.count; start = end) {
        while (end < children.count && children.items[end] == children.items[start])
            end += 2;
        glowi_list_append(store, &families, GLOWI_SLICE(-(int32_t)(end - start), (int32_t)start));
    }
    /* Large families go first, and small ones fill their gaps. */
    glowi_list_sort(&families, 2);
    for (size_t i = 0; i < families.count; i += 2) {
        const int32_t *family = &children.items[families.items[i + 1]];
        build->key.count = 0;
        for (int32_t at = 1; at < -families.items[i]; at += 2)
            glowi_list_push(store, &build->key, family[at]);
        int32_t base = glowi_pack_interleave(build, &build->node_slots, &build->node_bases,
                                             glowi_list_slice(&build->key));
        *glowi_list_at(store, &units->bases, (size_t)family[0]) = base;
    }
}

int32_t glowi_pack_store_units(glowi_build *build, glowi_model *model)
{
    tree units = {0};
    glowi_list values = {0}, variants = {0};
    for (int32_t unit = 0; unit < glowi_set_count(&model->units); unit++)
        add_unit(build, &units, glowi_set_get(&model->units, unit),
                 store_unit(build, model, unit, &values, &variants));
    build->unit_count += (size_t)glowi_set_count(&model->units);
    place_children(build, &units);
    for (size_t node = 1; node <= (size_t)glowi_set_count(&units.nodes); node++) {
        const int32_t *link = glowi_set_get(&units.nodes, (int32_t)node - 1).items;
        size_t slot = (size_t)units.bases.items[link[0]] + (size_t)link[1];
        glowi_list *table = &build->tables[TABLE_NODES];
        glowi_list_at(&build->store, table, (slot + 1) * NODE_COLUMNS - 1);
        int32_t *row = &table->items[slot * NODE_COLUMNS];
        row[NODE_COUNT] = glowi_list_get(&units.values, 2 * node);
        row[NODE_FIRST] = glowi_list_get(&units.values, 2 * node + 1);
        row[NODE_CHARACTER] = link[1];
        row[NODE_CHILDREN] = glowi_list_get(&units.bases, node);
    }
    return glowi_list_get(&units.bases, 0);
}
