#include "fontmap/scan.h"

#include "lib/base/bom.h"

#include <inttypes.h>
#include <string.h>

void glowi_scan_start(glowi_scanner *scanner, const uint8_t *text, size_t size, glowi_map_fault *fault)
{
    const glowi_bom *mark = glowi_find_bom(text, size);
    *scanner = (glowi_scanner){
        .next = text + mark->length,
        .end = text + size - (size - mark->length) % mark->unit,
        .unit_size = mark->unit,
        .is_big_endian = mark->is_big_endian,
        .fault = fault,
    };
    *fault = (glowi_map_fault){0};
}

/* The next code unit. The end of the text counts as a line ending. */
static uint32_t peek(const glowi_scanner *scanner)
{
    if (scanner->next == scanner->end)
        return '\n';
    uint32_t unit = 0;
    for (size_t i = 0; i < scanner->unit_size; i++)
        unit = unit << 8 | scanner->next[scanner->is_big_endian ? i : scanner->unit_size - 1 - i];
    return unit;
}

static uint32_t take(glowi_scanner *scanner)
{
    uint32_t unit = peek(scanner);
    if (scanner->next < scanner->end)
        scanner->next += scanner->unit_size;
    return unit;
}

static char fold(uint32_t unit)
{
    const uint32_t dos_end_of_file = 0x1A;
    if (unit == '\t' || unit == '=' || unit == dos_end_of_file)
        return ' ';
    return (char)(unit >= 'A' && unit <= 'Z' ? unit - 'A' + 'a' : unit > 0xFF ? '?' : unit);
}

bool glowi_scan_line(glowi_scanner *scanner)
{
    scanner->fault->line++;
    size_t length = 0;
    bool in_comment = false;
    uint32_t unit;
    while ((unit = take(scanner)) != '\n' && unit != '\r') {
        if (unit == 0)
            return GLOWI_SCAN_FAIL(scanner, "a NUL byte: this is no text file, or is UTF-16 without a "
                                            "byte-order mark; save it as UTF-8");
        in_comment |= unit == '#';
        if (in_comment)
            continue;
        if (length + 1 == sizeof scanner->line)
            return GLOWI_SCAN_FAIL(scanner, "the line is over %u characters long", (unsigned)length);
        scanner->line[length++] = fold(unit);
    }
    if (unit == '\r' && peek(scanner) == '\n')
        take(scanner);
    scanner->line[length] = 0;
    scanner->rest = scanner->line;
    return true;
}

char *glowi_scan_cut(char *word, char separator)
{
    char *found = strchr(word, separator);
    if (!found)
        return word + strlen(word);
    *found = 0;
    return found + 1;
}

char *glowi_scan_word(glowi_scanner *scanner)
{
    char *word = scanner->rest + strspn(scanner->rest, " ");
    scanner->rest = glowi_scan_cut(word, ' ');
    return word;
}

bool glowi_scan_number(glowi_scanner *scanner, const char *what, const char *word, uint32_t low,
                       uint32_t high, uint32_t *number)
{
    static const char alphabet[] = "0123456789abcdef";
    bool is_hex = strncmp(word, "0x", 2) == 0 || strncmp(word, "u+", 2) == 0;
    const char *digits = is_hex ? word + 2 : word;
    if (!*digits || digits[strspn(digits, is_hex ? alphabet : "0123456789")])
        return GLOWI_SCAN_FAIL(scanner, "%s is '%.40s', not a number such as 768 or 0x300", what, word);
    uint64_t value = 0;
    for (; *digits && value <= high; digits++)
        value = value * (is_hex ? 16 : 10) + (uint64_t)(strchr(alphabet, *digits) - alphabet);
    if (value < low || value > high)
        return GLOWI_SCAN_FAIL(scanner, "%s is %.40s, out of the range %" PRIu32 " to %" PRIu32, what, word,
                               low, high);
    *number = (uint32_t)value;
    return true;
}

bool glowi_scan_choice(glowi_scanner *scanner, const char *what, const char *word, const char *const *choices,
                       size_t count, uint32_t *choice)
{
    for (*choice = 0; *choice < count; ++*choice)
        if (strcmp(word, choices[*choice]) == 0)
            return true;
    char *cause = scanner->fault->cause;
    snprintf(cause, sizeof scanner->fault->cause, "unknown %s '%.40s'; choose from", what, word);
    for (size_t i = 0; i < count; i++)
        snprintf(cause + strlen(cause), sizeof scanner->fault->cause - strlen(cause), "%s %s", i ? "," : "",
                 choices[i]);
    return false;
}

bool glowi_scan_name(glowi_scanner *scanner, const char *what, char name[GLOWI_MAP_NAME_SIZE])
{
    const char *word = glowi_scan_word(scanner);
    size_t length = strspn(word, "abcdefghijklmnopqrstuvwxyz0123456789-_.");
    if (length == 0 || word[length] || length >= GLOWI_MAP_NAME_SIZE)
        return GLOWI_SCAN_FAIL(scanner,
                               "the %s's name is '%.60s'; use 1 to %d letters, digits, '-', '_' or '.'", what,
                               word, GLOWI_MAP_NAME_SIZE - 1);
    memcpy(name, word, length + 1);
    return true;
}

bool glowi_scan_pairs(glowi_scanner *scanner, const char *const *keys, size_t count, size_t required,
                      char **values)
{
    for (size_t i = 0; i < count; i++)
        values[i] = NULL;
    for (const char *word; *(word = glowi_scan_word(scanner));) {
        uint32_t key;
        if (!glowi_scan_choice(scanner, "key", word, keys, count, &key))
            return false;
        if (values[key])
            return GLOWI_SCAN_FAIL(scanner, "%s= is given twice", keys[key]);
        values[key] = glowi_scan_word(scanner);
        if (!*values[key])
            return GLOWI_SCAN_FAIL(scanner, "%s= has no value", keys[key]);
    }
    for (size_t i = 0; i < required; i++)
        if (!values[i])
            return GLOWI_SCAN_FAIL(scanner, "%s= is missing", keys[i]);
    return true;
}
