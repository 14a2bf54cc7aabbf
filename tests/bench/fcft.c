/* fcft with pixman, which only draws. It is given its fastest case: glyphs added onto an 8-bit surface, with
 * kerning but no shaping, bidi or wrapping. */
#include "tests/bench/bench.h"

#include <fcft/fcft.h>
#include <stdio.h>
#include <string.h>
#include <unistr.h>

typedef struct peer {
    struct fcft_font *font;
    pixman_image_t *surface;
} peer;

static void *open_fcft(const screen *shown)
{
    (void)shown;
    static peer only;
    peer *self = &only;
    /* It is never stopped, since that would shut Fontconfig down while Pango still uses it. */
    static bool has_started;
    has_started = has_started || fcft_init(FCFT_LOG_COLORIZE_NEVER, false, FCFT_LOG_CLASS_ERROR);
    require(has_started, "fcft cannot start");
    char attributes[32];
    snprintf(attributes, sizeof attributes, "pixelsize=%d", SIZE);
    self->font = fcft_from_name(1, (const char *[]){FONT}, attributes);
    self->surface = pixman_image_create_bits(PIXMAN_a8, WIDTH, HEIGHT, NULL, 0);
    require(self->font && self->surface, "fcft cannot load " FONT);
    return self;
}

static void draw_fcft(void *context, long number, const char *text)
{
    (void)number;
    peer *self = context;
    memset(pixman_image_get_data(self->surface), 0, (size_t)WIDTH * HEIGHT);
    int x = 0, baseline = self->font->ascent;
    for (ucs4_t previous = 0, letter; *text; previous = letter) {
        text += u8_mbtouc_unsafe(&letter, (const uint8_t *)text, 4);
        if (letter == '\n') {
            x = 0;
            baseline += self->font->height;
            continue;
        }
        const struct fcft_glyph *glyph = fcft_rasterize_char_utf32(self->font, letter, FCFT_SUBPIXEL_NONE);
        require(glyph, "fcft cannot draw a glyph");
        long kerning;
        if (x && fcft_kerning(self->font, previous, letter, &kerning, NULL))
            x += (int)kerning;
        if (glyph->width)
            pixman_image_composite32(PIXMAN_OP_ADD, glyph->pix, NULL, self->surface, 0, 0, 0, 0, x + glyph->x,
                                     baseline - glyph->y, glyph->width, glyph->height);
        x += glyph->advance.x;
    }
}

static void close_fcft(void *context)
{
    peer *self = context;
    const uint8_t *pixels = (const uint8_t *)pixman_image_get_data(self->surface);
    require(memchr(pixels, 255, (size_t)WIDTH * HEIGHT), "fcft drew nothing");
    pixman_image_unref(self->surface);
    fcft_destroy(self->font);
}

const contender fcft_contender = {"fcft", open_fcft, draw_fcft, close_fcft};
