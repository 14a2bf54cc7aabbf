/* What a panel's handle does. The library's own surface never reaches Python: pictures are copied into it. */
#include "lib/python/native/panel.h"

#include "lib/base/array.h"
#include "lib/base/error.h"
#include "lib/panel/panel.h"
#include "lib/python/native/pixels.h"
#include "lib/rom/rom.h"
#include "lib/surface/surface.h"

#include <structmember.h>

/* The panel, locked; or NULL with an exception raised. */
static glow_panel *enter(PyObject *object)
{
    glowpy_panel *self = (glowpy_panel *)object;
    if (!glowpy_lock_take(&self->lock))
        return NULL;
    if (!self->panel) {
        glowpy_lock_release(&self->lock);
        PyErr_SetString(PyExc_ValueError, "the panel is closed");
    }
    return self->panel;
}

static PyObject *leave(PyObject *self, PyObject *result)
{
    glowpy_lock_release(&((glowpy_panel *)self)->lock);
    return result;
}

/* These two go around whatever may wait for the bus. The recorder never waits, and needs the GIL. */
static PyThreadState *begin_waiting(PyObject *self)
{
    return ((glowpy_panel *)self)->steps ? NULL : PyEval_SaveThread();
}

static void end_waiting(PyThreadState *thread)
{
    if (thread)
        PyEval_RestoreThread(thread);
}

/* Runs an operation on a panel that has been entered, and leaves it. */
static PyObject *use_bus(PyObject *self, glow_panel *panel,
                         glow_status (*operation)(glow_panel *, glow_error *))
{
    if (!panel)
        return NULL;
    glow_error error;
    PyThreadState *thread = begin_waiting(self);
    glow_status status = operation(panel, &error);
    end_waiting(thread);
    return leave(self, glowpy_result(status, &error));
}

static PyObject *describe(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    glow_panel *panel = enter(self);
    if (!panel)
        return NULL;
    const glow_module *module = glow_panel_get_module(panel);
    return leave(
        self, Py_BuildValue("NiiNNN", glowpy_text_or_none(module->name), module->width, module->height,
                            PyBool_FromLong(!glow_controller_is_gray(module->controller)),
                            PyBool_FromLong(panel->link.is_simulated), glowpy_text_or_none(module->warning)));
}

/* Returns false with an exception raised. */
static bool find_setting(const char *name, glow_panel_setting *setting)
{
    static const char *const names[] = {
        [GLOW_PANEL_ROTATION] = "rotation",
        [GLOW_PANEL_CONTRAST] = "contrast",
        [GLOW_PANEL_BRIGHTNESS] = "brightness",
        [GLOW_PANEL_INVERSE] = "inverse",
        [GLOW_PANEL_SLEEP] = "sleep",
        [GLOW_PANEL_KEEP] = "keep",
        [GLOW_PANEL_PAGE_FLIP] = "page_flip",
        [GLOW_PANEL_BACKGROUND] = "background",
        [GLOW_PANEL_ORBIT_PIXELS] = "orbit_pixels",
        [GLOW_PANEL_ORBIT_SECONDS] = "orbit_seconds",
        [GLOW_PANEL_DIM_SECONDS] = "dim_seconds",
        [GLOW_PANEL_SLEEP_SECONDS] = "sleep_seconds",
        [GLOW_PANEL_WAKE_ON_CHANGE] = "wake_on_change",
    };
    for (*setting = 0; (size_t)*setting < GLOWI_COUNT(names); ++*setting)
        if (strcmp(names[*setting], name) == 0)
            return true;
    PyErr_Format(PyExc_AttributeError, "a panel has no setting '%s'", name);
    return false;
}

