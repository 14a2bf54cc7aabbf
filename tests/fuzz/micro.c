/* Damaged packs, with their checksums made right again, and any bytes as text. The input is eight bytes of
 * options, a count of changes to a good pack, three bytes for each change, and then the text. */
#include "tests/micro/exercise.h"

#include <unistr.h>

static exercise_bytes make_pack(glow_format format)
{
    glow_fonts *fonts = glow_fonts_create(NULL, NULL);
    glow_layout *layout = glow_layout_create(fonts, NULL, NULL);
    glow_catalog *catalog = glow_catalog_parse(EXERCISE_CATALOG, strlen(EXERCISE_CATALOG), "he.po", NULL);
    glow_pack *pack = glow_pack_create(format, NULL);
    if (!layout || !catalog || !pack || glow_layout_set(layout, GLOW_SIZE, 7, NULL) ||
        glow_pack_add_style(pack, NULL, layout, NULL) || glow_pack_add_catalog(pack, catalog, NULL))
        abort();
    ucs4_t letter;
    for (const uint8_t *at = (const uint8_t *)EXERCISE_LETTERS "क्षिกี้"; (at = u8_next(&letter, at));)
        glow_pack_add_range(pack, letter, letter, NULL);
    const glow_pack_info *info = glow_pack_build(pack, NULL);
    if (!info)
        abort();
    exercise_bytes result = {memcpy(malloc(info->size), info->bytes, info->size), info->size};
    glow_pack_destroy(pack);
    glow_catalog_destroy(catalog);
    glow_layout_destroy(layout);
    glow_fonts_destroy(fonts);
    return result;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { CHOICES = 8, CHANGE_SIZE = 3, USES_OWN_TEXT = 0x40, IS_GRAY = 0x80 };
    static exercise_bytes packs[2];
    if (size <= CHOICES)
        return 0;
    const unsigned plan = data[CHOICES];
    exercise_bytes *good = &packs[plan / IS_GRAY];
    if (!good->bytes)
        *good = make_pack(plan & IS_GRAY ? GLOW_FORMAT_GRAY : GLOW_FORMAT_MONO);
    uint8_t *pack = memcpy(malloc(good->size), good->bytes, good->size);
    size_t at = CHOICES + 1;
    for (unsigned count = plan % USES_OWN_TEXT; count && at + CHANGE_SIZE <= size; count--, at += CHANGE_SIZE)
        pack[(size_t)(data[at] | data[at + 1] << 8) % good->size] ^= data[at + 2];
    exercise_mend_checksum(pack, good->size);
    if (plan & USES_OWN_TEXT)
        exercise(pack, good->size, data, (const char *)data + at, size - at);
    else
        exercise(pack, good->size, data, EXERCISE_TEXT, strlen(EXERCISE_TEXT));
    free(pack);
    return 0;
}
