/* The real spidev, i2c-dev and GPIO code, with a simulated module behind the ioctls. */
#define _DEFAULT_SOURCE /* For syscall. */

#include "lib/panel/panel.h"
#include "tests/heap/heap.h"
#include "tests/linux/kernel.h"
#include "tests/panel/rig.h"

#include <errno.h>
#include <linux/capability.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <unistd.h>

#define SPIDEV "spidev:/dev/spidev0.0"
#define I2C "i2c:/dev/i2c-1"

static uint64_t seed = 1;

static void expect_module(glow_panel *panel, int rotation)
{
    uint8_t levels[256 * 64];
    glowi_sim_read_glass(kernel.sim, levels);
    cr_assert_eq(
        count_differences(panel->surface, rotation, levels, panel->module.width, panel->module.height), 0);
}

/* Returns the messages that a full frame took. */
static int show_noise(glow_panel *panel, int rotation)
{
    int before = kernel.messages;
    set(panel, GLOW_PANEL_ROTATION, rotation);
    draw_noise(panel, &seed);
    present(panel);
    expect_module(panel, rotation);
    return kernel.messages - before;
}

static void finish(glow_panel *panel)
{
    glow_panel_destroy(panel);
    kernel_stop();
}

static void check_rotations(const char *module, glow_interface bus, const char *device)
{
    kernel_start(module, bus, "4096\n");
    glow_panel *panel = open_panel(module, device);
    for (int rotation = 0; rotation < 360; rotation += 90) {
        show_noise(panel, rotation);
        draw_edits(panel, &seed);
        present(panel);
        expect_module(panel, rotation);
    }
    cr_assert_eq(glowi_sim_get_state(kernel.sim).resets, 1);
    finish(panel);
}

Test(spidev, four_wires_are_exact_with_lines_named_in_each_way)
{
    check_rotations(UMY3, GLOW_INTERFACE_SPI4, SPIDEV);
    check_rotations(WDY3, GLOW_INTERFACE_SPI4,
                    SPIDEV ",dc=pinctrl-test:24,reset=/dev/gpiochip4:25,shutdown=GPIO26");
    check_rotations(UCB3, GLOW_INTERFACE_SPI4, SPIDEV ",dc=gpiochip4:GPIO24,reset=gpiochip4:25");
}

Test(spidev, three_wires_are_exact)
{
    check_rotations(UMY3, GLOW_INTERFACE_SPI3, SPIDEV ",bus=spi3");
    check_rotations(WDY3, GLOW_INTERFACE_SPI3, SPIDEV ",bus=spi3");
}

Test(i2c, is_exact)
{
    check_rotations(UCB3, GLOW_INTERFACE_I2C, I2C ",reset=GPIO25");
}

Test(spidev, p7_a_full_frame_arrives_in_the_fewest_messages_that_bufsiz_allows)
{
    /* 4-wire: five messages for the window, then the pixels. 3-wire: 8,199 words, in groups of eight. */
    static const struct {
        const char *sysfs;
        size_t bufsiz, alignment;
        int messages[2];
    } cases[] = {
        {"4096\n", 4096, 64, {5 + 2, 3}},    {"64\n", 64, 64, {5 + 128, 147}},
        {NULL, 64, 8, {5 + 128, 147}},       {"64\n", 64, 128, {5 + 128, 147}},
        {"65536\n", 65536, 128, {5 + 1, 1}}, {"5000\n", 5000, 128, {5 + 2, 2}},
    };
    for (size_t i = 0; i < 2 * sizeof cases / sizeof *cases; i++) {
        bool is_3_wire = i % 2;
        kernel_start(UMY3, is_3_wire ? GLOW_INTERFACE_SPI3 : GLOW_INTERFACE_SPI4, cases[i / 2].sysfs);
        kernel.bufsiz = cases[i / 2].bufsiz;
        kernel.alignment = cases[i / 2].alignment;
        glow_panel *panel = open_panel(UMY3, is_3_wire ? SPIDEV ",bus=spi3" : SPIDEV);
        show_noise(panel, 0);
        cr_assert_eq(show_noise(panel, 0), cases[i / 2].messages[is_3_wire], "case %zu", i);
        finish(panel);
    }
}

