/* The option parser. Tables drive it, so that --help and its messages always agree with what it accepts. */
#include "lib/base/nearest.h"
#include "tools/cli.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Names for a message, separated by commas. */
typedef struct name_list {
    char text[256];
} name_list;

static void list_name(name_list *list, const char *name, size_t length)
{
    size_t used = strlen(list->text);
    snprintf(list->text + used, sizeof list->text - used, "%s%.*s", used ? ", " : "", (int)length, name);
}

const char *cli_option_dashes(const cli_option *option)
{
    return option->name[1] ? "--" : "-";
}

bool cli_scan_number(const char **text, int min, int max, int *number)
{
    const char *digits = *text + (**text == '-' || **text == '+');
    if (!isdigit((unsigned char)*digits))
        return false;
    char *end;
    errno = 0;
    long value = strtol(*text, &end, digits[0] == '0' && tolower((unsigned char)digits[1]) == 'x' ? 16 : 10);
    if (errno || value < min || value > max)
        return false;
    *text = end;
    *number = (int)value;
    return true;
}

static bool same_in_any_case(const char *text, const char *name, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (tolower((unsigned char)text[i]) != tolower((unsigned char)name[i]))
            return false;
    return !text[length];
}

static cli_status parse_choice(cli_given *given)
{
    name_list valid = {""};
    given->number = 0;
    for (const char *choice = given->option->value; *choice; given->number++) {
        size_t length = strcspn(choice, "|");
        if (same_in_any_case(given->text, choice, length))
            return CLI_DONE;
        list_name(&valid, choice, length);
        choice += length + (choice[length] == '|');
    }
    return cli_usage("--%s cannot be '%.100s'; the choices are %s", given->option->name, given->text,
                     valid.text);
}

static cli_status parse_value(cli_given *given)
{
    const cli_option *option = given->option;
    if (strchr(option->value, '|'))
        return parse_choice(given);
    const char *rest = given->text;
    if (option->min < option->max &&
        (!cli_scan_number(&rest, option->min, option->max, &given->number) || *rest))
        return cli_usage("--%s cannot be '%.100s'; give a whole number from %d to %d", option->name,
                         given->text, option->min, option->max);
    if (!*given->text)
        return cli_usage("--%s is empty; give %s", option->name, option->value);
    return CLI_DONE;
}

/* Finds the option that a word such as "--size=12" names, or reports the nearest. */
static const cli_option *find_option(const cli_command *command, const char *path, const char *word)
{
    size_t length = strcspn(word, "="), typed_dashes = strspn(word, "-");
    glowi_nearest nearest = {.typed = word + typed_dashes, .length = length - typed_dashes};
    for (size_t table = 0; table < CLI_MAX_OPTION_TABLES && command->options[table]; table++) {
        for (const cli_option *option = command->options[table]; option->name; option++) {
            if (typed_dashes == strlen(cli_option_dashes(option)) && nearest.length == strlen(option->name) &&
                strncmp(nearest.typed, option->name, nearest.length) == 0)
                return option;
            glowi_consider(&nearest, option->name);
        }
    }
    glowi_consider(&nearest, "help");
    if (nearest.name)
        cli_warn("unknown option '%.100s'; did you mean %s%s?", word,
                 cli_option_dashes(&(cli_option){.name = nearest.name}), nearest.name);
    else
        cli_warn("unknown option '%.100s'; %ssee '%s --help'", word,
                 command->max_operands ? "put -- before text that starts with a dash, or " : "", path);
    return NULL;
}

/* Parses the option at `**words`, and leaves `*words` on the last word that it used. */
static cli_status parse_option(const cli_command *command, const char *path, char ***words, cli_given *given)
{
    const cli_option *option = find_option(command, path, **words);
    if (!option)
        return CLI_USAGE;
    const char *equals = strchr(**words, '=');
    *given = (cli_given){option, "", 1};
    if (!option->value)
        return equals ? cli_usage("%s%s takes no value", cli_option_dashes(option), option->name) : CLI_DONE;
    if (!equals && !(*words)[1])
        return cli_usage("--%s needs a value: %s", option->name, option->value);
    given->text = equals ? equals + 1 : *++*words;
    return parse_value(given);
}

