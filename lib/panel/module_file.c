/* Loading a module file, or a built-in one, whatever its encoding. */
#include "lib/panel/module_file.h"

#include "lib/base/bom.h"
#include "lib/base/error.h"
#include "lib/base/file.h"
#include "lib/panel/built_in.h"
#include "lib/panel/module_reader.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistr.h>

enum { MAX_FILE_SIZE = 256 * 1024, MOST_UTF8_PER_UNIT = 3 };

typedef struct file_with_headers {
    glowi_module_file file;
    glowi_header headers[GLOWI_INTERFACE_COUNT];
} file_with_headers;

static glowi_module_file *create(glow_error *error)
{
    file_with_headers *whole = calloc(1, sizeof *whole);
    if (!whole) {
        (void)glowi_fail_memory(error);
        return NULL;
    }
    whole->file.headers = whole->headers;
    return &whole->file;
}

static glowi_module_file *parse(const uint8_t *text, size_t size, const char *path, glow_error *error)
{
    glowi_module_file *file = create(error);
    if (!file || !glowi_module_file_parse(file, (const char *)text, size, path, error))
        return file;
    free(file);
    return NULL;
}

/* A broken pair of surrogates, or half a unit at the end, becomes U+FFFD. Returns the size. */
static size_t convert_utf16(const uint8_t *bytes, size_t size, bool is_big_endian, uint8_t *text)
{
    size_t used = 0;
    for (size_t at = 0; at < size;) {
        uint16_t units[2] = {0};
        size_t count = 0;
        for (const uint8_t *unit = bytes + at; count < 2 && at + 2 * count + 1 < size; unit += 2)
            units[count++] = (uint16_t)(unit[!is_big_endian] << 8 | unit[is_big_endian]);
        ucs4_t character = 0xFFFD;
        at += count ? 2 * (size_t)u16_mbtouc(&character, units, count) : 1;
        used += (size_t)u8_uctomb(text + used, character, 4);
    }
    return used;
}

glowi_module_file *glowi_module_file_decode(const uint8_t *bytes, size_t size, const char *path,
                                            glow_error *error)
{
    const glowi_bom *mark = glowi_find_bom(bytes, size);
    if (mark->unit > 2) {
        glowi_error_set(error, GLOW_ERROR_FORMAT, "%.300s:1: the file is in %s: save it as UTF-8", path,
                        mark->encoding);
        return NULL;
    }
    bytes += mark->length;
    size -= mark->length;
    /* Without a mark, UTF-16 shows in its first character, which is ASCII and so has a zero byte. */
    bool is_utf16 = mark->length ? mark->unit == 2 : size >= 2 && (!bytes[0] || !bytes[1]);
    if (!is_utf16)
        return parse(bytes, size, path, error);
    bool is_big_endian = mark->length ? mark->is_big_endian : !bytes[0];
    uint8_t *text = malloc((size / 2 + 1) * MOST_UTF8_PER_UNIT);
    if (!text) {
        (void)glowi_fail_memory(error);
        return NULL;
    }
    glowi_module_file *file = parse(text, convert_utf16(bytes, size, is_big_endian, text), path, error);
    free(text);
    return file;
}

static bool means_a_file(const char *name)
{
    return strpbrk(name, "/\\") || strstr(name, ".module") || glowi_file_get_kind(name) == GLOWI_FILE_REGULAR;
}

/* Whether the name starts as "128x64" does. */
static bool means_a_size(const char *name)
{
    size_t digits = strspn(name, "0123456789");
    return digits && (name[digits] == 'x' || name[digits] == 'X');
}

/* Moves past the digits. Too many of them give a side that is out of range. */
static int take_side(const char **text)
{
    int side = 0;
    for (; **text >= '0' && **text <= '9'; ++*text)
        side = side > GLOW_MAX_SURFACE_SIDE ? side : side * 10 + (**text - '0');
    return side;
}

/* Reads "WxH", "WxH:gray" or "WxH:mono". */
static glowi_module_file *make_plain(const char *name, glow_error *error)
{
    const char *rest = name;
    int width = take_side(&rest);
    rest++;
    int height = take_side(&rest);
    glowi_words ending = {rest, rest + strlen(rest)};
    bool is_mono = glowi_words_equal(ending, ":mono");
    if (*rest && !is_mono && !glowi_words_equal(ending, ":gray")) {
        glowi_error_set(error, GLOW_ERROR_ARGUMENT,
                        "unknown panel \"%.100s\": write a plain surface as 240x240 or 296x128:mono", name);
        return NULL;
    }
    glow_module plain =
        glowi_module_make_plain(name, width, height, is_mono ? GLOW_FORMAT_MONO : GLOW_FORMAT_GRAY);
    glow_module checked;
    glowi_module_file *file = glowi_module_import(&checked, &plain, error) ? NULL : create(error);
    if (file) {
        snprintf(file->name, sizeof file->name, "%dx%d%s", width, height, is_mono ? ":mono" : "");
        file->module = checked;
        file->module.name = file->name;
    }
    return file;
}

glowi_module_file *glowi_module_file_load(const char *name_or_path, glow_error *error)
{
    const glowi_built_in *built_in = name_or_path ? glowi_built_in_find(name_or_path, NULL) : glowi_built_ins;
    if (built_in)
        return parse((const uint8_t *)built_in->text, strlen(built_in->text), built_in->name, error);
    if (!means_a_file(name_or_path)) {
        if (means_a_size(name_or_path))
            return make_plain(name_or_path, error);
        (void)glowi_built_in_find(name_or_path, error);
        return NULL;
    }
    uint8_t *bytes = NULL;
    size_t size = 0;
    if (glowi_file_read_regular(name_or_path, MAX_FILE_SIZE, &bytes, &size, error))
        return NULL;
    glowi_module_file *file = glowi_module_file_decode(bytes, size, name_or_path, error);
    free(bytes);
    return file;
}

glow_module *glow_module_load(const char *name_or_path, glow_error *error)
{
    glowi_module_file *file = glowi_module_file_load(name_or_path, error);
    return file ? &file->module : NULL;
}

void glow_module_destroy(glow_module *module)
{
    free(module);
}
