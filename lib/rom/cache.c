/* Fetching glyphs in batches, and keeping them so that no slot is read twice. */
#include "lib/base/error.h"
#include "lib/rom/object.h"

#include <stdlib.h>
#include <string.h>

#define CHUNK_GLYPHS 64U

void glowi_rom_cache_clear(glowi_rom_cache *cache)
{
    for (size_t t = 0; t < GLOWI_MAP_TABLES; t++)
        free(cache->entries[t]);
    for (size_t i = 0; i < cache->chunks.count; i++)
        free(cache->chunks.items[i]);
    free(cache->chunks.items);
    *cache = (glowi_rom_cache){0};
}

static const glowi_table *table_of(const glow_rom *rom, glowi_rom_slot slot)
{
    return &rom->map.data.tables[slot.table - 1];
}

/* NULL if nothing of the table has been fetched. */
static uint32_t *entry_of(const glow_rom *rom, glowi_rom_slot slot)
{
    const glowi_table *table = table_of(rom, slot);
    uint32_t *entries = rom->cache.entries[slot.table - 1];
    return entries ? &entries[(slot.address - table->base) / table->stride] : NULL;
}

static glowi_rom_glyph *glyph_at(const glowi_rom_cache *cache, uint32_t number)
{
    return &cache->chunks.items[number / CHUNK_GLYPHS][number % CHUNK_GLYPHS];
}

bool glowi_rom_get_glyph(const glow_rom *rom, glowi_rom_slot slot, glowi_rom_glyph *glyph)
{
    const uint32_t *entry = entry_of(rom, slot);
    if (!entry || !*entry)
        return false;
    *glyph = *glyph_at(&rom->cache, *entry - 1);
    return true;
}

static int compare_addresses(const void *a, const void *b)
{
    uint32_t first = ((const glowi_rom_slot *)a)->address, second = ((const glowi_rom_slot *)b)->address;
    return (first > second) - (first < second);
}

static void swap_slots(glowi_rom_slot *a, glowi_rom_slot *b)
{
    glowi_rom_slot kept = *a;
    *a = *b;
    *b = kept;
}

/* Brings each slot that was never read to the front, once, in rising order, and returns their number. */
static size_t select_missing(const glow_rom *rom, glowi_rom_slot *slots, size_t count)
{
    size_t missing = 0, unique = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t *entry = entry_of(rom, slots[i]);
        if (!entry || !*entry)
            swap_slots(&slots[missing++], &slots[i]);
    }
    if (missing > 1)
        qsort(slots, missing, sizeof *slots, compare_addresses);
    for (size_t i = 0; i < missing; i++)
        if (unique == 0 || slots[i].address != slots[unique - 1].address)
            swap_slots(&slots[unique++], &slots[i]);
    return unique;
}

/* Done before reading, so that what has crossed the bus is never lost for want of memory. */
static bool make_room(glow_rom *rom, const glowi_rom_slot *slots, size_t count)
{
    glowi_rom_cache *cache = &rom->cache;
    for (size_t i = 0; i < count; i++) {
        uint32_t **entries = &cache->entries[slots[i].table - 1];
        if (!*entries)
            *entries = calloc(table_of(rom, slots[i])->slot_count, sizeof **entries);
        if (!*entries)
            return false;
    }
    while (cache->chunks.count * CHUNK_GLYPHS < cache->count + count) {
        glowi_rom_glyph *chunk = malloc(CHUNK_GLYPHS * sizeof *chunk);
        if (!chunk ||
            !GLOWI_PUSH(cache->chunks, chunk)) { /* NOLINT(bugprone-sizeof-expression): of pointers */
            free(chunk);
            return false;
        }
    }
    return true;
}

/* Neighbouring slots share a read. `bytes` gets the slots end to end. */
static size_t plan_reads(const glow_rom *rom, const glowi_rom_slot *slots, size_t count, uint8_t *bytes,
                         glow_rom_read *reads)
{
    size_t planned = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t stride = table_of(rom, slots[i])->stride;
        if (planned && reads[planned - 1].address + reads[planned - 1].size == slots[i].address)
            reads[planned - 1].size += stride;
        else
            reads[planned++] = (glow_rom_read){slots[i].address, stride, bytes};
        bytes += stride;
    }
    return planned;
}

static void keep_glyphs(glow_rom *rom, const glowi_rom_slot *slots, size_t count, const uint8_t *bytes)
{
    for (size_t i = 0; i < count; i++) {
        const glowi_table *table = table_of(rom, slots[i]);
        glowi_slot_decode(table->format, bytes, glyph_at(&rom->cache, rom->cache.count));
        *entry_of(rom, slots[i]) = ++rom->cache.count;
        bytes += table->stride;
    }
}

glow_status glowi_rom_fetch(glow_rom *rom, glowi_rom_slot *slots, size_t count, glow_error *error)
{
    count = select_missing(rom, slots, count);
    if (count == 0)
        return GLOW_OK;
    size_t size = count * sizeof(glow_rom_read);
    for (size_t i = 0; i < count; i++)
        size += table_of(rom, slots[i])->stride;
    glow_rom_read *reads = make_room(rom, slots, count) ? malloc(size) : NULL;
    if (!reads)
        return glowi_fail_memory(error);

    uint8_t *bytes = (uint8_t *)(reads + count);
    glow_status status = glowi_rom_read(rom, reads, plan_reads(rom, slots, count, bytes, reads), error);
    if (!status)
        keep_glyphs(rom, slots, count, bytes);
    free(reads);
    return status;
}
