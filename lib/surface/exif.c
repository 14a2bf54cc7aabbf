/* The one EXIF tag that we use: which way up the camera was held. EXIF data has the layout of a TIFF file. */
#include "lib/surface/decoder.h"

#include <string.h>

enum { TIFF_HEADER_SIZE = 8, ENTRY_SIZE = 12, ORIENTATION_TAG = 0x0112, TYPE_LONG = 4 };

static uint32_t read_number(const uint8_t *tiff, size_t at, size_t size)
{
    bool is_big_endian = tiff[0] == 'M';
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++)
        number = number << 8 | tiff[at + (is_big_endian ? i : size - 1 - i)];
    return number;
}

int glowi_exif_orientation(const uint8_t *bytes, size_t size)
{
    static const char name[6] = "Exif";
    if (size < sizeof name + TIFF_HEADER_SIZE || memcmp(bytes, name, sizeof name) != 0)
        return 0;
    const uint8_t *tiff = bytes + sizeof name;
    size -= sizeof name;
    size_t at = read_number(tiff, 4, 4);
    if (at > size - 2)
        return 0;
    /* The first directory has a count, then entries with a tag, a type, a count and a value. */
    uint32_t count = read_number(tiff, at, 2);
    for (at += 2; count > 0 && size - at >= ENTRY_SIZE; count--, at += ENTRY_SIZE) {
        if (read_number(tiff, at, 2) != ORIENTATION_TAG)
            continue;
        uint32_t orientation = read_number(tiff, at + 8, read_number(tiff, at + 2, 2) == TYPE_LONG ? 4 : 2);
        return orientation <= 8 ? (int)orientation : 0;
    }
    return 0;
}
