/* The grammar of statements, and of the functions, constants and global rules that hold them. */
#include "engine/schema/compiler.h"

static const mc_express_node *compile_statement(mc_express_compiler *c);

static const mc_express_node *block_of(mc_express_compiler *c, const mc_express_nodes *statements)
{
    return mc_express_node_new(c, MC_OP_BLOCK, statements->count, statements->items);
}

/* Stops before `end` or `other_end`. */
static const mc_express_node *compile_block(mc_express_compiler *c, const char *end,
                                            const char *other_end)
{
    mc_express_nodes statements = {0};
    while (!mc_lexer_is(&c->lexer, end) && !(other_end && mc_lexer_is(&c->lexer, other_end)))
        MC_PUSH_IN(c->arena, &statements, compile_statement(c));
    return block_of(c, &statements);
}

static const mc_express_node *compile_block_through(mc_express_compiler *c, const char *end)
{
    const mc_express_node *block = compile_block(c, end, NULL);
    mc_lexer_advance(&c->lexer);
    return block;
}

/* NULL without the keyword. */
static const mc_express_node *compile_after(mc_express_compiler *c, const char *keyword)
{
    return mc_lexer_accept(&c->lexer, keyword) ? mc_compile_expression(c) : NULL;
}

static const mc_express_node *compile_if(mc_express_compiler *c)
{
    const mc_express_node *condition = mc_compile_expression(c);
    mc_lexer_expect(&c->lexer, "THEN");
    const mc_express_node *then = compile_block(c, "END_IF", "ELSE");
    mc_lexer_accept(&c->lexer, "ELSE");
    return MC_NODE(c, MC_OP_IF, condition, then, compile_block_through(c, "END_IF"));
}

static void compile_case_action(mc_express_compiler *c, mc_express_nodes *operands)
{
    const size_t first = operands->count;
    do {
        MC_PUSH_IN(c->arena, operands, mc_compile_expression(c));
        MC_PUSH_IN(c->arena, operands, NULL);
    } while (mc_lexer_accept(&c->lexer, ","));
    mc_lexer_expect(&c->lexer, ":");
    const mc_express_node *action = compile_statement(c);
    for (size_t label = first; label < operands->count; label += 2)
        operands->items[label + 1] = action;
}

static const mc_express_node *compile_case(mc_express_compiler *c)
{
    mc_express_nodes operands = {0};
    MC_PUSH_IN(c->arena, &operands, mc_compile_expression(c));
    MC_PUSH_IN(c->arena, &operands, block_of(c, &(mc_express_nodes){0}));
    mc_lexer_expect(&c->lexer, "OF");
    while (!mc_lexer_is(&c->lexer, "END_CASE") && !mc_lexer_is(&c->lexer, "OTHERWISE"))
        compile_case_action(c, &operands);
    if (mc_lexer_accept(&c->lexer, "OTHERWISE")) {
        mc_lexer_expect(&c->lexer, ":");
        operands.items[1] = compile_statement(c);
    }
    mc_lexer_expect(&c->lexer, "END_CASE");
    return mc_express_node_new(c, MC_OP_CASE, operands.count, operands.items);
}

static const mc_express_node *compile_repeat(mc_express_compiler *c)
{
    mc_express_node *loop = mc_express_node_new(c, MC_OP_REPEAT, MC_REPEAT_OPERANDS, NULL);
    const size_t outer_variables = c->variables.count;
    if (mc_lexer_next_is(&c->lexer, ":=")) {
        const char *counter = mc_lexer_name(&c->lexer);
        loop->operands[MC_REPEAT_FROM] = compile_after(c, ":=");
        mc_lexer_expect(&c->lexer, "TO");
        loop->operands[MC_REPEAT_TO] = mc_compile_expression(c);
        loop->operands[MC_REPEAT_BY] = compile_after(c, "BY");
        loop->slot = mc_declare_variable(c, counter, (mc_datum_shape){0});
    }
    loop->operands[MC_REPEAT_WHILE] = compile_after(c, "WHILE");
    loop->operands[MC_REPEAT_UNTIL] = compile_after(c, "UNTIL");
    mc_lexer_expect(&c->lexer, ";");
    loop->operands[MC_REPEAT_BODY] = compile_block_through(c, "END_REPEAT");
    c->variables.count = outer_variables;
    return loop;
}

