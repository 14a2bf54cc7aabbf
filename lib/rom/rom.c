/* What every font IC does, whatever its bytes come from. */
#include "lib/base/error.h"
#include "lib/rom/object.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(GLOW_ROM_SIZE == GLOWI_MAP_SPACE, "a map spans an image");
_Static_assert((int)GLOWI_HAN_CHINESE == (int)GLOWI_LANGUAGE_CHINESE &&
                   (int)GLOWI_HAN_JAPANESE == (int)GLOWI_LANGUAGE_JAPANESE &&
                   (int)GLOWI_HAN_KOREAN == (int)GLOWI_LANGUAGE_KOREAN,
               "languages pass to fontmap as they are");

glow_rom *glowi_rom_create(glowi_rom_reader read, void (*close)(void *context), void *context,
                           const glow_map *map, glow_error *error)
{
    glow_rom *rom = calloc(1, sizeof *rom);
    if (!rom) {
        if (close)
            close(context);
        (void)glowi_fail_memory(error);
        return NULL;
    }
    rom->read = read;
    rom->size = GLOW_ROM_SIZE;
    rom->close = close;
    rom->context = context;
    glowi_map_copy(&rom->map, map);
    return rom;
}

void glow_rom_destroy(glow_rom *rom)
{
    if (!rom)
        return;
    if (rom->close)
        rom->close(rom->context);
    glowi_rom_cache_clear(&rom->cache);
    free(rom);
}

glow_status glow_rom_load_map(glow_rom *rom, const char *path, glow_error *error)
{
    glow_error ignored;
    error = error ? error : &ignored;
    glow_map *map = glow_map_load(path, error);
    if (!map)
        return error->status;
    glow_status status = glowi_rom_check_size(map, NULL, rom->size, error);
    if (!status) {
        glowi_rom_cache_clear(&rom->cache);
        glowi_map_copy(&rom->map, map);
    }
    glow_map_destroy(map);
    return status;
}

size_t glow_rom_get_size(const glow_rom *rom)
{
    return rom->size;
}

const glow_map *glow_rom_get_map(const glow_rom *rom)
{
    return &rom->map;
}

static glow_status read_wrapping(glow_rom *rom, glow_rom_read rest, glow_error *error)
{
    glow_status status = GLOW_OK;
    while (rest.size && !status) {
        glow_rom_read part = {rest.address % GLOW_ROM_SIZE, 0, rest.bytes};
        bool is_held = part.address < rom->size;
        part.size = GLOWI_MIN(rest.size, (is_held ? rom->size : GLOW_ROM_SIZE) - part.address);
        if (is_held)
            status = rom->read(rom->context, &part, 1, error);
        else
            memset(part.bytes, 0xFF, part.size);
        rest = (glow_rom_read){part.address + part.size, rest.size - part.size, rest.bytes + part.size};
    }
    return status;
}

glow_status glowi_rom_read(glow_rom *rom, const glow_rom_read *reads, size_t count, glow_error *error)
{
    glow_error ignored; /* A bus is promised an error to fill. */
    error = error ? error : &ignored;
    bool is_plain = count > 0;
    for (size_t i = 0; i < count; i++)
        is_plain &= reads[i].size > 0 && (uint64_t)reads[i].address + reads[i].size <= rom->size;
    if (is_plain)
        return rom->read(rom->context, reads, count, error);

    glow_status status = GLOW_OK;
    for (size_t i = 0; i < count && !status; i++)
        status = read_wrapping(rom, reads[i], error);
    return status;
}

glow_status glow_rom_read_bytes(glow_rom *rom, uint32_t address, void *bytes, size_t size, glow_error *error)
{
    if (address > rom->size || size > rom->size - address)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "%zu bytes from address %" PRIu32 " pass the font IC's end at %" PRIu32, size,
                          address, rom->size);
    return glowi_rom_read(rom, &(glow_rom_read){address, (uint32_t)size, bytes}, 1, error);
}

glow_status glowi_rom_find_face(const glow_rom *rom, const char *name, int *face, glow_error *error)
{
    return glowi_map_find_face(&rom->map, name, face, error);
}

glowi_han glowi_rom_han(const char *language)
{
    return (glowi_han)glowi_map_language(language);
}

int glowi_rom_face_size(const glow_rom *rom, int face)
{
    const glowi_map *map = &rom->map.data;
    return glowi_slot_rows(map->tables[map->faces[face].tables[0] - 1].format);
}

bool glowi_rom_locate(const glow_rom *rom, int face, glowi_han han, uint32_t codepoint, glowi_rom_slot *slot)
{
    glowi_place place;
    if (!glowi_map_locate(&rom->map.data, &rom->map.data.faces[face], (glowi_language)han, codepoint, &place))
        return false;
    *slot = (glowi_rom_slot){place.address, place.table};
    return true;
}
