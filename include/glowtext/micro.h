/* Text on a microcontroller, drawn from a pack that `glowtext pack` or pack.h made.
 *
 * This header and the files of lib/micro stand alone: C99, with no heap, floating point, recursion or static
 * variables. All memory is yours. Clear each struct before you fill it in, as `= {0}` does.
 *
 *     glow_micro_pack pack;
 *     glow_micro_open(&pack, ui_pack, sizeof ui_pack);
 *
 *     uint32_t work[GLOW_MICRO_WORK_SIZE(40) / 4];
 *     glow_micro_layout layout = {.pack = &pack, .work = work, .work_size = sizeof work, .width = 128};
 *     glow_micro_set_text(&layout, "Hello", GLOW_MICRO_NUL_TERMINATED);
 *
 *     glow_micro_canvas canvas = {.format = GLOW_MICRO_PAGES, .pixels = frame, .width = 128, .height = 64};
 *     glow_micro_draw(&layout, &canvas, 0, 0, 15);
 */
#ifndef GLOWTEXT_MICRO_H
#define GLOWTEXT_MICRO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(GLOW_BUILDING) && defined(_WIN32)
#define GLOW_MICRO_API __declspec(dllexport)
#elif defined(GLOW_BUILDING) && defined(__GNUC__)
#define GLOW_MICRO_API __attribute__((visibility("default")))
#else
#define GLOW_MICRO_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The bytes of work memory for a text of this many code points, arguments included, on this many lines. A
 * letter with an accent counts as two code points. The result is a multiple of 4. */
#define GLOW_MICRO_WORK_SIZE_FOR(code_points, lines) \
    (24 * ((size_t)(code_points) + 4) + 20 * ((size_t)(lines) + 2))
/* The same for up to 8 lines. */
#define GLOW_MICRO_WORK_SIZE(code_points) GLOW_MICRO_WORK_SIZE_FOR(code_points, 8)

/* As a length: the string ends at its NUL. */
#define GLOW_MICRO_NUL_TERMINATED ((size_t)-1)

/* The most pixels in a line's width, a text's height, or a position. */
#define GLOW_MICRO_MAX_EXTENT 16000

typedef enum glow_micro_status {
    GLOW_MICRO_OK = 0,
    GLOW_MICRO_DAMAGED = 1,  /* Not a pack, cut short, or changed since it was made. */
    GLOW_MICRO_VERSION = 2,  /* The pack's format is newer than this runtime. */
    GLOW_MICRO_READ = 3,     /* Your reader returned false. */
    GLOW_MICRO_ARGUMENT = 4, /* No such style, language or message, or a value out of range. */
    GLOW_MICRO_NO_ROOM = 5,  /* The work memory is too small, or the text passes GLOW_MICRO_MAX_EXTENT. */
} glow_micro_status;

/* Copies bytes of the pack, as from SPI flash or AVR program memory. Returns whether it could. */
typedef bool glow_micro_reader(void *context, uint32_t offset, void *buffer, size_t size);

/* An open pack. It does not change afterwards, so any number of layouts and threads may share it. */
typedef struct glow_micro_pack {
    uint32_t size; /* In bytes. */
    uint16_t style_count;
    uint16_t language_count; /* Language 0 is the source language. */
    uint16_t message_count;
    uint8_t depth; /* Bits in a pixel of its glyphs: 1 for mono or 4 for gray. */

    struct glow_micro_pack_private {
        const uint8_t *bytes;
        glow_micro_reader *read;
        void *context;
        struct glow_micro_table {
            uint32_t start, count;
            uint16_t row_bits;
            uint8_t first_column, column_count;
        } tables[15];
        uint8_t column_bits[64];
        uint32_t reserved[4];
    } internal;
} glow_micro_pack;

/* These two read the whole pack once, to test its checksum. `size` may be more than the pack's own, such as
 * that of a flash partition. The bytes must outlast the pack. */
GLOW_MICRO_API glow_micro_status glow_micro_open(glow_micro_pack *pack, const void *bytes, uint32_t size);
GLOW_MICRO_API glow_micro_status glow_micro_open_reader(glow_micro_pack *pack, glow_micro_reader *read,
                                                        void *context, uint32_t size);

typedef enum glow_micro_name {
    GLOW_MICRO_MESSAGE = 0,  /* Its msgid or JSON key. With a context: the context, "\4" and the msgid. */
    GLOW_MICRO_LANGUAGE = 1, /* A tag such as "pt-BR" or "pt_BR". Failing that, "pt" is tried. */
    GLOW_MICRO_STYLE = 2,
} glow_micro_name;

/* The number of what has this name, or -1. The header that comes with a pack has the same numbers. */
GLOW_MICRO_API int32_t glow_micro_find(const glow_micro_pack *pack, glow_micro_name kind, const char *name);

/* A glyph from outside the pack. */
typedef struct glow_micro_glyph {
    /* A bit for each pixel, from the top left, each byte's lowest bit first. Rows are not padded. The bits
     * must last until your function is next called. */
    const uint8_t *bits;
    int8_t left, top; /* From the pen to its left edge, and from the baseline up to its top edge. */
    uint8_t width, height, advance;
} glow_micro_glyph;

/* Asked for each character that the pack lacks, when text is set and again when it is drawn. Returns false to
 * have a box drawn. Such glyphs are not joined, mirrored or kerned. */
