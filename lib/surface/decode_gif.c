/* GIF files, through giflib. A file is read twice: first to count its frames without decoding them, so that
 * one over a limit is refused at once, and then to paint them as a browser does. */
#include "lib/base/array.h"
#include "lib/surface/color.h"
#include "lib/surface/decoder.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

typedef struct reader {
    glowi_decoder *in;
    GifFileType *gif;
    size_t offset;
    bool is_cut_short;
    GraphicsControlBlock control; /* For the frame that is next. */
    GifPixelType *indices;        /* One row of a frame. */
    glowi_image before;           /* The canvas under a frame that asks to be undone. */
} reader;

static int read_bytes(GifFileType *gif, GifByteType *bytes, int wanted)
{
    reader *self = gif->UserData;
    size_t size = GLOWI_MIN((size_t)wanted, self->in->file->size - self->offset);
    memcpy(bytes, self->in->file->bytes + self->offset, size);
    self->offset += size;
    self->is_cut_short |= size < (size_t)wanted;
    return (int)size;
}

static glow_status fail(reader *self, int code)
{
    if (self->is_cut_short)
        return glowi_decoder_fail(self->in, GLOWI_CUT_SHORT);
    /* giflib also says that memory ran out when a header is malformed, so no code is taken for that. */
    return glowi_decoder_fail(self->in, "it is damaged (giflib error %d)", code);
}

static glow_status open_from_start(reader *self)
{
    int code = 0;
    if (self->gif)
        DGifCloseFile(self->gif, &code);
    self->offset = 0;
    self->is_cut_short = false;
    self->gif = DGifOpen(self, read_bytes, &code);
    return self->gif ? GLOW_OK : fail(self, code);
}

/* Each block of an extension starts with its length. */
static bool read_extension(reader *self)
{
    static const char loop_name[] = "\x0BNETSCAPE2.0";
    int code;
    GifByteType *block;
    if (!DGifGetExtension(self->gif, &code, &block))
        return false;
    if (block && code == GRAPHICS_EXT_FUNC_CODE)
        DGifExtensionToGCB(block[0], block + 1, &self->control);
    bool is_loop = block && code == APPLICATION_EXT_FUNC_CODE && block[0] == (GifByteType)loop_name[0] &&
                   memcmp(block, loop_name, strlen(loop_name)) == 0;
    while (block) {
        if (!DGifGetExtensionNext(self->gif, &block))
            return false;
        if (is_loop && block && block[0] >= 3 && block[1] == 1) {
            unsigned repeats = block[2] | (unsigned)block[3] << 8;
            self->in->frames->plays = repeats ? repeats + 1 : 0;
        }
    }
    return true;
}

/* Reads up to the pixels of the next frame. Many files lack the byte that should end them, or have padding
 * in its place, so anything but a frame or an extension is the end. */
static glow_status find_frame(reader *self, bool *is_found)
{
    self->control = (GraphicsControlBlock){.TransparentColor = NO_TRANSPARENT_COLOR};
    GifRecordType type;
    *is_found = false;
    while (!*is_found && DGifGetRecordType(self->gif, &type) && type != TERMINATE_RECORD_TYPE) {
        *is_found = type == IMAGE_DESC_RECORD_TYPE;
        if (*is_found ? !DGifGetImageDesc(self->gif) : !read_extension(self))
            return fail(self, self->gif->Error);
    }
    /* Padding is short. Where much is left, the end is not the end, but damage. */
    enum { MOST_PADDING = 16 };
    if (!*is_found && self->gif->Error == D_GIF_ERR_WRONG_RECORD &&
        self->in->file->size - self->offset > MOST_PADDING)
        return fail(self, self->gif->Error);
    return GLOW_OK;
}

static bool skip_pixels(reader *self)
{
    int code_size;
    GifByteType *block;
    bool is_read = DGifGetCode(self->gif, &code_size, &block);
    while (is_read && block)
        is_read = DGifGetCodeNext(self->gif, &block);
    return is_read;
}

/* Some files have frames that reach past the size in their header, so the canvas grows to hold them. */
static glow_status count_frames_and_start(reader *self)
{
    int width = self->gif->SWidth, height = self->gif->SHeight;
    size_t count = 0, enough = self->in->file->wants_first_frame ? 1 : GLOWI_ANIMATION_MAX_FRAMES + 1;
    for (; count < enough; count++) {
        bool is_found;
        glow_status status = find_frame(self, &is_found);
        if (status)
            return status;
        if (!is_found)
            break;
        width = GLOWI_MAX(width, self->gif->Image.Left + self->gif->Image.Width);
        height = GLOWI_MAX(height, self->gif->Image.Top + self->gif->Image.Height);
        if (!skip_pixels(self))
            return fail(self, self->gif->Error);
    }
    return glowi_decoder_start(self->in, width, height, count);
}

