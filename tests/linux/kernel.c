#include "tests/linux/kernel.h"

#include <criterion/criterion.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdio.h>
#include <sys/stat.h>
#include <umockdev.h>
#include <unistd.h>

enum { FIRST_LINE = 24, LINES = 3, REQUESTS = 8, CHIP_LINES = 28, I2C_HZ = 400000 };

mock_kernel kernel;

static UMockdevTestbed *testbed;
static UMockdevIoctlBase *handler;
static const glowi_signal signals[LINES] = {GLOWI_SIGNAL_DC, GLOWI_SIGNAL_RESET, GLOWI_SIGNAL_SHUTDOWN};
/* A line request is a new descriptor, which a handler cannot open, so some are opened beforehand. */
static int requests[LINES][REQUESTS];
static int claims[LINES];
static uint32_t write_hz;
static int spi_mode;
static gint64 last_time;

/* The memory that a pointer in `data` points to. Changes to it go back to the caller. */
static UMockdevIoctlData *follow(UMockdevIoctlData *data, size_t offset, size_t size)
{
    UMockdevIoctlData *target = umockdev_ioctl_data_resolve(data, offset, size, NULL);
    g_object_unref(target); /* Its parent keeps it. */
    return target;
}

static void *argument(UMockdevIoctlClient *client, size_t size)
{
    return follow(umockdev_ioctl_client_get_arg(client), 0, size)->data;
}

static unsigned long plain_argument(UMockdevIoctlClient *client)
{
    unsigned long value;
    memcpy(&value, umockdev_ioctl_client_get_arg(client)->data, sizeof value);
    return value;
}

static void require(bool condition, const char *complaint)
{
    if (!condition)
        kernel.complaint = complaint;
}

static bool is_doomed(void)
{
    int number = kernel.transfers++;
    if (kernel.fail_at < 0 || number < kernel.fail_at || number > kernel.fail_at + kernel.repeats)
        return false;
    if (kernel.fail_errno != EINTR)
        glowi_sim_excuse(kernel.sim);
    return true;
}

static long spi_message(UMockdevIoctlClient *client, glowi_signal select, size_t count)
{
    UMockdevIoctlData *list =
        follow(umockdev_ioctl_client_get_arg(client), 0, count * sizeof(struct spi_ioc_transfer));
    const struct spi_ioc_transfer *transfers = (void *)list->data;
    size_t total = 0, sent = 0, received = 0;
    for (size_t i = 0; i < count; i++) {
        size_t aligned = (transfers[i].len + kernel.alignment - 1) / kernel.alignment * kernel.alignment;
        total += transfers[i].len;
        sent += transfers[i].tx_buf ? aligned : 0;
        received += transfers[i].rx_buf ? aligned : 0;
    }
    if (sent > kernel.bufsiz || received > kernel.bufsiz)
        return -EMSGSIZE;
    if (is_doomed())
        return -kernel.fail_errno;
    kernel.messages++;
    require(spi_mode == SPI_MODE_0, "the SPI mode was not set");
    require(!transfers[count - 1].cs_change, "the chip stays selected after a message");
    for (size_t i = 0; i < count; i++) {
        struct spi_ioc_transfer transfer = transfers[i];
        size_t at = i * sizeof transfer;
        require(transfer.bits_per_word == 8 && transfer.speed_hz, "a transfer relies on the node's settings");
        uint8_t *out = transfer.tx_buf
                           ? follow(list, at + offsetof(struct spi_ioc_transfer, tx_buf), transfer.len)->data
                           : NULL;
        uint8_t *in = transfer.rx_buf
                          ? follow(list, at + offsetof(struct spi_ioc_transfer, rx_buf), transfer.len)->data
                          : NULL;
        glowi_sim_set_pin(kernel.sim, select, false);
        glowi_sim_spi_transfer(kernel.sim, transfer.speed_hz, out, in, transfer.len);
        if (transfer.cs_change || i + 1 == count)
            glowi_sim_set_pin(kernel.sim, select, true);
    }
    return (long)total;
}

