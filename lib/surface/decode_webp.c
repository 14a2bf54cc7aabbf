/* WebP files, through libwebp. Its decoder for animations reads a still picture as one frame. */
#include "lib/surface/decoder.h"

#include <webp/demux.h>

#define DAMAGED "it is damaged or cut short"

static glow_status read_frames(glowi_decoder *in, WebPAnimDecoder *webp)
{
    WebPAnimInfo info;
    if (!WebPAnimDecoderGetInfo(webp, &info))
        return glowi_decoder_fail(in, DAMAGED);
    in->frames->plays = info.loop_count;
    glow_status status = glowi_decoder_start(in, info.canvas_width, info.canvas_height, info.frame_count);
    for (int start = 0, end = 0; !status && in->frames->count < in->frame_count; start = end) {
        uint8_t *color;
        if (!WebPAnimDecoderGetNext(webp, &color, &end))
            return glowi_decoder_fail(in, DAMAGED);
        glowi_decoder_paint_rgba(in, color);
        status = glowi_decoder_keep_frame(in, (unsigned)end - (unsigned)start);
    }
    return status;
}

glow_status glowi_decode_webp(glowi_decoder *in)
{
    /* The decoder allocates its canvas when it is made, so the size is checked first. */
    int width, height;
    if (!WebPGetInfo(in->file->bytes, in->file->size, &width, &height))
        return glowi_decoder_fail(in, DAMAGED);
    glow_status status = glowi_decoder_check_size(in, width, height, in->file->max_side);
    if (status)
        return status;
    /* With no options, it gives red, green, blue and opacity for each pixel. */
    WebPAnimDecoder *webp = WebPAnimDecoderNew(&(WebPData){in->file->bytes, in->file->size}, NULL);
    if (!webp)
        return glowi_decoder_fail(in, DAMAGED);
    status = read_frames(in, webp);
    WebPAnimDecoderDelete(webp);
    return status;
}
