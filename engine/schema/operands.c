/* What the literals and names in an expression stand for. */
#include "engine/schema/compiler.h"

#include "engine/base/limits.h"
#include "engine/base/number.h"

#include <math.h>
#include <stdlib.h>

enum { DIGITS_PER_CHARACTER = 8, LAST_CODE_POINT = 0x10FFFF };

static void add_encoded(mc_express_compiler *c, mc_text *text, mc_slice digits)
{
    for (size_t at = 0; at < digits.length; at += DIGITS_PER_CHARACTER) {
        char group[DIGITS_PER_CHARACTER + 1] = "";
        if (digits.length - at >= DIGITS_PER_CHARACTER)
            memcpy(group, digits.data + at, DIGITS_PER_CHARACTER);
        char *end;
        const unsigned long code_point = strtoul(group, &end, 16);
        if (end != group + DIGITS_PER_CHARACTER || code_point > LAST_CODE_POINT)
            MC_COMPILE_FAIL(c, "an encoded string has eight hexadecimal digits for each character");
        mc_text_add_code_point(text, (uint32_t)code_point);
    }
}

static mc_datum string_literal(mc_express_compiler *c, mc_slice token)
{
    const mc_slice inside = {token.data + 1, token.length - 2};
    mc_text text = {.arena = c->arena};
    if (token.data[0] == '"')
        add_encoded(c, &text, inside);
    else
        for (size_t at = 0; at < inside.length; at += inside.data[at] == '\'' ? 2 : 1)
            mc_text_add_char(&text, inside.data[at]);
    return mc_text_datum(MC_DATUM_STRING, (mc_slice){mc_text_string(&text), text.length});
}

static mc_datum number_literal(mc_express_compiler *c, mc_slice token)
{
    int64_t integer;
    double real;
    if (c->lexer.kind == MC_LEXEME_INTEGER && mc_parse_integer(&integer, token))
        return mc_integer_datum(integer);
    if (!mc_parse_real(&real, token))
        MC_COMPILE_FAIL(c, "this number is out of range");
    return mc_real_datum(real);
}

const mc_express_node *mc_compile_literal(mc_express_compiler *c)
{
    const mc_lexer *lexer = &c->lexer;
    const mc_slice token = lexer->token;
    mc_datum value = {0};
    if (lexer->kind == MC_LEXEME_INTEGER || lexer->kind == MC_LEXEME_REAL)
        value = number_literal(c, token);
    else if (lexer->kind == MC_LEXEME_STRING)
        value = string_literal(c, token);
    else if (lexer->kind == MC_LEXEME_BINARY)
        value =
            mc_text_datum(MC_DATUM_BINARY,
                          mc_slice_of(mc_arena_copy(c->arena, token.data + 1, token.length - 1)));
    else if (mc_lexer_is(lexer, "TRUE") || mc_lexer_is(lexer, "FALSE"))
        value = mc_logical_datum(mc_lexer_is(lexer, "TRUE") ? MC_TRUE : MC_FALSE);
    else if (mc_lexer_is(lexer, "UNKNOWN"))
        value = mc_logical_datum(MC_UNKNOWN);
    else if (mc_lexer_is(lexer, "PI") || mc_lexer_is(lexer, "CONST_E"))
        value = mc_real_datum(mc_lexer_is(lexer, "PI") ? M_PI : M_E);
    else if (!mc_lexer_is(lexer, "?"))
        return NULL;
    mc_lexer_advance(&c->lexer);
    return mc_literal_node(c, value);
}

static void *look_up(const mc_map *map, const char *name)
{
    char upper[MC_MAX_EXPRESS_NAME];
    size_t length = 0;
    for (; name[length]; length++)
        upper[length] = mc_upper(name[length]);
    return mc_map_get(map, (mc_slice){upper, length});
}

mc_type_id mc_entity_named(mc_express_compiler *c, const char *name)
{
    const mc_type_id entity = mc_schema_find(c->schema, mc_slice_of(name));
    if (!mc_is_entity(c->schema, entity))
        MC_COMPILE_FAIL(c, "%s is no entity", name);
    return entity;
}

/* The one meaning that an attribute's name has for `entity`, or NULL. */
static const mc_accessor *accessor_for(const mc_express_compiler *c, mc_type_id entity,
                                       const char *name)
{
    const mc_accessor *accessor = look_up(&c->accessors, name);
    while (accessor && !mc_is_subtype(c->schema, entity, accessor->entity))
        accessor = accessor->next;
    return accessor;
}

static bool is_self(const mc_express_compiler *c, const mc_express_node *node)
{
    if (node->op == MC_OP_GROUP)
        node = node->operands[0];
    return c->self != MC_NO_TYPE && node->op == MC_OP_VARIABLE && node->slot == 0;
}

static void note_mention(mc_express_compiler *c, const mc_express_node *attribute)
{
    MC_EACH (earlier, &c->rule->mentions)
        if (mc_same_word((*earlier)->accessor->name, attribute->accessor->name))
            return;
    MC_PUSH_IN(c->arena, &c->rule->mentions, attribute);
}

