/* Measures how many words from outside a pack's sample are drawn with the layout's own pixels.
 *
 *   pack-rates [-v] [-f FONT] [-s SIZE] [LANGUAGE...]
 *
 * The sample is a hunspell dictionary, or where Debian has none, the translations of GTK and the names of
 * countries. The words are the distinct ones in every other translation that is installed. It fails if a
 * figure is under its target. With -v it lists the words that differ. */
#include "lib/base/array.h"
#include "tests/pack/rig.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unictype.h>
#include <unistd.h>
#include <unistr.h>

enum { SKIPPED = 77, LONGEST_WORD = 400, FEWEST_WORDS = 200, MOST_HINDI_BYTES = 96000 };

static const struct language {
    const char *tag, *script, *font, *dictionary;
    double target;
} languages[] = {
    {"de", "Latin", "Noto Sans", "de_DE", 99},
    {"el", "Greek", "Noto Sans", "el_GR", 99},
    {"ru", "Cyrillic", "Noto Sans", "ru_RU", 99},
    {"he", "Hebrew", "Noto Sans Hebrew", "he_IL", 99},
    {"ar", "Arabic", "Noto Sans Arabic", "ar", 99},
    {"fa", "Arabic", "Noto Naskh Arabic", "fa_IR", 99},
    {"th", "Thai", "Noto Sans Thai", "th_TH", 99},
    {"hi", "Devanagari", "Noto Sans Devanagari", "hi_IN", 97},
    {"bn", "Bengali", "Noto Sans Bengali", "bn_BD", 95},
    {"ta", "Tamil", "Noto Sans Tamil", NULL, 95},
    {"te", "Telugu", "Noto Sans Telugu", "te_IN", 95},
    {"ml", "Malayalam", "Noto Sans Malayalam", "ml_IN", 95},
    {"km", "Khmer", "Noto Sans Khmer", NULL, 0},
    {"my", "Myanmar", "Noto Sans Myanmar", NULL, 0},
};

typedef GLOWI_ARRAY(char *) word_list;

static bool is_verbose;
static const char *other_font;
static int size = 16;

/* A word is a run of the script's letters, with their marks and joiners. In Thai, Khmer and Burmese, which
 * have few spaces, that is often a phrase. */
static void add_words(word_list *words, const char *text, const char *script)
{
    const uc_script_t *wanted = uc_script_byname(script);
    const char *start = NULL;
    for (const char *at = text;;) {
        ucs4_t letter;
        int length = u8_mbtouc(&letter, (const uint8_t *)at, 4);
        bool is_part = uc_is_general_category(letter, UC_CATEGORY_M) || letter == 0x200C || letter == 0x200D
                           ? start != NULL
                           : uc_is_script(letter, wanted) && uc_is_general_category(letter, UC_CATEGORY_L);
        if (start && !is_part && at - start < LONGEST_WORD)
            rig_require(GLOWI_PUSH(*words, glowi_copy_string(start, (size_t)(at - start))), NULL);
        start = !is_part ? NULL : start ? start : at;
        if (!letter)
            return;
        at += length;
    }
}

static int compare_words(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void keep_distinct(word_list *words)
{
    if (words->count)
        qsort((void *)words->items, words->count, sizeof *words->items, compare_words);
    size_t kept = 0;
    for (size_t i = 0; i < words->count; i++) {
        if (kept && strcmp(words->items[i], words->items[kept - 1]) == 0)
            free(words->items[i]);
        else
            words->items[kept++] = words->items[i];
    }
    words->count = kept;
}

static void free_words(word_list *words)
{
    for (size_t i = 0; i < words->count; i++)
        free(words->items[i]);
    free((void *)words->items);
}

static void read_catalogs(const struct language *language, word_list *sample, word_list *words)
{
    char pattern[100];
    glob_t paths;
    snprintf(pattern, sizeof pattern, "/usr/share/locale/%s/LC_MESSAGES/*.mo", language->tag);
    if (glob(pattern, 0, NULL, &paths))
        return;
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        const char *path = paths.gl_pathv[i];
        bool is_sample = !language->dictionary && (strstr(path, "/gtk") || strstr(path, "/iso_3166"));
        glow_catalog *catalog = glow_catalog_load(path, NULL);
        const glow_message *message;
        for (size_t index = 0; catalog && (message = glow_catalog_get_message(catalog, index)); index++)
            for (size_t form = 0; form < message->form_count; form++)
                add_words(is_sample ? sample : words, message->forms[form].text, language->script);
        glow_catalog_destroy(catalog);
    }
    globfree(&paths);
    keep_distinct(sample);
    keep_distinct(words);
}

