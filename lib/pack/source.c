/* Writes a pack as C: an array, and a header with the numbers of its styles, languages and messages. */
#include "lib/base/file.h"
#include "lib/pack/build.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_WORDS = 48, BYTES_IN_A_LINE = 16 };

/* The name of one constant, after its prefix. */
typedef struct constant {
    char name[LONGEST_WORDS + sizeof "__FFFFFFFF"];
    uint32_t hash;
    size_t number;
} constant;

/* Appends a text's ASCII letters and digits in capitals, with one underscore for whatever parts them. */
static void append_words(char name[LONGEST_WORDS + 1], const char *text, size_t length)
{
    size_t used = strlen(name);
    bool is_parted = used > 0;
    for (size_t i = 0; i < length && used + is_parted < LONGEST_WORDS; i++) {
        char byte = (char)(text[i] >= 'a' && text[i] <= 'z' ? text[i] - 'a' + 'A' : text[i]);
        if ((byte < 'A' || byte > 'Z') && (byte < '0' || byte > '9')) {
            is_parted = used > 0;
            continue;
        }
        if (is_parted)
            name[used++] = '_';
        name[used++] = byte;
        is_parted = false;
    }
    name[used] = '\0';
}

static constant make_constant(const char *context, const char *text, size_t number)
{
    constant made = {.number = number, .hash = glowi_micro_hash_name(GLOW_MICRO_MESSAGE, text, strlen(text))};
    if (context) {
        append_words(made.name, context, strlen(context));
        made.hash = glowi_micro_checksum(made.hash, (const uint8_t *)context, strlen(context) + 1);
    }
    append_words(made.name, text, strlen(text));
    return made;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const constant *)a)->name, ((const constant *)b)->name);
}

static int compare_numbers(const void *a, const void *b)
{
    size_t one = ((const constant *)a)->number, other = ((const constant *)b)->number;
    return (one > other) - (one < other);
}

/* Texts that give one name, such as "Open" and "Open...", all get a hash after it. If the first kept the
 * plain name, a change in the catalog's order would silently change what a firmware shows. */
static void tell_apart(constant *constants, size_t count)
{
    qsort(constants, count, sizeof *constants, compare_names);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && compare_names(&constants[start], &constants[end]) == 0)
            end++;
        for (size_t i = start; i < end && (end - start > 1 || !constants[i].name[0]); i++) {
            char *name = constants[i].name;
            sprintf(name + strlen(name), "%s%08lX", name[0] ? "_" : "", (unsigned long)constants[i].hash);
        }
    }
    qsort(constants, count, sizeof *constants, compare_numbers);
}

/* A comment's text cannot end it, start another, or run on into the next line. */
static void write_comment_text(FILE *out, const char *text)
{
    enum { LONGEST = 60 };
    for (size_t i = 0; text[i] && (i < LONGEST || (text[i] & 0xC0) == 0x80); i++) {
        bool is_safe = (uint8_t)text[i] >= ' ' && text[i] != 0x7F && text[i] != '*' && text[i] != '\\' &&
                       !(text[i] == '?' && text[i + 1] == '?');
        /* Compilers warn of the characters that set a direction, which start with these bytes. */
        if (text[i] == '\xE2' && (text[i + 1] == '\x80' || text[i + 1] == '\x81') && text[i + 2]) {
            i += 2;
            is_safe = false;
        }
        fputc(is_safe ? text[i] : '_', out);
    }
}

static const char *text_of(const glow_pack *pack, glow_micro_name kind, size_t number)
{
    if (kind == GLOW_MICRO_MESSAGE)
        return pack->messages.items[number].entry->id;
    if (kind == GLOW_MICRO_STYLE)
        return pack->styles.items[number].name;
    return number ? pack->languages.items[number - 1].tag : "source";
}

static bool write_constants(FILE *out, const glow_pack *pack, const char *prefix, glow_micro_name kind,
                            size_t count)
{
    static const char *const kinds[] = {"MESSAGE", "LANGUAGE", "STYLE"};
    constant *constants = calloc(count + 1, sizeof *constants);
    if (!constants)
        return false;
    for (size_t i = 0; i < count; i++)
        constants[i] =
            make_constant(kind == GLOW_MICRO_MESSAGE ? pack->messages.items[i].entry->context : NULL,
                          text_of(pack, kind, i), i);
    tell_apart(constants, count);
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "%s#define %s_%s_%s %zu", i ? "" : "\n", prefix, kinds[kind], constants[i].name, i);
        if (kind == GLOW_MICRO_MESSAGE) {
            fputs(" /* ", out);
            write_comment_text(out, text_of(pack, kind, i));
            fputs(" */", out);
        }
        fputc('\n', out);
    }
    free(constants);
    return true;
}

