/* Measures and draws the check's text with the microcontroller runtime. */
#include "lib/catalog/check.h"

#include <glowtext/pack.h>
#include <stdlib.h>
#include <string.h>

/* Some rules keep a form for whole millions. */
enum { COUNTS_TRIED = 1000, MILLION = 1000000, MOST_WORK_BYTES = 1 << 24 };

typedef struct state {
    glow_micro_layout like, layout;
    GLOWI_ARRAY(uint32_t) work;
    glowi_string name;
    const char *text; /* NULL while it is the message that is measured. */
    uint16_t message;
    uint32_t count; /* It chooses the trial's plural form. */
    glowi_fit *fit; /* While it measures. */
} state;

/* The runtime asks this for each character that the pack lacks. */
static bool note_missing(void *context, uint32_t character, glow_micro_glyph *glyph)
{
    const state *self = context;
    if (self->like.glyph_source && self->like.glyph_source(self->like.glyph_context, character, glyph))
        return true;
    if (self->fit)
        glowi_note_missing(self->fit, character);
    return false;
}

static bool find_count(const glowi_entry *entry, uint32_t *count)
{
    for (uint32_t n = 0; n <= COUNTS_TRIED; n++) {
        *count = n < COUNTS_TRIED ? n : MILLION;
        if (!entry->message->plural_id || glow_catalog_get_plural(entry->catalog, *count) == entry->form)
            return true;
    }
    return false;
}

/* A pack's style is fixed, so the flags can only choose among those that it has. */
static glow_status choose_style(state *self, const glowi_trial *trial, glow_error *error)
{
    if (trial->size == GLOWI_NOT_GIVEN && trial->weight == GLOWI_NOT_GIVEN)
        return GLOW_OK;
    int style = glow_pack_find_style(self->like.pack, GLOWI_MAX(trial->size, 0), GLOWI_MAX(trial->weight, 0));
    if (style < 0)
        return glowi_fail(
            error, GLOW_ERROR_NOT_FOUND,
            "the pack has no style for this entry's font-size and font-weight; make it with that "
            "--size and --weight too");
    self->layout.style = (uint16_t)style;
    return GLOW_OK;
}

static glow_status begin(glow_check *check, glow_error *error)
{
    state *self = check->state;
    const glowi_trial *trial = &check->trial;
    const glow_message *message = trial->entry.message;
    self->name.count = 0;
    if ((message->context && (!glowi_string_append(&self->name, message->context, strlen(message->context)) ||
                              !glowi_string_append(&self->name, "\4", 1))) ||
        !glowi_string_append(&self->name, message->id, strlen(message->id)))
        return glowi_fail_memory(error);
    int32_t number = glow_micro_find(self->like.pack, GLOW_MICRO_MESSAGE, self->name.items);
    int32_t language = glow_micro_find(self->like.pack, GLOW_MICRO_LANGUAGE, trial->entry.catalog->language);
    check->is_unpacked = number < 0 || language < 0;
    bool is_message =
        !check->is_unpacked && !trial->replaces_plain_text && find_count(&trial->entry, &self->count);
    self->text = is_message ? NULL : trial->text.items;
    self->message = (uint16_t)number;
    self->layout = self->like;
    self->layout.language = (uint16_t)GLOWI_MAX(language, 0);
    self->layout.glyph_source = note_missing;
    self->layout.glyph_context = self;
    return choose_style(self, trial, error);
}

static void end(glow_check *check)
{
    (void)check;
}

static glow_status set_text(glow_check *check, const char *text, glow_error *error)
{
    (void)error;
    ((state *)check->state)->text = text;
    return GLOW_OK;
}

static glow_micro_status lay_out(const glow_check *check)
{
    state *self = check->state;
    const glowi_trial *trial = &check->trial;
    if (self->text)
        return glow_micro_set_text(&self->layout, self->text, GLOW_MICRO_NUL_TERMINATED);
    const char *arguments[GLOW_MAX_ARGUMENTS];
    /* The pack's text may take an argument that the catalog's does not. */
    for (size_t i = 0; i < GLOW_MAX_ARGUMENTS; i++)
        arguments[i] = trial->arguments[i] ? trial->argument_bytes.items + trial->arguments[i]
                                           : glowi_get_argument(check, i, "WWWWWWWW");
    return glow_micro_set_message(&self->layout, self->message, self->count, arguments, GLOW_MAX_ARGUMENTS);
}

