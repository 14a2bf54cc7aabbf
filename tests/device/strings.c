/* Device strings. */
#include "lib/device/kind.h"
#include "lib/rom/rom.h"
#include "tests/panel/rig.h"
#include "tests/support/command.h"

#include <stdlib.h>

static glowi_device parse(const char *module, const char *text)
{
    glowi_device device;
    glow_error error;
    cr_assert_eq(glowi_device_parse(&device, text, glow_module_find(module, NULL), &error), GLOW_OK, "%s",
                 error.message);
    return device;
}

Test(strings, every_key_reaches_the_spec_and_the_last_wins)
{
    glowi_device device =
        parse(UMY3, "ft232h:FT\\,1\\\\:2,bus=spi3,dc=AC1,cs=AD7,rom-cs=none,reset=AC2,,port=1-2.3,"
                    "channel=b,clock=1M,rom-clock=400k,bus=SPI4,shutdown=AC3,");
    const glowi_device_spec *spec = &device.spec;
    cr_assert_str_eq(device.kind->name, "ft232h");
    cr_assert_str_eq(spec->target, "FT,1\\:2");
    cr_assert_eq(spec->interface, GLOW_INTERFACE_SPI4);
    cr_assert_str_eq(spec->pins[GLOWI_SIGNAL_DC], "AC1");
    cr_assert_str_eq(spec->pins[GLOWI_SIGNAL_CS], "AD7");
    cr_assert_str_eq(spec->pins[GLOWI_SIGNAL_ROM_CS], "none");
    cr_assert_str_eq(spec->pins[GLOWI_SIGNAL_RESET], "AC2");
    cr_assert_str_eq(spec->pins[GLOWI_SIGNAL_SHUTDOWN], "AC3");
    cr_assert_str_eq(spec->usb_port, "1-2.3");
    cr_assert(spec->channel == 1 && spec->clock_hz == 1000000 && spec->rom_clock_hz == 400000);
    glowi_device_release(&device);

    device = parse(UCB3, "i2c:/dev/i2c-1,address=0x3d,ignore-nak");
    cr_assert(spec->interface == GLOW_INTERFACE_I2C && spec->i2c_address == 0x3D && spec->ignore_nak);
    glowi_device_release(&device);

    device = parse(UCB3, "sim,trace=C:\\traces\\a=b.vcd\\");
    cr_assert_str_eq(spec->trace, "C:\\traces\\a=b.vcd\\");
    cr_assert(spec->interface == GLOW_INTERFACE_SPI4 && spec->i2c_address == 0x3C && !spec->ignore_nak);
    glowi_device_release(&device);
}

