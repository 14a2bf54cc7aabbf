/* glowtext layout: the lines and glyphs, and where each glyph came from. */
#include "tools/panel/device.h"
#include "tools/text/typeset.h"

#include <inttypes.h>

static const char *const source_names[] = {"rom", "freetype", "missing"};

static const char *json_bool(bool value)
{
    return value ? "true" : "false";
}

static void print_json_glyph(const glow_glyph *glyph)
{
    printf("\n    {\"cluster\": %lu, \"source\": \"%s\", \"font\": ", (unsigned long)glyph->cluster,
           source_names[glyph->source]);
    cli_print_json(glyph->font, GLOW_NUL_TERMINATED);
    printf(", \"glyph\": %" PRIu32 ", \"x\": %d, \"y\": %d, \"advance\": %d}", glyph->id, glyph->x, glyph->y,
           glyph->advance);
}

static void print_json_line(glow_layout *layout, size_t index)
{
    const glow_line *line = glow_layout_get_line(layout, index);
    printf("\n  {\"start\": %lu, \"end\": %lu, \"text\": ", (unsigned long)line->start,
           (unsigned long)line->end);
    cli_print_json(glow_layout_get_text(layout, NULL) + line->start, line->end - line->start);
    printf(", \"x\": %d, \"y\": %d, \"width\": %d, \"height\": %d, \"baseline\": %d, \"direction\": \"%s\", "
           "\"ellipsis\": %s, \"glyphs\": [",
           line->x, line->y, line->width, line->height, line->baseline, line->is_rtl ? "rtl" : "ltr",
           json_bool(line->has_ellipsis));
    const glow_glyph *glyph;
    for (size_t i = 0; (glyph = glow_layout_get_glyph(layout, index, i)); i++) {
        fputs(i > 0 ? "," : "", stdout);
        print_json_glyph(glyph);
    }
    fputs("]}", stdout);
}

void cli_print_layout_members(glow_layout *layout, const glow_metrics *metrics)
{
    printf("\"width\": %d, \"height\": %d, \"size\": %d, \"overflows\": %s, \"missing_count\": %lu, "
           "\"lines\": [",
           metrics->width, metrics->height, metrics->size, json_bool(metrics->overflows),
           (unsigned long)metrics->missing_count);
    for (size_t i = 0; i < metrics->line_count; i++) {
        fputs(i > 0 ? "," : "", stdout);
        print_json_line(layout, i);
    }
    putchar(']');
}

static void print_glyph_row(glow_layout *layout, const glow_glyph *glyph)
{
    size_t length;
    const char *text = glow_layout_get_text(layout, &length);
    size_t end = glyph->cluster;
    char character[16] = "";
    char id[16];
    if (end < length)
        snprintf(character, sizeof character, "U+%04" PRIX32, cli_next_character(text, length, &end));
    snprintf(id, sizeof id, glyph->source == GLOW_SOURCE_FREETYPE ? "%" PRIu32 : "U+%04" PRIX32, glyph->id);
    printf("  %7lu  %-9s  %8s  %4d  %4d  %7d  %-8s  ", (unsigned long)glyph->cluster, character, id, glyph->x,
           glyph->y, glyph->advance, source_names[glyph->source]);
    cli_print_text(stdout, glyph->font, GLOW_NUL_TERMINATED);
    putchar('\n');
}

static void print_table(glow_layout *layout, const glow_metrics *metrics)
{
    printf("%d x %d px at size %d%s\n", metrics->width, metrics->height, metrics->size,
           metrics->overflows ? ", overflowing its box" : "");
    for (size_t index = 0; index < metrics->line_count; index++) {
        const glow_line *line = glow_layout_get_line(layout, index);
        printf("\nline %lu: bytes %lu-%lu, %s, %d px wide%s: ", (unsigned long)index + 1,
               (unsigned long)line->start, (unsigned long)line->end, line->is_rtl ? "rtl" : "ltr",
               line->width, line->has_ellipsis ? ", with an ellipsis" : "");
        cli_print_text(stdout, glow_layout_get_text(layout, NULL) + line->start, line->end - line->start);
        puts("\n  cluster  character     glyph     x     y  advance  source    font");
        const glow_glyph *glyph;
        for (size_t i = 0; (glyph = glow_layout_get_glyph(layout, index, i)); i++)
            print_glyph_row(layout, glyph);
    }
}

static cli_status print_layout(const cli_args *args, cli_typesetter *setter, cli_string text)
{
    glow_error error;
    const glow_metrics *metrics =
        cli_typesetter_set_text(setter, text, &error) ? NULL : glow_layout_measure(setter->layout, &error);
    if (!metrics)
        return cli_report(&error);
    cli_typesetter_report(setter, metrics);
    if (cli_has(args, "json")) {
        putchar('{');
        cli_print_layout_members(setter->layout, metrics);
        puts("}");
    } else {
        print_table(setter->layout, metrics);
    }
    return CLI_DONE;
}

static cli_status run(const cli_args *args)
{
    cli_string text = {0};
    cli_device device = {0};
    cli_typesetter setter = {0};
    cli_status status = cli_check_text_options(args);
    if (!status)
        status = cli_read_text(args, &text);
    if (!status)
        status = cli_open_panel(args, &device);
    if (!status) {
        const glow_surface *surface = glow_panel_get_surface(device.panel);
        status = cli_typesetter_open(&setter, args, &device, glow_surface_get_width(surface),
                                     glow_surface_get_height(surface));
    }
    if (!status)
        status = print_layout(args, &setter, text);
    cli_typesetter_close(&setter);
    cli_close(&device);
    glow_text_free(text.bytes);
    return status;
}

static const cli_option options[] = {
    {"rotate", "0|90|180|270", .help = "Lay out for a turned panel"},
    {0},
};

const cli_command cli_layout_command = {
    .name = "layout",
    .summary = "print the lines and glyphs, and where each glyph came from",
    .details =
        "With no TEXT or --file it reads standard input. Nothing is drawn: the panel gives the box and "
        "the font IC. Offsets are bytes into the UTF-8 text, and glyphs run from left to right.",
    .operands = "[TEXT]",
    .max_operands = 1,
    .options = {cli_input_options, cli_font_options, cli_paragraph_options, cli_json_options,
                cli_device_options, options, cli_rom_options},
    .run = run,
};
