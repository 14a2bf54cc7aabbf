/* 4-wire and 3-wire SPI on spidev, with the font IC on a second node. */
#include "backends/linux/gpio.h"
#include "lib/base/array.h"
#include "lib/base/error.h"

#include <errno.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    DEFAULT_LIMIT = 4096,
    LEAST_LIMIT = 16,
    MOST_LIMIT = 32768, /* More than any frame. */
    /* The kernel rounds each transfer up to its DMA alignment, at most this, before it checks the limit. */
    ALIGNMENT = 128,
    GROUP_BYTES = 9, /* Eight 9-bit words. */
    ROM_COMMAND = 0x0B,
    ROM_HEADER = 5,
    ROM_READS = 64,
    /* An estimate of a GPIO ioctl and an SPI message on a small ARM board. */
    SEGMENT_MICROSECONDS = 25,
};

typedef struct spidev {
    glowi_node panel, rom;
    glowi_gpio dc, reset, shutdown;
    uint32_t hz, rom_hz;
    size_t limit; /* Bytes in a message. */
    bool writes_plainly;
    uint8_t *words; /* 3-wire only: MOST_LIMIT bytes. */
} spidev;

/* A place in a list of segments or reads. */
typedef struct cursor {
    size_t index, offset;
} cursor;

static size_t read_limit(void)
{
    char text[24];
    glowi_read_sysfs("/sys/module/spidev/parameters/bufsiz", text, sizeof text);
    size_t limit = strtoul(text, NULL, 10);
    if (limit < LEAST_LIMIT)
        return DEFAULT_LIMIT;
    return limit < ALIGNMENT ? limit : GLOWI_MIN(limit / ALIGNMENT * ALIGNMENT, MOST_LIMIT);
}

/* write() takes the node's own clock and word size. */
static int write_plainly(const glowi_node *node, const uint8_t *bytes,
                         const struct spi_ioc_transfer *transfer)
{
    int result = glowi_node_control(node, SPI_IOC_WR_MAX_SPEED_HZ, &(uint32_t){transfer->speed_hz});
    if (result >= 0)
        result = glowi_node_control(node, SPI_IOC_WR_BITS_PER_WORD, &(uint8_t){transfer->bits_per_word});
    if (result < 0)
        return result;
    ssize_t taken = write(node->fd, bytes, transfer->len);
    return taken < 0 ? -errno : (int)taken;
}

/* A message that is too long is refused before any of it is sent, so it can be tried again in smaller pieces.
 * A bufsiz below the kernel's alignment refuses every message, but write() does not round up. */
static bool shrink_messages(spidev *device, const glowi_node *node)
{
    if (device->limit / 2 >= LEAST_LIMIT) {
        device->limit /= 2;
        return true;
    }
    if (device->writes_plainly || node != &device->panel)
        return false;
    device->writes_plainly = true;
    device->limit = read_limit();
    return true;
}

/* `result` is the bytes taken of `total`, or minus errno. If it succeeds with `result` below 0, try again. */
static glow_status judge(spidev *device, const glowi_node *node, int result, size_t total, glow_error *error)
{
    if (result == -EMSGSIZE && shrink_messages(device, node))
        return GLOW_OK;
    if (result == -EMSGSIZE)
        return glowi_fail(error, GLOW_ERROR_IO, "%.300s refuses a message of %zu bytes: raise spidev.bufsiz",
                          node->path, total);
    if (result < 0)
        return glowi_node_fail(node, -result, "send to", error);
    if ((size_t)result < total)
        return glowi_fail(error, GLOW_ERROR_SHORT_WRITE,
                          "%.300s took only %d of %zu bytes: see the kernel's log", node->path, result,
                          total);
    return GLOW_OK;
}

static struct spi_ioc_transfer transfer_of(const uint8_t *out, uint8_t *in, size_t size, uint32_t hz)
{
    return (struct spi_ioc_transfer){.tx_buf = (uintptr_t)out,
                                     .rx_buf = (uintptr_t)in,
                                     .len = (uint32_t)size,
                                     .speed_hz = hz,
                                     .bits_per_word = 8};
}

static int submit(const glowi_node *node, struct spi_ioc_transfer *transfers, size_t count)
{
    /* SPI_IOC_MESSAGE, without its variable-length array. */
    return glowi_node_control(node, _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, count * sizeof *transfers), transfers);
}

