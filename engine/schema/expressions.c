/* The grammar of expressions. Only `<`, `<=` and equality are kept of the comparisons: the others
 * are those with their operands swapped or their result negated. */
#include "engine/schema/compiler.h"

typedef enum precedence { COMPARISON, SUM, PRODUCT, POWER, UNARY } precedence;

typedef struct binary_operator {
    char token[5];
    precedence level;
    mc_express_op op;
    bool swapped, negated;
} binary_operator;

static const binary_operator binary_operators[] = {
    {"=", COMPARISON, MC_OP_EQUAL, false, false},
    {"<>", COMPARISON, MC_OP_EQUAL, false, true},
    {":=:", COMPARISON, MC_OP_IDENTICAL, false, false},
    {":<>:", COMPARISON, MC_OP_IDENTICAL, false, true},
    {"<", COMPARISON, MC_OP_LESS, false, false},
    {">", COMPARISON, MC_OP_LESS, true, false},
    {"<=", COMPARISON, MC_OP_LESS_OR_EQUAL, false, false},
    {">=", COMPARISON, MC_OP_LESS_OR_EQUAL, true, false},
    {"IN", COMPARISON, MC_OP_IN, false, false},
    {"LIKE", COMPARISON, MC_OP_LIKE, false, false},
    {"+", SUM, MC_OP_ADD, false, false},
    {"-", SUM, MC_OP_SUBTRACT, false, false},
    {"OR", SUM, MC_OP_OR, false, false},
    {"XOR", SUM, MC_OP_XOR, false, false},
    {"*", PRODUCT, MC_OP_MULTIPLY, false, false},
    {"/", PRODUCT, MC_OP_DIVIDE, false, false},
    {"DIV", PRODUCT, MC_OP_DIV, false, false},
    {"MOD", PRODUCT, MC_OP_MOD, false, false},
    {"AND", PRODUCT, MC_OP_AND, false, false},
    {"||", PRODUCT, MC_OP_JOIN, false, false},
    {"**", POWER, MC_OP_POWER, false, false},
};

static const mc_express_node *compile_from(mc_express_compiler *c, precedence weakest);

static const mc_express_node *compile_before(mc_express_compiler *c, precedence weakest,
                                             const char *end)
{
    const mc_express_node *node = compile_from(c, weakest);
    mc_lexer_expect(&c->lexer, end);
    return node;
}

/* [a, b : 3] */
static const mc_express_node *compile_aggregate(mc_express_compiler *c)
{
    mc_express_nodes pairs = {0};
    if (!mc_lexer_is(&c->lexer, "]")) {
        do {
            MC_PUSH_IN(c->arena, &pairs, mc_compile_expression(c));
            MC_PUSH_IN(c->arena, &pairs,
                       mc_lexer_accept(&c->lexer, ":") ? mc_compile_expression(c) : NULL);
        } while (mc_lexer_accept(&c->lexer, ","));
    }
    mc_lexer_expect(&c->lexer, "]");
    return mc_express_node_new(c, MC_OP_AGGREGATE, pairs.count, pairs.items);
}

static mc_express_op read_interval_operator(mc_express_compiler *c)
{
    if (mc_lexer_accept(&c->lexer, "<"))
        return MC_OP_LESS;
    mc_lexer_expect(&c->lexer, "<=");
    return MC_OP_LESS_OR_EQUAL;
}

/* {low <= item < high} */
static const mc_express_node *compile_interval(mc_express_compiler *c)
{
    const mc_express_node *low = compile_from(c, SUM);
    const mc_express_op above = read_interval_operator(c);
    const mc_express_node *item = compile_from(c, SUM);
    const mc_express_op below = read_interval_operator(c);
    const mc_express_node *high = compile_before(c, SUM, "}");
    return MC_NODE(c, MC_OP_AND, MC_NODE(c, above, low, item), MC_NODE(c, below, item, high));
}

/* (member <* source | condition) */
static const mc_express_node *compile_query(mc_express_compiler *c)
{
    mc_lexer_expect(&c->lexer, "(");
    const char *name = mc_lexer_name(&c->lexer);
    mc_lexer_expect(&c->lexer, "<*");
    const mc_express_node *source = compile_before(c, SUM, "|");
    const uint32_t slot = mc_declare_variable(c, name, (mc_datum_shape){0});
    mc_express_node *query = MC_NODE(c, MC_OP_QUERY, source, compile_before(c, COMPARISON, ")"));
    query->slot = slot;
    c->variables.count--;
    return query;
}

