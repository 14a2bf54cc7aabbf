/* For pillow_writes.py: `frames FILE WIDTH HEIGHT` prints each frame's size and start, and its levels over a
 * ground of level 5. */
#include <glowtext/picture.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    if (argc != 4)
        return 2;
    glow_error error;
    glow_picture *picture = glow_picture_load(argv[1], atoi(argv[2]), atoi(argv[3]), &error);
    if (!picture) {
        fprintf(stderr, "%s\n", error.message);
        return error.status == GLOW_ERROR_UNSUPPORTED ? 77 : 1;
    }
    int width = glow_picture_get_width(picture), height = glow_picture_get_height(picture);
    glow_surface *surface = glow_surface_create(width, height, GLOW_FORMAT_GRAY, NULL);
    for (uint64_t time = 0; time < 1000; time = glow_picture_get_next_change(picture)) {
        glow_picture_set_time(picture, time);
        glow_surface_fill(surface, 0, 0, width, height, 5);
        glow_picture_draw(picture, surface, 0, 0);
        printf("%d %d %d\n", width, height, (int)time);
        fwrite(glow_surface_get_pixels(surface), (size_t)width, (size_t)height, stdout);
    }
    glow_surface_destroy(surface);
    glow_picture_destroy(picture);
    return 0;
}