/* Takes a setting's name, its value, and optionally a surface that is to keep the panel's size. */
static PyObject *set(PyObject *self, PyObject *arguments)
{
    const char *name;
    glow_panel_setting setting;
    int value;
    glowpy_surface *follower = NULL;
    if (!PyArg_ParseTuple(arguments, "si|O!", &name, &value, &glowpy_surface_type, &follower) ||
        !find_setting(name, &setting))
        return NULL;
    glow_panel *panel = enter(self);
    if (!panel)
        return NULL;
    bool reshapes = follower && (setting == GLOW_PANEL_ROTATION || setting == GLOW_PANEL_ORBIT_PIXELS) &&
                    glow_panel_get(panel, setting) != value;
    if (reshapes && follower->users)
        return leave(self,
                     PyErr_Format(PyExc_BufferError, "the surface cannot be resized while it is in use: "
                                                     "release each memoryview or array of it first"));
    glow_error error;
    if (setting == GLOW_PANEL_BACKGROUND && value && ((glowpy_panel *)self)->steps) {
        glowi_error_set(&error, GLOW_ERROR_UNSUPPORTED,
                        "a bus written in Python cannot send in the background: present from a thread");
        return leave(self, glowpy_raise(&error));
    }
    /* Ending the background thread waits for its frame. */
    PyThreadState *thread = setting == GLOW_PANEL_BACKGROUND ? begin_waiting(self) : NULL;
    glow_status status = glow_panel_set(panel, setting, value, &error);
    end_waiting(thread);
    const glow_surface *surface = glow_panel_get_surface(panel);
    if (!status && reshapes)
        status = glowi_surface_resize(follower->surface, surface->width, surface->height, &error);
    return leave(self, glowpy_result(status, &error));
}

/* Takes 15 bytes, or None for the default. */
static PyObject *set_gray_table(PyObject *self, PyObject *arguments)
{
    const uint8_t *widths;
    Py_ssize_t count;
    if (!PyArg_ParseTuple(arguments, "z#", &widths, &count))
        return NULL;
    if (widths && count != GLOW_LEVEL_MAX)
        return PyErr_Format(PyExc_ValueError, "a gray table has 15 widths, not %zd", count);
    glow_panel *panel = enter(self);
    if (!panel)
        return NULL;
    glow_error error;
    return leave(self, glowpy_result(glow_panel_set_gray_table(panel, widths, &error), &error));
}

static PyObject *load_surface(PyObject *self, PyObject *arguments)
{
    glowpy_surface *source;
    glow_panel *panel = PyArg_ParseTuple(arguments, "O!", &glowpy_surface_type, &source) ? enter(self) : NULL;
    return panel ? leave(self, glowpy_copy_surface(source->surface, glow_panel_get_surface(panel))) : NULL;
}

/* Takes a bytearray with the pixels of a Pillow picture, and the quarter turns to give it. */
static PyObject *load_picture(PyObject *self, PyObject *arguments)
{
    PyObject *picture;
    int turns;
    glow_panel *panel = PyArg_ParseTuple(arguments, "Yi", &picture, &turns) ? enter(self) : NULL;
    return panel ? leave(self, glowpy_copy_picture(picture, turns, glow_panel_get_surface(panel))) : NULL;
}

/* Takes the time, in milliseconds. */
static PyObject *present(PyObject *object, PyObject *argument)
{
    glowpy_panel *self = (glowpy_panel *)object;
    uint64_t milliseconds = PyLong_AsUnsignedLongLong(argument);
    glow_panel *panel = PyErr_Occurred() ? NULL : enter(object);
    if (!panel)
        return NULL;
    glow_panel_set_time(panel, milliseconds);
    bool restarts = self->must_restart;
    self->must_restart = false;
    return use_bus(object, panel, restarts ? glow_panel_reconnect : glow_panel_present);
}

static PyObject *restart_at_next_present(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    ((glowpy_panel *)self)->must_restart = true;
    Py_RETURN_NONE;
}

static PyObject *flush(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    return use_bus(self, enter(self), glow_panel_flush);
}

static PyObject *check(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    return use_bus(self, enter(self), glow_panel_check);
}

static PyObject *power_down(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    return use_bus(self, enter(self), glow_panel_power_down);
}

