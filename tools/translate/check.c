/* glowtext check: does every translation fit, and can the fonts draw it? */
#include "tools/translate/desk.h"
#include "tools/translate/pack_file.h"

#include <glowtext/check.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

static const cli_option options[] = {
    {"lines", "N", "The most lines that a message may take. Default: as many as the box holds", 1,
     GLOW_MAX_CHECK_LINES},
    {"arg", "TEXT",
     .help = "What a placeholder is measured as. Repeat it for each argument; the last fills the rest. "
             "Default: 8888 for a number, else WWWWWWWW"},
    {"sheet", "FILE", .help = "Draw each message in its box, with the faulty ones marked, as .png or .pgm"},
    {"rotate", "0|90|180|270", .help = "Check for a turned panel"},
    {0},
};

static const char *const fault_names[] = {"overflow", "missing"};

static cli_status create_check(cli_desk *desk, cli_pack_file *file, const cli_args *args, glow_check **check)
{
    glow_error error;
    if (cli_has(args, "pack")) {
        cli_pack_file_fit(file, desk->surface, glow_surface_get_width(desk->surface),
                          glow_surface_get_height(desk->surface));
        file->layout.scroll = file->scrolls;
        *check = glow_check_create_for_pack(&file->layout, &error);
    } else {
        cli_status status = cli_desk_open_fonts(desk, args);
        if (status)
            return status;
        /* The device has no fonts but these. */
        glow_fonts_set_fallback(desk->setter.fonts, !cli_has(args, "font"));
        *check = glow_check_create(desk->setter.layout, glow_surface_get_format(desk->surface), &error);
    }
    if (!*check || glow_check_set_lines(*check, cli_number(args, "lines", 0), &error))
        return cli_report(&error);
    glow_check_set_markup(*check, cli_has(args, "markup"));
    for (size_t i = 0; cli_nth(args, "arg", i); i++)
        if (glow_check_add_argument(*check, cli_nth(args, "arg", i), &error))
            return cli_usage("%s", error.message);
    return CLI_DONE;
}

static void print_fault(const glow_fault *fault)
{
    cli_print_text(stdout, glow_catalog_get_info(fault->catalog)->path, GLOW_NUL_TERMINATED);
    printf(":%d: %s: \"", fault->message->forms[fault->form].line, fault->cause);
    cli_print_text(stdout, fault->text, GLOW_NUL_TERMINATED);
    puts("\"");
}

static void print_json_string(const char *name, const char *value)
{
    printf(", \"%s\": ", name);
    cli_print_json(value, GLOW_NUL_TERMINATED);
}

static void print_json_fault(const glow_fault *fault)
{
    const glow_catalog_info *info = glow_catalog_get_info(fault->catalog);
    fputs("\n {\"file\": ", stdout);
    cli_print_json(info->path, GLOW_NUL_TERMINATED);
    printf(", \"line\": %d", fault->message->forms[fault->form].line);
    print_json_string("id", fault->message->id);
    print_json_string("context", fault->message->context);
    printf(", \"form\": %lu", (unsigned long)fault->form);
    print_json_string("language", *info->language ? info->language : NULL);
    print_json_string("fault", fault_names[fault->kind]);
    print_json_string("message", fault->cause);
    print_json_string("text", fault->text);
    putchar('}');
}

static void print_json(const glow_check *check, cli_left_out left_out, unsigned long broken_files)
{
    const glow_check_totals *totals = glow_check_get_totals(check);
    printf("{\"checked\": %lu, \"fuzzy\": %lu, \"empty\": %lu, \"obsolete\": %lu, \"broken\": %lu, "
           "\"broken_files\": %lu, \"faults\": [",
           (unsigned long)totals->checked, left_out.fuzzy, left_out.empty, left_out.obsolete,
           (unsigned long)totals->broken, broken_files);
    const glow_fault *fault;
    for (size_t i = 0, printed = 0; (fault = glow_check_get_fault(check, i)); i++) {
        if (fault->kind == GLOW_FAULT_BROKEN)
            continue;
        fputs(printed++ ? "," : "", stdout);
        print_json_fault(fault);
    }
    puts("]}");
}

static void print_report(const glow_check *check, cli_left_out left_out, unsigned long broken_files)
{
    const glow_fault *fault;
    for (size_t i = 0; (fault = glow_check_get_fault(check, i)); i++)
        if (fault->kind != GLOW_FAULT_BROKEN)
            print_fault(fault);
    const glow_check_totals *totals = glow_check_get_totals(check);
    printf("Checked %lu translation%s: %lu failed\n", (unsigned long)totals->checked,
           totals->checked == 1 ? "" : "s", (unsigned long)totals->faulty);
    if (totals->broken || broken_files)
        printf("Broken, so not checked: %lu translation%s, %lu file%s\n", (unsigned long)totals->broken,
               totals->broken == 1 ? "" : "s", broken_files, broken_files == 1 ? "" : "s");
    cli_print_left_out(left_out);
}