Test(strings, a_bare_node_chooses_its_kind)
{
    static const char *const cases[][3] = {
        {"/dev/spidev0.0", "spidev", "/dev/spidev0.0"},
        {"/dev/spidev10.1,dc=GPIO5", "spidev", "/dev/spidev10.1"},
        {"/dev/i2c-1,address=0x3D", "i2c", "/dev/i2c-1"},
        {"/dev/fb1", "fbdev", "/dev/fb1"},
        {"i2c:/dev/spidev0.0", "i2c", "/dev/spidev0.0"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glowi_device device = parse(UCB3, cases[i][0]);
        cr_assert_str_eq(device.kind->name, cases[i][1]);
        cr_assert_str_eq(device.spec.target, cases[i][2]);
        glowi_device_release(&device);
    }
}

Test(strings, clocks_are_read_as_people_write_them)
{
    static const struct {
        const char *text;
        uint32_t hertz;
    } cases[] = {{"10M", 10000000},    {"3.33MHz", 3330000},
                 {"400k", 400000},     {"400 kHz", 400000},
                 {"8000000", 8000000}, {"1000hz", 1000},
                 {".5M", 500000},      {"3.33333333333333333333333mhz", 3333333}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glowi_device device = parse(UMY3, format_text("null,clock=%s", cases[i].text));
        cr_assert_eq(device.spec.clock_hz, cases[i].hertz, "%s", cases[i].text);
        glowi_device_release(&device);
    }
}

Test(strings, each_refusal_names_the_valid_choices)
{
    static const char *const cases[][3] = {
        {UMY3, "", "sim, null, ft232h[:SERIAL], spidev:PATH"},
        {UMY3, "usb\x1b", "\"usb\\x1B\""},
        {UMY3, "/dev/ttyUSB0", "ft232h[:SERIAL]"},
        {UMY3, "simulator", "unknown device"},
        {UMY3, "sim:x", "after commas"},
        {UMY3, "spidev", "spidev:/dev/spidev0.0"},
        {UMY3, "fbdev:", "fbdev:/dev/fb1"},
        {UMY3, "sim,colour=red", "bus, clock, rom-clock"},
        {UMY3, "ft232h,trace=a.vcd", "no option \"trace\""},
        {UMY3, "fbdev:/x,bus=spi4", "takes tint, format"},
        {UMY3, "sim,dc", "dc=VALUE"},
        {UMY3, "sim,bus=i2c", "choose from spi4, spi3, 8080, 6800"},
        {UMY3, "sim,bus=uart", "choose from spi4, spi3, 8080, 6800"},
        {UCB3, "sim,bus=spi3", "choose from spi4, 8080, 6800, i2c"},
        {UMY3, "i2c:/x", "its buses are spi4, spi3, 8080, 6800"},
        {UMY3, "spidev:/x,bus=8080", "choose from spi4, spi3,"},
        {UCB3, "i2c:/x,bus=spi4", "choose from i2c"},
        {UMY3, "sim,clock=10", "10M"},
        {UMY3, "sim,clock=-1M", "10M"},
        {UMY3, "sim,clock=1Mbit", "10M"},
        {UMY3, "sim,rom-clock=18446744073719551616", "rom-clock"},
        {UCB3, "sim,bus=i2c,address=0x78", "0x3C or 0x3D"},
        {UCB3, "sim,bus=i2c,ignore-nak=maybe", "0 or 1"},
        {UCB3, "sim,address=0x3D", "for the i2c bus"},
        {UCB3, "sim,bus=i2c,rom=a.bin", "cannot share"},
        {UMY3, "ft232h,channel=C", "A or B"},
        {UMY3, "spidev:/x,bus=spi3,dc=24", "no D/C"},
        {UMY3, "spidev:/x,dc=none", "needs a D/C"},
        {UMY3, "spidev:/x,shutdown=4", "no /SHDN"},
        {UMY3, "spidev:/x,rom=/x", "of its own"},
        {UMY3, "null,dc=AD0", "AD0"},
        {"nhd", "sim", UMY3},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glow_error error;
        cr_assert_null(glow_panel_open(cases[i][0], cases[i][1], &error), "%s", cases[i][1]);
        expect_error(error.status, &error, GLOW_ERROR_ARGUMENT, cases[i][2]);
        cr_assert_null(glow_panel_open(cases[i][0], cases[i][1], NULL));
    }
}

static void expect_no_rom(const char *module, const char *device, const char *words)
{
    glow_error error;
    glow_panel *panel = open_panel(module, device);
    cr_assert_null(glow_panel_get_rom(panel, &error));
    expect_error(error.status, &error, GLOW_ERROR_NO_ROM, words);
    present(panel);
    glow_panel_destroy(panel);
}

Test(font_ic, an_absent_one_is_explained_and_the_panel_still_works)
{
    expect_no_rom(UCB2, "sim", "has no font IC");
    expect_no_rom(UMY3, "null", "does not reach");
    expect_no_rom(UMY3, "sim,rom=none", "MF_SO");
}

Test(font_ic, an_image_becomes_the_simulators_chip_on_any_module)
{
    uint8_t *image = malloc(GLOW_ROM_SIZE);
    for (uint64_t seed = 1, i = 0; i < GLOW_ROM_SIZE; i++)
        image[i] = (uint8_t)random_next(&seed);
    const char *device = format_text("sim,rom=%s", scratch_file("chip.bin", image, GLOW_ROM_SIZE));
    for (int i = 0; i < 2; i++) {
        glow_error error;
        glow_panel *panel = open_panel(i ? UCB2 : UMY3, device);
        glow_rom *rom = glow_panel_get_rom(panel, &error);
        cr_assert_not_null(rom, "%s", error.message);
        cr_assert_eq(glow_panel_get_rom(panel, NULL), rom);
        uint8_t bytes[100];
        cr_assert_eq(glowi_rom_read(rom, &(glow_rom_read){0x12345, 100, bytes}, 1, NULL), GLOW_OK);
        cr_assert_arr_eq(bytes, image + 0x12345, sizeof bytes);
        glow_panel_destroy(panel);
    }
    free(image);
    glow_error error;
    cr_assert_null(glow_panel_open(UMY3, format_text("sim,rom=%s", scratch_path("absent.bin")), &error));
    expect_error(error.status, &error, GLOW_ERROR_NOT_FOUND, "absent.bin");
}
