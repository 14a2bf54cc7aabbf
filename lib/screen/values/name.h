/* The names of values, such as "stop.name". */
#ifndef LIB_SCREEN_VALUES_NAME_H
#define LIB_SCREEN_VALUES_NAME_H

#include <glowtext/screen.h>

typedef struct glowi_name {
    char text[GLOW_MAX_VALUE_NAME_BYTES + 1];
} glowi_name;

/* Any byte beyond ASCII counts as a letter. */
static inline bool glowi_is_name_byte(char byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') ||
           byte == '_' || byte == '-' || byte == '.' || (unsigned char)byte >= 0x80;
}

/* Checks a name, and copies it in NFC. Errors: ARGUMENT, LIMIT. */
glow_status glowi_read_name(glowi_name *name, const char *text, size_t length, glow_error *error);
/* The same for a key in a feed, where each character that a name cannot hold becomes '_'. */
glow_status glowi_read_key(glowi_name *name, const char *key, size_t length, glow_error *error);

#endif
