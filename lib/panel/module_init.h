/* Reading a module file's init block. module_init.c reads its words, module_names.c knows what the names in
 * pasted C mean, and module_commands.c puts the bytes together into commands. */
#ifndef LIB_PANEL_MODULE_INIT_H
#define LIB_PANEL_MODULE_INIT_H

#include "lib/panel/module_reader.h"

/* What a paste says that a byte is. */
typedef enum glowi_byte_mark {
    GLOWI_UNMARKED, /* The controller's command table decides. */
    GLOWI_MARKED_COMMAND,
    GLOWI_MARKED_DATA,
} glowi_byte_mark;

/* module_commands.c. Each gives a FORMAT error. */

/* Set the first two members, and zero the rest. */
typedef struct glowi_init_builder {
    glowi_module_reader *text;
    const glowi_controller *chip;
    bool has_command;
    size_t command;       /* Where the last command starts in the set-up. */
    int command_line;     /* Its line. */
    int arguments_due;    /* How many arguments it still lacks. */
    bool has_marked_data; /* One of its arguments was marked as data. */
    /* Marks tell bytes apart only in a paste that uses both. */
    bool has_seen_command, has_seen_data;
    int stray_count;
    unsigned delay_total;
} glowi_init_builder;

glow_status glowi_init_add_byte(glowi_init_builder *builder, int byte, glowi_byte_mark mark);
/* For a `raw` line, which is one command whatever the table says. */
glow_status glowi_init_add_raw(glowi_init_builder *builder, int byte, bool is_opcode);
glow_status glowi_init_add_delay(glowi_init_builder *builder, uint64_t microseconds);
/* Refuses a last command that lacks arguments. */
glow_status glowi_init_end_command(glowi_init_builder *builder);

/* module_names.c */

bool glowi_words_end_with(glowi_words word, const char *end);
/* The unit, in microseconds, of a function such as delay_ms; 0 for any other name. */
unsigned glowi_name_delay_unit(glowi_words function);
/* Whether a function's numbers are not the bytes that it sends, as in Set_Contrast(0x7F). */
bool glowi_name_hides_bytes(glowi_words function);
/* What a name such as Write_Data says of its bytes. */
glowi_byte_mark glowi_name_mark_of_function(glowi_words function);
/* The same for a flag such as OLED_CMD, with what stands before its ending in `*prefix`. */
glowi_byte_mark glowi_name_mark_of_flag(glowi_words flag, glowi_words *prefix);
/* Whether a flag's prefix names only the display or its bus, as OLED_ does. PUMP_ names a command. */
bool glowi_name_is_general(glowi_words prefix);

#endif
