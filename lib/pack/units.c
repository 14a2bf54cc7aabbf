/* Shapes each unit in every context that can change it, and notes the edges of the results. */
#include "lib/pack/build.h"

#include <fribidi.h>
#include <string.h>
#include <unictype.h>

/* A language that changes none of a script's first units is taken to change none of the rest. */
enum { LANGUAGE_TRIALS = 500, MOST_BASES_TRIED = 40 };

/* In a pack of more scripts than this, rare signs are shaped once and not for each. */
enum { MANY_SCRIPTS = 32 };

static bool is_packed(const glowi_build *build, glowi_slice cluster)
{
    for (size_t i = 0; i < cluster.count; i++)
        if (!glowi_list_get(&build->characters, (size_t)cluster.items[i]))
            return false;
    return true;
}

void glowi_pack_list_units(glowi_build *build, glowi_model *model)
{
    glowi_store *store = &build->store;
    for (int32_t special = CHARACTER_ELLIPSIS; special <= CHARACTER_MISSING; special++)
        glowi_set_add(store, &model->units, GLOWI_SLICE(special));
    for (int32_t code_point = 0; code_point < (int32_t)build->characters.count; code_point++)
        if (build->characters.items[code_point] && !(glowi_pack_flags_of(build, code_point) & IS_INVISIBLE))
            glowi_set_add(store, &model->units, GLOWI_SLICE(code_point));
    /* The commonest come first, since they become the examples of their edges. */
    glowi_list order = {0};
    for (int32_t i = 0; i < glowi_set_count(&build->clusters); i++)
        glowi_list_append(store, &order, GLOWI_SLICE(-glowi_list_get(&build->cluster_counts, (size_t)i), i));
    glowi_list_sort(&order, 2);
    for (size_t i = 1; i < order.count; i += 2) {
        glowi_slice cluster = glowi_set_get(&build->clusters, order.items[i]);
        if (is_packed(build, cluster) && !(glowi_pack_flags_of(build, cluster.items[0]) & IS_INVISIBLE))
            glowi_set_add(store, &model->units, cluster);
    }
}

int32_t glowi_pack_joins_of(glowi_build *build, glowi_slice unit)
{
    size_t last = unit.count - 1;
    while (last && glowi_pack_flags_of(build, unit.items[last]) & IS_TRANSPARENT)
        last--;
    return (glowi_pack_flags_of(build, unit.items[0]) & JOINS_BEFORE) |
           (glowi_pack_flags_of(build, unit.items[last]) & JOINS_AFTER);
}

int32_t glowi_pack_find_edge(glowi_build *build, glowi_model *model, glowi_slice shape, glowi_context context,
                             bool can_join, bool is_end, bool adds)
{
    glowi_list *key = &build->key;
    key->count = 0;
    glowi_list_append(&build->store, key, GLOWI_SLICE(context.script, context.bits & CONTEXT_RTL, can_join));
    /* Inwards, as far as the first glyph that moves the pen. */
    for (size_t i = 0; i < shape.count; i++) {
        const int32_t *glyph = glowi_pack_glyph(build, shape.items[is_end ? shape.count - 1 - i : i]);
        if (glyph[GLYPH_FLAGS] & (IS_TAB | IS_BOX))
            return -1;
        glowi_list_push(&build->store, key, glyph[GLYPH_IDENTITY]);
        if (!glyph[GLYPH_ADVANCE])
            continue;
        glowi_set *keys = is_end ? &model->ends.keys : &model->starts.keys;
        return adds ? glowi_set_add(&build->store, keys, glowi_list_slice(key))
                    : glowi_set_find(keys, glowi_list_slice(key));
    }
    return -1;
}

static void note_edge(glowi_build *build, glowi_model *model, int32_t form, bool is_end)
{
    glowi_slice unit = glowi_pack_unit_of(model, form);
    glowi_context context = glowi_pack_context_of(model, form);
    bool is_mark = glowi_pack_flags_of(build, unit.items[0]) & EXTENDS;
    if (unit.items[0] < CHARACTER_FIRST_REAL || glowi_pack_stands_alone(unit.items[0]) ||
        (is_mark && !is_end))
        return;
    bool can_join = glowi_pack_joins_of(build, unit) & (is_end ? JOINS_AFTER : JOINS_BEFORE);
    int32_t edge = glowi_pack_find_edge(build, model, glowi_pack_shape_of(build, model, form), context,
                                        can_join, is_end, true);
    if (edge < 0)
        return;
    glowi_edges *edges = is_end ? &model->ends : &model->starts;
    *glowi_list_at(&build->store, &edges->of_form, (size_t)form) = edge + 1;
    bool is_joined = context.bits & (is_end ? CONTEXT_JOINED_AFTER : CONTEXT_JOINED_BEFORE);
    int32_t *example = glowi_list_at(&build->store, &edges->examples, 2 * (size_t)edge + is_joined);
    /* A mark is no text by itself. */
    if (!*example && !is_mark)
        *example = form + 1;
}

