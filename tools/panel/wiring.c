/* glowtext wiring: where each of a module's pins goes. */
#include "tools/cli.h"
#include "tools/panel/device.h"

#include <stdlib.h>
#include <string.h>

typedef struct table {
    const char *panel;      /* As the user gave it. */
    const char *panel_name; /* The module's own name, even if `panel` is a path. */
    const char *device;
    int pin_count;
    int name_width, connection_width;
    bool has_pi_pins, is_supply_off_pi;
} table;

static int count_characters(const char *text)
{
    int count = 0;
    for (; *text; text++)
        count += (*text & 0xC0) != 0x80;
    return count;
}

static void widen(int *width, const char *text)
{
    if (count_characters(text) > *width)
        *width = count_characters(text);
}

static void measure_row(void *context, const glow_wire *wire)
{
    table *wires = context;
    wires->pin_count++;
    widen(&wires->name_width, wire->name);
    widen(&wires->connection_width, wire->connection);
    wires->has_pi_pins |= wire->pi_pin != 0;
    wires->is_supply_off_pi |= !wire->pi_pin && strcmp(wire->connection, "VDD") == 0;
}

static void print_cells(const table *wires, const char *pin, const char *name, const char *connection,
                        const char *pi_pin, const char *note)
{
    printf("%3s  %s%*s  %s", pin, name, wires->name_width - count_characters(name), "", connection);
    if (*pi_pin || *note)
        printf("%*s", wires->connection_width - count_characters(connection), "");
    if (wires->has_pi_pins && (*pi_pin || *note))
        printf("  %6s", pi_pin);
    printf("%s%s\n", *note ? "  " : "", note);
}

static void print_row(void *context, const glow_wire *wire)
{
    const table *wires = context;
    char pin[16], pi_pin[16] = "";
    snprintf(pin, sizeof pin, "%d", wire->pin);
    if (wire->pi_pin)
        snprintf(pi_pin, sizeof pi_pin, "%d", wire->pi_pin);
    print_cells(wires, pin, wire->name, wire->connection, pi_pin, wire->note);
    if (wire->pin == wires->pin_count && *wire->board_note)
        printf("\n%s\n", wire->board_note);
}

static void print_member(const char *before, const char *name, const char *value)
{
    printf("%s\"%s\": ", before, name);
    cli_print_json(value, GLOW_NUL_TERMINATED);
}

static void print_object(void *context, const glow_wire *wire)
{
    const table *wires = context;
    printf("%s\n {\"pin\": %d", wire->pin > 1 ? "," : "", wire->pin);
    print_member(", ", "name", wire->name);
    print_member(", ", "connection", wire->connection);
    print_member(", ", "note", wire->note);
    if (wire->pi_pin)
        printf(", \"pi_pin\": %d", wire->pi_pin);
    putchar('}');
    if (wire->pin == wires->pin_count)
        print_member("],\n ", "note", wire->board_note);
}

static glow_status print_json(table *wires, glow_error *error)
{
    print_member("{", "panel", wires->panel_name);
    print_member(", ", "device", wires->device);
    fputs(", \"pins\": [", stdout);
    glow_status status = glow_device_list_wires(wires->panel, wires->device, print_object, wires, error);
    puts("}");
    return status;
}

static glow_status print_table(table *wires, bool is_stand_in, glow_error *error)
{
    cli_print_text(stdout, wires->panel_name, GLOW_NUL_TERMINATED);
    fputs(" on ", stdout);
    cli_print_text(stdout, wires->device, GLOW_NUL_TERMINATED);
    printf("%s\n\n", is_stand_in ? ", wired as an FT232H" : "");
    print_cells(wires, "PIN", "NAME", "CONNECT TO", wires->has_pi_pins ? "PI PIN" : "", "NOTE");
    glow_status status = glow_device_list_wires(wires->panel, wires->device, print_row, wires, error);
    if (wires->has_pi_pins)
        puts("\nPI PIN is the place on a Raspberry Pi's 40-pin header, not the GPIO number.");
    if (wires->has_pi_pins && wires->is_supply_off_pi)
        puts("Its 3.3 V is on pin 1, but a gray panel may need a supply of its own.");
    return status;
}

static cli_status print_wiring(const cli_args *args, const glow_module *module, const char *device)
{
    table wires = {.panel = cli_panel_name(args),
                   .panel_name = module->name,
                   .device = device,
                   .name_width = (int)strlen("MF_SCLK"),
                   .connection_width = (int)strlen("CONNECT TO")};
    glow_error error;
    glow_status status = glow_device_list_wires(wires.panel, device, measure_row, &wires, &error);
    if (!status && cli_has(args, "json"))
        status = print_json(&wires, &error);
    else if (!status)
        status = print_table(&wires, cli_device_is(args, "sim") || cli_device_is(args, "null"), &error);
    return status ? cli_report(&error) : CLI_DONE;
}

static cli_status run(const cli_args *args)
{
    glow_error error;
    glow_module *module = glow_module_load(cli_panel_name(args), &error);
    if (!module)
        return cli_report(&error);
    char *device = cli_device_string(args);
    cli_status status = device ? print_wiring(args, module, device) : CLI_FAILED;
    free(device);
    glow_module_destroy(module);
    return status;
}

const cli_command cli_wiring_command = {
    .name = "wiring",
    .summary = "print where each of a module's pins goes",
    .details =
        "The table has the bus straps and tie-offs, for the --panel, --device and --bus that you give. "
        "For spidev and i2c it has a Raspberry Pi's pin numbers too. The device need not be attached.",
    .options = {cli_device_options, cli_json_options},
    .run = run,
};
