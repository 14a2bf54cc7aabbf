/* glowtext doctor: what is attached, and what to do about each failure. */
#include "tools/cli.h"
#include "tools/panel/device.h"

#include <stdlib.h>

typedef struct report {
    bool is_json;
    int findings, faults;
} report;

static void print_finding(void *context, const glow_finding *finding)
{
    static const char *const verdicts[] = {"ok", "note", "fault"};
    report *so_far = context;
    const char *verdict = verdicts[finding->verdict];
    if (so_far->is_json) {
        printf("%s\n {\"check\": \"%s\", \"status\": \"%s\", \"message\": ",
               so_far->findings ? "," : "{\"checks\": [", finding->check, verdict);
        cli_print_json(finding->message, GLOW_NUL_TERMINATED);
        putchar('}');
    } else {
        printf("%-7s%-12s%s\n", verdict, finding->check, finding->message);
    }
    so_far->findings++;
    so_far->faults += finding->verdict == GLOW_VERDICT_FAULT;
}

static cli_status run(const cli_args *args)
{
    const char *variable = getenv("GLOWTEXT_DEVICE");
    bool is_named = cli_has(args, "device") || (variable && *variable);
    char *device = cli_device_string(args);
    if (!device)
        return CLI_FAILED;
    report outcome = {.is_json = cli_has(args, "json")};
    glow_error error;
    glow_status status =
        glow_device_diagnose(cli_panel_name(args), is_named ? device : NULL, print_finding, &outcome, &error);
    free(device);
    if (status)
        return cli_report(&error);
    if (outcome.is_json)
        printf("],\n \"ok\": %s}\n", outcome.faults ? "false" : "true");
    return outcome.faults ? CLI_FAILED : CLI_DONE;
}

const cli_command cli_doctor_command = {
    .name = "doctor",
    .summary = "find bridges and device nodes, and say what is wrong",
    .details =
        "With no --device it lists what is attached, checks permissions and each bridge's MPSSE engine, "
        "and tries the font IC behind a lone FT232H. With one, it checks that device. It leaves a lit "
        "picture alone, gives back any serial port that it borrows, and exits with 1 if it finds a fault.",
    .options = {cli_device_options, cli_json_options},
    .run = run,
};
