/* What a command declares. Parsing, --help and the guard against overwriting an input all follow
 * from the declaration, so a command is one file in commands/ and one line in command_list.h:
 *
 *     static struct {
 *         cli_view_settings view;
 *         bool brief;
 *     } settings;
 *
 *     static const cli_option options[] = {
 *         {.name = "brief", .kind = CLI_FLAG, CLI_FIELD(settings, brief), .help = "say less"},
 *         {0},
 *     };
 *
 *     const cli_command cli_show_command = {
 *         .name = "show",
 *         .operands = "VIEW",
 *         .min_operands = 1,
 *         .max_operands = 1,
 *         .groups = {{options, &settings}, {cli_view_options, &settings.view, .except = "view"}},
 *         .run = run,
 *     };
 */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum cli_exit {
    CLI_EXIT_OK,
    CLI_EXIT_FAILS,
    CLI_EXIT_NOT_JUDGED, /* bad usage or input, or output that could not be written */
    CLI_EXIT_INCOMPLETE,
} cli_exit;

typedef struct cli_list {
    const char **items;
    size_t count;
} cli_list;

typedef struct cli_number {
    bool given;
    uint64_t value;
} cli_number;

/* What an option stores. Only flags and lists may be repeated. */
typedef enum cli_option_kind {
    CLI_FLAG,    /* bool */
    CLI_NUMBER,  /* cli_number */
    CLI_TEXT,    /* const char * */
    CLI_TEXTS,   /* cli_list */
    CLI_INPUT,   /* const char *: a file that no output may replace */
    CLI_OUTPUT,  /* const char *: a file to write, in a folder that exists */
    CLI_OUTPUTS, /* cli_list of the same */
} cli_option_kind;

/* A table of options ends with one that has no name. */
typedef struct cli_option {
    const char *name; /* without the dashes */
    char letter;
    cli_option_kind kind;
    size_t offset;                      /* in the group's settings */
    const char *value;                  /* what --help calls the value, such as "FILE" */
    const char *const *choices;         /* all that a CLI_TEXT admits, ended by NULL */
    const char *(*choice_at)(size_t i); /* in place of `choices`; gives NULL past the last */
    const char *excludes;               /* the name of an option that may not be given with it */
    bool required;
    /* A suite checks a file again when an option of the view, check or model group changes. This
     * exempts an option that bears on no result, or that each case records for itself. */
    bool not_a_condition;
    const char *help;
} cli_option;

/* The i-th value that the option admits. NULL past the last, and if it admits any. */
static inline const char *cli_choice(const cli_option *option, size_t i)
{
    if (option->choice_at)
        return option->choice_at(i);
    return option->choices ? option->choices[i] : NULL;
}

#define CLI_FIELD(settings, field) .offset = offsetof(__typeof__(settings), field)

/* A table of options and where their values go. `only` and `except` are names between spaces. */
typedef struct cli_group {
    const cli_option *options;
    void *settings;
    const char *only, *except;
} cli_group;

typedef struct cli_example {
    const char *purpose;
    const char *arguments; /* what follows "mvdcert COMMAND" */
} cli_example;

/* A parsed command line. Every operand counts as an input. */
typedef struct cli_call {
    cli_list operands, inputs, outputs;
} cli_call;

enum { CLI_MAX_GROUPS = 8, CLI_MAX_EXAMPLES = 6 };
#define CLI_ANY_NUMBER SIZE_MAX

typedef struct cli_command {
    const char *name;
    const char *operands; /* as the usage line shows them */
    size_t min_operands, max_operands;
    const char *surplus_advice; /* said when there are too many operands; may be NULL */
    const char *summary;        /* one short line, in lower case */
    const char *description;    /* wrapped by --help; a newline starts a paragraph */
    cli_group groups[CLI_MAX_GROUPS];
    cli_example examples[CLI_MAX_EXAMPLES];
    cli_exit (*run)(const cli_call *call);
} cli_command;

#endif
