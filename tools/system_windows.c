/* The system, on Windows. The manifest makes UTF-8 the command's code page, so arguments, variables and paths
 * are UTF-8 here as elsewhere. */
#include "tools/system.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <windows.h>

enum { MILLISECONDS_TO_END = 10000, MILLISECONDS_BETWEEN_SIZE_CHECKS = 250 };

static atomic_bool is_interrupted;
static bool is_resized;
/* An event that an interrupt sets, once interrupts are caught. */
static _Atomic(HANDLE) interrupt_event;

/* The console outlives the command, so what is changed is put back. */
static UINT original_code_page;
static DWORD original_mode;
static bool has_console_output;

static HANDLE handle_of(int descriptor)
{
    return (HANDLE)_get_osfhandle(descriptor);
}

/* isatty would say yes to NUL and to serial ports too. */
static bool is_console(HANDLE handle)
{
    DWORD mode;
    return GetConsoleMode(handle, &mode);
}

static void restore_console(void)
{
    if (original_code_page)
        SetConsoleOutputCP(original_code_page);
    if (has_console_output)
        SetConsoleMode(handle_of(STDOUT_FILENO), original_mode);
}

static void flush_and_restore_console(void)
{
    fflush(NULL);
    restore_console();
}

/* Ctrl-C, Ctrl-Break or the closing of the window. Windows calls this on a thread of its own. */
static BOOL WINAPI note_interrupt(DWORD event)
{
    (void)event;
    if (interrupt_event) {
        is_interrupted = true;
        SetEvent(interrupt_event);
        /* The process ends meanwhile, unless it is stuck, as on a pipe that nobody reads. */
        Sleep(MILLISECONDS_TO_END);
    }
    restore_console();
    return FALSE; /* Windows then ends the process. */
}

/* The language chooses among Chinese, Japanese and Korean glyphs, and the library looks for it in LANG. */
static void set_default_language(void)
{
    char language[16], region[16], name[48];
    if (getenv("LANG") ||
        !GetLocaleInfoA(LOCALE_USER_DEFAULT, LOCALE_SISO639LANGNAME, language, sizeof language) ||
        !GetLocaleInfoA(LOCALE_USER_DEFAULT, LOCALE_SISO3166CTRYNAME, region, sizeof region))
        return;
    snprintf(name, sizeof name, "LANG=%s_%s.UTF-8", language, region);
    _putenv(name);
}

void cli_start_system(void)
{
    /* Text mode would damage a picture on standard output, and end input at a byte 1A. */
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        _setmode(descriptor, O_BINARY);
    set_default_language();

    HANDLE output = handle_of(STDOUT_FILENO);
    has_console_output = GetConsoleMode(output, &original_mode);
    if (has_console_output) {
        /* Without a buffer a console gets each byte by itself, which is slow and splits characters. */
        setvbuf(stdout, NULL, _IOFBF, 1 << 16);
        if (!SetConsoleMode(output,
                            original_mode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING))
            _putenv("TERM=dumb");
    }
    bool has_console_errors = is_console(handle_of(STDERR_FILENO));
    if (has_console_errors)
        setvbuf(stderr, NULL, _IOFBF, BUFSIZ);
    if (has_console_output || has_console_errors) {
        original_code_page = GetConsoleOutputCP();
        SetConsoleOutputCP(CP_UTF8);
    }
    atexit(flush_and_restore_console);
    SetConsoleCtrlHandler(note_interrupt, TRUE);
}

bool cli_is_terminal(FILE *stream)
{
    return is_console(handle_of(fileno(stream)));
}

void cli_terminal_size(int *columns, int *rows)
{
    CONSOLE_SCREEN_BUFFER_INFO console;
    if (GetConsoleScreenBufferInfo(handle_of(STDOUT_FILENO), &console)) {
        *columns = console.srWindow.Right - console.srWindow.Left + 1;
        *rows = console.srWindow.Bottom - console.srWindow.Top + 1;
        return;
    }
    const char *text = getenv("COLUMNS");
    if (text)
        cli_scan_number(&text, 1, 100000, columns);
}

bool cli_output_is_system_log(void)
{
    return false;
}

