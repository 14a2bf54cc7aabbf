/* Runs the steps of a build, and keeps their results. */
#include "lib/pack/build.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_COUNT = 4, MEBIBYTE = 1 << 20 };

static void name_language(glowi_build *build, glowi_model *model, size_t language, const char *tag)
{
    if (glowi_intern_name(model->layout->fonts, GLOW_LANGUAGE, tag, &model->languages[language],
                          &build->store.failure))
        glowi_store_give_up(&build->store);
}

static void start_model(glowi_build *build, glowi_model *model, glow_layout *layout)
{
    model->layout = layout;
    model->languages[0] = glowi_style_name(&layout->base, GLOW_LANGUAGE);
    for (size_t i = 0; i < build->pack->languages.count; i++)
        name_language(build, model, i + 1, build->pack->languages.items[i].tag);
}

static void store_style(glowi_build *build, glowi_model *model)
{
    /* As in a layout, text with no language is Japanese if it has kana, and Korean if it has Hangul. */
    if (!model->languages[0] && build->has_kana)
        name_language(build, model, LANGUAGE_OF_KANA, "ja");
    if (!model->languages[0] && build->has_hangul)
        name_language(build, model, LANGUAGE_OF_HANGUL, "ko");
    glowi_pack_list_units(build, model);
    glowi_pack_learn_pairs(build, model);
    glowi_pack_store_pairs(build, model);
    int32_t root = glowi_pack_store_units(build, model);

    glowi_pack_probe(build, model, GLOWI_SLICE(' '), (glowi_context){0});
    const glowi_style *style = model->layout->styles.items;
    const int *numbers = style->values.numbers;
    glowi_list_append(&build->store, &build->tables[TABLE_STYLES],
                      GLOWI_SLICE(GLOWI_MAX(style->chain->ascent, 0), GLOWI_MAX(style->chain->descent, 0),
                                  style->size, numbers[GLOW_WEIGHT],
                                  glowi_stored_signed(numbers[GLOW_LETTER_SPACING]), root, 0));
    glowi_pack_store_messages(build, model);
}

static void finish_tables(glowi_build *build)
{
    glowi_store *store = &build->store;
    glowi_list *tables = build->tables;
    glowi_list_append(store, &tables[TABLE_MESSAGES], GLOWI_SLICE((int32_t)tables[TABLE_FORMS].count, 0));
    glowi_list_push(store, &tables[TABLE_FORMS], (int32_t)tables[TABLE_TEXTS].count);
    tables[TABLE_PIECES] = build->pieces.contents;
    tables[TABLE_PARTS] = build->parts.contents;
    glowi_pack_store_breaks(build);
    for (size_t at = STYLE_CLASS_COUNT; at < tables[TABLE_STYLES].count; at += STYLE_COLUMNS)
        tables[TABLE_STYLES].items[at] = (int32_t)build->class_examples.count;
}

static bool keep_font_name(glow_pack *pack, const char *name)
{
    for (size_t i = 0; i < pack->fonts.count; i++)
        if (strcmp(pack->fonts.items[i], name) == 0)
            return true;
    char *copy =
        GLOWI_RESERVE(pack->fonts, pack->fonts.count + 1) ? glowi_copy_string(name, strlen(name)) : NULL;
    if (copy)
        pack->fonts.items[pack->fonts.count++] = copy;
    return copy;
}

static void keep_results(glowi_build *build)
{
    glow_pack *pack = build->pack;
    bool has_memory = true;
    for (size_t i = 0; has_memory && i < build->used_fonts.count; i++)
        if (build->used_fonts.items[i] && build->font_names.items[i][0])
            has_memory = keep_font_name(pack, build->font_names.items[i]);
    glowi_list_sort(&build->missing, 1);
    for (size_t i = 0; has_memory && i < build->missing.count; i++)
        if (!i || build->missing.items[i] != build->missing.items[i - 1])
            has_memory = GLOWI_PUSH(pack->missing, (uint32_t)build->missing.items[i]);
    if (!has_memory)
        glowi_store_fail(&build->store, GLOW_ERROR_MEMORY, "out of memory");
    pack->info = (glow_pack_info){.bytes = pack->bytes.items,
                                  .size = pack->bytes.count,
                                  .parts = pack->parts,
                                  .part_count = GLOWI_PACK_PARTS,
                                  .fonts = (const char *const *)pack->fonts.items,
                                  .font_count = pack->fonts.count,
                                  .missing = pack->missing.items,
                                  .missing_count = pack->missing.count};
}

static void run_steps(glowi_build *build)
{
    glow_pack *pack = build->pack;
    glowi_model *models = glowi_store_allocate(&build->store, pack->styles.count, sizeof *models);
    for (size_t i = 0; i < pack->styles.count; i++)
        start_model(build, &models[i], pack->styles.items[i].layout);
    glowi_pack_script_number(build, HB_SCRIPT_COMMON);
    glowi_set_add(&build->store, &build->images, GLOWI_SLICE(0, 0));

    glowi_pack_list_messages(build);
    glowi_pack_store_names(build);
    glowi_pack_read_sample(build);
    glowi_pack_choose_alphabet(build, models);
    glowi_pack_guess_clusters(build);
    for (size_t i = 0; i < pack->styles.count; i++)
        store_style(build, &models[i]);
    finish_tables(build);
    glowi_pack_write_tables(build);
    keep_results(build);
}

static void try_steps(glowi_build *build)
{
    if (!setjmp(build->store.on_failure))
        run_steps(build);
}

/* A build meets each glyph in thousands of pairs, and each word once. So for its duration a stack's caches
 * get other limits, which are swapped with `limits`. */
static void swap_cache_limits(glow_fonts *fonts, size_t limits[CACHE_COUNT])
{
    glowi_arena *caches[CACHE_COUNT] = {&fonts->profiles, &fonts->measures, &fonts->separations,
                                        &fonts->words};
    for (size_t i = 0; i < CACHE_COUNT; i++) {
        size_t limit = caches[i]->limit;
        glowi_arena_reset(caches[i], limits[i]);
        limits[i] = limit;
    }
}

void glowi_pack_drop_results(glow_pack *pack)
{
    for (size_t i = 0; i < pack->fonts.count; i++)
        free(pack->fonts.items[i]);
    pack->messages.count = pack->bytes.count = pack->fonts.count = pack->missing.count = 0;
    pack->is_built = false;
}

glow_status glowi_pack_run_build(glow_pack *pack, glow_error *error)
{
    glowi_build *build = calloc(1, sizeof *build);
    if (!build)
        return glowi_fail_memory(error);
    build->pack = pack;
    glowi_pack_drop_results(pack);
    size_t limits[GLOW_MAX_PACK_STYLES][CACHE_COUNT];
    for (size_t i = 0; i < pack->styles.count; i++) {
        memcpy(limits[i], (size_t[]){16 * (size_t)MEBIBYTE, MEBIBYTE, MEBIBYTE, 0}, sizeof limits[i]);
        swap_cache_limits(pack->styles.items[i].layout->fonts, limits[i]);
    }
    try_steps(build);
    for (size_t i = pack->styles.count; i-- > 0;)
        swap_cache_limits(pack->styles.items[i].layout->fonts, limits[i]);
    glow_status status = build->store.failure.status;
    if (status && error)
        *error = build->store.failure;
    pack->is_built = !status;
    glowi_store_free(&build->store);
    free((void *)build->font_names.items);
    free(build->placeholders.items);
    free(build->utf8.items);
    free(build);
    return status;
}
