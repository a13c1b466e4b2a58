/* Constructors of nodes. They fold the expressions that rules evaluate most often into single
 * nodes. */
#include "engine/schema/compiler.h"

#include "engine/base/limits.h"

mc_express_node *mc_express_node_new(mc_express_compiler *c, mc_express_op op, size_t count,
                                     const mc_express_node *const *operands)
{
    mc_express_node *node = mc_arena_alloc(c->arena, 1, sizeof *node + count * sizeof *operands);
    node->op = op;
    node->count = (uint32_t)count;
    for (size_t i = 0; operands && i < count; i++)
        node->operands[i] = operands[i];
    return node;
}

const mc_express_node *mc_literal_node(mc_express_compiler *c, mc_datum value)
{
    mc_express_node *node = mc_express_node_new(c, MC_OP_LITERAL, 0, NULL);
    node->literal = value;
    return node;
}

const mc_express_node *mc_variable_node(mc_express_compiler *c, size_t slot)
{
    mc_express_node *node = mc_express_node_new(c, MC_OP_VARIABLE, 0, NULL);
    node->slot = (uint32_t)slot;
    return node;
}

uint32_t mc_declare_variable(mc_express_compiler *c, const char *name, mc_datum_shape shape)
{
    if (c->variables.count == MC_MAX_EXPRESS_VARIABLES)
        mc_express_exceed(c->lexer.reading, c->lexer.line, MC_MAX_EXPRESS_VARIABLES, "variables");
    MC_PUSH_IN(c->arena, &c->variables, (mc_variable){name, shape});
    if (c->routine->slot_count < c->variables.count)
        c->routine->slot_count = (uint32_t)c->variables.count;
    return (uint32_t)c->variables.count - 1;
}

const mc_express_node *mc_shaped_node(mc_express_compiler *c, const mc_express_node *value,
                                      mc_datum_shape shape)
{
    if (shape.kind == MC_DATUM_INDETERMINATE)
        return value;
    mc_express_node *node = MC_NODE(c, MC_OP_AS_KIND, value, shape.first_index);
    node->kind = shape.kind;
    return node;
}

mc_datum_shape mc_shape_of_type(mc_express_compiler *c, mc_type_id type)
{
    const mc_type *underlying = mc_underlying(c->schema, type);
    mc_datum_shape shape = {0};
    if (mc_is_aggregate(underlying))
        shape.kind = mc_aggregate_kind(underlying->kind);
    if (shape.kind == MC_DATUM_ARRAY)
        shape.first_index = mc_literal_node(c, mc_integer_datum(underlying->lower));
    return shape;
}

static bool is_string(const mc_express_node *node)
{
    return node->op == MC_OP_LITERAL && node->literal.kind == MC_DATUM_STRING;
}

static bool is_typeof(const mc_express_node *node)
{
    return node->op == MC_OP_BUILTIN && node->builtin == MC_BUILTIN_TYPEOF;
}

/* A test of a value against names such as 'IFC4.IFCWALL', or NULL if an operand is not such a
 * literal. Case is ignored. A name that the schema lacks matches nothing; see defects.h. */
static const mc_express_node *type_test(mc_express_compiler *c, mc_express_op op,
                                        const mc_express_node *type_of,
                                        const mc_express_node *const *names, size_t count)
{
    mc_express_node *test = MC_NODE(c, op, type_of->operands[0]);
    mc_type_id *types = MC_NEW_ARRAY(c->arena, mc_type_id, count);
    test->types.items = types;
    for (size_t i = 0; i < count; i++) {
        if (!names[i])
            continue;
        const char *dot = is_string(names[i]) ? strchr(names[i]->literal.text, '.') : NULL;
        if (!dot)
            return NULL;
        const mc_type_id type = mc_schema_find(c->schema, mc_slice_of(dot + 1));
        bool counts = type != MC_NO_TYPE;
        for (size_t k = 0; k < test->types.count; k++)
            counts &= types[k] != type;
        if (counts)
            types[test->types.count++] = type;
    }
    return test;
}

const mc_express_node *mc_binary_node(mc_express_compiler *c, mc_express_op op,
                                      const mc_express_node *left, const mc_express_node *right)
{
    const mc_express_node *folded = NULL;
    if (op == MC_OP_IN && is_typeof(right)) {
        folded = type_test(c, MC_OP_IS_TYPE, right, &left, 1);
    } else if (op == MC_OP_EQUAL && is_typeof(left) && is_typeof(right)) {
        folded = MC_NODE(c, MC_OP_SAME_TYPE, left->operands[0], right->operands[0]);
    } else if (op == MC_OP_ADD && is_string(left) && is_string(right) &&
               left->literal.count <= 2 * MC_MAX_EXPRESS_NAME) {
        mc_text joined = {.arena = c->arena};
        mc_text_append(&joined, left->literal.text, left->literal.count);
        mc_text_append(&joined, right->literal.text, right->literal.count);
        folded = mc_literal_node(
            c, mc_text_datum(MC_DATUM_STRING, (mc_slice){mc_text_string(&joined), joined.length}));
    }
    return folded ? folded : MC_NODE(c, op, left, right);
}

static const mc_express_node *count_of_types(mc_express_compiler *c, const mc_express_node *product)
{
    if (product->op != MC_OP_MULTIPLY)
        return NULL;
    const bool names_first = is_typeof(product->operands[1]);
    const mc_express_node *type_of = product->operands[names_first];
    const mc_express_node *names = product->operands[!names_first];
    if (!is_typeof(type_of) || names->op != MC_OP_AGGREGATE)
        return NULL;
    return type_test(c, MC_OP_COUNT_TYPES, type_of, names->operands, names->count);
}

const mc_express_node *mc_builtin_node(mc_express_compiler *c, mc_builtin builtin,
                                       const mc_express_nodes *arguments)
{
    const mc_express_node *folded =
        builtin == MC_BUILTIN_SIZEOF ? count_of_types(c, arguments->items[0]) : NULL;
    if (folded)
        return folded;
    mc_express_node *node =
        mc_express_node_new(c, MC_OP_BUILTIN, arguments->count, arguments->items);
    node->builtin = builtin;
    return node;
}

const mc_express_node *mc_joined_entity_node(mc_express_compiler *c, const mc_express_node *left,
                                             const mc_express_node *right)
{
    if (left->op != MC_OP_CONSTRUCT || right->op != MC_OP_CONSTRUCT)
        return MC_NODE(c, MC_OP_JOIN, left, right);
    const bool right_is_subtype = mc_is_subtype(c->schema, right->type, left->type);
    const mc_express_node *subtype = right_is_subtype ? right : left;
    const mc_express_node *supertype = right_is_subtype ? left : right;
    if (!mc_is_subtype(c->schema, subtype->type, supertype->type))
        MC_COMPILE_FAIL(c, "`||` joins %s and %s, of which neither is a subtype of the other",
                        c->schema->types[left->type].name, c->schema->types[right->type].name);
    mc_express_node *joined =
        mc_express_node_new(c, MC_OP_CONSTRUCT, subtype->count, subtype->operands);
    joined->type = subtype->type;
    for (uint32_t i = 0; i < supertype->count; i++)
        if (supertype->operands[i])
            joined->operands[i] = supertype->operands[i];
    return joined;
}
