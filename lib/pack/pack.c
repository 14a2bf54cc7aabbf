/* The pack object: what users add to it. */
#include "lib/base/file.h"
#include "lib/pack/build.h"

#include <stdlib.h>
#include <string.h>
#include <unistr.h>

enum { LAST_CODE_POINT = 0x10FFFF, MOST_WORD_BYTES = 1 << 27 };

glow_pack *glow_pack_create(glow_format format, glow_error *error)
{
    if (format != GLOW_FORMAT_MONO && format != GLOW_FORMAT_GRAY) {
        glowi_error_set(error, GLOW_ERROR_ARGUMENT, "a pack's format must be mono or gray");
        return NULL;
    }
    glow_pack *pack = calloc(1, sizeof *pack);
    if (pack)
        pack->format = format;
    else
        (void)glowi_fail_memory(error);
    return pack;
}

void glow_pack_destroy(glow_pack *pack)
{
    if (!pack)
        return;
    glowi_pack_drop_results(pack);
    for (size_t i = 0; i < pack->styles.count; i++)
        glow_layout_destroy(pack->styles.items[i].layout);
    void *blocks[] = {pack->styles.items,    pack->ranges.items,        pack->catalogs.items,
                      pack->languages.items, pack->words.items,         pack->messages.items,
                      pack->bytes.items,     (void *)pack->fonts.items, pack->missing.items};
    for (size_t i = 0; i < GLOWI_COUNT(blocks); i++)
        free(blocks[i]);
    free(pack);
}

static void name_style(char name[GLOW_MAX_PACK_NAME + 1], const int *numbers)
{
    int size = numbers[GLOW_SIZE], weight = numbers[GLOW_WEIGHT];
    int used = size == GLOW_SIZE_NATIVE ? sprintf(name, "native") : sprintf(name, "%d", size);
    if (weight == 700)
        sprintf(name + used, "-bold");
    else if (weight != 400)
        sprintf(name + used, "-%d", weight);
}

glow_status glow_pack_add_style(glow_pack *pack, const char *name, const glow_layout *like, glow_error *error)
{
    const int *numbers = like->base.numbers;
    glowi_pack_style style = {.layout = NULL};
    if (numbers[GLOW_UNDERLINE] || numbers[GLOW_STRIKETHROUGH] || numbers[GLOW_INVERSE])
        return glowi_fail(
            error, GLOW_ERROR_UNSUPPORTED,
            "a pack has no underline, strikethrough or inverse: let the firmware draw the line or the "
            "ground, and draw dark text with level 0");
    if (pack->styles.count == GLOW_MAX_PACK_STYLES)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "a pack cannot have over %d styles", GLOW_MAX_PACK_STYLES);
    if (name && (!name[0] || strlen(name) > GLOW_MAX_PACK_NAME))
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "a style's name must have 1 to %d bytes",
                          GLOW_MAX_PACK_NAME);
    if (name)
        memcpy(style.name, name, strlen(name) + 1);
    else
        name_style(style.name, numbers);
    for (size_t i = 0; i < pack->styles.count; i++)
        if (strcmp(pack->styles.items[i].name, style.name) == 0)
            return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the pack has a style named '%s' already",
                              style.name);
    if (!GLOWI_RESERVE(pack->styles, pack->styles.count + 1) ||
        !(style.layout = glow_layout_create(like->fonts, NULL, NULL)))
        return glowi_fail_memory(error);
    style.layout->base = like->base;
    glow_layout_set_format(style.layout, pack->format);
    glow_layout_set(style.layout, GLOW_DIRECTION, glowi_option(like, GLOW_DIRECTION), NULL);
    pack->styles.items[pack->styles.count++] = style;
    pack->is_built = false;
    return GLOW_OK;
}

glow_status glow_pack_add_range(glow_pack *pack, uint32_t first, uint32_t last, glow_error *error)
{
    if (first > last || last > LAST_CODE_POINT)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "U+%04lX-U+%04lX is no range: it must rise, and end by U+10FFFF",
                          (unsigned long)first, (unsigned long)last);
    if (!GLOWI_PUSH(pack->ranges, (glowi_pack_range){first, last}))
        return glowi_fail_memory(error);
    pack->is_built = false;
    return GLOW_OK;
}

