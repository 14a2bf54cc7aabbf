/* Draws a layout's rows on a surface. */
#include "lib/text/paint.h"

typedef struct canvas {
    glow_surface *surface;
    glowi_rect clip;
    int64_t x, y; /* Of the box. */
} canvas;

static void fill(const canvas *on, int64_t x, int64_t y, int width, int height, uint8_t level)
{
    glowi_rect area = glowi_rect_clip(on->clip, x, y, width, height);
    glow_surface_fill(on->surface, area.left, area.top, area.right - area.left, area.bottom - area.top,
                      level);
}

/* Draws one layer of a cell whose left edge is at `x`. */
typedef void painter(const glow_layout *layout, const canvas *on, const glowi_row *row,
                     const glowi_cell *cell, int64_t x);

/* Inverse text that loops keeps its ground lit between its end and its start. */
static void paint_marquee_gap(const glow_layout *layout, const canvas *on, const glowi_row *row,
                              const glowi_cell *cell, int64_t x)
{
    int repeat = glowi_cell_repeat(layout, cell);
    if (!repeat)
        return;
    const int *numbers = glowi_style_of(layout, &layout->chars.items[cell->end - 1])->values.numbers;
    if (numbers[GLOW_INVERSE])
        fill(on, x + cell->width + GLOWI_MIN(repeat, 0), on->y + row->y,
             glowi_option(layout, GLOW_MARQUEE_GAP), row->height,
             glowi_surface_level(on->surface, numbers[GLOW_LEVEL]));
}

static void paint_decoration(const glow_layout *layout, const canvas *on, const glowi_row *row,
                             const glowi_cell *cell, int64_t x)
{
    paint_marquee_gap(layout, on, row, cell, x);
    for (size_t i = cell->placed_start; i < cell->placed_end; i++) {
        const glowi_placed *placed = &layout->placed.items[i];
        const glowi_style *style = glowi_style_of(layout, glowi_char_of(layout, placed->glyph));
        int left = i > cell->placed_start ? GLOWI_MIN(placed->x, cell->width) : 0;
        int right = i + 1 < cell->placed_end ? GLOWI_MIN(placed[1].x, cell->width) : cell->width;
        if (style->values.numbers[GLOW_INVERSE])
            fill(on, x + left, on->y + row->y, right - left, row->height,
                 glowi_surface_level(on->surface, style->values.numbers[GLOW_LEVEL]));
        int thickness = GLOWI_MAX(style->size / 16, 1), baseline = row->baseline - style->rise;
        if (style->values.numbers[GLOW_STRIKETHROUGH])
            fill(on, x + left, on->y + baseline - (style->size * 3 + 5) / 10 - thickness / 2, right - left,
                 thickness, glowi_ink_level(on->surface, style));
        if (style->values.numbers[GLOW_UNDERLINE]) {
            int y = GLOWI_MIN(baseline + thickness, row->y + row->height - thickness);
            fill(on, x + left, on->y + y, right - left, thickness, glowi_ink_level(on->surface, style));
        }
    }
}

static void paint_glyphs(const glow_layout *layout, const canvas *on, const glowi_row *row,
                         const glowi_cell *cell, int64_t x)
{
    glowi_paint_glyphs(layout, cell, on->surface, on->clip, x, on->y + row->baseline);
}

static inline void paint_row(const glow_layout *layout, const canvas *box, const glowi_row *row,
                             painter *paint)
{
    for (const glowi_cell *cell = glowi_first_cell(layout, row); cell <= glowi_last_cell(layout, row);
         cell++) {
        canvas on = *box;
        int64_t x = on.x + row->x + cell->x;
        if (cell->width > cell->room || glowi_cell_scrolls(layout, cell)) {
            int64_t left = cell->paragraph->is_rtl ? x + cell->width - cell->room : x;
            on.clip = glowi_rect_clip(on.clip, left, on.clip.top, cell->room, on.clip.bottom - on.clip.top);
            x += glowi_cell_shift(layout, cell);
            int repeat = glowi_cell_repeat(layout, cell);
            if (repeat)
                paint(layout, &on, row, cell, x + repeat);
        }
        paint(layout, &on, row, cell, x);
    }
}

glow_status glow_layout_draw(glow_layout *layout, glow_surface *surface, int x, int y, glow_error *error)
{
    glow_layout_set_format(layout, surface->format);
    glow_error ignored;
    error = error ? error : &ignored;
    const glow_metrics *metrics = glow_layout_measure(layout, error);
    if (!metrics)
        return error->status;

    int width = glowi_option(layout, GLOW_WIDTH), height = glowi_option(layout, GLOW_HEIGHT);
    canvas on = {surface,
                 glowi_rect_clip(surface->clip, x, y, width ? width : metrics->width,
                                 height ? height : metrics->height),
                 x, y};
    for (size_t i = 0; i < layout->rows.count; i++) {
        /* All of a row's grounds go down before its glyphs, which may reach into their neighbours'. */
        if (layout->has_decoration)
            paint_row(layout, &on, &layout->rows.items[i], paint_decoration);
        paint_row(layout, &on, &layout->rows.items[i], paint_glyphs);
    }
    return glowi_stack_take_failure(layout->fonts, error);
}
