/* Messages from Debian's real catalogs must have the same pixels from a pack as from a layout, which is what
 * `show` draws with. It takes a few messages of each language, or all if GLOWTEXT_EVERY_MESSAGE is set.
 * GLOWTEXT_LANGUAGES may name some languages, as in "hi ar". */
#include "lib/base/array.h"
#include "tests/support/command.h"
#include "tests/support/fonts.h"
#include "tests/support/random.h"

#include <glowtext/micro.h>
#include <glowtext/pack.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    WIDTH = 256,
    HEIGHT = 96,
    SAMPLED = 4,
    BOXES = 4,
    MOST_TOLD = 3,
    LONGEST_TEXT = 16384,
    MOST_LANGUAGES = 100
};

TestSuite(pixels, .timeout = 6000);

typedef struct trial {
    glow_layout *layout;
    glow_surface *surface;
    glow_micro_layout micro;
    uint64_t seed;
    unsigned long frames, differences; /* In the present language. */
    unsigned long all_frames;
} trial;

static int pick(trial *t, int count)
{
    return random_between(&t->seed, 0, count - 1);
}

/* The first of GLib's, GTK's and the country names that this language has. */
static const char *find_catalog(const char *tag)
{
    static const char *const domains[] = {"glib20", "gtk20", "iso_3166-1"};
    const char *locale = strcmp(tag, "zh-Hans") == 0 ? "zh_CN" : strcmp(tag, "en") == 0 ? "en_GB" : tag;
    for (size_t i = 0; i < GLOWI_COUNT(domains); i++) {
        const char *path = format_text("/usr/share/locale/%s/LC_MESSAGES/%s.mo", locale, domains[i]);
        if (access(path, R_OK) == 0)
            return path;
    }
    cr_skip_test("needs the catalogs of libglib2.0-data, libgtk2.0-common and iso-codes");
    return NULL;
}

static void write_string(FILE *po, const char *keyword, const char *text)
{
    if (!text)
        return;
    fprintf(po, "%s \"", keyword);
    for (; *text; text++)
        fprintf(po, "\\%03o", (unsigned char)*text);
    fputs("\"\n", po);
}

static void write_entry(FILE *po, const glow_message *message)
{
    write_string(po, "msgctxt", message->context);
    write_string(po, "msgid", message->id);
    write_string(po, "msgid_plural", message->plural_id);
    for (size_t i = 0; i < message->form_count; i++)
        write_string(po, message->plural_id ? format_text("msgstr[%zu]", i) : "msgstr",
                     message->forms[i].text);
}

/* A catalog with the same language and rule, some evenly spaced messages, the first plural, and a sentence.
 */
static glow_catalog *take_sample(const glow_catalog *whole, const char *sentence)
{
    const glow_catalog_info *info = glow_catalog_get_info(whole);
    size_t size;
    const char *bytes = read_whole_file(info->path, &size), *rule = "";
    for (size_t i = 0; i < size && !*rule; i++)
        rule = strncmp(bytes + i, "nplurals=", strlen("nplurals=")) == 0 ? bytes + i : "";
    FILE *po = fopen(scratch_path("sample.po"), "w");
    cr_assert_not_null(po);
    write_string(
        po, "msgid \"\"\nmsgstr",
        format_text("Language: %s\nPlural-Forms: %.*s\n", info->language, (int)strcspn(rule, "\n"), rule));
    write_string(po, "msgid \"sentence\"\nmsgstr", sentence);
    bool has_plural = false;
    for (size_t i = 0, step = info->message_count / SAMPLED + 1; i < info->message_count; i++) {
        const glow_message *message = glow_catalog_get_message(whole, i);
        if (i % step == (step - 1) / 2 || (message->plural_id && !has_plural))
            write_entry(po, message);
        has_plural |= message->plural_id != NULL;
    }
    cr_assert_eq(fclose(po), 0);
    return glow_catalog_load(scratch_path("sample.po"), NULL);
}

