#include "tools/translate/pack_file.h"
#include "tools/system.h"
#include "tools/text/typeset.h"

#include <errno.h>
#include <glowtext/pack.h>
#include <stdlib.h>
#include <string.h>

const cli_option cli_pack_options[] = {
    {"pack", "FILE",
     .help = "Draw as firmware would, from a file that `glowtext pack` made. No fonts are used; --size and "
             "--weight choose among its styles"},
    {"style", "NAME", .help = "With --pack, the style by its name, such as 16-bold. Default: the first"},
    {0},
};

/* What lies past the largest pack is padding, as in an image of a flash partition. */
static cli_status read_file(const char *path, uint8_t **bytes, size_t *size)
{
    int descriptor = cli_open_input(path);
    if (descriptor < 0)
        return cli_fail("cannot open %s: %s", path, strerror(errno));
    *bytes = malloc(GLOW_MAX_PACK_BYTES);
    int failure = *bytes ? 0 : ENOMEM;
    for (long count = 1; !failure && count != 0 && *size < GLOW_MAX_PACK_BYTES;) {
        cli_wait(descriptor, CLI_NEVER);
        count = cli_read_input(descriptor, *bytes + *size, GLOW_MAX_PACK_BYTES - *size);
        failure = count < 0 && errno != EAGAIN ? errno : 0;
        *size += count > 0 ? (size_t)count : 0;
    }
    cli_close_input(descriptor);
    return failure ? cli_fail("cannot read %s: %s", path, strerror(failure)) : CLI_DONE;
}

static cli_status load(cli_pack_file *file, const char *path)
{
    size_t size = 0;
    if (read_file(path, &file->bytes, &size))
        return CLI_FAILED;
    glow_micro_status status = glow_micro_open(&file->pack, file->bytes, (uint32_t)size);
    if (status == GLOW_MICRO_VERSION)
        return cli_fail("%s has a newer version of the pack format; upgrade glowtext, or make it again",
                        path);
    if (status)
        return cli_fail("%s is not a pack, or is damaged or cut short; make it with `glowtext pack --output "
                        "NAME.pack`",
                        path);
    return CLI_DONE;
}

/* The first option that was given for this property, or NULL. */
static const char *find_option(const cli_args *args, glow_property property)
{
    const glow_property_info *info;
    for (size_t i = 0; (info = glow_property_get_info(i)); i++) {
        if (info->property == property && cli_has(args, info->name))
            return info->name;
        if (info->property == property && info->alias && cli_has(args, info->alias))
            return info->alias;
    }
    return NULL;
}

/* A property that is in neither list, such as one that is added later, is refused too. */
static cli_status refuse_options(const cli_args *args, const glow_layout *options)
{
    static const glow_property obeyed[] = {
        GLOW_SIZE,     GLOW_WEIGHT,       GLOW_LEVEL,         GLOW_LANGUAGE,       GLOW_WIDTH,
        GLOW_HEIGHT,   GLOW_DIRECTION,    GLOW_ALIGN,         GLOW_VERTICAL_ALIGN, GLOW_WRAP,
        GLOW_OVERFLOW, GLOW_LINE_SPACING, GLOW_MARQUEE_SPEED, GLOW_MARQUEE_PAUSE,
    };
    static const glow_property packed[] = {GLOW_FONT,           GLOW_ITALIC, GLOW_LETTER_SPACING, GLOW_RISE,
                                           GLOW_TABULAR_DIGITS, GLOW_CRISP,  GLOW_FEATURES};
    for (size_t i = 0; i < CLI_COUNT(packed); i++)
        if (find_option(args, packed[i]))
            return cli_usage("--%s is fixed when a pack is made; give it to `glowtext pack` instead",
                             find_option(args, packed[i]));

    const char *refused = cli_has(args, "markup") ? "markup" : NULL;
    if (glow_layout_get(options, GLOW_OVERFLOW) == GLOW_OVERFLOW_SHRINK)
        refused = "overflow shrink";
    const glow_property_info *info;
    for (size_t i = 0; !refused && (info = glow_property_get_info(i)); i++) {
        refused = find_option(args, info->property);
        for (size_t j = 0; j < CLI_COUNT(obeyed); j++)
            refused = obeyed[j] == info->property ? NULL : refused;
    }
    return refused
               ? cli_usage("--%s does not work with --pack, since the runtime has no such feature", refused)
               : CLI_DONE;
}

const char *cli_list_pack_names(const glow_micro_pack *pack, glow_micro_name kind, cli_name_list *list)
{
    char name[GLOW_MAX_PACK_NAME + 1];
    *list->text = '\0';
    for (size_t i = 0; glow_pack_get_name(pack, kind, i, name); i++) {
        size_t used = strlen(list->text);
        if (*name)
            snprintf(list->text + used, sizeof list->text - used, "%s%s", used ? ", " : "", name);
    }
    return *list->text ? list->text : "none";
}

