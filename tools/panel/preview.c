#include "tools/panel/preview.h"
#include "tools/panel/device.h"
#include "tools/system.h"
#include "tools/terminal.h"

#include <stdlib.h>

/* A script may read a few pictures from a pipe on purpose. This many suggest a forgotten --device. */
enum { FRAMES_WITHOUT_WARNING = 20 };

cli_preview cli_preview_start(const cli_args *args, glow_panel *panel)
{
    cli_preview preview = {args, panel, .is_shown = cli_has(args, "output")};
    if (preview.is_shown || !cli_device_is(args, "sim") || cli_has(args, "json"))
        return preview;
    const char *variable = getenv("GLOWTEXT_DEVICE");
    bool is_named = cli_has(args, "device") || (variable && *variable);
    if (!is_named && cli_output_is_system_log()) {
        cli_warn("no --device or GLOWTEXT_DEVICE is given, so nothing reaches a panel; the simulator's "
                 "pictures are kept out of the log");
        return preview;
    }
    preview.is_shown = true;
    preview.is_on_terminal = cli_is_terminal(stdout);
    preview.frames_to_warning = is_named || preview.is_on_terminal ? 0 : FRAMES_WITHOUT_WARNING + 1;
    return preview;
}

cli_status cli_preview_show(cli_preview *preview)
{
    if (!preview->is_shown)
        return CLI_DONE;
    if (preview->frames_to_warning && --preview->frames_to_warning == 0)
        cli_warn("no --device or GLOWTEXT_DEVICE is given, so the simulator prints every frame; name a "
                 "device, or say --device sim");
    if (preview->message_count != cli_message_count() && cli_is_terminal(stderr))
        preview->rows = 0;
    preview->message_count = cli_message_count();
    return cli_show_glass(preview->args, preview->panel, &preview->rows);
}

cli_status cli_preview_follow_resize(cli_preview *preview)
{
    if (!preview->is_on_terminal || !cli_take_notice(CLI_RESIZE) || !preview->rows)
        return CLI_DONE;
    /* The terminal has wrapped or cut the old rows in its own way, so there is no telling where they are. */
    cli_clear_terminal();
    preview->rows = 0;
    return cli_preview_show(preview);
}