static long spi_ioctl(UMockdevIoctlClient *client, unsigned long request, glowi_signal select)
{
    if (kernel.is_unplugged)
        return -ESHUTDOWN;
    if (request == SPI_IOC_WR_MODE)
        spi_mode = *(uint8_t *)argument(client, 1);
    else if (request == SPI_IOC_WR_MAX_SPEED_HZ)
        write_hz = *(uint32_t *)argument(client, 4);
    else if (_IOC_TYPE(request) == SPI_IOC_MAGIC && _IOC_NR(request) == 0)
        return spi_message(client, select, _IOC_SIZE(request) / sizeof(struct spi_ioc_transfer));
    else if (request != SPI_IOC_WR_BITS_PER_WORD)
        return -ENOTTY;
    return 0;
}

static long i2c_transfer(UMockdevIoctlClient *client)
{
    UMockdevIoctlData *call =
        follow(umockdev_ioctl_client_get_arg(client), 0, sizeof(struct i2c_rdwr_ioctl_data));
    require(((struct i2c_rdwr_ioctl_data *)call->data)->nmsgs == 1, "this adapter has no repeated START");
    UMockdevIoctlData *list =
        follow(call, offsetof(struct i2c_rdwr_ioctl_data, msgs), sizeof(struct i2c_msg));
    struct i2c_msg message = *(struct i2c_msg *)list->data;
    if (kernel.has_8_bit_i2c_length)
        message.len &= 0xFF;
    if (message.len > kernel.i2c_limit)
        return -kernel.i2c_limit_errno;
    if (is_doomed())
        return -kernel.fail_errno;
    kernel.messages++;
    const uint8_t *bytes = follow(list, offsetof(struct i2c_msg, buf), message.len)->data;
    bool is_acknowledged = glowi_sim_i2c_write(kernel.sim, I2C_HZ, message.addr, bytes, message.len);
    kernel.was_addressed[message.addr] = true;
    if (!kernel.heeds_ignore_nak)
        return is_acknowledged ? 1 : -EREMOTEIO;
    return is_acknowledged || message.flags & I2C_M_IGNORE_NAK ? 1 : -ENXIO;
}

static long i2c_ioctl(UMockdevIoctlClient *client, unsigned long request)
{
    if (kernel.is_unplugged)
        return -ENODEV;
    if (request == I2C_RDWR)
        return i2c_transfer(client);
    if (request == I2C_SLAVE)
        return kernel.is_address_claimed ? -EBUSY : 0;
    if (request != I2C_FUNCS)
        return -ENOTTY;
    *(unsigned long *)argument(client, sizeof(unsigned long)) = kernel.i2c_functions;
    return 0;
}

static long claim_line(struct gpio_v2_line_request *request, bool is_wired_chip)
{
    const struct gpio_v2_line_config *config = &request->config;
    unsigned line = request->offsets[0] - FIRST_LINE;
    if (!is_wired_chip || line >= LINES || request->num_lines != 1 || claims[line] == REQUESTS)
        return -EINVAL;
    if (line == 0 && kernel.is_dc_busy)
        return -EBUSY;
    if (config->flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP && !kernel.has_bias)
        return -EOPNOTSUPP;
    require(config->flags & GPIO_V2_LINE_FLAG_OUTPUT, "a line is not an output");
    if (signals[line] == GLOWI_SIGNAL_RESET)
        kernel.is_pulled_up = config->flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
    const struct gpio_v2_line_config_attribute *first = &config->attrs[0];
    glowi_sim_set_pin(kernel.sim, signals[line],
                      config->num_attrs && first->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES &&
                          first->attr.values & first->mask & 1);
    request->fd = requests[line][claims[line]++];
    return 0;
}

static long chip_ioctl(UMockdevIoctlClient *client, unsigned long request, int chip)
{
    if (request == GPIO_GET_CHIPINFO_IOCTL) {
        struct gpiochip_info *info = argument(client, sizeof *info);
        snprintf(info->name, sizeof info->name, "gpiochip%d", chip);
        snprintf(info->label, sizeof info->label, "%s", chip ? "pinctrl-test" : "expander");
        info->lines = chip ? CHIP_LINES : 2;
        return 0;
    }
    if (request == GPIO_V2_GET_LINEINFO_IOCTL) {
        struct gpio_v2_line_info *info = argument(client, sizeof *info);
        if (chip && kernel.has_line_names)
            snprintf(info->name, sizeof info->name, "GPIO%u", info->offset);
        if (kernel.is_dc_busy)
            snprintf(info->consumer, sizeof info->consumer, "fan");
        return 0;
    }
    if (request == GPIO_V2_GET_LINE_IOCTL)
        return claim_line(argument(client, sizeof(struct gpio_v2_line_request)), chip);
    return -EINVAL;
}

