/* BMP files, as Microsoft's "Bitmap Storage" describes them: any header, depth and run-length coding. */
#include "lib/base/array.h"
#include "lib/surface/color.h"
#include "lib/surface/decoder.h"

#include <inttypes.h>
#include <stdlib.h>

/* The second header's size tells its version. Each later version only adds fields to INFO_HEADER's. */
enum { FILE_HEADER = 14, CORE_HEADER = 12, INFO_HEADER = 40, HEADER_WITH_ALPHA = 56, OS2_HEADER = 64 };
enum { UNCOMPRESSED = 0, RLE8 = 1, RLE4 = 2, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };
enum { END_OF_ROW = 0, END_OF_PICTURE = 1, MOVE = 2 };
enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

typedef struct channel {
    unsigned shift;
    uint32_t most; /* 0 if the file lacks the channel. */
} channel;

typedef struct bitmap {
    glowi_decoder *in;
    uint32_t header_size, pixels_at, depth, compression, color_count;
    int64_t width, height; /* A negative height says that the top row comes first. */
    uint8_t palette[256];
    channel channels[CHANNELS];
} bitmap;

static uint32_t little_endian(const uint8_t *bytes, size_t size)
{
    uint32_t number = 0;
    while (size-- > 0)
        number = number << 8 | bytes[size];
    return number;
}

/* A field of the second header; 0 if this version of the header ends before it. */
static uint32_t field(const bitmap *self, size_t at, size_t size)
{
    return at + size <= self->header_size ? little_endian(self->in->file->bytes + FILE_HEADER + at, size) : 0;
}

static bool is_supported(const bitmap *self)
{
    uint32_t depth = self->depth;
    switch (self->compression) {
    case UNCOMPRESSED:
        return depth == 1 || depth == 2 || depth == 4 || depth == 8 || depth == 16 || depth == 24 ||
               depth == 32;
    case RLE8:
        return depth == 8;
    case RLE4:
        return depth == 4;
    case BIT_FIELDS:
    case ALPHA_BIT_FIELDS:
        return (depth == 16 || depth == 24 || depth == 32) && self->header_size != OS2_HEADER;
    default:
        return false;
    }
}

static glow_status read_header(bitmap *self)
{
    const glowi_picture_request *file = self->in->file;
    if (file->size < FILE_HEADER + CORE_HEADER)
        return glowi_decoder_fail(self->in, GLOWI_CUT_SHORT);
    self->pixels_at = little_endian(file->bytes + 10, 4);
    self->header_size = little_endian(file->bytes + FILE_HEADER, 4);
    if (self->pixels_at > file->size)
        return glowi_decoder_fail(self->in, GLOWI_CUT_SHORT);
    if (self->header_size < CORE_HEADER || FILE_HEADER + (uint64_t)self->header_size > self->pixels_at)
        return glowi_decoder_fail(self->in, "its header is damaged");
    bool is_core = self->header_size == CORE_HEADER;
    self->width = (int32_t)(is_core ? field(self, 4, 2) : field(self, 4, 4));
    self->height = (int32_t)(is_core ? field(self, 6, 2) : field(self, 8, 4));
    self->depth = field(self, is_core ? 10 : 14, 2);
    self->compression = field(self, 16, 4);
    if (!is_supported(self))
        return glowi_decoder_fail(
            self->in, "it has compression %" PRIu32 " at %" PRIu32 " bits a pixel; convert it to PNG",
            self->compression, self->depth);
    return GLOW_OK;
}

/* The palette fills the room before the pixels, up to the count that the header may give. */
static void read_palette(bitmap *self)
{
    uint32_t start = FILE_HEADER + self->header_size, entry_size = self->header_size == CORE_HEADER ? 3 : 4;
    uint32_t count = GLOWI_MIN((self->pixels_at - start) / entry_size, 1U << self->depth);
    uint32_t stated = field(self, 32, 4);
    self->color_count = stated ? GLOWI_MIN(stated, count) : count;
    const uint8_t *entry = self->in->file->bytes + start;
    for (uint32_t i = 0; i < self->color_count; i++, entry += entry_size)
        self->palette[i] = glowi_gray_of_color(entry[2], entry[1], entry[0]);
}

/* The masks lie just after INFO_HEADER's fields, whether or not the header's size counts them. */
static glow_status read_channels(bitmap *self)
{
    static const uint32_t usual_masks[2][CHANNELS] = {{0xFF0000, 0xFF00, 0xFF}, {0x7C00, 0x3E0, 0x1F}};
    bool has_alpha = self->compression == ALPHA_BIT_FIELDS || self->header_size >= HEADER_WITH_ALPHA;
    size_t count = self->compression == UNCOMPRESSED ? 0 : has_alpha ? CHANNELS : ALPHA;
    if (count && FILE_HEADER + INFO_HEADER + 4 * count > self->pixels_at)
        return glowi_decoder_fail(self->in, "its header is damaged");
    for (size_t i = 0; i < CHANNELS; i++) {
        channel *part = &self->channels[i];
        part->most = i < count ? little_endian(self->in->file->bytes + FILE_HEADER + INFO_HEADER + 4 * i, 4)
                               : usual_masks[self->depth == 16][i];
        for (; part->most && !(part->most & 1); part->shift++)
            part->most >>= 1;
    }
    return GLOW_OK;
}

