/* The vector code against the plain C, and the planner's promises. */
#include "lib/panel/pack.h"
#include "lib/panel/plan.h"
#include "tests/support/random.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

/* Exactly as large as asked, so that a sanitizer sees any overrun. */
static uint8_t *random_levels(uint64_t *seed, size_t size, int step)
{
    uint8_t *levels = malloc(size);
    for (size_t i = 0; i < size; i++)
        levels[i] = (uint8_t)(random_between(seed, 0, 15 / step) * step);
    return levels;
}

typedef void packer(const uint8_t *levels, size_t count, uint8_t *bytes);

/* The datasheets' layouts, a byte at a time. */
static void pairs_by_byte(const uint8_t *levels, size_t pixels, uint8_t *bytes)
{
    for (size_t i = 0; i < pixels / 2; i++)
        bytes[i] = (uint8_t)(16 * levels[2 * i] + levels[2 * i + 1]);
}

static void doubled_by_byte(const uint8_t *levels, size_t pixels, uint8_t *bytes)
{
    for (size_t i = 0; i < pixels; i++)
        bytes[i] = (uint8_t)(16 * levels[i] + levels[i]);
}

static void page_by_byte(const uint8_t *levels, size_t width, uint8_t *bytes)
{
    memset(bytes, 0, width);
    for (size_t i = 0; i < 8 * width; i++)
        bytes[i % width] |= (levels[i] == 15) << i / width;
}

static void page_by_word(const uint8_t *levels, size_t width, uint8_t *bytes)
{
    glowi_pack_page_plain(levels, width, width, bytes);
}

static void expect_same(packer *fast, packer *plain, size_t count, size_t in, size_t out, int step)
{
    uint64_t seed = count;
    uint8_t *levels = random_levels(&seed, in, step);
    if (count % 3 == 0)
        memset(levels, 0, in * 2 / 3); /* Dark runs take a path of their own. */
    uint8_t *ours = random_levels(&seed, out, 1);
    uint8_t *expected = random_levels(&seed, out, 1);
    fast(levels, count, ours);
    plain(levels, count, expected);
    cr_assert_arr_eq(ours, expected, out, "for %zu", count);
    free(levels);
    free(ours);
    free(expected);
}

Test(pack, vectors_and_words_equal_bytes_at_every_length)
{
    for (size_t size = 1; size < 200; size++) {
        for (int plain = 0; plain < 2; plain++) {
            expect_same(plain ? glowi_pack_pairs_plain : glowi_pack_pairs, pairs_by_byte, 2 * size, 2 * size,
                        size, 1);
            expect_same(plain ? glowi_pack_doubled_plain : glowi_pack_doubled, doubled_by_byte, size, size,
                        size, 1);
            expect_same(plain ? page_by_word : glowi_pack_page, page_by_byte, size, 8 * size, size, 15);
        }
    }
}

Test(pack, a_half_turn_reverses_the_levels_even_in_place)
{
    uint64_t seed = 4;
    for (size_t size = 1; size < 70; size++) {
        uint8_t *levels = random_levels(&seed, size, 1), *turned = malloc(size);
        glowi_turn_half(levels, size, turned);
        for (size_t i = 0; i < size; i++)
            cr_assert_eq(turned[i], levels[size - 1 - i]);
        glowi_turn_half(turned, size, turned);
        cr_assert_arr_eq(turned, levels, size);
        free(levels);
        free(turned);
    }
}

Test(pack, turning_equals_plain_c_at_every_size)
{
    uint64_t seed = 3;
    for (size_t width = 1; width < 26; width++) {
        for (size_t height = 1; height < 26; height++) {
            uint8_t *levels = random_levels(&seed, width * height, 1);
            uint8_t ours[26 * 30] = {0}, expected[26 * 30] = {0};
            glowi_turn_clockwise(levels, width, height, ours, 30);
            glowi_turn_clockwise_plain(levels, width, height, expected, 30);
            cr_assert_arr_eq(ours, expected, sizeof ours, "%zux%zu", width, height);
            free(levels);
        }
    }
}

