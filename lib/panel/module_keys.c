/* A module file as a whole: its first line, and the keys that follow. */
#include "lib/base/array.h"
#include "lib/panel/module_reader.h"

#include <unistr.h>

#define SIGNATURE "glowtext-module"
#define EXTENSION ".module"

enum { VERSION = 1, MAX_NUMBER = 9999, FASTEST_HZ = 100000000 };

static glow_status take_number(glowi_module_reader *reader, int *number)
{
    glowi_words word = glowi_reader_take_word(reader), rest = word;
    if (glowi_words_take_number(&rest, MAX_NUMBER, number) && rest.start == rest.end)
        return GLOW_OK;
    return GLOWI_READER_FAIL(reader, "\"%.*s\" is not a number from 0 to %d, such as 28 or 0x1C",
                             GLOWI_QUOTE(word), MAX_NUMBER);
}

static const char *name_of_answer(size_t index)
{
    return index == 0 ? "no" : index == 1 ? "yes" : NULL;
}

static glow_status take_answer(glowi_module_reader *reader, bool *is_yes)
{
    size_t answer = 0;
    glow_status status =
        glowi_reader_choose(reader, glowi_reader_take_word(reader), "answer", name_of_answer, &answer);
    *is_yes = answer;
    return status;
}

/* The unit may be a word of its own. */
static glow_status take_clock(glowi_module_reader *reader, uint32_t *hz)
{
    glowi_words word = glowi_reader_take_word(reader);
    if (glowi_reader_has_more(reader))
        word.end = glowi_reader_take_word(reader).end;
    *hz = glowi_words_read_hertz(word);
    if (*hz && *hz <= FASTEST_HZ)
        return GLOW_OK;
    return GLOWI_READER_FAIL(reader, "\"%.*s\" is not a clock from 1 kHz to 100 MHz, such as 3.75 MHz",
                             GLOWI_QUOTE(word));
}

static const char *name_of_order(size_t index)
{
    return index == 0 ? "forward" : index == 1 ? "reversed" : NULL;
}

static glow_status take_order(glowi_module_reader *reader, glow_wired *order)
{
    size_t index = 0;
    glow_status status =
        glowi_reader_choose(reader, glowi_reader_take_word(reader), "order", name_of_order, &index);
    *order = index ? GLOW_WIRED_REVERSED : GLOW_WIRED_FORWARD;
    return status;
}

static const char *name_of_controller(size_t index)
{
    return glow_controller_get_name((glow_controller)index);
}

static glow_status take_controller(glowi_module_reader *reader, glow_module *module)
{
    size_t index = 0;
    if (glowi_reader_choose(reader, glowi_reader_take_word(reader), "controller", name_of_controller, &index))
        return GLOW_ERROR_FORMAT;
    module->controller = (glow_controller)index;
    return GLOW_OK;
}

static glow_status take_size(glowi_module_reader *reader, glow_module *module)
{
    glowi_words word = glowi_reader_take_word(reader), rest = word;
    bool has_width = glowi_words_take_number(&rest, MAX_NUMBER, &module->width) && rest.start < rest.end &&
                     (*rest.start == 'x' || *rest.start == 'X');
    rest.start += has_width;
    if (has_width && glowi_words_take_number(&rest, MAX_NUMBER, &module->height) && rest.start == rest.end)
        return GLOW_OK;
    return GLOWI_READER_FAIL(reader, "\"%.*s\" is not a size in pixels, such as 128x64", GLOWI_QUOTE(word));
}

typedef enum key {
    KEY_CONTROLLER,
    KEY_SIZE,
    KEY_INIT,
    KEY_COLUMN_OFFSET,
    KEY_SEGMENTS,
    KEY_SEGMENT_ORDER,
    KEY_COMMON_ORDER,
    KEY_BUSES,
    KEY_SPI_CLOCK,
    KEY_I2C_CLOCK,
    KEY_PARALLEL_CLOCK,
    KEY_FONT_IC,
    KEY_SHUTDOWN_PIN,
    KEY_SUPPLY,
    KEY_PINS,
} key;

