/* The real fbdev code. The node is a file, so what was written can be read back. */
#include "tests/linux/kernel.h"
#include "tests/panel/rig.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define FBDEV "fbdev:/dev/fb1"

static void start(uint32_t width, uint32_t height, uint32_t bits, uint32_t visual)
{
    kernel_start(UMY3, GLOW_INTERFACE_SPI4, NULL);
    kernel.mode = (struct fb_var_screeninfo){
        .xres = width, .yres = height, .xres_virtual = width, .bits_per_pixel = bits};
    kernel.fixed = (struct fb_fix_screeninfo){.visual = visual, .line_length = width * bits / 8 + 4};
}

static uint32_t peek(int y, int offset, size_t size)
{
    uint32_t value = 0;
    int fd = open("/dev/fb1", O_RDONLY);
    cr_assert_eq(pread(fd, &value, size, (off_t)y * kernel.fixed.line_length + offset), (ssize_t)size);
    close(fd);
    return value;
}

static void poke(int y, int offset, uint8_t byte)
{
    int fd = open("/dev/fb1", O_WRONLY);
    cr_assert_eq(pwrite(fd, &byte, 1, (off_t)y * kernel.fixed.line_length + offset), 1);
    close(fd);
}

Test(fbdev, a_mono_framebuffer_gives_its_size_and_has_the_left_pixel_in_bit_0)
{
    for (int is_negative = 0; is_negative < 2; is_negative++) {
        start(128, 64, 1, is_negative ? FB_VISUAL_MONO01 : FB_VISUAL_MONO10);
        glow_panel *panel = open_panel(UMY3, FBDEV);
        glow_surface *surface = glow_panel_get_surface(panel);
        cr_assert(glow_surface_get_width(surface) == 128 &&
                  glow_surface_get_format(surface) == GLOW_FORMAT_MONO);
        glow_surface_fill(surface, 9, 63, 2, 1, 15);
        present(panel);
        cr_assert_eq(peek(63, 1, 1), is_negative ? 0xF9 : 0x06);
        glow_panel_destroy(panel);
        kernel_stop();
    }
}

Test(fbdev, gray_is_exact_in_each_rotation_and_sleeps)
{
    start(256, 64, 8, FB_VISUAL_STATIC_PSEUDOCOLOR);
    kernel.mode.grayscale = 1;
    kernel.fixed.line_length = 0;
    glow_panel *panel = open_panel(UMY3, FBDEV);
    kernel.fixed.line_length = 256;
    uint64_t seed = 1;
    for (int rotation = 0; rotation < 360; rotation += 90) {
        set(panel, GLOW_PANEL_ROTATION, rotation);
        draw_noise(panel, &seed);
        present(panel);
        uint8_t levels[256 * 64];
        int fd = open("/dev/fb1", O_RDONLY);
        cr_assert_eq(pread(fd, levels, sizeof levels, 0), sizeof levels);
        close(fd);
        for (size_t i = 0; i < sizeof levels; i++)
            levels[i] = levels[i] % 17 ? 0xFF : levels[i] / 17;
        cr_assert_eq(count_differences(glow_panel_get_surface(panel), rotation, levels, 256, 64), 0);
    }
    cr_assert_eq(kernel.blank, FB_BLANK_UNBLANK);
    set(panel, GLOW_PANEL_SLEEP, 1);
    present(panel);
    cr_assert(kernel.blank == FB_BLANK_POWERDOWN && peek(5, 8, 4) == 0);
    glow_error error;
    expect_error(glow_panel_set(panel, GLOW_PANEL_CONTRAST, 1, &error), &error, GLOW_ERROR_UNSUPPORTED,
                 "kernel driver");
    glow_panel_destroy(panel);
    kernel_stop();
}

static void start_rgb565(uint32_t width, uint32_t height, const char *driver)
{
    start(width, height, 16, FB_VISUAL_TRUECOLOR);
    memcpy(kernel.fixed.id, driver, strlen(driver));
    kernel.mode.red = (struct fb_bitfield){11, 5, 0};
    kernel.mode.green = (struct fb_bitfield){5, 6, 0};
    kernel.mode.blue = (struct fb_bitfield){0, 5, 0};
}

