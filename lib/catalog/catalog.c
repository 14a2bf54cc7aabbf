/* The catalog object: its messages, their index and their memory. */
#include "lib/catalog/catalog.h"

#include "lib/base/bom.h"
#include "lib/base/file.h"
#include "lib/base/hash.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { BLOCK_BYTES = 65536 };

/* A .mo file can name one string many times, and JSON repeats a long key for each text under it. So a small
 * file could ask for any amount of memory. */
#define MOST_STORED_BYTES (4 * (size_t)GLOW_MAX_CATALOG_BYTES)

struct glowi_block {
    glowi_block *next;
    size_t size, used;
    alignas(glow_form) char bytes[];
};

void glowi_catalog_set_error(glowi_catalog_reader *reader, int line, const char *format, ...)
{
    glow_error cause;
    va_list arguments;
    va_start(arguments, format);
    glowi_format_message(&cause, format, arguments);
    va_end(arguments);
    const char *path = reader->catalog->info.path;
    if (line > 0)
        glowi_error_set(reader->error, GLOW_ERROR_FORMAT, "%s:%d: %s", path, line, cause.message);
    else
        glowi_error_set(reader->error, GLOW_ERROR_FORMAT, "%s: %s", path, cause.message);
}

int glowi_catalog_line_at(const glowi_catalog_reader *reader, size_t offset)
{
    const char *bytes = reader->bytes;
    int line = 1;
    for (size_t i = 0; i < offset && i + 1 < reader->size; i++)
        line += bytes[i] == '\n' || (bytes[i] == '\r' && bytes[i + 1] != '\n');
    return line;
}

/* Copies bytes into the catalog, with a NUL after them. NULL if memory ran out. */
static void *store(glow_catalog *catalog, const void *bytes, size_t size)
{
    size_t needed = (size + alignof(glow_form)) / alignof(glow_form) * alignof(glow_form);
    glowi_block *block = catalog->blocks;
    if (!block || block->size - block->used < needed) {
        size_t block_size = GLOWI_MAX(needed, (size_t)BLOCK_BYTES);
        block = malloc(sizeof *block + block_size);
        if (!block)
            return NULL;
        *block = (glowi_block){.next = catalog->blocks, .size = block_size};
        catalog->blocks = block;
    }
    char *copy = memcpy(block->bytes + block->used, bytes, size);
    copy[size] = '\0';
    block->used += needed;
    catalog->stored_bytes += needed;
    return copy;
}

static glow_status fail_charset(glowi_catalog_reader *reader, int line, char byte)
{
    const glowi_charset *charset = &reader->charset;
    if (charset->is_legacy && !charset->is_known)
        return glowi_catalog_fail(
            reader, line, "the header's charset '%s' is unknown; save the file as UTF-8", charset->name);
    return glowi_catalog_fail(
        reader, line,
        "byte %02X is not valid %s; save the file as UTF-8, or name its true charset in "
        "the header's Content-Type",
        (uint8_t)byte, charset->is_legacy ? charset->name : "UTF-8");
}

glow_status glowi_catalog_keep(glowi_catalog_reader *reader, const char *text, size_t length, int line,
                               const char **kept)
{
    glow_status status = glowi_charset_convert(&reader->charset, &text, &length);
    if (status == GLOW_ERROR_FORMAT)
        return fail_charset(reader, line, text[length]);
    if (status)
        return glowi_fail_memory(reader->error);
    if (memchr(text, 0, length))
        return glowi_catalog_fail(reader, line, "the string holds a NUL character, which would cut it short");
    if (reader->catalog->stored_bytes + length > MOST_STORED_BYTES)
        return glowi_fail(reader->error, GLOW_ERROR_LIMIT, "%s: its messages come to more than %zu MiB",
                          reader->catalog->info.path, MOST_STORED_BYTES >> 20);
    *kept = store(reader->catalog, text, length);
    return *kept ? GLOW_OK : glowi_fail_memory(reader->error);
}

static uint64_t hash_string(uint64_t hash, const char *text)
{
    for (; *text; text++)
        hash = glowi_hash(hash, (uint8_t)*text);
    return hash;
}

