/* Showing each frame of a live picture: in the --output file, or in the terminal for the simulator. */
#ifndef TOOLS_PANEL_PREVIEW_H
#define TOOLS_PANEL_PREVIEW_H

#include "tools/cli.h"

typedef struct cli_preview {
    const cli_args *args;
    glow_panel *panel;
    bool is_shown; /* False for a real panel with no --output, which needs no preview. */
    bool is_on_terminal;
    int frames_to_warning; /* Counts down while the default device draws into a file or a pipe. */
    /* The height of the last picture, for the next to cover. Set it to 0 if the cursor has moved since. */
    int rows;
    unsigned long message_count; /* When that picture was drawn. */
} cli_preview;

cli_preview cli_preview_start(const cli_args *args, glow_panel *panel);
cli_status cli_preview_show(cli_preview *preview);
/* Draws the picture again if the terminal's size has changed. */
cli_status cli_preview_follow_resize(cli_preview *preview);

#endif