Test(pack, plain_c_follows_the_datasheets)
{
    uint8_t byte = 0;
    glowi_pack_pairs_plain((const uint8_t[]){0xA, 0x3}, 2, &byte);
    cr_assert_eq(byte, 0xA3);
    glowi_pack_doubled_plain((const uint8_t[]){9}, 1, &byte);
    cr_assert_eq(byte, 0x99);
    glowi_pack_page_plain((const uint8_t[]){15, 15, 0, 0, 0, 0, 15, 0}, 1, 1, &byte);
    cr_assert_eq(byte, 0x43);
}

Test(pack, comparing_finds_each_changed_cell)
{
    uint64_t seed = 1;
    for (int round = 0; round < 500; round++) {
        uint8_t *a = random_levels(&seed, 128, 1);
        uint8_t b[128];
        memcpy(b, a, sizeof b);
        uint64_t cells = round < 64 ? UINT64_C(1) << round : round == 64 ? 0 : random_next(&seed);
        for (int cell = 0; cell < 64; cell++)
            b[2 * cell + random_between(&seed, 0, 1)] ^= (cells >> cell & 1) << random_between(&seed, 0, 7);
        cr_assert_eq(glowi_compare_strip(a, b), cells);
        cr_assert_eq(glowi_compare_strip_plain(a, b), cells);
        uint64_t inside = UINT64_MAX >> round % 3, changed = 0;
        glowi_compare_strips(a, b, 0, 1, inside, &changed);
        cr_assert_eq(changed, cells & inside);
        free(a);
    }
}

static uint64_t span(int left, int right)
{
    return UINT64_MAX >> (64 - (right - left)) << left;
}

Test(plan, windows_cover_each_change_once_and_never_cost_more_than_one)
{
    uint64_t seed = 2;
    for (int round = 0; round < 2000; round++) {
        uint64_t changed[GLOWI_PLAN_MAX_ROWS] = {0};
        uint64_t covered[GLOWI_PLAN_MAX_ROWS] = {0};
        int rows = random_between(&seed, 1, GLOWI_PLAN_MAX_ROWS);
        int top = rows, bottom = 0, left = 64, right = 0;
        for (int count = 1 << random_between(&seed, 0, 10); count; count--) {
            int x = random_between(&seed, 0, 63);
            int y = random_between(&seed, 0, rows - 1);
            changed[y] |= span(x, x + 1);
            top = y < top ? y : top;
            bottom = y >= bottom ? y + 1 : bottom;
            left = x < left ? x : left;
            right = x >= right ? x + 1 : right;
        }
        int overhead = (1 << random_between(&seed, 0, 8)) - 1;
        glowi_window windows[GLOWI_PLAN_MAX_WINDOWS];
        size_t count = glowi_plan(changed, rows, overhead, windows);
        int cost = 0;
        uint64_t faults = 0;
        for (const glowi_window *window = windows; window < windows + count; window++) {
            cost += overhead + 2 * (window->right - window->left) * (window->bottom - window->top);
            for (int y = window->top; y < window->bottom; y++) {
                faults |= (covered[y] & span(window->left, window->right)) | (y >= rows);
                covered[y] |= span(window->left, window->right);
            }
        }
        for (int y = 0; y < rows; y++)
            faults |= changed[y] & ~covered[y];
        cr_assert_eq(faults, 0, "round %d", round);
        cr_assert_leq(cost, overhead + 2 * (right - left) * (bottom - top), "round %d", round);
    }
}

Test(plan, a_descender_does_not_deepen_its_whole_word)
{
    uint64_t changed[12];
    for (int y = 0; y < 12; y++)
        changed[y] = y < 9 ? span(0, 40) : span(20, 22);
    glowi_window windows[GLOWI_PLAN_MAX_WINDOWS];
    cr_assert_eq(glowi_plan(changed, 12, 13, windows), 2);
    cr_assert(windows[0].bottom == 9 && windows[1].left == 20 && windows[1].right == 22);
}

Test(plan, a_gap_is_bridged_only_when_that_is_cheaper_than_a_window)
{
    uint64_t changed[10];
    for (int y = 0; y < 10; y++)
        changed[y] = span(0, 3) | span(8, 11); /* The gap holds 100 bytes. */
    glowi_window windows[GLOWI_PLAN_MAX_WINDOWS];
    cr_assert_eq(glowi_plan(changed, 10, 99, windows), 2);
    cr_assert_eq(glowi_plan(changed, 10, 101, windows), 1);
    cr_assert_eq(glowi_plan(changed, 10, UINT32_MAX, windows), 1);
}
