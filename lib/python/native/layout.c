/* A handle on a layout. */
#include "lib/python/native/native.h"

#include "lib/python/native/mask.h"

static PyObject *create(PyTypeObject *type, PyObject *arguments, PyObject *Py_UNUSED(keywords))
{
    glowpy_fonts *fonts;
    glowpy_surface *target = NULL;
    if (!PyArg_ParseTuple(arguments, "O!|O!", &glowpy_fonts_type, &fonts, &glowpy_surface_type, &target))
        return NULL;
    glowpy_borrower *self = glowpy_borrower_create(type, fonts);
    if (!self)
        return NULL;
    glow_error error;
    self->object = glow_layout_create(fonts->fonts, target ? target->surface : NULL, &error);
    if (self->object)
        return (PyObject *)self;
    Py_DECREF(self);
    return glowpy_raise(&error);
}

/* Needs no lock, as a layout frees only what is its own. */
static void destroy(PyObject *self)
{
    glow_layout_destroy(((glowpy_borrower *)self)->object);
    glowpy_borrower_free(self);
}

static PyObject *set_text(PyObject *self, PyObject *arguments)
{
    const char *text;
    Py_ssize_t length;
    int is_markup;
    glow_layout *layout =
        PyArg_ParseTuple(arguments, "y#p", &text, &length, &is_markup) ? glowpy_borrower_enter(self) : NULL;
    if (!layout)
        return NULL;
    glow_error error;
    glow_status status = is_markup ? glow_layout_set_markup(layout, text, (size_t)length, &error)
                                   : glow_layout_set_text(layout, text, (size_t)length, &error);
    return glowpy_borrower_leave(self, glowpy_result(status, &error));
}

static PyObject *get_text(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    glow_layout *layout = glowpy_borrower_enter(self);
    if (!layout)
        return NULL;
    size_t length;
    const char *text = glow_layout_get_text(layout, &length);
    return glowpy_borrower_leave(self, PyBytes_FromStringAndSize(text, (Py_ssize_t)length));
}

/* Takes a property's name, its value as bytes or None, and for a range its two offsets. */
static PyObject *set(PyObject *self, PyObject *arguments)
{
    const char *name, *text = NULL;
    PyObject *value;
    Py_ssize_t start = -1, end = -1;
    if (!PyArg_ParseTuple(arguments, "sO|nn", &name, &value, &start, &end) ||
        (value != Py_None && !PyArg_Parse(value, "y", &text)))
        return NULL;
    glow_layout *layout = glowpy_borrower_enter(self);
    if (!layout)
        return NULL;
    glow_error error;
    glow_status status =
        start < 0 ? glow_layout_set_by_name(layout, name, text, &error)
                  : glow_layout_set_range_by_name(layout, (size_t)start, (size_t)end, name, text, &error);
    return glowpy_borrower_leave(self, glowpy_result(status, &error));
}

/* Lays the text out, and returns what `report` makes of it. */
static PyObject *measure_and(PyObject *self, PyObject *(*report)(glow_layout *, const glow_metrics *))
{
    glow_layout *layout = glowpy_borrower_enter(self);
    if (!layout)
        return NULL;
    glow_error error;
    const glow_metrics *metrics = glow_layout_measure(layout, &error);
    return glowpy_borrower_leave(self, metrics ? report(layout, metrics) : glowpy_raise(&error));
}

static PyObject *report_metrics(glow_layout *Py_UNUSED(layout), const glow_metrics *metrics)
{
    return Py_BuildValue("iiinnN", metrics->width, metrics->height, metrics->size,
                         (Py_ssize_t)metrics->line_count, (Py_ssize_t)metrics->missing_count,
                         PyBool_FromLong(metrics->overflows));
}

static PyObject *report_lines(glow_layout *layout, const glow_metrics *metrics)
{
    PyObject *lines = PyList_New(0);
    for (size_t i = 0; lines && i < metrics->line_count; i++) {
        const glow_line *line = glow_layout_get_line(layout, i);
        glowpy_append(&lines,
                      Py_BuildValue("nniiiiiNN", (Py_ssize_t)line->start, (Py_ssize_t)line->end, line->x,
                                    line->y, line->width, line->height, line->baseline,
                                    PyBool_FromLong(line->is_rtl), PyBool_FromLong(line->has_ellipsis)));
    }
    return lines;
}

