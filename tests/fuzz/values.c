/* Lines of values for `glowtext screen`. A bad one must change nothing, and no value may become markup. */
#include "tests/fuzz/stage.h"
#include "tools/screen/value_line.h"

#include <string.h>

static const char file[] =
    "<screen version='1' size='9'><text>{a}</text><text overflow='marquee'><b>{a}</b></text>"
    "<row><text width='fit'>{a.b|-}{a.0}</text><text>{b:duration} {b:%F %T %z}</text></row>"
    "<bar value='{b}' min='{c}' max='{d}'/><graph value='{b}' min='auto' max='{d|auto}' "
    "unless='a.0.b'/></screen>";

static void take_line(glow_screen *screen, glow_surface *surface, const char *line, size_t length)
{
    glow_error error = {0};
    if (cli_set_values(screen, line, length, &error))
        require(*error.message && glow_screen_get_next_change(screen) > 0);
    require(!glow_screen_draw(screen, surface, NULL));
    const char *plain = glow_screen_get_box(screen, 1)->text;
    require(strcmp(plain, glow_screen_get_box(screen, 2)->text) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static glow_fonts *fonts;
    if (!fonts)
        fonts = glow_fonts_create(NULL, NULL);
    glow_screen *screen = glow_screen_parse(fonts, file, GLOW_NUL_TERMINATED, NULL);
    glow_surface *surface = glow_surface_create(64, 56, size % 2 ? GLOW_FORMAT_MONO : GLOW_FORMAT_GRAY, NULL);
    char *lines = calloc(size + 1, 1);
    require(screen && surface && lines && !glow_screen_draw(screen, surface, NULL));
    memcpy(lines, data, size);
    for (size_t start = 0, end = 0; end <= size; end++) {
        if (end < size && lines[end] != '\n')
            continue;
        lines[end] = '\0';
        if (end > start)
            take_line(screen, surface, lines + start, end - start);
        start = end + 1;
    }
    free(lines);
    glow_surface_destroy(surface);
    glow_screen_destroy(screen);
    return 0;
}
