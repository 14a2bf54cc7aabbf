/* Measures glowtext beside its peers. Arguments choose among the parts; the default is all. The exit status
 * is 1 if a target is missed. */
#include "tests/bench/bench.h"

#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static bool report_speed(void)
{
    print_race_heading("CPU a frame, us");
    bool passes = race(&timetable_screen, &pango_contender, 13, 150);
    passes &= race(&timetable_screen, &fcft_contender, 3, 0);
    passes &= race(&clock_screen, &pango_contender, 0, 0);
    passes &= race(&latin_screen, &pango_contender, 10, 0);
    passes &= race(&latin_screen, &fcft_contender, 2, 0);
    passes &= race(&mixed_screen, &pango_contender, 4, 0);
    passes &= race(&mixed_screen, &fcft_contender, 0, 0);
    passes &= race(&marquee_screen, &pango_contender, 10, 0);
    return race(&marquee_screen, &pango_painting_contender, 0, 0) && passes;
}

/* Runs a part that is a program of its own. */
static bool run_program(const char *path)
{
    require(access(path, X_OK) == 0, "this part needs a release build: run tools/dev bench");
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        execl(path, path, NULL);
        _exit(127);
    }
    int status = -1;
    waitpid(child, &status, 0);
    return status == 0;
}

static bool report_plain_c(void)
{
    return run_program(BUILD_ROOT "/tests/bench/glowtext-bench-plain-c");
}

static bool report_heap(void)
{
    return run_program(BUILD_ROOT "/tests/bench/glowtext-bench-heap");
}

static const struct part {
    const char *name;
    bool (*run)(void);
} parts[] = {{"speed", report_speed},
             {"plain_c", report_plain_c},
             {"follow", report_follow},
             {"bytes", report_bytes},
             {"i2c_clock", report_i2c_clock},
             {"heap", report_heap},
             {"scaling", report_scaling},
             {"screen_cost", report_screen_cost},
             {"python", report_python},
             {"drawing", report_drawing},
             {"catalog", report_catalog},
             {"start_up", report_start_up},
             {0}};

static const struct part *find_part(const char *name)
{
    for (const struct part *part = parts; part->name; part++)
        if (strcmp(part->name, name) == 0)
            return part;
    fprintf(stderr, "glowtext-bench: there is no part '%s'. The parts are:", name);
    for (const struct part *part = parts; part->name; part++)
        fprintf(stderr, " %s", part->name);
    fputc('\n', stderr);
    return NULL;
}

int main(int argc, char **argv)
{
    bool passes = true;
    for (int i = 1; i < argc; i++) {
        const struct part *part = find_part(argv[i]);
        if (!part)
            return 2;
        passes &= part->run();
    }
    for (const struct part *part = parts; argc == 1 && part->name; part++)
        passes &= part->run();
    return !passes;
}
