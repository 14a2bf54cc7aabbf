/* A simulated module, at pin level and in simulated time: a controller, its glass and a font IC. It is driven
 * through a simulated FT232H, or directly as by another host. */
#ifndef BACKENDS_SIM_SIM_H
#define BACKENDS_SIM_SIM_H

#include "backends/backend.h"

typedef struct glowi_sim glowi_sim;

/* Supplies the font IC's bytes as they are clocked out, a few dozen at a time and all below 1 MiB. */
typedef glow_status (*glowi_sim_rom_source)(void *context, const glow_rom_read *reads, size_t count,
                                            glow_error *error);

/* The FT232H backend on a simulator wired as the spec says. A NULL `rom` leaves the font IC out; its context
 * must outlive the bus. `*sim` lasts until `bus->close`, which also finishes the trace. A call on the bus
 * that breaks a datasheet's rule gives PROTOCOL. Errors: ARGUMENT, and those of creating the trace. */
glow_status glowi_sim_open(const glow_module *module, const glowi_device_spec *spec, glowi_sim_rom_source rom,
                           void *rom_context, glow_bus *bus, glowi_sim **sim, glow_error *error);

/* What the glass shows, in the module's own orientation: width x height bytes, row by row, each 0-15 (0 or
 * 15 on mono). Inverse, sleep and /SHDN show; contrast and the gray table do not. */
void glowi_sim_read_glass(const glowi_sim *sim, uint8_t *levels);

typedef struct glowi_sim_state {
    bool is_on;
    bool is_inverse;
    bool is_shut_down;      /* /SHDN is low. */
    uint8_t contrast;       /* The register, whatever its range. */
    uint8_t brightness;     /* The second current register, on a chip that has one. */
    uint8_t start_line;     /* The RAM row shown on top. */
    uint8_t gray_table[15]; /* The pulse widths in force for levels 1-15. */
    /* Totals since the simulator was made. */
    uint64_t resets;           /* Pulses on /RES. */
    uint64_t controller_bytes; /* Commands, arguments and pixels. */
    uint64_t pixel_bytes;
    uint64_t departures; /* Commands that passed only because the module's set-up has them. */
    uint64_t rom_reads;  /* 0B commands. */
    uint64_t usb_writes;
    uint64_t violations;
    uint64_t nanoseconds;
} glowi_sim_state;

glowi_sim_state glowi_sim_get_state(const glowi_sim *sim);

/* The first argument last sent with an opcode since the last reset, or 0: for commands that the glass does
 * not show. */
uint8_t glowi_sim_get_argument(const glowi_sim *sim, uint8_t opcode);

/* Faults */

typedef enum glowi_sim_fault {
    GLOWI_SIM_FAULT_NONE,
    GLOWI_SIM_FAULT_UNPLUG,  /* Half of the write arrives; DISCONNECTED until plugged in and reconnected. */
    GLOWI_SIM_FAULT_TIMEOUT, /* Half of the write arrives; TIMEOUT. */
    GLOWI_SIM_FAULT_SHORT_WRITE, /* Half of the write arrives; SHORT_WRITE. */
    GLOWI_SIM_FAULT_STALL,       /* Half of the write arrives; STALL. */
    GLOWI_SIM_FAULT_STATUS_ONLY, /* The reply never comes; TIMEOUT if one was due. */
    GLOWI_SIM_FAULT_STALE_REPLY, /* Old bytes come before the reply; no error. */
    GLOWI_SIM_FAULT_NAK,         /* The controller misses its next I2C address; NAK. */
} glowi_sim_fault;

/* Lets `skip` USB writes pass and spoils the next, once. */
void glowi_sim_inject(glowi_sim *sim, glowi_sim_fault fault, unsigned skip);

/* Pulls or replaces the USB cable. The module has its own supply, so it keeps its picture. */
void glowi_sim_set_plugged(glowi_sim *sim, bool plugged);

/* Cuts the module's supply for a moment: the registers reset and RAM holds noise again. */
void glowi_sim_cycle_power(glowi_sim *sim);

/* Driving the module directly */

/* As glowi_sim_open, with no bus. Every control pin starts high. You destroy it. */
glowi_sim *glowi_sim_create(const glow_module *module, const glowi_device_spec *spec,
                            glowi_sim_rom_source rom, void *rom_context, glow_error *error);
void glowi_sim_destroy(glowi_sim *sim);

/* Takes a microsecond. */
void glowi_sim_set_pin(glowi_sim *sim, glowi_signal signal, bool high);
void glowi_sim_pass_time(glowi_sim *sim, uint64_t microseconds);

/* Clocks bytes in mode 0 to whichever chip is selected. A NULL `out` sends zeros; `in` may be NULL. */
void glowi_sim_spi_transfer(glowi_sim *sim, uint32_t hz, const uint8_t *out, uint8_t *in, size_t size);

/* START, the 7-bit address, the bytes and STOP. False if any was not acknowledged. */
bool glowi_sim_i2c_write(glowi_sim *sim, uint32_t hz, uint8_t address, const uint8_t *bytes, size_t size);

/* Says that the host's transfer failed, so that the command it left unfinished is no violation. A chip whose
 * arguments come with D/C low still takes the next command bytes as that command's arguments. */
void glowi_sim_excuse(glowi_sim *sim);

/* The first violation (PROTOCOL), or failure of the trace or the font IC's source, since the last call. */
glow_status glowi_sim_check(glowi_sim *sim, glow_error *error);

#endif