static void check_rom(const char *sysfs, size_t bufsiz, int messages)
{
    kernel_start(UMY3, GLOW_INTERFACE_SPI4, sysfs);
    kernel.bufsiz = bufsiz;
    glow_panel *panel = open_panel(UMY3, SPIDEV ",rom=/dev/spidev0.1");
    show_noise(panel, 0);
    static uint8_t bytes[30 * 34 + 5000];
    glow_rom_read reads[31];
    for (size_t i = 0; i < 31; i++)
        reads[i] = (glow_rom_read){0x0FFF0 + i * 0x4321, i < 30 ? 34 : 5000, bytes + i * 34};
    int before = kernel.messages;
    glow_error error;
    cr_assert_eq(glowi_panel_read_rom(panel, reads, 31, &error), GLOW_OK, "%s", error.message);
    cr_assert_eq(kernel.messages - before, messages);
    for (size_t i = 0; i < 31; i++)
        for (uint32_t at = 0; at < reads[i].size; at++)
            cr_assert_eq(reads[i].bytes[at], kernel_rom_byte(reads[i].address + at));
    show_noise(panel, 0);
    finish(panel);
}

Test(spidev, the_font_ic_is_read_in_batches_on_a_second_chip_select)
{
    check_rom("4096\n", 4096, 1 + 2);
    check_rom(NULL, 64, 30 + 85);
}

Test(gpio, opening_and_closing_leave_a_picture_lit)
{
    kernel_start(WDY3, GLOW_INTERFACE_SPI4, NULL);
    glow_panel *panel = open_panel(WDY3, SPIDEV ",shutdown=GPIO26");
    show_noise(panel, 0);
    glow_panel_destroy(panel);
    cr_assert(kernel.is_pulled_up);
    kernel.has_bias = false;
    panel = open_panel(WDY3, SPIDEV ",shutdown=GPIO26");
    cr_assert(glowi_sim_get_state(kernel.sim).is_on);
    set(panel, GLOW_PANEL_KEEP, 1);
    show_noise(panel, 0);
    cr_assert_eq(glowi_sim_get_state(kernel.sim).resets, 1);
    cr_assert_eq(glow_panel_power_down(panel, NULL), GLOW_OK);
    cr_assert(glowi_sim_get_state(kernel.sim).is_shut_down);
    finish(panel);
}

static void expect_refusal(const char *device, glow_status status, const char *words)
{
    glow_error error;
    cr_assert_null(glow_panel_open(UCB3, device, &error), "%s", device);
    expect_error(error.status, &error, status, words);
}

Test(opening, each_failure_says_what_to_do)
{
    kernel_start(UCB3, GLOW_INTERFACE_SPI4, NULL);
    expect_refusal("spidev:/dev/spidev97.0", GLOW_ERROR_NOT_FOUND, "dtparam=spi=on");
    expect_refusal("i2c:/dev/i2c-970", GLOW_ERROR_NOT_FOUND, "i2c-dev");
    expect_refusal("spidev:/dev/i2c-1", GLOW_ERROR_ARGUMENT, "not an spidev node");
    expect_refusal("i2c:/dev/spidev0.0", GLOW_ERROR_ARGUMENT, "not an i2c-dev node");
    expect_refusal(SPIDEV ",dc=24", GLOW_ERROR_NOT_FOUND, "no GPIO line 24");
    expect_refusal(SPIDEV ",dc=/dev/gpiochip97:1", GLOW_ERROR_NOT_FOUND, "gpioinfo");
    expect_refusal(SPIDEV ",dc=expander:GPIO24", GLOW_ERROR_NOT_FOUND, "dc=CHIP:NUMBER");
    expect_refusal(SPIDEV ",reset=GPIO99", GLOW_ERROR_NOT_FOUND, "reset=NAME");
    expect_refusal(SPIDEV ",dc=1", GLOW_ERROR_IO, "cannot claim an output");
    expect_refusal(I2C ",ignore-nak", GLOW_ERROR_UNSUPPORTED, "i2c-gpio");
    kernel.is_address_claimed = kernel.is_dc_busy = true;
    expect_refusal(I2C, GLOW_ERROR_BUSY, "kernel driver");
    expect_refusal(SPIDEV, GLOW_ERROR_BUSY, "held by \"fan\"");
    kernel.i2c_functions = I2C_FUNC_SMBUS_BYTE;
    expect_refusal(I2C, GLOW_ERROR_UNSUPPORTED, "SMBus");
    kernel.has_line_names = kernel.is_dc_busy = false;
    expect_refusal(SPIDEV, GLOW_ERROR_NOT_FOUND, "dc=NAME");
    finish(open_panel(UCB3, SPIDEV ",dc=pinctrl-test:24")); /* The default /RES is optional. */
}

