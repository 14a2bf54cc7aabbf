/* Reading text: from an argument, a whole file, or a stream of records. */
#ifndef TOOLS_INPUT_H
#define TOOLS_INPUT_H

#include "tools/cli.h"

extern const cli_option cli_input_options[]; /* --file --encoding */

/* UTF-8. Free `bytes` with glow_text_free. */
typedef struct cli_string {
    char *bytes;
    size_t length;
} cli_string;

/* The TEXT operand, else all of --file, else all of standard input. */
cli_status cli_read_text(const cli_args *args, cli_string *text);

/* The records of --file, or of standard input. */
typedef struct cli_input cli_input;

typedef enum cli_event {
    CLI_RECORD,      /* `record` is filled. */
    CLI_BAD_RECORD,  /* One was reported and skipped. */
    CLI_NOTHING,     /* The time ran out, or a signal came. */
    CLI_WRITER_LEFT, /* A writer closed the FIFO, and all that it wrote has been given. */
    CLI_END,
    CLI_BROKEN, /* The stream cannot be read, which was reported. */
} cli_event;

/* Records end in a NUL with -z, and else in LF, CRLF or CR. */
cli_status cli_input_open(const cli_args *args, cli_input **opened);
/* From now on a named FIFO does not end with its writer, but awaits the next, even if it is deleted and made
 * again. For that, call cli_input_next about once a second. */
void cli_input_outlast_writers(cli_input *input);
/* Waits for the next record until `deadline`, which is on cli_now's clock. */
cli_event cli_input_next(cli_input *input, uint64_t deadline, cli_string *record);
/* Names the last record for a message, as in "standard input, line 3". */
const char *cli_input_place(cli_input *input);
void cli_input_close(cli_input *input);

#endif
