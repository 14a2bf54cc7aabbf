/* The steps that every decoder takes: checking the limits, and keeping each frame at the size that is wanted.
 */
#include "lib/surface/decoder.h"

#include "lib/base/array.h"
#include "lib/surface/color.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* A picture that will be scaled later is kept whole up to this many pixels. A larger one is kept at a few
 * times its box, so that each scaling is quick. */
enum { MOST_PIXELS_KEPT_WHOLE = 512 * 512, DETAIL = 4 };

/* Files give these shortest delays to mean none in particular, and browsers then use the usual one. */
enum { UNSET_DELAY_MS = 10, USUAL_DELAY_MS = 100 };

/* Icon sets use grays up to #474747 for black, and pure red is the next common colour. The colour of a nearly
 * clear pixel is often noise. A dark cover with rounded corners has too few clear pixels to be an icon. */
enum { DARKEST_BRIGHT_GRAY = 0x48, FAINTEST_OPACITY = 16, LEAST_CLEAR_PERCENT = 5 };

void glowi_decoder_explain(glowi_decoder *in, const char *cause, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, cause);
    vsnprintf(text, sizeof text, cause, arguments);
    va_end(arguments);
    glowi_error_set(in->error, GLOW_ERROR_FORMAT, "'%s' is not a usable %s file: %s", in->file->path,
                    in->format, text);
}

glow_status glowi_decoder_check_size(glowi_decoder *in, int64_t width, int64_t height, int max_side)
{
    if (width < 1 || height < 1)
        return glowi_decoder_fail(in, "its size is %" PRId64 "x%" PRId64, width, height);
    if (width > max_side || height > max_side)
        return glowi_fail(in->error, GLOW_ERROR_LIMIT,
                          "'%s' is %" PRId64 "x%" PRId64
                          ", over the limit of %d pixels a side; scale it down",
                          in->file->path, width, height, max_side);
    return GLOW_OK;
}

static uint64_t area(glowi_size size)
{
    return (uint64_t)size.width * (uint64_t)size.height;
}

static glow_status check_animation(glowi_decoder *in, glowi_size size, size_t frame_count)
{
    const char *path = in->file->path;
    if (frame_count > GLOWI_ANIMATION_MAX_FRAMES)
        return glowi_fail(in->error, GLOW_ERROR_LIMIT, "'%s' is over the limit of %d frames; shorten it",
                          path, GLOWI_ANIMATION_MAX_FRAMES);
    if (area(size) * frame_count > GLOWI_ANIMATION_MAX_MEGAPIXELS * UINT64_C(1000000))
        return glowi_fail(in->error, GLOW_ERROR_LIMIT,
                          "'%s' has %zu frames of %dx%d, over the limit of %d megapixels in all; shorten it "
                          "or scale it down",
                          path, frame_count, size.width, size.height, GLOWI_ANIMATION_MAX_MEGAPIXELS);
    glowi_size kept = glowi_size_fit(size, in->file->box);
    if (area(kept) * frame_count * sizeof(glowi_pixel) > (uint64_t)GLOWI_ANIMATION_MAX_MEBIBYTES << 20)
        return glowi_fail(in->error, GLOW_ERROR_LIMIT,
                          "'%s' has %zu frames, which at %dx%d are over the limit of %d MiB; shorten it or "
                          "scale it down",
                          path, frame_count, kept.width, kept.height, GLOWI_ANIMATION_MAX_MEBIBYTES);
    return GLOW_OK;
}

static glow_status allocate(glowi_decoder *in, glowi_size size, glowi_size canvas_size, size_t frame_count)
{
    in->frame_count = frame_count;
    in->frames->size = size;
    in->frames->items = calloc(frame_count, sizeof(glowi_frame));
    if (!in->frames->items || !glowi_image_allocate(&in->canvas, canvas_size))
        return glowi_fail_memory(in->error);
    return GLOW_OK;
}

glow_status glowi_decoder_start(glowi_decoder *in, int64_t width, int64_t height, size_t frame_count)
{
    if (!frame_count)
        return glowi_decoder_fail(in, "it holds no picture");
    glow_status status = glowi_decoder_check_size(in, width, height, in->file->max_side);
    if (status)
        return status;
    glowi_size size = {(int)width, (int)height};
    frame_count = in->file->wants_first_frame ? 1 : frame_count;
    status = frame_count > 1 ? check_animation(in, size, frame_count) : GLOW_OK;
    return status ? status : allocate(in, size, size, frame_count);
}

glow_status glowi_decoder_start_reduced(glowi_decoder *in, glowi_size size, glowi_size canvas_size)
{
    return allocate(in, size, canvas_size, 1);
}

void glowi_decoder_paint_rgba(glowi_decoder *in, const uint8_t *color)
{
    for (size_t i = 0; i < (size_t)in->canvas.width * (size_t)in->canvas.height; i++, color += 4)
        in->canvas.pixels[i] = (glowi_pixel){glowi_gray_of_color(color[0], color[1], color[2]), color[3]};
}

static void survey_canvas(glowi_decoder *in)
{
    size_t count = (size_t)in->canvas.width * (size_t)in->canvas.height, clear = 0;
    for (size_t i = 0; i < count && !in->has_bright; i++) {
        glowi_pixel pixel = in->canvas.pixels[i];
        if (pixel.opacity < FAINTEST_OPACITY)
            clear += pixel.opacity == 0;
        else if (pixel.gray < DARKEST_BRIGHT_GRAY)
            in->has_dark = true;
        else
            in->has_bright = true;
    }
    in->has_clear |= (uint64_t)clear * 100 >= (uint64_t)count * LEAST_CLEAR_PERCENT;
}

static glowi_size choose_kept_size(const glowi_decoder *in)
{
    glowi_size box = in->file->box, canvas = {in->canvas.width, in->canvas.height};
    if (!in->file->keeps_detail || in->frame_count > 1)
        return glowi_size_fit(in->frames->size, box);
    if (area(canvas) <= MOST_PIXELS_KEPT_WHOLE)
        return canvas;
    return glowi_size_fit(canvas, (glowi_size){DETAIL * box.width, DETAIL * box.height});
}

glow_status glowi_decoder_keep_frame(glowi_decoder *in, unsigned milliseconds)
{
    survey_canvas(in);
    glowi_frames *frames = in->frames;
    glowi_frame *frame = &frames->items[frames->count];
    frame->end =
        (frames->count ? frame[-1].end : 0) + (milliseconds > UNSET_DELAY_MS ? milliseconds : USUAL_DELAY_MS);
    frames->count++;

    glowi_size size = choose_kept_size(in);
    if (frames->count == in->frame_count && size.width == in->canvas.width &&
        size.height == in->canvas.height) {
        frame->image = in->canvas;
        in->canvas = (glowi_image){0};
        return GLOW_OK;
    }
    if (!glowi_image_allocate(&frame->image, size))
        return glowi_fail_memory(in->error);
    glowi_image_scale(&in->canvas, &frame->image);
    return GLOW_OK;
}

void glowi_frames_release(glowi_frames *frames)
{
    for (size_t i = 0; i < frames->count; i++)
        glowi_image_release(&frames->items[i].image);
    free(frames->items);
    *frames = (glowi_frames){0};
}
