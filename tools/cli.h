/* What the subcommands share: options, messages, terminal pictures, and opening devices. */
#ifndef TOOLS_CLI_H
#define TOOLS_CLI_H

#include <glowtext/glowtext.h>
#include <stdio.h>

#define CLI_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#ifdef __MINGW32__
#define CLI_PRINTF(index) __attribute__((format(gnu_printf, index, (index) + 1)))
#else
#define CLI_PRINTF(index) __attribute__((format(printf, index, (index) + 1)))
#endif

/* Exit statuses. A function that returns one has already printed the cause of any failure. */
typedef enum cli_status { CLI_DONE = 0, CLI_FAILED = 1, CLI_USAGE = 2 } cli_status;

/* Commands and options (options.c, help.c, man.c) */

/* A flag has no `value`. A value with bars, such as "on|off", is a choice. With `min` < `max` the value is a
 * whole number, in decimal or 0x hex. Any other is text. */
typedef struct cli_option {
    const char *name; /* Without the dashes. A name of one letter takes one dash. */
    const char *value;
    const char *help;
    int min, max;
} cli_option;

typedef struct cli_given {
    const cli_option *option;
    const char *text;
    int number; /* A number, the index of a choice, or 1. */
} cli_given;

typedef struct cli_args {
    cli_given *given;
    size_t given_count;
    const char **operands;
    size_t operand_count;
} cli_args;

#define CLI_MAX_OPTION_TABLES 12

/* It has one of `run`, `subcommands` and `build_option`. */
typedef struct cli_command {
    const char *name;
    const char *summary;  /* One line, in lower case, with no full stop. */
    const char *details;  /* More for --help, or NULL. */
    const char *operands; /* For --help, as in "[TEXT]". */
    size_t max_operands;
    const cli_option *options[CLI_MAX_OPTION_TABLES]; /* Tables that each end in {0}. */
    cli_status (*run)(const cli_args *args);
    const struct cli_command *const *subcommands; /* Ends in NULL. */
    const char *build_option;                     /* The Meson option that left the command out. */
} cli_command;

/* Finds the subcommand, parses its options and runs it. */
cli_status cli_dispatch(const cli_command *command, int argc, char **argv);
/* `path` is the words that lead to the command, as in "glowtext rom dump". */
void cli_print_help(FILE *stream, const cli_command *command, const char *path);
/* The whole man page, on standard output. */
void cli_print_man_page(const cli_command *command);
const char *cli_option_dashes(const cli_option *option);

/* Options by name. Where one is repeated the last wins. */
bool cli_has(const cli_args *args, const char *name);
const char *cli_text(const cli_args *args, const char *name, const char *fallback);
/* A number, or the index of a choice. */
int cli_number(const cli_args *args, const char *name, int fallback);
/* Each value of a repeatable option in turn, from 0; NULL past the last. */
const char *cli_nth(const cli_args *args, const char *name, size_t index);
/* Reads a decimal or 0x number from the start of `*text`, and moves past it. False if none is in range. */
bool cli_scan_number(const char **text, int min, int max, int *number);

/* Messages and text (print.c) */

/* Each prints "glowtext: MESSAGE" on standard error, with control characters escaped. */
CLI_PRINTF(1) void cli_warn(const char *format, ...);
/* How many messages there have been. */
unsigned long cli_message_count(void);
#define cli_fail(...) (cli_warn(__VA_ARGS__), (cli_status)CLI_FAILED)
#define cli_usage(...) (cli_warn(__VA_ARGS__), (cli_status)CLI_USAGE)
/* Prints the library's message. GLOW_ERROR_ARGUMENT is wrong usage, and any other a failure. */
static inline cli_status cli_report(const glow_error *error)
{
    cli_warn("%s", error->message);
    return error->status == GLOW_ERROR_ARGUMENT ? CLI_USAGE : CLI_FAILED;
}

#define CLI_BAD_BYTE UINT32_MAX
/* Decodes the UTF-8 character at `*offset` and moves past it. A bad byte gives CLI_BAD_BYTE. */
uint32_t cli_next_character(const char *text, size_t length, size_t *offset);

/* Users' text for a terminal: controls and bad bytes are escaped. `length` may be GLOW_NUL_TERMINATED. */
void cli_print_text(FILE *stream, const char *text, size_t length);
/* The same as a JSON string, with its quotes, on standard output. NULL is null. */
void cli_print_json(const char *text, size_t length);
/* Flushes standard output and reports a failed write. Each command's end does this too. */
cli_status cli_flush(void);

extern const cli_option cli_json_options[]; /* --json */

/* The subcommands, which main.c lists. */
extern const cli_command cli_show_command, cli_screen_command, cli_layout_command, cli_check_command,
    cli_pack_command, cli_rom_command, cli_panels_command, cli_wiring_command, cli_doctor_command,
    cli_pattern_command;

#endif
