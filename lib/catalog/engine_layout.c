/* Measures and draws the check's text with the caller's layout, which it puts back as it was after each
 * entry. */
#include "lib/catalog/check.h"

static const glow_property changed_numbers[] = {GLOW_WIDTH, GLOW_HEIGHT, GLOW_OVERFLOW,      GLOW_WRAP,
                                                GLOW_SIZE,  GLOW_WEIGHT, GLOW_LETTER_SPACING};

typedef struct state {
    glow_layout *layout;
    int numbers[GLOWI_COUNT(changed_numbers)]; /* The caller's, as the rest are. */
    int overflow;
    bool wraps;
    const char *font, *language;
    bool has_changed_font;
} state;

static glow_status set_if_given(glow_layout *layout, glow_property property, int value, glow_error *error)
{
    return value == GLOWI_NOT_GIVEN ? GLOW_OK : glow_layout_set(layout, property, value, error);
}

static glow_status begin(glow_check *check, glow_error *error)
{
    state *self = check->state;
    const glowi_trial *trial = &check->trial;
    glow_layout *layout = self->layout;
    const char *language = trial->entry.catalog->language;
    self->has_changed_font = trial->font.count > 0;
    if (set_if_given(layout, GLOW_SIZE, trial->size, error) ||
        set_if_given(layout, GLOW_WEIGHT, trial->weight, error) ||
        set_if_given(layout, GLOW_LETTER_SPACING, trial->spacing, error) ||
        (self->has_changed_font && glow_layout_set_string(layout, GLOW_FONT, trial->font.items, error)) ||
        (!self->language && *language && glow_layout_set_string(layout, GLOW_LANGUAGE, language, error)))
        return error->status;
    return (check->is_markup ? glow_layout_set_markup : glow_layout_set_text)(layout, trial->text.items,
                                                                              trial->text.count, error);
}

/* The layout took each of these values before, so it cannot refuse them. */
static void end(glow_check *check)
{
    state *self = check->state;
    for (size_t i = 0; i < GLOWI_COUNT(changed_numbers); i++)
        glow_layout_set(self->layout, changed_numbers[i], self->numbers[i], NULL);
    if (self->has_changed_font)
        glow_layout_set_string(self->layout, GLOW_FONT, self->font, NULL);
    if (!self->language)
        glow_layout_set_string(self->layout, GLOW_LANGUAGE, NULL, NULL);
    self->has_changed_font = false;
}

static glow_status set_text(glow_check *check, const char *text, glow_error *error)
{
    return glow_layout_set_text(((state *)check->state)->layout, text, GLOW_NUL_TERMINATED, error);
}

static void find_missing(glow_layout *layout, glowi_fit *fit)
{
    for (size_t line = 0; glow_layout_get_line(layout, line); line++) {
        const glow_glyph *glyph;
        for (size_t i = 0; (glyph = glow_layout_get_glyph(layout, line, i)); i++)
            if (glyph->source == GLOW_SOURCE_MISSING && glyph->advance > 0)
                glowi_note_missing(fit, glyph->id);
    }
}

static glow_status measure(glow_check *check, glowi_box box, bool as_shown, glowi_fit *fit, glow_error *error)
{
    const state *self = check->state;
    glow_layout *layout = self->layout;
    const glow_metrics *metrics = NULL;
    if (glow_layout_set(layout, GLOW_WIDTH, box.width, error) ||
        glow_layout_set(layout, GLOW_HEIGHT, box.height, error) ||
        glow_layout_set(layout, GLOW_OVERFLOW, as_shown ? self->overflow : GLOW_OVERFLOW_CLIP, error) ||
        glow_layout_set(layout, GLOW_WRAP, self->wraps, error) ||
        !(metrics = glow_layout_measure(layout, error)))
        return error->status;
    *fit = (glowi_fit){.width = metrics->width,
                       .height = metrics->height,
                       .line_count = (int)metrics->line_count,
                       .overflows = metrics->overflows,
                       .splits_word = metrics->splits_word};
    if (metrics->missing_count)
        find_missing(layout, fit);
    return GLOW_OK;
}

static glow_status draw(glow_check *check, glow_surface *surface, glow_error *error)
{
    return glow_layout_draw(((state *)check->state)->layout, surface, 0, 0, error);
}

static void destroy(void *self)
{
    (void)self;
}

glow_check *glow_check_create(glow_layout *layout, glow_format format, glow_error *error)
{
    static const glowi_engine engine = {begin, end, set_text, measure, draw, destroy, "no font has"};
    if (!layout) {
        glowi_error_set(error, GLOW_ERROR_ARGUMENT,
                        "a check needs a layout: make one with glow_layout_create");
        return NULL;
    }
    glow_check *check = glowi_check_create(&engine, sizeof(state), error);
    if (!check)
        return NULL;
    state *self = check->state;
    *self = (state){.layout = layout,
                    .overflow = glow_layout_get(layout, GLOW_OVERFLOW),
                    .font = glow_layout_get_string(layout, GLOW_FONT),
                    .language = glow_layout_get_string(layout, GLOW_LANGUAGE)};
    for (size_t i = 0; i < GLOWI_COUNT(changed_numbers); i++)
        self->numbers[i] = glow_layout_get(layout, changed_numbers[i]);
    glow_layout_set_format(layout, format);
    check->format = format;
    check->box = (glowi_box){glow_layout_get(layout, GLOW_WIDTH), glow_layout_get(layout, GLOW_HEIGHT)};
    check->shrinks = self->overflow == GLOW_OVERFLOW_SHRINK;
    check->scrolls = self->overflow == GLOW_OVERFLOW_MARQUEE;
    check->takes_markup = true;
    self->wraps = glow_layout_get(layout, GLOW_WRAP) && !check->scrolls;
    return check;
}
