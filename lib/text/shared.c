#include "lib/text/shared.h"

#include "lib/text/layout.h"

#include <stdlib.h>

static void release(glowi_shared *shared)
{
    glowi_thai_destroy(shared->thai);
    free(shared->reported);
    free(shared);
}

glowi_shared *glowi_shared_get(glow_fonts *fonts)
{
    if (!fonts->shared) {
        fonts->shared = calloc(1, sizeof *fonts->shared);
        fonts->release_shared = fonts->shared ? release : NULL;
    }
    return fonts->shared;
}

uint64_t glowi_fonts_get_revision(const glow_fonts *fonts)
{
    return fonts->revision;
}
