/* The readers that we wrote, on files made here from each format's specification. pillow_writes.py has files
 * that another program made. */
#include "tests/surface/fixture.h"

TestSuite(formats, .fini = release_picture);

/* Each start of the file that lacks more than `spare` bytes must be refused. */
static void expect_levels(const void *bytes, size_t size, size_t spare, const char *levels)
{
    cr_expect_str_eq(levels_over(load_bytes(bytes, size), 5), levels);
    for (size_t kept = 0; kept + spare<size; kept += size - kept> 20 ? 7 : 1)
        expect_refusal(bytes, kept, GLOW_ERROR_FORMAT, "");
}

Test(formats, netpbm_is_read_as_text_and_as_bytes)
{
    expect_levels(BYTES("P1\n# made by hand\n3 2\n1 0 1\n010"), 0, ".f./f.f");
    expect_levels(BYTES("P2 3 1 15\r\n0 7 # a comment\r\n9"), 0, ".79");
    expect_levels(BYTES("P3 3 1 1  1 0 0  0 1 0  0 0 1"), 0, "492");
    expect_levels(BYTES("P4 9 2\n\x80\x80\x7F\x00"), 0, ".fffffff./f.......f");
    expect_levels(BYTES("P5 2 1 255\n\n\x22"), 0, "12");
    expect_levels(BYTES("P5\r\n2 1\r\n255\r\n\x33\x22"), 1, "32");
    expect_levels(BYTES("P5 2 1 1500\n\x03\x84\x00\xC8"), 0, "92");
    expect_levels(BYTES("P6 1 1 255\n\xFF\0\0"), 0, "4");
    expect_levels(
        BYTES("P7\nWIDTH 2\nHEIGHT 1\nDEPTH 2\nMAXVAL 15\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n\x0C\x0F\x0C\0"),
        0, "c5");
}

Test(formats, bad_netpbm_is_refused_with_its_cause)
{
    expect_refusal(BYTES("P2 2 1 15 3 16"), GLOW_ERROR_FORMAT, "pixel at 1, 0 is not a number from 0 to 15");
    expect_refusal(BYTES("P2 2 1 15 3 -1 "), GLOW_ERROR_FORMAT, "not a number");
    expect_refusal(BYTES("P5 1 1 0\n\0"), GLOW_ERROR_FORMAT, "header");
    expect_refusal(BYTES("P5 0 1 255\n"), GLOW_ERROR_FORMAT, "its size is 0x1");
    expect_refusal(BYTES("P5 99999999999999999999 1 255\n"), GLOW_ERROR_LIMIT, "4096 pixels a side");
    expect_refusal(BYTES("P7\nWIDTH 1\nHEIGHT 1\nDEPTH 4\nMAXVAL 1\nTUPLTYPE CMYK\nENDHDR\n\0\0\0\0"),
                   GLOW_ERROR_FORMAT, "neither gray nor RGB");
}

#define XBM_SIZE "#define my-icon_width 9\n#define my-icon_height 2\n"

Test(formats, an_xbm_is_ink_on_transparency_as_x11_and_arduino_sketches_write_it)
{
    static const char levels[] = "f5555555f/5f5555555";
    expect_levels(
        BYTES(XBM_SIZE "#define my-icon_x_hot 4\nstatic char my-icon_bits[] = {0x01,0x01,0x02,0x00}"), 0,
        levels);
    expect_levels(BYTES(XBM_SIZE "static short my-icon_bits[] = {0x0101, 0X0002, }"), 0, levels);
    expect_levels(
        BYTES(
            "\xEF\xBB\xBF/* { width 3 */\r\n#pragma once\r\n#define ICON_WIDTH 9\r\n#define ICON_HEIGHT 2\r\n"
            "const uint8_t icon[] PROGMEM = { // 9x2, {0}\r\n 1, 0b1, 02, 0}"),
        0, levels);
    expect_refusal(BYTES(XBM_SIZE "char bits[] = {1, 2, 3};"), GLOW_ERROR_FORMAT,
                   "take 4 numbers, but its array has 3");
    expect_refusal(BYTES(XBM_SIZE "char bits[] = {1, 2, 3, 4, 5, 6};"), GLOW_ERROR_FORMAT, "has 6");
    expect_refusal(BYTES(XBM_SIZE "char bits[] = {1, 0x100, 3, 4};"), GLOW_ERROR_FORMAT, "'0x100'");
    expect_refusal(BYTES("#define a 1\nchar bits[] = {1};"), GLOW_ERROR_FORMAT, "NAME_width");
}

typedef struct bmp {
    int header_size, width, height, depth, compression;
    const char *tables; /* The masks or the palette, which start after 40 bytes of header at the latest. */
    size_t tables_size;
    const char *pixels;
    size_t pixels_size;
} bmp;

