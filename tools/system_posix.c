/* The system, on POSIX. */
#ifdef _POSIX_C_SOURCE    /* The BSDs are asked for no standard, since that would hide SIGWINCH. */
#define _XOPEN_SOURCE 700 /* realpath */
#endif
#include "tools/system.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/stat.h>
#if HAVE_LINUX
#include <sys/inotify.h>
#endif

#ifdef __APPLE__
#define st_ctim st_ctimespec
#endif

enum { SECONDS_TO_END = 10 };

static atomic_bool is_interrupted;
static atomic_bool notices[CLI_RESIZE + 1];

/* Handlers write here, which ends a wait whichever thread the signal came to, and whenever it came. */
static int wake_pipe[2] = {-1, -1};

/* The next file to be opened, such as the panel's device, would take the place of a closed standard stream.
 * So each is held open the wrong way round, and using it still fails. */
void cli_start_system(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            (void)open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

/* Each frame asks about the output, so a pipe or a file is found out once. */
bool cli_is_terminal(FILE *stream)
{
    static bool is_no_terminal[STDERR_FILENO + 1];
    int descriptor = fileno(stream);
    if (descriptor < 0 || descriptor > STDERR_FILENO)
        return isatty(descriptor);
    is_no_terminal[descriptor] = is_no_terminal[descriptor] || !isatty(descriptor);
    return !is_no_terminal[descriptor];
}

void cli_terminal_size(int *columns, int *rows)
{
    struct winsize size;
    if (cli_is_terminal(stdout) && ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 &&
        size.ws_row > 0) {
        *columns = size.ws_col;
        *rows = size.ws_row;
        return;
    }
    const char *text = getenv("COLUMNS");
    if (text)
        cli_scan_number(&text, 1, 100000, columns);
    text = cli_is_terminal(stdout) ? getenv("LINES") : NULL;
    if (text)
        cli_scan_number(&text, 1, 100000, rows);
}

/* systemd names its stream as DEVICE:INODE. Children inherit the variable, so it must match the output. */
bool cli_output_is_system_log(void)
{
    const char *stream = getenv("JOURNAL_STREAM");
    struct stat output;
    if (!stream || fstat(STDOUT_FILENO, &output) != 0)
        return false;
    char name[48];
    snprintf(name, sizeof name, "%ju:%ju", (uintmax_t)output.st_dev, (uintmax_t)output.st_ino);
    return strcmp(name, stream) == 0;
}

uint64_t cli_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

/* clock() would wrap after 36 minutes where a long has 32 bits. */
double cli_cpu_time(void)
{
    struct timespec used;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    return (double)used.tv_sec * 1e3 + (double)used.tv_nsec / 1e6;
}

/* Refuses a descriptor that is too high for select. */
static int keep_if_watchable(int descriptor)
{
    if (descriptor < FD_SETSIZE)
        return descriptor;
    close(descriptor);
    errno = EMFILE;
    return -1;
}

int cli_open_input(const char *path)
{
    return strcmp(path, "-") == 0 ? STDIN_FILENO
                                  : keep_if_watchable(open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY));
}

long cli_read_input(int descriptor, void *bytes, size_t size)
{
    ssize_t count = read(descriptor, bytes, size);
    if (count < 0 && errno == EINTR)
        errno = EAGAIN;
    return (long)count;
}

/* A shell's | and <(...) are pipes too, but they have no real name, and no second writer can come. */
bool cli_is_named_fifo(int descriptor, const char *path)
{
    struct stat file;
    if (fstat(descriptor, &file) != 0 || !S_ISFIFO(file.st_mode))
        return false;
    char *real_path = realpath(strcmp(path, "-") == 0 ? "/dev/stdin" : path, NULL);
    bool has_name = real_path && strncmp(real_path, "/dev/fd/", strlen("/dev/fd/")) != 0;
    free(real_path);
    return has_name;
}

/* While the old FIFO is open, the new one cannot get its inode. */
uint64_t cli_fifo_identity(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISFIFO(file.st_mode))
        return 0;
    return ((uint64_t)file.st_dev << 40 ^ (uint64_t)file.st_ino) << 1 | 1;
}

#if HAVE_LINUX
int cli_watch_writers(int fifo)
{
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", fifo);
    int watch = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    if (watch < 0 || inotify_add_watch(watch, path, IN_MODIFY | IN_CLOSE_WRITE) >= 0)
        return watch;
    close(watch);
    return -1;
}