static glow_status send_bytes(spidev *device, const uint8_t *bytes, size_t size, bool *is_sent,
                              glow_error *error)
{
    struct spi_ioc_transfer transfer = transfer_of(bytes, NULL, size, device->hz);
    int result = device->writes_plainly ? write_plainly(&device->panel, bytes, &transfer)
                                        : submit(&device->panel, &transfer, 1);
    *is_sent = result >= 0;
    return judge(device, &device->panel, result, size, error);
}

static glow_status write_4_wire(void *context, const glow_segment *segments, size_t count, glow_error *error)
{
    spidev *device = context;
    glow_status status = GLOW_OK;
    for (const glow_segment *segment = segments; !status && segment < segments + count; segment++) {
        status = glowi_gpio_set(&device->dc, segment->is_data, error);
        for (size_t done = 0; !status && done < segment->size;) {
            size_t size = GLOWI_MIN(segment->size - done, device->limit);
            bool is_sent = false;
            status = send_bytes(device, segment->bytes + done, size, &is_sent, error);
            done += is_sent ? size : 0;
        }
    }
    return status;
}

/* Packs 9-bit words, D/C first, and returns the bytes used. Only the last message can end inside a group, and
 * its padding is less than a word, which the controller drops when /CS rises. */
static size_t pack_words(const glow_segment *segments, size_t count, cursor *at, uint8_t *bytes, size_t limit)
{
    size_t size = 0;
    uint32_t bits = 0;
    unsigned held = 0;
    for (size_t words = limit / GROUP_BYTES * 8; words && at->index < count; words--) {
        const glow_segment *segment = &segments[at->index];
        bits = bits << 9 | (uint32_t)segment->is_data << 8 | segment->bytes[at->offset];
        for (held += 9; held >= 8; held -= 8)
            bytes[size++] = (uint8_t)(bits >> (held - 8));
        if (++at->offset == segment->size)
            *at = (cursor){at->index + 1, 0};
    }
    if (held)
        bytes[size++] = (uint8_t)(bits << (8 - held));
    return size;
}

static glow_status write_3_wire(void *context, const glow_segment *segments, size_t count, glow_error *error)
{
    spidev *device = context;
    glow_status status = GLOW_OK;
    for (cursor at = {0}; !status && at.index < count;) {
        cursor end = at;
        size_t size = pack_words(segments, count, &end, device->words, device->limit);
        bool is_sent = false;
        status = send_bytes(device, device->words, size, &is_sent, error);
        at = is_sent ? end : at;
    }
    return status;
}

typedef struct rom_message {
    uint8_t headers[ROM_READS][ROM_HEADER];
    struct spi_ioc_transfer transfers[2 * ROM_READS];
    size_t count, size;
} rom_message;

