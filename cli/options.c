#include "cli/options.h"

#include "cli/terminal.h"
#include "engine/base/system/program.h"

#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

/* What getopt_long returns for an operand, and for the first of the long options. */
enum { OPERAND = 1, FIRST_LONG = 256 };

enum { LONGEST_NAME = 64, MOST_CHOICES = 32 };

typedef struct parser {
    const cli_command *command;
    cli_call *call;
    cli_slot slots[CLI_MAX_OPTIONS];
    size_t count;
    struct option long_options[CLI_MAX_OPTIONS + 1];
    char letters[2 * CLI_MAX_OPTIONS + 3];
} parser;

static bool has_word(const char *words, const char *word)
{
    while (*words) {
        const size_t length = strcspn(words, " ");
        if (length == strlen(word) && strncmp(words, word, length) == 0)
            return true;
        words += length + (words[length] == ' ');
    }
    return false;
}

size_t cli_command_options(cli_slot slots[CLI_MAX_OPTIONS], const cli_command *command)
{
    size_t count = 0;
    for (size_t i = 0; i < CLI_MAX_GROUPS && command->groups[i].options; i++) {
        const cli_group *group = &command->groups[i];
        for (const cli_option *option = group->options; option->name; option++) {
            const bool taken = (!group->only || has_word(group->only, option->name)) &&
                               !(group->except && has_word(group->except, option->name));
            if (taken && count < CLI_MAX_OPTIONS)
                slots[count++] = (cli_slot){.option = option,
                                            .target = (char *)group->settings + option->offset};
        }
    }
    return count;
}

static void append(cli_list *list, const char *item)
{
    list->items = cli_allocated(reallocarray(list->items, list->count + 1, sizeof *list->items));
    list->items[list->count++] = item;
}

static bool is_list(const cli_option *option)
{
    return option->kind == CLI_TEXTS || option->kind == CLI_OUTPUTS;
}

static cli_exit store_number(const cli_slot *slot, const char *text)
{
    char *end;
    errno = 0;
    const uint64_t value = strtoull(text, &end, 10);
    if (*text < '0' || *text > '9' || *end)
        return cli_error("--%s needs a whole number, 0 or more, not '%s'", slot->option->name,
                         text);
    if (errno)
        return cli_error("--%s %s is too large", slot->option->name, text);
    *(cli_number *)slot->target = (cli_number){true, value};
    return CLI_EXIT_OK;
}

static cli_exit check_choice(const cli_option *option, const char *value)
{
    const char *choices[MOST_CHOICES];
    size_t count = 0;
    for (; count < MOST_CHOICES && (choices[count] = cli_choice(option, count)); count++)
        if (strcmp(choices[count], value) == 0)
            return CLI_EXIT_OK;
    char kind[LONGEST_NAME];
    snprintf(kind, sizeof kind, "--%s", option->name);
    return cli_unknown(kind, value, choices, count);
}

static cli_exit store(cli_call *call, cli_slot *slot, const char *value)
{
    const cli_option *option = slot->option;
    if (option->kind == CLI_FLAG) {
        *(bool *)slot->target = slot->seen = true;
        return CLI_EXIT_OK;
    }
    if (slot->seen && !is_list(option))
        return cli_error("--%s may be given only once", option->name);
    slot->seen = true;
    if (!*value)
        return cli_error("--%s needs a value, but got an empty one", option->name);
    if (option->kind == CLI_NUMBER)
        return store_number(slot, value);
    if (option->kind == CLI_INPUT)
        append(&call->inputs, value);
    if (option->kind == CLI_OUTPUT || option->kind == CLI_OUTPUTS)
        append(&call->outputs, value);
    if (is_list(option))
        append(slot->target, value);
    else
        *(const char **)slot->target = value;
    return cli_choice(option, 0) ? check_choice(option, value) : CLI_EXIT_OK;
}

static cli_slot *slot_named(parser *p, const char *name)
{
    for (size_t i = 0; i < p->count; i++)
        if (strcmp(p->slots[i].option->name, name) == 0)
            return &p->slots[i];
    return NULL;
}

static cli_slot *slot_lettered(parser *p, int letter)
{
    for (size_t i = 0; i < p->count; i++)
        if (letter && p->slots[i].option->letter == letter)
            return &p->slots[i];
    return NULL;
}

