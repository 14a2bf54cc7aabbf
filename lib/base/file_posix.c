/* Files, on POSIX. */
#ifdef _POSIX_C_SOURCE    /* The BSDs are asked for no standard, since that would hide flock. */
#define _XOPEN_SOURCE 700 /* realpath */
#endif
#include "lib/base/array.h"
#include "lib/base/file.h"
#include "lib/base/file_system.h"
#include "lib/base/hash.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_ctim st_ctimespec
#endif

glowi_file_kind glowi_file_get_kind(const char *path)
{
    struct stat facts;
    if (stat(path, &facts) != 0)
        return GLOWI_FILE_ABSENT;
    return S_ISREG(facts.st_mode) ? GLOWI_FILE_REGULAR : GLOWI_FILE_OTHER;
}

/* The time of the last change, unlike that of the last write, cannot be set back, as `cp -p` would. */
uint64_t glowi_file_get_stamp(const char *path)
{
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode))
        return 0;
    uint64_t stamp = glowi_hash(glowi_hash(0, (uint64_t)facts.st_ino), (uint64_t)facts.st_size);
    return glowi_hash(glowi_hash(stamp, (uint64_t)facts.st_ctim.tv_sec), (uint64_t)facts.st_ctim.tv_nsec) | 1;
}

int glowi_system_open(const char *path, int flags)
{
    return open(path, flags | O_CLOEXEC | O_NOCTTY, 0666);
}

bool glowi_system_is_regular(int descriptor)
{
    struct stat facts;
    return fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode);
}

char *glowi_system_resolve(const char *path)
{
    char resolved[PATH_MAX];
    const char *target = realpath(path, resolved) ? resolved : path;
    return glowi_copy_string(target, strlen(target));
}

void glowi_system_copy_permissions(const char *path, int descriptor)
{
    struct stat facts;
    if (stat(path, &facts) == 0)
        (void)fchmod(descriptor, facts.st_mode & 0777);
}

bool glowi_system_sync(int descriptor)
{
#ifdef F_BARRIERFSYNC
    /* After macOS's fsync, the drive may still store the rename before the bytes. */
    if (fcntl(descriptor, F_BARRIERFSYNC) == 0)
        return true;
#endif
    return fsync(descriptor) == 0;
}

bool glowi_system_replace(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

void glowi_system_remove(const char *path)
{
    remove(path);
}
