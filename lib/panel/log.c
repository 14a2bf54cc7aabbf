/* Telling a log handler what goes on the bus, a command to a line. It reads the very bytes that are sent. */
#include "lib/base/array.h"
#include "lib/panel/panel.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    MAX_BYTES_SHOWN = 16,
    BYTES_TEXT_SIZE = MAX_BYTES_SHOWN * (sizeof " FF" - 1) + sizeof " ...",
    PIXEL_BYTES_SHOWN = 8
};

void glow_panel_set_log(glow_panel *panel, void (*log)(void *context, const char *line), void *context)
{
    panel->log = log;
    panel->log_context = context;
    const glow_module *module = &panel->module;
    glowi_panel_log(panel, "glowtext %s, panel %.100s: %s, %dx%d, column offset %d", glow_version(),
                    module->name, panel->controller ? panel->controller->name : "no controller",
                    module->width, module->height, module->column_offset);
}

void glowi_panel_log(const glow_panel *panel, const char *format, ...)
{
    if (!panel->log)
        return;
    glow_error printable;
    va_list arguments;
    va_start(arguments, format);
    glowi_format_message(&printable, format, arguments);
    va_end(arguments);
    panel->log(panel->log_context, printable.message);
}

/* Writes " 15 1C 5B", or " 15 1C ..." if there are more than `most`. */
static const char *write_hex(char text[BYTES_TEXT_SIZE], const uint8_t *bytes, size_t size, size_t most)
{
    assert(most <= MAX_BYTES_SHOWN);
    size_t used = 0;
    for (size_t i = 0; i < GLOWI_MIN(size, most); i++)
        used += (size_t)snprintf(text + used, BYTES_TEXT_SIZE - used, " %02X", bytes[i]);
    snprintf(text + used, BYTES_TEXT_SIZE - used, "%s", size > most ? " ..." : "");
    return text;
}

static void log_command(const glow_panel *panel, uint8_t opcode, const uint8_t *arguments, size_t count)
{
    const glowi_command *command = glowi_controller_find_command(panel->controller, opcode);
    char text[BYTES_TEXT_SIZE];
    glowi_panel_log(panel, "command %02X%-6s  %s", opcode, write_hex(text, arguments, count, MAX_BYTES_SHOWN),
                    command ? command->name : "(not in the datasheet)");
}

/* Returns whether `next`, the segment that follows, held the last command's arguments. */
static bool log_commands(const glow_panel *panel, const glow_segment *segment, const glow_segment *next)
{
    bool has_data_arguments = panel->controller->family->has_data_arguments;
    for (size_t at = 0; at < segment->size;) {
        uint8_t opcode = segment->bytes[at++];
        const glowi_command *command = glowi_controller_find_command(panel->controller, opcode);
        if (has_data_arguments && at == segment->size && next && next->is_data &&
            (!command || command->arguments)) {
            log_command(panel, opcode, next->bytes, next->size);
            return true;
        }
        size_t count = command && !has_data_arguments ? GLOWI_MIN(command->arguments, segment->size - at) : 0;
        log_command(panel, opcode, segment->bytes + at, count);
        at += count;
    }
    return false;
}

void glowi_panel_log_segments(const glow_panel *panel, const glow_segment *segments, size_t count)
{
    if (!panel->log)
        return;
    if (!panel->controller) {
        glowi_panel_log(panel, "%s: %s", panel->link.show ? "framebuffer" : "surface",
                        panel->sent.is_lit ? "a picture" : "blank");
        return;
    }
    const glow_segment *end = segments + count;
    for (const glow_segment *segment = segments; segment < end; segment++) {
        char text[BYTES_TEXT_SIZE];
        if (segment->is_data)
            glowi_panel_log(panel, "pixels %s  %zu bytes",
                            write_hex(text, segment->bytes, segment->size, PIXEL_BYTES_SHOWN), segment->size);
        else if (log_commands(panel, segment, segment + 1 < end ? segment + 1 : NULL))
            segment++;
    }
}
