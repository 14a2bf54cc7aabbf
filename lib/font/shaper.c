#include "lib/font/shaper.h"

#include "lib/base/error.h"
#include "lib/font/harfbuzz.h"
#include "lib/font/letter_cache.h"
#include "lib/font/rom_font.h"
#include "lib/font/separation.h"
#include "lib/font/stack.h"
#include "lib/font/word_cache.h"

#include <unictype.h>

static const glowi_digits *measure_digits(const glowi_run *run, uint32_t zero)
{
    glowi_font *font = run->font;
    if (font->digits.zero == zero && font->digits.features == run->features)
        return &font->digits;
    uint32_t digits[10];
    for (uint32_t i = 0; i < 10; i++)
        digits[i] = zero + i;
    /* The same script and language whatever the run's, so that the answer can be kept. */
    glowi_run plain = {
        .font = font, .features = run->features, .script = HB_SCRIPT_LATIN, .has_tabular_digits = true};
    glowi_shaping shaped =
        glowi_harfbuzz_shape(&plain, &(glowi_span){digits, 0, 0, 10, 10}, GLOWI_FOR_DRAWING);
    const hb_glyph_info_t *info = shaped.infos;
    glowi_digits cell = {.features = run->features};
    for (unsigned i = 0; i < shaped.count && cell.count < GLOWI_COUNT(cell.glyphs); i++) {
        if (!info[i].codepoint)
            continue;
        cell.glyphs[cell.count++] = info[i].codepoint;
        cell.width = GLOWI_MAX(cell.width, glowi_glyph_measure(font, info[i].codepoint)->advance);
    }
    cell.zero = font->stack->failure.status ? 0 : zero;
    font->digits = cell;
    return &font->digits;
}

/* NULL unless the glyph is a digit's. */
static const glowi_digits *cell_of(const glowi_run *run, const uint32_t *text, const glowi_shaped *glyph)
{
    int value = uc_decimal_value(text[glyph->cluster]);
    return value >= 0 && glyph->advance ? measure_digits(run, text[glyph->cluster] - (uint32_t)value) : NULL;
}

static void center_digit(glowi_font *font, const glowi_digits *cell, glowi_shaped *digit)
{
    const glowi_glyph *box = glowi_glyph_measure(font, digit->id);
    glowi_shaped_place(digit, box, cell->width, (cell->width - box->advance) / 2, digit->dy);
}

/* For fonts that lack the tnum feature, and those that kern their digits in spite of it. */
static void make_digits_tabular(const glowi_run *run, const uint32_t *text, glowi_shaped *glyphs,
                                size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const glowi_digits *cell = cell_of(run, text, &glyphs[i]);
        if (!cell)
            continue;
        center_digit(run->font, cell, &glyphs[i]);

        glowi_shaped *before = i ? &glyphs[i - 1] : NULL;
        if (before && before->advance && uc_decimal_value(text[before->cluster]) < 0 &&
            run->font->key.source == &glowi_freetype_source)
            before->advance = glowi_glyph_measure(run->font, before->id)->advance;
    }
}

/* What may stand in a glyph's place: any digit for a digit, else only itself. Returns how many. */
static size_t list_stand_ins(const glowi_run *run, const uint32_t *text, const glowi_shaped *glyph,
                             glowi_shaped stand_ins[10])
{
    const glowi_digits *cell = cell_of(run, text, glyph);
    stand_ins[0] = *glyph;
    for (size_t i = 0; cell && i < cell->count; i++) {
        stand_ins[i] = (glowi_shaped){.id = cell->glyphs[i], .dy = glyph->dy};
        center_digit(run->font, cell, &stand_ins[i]);
    }
    return cell ? cell->count : 1;
}

/* The room beside a tabular digit must not depend on which digit it is. */
static void separate_digits(const glowi_run *run, const uint32_t *text, glowi_shaped *glyphs, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        glowi_shaped *left = &glyphs[run->is_rtl ? i : i - 1], *right = &glyphs[run->is_rtl ? i - 1 : i];
        if (left->cluster == right->cluster || (!cell_of(run, text, left) && !cell_of(run, text, right)))
            continue;
        glowi_shaped lefts[10], rights[10];
        size_t left_count = list_stand_ins(run, text, left, lefts),
               right_count = list_stand_ins(run, text, right, rights);
        int push = 0;
        for (size_t pair = 0; pair < left_count * right_count; pair++) {
            int needed = glowi_find_push(run->font, &lefts[pair % left_count], &rights[pair / left_count]);
            push = GLOWI_MAX(push, needed);
        }
        left->advance = glowi_shaped_measure(left->advance + push);
        glyphs[i].is_safe_start &= !push;
    }
}

static bool reserve(glow_fonts *stack, glowi_shaped_array *glyphs, size_t more)
{
    if (!stack->failure.status && !GLOWI_RESERVE(*glyphs, glyphs->count + more + 1))
        (void)glowi_fail_memory(&stack->failure);
    return !stack->failure.status;
}

