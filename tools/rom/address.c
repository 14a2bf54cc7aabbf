/* glowtext rom address: from characters to their slots, and from addresses to their characters. */
#include "tools/panel/device.h"
#include "tools/rom/command.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define MAX_STRIDE 64

typedef struct listing {
    const glow_map *map;
    glow_rom *rom; /* NULL if there is no IC to show bitmaps from. */
    bool is_json;
    size_t count;
} listing;

/* Reads "U+XXXX" and any spaces or commas after it. Returns the bytes taken, or 0. */
static size_t scan_notation(const char *text, uint32_t *codepoint)
{
    if (toupper((unsigned char)text[0]) != 'U' || text[1] != '+')
        return 0;
    size_t digits = strspn(text + 2, "0123456789abcdefABCDEF");
    if (digits < 2 || digits > 8)
        return 0;
    char hex[9] = {0};
    memcpy(hex, text + 2, digits);
    *codepoint = (uint32_t)strtoul(hex, NULL, 16);
    return 2 + digits + strspn(text + 2 + digits, " ,");
}

static cli_status scan_text(const char *text, uint32_t *codepoints, size_t *count)
{
    size_t length = strlen(text);
    for (size_t offset = 0; offset < length; ++*count) {
        size_t start = offset;
        offset += scan_notation(text + offset, &codepoints[*count]);
        if (offset > start && codepoints[*count] > 0x10FFFF)
            return cli_usage("U+%" PRIX32 " is past the last code point, U+10FFFF", codepoints[*count]);
        if (offset == start)
            codepoints[*count] = cli_next_character(text, length, &offset);
        if (codepoints[*count] == CLI_BAD_BYTE)
            return cli_fail("the text is not valid UTF-8 at byte %zu; characters may also be given as U+XXXX",
                            start);
    }
    return CLI_DONE;
}

static void print_character(uint32_t codepoint)
{
    static const unsigned leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int extra = (codepoint >= 0x80) + (codepoint >= 0x800) + (codepoint >= 0x10000);
    char text[4] = {(char)(leads[extra] | codepoint >> 6 * extra)};
    for (int i = 1; i <= extra; i++)
        text[i] = (char)(0x80 | (codepoint >> 6 * (extra - i) & 0x3F));
    printf("U+%04" PRIX32 " '", codepoint);
    cli_print_text(stdout, text, (size_t)extra + 1);
    putchar('\'');
}

static int rows_of(const glow_map_table *table)
{
    return (table->height + 7) / 8 * 8;
}

static void print_plain(const glow_map_slot *slot, const glow_map_glyph *glyph)
{
    static const char *const blocks[] = {" ", "\xE2\x96\x80", "\xE2\x96\x84", "\xE2\x96\x88"};
    const glow_map_table *table = slot->table;
    printf(": table %d (%s), slot %" PRIu32 ", address %" PRIu32 " (0x%06" PRIX32 "), %" PRIu32 " bytes",
           table->number, table->name, slot->index, slot->address, slot->address, table->stride);
    if (slot->charset && strcmp(slot->charset, "unicode") != 0)
        printf(", %s code %" PRIX32, slot->charset, slot->code);
    if (glyph && table->advance == 0)
        printf(", width %d", glyph->advance);
    if (slot->grade)
        printf(", grade %s", slot->grade);
    putchar('\n');
    for (int y = 0; glyph && y < rows_of(table); y += 2) {
        fputs("    |", stdout);
        for (int x = 0; x < table->width; x++)
            fputs(blocks[glyph->columns[x] >> y & 3], stdout);
        puts("|");
    }
}

static void print_json(const glow_map_slot *slot, const glow_map_glyph *glyph)
{
    const glow_map_table *table = slot->table;
    printf(", \"table\": \"%s\", \"number\": %d, \"slot\": %" PRIu32 ", \"address\": %" PRIu32
           ", \"size\": %" PRIu32 ", \"grade\": ",
           table->name, table->number, slot->index, slot->address, table->stride);
    cli_print_json(slot->grade, GLOW_NUL_TERMINATED);
    if (slot->charset)
        printf(", \"charset\": \"%s\", \"code\": %" PRIu32, slot->charset, slot->code);
    if (!glyph)
        return;
    printf(", \"advance\": %d, \"bitmap\": [", glyph->advance);
    for (int y = 0; y < rows_of(table); y++) {
        fputs(y ? ", \"" : "\"", stdout);
        for (int x = 0; x < table->width; x++)
            putchar(glyph->columns[x] >> y & 1 ? '#' : '.');
        putchar('"');
    }
    putchar(']');
}

