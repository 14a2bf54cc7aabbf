/* Printing messages and users' text, so that the text stays text in a terminal and in JSON. */
#include "tools/cli.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

const cli_option cli_json_options[] = {
    {.name = "json", .help = "Print JSON"},
    {0},
};

uint32_t cli_next_character(const char *text, size_t length, size_t *offset)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text + (*offset)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    size_t more = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || more > length - *offset)
        return CLI_BAD_BYTE;
    uint32_t character = bytes[0] & (0x3FU >> more);
    for (size_t i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return CLI_BAD_BYTE;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < smallest[more] || character > 0x10FFFF || (character >= 0xD800 && character <= 0xDFFF))
        return CLI_BAD_BYTE;
    *offset += more;
    return character;
}

/* C0 and C1 controls, and the separators and bidi controls that would rearrange the rest of a line. */
static bool is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
}

/* The longest spelling of a character is \uXXXX. */
enum { SPELLING_SIZE = sizeof "\\u2028" };

/* Writes the character at `*offset` as it is to be printed, with a NUL, and moves past it. */
static void spell_character(const char *text, size_t length, size_t *offset, bool as_json, char *spelling)
{
    const char *start = text + *offset;
    uint32_t character = cli_next_character(text, length, offset);
    size_t size = (size_t)(text + *offset - start);
    if (as_json && (character == '"' || character == '\\')) {
        snprintf(spelling, SPELLING_SIZE, "\\%c", *start);
    } else if (character == '\n' || character == '\t') {
        snprintf(spelling, SPELLING_SIZE, "\\%c", character == '\n' ? 'n' : 't');
    } else if (character != CLI_BAD_BYTE && !is_control(character)) {
        memcpy(spelling, start, size);
        spelling[size] = '\0';
    } else if (as_json || size > 1) {
        snprintf(spelling, SPELLING_SIZE, "\\u%04" PRIX16,
                 (uint16_t)(character == CLI_BAD_BYTE ? 0xFFFD : character));
    } else {
        snprintf(spelling, SPELLING_SIZE, "\\x%02X", (unsigned char)*start);
    }
}

static void print_escaped(FILE *stream, const char *text, size_t length, bool as_json)
{
    if (length == GLOW_NUL_TERMINATED)
        length = strlen(text);
    for (size_t offset = 0; offset < length;) {
        char spelling[SPELLING_SIZE];
        spell_character(text, length, &offset, as_json, spelling);
        fputs(spelling, stream);
    }
}

void cli_print_text(FILE *stream, const char *text, size_t length)
{
    print_escaped(stream, text, length, false);
}

void cli_print_json(const char *text, size_t length)
{
    if (!text) {
        fputs("null", stdout);
        return;
    }
    putchar('"');
    print_escaped(stdout, text, length, true);
    putchar('"');
}

static unsigned long message_count;

unsigned long cli_message_count(void)
{
    return message_count;
}

void cli_warn(const char *format, ...)
{
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    message_count++;

    /* One write, of no more than a pipe takes whole, so that two commands cannot mix their messages. */
    char line[4096] = "glowtext: ";
    size_t used = strlen(line), length = strlen(message);
    for (size_t offset = 0; offset < length && used + SPELLING_SIZE <= sizeof line;) {
        spell_character(message, length, &offset, false, line + used);
        used += strlen(line + used);
    }
    line[used++] = '\n';
    fwrite(line, 1, used, stderr);
}

cli_status cli_flush(void)
{
    errno = 0;
    if (fflush(stdout) == 0 && !ferror(stdout))
        return CLI_DONE;
    cli_warn("cannot write to standard output: %s", strerror(errno ? errno : EIO));
    clearerr(stdout);
    return CLI_FAILED;
}
