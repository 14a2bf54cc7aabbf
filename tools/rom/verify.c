/* glowtext rom verify and glowtext rom report: the library's findings, printed or saved. */
#include "tools/panel/device.h"
#include "tools/rom/command.h"

#include <inttypes.h>
#include <stdlib.h>

#define RUNS_IN_LINE 6

typedef struct totals {
    size_t ok, unchecked, faulty, corrected;
} totals;

static totals add_up(const glow_rom_findings *findings)
{
    totals sum = {0};
    const glow_table_finding *finding;
    for (size_t i = 0; (finding = glow_rom_findings_get_table(findings, i)); i++) {
        sum.ok += finding->verdict == GLOW_TABLE_OK;
        sum.unchecked += finding->verdict == GLOW_TABLE_UNCHECKED;
        sum.faulty += finding->verdict > GLOW_TABLE_UNCHECKED;
        sum.corrected += finding->is_corrected;
    }
    return sum;
}

static void print_fault(const glow_table_fault *fault)
{
    const glow_map_slot *slot = &fault->first;
    printf("      %s, ", glow_table_verdict_name(fault->verdict));
    if (fault->count == slot->table->slot_count)
        printf("the whole table (address %" PRIu32, slot->address);
    else
        printf("%" PRIu32 " slot%s from slot %" PRIu32 " (address %" PRIu32, fault->count,
               fault->count == 1 ? "" : "s", slot->index, slot->address);
    if (slot->index && slot->codepoint)
        printf(", U+%04" PRIX32, slot->codepoint);
    if (slot->index && slot->code > 0xFF && slot->code != slot->codepoint)
        printf(", row %" PRIu32 " cell %" PRIu32, (slot->code >> 8) - 0xA0, (slot->code & 0xFF) - 0xA0);
    printf("): %s\n", fault->message);
}

static void print_given_up(const glow_table_finding *finding)
{
    const uint32_t *codepoints = finding->given_up;
    size_t count = finding->given_up_count;
    printf("      the corrected map gives up %zu character%s:", count, count == 1 ? "" : "s");
    for (size_t i = 0, runs = 0; i < count; i++, runs++) {
        size_t first = i;
        while (i + 1 < count && codepoints[i + 1] == codepoints[i] + 1)
            i++;
        printf("%s U+%04" PRIX32, runs % RUNS_IN_LINE ? "" : "\n       ", codepoints[first]);
        if (i > first)
            printf("-U+%04" PRIX32, codepoints[i]);
    }
    putchar('\n');
}

static void print_plain(const cli_args *args, const glow_rom_findings *findings, totals sum)
{
    printf(" #  %-30s %-13s %8s %6s %9s %9s\n", "Table", "Status", "Compared", "Blank", "Likeness",
           "Unchecked");
    const glow_table_finding *finding;
    for (size_t t = 0; (finding = glow_rom_findings_get_table(findings, t)); t++) {
        printf("%2d  %-30s %-13s %8" PRIu32 " %6" PRIu32 " %9.2f %9" PRIu32 "\n", finding->table->number,
               finding->table->name, glow_table_verdict_name(finding->verdict), finding->compared,
               finding->blank, (double)finding->likeness, finding->unchecked);
        const glow_table_fault *fault;
        for (size_t i = 0; (fault = glow_rom_findings_get_fault(findings, t, i)); i++)
            print_fault(fault);
        if (finding->given_up_count)
            print_given_up(finding);
    }
    printf("\n%zu ok, %zu unchecked, %zu with faults.\n", sum.ok, sum.unchecked, sum.faulty);
    if (sum.faulty || sum.unchecked)
        puts("To look at a table: glowtext rom sheet --table NUMBER --output table.png");
    if (cli_has(args, "output")) {
        rom_announce_file(args);
        fprintf(rom_message_stream(args), ": a map for --map, with %zu of its tables corrected\n",
                sum.corrected);
    } else if (sum.corrected) {
        printf(
            "A corrected map would mend %zu of the tables: add --output FILE, then use it with --map FILE.\n",
            sum.corrected);
    }
}

static void print_json_fault(const glow_table_fault *fault)
{
    const glow_map_slot *slot = &fault->first;
    printf("{\"fault\": \"%s\", \"slot\": %" PRIu32 ", \"count\": %" PRIu32 ", \"address\": %" PRIu32,
           glow_table_verdict_name(fault->verdict), slot->index, fault->count, slot->address);
    if (slot->codepoint)
        printf(", \"codepoint\": \"U+%04" PRIX32 "\"", slot->codepoint);
    if (fault->verdict == GLOW_TABLE_SHIFTED)
        printf(", \"shift\": %" PRId32 ", \"bytes\": %" PRId32, fault->shift / (int32_t)slot->table->stride,
               fault->shift);
    fputs(", \"message\": ", stdout);
    cli_print_json(fault->message, GLOW_NUL_TERMINATED);
    putchar('}');
}

