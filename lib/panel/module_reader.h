/* Reading a module file's text, a line and then a word at a time. Nothing is copied or allocated. */
#ifndef LIB_PANEL_MODULE_READER_H
#define LIB_PANEL_MODULE_READER_H

#include "lib/base/error.h"
#include "lib/panel/module_file.h"

/* A stretch of the text, with no NUL after it. */
typedef struct glowi_words {
    const char *start, *end;
} glowi_words;

/* The arguments for a "%.*s" that quotes it, or its first 40 bytes. */
#define GLOWI_QUOTE(words) \
    (int)((words).end - (words).start < 40 ? (words).end - (words).start : 40), (words).start

typedef struct glowi_module_reader {
    glowi_module_file *file;
    const char *path;
    glow_error *error;
    glowi_words unread; /* The lines after this one. */
    glowi_words line;   /* What is left of this one. */
    int line_number;
} glowi_module_reader;

/* module_reader.c */

/* Sets a FORMAT error that starts with the path and the line's number. */
GLOWI_PRINTF(2) void glowi_reader_refuse(const glowi_module_reader *reader, const char *format, ...);
#define GLOWI_READER_FAIL(reader, ...) \
    (glowi_reader_refuse(reader, __VA_ARGS__), (glow_status)GLOW_ERROR_FORMAT)

/* False at the end of the text. */
bool glowi_reader_next_line(glowi_module_reader *reader);
void glowi_reader_skip_spaces(glowi_module_reader *reader);
/* Whether the line has more than spaces and a comment left. */
bool glowi_reader_has_more(glowi_module_reader *reader);
/* Empty at the end of the line. */
glowi_words glowi_reader_take_word(glowi_module_reader *reader);
glow_status glowi_reader_end_line(glowi_module_reader *reader);

/* Reads a decimal or 0x number from the start of `word`, and moves past it. False if none is up to `most`. */
bool glowi_words_take_number(glowi_words *word, int most, int *number);
/* Reads a whole frequency, such as "3750000", "400k" or "3.75 MHz". 0 unless it is from 1 kHz to 1 GHz. */
uint32_t glowi_words_read_hertz(glowi_words word);
/* In any letter case. */
bool glowi_words_equal(glowi_words word, const char *name);
/* 0-15, or -1. */
int glowi_hex_digit(char character);

/* Finds a word among names, which `name_of` gives in turn until it gives NULL. `what` is for the message. */
glow_status glowi_reader_choose(const glowi_module_reader *reader, glowi_words word, const char *what,
                                const char *(*name_of)(size_t index), size_t *index);
/* Reads the rest of the line as one or more names of buses, and gives a bit for each. */
glow_status glowi_reader_take_buses(glowi_module_reader *reader, unsigned *buses);
/* Copies text that will be shown to the user. */
glow_status glowi_reader_copy(const glowi_module_reader *reader, glowi_words text, char *target, size_t size);
/* Copies the rest of the line, up to any comment. */
glow_status glowi_reader_take_note(glowi_module_reader *reader, char note[GLOWI_NOTE_SIZE]);

/* Each reads a block, from just after its keyword up to its `end`. */
glow_status glowi_reader_take_init(glowi_module_reader *reader); /* module_init.c */
glow_status glowi_reader_take_pins(glowi_module_reader *reader); /* module_pins.c */

/* Checks the headers once all are read. */
glow_status glowi_reader_check_pins(const glowi_module_reader *reader);

#endif