/* Takes bytes for the controller, and whether they are data. */
static PyObject *write_raw(PyObject *self, PyObject *arguments)
{
    const uint8_t *bytes;
    Py_ssize_t size;
    int is_data;
    glow_panel *panel = PyArg_ParseTuple(arguments, "y#p", &bytes, &size, &is_data) ? enter(self) : NULL;
    if (!panel)
        return NULL;
    glow_error error;
    const glow_segment segment = {bytes, (size_t)size, is_data};
    PyThreadState *thread = begin_waiting(self);
    glow_status status = size ? glowi_panel_write(panel, &segment, 1, &error) : GLOW_OK;
    end_waiting(thread);
    return leave(self, glowpy_result(status, &error));
}

static PyObject *forget_pixels(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    glow_panel *panel = enter(self);
    if (!panel)
        return NULL;
    glowi_panel_forget_pixels(panel);
    return leave(self, glowpy_result(GLOW_OK, NULL));
}

/* Copies the glass to a surface of its size. */
static PyObject *read_glass(PyObject *self, PyObject *arguments)
{
    glowpy_surface *target;
    glow_panel *panel = PyArg_ParseTuple(arguments, "O!", &glowpy_surface_type, &target) ? enter(self) : NULL;
    if (!panel)
        return NULL;
    glow_error error;
    PyThreadState *thread = begin_waiting(self);
    const glow_surface *glass = glow_panel_get_glass(panel, &error);
    end_waiting(thread);
    return leave(self, glass ? glowpy_copy_surface(glass, target->surface) : glowpy_raise(&error));
}

static PyObject *get_stats(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    glow_panel *panel = enter(self);
    if (!panel)
        return NULL;
    const glow_panel_stats *stats = glow_panel_get_stats(panel);
    typedef unsigned long long total;
    return leave(self, Py_BuildValue("KKK", (total)stats->frames, (total)stats->frames_sent,
                                     (total)stats->controller_bytes));
}

glow_status glowpy_panel_read_rom(void *context, const glow_rom_read *reads, size_t count, glow_error *error)
{
    glow_panel *panel = PyErr_Occurred() ? NULL : enter(context);
    if (!panel)
        return glowi_fail(error, GLOW_ERROR_DISCONNECTED, "the font IC's panel cannot be used");
    PyThreadState *thread = begin_waiting(context);
    glow_rom *rom = glow_panel_get_rom(panel, error);
    glow_status status = rom ? glowi_rom_read(rom, reads, count, error) : error->status;
    end_waiting(thread);
    leave(context, NULL);
    return status;
}

static PyMethodDef methods[] = {
    {"close", glowpy_panel_close, METH_NOARGS, NULL},
    {"describe", describe, METH_NOARGS, NULL},
    {"set", set, METH_VARARGS, NULL},
    {"set_gray_table", set_gray_table, METH_VARARGS, NULL},
    {"load_surface", load_surface, METH_VARARGS, NULL},
    {"load_picture", load_picture, METH_VARARGS, NULL},
    {"present", present, METH_O, NULL},
    {"restart_at_next_present", restart_at_next_present, METH_NOARGS, NULL},
    {"flush", flush, METH_NOARGS, NULL},
    {"check", check, METH_NOARGS, NULL},
    {"power_down", power_down, METH_NOARGS, NULL},
    {"write", write_raw, METH_VARARGS, NULL},
    {"forget_pixels", forget_pixels, METH_NOARGS, NULL},
    {"read_glass", read_glass, METH_VARARGS, NULL},
    {"get_stats", get_stats, METH_NOARGS, NULL},
    {0},
};

static PyMemberDef members[] = {
    {"steps", T_OBJECT, offsetof(glowpy_panel, steps), READONLY, NULL},
    {0},
};

PyTypeObject glowpy_panel_type = {
    .ob_base = GLOWPY_TYPE_HEAD,
    .tp_name = "glowtext._native.Panel",
    .tp_basicsize = sizeof(glowpy_panel),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = glowpy_panel_create,
    .tp_dealloc = glowpy_panel_destroy,
    .tp_methods = methods,
    .tp_members = members,
};
