#include "tools/rom/command.h"
#include "tools/panel/device.h"
#include "tools/system.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#define CHUNK 32768U
#define BAR_WIDTH 32

static const cli_command *const subcommands[] = {
    &rom_address_command, &rom_dump_command,  &rom_sheet_command, &rom_verify_command,
    &rom_report_command,  &rom_build_command, &rom_index_command, NULL,
};

const cli_command cli_rom_command = {
    .name = "rom",
    .summary = "look into, copy, check or imitate the font IC",
    .details = "Most of the IC's addresses are reconstructed. On a real module, run `rom dump` and then `rom "
               "verify`, which offers a corrected map for --map.",
    .subcommands = subcommands,
};

cli_status rom_run(const cli_args *args, cli_status (*action)(const cli_args *args, glow_rom *rom))
{
    cli_device device = {0};
    cli_status status = cli_open_rom(args, &device, NULL);
    if (!status)
        status = action(args, device.rom);
    cli_close(&device);
    return status;
}

cli_status rom_find_table(const cli_args *args, const glow_map *map, const glow_map_table **table)
{
    const char *name = cli_text(args, "table", NULL), *rest = name;
    int number = 0;
    *table = NULL;
    if (!name)
        return CLI_DONE;
    if (!cli_scan_number(&rest, 1, INT16_MAX, &number) || *rest)
        number = 0;
    for (size_t i = 0; (*table = glow_map_get_table(map, i)); i++)
        if ((*table)->number == number || strcasecmp((*table)->name, name) == 0)
            return CLI_DONE;

    cli_warn("the font IC has no table '%s'; choose a number or a name:", name);
    const glow_map_table *choice;
    for (size_t i = 0; (choice = glow_map_get_table(map, i)); i++)
        fprintf(stderr, "  %2d  %s\n", choice->number, choice->name);
    return CLI_USAGE;
}

cli_status rom_find_face(const cli_args *args, const glow_map *map, const char **face)
{
    const char *font = cli_text(args, "font", "rom");
    if (!cli_is_rom_font(font))
        return cli_usage("--font is '%s', but here it must be rom or rom:FACE", font);
    *face = cli_text(args, "face", font[3] ? font + 4 : NULL);
    glow_map_slot slot;
    glow_error error;
    return glow_map_locate(map, *face, NULL, ' ', &slot, &error) == GLOW_ERROR_ARGUMENT ? cli_report(&error)
                                                                                        : CLI_DONE;
}

const char *rom_language(const cli_args *args, const uint32_t *text, size_t length)
{
    const char *language = cli_text(args, "lang", NULL);
    for (size_t i = 0; i < length && !language; i++) {
        if (text[i] >= 0x3041 && text[i] <= 0x30FA)
            language = "ja";
        else if ((text[i] >= 0xAC00 && text[i] <= 0xD7A3) || (text[i] >= 0x3131 && text[i] <= 0x318E))
            language = "ko";
    }
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < CLI_COUNT(variables) && !(language && *language); i++)
        language = getenv(variables[i]);
    return language;
}

const char **rom_list_fonts(const cli_args *args, size_t *count)
{
    const char **fonts = calloc(args->given_count + 1, sizeof *fonts);
    *count = 0;
    while (fonts && (fonts[*count] = cli_nth(args, "font", *count)))
        ++*count;
    return fonts;
}

cli_status rom_fail_on_fonts(const cli_args *args, const glow_error *error)
{
    if (!cli_has(args, "font") && error->status == GLOW_ERROR_NOT_FOUND)
        return cli_fail("%s; install it, or name other fonts with --font", error->message);
    return cli_report(error);
}

static void show_progress(const char *label, uint32_t done, uint32_t size)
{
    static const char bar[BAR_WIDTH + 1] = "################################";
    fprintf(stderr, "\r%-14s [%-*.*s] %3" PRIu32 "%%", label, BAR_WIDTH, (int)(done * BAR_WIDTH / size), bar,
            done * 100 / size);
}

cli_status rom_read(glow_rom *rom, uint32_t address, uint32_t size, uint8_t *image, const char *label)
{
    bool has_bar = cli_is_terminal(stderr);
    glow_error error;
    glow_status status = GLOW_OK;
    for (uint32_t done = 0; done < size && !status;) {
        uint32_t part = size - done < CHUNK ? size - done : CHUNK;
        status = glow_rom_read_bytes(rom, address + done, image + address + done, part, &error);
        done += part;
        if (has_bar && !status)
            show_progress(label, done, size);
    }
    if (has_bar)
        fputc('\n', stderr);
    return status ? cli_report(&error) : CLI_DONE;
}

FILE *rom_message_stream(const cli_args *args)
{
    struct stat output, standard;
    bool is_same = stat(cli_text(args, "output", ""), &output) == 0 &&
                   fstat(fileno(stdout), &standard) == 0 && output.st_ino != 0 &&
                   output.st_ino == standard.st_ino && output.st_dev == standard.st_dev;
    return is_same ? stderr : stdout;
}

void rom_announce_file(const cli_args *args)
{
    const char *path = cli_text(args, "output", NULL);
    if (cli_has(args, "json")) {
        fputs("{\"file\": ", stdout);
        cli_print_json(path, GLOW_NUL_TERMINATED);
    } else {
        fputs("Wrote ", rom_message_stream(args));
        cli_print_text(rom_message_stream(args), path, GLOW_NUL_TERMINATED);
    }
}

cli_status rom_save(const cli_args *args, const uint8_t *image, uint32_t address, uint32_t size)
{
    glow_error error;
    glow_rom *copy = glow_rom_create(NULL, image, GLOW_ROM_SIZE, &error);
    bool saved = copy && !glow_rom_save(copy, address, size, cli_text(args, "output", NULL), &error);
    glow_rom_destroy(copy);
    if (!saved)
        return cli_report(&error);
    rom_announce_file(args);
    uint32_t crc = glow_rom_checksum(image + address, size);
    if (cli_has(args, "json"))
        printf(", \"address\": %" PRIu32 ", \"size\": %" PRIu32 ", \"crc32\": \"%08" PRIx32 "\"", address,
               size, crc);
    else
        fprintf(rom_message_stream(args), ": %" PRIu32 " bytes, CRC-32 checksum %08" PRIx32 "\n", size, crc);
    return CLI_DONE;
}

bool rom_is_filled_with(const uint8_t *bytes, size_t size, uint8_t value)
{
    for (size_t i = 0; i < size; i++)
        if (bytes[i] != value)
            return false;
    return true;
}
