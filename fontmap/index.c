/* One face of a map as constant C tables, which firmware searches without the parser or the character sets.
 * include/glowtext/micro_font_ic.h describes them. */
#include "fontmap/fontmap.h"

#include <glowtext/micro_font_ic.h>
#include <inttypes.h>

#define LAST_CODEPOINT 0xFFFFU
#define NO_SLOT UINT32_MAX
#define ENTRIES_IN_A_LINE 6

typedef struct writer {
    const glowi_map *map;
    const glowi_map_face *face;
    glowi_language language;
    uint32_t first_slots[GLOWI_MAP_TABLES]; /* By table number, less 1. */
    FILE *stream;                           /* NULL to count the entries only. */
    unsigned entry_count;
} writer;

/* The runtime neither joins nor stacks the IC's glyphs. A box shows that the pack needs these characters,
 * where loose letters would look like text to anyone who cannot read them. */
static bool needs_shaping(uint32_t codepoint)
{
    /* Hebrew points on either side of the maqaf, Arabic and Thai. */
    static const uint16_t ranges[][2] = {
        {0x0591, 0x05BD}, {0x05BF, 0x05C7}, {0x0600, 0x06FF}, {0x0E00, 0x0E7F}};
    for (size_t i = 0; i < sizeof ranges / sizeof ranges[0]; i++)
        if (codepoint >= ranges[i][0] && codepoint <= ranges[i][1])
            return true;
    return false;
}

static uint32_t find_slot(const writer *out, uint32_t codepoint)
{
    glowi_place place;
    if (codepoint > LAST_CODEPOINT || needs_shaping(codepoint) ||
        !glowi_map_locate(out->map, out->face, out->language, codepoint, &place))
        return NO_SLOT;
    return out->first_slots[place.table - 1] + place.index;
}

static void write_entry(writer *out, uint32_t codepoint, uint32_t slot)
{
    if (out->stream)
        fprintf(out->stream, "%s{0x%04" PRIX32 ", 0x%04" PRIX32 "},",
                out->entry_count % ENTRIES_IN_A_LINE ? " " : "\n    ", codepoint, slot);
    out->entry_count++;
}

static void write_entries(writer *out)
{
    for (uint32_t first = 0, count; first <= LAST_CODEPOINT; first += count) {
        uint32_t slot = find_slot(out, first);
        count = 1;
        if (slot == NO_SLOT)
            continue;
        while (find_slot(out, first + count) == slot + count)
            count++;
        write_entry(out, first, slot);
        if (count > 1)
            write_entry(out, first + count - 1, (slot + count - 1) | GLOW_MICRO_FONT_IC_ENDS_RUN);
    }
}

static void write_tables(const writer *out)
{
    for (size_t i = 0; i < out->face->table_count; i++) {
        int number = out->face->tables[i];
        const glowi_table *table = &out->map->tables[number - 1];
        fprintf(out->stream, "\n    {%" PRIu32 ", %" PRIu32 ", %" PRIu32 ", %d, %d, %d, %d}, /* Table %d */",
                table->base, out->first_slots[number - 1], table->stride, table->format.width,
                table->format.height, table->format.advance, table->format.order, number);
    }
}

bool glowi_map_write_index(const glowi_map *map, const glowi_map_face *face, glowi_language language,
                           const char *name, FILE *stream)
{
    writer out = {.map = map, .face = face, .language = language};
    uint32_t slot_count = 0;
    for (size_t i = 0; i < face->table_count; i++) {
        out.first_slots[face->tables[i] - 1] = slot_count;
        slot_count += map->tables[face->tables[i] - 1].slot_count;
    }
    write_entries(&out);
    unsigned entry_count = out.entry_count;
    if (slot_count > GLOW_MICRO_FONT_IC_ENDS_RUN || !entry_count || entry_count > UINT16_MAX)
        return false;

    out.stream = stream;
    out.entry_count = 0;
    fputs("/* Where characters lie in the font IC. Made by `glowtext rom index`. */\n"
          "#include <glowtext/micro_font_ic.h>\n\nstatic const glow_micro_font_ic_table tables[] = {",
          stream);
    write_tables(&out);
    fputs("\n};\n\nstatic const glow_micro_font_ic_entry entries[] = {", stream);
    write_entries(&out);
    fprintf(stream, "\n};\n\nextern const glow_micro_font_ic_index %s;\n", name);
    fprintf(stream, "const glow_micro_font_ic_index %s = {tables, entries, %zu, %u};\n", name,
            face->table_count, entry_count);
    return true;
}
