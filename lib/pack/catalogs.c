/* Gathers the catalogs' messages, and finds each one's text in each language. */
#include "lib/pack/build.h"

#include <string.h>

void glowi_pack_name_message(glowi_build *build, const glow_message *entry)
{
    build->utf8.count = 0;
    if (entry->context) {
        glowi_pack_append_utf8(build, entry->context, strlen(entry->context));
        glowi_pack_append_utf8(build, "\4", 1);
    }
    glowi_pack_append_utf8(build, entry->id, strlen(entry->id));
}

void glowi_pack_append_utf8(glowi_build *build, const char *text, size_t length)
{
    if (!GLOWI_RESERVE(build->utf8, build->utf8.count + length + 1))
        glowi_store_fail(&build->store, GLOW_ERROR_MEMORY, "out of memory");
    memcpy(build->utf8.items + build->utf8.count, text, length);
    build->utf8.count += length;
    build->utf8.items[build->utf8.count] = '\0';
}

/* How good a source text an entry gives. A key is no text, so then a translation must do. */
static int rank_as_source(glowi_pack_message message)
{
    const char *language = glow_catalog_get_info(message.catalog)->language;
    if (!message.entry->id_is_key)
        return 3;
    if (!message.entry->form_count)
        return 0;
    return !language[0] || (strncmp(language, "en", 2) == 0 && strcspn(language, "-") == 2) ? 2 : 1;
}

void glowi_pack_list_messages(glowi_build *build)
{
    glow_pack *pack = build->pack;
    glowi_set names = {0};
    for (size_t i = 0; i < pack->catalogs.count; i++) {
        glowi_pack_message message = {.catalog = pack->catalogs.items[i].catalog};
        for (size_t index = 0; (message.entry = glow_catalog_get_message(message.catalog, index)); index++) {
            glowi_pack_name_message(build, message.entry);
            build->key.count = 0;
            for (size_t at = 0; at < build->utf8.count; at++)
                glowi_list_push(&build->store, &build->key, (uint8_t)build->utf8.items[at]);
            size_t number = (size_t)glowi_set_add(&build->store, &names, glowi_list_slice(&build->key));
            if (number == pack->messages.count && !GLOWI_PUSH(pack->messages, message))
                glowi_store_fail(&build->store, GLOW_ERROR_MEMORY, "out of memory");
            if (rank_as_source(message) > rank_as_source(pack->messages.items[number]))
                pack->messages.items[number] = message;
        }
    }
    if (pack->messages.count > GLOW_MAX_PACK_MESSAGES)
        glowi_store_fail(
            &build->store, GLOW_ERROR_LIMIT,
            "the catalogs have %zu messages, and a pack's limit is %d: split them among several packs",
            pack->messages.count, GLOW_MAX_PACK_MESSAGES);
}

static glowi_wording translation(const glow_catalog *catalog, const glow_message *entry)
{
    glowi_wording result = {entry,
                            glowi_catalog_get_plural_rule(catalog),
                            {NULL},
                            GLOWI_MIN(entry->form_count, GLOW_MAX_PLURAL_FORMS)};
    for (size_t i = 0; i < result.count; i++)
        result.texts[i] = entry->forms[i].text;
    return result;
}

glowi_wording glowi_pack_find_wording(const glow_pack *pack, size_t message, int32_t language)
{
    const glowi_pack_message *source = &pack->messages.items[message];
    const glow_message *entry = source->entry;
    if (!language && entry->id_is_key && entry->form_count)
        return translation(source->catalog, entry);
    if (!language)
        return (glowi_wording){
            entry, &glowi_english_plural, {entry->id, entry->plural_id}, entry->plural_id ? 2 : 1};
    for (size_t i = 0; i < pack->catalogs.count; i++) {
        const glowi_pack_catalog *added = &pack->catalogs.items[i];
        const glow_message *found =
            added->language == language ? glow_catalog_find(added->catalog, entry->context, entry->id) : NULL;
        if (found && found->form_count)
            return translation(added->catalog, found);
    }
    return (glowi_wording){0};
}
