/* Packs that are cut short, changed, or badly read. */
#include "tests/micro/exercise.h"
#include "tests/pack/rig.h"
#include "tests/support/fonts.h"
#include "tests/support/random.h"

#include <criterion/criterion.h>

static const uint8_t plain_choices[8] = {16, 0, 50, 40};

static rig test;
static glow_catalog *catalog;

static void set_up(void)
{
    rig_open(&test, test_font("DejaVuSans.ttf"), 9, GLOW_FORMAT_MONO);
    catalog = glow_catalog_parse(EXERCISE_CATALOG, strlen(EXERCISE_CATALOG), "he.po", NULL);
    cr_assert(catalog && !glow_pack_add_catalog(test.builder, catalog, NULL));
    rig_add_letters(&test, EXERCISE_LETTERS);
    rig_build(&test);
}

static void tear_down(void)
{
    rig_close(&test);
    glow_catalog_destroy(catalog);
}

static uint8_t *copy_pack(size_t size)
{
    return memcpy(malloc(size + !size), test.info->bytes, size);
}

Test(damage, checksum_is_the_usual_crc_32)
{
    cr_expect_eq(glowi_micro_checksum(0, (const uint8_t *)"123456789", 9), 0xCBF43926);
}

Test(damage, a_cut_or_a_changed_bit_is_refused)
{
    set_up();
    const size_t size = test.info->size;
    cr_assert_eq(exercise(test.info->bytes, size, plain_choices, "A", 1), GLOW_MICRO_OK);
    for (size_t at = 0; at < size; at += at < 64 || at + 64 > size ? 1 : 37) {
        uint8_t *cut = copy_pack(at), *changed = copy_pack(size);
        changed[at] ^= (uint8_t)(1 << at % 8);
        cr_assert_eq(exercise(cut, at, plain_choices, "A", 1), GLOW_MICRO_DAMAGED);
        cr_assert_eq(exercise(changed, size, plain_choices, "A", 1),
                     at == HEADER_VERSION ? GLOW_MICRO_VERSION : GLOW_MICRO_DAMAGED);
        free(cut);
        free(changed);
    }
    tear_down();
}

Test(damage, with_a_right_checksum_stays_in_bounds)
{
    set_up();
    const size_t size = test.info->size;
    uint64_t seed = 7;
    size_t noticed = 0, unnoticed = 0;
    for (int round = 0; round < 1200; round++) {
        uint8_t *changed = copy_pack(size), choices[8];
        for (int count = 1 << random_between(&seed, 0, 6); count > 0; count--)
            changed[random_next(&seed) % size] = (uint8_t)random_next(&seed);
        for (size_t i = 0; i < sizeof choices; i++)
            choices[i] = (uint8_t)random_next(&seed);
        exercise_mend_checksum(changed, size);
        glow_micro_status status = exercise(changed, size, choices, EXERCISE_TEXT, strlen(EXERCISE_TEXT));
        noticed += status == GLOW_MICRO_DAMAGED;
        unnoticed += status == GLOW_MICRO_OK;
        free(changed);
    }
    cr_expect(noticed > 100 && unnoticed > 100, "%zu and %zu", noticed, unnoticed);
    tear_down();
}

static bool read_until_failure(void *context, uint32_t offset, void *buffer, size_t size)
{
    long *reads_left = context;
    memcpy(buffer, test.info->bytes + offset, size);
    return (*reads_left)-- != 0;
}

Test(damage, a_failed_read_is_always_reported)
{
    set_up();
    uint8_t pixels[128 * 8];
    const glow_micro_canvas canvas = {.pixels = pixels, .width = 128, .height = 64};
    test.micro.width = 30;
    for (long failing = 0, left = -1; left < 0; failing++) {
        left = failing;
        glow_micro_status status =
            glow_micro_open_reader(&test.pack, read_until_failure, &left, (uint32_t)test.info->size);
        status = status ? status : glow_micro_set_message(&test.micro, 0, 2, (const char *[]){"לב"}, 1);
        status = status ? status : glow_micro_draw(&test.micro, &canvas, 0, 0, 15);
        cr_assert_eq(status, left < 0 ? GLOW_MICRO_READ : GLOW_MICRO_OK, "read %ld", failing);
    }
    tear_down();
}
