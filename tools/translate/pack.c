/* glowtext pack: glyphs, shaping and messages for a microcontroller. */
#include "tools/translate/desk.h"
#include "tools/translate/pack_file.h"

#include <ctype.h>
#include <glowtext/pack.h>
#include <stdlib.h>
#include <string.h>

enum { LAST_CODE_POINT = 0x10FFFF, MOST_MISSING_NAMED = 16 };

static const cli_option options[] = {
    {"output", "FILE",
     .help = "The pack to write. A name that ends in .c gives an array, and a header beside it"},
    {"words", "FILE",
     .help =
         "Sample text, or a hunspell .dic, from which the pack learns to shape any text. Repeat it for more"},
    {"range", "RANGES", .help = "Characters to add, as in U+0020-U+007E,U+00B0. Repeat it for more"},
    {0},
};

static bool scan_code_point(const char **text, uint32_t *code_point)
{
    const char *digits = *text + (toupper((unsigned char)**text) == 'U' && (*text)[1] == '+' ? 2 : 0);
    char *end;
    unsigned long value = strtoul(digits, &end, 16);
    *code_point = (uint32_t)value;
    *text = end;
    return isxdigit((unsigned char)*digits) && value <= LAST_CODE_POINT;
}

static cli_status add_ranges(glow_pack *pack, const char *list)
{
    for (const char *rest = list;; rest += 1 + strspn(rest + 1, " ")) {
        uint32_t first, last;
        bool is_valid = scan_code_point(&rest, &first);
        last = first;
        if (is_valid && *rest == '-') {
            rest++;
            is_valid = scan_code_point(&rest, &last);
        }
        if (!is_valid || last < first || (*rest && *rest != ','))
            return cli_usage("--range cannot be '%.100s'; give rising code points in hex, as in "
                             "U+0020-U+007E,U+00B0",
                             list);
        glow_error error;
        if (glow_pack_add_range(pack, first, last, &error))
            return cli_report(&error);
        if (!*rest)
            return CLI_DONE;
    }
}

static cli_status add_text(glow_pack *pack, cli_desk *desk, const cli_args *args)
{
    glow_error error;
    for (size_t i = 0; cli_nth(args, "range", i); i++) {
        cli_status status = add_ranges(pack, cli_nth(args, "range", i));
        if (status)
            return status;
    }
    for (size_t i = 0; cli_nth(args, "words", i); i++)
        if (glow_pack_add_words_file(pack, cli_nth(args, "words", i), &error))
            return cli_report(&error);
    for (size_t i = 0; i < args->operand_count; i++)
        if (!(desk->catalogs[i] = glow_catalog_load(args->operands[i], &error)) ||
            glow_pack_add_catalog(pack, desk->catalogs[i], &error))
            return cli_fail("%s", error.message);
    return CLI_DONE;
}

/* One for each size at each weight. The layout already has the only one, where there is no choice. */
static cli_status add_styles(glow_pack *pack, glow_layout *layout, const cli_args *args)
{
    glow_error error;
    for (size_t i = 0; i == 0 || cli_nth(args, "size", i); i++) {
        for (size_t j = 0; j == 0 || cli_nth(args, "weight", j); j++) {
            const char *size = cli_nth(args, "size", i), *weight = cli_nth(args, "weight", j);
            if ((size && glow_layout_set_by_name(layout, "size", size, &error)) ||
                (weight && glow_layout_set_by_name(layout, "weight", weight, &error)) ||
                glow_pack_add_style(pack, NULL, layout, &error))
                return cli_usage("%s", error.message);
        }
    }
    return CLI_DONE;
}

static void print_json(const char *path, const glow_pack_info *info, const glow_micro_pack *made)
{
    fputs("{\"file\": ", stdout);
    cli_print_json(path, GLOW_NUL_TERMINATED);
    printf(", \"bytes\": %lu, \"format\": \"%s\", \"styles\": %d, \"languages\": %d, \"messages\": %d,\n "
           "\"parts\": [",
           (unsigned long)info->size, made->depth == 1 ? "mono" : "gray", made->style_count,
           made->language_count, made->message_count);
    for (size_t i = 0; i < info->part_count; i++)
        printf("%s{\"name\": \"%s\", \"count\": %lu, \"bytes\": %lu}", i ? ", " : "", info->parts[i].name,
               (unsigned long)info->parts[i].count, (unsigned long)info->parts[i].size);
    fputs("],\n \"fonts\": [", stdout);
    for (size_t i = 0; i < info->font_count; i++) {
        fputs(i ? ", " : "", stdout);
        cli_print_json(info->fonts[i], GLOW_NUL_TERMINATED);
    }
    fputs("],\n \"missing\": [", stdout);
    for (size_t i = 0; i < info->missing_count; i++)
        printf("%s%lu", i ? ", " : "", (unsigned long)info->missing[i]);
    puts("]}");
}

