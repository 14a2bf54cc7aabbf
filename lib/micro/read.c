/* Opens a pack and reads its tables. Every read of a pack is bounded here. */
#include "runtime.h"

#include <string.h>

enum { LONGEST_ROW_BYTES = (MOST_ROW_BITS + 7) / 8 + 1 };

uint32_t glowi_micro_checksum(uint32_t sum, const uint8_t *bytes, size_t size)
{
    sum = ~sum;
    while (size--) {
        sum ^= *bytes++;
        for (int bit = 0; bit < 8; bit++)
            sum = sum >> 1 ^ (sum & 1 ? UINT32_C(0xEDB88320) : 0);
    }
    return ~sum;
}

/* A Cortex-M0 cannot divide, and its compiler's routine is ten times this size. */
uint32_t glowi_micro_divide(uint32_t *number, uint32_t divisor)
{
    uint32_t quotient = 0;
    if (!divisor)
        return *number = 0;
    for (unsigned shift = 32; shift--;) {
        if (*number >> shift >= divisor) {
            *number -= divisor << shift;
            quotient |= (uint32_t)1 << shift;
        }
    }
    return quotient;
}

const uint8_t *glowi_micro_fetch(micro_job *job, uint32_t offset, size_t size, uint8_t *buffer)
{
    const struct glow_micro_pack_private *pack = &job->pack->internal;
    if (pack->bytes)
        return pack->bytes + offset;
    if (job->status || !pack->read(pack->context, offset, buffer, size)) {
        glowi_micro_fail(job, GLOW_MICRO_READ);
        memset(buffer, 0, size);
    }
    return buffer;
}

void glowi_micro_read_row(micro_job *job, pack_table table, uint32_t index, uint32_t *columns)
{
    const struct glow_micro_pack_private *pack = &job->pack->internal;
    const struct glow_micro_table *rows = &pack->tables[table];
    const uint32_t *end = columns + rows->column_count;
    if (index >= rows->count || job->status) {
        glowi_micro_fail(job, GLOW_MICRO_DAMAGED);
        memset(columns, 0, rows->column_count * sizeof *columns);
        return;
    }
    uint8_t buffer[LONGEST_ROW_BYTES];
    uint32_t first_bit = index * rows->row_bits, offset = rows->start + (first_bit >> 3);
    unsigned skipped = first_bit & 7;
    /* This may take in a byte after the table, where at least the checksum follows. */
    const uint8_t *bytes = pack->bytes
                               ? pack->bytes + offset
                               : glowi_micro_fetch(job, offset, (skipped + rows->row_bits) / 8 + 1, buffer);
    const uint8_t *column_bits = &pack->column_bits[rows->first_column];
    uint32_t held = (uint32_t)*bytes >> skipped;
    unsigned held_count = 8 - skipped;
    do {
        unsigned count = *column_bits++;
        for (; held_count < count; held_count += 8)
            held |= (uint32_t) * ++bytes << held_count;
        uint32_t rest = held >> count;
        *columns = held ^ rest << count;
        held = rest;
        held_count -= count;
    } while (++columns < end);
}

uint32_t glowi_micro_read_number(micro_job *job, pack_table table, uint32_t index)
{
    uint32_t number;
    glowi_micro_read_row(job, table, index, &number);
    return number;
}

void glowi_micro_search(micro_job *job, pack_table table, uint32_t key, uint32_t *columns)
{
    uint32_t low = 0, high = job->pack->internal.tables[table].count;
    while (high - low > 1) {
        uint32_t middle = (low + high) / 2;
        glowi_micro_read_row(job, table, middle, columns);
        if ((table == TABLE_NAMES ? columns[0] << 16 | columns[1] : columns[0]) <= key)
            low = middle;
        else
            high = middle;
    }
    glowi_micro_read_row(job, table, low, columns);
}

static uint32_t read_integer(micro_job *job, uint32_t offset, size_t size)
{
    uint8_t buffer[4];
    const uint8_t *bytes = glowi_micro_fetch(job, offset, size, buffer);
    uint32_t number = 0;
    while (size--)
        number = number << 8 | bytes[size];
    return number;
}