/* Alone, a mark would be drawn on a dotted circle. It is kept as it is on a letter that it leaves unchanged,
 * for clusters that the pack lacks. Returns whether there is such a letter. */
static bool probe_mark(glowi_build *build, glowi_model *model, int32_t mark, glowi_context context)
{
    hb_script_t script = glowi_pack_script_of(mark);
    int tried = 0;
    context.script = -1;
    /* Consonants come after the vowels, and Latin's o is of a middling width. */
    int32_t start = script == HB_SCRIPT_COMMON && mark >> 8 != 0x06 ? 'o' : (mark & ~0x7F) + 0x15;
    for (int32_t base = start; base < start + 0x7F && tried < MOST_BASES_TRIED; base++) {
        if (!glowi_list_get(&build->characters, (size_t)base) || !uc_is_alpha((ucs4_t)base) ||
            glowi_pack_flags_of(build, base) & EXTENDS)
            continue;
        tried++;
        context.script = glowi_pack_script_number(build, glowi_pack_script_of(base));
        context.bits = glowi_pack_bidi_of(base) == BIDI_L ? 0 : CONTEXT_RTL;
        glowi_pack_probe(build, model, GLOWI_SLICE(base), context);
        int32_t alone = build->shape.count == 1 ? build->shape.items[0] : -1;
        glowi_pack_probe(build, model, GLOWI_SLICE(base, mark), context);
        if (build->shape.count > 1 && build->shape.items[0] == alone) {
            memmove(build->shape.items, build->shape.items + 1, --build->shape.count * sizeof(int32_t));
            return true;
        }
    }
    return false;
}

static int32_t shape_unit(glowi_build *build, glowi_model *model, int32_t unit, glowi_context context)
{
    glowi_slice text = glowi_set_get(&model->units, unit);
    if (text.count > 1 || !(glowi_pack_flags_of(build, text.items[0]) & EXTENDS) ||
        !probe_mark(build, model, text.items[0], context))
        glowi_pack_probe(build, model, text, context);
    return glowi_set_add(&build->store, &build->shapes, glowi_list_slice(&build->shape));
}

/* The forms of some units, as they are found. Each language is gone through in turn, since lib/font is slow
 * to change between them. */
typedef struct findings {
    glowi_list rows;
    glowi_set usual; /* A unit, its context's bits and its script. */
    glowi_list usual_shapes;
} findings;

enum { ROW_UNIT, ROW_ORDER, ROW_BITS, ROW_SCRIPT, ROW_LANGUAGE, ROW_SHAPE, ROW_MEMBERS };

/* For a unit that only catalogs have, its cluster; else -1. Other languages get no form of it. */
static int32_t find_private_cluster(const glowi_build *build, glowi_slice unit)
{
    int32_t cluster = glowi_set_find(&build->clusters, unit);
    return cluster >= 0 && glowi_list_get(&build->first_users, (size_t)cluster) ? cluster : -1;
}

static bool is_needed_in(const glowi_build *build, glowi_slice unit, glowi_context context)
{
    int32_t cluster = find_private_cluster(build, unit);
    return (cluster < 0 || glowi_set_find(&build->uses, GLOWI_SLICE(cluster, context.language)) >= 0) &&
           (glowi_set_find(&build->script_uses, GLOWI_SLICE(context.script, -1)) >= 0 ||
            glowi_set_find(&build->script_uses, GLOWI_SLICE(context.script, context.language)) >= 0);
}

static void find_form(glowi_build *build, glowi_model *model, findings *found, int32_t unit,
                      glowi_context context)
{
    glowi_store *store = &build->store;
    const glowi_slice text = glowi_set_get(&model->units, unit);
    int32_t shape;
    if (!context.language) {
        /* An ideograph from one catalog is not drawn a second time for text in no language. */
        int32_t cluster = glowi_pack_stands_alone(text.items[0]) ? find_private_cluster(build, text) : -1;
        glowi_context own = {context.bits, context.script,
                             cluster < 0 ? 0 : build->first_users.items[cluster] - 1};
        shape = shape_unit(build, model, unit, own);
        glowi_set_add(store, &found->usual, GLOWI_SLICE(unit, context.bits, context.script));
        glowi_list_push(store, &found->usual_shapes, shape);
    } else {
        int32_t trial =
            glowi_set_add(store, &model->language_trials, GLOWI_SLICE(context.script, context.language));
        int32_t *same_count = glowi_list_at(store, &model->language_scores, (size_t)trial);
        if (!is_needed_in(build, text, context) || (text.count > 1 && *same_count >= LANGUAGE_TRIALS))
            return;
        shape = shape_unit(build, model, unit, context);
        if (shape ==
            found->usual_shapes
                .items[glowi_set_find(&found->usual, GLOWI_SLICE(unit, context.bits, context.script))]) {
            *same_count += text.count > 1;
            return;
        }
        *same_count = INT32_MIN;
    }
    int32_t order =
        (context.script * 2 * CONTEXT_RTL + context.bits) * (LANGUAGE_OF_HANGUL + 1) + context.language;
    glowi_list_append(store, &found->rows,
                      GLOWI_SLICE(unit, order, context.bits, context.script, context.language, shape));
}

