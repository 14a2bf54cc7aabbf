/* The glowtext command. */
#include "tools/system.h"

#include <locale.h>
#include <string.h>

/* Stands in for a subcommand that a small build leaves out. */
#define LEFT_OUT(word, option) \
    const cli_command cli_##word##_command = { \
        .name = #word, .summary = "not in this build", .build_option = (option)}

#if !HAVE_SCREENS
LEFT_OUT(screen, "screens");
#endif
#if !HAVE_TRANSLATIONS
LEFT_OUT(check, "translations");
LEFT_OUT(pack, "translations");
#endif
#if !HAVE_ROM_TOOLS
LEFT_OUT(rom, "rom_tools");
#endif

static const cli_command *const subcommands[] = {
    &cli_show_command,
    &cli_screen_command,
    &cli_layout_command,
    &cli_check_command,
    &cli_pack_command,
    &cli_rom_command,
    &cli_panels_command,
    &cli_wiring_command,
    &cli_doctor_command,
    &cli_pattern_command,
    NULL,
};

static const cli_command glowtext = {
    .name = "glowtext",
    .summary = "put text in any language on a small OLED panel",
    .details =
        "Try: glowtext show \"Hello\". With no --device, a simulator draws the panel in the terminal. Each "
        "command has its own --help, --version prints the version, and --man the man page. The exit status "
        "is 0 when done, 1 on failure or faults found, and 2 on wrong usage.",
    .subcommands = subcommands,
};

int main(int argc, char **argv)
{
    cli_start_system();
    /* The locale's language chooses among Chinese, Japanese and Korean glyphs. */
    setlocale(LC_CTYPE, "");

    cli_status status = CLI_DONE;
    if (argc == 2 && strcmp(argv[1], "--version") == 0)
        printf("glowtext %s\n", glow_version());
    else if (argc == 2 && strcmp(argv[1], "--man") == 0)
        cli_print_man_page(&glowtext);
    else
        status = cli_dispatch(&glowtext, argc - 1, argv + 1);
    cli_status flushed = cli_flush();
    return (int)(status != CLI_DONE ? status : flushed);
}
