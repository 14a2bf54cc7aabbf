#include "lib/rom/map_object.h"

#include "lib/base/error.h"
#include "lib/base/file.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define MAX_FILE_SIZE 1000000

#define SAME_FLAG(name) ((int)GLOW_ORDER_##name == (int)GLOWI_ORDER_##name)
_Static_assert(SAME_FLAG(MSB_FIRST) && SAME_FLAG(ROWS) && SAME_FLAG(INTERLEAVED) && SAME_FLAG(SWAP_HALVES) &&
                   SAME_FLAG(SWAP_BYTES) && SAME_FLAG(REVERSED) && SAME_FLAG(LITTLE_ENDIAN),
               "orders pass between the API and fontmap as they are");

void glowi_map_refresh(glow_map *map)
{
    for (int t = 0; t < GLOWI_MAP_TABLES; t++) {
        const glowi_table *table = &map->data.tables[t];
        map->views[t] = (glow_map_table){
            .number = t + 1,
            .name = table->name,
            .base = table->base,
            .stride = table->stride,
            .slot_count = table->slot_count,
            .width = table->format.width,
            .height = table->format.height,
            .advance = table->format.advance,
            .order = table->format.order,
        };
    }
}

void glowi_map_copy(glow_map *map, const glow_map *from)
{
    glowi_map_fault fault;
    if (from)
        map->data = from->data;
    else
        (void)glowi_map_parse(&map->data, glowi_map_built_in, glowi_map_built_in_size, &fault);
    glowi_map_refresh(map);
}

static glow_status parse_file(glow_map *map, const char *path, glow_error *error)
{
    uint8_t *text;
    size_t size;
    glow_status status = glowi_file_read(path, MAX_FILE_SIZE, &text, &size, error);
    if (status)
        return status;
    glowi_map_fault fault;
    bool parsed = glowi_map_parse(&map->data, text, size, &fault);
    free(text);
    if (!parsed)
        return glowi_fail(error, GLOW_ERROR_FORMAT, "%s:%u: %s", path, fault.line, fault.cause);
    glowi_map_refresh(map);
    return GLOW_OK;
}

glow_map *glow_map_load(const char *path, glow_error *error)
{
    glow_map *map = malloc(sizeof *map);
    if (!map) {
        (void)glowi_fail_memory(error);
    } else if (!path) {
        glowi_map_copy(map, NULL);
    } else if (parse_file(map, path, error)) {
        free(map);
        return NULL;
    }
    return map;
}

void glow_map_destroy(glow_map *map)
{
    free(map);
}

glow_status glow_map_save(const glow_map *map, const char *path, glow_error *error)
{
    glowi_output output;
    glow_status status = glowi_output_open(&output, path, error);
    if (status)
        return status;
    glowi_map_write(&map->data, output.stream);
    return glowi_output_commit(&output, error);
}

static bool is_c_name(const char *name)
{
    static const char allowed[] = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    return *name > '9' && !name[strspn(name, allowed)];
}

glow_status glow_map_save_index(const glow_map *map, const char *face, const char *language, const char *name,
                                const char *path, glow_error *error)
{
    if (!is_c_name(name))
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "'%s' is not a name in C: use letters, digits and _, and start with a letter",
                          name);
    int number = 0;
    glowi_output output;
    glow_status status = glowi_map_find_face(map, face, &number, error);
    if (!status)
        status = glowi_output_open(&output, path, error);
    if (status)
        return status;
    const glowi_map_face *found = &map->data.faces[number];
    if (glowi_map_write_index(&map->data, found, glowi_map_language(language), name, output.stream))
        return glowi_output_commit(&output, error);
    glowi_output_discard(&output);
    return glowi_fail(
        error, GLOW_ERROR_LIMIT,
        "the face %s cannot be indexed: its tables may have 32768 slots in all, and must hold a "
        "character up to U+FFFF that needs no shaping",
        found->name);
}

const glow_map_table *glow_map_get_table(const glow_map *map, size_t index)
{
    for (size_t t = 0; t < GLOWI_MAP_TABLES; t++)
        if (map->views[t].slot_count && index-- == 0)
            return &map->views[t];
    return NULL;
}

glow_status glowi_map_find_face(const glow_map *map, const char *name, int *face, glow_error *error)
{
    for (size_t i = 0; i < map->data.face_count; i++) {
        if (strcasecmp(name ? name : "proportional", map->data.faces[i].name) == 0) {
            *face = (int)i;
            return GLOW_OK;
        }
    }
    if (!name) {
        *face = 0;
        return GLOW_OK;
    }
    char names[GLOWI_MAP_FACES * (GLOWI_MAP_NAME_SIZE + 2)] = "";
    for (size_t i = 0, length = 0; i < map->data.face_count; i++)
        length += (size_t)snprintf(names + length, sizeof names - length, "%s%s", i ? ", " : "",
                                   map->data.faces[i].name);
    return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the font IC has no face '%.80s'; choose from %s", name,
                      names);
}

glowi_language glowi_map_language(const char *tag)
{
    for (int i = 0; tag && i < GLOWI_LANGUAGE_ANY; i++)
        if (strcspn(tag, "-_.@") == 2 && strncasecmp(tag, glowi_language_names[i], 2) == 0)
            return (glowi_language)i;
    return GLOWI_LANGUAGE_CHINESE;
}

static void describe(const glow_map *map, const glowi_place *place, glow_map_slot *slot)
{
    *slot = (glow_map_slot){
        .table = &map->views[place->table - 1],
        .index = place->index,
        .address = place->address,
        .codepoint = glowi_place_codepoint(place),
        .code = glowi_place_code(place),
        .charset = place->range ? glowi_charsets[place->range->charset].name : NULL,
        .grade = place->range ? glowi_grade_names[place->range->grade] : NULL,
    };
}

glow_status glow_map_locate(const glow_map *map, const char *face, const char *language, uint32_t codepoint,
                            glow_map_slot *slot, glow_error *error)
{
    int number = 0;
    glow_status status = glowi_map_find_face(map, face, &number, error);
    if (status)
        return status;
    const glowi_map_face *found = &map->data.faces[number];
    glowi_place place;
    if (!glowi_map_locate(&map->data, found, glowi_map_language(language), codepoint, &place))
        return glowi_fail(error, GLOW_ERROR_NOT_FOUND, "the font IC's %s face has no slot for U+%04" PRIX32,
                          found->name, codepoint);
    describe(map, &place, slot);
    return GLOW_OK;
}

bool glow_map_identify(const glow_map *map, uint32_t address, glow_map_slot *slot)
{
    glowi_place place;
    bool found = glowi_map_identify(&map->data, address, &place);
    if (found)
        describe(map, &place, slot);
    return found;
}

bool glow_map_decode(const glow_map_table *table, unsigned order, const uint8_t *bytes, glow_map_glyph *glyph)
{
    glowi_format format = {(uint8_t)table->width, (uint8_t)table->height, (uint8_t)table->advance,
                           (uint8_t)order};
    glowi_bitmap bitmap = {0};
    bool fits = glowi_format_size(format) <= table->stride;
    if (fits)
        glowi_bitmap_decode(format, bytes, &bitmap);
    memcpy(glyph->columns, bitmap.columns, sizeof glyph->columns);
    glyph->advance = bitmap.advance;
    return fits;
}