glow_status glow_pack_add_words(glow_pack *pack, const char *text, size_t length, glow_error *error)
{
    if (!text && length)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the words are NULL");
    length = length == GLOW_NUL_TERMINATED ? strlen(text) : length;
    const uint8_t *bad = length ? u8_check((const uint8_t *)text, length) : NULL;
    if (bad)
        return glowi_fail(error, GLOW_ERROR_FORMAT, "the words are not UTF-8 at byte %zu",
                          (size_t)((const char *)bad - text));
    if (length >= MOST_WORD_BYTES - pack->words.count)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "the words are over the limit of %d bytes",
                          MOST_WORD_BYTES);
    if (!GLOWI_RESERVE(pack->words, pack->words.count + length + 1))
        return glowi_fail_memory(error);
    if (length)
        memcpy(pack->words.items + pack->words.count, text, length);
    pack->words.count += length;
    pack->words.items[pack->words.count++] = '\n';
    pack->is_built = false;
    return GLOW_OK;
}

static bool has_translation(const glow_catalog *catalog)
{
    const glow_message *message;
    for (size_t i = 0; (message = glow_catalog_get_message(catalog, i)); i++)
        if (message->form_count && !message->id_is_key)
            return true;
    return false;
}

static size_t find_language(const glow_pack *pack, const char *tag)
{
    uint32_t hash = glowi_micro_hash_name(GLOW_MICRO_LANGUAGE, tag, strlen(tag));
    size_t i = 0;
    for (const glowi_pack_language *known = pack->languages.items; i < pack->languages.count; i++)
        if (glowi_micro_hash_name(GLOW_MICRO_LANGUAGE, known[i].tag, strlen(known[i].tag)) == hash)
            break;
    return i;
}

glow_status glow_pack_add_catalog(glow_pack *pack, const glow_catalog *catalog, glow_error *error)
{
    const glow_catalog_info *info = glow_catalog_get_info(catalog);
    const size_t length = strlen(info->language), index = find_language(pack, info->language);
    if (length > GLOW_MAX_PACK_NAME || (!length && has_translation(catalog)))
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "%s: its language is unknown: give it a Language header, or a name such as de.po",
                          info->path);
    if (length && index + 1 >= GLOW_MAX_PACK_LANGUAGES)
        return glowi_fail(error, GLOW_ERROR_LIMIT,
                          "%s: a pack cannot have over %d languages, the source's included", info->path,
                          GLOW_MAX_PACK_LANGUAGES);
    if (!GLOWI_RESERVE(pack->languages, index + 1) ||
        !GLOWI_PUSH(pack->catalogs, (glowi_pack_catalog){catalog, length ? (int32_t)index + 1 : 0}))
        return glowi_fail_memory(error);
    if (length && index == pack->languages.count)
        memcpy(pack->languages.items[pack->languages.count++].tag, info->language, length + 1);
    pack->is_built = false;
    return GLOW_OK;
}

const glow_pack_info *glow_pack_build(glow_pack *pack, glow_error *error)
{
    if (!pack->styles.count) {
        glowi_error_set(error, GLOW_ERROR_ARGUMENT, "a pack needs a style: add one with glow_pack_add_style");
        return NULL;
    }
    if (!pack->ranges.count && !pack->words.count && !pack->catalogs.count) {
        glowi_error_set(error, GLOW_ERROR_ARGUMENT,
                        "the pack would have no text: give it words, a range or a catalog");
        return NULL;
    }
    return pack->is_built || !glowi_pack_run_build(pack, error) ? &pack->info : NULL;
}

glow_status glow_pack_save(glow_pack *pack, const char *path, glow_error *error)
{
    glow_error ignored;
    error = error ? error : &ignored;
    if (!glow_pack_build(pack, error))
        return error->status;
    size_t length = strlen(path);
    return length > 2 && strcmp(path + length - 2, ".c") == 0
               ? glowi_pack_save_source(pack, path, error)
               : glowi_file_write(path, pack->bytes.items, pack->bytes.count, error);
}