Test(fbdev, a_tft_is_filled_in_its_tint_and_only_changed_rows_are_written)
{
    start_rgb565(320, 240, "fb_ili9341");
    glow_panel *panel = open_panel(NULL, FBDEV ",tint=FF8000");
    glow_surface *surface = glow_panel_get_surface(panel);
    cr_assert(glow_surface_get_width(surface) == 320 && glow_surface_get_height(surface) == 240);
    glow_surface_fill(surface, 319, 239, 1, 1, 15);
    present(panel);
    cr_assert(peek(239, 638, 2) == (31 << 11 | 32 << 5) && peek(239, 636, 2) == 0);
    poke(100, 0, 0xCD);
    glow_surface_fill(surface, 0, 99, 1, 1, 5);
    glow_surface_fill(surface, 0, 101, 1, 1, 5);
    present(panel);
    cr_assert(peek(99, 0, 2) == (10 << 11 | 11 << 5) && peek(101, 0, 2) == peek(99, 0, 2));
    cr_assert_eq(peek(100, 0, 1), 0xCD);

    glow_error error;
    kernel.mode.yres = 320;
    expect_error(glow_panel_reconnect(panel, &error), &error, GLOW_ERROR_UNSUPPORTED, "was 320x240");
    glow_panel_destroy(panel);
    static const char *const bad_tints[] = {FBDEV ",tint=red", FBDEV ",tint=FF80001", FBDEV ",tint=000000"};
    for (size_t i = 0; i < sizeof bad_tints / sizeof *bad_tints; i++) {
        cr_assert_null(glow_panel_open(NULL, bad_tints[i], &error));
        expect_error(error.status, &error, GLOW_ERROR_ARGUMENT, "tint");
    }
    kernel_stop();
}

static glow_format format_of(const char *module, const char *device)
{
    glow_panel *panel = open_panel(module, device);
    glow_format format = glow_surface_get_format(glow_panel_get_surface(panel));
    glow_panel_destroy(panel);
    return format;
}

Test(fbdev, mono_glass_behind_a_colour_format_is_known_by_its_driver_or_a_key)
{
    static const struct {
        const char *driver, *chip;
        glow_format format;
        bool takes_tint;
    } cases[] = {
        {"fb_ssd1306", "", GLOW_FORMAT_MONO, false},
        {"fb_sh1106", "", GLOW_FORMAT_MONO, false},
        {"ssd130xdrmfb", "of:NoledT(null)Csolomon,ssd1306\n", GLOW_FORMAT_MONO, false},
        {"ssd130xdrmfb", "spi:ssd1322\n", GLOW_FORMAT_GRAY, false},
        {"ssd130xdrmfb", "spi:ssd1331\n", GLOW_FORMAT_GRAY, true},
        {"fb_st7789v", "", GLOW_FORMAT_GRAY, true},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        start_rgb565(128, 64, cases[i].driver);
        kernel_put_file("/sys/class/graphics/fb1/device/modalias", cases[i].chip);
        cr_assert_eq(format_of(NULL, FBDEV), cases[i].format, "%s %s", cases[i].driver, cases[i].chip);
        cr_assert_eq(format_of("ssd1306", FBDEV), GLOW_FORMAT_MONO);
        cr_assert_eq(format_of(NULL, FBDEV ",format=mono"), GLOW_FORMAT_MONO);
        cr_assert_eq(format_of(NULL, FBDEV ",format=gray"), GLOW_FORMAT_GRAY);
        glow_error error = {0};
        glow_panel_destroy(glow_panel_open(NULL, FBDEV ",tint=#00ff00", &error));
        cr_assert_eq(error.status, cases[i].takes_tint ? GLOW_OK : GLOW_ERROR_UNSUPPORTED);
        kernel_stop();
    }
    start(256, 64, 1, FB_VISUAL_MONO10);
    cr_assert_eq(format_of(NULL, FBDEV), GLOW_FORMAT_MONO);
    glow_error error;
    cr_assert_null(glow_panel_open(NULL, FBDEV ",format=gray", &error));
    expect_error(error.status, &error, GLOW_ERROR_UNSUPPORTED, "cannot show gray");
    kernel_stop();
}

Test(fbdev, the_picture_outlasts_a_driver_that_resets_its_chip_to_unblank)
{
    start_rgb565(128, 64, "ssd130xdrmfb");
    kernel.clears_on_unblank = true;
    glow_panel *panel = open_panel(NULL, FBDEV);
    glow_surface_fill(glow_panel_get_surface(panel), 0, 0, 1, 1, 15);
    for (int waking = 0; waking < 2; waking++) {
        set(panel, GLOW_PANEL_SLEEP, 0);
        present(panel);
        cr_assert(kernel.blank == FB_BLANK_UNBLANK && peek(0, 0, 2) == 0xFFFF);
        set(panel, GLOW_PANEL_SLEEP, 1);
        present(panel);
    }
    glow_panel_destroy(panel);
    kernel_stop();
}

