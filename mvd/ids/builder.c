#include "mvd/ids/builder.h"

#include "engine/base/number.h"

/* IDS takes reals as equal within 1e-6 + 1e-6 * |wanted|, the ends included. The second factor
 * keeps an end such as 0.999998 inside after rounding to a double. Bounds have no tolerance. */
#define TOLERANCE (1e-6 * (1 + 1e-9))

static const struct {
    const char *type;
    mc_ids_domain domain;
    mc_datetime_kind kind;
} datetime_types[] = {
    {"IfcDate", MC_IDS_DATES, MC_DATETIME_DATE},
    {"IfcDateTime", MC_IDS_DATE_TIMES, MC_DATETIME_DATE_TIME},
    {"IfcTime", MC_IDS_TIMES, MC_DATETIME_TIME},
    {"IfcDuration", MC_IDS_DURATIONS, MC_DATETIME_DURATION},
};

mc_datetime_kind mc_ids_datetime_kind(mc_ids_domain domain)
{
    for (size_t i = 0; i < MC_COUNT(datetime_types); i++)
        if (datetime_types[i].domain == domain)
            return datetime_types[i].kind;
    return MC_DATETIME_NONE;
}

/* The schemas declare dates, times and durations as strings, so only the name tells them apart. */
static mc_ids_domain domain_of_string(const char *type_name)
{
    for (size_t i = 0; type_name && i < MC_COUNT(datetime_types); i++)
        if (mc_same_word(type_name, datetime_types[i].type))
            return datetime_types[i].domain;
    return MC_IDS_TEXTS;
}

mc_ids_domain mc_ids_domain_of(const mvdcert_schema *schema, mc_type_id type)
{
    if (type == MC_NO_TYPE)
        return MC_IDS_ANYTHING;
    switch (mc_underlying(schema, type)->kind) {
    case MC_TYPE_STRING:
        return domain_of_string(schema->types[type].name);
    case MC_TYPE_BINARY:
    case MC_TYPE_ENUMERATION:
        return MC_IDS_TEXTS;
    case MC_TYPE_INTEGER:
        return MC_IDS_INTEGERS;
    case MC_TYPE_REAL:
    case MC_TYPE_NUMBER:
        return MC_IDS_REALS;
    case MC_TYPE_BOOLEAN:
        return MC_IDS_BOOLEANS;
    case MC_TYPE_LOGICAL:
        return MC_IDS_LOGICALS;
    default:
        return MC_IDS_NOTHING;
    }
}

/* IDS reads enumeration items and logicals as strings. A literal of the kind WORD therefore equals
 * no text in the model, and is used for a number that must not match the string '3'. */
static mc_scalar literal_of(mc_scalar_kind kind, const char *text)
{
    mc_scalar literal = {.kind = kind, .text = mc_slice_of(text), .type = MC_NO_TYPE};
    literal.is_number = mc_parse_real(&literal.number, mc_slice_trim(literal.text));
    literal.is_integer = mc_parse_integer(&literal.integer, mc_slice_trim(literal.text));
    return literal;
}

static mc_scalar datetime_literal(const char *text)
{
    return (mc_scalar){
        .kind = MC_SCALAR_DATETIME, .text = mc_slice_trim(mc_slice_of(text)), .type = MC_NO_TYPE};
}

static bool is_datetime(const char *text)
{
    return mc_parse_datetime(datetime_literal(text).text).kind != MC_DATETIME_NONE;
}

static mc_scalar choice_literal(const mc_ids_value *value, const char *text, mc_ids_domain domain)
{
    if ((value->datetime_base || mc_ids_datetime_kind(domain)) && is_datetime(text))
        return datetime_literal(text);
    const bool logical = domain == MC_IDS_BOOLEANS || domain == MC_IDS_LOGICALS;
    if (logical && (strcmp(text, "0") == 0 || strcmp(text, "1") == 0))
        text = *text == '1' ? "true" : "false";
    const bool numeric = domain == MC_IDS_INTEGERS || domain == MC_IDS_REALS;
    return literal_of(numeric ? MC_SCALAR_WORD : MC_SCALAR_STRING, text);
}

static mc_scalar limit_literal(const mc_ids_limit *limit)
{
    return limit->kind == MC_IDS_DATETIME ? datetime_literal(limit->text)
                                          : literal_of(MC_SCALAR_WORD, limit->text);
}