static const mc_express_node *assignment(mc_express_compiler *c, const mc_express_node *place,
                                         const mc_express_node *value)
{
    if (place->op == MC_OP_VARIABLE)
        value = mc_shaped_node(c, value, c->variables.items[place->slot].shape);
    return MC_NODE(c, MC_OP_ASSIGN, place, value);
}

static const mc_express_node *compile_assignment(mc_express_compiler *c)
{
    if (c->lexer.kind != MC_LEXEME_WORD)
        mc_lexer_unexpected(&c->lexer, "a statement");
    if (mc_lexer_is(&c->lexer, "ALIAS") || mc_lexer_next_is(&c->lexer, "("))
        MC_COMPILE_FAIL(c, "ALIAS and calls of procedures are not supported");
    const mc_express_node *place = mc_compile_operand(c);
    const mc_express_node *root = place;
    while (root->op == MC_OP_ATTRIBUTE || root->op == MC_OP_GROUP ||
           (root->op == MC_OP_INDEX && !root->operands[2]))
        root = root->operands[0];
    if (root->op != MC_OP_VARIABLE)
        MC_COMPILE_FAIL(c, "only a variable or a part of one can be assigned to");
    mc_lexer_expect(&c->lexer, ":=");
    return assignment(c, place, mc_compile_expression(c));
}

static const mc_express_node *compile_up_to_semicolon(mc_express_compiler *c)
{
    mc_lexer *lexer = &c->lexer;
    if (mc_lexer_accept(lexer, "IF"))
        return compile_if(c);
    if (mc_lexer_accept(lexer, "RETURN"))
        return MC_NODE(c, MC_OP_RETURN, mc_shaped_node(c, mc_compile_expression(c), c->result));
    if (mc_lexer_accept(lexer, "BEGIN"))
        return compile_block_through(c, "END");
    if (mc_lexer_accept(lexer, "REPEAT"))
        return compile_repeat(c);
    if (mc_lexer_accept(lexer, "CASE"))
        return compile_case(c);
    if (mc_lexer_accept(lexer, "ESCAPE"))
        return mc_express_node_new(c, MC_OP_ESCAPE, 0, NULL);
    if (mc_lexer_accept(lexer, "SKIP"))
        return mc_express_node_new(c, MC_OP_SKIP, 0, NULL);
    return mc_lexer_is(lexer, ";") ? block_of(c, &(mc_express_nodes){0}) : compile_assignment(c);
}

static const mc_express_node *compile_statement(mc_express_compiler *c)
{
    mc_express_descend(c->lexer.reading, c->lexer.line);
    const mc_express_node *statement = compile_up_to_semicolon(c);
    mc_lexer_expect(&c->lexer, ";");
    mc_express_ascend(c->lexer.reading);
    return statement;
}

static void skip_type(mc_lexer *lexer)
{
    while (lexer->kind != MC_LEXEME_END && !mc_lexer_is(lexer, ";") && !mc_lexer_is(lexer, ")") &&
           !mc_lexer_is(lexer, ":=")) {
        if (mc_lexer_accept(lexer, "("))
            mc_lexer_skip_to(lexer, ")");
        else if (mc_lexer_accept(lexer, "["))
            mc_lexer_skip_to(lexer, "]");
        mc_lexer_advance(lexer);
    }
}

/* Reads `: type`. Values carry their own types, so nothing but its shape matters. */
static mc_datum_shape compile_shape(mc_express_compiler *c)
{
    mc_lexer_expect(&c->lexer, ":");
    const mc_type_id named = mc_schema_find(c->schema, c->lexer.token);
    mc_datum_shape shape = named == MC_NO_TYPE ? (mc_datum_shape){0} : mc_shape_of_type(c, named);
    for (mc_type_kind kind = MC_TYPE_LIST; kind <= MC_TYPE_ARRAY && !shape.kind; kind++)
        if (mc_lexer_accept(&c->lexer, mc_type_keyword(kind)))
            shape.kind = mc_aggregate_kind(kind);
    if (shape.kind == MC_DATUM_ARRAY && mc_lexer_accept(&c->lexer, "[")) {
        shape.first_index = mc_compile_expression(c);
        mc_lexer_skip_to(&c->lexer, "]");
    }
    skip_type(&c->lexer);
    return shape;
}

