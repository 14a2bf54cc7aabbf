/* The table of picture formats. A file is known by its content, since a player's cover.jpg is often a PNG. */
#include "lib/base/array.h"
#include "lib/surface/decoder.h"

#include <string.h>

/* How far into a text file its telltale word may be, after a licence or other comments. */
enum { SEARCHED_BYTES = 16384 };

typedef struct format {
    const char *name;
    /* The first bytes, where '?' is any byte, '#' a digit from 1 to 7 and '_' a zero. */
    const char *signature;
    const char *word;                         /* For text with no signature: a word near its start. */
    glow_status (*decode)(glowi_decoder *in); /* NULL if it cannot be read. */
    const char *library;                      /* The optional one that it needs. */
    const char *advice;                       /* For a format that no build reads. */
} format;

#if !HAVE_PNG
#define glowi_decode_png NULL
#endif
#if !HAVE_JPEG
#define glowi_decode_jpeg NULL
#endif
#if !HAVE_GIF
#define glowi_decode_gif NULL
#endif
#if !HAVE_WEBP
#define glowi_decode_webp NULL
#endif

#define CONVERT "convert it to PNG"

/* The first row that matches counts. */
static const format formats[] = {
    {"PNG", "\x89PNG", .decode = glowi_decode_png, .library = "libpng"},
    {"JPEG", "\xFF\xD8\xFF", .decode = glowi_decode_jpeg, .library = "libjpeg"},
    {"GIF", "GIF8?a", .decode = glowi_decode_gif, .library = "giflib"},
    {"WebP", "RIFF????WEBP", .decode = glowi_decode_webp, .library = "libwebp"},
    {"BMP", "BM", .decode = glowi_decode_bmp},
    {"netpbm", "P#", .decode = glowi_decode_netpbm},
    {"TIFF", "II*_", .advice = CONVERT},
    {"TIFF", "MM_*", .advice = CONVERT},
    {"HEIF, AVIF or MP4", "????ftyp", .advice = CONVERT " or JPEG"},
    {"ICO", "__\1_", .advice = CONVERT},
    {"XPM", "/* XPM", .advice = CONVERT},
    {"HTML", .word = "<html", .advice = "download the picture itself, not the web page that shows it"},
    {"SVG", .word = "<svg", .advice = CONVERT ", as in: rsvg-convert --height 64 icon.svg --output icon.png"},
    {"XBM", .word = "#define", .decode = glowi_decode_xbm},
};

static bool has_signature(const glowi_picture_request *file, const char *signature)
{
    if (file->size < strlen(signature))
        return false;
    for (const uint8_t *byte = file->bytes; *signature; signature++, byte++) {
        bool matches = *signature == '#'   ? *byte >= '1' && *byte <= '7'
                       : *signature == '_' ? *byte == 0
                                           : *signature == '?' || *byte == (uint8_t)*signature;
        if (!matches)
            return false;
    }
    return true;
}

static bool has_word(const glowi_picture_request *file, const char *word)
{
    size_t length = strlen(word), size = GLOWI_MIN(file->size, SEARCHED_BYTES);
    for (size_t at = 0; at + length <= size && file->bytes[at]; at++)
        if (memcmp(file->bytes + at, word, length) == 0)
            return true;
    return false;
}

static glow_status decode_rgba(glowi_decoder *in)
{
    glow_status status = glowi_decoder_start(in, in->file->rgba_size->width, in->file->rgba_size->height, 1);
    if (status)
        return status;
    glowi_decoder_paint_rgba(in, in->file->bytes);
    return glowi_decoder_keep_frame(in, 0);
}

static const format *find_format(const glowi_picture_request *file)
{
    static const format rgba = {"RGBA", .decode = decode_rgba};
    if (file->rgba_size)
        return &rgba;
    for (const format *row = formats; row < formats + GLOWI_COUNT(formats); row++)
        if (row->signature ? has_signature(file, row->signature) : has_word(file, row->word))
            return row;
    return NULL;
}

static glow_status refuse(const glowi_picture_request *file, const format *found, glow_error *error)
{
    if (!file->size)
        return glowi_fail(error, GLOW_ERROR_FORMAT, "'%s' is empty", file->path);
    if (!found)
        return glowi_fail(error, GLOW_ERROR_FORMAT,
                          "'%s' is not a PNG, JPEG, GIF, WebP, BMP, XBM or netpbm file", file->path);
    if (found->library)
        return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                          "cannot read '%s': this build has no %s, so convert it to BMP or netpbm",
                          file->path, found->library);
    return glowi_fail(error, GLOW_ERROR_FORMAT, "'%s' is %s, which glowtext does not read; %s", file->path,
                      found->name, found->advice);
}

glow_status glowi_frames_decode(glowi_frames *frames, const glowi_picture_request *file, glow_error *error)
{
    const format *found = find_format(file);
    if (!found || !found->decode)
        return refuse(file, found, error);
    glowi_decoder in = {.file = file, .format = found->name, .error = error, .frames = frames};
    glow_status status = found->decode(&in);
    glowi_image_release(&in.canvas);
    frames->is_shape |= in.has_clear && in.has_dark && !in.has_bright;
    if (status)
        glowi_frames_release(frames);
    return status;
}
