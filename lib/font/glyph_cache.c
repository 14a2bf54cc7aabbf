#include "lib/font/glyph_cache.h"

#include "lib/base/error.h"
#include "lib/base/hash.h"
#include "lib/font/stack.h"

#include <string.h>

static const glowi_glyph empty;

static uint64_t hash_of(const glowi_font *font, uint32_t id)
{
    return glowi_hash((uint64_t)font->serial << 32, id);
}

static inline const glowi_glyph *look_up(const glowi_arena *arena, const glowi_font *font, uint32_t id)
{
    uint64_t probe = hash_of(font, id);
    const glowi_glyph *glyph;
    while ((glyph = glowi_arena_next(arena, &probe)) &&
           (glyph->id != id || glyph->font_serial != font->serial))
        ;
    return glyph;
}

/* Zeroed room in the arena, or in `spare` if it does not fit there. NULL if memory ran out. */
static glowi_glyph *make_room(glowi_arena *arena, glowi_bytes *spare, glowi_font *font, uint32_t id,
                              size_t size)
{
    void *room = NULL;
    if (glowi_arena_add(arena, hash_of(font, id), size, &room) && (room || GLOWI_RESERVE(*spare, size)))
        return memset(room ? room : spare->items, 0, size);
    (void)glowi_fail_memory(&font->stack->failure);
    return NULL;
}

static int16_t bounded(int measure)
{
    return (int16_t)GLOWI_MIN(GLOWI_MAX(measure, -GLOWI_MAX_GLYPH_SIDE), GLOWI_MAX_GLYPH_SIDE);
}

static const glowi_glyph *add_measures(glowi_font *font, uint32_t id)
{
    glow_fonts *stack = font->stack;
    glowi_extents box;
    if (stack->failure.status || font->key.source->measure(font, id, &box, &stack->failure) ||
        glowi_raster_check_size(box.width, box.height, &stack->failure))
        return &empty;
    glowi_glyph *glyph = make_room(&stack->measures, &stack->uncached_measures, font, id, sizeof *glyph);
    if (!glyph)
        return &empty;
    if (box.width <= 0 || box.height <= 0)
        box.left = box.top = box.width = box.height = 0;
    *glyph = (glowi_glyph){.font_serial = font->serial,
                           .id = id,
                           .advance = bounded(GLOWI_MAX(box.advance, 0)),
                           .left = bounded(box.left),
                           .top = bounded(box.top),
                           .width = (int16_t)box.width,
                           .height = (int16_t)box.height,
                           .is_blank = box.is_blank};
    return glyph;
}

const glowi_glyph *glowi_glyph_measure(glowi_font *font, uint32_t id)
{
    const glowi_glyph *glyph = look_up(&font->stack->measures, font, id);
    return glyph ? glyph : add_measures(font, id);
}

/* The raster may have blank margins that the glyph's box has not, and the other way round. */
static void copy_coverage(const glowi_raster *raster, glowi_glyph *glyph)
{
    int dx = glyph->left - raster->left, dy = raster->top - glyph->top;
    int first = GLOWI_MAX(-dx, 0), end = GLOWI_MIN(glyph->width, raster->width - dx);
    for (int y = GLOWI_MAX(-dy, 0); first < end && y < GLOWI_MIN(glyph->height, raster->height - dy); y++)
        memcpy(glyph->coverage + (size_t)y * glowi_coverage_stride(glyph->width) + first,
               glowi_raster_row(raster, y + dy) + first + dx, (size_t)(end - first));
}

static const glowi_glyph *add_bitmap(glowi_font *font, uint32_t id)
{
    glow_fonts *stack = font->stack;
    const glowi_glyph *measures = glowi_glyph_measure(font, id);
    if (stack->failure.status ||
        (measures->width && font->key.source->render(font, id, &stack->raster, &stack->failure)))
        return &empty;
    size_t stride = glowi_coverage_stride(measures->width), rows = (uint16_t)measures->height;
    size_t size = sizeof(glowi_glyph) + stride * rows;
    glowi_glyph *glyph = make_room(&stack->glyphs, &stack->uncached_glyph, font, id, size);
    if (!glyph)
        return &empty;
    memcpy(glyph, measures, offsetof(glowi_glyph, coverage));
    copy_coverage(&stack->raster, glyph);
    return glyph;
}

const glowi_glyph *glowi_glyph_get(glowi_font *font, uint32_t id)
{
    glow_fonts *stack = font->stack;
    const glowi_glyph *glyph = look_up(&stack->glyphs, font, id);
    if (glyph) {
        stack->stats.glyph_hits++;
        return stack->recent_glyphs[glowi_recent_slot(font->serial, id)] = glyph;
    }
    stack->stats.glyph_misses++;
    size_t count = stack->glyphs.entry_count;
    glyph = add_bitmap(font, id);
    /* The arena has been emptied to make room. */
    if (count && stack->glyphs.entry_count == 1)
        glowi_glyph_forget_recent(stack);
    return glyph;
}

void glowi_glyph_forget_recent(glow_fonts *stack)
{
    for (size_t i = 0; i < GLOWI_RECENT_GLYPHS; i++)
        stack->recent_glyphs[i] = &empty;
}
