/* Printing the library's preview of a surface, to suit the terminal that the command runs in. */
#include "tools/terminal.h"
#include "tools/cli.h"
#include "tools/system.h"

#include <stdlib.h>
#include <string.h>

/* Without a terminal: wide enough for 256 pixels in braille, and its frame. */
enum { DEFAULT_COLUMNS = 132 };

static bool can_move_cursor(void)
{
    const char *type = getenv("TERM");
    return cli_is_terminal(stdout) && !(type && strcmp(type, "dumb") == 0);
}

/* Returns the rows drawn. A picture that will be drawn over must not scroll, so it shrinks until it fits. */
static int draw(const glow_surface *surface, bool must_fit)
{
    int columns = DEFAULT_COLUMNS, rows = 0;
    cli_terminal_size(&columns, &rows);
    const char *no_color = getenv("NO_COLOR");
    unsigned flags = must_fit ? GLOW_PREVIEW_SHRINK : 0;
    if (can_move_cursor() && !(no_color && *no_color))
        flags |= GLOW_PREVIEW_COLOR;

    glow_error error;
    char *text = glow_surface_preview(surface, columns, rows, flags, &error);
    if (!text) {
        cli_warn("cannot show the preview: %s", error.message);
        return 0;
    }
    fputs(text, stdout);
    int lines = 0;
    for (const char *end = strchr(text, '\n'); end; end = strchr(end + 1, '\n'))
        lines++;
    glow_text_free(text);
    return lines;
}

void cli_draw_surface(const glow_surface *surface)
{
    draw(surface, false);
}

void cli_redraw_surface(const glow_surface *surface, int *rows)
{
    bool in_place = can_move_cursor();
    if (in_place && *rows > 0)
        printf("\r\033[%dA", *rows);
    *rows = draw(surface, in_place);
    if (in_place)
        fputs("\033[J", stdout);
}

void cli_clear_terminal(void)
{
    if (can_move_cursor())
        fputs("\033[H\033[J", stdout);
}

void cli_buffer_pictures(void)
{
    static char buffer[1 << 18];
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
}