static void put(uint8_t *at, size_t size, int64_t value)
{
    for (size_t i = 0; i < size; i++)
        at[i] = (uint8_t)((uint64_t)value >> 8 * i);
}

static size_t write_bmp(uint8_t file[256], bmp from)
{
    bool is_core = from.header_size == 12;
    size_t tables_at = is_core ? 26 : 54, pixels_at = tables_at + from.tables_size;
    memset(file, 0, 256);
    file[0] = 'B', file[1] = 'M';
    put(file + 10, 4, (int64_t)pixels_at);
    put(file + 14, 4, from.header_size);
    put(file + 18, 4, from.width);
    put(file + (is_core ? 20 : 22), 4, from.height);
    put(file + (is_core ? 24 : 28), 2, from.depth);
    put(file + 30, 4, from.compression);
    memcpy(file + tables_at, from.tables, from.tables_size);
    memcpy(file + pixels_at, from.pixels, from.pixels_size);
    return pixels_at + from.pixels_size;
}

/* Levels 1, 2, 3 and 4. */
#define PALETTE BYTES("\x11\x11\x11\0\x22\x22\x22\0\x33\x33\x33\0\x44\x44\x44\0")

Test(formats, bmp_is_read_with_each_header_depth_and_coding)
{
    static const struct {
        bmp file;
        size_t spare;
        const char *levels;
    } rows[] = {
        {{12, 2, 2, 1, 0, BYTES("\0\0\0\0\0\xFF"), BYTES("\x80\0\0\0\x40\0\0\0")}, 3, ".4/4."},
        {{40, 4, 1, 2, 0, PALETTE, BYTES("\x1B")}, 0, "1234"},
        {{40, 3, -2, 4, 0, PALETTE, BYTES("\x01\x20\0\0\x32\x10")}, 0, "123/432"},
        {{40, 3, 1, 16, 0, BYTES(""), BYTES("\0\x7C\xE0\x03\x1F\0")}, 0, "492"},
        {{40, 3, 1, 16, 3, BYTES("\0\xF8\0\0\xE0\x07\0\0\x1F\0\0\0"), BYTES("\0\xF8\xE0\x07\x1F\0")},
         0,
         "492"},
        {{40, 2, 1, 32, 0, BYTES(""), BYTES("\0\0\xFF\0\xFF\0\0\x80")}, 0, "42"},
        {{56, 2, 1, 32, 3, BYTES("\0\0\xFF\0\0\xFF\0\0\xFF\0\0\0\0\0\0\xFF"),
          BYTES("\0\xFF\0\xFF\0\xFF\0\0")},
         0,
         "95"},
        /* A run, the row's end, a move, three pixels with their padding, and the picture's end. */
        {{40, 4, 3, 8, 1, PALETTE,
          BYTES("\4\3"
                "\0\0"
                "\0\2\1\1"
                "\0\3\1\2\3\0"
                "\0\1")},
         2,
         "1234/1111/4444"},
        {{40, 6, 1, 4, 2, PALETTE,
          BYTES("\3\x12"
                "\0\3\x30\x30"
                "\0\1")},
         2,
         "232414"},
    };
    uint8_t file[256];
    for (size_t i = 0; i < COUNT(rows); i++)
        expect_levels(file, write_bmp(file, rows[i].file), rows[i].spare, rows[i].levels);
    expect_refusal(file, write_bmp(file, (bmp){40, 1, 1, 0, 4, BYTES(""), BYTES("")}), GLOW_ERROR_FORMAT,
                   "compression 4");
    expect_refusal(file, write_bmp(file, (bmp){40, 1, INT32_MIN, 24, 0, BYTES(""), BYTES("")}),
                   GLOW_ERROR_LIMIT, "4096");
}

Test(formats, what_is_not_read_says_what_to_do)
{
    expect_refusal(BYTES("<?xml version='1.0'?>\n<!-- An icon -->\n<svg/>"), GLOW_ERROR_FORMAT,
                   "rsvg-convert");
    expect_refusal(BYTES("<!DOCTYPE html><html><svg/>"), GLOW_ERROR_FORMAT, "not the web page");
    expect_refusal(BYTES("\0\0\0\x18"
                         "ftypheic"),
                   GLOW_ERROR_FORMAT, "HEIF");
    expect_refusal(BYTES("II*\0\x08"), GLOW_ERROR_FORMAT, "TIFF");
    expect_refusal(BYTES(""), GLOW_ERROR_FORMAT, "is empty");
#if !HAVE_GIF
    expect_refusal(BYTES("GIF89a"), GLOW_ERROR_UNSUPPORTED, "no giflib");
#endif
#if HAVE_WEBP
    expect_refusal(BYTES("RIFF\x20\0\0\0WEBPVP8L"), GLOW_ERROR_FORMAT, "not a usable WebP file");
#endif
}
