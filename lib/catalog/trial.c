/* Gets an entry ready to be measured: reads Weblate's flags, and fills in the placeholders. */
#include "lib/catalog/check.h"
#include "lib/catalog/flags.h"

#include <stdlib.h>
#include <string.h>

/* What a placeholder is measured as when nothing else says. 8 and W are as wide as any digit and letter. */
enum { DEFAULT_DIGITS = 4, DEFAULT_DECIMALS = 2, DEFAULT_LETTERS = 8, LONGEST_DEFAULT = 100 };

/* Puts a flag's values in `trial->values`, and gives how many there are, or -1 if the flag is absent. */
static glow_status read_flag(glowi_trial *trial, const char *name, int *count, glow_error *error)
{
    const char *position = glowi_find_flag(trial->entry.message->flags, name);
    *count = position ? 0 : -1;
    trial->values.count = 0;
    if (position && !GLOWI_RESERVE(trial->values, strlen(position) + 1))
        return glowi_fail_memory(error);
    for (; position && glowi_next_flag_value(&position, trial->values.items + trial->values.count); ++*count)
        trial->values.count += strlen(trial->values.items + trial->values.count) + 1;
    return GLOW_OK;
}

static const char *next_value(const char *value)
{
    return value + strlen(value) + 1;
}

static bool read_number(const char *text, int least, int most, int *number)
{
    char *end;
    long value = strtol(text, &end, 10);
    if (end == text || *end || value < least || value > most)
        return false;
    *number = (int)value;
    return true;
}

static bool read_max_size(glowi_trial *trial, const char *value, int count)
{
    /* As in Weblate, a width alone means one line, and only the lines limit the height. */
    trial->most_lines = 1;
    trial->box.height = 0;
    return read_number(value, 1, GLOW_MAX_SURFACE_SIDE, &trial->box.width) && count <= 2 &&
           (count == 1 || read_number(next_value(value), 1, GLOW_MAX_CHECK_LINES, &trial->most_lines));
}

static bool read_max_length(glowi_trial *trial, const char *value, int count)
{
    return count == 1 && read_number(value, 1, INT_MAX, &trial->most_characters);
}

static bool read_font_family(glowi_trial *trial, const char *value, int count)
{
    return count == 1 && *value && glowi_string_append(&trial->font, value, strlen(value));
}

static bool read_font_size(glowi_trial *trial, const char *value, int count)
{
    return count == 1 && read_number(value, 1, GLOW_MAX_FONT_SIZE, &trial->size);
}

static bool read_font_weight(glowi_trial *trial, const char *value, int count)
{
    static const char *const names[][2] = {{"light", "300"}, {"normal", "400"}, {"bold", "700"}};
    for (size_t i = 0; i < GLOWI_COUNT(names); i++)
        value = strcmp(value, names[i][0]) == 0 ? names[i][1] : value;
    return count == 1 && read_number(value, 100, 1000, &trial->weight);
}

static bool read_font_spacing(glowi_trial *trial, const char *value, int count)
{
    return count == 1 && read_number(value, -64, 512, &trial->spacing);
}

/* The pairs stay in `trial->values`. */
static bool read_replacements(glowi_trial *trial, const char *value, int count)
{
    (void)trial;
    for (int i = 0; i + 1 < count; i += 2, value = next_value(next_value(value)))
        if (!*value)
            return false;
    return count % 2 == 0;
}

static glow_status read_flags(glowi_trial *trial, glow_error *error)
{
    static const struct {
        const char *name;
        bool (*read)(glowi_trial *trial, const char *first_value, int count);
        const char *usage;
    } flags[] = {
        {"max-size", read_max_size, "a width in pixels and optional lines, as in max-size:128:2"},
        {"max-length", read_max_length, "a number of characters, as in max-length:20"},
        {"font-family", read_font_family, "one font, as in font-family:\"DejaVu Sans\""},
        {"font-size", read_font_size, "a size from 1 to 512 pixels, as in font-size:12"},
        {"font-weight", read_font_weight, "light, normal, bold or a number from 100 to 1000"},
        {"font-spacing", read_font_spacing, "a number of pixels from -64 to 512, as in font-spacing:1"},
        /* It comes last, since its values are used afterwards. */
        {"replacements", read_replacements, "pairs of texts, as in replacements:%s:\"Jane Doe\""},
    };
    for (size_t i = 0; i < GLOWI_COUNT(flags); i++) {
        int count;
        glow_status status = read_flag(trial, flags[i].name, &count, error);
        if (status)
            return status;
        if (count == 0 || (count > 0 && !flags[i].read(trial, trial->values.items, count)))
            return glowi_fail(error, GLOW_ERROR_FORMAT, "the flag %s takes %s", flags[i].name,
                              flags[i].usage);
    }
    return GLOW_OK;
}

/* What the flag `replacements` gives for the text here, or NULL. `*length` gets how much it replaces. */
static const char *find_replacement(const glowi_trial *trial, const char *text, size_t *length)
{
    for (size_t at = 0; at < trial->values.count;) {
        const char *from = trial->values.items + at, *to = next_value(from);
        *length = strlen(from);
        if (strncmp(text, from, *length) == 0)
            return to;
        at = (size_t)(next_value(to) - trial->values.items);
    }
    return NULL;
}