Test(fbdev, a_plain_size_touches_only_the_corner)
{
    start_rgb565(640, 480, "vc4drmfb");
    kernel.mode.yoffset = 2;
    poke(3, 600, 0xAB);
    glow_panel *panel = open_panel("256x64", FBDEV);
    glow_surface_fill(glow_panel_get_surface(panel), 255, 1, 1, 1, 15);
    present(panel);
    cr_assert(peek(3, 510, 2) == 0xFFFF && peek(3, 600, 1) == 0xAB);
    poke(3, 0, 0xCD);
    glow_surface_fill(glow_panel_get_surface(panel), 0, 9, 1, 1, 5);
    present(panel);
    cr_assert(peek(11, 0, 2) == (10 << 11 | 21 << 5 | 10) && peek(3, 0, 1) == 0xCD);
    glow_panel_destroy(panel);
    kernel_stop();
}

Test(fbdev, faults_are_told_apart_and_the_picture_comes_back)
{
    glow_error error;
    start(256, 64, 8, FB_VISUAL_PSEUDOCOLOR);
    cr_assert_null(glow_panel_open(UMY3, FBDEV, &error));
    expect_error(error.status, &error, GLOW_ERROR_UNSUPPORTED, "true colour");
    kernel.mode.grayscale = 1;
    kernel.mode.yres = 8;
    cr_assert_null(glow_panel_open("256x64", FBDEV, &error));
    expect_error(error.status, &error, GLOW_ERROR_ARGUMENT, "256x8");
    kernel.mode.yres = 64;
    glow_panel *panel = open_panel(UMY3, FBDEV);
    cr_assert_null(glow_panel_open(UMY3, FBDEV, &error));
    cr_assert_eq(error.status, GLOW_ERROR_BUSY);

    /* A limit on the file's size cuts a write short, as the end of a framebuffer does. */
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, before.rlim_max});
    glow_surface_fill(glow_panel_get_surface(panel), 0, 63, 1, 1, 15);
    glow_status status = glow_panel_present(panel, &error);
    setrlimit(RLIMIT_FSIZE, &before);
    expect_error(status, &error, GLOW_ERROR_SHORT_WRITE, "1000 of");
    present(panel);
    cr_assert_eq(peek(63, 0, 1), 0xFF);

    kernel.is_unplugged = true;
    cr_assert_eq(glow_panel_reconnect(panel, NULL), GLOW_ERROR_DISCONNECTED);
    cr_assert_eq(glow_panel_present(panel, NULL), GLOW_ERROR_DISCONNECTED);
    kernel.is_unplugged = false;
    poke(63, 0, 0);
    cr_assert_eq(glow_panel_reconnect(panel, NULL), GLOW_OK);
    cr_assert_eq(peek(63, 0, 1), 0xFF);
    glow_panel_destroy(panel);
    kernel_stop();
}

Test(fbdev, doctor_says_how_to_unbind_a_console_that_is_on_the_same_framebuffer)
{
    start(128, 64, 1, FB_VISUAL_MONO10);
    kernel_put_file("/sys/class/vtconsole/vtcon0/name", "(S) dummy device\n");
    kernel_put_file("/sys/class/vtconsole/vtcon0/bind", "1\n");
    kernel_put_file("/sys/class/vtconsole/vtcon2/name", "(M) frame buffer device\n");
    kernel_put_file("/sys/class/vtconsole/vtcon2/bind", "1\n");
    kernel.console_framebuffer = 1;
    const char *log = diagnose("/dev/fb1");
    cr_assert(strstr(log, "note console") &&
                  strstr(log, "echo 0 | sudo tee /sys/class/vtconsole/vtcon2/bind"),
              "%s", log);
    kernel.console_framebuffer = 0;
    cr_assert_null(strstr(diagnose(FBDEV), "console"));
    kernel.console_framebuffer = 1;
    kernel_put_file("/sys/class/vtconsole/vtcon2/bind", "0\n");
    cr_assert_null(strstr(diagnose(FBDEV), "console"));
    kernel_stop();
}
