/* The options for text, which come from the library's table of properties. */
#include "tools/text/typeset.h"

#include <assert.h>
#include <string.h>

enum { MOST_OPTIONS = 40 };

cli_option cli_font_options[MOST_OPTIONS] = {
    {"font", "FONT",
     .help = "rom, rom:FACE, a family name or a file. Repeat it, in fallback order; system fonts follow. "
             "Default: the font IC, then sans-serif"},
    {"markup", .help = "Read the text as Pango markup"},
};
cli_option cli_paragraph_options[MOST_OPTIONS];

static void add_option(cli_option *table, cli_option option)
{
    size_t count = 0;
    while (table[count].name)
        count++;
    assert(count + 1 < MOST_OPTIONS);
    table[count] = option;
}

/* It runs before main, so that the commands can list these tables as they do constant ones. */
__attribute__((constructor)) static void list_properties(void)
{
    const glow_property_info *info;
    for (size_t i = 0; (info = glow_property_get_info(i)); i++) {
        if (info->property == GLOW_FONT)
            continue;
        cli_option option = {info->name, info->unit ? info->unit : info->words, .help = info->help};
        if (info->kind == GLOW_KIND_NUMBER && !info->words) {
            option.min = info->least;
            option.max = info->most;
        }
        cli_option *table = info->property < GLOW_WIDTH ? cli_font_options : cli_paragraph_options;
        add_option(table, option);
        option.name = info->alias;
        option.help = "Another name for the option above";
        if (info->alias)
            add_option(table, option);
    }
}

static bool is_property(const cli_option *option)
{
    for (size_t i = 0; i < MOST_OPTIONS; i++)
        if (option == &cli_font_options[i] || option == &cli_paragraph_options[i])
            return strcmp(option->name, "font") != 0 && strcmp(option->name, "markup") != 0;
    return false;
}

cli_status cli_set_text_properties(glow_layout *layout, const cli_args *args)
{
    for (const cli_given *given = args->given; given < args->given + args->given_count; given++) {
        const cli_option *option = given->option;
        glow_error error;
        if (!is_property(option) ||
            !glow_layout_set_by_name(layout, option->name, option->value ? given->text : "true", &error))
            continue;
        bool names_option = strncmp(error.message, option->name, strlen(option->name)) == 0;
        return names_option ? cli_usage("--%s", error.message) : cli_report(&error);
    }
    return CLI_DONE;
}

/* Tries the options on a layout of its own, so that a bad one is refused before a panel is touched. */
static cli_status try_properties(const cli_args *args)
{
    glow_error error;
    glow_fonts *fonts = glow_fonts_create(NULL, &error);
    glow_layout *layout = fonts ? glow_layout_create(fonts, NULL, &error) : NULL;
    cli_status status = layout ? cli_set_text_properties(layout, args) : cli_report(&error);
    glow_layout_destroy(layout);
    glow_fonts_destroy(fonts);
    return status;
}

cli_status cli_check_text_options(const cli_args *args)
{
    bool follows = cli_has(args, "follow") || cli_has(args, "z");
    if (args->operand_count > 0 && cli_has(args, "file") && !follows)
        return cli_usage("give either TEXT or --file, not both");
    if (cli_has(args, "bold") && cli_has(args, "weight"))
        return cli_usage("give either --bold or --weight, not both");
    return try_properties(args);
}
