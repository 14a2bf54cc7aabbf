/* The extension module, and the conversions that its types share. */
#include "lib/python/native/native.h"

#include "lib/base/array.h"
#include "lib/text/properties.h"

PyObject *glowpy_raise(const glow_error *error)
{
    if (PyErr_Occurred())
        return NULL;
    if (error->status == GLOW_ERROR_MEMORY)
        return PyErr_NoMemory();
    PyObject *errors = PyImport_ImportModule("glowtext._errors");
    if (!errors)
        return NULL;
    PyObject *exception = PyObject_CallMethod(errors, "from_status", "iN", (int)error->status,
                                              glowpy_text_or_none(error->message));
    if (exception)
        PyErr_SetObject((PyObject *)Py_TYPE(exception), exception);
    Py_XDECREF(exception);
    Py_DECREF(errors);
    return NULL;
}

PyObject *glowpy_result(glow_status status, const glow_error *error)
{
    if (status)
        return glowpy_raise(error);
    if (PyErr_Occurred())
        return NULL;
    Py_RETURN_NONE;
}

PyObject *glowpy_time_or_none(uint64_t milliseconds)
{
    if (milliseconds == UINT64_MAX)
        Py_RETURN_NONE;
    return PyLong_FromUnsignedLongLong(milliseconds);
}

PyObject *glowpy_text_or_none(const char *text)
{
    if (!text)
        Py_RETURN_NONE;
    return PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "replace");
}

void glowpy_append(PyObject **list, PyObject *item)
{
    if (!item || PyList_Append(*list, item) < 0)
        Py_CLEAR(*list);
    Py_XDECREF(item);
}

static PyObject *list_modules(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments))
{
    PyObject *names = PyList_New(0);
    for (size_t i = 0; names && glow_module_get(i); i++)
        glowpy_append(&names, PyUnicode_FromString(glow_module_get(i)->name));
    return names;
}

static PyObject *list_properties(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments))
{
    static const char *const kinds[] = {[GLOW_KIND_FLAG] = "flag",
                                        [GLOW_KIND_NUMBER] = "number",
                                        [GLOW_KIND_WORD] = "word",
                                        [GLOW_KIND_STRING] = "string"};
    PyObject *rows = PyList_New(0);
    const glow_property_info *row;
    for (size_t i = 0; rows && (row = glow_property_get_info(i)); i++)
        glowpy_append(&rows, Py_BuildValue("szisiiizzNN", row->name, row->alias, (int)row->property,
                                           kinds[row->kind], row->least, row->most, row->initial, row->unit,
                                           row->words, PyBool_FromLong(row->is_shorthand),
                                           PyBool_FromLong(row->property < GLOW_WIDTH)));
    return rows;
}

/* The library's message for a name that is no property's, which suggests the nearest one. */
static PyObject *describe_unknown_property(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    const char *name;
    if (!PyArg_ParseTuple(arguments, "y", &name))
        return NULL;
    glow_error error;
    if (glowi_property_find(name, &error))
        return PyUnicode_FromFormat("write '_' for each '-' in '%s'", name);
    return glowpy_text_or_none(error.message);
}

static PyObject *escape(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    const char *text;
    if (!PyArg_ParseTuple(arguments, "y", &text))
        return NULL;
    glow_error error;
    char *escaped = glow_text_escape(text, &error);
    PyObject *result = escaped ? glowpy_text_or_none(escaped) : glowpy_raise(&error);
    glow_text_free(escaped);
    return result;
}

static PyObject *parse_time(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    const char *text;
    if (!PyArg_ParseTuple(arguments, "y", &text))
        return NULL;
    glow_error error;
    int64_t milliseconds;
    return glow_time_parse(text, &milliseconds, &error) ? glowpy_raise(&error)
                                                        : PyLong_FromLongLong(milliseconds);
}

static PyMethodDef functions[] = {
    {"list_modules", list_modules, METH_NOARGS, NULL},
    {"list_properties", list_properties, METH_NOARGS, NULL},
    {"describe_unknown_property", describe_unknown_property, METH_VARARGS, NULL},
    {"escape", escape, METH_VARARGS, NULL},
    {"parse_time", parse_time, METH_VARARGS, NULL},
    {"note_fork", glowpy_lock_note_fork, METH_NOARGS, NULL},
    {0},
};

static PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT,
    .m_name = "glowtext._native",
    .m_doc = "Handles on the C library's objects. Private: use the classes in glowtext.",
    .m_size = -1,
    .m_methods = functions,
};

PyMODINIT_FUNC PyInit__native(void);

PyMODINIT_FUNC PyInit__native(void)
{
    PyObject *module = PyModule_Create(&definition);
    if (!module)
        return NULL;
    PyTypeObject *const types[] = {&glowpy_surface_type, &glowpy_picture_type, &glowpy_fonts_type,
                                   &glowpy_layout_type,  &glowpy_screen_type,  &glowpy_panel_type};
    bool has_failed = PyModule_AddStringConstant(module, "VERSION", glow_version()) < 0 ||
                      PyModule_AddIntConstant(module, "MAX_JSON_BYTES", GLOW_MAX_JSON_BYTES) < 0 ||
                      PyModule_AddIntConstant(module, "MAX_SURFACE_SIDE", GLOW_MAX_SURFACE_SIDE) < 0;
    for (size_t i = 0; !has_failed && i < GLOWI_COUNT(types); i++)
        has_failed = PyModule_AddType(module, types[i]) < 0;
    if (has_failed)
        Py_CLEAR(module);
    return module;
}
