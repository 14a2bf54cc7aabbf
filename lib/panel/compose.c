/* Between the surface and the glass: what the settings and burn-in care make of a picture on its way out, and
 * reading it back. */
#include "lib/panel/pack.h"
#include "lib/panel/panel.h"
#include "lib/surface/surface.h"

enum { DIM_DIVISOR = 4 };

static void note_activity(glow_panel *panel)
{
    glowi_burn_in *burn_in = &panel->burn_in;
    const glow_surface *surface = panel->surface;
    size_t size = (size_t)surface->width * (size_t)surface->height;
    bool is_watching = panel->wakes_on_change && (burn_in->dim_seconds || burn_in->sleep_seconds);
    if (is_watching && memcmp(panel->last_surface, surface->pixels, size) != 0) {
        memcpy(panel->last_surface, surface->pixels, size);
        burn_in->is_waking = true;
    }
    if (burn_in->is_waking)
        burn_in->active = burn_in->elapsed;
    burn_in->is_waking = false;
}

glowi_registers glowi_panel_choose_registers(glow_panel *panel)
{
    note_activity(panel);
    glowi_registers registers = panel->wanted;
    registers.buffer = panel->sent.buffer;
    if (glowi_panel_is_remapped(panel)) {
        registers.remap[0] ^= panel->controller->half_turn[0];
        registers.remap[1] ^= panel->controller->half_turn[1];
    }
    if (glowi_burn_in_is_idle(&panel->burn_in, panel->burn_in.dim_seconds))
        registers.contrast = (uint8_t)((registers.contrast + DIM_DIVISOR - 1) / DIM_DIVISOR);
    if (glowi_burn_in_is_idle(&panel->burn_in, panel->burn_in.sleep_seconds))
        registers.is_lit = false;
    return registers;
}

static void copy_upright(const glow_surface *surface, uint8_t *target, size_t stride)
{
    for (int y = 0; y < surface->height; y++)
        memcpy(target + (size_t)y * stride, glowi_surface_row(surface, y), (size_t)surface->width);
}

static const uint8_t *place_on_canvas(glow_panel *panel)
{
    bool is_sideways = panel->rotation % 180;
    if (!is_sideways && !panel->burn_in.orbit_pixels)
        return panel->surface->pixels;
    size_t stride = (size_t)panel->module.width;
    int x = 0;
    int y = 0;
    glowi_burn_in_get_offset(&panel->burn_in, &x, &y);
    if (panel->burn_in.orbit_pixels)
        memset(panel->canvas, 0, stride * (size_t)panel->module.height);
    const glow_surface *surface = panel->surface;
    uint8_t *target = panel->canvas + (size_t)y * stride + x;
    if (is_sideways)
        glowi_turn_clockwise(surface->pixels, (size_t)surface->width, (size_t)surface->height, target,
                             stride);
    else
        copy_upright(surface, target, stride);
    return panel->canvas;
}

bool glowi_panel_is_remapped(const glow_panel *panel)
{
    return panel->rotation >= 180 && panel->controller && panel->controller->half_turn[0];
}

const uint8_t *glowi_panel_compose(glow_panel *panel)
{
    const uint8_t *levels = place_on_canvas(panel);
    if (panel->rotation < 180 || glowi_panel_is_remapped(panel))
        return levels;
    glowi_turn_half(levels, (size_t)panel->module.width * (size_t)panel->module.height, panel->canvas);
    return panel->canvas;
}

static int unpack_level(const glow_panel *panel, const glowi_frame *frame, int x, int y)
{
    int row_height = panel->packing->row_height;
    return panel->packing->unpack(frame->bytes + (size_t)(y / row_height) * frame->stride, x, y % row_height);
}

/* The levels that the glass shows when lit, given what the controller was sent. */
static void work_out_glass(const glow_panel *panel, uint8_t *levels)
{
    const glow_module *module = &panel->module;
    const glowi_registers *registers = &panel->sent;
    bool is_turned = registers->remap[0] != panel->wanted.remap[0];
    for (int y = 0; y < module->height; y++) {
        for (int x = 0; x < module->width; x++) {
            int level =
                unpack_level(panel, &panel->buffers[registers->buffer], is_turned ? module->width - 1 - x : x,
                             is_turned ? module->height - 1 - y : y);
            *levels++ = (uint8_t)(registers->is_inverse ? GLOW_LEVEL_MAX - level : level);
        }
    }
}

const glow_surface *glow_panel_get_glass(glow_panel *panel, glow_error *error)
{
    if (glow_panel_flush(panel, error))
        return NULL;
    if (!panel->glass)
        panel->glass =
            glow_surface_create(panel->module.width, panel->module.height, panel->surface->format, error);
    if (!panel->glass)
        return NULL;
    if (panel->link.read_glass)
        panel->link.read_glass(panel->link.simulation, panel->glass->pixels);
    else if (!panel->sent.is_lit)
        glow_surface_clear(panel->glass);
    else if (panel->controller)
        work_out_glass(panel, panel->glass->pixels);
    else
        memcpy(panel->glass->pixels, panel->plain.levels,
               (size_t)panel->module.width * (size_t)panel->module.height);
    return panel->glass;
}
