#include "tools/translate/desk.h"

#include <stdlib.h>
#include <string.h>

cli_status cli_desk_open(cli_desk *desk, const cli_args *args)
{
    static const cli_option device_option = {.name = "device"};
    desk->catalogs = calloc(args->operand_count + 1, sizeof(glow_catalog *));
    cli_args with_device = {.given = calloc(args->given_count + 1, sizeof *args->given),
                            .given_count = args->given_count + 1};
    cli_status status = desk->catalogs && with_device.given ? CLI_DONE : cli_fail("out of memory");
    if (!status) {
        desk->catalog_count = args->operand_count;
        /* GLOWTEXT_DEVICE may name a panel that is in use. A later --device wins over this one. */
        with_device.given[0] = (cli_given){&device_option, "sim", 1};
        memcpy(with_device.given + 1, args->given, args->given_count * sizeof *args->given);
        status = cli_open_panel(&with_device, &desk->device);
    }
    free(with_device.given);
    desk->surface = status ? NULL : glow_panel_get_surface(desk->device.panel);
    return status;
}

cli_status cli_desk_open_fonts(cli_desk *desk, const cli_args *args)
{
    bool names_rom = false;
    for (size_t i = 0; cli_nth(args, "font", i); i++)
        names_rom |= cli_is_rom_font(cli_nth(args, "font", i));
    /* `show` would go on with other fonts, and that would answer another question. */
    glow_error absent;
    if (names_rom && !cli_has(args, "rom") && !glow_panel_get_rom(desk->device.panel, &absent))
        return cli_fail("--font rom needs a --panel that has the font IC, or an image of it with --rom: %s",
                        absent.message);
    return cli_typesetter_open(&desk->setter, args, &desk->device, glow_surface_get_width(desk->surface),
                               glow_surface_get_height(desk->surface));
}

void cli_desk_close(cli_desk *desk)
{
    for (size_t i = 0; i < desk->catalog_count; i++)
        glow_catalog_destroy(desk->catalogs[i]);
    free(desk->catalogs);
    cli_typesetter_close(&desk->setter);
    cli_close(&desk->device);
}

cli_left_out cli_count_left_out(const cli_desk *desk)
{
    cli_left_out counts = {0};
    for (size_t i = 0; i < desk->catalog_count; i++) {
        if (!desk->catalogs[i])
            continue;
        const glow_catalog_info *info = glow_catalog_get_info(desk->catalogs[i]);
        counts.fuzzy += (unsigned long)info->fuzzy_count;
        counts.empty += (unsigned long)info->empty_count;
        counts.obsolete += (unsigned long)info->obsolete_count;
    }
    return counts;
}

void cli_print_left_out(cli_left_out counts)
{
    if (counts.fuzzy || counts.empty || counts.obsolete)
        printf("Translations left out: %lu fuzzy, %lu empty, %lu obsolete\n", counts.fuzzy, counts.empty,
               counts.obsolete);
}