static void print_json(const cli_args *args, const glow_rom_findings *findings, totals sum)
{
    printf("{\"ok\": %s, \"corrected\": %zu, \"map\": ", sum.faulty ? "false" : "true", sum.corrected);
    cli_print_json(cli_text(args, "output", NULL), GLOW_NUL_TERMINATED);
    fputs(", \"tables\": [", stdout);
    const glow_table_finding *finding;
    for (size_t t = 0; (finding = glow_rom_findings_get_table(findings, t)); t++) {
        printf("%s\n  {\"number\": %d, \"name\": \"%s\", \"status\": \"%s\", \"compared\": %" PRIu32
               ", \"blank\": %" PRIu32 ", \"unchecked\": %" PRIu32 ", \"likeness\": %.2f, \"faults\": [",
               t ? "," : "", finding->table->number, finding->table->name,
               glow_table_verdict_name(finding->verdict), finding->compared, finding->blank,
               finding->unchecked, (double)finding->likeness);
        const glow_table_fault *fault;
        for (size_t i = 0; (fault = glow_rom_findings_get_fault(findings, t, i)); i++) {
            fputs(i ? ", " : "", stdout);
            print_json_fault(fault);
        }
        fputs("], \"given_up\": [", stdout);
        for (size_t i = 0; i < finding->given_up_count; i++)
            printf("%s\"U+%04" PRIX32 "\"", i ? ", " : "", finding->given_up[i]);
        fputs("]}", stdout);
    }
    puts("\n]}");
}

static cli_status verify_readings(const cli_args *args, const glow_map *map, const uint8_t *readings,
                                  size_t size, int table, glow_rom_findings **findings)
{
    size_t count;
    glow_error error;
    const char **fonts = rom_list_fonts(args, &count);
    if (!fonts)
        return cli_fail("out of memory");
    glow_rom *first = glow_rom_create(map, readings, size, &error);
    glow_rom *second = first ? glow_rom_create(map, readings + size, size, &error) : NULL;
    *findings = second ? glow_rom_verify(first, second, table, fonts, count, &error) : NULL;
    glow_rom_destroy(second);
    glow_rom_destroy(first);
    free(fonts);
    return *findings ? CLI_DONE : rom_fail_on_fonts(args, &error);
}

/* The IC is read here and not by the library, so that a slow bus gets a progress bar. */
static cli_status examine(const cli_args *args, glow_rom *rom, glow_rom_findings **findings)
{
    const glow_map *map = glow_rom_get_map(rom);
    const glow_map_table *only;
    cli_status status = rom_find_table(args, map, &only);
    if (status)
        return status;
    uint32_t size = (uint32_t)glow_rom_get_size(rom);
    uint8_t *readings = calloc(2, size);
    status = readings ? rom_read(rom, 0, size, readings, "Reading") : cli_fail("out of memory");
    if (!status)
        status = rom_read(rom, 0, size, readings + size, "Reading again");
    if (!status)
        status = verify_readings(args, map, readings, size, only ? only->number : 0, findings);
    free(readings);
    return status;
}

static cli_status save_map(const glow_rom_findings *findings, const char *path)
{
    glow_error error;
    const glow_map *map = glow_rom_findings_get_map(findings, &error);
    return map && !glow_map_save(map, path, &error) ? CLI_DONE : cli_report(&error);
}

static cli_status verify(const cli_args *args, glow_rom *rom)
{
    glow_rom_findings *findings = NULL;
    cli_status status = examine(args, rom, &findings);
    if (!status && cli_has(args, "output"))
        status = save_map(findings, cli_text(args, "output", NULL));
    if (!status) {
        totals sum = add_up(findings);
        (cli_has(args, "json") ? print_json : print_plain)(args, findings, sum);
        status = sum.faulty ? CLI_FAILED : CLI_DONE;
    }
    glow_rom_findings_destroy(findings);
    return status;
}

static void announce_report(const cli_args *args, totals sum)
{
    rom_announce_file(args);
    if (cli_has(args, "json"))
        printf(", \"ok\": %s, \"corrected\": %zu}\n", sum.faulty ? "false" : "true", sum.corrected);
    else
        fprintf(rom_message_stream(args),
                ": %zu ok, %zu unchecked, %zu with faults. It holds no glyphs, so it may be shared.\n",
                sum.ok, sum.unchecked, sum.faulty);
}

static cli_status report(const cli_args *args, glow_rom *rom)
{
    glow_rom_findings *findings = NULL;
    glow_error error;
    cli_status status = examine(args, rom, &findings);
    if (!status && glow_rom_findings_save(findings, cli_text(args, "output", NULL), &error))
        status = cli_report(&error);
    if (!status)
        announce_report(args, add_up(findings));
    glow_rom_findings_destroy(findings);
    return status;
}

static cli_status run_verify(const cli_args *args)
{
    return rom_run(args, verify);
}

static cli_status run_report(const cli_args *args)
{
    if (!cli_has(args, "output"))
        return cli_usage("say where the report goes with --output FILE");
    return rom_run(args, report);
}

static const cli_option shared_options[] = {
    {"table", "TABLE", .help = "Only this table, by number or name"},
    {"font", "FONT", .help = "The reference font; repeat it in fallback order (default Unifont)"},
    {0},
};

static const cli_option verify_options[] = {
    {"output", "FILE", .help = "Write the address map, with every correction that was found"},
    {0},
};

static const cli_option report_options[] = {
    {"output", "FILE", .help = "The text file to write"},
    {0},
};

const cli_command rom_verify_command = {
    .name = "verify",
    .summary = "check that the right character is at each address",
    .details = "It compares the shapes in each table with a reference font, names each fault and where it "
               "starts, and exits with 1 if there is any.",
    .options = {verify_options, shared_options, cli_rom_options, cli_device_options, cli_json_options},
    .run = run_verify,
};

const cli_command rom_report_command = {
    .name = "report",
    .summary = "write what verify finds as a file to attach to a bug report",
    .details =
        "It has each table's verdict and checksum and the corrected map, and no glyph data. A report on "
        "a real module helps to confirm the addresses, even if every table is ok.",
    .options = {report_options, shared_options, cli_rom_options, cli_device_options, cli_json_options},
    .run = run_report,
};
