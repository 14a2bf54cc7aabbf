/* For open file description locks. */
#define _GNU_SOURCE

#include "backends/linux/node.h"

#include "lib/base/array.h"
#include "lib/base/error.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

/* The kernel reads 32 bits of it either way. */
#ifdef __GLIBC__
typedef unsigned long ioctl_request;
#else
typedef int ioctl_request;
#endif

static const struct {
    const char *prefix, *title, *group, *how_to_enable;
} kinds[GLOWI_NODE_KINDS] = {
    [GLOWI_NODE_SPIDEV] =
        {"spidev", "an spidev node", "spi",
         "enable SPI in the device tree (dtparam=spi=on on a Raspberry Pi) and load spidev"},
    [GLOWI_NODE_I2C] =
        {"i2c-", "an i2c-dev node", "i2c",
         "enable I2C in the device tree (dtparam=i2c_arm=on on a Raspberry Pi) and load i2c-dev"},
    [GLOWI_NODE_GPIO] = {"gpiochip", "a GPIO chip on Linux 5.10 or later", "gpio",
                         "list the chips and their lines with gpioinfo"},
    [GLOWI_NODE_FBDEV] = {"fb", "a framebuffer", "video",
                          "load the panel's kernel driver, and find its number in /proc/fb"},
};

static glow_status fail_to_open(glowi_node_kind kind, const char *path, int number, glow_error *error)
{
    if (number == ENOENT || number == ENXIO || number == ENODEV)
        return glowi_fail(error, GLOW_ERROR_NOT_FOUND, "there is no device at %.300s: %s", path,
                          kinds[kind].how_to_enable);
    if (number == EACCES || number == EPERM)
        return glowi_fail(error, GLOW_ERROR_PERMISSION,
                          "no permission to open %.300s: join the group that owns it (ls -l shows it; often "
                          "sudo usermod -aG %s $USER), then log in again",
                          path, kinds[kind].group);
    return glowi_fail_errno(error, number, "cannot open %.300s", path);
}

glow_status glowi_node_check_access(glowi_node_kind kind, const char *path, glow_error *error)
{
    return access(path, R_OK | W_OK) == 0 ? GLOW_OK : fail_to_open(kind, path, errno, error);
}

/* The first name after `last` that is the prefix and a number. Reading the folder again for each name needs
 * no memory, and there are few. */
static bool find_next(const char *prefix, char last[NAME_MAX + 1])
{
    DIR *folder = opendir("/dev");
    if (!folder)
        return false;
    size_t length = strlen(prefix);
    char next[NAME_MAX + 1] = "";
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *name = entry->d_name;
        bool is_kind = strncmp(name, prefix, length) == 0 && name[length] >= '0' && name[length] <= '9';
        if (is_kind && strverscmp(name, last) > 0 && (!next[0] || strverscmp(name, next) < 0))
            snprintf(next, sizeof next, "%s", name);
    }
    closedir(folder);
    memcpy(last, next, sizeof next);
    return next[0];
}

void glowi_node_list(glowi_node_kind kind, bool (*visit)(void *context, const char *path), void *context)
{
    char path[sizeof "/dev/" + NAME_MAX] = "/dev/";
    while (find_next(kinds[kind].prefix, path + strlen("/dev/")) && visit(context, path))
        continue;
}

glow_status glowi_node_init(glowi_node *node, glowi_node_kind kind, const char *path, glow_error *error)
{
    *node = (glowi_node){.kind = kind, .path = glowi_copy_string(path, strlen(path))};
    return node->path ? GLOW_OK : glowi_fail_memory(error);
}

/* O_NONBLOCK means nothing to these drivers, but a serial port named by mistake would wait for a carrier. */
glow_status glowi_node_open(glowi_node *node, glow_error *error)
{
    glowi_node_close(node);
    int tries = GLOWI_NODE_TRIES;
    do
        node->fd = open(node->path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    while (node->fd < 0 && errno == EINTR && --tries);
    node->is_open = node->fd >= 0;
    return node->is_open ? GLOW_OK : fail_to_open(node->kind, node->path, errno, error);
}

void glowi_node_close(glowi_node *node)
{
    if (node->is_open)
        close(node->fd);
    node->is_open = false;
}

void glowi_node_release(glowi_node *node)
{
    glowi_node_close(node);
    free(node->path);
    node->path = NULL;
}

/* The kernel lets any number of processes open these nodes. A system without locks is no reason to fail. */
static glow_status judge_lock(const glowi_node *node, int result, glow_error *error)
{
    if (result == 0 || (errno != EAGAIN && errno != EACCES))
        return GLOW_OK;
    return glowi_fail(error, GLOW_ERROR_BUSY,
                      "the panel on %.300s is busy: another process has it open (fuser -v shows which)",
                      node->path);
}

glow_status glowi_node_lock(const glowi_node *node, glow_error *error)
{
    return judge_lock(node, flock(node->fd, LOCK_EX | LOCK_NB), error);
}

glow_status glowi_node_lock_address(const glowi_node *node, unsigned address, glow_error *error)
{
    struct flock range = {.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = address, .l_len = 1};
    return judge_lock(node, fcntl(node->fd, F_OFD_SETLK, &range), error);
}

void glowi_read_sysfs(const char *path, char *text, size_t capacity)
{
    text[0] = '\0';
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return;
    ssize_t size = read(fd, text, capacity - 1);
    close(fd);
    text[GLOWI_MAX(size, 0)] = '\0';
}

/* The device's number finds it under any name, as in a container that was given /dev/i2c-7 as /dev/i2c-1. */
void glowi_node_read_attribute(const glowi_node *node, const char *class_name, const char *attribute,
                               char *text, size_t capacity)
{
    char path[PATH_MAX], real_path[PATH_MAX];
    struct stat status;
    if (fstat(node->fd, &status) == 0 && S_ISCHR(status.st_mode) && status.st_rdev) {
        snprintf(path, sizeof path, "/sys/dev/char/%u:%u/%s", major(status.st_rdev), minor(status.st_rdev),
                 attribute);
    } else {
        const char *name = realpath(node->path, real_path) ? strrchr(real_path, '/') : "/";
        snprintf(path, sizeof path, "/sys/class/%s%.*s/%s", class_name, NAME_MAX, name, attribute);
    }
    glowi_read_sysfs(path, text, capacity);
}

int glowi_node_control(const glowi_node *node, unsigned long request, void *argument)
{
    if (!node->is_open)
        return -ENODEV;
    int tries = GLOWI_NODE_TRIES;
    int result = 0;
    do
        result = ioctl(node->fd, (ioctl_request)request, argument);
    while (result < 0 && errno == EINTR && --tries);
    return result < 0 ? -errno : result;
}

glow_status glowi_node_fail(const glowi_node *node, int number, const char *action, glow_error *error)
{
    if (number == ENODEV || number == ESHUTDOWN)
        return glowi_fail(
            error, GLOW_ERROR_DISCONNECTED,
            "%.300s has gone away: plug its adapter in or bind its driver again, then reconnect", node->path);
    if (number == ENOTTY)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "%.300s is not %s: look for /dev/%s*", node->path,
                          kinds[node->kind].title, kinds[node->kind].prefix);
    return glowi_fail_errno(error, number, "cannot %s %.300s", action, node->path);
}