static glow_status convert_status(glow_micro_status status, glow_error *error)
{
    if (status == GLOW_MICRO_NO_ROOM)
        return glowi_fail(error, GLOW_ERROR_LIMIT,
                          "the text is over the runtime's limit of %d pixels each way",
                          GLOW_MICRO_MAX_EXTENT);
    if (status == GLOW_MICRO_ARGUMENT)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the runtime refuses the style, the box or a setting");
    return status ? glowi_fail(error, GLOW_ERROR_FORMAT, "the pack is damaged, or cannot be read") : GLOW_OK;
}

static glow_status measure(glow_check *check, glowi_box box, bool as_shown, glowi_fit *fit, glow_error *error)
{
    state *self = check->state;
    self->layout.width = (int16_t)box.width;
    self->layout.height = (int16_t)box.height;
    self->layout.no_ellipsis = self->like.no_ellipsis || !as_shown;
    glow_micro_status status = GLOW_MICRO_NO_ROOM;
    /* The pack's text may be longer than the catalog's, so the work memory grows until it is enough. */
    for (size_t size = GLOW_MICRO_WORK_SIZE_FOR(check->trial.text.count + 64, 64);
         status == GLOW_MICRO_NO_ROOM && size <= MOST_WORK_BYTES; size *= 4) {
        if (!GLOWI_RESERVE(self->work, size / sizeof(uint32_t)))
            return glowi_fail_memory(error);
        self->layout.work = self->work.items;
        self->layout.work_size = size;
        *fit = (glowi_fit){0};
        self->fit = fit;
        status = lay_out(check);
        self->fit = NULL;
    }
    const glow_micro_metrics *metrics = &self->layout.metrics;
    fit->width = metrics->width;
    fit->height = metrics->height;
    fit->line_count = metrics->line_count;
    fit->overflows = metrics->overflows;
    fit->splits_word = metrics->splits_word;
    /* The runtime may also ask for what it can do without, such as a whole letter whose parts it has. */
    fit->missing_count = metrics->missing_count ? fit->missing_count : 0;
    return convert_status(status, error);
}

static void paint_span(void *surface, int x, int y, int length, int coverage)
{
    glow_surface_fill(surface, x, y, length, 1, GLOWI_MAX(coverage, glow_surface_get_level(surface, x, y)));
}

static glow_status draw(glow_check *check, glow_surface *surface, glow_error *error)
{
    const state *self = check->state;
    glow_micro_canvas canvas = {.format = GLOW_MICRO_SPANS,
                                .width = (int16_t)glow_surface_get_width(surface),
                                .height = (int16_t)glow_surface_get_height(surface),
                                .span = paint_span,
                                .context = surface};
    return convert_status(glow_micro_draw(&self->layout, &canvas, 0, 0, GLOW_LEVEL_MAX), error);
}

static void destroy(void *memory)
{
    state *self = memory;
    free(self->work.items);
    free(self->name.items);
}

glow_check *glow_check_create_for_pack(const glow_micro_layout *like, glow_error *error)
{
    static const glowi_engine engine = {begin, end, set_text, measure, draw, destroy, "the pack lacks"};
    if (!like || !like->pack) {
        glowi_error_set(error, GLOW_ERROR_ARGUMENT, "a check needs an open pack");
        return NULL;
    }
    glow_check *check = glowi_check_create(&engine, sizeof(state), error);
    if (!check)
        return NULL;
    ((state *)check->state)->like = *like;
    check->format = like->pack->depth == 1 ? GLOW_FORMAT_MONO : GLOW_FORMAT_GRAY;
    check->box = (glowi_box){like->width, like->height};
    /* Firmware asks for a marquee by these two, and then scrolls it. */
    check->scrolls = like->no_wrap && like->no_ellipsis && like->scroll;
    return check;
}
