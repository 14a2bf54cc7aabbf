#include "backends/ftdi/mpsse.h"

#include "lib/base/array.h"
#include "lib/base/error.h"

#include <string.h>

/* Data moves in mode 0, most significant bit first. */
enum {
    BYTES_OUT = 0x11,
    BITS_OUT = 0x13,
    BYTES_IN = 0x20,
    BITS_IN = 0x22,
    SET_ADBUS = 0x80,
    SET_ACBUS = 0x82,
    LOOPBACK_OFF = 0x85,
    SET_DIVISOR = 0x86,
    CLOCK_60_MHZ = 0x8A,
    THREE_PHASE_ON = 0x8C,
    THREE_PHASE_OFF = 0x8D,
    PULSES = 0x8E,
    PULSES_BY_EIGHT = 0x8F,
    ADAPTIVE_OFF = 0x97,
    OPEN_DRAIN = 0x9E,
};

enum {
    CLOCK = 1 << GLOWI_FTDI_CLOCK,
    DATA_OUT = 1 << GLOWI_FTDI_DATA_OUT,
    ADBUS = 0x00FF,
    ACBUS = 0xFF00,
};

enum {
    MAX_LENGTH = 65536,
    TICKS_PER_SECOND = 60000000,
    TICKS_PER_PIN_COMMAND = 3, /* 50 ns, the least that any source gives. */
    MIN_HZ = 1000,
    PARALLEL_HZ = 3333333,
    I2C_HZ = 400000,
    MIN_I2C_PHASE = 13, /* Pin commands in fast mode's 600 ns, and half of its 1.3 us between transfers. */
    MAX_I2C_PHASE = 30,
    I2C_BYTE_SIZE = 11,
};

/* The fastest clock that is not above `hz`, give or take the rounding in "3.33 MHz". */
static glow_status find_divisor(const char *what, uint32_t hz, unsigned phases, unsigned *divisor,
                                glow_error *error)
{
    uint32_t max_hz = TICKS_PER_SECOND / phases;
    if (hz < MIN_HZ || hz > max_hz)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "a %s of %lu Hz is beyond the bridge; choose %d to %lu Hz", what, (unsigned long)hz,
                          MIN_HZ, (unsigned long)max_hz);
    uint32_t tolerated = hz + hz / 500;
    *divisor = (max_hz + tolerated - 1) / tolerated;
    return GLOW_OK;
}

glow_status glowi_mpsse_init(glowi_mpsse *mpsse, const glow_module *module, const glowi_device_spec *spec,
                             glow_error *error)
{
    glowi_ftdi_wiring wiring;
    glow_status status = glowi_ftdi_resolve_wiring(module, spec, &wiring, error);
    if (status)
        return status;

    *mpsse = (glowi_mpsse){.interface = spec->interface,
                           .i2c_address = spec->i2c_address ? spec->i2c_address : 0x3C};
    for (int signal = 0; signal < GLOWI_SIGNAL_COUNT; signal++) {
        if (wiring.pins[signal] != GLOWI_FTDI_UNWIRED)
            mpsse->signals[signal] = 1U << wiring.pins[signal];
        mpsse->idle |= mpsse->signals[signal];
    }
    mpsse->outputs = mpsse->idle | CLOCK | DATA_OUT;

    uint32_t hz = module->spi_hz;
    unsigned phases = 2;
    if (spec->interface == GLOW_INTERFACE_I2C) {
        hz = module->i2c_hz ? module->i2c_hz : I2C_HZ;
        phases = 3;
        mpsse->idle |= CLOCK | DATA_OUT;
    } else if (spec->interface == GLOW_INTERFACE_8080 || spec->interface == GLOW_INTERFACE_6800) {
        hz = module->parallel_hz ? module->parallel_hz : PARALLEL_HZ;
        mpsse->outputs |= ACBUS;
        mpsse->idle |= spec->interface == GLOW_INTERFACE_8080 ? CLOCK : 0;
    }
    status = find_divisor("clock", spec->clock_hz ? spec->clock_hz : hz, phases, &mpsse->divisor, error);
    if (status)
        return status;
    return find_divisor("font IC clock", spec->rom_clock_hz ? spec->rom_clock_hz : GLOWI_DEFAULT_ROM_HZ, 2,
                        &mpsse->rom_divisor, error);
}

static uint8_t *put3(uint8_t *out, unsigned opcode, unsigned first, unsigned second)
{
    out[0] = (uint8_t)opcode;
    out[1] = (uint8_t)first;
    out[2] = (uint8_t)second;
    return out + 3;
}

