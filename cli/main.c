/* Finds the command that the user named, and runs it. */
#include "cli/guard.h"
#include "cli/help.h"
#include "cli/options.h"
#include "cli/terminal.h"
#include "engine/base/system/files.h"
#include "engine/base/system/program.h"

#include <string.h>

#define COMMAND(name) extern const cli_command cli_##name##_command;
#include "cli/command_list.h"
#undef COMMAND

static const cli_command *const commands[] = {
#define COMMAND(name) &cli_##name##_command,
#include "cli/command_list.h"
    NULL,
};

/* Reports an unknown name and returns NULL. */
static const cli_command *find_command(const char *name)
{
    const char *names[sizeof commands / sizeof *commands + 1];
    size_t count = 0;
    for (; commands[count]; count++) {
        if (strcmp(commands[count]->name, name) == 0)
            return commands[count];
        names[count] = commands[count]->name;
    }
    names[count++] = "help";
    if (*name == '-')
        cli_unknown("option", name, (const char *[]){"--help", "--version"}, 2);
    else if (mc_path_exists(name) && strpbrk(name, "./\\"))
        cli_error("a command must come first, as in 'mvdcert %s %s --view auto%s'",
                  mc_is_folder(name) ? "suite" : "check", name,
                  mc_is_folder(name) ? " -o results" : "");
    else
        cli_unknown("command", name, names, count);
    return NULL;
}

static bool is_help_option(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool asks_for_help(char **words)
{
    for (; *words && strcmp(*words, "--") != 0; words++)
        if (is_help_option(*words))
            return true;
    return false;
}

static cli_exit show_help(const char *topic)
{
    if (!topic || strcmp(topic, "help") == 0 || is_help_option(topic)) {
        cli_help_overview(commands);
        return CLI_EXIT_OK;
    }
    const cli_command *command = find_command(topic);
    if (!command)
        return CLI_EXIT_NOT_JUDGED;
    cli_help_command(command);
    return CLI_EXIT_OK;
}

static cli_exit run_command(int argc, char **argv)
{
    if (asks_for_help(argv + 1))
        return show_help(argv[0]);
    const cli_command *command = find_command(argv[0]);
    if (!command)
        return CLI_EXIT_NOT_JUDGED;
    cli_call call = {0};
    const bool ready = cli_parse(&call, command, argc, argv) && cli_guard_call(&call);
    const cli_exit code = ready ? command->run(&call) : CLI_EXIT_NOT_JUDGED;
    cli_call_free(&call, command);
    return code;
}

static cli_exit dispatch(int argc, char **argv)
{
    if (argc < 2)
        return cli_error("no command given; try 'mvdcert check MODEL --view auto', or see "
                         "'mvdcert --help'");
    if (strcmp(argv[1], "help") == 0 || is_help_option(argv[1]))
        return show_help(argv[2]);
    if (strcmp(argv[1], "--version") == 0) {
        cli_print("mvdcert %s\n", mvdcert_version());
        return CLI_EXIT_OK;
    }
    return run_command(argc - 1, argv + 1);
}

int main(int argc, char **argv)
{
    cli_allocated(mc_program_start(&argc, &argv) ? argv : NULL);
    return (int)cli_terminal_finish(dispatch(argc, argv));
}