static long line_ioctl(UMockdevIoctlClient *client, unsigned long request, int line)
{
    if (request != GPIO_V2_LINE_SET_VALUES_IOCTL)
        return -EINVAL;
    if (is_doomed())
        return kernel.fail_errno ? -kernel.fail_errno : -EIO;
    const struct gpio_v2_line_values *values = argument(client, sizeof *values);
    require(values->mask == 1, "a request has one line, which is bit 0");
    glowi_sim_set_pin(kernel.sim, signals[line], values->bits & 1);
    return 0;
}

static void map_console(struct fb_con2fbmap *map)
{
    require(map->console >= 1 && map->console <= 63, "there is no such terminal");
    if (kernel.console_framebuffer >= 0)
        map->framebuffer = map->console == 2 ? (uint32_t)kernel.console_framebuffer : 0;
}

static void blank(int level)
{
    g_autofree char *root = umockdev_testbed_get_root_dir(testbed);
    g_autofree char *node = g_build_filename(root, "dev/fb1", NULL);
    if (kernel.clears_on_unblank && level == FB_BLANK_UNBLANK && kernel.blank != level)
        require(truncate(node, 0) == 0, "the framebuffer could not be cleared");
    kernel.blank = level;
}

static long framebuffer_ioctl(UMockdevIoctlClient *client, unsigned long request)
{
    if (kernel.is_unplugged)
        return -ENODEV;
    if (request == FBIOGET_VSCREENINFO)
        memcpy(argument(client, sizeof kernel.mode), &kernel.mode, sizeof kernel.mode);
    else if (request == FBIOGET_FSCREENINFO)
        memcpy(argument(client, sizeof kernel.fixed), &kernel.fixed, sizeof kernel.fixed);
    else if (request == FBIOGET_CON2FBMAP)
        map_console(argument(client, sizeof(struct fb_con2fbmap)));
    else if (request == FBIOBLANK)
        blank((int)plain_argument(client));
    else
        return -ENOTTY;
    return 0;
}

static gboolean finish(UMockdevIoctlClient *client, long result)
{
    last_time = g_get_monotonic_time();
    umockdev_ioctl_client_complete(client, result < 0 ? -1 : result, result < 0 ? (int)-result : 0);
    return TRUE;
}

static gboolean on_ioctl(UMockdevIoctlBase *base, UMockdevIoctlClient *client, void *unused)
{
    (void)base, (void)unused;
    const char *node = umockdev_ioctl_client_get_devnode(client);
    unsigned long request = umockdev_ioctl_client_get_request(client);
    int number = node[strlen(node) - 1] - '0';
    glowi_sim_pass_time(kernel.sim, g_get_monotonic_time() - last_time);
    if (strstr(node, "spidev"))
        return finish(client, spi_ioctl(client, request, number ? GLOWI_SIGNAL_ROM_CS : GLOWI_SIGNAL_CS));
    if (strstr(node, "i2c"))
        return finish(client, i2c_ioctl(client, request));
    if (strstr(node, "gpiochip"))
        return finish(client, chip_ioctl(client, request, number));
    if (strstr(node, "line"))
        return finish(client, line_ioctl(client, request, number));
    return finish(client, framebuffer_ioctl(client, request));
}

static gboolean on_write(UMockdevIoctlBase *base, UMockdevIoctlClient *client, void *unused)
{
    (void)base, (void)unused;
    const UMockdevIoctlData *bytes = umockdev_ioctl_client_get_arg(client);
    if ((size_t)bytes->data_len > kernel.bufsiz)
        return finish(client, -EMSGSIZE);
    kernel.messages++;
    glowi_sim_set_pin(kernel.sim, GLOWI_SIGNAL_CS, false);
    glowi_sim_spi_transfer(kernel.sim, write_hz, bytes->data, NULL, bytes->data_len);
    glowi_sim_set_pin(kernel.sim, GLOWI_SIGNAL_CS, true);
    return finish(client, bytes->data_len);
}

