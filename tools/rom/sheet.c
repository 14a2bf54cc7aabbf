/* glowtext rom sheet: every slot of a table in a labelled grid. */
#include "tools/panel/device.h"
#include "tools/rom/command.h"

#include <inttypes.h>
#include <stdlib.h>

#define LABEL_SIZE 10
#define LABEL_HEIGHT 13
#define LABEL_LEVEL 10
#define GROUND_LEVEL 2
#define TITLE_HEIGHT 34
#define MARGIN_WIDTH 100
#define CELL_WIDTH 38

typedef struct sheet {
    const glow_map *map;
    const glow_map_table *table;
    const uint8_t *image;
    int columns, scale, cell_height;
    glow_surface *surface;
    glow_layout *layout;
    glow_error error;
} sheet;

static bool draw_label(sheet *page, int x, int y, const char *text)
{
    return !glow_layout_set_text(page->layout, text, GLOW_NUL_TERMINATED, &page->error) &&
           !glow_layout_draw(page->layout, page->surface, x, y, &page->error);
}

/* The cell's ground shows where a glyph sits in it, and the line under it a width header. */
static void draw_glyph(sheet *page, int left, int top, const uint8_t *bytes)
{
    const glow_map_table *table = page->table;
    int scale = page->scale;
    glow_map_glyph glyph;
    glow_map_decode(table, table->order, bytes, &glyph);
    glow_surface_fill(page->surface, left, top, table->width * scale, table->height * scale, GROUND_LEVEL);
    if (table->advance == 0)
        glow_surface_fill(page->surface, left, top + table->height * scale,
                          (glyph.advance <= table->width ? glyph.advance : table->width + 1) * scale, 1,
                          LABEL_LEVEL);
    for (int x = 0; x < 16; x++)
        for (int y = 0; y < 16; y++)
            if (glyph.columns[x] >> y & 1)
                glow_surface_fill(page->surface, left + x * scale, top + y * scale, scale, scale,
                                  GLOW_LEVEL_MAX);
}

static bool draw_slot(sheet *page, int index)
{
    int x = MARGIN_WIDTH + index % page->columns * CELL_WIDTH;
    int y = TITLE_HEIGHT + index / page->columns * page->cell_height;
    uint32_t address = page->table->base + (uint32_t)index * page->table->stride;
    draw_glyph(page, x, y + LABEL_HEIGHT, page->image + address);

    char text[40];
    snprintf(text, sizeof text, "%d  0x%05" PRIX32, index, address);
    if (index % page->columns == 0 && !draw_label(page, 4, y + LABEL_HEIGHT, text))
        return false;
    glow_map_slot slot;
    if (!glow_map_identify(page->map, address, &slot) || !slot.codepoint)
        return true;
    snprintf(text, sizeof text, "%04" PRIX32, slot.codepoint);
    return draw_label(page, x, y, text);
}

static bool draw_sheet(sheet *page)
{
    const glow_map_table *table = page->table;
    char title[200];
    snprintf(title, sizeof title,
             "Table %d, %s: %" PRIu32 " slots of %" PRIu32 " bytes from address %" PRIu32
             "\nEach row starts with its slot and address. Over each glyph is the code point that the map "
             "expects.",
             table->number, table->name, table->slot_count, table->stride, table->base);
    bool ok = !glow_layout_set(page->layout, GLOW_SIZE, LABEL_SIZE, &page->error) &&
              !glow_layout_set(page->layout, GLOW_LEVEL, LABEL_LEVEL, &page->error) &&
              draw_label(page, 4, 3, title);
    for (int i = 0; ok && i < (int)table->slot_count; i++)
        ok = draw_slot(page, i);
    return ok;
}

static cli_status save_sheet(const cli_args *args, sheet *page)
{
    int count = (int)page->table->slot_count;
    /* Half of a 94-cell row keeps the large tables' rows in line. */
    page->columns = count > 2048 ? 47 : count > 256 ? 32 : 16;
    page->scale = 2;
    page->cell_height = LABEL_HEIGHT + page->table->height * page->scale + 4;
    int rows = (count + page->columns - 1) / page->columns;
    if (TITLE_HEIGHT + rows * page->cell_height > GLOW_MAX_SURFACE_SIDE) {
        page->columns *= 2;
        rows = (rows + 1) / 2;
    }
    int width = MARGIN_WIDTH + page->columns * CELL_WIDTH, height = TITLE_HEIGHT + rows * page->cell_height;
    page->surface = glow_surface_create(width, height, GLOW_FORMAT_GRAY, &page->error);
    glow_fonts *fonts = page->surface ? glow_fonts_create(NULL, &page->error) : NULL;
    page->layout = fonts ? glow_layout_create(fonts, NULL, &page->error) : NULL;
    const char *font = cli_text(args, "font", NULL);
    bool ok = page->layout && !(font && glow_fonts_add(fonts, font, &page->error)) && draw_sheet(page) &&
              !glow_surface_save(page->surface, cli_text(args, "output", NULL), &page->error);
    glow_layout_destroy(page->layout);
    glow_fonts_destroy(fonts);
    glow_surface_destroy(page->surface);
    if (!ok)
        return cli_report(&page->error);

    rom_announce_file(args);
    if (cli_has(args, "json"))
        printf(", \"number\": %d, \"table\": \"%s\", \"slots\": %d, \"width\": %d, \"height\": %d}\n",
               page->table->number, page->table->name, count, width, height);
    else
        fprintf(rom_message_stream(args), ": %d slots of table %d (%s)\n", count, page->table->number,
                page->table->name);
    return CLI_DONE;
}

static cli_status make_sheet(const cli_args *args, glow_rom *rom)
{
    sheet page = {.map = glow_rom_get_map(rom)};
    cli_status status = rom_find_table(args, page.map, &page.table);
    if (status)
        return status;
    uint8_t *image = malloc(GLOW_ROM_SIZE);
    if (!image)
        return cli_fail("out of memory");
    page.image = image;
    status = rom_read(rom, page.table->base, rom_table_size(page.table), image, "Reading");
    if (!status)
        status = save_sheet(args, &page);
    free(image);
    return status;
}

static cli_status run_sheet(const cli_args *args)
{
    if (!cli_has(args, "table") || !cli_has(args, "output"))
        return cli_usage("name a table and a picture, as in --table 11 --output cyrillic.png");
    return rom_run(args, make_sheet);
}

static const cli_option options[] = {
    {"table", "TABLE", .help = "The table, by number or name"},
    {"output", "FILE", .help = "The picture to write, .png or .pgm"},
    {"font", "FONT", .help = "The font for the labels (default sans-serif)"},
    {0},
};

const cli_command rom_sheet_command = {
    .name = "sheet",
    .summary = "draw a labelled contact sheet of a table",
    .options = {options, cli_rom_options, cli_device_options, cli_json_options},
    .run = run_sheet,
};