static uint8_t read_channel(channel part, uint32_t color)
{
    uint32_t value = color >> part.shift & part.most;
    return (uint8_t)(part.most == 255 || !value ? value
                                                : (value * UINT64_C(255) + part.most / 2) / part.most);
}

/* Rows are counted in the file's order. */
static glowi_pixel *canvas_row(const bitmap *self, int row)
{
    return glowi_image_row(&self->in->canvas, self->height < 0 ? row : self->in->canvas.height - 1 - row);
}

/* Pixels of less than a byte start at its high bits. */
static unsigned index_at(const uint8_t *bytes, size_t x, unsigned depth)
{
    return (unsigned)bytes[x * depth / 8] >> (8 - depth - x * depth % 8) & ((1U << depth) - 1);
}

static glowi_pixel read_pixel(const bitmap *self, const uint8_t *row, size_t x)
{
    if (self->depth <= 8)
        return (glowi_pixel){self->palette[index_at(row, x, self->depth)], 255};
    uint32_t color = little_endian(row + x * (self->depth / 8), self->depth / 8);
    const channel *parts = self->channels;
    return (glowi_pixel){glowi_gray_of_color(read_channel(parts[RED], color),
                                             read_channel(parts[GREEN], color),
                                             read_channel(parts[BLUE], color)),
                         read_channel(parts[ALPHA], color)};
}

static glow_status read_rows(const bitmap *self)
{
    const glowi_image *canvas = &self->in->canvas;
    size_t width = (size_t)canvas->width, height = (size_t)canvas->height;
    /* Rows are padded to four bytes, but some programs leave out the last row's padding. */
    size_t row_size = (width * self->depth + 7) / 8, stride = (row_size + 3) / 4 * 4;
    if (stride * (height - 1) + row_size > self->in->file->size - self->pixels_at)
        return glowi_decoder_fail(self->in, GLOWI_CUT_SHORT);
    bool has_opacity = false;
    for (size_t y = 0; y < height; y++) {
        glowi_pixel *pixels = canvas_row(self, (int)y);
        for (size_t x = 0; x < width; x++) {
            pixels[x] = read_pixel(self, self->in->file->bytes + self->pixels_at + y * stride, x);
            has_opacity |= pixels[x].opacity != 0;
        }
    }
    /* The file has no alpha channel, or its writer left the channel at zero. */
    for (size_t i = 0; !has_opacity && i < width * height; i++)
        canvas->pixels[i].opacity = 255;
    return GLOW_OK;
}

/* Paints `count` pixels from x on, and returns the next x. A run takes all its pixels from one byte. */
static int paint_indices(const bitmap *self, int x, int y, const uint8_t *bytes, unsigned count, bool is_run)
{
    glowi_pixel *pixels = canvas_row(self, y);
    for (unsigned i = 0; i < count && x < self->in->canvas.width; i++, x++)
        pixels[x].gray = self->palette[index_at(bytes, is_run ? i % (8 / self->depth) : i, self->depth)];
    return x;
}

/* The data is pairs of bytes: a run's length and its colours, or a zero and a command. */
static glow_status read_runs(const bitmap *self)
{
    const glowi_image *canvas = &self->in->canvas;
    for (size_t i = 0; i < (size_t)canvas->width * (size_t)canvas->height; i++)
        canvas->pixels[i] = (glowi_pixel){self->palette[0], 255};
    const uint8_t *next = self->in->file->bytes + self->pixels_at;
    size_t left = self->in->file->size - self->pixels_at;
    for (int x = 0, y = 0; y < canvas->height - 1 || (y < canvas->height && x < canvas->width);) {
        if (left < 2)
            return glowi_decoder_fail(self->in, GLOWI_CUT_SHORT);
        unsigned length = next[0], command = next[1];
        size_t size = 2 + (length || command < MOVE ? 0
                           : command == MOVE        ? 2
                                                    : (command * self->depth + 15) / 16 * 2);
        if (left < size)
            return glowi_decoder_fail(self->in, GLOWI_CUT_SHORT);
        if (length) {
            x = paint_indices(self, x, y, next + 1, length, true);
        } else if (command == END_OF_PICTURE) {
            break;
        } else if (command == END_OF_ROW) {
            x = 0;
            y++;
        } else if (command == MOVE) {
            x = GLOWI_MIN(x + next[2], canvas->width);
            y += next[3];
        } else {
            x = paint_indices(self, x, y, next + 2, command, false);
        }
        next += size;
        left -= size;
    }
    return GLOW_OK;
}

glow_status glowi_decode_bmp(glowi_decoder *in)
{
    bitmap self = {.in = in};
    glow_status status = read_header(&self);
    if (status)
        return status;
    if (self.depth <= 8) {
        read_palette(&self);
        status = self.color_count ? GLOW_OK : glowi_decoder_fail(in, "it has no palette");
    } else {
        status = read_channels(&self);
    }
    if (!status)
        status = glowi_decoder_start(in, self.width, llabs(self.height), 1);
    if (!status)
        status = self.compression == RLE8 || self.compression == RLE4 ? read_runs(&self) : read_rows(&self);
    return status ? status : glowi_decoder_keep_frame(in, 0);
}
