/* A schema's rules, functions and derived attributes, compiled to trees in which every name is
 * resolved: variables to slots of a frame, attributes to positions, type names to numbers.
 *
 *     'IFC4.IFCLINE' IN TYPEOF(Curve)   ──▶   IS_TYPE {IfcLine} ── ATTRIBUTE 2 ── VARIABLE 0
 *
 * A routine that does not compile keeps its error, which is reported if a model needs that routine.
 * The other routines are not affected. */
#ifndef MC_SCHEMA_PROGRAM_H
#define MC_SCHEMA_PROGRAM_H

#include "engine/base/vector.h"
#include "engine/schema/schema.h"

/* In this order, AND is the minimum and OR the maximum. */
typedef enum mc_logical { MC_FALSE, MC_UNKNOWN, MC_TRUE } mc_logical;

typedef enum mc_datum_kind {
    MC_DATUM_INDETERMINATE, /* `?`, and a zeroed datum */
    MC_DATUM_INTEGER,
    MC_DATUM_REAL,
    MC_DATUM_LOGICAL,
    MC_DATUM_STRING,
    MC_DATUM_BINARY, /* as text of 0 and 1 */
    MC_DATUM_ENUMERATION,
    MC_DATUM_INSTANCE,    /* of the model */
    MC_DATUM_CONSTRUCTED, /* an entity value that a rule made; its members are its attributes */
    MC_DATUM_LIST,
    MC_DATUM_SET,
    MC_DATUM_BAG,
    MC_DATUM_ARRAY,
} mc_datum_kind;

/* A value of the language. It fits two registers. */
typedef struct mc_datum {
    uint16_t kind;
    mc_type_id type; /* MC_NO_TYPE for what an operator computed */
    uint32_t count;  /* of bytes or members */
    union {
        int64_t integer; /* also an mc_logical or an mc_instance */
        double real;
        const char *text;
        struct mc_members *members;
    };
} mc_datum;

static inline mc_datum mc_integer_datum(int64_t value)
{
    return (mc_datum){.kind = MC_DATUM_INTEGER, .type = MC_NO_TYPE, .integer = value};
}

static inline mc_datum mc_real_datum(double value)
{
    return (mc_datum){.kind = MC_DATUM_REAL, .type = MC_NO_TYPE, .real = value};
}

static inline mc_datum mc_logical_datum(mc_logical value)
{
    return (mc_datum){.kind = MC_DATUM_LOGICAL, .type = MC_NO_TYPE, .integer = value};
}

static inline mc_datum mc_text_datum(mc_datum_kind kind, mc_slice text)
{
    return (mc_datum){.kind = (uint16_t)kind,
                      .type = MC_NO_TYPE,
                      .count = (uint32_t)text.length,
                      .text = text.data};
}

static inline mc_slice mc_datum_text(mc_datum datum)
{
    return (mc_slice){datum.text, datum.count};
}

static inline mc_datum_kind mc_aggregate_kind(mc_type_kind kind)
{
    return (mc_datum_kind)(MC_DATUM_LIST + (kind - MC_TYPE_LIST));
}

/* The built-in functions, with how many arguments each takes. */
/* clang-format off */
#define MC_BUILTINS(X) \
    X(ABS, 1) X(ACOS, 1) X(ASIN, 1) X(ATAN, 2) X(BLENGTH, 1) X(COS, 1) \
    X(EXISTS, 1) X(EXP, 1) X(HIBOUND, 1) X(HIINDEX, 1) X(LENGTH, 1) X(LOBOUND, 1) \
    X(LOG, 1) X(LOG2, 1) X(LOG10, 1) X(LOINDEX, 1) X(NVL, 2) X(ODD, 1) \
    X(SIN, 1) X(SIZEOF, 1) X(SQRT, 1) X(TAN, 1) X(TYPEOF, 1) X(USEDIN, 2) \
    X(VALUE, 1) X(VALUE_IN, 2) X(VALUE_UNIQUE, 1)
/* clang-format on */

#define MC_BUILTIN_NAME(name, arguments) MC_BUILTIN_##name,
typedef enum mc_builtin { MC_BUILTINS(MC_BUILTIN_NAME) } mc_builtin;