/* Returns HarfBuzz's positions for the glyphs that it appends. */
static const hb_glyph_position_t *ask_harfbuzz(const glowi_run *run, const glowi_span *span,
                                               glowi_shaped_array *glyphs)
{
    const glowi_shaping shaped = glowi_harfbuzz_shape(run, span, GLOWI_FOR_DRAWING);
    if (!reserve(run->font->stack, glyphs, shaped.count))
        return NULL;
    glowi_shaped *first = glyphs->items + glyphs->count;
    for (unsigned i = 0; i < shaped.count; i++) {
        const hb_glyph_position_t *position = &shaped.positions[i];
        glowi_shaped *glyph = &first[run->is_rtl ? shaped.count - 1 - i : i];
        glyph->id = shaped.infos[i].codepoint;
        glyph->cluster = shaped.infos[i].cluster + (uint32_t)span->context_start;
        glyph->needs_pair_check = false;
        glyph->is_safe_start = !glowi_is_unsafe_to_concatenate(&shaped.infos[i]);
        glowi_shaped_place(glyph, glowi_glyph_measure(run->font, glyph->id),
                           glowi_to_pixels(position->x_advance), glowi_to_pixels(position->x_offset),
                           glowi_to_pixels(position->y_offset));
    }
    glyphs->count += shaped.count;
    return shaped.positions;
}

/* HarfBuzz gives a glyph the cluster of an invisible character that starts the run. A digit must be known by
 * its own. */
static void skip_invisible(const glowi_span *span, glowi_shaped *glyphs, size_t count)
{
    size_t visible = span->start;
    while (visible < span->end && glowi_is_invisible(span->text[visible]))
        visible++;
    for (size_t i = 0; i < count && visible < span->end && glyphs[i].cluster < visible; i++)
        glyphs[i].cluster = (uint32_t)visible;
}

/* Our own changes to what the font asks for. */
static void adjust(const glowi_run *run, const uint32_t *text, const hb_glyph_position_t *positions,
                   glowi_shaped *glyphs, size_t count)
{
    if (run->font->key.source == &glowi_rom_source)
        glowi_rom_font_position(run, glyphs, count);
    bool needs_separation = glowi_needs_separation(run->font);
    if (needs_separation)
        glowi_separate_letters(run, text, positions, glyphs, count);
    if (run->has_tabular_digits)
        make_digits_tabular(run, text, glyphs, count);
    if (run->has_tabular_digits && needs_separation)
        separate_digits(run, text, glyphs, count);
}

static void shape_boxes(const glowi_run *run, const glowi_span *span, glowi_shaped_array *glyphs)
{
    if (!reserve(run->font->stack, glyphs, span->end - span->start))
        return;
    const glowi_glyph *box = glowi_glyph_measure(run->font, 0);
    for (size_t i = span->start; i < span->end; i++) {
        if (glowi_is_invisible(span->text[i]))
            continue;
        glowi_shaped *glyph = &glyphs->items[glyphs->count++];
        *glyph = (glowi_shaped){.id = span->text[i], .cluster = (uint32_t)i};
        glowi_shaped_place(glyph, box, box->advance, 0, 0);
    }
}

glowi_trial glowi_try_shaping(glowi_font *font, const uint32_t *text, size_t count)
{
    glowi_shaped_array *glyphs = &font->stack->trial_glyphs;
    hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), text[0]);
    glowi_run run = {.font = font,
                     .script = script,
                     .is_rtl = hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL};
    glyphs->count = 0;
    glowi_shape(&run, &(glowi_span){text, 0, 0, count, count}, glyphs);

    glowi_trial trial = {.first_cluster_length = count};
    for (const glowi_shaped *glyph = glyphs->items; glyph && glyph < glyphs->items + glyphs->count; glyph++) {
        bool has_ink = !glowi_glyph_measure(font, glyph->id)->is_blank;
        trial.has_blank_letter |= !has_ink && uc_is_alnum(text[glyph->cluster]);
        trial.starts_with_ink |= has_ink && !glyph->cluster;
        trial.glyph_count += has_ink;
        if (glyph->cluster)
            trial.first_cluster_length = GLOWI_MIN(trial.first_cluster_length, glyph->cluster);
    }
    return trial;
}

void glowi_shape(const glowi_run *run, const glowi_span *span, glowi_shaped_array *glyphs)
{
    glow_fonts *stack = run->font->stack;
    if (run->font->key.source == &glowi_box_source) {
        shape_boxes(run, span, glyphs);
        return;
    }
    bool stands_alone = span->context_start == span->start && span->context_end == span->end;
    if (stands_alone && glowi_word_cache_find(run, span, glyphs))
        return;
    size_t first = glyphs->count;
    const hb_glyph_position_t *positions = glowi_letter_cache_assemble(run, span, glyphs);
    bool is_assembled = positions;
    if (!is_assembled)
        positions = ask_harfbuzz(run, span, glyphs);
    if (stack->failure.status)
        return;
    if (run->has_tabular_digits)
        skip_invisible(span, glyphs->items + first, glyphs->count - first);
    adjust(run, span->text, positions, glyphs->items + first, glyphs->count - first);
    if (stands_alone && !stack->failure.status)
        glowi_word_cache_add(run, span, glyphs->items + first, glyphs->count - first, is_assembled);
}
