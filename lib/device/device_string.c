/* Reading "KIND[:TARGET][,key=value...]". The keys that mean the same to every kind are read here. */
#include "lib/base/array.h"
#include "lib/base/error.h"
#include "lib/device/kind.h"
#include "lib/panel/module_reader.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DEFAULT_ADDRESS = 0x3C, LIST_SIZE = 256, MAX_LENGTH = 16384 };

#define REFUSE(...) glowi_fail(error, GLOW_ERROR_ARGUMENT, __VA_ARGS__)

/* Cuts off the text up to the next comma, undoing escapes in place. `*rest` is NULL after the last field. Any
 * other backslash stands for itself, as in a Windows path. */
static char *take_field(char **rest)
{
    char *field = *rest;
    char *from = field;
    char *to = field;
    while (*from && *from != ',') {
        if (from[0] == '\\' && (from[1] == ',' || from[1] == '\\'))
            from++;
        *to++ = *from++;
    }
    *rest = *from ? from + 1 : NULL;
    *to = '\0';
    return field;
}

/* Ends `text` at the separator and returns what follows it, or NULL. */
static char *split(char *text, char separator)
{
    char *found = strchr(text, separator);
    if (!found)
        return NULL;
    *found = '\0';
    return found + 1;
}

static void append(char list[LIST_SIZE], const char *item)
{
    size_t used = strlen(list);
    snprintf(list + used, LIST_SIZE - used, "%s%s", used ? ", " : "", item);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Whether the field is a kind's name, alone or with a target, or the path of one of its nodes. */
static bool match_kind(const glowi_device_kind *kind, const char *field, const char **target)
{
    if (kind->node_prefix && starts_with(field, kind->node_prefix)) {
        *target = field;
        return true;
    }
    if (!starts_with(field, kind->name))
        return false;
    const char *rest = field + strlen(kind->name);
    *target = rest[0] == ':' && rest[1] ? rest + 1 : NULL;
    return !*rest || *rest == ':';
}

static glow_status parse_kind(glowi_device *device, const char *field, glow_error *error)
{
    char choices[LIST_SIZE] = "";
    const glowi_device_kind *kind = NULL;
    const char *target = NULL;
    for (size_t i = 0; (kind = glowi_device_kind_get(i)) && !match_kind(kind, field, &target); i++)
        append(choices, kind->synopsis);
    if (!kind)
        return REFUSE("unknown device \"%.100s\": choose from %s", field, choices);
    if (kind->example_node && !target)
        return REFUSE("%s needs the path of a device node, as in %s:%s", kind->name, kind->name,
                      kind->example_node);
    if (target && !strchr(kind->synopsis, ':'))
        return REFUSE("%s takes nothing after a colon: put options after commas, as in %s,bus=spi3",
                      kind->name, kind->name);
    device->kind = kind;
    device->spec.target = target;
    return GLOW_OK;
}

/* Its place among the kind's keys, or -1. */
static int find_key(const glowi_device_kind *kind, const char *key)
{
    for (int i = 0; i < GLOWI_MAX_DEVICE_KEYS && kind->keys[i]; i++)
        if (strcmp(key, kind->keys[i]) == 0)
            return i;
    return -1;
}

const char *glowi_device_get_value(const glowi_device *device, const char *key)
{
    int index = find_key(device->kind, key);
    return index < 0 ? NULL : device->values[index];
}

static glow_status refuse_key(const glowi_device_kind *kind, const char *key, glow_error *error)
{
    char choices[LIST_SIZE] = "";
    for (int i = 0; i < GLOWI_MAX_DEVICE_KEYS && kind->keys[i]; i++)
        append(choices, kind->keys[i]);
    return REFUSE("device %s has no option \"%.100s\": it takes %s", kind->name, key,
                  *choices ? choices : "none");
}

static glow_status parse_key(glowi_device *device, char *field, glow_error *error)
{
    const char *value = split(field, '=');
    int index = find_key(device->kind, field);
    if (index < 0)
        return refuse_key(device->kind, field, error);
    if (!value && strcmp(field, "ignore-nak") == 0)
        value = "1";
    if (!value || !*value)
        return REFUSE("the device option %s needs a value, as in %s=VALUE", field, field);
    device->values[index] = value;
    return GLOW_OK;
}

static glow_status parse_clock(const glowi_device *device, const char *key, uint32_t *hertz,
                               glow_error *error)
{
    const char *value = glowi_device_get_value(device, key);
    if (!value)
        return GLOW_OK;
    *hertz = glowi_words_read_hertz((glowi_words){value, value + strlen(value)});
    if (!*hertz)
        return REFUSE("%s cannot be \"%.100s\": give a frequency from 1 kHz up, such as 10M, 3.33MHz or 400k",
                      key, value);
    return GLOW_OK;
}

glow_status glowi_device_get_choice(const glowi_device *device, const char *key, const char *const *spellings,
                                    bool *is_second, glow_error *error)
{
    const char *value = glowi_device_get_value(device, key);
    for (size_t i = 0; spellings[i]; i++) {
        *is_second = i % 2;
        if (!value || strcasecmp(value, spellings[i]) == 0)
            return GLOW_OK;
    }
    return REFUSE("%s cannot be \"%.100s\": use %s or %s", key, value, spellings[0], spellings[1]);
}

static glow_status parse_shared_keys(glowi_device *device, glow_error *error)
{
    static const char *const addresses[] = {"0x3C", "0x3D", "3C", "3D", "60", "61", NULL};
    static const char *const answers[] = {"0", "1", "no", "yes", "false", "true", "off", "on", NULL};
    static const char *const pin_keys[GLOWI_SIGNAL_COUNT] = {
        [GLOWI_SIGNAL_CS] = "cs",       [GLOWI_SIGNAL_ROM_CS] = "rom-cs",     [GLOWI_SIGNAL_DC] = "dc",
        [GLOWI_SIGNAL_RESET] = "reset", [GLOWI_SIGNAL_SHUTDOWN] = "shutdown",
    };
    glowi_device_spec *spec = &device->spec;
    bool is_high_address = false;
    if (parse_clock(device, "clock", &spec->clock_hz, error) ||
        parse_clock(device, "rom-clock", &spec->rom_clock_hz, error) ||
        glowi_device_get_choice(device, "address", addresses, &is_high_address, error) ||
        glowi_device_get_choice(device, "ignore-nak", answers, &spec->ignore_nak, error))
        return GLOW_ERROR_ARGUMENT;
    spec->i2c_address = (uint8_t)(DEFAULT_ADDRESS + is_high_address);
    for (int signal = 0; signal < GLOWI_SIGNAL_COUNT; signal++)
        spec->pins[signal] = glowi_device_get_value(device, pin_keys[signal]);
    spec->rom = glowi_device_get_value(device, "rom");
    return GLOW_OK;
}

/* The default is the first bus that both ends have. */
static glow_status choose_bus(glowi_device *device, const glow_module *module, glow_error *error)
{
    const char *name = glowi_device_get_value(device, "bus");
    const char *kind = device->kind->name;
    unsigned driven = device->kind->interfaces;
    char ours[GLOWI_INTERFACE_LIST_SIZE];
    char theirs[GLOWI_INTERFACE_LIST_SIZE];
    glowi_list_interfaces(module->interfaces, ours);
    if (!(driven & module->interfaces))
        return REFUSE("device %s drives %s, which %.100s lacks: its buses are %s; choose the panel that you "
                      "have, or another device",
                      kind, glowi_list_interfaces(driven, theirs), module->name, ours);
    glow_interface bus = 0;
    while (glow_interface_get_name(bus) && (name ? strcasecmp(name, glow_interface_get_name(bus)) != 0
                                                 : !((driven & module->interfaces) >> bus & 1)))
        bus++;
    if (!(module->interfaces >> bus & 1))
        return REFUSE("%.100s has no bus \"%.100s\": choose from %s", module->name, name, ours);
    if (!(driven >> bus & 1))
        return REFUSE("device %s cannot drive the %s bus: choose from %s, or use an ft232h", kind,
                      glow_interface_get_name(bus),
                      glowi_list_interfaces(driven & module->interfaces, theirs));
    device->spec.interface = bus;
    return GLOW_OK;
}

/* A plain surface has no bus, so the keys of a kind that drives one mean nothing to it. */
static glow_status check_plain(const glowi_device *device, const glow_module *module, glow_error *error)
{
    const glowi_device_kind *kind = device->kind;
    if (!kind->takes_plain_surface)
        return REFUSE("%.100s is a plain surface with no controller, so device %s cannot show it: name your "
                      "module (`glowtext panels` lists them), or use the device sim",
                      module->name, kind->name);
    for (int i = 0; kind->interfaces && i < GLOWI_MAX_DEVICE_KEYS; i++)
        if (device->values[i])
            return REFUSE("%.100s is a plain surface with no bus: leave out %s", module->name, kind->keys[i]);
    return GLOW_OK;
}

static glow_status check_i2c_keys(const glowi_device *device, glow_error *error)
{
    glow_interface bus = device->spec.interface;
    if (bus != GLOW_INTERFACE_I2C && (glowi_device_get_value(device, "address") || device->spec.ignore_nak))
        return REFUSE("address and ignore-nak are for the i2c bus, not %s: leave them out",
                      glow_interface_get_name(bus));
    if (bus == GLOW_INTERFACE_I2C && glowi_is_wired(device->spec.rom))
        return REFUSE("a font IC cannot share the i2c bus: use an SPI or parallel bus, or leave out rom");
    return GLOW_OK;
}

static glow_status parse_fields(glowi_device *device, const glow_module *module, glow_error *error)
{
    char *rest = device->strings;
    glow_status status = parse_kind(device, take_field(&rest), error);
    while (!status && rest) {
        char *field = take_field(&rest);
        if (*field)
            status = parse_key(device, field, error);
    }
    bool is_plain = glowi_module_is_plain(module), has_bus = !status && !is_plain && device->kind->interfaces;
    if (status || (is_plain && check_plain(device, module, error)) || parse_shared_keys(device, error) ||
        (has_bus && (choose_bus(device, module, error) || check_i2c_keys(device, error))))
        return GLOW_ERROR_ARGUMENT;
    return device->kind->configure ? device->kind->configure(device, module, error) : GLOW_OK;
}

glow_status glowi_device_parse(glowi_device *device, const char *text, const glow_module *module,
                               glow_error *error)
{
    if (!text)
        text = glowi_device_kind_get(0)->name;
    size_t length = strlen(text);
    if (length > MAX_LENGTH)
        return REFUSE("the device string is over the limit of %d bytes", MAX_LENGTH);
    *device = (glowi_device){.strings = glowi_copy_string(text, length)};
    if (!device->strings)
        return glowi_fail_memory(error);
    glow_status status = parse_fields(device, module, error);
    if (status)
        glowi_device_release(device);
    return status;
}

void glowi_device_release(glowi_device *device)
{
    free(device->strings);
    *device = (glowi_device){0};
}
