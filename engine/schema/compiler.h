/* What the parts of the EXPRESS compiler share. It reads each routine once, from its bookmark, and
 * resolves names as it goes. */
#ifndef MC_SCHEMA_COMPILER_H
#define MC_SCHEMA_COMPILER_H

#include "engine/base/map.h"
#include "engine/schema/declarations.h"
#include "engine/schema/program.h"

/* The kind of aggregate that a variable or result is declared as. `[]` takes it on. */
typedef struct mc_datum_shape {
    mc_datum_kind kind; /* indeterminate for anything else */
    const mc_express_node *first_index;
} mc_datum_shape;

typedef struct mc_variable {
    const char *name;
    mc_datum_shape shape;
} mc_variable;

typedef struct mc_express_compiler {
    const mvdcert_schema *schema;
    mc_arena *arena;
    mc_map accessors, routines, items; /* by upper-case name; an item maps to its mc_type */

    /* The routine at hand. */
    mc_lexer lexer;
    mc_routine *routine;
    mc_express_rule *rule;            /* if it is one */
    mc_type_id self;                  /* or MC_NO_TYPE */
    MC_VECTOR(mc_variable) variables; /* those in scope, by slot */
    mc_datum_shape result;
} mc_express_compiler;

typedef MC_VECTOR(const mc_express_node *) mc_express_nodes;

/* ---- nodes.c ---- */

/* `operands` may be NULL, to leave them all NULL. */
mc_express_node *mc_express_node_new(mc_express_compiler *c, mc_express_op op, size_t count,
                                     const mc_express_node *const *operands);
#define MC_NODE(c, op, ...)                                                                        \
    mc_express_node_new(                                                                           \
        c, op, sizeof(const mc_express_node *[]){__VA_ARGS__} / sizeof(mc_express_node *),         \
        (const mc_express_node *[]){__VA_ARGS__})

const mc_express_node *mc_literal_node(mc_express_compiler *c, mc_datum value);
const mc_express_node *mc_variable_node(mc_express_compiler *c, size_t slot);
const mc_express_node *mc_shaped_node(mc_express_compiler *c, const mc_express_node *value,
                                      mc_datum_shape shape);
mc_datum_shape mc_shape_of_type(mc_express_compiler *c, mc_type_id type);

/* These fold what they can: joined strings, tests of TYPEOF, and constructors joined by `||`. */
const mc_express_node *mc_binary_node(mc_express_compiler *c, mc_express_op op,
                                      const mc_express_node *left, const mc_express_node *right);
const mc_express_node *mc_builtin_node(mc_express_compiler *c, mc_builtin builtin,
                                       const mc_express_nodes *arguments);
const mc_express_node *mc_joined_entity_node(mc_express_compiler *c, const mc_express_node *left,
                                             const mc_express_node *right);

/* Brings a variable into scope, and returns its slot. */
uint32_t mc_declare_variable(mc_express_compiler *c, const char *name, mc_datum_shape shape);

#define MC_COMPILE_FAIL(c, ...) mc_express_fail((c)->lexer.reading, (c)->lexer.line, __VA_ARGS__)

/* ---- operands.c ---- */

const mc_express_node *mc_compile_literal(mc_express_compiler *c); /* NULL if the token is none */
const mc_express_node *mc_name_node(mc_express_compiler *c, const char *name);
const mc_express_node *mc_call_node(mc_express_compiler *c, const char *name,
                                    const mc_express_nodes *arguments);
const mc_express_node *mc_attribute_node(mc_express_compiler *c, const mc_express_node *entity,
                                         const char *name);
mc_type_id mc_entity_named(mc_express_compiler *c, const char *name);

/* ---- expressions.c ---- */

const mc_express_node *mc_compile_expression(mc_express_compiler *c);
const mc_express_node *mc_compile_operand(mc_express_compiler *c);

/* ---- statements.c ---- */

/* Each compiles `c->routine` from just after its name. A global rule's stops at its WHERE. */
void mc_compile_function(mc_express_compiler *c);
void mc_compile_constant(mc_express_compiler *c);
void mc_compile_rule_body(mc_express_compiler *c);

#endif
