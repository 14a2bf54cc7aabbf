/* JPEG files, through libjpeg. */
#include "lib/base/array.h"
#include "lib/surface/color.h"
#include "lib/surface/decoder.h"

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>

/* Encoders write about ten scans. Each is a pass over the whole picture, however few its bytes. */
enum { MAX_SCANS = 64 };

/* A file with several scans is held whole at any scale, in two bytes for each of its samples. */
enum { MAX_PROGRESSIVE_MEGAPIXELS = 70 };

/* How the stored rows become an upright picture: swap the axes first, then mirror. */
typedef struct turn {
    bool swaps, mirrors_x, mirrors_y;
} turn;

/* By the EXIF orientation. */
static const turn turns[] = {
    [1] = {false, false, false}, [2] = {false, true, false}, [3] = {false, true, true},
    [4] = {false, false, true},  [5] = {true, false, false}, [6] = {true, true, false},
    [7] = {true, true, true},    [8] = {true, false, true},
};

typedef struct reader {
    struct jpeg_decompress_struct jpeg; /* First, so that libjpeg's pointer to it is ours too. */
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf failure;
    glowi_decoder *in;
    glow_status status;
    bool is_one_huffman_scan;
    bool has_ended;       /* The file, before its end marker. */
    bool has_stray_bytes; /* After a scan. */
} reader;

static void give_up(j_common_ptr jpeg)
{
    reader *self = (reader *)jpeg;
    char cause[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, cause);
    self->status = jpeg->err->msg_code == JERR_OUT_OF_MEMORY
                       ? glowi_fail_memory(self->in->error)
                       : glowi_decoder_fail(self->in, "%s", self->has_ended ? GLOWI_CUT_SHORT : cause);
    longjmp(self->failure, 1);
}

/* libjpeg only warns of lost data, and would draw the rest shifted or gray. Its other warnings, such as of
 * padding between segments, come from sound files too. */
static void check_warning(j_common_ptr jpeg, int level)
{
    reader *self = (reader *)jpeg;
    int code = level < 0 ? jpeg->err->msg_code : JMSG_NOMESSAGE;
    self->has_ended |= code == JWRN_JPEG_EOF;
    self->has_stray_bytes |= code == JWRN_EXTRANEOUS_DATA && self->jpeg.input_scan_number > 0;
    if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC ||
        code == JWRN_BOGUS_PROGRESSION)
        give_up(jpeg);
    /* A file that lacks only its end marker is whole. Where more is gone, the Huffman decoder of a single
     * scan gives one of the warnings above. Other kinds may give none. */
    if (code == JWRN_JPEG_EOF && !self->is_one_huffman_scan)
        give_up(jpeg);
}

/* When a progressive file loses a scan's header, libjpeg skips the rest of that scan as stray bytes. Sound
 * files may have stray bytes, or coefficients that were never finished, so it takes both to tell. */
static bool has_lost_a_scan(const reader *self)
{
    const struct jpeg_decompress_struct *jpeg = &self->jpeg;
    for (int i = 0; self->has_stray_bytes && jpeg->coef_bits && i < jpeg->num_components * DCTSIZE2; i++)
        if (jpeg->coef_bits[i / DCTSIZE2][i % DCTSIZE2] != 0)
            return true;
    return false;
}

static void count_scans(j_common_ptr jpeg)
{
    reader *self = (reader *)jpeg;
    if (self->jpeg.input_scan_number <= MAX_SCANS)
        return;
    self->status =
        glowi_fail(self->in->error, GLOW_ERROR_LIMIT, "'%s' is over the limit of %d progressive scans",
                   self->in->file->path, MAX_SCANS);
    longjmp(self->failure, 1);
}

static turn find_turn(const struct jpeg_decompress_struct *jpeg)
{
    int orientation = 0;
    for (jpeg_saved_marker_ptr segment = jpeg->marker_list; segment && !orientation; segment = segment->next)
        orientation = glowi_exif_orientation(segment->data, segment->data_length);
    return turns[orientation];
}

static glowi_size upright_size(turn how, JDIMENSION width, JDIMENSION height)
{
    return how.swaps ? (glowi_size){(int)height, (int)width} : (glowi_size){(int)width, (int)height};
}

static glow_status check_limits(reader *self, glowi_size size)
{
    glowi_decoder *in = self->in;
    glow_status status = glowi_decoder_check_size(in, size.width, size.height, in->file->max_jpeg_side);
    if (status || !jpeg_has_multiple_scans(&self->jpeg) ||
        size.width * size.height <= MAX_PROGRESSIVE_MEGAPIXELS * 1000000)
        return status;
    return glowi_fail(in->error, GLOW_ERROR_LIMIT,
                      "'%s' is %dx%d, over the limit of %d megapixels for a progressive JPEG; scale it down",
                      in->file->path, size.width, size.height, MAX_PROGRESSIVE_MEGAPIXELS);
}

