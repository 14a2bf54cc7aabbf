#include "lib/panel/module.h"

#include "lib/base/array.h"
#include "lib/base/error.h"

#include <stdio.h>

enum { MAX_STRUCT_SIZE = 4096, MIN_HEIGHT = 16 };

const char *glow_interface_get_name(glow_interface which)
{
    static const char *const names[] = {"spi4", "spi3", "8080", "6800", "i2c"};
    return (size_t)which < GLOWI_COUNT(names) ? names[which] : NULL;
}

const char *glowi_list_interfaces(unsigned interfaces, char text[GLOWI_INTERFACE_LIST_SIZE])
{
    size_t used = 0;
    text[0] = '\0';
    for (glow_interface which = 0; glow_interface_get_name(which); which++)
        if (interfaces >> which & 1)
            used += (size_t)snprintf(text + used, GLOWI_INTERFACE_LIST_SIZE - used, "%s%s", used ? ", " : "",
                                     glow_interface_get_name(which));
    return text;
}

const glowi_controller *glowi_module_controller(const glow_module *module)
{
    const glowi_controller *chip = glowi_controller_get(module->controller);
    assert(chip);
    return chip;
}

const glowi_packing *glowi_module_packing(const glow_module *module)
{
    const glowi_family *family = glowi_module_controller(module)->family;
    return module->segments_per_pixel == 2 ? family->paired_packing : family->packing;
}

glow_module glowi_module_make_plain(const char *name, int width, int height, glow_format format)
{
    return (glow_module){
        .size = sizeof(glow_module),
        .name = name,
        .controller = format == GLOW_FORMAT_MONO ? GLOW_CONTROLLER_NONE_MONO : GLOW_CONTROLLER_NONE_GRAY,
        .width = width,
        .height = height,
        .segments_per_pixel = 1,
    };
}

bool glowi_module_is_plain(const glow_module *module)
{
    return module->controller == GLOW_CONTROLLER_NONE_GRAY || module->controller == GLOW_CONTROLLER_NONE_MONO;
}

glow_format glowi_module_format(const glow_module *module)
{
    return glow_controller_is_gray(module->controller) ? GLOW_FORMAT_GRAY : GLOW_FORMAT_MONO;
}

int glowi_module_columns(const glow_module *module)
{
    return module->width * module->segments_per_pixel /
           glowi_module_controller(module)->family->segments_per_column;
}

glowi_registers glowi_module_defaults(const glow_module *module)
{
    return glowi_controller_set_up(glowi_module_controller(module), module->init, module->init_size, NULL);
}

/* A delay is written as "display off" with arguments, which no chip has, and which older releases drop. */
size_t glowi_module_find_delay(const glow_module *module, size_t at, unsigned *milliseconds)
{
    enum { TIME_AT = GLOWI_DELAY_SIZE - 2 };
    static const uint8_t delay[] = {GLOW_INIT_DELAY(0)};
    for (; at < module->init_size; at += 2U + module->init[at + 1]) {
        const uint8_t *step = module->init + at;
        if (step[1] == delay[1] && memcmp(step, delay, TIME_AT) == 0) {
            *milliseconds = (unsigned)step[TIME_AT] << 8 | step[TIME_AT + 1];
            break;
        }
    }
    return at;
}

uint8_t glowi_module_nop(const glow_module *module)
{
    return glowi_module_controller(module)->nop;
}

glow_status glowi_check_gray_table(const glowi_controller *chip, const uint8_t widths[GLOWI_GRAY_STEPS],
                                   glow_error *error)
{
    for (int i = 0; i < GLOWI_GRAY_STEPS; i++)
        if (widths[i] <= (i ? widths[i - 1] : 0) || widths[i] > chip->most_top_width)
            return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                              "the gray table gives level %d the width %d: the 15 widths must rise strictly, "
                              "from 1 to at most %d",
                              i + 1, widths[i], chip->most_top_width);
    if (widths[GLOWI_GRAY_STEPS - 1] < chip->least_top_width)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT,
                          "the gray table gives level 15 the width %d, but an %s needs at least %d",
                          widths[GLOWI_GRAY_STEPS - 1], chip->name, chip->least_top_width);
    return GLOW_OK;
}

/* Each such struct starts with its size. A newer caller's extra members are fine as long as they are unused.
 */
static glow_status import(void *copy, size_t our_size, size_t least_size, const void *theirs,
                          const char *type, glow_error *error)
{
    if (!theirs)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the %s is NULL", type);
    size_t size = *(const size_t *)theirs;
    if (size < least_size || size > MAX_STRUCT_SIZE)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the %s has the size %zu: set it to sizeof(%s)", type,
                          size, type);
    for (size_t i = our_size; i < size; i++)
        if (((const uint8_t *)theirs)[i])
            return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                              "the %s sets members that glowtext %s lacks: upgrade it, or leave them zero",
                              type, glow_version());
    memset(copy, 0, our_size);
    memcpy(copy, theirs, GLOWI_MIN(size, our_size));
    *(size_t *)copy = our_size;
    return GLOW_OK;
}

glow_status glowi_bus_import(glow_bus *copy, const glow_bus *bus, glow_error *error)
{
    glow_status status = import(copy, sizeof *copy, offsetof(glow_bus, set_pin), bus, "glow_bus", error);
    if (!status && !copy->write)
        return glowi_fail(error, GLOW_ERROR_ARGUMENT, "the glow_bus has no write function");
    return status;
}

#define REFUSE(...) glowi_fail(error, GLOW_ERROR_ARGUMENT, __VA_ARGS__)

