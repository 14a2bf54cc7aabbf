/* Any bytes are refused as a picture with a message, or give frames that fit their box and can be drawn. */
#include "lib/surface/decoder.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
#if HAVE_JPEG
    glowi_exif_orientation(data, size);
#endif

    /* Low limits keep each run short. */
    glowi_picture_request file = {"input",        data, size, .max_side = 150, .max_jpeg_side = 300,
                                  .box = {40, 24}};
    glowi_frames frames = {0};
    glow_error error = {0};
    glow_status status = glowi_frames_decode(&frames, &file, &error);
    if (status != error.status || (status ? frames.items || !*error.message : !frames.count))
        abort();
    glow_surface *surface = glow_surface_create(32, 16, size % 2 ? GLOW_FORMAT_MONO : GLOW_FORMAT_GRAY, NULL);
    for (size_t i = 0; surface && frames.items && i < frames.count; i++) {
        const glowi_image *image = &frames.items[i].image;
        if (image->width > file.box.width || image->height > file.box.height)
            abort();
        glowi_image_draw(image, surface, -3, -2);
        glowi_image_draw_shape(image, surface, 3, 2, 9);
    }
    glow_surface_destroy(surface);
    glowi_frames_release(&frames);
    return 0;
}
