#include "lib/surface/picture.h"

#include "lib/base/array.h"
#include "lib/base/file.h"
#include "lib/surface/decoder.h"
#include "lib/surface/source.h"

#include <stdlib.h>

/* For glow_surface_draw_png: the largest surface as uncompressed 16-bit RGBA, with room for the headers. */
#define MAX_DRAWN_FILE_BYTES ((size_t)GLOW_MAX_SURFACE_SIDE * GLOW_MAX_SURFACE_SIDE * 9)

struct glow_picture {
    glowi_frames frames;
    glowi_size box; /* The one that it was loaded for. */
    size_t frame;   /* The one that is shown. */
    uint64_t next_change;
    int level;
    /* That frame at the size that is shown, with room for the whole box. It is empty unless the picture is
     * scalable, since the frames have that size already. */
    glowi_image scaled;
};

static glow_picture *decode(const glowi_picture_request *file, glow_error *error)
{
    glow_picture *picture = calloc(1, sizeof *picture);
    if (!picture) {
        (void)glowi_fail_memory(error);
        return NULL;
    }
    picture->box = file->box;
    picture->level = GLOW_LEVEL_MAX;
    glow_status status = glowi_frames_decode(&picture->frames, file, error);
    if (!status && file->keeps_detail) {
        if (glowi_image_allocate(&picture->scaled, glowi_size_fit(picture->frames.size, picture->box)))
            glowi_image_scale(&picture->frames.items[0].image, &picture->scaled);
        else
            status = glowi_fail_memory(error);
    }
    if (status) {
        glow_picture_destroy(picture);
        return NULL;
    }
    glow_picture_set_time(picture, 0);
    return picture;
}

typedef glow_status file_reader(const char *path, size_t limit, uint8_t **bytes, size_t *size,
                                glow_error *error);

static glow_picture *read_and_decode(const char *source, glowi_picture_request file, file_reader *read_file,
                                     size_t max_bytes, glow_error *error)
{
    char *path = NULL;
    uint8_t *bytes = NULL;
    glow_status status = glowi_picture_find_path(source, &path, error);
    if (!status)
        status = read_file(path, max_bytes, &bytes, &file.size, error);
    file.path = path;
    file.bytes = bytes;
    glow_picture *picture = status ? NULL : decode(&file, error);
    free(bytes);
    free(path);
    return picture;
}

static int clamp_side(int side, int most)
{
    return GLOWI_MIN(GLOWI_MAX(side, 1), most);
}

static glow_picture *load(const char *source, int width, int height, bool is_scalable, glow_error *error)
{
    glowi_picture_request file = {
        .max_side = GLOWI_PICTURE_MAX_SIDE,
        .max_jpeg_side = GLOWI_JPEG_MAX_SIDE,
        .box = {clamp_side(width, GLOWI_PICTURE_MAX_SIDE), clamp_side(height, GLOWI_PICTURE_MAX_SIDE)},
        .keeps_detail = is_scalable,
    };
    return read_and_decode(source, file, glowi_file_read_regular, GLOWI_PICTURE_MAX_BYTES, error);
}

/* Turns a side of 0 into the largest. False, with the error set, for a negative one. */
static bool settle_box(int *width, int *height, glow_error *error)
{
    if (*width < 0 || *height < 0) {
        glowi_error_set(error, GLOW_ERROR_ARGUMENT,
                        "a picture cannot fit %dx%d: each side must be 1 or more, or 0 for no bound", *width,
                        *height);
        return false;
    }
    *width = *width ? GLOWI_MIN(*width, GLOW_MAX_SURFACE_SIDE) : GLOW_MAX_SURFACE_SIDE;
    *height = *height ? GLOWI_MIN(*height, GLOW_MAX_SURFACE_SIDE) : GLOW_MAX_SURFACE_SIDE;
    return true;
}

glow_picture *glow_picture_load(const char *source, int width, int height, glow_error *error)
{
    return settle_box(&width, &height, error) ? load(source, width, height, false, error) : NULL;
}

glow_picture *glowi_picture_load_scalable(const char *source, int width, int height, glow_error *error)
{
    return load(source, width, height, true, error);
}

glow_picture *glowi_picture_from_rgba(const uint8_t *pixels, int width, int height, int fit_width,
                                      int fit_height, glow_error *error)
{
    if (!settle_box(&fit_width, &fit_height, error))
        return NULL;
    if (width < 1 || height < 1) {
        glowi_error_set(error, GLOW_ERROR_ARGUMENT, "a picture cannot be %dx%d: each side must be 1 or more",
                        width, height);
        return NULL;
    }
    glowi_picture_request file = {.path = "the picture",
                                  .bytes = pixels,
                                  .rgba_size = &(glowi_size){width, height},
                                  .max_side = GLOW_MAX_SURFACE_SIDE,
                                  .box = {fit_width, fit_height}};
    return decode(&file, error);
}

