/* The CPU that a whole run of the command takes to show its first picture. */
#include "tests/bench/child.h"

#include <fontconfig/fontconfig.h>

enum { ROUNDS = 21 };

/* A font by name may take this many times as long as its file. */
#define TARGET 2.5

typedef struct start {
    const char *name, *font, *text;
    double least; /* Microseconds. Other load on the machine only adds to them. */
} start;

static void time_start(start *one)
{
    child *command =
        one->font ? start_child("show", one->text, "--font", one->font) : start_child("show", one->text);
    finish_child(command);
    require(number_after(command->json, "\"missing_count\": ") == 0,
            "a font for the start-up is not installed");
    if (one->least == 0 || command->microseconds < one->least)
        one->least = command->microseconds;
}

bool report_start_up(void)
{
    FcPattern *request = FcNameParse((const FcChar8 *)FONT);
    FcConfigSubstitute(NULL, request, FcMatchPattern);
    FcDefaultSubstitute(request);
    FcResult result;
    FcPattern *font = FcFontMatch(NULL, request, &result);
    FcChar8 *path = NULL;
    require(font && FcPatternGetString(font, FC_FILE, 0, &path) == FcResultMatch, FONT " is not installed");

    start starts[] = {{"a font file", (const char *)path, "Hello", 0},
                      {"a font by name", FONT, "Hello", 0},
                      {"the default font", NULL, "Hello", 0},
                      {"with a fallback font", FONT, "Hello 東京", 0}};
    const size_t count = sizeof starts / sizeof *starts;
    for (size_t i = 0; i < ROUNDS * count; i++)
        time_start(&starts[i % count]);
    FcPatternDestroy(font);
    FcPatternDestroy(request);

    bool passes = starts[1].least <= TARGET * starts[0].least;
    printf("\n%-20s %10s %9s %8s\n", "First picture", "CPU, ms", "ratio", "at most");
    for (size_t i = 0; i < count; i++) {
        printf("%-20s %10.2f %8.1fx", starts[i].name, starts[i].least / 1000,
               starts[i].least / starts[0].least);
        if (i == 1)
            printf(" %7.1fx%s", TARGET, passes ? "" : "  MISSED");
        putchar('\n');
    }
    return passes;
}
