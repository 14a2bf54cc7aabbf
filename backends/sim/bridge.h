/* The simulated FT232H as USB sees it: vendor requests, and a 1 KiB FIFO each way around the MPSSE engine. */
#ifndef BACKENDS_SIM_BRIDGE_H
#define BACKENDS_SIM_BRIDGE_H

#include "backends/sim/sim.h"

enum { GLOWI_SIM_FIFO_SIZE = 1024 };

typedef struct glowi_sim_fifo {
    uint8_t bytes[GLOWI_SIM_FIFO_SIZE];
    size_t first, count;
} glowi_sim_fifo;

/* The state that is lost on leaving MPSSE mode. */
typedef struct glowi_sim_engine {
    unsigned values, outputs; /* AD0 in bit 0, AC0 in bit 8. */
    unsigned divisor;
    bool is_fast, is_three_phase, loops_back;
    uint8_t opcode;   /* The data command in progress, */
    size_t remaining; /* and the bytes that it has yet to move. */
} glowi_sim_engine;

typedef struct glowi_sim_bridge {
    int pins[GLOWI_SIGNAL_COUNT];
    bool is_mpsse;
    bool lacks_open_drain; /* Set it to stand for an FT2232H. */
    glowi_sim_fifo from_host, to_host;
    glowi_sim_engine engine;
    /* The cable, for glowi_sim_open. */
    bool is_unplugged, is_connected, is_drained;
    glowi_sim_fault fault;
    unsigned writes_before_fault;
} glowi_sim_bridge;

/* Runs wires from the bridge to the module. Errors: ARGUMENT. */
glow_status glowi_sim_bridge_wire(glowi_sim *sim, const glow_module *module, const glowi_device_spec *spec,
                                  glow_error *error);

/* A vendor request. False, for a stall, if the chip has no such request. */
bool glowi_sim_bridge_control(glowi_sim *sim, uint8_t request, uint16_t value);

/* Returns how many bytes it took: fewer than `size` once unread replies have stopped the engine. */
size_t glowi_sim_bridge_write(glowi_sim *sim, const uint8_t *bytes, size_t size);

/* Fills one IN packet, which always has its two status bytes, and returns its length. */
size_t glowi_sim_bridge_read(glowi_sim *sim, uint8_t *packet, size_t packet_size);

/* Loses power: the FIFOs empty and the pins float. */
void glowi_sim_bridge_unplug(glowi_sim *sim);

#endif
