/* Any module file that parses must open, and its panel must show what is drawn, whole and in part. */
#include "backends/sim/model.h"
#include "lib/panel/module_file.h"

#include <glowtext/panel.h>
#include <stdlib.h>

static glow_status take_segments(void *context, const glow_segment *segments, size_t count, glow_error *error)
{
    (void)context, (void)error;
    for (size_t i = 0; i < count; i++)
        if (!segments[i].size)
            abort();
    return GLOW_OK;
}

static glow_status skip_wait(void *context, uint32_t microseconds, glow_error *error)
{
    (void)context, (void)microseconds, (void)error;
    return GLOW_OK;
}

static void check_line(void *context, const char *line)
{
    (void)context;
    if (strpbrk(line, "\x1b\r\n"))
        abort();
}

/* The simulator's models read the set-up too. They may object to it, but must not crash. */
static void simulate(const glow_module *module)
{
    glowi_model *model = glowi_model_create(module);
    uint8_t *levels = malloc((size_t)module->width * (size_t)module->height);
    if (model && levels)
        glowi_model_read_glass(model, levels);
    free(levels);
    free(model);
}

static void drive(const glow_module *module, bool is_turned)
{
    glow_bus bus = {.size = sizeof bus, .write = take_segments, .wait = skip_wait};
    glow_panel *panel = glow_panel_open_bus(module, &bus, NULL);
    if (!panel || glow_panel_set(panel, GLOW_PANEL_ROTATION, is_turned ? 180 : 0, NULL))
        abort();
    glow_panel_set_log(panel, check_line, NULL);
    if (glow_panel_present(panel, NULL))
        abort();
    int right = module->width - 1, bottom = module->height - 1;
    glow_surface_fill(glow_panel_get_surface(panel), right, bottom, 1, 1, GLOW_LEVEL_MAX);
    const glow_surface *glass = glow_panel_present(panel, NULL) ? NULL : glow_panel_get_glass(panel, NULL);
    if (!glass ||
        glow_surface_get_level(glass, is_turned ? 0 : right, is_turned ? 0 : bottom) != GLOW_LEVEL_MAX)
        abort();
    glow_panel_destroy(panel);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    glow_error error;
    glowi_module_file *file = glowi_module_file_decode(data, size, "fuzz.module", &error);
    if (!file && error.status != GLOW_ERROR_FORMAT)
        abort();
    if (file) {
        drive(&file->module, size % 2);
        simulate(&file->module);
    }
    free(file);
    return 0;
}
