/* One screen, drawn by glowtext and by its peers. */
#include "tests/bench/bench.h"

#include <stdio.h>
#include <stdlib.h>

enum { WARM_UP_BATCHES = 3, ROUNDS = 15 };

static int compare_numbers(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_numbers);
    return values[count / 2];
}

static bool print_ratio(const char *name, const char *peer, double ours_time, double peer_time, double target)
{
    bool passes = peer_time >= target * ours_time;
    printf("%-20s %10.2f %-12s %10.1f %8.1fx", name, ours_time, peer, peer_time, peer_time / ours_time);
    if (target > 0)
        printf(" %7.0fx%s", target, passes ? "" : "  MISSED");
    putchar('\n');
    return passes;
}

void print_race_heading(const char *title)
{
    printf("\n%-20s %10s %-12s %10s %9s %8s\n", title, "glowtext", "peer", "", "ratio", "target");
}

/* The two take turns, batch by batch, so that other load on the machine slows both. */
bool race(const screen *shown, const contender *peer, double target, double luma_target)
{
    void *self = glowtext_contender.open(shown), *other = peer->open(shown);
    double ours_times[WARM_UP_BATCHES + ROUNDS], peer_times[WARM_UP_BATCHES + ROUNDS];
    for (long batch = 0; batch < WARM_UP_BATCHES + ROUNDS; batch++) {
        write_batch(shown, batch);
        ours_times[batch] = draw_batch(&glowtext_contender, self, batch);
        peer_times[batch] = draw_batch(peer, other, batch);
    }
    glowtext_contender.close(self);
    peer->close(other);

    double time = median(ours_times + WARM_UP_BATCHES, ROUNDS);
    bool passes =
        print_ratio(shown->name, peer->name, time, median(peer_times + WARM_UP_BATCHES, ROUNDS), target);
    if (luma_target > 0)
        passes &= print_ratio(shown->name, "luma.oled", time,
                              run_luma(batch_frames, LUMA_FRAMES).microseconds, luma_target);
    return passes;
}