static void print_table(const char *path, const glow_pack_info *info, const glow_micro_pack *made)
{
    cli_print_text(stdout, path, GLOW_NUL_TERMINATED);
    cli_name_list styles, languages;
    printf(": %lu bytes, %s; styles: %s; translations: %s\n", (unsigned long)info->size,
           made->depth == 1 ? "mono" : "gray", cli_list_pack_names(made, GLOW_MICRO_STYLE, &styles),
           cli_list_pack_names(made, GLOW_MICRO_LANGUAGE, &languages));
    for (const glow_pack_part *part = info->parts; part < info->parts + info->part_count; part++) {
        if (!part->size)
            continue;
        printf("%9lu bytes %3.0f%%  ", (unsigned long)part->size,
               100.0 * (double)part->size / (double)info->size);
        if (part->count)
            printf("%lu ", (unsigned long)part->count);
        puts(part->name);
    }
    for (size_t i = 0; i < info->font_count; i++) {
        fputs(i ? "; " : "It carries the licences of its fonts: ", stdout);
        cli_print_text(stdout, info->fonts[i], GLOW_NUL_TERMINATED);
    }
    if (info->font_count)
        putchar('\n');
}

static void warn_of_missing(const glow_pack_info *info)
{
    char names[MOST_MISSING_NAMED * sizeof " U+10FFFF" + 32];
    char *end = names;
    for (size_t i = 0; i < info->missing_count && i < MOST_MISSING_NAMED; i++)
        end += sprintf(end, " U+%04lX", (unsigned long)info->missing[i]);
    if (info->missing_count > MOST_MISSING_NAMED)
        sprintf(end, " and %lu more", (unsigned long)info->missing_count - MOST_MISSING_NAMED);
    if (info->missing_count)
        cli_warn("missing from every font, so the pack will draw a box for:%s; add a --font that has %s",
                 names, info->missing_count > 1 ? "them" : "it");
}

static cli_status save(glow_pack *pack, const cli_desk *desk, const cli_args *args)
{
    const char *path = cli_text(args, "output", "");
    glow_error error;
    const glow_pack_info *info = glow_pack_build(pack, &error);
    if (!info)
        return cli_report(&error);
    glow_micro_pack made;
    if (glow_micro_open(&made, info->bytes, (uint32_t)info->size))
        return cli_fail("the runtime refuses the pack that was made; please report this");
    if (glow_pack_save(pack, path, &error))
        return cli_report(&error);
    if (cli_has(args, "json")) {
        print_json(path, info, &made);
    } else {
        print_table(path, info, &made);
        cli_print_left_out(cli_count_left_out(desk));
    }
    cli_status status = cli_flush();
    warn_of_missing(info);
    return status;
}

static cli_status check_usage(const cli_args *args)
{
    if (!cli_has(args, "output"))
        return cli_usage("name the file to write, as in --output ui.pack or --output ui.c");
    if (!args->operand_count && !cli_has(args, "words") && !cli_has(args, "range"))
        return cli_usage("say what to pack: catalogs, --words FILE or --range U+0020-U+007E");
    for (size_t i = 0; i < args->operand_count; i++)
        if (strcmp(args->operands[i], cli_text(args, "output", "")) == 0)
            return cli_usage("--output would replace the catalog %s", args->operands[i]);
    if (cli_has(args, "markup"))
        return cli_usage("--markup does not work in a pack, since the runtime has no such feature");
    if (cli_has(args, "level"))
        return cli_usage("--level is chosen when text is drawn; give it to `glowtext show --pack` instead");
    return cli_check_text_options(args);
}

static cli_status run(const cli_args *args)
{
    cli_desk desk = {0};
    glow_pack *pack = NULL;
    glow_error error;
    cli_status status = check_usage(args);
    status = status ? status : cli_desk_open(&desk, args);
    status = status ? status : cli_desk_open_fonts(&desk, args);
    if (!status && !(pack = glow_pack_create(glow_surface_get_format(desk.surface), &error)))
        status = cli_report(&error);
    status = status ? status : add_styles(pack, desk.setter.layout, args);
    status = status ? status : add_text(pack, &desk, args);
    status = status ? status : save(pack, &desk, args);
    glow_pack_destroy(pack);
    cli_desk_close(&desk);
    return status;
}

const cli_command cli_pack_command = {
    .name = "pack",
    .summary = "put glyphs, shaping and translations in one file for a microcontroller",
    .details =
        "The panel decides between mono and gray. Repeat --size or --weight for a style at each. It prints "
        "what takes the room, and the fonts whose licences the pack carries. `glowtext show --pack` draws "
        "from the result as firmware would.",
    .operands = "[CATALOG...]",
    .max_operands = SIZE_MAX,
    .options = {options, cli_font_options, cli_json_options, cli_device_options, cli_rom_options},
    .run = run,
};