/* Decoding at a half, a quarter or an eighth of the size is that much faster and smaller. Twice the box is
 * kept where memory allows, so that the last scaling has whole pixels to average. */
static unsigned choose_divisor(glowi_size size, glowi_size box)
{
    int divisor = 8;
    while (divisor > 1 && size.width / divisor < 2 * box.width && size.height / divisor < 2 * box.height &&
           GLOWI_MAX(size.width, size.height) / (divisor / 2) <= GLOW_MAX_SURFACE_SIDE)
        divisor /= 2;
    return (unsigned)divisor;
}

/* A YCbCr file's Y is the gray that we want, so its colours need not be decoded. */
static J_COLOR_SPACE choose_color_space(const struct jpeg_decompress_struct *jpeg)
{
    return jpeg->num_components == 4 ? JCS_CMYK : jpeg->jpeg_color_space == JCS_RGB ? JCS_RGB : JCS_GRAYSCALE;
}

static uint8_t gray_of_samples(const JSAMPLE *samples, int count)
{
    if (count == 1)
        return samples[0];
    /* Adobe's CMYK, the only kind in use, is stored inverted: 255 is no ink. */
    unsigned paper = count == 4 ? samples[3] : 255;
    return glowi_gray_of_color(samples[0] * paper / 255, samples[1] * paper / 255, samples[2] * paper / 255);
}

static void read_rows(struct jpeg_decompress_struct *jpeg, const glowi_image *canvas, turn how)
{
    ptrdiff_t right = how.mirrors_x ? -1 : 1, down = how.mirrors_y ? -canvas->width : canvas->width;
    ptrdiff_t next_sample = how.swaps ? down : right, next_row = how.swaps ? right : down;
    glowi_pixel *first = glowi_image_row(canvas, how.mirrors_y ? canvas->height - 1 : 0) +
                         (how.mirrors_x ? canvas->width - 1 : 0);
    ptrdiff_t width = (ptrdiff_t)jpeg->output_width, height = (ptrdiff_t)jpeg->output_height;
    int count = jpeg->output_components;
    JSAMPARRAY row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, jpeg->output_width * 4, 1);
    for (ptrdiff_t y = 0; y < height; y++) {
        jpeg_read_scanlines(jpeg, row, 1);
        for (ptrdiff_t x = 0; x < width; x++)
            first[y * next_row + x * next_sample] =
                (glowi_pixel){gray_of_samples(row[0] + x * count, count), 255};
    }
}

static glow_status read_pixels(reader *self)
{
    struct jpeg_decompress_struct *jpeg = &self->jpeg;
    glowi_decoder *in = self->in;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &self->progress;
    jpeg_mem_src(jpeg, in->file->bytes, (unsigned long)in->file->size);
    jpeg_save_markers(jpeg, JPEG_APP0 + 1, 0xFFFF);
    jpeg_read_header(jpeg, TRUE);
    turn how = find_turn(jpeg);
    glowi_size size = upright_size(how, jpeg->image_width, jpeg->image_height);
    glow_status status = check_limits(self, size);
    if (status)
        return status;

    self->is_one_huffman_scan = !jpeg_has_multiple_scans(jpeg) && !jpeg->arith_code;
    jpeg->out_color_space = choose_color_space(jpeg);
    jpeg->scale_num = 1;
    jpeg->scale_denom = choose_divisor(size, in->file->box);
    jpeg_start_decompress(jpeg);
    if (has_lost_a_scan(self))
        return glowi_decoder_fail(in, "a part of it is missing");
    status =
        glowi_decoder_start_reduced(in, size, upright_size(how, jpeg->output_width, jpeg->output_height));
    if (status)
        return status;
    read_rows(jpeg, &in->canvas, how);
    return glowi_decoder_keep_frame(in, 0);
}

static glow_status try_to_read_pixels(reader *self)
{
    if (setjmp(self->failure))
        return self->status;
    return read_pixels(self);
}

glow_status glowi_decode_jpeg(glowi_decoder *in)
{
    reader self = {.progress = {.progress_monitor = count_scans}, .in = in};
    self.jpeg.err = jpeg_std_error(&self.errors);
    self.errors.error_exit = give_up;
    self.errors.emit_message = check_warning;
    glow_status status = try_to_read_pixels(&self);
    jpeg_destroy_decompress(&self.jpeg);
    return status;
}
