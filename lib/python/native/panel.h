/* A handle on a panel: panel_open.c has its life, and panel.c what it does. */
#ifndef LIB_PYTHON_NATIVE_PANEL_H
#define LIB_PYTHON_NATIVE_PANEL_H

#include "lib/python/native/native.h"

typedef struct glowpy_panel {
    PyObject base;
    glow_panel *panel; /* NULL once closed. */
    glowpy_lock lock;
    PyObject *steps;   /* The recorder's list, or NULL on one of the library's devices. */
    bool must_restart; /* The next present opens the device again and starts from power-up. */
} glowpy_panel;

/* Takes a module's name or path; a device string, or else a Python bus's segment cost; and optionally the
 * width, height, column offset and set-up commands of other glass on that module's controller. */
PyObject *glowpy_panel_create(PyTypeObject *type, PyObject *arguments, PyObject *keywords);
PyObject *glowpy_panel_close(PyObject *self, PyObject *arguments);
void glowpy_panel_destroy(PyObject *self);

#endif
