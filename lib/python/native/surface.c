/* The base of glowtext.Surface. It always owns its pixels, so no view of them depends on a panel. */
#include "lib/python/native/native.h"

#include "lib/surface/surface.h"

static glow_surface *surface_of(PyObject *self)
{
    return ((glowpy_surface *)self)->surface;
}

glow_surface *glowpy_surface_mend(glowpy_surface *self)
{
    if (self->was_exported) {
        uint8_t *pixels = self->surface->pixels;
        uint8_t most_kept = self->surface->format == GLOW_FORMAT_MONO ? 0 : GLOW_LEVEL_MAX;
        size_t count = (size_t)self->surface->width * (size_t)self->surface->height;
        for (size_t i = 0; i < count; i++)
            pixels[i] = pixels[i] > most_kept ? GLOW_LEVEL_MAX : pixels[i];
        self->was_exported = self->users > 0;
    }
    return self->surface;
}

static PyObject *create(PyTypeObject *type, PyObject *arguments, PyObject *Py_UNUSED(keywords))
{
    int width, height, is_mono;
    if (!PyArg_ParseTuple(arguments, "iip", &width, &height, &is_mono))
        return NULL;
    glow_error error;
    glow_surface *surface =
        glow_surface_create(width, height, is_mono ? GLOW_FORMAT_MONO : GLOW_FORMAT_GRAY, &error);
    if (!surface)
        return glowpy_raise(&error);
    glowpy_surface *self = (glowpy_surface *)type->tp_alloc(type, 0);
    if (self)
        self->surface = surface;
    else
        glow_surface_destroy(surface);
    return (PyObject *)self;
}

static void destroy(PyObject *self)
{
    glow_surface_destroy(surface_of(self));
    Py_TYPE(self)->tp_free(self);
}

static PyObject *describe(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    const glow_surface *surface = surface_of(self);
    return Py_BuildValue("iiN", surface->width, surface->height,
                         PyBool_FromLong(surface->format == GLOW_FORMAT_MONO));
}

static PyObject *clear(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    glow_surface_clear(surface_of(self));
    Py_RETURN_NONE;
}

static PyObject *get_level(PyObject *self, PyObject *arguments)
{
    int x, y;
    if (!PyArg_ParseTuple(arguments, "ii", &x, &y))
        return NULL;
    const glow_surface *surface = surface_of(self);
    return PyLong_FromLong(glowi_surface_level(surface, glow_surface_get_level(surface, x, y)));
}

static PyObject *fill(PyObject *self, PyObject *arguments)
{
    int x, y, width, height, level;
    if (!PyArg_ParseTuple(arguments, "iiiii", &x, &y, &width, &height, &level))
        return NULL;
    glow_surface_fill(surface_of(self), x, y, width, height, level);
    Py_RETURN_NONE;
}

static PyObject *invert(PyObject *self, PyObject *arguments)
{
    int x, y, width, height;
    if (!PyArg_ParseTuple(arguments, "iiii", &x, &y, &width, &height))
        return NULL;
    glow_surface_invert(glowpy_surface_mend((glowpy_surface *)self), x, y, width, height);
    Py_RETURN_NONE;
}

/* Narrows the clip, and returns the old one for set_clip. */
static PyObject *narrow_clip(PyObject *self, PyObject *arguments)
{
    int x, y, width, height;
    if (!PyArg_ParseTuple(arguments, "iiii", &x, &y, &width, &height))
        return NULL;
    glowi_rect old = surface_of(self)->clip, both = glowi_rect_clip(old, x, y, width, height);
    glow_surface_set_clip(surface_of(self), both.left, both.top, both.right - both.left,
                          both.bottom - both.top);
    return Py_BuildValue("iiii", old.left, old.top, old.right - old.left, old.bottom - old.top);
}

static PyObject *set_clip(PyObject *self, PyObject *arguments)
{
    int x, y, width, height;
    if (!PyArg_ParseTuple(arguments, "iiii", &x, &y, &width, &height))
        return NULL;
    glow_surface_set_clip(surface_of(self), x, y, width, height);
    Py_RETURN_NONE;
}

static PyObject *draw_line(PyObject *self, PyObject *arguments)
{
    int x0, y0, x1, y1, level;
    if (!PyArg_ParseTuple(arguments, "iiiii", &x0, &y0, &x1, &y1, &level))
        return NULL;
    glow_surface_draw_line(surface_of(self), x0, y0, x1, y1, level);
    Py_RETURN_NONE;
}

static PyObject *draw_circle(PyObject *self, PyObject *arguments)
{
    int x, y, radius, level, is_filled;
    if (!PyArg_ParseTuple(arguments, "iiiip", &x, &y, &radius, &level, &is_filled))
        return NULL;
    (is_filled ? glow_surface_fill_circle : glow_surface_draw_circle)(surface_of(self), x, y, radius, level);
    Py_RETURN_NONE;
}

static PyObject *draw_surface(PyObject *self, PyObject *arguments)
{
    glowpy_surface *source;
    int x, y;
    if (!PyArg_ParseTuple(arguments, "O!ii", &glowpy_surface_type, &source, &x, &y))
        return NULL;
    glow_surface_draw_surface(surface_of(self), x, y, glowpy_surface_mend(source));
    Py_RETURN_NONE;
}