/* Lengths and divisors are sent less one. */
static uint8_t *put_count(uint8_t *out, unsigned opcode, size_t count)
{
    return put3(out, opcode, (unsigned)(count - 1), (unsigned)(count - 1) >> 8);
}

/* Writes whichever ports hold the pins in `moved`. */
static uint8_t *put_pins(const glowi_mpsse *mpsse, unsigned levels, unsigned moved, uint8_t *out)
{
    if (moved & ACBUS)
        out = put3(out, SET_ACBUS, levels >> 8, mpsse->outputs >> 8);
    if (moved & ADBUS)
        out = put3(out, SET_ADBUS, levels, mpsse->outputs);
    return out;
}

uint8_t *glowi_mpsse_pin(glowi_mpsse *mpsse, glowi_signal signal, bool high, uint8_t *out)
{
    unsigned pin = mpsse->signals[signal];
    mpsse->idle = high ? mpsse->idle | pin : mpsse->idle & ~pin;
    return put_pins(mpsse, mpsse->idle, pin, out);
}

/* I2C */

/* START and STOP are timed by repeating a pin command. */
static uint8_t *hold_i2c(const glowi_mpsse *mpsse, unsigned low_pins, unsigned phases, uint8_t *out)
{
    unsigned repeats = (mpsse->divisor + TICKS_PER_PIN_COMMAND - 1) / TICKS_PER_PIN_COMMAND;
    repeats = GLOWI_MIN(GLOWI_MAX(repeats, MIN_I2C_PHASE), MAX_I2C_PHASE);
    for (unsigned i = 0; i < repeats * phases; i++)
        out = put_pins(mpsse, mpsse->idle & ~low_pins, ADBUS, out);
    return out;
}

/* From a low SCL. */
static uint8_t *put_i2c_stop(const glowi_mpsse *mpsse, uint8_t *out)
{
    out = hold_i2c(mpsse, CLOCK | DATA_OUT, 1, out);
    out = hold_i2c(mpsse, DATA_OUT, 1, out);
    return hold_i2c(mpsse, 0, 2, out);
}

/* SDA becomes an input for the acknowledgement, as only the FT232H has open-drain outputs. */
static uint8_t *put_i2c_byte(const glowi_mpsse *mpsse, unsigned byte, uint8_t *out)
{
    unsigned levels = mpsse->idle & ~(unsigned)CLOCK;
    out = put3(out, BITS_OUT, 7, byte);
    out = put3(out, SET_ADBUS, levels, mpsse->outputs & ~(unsigned)DATA_OUT);
    *out++ = BITS_IN;
    *out++ = 0;
    return put3(out, SET_ADBUS, levels, mpsse->outputs);
}

static uint8_t *write_i2c(const glowi_mpsse *mpsse, const glow_segment *segments, size_t count, uint8_t *out)
{
    for (const glow_segment *segment = segments; segment < segments + count; segment++) {
        out = hold_i2c(mpsse, DATA_OUT, 1, out);
        out = hold_i2c(mpsse, CLOCK | DATA_OUT, 1, out);
        out = put_i2c_byte(mpsse, (unsigned)mpsse->i2c_address << 1, out);
        out = put_i2c_byte(mpsse, segment->is_data ? 0x40 : 0x00, out);
        for (size_t i = 0; i < segment->size; i++)
            out = put_i2c_byte(mpsse, segment->bytes[i], out);
        out = put_i2c_stop(mpsse, out);
    }
    return out;
}

/* Ends any transfer that was cut short. The controller may hold SDA low through the first STOP. */
static uint8_t *free_i2c(const glowi_mpsse *mpsse, uint8_t *out)
{
    for (int attempt = 0; attempt < 2; attempt++)
        out = put_i2c_stop(mpsse, hold_i2c(mpsse, CLOCK, 1, out));
    return out;
}

uint8_t *glowi_mpsse_setup(const glowi_mpsse *mpsse, bool has_open_drain, uint8_t *out)
{
    bool is_i2c = mpsse->interface == GLOW_INTERFACE_I2C;
    *out++ = CLOCK_60_MHZ;
    *out++ = ADAPTIVE_OFF;
    *out++ = LOOPBACK_OFF;
    *out++ = is_i2c ? THREE_PHASE_ON : THREE_PHASE_OFF;
    if (has_open_drain)
        out = put3(out, OPEN_DRAIN, is_i2c ? 0x07 : 0, 0);
    out = put_count(out, SET_DIVISOR, mpsse->divisor);
    /* Levels before directions, so that /RES goes from its pull-up to a driven high with no dip between. */
    if (mpsse->outputs & ACBUS)
        out = put3(out, SET_ACBUS, mpsse->idle >> 8, 0);
    out = put3(out, SET_ADBUS, mpsse->idle, 0);
    out = put_pins(mpsse, mpsse->idle, mpsse->outputs, out);
    return is_i2c ? free_i2c(mpsse, out) : out;
}