typedef bool glow_micro_glyph_source(void *context, uint32_t code_point, glow_micro_glyph *glyph);

/* The values of these two are those of glow_align and glow_direction. */
typedef enum glow_micro_align {
    GLOW_MICRO_START = 0, /* Left, or right in a right-to-left paragraph; or the top. */
    GLOW_MICRO_CENTER = 1,
    GLOW_MICRO_END = 2,
    GLOW_MICRO_LEFT = 3,
    GLOW_MICRO_RIGHT = 4,
} glow_micro_align;

typedef enum glow_micro_direction {
    GLOW_MICRO_AUTO = 0, /* Each paragraph follows its first letter. */
    GLOW_MICRO_LTR = 1,
    GLOW_MICRO_RTL = 2,
} glow_micro_direction;

typedef struct glow_micro_metrics {
    int16_t width, height; /* The room that the lines take in the box. */
    int16_t baseline;      /* Of the first line, from the box's top. */
    int16_t excess;        /* How much wider than the box its widest line is: the most that can scroll. */
    uint16_t line_count;
    uint16_t missing_count; /* Boxes drawn for characters that the pack lacks, and for bad UTF-8. */
    uint16_t guessed_count; /* Clusters that the pack lacks, which were put together from their parts. */
    bool overflows;         /* Some text is cut off. */
    bool splits_word;       /* A word was too long for a line, and was broken inside. */
    uint16_t reserved[2];
} glow_micro_metrics;

/* Text in a box. Fill in the first part, set a text or a message, and draw it as often as you like. A change
 * takes effect when the text is next set. */
typedef struct glow_micro_layout {
    const glow_micro_pack *pack;
    void *work; /* Aligned for a uint32_t. It holds the text until the last draw. */
    size_t work_size;
    glow_micro_glyph_source *glyph_source; /* Or NULL. */
    void *glyph_context;
    uint16_t style, language;
    int16_t width, height;  /* The box; 0 is unlimited. */
    int16_t line_spacing;   /* Extra pixels between lines, -512 to 512. */
    uint8_t align;          /* A glow_micro_align. */
    uint8_t vertical_align; /* GLOW_MICRO_START, CENTER or END. */
    uint8_t direction;      /* A glow_micro_direction. Messages keep their own. */
    bool no_wrap;           /* Lines end only where the text has a line ending. */
    bool no_ellipsis;       /* Text that does not fit is clipped. */

    /* Read by each draw: lines that are wider than the box move this many pixels, or until their ends show.
     */
    int16_t scroll;
    uint16_t reserved[4]; /* For later options. Leave it 0. */

    /* Results. All are 0 after a failure. */
    glow_micro_metrics metrics;
} glow_micro_layout;

/* Shapes, wraps and measures UTF-8 text, which is not kept. */
GLOW_MICRO_API glow_micro_status glow_micro_set_text(glow_micro_layout *layout, const char *text,
                                                     size_t length);

/* The same for a message, in the layout's language if it was translated and else in the source language.
 * `count` chooses the plural form. Arguments are UTF-8 that ends in a NUL, in the order of the source text.
 * One that is NULL, or past `argument_count`, is drawn as `count`. An argument should be one line. */
GLOW_MICRO_API glow_micro_status glow_micro_set_message(glow_micro_layout *layout, uint16_t message,
                                                        uint32_t count, const char *const *arguments,
                                                        size_t argument_count);

typedef enum glow_micro_format {
    GLOW_MICRO_PAGES = 0,  /* A byte is 8 pixels of a column, the lowest bit on top: u8g2, the SSD1306. */
    GLOW_MICRO_ROWS_1 = 1, /* A byte is 8 pixels of a row, the highest bit on the left: GFXcanvas1. */
    GLOW_MICRO_ROWS_4 = 2, /* A byte is 2 pixels, the high half on the left: the SSD1322. */
    GLOW_MICRO_ROWS_8 = 3, /* A byte is a pixel, from 0 to 255: GFXcanvas8, LVGL's L8 and A8. */
    GLOW_MICRO_SPANS = 4,  /* No buffer: `span` is called. */
} glow_micro_format;

/* Paints `length` pixels, from x, y to the right. `coverage` is 1 to 15, and always 15 from a mono pack. */
typedef void glow_micro_span(void *context, int x, int y, int length, int coverage);

/* Where to draw: a whole screen, or one band of it. */
typedef struct glow_micro_canvas {
    uint8_t format; /* A glow_micro_format. */
    uint8_t *pixels;
    size_t stride;               /* Bytes from one row or page to the next; 0 if they have no padding. */
    int16_t x, y, width, height; /* The part of the screen that `pixels` holds, or that spans may cover. */
    int16_t clip_x, clip_y, clip_width, clip_height; /* If clip_width is above 0, only this is drawn on. */
    glow_micro_span *span;
    void *context;
    uint16_t reserved[4]; /* Leave it 0. */
} glow_micro_canvas;

/* Draws over what the canvas holds, with the box's top left corner at x, y on the screen, and never outside
 * the box. `level` is from 0, which is dark, to 15. With one bit to a pixel, any level above 0 is lit, and a
 * gray pack paints the pixels that are more than half covered. Spans ignore the level. */
GLOW_MICRO_API glow_micro_status glow_micro_draw(const glow_micro_layout *layout,
                                                 const glow_micro_canvas *canvas, int x, int y, int level);

#ifdef __cplusplus
}
#endif

#endif