Test(opening, a_forbidden_node_names_the_group)
{
    kernel_start(UCB3, GLOW_INTERFACE_SPI4, NULL);
    struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
    struct __user_cap_data_struct no_powers[_LINUX_CAPABILITY_U32S_3] = {0};
    cr_assert_eq(syscall(SYS_capset, &header, no_powers), 0); /* Root too must now heed a file's mode. */
    expect_refusal("spidev:/dev/spidev1.0", GLOW_ERROR_PERMISSION, "usermod -aG spi");
    kernel_stop();
}

/* The locks belong to an open file, so they hold within a process as between two. */
Test(opening, a_second_user_is_told_that_the_panel_is_busy)
{
    kernel_start(UCB3, GLOW_INTERFACE_I2C, NULL);
    for (int round = 0; round < 4; round++) {
        const char *device = round % 2 ? I2C : SPIDEV;
        glow_panel *panel = open_panel(UCB3, device);
        expect_refusal(device, GLOW_ERROR_BUSY, "another process");
        glow_panel_destroy(open_panel(UCB3, I2C ",address=0x3D"));
        glow_panel_destroy(panel);
    }
    kernel_stop();
}

Test(i2c, a_nak_is_an_error_unless_ignored_and_short_adapters_work)
{
    kernel_start(UCB3, GLOW_INTERFACE_I2C, NULL);
    kernel.i2c_functions |= I2C_FUNC_PROTOCOL_MANGLING;
    kernel.heeds_ignore_nak = true;
    glow_error error;
    glow_panel *panel = open_panel(UCB3, I2C ",address=0x3D");
    expect_error(glow_panel_present(panel, &error), &error, GLOW_ERROR_NAK, "0x3D");
    glow_panel_destroy(panel);
    panel = open_panel(UCB3, I2C ",address=0x3D,ignore-nak");
    present(panel);
    glow_panel_destroy(panel);
    kernel.i2c_limit = 20;
    panel = open_panel(UCB3, I2C ",reset=GPIO25");
    show_noise(panel, 0);
    finish(panel);
}

static void start_adapter(const char *name, size_t limit, bool has_8_bit_length)
{
    kernel_start("ssd1306", GLOW_INTERFACE_I2C, NULL);
    kernel_put_file("/sys/class/i2c-dev/i2c-1/name", name);
    kernel.i2c_limit = limit;
    kernel.i2c_limit_errno = EINVAL;
    kernel.has_8_bit_i2c_length = has_8_bit_length;
}

Test(i2c, the_message_size_follows_the_adapter_or_the_key)
{
    static const struct {
        const char *adapter, *device;
        size_t limit;
    } cases[] = {
        {"CP2112 SMBus Bridge on hidraw0\n", I2C, 61},
        {"i2c-ch341-usb at bus 001 device 004\n", I2C, 26},
        {"i2c-ch341-usb at bus 001 device 004\n", I2C ",message-size=200", 200},
        {"some other bridge\n", I2C ",message-size=32", 32},
        {"bcm2835 (i2c@7e804000)\n", I2C, 8192},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        start_adapter(cases[i].adapter, cases[i].limit, i == 0);
        glow_panel *panel = open_panel("ssd1306", cases[i].device);
        show_noise(panel, 0);
        /* One message for the window. Each of the others is full, and starts with a control byte. */
        size_t room = cases[i].limit - 1;
        cr_assert_eq((size_t)show_noise(panel, 0), 1 + (1024 + room - 1) / room, "case %zu", i);
        finish(panel);
    }
}

