#include "mvd/compile/rule_groups.h"

#include "engine/graph/nodes.h"
#include "mvd/compile/subject.h"
#include "mvd/grammar/row.h"

static bool is_row(mc_arena *arena, const mc_rule *rule)
{
    return rule->parameters && !rule->negated && !rule->applicability &&
           (rule->exported_row || mc_parse_row(arena, rule->parameters));
}

static bool is_empty(const mc_rule *rule)
{
    return rule->parameters && !*rule->parameters && !rule->negated && !rule->applicability;
}

static bool is_table(mc_arena *arena, const mc_rule *group)
{
    if (group->joined_by != MC_OPERATOR_AND || group->negated)
        return false;
    MC_EACH (child, &group->children)
        if (is_row(arena, *child))
            return true;
    return false;
}

static const mc_node *compile_table(const mc_rule_context *outer, const mc_rule *const *rows,
                                    size_t count)
{
    mc_rule_context own = *outer;
    const mc_rule_context *context = &own;
    own.in_table = true;
    mc_arena *arena = context->compiler->arena;
    mc_node table = {.op = MC_OP_TABLE,
                     .all = context->compiler->rules->all_rows,
                     .first_row = context->output->rows.count,
                     .child_count = count};
    const mc_node **children = MC_NEW_ARRAY(arena, const mc_node *, count);
    for (size_t i = 0; i < count; i++) {
        MC_PUSH_IN(arena, &context->output->rows,
                   is_empty(rows[i]) ? "(empty row)" : rows[i]->parameters);
        children[i] = mc_compile_rule(context, rows[i]);
    }
    table.children = children;
    return mc_graph_add(context->compiler->graph, table);
}

static void warn_if_it_holds_by_default(const mc_rule_context *context, const mc_rule *group,
                                        const mc_rule *rule)
{
    if (group->joined_by != MC_OPERATOR_AND && rule->applicability && !rule->applicability->min)
        mc_view_warning(context->compiler->diagnostics, "holds-by-default", rule->line,
                        "this alternative holds wherever its Applicability selects nothing; "
                        "minOccurrence=\"1\" makes it fail there");
}

static void warn_if_empty(const mc_rule_context *context, const mc_rule *group, const mc_rule *rule,
                          bool table)
{
    if (is_empty(rule) && !rule->nested.count && group->children.count > 1)
        mc_view_warning(
            context->compiler->diagnostics, "empty-row", rule->line,
            table
                ? "this row has no Parameters, so it admits whatever the template describes"
                : "this rule has no Parameters, so it asks only that the template's data is there");
}

/* IfcDoc lists what is admitted under `and`, so there the rows form one table. */
static const mc_node *compile_group(const mc_rule_context *outer, const mc_rule *group)
{
    mc_rule_context own = *outer;
    const mc_rule_context *context = &own;
    own.dispensable |= group->joined_by != MC_OPERATOR_AND || group->negated;
    mc_arena *arena = context->compiler->arena;
    mc_graph *graph = context->compiler->graph;
    MC_VECTOR(const mc_rule *) rows = {0};
    mc_nodes children = {0};
    const bool table = is_table(arena, group);
    MC_EACH (child, &group->children) {
        warn_if_it_holds_by_default(context, group, *child);
        warn_if_empty(context, group, *child, table);
        if (table && (is_empty(*child) || is_row(arena, *child)))
            MC_PUSH_IN(arena, &rows, *child);
        else
            MC_PUSH_IN(arena, &children, mc_compile_rule(context, *child));
    }
    if (rows.count)
        MC_PUSH_IN(arena, &children, compile_table(context, rows.items, rows.count));
    context->output->sound_rules += group->children.count == 0;
    for (size_t i = 0; !own.dispensable && children.count > 1 && i < children.count; i++)
        children.items[i] = mc_node_clause(graph, children.items[i], NULL);
    if (group->joined_by == MC_OPERATOR_XOR && children.count > 1)
        return mc_graph_add(
            graph,
            (mc_node){.op = MC_OP_XOR, .children = children.items, .child_count = children.count});
    return mc_node_join(graph, group->joined_by == MC_OPERATOR_AND ? MC_OP_AND : MC_OP_OR,
                        children.items, children.count);
}