/* Serial and parallel */

static uint8_t *put_bytes(const uint8_t *bytes, size_t size, uint8_t *out)
{
    while (size) {
        size_t length = GLOWI_MIN(size, MAX_LENGTH);
        out = put_count(out, BYTES_OUT, length);
        memcpy(out, bytes, length);
        out += length;
        bytes += length;
        size -= length;
    }
    return out;
}

/* The clock pin is the strobe, so the divisor times it, and a run of equal bytes needs only more pulses. */
static uint8_t *put_strobed(const uint8_t *bytes, size_t size, uint8_t *out)
{
    for (size_t at = 0, run = 0; at < size; at += run) {
        for (run = 1; at + run < size && run < MAX_LENGTH && bytes[at + run] == bytes[at];)
            run++;
        out = put3(out, SET_ACBUS, bytes[at], 0xFF);
        if (run >= 8)
            out = put_count(out, PULSES_BY_EIGHT, run / 8);
        if (run % 8) {
            *out++ = PULSES;
            *out++ = (uint8_t)(run % 8 - 1);
        }
    }
    return out;
}

/* A pin command that moves D/C, and the opcode of the bytes that follow it. */
typedef struct segment_start {
    uint8_t bytes[4];
} segment_start;

/* A frame of text has hundreds of segments, mostly an opcode or two arguments. This does those that only move
 * D/C and fit one command, with as little work as it can, and stops at the first other one. */
static uint8_t *put_alternating(const segment_start starts[2], const glow_segment **next,
                                const glow_segment *end, uint8_t *out)
{
    const glow_segment *segment = *next;
    for (; segment < end && segment->is_data != segment[-1].is_data && segment->size - 1 < MAX_LENGTH;
         segment++) {
        const uint8_t *bytes = segment->bytes;
        size_t last = segment->size - 1;
        memcpy(out, &starts[segment->is_data], sizeof *starts);
        out[4] = (uint8_t)last;
        out[5] = (uint8_t)(last >> 8);
        out += 6;
        if (last < 2) {
            out[0] = bytes[0];
            out[last] = bytes[last];
        } else {
            memcpy(out, bytes, last + 1);
        }
        out += last + 1;
    }
    *next = segment;
    return out;
}

static uint8_t *write_with_dc(const glowi_mpsse *mpsse, const glow_segment *segments, size_t count,
                              uint8_t *out)
{
    unsigned dc = mpsse->signals[GLOWI_SIGNAL_DC];
    unsigned selected = mpsse->idle & ~mpsse->signals[GLOWI_SIGNAL_CS];
    const unsigned levels_for[2] = {selected & ~dc, selected};
    const segment_start starts[2] = {
        {{SET_ADBUS, (uint8_t)levels_for[0], (uint8_t)mpsse->outputs, BYTES_OUT}},
        {{SET_ADBUS, (uint8_t)levels_for[1], (uint8_t)mpsse->outputs, BYTES_OUT}}};
    bool is_serial = mpsse->interface == GLOW_INTERFACE_SPI4;
    unsigned levels = mpsse->idle;
    for (const glow_segment *segment = segments, *end = segments + count; segment < end;) {
        out = put_pins(mpsse, levels_for[segment->is_data], levels ^ levels_for[segment->is_data], out);
        out = is_serial ? put_bytes(segment->bytes, segment->size, out)
                        : put_strobed(segment->bytes, segment->size, out);
        segment++;
        if (is_serial && dc & ADBUS)
            out = put_alternating(starts, &segment, end, out);
        levels = levels_for[segment[-1].is_data];
    }
    return put_pins(mpsse, mpsse->idle, levels ^ mpsse->idle, out);
}

