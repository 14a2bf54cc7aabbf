#include "tools/screen/value_list.h"
#include "tools/input.h"
#include "tools/panel/device.h"
#include "tools/system.h"

static void print_value(void *context, const char *name, const char *value)
{
    (void)context;
    cli_print_text(stdout, name, GLOW_NUL_TERMINATED);
    putchar('=');
    cli_print_text(stdout, value ? value : "", GLOW_NUL_TERMINATED);
    putchar('\n');
    fflush(stdout);
}

static void print_value_as_message(void *context, const char *name, const char *value)
{
    (void)context;
    cli_warn("%s=%s", name, value ? value : "");
}

/* Lines would spoil JSON or frames on standard output. The terminal's preview makes way for messages. */
static bool is_output_taken(const cli_args *args)
{
    bool is_previewed = cli_device_is(args, "sim") && !cli_has(args, "output") && cli_is_terminal(stdout);
    return args->operand_count > 0 && (cli_has(args, "json") || cli_streams_frames(args) || is_previewed);
}

cli_status cli_set_first_values(glow_screen *screen, const cli_args *args)
{
    glow_error error;
    if (cli_has(args, "name") && glow_screen_set(screen, cli_text(args, "name", NULL), NULL, &error))
        return cli_usage("--name: %s", error.message);
    if (cli_has(args, "values"))
        glow_screen_watch_values(screen, is_output_taken(args) ? print_value_as_message : print_value, NULL);
    const char *line;
    for (size_t i = 0; (line = cli_nth(args, "set", i)); i++)
        if (glow_screen_feed(screen, line, GLOW_NUL_TERMINATED, NULL, &error) ||
            glow_screen_feed(screen, NULL, 0, NULL, &error))
            return cli_usage("--set: %s", error.message);
    return CLI_DONE;
}

static cli_status feed_all(glow_screen *screen, cli_input *input, const char *name)
{
    cli_status status = CLI_DONE;
    for (cli_event event = CLI_NOTHING; event != CLI_END && event != CLI_BROKEN && !ferror(stdout);) {
        cli_string line = {0};
        glow_error error;
        event = cli_input_next(input, CLI_NEVER, &line);
        if (event == CLI_BAD_RECORD || event == CLI_BROKEN)
            status = CLI_FAILED;
        else if (event != CLI_NOTHING && glow_screen_feed(screen, line.bytes, line.length, name, &error))
            status = cli_fail("%s: %s", cli_input_place(input), error.message);
        glow_text_free(line.bytes);
    }
    return status;
}

cli_status cli_list_values(const cli_args *args)
{
    glow_error error;
    glow_fonts *fonts = glow_fonts_create(NULL, &error);
    glow_screen *screen =
        fonts ? glow_screen_parse(fonts, "<screen version='1'/>", GLOW_NUL_TERMINATED, &error) : NULL;
    cli_input *input = NULL;
    cli_status status = screen ? cli_set_first_values(screen, args) : cli_report(&error);
    if (!status)
        status = cli_input_open(args, &input);
    if (!status)
        status = feed_all(screen, input, cli_text(args, "name", NULL));
    cli_input_close(input);
    glow_screen_destroy(screen);
    glow_fonts_destroy(fonts);
    return status;
}