static mc_scalar pattern_literal(const mc_ids_builder *builder, const mc_ids_pattern *pattern)
{
    const char *fault;
    return (mc_scalar){
        .kind = MC_SCALAR_PATTERN,
        .text = mc_slice_of(pattern->text),
        .pattern = mc_graph_pattern(builder->graph, mc_slice_of(pattern->expression), &fault)};
}

static bool matches_a_pattern(const mc_ids_builder *builder, const mc_ids_value *value,
                              const char *text)
{
    mc_match found = value->patterns.count ? MC_MATCH_NO : MC_MATCH_YES;
    for (size_t i = 0; i < value->patterns.count && found != MC_MATCH_YES; i++) {
        const mc_pattern *pattern = pattern_literal(builder, &value->patterns.items[i]).pattern;
        mc_matcher matcher = {0};
        found = mc_pattern_match(pattern, &matcher, mc_slice_of(text));
        mc_matcher_free(&matcher);
        if (found == MC_MATCH_NO_MEMORY)
            mc_arena_fail(builder->arena);
        if (found == MC_MATCH_GAVE_UP)
            builder->search->over_limit = &value->patterns.items[i];
    }
    return found == MC_MATCH_YES;
}

bool mc_ids_admits(const mc_ids_builder *builder, const mc_ids_value *value, const char *text)
{
    bool chosen = value->choices.count == 0;
    MC_EACH (choice, &value->choices)
        chosen = chosen || strcmp(*choice, text) == 0;
    MC_EACH (limit, &value->limits) {
        const mc_scalar length = mc_scalar_integer((int64_t)strlen(text));
        const mc_scalar wanted = limit_literal(limit);
        chosen = chosen && limit->kind == MC_IDS_LENGTH &&
                 mc_compare(builder->schema, &length, &(mc_comparison){.relation = limit->relation},
                            &wanted);
    }
    return chosen && !builder->search->over_limit && matches_a_pattern(builder, value, text);
}

/* Compares MC_IDS_VALUE with the literal. A zeroed `test` asks for equality; the caller may set
 * another relation or metric in it, or make it a selector. */
static const mc_node *compare(const mc_ids_builder *builder, mc_test test, mc_scalar literal)
{
    if (test.left.metric == MC_METRIC_LITERAL)
        test.left.metric = MC_METRIC_DATUM;
    test.left.slot = MC_IDS_VALUE;
    test.right.literal = mc_graph_literal(builder->graph, literal);
    if (test.comparison.relation == MC_EQUAL)
        test.comparison.absolute_tolerance = test.comparison.relative_tolerance = TOLERANCE;
    return mc_graph_add(builder->graph, (mc_node){.op = MC_OP_TEST, .test = test});
}

static const mc_node *restriction(const mc_ids_builder *builder, const mc_ids_value *value,
                                  mc_ids_domain domain, mc_test test)
{
    mc_arena *arena = builder->arena;
    mc_nodes choices = {0}, patterns = {0}, all = {0};
    MC_EACH (choice, &value->choices)
        MC_PUSH_IN(arena, &choices, compare(builder, test, choice_literal(value, *choice, domain)));
    MC_EACH (pattern, &value->patterns) {
        mc_scalar literal = pattern_literal(builder, pattern);
        literal.is_number = value->integer_base;
        MC_PUSH_IN(arena, &patterns, compare(builder, test, literal));
    }
    MC_PUSH_IN(arena, &all, mc_node_join(builder->graph, MC_OP_OR, choices.items, choices.count));
    MC_PUSH_IN(arena, &all, mc_node_join(builder->graph, MC_OP_OR, patterns.items, patterns.count));
    MC_EACH (limit, &value->limits) {
        test.left.metric = limit->kind == MC_IDS_LENGTH ? MC_METRIC_LENGTH : MC_METRIC_DATUM;
        test.comparison.relation = limit->relation;
        MC_PUSH_IN(arena, &all, compare(builder, test, limit_literal(limit)));
    }
    const mc_node *joined = mc_node_join(builder->graph, MC_OP_AND, all.items, all.count);
    /* A restriction that restricts nothing still needs a value. */
    return joined->op == MC_OP_TRUE
               ? mc_node_flag(builder->graph, MC_METRIC_BOUND, MC_IDS_VALUE, true)
               : joined;
}

const mc_node *mc_ids_has_value(const mc_ids_builder *builder, const mc_ids_value *wanted)
{
    mc_metric metric = MC_METRIC_STATED;
    for (size_t i = 0; wanted && i < wanted->choices.count; i++)
        if (strcmp(wanted->choices.items[i], "unknown") == 0)
            metric = MC_METRIC_BOUND;
    return mc_node_flag(builder->graph, metric, MC_IDS_VALUE, true);
}

