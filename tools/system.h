/* What differs between systems: system_posix.c and system_windows.c each have all of it. */
#ifndef TOOLS_SYSTEM_H
#define TOOLS_SYSTEM_H

#include "tools/cli.h"

/* Call this first: it sets up the standard streams and the console. */
void cli_start_system(void);

bool cli_is_terminal(FILE *stream);
/* The size of the terminal on standard output. Each is left alone if it is not known. */
void cli_terminal_size(int *columns, int *rows);
/* Whether standard output goes to the system's log, as a service's does. */
bool cli_output_is_system_log(void);

/* Milliseconds on a steady clock. */
uint64_t cli_now(void);
/* The milliseconds of CPU that the process has used. */
double cli_cpu_time(void);

/* Opens a file for reading bytes, without waiting for a FIFO's writer. "-" is standard input. Returns a
 * descriptor, or -1 with errno set. */
int cli_open_input(const char *path);
/* After cli_wait: the count of bytes read, 0 at the end, or -1 with errno set (EAGAIN to try again). */
long cli_read_input(int descriptor, void *bytes, size_t size);
/* Whether a descriptor that was opened from `path` is a FIFO with a name, to which more writers can come. */
bool cli_is_named_fifo(int descriptor, const char *path);
/* A number that tells the FIFO at a path from one that is made in its place; 0 if there is none. */
uint64_t cli_fifo_identity(const char *path);
/* Starts to watch a FIFO's writers. Returns a descriptor for cli_close_input, or -1 if the system cannot. */
int cli_watch_writers(int fifo);
/* If a writer has done anything since the last call, sets `*has_left` to whether its last act was to close.
 */
void cli_follow_writers(int watch, bool *has_left);
/* Standard input stays open. */
void cli_close_input(int descriptor);
/* A number that changes when a regular file is written or replaced; 0 for anything else, or for no file. */
uint64_t cli_file_stamp(const char *path);

/* From now on SIGINT, SIGTERM and SIGHUP only ask for an end, which cli_is_interrupted tells of. */
cli_status cli_catch_interrupts(void);
bool cli_is_interrupted(void);
/* After cli_catch_interrupts: SIGHUP gives CLI_RELOAD in place of an end. */
void cli_reload_on_hangup(void);
typedef enum cli_notice { CLI_RELOAD, CLI_RESIZE /* Of the terminal. */ } cli_notice;
/* Whether the notice has come since it was last taken. It is called for each frame, so it must be cheap. */
bool cli_take_notice(cli_notice notice);

#define CLI_NEVER UINT64_MAX
/* Waits for input on a descriptor (or none, with -1), an interrupt, a notice or the deadline. True for input,
 * which is looked for even if the deadline has passed. */
bool cli_wait(int descriptor, uint64_t deadline);

#endif