static void write_notice(FILE *out, const glow_pack *pack)
{
    fputs("/* A glowtext pack. This file is generated, so changes to it will be lost.\n"
          " * It holds glyphs of these fonts, whose licences apply to it:\n",
          out);
    for (size_t i = 0; i < pack->fonts.count; i++) {
        fputs(" *   ", out);
        write_comment_text(out, pack->fonts.items[i]);
        fputc('\n', out);
    }
    fputs(" */\n", out);
}

/* The array's name, and in capitals the prefix of the macros. */
typedef struct naming {
    char array[LONGEST_WORDS + sizeof "pack_"], prefix[LONGEST_WORDS + sizeof "PACK_"];
} naming;

static naming name_after(const char *path)
{
    const char *file = path + strlen(path);
    while (file > path && file[-1] != '/' && file[-1] != '\\')
        file--;
    char words[LONGEST_WORDS + 1] = "";
    append_words(words, file, strlen(file) - strlen(".c"));
    naming names = {"", ""};
    sprintf(names.prefix, "%s%s", !words[0] ? "TEXT" : words[0] <= '9' ? "TEXT_" : "", words);
    for (size_t i = 0; names.prefix[i]; i++)
        names.array[i] = (char)glowi_ascii_lower(names.prefix[i]);
    return names;
}

static bool write_header(FILE *out, const glow_pack *pack, const naming *names)
{
    const char *prefix = names->prefix;
    write_notice(out, pack);
    fprintf(out,
            "#ifndef %s_PACK_H\n#define %s_PACK_H\n\n#include <stdint.h>\n\n#define %s_PACK_SIZE %zuUL\n\n"
            "#ifdef __cplusplus\nextern \"C\" {\n#endif\nextern const uint8_t %s_pack[%s_PACK_SIZE];\n"
            "#ifdef __cplusplus\n}\n#endif\n",
            prefix, prefix, prefix, pack->bytes.count, names->array, prefix);
    bool has_memory = write_constants(out, pack, prefix, GLOW_MICRO_STYLE, pack->styles.count) &&
                      write_constants(out, pack, prefix, GLOW_MICRO_LANGUAGE, pack->languages.count + 1) &&
                      write_constants(out, pack, prefix, GLOW_MICRO_MESSAGE, pack->messages.count);
    fputs("\n#endif\n", out);
    return has_memory;
}

static void write_array(FILE *out, const glow_pack *pack, const naming *names)
{
    const char *prefix = names->prefix;
    write_notice(out, pack);
    fprintf(
        out,
        "#include <stdint.h>\n\n"
        "/* Define this to place the pack. On an AVR it goes in program memory: open it with a reader. */\n"
        "#ifndef %s_PACK_ATTRIBUTE\n#ifdef __AVR__\n#define %s_PACK_ATTRIBUTE __attribute__((__progmem__))\n"
        "#else\n#define %s_PACK_ATTRIBUTE\n#endif\n#endif\n\n"
        "#ifdef __cplusplus\nextern \"C\"\n#endif\nconst uint8_t %s_pack[%zu] %s_PACK_ATTRIBUTE = {",
        prefix, prefix, prefix, names->array, pack->bytes.count, prefix);
    for (size_t i = 0; i < pack->bytes.count; i++)
        fprintf(out, "%s0x%02X,", i % BYTES_IN_A_LINE ? " " : "\n    ", pack->bytes.items[i]);
    fputs("\n};\n", out);
}

glow_status glowi_pack_save_source(const glow_pack *pack, const char *path, glow_error *error)
{
    char *header_path = glowi_copy_string(path, strlen(path));
    if (!header_path)
        return glowi_fail_memory(error);
    header_path[strlen(path) - 1] = 'h';
    const naming names = name_after(path);
    glowi_output array = {0}, header = {0};
    glow_status status = glowi_output_open(&array, path, error);
    if (!status)
        status = glowi_output_open(&header, header_path, error);
    if (!status && !write_header(header.stream, pack, &names))
        status = glowi_fail_memory(error);
    if (!status) {
        write_array(array.stream, pack, &names);
        /* The two must match, so neither gets its name until both are written. */
        bool is_header_written = fflush(header.stream) == 0 && !ferror(header.stream);
        status = glowi_output_commit(is_header_written ? &array : &header, error);
    }
    if (!status && header.stream)
        status = glowi_output_commit(&header, error);
    glowi_output_discard(&array);
    glowi_output_discard(&header);
    free(header_path);
    return status;
}
