/* Stores the names of styles, languages and messages, and the plural rules; and reads names back. */
#include "lib/micro/runtime.h"
#include "lib/pack/build.h"

#include <string.h>

int32_t glowi_pack_store_rule(glowi_build *build, const glowi_plural_rule *rule)
{
    glowi_list *key = &build->key, *bytes = &build->tables[TABLE_BYTES];
    key->count = 0;
    glowi_list_push(&build->store, key, (int32_t)rule->length);
    for (size_t i = 0; i < rule->length; i++)
        glowi_list_push(&build->store, key, rule->code[i]);
    size_t number = (size_t)glowi_set_add(&build->store, &build->rules, glowi_list_slice(key));
    if (number == build->rule_offsets.count) {
        glowi_list_push(&build->store, &build->rule_offsets, (int32_t)bytes->count);
        glowi_list_append(&build->store, bytes, glowi_list_slice(key));
    }
    return build->rule_offsets.items[number];
}

/* Returns false if another name has the same hash. */
static bool add_hash(glowi_build *build, glowi_set *hashes, glow_micro_name kind, const char *name,
                     size_t length, size_t number)
{
    uint32_t hash = glowi_micro_hash_name(kind, name, length);
    int32_t high = (int32_t)(hash >> 16), low = (int32_t)(hash & 0xFFFF),
            known_count = glowi_set_count(hashes);
    if (glowi_set_add(&build->store, hashes, GLOWI_SLICE(high, low)) < known_count)
        return false;
    glowi_list_append(&build->store, &build->tables[TABLE_NAMES], GLOWI_SLICE(high, low, (int32_t)number));
    return true;
}

static void add_name(glowi_build *build, glowi_set *hashes, glow_micro_name kind, const char *name,
                     size_t number)
{
    size_t length = strlen(name);
    if (!add_hash(build, hashes, kind, name, length, number))
        glowi_store_fail(
            &build->store, GLOW_ERROR_LIMIT,
            "'%.200s' has the same 32-bit hash as another name in the pack: reword it, or give it a context",
            name);
    for (size_t i = 0; kind != GLOW_MICRO_MESSAGE && i <= length; i++)
        glowi_list_push(&build->store, &build->tables[TABLE_BYTES], (uint8_t)name[i]);
}

/* Catalogs tell the two ways of writing Chinese by a country, and phones and browsers by a script. */
static void add_chinese_aliases(glowi_build *build, glowi_set *hashes, const char *tag, size_t number)
{
    static const char *const groups[][4] = {{"zh", "zh-Hans", "zh-CN", "zh-SG"},
                                            {"zh-Hant", "zh-TW", "zh-HK", "zh-MO"}};
    for (size_t i = 0; i < GLOWI_COUNT(groups); i++) {
        bool is_in_group = false;
        for (size_t k = 0; k < GLOWI_COUNT(groups[i]); k++)
            is_in_group |= strcmp(tag, groups[i][k]) == 0;
        for (size_t k = 0; is_in_group && k < GLOWI_COUNT(groups[i]); k++)
            add_hash(build, hashes, GLOW_MICRO_LANGUAGE, groups[i][k], strlen(groups[i][k]), number);
    }
}

void glowi_pack_store_names(glowi_build *build)
{
    const glow_pack *pack = build->pack;
    glowi_set hashes = {0};
    /* The first byte is both the empty plural rule and the source language's empty tag. */
    glowi_list_push(&build->store, &build->tables[TABLE_BYTES], 0);
    for (size_t i = 0; i < pack->languages.count; i++)
        add_name(build, &hashes, GLOW_MICRO_LANGUAGE, pack->languages.items[i].tag, i + 1);
    for (size_t i = 0; i < pack->styles.count; i++)
        add_name(build, &hashes, GLOW_MICRO_STYLE, pack->styles.items[i].name, i);
    for (size_t i = 0; i < pack->messages.count; i++) {
        glowi_pack_name_message(build, pack->messages.items[i].entry);
        add_name(build, &hashes, GLOW_MICRO_MESSAGE, build->utf8.items, i);
    }
    for (size_t i = 0; i < pack->languages.count; i++)
        add_chinese_aliases(build, &hashes, pack->languages.items[i].tag, i + 1);
    /* "pt" finds pt-BR, if there is no other Portuguese. */
    for (size_t i = 0; i < pack->languages.count; i++) {
        const char *tag = pack->languages.items[i].tag;
        add_hash(build, &hashes, GLOW_MICRO_LANGUAGE, tag, strcspn(tag, "-"), i + 1);
    }
    glowi_list_sort(&build->tables[TABLE_NAMES], NAME_COLUMNS);
    /* The rules come before the bitmaps, so that their offsets take few bits. */
    glowi_pack_store_rule(build, &glowi_english_plural);
    for (size_t i = 0; i < pack->catalogs.count; i++)
        glowi_pack_store_rule(build, glowi_catalog_get_plural_rule(pack->catalogs.items[i].catalog));
}

int glow_pack_find_style(const glow_micro_pack *pack, int size, int weight)
{
    micro_job job = {.pack = pack};
    for (uint32_t i = 0; i < pack->style_count; i++) {
        glowi_micro_read_row(&job, TABLE_STYLES, i, job.style);
        if (!job.status && (size <= 0 || (int)job.style[STYLE_SIZE] == size) &&
            (weight <= 0 || (int)job.style[STYLE_WEIGHT] == weight))
            return (int)i;
    }
    return -1;
}

bool glow_pack_get_name(const glow_micro_pack *pack, glow_micro_name kind, size_t number,
                        char name[GLOW_MAX_PACK_NAME + 1])
{
    if (kind == GLOW_MICRO_MESSAGE ||
        number >= (kind == GLOW_MICRO_STYLE ? pack->style_count : pack->language_count))
        return false;
    micro_job job = {.pack = pack};
    size_t length = 0, to_skip = number + (kind == GLOW_MICRO_STYLE ? pack->language_count : 0U);
    for (uint32_t at = 0; length <= GLOW_MAX_PACK_NAME; at++) {
        char byte = (char)glowi_micro_read_number(&job, TABLE_BYTES, at);
        if (to_skip) {
            to_skip -= !byte;
            continue;
        }
        name[length++] = byte;
        if (!byte)
            return !job.status;
    }
    name[0] = '\0';
    return false;
}
