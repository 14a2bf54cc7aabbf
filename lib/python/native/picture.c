/* A handle on a picture. No call releases the GIL once it is made, so it needs no lock. */
#include "lib/python/native/native.h"

#include "lib/surface/picture.h"

enum { RGBA_BYTES = 4 };

typedef struct glowpy_picture {
    PyObject base;
    glow_picture *picture;
} glowpy_picture;

static glow_picture *picture_of(PyObject *self)
{
    return ((glowpy_picture *)self)->picture;
}

/* Takes the box to fit, and then either a path, or RGBA pixels with their width and height. */
static PyObject *create(PyTypeObject *type, PyObject *arguments, PyObject *Py_UNUSED(keywords))
{
    int fit_width, fit_height, width = -1, height = -1;
    PyObject *source;
    const char *path = NULL;
    if (!PyArg_ParseTuple(arguments, "iiS|ii", &fit_width, &fit_height, &source, &width, &height) ||
        (width < 0 && !PyArg_Parse(source, "y", &path)))
        return NULL;
    if (!path && (height < 0 || (uint64_t)width * (uint64_t)height * RGBA_BYTES != (uint64_t)Py_SIZE(source)))
        return PyErr_Format(PyExc_ValueError, "the bytes are not %dx%d pixels of RGBA", width, height);
    glowpy_picture *self = (glowpy_picture *)type->tp_alloc(type, 0);
    if (!self)
        return NULL;
    glow_error error;
    const uint8_t *pixels = (const uint8_t *)PyBytes_AS_STRING(source);
    PyThreadState *thread = PyEval_SaveThread();
    self->picture = path ? glow_picture_load(path, fit_width, fit_height, &error)
                         : glowi_picture_from_rgba(pixels, width, height, fit_width, fit_height, &error);
    PyEval_RestoreThread(thread);
    if (self->picture)
        return (PyObject *)self;
    Py_DECREF(self);
    return glowpy_raise(&error);
}

static void destroy(PyObject *self)
{
    glow_picture_destroy(picture_of(self));
    Py_TYPE(self)->tp_free(self);
}

static PyObject *get_size(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    const glow_picture *picture = picture_of(self);
    return Py_BuildValue("ii", glow_picture_get_width(picture), glow_picture_get_height(picture));
}

static PyObject *get_next_change(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    return glowpy_time_or_none(glow_picture_get_next_change(picture_of(self)));
}

/* Takes a surface, x, y, the time in milliseconds, and the level of an icon. */
static PyObject *draw(PyObject *self, PyObject *arguments)
{
    glowpy_surface *target;
    int x, y, level;
    unsigned long long milliseconds;
    if (!PyArg_ParseTuple(arguments, "O!iiKi", &glowpy_surface_type, &target, &x, &y, &milliseconds, &level))
        return NULL;
    glow_picture_set_time(picture_of(self), milliseconds);
    glow_picture_set_level(picture_of(self), level);
    glow_picture_draw(picture_of(self), glowpy_surface_mend(target), x, y);
    Py_RETURN_NONE;
}

/* Takes a surface, x and y, and draws as glow_surface_draw_png does. */
static PyObject *draw_once(PyObject *self, PyObject *arguments)
{
    glowpy_surface *target;
    int x, y;
    if (!PyArg_ParseTuple(arguments, "O!ii", &glowpy_surface_type, &target, &x, &y))
        return NULL;
    glowi_picture_draw_once(picture_of(self), glowpy_surface_mend(target), x, y);
    Py_RETURN_NONE;
}

static PyMethodDef methods[] = {
    {"get_size", get_size, METH_NOARGS, NULL},
    {"get_next_change", get_next_change, METH_NOARGS, NULL},
    {"draw", draw, METH_VARARGS, NULL},
    {"draw_once", draw_once, METH_VARARGS, NULL},
    {0},
};

PyTypeObject glowpy_picture_type = {
    .ob_base = GLOWPY_TYPE_HEAD,
    .tp_name = "glowtext._native.Picture",
    .tp_basicsize = sizeof(glowpy_picture),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = create,
    .tp_dealloc = destroy,
    .tp_methods = methods,
};
