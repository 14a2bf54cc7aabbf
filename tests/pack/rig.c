#include "tests/pack/rig.h"

#include "lib/base/array.h"
#include "lib/surface/surface.h"
#include "tests/support/random.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistr.h>

enum { MOST_CODE_POINTS = 8000, MOST_LINES = 1000, MARGIN = 3 };

void rig_require(bool is_done, const glow_error *error)
{
    if (is_done)
        return;
    fprintf(stderr, "%s\n", error ? error->message : "the runtime failed");
    exit(EXIT_FAILURE);
}

void rig_open(rig *test, const char *fonts, int size, glow_format format)
{
    glow_error error;
    *test = (rig){.format = format, .fonts = glow_fonts_create(NULL, &error)};
    rig_require(test->fonts, &error);
    for (; *fonts; fonts += *fonts == ',') {
        char *name = glowi_copy_string(fonts, strcspn(fonts, ","));
        rig_require(!glow_fonts_add(test->fonts, name, &error), &error);
        free(name);
        fonts += strcspn(fonts, ",");
    }
    rig_require((test->layout = glow_layout_create(test->fonts, NULL, &error)) &&
                    !glow_layout_set(test->layout, GLOW_SIZE, size, &error) &&
                    (test->builder = glow_pack_create(format, &error)),
                &error);
    glow_layout_set_format(test->layout, format);
    test->micro = (glow_micro_layout){.pack = &test->pack,
                                      .work_size = GLOW_MICRO_WORK_SIZE_FOR(MOST_CODE_POINTS, MOST_LINES)};
    test->micro.work = malloc(test->micro.work_size);
}

void rig_add_letters(rig *test, const char *text)
{
    glow_error error;
    ucs4_t letter;
    for (const uint8_t *at = (const uint8_t *)text; (at = u8_next(&letter, at));)
        rig_require(!glow_pack_add_range(test->builder, letter, letter, &error), &error);
}

void rig_build(rig *test)
{
    glow_error error;
    rig_require(!glow_pack_add_style(test->builder, NULL, test->layout, &error) &&
                    (test->info = glow_pack_build(test->builder, &error)),
                &error);
    rig_require(!glow_micro_open(&test->pack, test->info->bytes, (uint32_t)test->info->size), NULL);
}

void rig_close(rig *test)
{
    free(test->micro.work);
    glow_pack_destroy(test->builder);
    glow_layout_destroy(test->layout);
    glow_fonts_destroy(test->fonts);
}

static const glow_metrics *lay_out_alike(rig *test, const char *text)
{
    const glow_micro_layout *micro = &test->micro;
    const int settings[][2] = {
        {GLOW_WIDTH, micro->width},
        {GLOW_HEIGHT, micro->height},
        {GLOW_LINE_SPACING, micro->line_spacing},
        {GLOW_ALIGN, micro->align},
        {GLOW_VERTICAL_ALIGN, micro->vertical_align},
        {GLOW_DIRECTION, micro->direction},
        {GLOW_WRAP, !micro->no_wrap},
        {GLOW_OVERFLOW, micro->no_ellipsis ? GLOW_OVERFLOW_CLIP : GLOW_OVERFLOW_ELLIPSIS},
    };
    glow_error error;
    for (size_t i = 0; i < sizeof settings / sizeof settings[0]; i++)
        rig_require(!glow_layout_set(test->layout, (glow_property)settings[i][0], settings[i][1], &error),
                    &error);
    rig_require(!glow_layout_set_text(test->layout, text, GLOW_NUL_TERMINATED, &error), &error);
    const glow_metrics *metrics = glow_layout_measure(test->layout, &error);
    rig_require(metrics, &error);
    return metrics;
}

bool rig_is_same(rig *test, const char *text)
{
    const glow_micro_layout *micro = &test->micro;
    const glow_metrics *metrics = lay_out_alike(test, text);
    if (metrics->width != micro->metrics.width || metrics->height != micro->metrics.height ||
        metrics->line_count != micro->metrics.line_count || metrics->overflows != micro->metrics.overflows)
        return false;
    int width = (micro->width ? micro->width : metrics->width) + 2 * MARGIN;
    int height = (micro->height ? micro->height : metrics->height) + 2 * MARGIN;
    width = width > GLOW_MAX_SURFACE_SIDE ? GLOW_MAX_SURFACE_SIDE : width;
    height = height > GLOW_MAX_SURFACE_SIDE ? GLOW_MAX_SURFACE_SIDE : height;
    glow_error error;
    glow_surface *surface = glow_surface_create(width, height, test->format, &error);
    rig_require(surface && !glow_layout_draw(test->layout, surface, MARGIN, MARGIN, &error), &error);
    const size_t size = (size_t)width * (size_t)height;
    glow_micro_canvas canvas = {.format = GLOW_MICRO_ROWS_8,
                                .pixels = calloc(size, 1),
                                .width = (int16_t)width,
                                .height = (int16_t)height};
    rig_require(!glow_micro_draw(micro, &canvas, MARGIN, MARGIN, GLOW_LEVEL_MAX), NULL);
    size_t same = 0;
    while (same < size && canvas.pixels[same] == surface->pixels[same] * GLOWI_GRAY_PER_LEVEL)
        same++;
    free(canvas.pixels);
    glow_surface_destroy(surface);
    return same == size;
}

void rig_choose_box(rig *test, uint64_t *seed)
{
    glow_micro_layout *micro = &test->micro;
    micro->width = (int16_t)(random_between(seed, 0, 9) ? random_between(seed, 1, 200) : 0);
    micro->height = (int16_t)(random_between(seed, 0, 2) ? random_between(seed, 1, 70) : 0);
    micro->line_spacing = (int16_t)(random_between(seed, 0, 3) ? 0 : random_between(seed, -6, 6));
    micro->align = (uint8_t)random_between(seed, GLOW_MICRO_START, GLOW_MICRO_RIGHT);
    micro->vertical_align = (uint8_t)random_between(seed, GLOW_MICRO_START, GLOW_MICRO_END);
    micro->no_wrap = !random_between(seed, 0, 5);
    micro->no_ellipsis = !random_between(seed, 0, 3);
}

bool rig_draws_same(rig *test, const char *text)
{
    return !glow_micro_set_text(&test->micro, text, GLOW_MICRO_NUL_TERMINATED) && rig_is_same(test, text);
}
