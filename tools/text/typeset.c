#include "tools/text/typeset.h"
#include "tools/panel/device.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { CODE_POINTS = 0x110000, MOST_MISSING_NAMED = 32 };

const cli_option cli_font_options[] = {
    {"font", "FONT",
     .help = "rom, rom:FACE, a family name or a file. Repeat it, in fallback order; system fonts follow. "
             "Default: the font IC, then sans-serif"},
    {"size", "PX", .help = "The font size in pixels, or native for a bitmap font's own. Default: 16"},
    {"weight", "N", "100 to 1000. Default: 400", 100, 1000},
    {"bold", .help = "The same as --weight 700"},
    {"italic", .help = "Slant the text"},
    {"underline", .help = "Underline the text"},
    {"strikethrough", .help = "Strike the text out"},
    {"crisp", .help = "No antialiasing on a gray panel: best for small text and pixel fonts"},
    {"inverse", .help = "Dark text on a lit ground"},
    {"level", "N", "The text's gray level, 0-15. Default: 15", 0, GLOW_LEVEL_MAX},
    {"letter-spacing", "PX", "Extra pixels after each letter", -64, 512},
    {"tabular", .help = "Give all digits one width"},
    {"features", "LIST", .help = "OpenType features, such as smcp,-liga"},
    {"lang", "TAG", .help = "The BCP 47 language. Default: from the text, else the locale"},
    {"markup", .help = "Read the text as Pango markup"},
    {0},
};

/* Choices are in the order of the library's enums. */
const cli_option cli_paragraph_options[] = {
    {"width", "PX", "The text box's width; 0 is unlimited. Default: the panel's", 0, GLOW_MAX_SURFACE_SIDE},
    {"height", "PX", "Its height, likewise", 0, GLOW_MAX_SURFACE_SIDE},
    {"direction", "auto|ltr|rtl", .help = "The base direction. Default: each paragraph's first letter"},
    {"align", "start|center|end|left|right",
     .help = "Start is the left, or the right in right-to-left text. Default: start"},
    {"valign", "top|center|bottom", .help = "Default: top"},
    {"line-spacing", "PX", "Extra pixels between lines", -512, 512},
    {"tabs", "STOPS",
     .help = "Tab stops in pixels or percent, each with an optional :center or :end, as in 48,100%:end"},
    {"no-wrap", .help = "Break lines only where the text does"},
    {"overflow", "ellipsis|clip|shrink|marquee", .help = "For text that does not fit. Default: ellipsis"},
    {0},
};

/* 0 if --size is no size. */
static int read_size(const cli_args *args)
{
    const char *text = cli_text(args, "size", "16");
    if (strcmp(text, "native") == 0)
        return GLOW_SIZE_NATIVE;
    int size;
    return cli_scan_number(&text, 1, GLOW_MAX_FONT_SIZE, &size) && !*text ? size : 0;
}

cli_status cli_check_text_options(const cli_args *args)
{
    if (!read_size(args))
        return cli_usage("--size cannot be '%.100s'; give a whole number from 1 to %d, or native",
                         cli_text(args, "size", ""), GLOW_MAX_FONT_SIZE);
    bool follows = cli_has(args, "follow") || cli_has(args, "z");
    if (args->operand_count > 0 && cli_has(args, "file") && !follows)
        return cli_usage("give either TEXT or --file, not both");
    if (cli_has(args, "bold") && cli_has(args, "weight"))
        return cli_usage("give either --bold or --weight, not both");
    return CLI_DONE;
}

/* Looks for the font IC only if the text could use it, and warns of its absence only if it was expected. */
static cli_status find_rom(const cli_args *args, cli_device *device, bool text_names_fonts)
{
    bool is_named = cli_has(args, "rom") || cli_has(args, "map");
    for (size_t i = 0; cli_nth(args, "font", i); i++)
        is_named |= cli_is_rom_font(cli_nth(args, "font", i));
    bool is_default = !cli_has(args, "font");
    if (!is_named && !is_default && !text_names_fonts)
        return CLI_DONE;

    glow_error absent;
    cli_status status = cli_open_rom(args, device, &absent);
    glow_module *module = glow_module_load(cli_panel_name(args), NULL);
    bool is_fitted = module && module->has_font_ic && !cli_device_is(args, "null");
    glow_module_destroy(module);
    if (!status && !device->rom && (is_named || (is_default && is_fitted)))
        cli_warn("using FreeType fonts: %s", absent.message);
    return status;
}

static cli_status open_fonts(cli_typesetter *setter, const cli_args *args, glow_rom *rom)
{
    glow_error error;
    setter->fonts = glow_fonts_create(rom, &error);
    if (!setter->fonts)
        return cli_report(&error);
    for (size_t i = 0; cli_nth(args, "font", i); i++) {
        const char *font = cli_nth(args, "font", i);
        if ((rom || !cli_is_rom_font(font)) && glow_fonts_add(setter->fonts, font, &error))
            return cli_report(&error);
    }
    return CLI_DONE;
}

