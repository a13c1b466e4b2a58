#include "cli/help.h"

#include "cli/options.h"

#include <stdio.h>
#include <string.h>

enum { WIDTH = 80, HELP_COLUMN = 28 };

void cli_print_wrapped(const char *text, int indent)
{
    int column = indent;
    while (*text) {
        const int length = (int)strcspn(text, " \n");
        if (column > indent && column + 1 + length > WIDTH)
            column = printf("\n%*s", indent, "") - 1;
        column += printf("%s%.*s", column > indent ? " " : "", length, text);
        text += length;
        if (*text == '\n')
            column = printf("\n\n%*s", indent, "") - 2;
        text += *text != '\0';
    }
    putchar('\n');
}

static void print_option(const cli_option *option)
{
    int column = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    column += printf("--%s", option->name);
    if (option->value)
        column += printf(" %s", option->value);
    for (size_t i = 0; !option->value && cli_choice(option, i); i++)
        column += printf("%c%s", i ? '|' : ' ', cli_choice(option, i));
    if (column + 2 > HELP_COLUMN)
        column = printf("\n") - 1;
    printf("%*s", HELP_COLUMN - column, "");
    cli_print_wrapped(option->help, HELP_COLUMN);
}

static void print_example(const cli_command *command, const cli_example *example)
{
    printf("  # %s\n  mvdcert %s%s%s\n", example->purpose, command->name,
           *example->arguments ? " " : "", example->arguments);
}

static void print_usage(const cli_command *command, const cli_slot *slots, size_t count)
{
    printf("Usage: mvdcert %s", command->name);
    if (command->operands)
        printf(" %s", command->operands);
    for (size_t i = 0; i < count; i++) {
        const cli_option *option = slots[i].option;
        if (option->required)
            printf(" --%s %s", option->name, option->value ? option->value : "VALUE");
    }
    puts(count ? " [OPTION]...\n" : "\n");
}

void cli_help_command(const cli_command *command)
{
    cli_slot slots[CLI_MAX_OPTIONS];
    const size_t count = cli_command_options(slots, command);
    print_usage(command, slots, count);
    cli_print_wrapped(command->description ? command->description : command->summary, 0);
    puts("\nOptions:");
    for (size_t i = 0; i < count; i++)
        print_option(slots[i].option);
    print_option(&(cli_option){.name = "help", .letter = 'h', .help = "show this help"});
    for (size_t i = 0; i < CLI_MAX_EXAMPLES && command->examples[i].purpose; i++) {
        puts(i ? "" : "\nExamples:");
        print_example(command, &command->examples[i]);
    }
}

void cli_help_overview(const cli_command *const *commands)
{
    puts("Usage: mvdcert COMMAND [ARGUMENT]...\n\n"
         "Certify IFC models against a Model View Definition.\n\nCommands:");
    for (size_t i = 0; commands[i]; i++)
        printf("  %-11s %s\n", commands[i]->name, commands[i]->summary);
    puts("\nExamples:\n"
         "  mvdcert check model.ifc --view auto\n"
         "  mvdcert suite exports --view auto -o results\n"
         "  mvdcert check model.ifc --view rules.mvdxml -o certificate.html\n"
         "  mvdcert help check\n"
         "  mvdcert --version\n\n"
         "Exit codes:\n"
         "  0  conforms\n"
         "  1  something fails\n"
         "  2  nothing was judged: bad usage, or input that cannot be read\n"
         "  3  incomplete: nothing fails, but something required could not be judged");
}
