/* XBM files, which are C: two #defines for the size, and an array. A set bit is ink, as in u8g2, and the rest
 * is transparent. */
#include "lib/surface/decoder.h"
#include "lib/surface/words.h"

static void skip_spaces_and_comments(glowi_bytes *text)
{
    while (text->next < text->end) {
        if (glowi_bytes_start_with(*text, "/*")) {
            for (text->next += 2; text->next < text->end && !glowi_bytes_start_with(*text, "*/");)
                text->next++;
            text->next += GLOWI_MIN(glowi_bytes_size(*text), 2);
        } else if (glowi_bytes_start_with(*text, "//")) {
            glowi_bytes_skip_line(text);
        } else if (glowi_is_space(*text->next)) {
            text->next++;
        } else {
            break;
        }
    }
}

static glowi_bytes take_word(glowi_bytes *text)
{
    skip_spaces_and_comments(text);
    return glowi_bytes_take_word(text);
}

/* An integer as C writes it; -1 if the word is none. */
static int64_t to_number(glowi_bytes word)
{
    if (glowi_bytes_size(word) < 2 || word.next[0] != '0')
        return glowi_bytes_to_number(word, 10);
    int prefix = word.next[1] | 0x20, base = prefix == 'x' ? 16 : prefix == 'b' ? 2 : 8;
    word.next += base == 8 ? 1 : 2;
    return glowi_bytes_to_number(word, base);
}

/* `ending` is in lower case, and the word may be in either. */
static bool ends_with(glowi_bytes word, const char *ending)
{
    size_t length = strlen(ending);
    bool matches = glowi_bytes_size(word) >= length;
    for (size_t i = 0; matches && i < length; i++)
        matches = ((word.end - length)[i] | 0x20) == ending[i];
    return matches;
}

typedef struct header {
    int64_t width, height;
    int unit; /* The bits in each number: 8, or 16 in the older form, whose array is of shorts. */
} header;

/* Reads up to the array's opening brace. A name comes from a file's, so it may hold dots and dashes. */
static bool read_header(glowi_bytes *text, header *found)
{
    *found = (header){-1, -1, 8};
    glowi_bytes name = {text->next, text->next};
    for (glowi_bytes word; word = take_word(text), glowi_bytes_size(word); name = word) {
        int64_t number = to_number(word);
        if (number >= 0 && ends_with(name, "width"))
            found->width = number;
        else if (number >= 0 && ends_with(name, "height"))
            found->height = number;
        else if (glowi_bytes_equal(word, "short") && text->next < text->end && glowi_is_space(*text->next))
            found->unit = 16;
        else if (glowi_bytes_equal(word, "{"))
            return found->width >= 0 && found->height >= 0;
    }
    return false;
}

static glow_status read_bits(glowi_decoder *in, glowi_bytes text, int unit)
{
    const glowi_image *canvas = &in->canvas;
    size_t per_row = (size_t)((canvas->width + unit - 1) / unit), wanted = per_row * (size_t)canvas->height;
    size_t count = 0;
    for (glowi_bytes word; word = take_word(&text), !glowi_bytes_equal(word, "}");) {
        if (!glowi_bytes_size(word))
            return glowi_decoder_fail(in, GLOWI_CUT_SHORT);
        if (glowi_bytes_equal(word, ","))
            continue;
        int64_t bits = to_number(word);
        if (bits < 0 || bits >> unit)
            return glowi_decoder_fail(in, "'%.*s' in its array is not a number of %d bits",
                                      (int)GLOWI_MIN(glowi_bytes_size(word), 20), (const char *)word.next,
                                      unit);
        /* The lowest bit is the leftmost pixel. */
        for (int x = (int)(count % per_row) * unit; count < wanted && bits && x < canvas->width;
             x++, bits >>= 1)
            if (bits & 1)
                glowi_image_row(canvas, (int)(count / per_row))[x] = (glowi_pixel){255, 255};
        count++;
    }
    /* Some programs end the array with one number more. */
    if (count != wanted && count != wanted + 1)
        return glowi_decoder_fail(in, "%dx%d pixels take %zu numbers, but its array has %zu", canvas->width,
                                  canvas->height, wanted, count);
    return GLOW_OK;
}

glow_status glowi_decode_xbm(glowi_decoder *in)
{
    glowi_bytes text = {in->file->bytes, in->file->bytes + in->file->size};
    header found;
    if (!read_header(&text, &found))
        return glowi_decoder_fail(in, "it must define NAME_width and NAME_height, and then an array");
    in->frames->is_shape = true;
    glow_status status = glowi_decoder_start(in, found.width, found.height, 1);
    if (!status)
        status = read_bits(in, text, found.unit);
    return status ? status : glowi_decoder_keep_frame(in, 0);
}
