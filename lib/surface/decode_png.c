/* PNG files, through libpng's full API: the simplified one loses rows of interlaced 16-bit pictures. */
#include "lib/surface/color.h"
#include "lib/surface/decoder.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

typedef struct reader {
    glowi_decoder *in;
    size_t offset;
    png_bytep row; /* Red, green, blue and opacity for each pixel. */
} reader;

static void read_bytes(png_structp png, png_bytep bytes, size_t size)
{
    reader *self = png_get_io_ptr(png);
    if (size > self->in->file->size - self->offset)
        png_error(png, GLOWI_CUT_SHORT);
    memcpy(bytes, self->in->file->bytes + self->offset, size);
    self->offset += size;
}

static void give_up(png_structp png, png_const_charp cause)
{
    glowi_decoder_explain(png_get_error_ptr(png), "%s", cause);
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp cause)
{
    (void)png, (void)cause;
}

/* Reads the pixels at every `x_step` from `left`, in the rows at every `y_step` from `top`. */
static void read_pass(png_structp png, const reader *self, int left, int top, int x_step, int y_step)
{
    const glowi_image *canvas = &self->in->canvas;
    for (int y = top; y < canvas->height && left < canvas->width; y += y_step) {
        png_read_row(png, self->row, NULL);
        glowi_pixel *pixels = glowi_image_row(canvas, y);
        png_const_bytep color = self->row;
        for (int x = left; x < canvas->width; x += x_step, color += 4)
            pixels[x] = (glowi_pixel){glowi_gray_of_color(color[0], color[1], color[2]), color[3]};
    }
}

static glow_status read_pixels(png_structp png, png_infop info, reader *self)
{
    /* Text and colour profiles are not used, and can inflate to any size. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_const_bytep) "gAMA\0sRGB", 2);
    png_read_info(png, info);
    glow_status status =
        glowi_decoder_start(self->in, png_get_image_width(png, info), png_get_image_height(png, info), 1);
    if (status)
        return status;

    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    /* The result is sRGB, and so is a file that does not say. */
    png_set_alpha_mode_fixed(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
    png_set_add_alpha(png, 0xFFFF, PNG_FILLER_AFTER);
    png_read_update_info(png, info);
    self->row = malloc(png_get_rowbytes(png, info));
    if (!self->row)
        return glowi_fail_memory(self->in->error);

    /* libpng's own handling of interlacing would need the whole picture in colour. */
    if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
        read_pass(png, self, 0, 0, 1, 1);
    else
        for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
            read_pass(png, self, PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass),
                      PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass));
    return glowi_decoder_keep_frame(self->in, 0);
}

static glow_status try_to_read_pixels(png_structp png, png_infop info, reader *self)
{
    if (setjmp(png_jmpbuf(png)))
        return GLOW_ERROR_FORMAT;
    return read_pixels(png, info, self);
}

glow_status glowi_decode_png(glowi_decoder *in)
{
    reader self = {.in = in};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, in, give_up, ignore_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (!info) {
        png_destroy_read_struct(&png, NULL, NULL);
        return glowi_fail_memory(in->error);
    }
    png_set_read_fn(png, &self, read_bytes);
    glow_status status = try_to_read_pixels(png, info, &self);
    png_destroy_read_struct(&png, &info, NULL);
    free(self.row);
    return status;
}
