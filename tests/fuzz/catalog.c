/* Catalogs in any of the three formats. What is read must be sound, and what is refused must say where. */
#include "lib/catalog/flags.h"

#include <glowtext/catalog.h>
#include <stdlib.h>
#include <string.h>
#include <unistr.h>

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void try_text(const glow_message *message, const char *text)
{
    require(!u8_check((const uint8_t *)text, strlen(text)));
    glow_placeholder places[8];
    size_t count = glow_message_find_placeholders(message, text, places, 8);
    for (size_t i = 0; i < count && i < 8; i++)
        require(places[i].start >= (i ? places[i - 1].end : 0) && places[i].start < places[i].end &&
                places[i].end <= strlen(text) && places[i].argument >= GLOW_NO_ARGUMENT &&
                places[i].argument < GLOW_MAX_ARGUMENTS);
}

static void try_flags(const char *flags)
{
    const char *position = glowi_find_flag(flags, "replacements");
    char *value = position ? malloc(strlen(position) + 1) : NULL;
    while (value && glowi_next_flag_value(&position, value))
        require(strlen(value) < strlen(flags));
    free(value);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    glow_error error;
    glow_catalog *catalog = glow_catalog_parse(data, size, "po/x_de.po", &error);
    if (!catalog) {
        require(strncmp(error.message, "po/x_de.po:", strlen("po/x_de.po:")) == 0);
        return 0;
    }
    require(glow_catalog_get_plural(catalog, size) < glow_catalog_get_info(catalog)->plural_count);
    const glow_message *message;
    for (size_t i = 0; (message = glow_catalog_get_message(catalog, i)); i++) {
        require(glow_catalog_find(catalog, message->context, message->id) == message);
        try_text(message, message->id);
        for (size_t form = 0; form < message->form_count; form++)
            try_text(message, message->forms[form].text);
        try_flags(message->flags);
    }
    glow_catalog_destroy(catalog);
    return 0;
}