uint64_t cli_now(void)
{
    LARGE_INTEGER ticks, per_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&per_second);
    return (uint64_t)(ticks.QuadPart / per_second.QuadPart * 1000 +
                      ticks.QuadPart % per_second.QuadPart * 1000 / per_second.QuadPart);
}

/* Windows' clock() tells the time since the start, busy or not. */
double cli_cpu_time(void)
{
    FILETIME start, end, kernel = {0}, user = {0};
    GetProcessTimes(GetCurrentProcess(), &start, &end, &kernel, &user);
    uint64_t high = (uint64_t)kernel.dwHighDateTime + user.dwHighDateTime;
    return (double)((high << 32) + kernel.dwLowDateTime + user.dwLowDateTime) / 10000; /* From 100 ns. */
}

/* Windows cannot wait for a pipe's bytes or a console's line along with anything else. So a thread reads each
 * such input, a block at a time, and sets an event. */
typedef struct reader {
    struct reader *next;
    int descriptor;
    HANDLE input;           /* The thread's own copy, which stays open when the descriptor is closed. */
    HANDLE filled, emptied; /* Events. The members below are the main thread's while `filled` is set. */
    long count;             /* 0 at the end, and -1 after a failure. */
    long taken;
    char bytes[65536];
} reader;

static reader *readers;

/* A console gives only ASCII in UTF-8, so it is read in UTF-16. Ctrl-Z at the start of a line ends it. */
static long read_console(reader *from)
{
    wchar_t line[sizeof from->bytes / 4];
    DWORD length = 0, more = 0;
    while (length == 0) /* As after Ctrl-C. */
        if (!ReadConsoleW(from->input, line, ARRAYSIZE(line) - 1, &length, NULL) &&
            GetLastError() != ERROR_OPERATION_ABORTED)
            return -1;
    if (IS_HIGH_SURROGATE(line[length - 1]))
        ReadConsoleW(from->input, line + length, 1, &more, NULL);
    if (line[0] == 0x1A)
        return 0;
    return WideCharToMultiByte(CP_UTF8, 0, line, (int)(length + more), from->bytes, sizeof from->bytes, NULL,
                               NULL);
}

static long read_pipe(reader *from)
{
    DWORD count = 0;
    bool is_read;
    /* A read of nothing from a pipe that is still whole only means that its writer wrote nothing. */
    do
        is_read = ReadFile(from->input, from->bytes, sizeof from->bytes, &count, NULL);
    while (is_read && count == 0 && PeekNamedPipe(from->input, NULL, 0, NULL, NULL, NULL));
    DWORD cause = is_read ? ERROR_SUCCESS : GetLastError();
    return is_read || cause == ERROR_MORE_DATA                       ? (long)count
           : cause == ERROR_BROKEN_PIPE || cause == ERROR_HANDLE_EOF ? 0
                                                                     : -1;
}

static DWORD WINAPI keep_reading(void *argument)
{
    reader *from = argument;
    long count;
    do {
        count = is_console(from->input) ? read_console(from) : read_pipe(from);
        from->count = count;
        from->taken = 0;
        SetEvent(from->filled);
    } while (count > 0 && WaitForSingleObject(from->emptied, INFINITE) == WAIT_OBJECT_0);
    return 0;
}

static bool start_reader(int descriptor)
{
    reader *made = calloc(1, sizeof *made);
    if (!made)
        return false;
    made->descriptor = descriptor;
    made->filled = CreateEventW(NULL, TRUE, FALSE, NULL);
    made->emptied = CreateEventW(NULL, FALSE, FALSE, NULL);
    HANDLE self = GetCurrentProcess();
    if (!made->filled || !made->emptied ||
        !DuplicateHandle(self, handle_of(descriptor), self, &made->input, 0, FALSE, DUPLICATE_SAME_ACCESS) ||
        !CreateThread(NULL, 0, keep_reading, made, 0, NULL)) {
        free(made);
        return false;
    }
    made->next = readers;
    readers = made;
    return true;
}

/* NULL for a file, which is always ready. */
static reader *reader_of(int descriptor)
{
    reader *found = readers;
    while (found && found->descriptor != descriptor)
        found = found->next;
    return found;
}

