/* The table of models, and the command decoder that they share. */
#include "backends/sim/model_family.h"

#include "lib/base/array.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

extern const glowi_model_chip glowi_model_ssd1322, glowi_model_ssd1305, glowi_model_ssd1306,
    glowi_model_ssd1309, glowi_model_sh1106, glowi_model_sh1107, glowi_model_ssd1362, glowi_model_sh1122,
    glowi_model_ssd1327, glowi_model_ssd1325, glowi_model_ssd1315, glowi_model_ssd1316, glowi_model_ch1115,
    glowi_model_ssd1363;

static const glowi_model_chip *const chips[] = {
    [GLOW_CONTROLLER_SSD1322] = &glowi_model_ssd1322, [GLOW_CONTROLLER_SSD1305] = &glowi_model_ssd1305,
    [GLOW_CONTROLLER_SSD1306] = &glowi_model_ssd1306, [GLOW_CONTROLLER_SSD1309] = &glowi_model_ssd1309,
    [GLOW_CONTROLLER_SH1106] = &glowi_model_sh1106,   [GLOW_CONTROLLER_SH1107] = &glowi_model_sh1107,
    [GLOW_CONTROLLER_SSD1362] = &glowi_model_ssd1362, [GLOW_CONTROLLER_SH1122] = &glowi_model_sh1122,
    [GLOW_CONTROLLER_SSD1327] = &glowi_model_ssd1327, [GLOW_CONTROLLER_SSD1325] = &glowi_model_ssd1325,
    [GLOW_CONTROLLER_SSD1315] = &glowi_model_ssd1315, [GLOW_CONTROLLER_SSD1316] = &glowi_model_ssd1316,
    [GLOW_CONTROLLER_CH1115] = &glowi_model_ch1115,   [GLOW_CONTROLLER_SSD1363] = &glowi_model_ssd1363,
};

static const glowi_model_command *find_command(const glowi_model_chip *chip, int opcode)
{
    for (size_t table = 0; table < GLOWI_COUNT(chip->commands) && chip->commands[table]; table++)
        for (const glowi_model_command *command = chip->commands[table]; command->first >= 0; command++)
            if (opcode >= command->first && opcode <= command->last)
                return command;
    return NULL;
}

/* Only a module's set-up tells which commons its glass is on, so the set-up is run once to find out. */
static void run_set_up(glowi_model *model, const glow_module *module)
{
    enum { DISPLAY_OFF = 0xAE }; /* A delay is written with this opcode too. */
    const glowi_model_chip *chip = model->chip;
    model->registers.multiplex = 0;
    for (size_t at = 0; at + 1 < module->init_size; at += 2U + module->init[at + 1]) {
        uint8_t opcode = module->init[at], count = module->init[at + 1];
        if (opcode == DISPLAY_OFF)
            continue;
        /* Where arguments come with D/C low, a wrong count would derail the real chip. */
        const glowi_model_command *command = find_command(chip, opcode);
        if (!command || (chip->has_data_arguments && command->argument_count != count))
            model->departures[opcode] = (uint16_t)(count + 1);
        (void)glowi_model_take(model, opcode, false);
        for (size_t i = 0; i < count; i++)
            (void)glowi_model_take(model, module->init[at + 2 + i], chip->has_data_arguments);
    }
}

glowi_model *glowi_model_create(const glow_module *module)
{
    assert((size_t)module->controller < GLOWI_COUNT(chips) && chips[module->controller]);
    glowi_model *model = calloc(1, sizeof *model);
    if (!model)
        return NULL;
    model->chip = chips[module->controller];
    assert(model->chip->commons <= GLOWI_MODEL_MAX_LINES &&
           model->chip->segments <= GLOWI_MODEL_MAX_SEGMENTS);
    glowi_model_reset(model);
    run_set_up(model, module);
    glowi_model_fit_glass(model, module);
    model->state = (glowi_model_state){0};
    glowi_model_reset(model);
    glowi_model_scramble(model, 0);
    return model;
}

glowi_model_limits glowi_model_get_limits(const glowi_model *model, glow_interface interface)
{
    const glowi_model_chip *chip = model->chip;
    const glowi_model_timing *const timings[] = {[GLOW_INTERFACE_SPI4] = chip->timing.spi4,
                                                 [GLOW_INTERFACE_SPI3] = chip->timing.spi3,
                                                 [GLOW_INTERFACE_8080] = chip->timing.i8080,
                                                 [GLOW_INTERFACE_6800] = chip->timing.m6800,
                                                 [GLOW_INTERFACE_I2C] = chip->timing.i2c};
    assert((size_t)interface < GLOWI_COUNT(timings));
    bool is_serial = interface == GLOW_INTERFACE_SPI4 || interface == GLOW_INTERFACE_SPI3;
    bool is_paired = is_serial && model->glass.segments_per_pixel == 2 && chip->paired_serial_timing;
    return (glowi_model_limits){.name = chip->name,
                                .bus = is_paired ? chip->paired_serial_timing : timings[interface],
                                .reset_pulse_us = chip->reset_pulse_us,
                                .reset_wait_us = chip->reset_wait_us};
}

