/* The kernel's side of spidev, i2c-dev, GPIO and fbdev under umockdev, with a simulated module behind it. The
 * rules are those of the kernel's documentation and drivers.
 *
 * It has /dev/spidev0.0 (the panel), /dev/spidev0.1 (the font IC), /dev/i2c-1, /dev/fb1, and two GPIO chips.
 * The second, "pinctrl-test", has D/C on line 24 (GPIO24), /RES on 25 (GPIO25) and /SHDN on 26 (GPIO26). Only
 * root may open /dev/spidev1.0. */
#ifndef TESTS_LINUX_KERNEL_H
#define TESTS_LINUX_KERNEL_H

#include "backends/sim/sim.h"

#include <linux/fb.h>

typedef struct mock_kernel {
    glowi_sim *sim;

    /* Set these between calls on the library. */
    size_t bufsiz, alignment; /* spidev */
    size_t i2c_limit;
    int i2c_limit_errno;       /* For a longer message. */
    bool has_8_bit_i2c_length; /* hid-cp2112 cuts a message's length to a byte before it checks it. */
    unsigned long i2c_functions;
    /* False for i2c-bcm2835 as a Raspberry Pi has it, which reads I2C_M_IGNORE_NAK only on the messages
     * before a call's last. */
    bool heeds_ignore_nak;
    int console_framebuffer; /* The one that terminal 2 is on, or -1 if the kernel has no such console. */
    bool is_address_claimed, has_line_names, has_bias, is_dc_busy;
    bool clears_on_unblank; /* ssd130x resets its chip. */
    struct fb_var_screeninfo mode;
    struct fb_fix_screeninfo fixed;
    /* The transfer (a message or a change of a line) with this number, and the `repeats` after it, get this
     * errno and are not carried out; 0 makes them short instead. */
    int fail_at, fail_errno, repeats;
    bool is_unplugged;

    int transfers, messages;
    bool was_addressed[128];
    int blank;         /* The last FBIOBLANK. */
    bool is_pulled_up; /* /RES */
    const char *complaint;
} mock_kernel;

extern mock_kernel kernel;

/* `sysfs_bufsiz` is what sysfs says, or NULL to leave the file out. */
void kernel_start(const char *module, glow_interface bus, const char *sysfs_bufsiz);
/* Fails the test if a rule was broken, or a line is still claimed. */
void kernel_stop(void);

/* Makes a file in /sys or /dev. */
void kernel_put_file(const char *path, const char *content);

/* The font IC's content. */
uint8_t kernel_rom_byte(uint32_t address);

#endif
