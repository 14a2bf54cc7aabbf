/* glowtext panels: the built-in modules. */
#include "tools/cli.h"

static const char *format_name(const glow_module *module)
{
    return glow_controller_is_gray(module->controller) ? "gray" : "mono";
}

/* Returns the characters printed. */
static int print_buses(const glow_module *module, const char *quote, const char *separator)
{
    int length = 0;
    for (glow_interface bus = 0; glow_interface_get_name(bus); bus++)
        if (module->interfaces >> bus & 1)
            length += printf("%s%s%s%s", length ? separator : "", quote, glow_interface_get_name(bus), quote);
    return length;
}

static void print_row(const glow_module *module)
{
    enum { BUSES_WIDTH = 25 };
    printf("%-20s%3dx%-3d %s  %-12s", module->name, module->width, module->height, format_name(module),
           glow_controller_get_name(module->controller));
    int length = print_buses(module, "", " ");
    printf("%*s%.3g MHz%s%s\n", BUSES_WIDTH - length, "", module->spi_hz / 1e6,
           module->has_font_ic ? ", font IC" : "", module->has_shutdown_pin ? ", /SHDN" : "");
}

static void print_object(const glow_module *module)
{
    printf("{\"name\": \"%s\", \"width\": %d, \"height\": %d, \"format\": \"%s\", \"controller\": \"%s\", "
           "\"buses\": [",
           module->name, module->width, module->height, format_name(module),
           glow_controller_get_name(module->controller));
    print_buses(module, "\"", ", ");
    printf("], \"spi_hz\": %lu, \"font_ic\": %s, \"shutdown_pin\": %s}", (unsigned long)module->spi_hz,
           module->has_font_ic ? "true" : "false", module->has_shutdown_pin ? "true" : "false");
}

static cli_status print_file(const cli_args *args)
{
    if (cli_has(args, "json"))
        return cli_usage("--export prints a module file, so it cannot go with --json");
    glow_error error;
    const char *text = glow_module_get_text(cli_text(args, "export", NULL), &error);
    if (!text)
        return cli_report(&error);
    fputs(text, stdout);
    return CLI_DONE;
}

static cli_status run(const cli_args *args)
{
    if (cli_has(args, "export"))
        return print_file(args);
    if (!cli_has(args, "json")) {
        puts("PANEL               PIXELS        CONTROLLER  BUSES                    SPI CLOCK, EXTRAS");
        for (size_t i = 0; glow_module_get(i); i++)
            print_row(glow_module_get(i));
        return CLI_DONE;
    }
    for (size_t i = 0; glow_module_get(i); i++) {
        fputs(i ? ",\n " : "[", stdout);
        print_object(glow_module_get(i));
    }
    puts("]");
    return CLI_DONE;
}

static const cli_option options[] = {
    {"export", "NAME", .help = "Print a module's file, to edit and give to --panel"},
    {0},
};

const cli_command cli_panels_command = {
    .name = "panels",
    .summary = "list the modules that --panel knows",
    .details =
        "A bare chip name, such as ssd1306, selects that chip's commonest size. --panel also takes a module "
        "file, or a size such as 240x240 or 296x128:mono for a plain surface with no controller.",
    .options = {options, cli_json_options},
    .run = run,
};
