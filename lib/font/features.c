#include "lib/font/features.h"

#include "lib/base/error.h"
#include "lib/font/stack.h"

#include <stdlib.h>
#include <string.h>

static glow_status parse(const char *text, glowi_features *features, glow_error *error)
{
    for (const char *next = text; *next; next += *next == ',') {
        int length = (int)GLOWI_MIN(strcspn(next, ","), 100);
        if (features->count == GLOWI_MAX_FEATURES)
            return glowi_fail(error, GLOW_ERROR_LIMIT, "the features are over the limit of %d",
                              GLOWI_MAX_FEATURES);
        hb_feature_t *feature = &features->items[features->count++];
        /* HarfBuzz's own ranges count from wherever a run starts, so they would mislead. */
        if (!hb_feature_from_string(next, length, feature) || feature->start != HB_FEATURE_GLOBAL_START ||
            feature->end != HB_FEATURE_GLOBAL_END)
            return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                              "'%.*s' is not an OpenType feature: write a list such as smcp,-liga,cv01=2",
                              length, next);
        next += length;
    }
    return GLOW_OK;
}

glow_status glowi_features_get(glow_fonts *stack, const char *text, const glowi_features **result,
                               glow_error *error)
{
    glowi_features parsed = {.next = stack->features};
    glow_status status = parse(text, &parsed, error);
    if (status)
        return status;
    for (*result = stack->features; *result; *result = (*result)->next)
        if ((*result)->count == parsed.count &&
            memcmp((*result)->items, parsed.items, sizeof parsed.items) == 0)
            return GLOW_OK;

    status = glowi_stack_check_room(stack, error);
    if (status)
        return status;
    glowi_features *features = malloc(sizeof *features + strlen(text) + 1);
    if (!features)
        return glowi_fail_memory(error);
    *features = parsed;
    memcpy(features->text, text, strlen(text) + 1);
    *result = stack->features = features;
    stack->name_count++;
    return GLOW_OK;
}

void glowi_features_destroy_all(glow_fonts *stack)
{
    while (stack->features) {
        glowi_features *features = stack->features;
        stack->features = features->next;
        free(features);
    }
}