const mc_node *mc_ids_matches(const mc_ids_builder *builder, const mc_ids_value *value,
                              mc_ids_domain domain)
{
    return restriction(builder, value, domain, (mc_test){0});
}

const mc_node *mc_ids_selects(const mc_ids_builder *builder, uint8_t slot, const char *attribute,
                              const mc_ids_value *value, const char *sought)
{
    const mc_test selector = {.selector = true, .sought = mc_graph_text(builder->graph, sought)};
    return mc_ids_some(builder, mc_ids_attribute_hop(builder, attribute, slot),
                       restriction(builder, value, MC_IDS_TEXTS, selector));
}

const mc_node *mc_ids_bound(const mc_ids_builder *builder, mc_relation relation, const char *text)
{
    const mc_test test = {.comparison.relation = relation};
    if (is_datetime(text))
        return compare(builder, test, datetime_literal(text));
    const mc_scalar number = literal_of(MC_SCALAR_WORD, text);
    return number.is_number ? compare(builder, test, number) : NULL;
}

const mc_node *mc_ids_same_name(const mc_ids_builder *builder, uint8_t slot, uint8_t other)
{
    const mc_test test = {.left = {.metric = MC_METRIC_DATUM, .slot = MC_IDS_VALUE},
                          .right = {.metric = MC_METRIC_DATUM, .slot = MC_IDS_OTHER_VALUE},
                          .selector = true};
    mc_hop other_name = mc_ids_attribute_hop(builder, "Name", other);
    other_name.to = MC_IDS_OTHER_VALUE;
    const mc_node *same = mc_graph_add(builder->graph, (mc_node){.op = MC_OP_TEST, .test = test});
    return mc_ids_some(builder, mc_ids_attribute_hop(builder, "Name", slot),
                       mc_ids_some(builder, other_name, same));
}

const mc_node *mc_ids_is(const mc_ids_builder *builder, uint8_t slot, mc_scalar type, bool selector)
{
    const mc_test test = {.left = {.metric = MC_METRIC_TYPE, .slot = slot},
                          .right.literal = mc_graph_literal(builder->graph, type),
                          .selector = selector};
    return mc_graph_add(builder->graph, (mc_node){.op = MC_OP_TEST, .test = test});
}

mc_hop mc_ids_route_hop(const mc_ids_builder *builder, const mc_route_plan *route, uint8_t from,
                        uint8_t to)
{
    /* A route that includes its start yields one thing with its parts, such as a layer set or a
     * chain of references. Reasons should not speak of that as a collection. */
    return (mc_hop){.step = mc_steps_route(&builder->graph->steps, route),
                    .from = from,
                    .to = to,
                    .many = route->kind != MC_ROUTE_ZERO_OR_MORE};
}

mc_hop mc_ids_attribute_hop(const mc_ids_builder *builder, const char *attribute, uint8_t from)
{
    return (mc_hop){.step = mc_steps_stored(&builder->graph->steps, attribute),
                    .from = from,
                    .to = MC_IDS_VALUE};
}

const mc_node *mc_ids_some(const mc_ids_builder *builder, mc_hop hop, const mc_node *body)
{
    return mc_node_some(builder->graph, hop, body, false);
}

const mc_node *mc_ids_any(const mc_ids_builder *builder, mc_hop hop)
{
    return mc_ids_some(builder, hop, mc_node_flag(builder->graph, MC_METRIC_BOUND, hop.to, true));
}

const mc_node *mc_ids_each(const mc_ids_builder *builder, mc_hop hop, const mc_node *condition,
                           const mc_node *body)
{
    if (body->op == MC_OP_TRUE)
        return body;
    const mc_node *children[] = {condition ? condition : mc_node_true(builder->graph), body};
    return mc_graph_add(builder->graph, (mc_node){.op = MC_OP_EACH,
                                                  .hops = &hop,
                                                  .hop_count = 1,
                                                  .children = children,
                                                  .child_count = MC_COUNT(children),
                                                  .max = UINT64_MAX});
}

const mc_node *mc_ids_without_reason(const mc_ids_builder *builder, const mc_node *condition)
{
    return mc_node_unless(builder->graph, mc_node_not(builder->graph, condition, NULL));
}

const mc_node *mc_ids_never(const mc_ids_builder *builder, const char *reason)
{
    mc_graph *graph = builder->graph;
    return mc_node_reason(graph, mc_node_unless(graph, mc_node_true(graph)), reason);
}
