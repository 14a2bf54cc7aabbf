/* glowtext show: draw text on a panel. */
#include "tools/system.h"
#include "tools/terminal.h"
#include "tools/text/caption.h"
#include "tools/translate/pack_caption.h"

#include <limits.h>

static const cli_option options[] = {
    {"logo", "FILE", .help = "Draw a PNG or JPEG. Text starts after a logo that keeps to the left half"},
    {"logo-x", "PX", "The logo's left edge", -GLOW_MAX_SURFACE_SIDE, GLOW_MAX_SURFACE_SIDE},
    {"logo-y", "PX", "The logo's top edge", -GLOW_MAX_SURFACE_SIDE, GLOW_MAX_SURFACE_SIDE},
    {"text-x", "PX", "The text box's left edge", 0, GLOW_MAX_SURFACE_SIDE},
    {"text-y", "PX", "The text box's top edge", 0, GLOW_MAX_SURFACE_SIDE},
    {"marquee-time", "MS", "Start this far along; with --output, the moment to save", 0, INT_MAX},
    {"follow", .help = "Each input line replaces the screen; TEXT is shown until the first"},
    {"z", .help = "The same for records that end in a NUL, which may have many lines"},
    {0},
};

#if HAVE_TRANSLATIONS
#define PACK_OPTIONS cli_pack_options, cli_message_options
#else
static const cli_option absent_options[] = {{"pack", "FILE", .help = "Not in this build"}, {0}};
#define PACK_OPTIONS absent_options
#endif

/* A macro, so that a build without packs drops the calls that it guards. */
#define USES_PACK(args) (HAVE_TRANSLATIONS && cli_has(args, "pack"))

static bool follows(const cli_args *args)
{
    return cli_has(args, "follow") || cli_has(args, "z");
}

/* With an --output file, a single text runs on only for a --duration. */
static bool stays_running(const cli_live *live)
{
    bool saves_one = cli_has(live->args, "output") && !cli_streams_frames(live->args);
    return live->input || live->duration || (!saves_one && cli_live_has_work(live));
}

static void print_json(const cli_live *live, const cli_typesetter *setter)
{
    /* A live picture can end on a text that could not be laid out, which it has reported. */
    const glow_metrics *metrics = setter->layout ? glow_layout_measure(setter->layout, NULL) : NULL;
    putchar('{');
    if (USES_PACK(live->args))
        cli_pack_caption_print_members(live->self);
    else if (metrics)
        cli_print_layout_members(setter->layout, metrics);
    if (USES_PACK(live->args) || metrics)
        fputs(",\n ", stdout);
    cli_live_print_stats(live, setter->fonts);
    puts("}");
}

static cli_status present_first_text(cli_live *live, cli_string text)
{
    if (USES_PACK(live->args) && cli_has(live->args, "message")) {
        cli_status status = cli_pack_caption_take_message(live->self, live->args);
        return status ? status : cli_live_present(live, 0);
    }
    glow_error error;
    if (live->content->take(live->self, text.bytes ? text : (cli_string){"", 0}, &error))
        return cli_report(&error);
    return cli_live_present(live, 0);
}

static cli_status show(cli_live *live, const cli_typesetter *setter, cli_string text)
{
    const cli_args *args = live->args;
    bool has_picture = text.bytes || cli_has(args, "logo") || cli_has(args, "message");
    cli_status status = has_picture ? present_first_text(live, text) : CLI_DONE;
    if (status)
        return status;
    if (stays_running(live))
        status = cli_catch_interrupts() ? CLI_FAILED : cli_live_run(live);
    else
        status = cli_live_leave(live);
    if (cli_has(args, "json"))
        print_json(live, setter);
    else if (cli_has(args, "stats"))
        cli_live_print_stats(live, setter->fonts);
    return status;
}

static bool needs_text(const cli_args *args)
{
    if (args->operand_count > 0 || follows(args) || cli_has(args, "message"))
        return args->operand_count > 0;
    return cli_has(args, "file") ||
           !(cli_has(args, "power-down") || (cli_has(args, "logo") && cli_is_terminal(stdin)));
}

/* Refuses bad options and a bad pack before a panel is touched. */
static cli_status prepare(cli_live *live, cli_pack_caption *packed)
{
    const cli_args *args = live->args;
    if (!HAVE_TRANSLATIONS && cli_has(args, "pack"))
        return cli_fail("this build has no packs; build glowtext with -Dtranslations=true");
    if (cli_has(args, "message") && cli_has(args, "file") && !follows(args))
        return cli_usage("give either --message or --file, not both");
    if (USES_PACK(args)) {
        live->content = &cli_pack_caption_content;
        live->self = packed;
    }
    cli_status status = cli_check_text_options(args);
    return HAVE_TRANSLATIONS && !status ? cli_pack_caption_load(packed, args) : status;
}

static cli_status run(const cli_args *args)
{
    cli_buffer_pictures();
    cli_string text = {0};
    cli_caption caption = {0};
    cli_pack_caption packed = {0};
    cli_live live = {.args = args, .content = &cli_caption_content, .self = &caption};
    cli_status status = prepare(&live, &packed);
    if (!status && needs_text(args))
        status = cli_read_text(args, &text);
    if (!status && follows(args))
        status = cli_input_open(args, &live.input);
    if (!status)
        status = cli_live_open(&live);
    if (!status)
        status = USES_PACK(args) ? cli_pack_caption_open(&packed, &caption, args, &live.device)
                                 : cli_caption_open(&caption, args, &live.device);
    if (!status)
        status = show(&live, &caption.setter, text);
    if (USES_PACK(args))
        cli_pack_caption_close(&packed);
    cli_caption_close(&caption);
    cli_live_close(&live);
    glow_text_free(text.bytes);
    return status;
}

const cli_command cli_show_command = {
    .name = "show",
    .summary = "draw text on a panel",
    .details =
        "With no TEXT or --file it reads standard input. The picture stays lit when the command ends. A "
        "marquee and burn-in care keep it running until it is interrupted, unless --output names a file.",
    .operands = "[TEXT]",
    .max_operands = 1,
    .options = {cli_input_options, cli_font_options, cli_paragraph_options, options, cli_live_options,
                cli_glass_options, cli_json_options, cli_device_options, cli_setting_options, cli_rom_options,
                PACK_OPTIONS},
    .run = run,
};
