#include "lib/panel/module_reader.h"

#include "lib/base/array.h"
#include "lib/base/nearest.h"

#include <stdarg.h>
#include <stdio.h>
#include <unictype.h>
#include <unistr.h>

void glowi_reader_refuse(const glowi_module_reader *reader, const char *format, ...)
{
    char cause[500];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    glowi_error_set(reader->error, GLOW_ERROR_FORMAT, "%.300s:%d: %s", reader->path,
                    GLOWI_MAX(reader->line_number, 1), cause);
}

bool glowi_reader_next_line(glowi_module_reader *reader)
{
    const char *at = reader->unread.start, *end = reader->unread.end;
    if (at == end)
        return false;
    while (at < end && *at != '\n' && *at != '\r')
        at++;
    reader->line = (glowi_words){reader->unread.start, at};
    if (at < end)
        at += end - at >= 2 && at[0] == '\r' && at[1] == '\n' ? 2 : 1;
    reader->unread.start = at;
    reader->line_number++;
    return true;
}

/* The bytes of the space at the start of the line, or 0. Text from a web page has no-break spaces. */
static size_t measure_space(glowi_words line)
{
    if (line.start < line.end && (*line.start == ' ' || *line.start == '\t'))
        return 1;
    return line.end - line.start >= 2 && memcmp(line.start, "\xC2\xA0", 2) == 0 ? 2 : 0;
}

void glowi_reader_skip_spaces(glowi_module_reader *reader)
{
    while (measure_space(reader->line))
        reader->line.start += measure_space(reader->line);
}

bool glowi_reader_has_more(glowi_module_reader *reader)
{
    glowi_reader_skip_spaces(reader);
    return reader->line.start < reader->line.end && *reader->line.start != '#';
}

/* A # within a word starts no comment, since pins have names such as CS#. */
glowi_words glowi_reader_take_word(glowi_module_reader *reader)
{
    bool has_word = glowi_reader_has_more(reader);
    const char *start = reader->line.start;
    while (has_word && reader->line.start < reader->line.end && !measure_space(reader->line))
        reader->line.start++;
    return (glowi_words){start, reader->line.start};
}

glow_status glowi_reader_end_line(glowi_module_reader *reader)
{
    if (!glowi_reader_has_more(reader))
        return GLOW_OK;
    return GLOWI_READER_FAIL(reader, "\"%.*s\" is left over: a comment starts with #",
                             GLOWI_QUOTE(reader->line));
}

