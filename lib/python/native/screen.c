/* A handle on a screen. */
#include "lib/python/native/native.h"

/* Takes the fonts, a path or a file's bytes, and whether it is a path. */
static PyObject *create(PyTypeObject *type, PyObject *arguments, PyObject *Py_UNUSED(keywords))
{
    glowpy_fonts *fonts;
    PyObject *source;
    const char *path = NULL;
    int is_path;
    if (!PyArg_ParseTuple(arguments, "O!Sp", &glowpy_fonts_type, &fonts, &source, &is_path) ||
        (is_path && !PyArg_Parse(source, "y", &path)))
        return NULL;
    glowpy_borrower *self = glowpy_borrower_create(type, fonts);
    if (!self)
        return NULL;
    glow_error error = {0};
    if (glowpy_lock_take(&fonts->lock)) {
        self->object = path ? glow_screen_load(fonts->fonts, path, &error)
                            : glow_screen_parse(fonts->fonts, PyBytes_AS_STRING(source),
                                                (size_t)PyBytes_GET_SIZE(source), &error);
        glowpy_lock_release(&fonts->lock);
    }
    if (self->object)
        return (PyObject *)self;
    Py_DECREF(self);
    return glowpy_raise(&error);
}

/* Needs no lock, as a screen frees only what is its own. */
static void destroy(PyObject *self)
{
    glow_screen_destroy(((glowpy_borrower *)self)->object);
    glowpy_borrower_free(self);
}

static PyObject *reload(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    glow_screen *screen = glowpy_borrower_enter(self);
    if (!screen)
        return NULL;
    glow_error error;
    return glowpy_borrower_leave(self, glowpy_result(glow_screen_reload(screen, &error), &error));
}

static PyObject *set_json(PyObject *self, PyObject *arguments)
{
    const char *json;
    Py_ssize_t size;
    glow_screen *screen =
        PyArg_ParseTuple(arguments, "y#", &json, &size) ? glowpy_borrower_enter(self) : NULL;
    if (!screen)
        return NULL;
    glow_error error;
    glow_status status = glow_screen_set_json(screen, json, (size_t)size, &error);
    return glowpy_borrower_leave(self, glowpy_result(status, &error));
}

static PyObject *set_clock(PyObject *self, PyObject *argument)
{
    int64_t milliseconds = PyLong_AsLongLong(argument);
    glow_screen *screen = PyErr_Occurred() ? NULL : glowpy_borrower_enter(self);
    if (!screen)
        return NULL;
    glow_screen_set_clock(screen, milliseconds);
    return glowpy_borrower_leave(self, glowpy_result(GLOW_OK, NULL));
}

/* Takes a surface, a rectangle of it and the time. Returns the warnings. */
static PyObject *draw(PyObject *self, PyObject *arguments)
{
    glowpy_surface *target;
    int x, y, width, height;
    unsigned long long milliseconds;
    glow_screen *screen = PyArg_ParseTuple(arguments, "O!iiiiK", &glowpy_surface_type, &target, &x, &y,
                                           &width, &height, &milliseconds)
                              ? glowpy_borrower_enter(self)
                              : NULL;
    if (!screen)
        return NULL;
    glow_error error;
    glow_screen_set_time(screen, milliseconds);
    target->users++;
    glow_status status = glow_screen_draw_in(screen, target->surface, x, y, width, height, &error);
    target->users--;
    PyObject *warnings = status || PyErr_Occurred() ? glowpy_raise(&error) : PyList_New(0);
    for (const char *warning; warnings && (warning = glow_screen_take_warning(screen));)
        glowpy_append(&warnings, glowpy_text_or_none(warning));
    return glowpy_borrower_leave(self, warnings);
}

static PyObject *get_next_change(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    glow_screen *screen = glowpy_borrower_enter(self);
    return screen ? glowpy_borrower_leave(self, glowpy_time_or_none(glow_screen_get_next_change(screen)))
                  : NULL;
}

static PyObject *get_contrast(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    glow_screen *screen = glowpy_borrower_enter(self);
    return screen ? glowpy_borrower_leave(self, PyLong_FromLong(glow_screen_get_contrast(screen))) : NULL;
}

static PyObject *is_asleep(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    glow_screen *screen = glowpy_borrower_enter(self);
    return screen ? glowpy_borrower_leave(self, PyBool_FromLong(glow_screen_is_asleep(screen))) : NULL;
}

static PyObject *get_boxes(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    glow_screen *screen = glowpy_borrower_enter(self);
    if (!screen)
        return NULL;
    PyObject *boxes = PyList_New(0);
    const glow_box *box;
    for (size_t i = 0; boxes && (box = glow_screen_get_box(screen, i)); i++)
        glowpy_append(&boxes,
                      Py_BuildValue("sNNiiiiiiN", box->element, glowpy_text_or_none(box->id),
                                    glowpy_text_or_none(box->text), box->line, box->depth, box->x, box->y,
                                    box->width, box->height, PyBool_FromLong(box->overflows)));
    return glowpy_borrower_leave(self, boxes);
}

static PyMethodDef methods[] = {
    {"reload", reload, METH_NOARGS, NULL},
    {"set_json", set_json, METH_VARARGS, NULL},
    {"set_clock", set_clock, METH_O, NULL},
    {"draw", draw, METH_VARARGS, NULL},
    {"get_next_change", get_next_change, METH_NOARGS, NULL},
    {"get_contrast", get_contrast, METH_NOARGS, NULL},
    {"is_asleep", is_asleep, METH_NOARGS, NULL},
    {"get_boxes", get_boxes, METH_NOARGS, NULL},
    {0},
};

PyTypeObject glowpy_screen_type = {
    .ob_base = GLOWPY_TYPE_HEAD,
    .tp_name = "glowtext._native.Screen",
    .tp_basicsize = sizeof(glowpy_borrower),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = create,
    .tp_dealloc = destroy,
    .tp_methods = methods,
};