/* The events of a watch on a file have no names, so they are all of one size. */
void cli_follow_writers(int watch, bool *has_left)
{
    struct inotify_event last;
    char events[64 * sizeof last];
    for (ssize_t size; (size = read(watch, events, sizeof events)) >= (ssize_t)sizeof last;) {
        memcpy(&last, events + (size_t)size - sizeof last, sizeof last);
        *has_left = last.mask & IN_CLOSE_WRITE;
    }
}
#else
int cli_watch_writers(int fifo)
{
    (void)fifo;
    return -1;
}

void cli_follow_writers(int watch, bool *has_left)
{
    (void)watch;
    *has_left = false;
}
#endif

void cli_close_input(int descriptor)
{
    if (descriptor != STDIN_FILENO)
        close(descriptor);
}

uint64_t cli_file_stamp(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return 0;
    const uint64_t parts[] = {(uint64_t)file.st_ino, (uint64_t)file.st_size, (uint64_t)file.st_ctim.tv_sec,
                              (uint64_t)file.st_ctim.tv_nsec};
    uint64_t stamp = 0;
    for (size_t i = 0; i < CLI_COUNT(parts); i++)
        stamp = (stamp ^ parts[i]) * 0x100000001B3U;
    return stamp << 1 | 1;
}

static void wake(void)
{
    int saved = errno;
    /* This fails only if the pipe is full, and then the wait ends anyway. */
    ssize_t ignored = write(wake_pipe[1], "", 1);
    (void)ignored;
    errno = saved;
}

static void note_interrupt(int number)
{
    (void)number;
    /* The alarm ends a process that is stuck, as on a pipe that nobody reads. */
    if (!atomic_exchange(&is_interrupted, true))
        alarm(SECONDS_TO_END);
    wake();
}

static void note_notice(int number)
{
    notices[number == SIGHUP ? CLI_RELOAD : CLI_RESIZE] = true;
    wake();
}

static bool handle(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    return sigaction(number, &action, NULL) == 0;
}

static bool is_under_nohup(void)
{
    struct sigaction action;
    return sigaction(SIGHUP, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

cli_status cli_catch_interrupts(void)
{
    if (pipe(wake_pipe) != 0 || keep_if_watchable(wake_pipe[0]) < 0 ||
        fcntl(wake_pipe[1], F_SETFL, O_NONBLOCK) != 0 || !handle(SIGINT, note_interrupt) ||
        !handle(SIGTERM, note_interrupt) || !handle(SIGWINCH, note_notice) ||
        !(is_under_nohup() || handle(SIGHUP, note_interrupt)))
        return cli_fail("cannot catch signals: %s", strerror(errno));
    return CLI_DONE;
}

bool cli_is_interrupted(void)
{
    return is_interrupted;
}

void cli_reload_on_hangup(void)
{
    handle(SIGHUP, note_notice);
}

bool cli_take_notice(cli_notice notice)
{
    return notices[notice] && atomic_exchange(&notices[notice], false);
}

/* At most a minute, which is long enough and fits any integer. */
static int milliseconds_until(uint64_t deadline)
{
    uint64_t now = cli_now();
    return deadline <= now ? 0 : deadline - now > 60000 ? 60000 : (int)(deadline - now);
}

static int watch(fd_set *watched, int descriptor, int count)
{
    if (descriptor >= 0)
        FD_SET(descriptor, watched);
    return descriptor < count ? count : descriptor + 1;
}

/* macOS's poll takes no devices, such as a terminal. */
bool cli_wait(int descriptor, uint64_t deadline)
{
    fd_set ready;
    FD_ZERO(&ready);
    int count = watch(&ready, wake_pipe[0], watch(&ready, descriptor, 0));
    int milliseconds = is_interrupted ? 0 : milliseconds_until(deadline);
    struct timeval timeout = {milliseconds / 1000, (suseconds_t)(milliseconds % 1000) * 1000};
    /* A closed descriptor counts as input, so that the read reports it. */
    if (select(count, &ready, NULL, NULL, &timeout) < 0)
        return errno == EBADF;
    char wakes[64];
    if (wake_pipe[0] >= 0 && FD_ISSET(wake_pipe[0], &ready))
        cli_read_input(wake_pipe[0], wakes, sizeof wakes);
    return descriptor >= 0 && FD_ISSET(descriptor, &ready);
}
