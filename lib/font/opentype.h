/* Reading a font's tables, for the little that HarfBuzz does not tell. */
#ifndef LIB_FONT_OPENTYPE_H
#define LIB_FONT_OPENTYPE_H

#include <hb.h>
#include <stddef.h>

/* The 16-bit number at an offset; 0 past the table's end. */
static inline size_t glowi_table_word(hb_blob_t *table, size_t offset)
{
    unsigned size;
    const uint8_t *bytes = (const uint8_t *)hb_blob_get_data(table, &size);
    return offset < size && offset + 1 < size ? (size_t)bytes[offset] << 8 | bytes[offset + 1] : 0;
}

#endif