Test(i2c, a_message_size_that_cannot_work_is_an_error)
{
    glow_error error;
    start_adapter("CP2112 SMBus Bridge on hidraw0\n", 61, true);
    cr_assert_null(glow_panel_open("ssd1306", I2C ",message-size=257", &error));
    expect_error(error.status, &error, GLOW_ERROR_UNSUPPORTED, "at most 61 bytes");
    cr_assert_null(glow_panel_open("ssd1306", I2C ",message-size=1k", &error));
    expect_error(error.status, &error, GLOW_ERROR_ARGUMENT, "from 8 to 8192");
    kernel_stop();
    start_adapter("some other bridge\n", 32, false);
    glow_panel *panel = open_panel("ssd1306", I2C);
    cr_assert_neq(glow_panel_present(panel, &error), GLOW_OK);
    cr_assert_not_null(strstr(error.message, "add message-size=26"), "%s", error.message);
    finish(panel);
}

Test(i2c, an_adapter_that_only_claims_to_ignore_a_nak_gets_other_advice)
{
    kernel_start(UCB3, GLOW_INTERFACE_I2C, NULL);
    kernel.i2c_functions |= I2C_FUNC_PROTOCOL_MANGLING;
    glow_error error;
    glow_panel *panel = open_panel(UCB3, I2C ",address=0x3D,ignore-nak");
    expect_error(glow_panel_present(panel, &error), &error, GLOW_ERROR_NAK, "so use the i2c-gpio driver");
    cr_assert_null(strstr(error.message, "add ignore-nak"));
    finish(panel);
}

Test(opening, a_bare_node_draws_as_its_kind_does)
{
    check_rotations(UCB3, GLOW_INTERFACE_SPI4, "/dev/spidev0.0");
    check_rotations(UCB3, GLOW_INTERFACE_I2C, "/dev/i2c-1,reset=GPIO25");
}

/* The SSD1327's frame is longer than an I2C message, and the SH1122's than an SPI one. */
Test(opening, generic_boards_are_exact_on_both_buses)
{
    check_rotations("ssd1306-128x64", GLOW_INTERFACE_I2C, "/dev/i2c-1,reset=GPIO25");
    check_rotations("ssd1327-128x128", GLOW_INTERFACE_I2C, "/dev/i2c-1,reset=GPIO25");
    check_rotations("sh1106-128x64", GLOW_INTERFACE_SPI4, "/dev/spidev0.0");
    check_rotations("sh1122-256x64", GLOW_INTERFACE_SPI3, "/dev/spidev0.0,bus=spi3");
}

/* Returns false once the frame has fewer transfers than `skip`. */
static bool spoil_frame(glow_panel *panel, int skip, int number, glow_status expected)
{
    glow_surface_invert(panel->surface, 2, 1, 5, 3);
    glow_surface_invert(panel->surface, 90, 25, 30, 3);
    kernel.fail_at = kernel.transfers + skip;
    kernel.fail_errno = number;
    glow_error error;
    glow_status status = glow_panel_present(panel, &error);
    bool has_struck = kernel.transfers > kernel.fail_at;
    kernel.fail_at = -1;
    if (!number && status == GLOW_ERROR_IO)
        expect_error(status, &error, status, "GPIO line"); /* A line cannot take half a level. */
    else
        cr_assert_eq(status, has_struck ? expected : GLOW_OK, "errno %d at %d", number, skip);
    present(panel);
    expect_module(panel, 0);
    return has_struck;
}

static void check_faults(const char *module, glow_interface bus, const char *device)
{
    static const struct {
        int number;
        glow_status status;
    } faults[] = {{EINTR, GLOW_OK},
                  {ETIMEDOUT, GLOW_ERROR_TIMEOUT},
                  {0, GLOW_ERROR_SHORT_WRITE},
                  {EREMOTEIO, GLOW_ERROR_NAK}};
    kernel_start(module, bus, NULL);
    glow_panel *panel = open_panel(module, device);
    show_noise(panel, 0);
    for (int i = 0; i < (bus == GLOW_INTERFACE_I2C ? 4 : 3); i++) {
        int skip = 0;
        while (spoil_frame(panel, skip, faults[i].number, faults[i].status))
            skip++;
        cr_assert_gt(skip, 0);
    }

    kernel.repeats = 100000; /* Endless signals must not hang it. */
    spoil_frame(panel, 0, EINTR, GLOW_ERROR_IO);

    glow_error error;
    kernel.is_unplugged = true;
    glowi_sim_excuse(kernel.sim);
    set(panel, GLOW_PANEL_CONTRAST, 77);
    expect_error(glow_panel_present(panel, &error), &error, GLOW_ERROR_DISCONNECTED, "reconnect");
    cr_assert_eq(glow_panel_reconnect(panel, &error), GLOW_ERROR_DISCONNECTED);
    kernel.is_unplugged = false;
    glowi_sim_cycle_power(kernel.sim);
    cr_assert_eq(glow_panel_reconnect(panel, &error), GLOW_OK, "%s", error.message);
    expect_module(panel, 0);
    cr_assert_eq(glowi_sim_get_state(kernel.sim).contrast, 77);
    finish(panel);
}

