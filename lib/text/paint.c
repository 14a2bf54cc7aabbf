/* Most text is drawn at the full level on a dark ground, where a glyph's pixels are simply its coverage. Such
 * glyphs are copied, and only the rest are blended. */
#include "lib/text/paint.h"

#include "lib/surface/blend.h"

#include <string.h>

/* Rows of coverage are padded with zeros to a multiple of this. */
enum { STRIP = 8 };

/* Glyphs are picked out this many at a time. */
enum { BATCH = 64 };

static bool is_dark(const glow_surface *surface, glowi_rect area)
{
    static const uint8_t dark[1024];
    size_t length = (size_t)(area.right - area.left);
    int row_count = area.bottom - area.top;
    /* Whole rows lie end to end, so a few long comparisons cover them. */
    if (length == (size_t)surface->width) {
        length *= (size_t)row_count;
        row_count = 1;
    }
    for (int row = 0; row < row_count; row++) {
        const uint8_t *pixels = glowi_surface_row(surface, area.top + row) + area.left;
        for (size_t done = 0; done < length; done += sizeof dark)
            if (memcmp(pixels + done, dark, GLOWI_MIN(length - done, sizeof dark)) != 0)
                return false;
    }
    return true;
}

/* The part of the clip behind a cell, if it is all dark; else an empty rectangle. */
static glowi_rect find_dark_ground(const glow_surface *surface, glowi_rect clip, const glowi_cell *cell,
                                   int64_t x, int64_t baseline)
{
    glowi_rect ground = glowi_rect_clip(clip, x, baseline - cell->ink_above, cell->width + STRIP,
                                        cell->ink_above + cell->ink_below);
    if (2 * (ground.right - ground.left) > surface->width && clip.right - clip.left == surface->width) {
        ground.left = 0;
        ground.right = surface->width;
    }
    return is_dark(surface, ground) ? ground : (glowi_rect){0};
}

static inline void copy_rows(uint8_t *pixels, size_t pitch, const uint8_t *coverage, size_t stride,
                             size_t count)
{
#pragma GCC unroll 6
    for (; count; count--, pixels += pitch, coverage += stride)
        memcpy(pixels, coverage, STRIP);
}

static inline void copy_strip(uint8_t *pixels, size_t pitch, const uint8_t *coverage, size_t stride,
                              size_t height)
{
    const size_t half = 6;
    if (height < half || height > 2 * half) {
        copy_rows(pixels, pitch, coverage, stride, height);
        return;
    }
    /* Two halves that may overlap, since the processor would guess wrong where a loop over the rows ends. */
    copy_rows(pixels, pitch, coverage, stride, half);
    copy_rows(pixels + (height - half) * pitch, pitch, coverage + (height - half) * stride, stride, half);
}

static void copy_wide_glyph(uint8_t *pixels, size_t pitch, const glowi_glyph *glyph)
{
    size_t stride = glowi_coverage_stride(glyph->width);
    for (size_t column = 0; column < stride; column += STRIP)
        copy_strip(pixels + column, pitch, glyph->coverage + column, stride, (size_t)glyph->height);
}

typedef struct brush {
    glow_surface *surface;
    glowi_rect clip;
    glowi_rect ground; /* What is still dark. */
    int64_t x;
    int baseline;
} brush;

/* Paints glyphs for as long as they have the first one's font and style. Returns how many did. */
static size_t paint_alike(const glow_layout *layout, brush *with, const glowi_placed *const *placed,
                          size_t count)
{
    /* Writing a pixel could change anything, as far as the compiler knows, so all this is read only once. */
    const glowi_shaped *glyphs = layout->glyphs.items;
    const glowi_char *chars = layout->chars.items, first = *glowi_char_of(layout, placed[0]->glyph);
    const glowi_glyph *const *recent = layout->fonts->recent_glyphs;
    const uint32_t serial = first.font->serial;
    const uint8_t level = glowi_ink_level(with->surface, glowi_style_of(layout, &first));
    const size_t pitch = (size_t)with->surface->width;
    uint8_t *const pixels = with->surface->pixels;
    glowi_rect ground = with->ground;
    if (level != GLOW_LEVEL_MAX)
        ground.bottom = INT32_MIN;

    size_t done = 0, found = 0;
    for (; done < count; done++) {
        const glowi_shaped *shaped = &glyphs[placed[done]->glyph];
        if (chars[shaped->cluster].font != first.font || chars[shaped->cluster].style != first.style)
            break;
        const glowi_glyph *glyph = recent[glowi_recent_slot(serial, shaped->id)];
        if (glyph->id == shaped->id && glyph->font_serial == serial)
            found++;
        else
            glyph = glowi_glyph_get(first.font, shaped->id);
        int x = (int)(with->x + placed[done]->x) + shaped->dx + glyph->left,
            y = with->baseline - shaped->dy - glyph->top;
        bool is_on_ground = x >= ground.left &&
                            x + (int)glowi_coverage_stride(glyph->width) <= ground.right && y >= ground.top &&
                            y + glyph->height <= ground.bottom;
        ground.left = GLOWI_MAX(ground.left, x + glyph->width);
        if (!is_on_ground)
            glowi_blend(with->surface, &with->clip,
                        &(glowi_mask){glyph->coverage, x, y, glyph->width, glyph->height}, level);
        else if (glyph->width > STRIP)
            copy_wide_glyph(pixels + (size_t)y * pitch + x, pitch, glyph);
        else
            copy_strip(pixels + (size_t)y * pitch + x, pitch, glyph->coverage, STRIP, (size_t)glyph->height);
    }
    with->ground.left = ground.left;
    layout->fonts->stats.glyph_hits += found;
    return done;
}

void glowi_paint_glyphs(const glow_layout *layout, const glowi_cell *cell, glow_surface *surface,
                        glowi_rect clip, int64_t x, int64_t baseline)
{
    if (baseline - cell->ink_above >= clip.bottom || baseline + cell->ink_below <= clip.top)
        return;
    brush with = {surface, clip, find_dark_ground(surface, clip, cell, x, baseline), x, (int)baseline};
    const int64_t left = clip.left - x, right = clip.right - x;
    for (size_t next = cell->placed_start; next < cell->placed_end;) {
        /* Those with ink inside the clip are picked with no branch, which would be guessed wrong at each
         * space. */
        const glowi_placed *shown[BATCH];
        size_t count = 0;
        for (size_t end = GLOWI_MIN(next + BATCH, cell->placed_end); next < end; next++) {
            const glowi_placed *placed = shown[count] = &layout->placed.items[next];
            const glowi_shaped *glyph = &layout->glyphs.items[placed->glyph];
            count += (size_t)((glyph->left != glyph->right) & (placed->x + glyph->right > left) &
                              (placed->x + glyph->left < right));
        }
        for (size_t done = 0; done < count;)
            done += paint_alike(layout, &with, shown + done, count - done);
    }
}
