/* Measures the rates in docs/font-ic.md: every table of each set of fonts, sound and with every planted
 * fault. */
#include "tests/rom/trial.h"

#include <criterion/criterion.h>
#include <stdio.h>

/* `promised` has the manual's figures for these fonts. */
static void measure(const pixel_fonts *fonts, tally promised)
{
    trial bench;
    tally counts = {0};
    trial_open(&bench, fonts, 1, 26);
    for (int table = 1; table <= 26; table++) {
        trial_clean(&bench, table, &counts);
        for (plant kind = 0; kind < PLANT_COUNT; kind++)
            trial_fault(&bench, table, kind, &counts);
        for (int bytes = -4; bytes <= 4; bytes++)
            if (bytes)
                trial_byte_shift(&bench, table, bytes, &counts);
    }
    trial_close(&bench);
    fprintf(stderr,
            "RATES %s: sound %d, ok %d, unchecked %d; planted %d, blamed %d, named %d, located %d, others "
            "blamed %d; correctable %d, corrected %d; byte shifts %d, mended %d, within a margin %d\n",
            fonts->name, counts.clean, counts.passed, counts.unchecked, counts.planted, counts.blamed,
            counts.named, counts.located, counts.neighbours_blamed, counts.correctable, counts.corrected,
            counts.byte_shifts, counts.mended_to_the_byte, counts.invisible);
    cr_expect_eq(counts.passed, 26);
    cr_expect_eq(counts.planted, 428);
    cr_expect_eq(counts.blamed, counts.planted);
    cr_expect_geq(counts.named, promised.named);
    cr_expect_geq(counts.located, promised.located);
    cr_expect_eq(counts.neighbours_blamed, 0);
    cr_expect_eq(counts.correctable, 289);
    cr_expect_geq(counts.corrected, promised.corrected);
    cr_expect_eq(counts.byte_shifts, 208);
    cr_expect_geq(counts.mended_to_the_byte, promised.mended_to_the_byte);
    cr_expect_eq(counts.mended_to_the_byte + counts.invisible, counts.byte_shifts);
}

Test(rates, fixed_13)
{
    measure(&fixed_13, (tally){.named = 427, .located = 427, .corrected = 288, .mended_to_the_byte = 199});
}

Test(rates, fixed_14)
{
    measure(&fixed_14, (tally){.named = 428, .located = 425, .corrected = 286, .mended_to_the_byte = 194});
}

Test(rates, terminus)
{
    measure(&terminus, (tally){.named = 427, .located = 427, .corrected = 289, .mended_to_the_byte = 200});
}
