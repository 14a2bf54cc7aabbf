/* Reads a sample from a file: any text, or a hunspell dictionary. */
#include "lib/base/bom.h"
#include "lib/base/file.h"
#include "lib/pack/build.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_FILE_BYTES = 1 << 26, LONGEST_ENCODING = 40 };

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\r';
}

/* The field of a line that has this number, from 0. */
static const char *find_field(const char *line, int number, size_t *length)
{
    for (*length = 0; number >= 0; number--) {
        for (line += *length; is_blank(*line);)
            line++;
        *length = strcspn(line, " \t\r\n");
    }
    return line;
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line != '\0');
}

/* An affix file's SET line names the encoding of both files. Without one, hunspell takes Latin-1. */
static void find_encoding(const char *affixes, size_t size, char encoding[LONGEST_ENCODING])
{
    const glowi_bom *mark = glowi_find_bom(affixes, size);
    snprintf(encoding, LONGEST_ENCODING, "%s", mark->length ? mark->encoding : "ISO-8859-1");
    for (const char *line = affixes + mark->length; *line; line = next_line(line)) {
        size_t length;
        const char *name = find_field(line, 1, &length);
        if (strncmp(line, "SET", 3) != 0 || !is_blank(line[3]))
            continue;
        /* Hunspell has names of its own for two encodings. */
        size_t skipped = strncmp(name, "microsoft-", 10) == 0 ? 10 : 0;
        length = strncmp(name, "TIS620", 6) == 0 ? 6 : length;
        snprintf(encoding, LONGEST_ENCODING, "%.*s", (int)GLOWI_MIN(length - skipped, LONGEST_ENCODING - 1),
                 name + skipped);
    }
}

/* A layout's limit on text is too low for a dictionary, so this decodes a few lines at a time. */
static glow_status decode(const char *path, const uint8_t *bytes, size_t size, const char *encoding,
                          glowi_text *text, glow_error *error)
{
    enum { STRIDE = GLOW_MAX_TEXT_BYTES / 8 };
    const glowi_bom *mark = glowi_find_bom(bytes, size);
    for (size_t start = mark->length, end; start < size; start = end) {
        end = GLOWI_MIN(start + STRIDE, size);
        /* No character goes on past a line feed or a space, in any of these encodings. */
        for (size_t low = mark->is_big_endian ? 1 : mark->unit; end + mark->unit <= size; end += mark->unit)
            if ((bytes[end - low] == '\n' || bytes[end - low] == ' ') &&
                (mark->unit == 1 || !bytes[end - (mark->is_big_endian ? 2 : mark->unit - 1)]))
                break;
        end = end + mark->unit > size ? size : end;
        size_t length;
        glow_error cause;
        char *piece = glow_text_decode(bytes + start, end - start, mark->length ? mark->encoding : encoding,
                                       &length, &cause);
        if (!piece)
            return start > mark->length ? glowi_fail(error, cause.status, "%s, counting from byte %zu: %s",
                                                     path, start, cause.message)
                                        : glowi_fail(error, cause.status, "%s: %s", path, cause.message);
        bool has_room = GLOWI_RESERVE(*text, text->count + length + 1) && text->items;
        if (has_room) {
            memcpy(text->items + text->count, piece, length + 1);
            text->count += length;
        }
        glow_text_free(piece);
        if (!has_room)
            return glowi_fail_memory(error);
    }
    return GLOW_OK;
}

/* Keeps one word of each line, without its flags: a dictionary's first field, or what an affix rule adds. */
static void keep_words(glowi_text *text, bool is_affixes)
{
    char *to = text->items;
    for (const char *line = text->items, *next; line && *line; line = next) {
        size_t length, condition_length;
        next = next_line(line);
        const char *word = find_field(line, is_affixes ? 3 : 0, &length);
        find_field(line, 4, &condition_length);
        bool is_rule = (strncmp(line, "SFX", 3) == 0 || strncmp(line, "PFX", 3) == 0) && condition_length;
        if (is_affixes ? !is_rule : is_blank(*line) || *line == '#')
            continue;
        length = GLOWI_MIN(length, strcspn(word, "/\n"));
        memmove(to, word, length);
        to += length;
        if (to < next)
            *to++ = '\n';
    }
    text->count = text->items ? (size_t)(to - text->items) : 0;
}

static glow_status add_bytes(glow_pack *pack, const char *path, const uint8_t *bytes, size_t size,
                             const char *encoding, const char *kind, glow_error *error)
{
    glowi_text text = {0};
    glow_status status = decode(path, bytes, size, encoding, &text, error);
    if (!status && kind)
        keep_words(&text, strcmp(kind, "aff") == 0);
    if (!status)
        status = glow_pack_add_words(pack, text.items, text.count, error);
    free(text.items);
    return status;
}

static glow_status add_dictionary(glow_pack *pack, const char *path, const uint8_t *bytes, size_t size,
                                  glow_error *error)
{
    char *affix_path = glowi_copy_string(path, strlen(path)), encoding[LONGEST_ENCODING] = "UTF-8";
    if (!affix_path)
        return glowi_fail_memory(error);
    memcpy(affix_path + strlen(path) - 3, "aff", sizeof "aff");
    uint8_t *affixes = NULL;
    size_t affix_size = 0;
    glow_status status = GLOW_OK;
    if (glowi_file_get_kind(affix_path) == GLOWI_FILE_REGULAR)
        status = glowi_file_read(affix_path, MOST_FILE_BYTES, &affixes, &affix_size, error);
    if (affixes)
        find_encoding((const char *)affixes, affix_size, encoding);
    if (!status)
        status = add_bytes(pack, path, bytes, size, encoding, "dic", error);
    /* Affixes only add to the sample. Some files have comments in another encoding, which is no reason to
     * stop. */
    if (!status && affixes &&
        add_bytes(pack, affix_path, affixes, affix_size, encoding, "aff", NULL) == GLOW_ERROR_MEMORY)
        status = glowi_fail_memory(error);
    free(affixes);
    free(affix_path);
    return status;
}

glow_status glow_pack_add_words_file(glow_pack *pack, const char *path, glow_error *error)
{
    uint8_t *bytes;
    size_t size, length = strlen(path);
    glow_status status = glowi_file_read(path, MOST_FILE_BYTES, &bytes, &size, error);
    if (status)
        return status;
    status = length > 4 && strcmp(path + length - 4, ".dic") == 0
                 ? add_dictionary(pack, path, bytes, size, error)
                 : add_bytes(pack, path, bytes, size, NULL, NULL, error);
    free(bytes);
    return status;
}