static const char *make_default(const glow_placeholder *place, char text[2 * LONGEST_DEFAULT + 2])
{
    char kind = place->conversion;
    bool is_whole = kind && strchr("diouxX", kind), is_fraction = kind && strchr("fFeEgGaA", kind);
    int precision = GLOWI_MIN(place->precision, LONGEST_DEFAULT),
        width = GLOWI_MIN(place->width, LONGEST_DEFAULT);
    int decimals = !is_fraction ? 0 : precision < 0 ? DEFAULT_DECIMALS : precision;
    int count = kind == 'c' ? 1 : GLOWI_MAX(precision < 0 ? DEFAULT_LETTERS : precision, width);
    /* A width, as in %02d, tells how many digits the programmer expects. */
    if (is_whole)
        count = width > 0 || precision > 0 ? GLOWI_MAX(width, precision) : DEFAULT_DIGITS;
    else if (is_fraction)
        count = width > 0 ? GLOWI_MAX(width - decimals - (decimals > 0), 1) : DEFAULT_DIGITS;
    int length = count + (decimals ? decimals + 1 : 0);
    memset(text, is_whole || is_fraction ? '8' : 'W', (size_t)length);
    text[count] = '.';
    text[length] = '\0';
    return text;
}

const char *glowi_get_argument(const glow_check *check, size_t index, const char *fallback)
{
    return check->argument_count ? check->arguments[GLOWI_MIN(index, check->argument_count - 1)] : fallback;
}

static bool append_argument(glow_check *check, int argument, const char *value)
{
    glowi_trial *trial = &check->trial;
    trial->arguments[argument] = trial->argument_bytes.count;
    if (!glowi_string_append(&trial->argument_bytes, value, strlen(value) + 1))
        return false;
    char *escaped = check->is_markup ? glow_text_escape(value, NULL) : NULL;
    value = check->is_markup ? escaped : value;
    bool is_done = value && glowi_string_append(&trial->text, value, strlen(value));
    glow_text_free(escaped);
    return is_done;
}

/* Appends what stands for the text at `*at`, and moves past it. `place` is the next placeholder, or NULL. */
static bool fill_next(glow_check *check, const char *form, size_t *at, const glow_placeholder *place)
{
    glowi_trial *trial = &check->trial;
    size_t length = 0, start = *at;
    const char *replacement = find_replacement(trial, form + start, &length);
    bool is_place = place && place->start == start;
    bool is_argument = is_place && place->argument != GLOW_NO_ARGUMENT;
    if (replacement) {
        *at += length;
        if (is_argument && *at == place->end)
            return append_argument(check, place->argument, replacement);
        trial->replaces_plain_text = true;
        return glowi_string_append(&trial->text, replacement, strlen(replacement));
    }
    if (!is_place) {
        /* A replacement could start at any byte. */
        length = trial->values.count ? 1 : place ? place->start - start : strlen(form + start);
        *at += length;
        return glowi_string_append(&trial->text, form + start, length);
    }
    *at = place->end;
    if (!is_argument)
        return glowi_string_append(&trial->text, form + start, 1);
    char wide[2 * LONGEST_DEFAULT + 2];
    return append_argument(check, place->argument,
                           glowi_get_argument(check, (size_t)place->argument, make_default(place, wide)));
}

static glow_status fill_text(glow_check *check, glow_error *error)
{
    glowi_trial *trial = &check->trial;
    const glow_message *message = trial->entry.message;
    const char *form = message->forms[trial->entry.form].text;
    size_t count = glow_message_find_placeholders(message, form, trial->places.items, trial->places.capacity);
    if (count > trial->places.capacity) {
        if (!GLOWI_RESERVE(trial->places, count))
            return glowi_fail_memory(error);
        glow_message_find_placeholders(message, form, trial->places.items, count);
    }
    if (!glowi_string_append(&trial->text, "", 0) || !glowi_string_append(&trial->argument_bytes, "", 1))
        return glowi_fail_memory(error);
    for (size_t at = 0, next = 0; form[at];) {
        while (next < count && trial->places.items[next].start < at)
            next++;
        if (!fill_next(check, form, &at, next < count ? &trial->places.items[next] : NULL))
            return glowi_fail_memory(error);
        if (trial->text.count > GLOW_MAX_TEXT_BYTES)
            return glowi_fail(error, GLOW_ERROR_LIMIT, "the text is over the limit of 1 MiB");
    }
    return GLOW_OK;
}

glow_status glowi_begin_trial(glow_check *check, glowi_entry entry, glow_error *error)
{
    glowi_trial *trial = &check->trial;
    trial->entry = entry;
    trial->box = check->box;
    trial->most_lines = check->most_lines;
    trial->most_characters = 0;
    trial->size = trial->weight = trial->spacing = GLOWI_NOT_GIVEN;
    trial->font.count = trial->text.count = trial->argument_bytes.count = 0;
    trial->replaces_plain_text = false;
    memset(trial->arguments, 0, sizeof trial->arguments);
    glow_status status = read_flags(trial, error);
    status = status ? status : fill_text(check, error);
    return status ? status : check->engine->begin(check, error);
}

void glowi_free_trial(glowi_trial *trial)
{
    free(trial->font.items);
    free(trial->text.items);
    free(trial->argument_bytes.items);
    free(trial->places.items);
    free(trial->values.items);
}