const glowi_model_state *glowi_model_get_state(const glowi_model *model)
{
    return &model->state;
}

void glowi_model_reset(glowi_model *model)
{
    const glowi_model_chip *chip = model->chip;
    model->registers = (glowi_model_registers){
        .addressing = chip->is_mono ? GLOWI_ADDRESSING_PAGE : GLOWI_ADDRESSING_HORIZONTAL,
        .last_column = chip->columns - 1,
        .last_row = chip->rows - 1,
        .multiplex = chip->commons,
        .last_shown = chip->commons - 1,
    };
    model->state = (glowi_model_state){.contrast = chip->reset_contrast,
                                       .brightness = chip->reset_brightness,
                                       .opcodes = model->state.opcodes,
                                       .pixel_bytes = model->state.pixel_bytes,
                                       .departures = model->state.departures};
    glowi_model_use_linear_gray(model);
}

void glowi_model_scramble(glowi_model *model, uint32_t seed)
{
    for (unsigned line = 0; line < model->chip->commons; line++) {
        for (unsigned segment = 0; segment < model->chip->segments; segment++) {
            seed = seed * 1664525U + 1013904223U;
            model->ram[line][segment] = (uint8_t)(model->chip->is_mono ? (seed >> 31) * 15 : seed >> 28);
        }
    }
}

void glowi_model_refuse(glowi_model *model, const char *format, ...)
{
    if (model->fault[0])
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(model->fault, sizeof model->fault, format, arguments);
    va_end(arguments);
}

static void take_opcode(glowi_model *model, uint8_t opcode)
{
    glowi_model_registers *registers = &model->registers;
    if (registers->arguments_due && !model->departures[registers->opcode])
        glowi_model_refuse(model, "command %02X lacks %u of its arguments", registers->opcode,
                           registers->arguments_due);
    if (registers->has_half_column)
        glowi_model_refuse(model, "the pixels ended halfway through a column of two bytes");
    model->state.opcodes++;
    registers->has_half_column = false;
    registers->opcode = opcode;
    registers->command = find_command(model->chip, opcode);
    registers->argument_count = 0;
    registers->arguments_due = registers->command ? registers->command->argument_count : 0;
    assert(registers->arguments_due <= sizeof registers->arguments);
    model->state.departures += model->departures[opcode] > 0;
    if (!registers->command && model->departures[opcode])
        registers->arguments_due = model->departures[opcode] - 1U;
    else if (!registers->command)
        glowi_model_refuse(model, "the %s has no command %02X", model->chip->name, opcode);
}

static void take_argument(glowi_model *model, uint8_t byte)
{
    glowi_model_registers *registers = &model->registers;
    if (!registers->argument_count)
        model->state.first_arguments[registers->opcode] = byte;
    if (registers->argument_count < sizeof registers->arguments)
        registers->arguments[registers->argument_count++] = byte;
    registers->arguments_due--;
}

static void run_if_complete(glowi_model *model)
{
    const glowi_model_registers *registers = &model->registers;
    if (registers->arguments_due || !registers->command)
        return;
    if (registers->is_locked && registers->command->run != glowi_model_set_lock)
        glowi_model_refuse(model, "command %02X was sent while the %s is locked", registers->opcode,
                           model->chip->name);
    else if (registers->command->run)
        registers->command->run(model);
}

static void take_pixels(glowi_model *model, uint8_t byte)
{
    if (model->registers.arguments_due)
        glowi_model_refuse(model, "command %02X needs its arguments with D/C low", model->registers.opcode);
    if (model->registers.is_locked) {
        glowi_model_refuse(model, "pixels were sent while the %s is locked", model->chip->name);
        return;
    }
    model->state.pixel_bytes++;
    model->chip->write_ram(model, byte);
}

const char *glowi_model_take(glowi_model *model, uint8_t byte, bool is_data)
{
    model->fault[0] = '\0';
    if (model->registers.arguments_due && is_data == model->chip->has_data_arguments) {
        take_argument(model, byte);
        run_if_complete(model);
    } else if (is_data) {
        take_pixels(model, byte);
    } else {
        take_opcode(model, byte);
        run_if_complete(model);
    }
    return model->fault[0] ? model->fault : NULL;
}
