#include "lib/font/chain.h"

#include "lib/base/error.h"
#include "lib/base/hash.h"
#include "lib/font/freetype_font.h"
#include "lib/font/rom_font.h"

#include <stdlib.h>
#include <string.h>

static bool is_east_asian(const glowi_chain_key *key)
{
    const char *tag = hb_language_to_string(key->language);
    return key->is_east_asian ||
           (tag && strcspn(tag, "-") == 2 &&
            (strncmp(tag, "zh", 2) == 0 || strncmp(tag, "ja", 2) == 0 || strncmp(tag, "ko", 2) == 0));
}

static glow_status get_rom_font(const glowi_chain *chain, int face, int size, glowi_font **font,
                                glow_error *error)
{
    const glowi_chain_key *style = &chain->key;
    glowi_font_key key = {.source = &glowi_rom_source,
                          .rom_face = face,
                          .han = (int)glowi_rom_han(hb_language_to_string(style->language)),
                          .is_east_asian =
                              glowi_rom_face_size(chain->stack->rom, face) == 16 && is_east_asian(style),
                          .size = size,
                          .embolden = style->weight >= GLOWI_WEIGHT_SEMIBOLD,
                          .slant = style->italic};
    return glowi_font_get(chain->stack, &key, font, error);
}

glow_status glowi_chain_open_file(const glowi_chain *chain, const glowi_font_file *file,
                                  const char *variations, glowi_font **font, glow_error *error)
{
    const glowi_chain_key *style = &chain->key;
    glowi_face *face;
    glow_status status = glowi_face_get(chain->stack, file, &face, error);
    if (status)
        return status;
    glowi_font_key key = {
        .source = &glowi_freetype_source,
        .face = face,
        .variations = variations,
        .weight = face->has_weight_axis ? style->weight : GLOWI_WEIGHT_REGULAR,
        .size = style->is_native ? glowi_freetype_native_size(face, style->size) : style->size,
        .format = style->format,
        .embolden = style->weight >= GLOWI_WEIGHT_SEMIBOLD && !face->is_bold && !face->has_weight_axis,
        .slant = style->italic && !face->is_italic};
    return glowi_font_get(chain->stack, &key, font, error);
}

/* An IC face is passed over at a size that is no multiple of its own. */
static glow_status add_choice(glowi_chain *chain, const glowi_choice *choice, glow_error *error)
{
    glowi_font **font = &chain->fonts[chain->font_count];
    glow_status status = GLOW_OK;
    if (choice->rom_face >= 0) {
        int cell = glowi_rom_face_size(chain->stack->rom, choice->rom_face);
        int size = chain->key.is_native ? cell : chain->key.size;
        /* 5x7 has a blank eighth row, but answers to the height in its name too. */
        if (size % cell && size % 7 == 0 && strcmp(choice->name, "rom:5x7") == 0)
            size = size / 7 * cell;
        if (size % cell)
            return GLOW_OK;
        chain->uses_rom = true;
        status = get_rom_font(chain, choice->rom_face, size, font, error);
    } else {
        glowi_font_file file = choice->regular;
        if (chain->key.weight != GLOWI_WEIGHT_REGULAR || chain->key.italic)
            status = glowi_catalog_find(chain->stack->catalog, choice->family, chain->key.weight,
                                        chain->key.italic, &file, error);
        if (!status)
            status = glowi_chain_open_file(chain, &file, choice->variations, font, error);
        chain->has_blank_letters |= !status && (*font)->key.face->has_blank_letters;
    }
    chain->font_count += !status;
    return status;
}

/* A default that this system lacks is no failure: what nothing else has is reported as missing. */
static glow_status add_default(glowi_chain *chain, const char *name, glow_error *error)
{
    const glowi_choice *choice;
    glow_status status = glowi_stack_choose(chain->stack, name, &choice, NULL);
    if (status)
        return status == GLOW_ERROR_MEMORY ? glowi_fail_memory(error) : GLOW_OK;
    return add_choice(chain, choice, error);
}

static glow_status fill_chain(glowi_chain *chain, glow_error *error)
{
    glow_fonts *stack = chain->stack;
    glowi_font_key box = {.source = &glowi_box_source, .size = chain->key.size};
    glow_status status = glowi_font_get(stack, &box, &chain->box, error);
    if (!status && chain->key.first)
        status = add_choice(chain, chain->key.first, error);
    for (size_t i = 0; !status && i < stack->added.count; i++)
        status = add_choice(chain, stack->added.items[i], error);
    if (!status && !stack->added.count)
        status = add_default(chain, "rom", error);
    chain->named_count = chain->font_count;
    /* System fallback starts from sans-serif, so text that the IC covers need not load Fontconfig at all. */
    if (!status && !chain->font_count && !stack->shuns_system_fonts)
        status = add_default(chain, "sans-serif", error);
    return status;
}

static bool is_same_key(const glowi_chain_key *a, const glowi_chain_key *b)
{
    return a->first == b->first && a->language == b->language && a->size == b->size &&
           a->weight == b->weight && a->italic == b->italic && a->format == b->format &&
           a->is_native == b->is_native && a->is_east_asian == b->is_east_asian;
}

glow_status glowi_chain_get(glow_fonts *stack, const glowi_chain_key *key, glowi_chain **result,
                            glow_error *error)
{
    uint64_t hash = glowi_hash((uintptr_t)key->language, (uint64_t)key->size << 32 | (uint64_t)key->weight);
    glowi_chain **bucket = &stack->chains[hash % GLOWI_BUCKETS];
    for (*result = *bucket; *result; *result = (*result)->next)
        if (is_same_key(&(*result)->key, key))
            return GLOW_OK;

    glowi_chain *chain = calloc(1, sizeof *chain + (stack->added.count + 2) * sizeof(glowi_font *));
    if (!chain)
        return glowi_fail_memory(error);
    chain->key = *key;
    chain->stack = stack;
    chain->next = *bucket;
    chain->serial = glowi_hash(0, ++stack->last_serial);
    glow_status status = fill_chain(chain, error);
    if (status)
        free(chain);
    else
        *result = *bucket = chain;
    return status;
}

void glowi_chain_destroy_all(glow_fonts *stack)
{
    memset(stack->verdicts, 0, sizeof stack->verdicts);
    for (size_t i = 0; i < GLOWI_BUCKETS; i++) {
        while (stack->chains[i]) {
            glowi_chain *chain = stack->chains[i];
            stack->chains[i] = chain->next;
            free(chain);
        }
    }
}

void glowi_chain_want(glowi_chain *chain, const uint32_t *text, size_t count, size_t position)
{
    for (size_t i = 0; i < chain->font_count; i++)
        if (chain->fonts[i]->key.source == &glowi_rom_source)
            glowi_rom_font_want(chain->fonts[i], text, count, position);
}

void glowi_chain_measure(glowi_chain *chain)
{
    if (chain->is_measured)
        return;
    glowi_font *first = chain->font_count ? chain->fonts[0] : chain->box;
    first->key.source->measure_line(first, &chain->ascent, &chain->descent);
    chain->is_measured = !chain->stack->failure.status;
}