/* A file with no palette has grays, and an index past a palette's end is black. */
static void make_palette(const reader *self, uint8_t grays[256])
{
    const ColorMapObject *map = self->gif->Image.ColorMap ? self->gif->Image.ColorMap : self->gif->SColorMap;
    for (int i = 0; i < 256; i++)
        grays[i] = (uint8_t)(map ? 0 : i);
    for (int i = 0; map && i < map->ColorCount; i++)
        grays[i] = glowi_gray_of_color(map->Colors[i].Red, map->Colors[i].Green, map->Colors[i].Blue);
}

static bool paint_rows(reader *self, const uint8_t grays[256], int first, int step)
{
    const GifImageDesc *frame = &self->gif->Image;
    for (int y = first; y < frame->Height; y += step) {
        if (!DGifGetLine(self->gif, self->indices, frame->Width))
            return false;
        glowi_pixel *pixels = glowi_image_row(&self->in->canvas, frame->Top + y) + frame->Left;
        for (int x = 0; x < frame->Width; x++)
            if (self->indices[x] != self->control.TransparentColor)
                pixels[x] = (glowi_pixel){grays[self->indices[x]], 255};
    }
    return true;
}

static bool paint_frame(reader *self)
{
    if (!self->gif->Image.Width || !self->gif->Image.Height)
        return skip_pixels(self);
    uint8_t grays[256];
    make_palette(self, grays);
    if (!self->gif->Image.Interlace)
        return paint_rows(self, grays, 0, 1);
    return paint_rows(self, grays, 0, 8) && paint_rows(self, grays, 4, 8) && paint_rows(self, grays, 2, 4) &&
           paint_rows(self, grays, 1, 2);
}

/* What a frame leaves behind when its time is up. The background is transparent, as in browsers. */
static void dispose_of_frame(reader *self)
{
    const GifImageDesc *frame = &self->gif->Image;
    glowi_image *canvas = &self->in->canvas;
    if (self->control.DisposalMode == DISPOSE_PREVIOUS)
        glowi_image_scale(&self->before, canvas);
    for (int y = 0; self->control.DisposalMode == DISPOSE_BACKGROUND && y < frame->Height; y++)
        memset(glowi_image_row(canvas, frame->Top + y) + frame->Left, 0,
               (size_t)frame->Width * sizeof(glowi_pixel));
}

static glow_status read_frame(reader *self)
{
    glowi_decoder *in = self->in;
    bool is_found, is_last = in->frames->count + 1 == in->frame_count;
    glow_status status = find_frame(self, &is_found);
    if (status)
        return status;
    const GifImageDesc *frame = &self->gif->Image;
    if (!is_found || frame->Left + frame->Width > in->canvas.width ||
        frame->Top + frame->Height > in->canvas.height)
        return fail(self, D_GIF_ERR_IMAGE_DEFECT);
    if (self->control.DisposalMode == DISPOSE_PREVIOUS && !is_last) {
        if (!self->before.pixels && !glowi_image_allocate(&self->before, in->frames->size))
            return glowi_fail_memory(in->error);
        glowi_image_scale(&in->canvas, &self->before);
    }
    if (!paint_frame(self))
        return fail(self, self->gif->Error);
    status = glowi_decoder_keep_frame(in, (unsigned)self->control.DelayTime * 10);
    if (!status && !is_last)
        dispose_of_frame(self);
    return status;
}

glow_status glowi_decode_gif(glowi_decoder *in)
{
    reader self = {.in = in};
    in->frames->plays = 1;
    glow_status status = open_from_start(&self);
    if (!status)
        status = count_frames_and_start(&self);
    if (!status)
        status = open_from_start(&self);
    if (!status) {
        self.indices = malloc((size_t)in->canvas.width);
        status = self.indices ? GLOW_OK : glowi_fail_memory(in->error);
    }
    while (!status && in->frames->count < in->frame_count)
        status = read_frame(&self);
    int ignored;
    if (self.gif)
        DGifCloseFile(self.gif, &ignored);
    free(self.indices);
    glowi_image_release(&self.before);
    return status;
}