static glow_status set_properties(glow_layout *layout, const cli_args *args, int width, int height,
                                  glow_error *error)
{
    static const struct {
        const char *option;
        glow_property property;
    } numbers[] = {
        {"weight", GLOW_WEIGHT},
        {"italic", GLOW_ITALIC},
        {"underline", GLOW_UNDERLINE},
        {"strikethrough", GLOW_STRIKETHROUGH},
        {"crisp", GLOW_CRISP},
        {"inverse", GLOW_INVERSE},
        {"level", GLOW_LEVEL},
        {"letter-spacing", GLOW_LETTER_SPACING},
        {"tabular", GLOW_TABULAR_DIGITS},
        {"direction", GLOW_DIRECTION},
        {"align", GLOW_ALIGN},
        {"valign", GLOW_VERTICAL_ALIGN},
        {"line-spacing", GLOW_LINE_SPACING},
        {"overflow", GLOW_OVERFLOW},
        {"marquee-speed", GLOW_MARQUEE_SPEED},
        {"marquee-pause", GLOW_MARQUEE_PAUSE},
        {"marquee-gap", GLOW_MARQUEE_GAP},
    };
    for (size_t i = 0; i < CLI_COUNT(numbers); i++)
        if (cli_has(args, numbers[i].option) &&
            glow_layout_set(layout, numbers[i].property, cli_number(args, numbers[i].option, 0), error))
            return error->status;
    if (glow_layout_set(layout, GLOW_SIZE, read_size(args), error) ||
        glow_layout_set_string(layout, GLOW_TABS, cli_text(args, "tabs", NULL), error) ||
        glow_layout_set(layout, GLOW_WIDTH, cli_number(args, "width", width), error) ||
        glow_layout_set(layout, GLOW_HEIGHT, cli_number(args, "height", height), error) ||
        glow_layout_set(layout, GLOW_WRAP, !cli_has(args, "no-wrap"), error) ||
        (cli_has(args, "bold") && glow_layout_set(layout, GLOW_WEIGHT, 700, error)) ||
        glow_layout_set_string(layout, GLOW_LANGUAGE, cli_text(args, "lang", NULL), error) ||
        glow_layout_set_string(layout, GLOW_FEATURES, cli_text(args, "features", NULL), error))
        return error->status;
    return GLOW_OK;
}

cli_status cli_typesetter_open(cli_typesetter *setter, const cli_args *args, cli_device *device, int width,
                               int height)
{
    cli_status status = find_rom(args, device, setter->is_for_screen || cli_has(args, "markup"));
    if (!status)
        status = open_fonts(setter, args, device->rom);
    if (status)
        return status;
    setter->awaits_rom = device->rom && cli_has(args, "font") && cli_is_rom_font(cli_nth(args, "font", 0));
    setter->is_markup = cli_has(args, "markup");
    setter->reported = calloc(CODE_POINTS / 8, 1);
    if (!setter->reported)
        return cli_fail("out of memory");

    glow_error error;
    setter->layout = glow_layout_create(setter->fonts, glow_panel_get_surface(device->panel), &error);
    if (!setter->layout || set_properties(setter->layout, args, width, height, &error))
        return cli_report(&error);
    return CLI_DONE;
}

glow_status cli_typesetter_set_text(cli_typesetter *setter, cli_string text, glow_error *error)
{
    return (setter->is_markup ? glow_layout_set_markup : glow_layout_set_text)(setter->layout, text.bytes,
                                                                               text.length, error);
}

static bool is_newly_missing(cli_typesetter *setter, const glow_glyph *glyph)
{
    uint8_t bit = (uint8_t)(1 << glyph->id % 8);
    if (glyph->source != GLOW_SOURCE_MISSING || glyph->id >= CODE_POINTS ||
        setter->reported[glyph->id / 8] & bit)
        return false;
    setter->reported[glyph->id / 8] |= bit;
    return true;
}

static void report_missing(cli_typesetter *setter)
{
    char names[MOST_MISSING_NAMED * sizeof " U+10FFFF" + 32];
    char *end = names;
    unsigned long count = 0;
    for (size_t line = 0; glow_layout_get_line(setter->layout, line); line++) {
        const glow_glyph *glyph;
        for (size_t i = 0; (glyph = glow_layout_get_glyph(setter->layout, line, i)); i++)
            if (is_newly_missing(setter, glyph) && count++ < MOST_MISSING_NAMED)
                end += sprintf(end, " U+%04" PRIX32, glyph->id);
    }
    if (count > MOST_MISSING_NAMED)
        sprintf(end, " and %lu more", count - MOST_MISSING_NAMED);
    if (count > 0)
        cli_warn(
            "missing from every font, so drawn as a box:%s; install a font that has %s, or name one with "
            "--font",
            names, count > 1 ? "them" : "it");
}

static bool has_rom_glyph(glow_layout *layout)
{
    for (size_t line = 0; glow_layout_get_line(layout, line); line++) {
        const glow_glyph *glyph;
        for (size_t i = 0; (glyph = glow_layout_get_glyph(layout, line, i)); i++)
            if (glyph->source == GLOW_SOURCE_ROM)
                return true;
    }
    return false;
}

void cli_typesetter_report(cli_typesetter *setter, const glow_metrics *metrics)
{
    if (metrics->missing_count > 0)
        report_missing(setter);
    if (!setter->awaits_rom || metrics->width == 0)
        return;
    setter->awaits_rom = false;
    if (!has_rom_glyph(setter->layout))
        cli_warn(
            "no glyph came from the font IC: its face lacks these characters, or size %d. A face comes in "
            "whole multiples of its cell: 8 for 5x7 and 7x8, 10 for lcm-5x10, and 16 for the others",
            metrics->size);
}

void cli_typesetter_close(cli_typesetter *setter)
{
    glow_layout_destroy(setter->layout);
    glow_fonts_destroy(setter->fonts);
    free(setter->reported);
    *setter = (cli_typesetter){0};
}
