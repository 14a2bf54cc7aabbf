/* From a file's bytes to UTF-8. */
#include "lib/base/bom.h"
#include "lib/base/error.h"

#include <errno.h>
#include <glowtext/text.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistr.h>

typedef struct source {
    const uint8_t *bytes;
    size_t start, size;
    const char *encoding;
    bool is_assumed; /* Neither the user nor a mark said what it is. */
} source;

static glow_status fail_limit(glow_error *error)
{
    return glowi_fail(error, GLOW_ERROR_LIMIT, "the text is over the limit of %d bytes (1 MiB)",
                      GLOW_MAX_TEXT_BYTES);
}

static glow_status fail_byte(const source *in, size_t offset, glow_error *error)
{
    return glowi_fail(error, GLOW_ERROR_FORMAT, "the text is not %s: byte %02X at offset %zu is invalid",
                      in->encoding, in->bytes[offset], offset);
}

static glow_status copy_utf8(const source *in, char *text, size_t *length, glow_error *error)
{
    const uint8_t *first = in->bytes + in->start;
    *length = in->size - in->start;
    if (*length > GLOW_MAX_TEXT_BYTES)
        return fail_limit(error);
    const uint8_t *bad = u8_check(first, *length);
    /* UTF-16 without a mark can pass for UTF-8, but for its zero bytes. */
    const uint8_t *zero = in->is_assumed ? memchr(first, 0, bad ? (size_t)(bad - first) : *length) : NULL;
    if (zero)
        return glowi_fail(error, GLOW_ERROR_FORMAT,
                          "the text is not UTF-8: byte 00 at offset %zu suggests UTF-16",
                          (size_t)(zero - in->bytes));
    if (bad)
        return fail_byte(in, (size_t)(bad - in->bytes), error);
    memcpy(text, first, *length);
    return GLOW_OK;
}

static glow_status convert(const source *in, char *text, size_t capacity, size_t *length, glow_error *error)
{
    /* A suffix such as //IGNORE would lose text silently, and an empty name means the locale's. */
    bool is_name = *in->encoding && !strchr(in->encoding, '/');
    iconv_t converter = is_name ? iconv_open("UTF-8", in->encoding) : NULL;
    if (!is_name || (intptr_t)converter == -1)
        return glowi_fail(
            error, GLOW_ERROR_ARGUMENT,
            "unknown encoding '%.60s': use one such as UTF-8, UTF-16LE, Windows-1252, ISO-8859-2, "
            "Shift_JIS, GBK or EUC-KR ('iconv -l' lists them all)",
            in->encoding);
    char *from = (char *)in->bytes + in->start, *to = text;
    size_t unread = in->size - in->start, room = capacity;
    /* The second call lets out a letter that was held back in case a mark followed. */
    bool converted = iconv(converter, &from, &unread, &to, &room) != (size_t)-1 &&
                     iconv(converter, NULL, NULL, &to, &room) != (size_t)-1;
    bool is_full = errno == E2BIG;
    iconv_close(converter);
    *length = capacity - room;
    if (converted)
        return GLOW_OK;
    return is_full || !unread ? fail_limit(error) : fail_byte(in, in->size - unread, error);
}

char *glow_text_decode(const void *bytes, size_t size, const char *encoding, size_t *length,
                       glow_error *error)
{
    source in = {size ? bytes : "", 0, size, encoding ? encoding : "UTF-8", !encoding};
    const glowi_bom *mark = glowi_find_bom(in.bytes, size);
    if (mark->length)
        in = (source){bytes, mark->length, size, mark->encoding, false};

    /* No encoding turns a byte into more than four characters of three bytes. */
    size_t capacity = size < GLOW_MAX_TEXT_BYTES / 12 ? size * 12 : GLOW_MAX_TEXT_BYTES, used = 0;
    char *text = malloc(capacity + 1);
    if (!text) {
        (void)glowi_fail_memory(error);
        return NULL;
    }
    glow_status status = strcasecmp(in.encoding, "UTF-8") == 0 ? copy_utf8(&in, text, &used, error)
                                                               : convert(&in, text, capacity, &used, error);
    if (status) {
        free(text);
        return NULL;
    }
    text[used] = '\0';
    if (length)
        *length = used;
    return text;
}

void glow_text_free(char *text)
{
    free(text);
}
