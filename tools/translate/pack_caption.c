#include "tools/translate/pack_caption.h"

#include <ctype.h>
#include <glowtext/catalog.h>
#include <stdlib.h>
#include <string.h>

enum { CODE_POINTS = 0x110000, MOST_MISSING_NAMED = 16, MOST_WORK_BYTES = 1 << 26, LEVEL_TO_BYTE = 17 };

const cli_option cli_message_options[] = {
    {"message", "ID", .help = "With --pack, draw the message that has this msgid or JSON key, in --lang"},
    {"context", "TEXT", .help = "The message's msgctxt"},
    {"count", "N", .help = "The number that chooses the message's plural form. Default: 1"},
    {"arg", "TEXT", .help = "The message's next argument. Repeat it for each. Default: the count"},
    {0},
};

/* What to lay out: a text, or else a message. */
typedef struct request {
    cli_string text;
    uint16_t message;
    const char *arguments[GLOW_MAX_ARGUMENTS];
} request;

/* The characters that one text lacks and that were not reported before. */
typedef struct missing_list {
    uint8_t *reported;
    uint32_t characters[MOST_MISSING_NAMED];
    size_t count;
} missing_list;

cli_status cli_pack_caption_load(cli_pack_caption *self, const cli_args *args)
{
    for (const cli_option *option = cli_message_options; option->name; option++) {
        const char *needed = option == cli_message_options ? "pack" : "message";
        if (cli_has(args, option->name) && !cli_has(args, needed))
            return cli_usage("--%s needs --%s", option->name, needed);
    }
    if (cli_has(args, "message") && args->operand_count > 0)
        return cli_usage("give either TEXT or --message, not both");
    if (cli_has(args, "message") && cli_number(args, "direction", 0))
        return cli_usage(
            "--direction does not work with --message: a message's direction is fixed in the pack");
    if (cli_nth(args, "arg", GLOW_MAX_ARGUMENTS))
        return cli_usage("a message takes at most %d arguments", GLOW_MAX_ARGUMENTS);
    const char *text = cli_text(args, "count", "1");
    char *end;
    unsigned long long count = strtoull(text, &end, 10);
    if (!isdigit((unsigned char)*text) || *end || count > UINT32_MAX)
        return cli_usage("--count cannot be '%.100s'; give a whole number from 0 to %lu", text,
                         (unsigned long)UINT32_MAX);
    self->count = (uint32_t)count;
    return cli_pack_file_open(&self->file, args);
}

cli_status cli_pack_caption_open(cli_pack_caption *self, cli_caption *caption, const cli_args *args,
                                 cli_device *device)
{
    self->caption = caption;
    cli_status status = cli_caption_place(caption, args, device);
    if (status)
        return status;
    int width = glow_surface_get_width(caption->surface), height = glow_surface_get_height(caption->surface);
    cli_pack_file_fit(&self->file, caption->surface, width - caption->text_x, height - caption->text_y);
    self->pixels = malloc((size_t)width * (size_t)height);
    self->reported = calloc(CODE_POINTS / 8, 1);
    /* --stats reads its caches' figures from a stack. This one loads no font. */
    caption->setter.fonts = glow_fonts_create(NULL, NULL);
    return self->pixels && self->reported && caption->setter.fonts ? CLI_DONE : cli_fail("out of memory");
}

void cli_pack_caption_close(cli_pack_caption *self)
{
    free(self->file.layout.work);
    free(self->pixels);
    free(self->reported);
    cli_pack_file_close(&self->file);
}

/* The runtime asks this for each character that the pack lacks. */
static bool note_missing(void *context, uint32_t character, glow_micro_glyph *glyph)
{
    (void)glyph;
    missing_list *list = context;
    uint8_t bit = (uint8_t)(1 << character % 8);
    if (character < CODE_POINTS && !(list->reported[character / 8] & bit)) {
        list->reported[character / 8] |= bit;
        if (list->count < MOST_MISSING_NAMED)
            list->characters[list->count] = character;
        list->count++;
    }
    return false;
}

static void report(cli_pack_caption *self, const missing_list *missing)
{
    const glow_micro_metrics *metrics = &self->file.layout.metrics;
    char names[MOST_MISSING_NAMED * sizeof " U+10FFFF"] = "";
    for (size_t i = 0; i < missing->count && i < MOST_MISSING_NAMED; i++)
        sprintf(names + strlen(names), " U+%04lX", (unsigned long)missing->characters[i]);
    if (metrics->missing_count && missing->count)
        cli_warn(
            "missing from the pack, so drawn as a box:%s%s; make it with a --range or --words that has %s",
            names, missing->count > MOST_MISSING_NAMED ? " and more" : "",
            missing->count > 1 ? "them" : "it");
    if (metrics->guessed_count && !self->has_told_of_guesses)
        cli_warn(
            "the pack lacks %d of this text's clusters, which were put together from their parts; make it "
            "with --words that have them",
            metrics->guessed_count);
    self->has_told_of_guesses |= metrics->guessed_count > 0;
}

