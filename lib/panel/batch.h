/* The segments of one write to the bus, in memory that is reserved for the largest frame. */
#ifndef LIB_PANEL_BATCH_H
#define LIB_PANEL_BATCH_H

#include <assert.h>
#include <glowtext/bus.h>
#include <string.h>

/* Pixels are copied in blocks of this size, so a copy may run up to a block past its end. The batch and the
 * frames keep that much spare. */
#define GLOWI_COPY_BLOCK 64

typedef struct glowi_batch {
    uint8_t *bytes; /* `max_size` bytes, then GLOWI_COPY_BLOCK spare. */
    size_t size, max_size;
    glow_segment *segments;
    size_t count, max_count;
} glowi_batch;

/* Room for `size` more bytes, as a new segment. */
static inline uint8_t *glowi_batch_start(glowi_batch *batch, bool is_data, size_t size)
{
    assert(batch->size + size <= batch->max_size && batch->count < batch->max_count);
    uint8_t *bytes = batch->bytes + batch->size;
    batch->size += size;
    batch->segments[batch->count++] = (glow_segment){bytes, size, is_data};
    return bytes;
}

/* Room for `size` more bytes, which join the last segment if their D/C is the same. */
static inline uint8_t *glowi_batch_extend(glowi_batch *batch, bool is_data, size_t size)
{
    assert(size > 0);
    if (!batch->count || batch->segments[batch->count - 1].is_data != is_data)
        return glowi_batch_start(batch, is_data, size);
    assert(batch->size + size <= batch->max_size);
    batch->segments[batch->count - 1].size += size;
    batch->size += size;
    return batch->bytes + batch->size - size;
}

static inline void glowi_batch_add(glowi_batch *batch, bool is_data, const uint8_t *bytes, size_t size)
{
    if (size)
        memcpy(glowi_batch_extend(batch, is_data, size), bytes, size);
}

/* Adds the bytes that are listed, with D/C low. */
#define GLOWI_BATCH_COMMANDS(batch, ...) \
    glowi_batch_add(batch, false, (const uint8_t[]){__VA_ARGS__}, sizeof(const uint8_t[]){__VA_ARGS__})

#endif
