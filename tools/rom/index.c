/* glowtext rom index: one face of the map as C, for firmware that reads the font IC itself. */
#include "tools/rom/command.h"

static cli_status save_index(const cli_args *args, const glow_map *map)
{
    const char *face, *name = cli_text(args, "name", "font_ic_index");
    cli_status status = rom_find_face(args, map, &face);
    if (status)
        return status;
    glow_error error;
    if (glow_map_save_index(map, face, cli_text(args, "lang", NULL), name, cli_text(args, "output", NULL),
                            &error))
        return cli_report(&error);
    rom_announce_file(args);
    if (cli_has(args, "json"))
        puts("}");
    else
        fprintf(rom_message_stream(args), ": it defines %s\n", name);
    return CLI_DONE;
}

static cli_status run_index(const cli_args *args)
{
    if (!cli_has(args, "output"))
        return cli_usage("say where the index goes with --output FILE.c");
    glow_error error;
    glow_map *map = glow_map_load(cli_text(args, "map", NULL), &error);
    cli_status status = map ? save_index(args, map) : cli_report(&error);
    glow_map_destroy(map);
    return status;
}

static const cli_option options[] = {
    {"output", "FILE", .help = "The C file to write"},
    {"name", "NAME", .help = "What it calls the index (default font_ic_index)"},
    {"map", "FILE", .help = "An address map to use in place of the built-in one"},
    {"face", "FACE", .help = "The face to index (default proportional)"},
    {"font", "rom:FACE", .help = "The same as --face"},
    {"lang", "TAG",
     .help = "Whose forms to take where Chinese, Japanese and Korean share a character (default zh)"},
    {0},
};

const cli_command rom_index_command = {
    .name = "index",
    .summary = "write where a face's characters lie, as C for a microcontroller",
    .details = "It needs only the map, and opens no device.",
    .options = {options, cli_json_options},
    .run = run_index,
};