void glow_picture_destroy(glow_picture *picture)
{
    if (!picture)
        return;
    glowi_frames_release(&picture->frames);
    glowi_image_release(&picture->scaled);
    free(picture);
}

static const glowi_image *shown_image(const glow_picture *picture)
{
    return picture->scaled.pixels ? &picture->scaled : &picture->frames.items[picture->frame].image;
}

int glow_picture_get_width(const glow_picture *picture)
{
    return shown_image(picture)->width;
}

int glow_picture_get_height(const glow_picture *picture)
{
    return shown_image(picture)->height;
}

void glow_picture_set_level(glow_picture *picture, int level)
{
    picture->level = level;
}

void glowi_picture_fit(glow_picture *picture, int width, int height)
{
    glowi_size box = {clamp_side(width, picture->box.width), clamp_side(height, picture->box.height)};
    glowi_size size = glowi_size_fit(picture->frames.size, box);
    glowi_image *scaled = &picture->scaled;
    if (!scaled->pixels || (size.width == scaled->width && size.height == scaled->height))
        return;
    scaled->width = size.width;
    scaled->height = size.height;
    glowi_image_scale(&picture->frames.items[picture->frame].image, scaled);
}

void glow_picture_set_time(glow_picture *picture, uint64_t milliseconds)
{
    const glowi_frames *frames = &picture->frames;
    size_t last = frames->count - 1, frame = last;
    uint64_t length = frames->items[last].end, plays_done = milliseconds / length,
             into = milliseconds % length;
    picture->next_change = UINT64_MAX;
    if (last && (!frames->plays || plays_done < frames->plays)) {
        for (frame = 0; frames->items[frame].end <= into;)
            frame++;
        uint64_t wait = frames->items[frame].end - into;
        bool stays = frame == last && plays_done + 1 == frames->plays;
        if (!stays && wait < UINT64_MAX - milliseconds)
            picture->next_change = milliseconds + wait;
    }
    if (frame != picture->frame && picture->scaled.pixels)
        glowi_image_scale(&frames->items[frame].image, &picture->scaled);
    picture->frame = frame;
}

uint64_t glow_picture_get_next_change(const glow_picture *picture)
{
    return picture->next_change;
}

void glow_picture_draw(const glow_picture *picture, glow_surface *surface, int x, int y)
{
    if (picture->frames.is_shape)
        glowi_image_draw_shape(shown_image(picture), surface, x, y, picture->level);
    else
        glowi_image_draw(shown_image(picture), surface, x, y);
}

/* Whether all that would show through the image's transparent pixels is dark. */
static bool is_dark_around(const glowi_image *image, const glow_surface *surface, int x, int y)
{
    glowi_rect area = glowi_rect_clip(surface->clip, x, y, image->width, image->height);
    for (int row = area.top; row < area.bottom; row++)
        for (int column = area.left; column < area.right; column++)
            if (!glowi_image_row(image, row - y)[column - x].opacity &&
                glowi_surface_row(surface, row)[column])
                return false;
    return true;
}

void glowi_picture_draw_once(const glow_picture *picture, glow_surface *surface, int x, int y)
{
    /* The caller has chosen no level, so on a lit ground, where an icon's own dark can be seen, it stays. */
    if (picture->frames.is_shape && is_dark_around(shown_image(picture), surface, x, y))
        glow_picture_draw(picture, surface, x, y);
    else
        glowi_image_draw(shown_image(picture), surface, x, y);
}

glow_status glow_surface_draw_png(glow_surface *surface, int x, int y, const char *path, glow_error *error)
{
    glowi_picture_request file = {.max_side = GLOW_MAX_SURFACE_SIDE,
                                  .max_jpeg_side = GLOW_MAX_SURFACE_SIDE,
                                  .box = {GLOW_MAX_SURFACE_SIDE, GLOW_MAX_SURFACE_SIDE},
                                  .wants_first_frame = true};
    glow_error unwanted;
    error = error ? error : &unwanted;
    glow_picture *picture = read_and_decode(path, file, glowi_file_read, MAX_DRAWN_FILE_BYTES, error);
    if (!picture)
        return error->status;
    glowi_picture_draw_once(picture, surface, x, y);
    glow_picture_destroy(picture);
    return GLOW_OK;
}
