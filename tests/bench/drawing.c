/* What a 16x16 icon adds to an instrument's frame, drawn from its file each time or decoded once. */
#include "tests/bench/bench.h"

#include <glowtext/picture.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { ICON_SIDE = 16, ROUNDS = 9 };
enum { NO_ICON, FROM_FILE, DECODED_ONCE, WAYS };

/* The most that the icon may be of the frame, once it is decoded. */
#define TARGET_SHARE 0.2

/* Every pixel is opaque, so the draw can skip none. */
static void save_icon(const char *path)
{
    glow_error error;
    glow_surface *icon = glow_surface_create(ICON_SIDE, ICON_SIDE, GLOW_FORMAT_GRAY, &error);
    require(icon, error.message);
    glow_surface_fill_circle(icon, 7, 7, 7, 6);
    glow_surface_draw_line(icon, 7, 7, 12, 3, 15);
    require(!glow_surface_save(icon, path, &error), error.message);
    glow_surface_destroy(icon);
}

/* A reading that changes, a dial with its needle, and the icon. Returns microseconds a frame. */
static double draw_frames(const ours *self, int way, const char *path, const glow_picture *icon)
{
    glow_error error;
    glow_surface *surface = glow_panel_get_surface(self->panel);
    double start = cpu_microseconds();
    for (int i = 0; i < BATCH; i++) {
        char text[64];
        snprintf(text, sizeof text, "Supply %d.%02d V\nLoad %d mA", 11 + i % 3, i * 7 % 100, 400 + i % 90);
        glow_surface_clear(surface);
        glow_surface_draw_circle(surface, 220, 32, 28, 8);
        glow_surface_draw_line(surface, 220, 32, 200 + i % 40, 14, 15);
        if (way == FROM_FILE)
            require(!glow_surface_draw_png(surface, 0, 0, path, &error), error.message);
        if (way == DECODED_ONCE)
            glow_picture_draw(icon, surface, 0, 0);
        require(!glow_layout_set_text(self->layout, text, GLOW_NUL_TERMINATED, &error) &&
                    !glow_layout_draw(self->layout, surface, 20, 0, &error) &&
                    !glow_panel_present(self->panel, &error),
                error.message);
    }
    return (cpu_microseconds() - start) / BATCH;
}

bool report_drawing(void)
{
    char folder[] = "/tmp/glowtext-bench-XXXXXX", path[sizeof folder + 16];
    require(mkdtemp(folder), "cannot make a folder in /tmp");
    snprintf(path, sizeof path, "%s/icon.png", folder);
    save_icon(path);
    glow_error error;
    glow_picture *icon = glow_picture_load(path, 0, 0, &error);
    require(icon, error.message);
    ours *self = glowtext_contender.open(&clock_screen);

    double best[WAYS] = {INFINITY, INFINITY, INFINITY};
    for (int round = 0; round < ROUNDS * WAYS; round++)
        best[round % WAYS] = fmin(best[round % WAYS], draw_frames(self, round % WAYS, path, icon));
    glowtext_contender.close(self);
    glow_picture_destroy(icon);
    unlink(path);
    rmdir(folder);

    double share = 1 - best[NO_ICON] / best[DECODED_ONCE];
    printf("\nAn instrument's frame with a 16x16 icon    CPU, us   The icon's share\n");
    printf("%-40s %9.1f\n", "no icon", best[NO_ICON]);
    printf("%-40s %9.1f %17.0f%%\n", "glow_surface_draw_png", best[FROM_FILE],
           100 * (1 - best[NO_ICON] / best[FROM_FILE]));
    printf("%-40s %9.1f %17.0f%%  (target: at most %.0f%%)%s\n", "glow_picture_draw", best[DECODED_ONCE],
           100 * share, 100 * TARGET_SHARE, share <= TARGET_SHARE ? "" : "  MISSED");
    return share <= TARGET_SHARE;
}