/* Text such as "-5 °C" or "---" is no option. */
static bool is_option(const char *word)
{
    return word[0] == '-' && isalpha((unsigned char)word[word[1] == '-' ? 2 : 1]);
}

static bool is_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static cli_status check_operands(const cli_command *command, const char *path, const cli_args *args)
{
    if (args->operand_count > command->max_operands)
        return cli_usage("unexpected argument '%.100s'; %ssee '%s --help'",
                         args->operands[command->max_operands],
                         command->max_operands ? "put quotes around text that has spaces, or " : "", path);
    return CLI_DONE;
}

static cli_status parse_and_run(const cli_command *command, const char *path, char **words, cli_args *args)
{
    for (bool options_ended = false; *words; words++) {
        if (!options_ended && strcmp(*words, "--") == 0) {
            options_ended = true;
        } else if (options_ended || !is_option(*words)) {
            args->operands[args->operand_count++] = *words;
        } else if (is_help(*words)) {
            cli_print_help(stdout, command, path);
            return CLI_DONE;
        } else if (parse_option(command, path, &words, &args->given[args->given_count++])) {
            return CLI_USAGE;
        }
    }
    return check_operands(command, path, args) ? CLI_USAGE : command->run(args);
}

static const cli_command *find_subcommand(const cli_command *command, const char *word)
{
    name_list valid = {""};
    glowi_nearest nearest = {.typed = word, .length = strlen(word)};
    for (const cli_command *const *next = command->subcommands; *next; next++) {
        if (strcmp(word, (*next)->name) == 0)
            return *next;
        list_name(&valid, (*next)->name, strlen((*next)->name));
        glowi_consider(&nearest, (*next)->name);
    }
    if (is_option(word))
        cli_warn("a command must come before '%.100s'; the commands are %s", word, valid.text);
    else if (nearest.name)
        cli_warn("unknown command '%.100s'; did you mean %s?", word, nearest.name);
    else
        cli_warn("unknown command '%.100s'; the commands are %s", word, valid.text);
    return NULL;
}

cli_status cli_dispatch(const cli_command *command, int argc, char **argv)
{
    char path[64];
    snprintf(path, sizeof path, "%s", command->name);
    for (; command->subcommands; argc--, argv++) {
        if (argc < 1 || is_help(*argv) || strcmp(*argv, "help") == 0) {
            cli_print_help(argc < 1 ? stderr : stdout, command, path);
            return argc < 1 ? CLI_USAGE : CLI_DONE;
        }
        command = find_subcommand(command, *argv);
        if (!command)
            return CLI_USAGE;
        if (command->build_option)
            return cli_fail("this build has no '%s' command; build glowtext with -D%s=true", command->name,
                            command->build_option);
        snprintf(path + strlen(path), sizeof path - strlen(path), " %s", command->name);
    }

    cli_args args = {
        .given = calloc((size_t)argc + 1, sizeof *args.given),
        .operands = calloc((size_t)argc + 1, sizeof *args.operands),
    };
    cli_status status =
        args.given && args.operands ? parse_and_run(command, path, argv, &args) : cli_fail("out of memory");
    free(args.given);
    free(args.operands);
    return status;
}

static const cli_given *find_last(const cli_args *args, const char *name)
{
    for (size_t i = args->given_count; i-- > 0;)
        if (strcmp(args->given[i].option->name, name) == 0)
            return &args->given[i];
    return NULL;
}

bool cli_has(const cli_args *args, const char *name)
{
    return find_last(args, name) != NULL;
}

const char *cli_text(const cli_args *args, const char *name, const char *fallback)
{
    const cli_given *given = find_last(args, name);
    return given ? given->text : fallback;
}

int cli_number(const cli_args *args, const char *name, int fallback)
{
    const cli_given *given = find_last(args, name);
    return given ? given->number : fallback;
}

const char *cli_nth(const cli_args *args, const char *name, size_t index)
{
    for (size_t i = 0; i < args->given_count; i++)
        if (strcmp(args->given[i].option->name, name) == 0 && index-- == 0)
            return args->given[i].text;
    return NULL;
}
