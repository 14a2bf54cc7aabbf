/* The whole of `glowtext check`, with its start-up, beside msgfmt compiling the same catalog. */
#include "tests/bench/child.h"

#include <fcntl.h>

enum { MESSAGES = 10000, ROUNDS = 3, MOST_TIMES_MSGFMT = 50, MOST_GROWTH = 10 };

/* Two to five made-up words in one of three scripts. No two are alike, so the word cache helps little. */
static void write_text(FILE *file, uint32_t *seed, long number)
{
    static const char *const syllables[][8] = {
        {"ge", "rä", "te", "an", "schlu", "öf", "nen", "wi"},
        {"на", "стро", "ка", "фа", "йл", "ре", "жи", "мы"},
        {"स", "क्रि", "या", "में", "त्र", "को", "दे", "खें"},
    };
    for (long word = 0; word < 2 + number % 4; word++) {
        for (int i = 0; i < 3; i++) {
            *seed = *seed * 1664525 + 1013904223;
            fputs(syllables[number % 3][*seed >> 29], file);
        }
        fputc(' ', file);
    }
    fputs("%d\"\n", file);
}

/* One entry in ten has two plural forms. */
static void write_catalog(const char *path, long count)
{
    FILE *file = fopen(path, "w");
    require(file, "cannot write a catalog");
    fputs("msgid \"\"\nmsgstr \"Language: de\\nContent-Type: text/plain; charset=UTF-8\\n\"\n"
          "\"Plural-Forms: nplurals=2; plural=n != 1;\\n\"\n",
          file);
    uint32_t seed = 1;
    for (long i = 0; i < count; i++) {
        fprintf(file, "\n#, c-format\nmsgid \"Message %ld of %%d\"\n", i);
        if (i % 10 == 0) {
            fputs("msgid_plural \"Messages of %d\"\nmsgstr[0] \"", file);
            write_text(file, &seed, i);
        }
        fputs(i % 10 == 0 ? "msgstr[1] \"" : "msgstr \"", file);
        write_text(file, &seed, i);
    }
    require(fclose(file) == 0, "cannot write a catalog");
}

/* The least milliseconds of CPU that the program takes in a few runs. */
static double time_program(const char *const *words, int expected_status)
{
    double best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        double before = children_microseconds();
        fflush(stdout);
        pid_t pid = fork();
        if (pid == 0) {
            dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
            execvp(words[0], (char **)words);
            _exit(127);
        }
        int status = -1;
        waitpid(pid, &status, 0);
        require(WIFEXITED(status) && WEXITSTATUS(status) == expected_status,
                "this part needs the command and msgfmt: run tools/dev bench");
        double time = (children_microseconds() - before) / 1000;
        best = round == 0 || time < best ? time : best;
    }
    return best;
}

/* Some of the messages overflow, so the status is 1. */
static double time_check(const char *path)
{
    return time_program((const char *[]){(BUILD_ROOT "/tools/glowtext"), "check", path, "--panel=ssd1306",
                                         "--font", FONT, "--font=Noto Sans Devanagari", "--size=12",
                                         "--lines=2", NULL},
                        1);
}

static bool print_row(const char *name, double time, const char *peer, double peer_time, int most)
{
    double ratio = time / peer_time;
    printf("%-20s %10.1f %-12s %10.1f %8.1fx %7dx%s\n", name, time, peer, peer_time, ratio, most,
           ratio <= most ? "" : "  MISSED");
    return ratio <= most;
}

bool report_catalog(void)
{
    const char *path = BUILD_ROOT "/tests/bench/catalog.po";
    write_catalog(path, MESSAGES);
    double msgfmt = time_program((const char *[]){"msgfmt", "-o", "-", path, NULL}, 0),
           small = time_check(path);
    write_catalog(path, 10L * MESSAGES);
    double large = time_check(path);
    remove(path);

    printf("\n%-20s %10s %-12s %10s %9s %8s\n", "check, ms of CPU", "glowtext", "beside", "its time", "ratio",
           "at most");
    bool passes = print_row("10,000 messages", small, "msgfmt", msgfmt, MOST_TIMES_MSGFMT);
    return print_row("100,000 messages", large, "10,000", small, MOST_GROWTH) && passes;
}
