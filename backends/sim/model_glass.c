/* Scanning RAM onto the glass.
 *
 * Each common (COM) output shows one line of RAM, and each segment (SEG) output one level of that line:
 *
 *     common --COM remap, display offset--> scan line --start line--> line of RAM
 *
 * Only the first `multiplex` scan lines are driven. */
#include "backends/sim/model_family.h"

/* The common that a reversed scan starts from, before the display offset moves it. */
static unsigned last_scanned(const glowi_model *model)
{
    return (model->chip->reverses_all_commons ? model->chip->commons : model->registers.multiplex) - 1;
}

/* `steps` outputs on from `first`, round a ring of `count`. */
static unsigned walk(unsigned first, unsigned steps, bool is_backward, unsigned count)
{
    return (is_backward ? first + count - steps % count : first + steps) % count;
}

/* Built-in modules whose glass is wired unlike the rest of their controller's. */
static glow_module with_known_orders(glow_module module)
{
    bool is_seeed = module.controller == GLOW_CONTROLLER_SH1107 && module.width == 96 && module.height == 96;
    if (is_seeed && !module.segment_order && !module.common_order)
        module.segment_order = module.common_order = GLOW_WIRED_REVERSED;
    return module;
}

static bool is_reversed(glow_wired order, bool is_usually_reversed)
{
    return order == GLOW_WIRED_AS_USUAL ? is_usually_reversed : order == GLOW_WIRED_REVERSED;
}

/* Glass with fewer commons than are scanned may sit further along, with a start line to match. */
static unsigned count_unwired_lines(const glowi_model *model, unsigned wired)
{
    unsigned before = (model->chip->commons - model->state.start_line) % model->chip->commons;
    return before + wired <= model->registers.multiplex ? before : 0;
}

void glowi_model_fit_glass(glowi_model *model, const glow_module *given)
{
    const glowi_model_chip *chip = model->chip;
    const glow_module module = with_known_orders(*given);
    bool is_paired = module.segments_per_pixel == 2;
    /* The one maker that pairs segments also wires them from the other end. */
    bool has_last_segment_first =
        is_reversed(module.segment_order, chip->has_last_segment_first != is_paired);
    bool has_last_common_first = is_reversed(module.common_order, chip->has_last_common_first);

    /* The usual glass is on the first commons, so a set-up that forgets its multiplex ratio shows noise. */
    unsigned wired = (unsigned)(chip->has_columns_on_commons ? module.width : module.height);
    if (!model->registers.multiplex)
        model->registers.multiplex = module.common_order ? chip->commons : wired;

    unsigned column_offset = (unsigned)module.column_offset, display_offset = model->registers.display_offset;
    unsigned skipped_segments = column_offset * (chip->segments / chip->columns);
    unsigned skipped_lines = count_unwired_lines(model, wired);
    if (chip->has_columns_on_commons) {
        skipped_lines += column_offset;
        skipped_segments = 0;
    }
    unsigned top =
        has_last_common_first ? last_scanned(model) + display_offset : chip->commons - display_offset;
    model->glass = (glowi_model_glass){
        .width = module.width,
        .height = module.height,
        .segments_per_pixel = is_paired ? 2 : 1,
        .first_segment = has_last_segment_first ? chip->segments - 1 - skipped_segments : skipped_segments,
        .first_common = walk(top, skipped_lines, has_last_common_first, chip->commons),
        .has_last_segment_first = has_last_segment_first,
        .has_last_common_first = has_last_common_first,
    };
}

/* The line of RAM that the glass's nth common shows, or NULL if it is not driven. */
static const uint8_t *find_line(const glowi_model *model, unsigned nth)
{
    const glowi_model_chip *chip = model->chip;
    const glowi_model_registers *registers = &model->registers;
    unsigned common = walk(model->glass.first_common, nth, model->glass.has_last_common_first, chip->commons);
    unsigned start = registers->remaps_commons ? last_scanned(model) : 0;
    unsigned scan_line =
        walk(start + registers->display_offset, common, registers->remaps_commons, chip->commons);
    if (scan_line >= registers->multiplex || scan_line < registers->first_shown ||
        scan_line > registers->last_shown)
        return NULL;
    return model->ram[(scan_line + model->state.start_line) % chip->commons];
}

/* A pair of segments that differ shows their mean. */
static uint8_t read_pixel(const glowi_model *model, const uint8_t *line, unsigned nth)
{
    const glowi_model_glass *glass = &model->glass;
    if (!line || !model->state.is_on || model->registers.is_all_off)
        return 0;
    if (model->registers.is_all_on)
        return 15;
    unsigned count = glass->segments_per_pixel == 2 ? 2 : 1, sum = 0;
    for (unsigned i = nth * count; i < (nth + 1) * count; i++)
        sum += line[walk(glass->first_segment, i, glass->has_last_segment_first, model->chip->segments)];
    return (uint8_t)(model->state.is_inverse ? 15 - sum / count : sum / count);
}

void glowi_model_read_glass(const glowi_model *model, uint8_t *levels)
{
    unsigned width = (unsigned)model->glass.width, height = (unsigned)model->glass.height;
    bool is_sideways = model->chip->has_columns_on_commons;
    for (unsigned common = 0; common < (is_sideways ? width : height); common++) {
        const uint8_t *line = find_line(model, common);
        for (unsigned pixel = 0; pixel < (is_sideways ? height : width); pixel++)
            levels[is_sideways ? pixel * width + common : common * width + pixel] =
                read_pixel(model, line, pixel);
    }
}