static cli_exit unknown_option(const parser *p, const char *word, const char *name)
{
    const char *names[CLI_MAX_OPTIONS + 1] = {"help"};
    for (size_t i = 0; i < p->count; i++)
        names[i + 1] = p->slots[i].option->name;
    const char *likely = mvdcert_suggest(name, names, p->count + 1);
    if (likely)
        return cli_error("unknown option '%s' (did you mean '--%s'?)", word, likely);
    return cli_error("unknown option '%s'; see 'mvdcert %s --help'", word, p->command->name);
}

/* The option is looked up by what was typed, because getopt_long would also take an abbreviation,
 * which a later option could make ambiguous, and would read "-output" as "-o utput". */
static cli_exit take_option(parser *p, int code, const char *word)
{
    const bool is_long = word[1] == '-';
    const char *bare = word + 1 + is_long;
    char name[LONGEST_NAME];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(bare, "="), bare);
    cli_slot *slot = slot_named(p, name);
    if (!is_long)
        slot = slot ? NULL : slot_lettered(p, code == ':' ? optopt : code);
    if (!slot)
        return unknown_option(p, word, name);
    if (code == '?')
        return cli_error("--%s takes no value", slot->option->name);
    const bool next_is_option =
        optarg && strncmp(optarg, "--", 2) == 0 && slot_named(p, optarg + 2);
    if (code == ':' || next_is_option)
        return cli_error("%s needs a value", word);
    return store(p->call, slot, optarg);
}

static void describe_to_getopt(parser *p)
{
    /* "-" keeps operands in place, and ":" leaves the messages to us. */
    char *letter = stpcpy(p->letters, "-:");
    for (size_t i = 0; i < p->count; i++) {
        const cli_option *option = p->slots[i].option;
        const bool has_value = option->kind != CLI_FLAG;
        p->long_options[i] = (struct option){
            option->name, has_value ? required_argument : no_argument, NULL, FIRST_LONG + (int)i};
        if (option->letter)
            *letter++ = option->letter;
        if (option->letter && has_value)
            *letter++ = ':';
    }
}

static void append_operand(void *context, const char *operand)
{
    cli_call *call = context;
    append(&call->operands, operand);
    append(&call->inputs, operand);
}

static void take_operand(cli_call *call, const char *operand)
{
    cli_allocated(mc_expand_wildcards(operand, append_operand, call) ? call : NULL);
}

static cli_exit check_complete(parser *p)
{
    const cli_command *command = p->command;
    const cli_list *operands = &p->call->operands;
    if (operands->count < command->min_operands)
        return cli_error("%s needs %s; see 'mvdcert %s --help'", command->name, command->operands,
                         command->name);
    if (operands->count > command->max_operands)
        return cli_error("unexpected argument '%s'; %s%ssee 'mvdcert %s --help'",
                         operands->items[command->max_operands],
                         command->surplus_advice ? command->surplus_advice : "",
                         command->surplus_advice ? "; " : "", command->name);
    for (size_t i = 0; i < p->count; i++)
        if (p->slots[i].option->required && !p->slots[i].seen)
            return cli_error("%s needs --%s %s; see 'mvdcert %s --help'", command->name,
                             p->slots[i].option->name, p->slots[i].option->value, command->name);
    for (size_t i = 0; i < p->count; i++) {
        const cli_option *option = p->slots[i].option;
        const cli_slot *other = option->excludes ? slot_named(p, option->excludes) : NULL;
        if (p->slots[i].seen && other && other->seen)
            return cli_error("--%s and --%s contradict each other", option->excludes, option->name);
    }
    return CLI_EXIT_OK;
}

bool cli_parse(cli_call *call, const cli_command *command, int argc, char **argv)
{
    parser p = {.command = command, .call = call};
    p.count = cli_command_options(p.slots, command);
    describe_to_getopt(&p);
    for (;;) {
        const char *word = argv[optind];
        const int code = getopt_long(argc, argv, p.letters, p.long_options, NULL);
        if (code == -1)
            break;
        if (code == OPERAND)
            take_operand(call, optarg);
        else if (take_option(&p, code, word) != CLI_EXIT_OK)
            return false;
    }
    for (int i = optind; i < argc; i++)
        take_operand(call, argv[i]);
    return check_complete(&p) == CLI_EXIT_OK;
}

void cli_call_free(cli_call *call, const cli_command *command)
{
    cli_slot slots[CLI_MAX_OPTIONS];
    const size_t count = cli_command_options(slots, command);
    for (size_t i = 0; i < count; i++)
        if (is_list(slots[i].option))
            free(((cli_list *)slots[i].target)->items);
    free(call->operands.items);
    free(call->inputs.items);
    free(call->outputs.items);
}