static glow_status fail(glow_error *error, glow_status status, const char *message)
{
    snprintf(error->message, sizeof error->message, "%s", message);
    return error->status = status;
}

/* It works in new memory, so that a failure leaves the old text in place. */
static glow_status lay_out(cli_pack_caption *self, const request *wanted, glow_error *error)
{
    missing_list missing = {.reported = self->reported};
    glow_micro_layout layout = self->file.layout;
    layout.work = NULL;
    layout.glyph_source = note_missing;
    layout.glyph_context = &missing;
    glow_micro_status status = GLOW_MICRO_NO_ROOM;
    for (layout.work_size = GLOW_MICRO_WORK_SIZE(wanted->text.length + 200);
         layout.work_size <= MOST_WORK_BYTES; layout.work_size *= 4) {
        free(layout.work);
        if (!(layout.work = malloc(layout.work_size)))
            return fail(error, GLOW_ERROR_MEMORY, "out of memory");
        status = wanted->text.bytes ? glow_micro_set_text(&layout, wanted->text.bytes, wanted->text.length)
                                    : glow_micro_set_message(&layout, wanted->message, self->count,
                                                             wanted->arguments, GLOW_MAX_ARGUMENTS);
        if (status != GLOW_MICRO_NO_ROOM)
            break;
    }
    if (status) {
        free(layout.work);
        return status == GLOW_MICRO_NO_ROOM
                   ? fail(error, GLOW_ERROR_LIMIT, "the text is too long for the runtime; show less at once")
                   : fail(error, GLOW_ERROR_FORMAT, "the pack is damaged; make it again");
    }
    free(self->file.layout.work);
    layout.glyph_source = NULL;
    layout.glyph_context = NULL;
    self->file.layout = layout;
    self->caption->has_new_text = true;
    report(self, &missing);
    return GLOW_OK;
}

static glow_status take_text(void *context, cli_string text, glow_error *error)
{
    cli_pack_caption *self = context;
    if (lay_out(self, &(request){.text = text}, error))
        return error->status;
    uint64_t words = 0;
    for (size_t i = 0; i < text.length; i++)
        words = isdigit((unsigned char)text.bytes[i]) ? words : words * 257 + (unsigned char)text.bytes[i];
    self->has_new_words |= words != self->words;
    self->words = words;
    return GLOW_OK;
}

/* As gettext does for a message that no catalog has: the id is the text. Free the result. */
static char *fill_source_text(const cli_pack_caption *self, const char *id, const char *const *arguments)
{
    char count[16];
    snprintf(count, sizeof count, "%lu", (unsigned long)self->count);
    const glow_message message = {.id = id, .flags = ""};
    glow_placeholder places[GLOW_MAX_ARGUMENTS];
    size_t place_count = glow_message_find_placeholders(&message, id, places, CLI_COUNT(places));
    size_t longest = sizeof count, done = 0;
    for (size_t i = 0; i < GLOW_MAX_ARGUMENTS && arguments[i]; i++)
        longest += strlen(arguments[i]);
    char *text = malloc(strlen(id) + CLI_COUNT(places) * longest), *end = text;
    for (size_t i = 0; text && i < place_count && i < CLI_COUNT(places); done = places[i++].end) {
        int argument = places[i].argument;
        bool is_escape = argument == GLOW_NO_ARGUMENT;
        end += sprintf(end, "%.*s%s", (int)(places[i].start - done + is_escape), id + done,
                       is_escape             ? ""
                       : arguments[argument] ? arguments[argument]
                                             : count);
    }
    if (text)
        memcpy(end, id + done, strlen(id + done) + 1);
    return text;
}