uint8_t kernel_rom_byte(uint32_t address)
{
    return (uint8_t)(address * 2654435761U >> 13);
}

static glow_status supply_rom(void *context, const glow_rom_read *reads, size_t count, glow_error *error)
{
    (void)context, (void)error;
    for (size_t i = 0; i < count; i++)
        for (uint32_t at = 0; at < reads[i].size; at++)
            reads[i].bytes[at] = kernel_rom_byte(reads[i].address + at);
    return GLOW_OK;
}

void kernel_put_file(const char *path, const char *content)
{
    g_autofree char *root = umockdev_testbed_get_root_dir(testbed);
    g_autofree char *whole = g_build_filename(root, path, NULL);
    g_autofree char *folder = g_path_get_dirname(whole);
    g_mkdir_with_parents(folder, 0755);
    cr_assert(g_file_set_contents_full(whole, content, -1, G_FILE_SET_CONTENTS_NONE, 0644, NULL));
}

static void add_nodes(void)
{
    static const char *const nodes[] = {"/dev/line0",     "/dev/line1",     "/dev/line2",
                                        "/dev/spidev0.0", "/dev/spidev0.1", "/dev/gpiochip0",
                                        "/dev/gpiochip4", "/dev/i2c-1",     "/dev/fb1"};
    handler = umockdev_ioctl_base_new();
    g_signal_connect(handler, "handle-ioctl", G_CALLBACK(on_ioctl), NULL);
    g_signal_connect(handler, "handle-write", G_CALLBACK(on_write), NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(nodes); i++) {
        kernel_put_file(nodes[i], "");
        cr_assert(umockdev_testbed_attach_ioctl(testbed, nodes[i], handler, NULL));
    }
    kernel_put_file("/dev/spidev1.0", "");
    cr_assert_eq(chmod("/dev/spidev1.0", 0), 0);
    for (int line = 0; line < LINES; line++) {
        claims[line] = 0;
        for (int i = 0; i < REQUESTS; i++)
            requests[line][i] = open(nodes[line], O_RDWR | O_CLOEXEC);
    }
}

void kernel_start(const char *module, glow_interface bus, const char *sysfs_bufsiz)
{
    testbed = umockdev_testbed_new();
    cr_assert(umockdev_in_mock_environment(), "run this test through meson, which preloads umockdev");
    kernel = (mock_kernel){.bufsiz = 4096,
                           .alignment = 64,
                           .i2c_limit = 8192,
                           .i2c_limit_errno = EOPNOTSUPP,
                           .i2c_functions = I2C_FUNC_I2C,
                           .has_line_names = true,
                           .has_bias = true,
                           .console_framebuffer = -1,
                           .fail_at = -1,
                           .blank = -1};
    glowi_device_spec spec = {.interface = bus, .i2c_address = 0x3C};
    kernel.sim = glowi_sim_create(glow_module_find(module, NULL), &spec, supply_rom, NULL, NULL);
    cr_assert_not_null(kernel.sim);
    spi_mode = SPI_MODE_3;
    last_time = g_get_monotonic_time();
    if (sysfs_bufsiz)
        kernel_put_file("/sys/module/spidev/parameters/bufsiz", sysfs_bufsiz);
    add_nodes();
}

void kernel_stop(void)
{
    glow_error error;
    cr_assert_null(kernel.complaint, "%s", kernel.complaint);
    cr_assert_eq(glowi_sim_check(kernel.sim, &error), GLOW_OK, "%s", error.message);
    for (int line = 0; line < LINES; line++) {
        for (int i = 0; i < claims[line]; i++) {
            char link[32];
            snprintf(link, sizeof link, "/proc/self/fd/%d", requests[line][i]);
            g_autofree char *target = g_file_read_link(link, NULL);
            cr_assert(!target || !strstr(target, "/dev/line"), "line %d is still claimed", FIRST_LINE + line);
        }
        for (int i = claims[line]; i < REQUESTS; i++)
            close(requests[line][i]);
    }
    g_object_unref(testbed);
    g_object_unref(handler);
    glowi_sim_destroy(kernel.sim);
}