/* Chooses the arguments, and writes what `show` would be given: the form, with each argument isolated. */
static void fill(trial *t, const glow_message *message, const char *form, const char *count,
                 const char *arguments[GLOW_MAX_ARGUMENTS], char text[LONGEST_TEXT])
{
    static const char *const names[] = {"Anna", "ui.pack", "42", "(To Do)", "WAVE file"};
    glow_placeholder places[64];
    size_t place_count = glow_message_find_placeholders(message, form, places, GLOWI_COUNT(places)), done = 0;
    cr_assert(place_count <= GLOWI_COUNT(places) && strlen(form) < LONGEST_TEXT / 2);
    for (const glow_placeholder *place = places; place < places + place_count; done = place++->end) {
        bool is_escape = place->argument == GLOW_NO_ARGUMENT;
        text += sprintf(text, "%.*s", (int)(place->start - done + is_escape), form + done);
        if (is_escape)
            continue;
        if (!arguments[place->argument])
            arguments[place->argument] =
                place->conversion == 's' ? names[pick(t, GLOWI_COUNT(names))] : count;
        text += sprintf(text, "\xE2\x81\xA8%s\xE2\x81\xA9", arguments[place->argument]);
    }
    memcpy(text, form + done, strlen(form + done) + 1);
}

static void choose_style(trial *t)
{
    static const int extras[][2] = {{GLOW_WEIGHT, 700},       {GLOW_ITALIC, 1}, {GLOW_LETTER_SPACING, 1},
                                    {GLOW_TABULAR_DIGITS, 1}, {GLOW_CRISP, 1},  {GLOW_RISE, 2}};
    glow_layout_set(t->layout, GLOW_SIZE, 11 + pick(t, 6), NULL);
    for (size_t i = 0; i < GLOWI_COUNT(extras); i++)
        if (pick(t, 6) == 0)
            glow_layout_set(t->layout, (glow_property)extras[i][0], extras[i][1], NULL);
}

static void choose_box(trial *t)
{
    static const int16_t heights[] = {HEIGHT, HEIGHT, 40, 18};
    glow_micro_layout *micro = &t->micro;
    micro->width = (int16_t)(24 + pick(t, WIDTH - 23));
    micro->height = heights[pick(t, GLOWI_COUNT(heights))];
    micro->align = (uint8_t)pick(t, 5);
    micro->vertical_align = (uint8_t)pick(t, 3);
    micro->no_wrap = pick(t, 8) == 0;
    micro->no_ellipsis = pick(t, 4) == 0;
    micro->line_spacing = (int16_t)(pick(t, 2) ? 0 : pick(t, 7) - 3);
    glow_layout_set(t->layout, GLOW_LINE_SPACING, micro->line_spacing, NULL);
    glow_layout_set(t->layout, GLOW_WIDTH, micro->width, NULL);
    glow_layout_set(t->layout, GLOW_HEIGHT, micro->height, NULL);
    glow_layout_set(t->layout, GLOW_ALIGN, micro->align, NULL);
    glow_layout_set(t->layout, GLOW_VERTICAL_ALIGN, micro->vertical_align, NULL);
    glow_layout_set(t->layout, GLOW_WRAP, !micro->no_wrap, NULL);
    glow_layout_set(t->layout, GLOW_OVERFLOW,
                    micro->no_ellipsis ? GLOW_OVERFLOW_CLIP : GLOW_OVERFLOW_ELLIPSIS, NULL);
}