int cli_open_input(const char *path)
{
    int descriptor = strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY | O_BINARY);
    if (descriptor < 0 || GetFileType(handle_of(descriptor)) == FILE_TYPE_DISK || reader_of(descriptor) ||
        start_reader(descriptor))
        return descriptor;
    cli_close_input(descriptor);
    errno = EIO;
    return -1;
}

long cli_read_input(int descriptor, void *bytes, size_t size)
{
    reader *from = reader_of(descriptor);
    if (!from)
        return read(descriptor, bytes, size > INT_MAX ? INT_MAX : (unsigned)size);
    if (WaitForSingleObject(from->filled, 0) != WAIT_OBJECT_0) {
        errno = EAGAIN;
        return -1;
    }
    if (from->count <= 0) {
        errno = EIO;
        return from->count;
    }
    long count = from->count - from->taken;
    if ((size_t)count > size)
        count = (long)size;
    memcpy(bytes, from->bytes + from->taken, (size_t)count);
    from->taken += count;
    if (from->taken == from->count) {
        ResetEvent(from->filled);
        SetEvent(from->emptied);
    }
    return count;
}

bool cli_is_named_fifo(int descriptor, const char *path)
{
    (void)descriptor, (void)path;
    return false;
}

uint64_t cli_fifo_identity(const char *path)
{
    (void)path;
    return 0;
}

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

/* A thread that waits in a read cannot safely be stopped, so its reader is only disowned. */
void cli_close_input(int descriptor)
{
    if (descriptor == STDIN_FILENO)
        return;
    reader *from = reader_of(descriptor);
    if (from)
        from->descriptor = INT_MIN;
    close(descriptor);
}

uint64_t cli_file_stamp(const char *path)
{
    /* This does not open the file, so it never stands in the way of a program that is saving it. */
    WIN32_FILE_ATTRIBUTE_DATA file;
    if (strncmp(path, "\\\\.\\", 4) == 0 || !GetFileAttributesExA(path, GetFileExInfoStandard, &file) ||
        file.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY)
        return 0;
    const uint64_t parts[] = {file.ftCreationTime.dwLowDateTime, file.ftLastWriteTime.dwLowDateTime,
                              file.ftLastWriteTime.dwHighDateTime, file.nFileSizeLow};
    uint64_t stamp = 0;
    for (size_t i = 0; i < CLI_COUNT(parts); i++)
        stamp = (stamp ^ parts[i]) * 0x100000001B3U;
    return stamp << 1 | 1;
}

cli_status cli_catch_interrupts(void)
{
    interrupt_event = CreateEventW(NULL, TRUE, FALSE, NULL);
    return interrupt_event ? CLI_DONE : cli_fail("cannot catch Ctrl-C: Windows error %lu", GetLastError());
}

bool cli_is_interrupted(void)
{
    return is_interrupted;
}

void cli_reload_on_hangup(void)
{
    /* Windows has no such signal. */
}

bool cli_take_notice(cli_notice notice)
{
    bool has_come = notice == CLI_RESIZE && is_resized;
    if (has_come)
        is_resized = false;
    return has_come;
}

/* Windows tells of a new size only through the console's input, which may not be ours to read. */
static void check_console_size(void)
{
    static int last_columns, last_rows;
    int columns = 0, rows = 0;
    cli_terminal_size(&columns, &rows);
    is_resized |= last_columns && (columns != last_columns || rows != last_rows);
    last_columns = columns;
    last_rows = rows;
}

bool cli_wait(int descriptor, uint64_t deadline)
{
    /* There is no line buffering here, so this is when messages reach a console. */
    fflush(stderr);
    if (has_console_output) {
        fflush(stdout);
        check_console_size();
    }
    const reader *from = reader_of(descriptor);
    if (descriptor >= 0 && !from)
        return true;

    uint64_t now = cli_now(), longest = has_console_output ? MILLISECONDS_BETWEEN_SIZE_CHECKS : 60000;
    DWORD timeout = deadline <= now ? 0 : (DWORD)(deadline - now < longest ? deadline - now : longest);
    HANDLE events[2];
    DWORD count = 0;
    if (from)
        events[count++] = from->filled;
    if (interrupt_event)
        events[count++] = interrupt_event;
    if (count == 0) {
        Sleep(timeout);
        return false;
    }
    return WaitForMultipleObjects(count, events, FALSE, timeout) == WAIT_OBJECT_0 && from;
}
