/* A panel's life: its memory, and what it owns. */
#include "lib/panel/panel.h"

#include "lib/base/array.h"
#include "lib/base/error.h"
#include "lib/panel/pack.h"

#include <stdlib.h>

enum { DEFAULT_ORBIT_SECONDS = 60 };

static void release(glow_panel *panel)
{
    glow_surface_destroy(panel->surface);
    glow_surface_destroy(panel->glass);
    free((void *)panel->module.name);
    free((void *)panel->module.init);
    free((void *)panel->module.warning);
    free(panel->last_surface);
    free(panel->canvas);
    free(panel->buffers[0].bytes);
    free(panel->buffers[1].bytes);
    free(panel->next.bytes);
    free(panel->plain.levels);
    free(panel->plain.changed_rows);
    free(panel->batch.bytes);
    free(panel->batch.segments);
    free(panel);
}

/* Comparing the last row reads a whole strip, and copying it a whole block. */
static bool allocate_frame(glowi_frame *frame, glowi_frame shape)
{
    size_t slack = GLOWI_MAX((size_t)GLOWI_STRIP_CELLS * GLOWI_CELL_BYTES, GLOWI_COPY_BLOCK);
    *frame = shape;
    frame->bytes = calloc(shape.stride * (size_t)shape.rows + slack, 1);
    return frame->bytes;
}

/* The worst frame has every pixel, the most windows that the planner gives, the set-up and all settings. */
static bool allocate_batch(glowi_batch *batch, const glow_panel *panel, size_t cells, size_t rows)
{
    const glowi_family *family = panel->controller->family;
    size_t strips = (cells + GLOWI_STRIP_CELLS - 1) / GLOWI_STRIP_CELLS;
    size_t windows =
        strips * (family->has_one_row_windows ? rows * GLOWI_PLAN_MAX_ROW_WINDOWS : GLOWI_PLAN_MAX_WINDOWS);
    size_t control = panel->module.init_size + GLOWI_CONTROL_SIZE;
    batch->max_size = cells * GLOWI_CELL_BYTES * rows + windows * family->window_bytes + control;
    batch->max_count = windows * family->window_segments + control;
    batch->bytes = malloc(batch->max_size + GLOWI_COPY_BLOCK);
    batch->segments = calloc(batch->max_count, sizeof *batch->segments);
    return batch->bytes && batch->segments;
}

static bool allocate_for_controller(glow_panel *panel)
{
    size_t columns = (size_t)glowi_module_columns(&panel->module);
    size_t columns_per_cell = (size_t)panel->controller->family->columns_per_cell;
    size_t cells = (columns + columns_per_cell - 1) / columns_per_cell;
    glowi_frame shape = {.stride = cells * GLOWI_CELL_BYTES,
                         .row_size = columns * GLOWI_CELL_BYTES / columns_per_cell,
                         .rows = panel->module.height / panel->packing->row_height};
    assert(shape.rows <= GLOWI_PLAN_MAX_ROWS);
    return allocate_batch(&panel->batch, panel, cells, (size_t)shape.rows) &&
           allocate_frame(&panel->next, shape) && allocate_frame(&panel->buffers[0], shape) &&
           allocate_frame(&panel->buffers[1], shape);
}

/* Everything that a present needs, so that it never allocates. */
static bool allocate(glow_panel *panel)
{
    const glow_module *module = &panel->module;
    size_t pixels = (size_t)module->width * (size_t)module->height;
    panel->surface = glow_surface_create(module->width, module->height, glowi_module_format(module), NULL);
    panel->last_surface = calloc(pixels, 1);
    panel->canvas = malloc(pixels);
    return panel->surface && panel->last_surface && panel->canvas &&
           (panel->controller ? allocate_for_controller(panel) : glowi_plain_allocate(panel));
}

glow_panel *glowi_panel_create(const glow_module *module, const glowi_link *link, glow_error *error)
{
    glow_panel *panel = calloc(1, sizeof *panel);
    if (!panel) {
        (void)glowi_fail_memory(error);
        return NULL;
    }
    panel->module = *module;
    panel->module.name = glowi_copy_string(module->name, strlen(module->name));
    panel->module.init =
        (const uint8_t *)glowi_copy_string(module->init ? (const char *)module->init : "", module->init_size);
    if (module->warning)
        panel->module.warning = glowi_copy_string(module->warning, strlen(module->warning));
    if (!glowi_module_is_plain(module)) {
        panel->controller = glowi_module_controller(module);
        panel->packing = glowi_module_packing(module);
    }
    panel->link = *link;
    panel->wakes_on_change = true;
    panel->burn_in = (glowi_burn_in){.orbit_seconds = DEFAULT_ORBIT_SECONDS, .is_waking = true};
    if (panel->module.name && panel->module.init && (panel->module.warning || !module->warning) &&
        allocate(panel)) {
        panel->wanted = glowi_panel_get_defaults(panel);
        panel->wanted.is_lit = true;
        return panel;
    }
    release(panel);
    (void)glowi_fail_memory(error);
    return NULL;
}

glow_panel *glow_panel_open_bus(const glow_module *module, const glow_bus *bus, glow_error *error)
{
    glow_module profile;
    glowi_link link = {0};
    if (glowi_module_import(&profile, module, error) || glowi_bus_import(&link.bus, bus, error))
        return NULL;
    if (glowi_module_is_plain(&profile)) {
        glowi_error_set(
            error, GLOW_ERROR_ARGUMENT,
            "%.100s is a plain surface, so there is no controller for a bus to reach: name the module",
            profile.name);
        return NULL;
    }
    return glowi_panel_create(&profile, &link, error);
}

void glowi_link_close(const glowi_link *link)
{
    if (link->bus.close)
        link->bus.close(link->bus.context);
    if (link->release)
        link->release(link->simulation);
}

void glow_panel_destroy(glow_panel *panel)
{
    if (!panel)
        return;
    /* After a fork the parent may be in the middle of a frame, and closing the device would disturb it. */
    bool is_parents = glowi_worker_is_in_parent(panel->worker);
    glowi_worker_destroy(panel->worker);
    glow_rom_destroy(panel->rom);
    if (!is_parents)
        glowi_link_close(&panel->link);
    release(panel);
}

glow_surface *glow_panel_get_surface(glow_panel *panel)
{
    return panel->surface;
}

const glow_module *glow_panel_get_module(const glow_panel *panel)
{
    return &panel->module;
}

glowi_registers glowi_panel_get_defaults(const glow_panel *panel)
{
    return panel->controller ? glowi_module_defaults(&panel->module)
                             : (glowi_registers){.contrast = UINT8_MAX, .brightness = UINT8_MAX};
}

glow_status glowi_panel_require_controller(const glow_panel *panel, const char *feature, glow_error *error)
{
    if (panel->controller)
        return GLOW_OK;
    return glowi_fail(error, GLOW_ERROR_UNSUPPORTED, "%s is not available on %s", feature,
                      panel->link.show ? "a framebuffer, whose kernel driver owns the controller"
                                       : "a plain surface, which has no controller");
}

glow_status glowi_panel_require_own_process(const glow_panel *panel, glow_error *error)
{
    if (!glowi_worker_is_in_parent(panel->worker))
        return GLOW_OK;
    return glowi_fail(error, GLOW_ERROR_UNSUPPORTED,
                      "the panel sends in the background, and its thread stayed in the parent process: open "
                      "the panel after the fork, or turn background sending on only then");
}

const glow_panel_stats *glow_panel_get_stats(const glow_panel *panel)
{
    return &panel->stats;
}