/* Either may be NULL: for a slot with no character, or a character with no slot. */
static cli_status list_entry(listing *list, const uint32_t *codepoint, const glow_map_slot *slot)
{
    glow_map_glyph glyph, *shown = NULL;
    if (slot && list->rom) {
        uint8_t bytes[MAX_STRIDE];
        glow_error error;
        if (glow_rom_read_bytes(list->rom, slot->address, bytes, slot->table->stride, &error))
            return cli_report(&error);
        glow_map_decode(slot->table, slot->table->order, bytes, shown = &glyph);
    }
    bool is_variant = codepoint && slot && slot->codepoint != *codepoint;
    if (list->is_json) {
        printf("%s\n  {\"codepoint\": ", list->count++ ? "," : "");
        codepoint ? printf("\"U+%04" PRIX32 "\"", *codepoint) : printf("null");
        if (is_variant)
            printf(", \"variant_of\": \"U+%04" PRIX32 "\"", slot->codepoint);
        slot ? print_json(slot, shown) : (void)printf(", \"table\": null, \"address\": null, \"size\": null");
        putchar('}');
        return CLI_DONE;
    }
    codepoint ? print_character(*codepoint) : (void)printf("No character");
    if (is_variant)
        printf(", drawn as U+%04" PRIX32, slot->codepoint);
    slot ? print_plain(slot, shown)
         : (void)puts(codepoint ? ": not held in this face" : ": the address is in no table");
    return CLI_DONE;
}

static cli_status list_all(const cli_args *args, listing *list, const uint32_t *codepoints, size_t count)
{
    const char *face, *language = rom_language(args, codepoints, count);
    cli_status status = rom_find_face(args, list->map, &face);
    if (status)
        return status;
    if (list->is_json)
        putchar('[');
    glow_map_slot slot;
    for (size_t i = 0; i < count && !status; i++) {
        bool is_held = !glow_map_locate(list->map, face, language, codepoints[i], &slot, NULL);
        status = list_entry(list, &codepoints[i], is_held ? &slot : NULL);
    }
    for (const cli_given *given = args->given; given < args->given + args->given_count && !status; given++) {
        if (strcmp(given->option->name, "at") != 0)
            continue;
        bool is_held = glow_map_identify(list->map, (uint32_t)given->number, &slot);
        status = list_entry(list, is_held && slot.codepoint ? &slot.codepoint : NULL, is_held ? &slot : NULL);
    }
    if (list->is_json)
        puts("\n]");
    return status;
}

/* Addresses need only the map, so a module with no IC is no failure. */
static cli_status open_and_list(const cli_args *args, const uint32_t *codepoints, size_t count)
{
    cli_device device = {0};
    glow_error error;
    glow_map *own_map = NULL;
    cli_status status = cli_open_rom(args, &device, &error);
    if (!status && !device.rom) {
        cli_warn("no bitmaps: %s", error.message);
        own_map = glow_map_load(cli_text(args, "map", NULL), &error);
        status = own_map ? CLI_DONE : cli_report(&error);
    }
    if (!status) {
        listing list = {device.rom ? glow_rom_get_map(device.rom) : own_map, device.rom,
                        cli_has(args, "json"), 0};
        status = list_all(args, &list, codepoints, count);
    }
    glow_map_destroy(own_map);
    cli_close(&device);
    return status;
}

static cli_status run_address(const cli_args *args)
{
    if (args->operand_count == 0 && !cli_has(args, "at"))
        return cli_usage("give some text, code points such as U+4E9C, or --at ADDRESS");
    size_t bytes = 1, count = 0;
    for (size_t i = 0; i < args->operand_count; i++)
        bytes += strlen(args->operands[i]);
    uint32_t *codepoints = calloc(bytes, sizeof *codepoints);
    if (!codepoints)
        return cli_fail("out of memory");
    cli_status status = CLI_DONE;
    for (size_t i = 0; i < args->operand_count && !status; i++)
        status = scan_text(args->operands[i], codepoints, &count);
    if (!status)
        status = open_and_list(args, codepoints, count);
    free(codepoints);
    return status;
}

static const cli_option options[] = {
    {"at", "ADDRESS", "The reverse: what is at this address, in decimal or 0x hex; repeatable", 0,
     GLOW_ROM_SIZE - 1},
    {"face", "FACE", .help = "The face to look in (default proportional)"},
    {"font", "rom:FACE", .help = "The same as --face"},
    {"lang", "TAG", .help = "Pick between the Chinese, Japanese and Korean tables"},
    {0},
};

const cli_command rom_address_command = {
    .name = "address",
    .summary = "show where characters live in the font IC, and their bitmaps",
    .details = "A character may also be given as U+XXXX.",
    .operands = "[TEXT...]",
    .max_operands = SIZE_MAX,
    .options = {options, cli_rom_options, cli_device_options, cli_json_options},
    .run = run_address,
};