/* The slot that has this message, or the empty one where it would go. */
static uint32_t *find_slot(const glow_catalog *catalog, const char *context, const char *id)
{
    for (uint64_t probe = hash_string(context ? hash_string(1, context) : 2, id);; probe++) {
        uint32_t *slot = &catalog->index[probe & (catalog->index_size - 1)];
        if (!*slot)
            return slot;
        const glow_message *other = &catalog->messages.items[*slot - 1];
        if (strcmp(other->id, id) == 0 &&
            (context && other->context ? strcmp(context, other->context) == 0 : context == other->context))
            return slot;
    }
}

static bool grow_index(glow_catalog *catalog)
{
    size_t size = GLOWI_MAX(catalog->index_size * 4, 64);
    uint32_t *index = calloc(size, sizeof *index);
    if (!index)
        return false;
    free(catalog->index);
    catalog->index = index;
    catalog->index_size = size;
    for (size_t i = 0; i < catalog->messages.count; i++)
        *find_slot(catalog, catalog->messages.items[i].context, catalog->messages.items[i].id) =
            (uint32_t)i + 1;
    return true;
}

glow_status glowi_catalog_add(glowi_catalog_reader *reader, glow_message message, bool is_fuzzy, int line)
{
    glow_catalog *catalog = reader->catalog;
    if (catalog->messages.count >= catalog->index_size / 2 && !grow_index(catalog))
        return glowi_fail_memory(reader->error);
    uint32_t *slot = find_slot(catalog, message.context, message.id);
    if (*slot)
        return glowi_catalog_fail(reader, line, "the message \"%.200s\" is defined twice; remove one",
                                  message.id);

    /* As for msgfmt, the first form alone decides whether an entry is empty. */
    bool is_empty = !*message.forms[0].text;
    if (is_empty || is_fuzzy) {
        ++*(is_empty ? &catalog->info.empty_count : &catalog->info.fuzzy_count);
        message.form_count = 0;
    }
    if (message.form_count > 1 && reader->plural_fault)
        return glowi_catalog_fail(reader, reader->header_line, "the header's Plural-Forms is wrong: %s",
                                  reader->plural_fault);
    message.forms = store(catalog, message.forms, message.form_count * sizeof *message.forms);
    if (!message.forms || !GLOWI_PUSH(catalog->messages, message))
        return glowi_fail_memory(reader->error);
    catalog->info.message_count = *slot = (uint32_t)catalog->messages.count;
    return GLOW_OK;
}

/* The value of a field such as "Language:", or "". */
static const char *find_field(const char *header, const char *name)
{
    for (const char *line = header; *line; line += *line == '\n') {
        if (strncasecmp(line, name, strlen(name)) == 0)
            return line + strlen(name) + strspn(line + strlen(name), " \t");
        line += strcspn(line, "\n");
    }
    return "";
}

void glowi_catalog_read_header(glowi_catalog_reader *reader, const char *header, int line)
{
    glow_catalog *catalog = reader->catalog;
    reader->header_line = line;
    /* gettext looks for the charset and the rule anywhere in the header, whatever their fields are called. */
    const char *charset = strstr(header, "charset=");
    if (charset && !reader->has_bom) {
        charset += strlen("charset=");
        glowi_charset_open(&reader->charset, charset, strcspn(charset, " \t\r\n;"));
    }
    if (strstr(header, "plural=") || strstr(header, "nplurals="))
        reader->plural_fault = glowi_plural_compile(&catalog->plural, header);
    if (reader->plural_fault)
        catalog->plural = glowi_english_plural;

    static const char *const fields[] = {"Language:", "X-Language:"};
    for (size_t i = 0; i < GLOWI_COUNT(fields) && !*catalog->language; i++) {
        const char *language = find_field(header, fields[i]);
        glowi_language_from_locale(catalog->language, language, strcspn(language, " \t\r\n,"));
    }
}

static glow_status read_text(glowi_catalog_reader *reader)
{
    const char *zero = memchr(reader->bytes, 0, reader->size);
    if (zero)
        return glowi_catalog_fail(
            reader, glowi_catalog_line_at(reader, (size_t)(zero - reader->bytes)),
            "this is not a .po, .mo or JSON catalog: it has a NUL byte. If it is UTF-16, "
            "save it as UTF-8");
    size_t start = 0;
    while (start < reader->size && strchr(" \t\r\n", reader->bytes[start]))
        start++;
    /* By its name too, so that a broken one is not refused as a .po file. */
    const char *ending = strrchr(reader->catalog->info.path, '.');
    bool is_json = (start < reader->size && strchr("{[", reader->bytes[start])) ||
                   (ending && strcmp(ending, ".json") == 0);
    return is_json ? glowi_read_json_catalog(reader) : glowi_read_po(reader);
}

