#include "tests/screen/fixture.h"

#include "lib/surface/surface.h"
#include "tests/support/fonts.h"

#include <stdlib.h>

glow_fonts *fonts;
glow_screen *screen;
glow_surface *surface;

static glow_error error;

void open_fixture(void)
{
    const char *font = test_font("DejaVuSans.ttf");
    cr_assert((fonts = glow_fonts_create(NULL, &error)) && !glow_fonts_add(fonts, font, &error), "%s",
              error.message);
    resize(100, 40, GLOW_FORMAT_GRAY);
}

void close_fixture(void)
{
    glow_screen_destroy(screen);
    glow_surface_destroy(surface);
    glow_fonts_destroy(fonts);
}

static void replace_screen(glow_screen *next)
{
    cr_assert(next, "%s", error.message);
    glow_screen_destroy(screen);
    screen = next;
    glow_screen_set_clock(screen, 0);
    draw();
}

void parse(const char *file)
{
    replace_screen(glow_screen_parse(fonts, file, GLOW_NUL_TERMINATED, &error));
}

void load(const char *path)
{
    replace_screen(glow_screen_load(fonts, path, &error));
}

void resize(int width, int height, glow_format format)
{
    glow_surface_destroy(surface);
    cr_assert((surface = glow_surface_create(width, height, format, &error)), "%s", error.message);
    if (screen)
        draw();
}

void set(const char *name, const char *value)
{
    cr_assert(!glow_screen_set(screen, name, value, &error), "%s", error.message);
    draw();
}

void set_json(const char *json)
{
    char *copy = strdup(json);
    cr_assert(copy);
    for (char *quote = copy; (quote = strchr(quote, '\''));)
        *quote = '"';
    cr_assert(!glow_screen_set_json(screen, copy, GLOW_NUL_TERMINATED, &error), "%s", error.message);
    free(copy);
    draw();
}

void draw_at(uint64_t time)
{
    glow_screen_set_time(screen, time);
    draw();
}

void draw(void)
{
    cr_assert(!glow_screen_draw(screen, surface, &error), "%s", error.message);
}

const glow_box *find_box(const char *id)
{
    const glow_box *box;
    for (size_t i = 0; (box = glow_screen_get_box(screen, i)); i++)
        if (box->id && strcmp(box->id, id) == 0)
            break;
    return box;
}

const char *list_boxes(void)
{
    const char *list = "";
    const glow_box *box;
    for (size_t i = 0; (box = glow_screen_get_box(screen, i)); i++)
        if (box->id)
            list = format_text("%s%s%d,%d %dx%d", list, *list ? "; " : "", box->x, box->y, box->width,
                               box->height);
    return list;
}

const char *list_texts(void)
{
    const char *list = NULL;
    const glow_box *box;
    for (size_t i = 0; (box = glow_screen_get_box(screen, i)); i++)
        if (strcmp(box->element, "text") == 0)
            list = format_text("%s%s%s", list ? list : "", list ? "|" : "", box->text);
    return list ? list : "";
}

void expect_one_warning(const char *part)
{
    const char *warning = glow_screen_take_warning(screen);
    cr_assert(warning, "no warning of '%s'", part);
    expect_contains(warning, part);
    warning = glow_screen_take_warning(screen);
    cr_assert_null(warning, "%s", warning);
}

const char *read_pixels(int x, int y, int width, int height)
{
    char *digits = malloc((size_t)(width + 1) * (size_t)height), *next = digits;
    cr_assert(digits);
    for (int row = 0; row < height; row++) {
        for (int column = 0; column < width; column++)
            *next++ = ".123456789abcdef"[glow_surface_get_level(surface, x + column, y + row)];
        *next++ = row + 1 < height ? '/' : '\0';
    }
    const char *kept = format_text("%s", digits);
    free(digits);
    return kept;
}

const char *read_surface(void)
{
    return read_pixels(0, 0, surface->width, surface->height);
}

bool is_same_surface(const glow_surface *a, const glow_surface *b)
{
    return a->width == b->width && a->height == b->height &&
           memcmp(a->pixels, b->pixels, (size_t)a->width * (size_t)a->height) == 0;
}