/* tolower() would follow the program's locale. */
static int fold(char character)
{
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

int glowi_hex_digit(char character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    return fold(character) >= 'a' && fold(character) <= 'f' ? fold(character) - 'a' + 10 : -1;
}

bool glowi_words_take_number(glowi_words *word, int most, int *number)
{
    bool is_hex = word->end - word->start > 2 && word->start[0] == '0' && fold(word->start[1]) == 'x';
    int base = is_hex ? 16 : 10;
    const char *first = word->start + (is_hex ? 2 : 0), *at = first;
    int64_t value = 0;
    for (; at < word->end && glowi_hex_digit(*at) >= 0 && glowi_hex_digit(*at) < base; at++) {
        value = value * base + glowi_hex_digit(*at);
        if (value > most)
            return false;
    }
    word->start = at;
    *number = (int)value;
    return at > first;
}

/* By hand, since strtod follows the locale. */
uint32_t glowi_words_read_hertz(glowi_words word)
{
    enum { LEAST_HZ = 1000, MOST_HZ = 1000000000, MILLION = 1000000 };
    static const struct {
        const char *name;
        int64_t millionths_per_hertz;
    } units[] = {{"", MILLION}, {"Hz", MILLION}, {"k", 1000}, {"kHz", 1000}, {"M", 1}, {"MHz", 1}};
    int whole = 0;
    if (!glowi_words_take_number(&word, MOST_HZ, &whole) && (word.start == word.end || *word.start != '.'))
        return 0;
    int64_t millionths = (int64_t)whole * MILLION;
    if (word.start < word.end && *word.start == '.')
        for (int64_t place = MILLION / 10;
             ++word.start < word.end && *word.start >= '0' && *word.start <= '9'; place /= 10)
            millionths += place * (*word.start - '0');
    while (measure_space(word))
        word.start += measure_space(word);
    for (size_t i = 0; i < GLOWI_COUNT(units); i++) {
        int64_t hertz = millionths / units[i].millionths_per_hertz;
        if (glowi_words_equal(word, units[i].name) && hertz >= LEAST_HZ && hertz <= MOST_HZ)
            return (uint32_t)hertz;
    }
    return 0;
}

bool glowi_words_equal(glowi_words word, const char *name)
{
    for (; word.start < word.end && *name; word.start++, name++)
        if (fold(*word.start) != fold(*name))
            return false;
    return word.start == word.end && !*name;
}

glow_status glowi_reader_choose(const glowi_module_reader *reader, glowi_words word, const char *what,
                                const char *(*name_of)(size_t index), size_t *index)
{
    for (*index = 0; name_of(*index); ++*index)
        if (glowi_words_equal(word, name_of(*index)))
            return GLOW_OK;

    glowi_nearest nearest = {.typed = word.start, .length = (size_t)(word.end - word.start)};
    char names[320];
    size_t used = 0;
    for (size_t i = 0; name_of(i); i++) {
        glowi_consider(&nearest, name_of(i));
        used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "", name_of(i));
        assert(used < sizeof names);
    }
    if (word.start == word.end)
        return GLOWI_READER_FAIL(reader, "the %s is missing: choose from %s", what, names);
    if (nearest.name)
        return GLOWI_READER_FAIL(reader, "unknown %s \"%.*s\": did you mean %s?", what, GLOWI_QUOTE(word),
                                 nearest.name);
    return GLOWI_READER_FAIL(reader, "unknown %s \"%.*s\": choose from %s", what, GLOWI_QUOTE(word), names);
}

static const char *name_of_bus(size_t index)
{
    return glow_interface_get_name((glow_interface)index);
}

glow_status glowi_reader_take_buses(glowi_module_reader *reader, unsigned *buses)
{
    *buses = 0;
    do {
        glowi_words word = glowi_reader_take_word(reader);
        if (word.end - word.start > 1 && word.end[-1] == ',')
            word.end--;
        size_t bus = 0;
        if (glowi_reader_choose(reader, word, "bus", name_of_bus, &bus))
            return GLOW_ERROR_FORMAT;
        *buses |= 1U << bus;
    } while (glowi_reader_has_more(reader));
    return GLOW_OK;
}

glow_status glowi_reader_copy(const glowi_module_reader *reader, glowi_words text, char *target, size_t size)
{
    size_t length = (size_t)(text.end - text.start);
    if (length >= size)
        return GLOWI_READER_FAIL(reader, "\"%.*s\" is longer than %zu bytes", GLOWI_QUOTE(text), size - 1);
    memcpy(target, text.start, length);
    target[length] = '\0';
    for (size_t at = 0; at < length;) {
        if (target[at] == '\t')
            target[at] = ' ';
        ucs4_t character = 0;
        int bytes = u8_mbtoucr(&character, (const uint8_t *)target + at, length - at);
        if (bytes < 0)
            return GLOWI_READER_FAIL(reader, "\"%.*s\" is not UTF-8: save the file as that",
                                     GLOWI_QUOTE(text));
        if (uc_is_cntrl(character) || uc_is_property_bidi_control(character))
            return GLOWI_READER_FAIL(reader, "\"%.*s\" has a control character", GLOWI_QUOTE(text));
        at += (size_t)bytes;
    }
    return GLOW_OK;
}

glow_status glowi_reader_take_note(glowi_module_reader *reader, char note[GLOWI_NOTE_SIZE])
{
    glowi_words text = glowi_reader_take_word(reader);
    while (glowi_reader_has_more(reader))
        text.end = glowi_reader_take_word(reader).end;
    return glowi_reader_copy(reader, text, note, GLOWI_NOTE_SIZE);
}