enum { LAST_REQUIRED_KEY = KEY_INIT, KEY_COUNT = KEY_PINS + 1 };

static const char *name_of_key(size_t index)
{
    static const char *const names[KEY_COUNT] = {
        [KEY_CONTROLLER] = "controller",
        [KEY_SIZE] = "size",
        [KEY_INIT] = "init",
        [KEY_COLUMN_OFFSET] = "column-offset",
        [KEY_SEGMENTS] = "segments-per-pixel",
        [KEY_SEGMENT_ORDER] = "segment-order",
        [KEY_COMMON_ORDER] = "common-order",
        [KEY_BUSES] = "buses",
        [KEY_SPI_CLOCK] = "spi-clock",
        [KEY_I2C_CLOCK] = "i2c-clock",
        [KEY_PARALLEL_CLOCK] = "parallel-clock",
        [KEY_FONT_IC] = "font-ic",
        [KEY_SHUTDOWN_PIN] = "shutdown-pin",
        [KEY_SUPPLY] = "supply",
        [KEY_PINS] = "pins",
    };
    return index < KEY_COUNT ? names[index] : NULL;
}

static glow_status take_value(glowi_module_reader *reader, key which)
{
    glow_module *module = &reader->file->module;
    switch (which) {
    case KEY_CONTROLLER:
        return take_controller(reader, module);
    case KEY_SIZE:
        return take_size(reader, module);
    case KEY_INIT:
        return glowi_reader_take_init(reader);
    case KEY_COLUMN_OFFSET:
        return take_number(reader, &module->column_offset);
    case KEY_SEGMENTS:
        return take_number(reader, &module->segments_per_pixel);
    case KEY_SEGMENT_ORDER:
        return take_order(reader, &module->segment_order);
    case KEY_COMMON_ORDER:
        return take_order(reader, &module->common_order);
    case KEY_BUSES:
        return glowi_reader_take_buses(reader, &module->interfaces);
    case KEY_SPI_CLOCK:
        return take_clock(reader, &module->spi_hz);
    case KEY_I2C_CLOCK:
        return take_clock(reader, &module->i2c_hz);
    case KEY_PARALLEL_CLOCK:
        return take_clock(reader, &module->parallel_hz);
    case KEY_FONT_IC:
        return take_answer(reader, &module->has_font_ic);
    case KEY_SHUTDOWN_PIN:
        return take_answer(reader, &module->has_shutdown_pin);
    case KEY_SUPPLY:
        return glowi_reader_take_note(reader, reader->file->supply);
    case KEY_PINS:
        break;
    }
    return glowi_reader_take_pins(reader);
}

/* `lines` has the line on which each key last stood, or 0. */
static glow_status take_key(glowi_module_reader *reader, int lines[KEY_COUNT])
{
    size_t which = 0;
    if (glowi_reader_choose(reader, glowi_reader_take_word(reader), "key", name_of_key, &which))
        return GLOW_ERROR_FORMAT;
    if (lines[which] && which != KEY_PINS)
        return GLOWI_READER_FAIL(reader, "%s was given already, on line %d", name_of_key(which),
                                 lines[which]);
    if (which == KEY_INIT && !lines[KEY_CONTROLLER])
        return GLOWI_READER_FAIL(reader, "name the controller before init, as in \"controller SSD1306\"");
    lines[which] = reader->line_number;
    return take_value(reader, (key)which) ? GLOW_ERROR_FORMAT : glowi_reader_end_line(reader);
}

/* Moves to the next line that is neither blank nor a comment. */
static bool find_line(glowi_module_reader *reader)
{
    while (glowi_reader_next_line(reader))
        if (glowi_reader_has_more(reader))
            return true;
    return false;
}