cli_status cli_pack_caption_take_message(cli_pack_caption *self, const cli_args *args)
{
    const char *id = cli_text(args, "message", ""), *context = cli_text(args, "context", "");
    char *name = malloc(strlen(context) + strlen(id) + 2);
    if (!name)
        return cli_fail("out of memory");
    sprintf(name, "%s%s%s", context, *context ? "\4" : "", id);
    int32_t number = glow_micro_find(&self->file.pack, GLOW_MICRO_MESSAGE, name);
    free(name);

    request wanted = {.message = (uint16_t)number};
    for (size_t i = 0; i < GLOW_MAX_ARGUMENTS; i++)
        wanted.arguments[i] = cli_nth(args, "arg", i);
    if (number < 0) {
        cli_warn("the pack has no message '%.100s'%s, so that text itself is drawn", id,
                 *context ? " in that context" : " without a --context");
        if (!(wanted.text.bytes = fill_source_text(self, id, wanted.arguments)))
            return cli_fail("out of memory");
        wanted.text.length = strlen(wanted.text.bytes);
    }
    glow_error error;
    cli_status status = lay_out(self, &wanted, &error) ? cli_report(&error) : CLI_DONE;
    free(wanted.text.bytes);
    return status;
}

/* The runtime has no clock. These three move its scroll offset as a layout moves a marquee: it rests, runs to
 * the end, rests again and jumps back. */

static uint64_t farthest_step(const cli_pack_caption *self)
{
    return self->file.scrolls ? (uint64_t)self->file.layout.metrics.excess : 0;
}

static uint64_t time_of_step(const cli_pack_caption *self, uint64_t pixels)
{
    uint64_t speed = (uint64_t)self->file.marquee_speed;
    return (uint64_t)self->file.marquee_pause + (pixels * 1000 + speed - 1) / speed;
}

/* Returns the step at the marquee's time, and gives the time of the next. */
static uint64_t find_step(const cli_pack_caption *self, uint64_t *next_time)
{
    uint64_t farthest = farthest_step(self), pause = (uint64_t)self->file.marquee_pause;
    uint64_t cycle = time_of_step(self, farthest + 1) + pause, phase = self->marquee_time % cycle;
    uint64_t step = phase < pause ? 0 : (phase - pause) * (uint64_t)self->file.marquee_speed / 1000;
    *next_time = self->marquee_time - phase + (step < farthest ? time_of_step(self, step + 1) : cycle);
    return step < farthest ? step : farthest;
}

static glow_status draw(void *context, uint64_t time, glow_error *error)
{
    cli_pack_caption *self = context;
    cli_caption *caption = self->caption;
    if (!caption->has_new_text && !farthest_step(self))
        return GLOW_OK;
    caption->marquee_start = self->has_new_words ? time : caption->marquee_start;
    caption->has_new_text = self->has_new_words = false;
    self->marquee_time = cli_caption_marquee_time(caption, time);
    uint64_t next_time;
    self->file.layout.scroll = (int16_t)find_step(self, &next_time);

    /* The runtime blends with what is under the text, so it gets a copy of the logo. */
    cli_caption_clear(caption);
    int width = glow_surface_get_width(caption->surface), height = glow_surface_get_height(caption->surface);
    for (int i = 0; i < width * height; i++)
        self->pixels[i] =
            (uint8_t)(LEVEL_TO_BYTE * glow_surface_get_level(caption->surface, i % width, i / width));
    glow_micro_canvas canvas = {.format = GLOW_MICRO_ROWS_8,
                                .pixels = self->pixels,
                                .width = (int16_t)width,
                                .height = (int16_t)height};
    bool is_mono = glow_surface_get_format(caption->surface) == GLOW_FORMAT_MONO;
    int level = is_mono && self->file.level ? GLOW_LEVEL_MAX : self->file.level;
    if (glow_micro_draw(&self->file.layout, &canvas, caption->text_x, caption->text_y, level))
        return fail(error, GLOW_ERROR_FORMAT, "the pack is damaged; make it again");
    /* On one bit, the runtime lights the pixels that are more than half covered. */
    for (int i = 0; is_mono && i < width * height; i++)
        self->pixels[i] = self->pixels[i] > UINT8_MAX / 2 ? UINT8_MAX : 0;
    glow_surface_draw_gray(caption->surface, 0, 0, width, height, self->pixels, (size_t)width);
    return GLOW_OK;
}

static uint64_t next_change(void *context)
{
    const cli_pack_caption *self = context;
    uint64_t next_time;
    find_step(self, &next_time);
    return farthest_step(self) ? cli_caption_time_of_move(self->caption, next_time) : UINT64_MAX;
}

const cli_content cli_pack_caption_content = {.take = take_text, .draw = draw, .next_change = next_change};

void cli_pack_caption_print_members(const cli_pack_caption *self)
{
    const glow_micro_metrics *metrics = &self->file.layout.metrics;
    printf("\"width\": %d, \"height\": %d, \"overflows\": %s, \"missing_count\": %d, \"guessed_count\": %d, "
           "\"line_count\": %d",
           metrics->width, metrics->height, metrics->overflows ? "true" : "false", metrics->missing_count,
           metrics->guessed_count, metrics->line_count);
}
