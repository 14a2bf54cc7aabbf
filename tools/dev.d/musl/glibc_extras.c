/* What Debian's builds of FreeType, HarfBuzz and the rest ask of glibc and musl lacks, so that they load
 * into a musl program. Only the checks use it. No header declares these, so glowtext cannot lean on them. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>

/* The fortified forms are the plain ones with the destination's size added. */

void *__memcpy_chk(void *to, const void *from, size_t size)
{
    return memcpy(to, from, size);
}

void *__memmove_chk(void *to, const void *from, size_t size)
{
    return memmove(to, from, size);
}

void *__memset_chk(void *to, int byte, size_t size)
{
    return memset(to, byte, size);
}

char *__strcpy_chk(char *to, const char *from)
{
    return memcpy(to, from, strlen(from) + 1);
}

char *__strcat_chk(char *to, const char *from)
{
    memcpy(to + strlen(to), from, strlen(from) + 1);
    return to;
}

char *__strncpy_chk(char *to, const char *from, size_t size)
{
    return strncpy(to, from, size);
}

char *__realpath_chk(const char *path, char *resolved)
{
    return realpath(path, resolved);
}

void __longjmp_chk(jmp_buf place, int value)
{
    longjmp(place, value);
}

int __open_2(const char *path, int flags)
{
    return open(path, flags);
}

int __vsnprintf_chk(char *to, size_t size, int level, size_t room, const char *format, va_list arguments)
{
    (void)level;
    return vsnprintf(to, size < room ? size : room, format, arguments);
}

int __vfprintf_chk(FILE *stream, int level, const char *format, va_list arguments)
{
    (void)level;
    return vfprintf(stream, format, arguments);
}

int __vasprintf_chk(char **to, int level, const char *format, va_list arguments)
{
    (void)level;
    return vasprintf(to, format, arguments);
}

#define RETURN_WITH_ARGUMENTS(call) \
    va_list arguments; \
    va_start(arguments, format); \
    int count = call; \
    va_end(arguments); \
    return count

int __snprintf_chk(char *to, size_t size, int level, size_t room, const char *format, ...)
{
    RETURN_WITH_ARGUMENTS(__vsnprintf_chk(to, size, level, room, format, arguments));
}

int __sprintf_chk(char *to, int level, size_t room, const char *format, ...)
{
    RETURN_WITH_ARGUMENTS(__vsnprintf_chk(to, INT32_MAX, level, room, format, arguments));
}

int __fprintf_chk(FILE *stream, int level, const char *format, ...)
{
    RETURN_WITH_ARGUMENTS(__vfprintf_chk(stream, level, format, arguments));
}

/* 0 only turns a short cut off. */
char __libc_single_threaded;

void arc4random_buf(void *bytes, size_t size)
{
    if (getrandom(bytes, size, 0) != (ssize_t)size)
        abort();
}

/* These three have other names in C, since glibc's headers declare them differently. */
int large_fcntl(int descriptor, int request, void *argument) __asm__("fcntl64");
int seed_numbers(void) __asm__("initstate_r");
int draw_number(void *state, int32_t *number) __asm__("random_r");

int large_fcntl(int descriptor, int request, void *argument)
{
    return fcntl(descriptor, request, argument);
}

/* Fontconfig draws numbers for its caches, and needs no state of its own for that. */
int seed_numbers(void)
{
    return 0;
}

int draw_number(void *state, int32_t *number)
{
    (void)state;
    *number = (int32_t)random();
    return 0;
}