static bool has_right_checksum(micro_job *job, uint32_t end)
{
    uint8_t buffer[32];
    uint32_t sum = 0;
    for (uint32_t offset = 0; offset < end; offset += sizeof buffer) {
        size_t size = (size_t)MICRO_MIN(end - offset, sizeof buffer);
        sum = glowi_micro_checksum(sum, glowi_micro_fetch(job, offset, size, buffer), size);
    }
    return sum == read_integer(job, end, CHECKSUM_SIZE);
}

/* Each table is its row count, the width of each column, and its rows. Together they must end at `end`. */
static bool read_tables(micro_job *job, struct glow_micro_pack_private *pack, uint32_t end)
{
    static const uint8_t column_counts[] = PACK_COLUMN_COUNTS;
    uint32_t offset = HEADER_SIZE;
    unsigned column = 0;
    for (unsigned i = 0; i < TABLE_COUNT; i++) {
        struct glow_micro_table *table = &pack->tables[i];
        table->first_column = (uint8_t)column;
        table->column_count = column_counts[i];
        table->start = offset + ROW_COUNT_SIZE + table->column_count;
        if (table->start > end)
            return false;
        table->count = read_integer(job, offset, ROW_COUNT_SIZE);
        for (offset += ROW_COUNT_SIZE; offset < table->start; offset++) {
            uint8_t bits = (uint8_t)read_integer(job, offset, 1);
            pack->column_bits[column++] = bits;
            table->row_bits = (uint16_t)(table->row_bits + bits);
            if (bits > MOST_COLUMN_BITS)
                return false;
        }
        offset += (table->count * table->row_bits + 7) / 8;
    }
    return offset == end && pack->tables[TABLE_BYTES].row_bits == 8;
}

/* So that no table's size in bits can overflow. */
typedef char rows_are_short_enough[PIECE_COLUMNS * MOST_COLUMN_BITS <= MOST_ROW_BITS ? 1 : -1];

static glow_micro_status check_pack(micro_job *job, glow_micro_pack *pack, uint32_t room)
{
    uint8_t buffer[4];
    if (room < HEADER_SIZE + CHECKSUM_SIZE ||
        memcmp(glowi_micro_fetch(job, 0, 4, buffer), PACK_MAGIC, 4) != 0)
        return GLOW_MICRO_DAMAGED;
    if (read_integer(job, HEADER_VERSION, 1) != PACK_VERSION)
        return GLOW_MICRO_VERSION;
    uint32_t size = read_integer(job, HEADER_PACK_SIZE, 4);
    pack->depth = (uint8_t)read_integer(job, HEADER_DEPTH, 1);
    pack->style_count = (uint16_t)read_integer(job, HEADER_STYLE_COUNT, 2);
    pack->language_count = (uint16_t)read_integer(job, HEADER_LANGUAGE_COUNT, 2);
    pack->message_count = (uint16_t)read_integer(job, HEADER_MESSAGE_COUNT, 2);
    pack->size = size;
    bool is_whole = size >= HEADER_SIZE + CHECKSUM_SIZE && size <= room && size <= PACK_MOST_BYTES &&
                    (pack->depth == 1 || pack->depth == 4) && has_right_checksum(job, size - CHECKSUM_SIZE) &&
                    read_tables(job, &pack->internal, size - CHECKSUM_SIZE);
    return is_whole ? GLOW_MICRO_OK : GLOW_MICRO_DAMAGED;
}

static glow_micro_status open_pack(glow_micro_pack *pack, const void *bytes, glow_micro_reader *read,
                                   void *context, uint32_t size)
{
    micro_job job = {.pack = pack};
    memset(pack, 0, sizeof *pack);
    pack->internal.bytes = (const uint8_t *)bytes;
    pack->internal.read = read;
    pack->internal.context = context;
    glow_micro_status status = bytes || read ? check_pack(&job, pack, size) : GLOW_MICRO_ARGUMENT;
    glowi_micro_fail(&job, status);
    /* With no styles and no rows, a pack that failed to open refuses whatever is asked of it. */
    if (job.status)
        memset(pack, 0, sizeof *pack);
    return job.status;
}

glow_micro_status glow_micro_open(glow_micro_pack *pack, const void *bytes, uint32_t size)
{
    return open_pack(pack, bytes, NULL, NULL, size);
}

glow_micro_status glow_micro_open_reader(glow_micro_pack *pack, glow_micro_reader *read, void *context,
                                         uint32_t size)
{
    return open_pack(pack, NULL, read, context, size);
}