static glow_status check_segments(const glow_module *module, const glowi_controller *chip, glow_error *error)
{
    bool can_pair = chip->family->paired_packing;
    if (module->segments_per_pixel == 1 || (module->segments_per_pixel == 2 && can_pair))
        return GLOW_OK;
    return REFUSE("the segments per pixel are %d, but must be %s on an %s", module->segments_per_pixel,
                  can_pair ? "1 or 2" : "1", chip->name);
}

static glow_status check_size(const glow_module *module, const glowi_controller *chip, glow_error *error)
{
    const glowi_family *family = chip->family;
    int step = family->segments_per_column / module->segments_per_pixel;
    int widest = chip->ram_columns * family->segments_per_column / module->segments_per_pixel;
    if (module->width < step || module->width > widest || module->width % step)
        return REFUSE("the width is %d, but must be from %d to %d in steps of %d on an %s", module->width,
                      step, widest, step, chip->name);
    int row_height = glowi_module_packing(module)->row_height;
    if (module->height < MIN_HEIGHT || module->height > chip->ram_rows || module->height % row_height)
        return REFUSE("the height is %d, but must be from %d to %d in steps of %d on an %s", module->height,
                      MIN_HEIGHT, chip->ram_rows, row_height, chip->name);
    return GLOW_OK;
}

static glow_status check_offset(const glow_module *module, const glowi_controller *chip, glow_error *error)
{
    int spare = chip->ram_columns - glowi_module_columns(module);
    if (module->column_offset < 0 || module->column_offset > spare)
        return REFUSE("the column offset is %d, but must be from 0 to %d at this width",
                      module->column_offset, spare);
    return GLOW_OK;
}

static glow_status check_buses(const glow_module *module, const glowi_controller *chip, glow_error *error)
{
    char names[GLOWI_INTERFACE_LIST_SIZE];
    if (!module->interfaces || module->interfaces & ~chip->interfaces)
        return REFUSE("the interfaces must be one or more of the %s's buses: %s", chip->name,
                      glowi_list_interfaces(chip->interfaces, names));
    if (!module->spi_hz && module->interfaces & (1 << GLOW_INTERFACE_SPI4 | 1 << GLOW_INTERFACE_SPI3))
        return REFUSE("spi_hz is 0: give the clock that the %s's datasheet allows", chip->name);
    return GLOW_OK;
}

static glow_status check_init(const glow_module *module, const glowi_controller *chip, glow_error *error)
{
    if (!module->init || !module->init_size || module->init_size > GLOWI_MAX_INIT_SIZE)
        return REFUSE("init must hold 1 to %d bytes: take them from its datasheet or a built-in profile",
                      GLOWI_MAX_INIT_SIZE);
    for (size_t at = 0; at < module->init_size; at += 2U + module->init[at + 1])
        if (at + 2 > module->init_size || at + 2 + module->init[at + 1] > module->init_size)
            return REFUSE("init ends inside command %02X at byte %zu: write each as an opcode, a count of "
                          "arguments, and the arguments",
                          module->init[at], at);
    unsigned total = 0, delay = 0;
    for (size_t at = 0; (at = glowi_module_find_delay(module, at, &delay)) < module->init_size;
         at += GLOWI_DELAY_SIZE)
        total += delay;
    if (total > GLOWI_MAX_INIT_DELAY)
        return REFUSE("init's delays add up to more than %d ms", GLOWI_MAX_INIT_DELAY);
    if (!chip->most_top_width)
        return GLOW_OK;
    glowi_registers registers = glowi_module_defaults(module);
    return glowi_check_gray_table(chip, registers.gray_table, error);
}

glowi_module_part glowi_module_find_fault(const glow_module *module, glow_error *error)
{
    const glowi_controller *chip = glowi_module_controller(module);
    if (check_segments(module, chip, error))
        return GLOWI_PART_SEGMENTS;
    if (check_size(module, chip, error))
        return GLOWI_PART_SIZE;
    if (check_offset(module, chip, error))
        return GLOWI_PART_OFFSET;
    if (check_buses(module, chip, error))
        return GLOWI_PART_BUSES;
    return check_init(module, chip, error) ? GLOWI_PART_INIT : GLOWI_PART_NONE;
}

static glow_status import_plain(glow_module *copy, glow_error *error)
{
    *copy = glowi_module_make_plain(copy->name, copy->width, copy->height, glowi_module_format(copy));
    if (GLOWI_MIN(copy->width, copy->height) < 1 ||
        GLOWI_MAX(copy->width, copy->height) > GLOW_MAX_SURFACE_SIDE)
        return REFUSE("panel %.100s: each side must be from 1 to %d pixels", copy->name,
                      GLOW_MAX_SURFACE_SIDE);
    return GLOW_OK;
}

glow_status glowi_module_import(glow_module *copy, const glow_module *module, glow_error *error)
{
    glow_status status =
        import(copy, sizeof *copy, offsetof(glow_module, has_font_ic), module, "glow_module", error);
    if (status)
        return status;
    if (!copy->name)
        copy->name = "(unnamed)";
    if (glowi_module_is_plain(copy))
        return import_plain(copy, error);
    if (!glowi_controller_get(copy->controller))
        return REFUSE("module %.100s: controller %d is unknown: use one of the GLOW_CONTROLLER_ values",
                      copy->name, (int)copy->controller);
    if ((unsigned)copy->segment_order > GLOW_WIRED_REVERSED ||
        (unsigned)copy->common_order > GLOW_WIRED_REVERSED)
        return REFUSE("module %.100s: each order must be one of the GLOW_WIRED_ values", copy->name);
    if (!copy->parallel_hz)
        copy->parallel_hz = glowi_module_controller(copy)->parallel_hz;
    glow_error cause;
    return glowi_module_find_fault(copy, &cause) ? REFUSE("module %.100s: %s", copy->name, cause.message)
                                                 : GLOW_OK;
}