/* Each comment gives the operands, and the field of the node that is used. */
typedef enum mc_express_op {
    MC_OP_LITERAL,   /* `literal` */
    MC_OP_VARIABLE,  /* `slot` */
    MC_OP_ATTRIBUTE, /* entity; `accessor` */
    MC_OP_GROUP,     /* entity; `type` */
    MC_OP_INDEX,     /* aggregate or string, index, and for a string perhaps the last index */
    MC_OP_AGGREGATE, /* pairs of a member and its repetition or NULL */
    MC_OP_AS_KIND,   /* aggregate, an array's first index or NULL; `kind` */
    MC_OP_CONSTRUCT, /* a value or NULL for each attribute; `type` */
    MC_OP_JOIN,      /* the two entity values around a `||` */
    MC_OP_EXTENT,    /* `type` */
    MC_OP_QUERY,     /* aggregate, condition; `slot` */
    MC_OP_CALL,      /* arguments; `routine` */
    MC_OP_BUILTIN,   /* arguments; `builtin` */

    MC_OP_IS_TYPE,     /* value; `types`: a name IN TYPEOF */
    MC_OP_COUNT_TYPES, /* value; `types`: SIZEOF(TYPEOF * names) */
    MC_OP_SAME_TYPE,   /* two values: TYPEOF = TYPEOF */

    MC_OP_NOT,
    MC_OP_AND,
    MC_OP_OR,
    MC_OP_XOR,

    MC_OP_ADD,
    MC_OP_SUBTRACT,
    MC_OP_MULTIPLY,
    MC_OP_DIVIDE,
    MC_OP_DIV,
    MC_OP_MOD,
    MC_OP_POWER,

    MC_OP_EQUAL,
    MC_OP_IDENTICAL,
    MC_OP_LESS,
    MC_OP_LESS_OR_EQUAL,
    MC_OP_IN,
    MC_OP_LIKE,

    MC_OP_BLOCK,  /* statements */
    MC_OP_ASSIGN, /* place, value */
    MC_OP_IF,     /* condition, then, else */
    MC_OP_CASE,   /* selector, otherwise, and pairs of a label and its statement */
    MC_OP_REPEAT, /* see below; `slot` */
    MC_OP_RETURN, /* value */
    MC_OP_ESCAPE,
    MC_OP_SKIP,
} mc_express_op;

/* The operands of MC_OP_REPEAT. All but the body may be NULL. */
enum {
    MC_REPEAT_FROM,
    MC_REPEAT_TO,
    MC_REPEAT_BY,
    MC_REPEAT_WHILE,
    MC_REPEAT_UNTIL,
    MC_REPEAT_BODY,
    MC_REPEAT_OPERANDS
};

typedef enum mc_access { MC_ACCESS_EXPLICIT, MC_ACCESS_DERIVED, MC_ACCESS_INVERSE } mc_access;

/* The attribute that a name refers to in an entity and its subtypes. If the entity is known only at
 * run time, the candidates form a chain, and the first that applies is used. */
typedef struct mc_accessor {
    const char *name;
    mc_type_id entity, last_subtype;
    mc_access access;
    uint16_t index; /* into the entity's array of that kind */
    const struct mc_accessor *next;
} mc_accessor;

typedef struct mc_express_node {
    mc_express_op op;
    uint32_t count;
    union {
        mc_datum literal;
        uint32_t slot;
        mc_type_id type;
        mc_datum_kind kind;
        mc_builtin builtin;
        const mc_accessor *accessor;
        const struct mc_routine *routine;
        struct {
            const mc_type_id *items;
            uint32_t count;
        } types;
    };
    const struct mc_express_node *operands[];
} mc_express_node;

/* A function, constant, rule or derivation. Its arguments, or else SELF, fill the first slots. */
typedef struct mc_routine {
    const char *name;  /* "IfcNormalise", "IfcWall.WR1" */
    const char *fault; /* why it did not compile, or NULL */
    uint32_t parameter_count, slot_count;
    const mc_express_node *statements; /* run first; may be NULL */
    const mc_express_node *result;     /* NULL for a function, whose statements return */
} mc_routine;

typedef struct mc_express_rule {
    mc_routine routine;
    const char *text;
    MC_VECTOR(const mc_express_node *) mentions; /* the attributes of SELF that it reads */
    /* Set if it calls a function, and knows SELF only through these attributes. It then has the
     * same outcome for all instances in which they are equal. */
    MC_VECTOR(const mc_express_node *) inputs;
    const char *defect;   /* what is known to be wrong with the rule itself, or NULL */
    mc_routine exception; /* with `defect`: TRUE for the data that the rule wrongly rejects */
    const struct mc_express_rule *next;
} mc_express_rule;

typedef struct mc_derivation {
    mc_routine routine;
    mc_access access; /* explicit for one that a subtype redeclares */
    uint16_t index;
    const struct mc_derivation *next;
} mc_derivation;

typedef struct mc_number_range {
    double low, high; /* both included */
} mc_number_range;

/* Each chain continues with that of the supertype, or of a defined type's base type. */
typedef struct mc_type_program {
    const mc_express_rule *rules;
    const mc_derivation *derivations;
    bool constrained; /* not an entity, and it has rules or may hold a value that has */

    /* A value that is a number, or lists of them, breaks no rule if all are in `safe`. */
    bool has_safe_range;
    mc_number_range safe;

    /* The positions of an entity's written attributes whose types are constrained. */
    MC_VECTOR(uint16_t) constrained_attributes;
} mc_type_program;

typedef struct mc_express_program {
    const mc_type_program *types;
    MC_VECTOR(const mc_express_rule *) global_rules;
    size_t rule_count;
    MC_VECTOR(const mc_routine *) faulty;
} mc_express_program;

#endif
