/* From the charset that a catalog's header names to UTF-8. */
#include "lib/catalog/catalog.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistr.h>

/* No charset turns a byte into more than four characters of three bytes. */
enum { MOST_GROWTH = 12 };

/* Returns 0 or an errno value. `*length` and `*room` are left with what was not used. */
static int convert(iconv_t converter, const char *text, size_t *length, char *output, size_t *room)
{
    char *from = (char *)text;
    iconv(converter, NULL, NULL, NULL, NULL);
    /* The second call lets out a letter that was held back in case a mark followed. */
    bool is_done = iconv(converter, &from, length, &output, room) != (size_t)-1 &&
                   iconv(converter, NULL, NULL, &output, room) != (size_t)-1;
    return is_done ? 0 : errno;
}

static int try_bytes(iconv_t converter, const char *bytes, size_t length)
{
    char output[2 * MOST_GROWTH];
    size_t room = sizeof output;
    return convert(converter, bytes, &length, output, &room);
}

/* Asks the converter, so that no list of charsets and their aliases is needed. */
static void find_lead_bytes(glowi_charset *charset)
{
    bool backslash_can_follow = false;
    for (int byte = 0x80; byte <= 0xFF; byte++) {
        const char pair[] = {(char)byte, '\\'};
        charset->is_lead[byte] = try_bytes(charset->converter, pair, 1) == EINVAL;
        backslash_can_follow |= charset->is_lead[byte] && try_bytes(charset->converter, pair, 2) == 0;
    }
    if (!backslash_can_follow)
        memset(charset->is_lead, 0, sizeof charset->is_lead);
}

void glowi_charset_open(glowi_charset *charset, const char *name, size_t length)
{
    /* "CHARSET" is what a template says. Editors leave "ASCII" in place when they save UTF-8. */
    static const char *const means_utf8[] = {"", "UTF-8", "UTF8", "CHARSET", "ASCII", "US-ASCII"};
    length = GLOWI_MIN(length, sizeof charset->name - 1);
    memcpy(charset->name, name, length);
    charset->name[length] = '\0';
    for (size_t i = 0; i < GLOWI_COUNT(means_utf8); i++)
        if (strcasecmp(charset->name, means_utf8[i]) == 0)
            return;
    charset->is_legacy = true;
    /* A suffix such as //IGNORE would lose text silently. */
    if (strchr(charset->name, '/'))
        return;
    charset->converter = iconv_open("UTF-8", charset->name);
    charset->is_known = (intptr_t)charset->converter != -1;
    if (charset->is_known)
        find_lead_bytes(charset);
}

void glowi_charset_close(glowi_charset *charset)
{
    if (charset->is_known)
        iconv_close(charset->converter);
    free(charset->output.items);
    *charset = (glowi_charset){0};
}

static size_t count_ascii(const char *text, size_t length)
{
    size_t count = 0;
    while (count < length && (uint8_t)text[count] < 0x80)
        count++;
    return count;
}

glow_status glowi_charset_convert(glowi_charset *charset, const char **text, size_t *length)
{
    size_t whole = *length;
    if (!charset->is_legacy) {
        const uint8_t *bad = u8_check((const uint8_t *)*text, whole);
        *length = bad ? (size_t)((const char *)bad - *text) : whole;
        return bad ? GLOW_ERROR_FORMAT : GLOW_OK;
    }
    if (!charset->is_known) {
        *length = count_ascii(*text, whole);
        return *length < whole ? GLOW_ERROR_FORMAT : GLOW_OK;
    }
    for (size_t growth = 2; growth <= 2 * (size_t)MOST_GROWTH; growth *= 2) {
        if (!GLOWI_RESERVE(charset->output, whole * growth + 1))
            return GLOW_ERROR_MEMORY;
        size_t unread = whole, room = charset->output.capacity;
        int failure = convert(charset->converter, *text, &unread, charset->output.items, &room);
        if (!failure) {
            *text = charset->output.items;
            *length = charset->output.capacity - room;
            return GLOW_OK;
        }
        *length = whole - GLOWI_MAX(unread, 1);
        if (failure != E2BIG)
            break;
    }
    return GLOW_ERROR_FORMAT;
}