/* Eight 9-bit words make nine bytes. The engine can clock single bits, so the rest needs no padding. */
static uint8_t *put_words(const uint8_t *bytes, size_t size, unsigned dc_bit, uint8_t *out)
{
    out = put_count(out, BYTES_OUT, size * 9 / 8);
    size_t at = 0;
    for (; at + 8 <= size; at += 8) {
        uint64_t bits = 0;
        for (int i = 0; i < 7; i++)
            bits = bits << 9 | dc_bit << 8 | bytes[at + (size_t)i];
        bits = bits << 1 | dc_bit;
        for (int i = 0; i < 8; i++)
            out[i] = (uint8_t)(bits >> (56 - 8 * i));
        out[8] = bytes[at + 7];
        out += 9;
    }
    unsigned rest = 0, rest_count = 0;
    for (; at < size; at++) {
        rest = rest << 9 | dc_bit << 8 | bytes[at];
        *out++ = (uint8_t)(rest >> ++rest_count);
    }
    return rest_count ? put3(out, BITS_OUT, rest_count - 1, rest << (8 - rest_count)) : out;
}

static uint8_t *write_spi3(const glowi_mpsse *mpsse, const glow_segment *segments, size_t count, uint8_t *out)
{
    const size_t max_words = MAX_LENGTH / 2;
    unsigned cs = mpsse->signals[GLOWI_SIGNAL_CS];
    out = put_pins(mpsse, mpsse->idle & ~cs, cs, out);
    for (const glow_segment *segment = segments; segment < segments + count; segment++)
        for (size_t at = 0; at < segment->size; at += max_words)
            out = put_words(segment->bytes + at, GLOWI_MIN(segment->size - at, max_words), segment->is_data,
                            out);
    return put_pins(mpsse, mpsse->idle, cs, out);
}

uint64_t glowi_mpsse_write_size(const glowi_mpsse *mpsse, size_t count, uint64_t size)
{
    if (mpsse->interface == GLOW_INTERFACE_I2C)
        return glowi_mpsse_ack_count(mpsse, count, size) * I2C_BYTE_SIZE +
               (uint64_t)count * 6 * MAX_I2C_PHASE * 3;
    bool is_serial = mpsse->interface == GLOW_INTERFACE_SPI4 || mpsse->interface == GLOW_INTERFACE_SPI3;
    return (is_serial ? size + size / 4 : size * 5) + ((uint64_t)count + 1) * 12;
}

uint64_t glowi_mpsse_ack_count(const glowi_mpsse *mpsse, size_t count, uint64_t size)
{
    return mpsse->interface == GLOW_INTERFACE_I2C ? size + 2 * (uint64_t)count : 0;
}

uint8_t *glowi_mpsse_write(const glowi_mpsse *mpsse, const glow_segment *segments, size_t count, uint8_t *out)
{
    if (mpsse->interface == GLOW_INTERFACE_I2C)
        return write_i2c(mpsse, segments, count, out);
    if (mpsse->interface == GLOW_INTERFACE_SPI3)
        return write_spi3(mpsse, segments, count, out);
    return write_with_dc(mpsse, segments, count, out);
}

/* The font IC */

uint64_t glowi_mpsse_read_size(size_t count, uint64_t size)
{
    return ((uint64_t)count + 1) * 20 + size / MAX_LENGTH * 3;
}

uint8_t *glowi_mpsse_read(const glowi_mpsse *mpsse, const glow_rom_read *reads, size_t count, uint8_t *out)
{
    unsigned cs = mpsse->signals[GLOWI_SIGNAL_ROM_CS];
    /* /WR idles high, but mode 0 needs a low clock. The controller is not selected, so it sees no write. */
    unsigned levels = mpsse->idle & ~(unsigned)CLOCK;
    out = put_pins(mpsse, levels, levels ^ mpsse->idle, out);
    out = put_count(out, SET_DIVISOR, mpsse->rom_divisor);
    for (const glow_rom_read *read = reads; read < reads + count; read++) {
        const uint8_t command[] = {0x0B, (uint8_t)(read->address >> 16), (uint8_t)(read->address >> 8),
                                   (uint8_t)read->address, 0x00};
        out = put_pins(mpsse, levels & ~cs, cs, out);
        out = put_bytes(command, sizeof command, out);
        for (size_t at = 0; at < read->size; at += MAX_LENGTH)
            out = put_count(out, BYTES_IN, GLOWI_MIN(read->size - at, MAX_LENGTH));
        /* Twice, for the 100 ns that the chip needs between reads. */
        out = put_pins(mpsse, levels, cs, out);
        out = put_pins(mpsse, levels, cs, out);
    }
    out = put_count(out, SET_DIVISOR, mpsse->divisor);
    return put_pins(mpsse, mpsse->idle, levels ^ mpsse->idle, out);
}
