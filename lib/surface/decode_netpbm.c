/* The netpbm formats: PBM, PGM and PPM as text (P1 to P3) or bytes (P4 to P6), and PAM (P7). */
#include "lib/surface/color.h"
#include "lib/surface/decoder.h"
#include "lib/surface/words.h"

#include <inttypes.h>

enum { MAX_CHANNELS = 4, MAX_WHITE = 65535 };

typedef struct reader {
    glowi_decoder *in;
    glowi_bytes text;
    bool is_text, is_bits;
    int64_t width, height, channels;
    int64_t white; /* The highest value of a sample. */
} reader;

static void skip_spaces_and_comments(glowi_bytes *text)
{
    while (text->next < text->end && (glowi_is_space(*text->next) || *text->next == '#'))
        if (*text->next++ == '#')
            glowi_bytes_skip_line(text);
}

static glowi_bytes take_word(glowi_bytes *text)
{
    skip_spaces_and_comments(text);
    return glowi_bytes_take_word(text);
}

static int64_t take_number(glowi_bytes *text)
{
    return glowi_bytes_to_number(take_word(text), 10);
}

/* The number of channels says what they are, so TUPLTYPE matters only if it names CMYK. */
static bool read_pam_header(reader *self)
{
    for (glowi_bytes key; key = take_word(&self->text), !glowi_bytes_equal(key, "ENDHDR");) {
        int64_t *number = glowi_bytes_equal(key, "WIDTH")    ? &self->width
                          : glowi_bytes_equal(key, "HEIGHT") ? &self->height
                          : glowi_bytes_equal(key, "DEPTH")  ? &self->channels
                          : glowi_bytes_equal(key, "MAXVAL") ? &self->white
                                                             : NULL;
        if (number)
            *number = take_number(&self->text);
        else if (!glowi_bytes_equal(key, "TUPLTYPE") || glowi_bytes_start_with(self->text, " CMYK"))
            return false;
        glowi_bytes_skip_line(&self->text);
    }
    return true;
}

static bool read_header(reader *self)
{
    int kind = self->text.next[1] - '0';
    self->text.next += 2;
    self->is_text = kind <= 3;
    self->is_bits = kind == 1 || kind == 4;
    if (kind == 7 && !read_pam_header(self))
        return false;
    if (kind != 7) {
        self->width = take_number(&self->text);
        self->height = take_number(&self->text);
        self->channels = kind % 3 == 0 ? 3 : 1;
        self->white = self->is_bits ? 1 : take_number(&self->text);
    }
    return self->width >= 0 && self->height >= 0 && self->channels >= 1 && self->channels <= MAX_CHANNELS &&
           self->white >= 1 && self->white <= MAX_WHITE;
}

/* One space parts the header from a raster of bytes, whose own first byte may look like a space too. */
static glow_status find_raster(reader *self)
{
    glowi_bytes *text = &self->text;
    int64_t row_size =
        self->is_bits ? (self->width + 7) / 8 : self->width * self->channels * (self->white > 255 ? 2 : 1);
    size_t size = (size_t)(row_size * self->height);
    if (glowi_bytes_start_with(*text, "#"))
        glowi_bytes_skip_line(text);
    /* A header written on Windows ends in CR LF, which the file's size then shows. */
    if (glowi_bytes_start_with(*text, "\r\n") && glowi_bytes_size(*text) == size + 2)
        text->next++;
    if (glowi_bytes_size(*text) <= size)
        return glowi_decoder_fail(self->in, GLOWI_CUT_SHORT);
    return glowi_is_space(*text->next++) ? GLOW_OK : glowi_decoder_fail(self->in, "its header is damaged");
}

/* In a PBM, 1 is black, and digits need no spaces between them. */
static int64_t take_bit(reader *self, int x)
{
    glowi_bytes *text = &self->text;
    if (self->is_text) {
        skip_spaces_and_comments(text);
        uint8_t digit = text->next < text->end ? *text->next++ : 0;
        return digit == '0' ? 1 : digit == '1' ? 0 : -1;
    }
    int bit = *text->next >> (7 - x % 8) & 1;
    if (x % 8 == 7 || x == self->width - 1)
        text->next++;
    return !bit;
}

/* -1 if there is none. */
static int64_t take_sample(reader *self, int x)
{
    if (self->is_bits)
        return take_bit(self, x);
    if (self->is_text)
        return take_number(&self->text);
    int64_t sample = *self->text.next++;
    return self->white > 255 ? sample << 8 | *self->text.next++ : sample;
}

static glow_status read_pixel(reader *self, int x, int y)
{
    uint8_t values[MAX_CHANNELS] = {0};
    for (int i = 0; i < self->channels; i++) {
        int64_t sample = take_sample(self, x);
        if (sample < 0 && !glowi_bytes_size(self->text))
            return glowi_decoder_fail(self->in, GLOWI_CUT_SHORT);
        if (sample < 0 || sample > self->white)
            return glowi_decoder_fail(self->in, "the pixel at %d, %d is not a number from 0 to %" PRId64, x,
                                      y, self->white);
        values[i] = (uint8_t)((uint32_t)(sample * 255 + self->white / 2) / (uint32_t)self->white);
    }
    glowi_image_row(&self->in->canvas, y)[x] =
        (glowi_pixel){self->channels < 3 ? values[0] : glowi_gray_of_color(values[0], values[1], values[2]),
                      self->channels % 2 ? 255 : values[self->channels - 1]};
    return GLOW_OK;
}

glow_status glowi_decode_netpbm(glowi_decoder *in)
{
    reader self = {in, .text = {in->file->bytes, in->file->bytes + in->file->size}};
    if (!read_header(&self))
        return glowi_decoder_fail(in, "its header is damaged, or its pixels are neither gray nor RGB");
    glow_status status = glowi_decoder_start(in, self.width, self.height, 1);
    if (!status && !self.is_text)
        status = find_raster(&self);
    for (int y = 0; !status && y < self.height; y++)
        for (int x = 0; !status && x < self.width; x++)
            status = read_pixel(&self, x, y);
    return status ? status : glowi_decoder_keep_frame(in, 0);
}