static glow_status read_any_format(glowi_catalog_reader *reader)
{
    if (glowi_is_mo(reader->bytes, reader->size))
        return glowi_read_mo(reader);
    const glowi_bom *bom = glowi_find_bom(reader->bytes, reader->size);
    reader->has_bom = bom->length > 0;
    reader->bytes += bom->length;
    reader->size -= bom->length;
    if (bom->unit == 1)
        return read_text(reader);

    glowi_charset wide = {0};
    glowi_charset_open(&wide, bom->encoding, strlen(bom->encoding));
    glow_status status = glowi_charset_convert(&wide, &reader->bytes, &reader->size);
    if (status == GLOW_ERROR_FORMAT) {
        /* The size is now that of the good part, whose lines can be counted. */
        glowi_charset_convert(&wide, &reader->bytes, &reader->size);
        glowi_catalog_set_error(reader, glowi_catalog_line_at(reader, reader->size),
                                "the file starts as %s, but is not valid here", bom->encoding);
    } else if (status) {
        (void)glowi_fail_memory(reader->error);
    } else {
        status = read_text(reader);
    }
    glowi_charset_close(&wide);
    return status;
}

glow_catalog *glow_catalog_parse(const void *bytes, size_t size, const char *path, glow_error *error)
{
    path = path ? path : "catalog";
    if (size > GLOW_MAX_CATALOG_BYTES) {
        glowi_error_set(error, GLOW_ERROR_LIMIT, "%s is over the limit of %d MiB", path,
                        GLOW_MAX_CATALOG_BYTES >> 20);
        return NULL;
    }
    glow_catalog *catalog = calloc(1, sizeof *catalog);
    if (!catalog || !grow_index(catalog) || !(catalog->info.path = store(catalog, path, strlen(path)))) {
        (void)glowi_fail_memory(error);
        glow_catalog_destroy(catalog);
        return NULL;
    }
    catalog->plural = glowi_english_plural;

    glowi_catalog_reader reader = {
        .catalog = catalog, .bytes = size ? bytes : "", .size = size, .error = error};
    glow_status status = read_any_format(&reader);
    glowi_charset_close(&reader.charset);
    if (status) {
        glow_catalog_destroy(catalog);
        return NULL;
    }
    if (!*catalog->language)
        glowi_language_from_path(catalog->language, path);
    catalog->info.language = catalog->language;
    catalog->info.plural_count = catalog->plural.form_count;
    return catalog;
}

glow_catalog *glow_catalog_load(const char *path, glow_error *error)
{
    uint8_t *bytes = NULL;
    size_t size = 0;
    if (glowi_file_read(path, GLOW_MAX_CATALOG_BYTES, &bytes, &size, error))
        return NULL;
    glow_catalog *catalog = glow_catalog_parse(bytes, size, path, error);
    free(bytes);
    return catalog;
}

void glow_catalog_destroy(glow_catalog *catalog)
{
    if (!catalog)
        return;
    for (glowi_block *block = catalog->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    free(catalog->messages.items);
    free(catalog->index);
    free(catalog);
}

const glow_catalog_info *glow_catalog_get_info(const glow_catalog *catalog)
{
    return &catalog->info;
}

const glow_message *glow_catalog_get_message(const glow_catalog *catalog, size_t index)
{
    return index < catalog->messages.count ? &catalog->messages.items[index] : NULL;
}

const glow_message *glow_catalog_find(const glow_catalog *catalog, const char *context, const char *id)
{
    uint32_t number = *find_slot(catalog, context, id);
    return number ? &catalog->messages.items[number - 1] : NULL;
}

size_t glow_catalog_get_plural(const glow_catalog *catalog, uint64_t count)
{
    return glowi_plural_run(&catalog->plural, count);
}

const glowi_plural_rule *glowi_catalog_get_plural_rule(const glow_catalog *catalog)
{
    return &catalog->plural;
}
