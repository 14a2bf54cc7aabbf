#include "lib/screen/values/name.h"

#include "lib/base/error.h"

#include <stdlib.h>
#include <string.h>
#include <uninorm.h>
#include <unistr.h>

/* Bad UTF-8 is left as it is, and so is the rare name that would grow past the limit. */
static void normalize(glowi_name *name, size_t length)
{
    const uint8_t *bytes = (const uint8_t *)name->text;
    uint8_t room[3 * sizeof name->text]; /* NFC makes UTF-8 at most three times as long. */
    size_t size = sizeof room;
    uint8_t *normal = u8_check(bytes, length) ? NULL : u8_normalize(UNINORM_NFC, bytes, length, room, &size);
    if (normal && size < sizeof name->text) {
        memcpy(name->text, normal, size);
        name->text[size] = '\0';
    }
    if (normal != room)
        free(normal);
}

glow_status glowi_read_key(glowi_name *name, const char *key, size_t length, glow_error *error)
{
    if (length > GLOW_MAX_VALUE_NAME_BYTES)
        return glowi_fail(error, GLOW_ERROR_LIMIT, "the name '%.40s...' is over the limit of %d bytes", key,
                          GLOW_MAX_VALUE_NAME_BYTES);
    if (!length)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "'' is not a value's name: use letters, digits, '_', '-' and '.'");
    bool is_ascii = true;
    for (size_t i = 0; i < length; i++) {
        name->text[i] = (char)(glowi_is_name_byte(key[i]) ? key[i] : '_');
        is_ascii &= (unsigned char)key[i] < 0x80;
    }
    name->text[length] = '\0';
    if (!is_ascii)
        normalize(name, length);
    return GLOW_OK;
}

glow_status glowi_read_name(glowi_name *name, const char *text, size_t length, glow_error *error)
{
    for (size_t i = 0; i < length && length <= GLOW_MAX_VALUE_NAME_BYTES; i++)
        if (!glowi_is_name_byte(text[i]))
            return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                              "'%.*s' is not a value's name: use letters, digits, '_', '-' and '.'",
                              (int)length, text);
    return glowi_read_key(name, text, length, error);
}
