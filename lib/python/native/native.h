/* glowtext._native: handles on the library's objects, which the Python classes wrap.
 *
 * Three rules keep the interpreter safe:
 * - A handle holds a reference to whatever its object borrows, so things are freed in the right order.
 * - The GIL is released only around a panel's bus. A panel has a lock, and so has a font stack, whose layouts
 *   may wait for the font IC. The stack's lock is taken first.
 * - The library never calls a user's Python code: see recorder.h. */
#ifndef LIB_PYTHON_NATIVE_NATIVE_H
#define LIB_PYTHON_NATIVE_NATIVE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <glowtext/glowtext.h>

/* PyVarObject_HEAD_INIT without its trailing comma, which the formatter cannot see. */
#define GLOWPY_TYPE_HEAD \
    { \
        PyObject_HEAD_INIT(NULL) 0 \
    }

/* Raises the exception for a library error, unless one is being raised already. Returns NULL. */
PyObject *glowpy_raise(const glow_error *error);
/* None, or NULL with an exception raised. `error` is read only if `status` is a failure. */
PyObject *glowpy_result(glow_status status, const glow_error *error);
/* A time of the library's in milliseconds, or None for "never". */
PyObject *glowpy_time_or_none(uint64_t milliseconds);
/* Text from a file, which need not be valid UTF-8; None for NULL. */
PyObject *glowpy_text_or_none(const char *text);
/* Appends `item` and gives up the reference to it. If it is NULL or that fails, clears `*list`. */
void glowpy_append(PyObject **list, PyObject *item);

typedef struct glowpy_lock {
    PyThread_type_lock mutex;
    unsigned long owner; /* 0 when free. */
    unsigned fork_count; /* The process's, when the owner took the lock. */
} glowpy_lock;

/* Each returns false with an exception raised. Waiting releases the GIL, and a signal can end it. */
bool glowpy_lock_init(glowpy_lock *lock);
bool glowpy_lock_take(glowpy_lock *lock);
void glowpy_lock_release(glowpy_lock *lock);
void glowpy_lock_destroy(glowpy_lock *lock);
/* Python calls this in the child of a fork, where the threads that held locks no longer exist. */
PyObject *glowpy_lock_note_fork(PyObject *module, PyObject *arguments);

typedef struct glowpy_surface {
    PyObject base;
    glow_surface *surface;
    /* Exported buffers, and draws that may be waiting for a bus. While there is one the pixels cannot move.
     */
    Py_ssize_t users;
    bool was_exported; /* Since the last mend. */
    Py_ssize_t shape[2], strides[2];
} glowpy_surface;

/* The surface, for an operation that reads its pixels. Through a buffer a user can write any byte, so those
 * that are no level are first made the brightest. */
glow_surface *glowpy_surface_mend(glowpy_surface *self);

typedef struct glowpy_fonts {
    PyObject base;
    glow_fonts *fonts;
    glow_rom *rom;
    PyObject *panel; /* The one whose font IC `rom` reads, or NULL. */
    glowpy_lock lock;
} glowpy_fonts;

/* The handle on a layout or a screen. The lock of the stack that it borrows covers it. */
typedef struct glowpy_borrower {
    PyObject base;
    void *object;
    glowpy_fonts *fonts;
} glowpy_borrower;

/* A handle with no object yet, or NULL with an exception raised. */
glowpy_borrower *glowpy_borrower_create(PyTypeObject *type, glowpy_fonts *fonts);
/* Frees the handle, once its object has been destroyed. */
void glowpy_borrower_free(PyObject *self);
/* The object, locked; or NULL with an exception raised. */
void *glowpy_borrower_enter(PyObject *self);
/* Unlocks it, and passes `result` on. */
PyObject *glowpy_borrower_leave(PyObject *self, PyObject *result);

extern PyTypeObject glowpy_surface_type, glowpy_fonts_type, glowpy_layout_type, glowpy_screen_type,
    glowpy_panel_type, glowpy_picture_type;

/* Reads the font IC of the panel handle in `context`, and fails cleanly once that is closed. */
glow_status glowpy_panel_read_rom(void *context, const glow_rom_read *reads, size_t count, glow_error *error);

#endif
