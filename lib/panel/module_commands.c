/* Putting a set-up's bytes together into commands. The controller's command table says where each command
 * ends, unless the paste itself does. */
#include "lib/panel/module_init.h"

#include <stdio.h>

/* More unknown opcodes than this point to the wrong controller. */
enum { MOST_STRAYS = 2 };

static glow_status append(glowi_init_builder *builder, int byte)
{
    glowi_module_file *file = builder->text->file;
    if (file->module.init_size == sizeof file->init)
        return GLOWI_READER_FAIL(
            builder->text,
            "the set-up is over %zu bytes, counting one more for each command: leave out any pixels",
            sizeof file->init);
    file->init[file->module.init_size++] = (uint8_t)byte;
    return GLOW_OK;
}

/* The last command's opcode, its count of arguments, and the arguments. */
static uint8_t *last_command(const glowi_init_builder *builder)
{
    return builder->text->file->init + builder->command;
}

static glow_status add_opcode(glowi_init_builder *builder, int opcode, int arguments_due)
{
    builder->has_command = true;
    builder->has_marked_data = false;
    builder->command = builder->text->file->module.init_size;
    builder->command_line = builder->text->line_number;
    builder->arguments_due = arguments_due;
    return append(builder, opcode) ? GLOW_ERROR_FORMAT : append(builder, 0);
}

static glow_status add_argument(glowi_init_builder *builder, int byte)
{
    uint8_t *count = last_command(builder) + 1;
    if (*count == UINT8_MAX)
        return GLOWI_READER_FAIL(builder->text, "a command can have at most %d arguments", UINT8_MAX);
    ++*count;
    builder->arguments_due -= builder->arguments_due > 0;
    return append(builder, byte);
}

glow_status glowi_init_end_command(glowi_init_builder *builder)
{
    /* Where arguments go with D/C high, a chip takes as many as it is given. */
    if (builder->has_marked_data && builder->chip->family->has_data_arguments)
        builder->arguments_due = 0;
    if (!builder->arguments_due)
        return GLOW_OK;
    uint8_t opcode = *last_command(builder);
    const glowi_command *command = glowi_controller_find_command(builder->chip, opcode);
    builder->text->line_number = builder->command_line;
    return GLOWI_READER_FAIL(builder->text, "command %02X (%s) takes %d argument%s, but has %d", opcode,
                             command->name, command->arguments, command->arguments == 1 ? "" : "s",
                             command->arguments - builder->arguments_due);
}

/* In "D5 A8 3F", D5 lacks its argument and takes A8 for it, which leaves 3F over. Opcodes below 80 do
 * not count, since they are common as arguments, as in "D9 22". */
static bool has_swallowed_an_opcode(const glowi_init_builder *builder)
{
    const uint8_t *last = last_command(builder);
    if (!builder->has_command || !last[1] || last[1 + last[1]] < 0x80)
        return false;
    const glowi_command *swallowed = glowi_controller_find_command(builder->chip, last[1 + last[1]]);
    return swallowed && swallowed->arguments;
}

/* Vendors ship set-ups with a byte or two that their chip lacks and ignores. */
static glow_status leave_out_stray(glowi_init_builder *builder, int opcode)
{
    const glowi_module_reader *text = builder->text;
    if (++builder->stray_count > MOST_STRAYS || has_swallowed_an_opcode(builder))
        return GLOWI_READER_FAIL(text,
                                 "the %s has no command %02X: check the controller and the arguments of the "
                                 "command before, or send it on a line of its own as \"raw %02X ARGUMENTS\"",
                                 builder->chip->name, opcode, opcode);
    char *warning = text->file->warning;
    glow_error printable;
    if (*warning)
        glowi_error_set(&printable, GLOW_OK, "%s; so is %02X, on line %d", warning, opcode,
                        text->line_number);
    else
        glowi_error_set(&printable, GLOW_OK,
                        "%.300s:%d: the %s has no command %02X, so that byte is left out (to "
                        "send it, write \"raw %02X ARGUMENTS\" on a line of its own)",
                        text->path, text->line_number, builder->chip->name, opcode, opcode);
    memcpy(warning, printable.message, sizeof printable.message);
    text->file->module.warning = warning;
    builder->has_command = false;
    return GLOW_OK;
}

static glow_status add_data(glowi_init_builder *builder, int byte)
{
    if (!builder->has_command || (!builder->arguments_due && !builder->chip->family->has_data_arguments))
        return GLOWI_READER_FAIL(
            builder->text, "%02X is sent as data, but no command before it takes it: leave out any pixels",
            byte);
    builder->has_marked_data = true;
    return add_argument(builder, byte);
}

glow_status glowi_init_add_byte(glowi_init_builder *builder, int byte, glowi_byte_mark mark)
{
    builder->has_seen_command |= mark == GLOWI_MARKED_COMMAND;
    builder->has_seen_data |= mark == GLOWI_MARKED_DATA;
    if (mark == GLOWI_MARKED_DATA && builder->has_seen_command)
        return add_data(builder, byte);
    /* On other chips an argument is sent as a command too, so the mark does not make it an opcode. */
    bool marks_opcode = mark == GLOWI_MARKED_COMMAND && builder->chip->family->has_data_arguments;
    if (builder->arguments_due && !(marks_opcode && builder->has_seen_data))
        return add_argument(builder, byte);
    if (glowi_init_end_command(builder))
        return GLOW_ERROR_FORMAT;
    const glowi_command *command = glowi_controller_find_command(builder->chip, (uint8_t)byte);
    if (!command && !(marks_opcode && builder->has_seen_data))
        return leave_out_stray(builder, byte);
    return add_opcode(builder, byte, command ? command->arguments : 0);
}

glow_status glowi_init_add_raw(glowi_init_builder *builder, int byte, bool is_opcode)
{
    return is_opcode ? add_opcode(builder, byte, 0) : add_argument(builder, byte);
}

glow_status glowi_init_add_delay(glowi_init_builder *builder, uint64_t microseconds)
{
    uint64_t milliseconds = (microseconds + 999) / 1000;
    if (glowi_init_end_command(builder))
        return GLOW_ERROR_FORMAT;
    if (milliseconds > GLOWI_MAX_INIT_DELAY - builder->delay_total)
        return GLOWI_READER_FAIL(builder->text, "the set-up's delays add up to more than %d ms",
                                 GLOWI_MAX_INIT_DELAY);
    builder->delay_total += (unsigned)milliseconds;
    builder->has_command = false;
    const uint8_t step[] = {GLOW_INIT_DELAY(milliseconds)};
    for (size_t i = 0; i < sizeof step; i++)
        if (append(builder, step[i]))
            return GLOW_ERROR_FORMAT;
    return GLOW_OK;
}