Test(faults, spidev_recovers_from_each_at_every_transfer)
{
    check_faults(UMY3, GLOW_INTERFACE_SPI4, SPIDEV);
    check_faults(UMY3, GLOW_INTERFACE_SPI3, SPIDEV ",bus=spi3");
}

Test(faults, i2c_recovers_from_each_at_every_transfer)
{
    check_faults(UCB3, GLOW_INTERFACE_I2C, I2C ",reset=GPIO25");
}

Test(faults, each_failed_allocation_is_an_error)
{
    const char *devices[] = {SPIDEV ",bus=spi3,rom=/dev/spidev0.1,shutdown=GPIO26", SPIDEV,
                             I2C ",reset=GPIO25", "fbdev:/dev/fb1"};
    for (int i = 0; i < 4; i++) {
        kernel_start(UCB3, GLOW_INTERFACE_SPI4, NULL);
        kernel.mode =
            (struct fb_var_screeninfo){.xres = 128, .yres = 32, .xres_virtual = 128, .bits_per_pixel = 1};
        /* The backend's come first, and the tenth is already the panel's. */
        for (size_t doomed = 1; doomed <= 10; doomed++) {
            glow_error error;
            heap.calls = 0;
            heap.failing_call = doomed;
            glow_panel *panel = glow_panel_open(i ? UCB3 : WDY3, devices[i], &error);
            heap.failing_call = 0;
            cr_assert(!panel && error.status == GLOW_ERROR_MEMORY, "%s at %zu", devices[i], doomed);
        }
        kernel_stop();
    }
}

Test(doctor, lists_the_nodes_that_there_are)
{
    kernel_start(UMY3, GLOW_INTERFACE_SPI4, NULL);
    const char *log = diagnose("spidev:/dev/spidev97.0");
    cr_assert(strstr(log, "fault device there is no device at /dev/spidev97.0"), "%s", log);
    cr_assert(strstr(log, "--device spidev:/dev/spidev0.1") && strstr(log, "--device i2c:/dev/i2c-1"), "%s",
              log);
    log = diagnose(NULL);
    cr_assert(strstr(log, "ok node /dev/gpiochip4") && !strstr(log, "fault device"), "%s", log);
    kernel_stop();
}

static void keep_controller_finding(void *context, const glow_finding *finding)
{
    if (strcmp(finding->check, "controller") == 0)
        snprintf(context, sizeof(glow_error), "%s %s", finding->verdict == GLOW_VERDICT_OK ? "ok" : "not ok",
                 finding->message);
}

static void expect_controller_finding(const char *device, const char *words)
{
    char finding[sizeof(glow_error)] = "";
    cr_assert_eq(glow_device_diagnose(UCB3, device, keep_controller_finding, finding, NULL), GLOW_OK);
    cr_assert(strstr(finding, words), "%s", finding);
}

Test(doctor, says_which_of_the_two_addresses_answers_and_tries_no_other)
{
    kernel_start(UCB3, GLOW_INTERFACE_I2C, NULL);
    expect_controller_finding(I2C, "ok address 0x3C acknowledges");
    cr_assert_not(kernel.was_addressed[0x3D]);
    expect_controller_finding(I2C ",address=0x3D", "not ok address 0x3D does not acknowledge, but 0x3C does");

    glow_panel *panel = open_panel(UCB3, I2C);
    kernel.was_addressed[0x3C] = false;
    expect_controller_finding(I2C ",address=0x3D", "0x3C is in use");
    cr_assert_not(kernel.was_addressed[0x3C]);
    glow_panel_destroy(panel);

    glowi_sim_set_pin(kernel.sim, GLOWI_SIGNAL_RESET, false);
    expect_controller_finding(I2C, "0x3D does not acknowledge either");
    for (int address = 0; address < 128; address++)
        cr_assert_eq(kernel.was_addressed[address], address == 0x3C || address == 0x3D);
    kernel_stop();
}