static cli_status choose_style(cli_pack_file *file, const cli_args *args, const glow_layout *options)
{
    const char *name = cli_text(args, "style", NULL);
    int size = find_option(args, GLOW_SIZE) ? glow_layout_get(options, GLOW_SIZE) : 0;
    int weight = find_option(args, GLOW_WEIGHT) ? glow_layout_get(options, GLOW_WEIGHT) : 0;
    if (name && (size || weight))
        return cli_usage("give either --style, or --size and --weight");
    int32_t style = 0;
    if (name)
        style = glow_micro_find(&file->pack, GLOW_MICRO_STYLE, name);
    else if (size || weight)
        style = glow_pack_find_style(&file->pack, size, weight);
    cli_name_list styles;
    if (style < 0)
        return cli_usage("%s has no style of that %s; its styles are %s", cli_text(args, "pack", ""),
                         name ? "name" : "size and weight",
                         cli_list_pack_names(&file->pack, GLOW_MICRO_STYLE, &styles));
    file->layout.style = (uint16_t)style;
    return CLI_DONE;
}

static void take_options(cli_pack_file *file, const cli_args *args, const glow_layout *options)
{
    int overflow = glow_layout_get(options, GLOW_OVERFLOW);
    const char *language = glow_layout_get_string(options, GLOW_LANGUAGE);
    int32_t found = language ? glow_micro_find(&file->pack, GLOW_MICRO_LANGUAGE, language) : 0;
    file->scrolls = overflow == GLOW_OVERFLOW_MARQUEE;
    file->level = glow_layout_get(options, GLOW_LEVEL);
    file->marquee_speed = glow_layout_get(options, GLOW_MARQUEE_SPEED);
    file->marquee_pause = glow_layout_get(options, GLOW_MARQUEE_PAUSE);
    file->layout = (glow_micro_layout){
        .pack = &file->pack,
        .language = (uint16_t)(found < 0 ? 0 : found),
        .width = (int16_t)(find_option(args, GLOW_WIDTH) ? glow_layout_get(options, GLOW_WIDTH) : -1),
        .height = (int16_t)(find_option(args, GLOW_HEIGHT) ? glow_layout_get(options, GLOW_HEIGHT) : -1),
        .line_spacing = (int16_t)glow_layout_get(options, GLOW_LINE_SPACING),
        .align = (uint8_t)glow_layout_get(options, GLOW_ALIGN),
        .vertical_align = (uint8_t)glow_layout_get(options, GLOW_VERTICAL_ALIGN),
        .direction = (uint8_t)glow_layout_get(options, GLOW_DIRECTION),
        .no_wrap = file->scrolls || !glow_layout_get(options, GLOW_WRAP),
        .no_ellipsis = overflow != GLOW_OVERFLOW_ELLIPSIS,
    };
    cli_name_list languages;
    if (found < 0 && cli_has(args, "message"))
        cli_warn("the pack has no language '%.100s', so the message is in the source language; its "
                 "translations are: %s",
                 language, cli_list_pack_names(&file->pack, GLOW_MICRO_LANGUAGE, &languages));
}

/* The options are read through a layout, so that they mean what they do without a pack. It loads no font. */
cli_status cli_pack_file_open(cli_pack_file *file, const cli_args *args)
{
    if (!cli_has(args, "pack"))
        return cli_has(args, "style") ? cli_usage("--style needs --pack") : CLI_DONE;
    glow_error error;
    glow_fonts *fonts = glow_fonts_create(NULL, &error);
    glow_layout *options = fonts ? glow_layout_create(fonts, NULL, &error) : NULL;
    cli_status status = options ? cli_set_text_properties(options, args) : cli_report(&error);
    status = status ? status : refuse_options(args, options);
    status = status ? status : load(file, cli_text(args, "pack", ""));
    if (!status) {
        take_options(file, args, options);
        status = choose_style(file, args, options);
    }
    glow_layout_destroy(options);
    glow_fonts_destroy(fonts);
    return status;
}

void cli_pack_file_fit(cli_pack_file *file, const glow_surface *surface, int width, int height)
{
    file->layout.width = (int16_t)(file->layout.width < 0 ? width : file->layout.width);
    file->layout.height = (int16_t)(file->layout.height < 0 ? height : file->layout.height);
    if (file->pack.depth > 1 && glow_surface_get_format(surface) == GLOW_FORMAT_MONO)
        cli_warn("the pack is gray and the panel is mono, so letters will look rough; make it with the same "
                 "--panel");
}

void cli_pack_file_close(cli_pack_file *file)
{
    free(file->bytes);
}