/* a, b : type := value. What the variables start with is added to `prologue`. */
static void compile_variables(mc_express_compiler *c, mc_express_nodes *prologue)
{
    mc_names names = {0};
    do
        MC_PUSH_IN(c->arena, &names, mc_lexer_name(&c->lexer));
    while (mc_lexer_accept(&c->lexer, ","));
    const mc_datum_shape shape = compile_shape(c);
    const mc_express_node *value = compile_after(c, ":=");
    MC_EACH (name, &names) {
        const mc_express_node *variable = mc_variable_node(c, mc_declare_variable(c, *name, shape));
        if (value)
            MC_PUSH_IN(c->arena, prologue, assignment(c, variable, value));
    }
}

static void compile_body(mc_express_compiler *c, mc_express_nodes *statements, const char *end)
{
    if (mc_lexer_is(&c->lexer, "FUNCTION") || mc_lexer_is(&c->lexer, "PROCEDURE"))
        MC_COMPILE_FAIL(c, "functions and procedures inside others are not supported");
    static const char *const sections[][2] = {{"CONSTANT", "END_CONSTANT"}, {"LOCAL", "END_LOCAL"}};
    for (size_t i = 0; i < MC_COUNT(sections); i++) {
        if (!mc_lexer_accept(&c->lexer, sections[i][0]))
            continue;
        while (!mc_lexer_accept(&c->lexer, sections[i][1])) {
            compile_variables(c, statements);
            mc_lexer_expect(&c->lexer, ";");
        }
        mc_lexer_expect(&c->lexer, ";");
    }
    MC_PUSH_IN(c->arena, statements, compile_block(c, end, NULL));
    c->routine->statements = block_of(c, statements);
}

void mc_compile_function(mc_express_compiler *c)
{
    mc_express_nodes statements = {0};
    if (mc_lexer_accept(&c->lexer, "(")) {
        do
            compile_variables(c, &statements);
        while (mc_lexer_accept(&c->lexer, ";"));
        mc_lexer_expect(&c->lexer, ")");
    }
    c->routine->parameter_count = (uint32_t)c->variables.count;
    for (size_t slot = 0; slot < c->variables.count; slot++) {
        const mc_express_node *parameter = mc_variable_node(c, slot);
        if (c->variables.items[slot].shape.kind)
            MC_PUSH_IN(c->arena, &statements, assignment(c, parameter, parameter));
    }
    c->result = compile_shape(c);
    mc_lexer_expect(&c->lexer, ";");
    compile_body(c, &statements, "END_FUNCTION");
}

void mc_compile_constant(mc_express_compiler *c)
{
    const mc_datum_shape shape = compile_shape(c);
    mc_lexer_expect(&c->lexer, ":=");
    c->routine->result = mc_shaped_node(c, mc_compile_expression(c), shape);
    mc_lexer_expect(&c->lexer, ";");
}

/* Each entity that the rule is FOR becomes a variable that holds all its instances. */
void mc_compile_rule_body(mc_express_compiler *c)
{
    mc_express_nodes statements = {0};
    mc_lexer_expect(&c->lexer, "FOR");
    mc_lexer_expect(&c->lexer, "(");
    do {
        const char *name = mc_lexer_name(&c->lexer);
        mc_express_node *extent = mc_express_node_new(c, MC_OP_EXTENT, 0, NULL);
        extent->type = mc_entity_named(c, name);
        const mc_express_node *variable =
            mc_variable_node(c, mc_declare_variable(c, name, (mc_datum_shape){0}));
        MC_PUSH_IN(c->arena, &statements, assignment(c, variable, extent));
    } while (mc_lexer_accept(&c->lexer, ","));
    mc_lexer_expect(&c->lexer, ")");
    mc_lexer_expect(&c->lexer, ";");
    compile_body(c, &statements, "WHERE");
}
