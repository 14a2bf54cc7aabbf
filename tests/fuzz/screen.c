/* A screen file, then names and values, each after a NUL; a value with no name is JSON. The file must be
 * refused with its line, or else draw within its boxes, and give the same picture when it is drawn afresh. */
#include "tests/fuzz/stage.h"

#include <glowtext/values.h>
#include <string.h>

enum { WIDTH = 96, HEIGHT = 40 };

/* Fonts and pictures are opened by name, so a slash outside a tag could reach any file on the machine. */
static bool may_name_a_path(const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        bool divides = i > 0 && text[i - 1] == ' ' && text[i + 1] == ' ';
        if (text[i] == '/' && text[i + 1] != '>' && !divides && (i == 0 || text[i - 1] != '<'))
            return true;
    }
    return false;
}

static glow_fonts *get_fonts(void)
{
    static glow_fonts *fonts;
    static unsigned uses;
    if (uses++ % 2000 == 0) {
        glow_fonts_destroy(fonts);
        require((fonts = glow_fonts_create(NULL, NULL)));
    }
    return fonts;
}

static void draw(glow_screen *screen, glow_surface *surface, uint64_t time)
{
    glow_screen_set_time(screen, time);
    glow_screen_set_clock(screen, (int64_t)time);
    require(!glow_screen_draw(screen, surface, NULL) && glow_screen_get_next_change(screen) > time);
    while (glow_screen_take_warning(screen))
        continue;
}

/* With the boxes rubbed out, nothing may be left. */
static void check_boxes(glow_screen *screen, glow_surface *surface, const char *file)
{
    bool has_lit_containers = strstr(file, "border") || strstr(file, "inverse");
    /* A page in a transition is away from its boxes. */
    bool may_turn_pages = strstr(file, "transition") && strstr(file, "<page");
    const glow_box *box;
    for (size_t i = 0; (box = glow_screen_get_box(screen, i)); i++) {
        require(box->x >= 0 && box->width >= 0 && box->x + box->width <= WIDTH);
        require(box->y >= 0 && box->height >= 0 && box->y + box->height <= HEIGHT);
        if (has_lit_containers || box->text || strcmp(box->element, "rule") == 0)
            glow_surface_fill(surface, box->x, box->y, box->width, box->height, 0);
    }
    for (int i = 0; !may_turn_pages && i < WIDTH * HEIGHT; i++)
        require(!glow_surface_get_level(surface, i % WIDTH, i / WIDTH));
}

static void run_screen(glow_screen *screen, const char *file, const char *end)
{
    glow_format format = (end - file) % 2 ? GLOW_FORMAT_MONO : GLOW_FORMAT_GRAY;
    glow_surface *warm = glow_surface_create(WIDTH, HEIGHT, format, NULL);
    glow_surface *cold = glow_surface_create(WIDTH, HEIGHT, format, NULL);
    glow_surface *other = glow_surface_create(WIDTH, HEIGHT, (glow_format)!format, NULL);
    uint64_t time = 0;
    draw(screen, warm, time);
    const char *name = file + strlen(file) + 1;
    for (int step = 0; step < 8 && name < end; step++) {
        const char *value = name + strlen(name) + 1;
        if (!*name && value < end)
            glow_screen_set_json(screen, value, GLOW_NUL_TERMINATED, NULL);
        else
            glow_screen_set(screen, name, value < end && *value ? value : NULL, NULL);
        draw(screen, warm, time += 700);
        draw(screen, warm, time += 150);
        name = value < end ? value + strlen(value) + 1 : end;
    }
    /* The other format makes it forget all that it has measured and painted. */
    draw(screen, other, time);
    draw(screen, cold, time);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        require(glow_surface_get_level(warm, i % WIDTH, i / WIDTH) ==
                glow_surface_get_level(cold, i % WIDTH, i / WIDTH));
    check_boxes(screen, cold, file);
    glow_surface_destroy(warm);
    glow_surface_destroy(cold);
    glow_surface_destroy(other);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *file = calloc(size + 2, 1);
    require(file);
    memcpy(file, data, size);
    glow_error error;
    if (!may_name_a_path(file, size)) {
        glow_screen *screen = glow_screen_parse(get_fonts(), file, GLOW_NUL_TERMINATED, &error);
        if (screen)
            run_screen(screen, file, file + size);
        else
            require(strncmp(error.message, "screen:", strlen("screen:")) == 0 ||
                    size > GLOW_MAX_SCREEN_BYTES);
        glow_screen_destroy(screen);
    }
    free(file);
    return 0;
}
