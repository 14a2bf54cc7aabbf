/* A surface as text for a terminal: in half blocks where there is room, and else in braille dots. */
#include "lib/base/array.h"
#include "lib/base/error.h"
#include "lib/surface/surface.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The columns and the rows that the frame takes, and the fewest columns that a band has. */
enum { FRAME = 2, NARROWEST_BAND = 8 };

typedef struct view {
    const glow_surface *surface;
    bool has_color;
    bool is_braille;
    int scale;         /* Pixels along each side of a dot. */
    int columns, rows; /* The whole picture, in characters. */
    int band_columns;  /* A picture wider than the terminal is cut into bands, one under another. */
    int pen;           /* The colours in force, so that a run of like cells sets them once. */
    GLOWI_ARRAY(char) text;
    bool is_out_of_memory;
} view;

static void put(view *picture, const char *text)
{
    size_t length = strlen(text);
    if (!GLOWI_RESERVE(picture->text, picture->text.count + length + 1)) {
        picture->is_out_of_memory = true;
        return;
    }
    memcpy(picture->text.items + picture->text.count, text, length + 1);
    picture->text.count += length;
}

static int divide_up(int value, int divisor)
{
    return (value + divisor - 1) / divisor;
}

static int get_dot(const view *picture, int x, int y)
{
    int sum = 0, scale = picture->scale;
    for (int row = y * scale; row < (y + 1) * scale; row++)
        for (int column = x * scale; column < (x + 1) * scale; column++)
            sum += glow_surface_get_level(picture->surface, column, row);
    return GLOWI_MIN(divide_up(sum, scale * scale), GLOW_LEVEL_MAX);
}

/* A dot is compared with its neighbours, so that dim text shows and the fringe of bright text does not. */
static bool is_lit(const view *picture, int x, int y)
{
    int level = get_dot(picture, x, y);
    for (int i = 0; level && 5 * level < 2 * GLOW_LEVEL_MAX && i < 9; i++)
        if (5 * level < 2 * get_dot(picture, x + i % 3 - 1, y + i / 3 - 1))
            return false;
    return level > 0;
}

/* The nearest of the 256-colour palette's black, 24 grays and white. */
static int palette_gray(int level)
{
    return level == 0 ? 16 : level == GLOW_LEVEL_MAX ? 231 : 232 + (level * 17 - 3) / 10;
}

static void set_colors(view *picture, int ink, int ground)
{
    int wanted = ink << 4 | ground;
    if (picture->has_color && picture->pen != wanted) {
        char code[48];
        snprintf(code, sizeof code, "\033[38;5;%d;48;5;%dm", palette_gray(ink), palette_gray(ground));
        put(picture, code);
    }
    picture->pen = wanted;
}

static void put_blocks(view *picture, int column, int row)
{
    static const char *const blocks[] = {" ", "▀", "▄", "█"};
    set_colors(picture, get_dot(picture, column, 2 * row), get_dot(picture, column, 2 * row + 1));
    if (picture->has_color)
        put(picture, picture->pen ? "▀" : " ");
    else
        put(picture, blocks[is_lit(picture, column, 2 * row) + 2 * is_lit(picture, column, 2 * row + 1)]);
}

static void put_braille(view *picture, int column, int row)
{
    /* Each dot's bit in a braille character, row by row. The characters start at U+2800. */
    static const int bits[] = {0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
    int dots = 0, brightest = 0;
    for (int i = 0; i < 8; i++) {
        int x = 2 * column + i % 2, y = 4 * row + i / 2;
        if (is_lit(picture, x, y)) {
            int level = get_dot(picture, x, y);
            dots |= bits[i];
            brightest = GLOWI_MAX(brightest, level);
        }
    }
    set_colors(picture, brightest, 0);
    char utf8[] = {'\xE2', (char)(0xA0 | dots >> 6), (char)(0x80 | (dots & 0x3F)), '\0'};
    put(picture, dots ? utf8 : " ");
}

static void put_rule(view *picture, const char *left, int columns, const char *right)
{
    put(picture, left);
    for (int i = 0; i < columns; i++)
        put(picture, "─");
    put(picture, right);
}

static void put_band(view *picture, int first, int end)
{
    /* A dotted edge shows where the picture goes on in another band. */
    put_rule(picture, "┌", end - first, "┐\n");
    for (int row = 0; row < picture->rows; row++) {
        picture->pen = -1;
        put(picture, first > 0 ? "┊" : "│");
        for (int column = first; column < end; column++)
            (picture->is_braille ? put_braille : put_blocks)(picture, column, row);
        put(picture, picture->has_color ? "\033[m" : "");
        put(picture, end < picture->columns ? "┊\n" : "│\n");
    }
    put_rule(picture, "└", end - first, "┘\n");
}

/* The height down to the last lit pixel. */
static int inked_height(const glow_surface *surface)
{
    for (int y = surface->height; y > 1; y--)
        for (int x = 0; x < surface->width; x++)
            if (glowi_surface_row(surface, y - 1)[x])
                return y;
    return 1;
}

/* Cuts the picture into equal bands that fit `room` columns, and returns the rows that they take. */
static int measure(view *picture, int room)
{
    int cell_width = picture->scale * (picture->is_braille ? 2 : 1);
    picture->columns = divide_up(picture->surface->width, cell_width);
    int bands = divide_up(picture->columns, room);
    picture->band_columns = divide_up(picture->columns, bands);
    /* Bands leave out the dark rows at the bottom, to keep a line of text near its continuation. */
    int height = bands > 1 ? inked_height(picture->surface) : picture->surface->height;
    picture->rows = divide_up(height, 2 * cell_width);
    return divide_up(picture->columns, picture->band_columns) * (picture->rows + FRAME);
}

char *glow_surface_preview(const glow_surface *surface, int columns, int rows, unsigned flags,
                           glow_error *error)
{
    int room = columns > 0 ? GLOWI_MAX(columns - FRAME, NARROWEST_BAND) : GLOW_MAX_SURFACE_SIDE;
    room = GLOWI_MIN(room, GLOW_MAX_SURFACE_SIDE);
    rows = rows > 0 ? rows : INT_MAX;
    view picture = {surface, .has_color = flags & GLOW_PREVIEW_COLOR, .scale = 1};
    picture.is_braille =
        flags & GLOW_PREVIEW_DOTS || measure(&picture, room) >= rows || picture.columns > room;
    while (measure(&picture, room) >= rows && flags & GLOW_PREVIEW_SHRINK &&
           (picture.rows > 1 || picture.columns > room))
        picture.scale++;
    for (int first = 0; first < picture.columns; first += picture.band_columns)
        put_band(&picture, first, GLOWI_MIN(first + picture.band_columns, picture.columns));
    if (!picture.is_out_of_memory)
        return picture.text.items;
    free(picture.text.items);
    (void)glowi_fail_memory(error);
    return NULL;
}
