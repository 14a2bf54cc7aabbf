/* Reads gettext's .mo files, in either byte order. The layout is in the gettext manual, under "The Format of
 * GNU MO Files". */
#include "lib/catalog/catalog.h"

#include <stdlib.h>
#include <string.h>

/* The offsets of the header's words. Those from SEGMENT_COUNT on came with minor revision 1. */
enum {
    REVISION = 4,
    STRING_COUNT = 8,
    IDS = 12,
    TRANSLATIONS = 16,
    SEGMENT_COUNT = 28,
    SEGMENTS = 32,
    SYSTEM_STRING_COUNT = 36,
    SYSTEM_IDS = 40,
    SYSTEM_TRANSLATIONS = 44,
};

#define NO_MORE_SEGMENTS UINT32_MAX
#define CONTEXT_END '\x04'

typedef struct parser {
    glowi_catalog_reader *reader;
    bool is_big_endian;
    glow_status status; /* The first failure. After it, words read as 0 and strings as empty. */
    glowi_string id, translation;
} parser;

bool glowi_is_mo(const char *bytes, size_t size)
{
    return size >= 4 &&
           (memcmp(bytes, "\x95\x04\x12\xDE", 4) == 0 || memcmp(bytes, "\xDE\x12\x04\x95", 4) == 0);
}

static bool is_inside(parser *mo, uint64_t offset, uint64_t length)
{
    if (!mo->status && offset + length > mo->reader->size)
        mo->status =
            glowi_catalog_fail(mo->reader, 0,
                               "the .mo file is cut short or damaged: it points past its end. Make it "
                               "again with msgfmt");
    return !mo->status;
}

static uint32_t word_at(parser *mo, uint64_t offset)
{
    uint32_t word = 0;
    for (size_t i = 0; i < 4 && is_inside(mo, offset, 4); i++)
        word = word << 8 | (uint8_t)mo->reader->bytes[offset + (mo->is_big_endian ? i : 3 - i)];
    return word;
}

static void append(parser *mo, glowi_string *string, const char *text, size_t length)
{
    if (!mo->status && string->count + length > mo->reader->size * 2)
        mo->status = glowi_catalog_fail(mo->reader, 0, "the .mo file is damaged: a string has no end");
    if (!mo->status && !glowi_string_append(string, text, length))
        mo->status = glowi_fail_memory(mo->reader->error);
}

static void append_from_file(parser *mo, glowi_string *string, uint64_t offset, uint32_t length)
{
    if (is_inside(mo, offset, length))
        append(mo, string, mo->reader->bytes + offset, length);
}

/* A table's rows are a length and an offset. */
static void read_plain(parser *mo, glowi_string *string, uint64_t table, uint32_t index)
{
    uint64_t row = word_at(mo, table) + (uint64_t)8 * index;
    string->count = 0;
    append_from_file(mo, string, word_at(mo, row + 4), word_at(mo, row));
}

/* Writes a segment as a .po file does: <PRIu64>, or glibc's flag I as it is. */
static void append_segment(parser *mo, glowi_string *string, uint32_t index)
{
    if (!mo->status && index >= word_at(mo, SEGMENT_COUNT))
        mo->status = glowi_catalog_fail(mo->reader, 0, "the .mo file is damaged: it has no segment %lu",
                                        (unsigned long)index);
    uint64_t row = word_at(mo, SEGMENTS) + (uint64_t)8 * index;
    uint32_t size = word_at(mo, row), length = size ? size - 1 : 0;
    append(mo, string, "<", length != 1);
    append_from_file(mo, string, word_at(mo, row + 4), length);
    append(mo, string, ">", length != 1);
}

/* A string with a format such as %<PRIu64>, which depends on the system. Its record has the offset of its
 * fixed text, and then pairs: how much of that text comes next, and which segment follows it. */
static void read_system_dependent(parser *mo, glowi_string *string, uint64_t table, uint32_t index)
{
    uint64_t record = word_at(mo, word_at(mo, table) + (uint64_t)4 * index);
    uint64_t fixed = word_at(mo, record);
    string->count = 0;
    for (uint64_t pair = record + 4; !mo->status; pair += 8) {
        uint32_t length = word_at(mo, pair), segment = word_at(mo, pair + 4);
        bool is_last = segment == NO_MORE_SEGMENTS;
        /* The last length counts the NUL. */
        append_from_file(mo, string, fixed, is_last && length ? length - 1 : length);
        if (is_last)
            return;
        append_segment(mo, string, segment);
        fixed += length;
    }
}

static void keep(parser *mo, const char *text, int number, const char **kept)
{
    if (!mo->status)
        mo->status = glowi_catalog_keep(mo->reader, text, strlen(text), number, kept);
}

/* An id is "CONTEXT\x04ID\0PLURAL", where only ID must be there. NULs part a translation's forms too. */
static void add_entry(parser *mo)
{
    glow_form forms[GLOW_MAX_PLURAL_FORMS];
    glow_message message = {.flags = "", .forms = forms};
    int number = (int)mo->reader->catalog->messages.count + 1;
    char *id = mo->id.items, *context_end = strchr(id, CONTEXT_END);
    size_t singular_length = strlen(id);
    if (singular_length < mo->id.count)
        keep(mo, id + singular_length + 1, number, &message.plural_id);
    if (context_end) {
        *context_end = '\0';
        keep(mo, id, number, &message.context);
    }
    keep(mo, context_end ? context_end + 1 : id, number, &message.id);

    for (size_t at = 0; at <= mo->translation.count && !mo->status;
         at += strlen(mo->translation.items + at) + 1) {
        if (message.form_count == (message.plural_id ? GLOW_MAX_PLURAL_FORMS : 1)) {
            mo->status = glowi_catalog_fail(mo->reader, number, "the entry has too many plural forms");
            return;
        }
        forms[message.form_count].line = number;
        keep(mo, mo->translation.items + at, number, &forms[message.form_count++].text);
    }
    if (!mo->status)
        mo->status = glowi_catalog_add(mo->reader, message, false, number);
}

static void read_entries(parser *mo)
{
    uint32_t count = word_at(mo, STRING_COUNT);
    for (uint32_t i = 0; i < count && !mo->status; i++) {
        read_plain(mo, &mo->id, IDS, i);
        read_plain(mo, &mo->translation, TRANSLATIONS, i);
        /* The ids are sorted, so the header's empty one is the first. */
        if (!mo->status && i == 0 && mo->id.count == 0)
            glowi_catalog_read_header(mo->reader, mo->translation.items, 0);
        else if (!mo->status)
            add_entry(mo);
    }
    count = word_at(mo, REVISION) & 0xFFFF ? word_at(mo, SYSTEM_STRING_COUNT) : 0;
    for (uint32_t i = 0; i < count && !mo->status; i++) {
        read_system_dependent(mo, &mo->id, SYSTEM_IDS, i);
        read_system_dependent(mo, &mo->translation, SYSTEM_TRANSLATIONS, i);
        if (!mo->status)
            add_entry(mo);
    }
}

glow_status glowi_read_mo(glowi_catalog_reader *reader)
{
    parser mo = {reader, .is_big_endian = reader->bytes[0] == '\x95'};
    unsigned long major = word_at(&mo, REVISION) >> 16;
    if (major > 1)
        return glowi_catalog_fail(reader, 0, "the .mo file has revision %lu, and only 0 and 1 are known",
                                  major);
    read_entries(&mo);
    free(mo.id.items);
    free(mo.translation.items);
    return mo.status;
}
