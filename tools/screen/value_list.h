/* The options of `glowtext screen` that concern values: --set, --name and --values. */
#ifndef TOOLS_SCREEN_VALUE_LIST_H
#define TOOLS_SCREEN_VALUE_LIST_H

#include "tools/cli.h"

/* Checks --name, starts the printing of --values, and sets each --set. */
cli_status cli_set_first_values(glow_screen *screen, const cli_args *args);
/* --values with no screen file: prints the input's values until it ends, and opens no panel. */
cli_status cli_list_values(const cli_args *args);

#endif