static void add_rule_text(mc_text *text, const mc_rule *rule)
{
    static const char *const joints[] = {" and ", " or ", " xor "};
    if (rule->parameters)
        mc_text_add(text, *rule->parameters ? rule->parameters : "the template's data is there");
    for (size_t i = 0; i < rule->children.count; i++) {
        const mc_rule *child = rule->children.items[i];
        const bool bracketed = rule->children.count > 1 || child->negated;
        mc_text_format(text, "%s%s%s", i ? joints[rule->joined_by] : "",
                       child->negated ? "not " : "", bracketed ? "(" : "");
        add_rule_text(text, child);
        mc_text_add(text, bracketed ? ")" : "");
    }
}

static const mc_node *compile_unconditionally(const mc_rule_context *context, const mc_rule *rule)
{
    const mc_node *node = rule->parameters ? mc_compile_template_rule(context, rule, rule->line)
                                           : compile_group(context, rule);
    if (!rule->negated)
        return node;
    mc_text text = {.arena = context->compiler->arena};
    add_rule_text(&text, rule);
    return mc_node_not(context->compiler->graph, node, mc_text_string(&text));
}

static const mc_node *compile_condition(const mc_rule_context *context,
                                        const mc_applicability *applicability)
{
    if (!applicability->rule)
        return mc_node_true(context->compiler->graph);
    mc_rule_context own = *context;
    if (applicability->templates.count &&
        !mc_same_templates(&applicability->templates, context->templates)) {
        own.templates = &applicability->templates;
        own.tree = NULL;
    }
    return mc_compile_rule(&own, applicability->rule);
}

/* Collectors from `first` on were compiled for one member, and must run for each. */
static void repeat_collectors(const mc_rule_context *context, mc_node each,
                              const mc_node *condition, size_t first)
{
    mc_nodes *collectors = &context->output->collectors;
    for (size_t i = first; i < collectors->count; i++) {
        each.children = (const mc_node *[]){condition, collectors->items[i]};
        collectors->items[i] = mc_graph_add(context->compiler->graph, each);
    }
}

static const mc_node *compile_for_subject(const mc_rule_context *outer, const mc_rule *rule,
                                          const mc_subject *subject, uint64_t min)
{
    mc_graph *graph = outer->compiler->graph;
    if (subject->fault)
        return mc_faulty_rule(outer, subject->fault);
    mc_rule_context context = *outer;
    context.tree = subject->tree;
    context.scope = subject->scope;
    mc_node each = {.op = MC_OP_EACH,
                    .hops = subject->hops.items,
                    .hop_count = subject->hops.count,
                    .child_count = 2,
                    .text = subject->name,
                    .max = UINT64_MAX};
    size_t first_collector = context.output->collectors.count;
    const size_t sound_rules = context.output->sound_rules;
    const mc_node *condition = compile_condition(&context, rule->applicability);
    context.output->sound_rules = sound_rules;
    repeat_collectors(&context, each, mc_node_true(graph), first_collector);
    first_collector = context.output->collectors.count;
    const mc_node *body = compile_unconditionally(&context, rule);
    repeat_collectors(&context, each, condition, first_collector);
    each.children = (const mc_node *[]){condition, body};
    each.min = min;
    each.max = rule->applicability->max;
    return mc_node_message(graph, mc_graph_add(graph, each), rule->applicability->message);
}

/* Where the subject stands in several branches, as a material of the occurrence or of its type, the
 * rule holds in all of them and one must have enough members. */
static const mc_node *compile_conditionally(const mc_rule_context *context, const mc_rule *rule)
{
    mc_graph *graph = context->compiler->graph;
    const uint64_t min = rule->applicability->min;
    const mc_subjects subjects = mc_find_subjects(context, rule);
    const mc_node *everywhere = NULL;
    const mc_node *enough = NULL;
    MC_EACH (subject, &subjects) {
        if (subjects.count > 1)
            everywhere =
                mc_node_and(graph, everywhere, compile_for_subject(context, rule, subject, 0));
        if (subjects.count == 1 || min)
            enough = mc_node_or(graph, enough, compile_for_subject(context, rule, subject, min));
    }
    return mc_node_and(graph, everywhere, enough);
}

const mc_node *mc_compile_rule(const mc_rule_context *context, const mc_rule *rule)
{
    if (rule->fault)
        return mc_faulty_rule(context, rule->fault);
    mc_rule_context own = *context;
    if (rule->precision.given)
        own.precision = rule->precision;
    const mc_node *node = rule->applicability ? compile_conditionally(&own, rule)
                                              : compile_unconditionally(&own, rule);
    return mc_node_message(context->compiler->graph, node, rule->message);
}