/* Prints one cell of the table, and returns whether it meets the targets. */
static bool measure(const struct language *language, const char *dictionary, const word_list *sample,
                    const word_list *words, glow_format format)
{
    rig test;
    glow_error error;
    rig_open(&test, other_font ? other_font : language->font, size, format);
    if (language->dictionary)
        rig_require(!glow_pack_add_words_file(test.builder, dictionary, &error), &error);
    for (size_t i = 0; i < sample->count; i++)
        rig_require(!glow_pack_add_words(test.builder, sample->items[i], GLOW_NUL_TERMINATED, &error),
                    &error);
    rig_build(&test);
    for (size_t i = 0; is_verbose && i < test.info->part_count; i++)
        fprintf(stderr, "%zu %s: %zu bytes\n", test.info->parts[i].count, test.info->parts[i].name,
                test.info->parts[i].size);

    size_t same = 0, told = 0;
    for (size_t i = 0; i < words->count; i++) {
        bool is_same = rig_draws_same(&test, words->items[i]);
        bool is_told = test.micro.metrics.guessed_count || test.micro.metrics.missing_count;
        same += is_same;
        told += !is_same && is_told;
        if (is_verbose && !is_same)
            fprintf(stderr, "%s %s\n", is_told ? "reported" : "silent", words->items[i]);
    }
    double rate = 100.0 * (double)same / (double)words->count;
    bool is_good =
        rate >= language->target && (strcmp(language->tag, "hi") != 0 || format != GLOW_FORMAT_MONO ||
                                     size != 16 || test.info->size < MOST_HINDI_BYTES);
    printf(" %.2f%%%s | %.2f%% | %.1f kB |", rate, is_good ? "" : " MISSED",
           100.0 * (double)(words->count - same - told) / (double)words->count,
           (double)test.info->size / 1000);
    rig_close(&test);
    return is_good;
}

static int measure_language(const struct language *language)
{
    char dictionary[100];
    word_list sample = {0}, words = {0};
    snprintf(dictionary, sizeof dictionary, "/usr/share/hunspell/%s.dic",
             language->dictionary ? language->dictionary : "");
    read_catalogs(language, &sample, &words);
    int status = SKIPPED;
    printf("| %s | %s | %zu |", language->tag, other_font ? other_font : language->font, words.count);
    if (words.count >= FEWEST_WORDS &&
        (language->dictionary ? !access(dictionary, R_OK) : sample.count >= FEWEST_WORDS)) {
        bool is_mono_good = measure(language, dictionary, &sample, &words, GLOW_FORMAT_MONO);
        status = measure(language, dictionary, &sample, &words, GLOW_FORMAT_GRAY) && is_mono_good ? 0 : 1;
    }
    puts(status == SKIPPED ? " its dictionary or its translations are not installed |" : "");
    fflush(stdout);
    free_words(&sample);
    free_words(&words);
    return status;
}

int main(int count, char **arguments)
{
    for (int option; (option = getopt(count, arguments, "vf:s:")) != -1;) {
        if (option == '?')
            return 2;
        is_verbose |= option == 'v';
        other_font = option == 'f' ? optarg : other_font;
        size = option == 's' ? (int)strtol(optarg, NULL, 10) : size;
    }
    bool has_failed = false, has_skipped = false;
    puts("| Language | Font | Words | Mono: same | Differ unreported | Pack | Gray: same | Differ "
         "unreported | Pack |");
    for (size_t i = 0; i < GLOWI_COUNT(languages); i++) {
        bool is_chosen = count == optind;
        for (int k = optind; k < count; k++)
            is_chosen |= strcmp(arguments[k], languages[i].tag) == 0;
        int status = is_chosen ? measure_language(&languages[i]) : 0;
        has_failed |= status == 1;
        has_skipped |= status == SKIPPED;
    }
    return has_failed ? 1 : has_skipped ? SKIPPED : 0;
}
