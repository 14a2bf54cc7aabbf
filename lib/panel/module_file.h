/* All that a module file says: the profile that drives the panel, and the header that tells how to wire it.
 * docs/module-files.md has the format. */
#ifndef LIB_PANEL_MODULE_FILE_H
#define LIB_PANEL_MODULE_FILE_H

#include "lib/panel/module.h"

#define GLOWI_INTERFACE_COUNT 5
#define GLOWI_MAX_HEADER_PINS 64
#define GLOWI_MODULE_NAME_SIZE 64
#define GLOWI_PIN_NAME_SIZE 16
#define GLOWI_NOTE_SIZE 160

/* What a header pin is joined to, on one bus. */
typedef enum glowi_pin_role {
    GLOWI_ROLE_GROUND,
    GLOWI_ROLE_SUPPLY,
    GLOWI_ROLE_OPEN,
    GLOWI_ROLE_LOW, /* Tied. */
    GLOWI_ROLE_HIGH,
    GLOWI_ROLE_STRAP_LOW, /* Tied, to choose the bus. */
    GLOWI_ROLE_STRAP_HIGH,
    GLOWI_ROLE_CLOCK,    /* SCLK, SCL, /WR or E. */
    GLOWI_ROLE_DATA,     /* SDIN, SDA or SDAIN. */
    GLOWI_ROLE_DATA_OUT, /* SDAOUT, where the board does not join it to SDAIN. */
    GLOWI_ROLE_CS,
    GLOWI_ROLE_DC,
    GLOWI_ROLE_ADDRESS, /* SA0. */
    GLOWI_ROLE_RESET,
    GLOWI_ROLE_SHUTDOWN,
    GLOWI_ROLE_ROM_CLOCK,
    GLOWI_ROLE_ROM_IN, /* Into the font IC. */
    GLOWI_ROLE_ROM_OUT,
    GLOWI_ROLE_ROM_CS,
    GLOWI_ROLE_DB0, /* DB1 to DB7 follow. */
    GLOWI_ROLE_DB7 = GLOWI_ROLE_DB0 + 7,
} glowi_pin_role;

/* Names and notes are UTF-8 with no control characters, and a note may be empty. */
typedef struct glowi_header_pin {
    glowi_pin_role role;
    char name[GLOWI_PIN_NAME_SIZE]; /* As printed on the board or in its datasheet. */
    char note[GLOWI_NOTE_SIZE];
} glowi_header_pin;

typedef struct glowi_header {
    int count;                                    /* 0 if the file gives no pins for this bus. */
    glowi_header_pin pins[GLOWI_MAX_HEADER_PINS]; /* From pin 1. */
    char note[GLOWI_NOTE_SIZE];                   /* Such as the solder jumpers that choose this bus. */
} glowi_header;

typedef struct glowi_module_file {
    glow_module module; /* First, so that glow_module_destroy can free the whole. */
    char name[GLOWI_MODULE_NAME_SIZE];
    uint8_t init[GLOWI_MAX_INIT_SIZE];
    char supply[GLOWI_NOTE_SIZE]; /* May be empty. */
    char warning[sizeof(glow_error){0}.message];
    glowi_header *headers; /* One for each glow_interface. */
} glowi_module_file;

/* glow_module_load, with the headers. Release it with glow_module_destroy(&file->module), or free(). */
glowi_module_file *glowi_module_file_load(const char *name_or_path, glow_error *error);

/* The same for a file's bytes, in UTF-8 or UTF-16. `path` is for messages, and names the module. Errors:
 * FORMAT, MEMORY. */
glowi_module_file *glowi_module_file_decode(const uint8_t *bytes, size_t size, const char *path,
                                            glow_error *error);

/* Reads UTF-8 text into a zeroed file, and allocates nothing. With no `headers`, the pins are skipped.
 * Errors: FORMAT. */
glow_status glowi_module_file_parse(glowi_module_file *file, const char *text, size_t size, const char *path,
                                    glow_error *error);

#endif
