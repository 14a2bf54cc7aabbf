/* Puts a pack that may be damaged through all of the runtime. Every buffer is on the heap and no larger than
 * it must be, so a sanitizer sees any step outside. The fuzz target and the tests share this. */
#ifndef TESTS_MICRO_EXERCISE_H
#define TESTS_MICRO_EXERCISE_H

#include "lib/micro/format.h"

#include <glowtext/pack.h>
#include <stdlib.h>
#include <string.h>

/* What goes into a pack that has something in every table. */
#define EXERCISE_LETTERS "fiAV1( ).-ét\xC2\xADאבلاب東"
#define EXERCISE_CATALOG \
    "msgid \"\"\nmsgstr \"Plural-Forms: nplurals=3; plural=n==1 ? 0 : n%100/10 || n>200 ? 1 : 2;\\n\"\n" \
    "msgid \"%d A\"\nmsgid_plural \"%d V\"\nmsgstr[0] \"אב (%d) fi\"\nmsgstr[1] " \
    "\"لا%d.\\nب\\tt\xC2\xADt\"\nmsgstr[2] \"%d\"\n"
#define EXERCISE_TEXT "AV fi\xC2\xADt (אב 1.1)\tلاب東東é\xCC\x81\n?\xFF-A"

typedef struct exercise_bytes {
    const uint8_t *bytes;
    size_t size;
} exercise_bytes;

static inline void exercise_mend_checksum(uint8_t *bytes, size_t size)
{
    uint32_t sum = glowi_micro_checksum(0, bytes, size - CHECKSUM_SIZE);
    for (size_t i = 0; i < CHECKSUM_SIZE; i++)
        bytes[size - CHECKSUM_SIZE + i] = (uint8_t)(sum >> 8 * i);
}

static inline bool exercise_read(void *context, uint32_t offset, void *buffer, size_t size)
{
    const exercise_bytes *pack = context;
    if (offset > pack->size || size > pack->size - offset)
        abort();
    memcpy(buffer, pack->bytes + offset, size);
    return true;
}

static inline void exercise_span(void *context, int x, int y, int length, int coverage)
{
    const glow_micro_canvas *canvas = context;
    if (x < 0 || y < 0 || length < 1 || x + length > canvas->width || y >= canvas->height || coverage < 1 ||
        coverage > 15)
        abort();
}

static inline void exercise_draw(const glow_micro_layout *layout, unsigned choice)
{
    enum { SIDE = 40 };
    static const size_t sizes[] = {SIDE * SIDE / 8, SIDE * SIDE / 8, SIDE * SIDE / 2, (size_t)SIDE * SIDE, 1};
    glow_micro_canvas canvas = {.format = (uint8_t)(choice % 5),
                                .width = SIDE,
                                .height = SIDE,
                                .span = exercise_span,
                                .context = &canvas};
    canvas.pixels = calloc(sizes[canvas.format], 1);
    glow_micro_draw(layout, &canvas, (int)(choice / 5 % 5) * 7 - 14, (int)(choice / 25) * 3 - 15,
                    (int)choice % 17);
    free(canvas.pixels);
}

/* Eight bytes of `choices` set the options. Returns the first failure. */
static inline glow_micro_status exercise(const uint8_t *bytes, size_t size, const uint8_t *choices,
                                         const char *text, size_t length)
{
    exercise_bytes source = {bytes, size};
    glow_micro_pack pack;
    glow_micro_status status = choices[0] & 1
                                   ? glow_micro_open_reader(&pack, exercise_read, &source, (uint32_t)size)
                                   : glow_micro_open(&pack, bytes, (uint32_t)size);
    glow_micro_layout layout = {
        .pack = &pack,
        .work_size = choices[0] & 2 ? (size_t)choices[1] * 5 + 1 : GLOW_MICRO_WORK_SIZE_FOR(length + 40, 60),
        .no_wrap = choices[0] & 4,
        .no_ellipsis = choices[0] & 8,
        .language = choices[0] >> 4 & 1,
        .direction = choices[0] >> 6,
        .width = choices[2],
        .height = choices[3],
        .line_spacing = (int16_t)(choices[0] & 32 ? (choices[4] - 128) * 255 : choices[4] % 9 - 4),
        .align = choices[5] & 7,
        .vertical_align = choices[5] >> 6,
        .scroll = (int16_t)(choices[6] - 20)};
    layout.work = malloc(layout.work_size);
    char *argument = memcpy(calloc(length + 1, 1), text, length), name[GLOW_MAX_PACK_NAME + 1];
    glow_micro_find(&pack, (glow_micro_name)(choices[1] % 3), argument);
    glow_pack_get_name(&pack, GLOW_MICRO_STYLE, 0, name);
    for (int is_message = 0; is_message < 2; is_message++) {
        glow_micro_status result =
            is_message ? glow_micro_set_message(&layout, 0, (uint32_t)choices[6] * choices[1],
                                                (const char *const *)&argument, choices[7] & 1)
                       : glow_micro_set_text(&layout, text, length);
        exercise_draw(&layout, choices[7]);
        status = status ? status : result;
    }
    free(argument);
    free(layout.work);
    return status;
}

#endif
