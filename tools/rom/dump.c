/* glowtext rom dump: the IC's bytes, read twice, as an image, one table or a BDF font. */
#include "tools/panel/device.h"
#include "tools/rom/command.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool wants_bdf(const cli_args *args)
{
    const char *path = cli_text(args, "output", "");
    size_t length = strlen(path);
    return cli_has(args, "face") || cli_has(args, "font") ||
           (length > 4 && strcasecmp(path + length - 4, ".bdf") == 0);
}

static cli_status check_readings(const uint8_t *image, const uint8_t *again, uint32_t address, uint32_t size)
{
    uint32_t first = 0, count = 0;
    for (uint32_t at = address; at < address + size; at++)
        if (image[at] != again[at] && count++ == 0)
            first = at;
    if (count)
        return cli_fail("unstable reads: two readings differ in %" PRIu32 " bytes, first at address %" PRIu32
                        "; check the ground and the wires " ROM_WIRES ", or lower --rom-clock",
                        count, first);
    uint8_t value = image[address];
    if ((value == 0x00 || value == 0xFF) && rom_is_filled_with(image + address, size, value))
        return cli_fail(
            "what was read is all %02X, so it is blank or no font IC answered; check the wires " ROM_WIRES
            ", and on an FT232H breakout that the I2C switch is off",
            value);
    return CLI_DONE;
}

static cli_status save_bdf(const cli_args *args, const glow_map *map, const char *face, const uint8_t *image)
{
    glow_error error;
    glow_rom *copy = glow_rom_create(map, image, GLOW_ROM_SIZE, &error);
    bool saved = copy && !glow_rom_save_bdf(copy, face, rom_language(args, NULL, 0),
                                            cli_text(args, "output", NULL), &error);
    glow_rom_destroy(copy);
    if (!saved)
        return cli_report(&error);
    rom_announce_file(args);
    if (!cli_has(args, "json"))
        fputs(": a BDF font\n", rom_message_stream(args));
    return CLI_DONE;
}

static cli_status dump(const cli_args *args, glow_rom *rom)
{
    const glow_map *map = glow_rom_get_map(rom);
    const glow_map_table *table;
    const char *face = NULL;
    cli_status status = rom_find_table(args, map, &table);
    if (!status && wants_bdf(args))
        status = rom_find_face(args, map, &face);
    if (status)
        return status;
    uint8_t *image = calloc(2, GLOW_ROM_SIZE);
    if (!image)
        return cli_fail("out of memory");

    uint32_t address = table ? table->base : 0,
             size = table ? rom_table_size(table) : (uint32_t)glow_rom_get_size(rom);
    status = rom_read(rom, address, size, image, "Reading");
    if (!status)
        status = rom_read(rom, address, size, image + GLOW_ROM_SIZE, "Reading again");
    if (!status)
        status = check_readings(image, image + GLOW_ROM_SIZE, address, size);
    if (!status)
        status = wants_bdf(args) ? save_bdf(args, map, face, image) : rom_save(args, image, address, size);
    if (!status && cli_has(args, "json"))
        puts("}");
    free(image);
    return status;
}

static cli_status run_dump(const cli_args *args)
{
    if (!cli_has(args, "output"))
        return cli_usage("say where the dump goes with --output FILE");
    if (wants_bdf(args) && cli_has(args, "table"))
        return cli_usage("a BDF font holds a face, not a table: use --face in place of --table");
    return rom_run(args, dump);
}

static const cli_option options[] = {
    {"output", "FILE", .help = "The image to write, or a font if it ends in .bdf"},
    {"table", "TABLE", .help = "Only this table, by number or name"},
    {"face", "FACE", .help = "Write this face as a BDF font"},
    {"font", "rom:FACE", .help = "The same as --face"},
    {"lang", "TAG", .help = "Whose forms the font gets where Chinese, Japanese and Korean share a character"},
    {0},
};

const cli_command rom_dump_command = {
    .name = "dump",
    .summary = "copy the font IC, one table or one face to a file",
    .details = "It reads everything twice, and replaces the file only if both readings agree.",
    .options = {options, cli_rom_options, cli_device_options, cli_json_options},
    .run = run_dump,
};