static glow_status take_signature(glowi_module_reader *reader)
{
    if (!find_line(reader) || !glowi_words_equal(glowi_reader_take_word(reader), SIGNATURE))
        return GLOWI_READER_FAIL(reader,
                                 "a module file starts with \"" SIGNATURE
                                 " %d\": `glowtext panels --export NAME` prints one",
                                 VERSION);
    glowi_words version = glowi_reader_take_word(reader);
    if (!glowi_words_equal(version, "1"))
        return GLOWI_READER_FAIL(reader,
                                 "the file has version \"%.*s\", and glowtext %s reads only version %d",
                                 GLOWI_QUOTE(version), glow_version(), VERSION);
    return glowi_reader_end_line(reader);
}

/* Fills in what was left out, and blames each fault on the line that caused it. */
static glow_status finish(glowi_module_reader *reader, const int lines[KEY_COUNT])
{
    static const key causes[GLOWI_PART_COUNT] = {
        [GLOWI_PART_SEGMENTS] = KEY_SEGMENTS,
        [GLOWI_PART_SIZE] = KEY_SIZE,
        [GLOWI_PART_OFFSET] = KEY_COLUMN_OFFSET,
        [GLOWI_PART_BUSES] = KEY_BUSES,
        [GLOWI_PART_INIT] = KEY_INIT,
    };
    for (size_t which = 0; which <= LAST_REQUIRED_KEY; which++)
        if (!lines[which])
            return GLOWI_READER_FAIL(reader, "the file ends with no %s", name_of_key(which));
    glow_module *module = &reader->file->module;
    const glowi_controller *chip = glowi_module_controller(module);
    module->interfaces = lines[KEY_BUSES] ? module->interfaces : chip->interfaces;
    module->spi_hz = lines[KEY_SPI_CLOCK] ? module->spi_hz : chip->spi_hz;
    /* A program built for 1.1 may copy the profile into a struct of that release's size, with `size`
     * unchanged. */
    if (!module->segment_order && !module->common_order && !module->warning)
        module->size = offsetof(glow_module, segment_order);

    glow_error cause;
    glowi_module_part part = glowi_module_find_fault(module, &cause);
    reader->line_number = lines[part ? causes[part] : KEY_PINS];
    return part ? GLOWI_READER_FAIL(reader, "%s", cause.message) : glowi_reader_check_pins(reader);
}

/* The file's name, without its folder and extension, made printable. */
static void name_after(const char *path, char name[GLOWI_MODULE_NAME_SIZE])
{
    glowi_words stem = {path, path + strlen(path)};
    for (const char *at = path; *at; at++)
        if (*at == '/' || *at == '\\')
            stem.start = at + 1;
    size_t length = (size_t)(stem.end - stem.start);
    if (length > strlen(EXTENSION) &&
        glowi_words_equal((glowi_words){stem.end - strlen(EXTENSION), stem.end}, EXTENSION))
        length -= strlen(EXTENSION);
    glow_error printable;
    glowi_error_set(&printable, GLOW_OK, "%.*s", (int)GLOWI_MIN(length, sizeof printable.message),
                    stem.start);
    length = GLOWI_MIN(strlen(printable.message), GLOWI_MODULE_NAME_SIZE - 1);
    while (u8_check((const uint8_t *)printable.message, length))
        length--;
    memcpy(name, printable.message, length);
}

glow_status glowi_module_file_parse(glowi_module_file *file, const char *text, size_t size, const char *path,
                                    glow_error *error)
{
    glowi_module_reader reader = {.file = file, .path = path, .error = error, .unread = {text, text + size}};
    file->module = (glow_module){
        .size = sizeof(glow_module), .name = file->name, .init = file->init, .segments_per_pixel = 1};
    name_after(path, file->name);
    int lines[KEY_COUNT] = {0};
    glow_status status = take_signature(&reader);
    while (!status && find_line(&reader))
        status = take_key(&reader, lines);
    return status ? status : finish(&reader, lines);
}
