#include "lib/font/harfbuzz.h"

#include "lib/base/error.h"
#include "lib/font/stack.h"

static hb_feature_t feature(hb_tag_t tag, uint32_t value)
{
    return (hb_feature_t){tag, value, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
}

glowi_shaping glowi_harfbuzz_shape(const glowi_run *run, const glowi_span *span, glowi_purpose purpose)
{
    glow_fonts *stack = run->font->stack;
    hb_feature_t features[GLOWI_MAX_FEATURES + 4];
    unsigned count = 0;
    if (run->has_tabular_digits)
        features[count++] = feature(HB_TAG('t', 'n', 'u', 'm'), 1);
    if (run->is_spaced) {
        features[count++] = feature(HB_TAG('l', 'i', 'g', 'a'), 0);
        features[count++] = feature(HB_TAG('c', 'l', 'i', 'g'), 0);
    }
    /* Kerning is turned off over a range, not globally: HarfBuzz 10 would then turn to the font's old kern
     * table, and mark every glyph as unsafe to concatenate. */
    if (purpose == GLOWI_FOR_UNKERNED_PROBE)
        features[count++] = (hb_feature_t){HB_TAG('k', 'e', 'r', 'n'), 0, 0, HB_FEATURE_GLOBAL_END - 1};
    for (unsigned i = 0; run->features && i < run->features->count; i++)
        features[count++] = run->features->items[i];

    hb_buffer_t *buffer = stack->buffer;
    hb_buffer_clear_contents(buffer);
    hb_buffer_flags_t invisibles = purpose == GLOWI_FOR_DRAWING ? HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES
                                                                : HB_BUFFER_FLAG_PRESERVE_DEFAULT_IGNORABLES;
    hb_buffer_set_flags(buffer, invisibles | HB_BUFFER_FLAG_PRODUCE_UNSAFE_TO_CONCAT);
    hb_segment_properties_t properties = {.direction = run->is_rtl ? HB_DIRECTION_RTL : HB_DIRECTION_LTR,
                                          .script = run->script,
                                          .language = run->language};
    hb_buffer_set_segment_properties(buffer, &properties);
    hb_buffer_add_codepoints(buffer, span->text + span->context_start,
                             (int)(span->context_end - span->context_start),
                             (unsigned)(span->start - span->context_start), (int)(span->end - span->start));
    stack->stats.shape_calls++;
    if (hb_shape_full(run->font->shaper, buffer, features, count, NULL) &&
        hb_buffer_allocation_successful(buffer))
        return (glowi_shaping){hb_buffer_get_glyph_infos(buffer, NULL),
                               hb_buffer_get_glyph_positions(buffer, NULL), hb_buffer_get_length(buffer)};
    if (!stack->failure.status)
        glowi_error_set(&stack->failure, GLOW_ERROR_FORMAT,
                        "HarfBuzz cannot shape with the font '%s': it is corrupt, or memory ran out",
                        run->font->name);
    return (glowi_shaping){0};
}
