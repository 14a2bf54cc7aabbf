#include "tests/ftdi/session.h"

#include "tests/support/command.h"

glow_panel *panel;
glow_error error;
static uint8_t glass[256 * 128];

void clean_up(void)
{
    glow_panel_destroy(panel);
    panel = NULL;
    virtual_end();
}

virtual_bridge *plug(const char *module, glow_interface interface)
{
    return virtual_plug((virtual_options){.module = glow_module_find(module, NULL),
                                          .wiring = {.interface = interface},
                                          .rom = read_test_rom,
                                          .serial = "FT1"});
}

glow_status open_panel(const char *module, glow_interface interface)
{
    static const char *const names[] = {"spi4", "spi3", "8080", "6800", "i2c"};
    panel = glow_panel_open(module, format_text("ft232h,bus=%s", names[interface]), &error);
    return panel ? GLOW_OK : error.status;
}

void scribble(uint64_t seed, int count)
{
    glow_surface *surface = glow_panel_get_surface(panel);
    for (int i = 0; i < count; i++) {
        int x = random_between(&seed, -3, glow_surface_get_width(surface));
        int y = random_between(&seed, -1, glow_surface_get_height(surface));
        glow_surface_fill(surface, x, y, 5, 2, i % 16);
    }
}

void expect_surface_on_glass(virtual_bridge *bridge)
{
    const glow_surface *surface = glow_panel_get_surface(panel);
    int width = glow_surface_get_width(surface), count = width * glow_surface_get_height(surface), at = 0;
    glowi_sim_read_glass(virtual_sim(bridge), glass);
    while (at < count && glass[at] == glow_surface_get_level(surface, at % width, at / width))
        at++;
    cr_assert_eq(at, count, "pixel %d, %d differs", at % width, at / width);
}

/* What a program would do: try once more, after reconnecting if the bridge went away. */
static void present_despite_a_fault(virtual_bridge *bridge)
{
    glow_status status = glow_panel_present(panel, &error);
    if (status == GLOW_ERROR_DISCONNECTED) {
        virtual_replug(bridge);
        status = glow_panel_reconnect(panel, &error);
    } else if (status) {
        status = glow_panel_present(panel, &error);
    }
    expect_ok(status, &error);
    expect_surface_on_glass(bridge);
}

/* Returns false once `skip` is past the run's last transfer. */
static bool survives(const char *module, glow_interface interface, virtual_fault fault, unsigned skip)
{
    virtual_bridge *bridge = plug(module, interface);
    virtual_inject(bridge, fault, skip);
    if (open_panel(module, interface)) {
        virtual_replug(bridge);
        expect_ok(open_panel(module, interface), &error);
    }
    scribble(skip, 300);
    present_despite_a_fault(bridge);
    expect_ok(glow_panel_set(panel, GLOW_PANEL_CONTRAST, 0x21, &error), &error);
    scribble(skip + 1000, 4);
    present_despite_a_fault(bridge);
    cr_assert_eq(glowi_sim_get_state(virtual_sim(bridge)).contrast, 0x21);
    bool has_struck = !virtual_fault_is_pending(bridge);
    clean_up();
    return has_struck;
}

void sweep(const char *module, glow_interface interface, virtual_fault fault)
{
    unsigned skip = 0;
    while (survives(module, interface, fault, skip))
        skip++;
    cr_assert_gt(skip, 15, "the run has too few transfers to be a run");
}
