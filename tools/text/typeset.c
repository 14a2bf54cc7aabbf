#include "tools/text/typeset.h"
#include "tools/panel/device.h"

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
    bool is_fitted =
        device->panel && glow_panel_get_module(device->panel)->has_font_ic && !cli_device_is(args, "null");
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

    glow_error error;
    setter->layout = glow_layout_create(setter->fonts, glow_panel_get_surface(device->panel), &error);
    if (!setter->layout || glow_layout_set(setter->layout, GLOW_WIDTH, width, &error) ||
        glow_layout_set(setter->layout, GLOW_HEIGHT, height, &error))
        return cli_report(&error);
    return cli_set_text_properties(setter->layout, args);
}

glow_status cli_typesetter_set_text(cli_typesetter *setter, cli_string text, glow_error *error)
{
    return (setter->is_markup ? glow_layout_set_markup : glow_layout_set_text)(setter->layout, text.bytes,
                                                                               text.length, error);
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
    for (const char *warning; (warning = glow_layout_take_warning(setter->layout));)
        cli_warn("%s", warning);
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
    *setter = (cli_typesetter){0};
}
