/* The runtime's order of characters, against FriBidi and against Unicode's own tests. */
#include "lib/micro/runtime.h"
#include "lib/pack/build.h"
#include "tests/pack/rig.h"
#include "tests/support/fonts.h"
#include "tests/support/random.h"

#include <criterion/criterion.h>
#include <fribidi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unictype.h>
#include <unistr.h>

enum { LONGEST = 24 };

/* Some of each class. Those from FIRST_UNSEEN on take no room. */
static const uint32_t alphabet[] = {'a',    'b',    0x05D0, 0x05D1, 0x0627, '1',    '2',    0x0661,
                                    '+',    '-',    ',',    ':',    '$',    '%',    ' ',    ' ',
                                    '!',    '(',    ')',    '[',    ']',    '(',    ')',    '\t',
                                    0x0301, 0x200B, 0x200E, 0x200F, 0x2066, 0x2067, 0x2068, 0x2069};
enum { FIRST_UNSEEN = 24 };

static bool takes_room(uint32_t letter)
{
    for (size_t i = FIRST_UNSEEN; i < GLOWI_COUNT(alphabet); i++)
        if (letter == alphabet[i])
            return false;
    return true;
}

/* Whether the cells that take room stand from left to right in FriBidi's order. */
static bool is_in_order(const glow_micro_layout *layout, const uint32_t *text, int count)
{
    static const FriBidiParType bases[] = {FRIBIDI_PAR_ON, FRIBIDI_PAR_LTR, FRIBIDI_PAR_RTL};
    FriBidiParType base = bases[layout->direction];
    FriBidiStrIndex logical[LONGEST];
    cr_assert(fribidi_log2vis(text, count, &base, NULL, NULL, logical, NULL));
    int places[LONGEST], last = -1;
    const micro_cell *cell = layout->work;
    for (int i = 0; i < count; i++) {
        while (takes_room(text[i]) && !cell->advance)
            cell++;
        places[i] = takes_room(text[i]) ? cell++->x : -1;
    }
    for (int i = 0; i < count; i++) {
        int place = places[logical[i]];
        if (place >= 0 && place <= last)
            return false;
        last = place >= 0 ? place : last;
    }
    return true;
}

Test(bidi, order_equals_fribidis)
{
    rig test;
    rig_open(&test, test_font("DejaVuSans.ttf"), 12, GLOW_FORMAT_GRAY);
    for (size_t i = 0; i < GLOWI_COUNT(alphabet); i++)
        cr_assert(!glow_pack_add_range(test.builder, alphabet[i], alphabet[i], NULL));
    rig_build(&test);
    uint64_t seed = 9;
    const char *rounds = getenv("GLOWTEXT_BIDI_ROUNDS");
    for (long round = rounds ? strtol(rounds, NULL, 10) : 20000; round > 0; round--) {
        uint32_t text[LONGEST];
        uint8_t bytes[4 * LONGEST + 1];
        size_t length = 0;
        int count = random_between(&seed, 1, LONGEST), isolate_count = 0;
        for (int i = 0; i < count; i++) {
            text[i] = alphabet[random_next(&seed) % GLOWI_COUNT(alphabet)];
            /* FriBidi 1.0.8 departs from the standard where a mark sits on punctuation near a bracket. */
            if (text[i] == 0x0301 && !(i && uc_is_alpha(text[i - 1])))
                text[i] = 'a';
            /* It also lets one isolate see into the next. Unicode's own tests cover those. */
            if (text[i] >= 0x2066 && text[i] <= 0x2068 && isolate_count++)
                text[i] = 0x05D0;
            length += (size_t)u8_uctomb(bytes + length, text[i], 4);
        }
        test.micro.direction = (uint8_t)random_between(&seed, GLOW_MICRO_AUTO, GLOW_MICRO_RTL);
        cr_assert_eq(glow_micro_set_text(&test.micro, (const char *)bytes, length), GLOW_MICRO_OK);
        if (!is_in_order(&test.micro, text, count))
            cr_assert_fail("direction %d: '%.*s'", test.micro.direction, (int)length, bytes);
    }
    rig_close(&test);
}

