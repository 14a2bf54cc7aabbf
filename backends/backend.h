/* What a parsed device string asks of a backend. Each backend turns it into a glow_bus. */
#ifndef BACKENDS_BACKEND_H
#define BACKENDS_BACKEND_H

#include <glowtext/module.h>
#include <strings.h>

/* The module's inputs that can move to another pin of the host. */
typedef enum glowi_signal {
    GLOWI_SIGNAL_CS,
    GLOWI_SIGNAL_ROM_CS,
    GLOWI_SIGNAL_DC,
    GLOWI_SIGNAL_RESET,
    GLOWI_SIGNAL_SHUTDOWN,
    GLOWI_SIGNAL_COUNT,
} glowi_signal;

#define GLOWI_DEFAULT_ROM_HZ 15000000
#define GLOWI_NO_TINT 0xFFFFFFU

/* The strings last only for the call that opens the backend. */
typedef struct glowi_device_spec {
    const char *target;       /* What follows the colon: a serial number or a path. NULL if nothing does. */
    glow_interface interface; /* One that the module has. */
    uint32_t clock_hz;        /* 0 for the default. */
    uint32_t rom_clock_hz;    /* 0 for the default. */
    /* As the user named them; NULL for the default, "none" if not wired. */
    const char *pins[GLOWI_SIGNAL_COUNT];
    uint8_t i2c_address;
    bool ignore_nak;
    const char *usb_port; /* FTDI: the bus and ports, as in "1-2.3", or NULL. */
    int channel;          /* FTDI: 0 for A, 1 for B. */
    bool is_borrowed;     /* FTDI: on closing, make it a serial port again if it was one. */
    const char *trace;    /* Simulator: a VCD file to write, or NULL. */
    const char *rom;      /* Simulator: an image file. spidev: the font IC's node. Or "none", or NULL. */
    size_t message_size;  /* i2c: the most bytes in a message; 0 for the adapter's default. */
    uint32_t tint;        /* fbdev: the colour of level 15, as 0xRRGGBB. */
    bool forces_mono, forces_gray; /* fbdev: with neither, the format follows the driver. */
} glowi_device_spec;

/* Whether a pin or the font IC has been given a place. */
static inline bool glowi_is_wired(const char *place)
{
    return place && strcasecmp(place, "none") != 0;
}

#endif