static PyObject *report_next_change(glow_layout *layout, const glow_metrics *Py_UNUSED(metrics))
{
    return glowpy_time_or_none(glow_layout_get_next_change(layout));
}

static PyObject *report_marquee_id(glow_layout *Py_UNUSED(layout), const glow_metrics *metrics)
{
    return PyLong_FromUnsignedLongLong(metrics->marquee_id);
}

/* Takes whether the text is to be drawn on mono, whose wider letters may scroll where gray ones do not. */
static PyObject *get_marquee_id(PyObject *self, PyObject *arguments)
{
    int is_mono;
    glow_layout *layout = PyArg_ParseTuple(arguments, "p", &is_mono) ? glowpy_borrower_enter(self) : NULL;
    if (!layout)
        return NULL;
    glow_layout_set_format(layout, is_mono ? GLOW_FORMAT_MONO : GLOW_FORMAT_GRAY);
    glowpy_borrower_leave(self, NULL);
    return measure_and(self, report_marquee_id);
}

static PyObject *measure(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    return measure_and(self, report_metrics);
}

static PyObject *get_lines(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    return measure_and(self, report_lines);
}

static PyObject *get_next_change(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    return measure_and(self, report_next_change);
}

/* Takes a surface, x, y and the time in milliseconds. Returns the warnings. */
static PyObject *draw(PyObject *self, PyObject *arguments)
{
    glowpy_surface *target;
    int x, y;
    unsigned long long milliseconds;
    glow_layout *layout =
        PyArg_ParseTuple(arguments, "O!iiK", &glowpy_surface_type, &target, &x, &y, &milliseconds)
            ? glowpy_borrower_enter(self)
            : NULL;
    if (!layout)
        return NULL;
    glow_error error;
    glow_surface *surface = glowpy_surface_mend(target);
    glow_layout_set_time(layout, milliseconds);
    target->users++;
    glow_status status = glow_layout_draw(layout, surface, x, y, &error);
    target->users--;
    PyObject *warnings = status || PyErr_Occurred() ? glowpy_raise(&error) : PyList_New(0);
    for (const char *warning; warnings && (warning = glow_layout_take_warning(layout));)
        glowpy_append(&warnings, glowpy_text_or_none(warning));
    return glowpy_borrower_leave(self, warnings);
}

/* Sets the text and makes its mask in one call, so that threads can share a Pillow font. Also takes whether
 * the layout was made for mono. */
static PyObject *make_mask(PyObject *self, PyObject *arguments)
{
    const char *text;
    Py_ssize_t length;
    int is_mono;
    glow_layout *layout =
        PyArg_ParseTuple(arguments, "y#p", &text, &length, &is_mono) ? glowpy_borrower_enter(self) : NULL;
    if (!layout)
        return NULL;
    glow_error error;
    if (glow_layout_set_text(layout, text, (size_t)length, &error))
        return glowpy_borrower_leave(self, glowpy_raise(&error));
    return glowpy_borrower_leave(self,
                                 glowpy_make_mask(layout, is_mono ? GLOW_FORMAT_MONO : GLOW_FORMAT_GRAY));
}

static PyMethodDef methods[] = {
    {"set_text", set_text, METH_VARARGS, NULL},
    {"get_text", get_text, METH_NOARGS, NULL},
    {"set", set, METH_VARARGS, NULL},
    {"get_marquee_id", get_marquee_id, METH_VARARGS, NULL},
    {"measure", measure, METH_NOARGS, NULL},
    {"get_lines", get_lines, METH_NOARGS, NULL},
    {"get_next_change", get_next_change, METH_NOARGS, NULL},
    {"draw", draw, METH_VARARGS, NULL},
    {"make_mask", make_mask, METH_VARARGS, NULL},
    {0},
};

PyTypeObject glowpy_layout_type = {
    .ob_base = GLOWPY_TYPE_HEAD,
    .tp_name = "glowtext._native.Layout",
    .tp_basicsize = sizeof(glowpy_borrower),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = create,
    .tp_dealloc = destroy,
    .tp_methods = methods,
};