/* Reads a case's characters, and returns how many; or 0 if it has an embedding, an override or a tab. */
static size_t read_letters(char **line, micro_letter *letters, size_t capacity, glowi_build *build)
{
    size_t count = 0;
    for (; **line != ';' && count < capacity; count++) {
        int32_t code_point = (int32_t)strtol(*line, line, 16);
        FriBidiCharType type = fribidi_get_bidi_type((FriBidiChar)code_point);
        if (FRIBIDI_IS_EXPLICIT(type) || FRIBIDI_IS_SEPARATOR(type))
            return 0;
        letters[count] = (micro_letter){.bidi = (uint8_t)glowi_pack_bidi_of(code_point),
                                        .bracket = (uint8_t)glowi_pack_bracket_of(build, code_point)};
    }
    return count;
}

Test(bidi, levels_pass_unicodes_tests)
{
    FILE *cases = fopen(UNICODE_DATA "/BidiCharacterTest.txt", "r");
    if (!cases)
        cr_skip_test("needs unicode-data");
    glowi_build *build = calloc(1, sizeof *build);
    char line[2000];
    size_t case_count = 0;
    while (fgets(line, sizeof line, cases)) {
        micro_letter letters[200];
        char *at = line;
        size_t count =
            line[0] == '#' || line[0] == '\n' ? 0 : read_letters(&at, letters, GLOWI_COUNT(letters), build);
        if (!count)
            continue;
        /* The direction that was asked for, the paragraph's level, and then each character's. */
        unsigned base = (unsigned)(at[3] - '0');
        if (at[1] == '2' && glowi_micro_starts_rtl(letters, letters + count) != base)
            cr_assert_fail("%s", line);
        glowi_micro_resolve_levels(letters, letters + count, base);
        at += 5;
        for (size_t i = 0; i < count; i++, at += 2)
            if (*at != 'x' && letters[i].level != *at - '0')
                cr_assert_fail("at %zu: %s", i, line);
        case_count++;
    }
    cr_expect_gt(case_count, 90000);
    fclose(cases);
    glowi_store_free(&build->store);
    free(build);
}

/* Reads a line of class names, and returns how many; or 0 if the runtime has no such class. */
static size_t read_classes(char *line, micro_letter *letters, size_t capacity)
{
    /* In the order of BIDI_L and the rest. Tabs and paragraph ends are left to the other tests. */
    static const char *const names[] = {"L",  "R",  "AL", "AN", "EN", "ES",  "CS",  "ET",  "NSM",
                                        "ON", "WS", "BN", "",   "",   "PDI", "LRI", "FSI", "RLI"};
    size_t count = 0;
    for (char *name = strtok(line, " \t"); name && count < capacity; name = strtok(NULL, " \t")) {
        size_t type = 0;
        while (type < GLOWI_COUNT(names) && strcmp(name, names[type]) != 0)
            type++;
        if (type == GLOWI_COUNT(names))
            return 0;
        letters[count++] = (micro_letter){.bidi = (uint8_t)type};
    }
    return count;
}

static bool has_levels(micro_letter *letters, size_t count, unsigned base, char *levels)
{
    glowi_micro_resolve_levels(letters, letters + count, base);
    /* Rule L1 is not this function's. */
    while (count && letters[count - 1].bidi >= BIDI_WS)
        count--;
    for (size_t i = 0; i < count; i++) {
        levels += strspn(levels, " \t");
        if (*levels == 'x')
            levels++;
        else if (strtol(levels, &levels, 10) != letters[i].level)
            return false;
    }
    return true;
}

Test(bidi, isolates_pass_unicodes_tests)
{
    FILE *cases = fopen(UNICODE_DATA "/BidiTest.txt", "r");
    if (!cases)
        cr_skip_test("needs unicode-data");
    char line[1000], levels[sizeof line] = "";
    size_t case_count = 0;
    for (size_t number = 1; fgets(line, sizeof line, cases); number++) {
        char *end = strchr(line, ';');
        if (strncmp(line, "@Levels:", 8) == 0)
            memcpy(levels, line + 8, strlen(line + 8) + 1);
        if (line[0] == '#' || !end)
            continue;
        *end = '\0';
        micro_letter letters[200];
        size_t count = read_classes(line, letters, GLOWI_COUNT(letters));
        /* A bit each for a direction that is found, left-to-right, and right-to-left. */
        for (long bit = 1, bits = strtol(end + 1, NULL, 10); count && bit <= 4; bit *= 2) {
            unsigned base = bit == 1 ? glowi_micro_starts_rtl(letters, letters + count) : bit == 4;
            if (bits & bit && !has_levels(letters, count, base, levels))
                cr_assert_fail("line %zu", number);
        }
        case_count += count > 0;
    }
    cr_expect_gt(case_count, 100000);
    fclose(cases);
}
