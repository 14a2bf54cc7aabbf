/* What the kernel's devices share: opening, locking, ioctls and their errors. */
#ifndef BACKENDS_LINUX_NODE_H
#define BACKENDS_LINUX_NODE_H

#include "backends/linux/linux.h"

/* How often a system call is tried while signals interrupt it. */
#define GLOWI_NODE_TRIES 100

/* It remembers its path, so that it can be opened again. Zeroed, it is unused and closed. */
typedef struct glowi_node {
    glowi_node_kind kind;
    char *path;
    int fd;
    bool is_open;
} glowi_node;

glow_status glowi_node_init(glowi_node *node, glowi_node_kind kind, const char *path, glow_error *error);
/* Closes it first if it is open. */
glow_status glowi_node_open(glowi_node *node, glow_error *error);
void glowi_node_close(glowi_node *node);
void glowi_node_release(glowi_node *node);

/* Keeps other processes off the node, or off one address of it, until it is closed. Errors: BUSY. */
glow_status glowi_node_lock(const glowi_node *node, glow_error *error);
glow_status glowi_node_lock_address(const glowi_node *node, unsigned address, glow_error *error);

/* The start of a file in sysfs, as a string; empty if it cannot be read. */
void glowi_read_sysfs(const char *path, char *text, size_t capacity);

/* The same for one of a node's attributes, as in /sys/class/CLASS/i2c-1/ATTRIBUTE. A link to the node, such
 * as udev makes, is followed. */
void glowi_node_read_attribute(const glowi_node *node, const char *class_name, const char *attribute,
                               char *text, size_t capacity);

/* The ioctl's result, or minus errno. A closed node gives -ENODEV. */
int glowi_node_control(const glowi_node *node, unsigned long request, void *argument);

/* The error for an errno value from an open node. `action` is as in "write to". */
glow_status glowi_node_fail(const glowi_node *node, int number, const char *action, glow_error *error);

#endif