const mc_express_node *mc_attribute_node(mc_express_compiler *c, const mc_express_node *entity,
                                         const char *name)
{
    const mc_type_id known = entity->op == MC_OP_GROUP ? entity->type
                             : is_self(c, entity)      ? c->self
                                                       : MC_NO_TYPE;
    /* SELF is always in the group of a supertype. */
    if (entity->op == MC_OP_GROUP && is_self(c, entity) && mc_is_subtype(c->schema, c->self, known))
        entity = entity->operands[0];
    mc_express_node *node = MC_NODE(c, MC_OP_ATTRIBUTE, entity);
    node->accessor = accessor_for(c, known, name);
    if (!node->accessor)
        node->accessor = look_up(&c->accessors, name);
    if (!node->accessor)
        MC_COMPILE_FAIL(c, "no entity has an attribute %s", name);
    if (c->rule && is_self(c, entity))
        note_mention(c, node);
    return node;
}

static const mc_express_node *item_node(mc_express_compiler *c, const mc_type *enumeration,
                                        const char *name)
{
    mc_datum item = mc_text_datum(MC_DATUM_ENUMERATION, mc_slice_of(name));
    item.type = enumeration->underlying;
    return mc_literal_node(c, item);
}

/* After the name of an enumeration. */
static const mc_express_node *qualified_item(mc_express_compiler *c, const mc_type *enumeration)
{
    mc_lexer_expect(&c->lexer, ".");
    const char *name = mc_lexer_name(&c->lexer);
    if (mc_find_item(enumeration, mc_slice_of(name)) < 0)
        MC_COMPILE_FAIL(c, "%s has no item %s", enumeration->name, name);
    return item_node(c, enumeration, name);
}

const mc_express_node *mc_name_node(mc_express_compiler *c, const char *name)
{
    for (size_t slot = c->variables.count; slot--;)
        if (mc_same_word(c->variables.items[slot].name, name))
            return mc_variable_node(c, slot);
    if (accessor_for(c, c->self, name))
        return mc_attribute_node(c, mc_variable_node(c, 0), name);
    if (look_up(&c->routines, name))
        return mc_call_node(c, name, &(mc_express_nodes){0});
    const mc_type_id type = mc_schema_find(c->schema, mc_slice_of(name));
    if (type != MC_NO_TYPE && mc_underlying(c->schema, type)->kind == MC_TYPE_ENUMERATION &&
        mc_lexer_is(&c->lexer, "."))
        return qualified_item(c, mc_underlying(c->schema, type));
    const mc_type *enumeration = look_up(&c->items, name);
    if (!enumeration)
        MC_COMPILE_FAIL(c, "%s is not declared", name);
    return item_node(c, enumeration, name);
}

static void expect_arguments(mc_express_compiler *c, const char *name, size_t given, size_t wanted)
{
    if (given != wanted)
        MC_COMPILE_FAIL(c, "%s is given %zu arguments, but takes %zu", name, given, wanted);
}

/* A constructor takes the entity's own attributes; `||` adds those of its supertypes. */
static const mc_express_node *constructor_node(mc_express_compiler *c, mc_type_id type,
                                               const mc_express_nodes *arguments)
{
    const mc_entity *entity = &c->schema->entities[type];
    size_t first = 0;
    if (entity->supertype != MC_NO_TYPE && arguments->count != entity->attribute_count)
        first = c->schema->entities[entity->supertype].attribute_count;
    expect_arguments(c, c->schema->types[type].name, arguments->count,
                     entity->attribute_count - first);
    mc_express_node *node = mc_express_node_new(c, MC_OP_CONSTRUCT, entity->attribute_count, NULL);
    node->type = type;
    for (size_t i = first; i < entity->attribute_count; i++)
        node->operands[i] = mc_shaped_node(c, arguments->items[i - first],
                                           mc_shape_of_type(c, entity->attributes[i].type));
    return node;
}

const mc_express_node *mc_call_node(mc_express_compiler *c, const char *name,
                                    const mc_express_nodes *arguments)
{
#define DESCRIBE(name, arguments) {#name, arguments},
    static const struct {
        char name[16];
        uint8_t arguments;
    } builtins[] = {MC_BUILTINS(DESCRIBE)};
    for (size_t i = 0; i < MC_COUNT(builtins); i++) {
        if (mc_same_word(name, builtins[i].name)) {
            expect_arguments(c, name, arguments->count, builtins[i].arguments);
            return mc_builtin_node(c, (mc_builtin)i, arguments);
        }
    }
    const mc_type_id type = mc_schema_find(c->schema, mc_slice_of(name));
    if (mc_is_entity(c->schema, type))
        return constructor_node(c, type, arguments);
    mc_express_node *call = mc_express_node_new(c, MC_OP_CALL, arguments->count, arguments->items);
    call->routine = look_up(&c->routines, name);
    if (!call->routine)
        MC_COMPILE_FAIL(c, "the function %s is neither declared nor supported", name);
    return call;
}