static PyObject *draw_gray(PyObject *self, PyObject *arguments)
{
    int x, y, width, height;
    Py_buffer pixels;
    if (!PyArg_ParseTuple(arguments, "y*iiii", &pixels, &x, &y, &width, &height))
        return NULL;
    bool fits = width >= 0 && height >= 0 && (int64_t)width * height == pixels.len;
    if (fits)
        glow_surface_draw_gray(surface_of(self), x, y, width, height, pixels.buf, (size_t)width);
    else
        PyErr_Format(PyExc_ValueError, "%zd bytes are not %dx%d pixels of a byte each", pixels.len, width,
                     height);
    PyBuffer_Release(&pixels);
    if (!fits)
        return NULL;
    Py_RETURN_NONE;
}

static PyObject *draw_file(PyObject *self, PyObject *arguments)
{
    const char *path;
    int x, y;
    if (!PyArg_ParseTuple(arguments, "yii", &path, &x, &y))
        return NULL;
    glow_error error;
    glow_surface *surface = glowpy_surface_mend((glowpy_surface *)self);
    return glowpy_result(glow_surface_draw_png(surface, x, y, path, &error), &error);
}

static PyObject *save(PyObject *self, PyObject *arguments)
{
    const char *path;
    if (!PyArg_ParseTuple(arguments, "y", &path))
        return NULL;
    glow_error error;
    return glowpy_result(glow_surface_save(glowpy_surface_mend((glowpy_surface *)self), path, &error),
                         &error);
}

static PyObject *preview(PyObject *self, int columns, int rows, unsigned flags)
{
    glow_error error;
    char *text =
        glow_surface_preview(glowpy_surface_mend((glowpy_surface *)self), columns, rows, flags, &error);
    PyObject *result = text ? glowpy_text_or_none(text) : glowpy_raise(&error);
    glow_text_free(text);
    return result;
}

static PyObject *preview_in_dots(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    return preview(self, 0, 0, GLOW_PREVIEW_DOTS);
}

/* Takes the terminal's columns and rows, and whether it may show grays. */
static PyObject *fit_terminal(PyObject *self, PyObject *arguments)
{
    int columns, rows, has_color;
    if (!PyArg_ParseTuple(arguments, "iip", &columns, &rows, &has_color))
        return NULL;
    return preview(self, columns, rows, GLOW_PREVIEW_SHRINK | (has_color ? GLOW_PREVIEW_COLOR : 0));
}

static int get_buffer(PyObject *object, Py_buffer *view, int flags)
{
    glowpy_surface *self = (glowpy_surface *)object;
    const glow_surface *surface = self->surface;
    if ((flags & PyBUF_F_CONTIGUOUS) == PyBUF_F_CONTIGUOUS) {
        view->obj = NULL;
        PyErr_SetString(PyExc_BufferError, "a surface is stored row by row, not in Fortran's order");
        return -1;
    }
    if (PyBuffer_FillInfo(view, object, surface->pixels, (Py_ssize_t)surface->width * surface->height, 0,
                          flags))
        return -1;
    self->shape[0] = surface->height;
    self->shape[1] = self->strides[0] = surface->width;
    self->strides[1] = 1;
    if (view->shape) {
        view->ndim = 2;
        view->shape = self->shape;
    }
    if (view->strides)
        view->strides = self->strides;
    self->users++;
    self->was_exported = true;
    return 0;
}

static void release_buffer(PyObject *self, Py_buffer *Py_UNUSED(view))
{
    ((glowpy_surface *)self)->users--;
}

static PyMethodDef methods[] = {
    {"_describe", describe, METH_NOARGS, NULL},
    {"_clear", clear, METH_NOARGS, NULL},
    {"_get_level", get_level, METH_VARARGS, NULL},
    {"_fill", fill, METH_VARARGS, NULL},
    {"_invert", invert, METH_VARARGS, NULL},
    {"_narrow_clip", narrow_clip, METH_VARARGS, NULL},
    {"_set_clip", set_clip, METH_VARARGS, NULL},
    {"_draw_line", draw_line, METH_VARARGS, NULL},
    {"_draw_circle", draw_circle, METH_VARARGS, NULL},
    {"_draw_surface", draw_surface, METH_VARARGS, NULL},
    {"_draw_gray", draw_gray, METH_VARARGS, NULL},
    {"_draw_file", draw_file, METH_VARARGS, NULL},
    {"_save", save, METH_VARARGS, NULL},
    {"_preview_in_dots", preview_in_dots, METH_NOARGS, NULL},
    {"_fit_terminal", fit_terminal, METH_VARARGS, NULL},
    {0},
};

static PyBufferProcs buffer = {.bf_getbuffer = get_buffer, .bf_releasebuffer = release_buffer};

PyTypeObject glowpy_surface_type = {
    .ob_base = GLOWPY_TYPE_HEAD,
    .tp_name = "glowtext._native.Surface",
    .tp_basicsize = sizeof(glowpy_surface),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .tp_new = create,
    .tp_dealloc = destroy,
    .tp_methods = methods,
    .tp_as_buffer = &buffer,
};
