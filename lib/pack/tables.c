/* Packs the tables into bits, each column as narrow as its largest number allows. */
#include "lib/pack/build.h"

#include <string.h>

static const uint8_t column_counts[] = PACK_COLUMN_COUNTS;

enum { GLYPHS, CLUSTERS, PAIRS, MESSAGES, OTHER_TABLES };

/* Which part of the pack each table counts towards. */
static const struct {
    const char *name;
    int part;
} tables[TABLE_COUNT] = {
    {"styles", OTHER_TABLES},
    {"ranges", OTHER_TABLES},
    {"characters", OTHER_TABLES},
    {"line breaks", OTHER_TABLES},
    {"clusters", CLUSTERS},
    {"variants", CLUSTERS},
    {"clusters' glyphs", CLUSTERS},
    {"glyphs", GLYPHS},
    {"pairs", PAIRS},
    {"names", MESSAGES},
    {"messages", MESSAGES},
    {"plural forms", MESSAGES},
    {"messages' glyphs", MESSAGES},
    {"messages' parts", MESSAGES},
    {"bitmaps", GLYPHS},
};

size_t glowi_pack_row_count(const glowi_build *build, pack_table table)
{
    return build->tables[table].count / column_counts[table];
}

int32_t glowi_pack_interleave(glowi_build *build, glowi_list *slots, glowi_list *bases, glowi_slice offsets)
{
    /* Gaps this far behind the end have been passed over by many rows, and are not worth the search. */
    enum { LONGEST_SEARCH = 30000 };
    size_t base = slots->count > LONGEST_SEARCH + (size_t)offsets.items[0]
                      ? slots->count - LONGEST_SEARCH - (size_t)offsets.items[0]
                      : 1;
    for (size_t fitting = 0; fitting < offsets.count;) {
        bool is_taken =
            glowi_list_get(slots, base + (size_t)offsets.items[fitting]) || glowi_list_get(bases, base);
        fitting = is_taken ? 0 : fitting + 1;
        base += is_taken;
    }
    *glowi_list_at(&build->store, bases, base) = true;
    for (size_t i = 0; i < offsets.count; i++)
        *glowi_list_at(&build->store, slots, base + (size_t)offsets.items[i]) = true;
    return (int32_t)base;
}

typedef struct writer {
    glowi_build *build;
    unsigned used_bits; /* Of the last byte; 8 if it is full. */
} writer;

static void write_bits(writer *out, uint32_t number, unsigned count)
{
    glow_pack *pack = out->build->pack;
    for (unsigned i = 0; i < count; i++, out->used_bits++) {
        if (out->used_bits == 8 && !GLOWI_PUSH(pack->bytes, 0))
            glowi_store_fail(&out->build->store, GLOW_ERROR_MEMORY, "out of memory");
        out->used_bits %= 8;
        pack->bytes.items[pack->bytes.count - 1] |= (uint8_t)((number >> i & 1) << out->used_bits);
    }
}

/* Finds the widths of a table's columns, and returns its size in bytes. */
static size_t measure_table(glowi_build *build, pack_table table, unsigned *widths)
{
    const glowi_list *numbers = &build->tables[table];
    const size_t columns = column_counts[table], rows = glowi_pack_row_count(build, table);
    uint64_t row_bits = 0;
    for (size_t column = 0; column < columns; column++) {
        uint32_t all = table == TABLE_BYTES ? 0xFF : 0;
        for (size_t at = column; at < numbers->count; at += columns)
            all |= (uint32_t)numbers->items[at];
        if ((all | rows) >> MOST_COLUMN_BITS)
            glowi_store_fail(&build->store, GLOW_ERROR_LIMIT,
                             "the pack has too many %s: the format counts them in %d bits. Split it in two",
                             tables[table].name, MOST_COLUMN_BITS);
        for (widths[column] = 0; all >> widths[column];)
            widths[column]++;
        row_bits += widths[column];
    }
    return (size_t)((row_bits * rows + 7) / 8);
}

static void write_table(writer *out, pack_table table, const unsigned *widths)
{
    const glowi_list *numbers = &out->build->tables[table];
    write_bits(out, (uint32_t)glowi_pack_row_count(out->build, table), 8 * ROW_COUNT_SIZE);
    for (size_t column = 0; column < column_counts[table]; column++)
        write_bits(out, widths[column], 8);
    for (size_t at = 0; at < numbers->count; at++)
        write_bits(out, (uint32_t)numbers->items[at], widths[at % column_counts[table]]);
    out->used_bits = 8;
}

void glowi_pack_write_tables(glowi_build *build)
{
    glow_pack *pack = build->pack;
    glow_pack_part *parts = pack->parts;
    parts[GLYPHS] = (glow_pack_part){"glyphs", build->bitmap_count, 0};
    parts[CLUSTERS] = (glow_pack_part){"clusters", build->unit_count, 0};
    parts[PAIRS] = (glow_pack_part){"pairs", build->pair_count, 0};
    parts[MESSAGES] = (glow_pack_part){"messages", pack->messages.count, 0};
    parts[OTHER_TABLES] = (glow_pack_part){"tables", 0, HEADER_SIZE + CHECKSUM_SIZE};
    unsigned widths[TABLE_COUNT][PIECE_COLUMNS];
    size_t size = 0;
    for (pack_table table = 0; table < TABLE_COUNT; table++) {
        int part =
            tables[table].part == MESSAGES && !pack->messages.count ? OTHER_TABLES : tables[table].part;
        parts[part].size += measure_table(build, table, widths[table]);
        parts[OTHER_TABLES].size += ROW_COUNT_SIZE + (size_t)column_counts[table];
    }
    for (size_t i = 0; i < GLOWI_PACK_PARTS; i++)
        size += parts[i].size;
    if (size > GLOW_MAX_PACK_BYTES)
        glowi_store_fail(
            &build->store, GLOW_ERROR_LIMIT,
            "the pack would take %zu bytes, %zu of them glyphs and %zu messages, and the limit is %d: "
            "use fewer characters, styles or languages",
            size, parts[GLYPHS].size, parts[MESSAGES].size, GLOW_MAX_PACK_BYTES);

    writer out = {build, 8};
    for (size_t i = 0; i < strlen(PACK_MAGIC); i++)
        write_bits(&out, (uint8_t)PACK_MAGIC[i], 8);
    write_bits(&out, PACK_VERSION, 8);
    write_bits(&out, pack->format == GLOW_FORMAT_MONO ? 1 : 4, 8);
    write_bits(&out, (uint32_t)pack->styles.count, 16);
    write_bits(&out, (uint32_t)pack->languages.count + 1, 16);
    write_bits(&out, (uint32_t)pack->messages.count, 16);
    write_bits(&out, (uint32_t)size, 32);
    for (pack_table table = 0; table < TABLE_COUNT; table++)
        write_table(&out, table, widths[table]);
    write_bits(&out, glowi_micro_checksum(0, pack->bytes.items, pack->bytes.count), 8 * CHECKSUM_SIZE);
}
