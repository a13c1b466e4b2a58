#include "cli/help.h"
#include "cli/terminal.h"
#include "mvdcert/normative.h"

#include <string.h>

static const char *effect_of(const mvdcert_normative_rule *rule)
{
    return rule->kind == MVDCERT_RULE_COVERAGE ? "coverage" : rule->severity;
}

static void print_rule(const mvdcert_normative_rule *rule)
{
    const mvdcert_functional_part *part = mvdcert_functional_part_find(rule->part);
    const mvdcert_functional_part *parent = mvdcert_functional_part_find(part->parent);
    cli_print("%s  %s\n\n", rule->code, rule->title);
    cli_print_wrapped(rule->demand, 0);
    cli_print("\nVersion   %u\nKind      %s\nSeverity  %s\nSchemas   %s\n", rule->version,
              mvdcert_rule_kind_name(rule->kind), rule->severity, rule->schemas);
    cli_print("Part      %s: %s%s%s\n", part->code, parent ? parent->name : "", parent ? " > " : "",
              part->name);
}

static void print_part(const mvdcert_functional_part *part)
{
    const int indent = *part->parent ? 2 : 0;
    cli_print("%*s%s  %s\n", indent, "", part->code, part->name);
    const mvdcert_normative_rule *rule;
    for (size_t i = 0; (rule = mvdcert_normative_rule_at(i)); i++)
        if (strcmp(rule->part, part->code) == 0)
            cli_print("%*s  %s  %-9s %s\n", indent, "", rule->code, effect_of(rule), rule->title);
}

/* A NULL `top` stands for the whole tree. */
static void print_tree(const mvdcert_functional_part *top)
{
    const mvdcert_functional_part *part;
    for (size_t i = 0; (part = mvdcert_functional_part_at(i)); i++)
        if (!top || part == top || strcmp(part->parent, top->code) == 0)
            print_part(part);
}

static cli_exit run(const cli_call *call)
{
    if (!call->operands.count) {
        print_tree(NULL);
        return CLI_EXIT_OK;
    }
    const char *code = call->operands.items[0];
    const mvdcert_normative_rule *rule = mvdcert_normative_rule_find(code);
    const mvdcert_functional_part *part = mvdcert_functional_part_find(code);
    if (rule)
        print_rule(rule);
    else if (part)
        print_tree(part);
    else
        return cli_error("'%s' is neither an enabled rule nor a functional part; 'mvdcert rules' "
                         "lists them",
                         code);
    return CLI_EXIT_OK;
}

const cli_command cli_rules_command = {
    .name = "rules",
    .operands = "[CODE]",
    .max_operands = 1,
    .summary = "list buildingSMART's normative rules, or explain one",
    .description = "List the normative rules that --normative runs, under their functional parts. "
                   "With the code of a part, list only its rules. With the code of a rule, say "
                   "what that rule demands.",
    .examples = {{"See every rule", ""},
                 {"Find out what a failed rule demands", "SPS007"},
                 {"See the rules on geometry", "GEM"}},
    .run = run,
};
