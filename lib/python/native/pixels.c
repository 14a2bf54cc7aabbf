/* The loops are plain, so that the compiler vectorises them for each processor. */
#include "lib/python/native/pixels.h"

#include "lib/panel/pack.h"
#include "lib/surface/surface.h"

enum { RGB_BYTES = 4 };
/* BT.601's weights in 1024ths, which is how luma.oled rounds them. The shift also takes 8 bits to 4. */
enum { RED_WEIGHT = 306, GREEN_WEIGHT = 601, BLUE_WEIGHT = 117, WEIGHT_SHIFT = 14 };

static void convert_mono(const uint8_t *restrict pixels, size_t count, uint8_t *restrict levels)
{
    for (size_t i = 0; i < count; i++)
        levels[i] = pixels[i] ? GLOW_LEVEL_MAX : 0;
}

static void convert_gray(const uint8_t *restrict pixels, size_t count, uint8_t *restrict levels)
{
    for (size_t i = 0; i < count; i++)
        levels[i] = pixels[i] > GLOW_LEVEL_MAX ? GLOW_LEVEL_MAX : pixels[i];
}

static void convert_rgb(const uint8_t *restrict pixels, size_t count, uint8_t *restrict levels)
{
    for (size_t i = 0; i < count; i++, pixels += RGB_BYTES) {
        int sum = pixels[0] * RED_WEIGHT + pixels[1] * GREEN_WEIGHT + pixels[2] * BLUE_WEIGHT;
        levels[i] = (uint8_t)(sum >> WEIGHT_SHIFT);
    }
}

PyObject *glowpy_copy_surface(const glow_surface *source, glow_surface *target)
{
    if (source->width != target->width || source->height != target->height)
        return PyErr_Format(PyExc_ValueError, "the surface is %dx%d pixels, and must be %dx%d", source->width,
                            source->height, target->width, target->height);
    size_t count = (size_t)target->width * (size_t)target->height;
    (target->format == GLOW_FORMAT_MONO ? convert_mono : convert_gray)(source->pixels, count, target->pixels);
    Py_RETURN_NONE;
}

PyObject *glowpy_copy_picture(PyObject *picture, int turns, glow_surface *target)
{
    size_t width = (size_t)target->width, height = (size_t)target->height, count = width * height;
    size_t size = (size_t)PyByteArray_GET_SIZE(picture);
    bool is_rgb = size == count * RGB_BYTES;
    if (size != count && !is_rgb)
        return PyErr_Format(PyExc_ValueError, "the picture does not have the panel's size");
    if (is_rgb && target->format == GLOW_FORMAT_MONO)
        return PyErr_Format(PyExc_ValueError, "this device cannot show grays: use the mode \"1\"");
    bool is_sideways = turns & 1;
    uint8_t *levels = is_sideways ? PyMem_Malloc(count + GLOWI_SURFACE_SLACK) : target->pixels;
    if (!levels)
        return PyErr_NoMemory();
    (is_rgb ? convert_rgb : convert_mono)((const uint8_t *)PyByteArray_AS_STRING(picture), count, levels);
    if (is_sideways) {
        size_t picture_width = height, picture_height = width;
        glowi_turn_clockwise(levels, picture_width, picture_height, target->pixels, width);
        PyMem_Free(levels);
    }
    if (turns & 2)
        glowi_turn_half(target->pixels, count, target->pixels);
    Py_RETURN_NONE;
}