static bool draws_the_same(trial *t)
{
    static uint8_t pixels[HEIGHT][WIDTH];
    memset(pixels, 0, sizeof pixels);
    glow_micro_canvas canvas = {
        .format = GLOW_MICRO_ROWS_8, .pixels = pixels[0], .width = WIDTH, .height = HEIGHT};
    glow_surface_clear(t->surface);
    if (glow_layout_draw(t->layout, t->surface, 0, 0, NULL) ||
        glow_micro_draw(&t->micro, &canvas, 0, 0, GLOW_LEVEL_MAX))
        return false;
    for (int y = 0; y < t->micro.height; y++)
        for (int x = 0; x < t->micro.width; x++)
            if (pixels[y][x] != 17 * glow_surface_get_level(t->surface, x, y))
                return false;
    return true;
}

static void tell_difference(const trial *t, const char *text)
{
    const char *options = "";
    const glow_property_info *info;
    for (size_t i = 0; (info = glow_property_get_info(i)); i++) {
        int value = glow_layout_get(t->layout, info->property);
        if (info->kind != GLOW_KIND_STRING && !info->is_shorthand && value != info->initial)
            options = format_text("%s %s=%d", options, info->name, value);
    }
    cr_expect_fail("%s, depth %d,%s: %s", glow_layout_get_string(t->layout, GLOW_LANGUAGE),
                   t->micro.pack->depth, options, text);
}

static void compare_form(trial *t, const glow_message *message, uint16_t number, size_t form, uint32_t count)
{
    static char text[LONGEST_TEXT];
    char digits[16];
    snprintf(digits, sizeof digits, "%lu", (unsigned long)count);
    const char *arguments[GLOW_MAX_ARGUMENTS] = {0};
    fill(t, message, message->forms[form < message->form_count ? form : 0].text, digits, arguments, text);
    glow_layout_set_text(t->layout, text, GLOW_NUL_TERMINATED, NULL);
    for (int i = 0; i < BOXES; i++, t->frames++) {
        choose_box(t);
        if ((glow_micro_set_message(&t->micro, number, count, arguments, GLOW_MAX_ARGUMENTS) ||
             !draws_the_same(t)) &&
            t->differences++ < MOST_TOLD)
            tell_difference(t, text);
    }
}

static void compare_messages(trial *t, const glow_catalog *catalog)
{
    const char *language = glow_catalog_get_info(catalog)->language;
    t->micro.language = (uint16_t)glow_micro_find(t->micro.pack, GLOW_MICRO_LANGUAGE, language);
    glow_layout_set_string(t->layout, GLOW_LANGUAGE, language, NULL);
    t->frames = t->differences = 0;
    const glow_message *message;
    for (size_t i = 0; (message = glow_catalog_get_message(catalog, i)); i++) {
        const char *name =
            message->context ? format_text("%s\4%s", message->context, message->id) : message->id;
        uint16_t number = (uint16_t)glow_micro_find(t->micro.pack, GLOW_MICRO_MESSAGE, name);
        unsigned seen = 0;
        for (uint32_t count = 0; count <= (message->plural_id ? 120 : 0); count++) {
            size_t form = message->plural_id ? glow_catalog_get_plural(catalog, count) : 0;
            if (!(seen >> form & 1))
                compare_form(t, message, number, form, count);
            seen |= 1U << form;
        }
    }
    cr_expect(t->frames > 0 && t->differences == 0, "%s: %lu of %lu frames differ", language, t->differences,
              t->frames);
    t->all_frames += t->frames;
}