static const mc_express_node *compile_name(mc_express_compiler *c)
{
    if (c->lexer.kind != MC_LEXEME_WORD)
        mc_lexer_unexpected(&c->lexer, "an expression");
    const char *name = mc_lexer_name(&c->lexer);
    if (!mc_lexer_accept(&c->lexer, "("))
        return mc_name_node(c, name);
    mc_express_nodes arguments = {0};
    if (!mc_lexer_is(&c->lexer, ")")) {
        do
            MC_PUSH_IN(c->arena, &arguments, mc_compile_expression(c));
        while (mc_lexer_accept(&c->lexer, ","));
    }
    mc_lexer_expect(&c->lexer, ")");
    return mc_call_node(c, name, &arguments);
}

static const mc_express_node *compile_primary(mc_express_compiler *c)
{
    if (mc_lexer_accept(&c->lexer, "("))
        return compile_before(c, COMPARISON, ")");
    if (mc_lexer_accept(&c->lexer, "["))
        return compile_aggregate(c);
    if (mc_lexer_accept(&c->lexer, "{"))
        return compile_interval(c);
    if (mc_lexer_accept(&c->lexer, "QUERY"))
        return compile_query(c);
    const mc_express_node *literal = mc_compile_literal(c);
    return literal ? literal : compile_name(c);
}

static const mc_express_node *compile_index(mc_express_compiler *c, const mc_express_node *indexed)
{
    const mc_express_node *first = mc_compile_expression(c);
    const mc_express_node *last = mc_lexer_accept(&c->lexer, ":") ? mc_compile_expression(c) : NULL;
    mc_lexer_expect(&c->lexer, "]");
    return MC_NODE(c, MC_OP_INDEX, indexed, first, last);
}

const mc_express_node *mc_compile_operand(mc_express_compiler *c)
{
    for (const mc_express_node *node = compile_primary(c);;) {
        if (mc_lexer_accept(&c->lexer, ".")) {
            node = mc_attribute_node(c, node, mc_lexer_name(&c->lexer));
        } else if (mc_lexer_accept(&c->lexer, "\\")) {
            mc_express_node *group = MC_NODE(c, MC_OP_GROUP, node);
            group->type = mc_entity_named(c, mc_lexer_name(&c->lexer));
            node = group;
        } else if (mc_lexer_accept(&c->lexer, "[")) {
            node = compile_index(c, node);
        } else {
            return node;
        }
    }
}

static const mc_express_node *compile_unary(mc_express_compiler *c)
{
    if (mc_lexer_accept(&c->lexer, "NOT"))
        return MC_NODE(c, MC_OP_NOT, compile_from(c, UNARY));
    if (mc_lexer_accept(&c->lexer, "-"))
        return MC_NODE(c, MC_OP_SUBTRACT, mc_literal_node(c, mc_integer_datum(0)),
                       compile_from(c, UNARY));
    mc_lexer_accept(&c->lexer, "+");
    return mc_compile_operand(c);
}

static const binary_operator *accept_operator(mc_express_compiler *c, precedence weakest)
{
    for (size_t i = 0; i < MC_COUNT(binary_operators); i++)
        if (binary_operators[i].level >= weakest &&
            mc_lexer_accept(&c->lexer, binary_operators[i].token))
            return &binary_operators[i];
    return NULL;
}

static const mc_express_node *apply(mc_express_compiler *c, const binary_operator *binary,
                                    const mc_express_node *a, const mc_express_node *b)
{
    if (binary->op == MC_OP_JOIN)
        return mc_joined_entity_node(c, a, b);
    const mc_express_node *node =
        binary->swapped ? mc_binary_node(c, binary->op, b, a) : mc_binary_node(c, binary->op, a, b);
    return binary->negated ? MC_NODE(c, MC_OP_NOT, node) : node;
}

static const mc_express_node *compile_from(mc_express_compiler *c, precedence weakest)
{
    mc_express_descend(c->lexer.reading, c->lexer.line);
    const mc_express_node *node = compile_unary(c);
    for (const binary_operator *binary; (binary = accept_operator(c, weakest));)
        node = apply(c, binary, node, compile_from(c, binary->level + 1));
    mc_express_ascend(c->lexer.reading);
    return node;
}

const mc_express_node *mc_compile_expression(mc_express_compiler *c)
{
    return compile_from(c, COMPARISON);
}
