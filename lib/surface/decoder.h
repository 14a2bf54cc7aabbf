/* What the decoders of picture files share. formats.c has the table of formats.
 *
 * A decoder reads its header and calls glowi_decoder_start. Then it paints `canvas`, and calls
 * glowi_decoder_keep_frame for each of `frame_count` frames. It need not release the canvas or the frames. */
#ifndef LIB_SURFACE_DECODER_H
#define LIB_SURFACE_DECODER_H

#include "lib/base/error.h"
#include "lib/surface/image.h"

/* The limits for a file that may be anyone's choice. docs/pictures.md states them. */
#define GLOWI_PICTURE_MAX_BYTES (64 << 20)
#define GLOWI_PICTURE_MAX_SIDE 4096
#define GLOWI_JPEG_MAX_SIDE 16384 /* Higher, since a JPEG is decoded at a reduced scale. */
#define GLOWI_ANIMATION_MAX_FRAMES 1000
#define GLOWI_ANIMATION_MAX_MEGAPIXELS 128 /* Of all frames in the file, which bounds the time. */
#define GLOWI_ANIMATION_MAX_MEBIBYTES 32   /* Of all frames as they are kept. */

typedef struct glowi_frame {
    glowi_image image;
    uint64_t end; /* In milliseconds from the animation's start. */
} glowi_frame;

/* A decoded file. Zeroed, it is empty. */
typedef struct glowi_frames {
    glowi_size size; /* In the file, once upright. The frames may be smaller. */
    glowi_frame *items;
    size_t count;
    unsigned plays; /* How often an animation runs; 0 is for ever. */
    bool is_shape;  /* Only the opacity counts. */
} glowi_frames;

typedef struct glowi_picture_request {
    const char *path; /* For messages. */
    const uint8_t *bytes;
    size_t size;
    const glowi_size
        *rgba_size; /* If set, the bytes are no file, but pixels: red, green, blue and opacity. */
    int max_side, max_jpeg_side;
    glowi_size box;         /* The frames are scaled down to fit this. */
    bool keeps_detail;      /* A still picture is left larger than the box, to be scaled later. */
    bool wants_first_frame; /* And no others. */
} glowi_picture_request;

/* Decodes a file of any format. `frames` must be empty, and stays so on failure. */
glow_status glowi_frames_decode(glowi_frames *frames, const glowi_picture_request *file, glow_error *error);
void glowi_frames_release(glowi_frames *frames);

typedef struct glowi_decoder {
    const glowi_picture_request *file;
    const char *format; /* Its name, for messages. */
    glow_error *error;
    glowi_image canvas;
    size_t frame_count; /* How many frames are wanted. */
    glowi_frames *frames;
    /* What the frames so far have in them, which tells a dark icon from other pictures. */
    bool has_clear, has_dark, has_bright;
} glowi_decoder;

/* Refuses a picture that has no pixels, or a side over `max_side`. */
glow_status glowi_decoder_check_size(glowi_decoder *in, int64_t width, int64_t height, int max_side);

/* Checks the limits before anything is allocated, and then makes a transparent canvas. */
glow_status glowi_decoder_start(glowi_decoder *in, int64_t width, int64_t height, size_t frame_count);

/* The same for one frame that is decoded at a smaller size than the file's. The caller checks the size. */
glow_status glowi_decoder_start_reduced(glowi_decoder *in, glowi_size size, glowi_size canvas_size);

/* Paints the whole canvas from packed rows of red, green, blue and opacity. */
void glowi_decoder_paint_rgba(glowi_decoder *in, const uint8_t *color);

/* Keeps what the canvas shows, as the next frame. After the last frame the canvas may be gone. */
glow_status glowi_decoder_keep_frame(glowi_decoder *in, unsigned milliseconds);

/* Gives FORMAT, with a message that names the file, its format and this cause. */
GLOWI_PRINTF(2) void glowi_decoder_explain(glowi_decoder *in, const char *cause, ...);
#define glowi_decoder_fail(in, ...) (glowi_decoder_explain(in, __VA_ARGS__), GLOW_ERROR_FORMAT)
#define GLOWI_CUT_SHORT "it is cut short"

glow_status glowi_decode_bmp(glowi_decoder *in);
glow_status glowi_decode_gif(glowi_decoder *in);
glow_status glowi_decode_jpeg(glowi_decoder *in);
glow_status glowi_decode_netpbm(glowi_decoder *in);
glow_status glowi_decode_png(glowi_decoder *in);
glow_status glowi_decode_webp(glowi_decoder *in);
glow_status glowi_decode_xbm(glowi_decoder *in);

/* The orientation, 1 to 8, in the body of a JPEG's APP1 segment; 0 if the segment has none. */
int glowi_exif_orientation(const uint8_t *bytes, size_t size);

#endif