/* The values of CONTEXT_RTL that a unit can have: a bit for left-to-right, and one for right-to-left. */
static unsigned find_directions(const glowi_build *build, glowi_slice unit, hb_script_t script)
{
    enum { LTR = 1, RTL = 2 };
    bool is_mirrored = false;
    for (size_t i = 0; i < unit.count; i++) {
        int32_t type = unit.items[i] < CHARACTER_FIRST_REAL ? BIDI_ON : glowi_pack_bidi_of(unit.items[i]);
        if (type <= BIDI_EN)
            return type == BIDI_R || type == BIDI_AL ? RTL : LTR;
        is_mirrored |= fribidi_get_mirror_char((FriBidiChar)unit.items[i], NULL);
    }
    /* Latin is what right-to-left text quotes. Any other script's punctuation is then shaped as if alone. */
    bool is_mixed = build->has_rtl && (script == HB_SCRIPT_COMMON || script == HB_SCRIPT_LATIN);
    return is_mixed || (is_mirrored && script == HB_SCRIPT_COMMON) ||
                   hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL
               ? LTR | RTL
               : LTR;
}

static bool is_everyday(int32_t sign)
{
    return sign < 0x00C0 || (sign >= 0x2010 && sign <= 0x2026);
}

static void find_forms(glowi_build *build, glowi_model *model, findings *found, int32_t unit,
                       int32_t language)
{
    glowi_slice text = glowi_set_get(&model->units, unit);
    int32_t first = 0, end = glowi_set_count(&build->scripts);
    for (size_t i = 0; i < text.count && !first; i++)
        first = glowi_pack_script_number(build, glowi_pack_script_of(text.items[i]));
    bool is_mark = glowi_pack_flags_of(build, text.items[0]) & EXTENDS;
    if (first || is_mark || text.items[0] == CHARACTER_MISSING ||
        (end > MANY_SCRIPTS && !is_everyday(text.items[0])))
        end = first + 1;
    int32_t joins = glowi_pack_joins_of(build, text);
    int32_t mask =
        (joins & JOINS_BEFORE ? CONTEXT_JOINED_BEFORE : 0) | (joins & JOINS_AFTER ? CONTEXT_JOINED_AFTER : 0);
    for (int32_t script = first; script < end; script++) {
        unsigned directions =
            find_directions(build, text, (hb_script_t)glowi_set_get(&build->scripts, script).items[0]);
        for (int32_t bits = 0; bits < 2 * CONTEXT_RTL; bits++)
            if (!(bits & ~(mask | CONTEXT_RTL)) && directions >> bits / CONTEXT_RTL & 1)
                find_form(build, model, found, unit, (glowi_context){bits, script, language});
    }
}

void glowi_pack_shape_units(glowi_build *build, glowi_model *model)
{
    glowi_store *store = &build->store;
    findings found = {0};
    for (int32_t language = 0; language <= LANGUAGE_OF_HANGUL; language++) {
        if (language && (!model->languages[language] || model->languages[language] == model->languages[0]))
            continue;
        for (int32_t unit = (int32_t)model->first_forms.count; unit < glowi_set_count(&model->units); unit++)
            find_forms(build, model, &found, unit, language);
    }
    glowi_list_sort(&found.rows, ROW_MEMBERS);
    for (size_t at = 0; at < found.rows.count; at += ROW_MEMBERS) {
        const int32_t *row = &found.rows.items[at];
        int32_t form =
            glowi_set_add(store, &model->forms,
                          GLOWI_SLICE(row[ROW_UNIT], row[ROW_BITS], row[ROW_SCRIPT], row[ROW_LANGUAGE]));
        if ((size_t)row[ROW_UNIT] == model->first_forms.count)
            glowi_list_push(store, &model->first_forms, form);
        glowi_list_push(store, &model->form_shapes, row[ROW_SHAPE]);
        note_edge(build, model, form, false);
        note_edge(build, model, form, true);
    }
}