static void compare_pack(trial *t, glow_catalog *const *catalogs, size_t count)
{
    static uint32_t work[GLOW_MICRO_WORK_SIZE_FOR(LONGEST_TEXT, 4096) / 4];
    glow_error error = {0};
    glow_fonts *fonts = glow_fonts_create(NULL, NULL);
    /* Left to the system, Pashto's font would depend on where the arguments cut its runs. */
    cr_assert(!glow_fonts_add(fonts, test_font("NotoSans-Regular.ttf"), NULL) &&
              !glow_fonts_add(fonts, test_font("NotoSansArabic-Regular.ttf"), NULL));
    t->layout = glow_layout_create(fonts, t->surface, NULL);
    choose_style(t);
    glow_pack *pack = glow_pack_create(glow_surface_get_format(t->surface), NULL);
    cr_assert(!glow_pack_add_style(pack, NULL, t->layout, &error), "%s", error.message);
    for (size_t i = 0; i < count; i++)
        cr_assert(!glow_pack_add_catalog(pack, catalogs[i], &error), "%s", error.message);
    const glow_pack_info *info = glow_pack_build(pack, &error);
    cr_assert_not_null(info, "%s", error.message);

    glow_micro_pack opened;
    cr_assert_eq(glow_micro_open(&opened, info->bytes, (uint32_t)info->size), GLOW_MICRO_OK);
    t->micro = (glow_micro_layout){.pack = &opened, .work = work, .work_size = sizeof work};
    for (size_t i = 0; i < count; i++)
        compare_messages(t, catalogs[i]);
    t->micro.pack = NULL;
    glow_pack_destroy(pack);
    glow_layout_destroy(t->layout);
    glow_fonts_destroy(fonts);
}

typedef struct language_row {
    const char *tag, *sentence;
} language_row;

/* The rows of docs/languages.md, and more scripts that need shaping. */
static size_t list_languages(language_row languages[MOST_LANGUAGES])
{
    static const char *const more[] = {"hi", "bn", "ta", "te", "ml", "gu", "kn", "pa", "si", "km", "my"};
    const char *table = read_whole_file(LANGUAGES_FILE, NULL);
    cr_assert_not_null(table);
    size_t count = 0;
    for (const char *line = strchr(table, '\n'); line && line[1]; line = strchr(line + 1, '\n')) {
        const char *tag = strchr(line, '\t') + 1, *sentence = strchr(tag, '\t') + 1;
        cr_assert_lt(count + GLOWI_COUNT(more), MOST_LANGUAGES);
        languages[count++] = (language_row){format_text("%.*s", (int)strcspn(tag, "\t"), tag),
                                            format_text("%.*s", (int)strcspn(sentence, "\t"), sentence)};
    }
    for (size_t i = 0; i < GLOWI_COUNT(more); i++)
        languages[count++] = (language_row){more[i], NULL};
    return count;
}

/* Each whole catalog has a pack of its own. The samples share one, and take turns at mono and gray. */
static void compare_languages(glow_format format)
{
    language_row languages[MOST_LANGUAGES];
    const char *wanted = getenv("GLOWTEXT_LANGUAGES");
    bool takes_all = getenv("GLOWTEXT_EVERY_MESSAGE");
    glow_catalog *samples[MOST_LANGUAGES];
    size_t count = list_languages(languages), sample_count = 0;
    trial t = {.surface = glow_surface_create(WIDTH, HEIGHT, format, NULL)};
    for (size_t i = 0; i < count; i++) {
        if (wanted ? !strstr(format_text(" %s ", wanted), format_text(" %s ", languages[i].tag))
                   : !takes_all && i % 2 != format)
            continue;
        glow_catalog *whole = glow_catalog_load(find_catalog(languages[i].tag), NULL);
        cr_assert_not_null(whole);
        t.seed = 2 * i + format;
        /* Debian has no message in Greenlandic, so the manual's sentence must do. */
        if (takes_all && glow_catalog_get_info(whole)->message_count)
            compare_pack(&t, &whole, 1);
        else
            cr_assert_not_null(samples[sample_count++] = take_sample(whole, languages[i].sentence));
        glow_catalog_destroy(whole);
    }
    if (sample_count)
        compare_pack(&t, samples, sample_count);
    while (sample_count)
        glow_catalog_destroy(samples[--sample_count]);
    cr_log_info("%lu frames", t.all_frames);
    glow_surface_destroy(t.surface);
}

Test(pixels, are_show_s_on_mono)
{
    compare_languages(GLOW_FORMAT_MONO);
}

Test(pixels, are_show_s_on_gray)
{
    compare_languages(GLOW_FORMAT_GRAY);
}