/* As many reads as fit, with the chip deselected between them. One too long for a message becomes several. */
static void gather_reads(const spidev *device, const glow_rom_read *reads, size_t count, cursor *at,
                         rom_message *message)
{
    size_t used = 0;
    message->count = message->size = 0;
    while (at->index < count && message->count < GLOWI_COUNT(message->transfers)) {
        const glow_rom_read *next = &reads[at->index];
        size_t size = GLOWI_MIN(next->size - at->offset, device->limit - ROM_HEADER);
        used += (ROM_HEADER + size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
        if (message->count && used > device->limit)
            break;
        size_t address = next->address + at->offset;
        uint8_t *header = message->headers[message->count / 2];
        memcpy(header,
               (uint8_t[ROM_HEADER]){ROM_COMMAND, (uint8_t)(address >> 16), (uint8_t)(address >> 8),
                                     (uint8_t)address},
               ROM_HEADER);
        if (message->count)
            message->transfers[message->count - 1].cs_change = 1;
        message->transfers[message->count++] = transfer_of(header, NULL, ROM_HEADER, device->rom_hz);
        message->transfers[message->count++] =
            transfer_of(NULL, next->bytes + at->offset, size, device->rom_hz);
        message->size += ROM_HEADER + size;
        at->offset += size;
        if (at->offset == next->size)
            *at = (cursor){at->index + 1, 0};
    }
}

static glow_status read_rom(void *context, const glow_rom_read *reads, size_t count, glow_error *error)
{
    spidev *device = context;
    glow_status status = GLOW_OK;
    rom_message message;
    for (cursor at = {0}; !status && at.index < count;) {
        cursor end = at;
        gather_reads(device, reads, count, &end, &message);
        int result = submit(&device->rom, message.transfers, message.count);
        status = judge(device, &device->rom, result, message.size, error);
        at = result >= 0 ? end : at;
    }
    return status;
}

static glow_status set_pin(void *context, glow_pin pin, bool high, glow_error *error)
{
    spidev *device = context;
    return glowi_gpio_set(pin == GLOW_PIN_RESET ? &device->reset : &device->shutdown, high, error);
}

/* The clock and the word size go with each transfer. The mode does not: it stays as the last program left it,
 * so it is set here. */
static glow_status open_node(glowi_node *node, glow_error *error)
{
    if (!node->path)
        return GLOW_OK;
    glow_status status = glowi_node_open(node, error);
    if (!status)
        status = glowi_node_lock(node, error);
    int result = status ? 0 : glowi_node_control(node, SPI_IOC_WR_MODE, &(uint8_t){SPI_MODE_0});
    if (result < 0)
        status = glowi_node_fail(node, -result, "set SPI mode 0 on", error);
    if (status)
        glowi_node_close(node);
    return status;
}

static glow_status open_all(void *context, glow_error *error)
{
    spidev *device = context;
    device->limit = read_limit();
    device->writes_plainly = false;
    glow_status status = open_node(&device->panel, error);
    if (!status)
        status = open_node(&device->rom, error);
    if (!status)
        status = glowi_gpio_open(&device->dc, error);
    if (!status)
        status = glowi_gpio_open(&device->reset, error);
    return status ? status : glowi_gpio_open(&device->shutdown, error);
}

static void close_all(void *context)
{
    spidev *device = context;
    glowi_gpio_release(&device->dc);
    glowi_gpio_release(&device->reset);
    glowi_gpio_release(&device->shutdown);
    glowi_node_release(&device->rom);
    glowi_node_release(&device->panel);
    free(device->words);
    free(device);
}

static glow_status describe(spidev *device, const glowi_device_spec *spec, glow_error *error)
{
    const char *dc = spec->pins[GLOWI_SIGNAL_DC];
    const char *reset = spec->pins[GLOWI_SIGNAL_RESET];
    if (spec->interface == GLOW_INTERFACE_SPI3) {
        device->words = malloc(MOST_LIMIT);
        if (!device->words)
            return glowi_fail_memory(error);
    } else if (!dc) {
        dc = GLOWI_SPIDEV_DEFAULT_DC;
    }
    device->reset.is_optional = !reset;
    if (glowi_node_init(&device->panel, GLOWI_NODE_SPIDEV, spec->target, error) ||
        (glowi_is_wired(spec->rom) && glowi_node_init(&device->rom, GLOWI_NODE_SPIDEV, spec->rom, error)) ||
        glowi_gpio_init(&device->dc, "dc", dc, error) ||
        glowi_gpio_init(&device->reset, "reset", reset ? reset : GLOWI_SPIDEV_DEFAULT_RESET, error) ||
        glowi_gpio_init(&device->shutdown, "shutdown", spec->pins[GLOWI_SIGNAL_SHUTDOWN], error))
        return GLOW_ERROR_MEMORY;
    return GLOW_OK;
}

glow_status glowi_spidev_open(const glow_module *module, const glowi_device_spec *spec, glow_bus *bus,
                              glow_error *error)
{
    spidev *device = calloc(1, sizeof *device);
    if (!device)
        return glowi_fail_memory(error);
    device->hz = spec->clock_hz ? spec->clock_hz : module->spi_hz;
    device->rom_hz = spec->rom_clock_hz ? spec->rom_clock_hz : GLOWI_DEFAULT_ROM_HZ;
    glow_status status = describe(device, spec, error);
    if (!status)
        status = open_all(device, error);
    if (status) {
        close_all(device);
        return status;
    }
    *bus = (glow_bus){
        .size = sizeof *bus,
        .context = device,
        .segment_cost = device->words ? 0 : device->hz / 8000 * SEGMENT_MICROSECONDS / 1000,
        .write = device->words ? write_3_wire : write_4_wire,
        .set_pin = set_pin,
        .read_rom = device->rom.path ? read_rom : NULL,
        .reconnect = open_all,
        .close = close_all,
    };
    return GLOW_OK;
}