static cli_status save_sheet(glow_check *check, const char *path)
{
    glow_error error;
    size_t shown = 0, checked = glow_check_get_totals(check)->checked;
    glow_surface *sheet = glow_check_draw_sheet(check, &shown, &error);
    cli_status status = !sheet || glow_surface_save(sheet, path, &error) ? cli_report(&error) : CLI_DONE;
    glow_surface_destroy(sheet);
    if (!status && shown < checked)
        cli_warn(
            "the sheet has room for %lu of the %lu translations, the faulty ones first; check fewer files at "
            "once to see them all",
            (unsigned long)shown, (unsigned long)checked);
    return status;
}

/* Warns of what could not be checked. Returns false if that is the whole file. */
static bool check_file(glow_check *check, const char *path, glow_catalog **catalog, size_t *faults_seen)
{
    glow_error error;
    if (!(*catalog = glow_catalog_load(path, &error)) || glow_check_catalog(check, *catalog, &error)) {
        cli_warn("%s", error.message);
        return false;
    }
    for (const glow_fault *fault; (fault = glow_check_get_fault(check, *faults_seen)); ++*faults_seen)
        if (fault->kind == GLOW_FAULT_BROKEN)
            cli_warn("%s:%d: %s", glow_catalog_get_info(fault->catalog)->path,
                     fault->message->forms[fault->form].line, fault->cause);
    const glow_catalog_info *info = glow_catalog_get_info(*catalog);
    if (info->message_count == 0)
        cli_warn("%s has no messages", path);
    else if (info->message_count == info->fuzzy_count + info->empty_count)
        cli_warn("%s has no translations to check; `msgen` makes a catalog of the source texts, which can be "
                 "checked",
                 path);
    return true;
}

static cli_status check_catalogs(glow_check *check, cli_desk *desk, const cli_args *args)
{
    unsigned long broken_files = 0;
    size_t faults_seen = 0;
    for (size_t i = 0; i < args->operand_count; i++)
        broken_files += !check_file(check, args->operands[i], &desk->catalogs[i], &faults_seen);
    (cli_has(args, "json") ? print_json : print_report)(check, cli_count_left_out(desk), broken_files);
    const glow_check_totals *totals = glow_check_get_totals(check);
    cli_status status = cli_flush();
    if (totals->unpacked)
        cli_warn("the pack does not hold %lu of the translations, so they were measured as text that it has "
                 "never seen; give their catalogs to `glowtext pack`",
                 (unsigned long)totals->unpacked);
    if (!status && cli_has(args, "sheet"))
        status = save_sheet(check, cli_text(args, "sheet", ""));
    return status || !(broken_files || totals->broken || totals->faulty) ? status : CLI_FAILED;
}

static bool is_picture_name(const char *path)
{
    const char *ending = strrchr(path, '.');
    return ending && (strcasecmp(ending, ".png") == 0 || strcasecmp(ending, ".pgm") == 0);
}

static cli_status run(const cli_args *args)
{
    if (args->operand_count == 0)
        return cli_usage("name the catalogs to check, as in: glowtext check po/*.po --width 128 --lines 2");
    if (cli_has(args, "sheet") && !is_picture_name(cli_text(args, "sheet", "")))
        return cli_usage("--sheet cannot be '%.100s'; give a name that ends in .png or .pgm",
                         cli_text(args, "sheet", ""));
    if (cli_has(args, "pack") && cli_number(args, "direction", 0))
        return cli_usage("--direction does not work with --pack: a message's direction is fixed in the pack");
    cli_desk desk = {0};
    cli_pack_file file = {0};
    glow_check *check = NULL;
    cli_status status = cli_check_text_options(args);
    status = status ? status : cli_pack_file_open(&file, args);
    status = status ? status : cli_desk_open(&desk, args);
    status = status ? status : create_check(&desk, &file, args, &check);
    status = status ? status : check_catalogs(check, &desk, args);
    glow_check_destroy(check);
    cli_pack_file_close(&file);
    cli_desk_close(&desk);
    return status;
}

const cli_command cli_check_command = {
    .name = "check",
    .summary = "check that every translation fits, and that the fonts can draw it",
    .details =
        "It lays out each translation and plural form of .po, .mo and JSON catalogs as `show` would, and "
        "prints FILE:LINE: and the cause for each that fails. With --font, only those fonts count. An "
        "entry's Weblate flags, such as max-size:128:2, override the options. The exit status is 1 if any "
        "fails.",
    .operands = "CATALOG...",
    .max_operands = SIZE_MAX,
    .options = {options, cli_pack_options, cli_font_options, cli_paragraph_options, cli_json_options,
                cli_device_options, cli_rom_options},
    .run = run,
};
