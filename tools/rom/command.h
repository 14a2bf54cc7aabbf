/* What the `rom` subcommands share. */
#ifndef TOOLS_ROM_COMMAND_H
#define TOOLS_ROM_COMMAND_H

#include "tools/cli.h"

extern const cli_command rom_address_command, rom_dump_command, rom_sheet_command, rom_verify_command,
    rom_report_command, rom_build_command, rom_index_command;

#define ROM_WIRES "/MF_CS2, MF_SCLK, MF_SI and MF_SO"

/* Opens the IC and runs `action` on it. */
cli_status rom_run(const cli_args *args, cli_status (*action)(const cli_args *args, glow_rom *rom));

/* --table, by number or name. `*table` is NULL if it was not given. */
cli_status rom_find_table(const cli_args *args, const glow_map *map, const glow_map_table **table);

/* The face that --face or --font rom:FACE names; NULL for the default. */
cli_status rom_find_face(const cli_args *args, const glow_map *map, const char **face);

/* --lang, else the language of any kana or Hangul in `text`, else the locale's. */
const char *rom_language(const cli_args *args, const uint32_t *text, size_t length);

/* Each --font, in an array that you free. NULL if memory ran out. */
const char **rom_list_fonts(const cli_args *args, size_t *count);

/* Reports an error from drawing with those fonts, or with Unifont. */
cli_status rom_fail_on_fonts(const cli_args *args, const glow_error *error);

/* Reads bytes to their own address in `image`, with a progress bar if standard error is a terminal. */
cli_status rom_read(glow_rom *rom, uint32_t address, uint32_t size, uint8_t *image, const char *label);

/* Saves bytes from their own address in `image`, and prints the file's size and checksum. With --json it
 * leaves the object open. */
cli_status rom_save(const cli_args *args, const uint8_t *image, uint32_t address, uint32_t size);

/* Starts the line, or the JSON object, that says --output was written. */
void rom_announce_file(const cli_args *args);

/* Standard output, unless --output goes there. */
FILE *rom_message_stream(const cli_args *args);

bool rom_is_filled_with(const uint8_t *bytes, size_t size, uint8_t value);

static inline uint32_t rom_table_size(const glow_map_table *table)
{
    return table->slot_count * table->stride;
}

#endif
