/* An EXPRESS schema as data that never changes.
 *
 * Entities and all other types share one range of numbers. Entities come first, in depth-first
 * order of their inheritance tree, so that "is a subtype" is a range test:
 *
 *     0 IfcRoot (last_subtype 3)   1 IfcObject (3)   2 IfcActor (2)   3 IfcProduct (3)
 */
#ifndef MC_SCHEMA_SCHEMA_H
#define MC_SCHEMA_SCHEMA_H

#include "engine/base/text.h"
#include "mvdcert/schema.h"

typedef uint16_t mc_type_id;
#define MC_NO_TYPE ((mc_type_id)0xFFFF)
#define MC_UNBOUNDED UINT32_MAX

typedef enum mc_type_kind {
    MC_TYPE_ENTITY,
    MC_TYPE_DEFINED, /* a name for `base` */
    MC_TYPE_ENUMERATION,
    MC_TYPE_SELECT,
    MC_TYPE_LIST, /* the four aggregates hold members of `base` */
    MC_TYPE_SET,
    MC_TYPE_BAG,
    MC_TYPE_ARRAY,
    MC_TYPE_INTEGER,
    MC_TYPE_REAL,
    MC_TYPE_NUMBER,
    MC_TYPE_BOOLEAN,
    MC_TYPE_LOGICAL,
    MC_TYPE_STRING,
    MC_TYPE_BINARY,
    MC_TYPE_UNDECLARED, /* named, but missing from a subset schema */
} mc_type_kind;

typedef struct mc_type {
    const char *name; /* as the schema spells it; NULL for simple types and aggregates */
    mc_type_kind kind;
    mc_type_id base;
    mc_type_id underlying; /* what is left when all defined types are followed; else itself */
    uint32_t lower, upper; /* an aggregate's bounds; `upper` is also a string's or binary's width */
    bool fixed;            /* the width is exact */
    bool unique;           /* an aggregate OF UNIQUE */
    bool optional;         /* an ARRAY OF OPTIONAL */
    uint8_t name_length;
    uint16_t count;            /* of items or members */
    const char *const *items;  /* an enumeration's, in upper case */
    const mc_type_id *members; /* a select's, as declared */
    const uint8_t *admits;     /* a select's bit per type, through nested selects and subtypes */
} mc_type;

/* An explicit attribute. Its position is the same in the declaring entity and all subtypes. */
typedef struct mc_attribute {
    const char *name;
    mc_type_id type;
    mc_type_id owner; /* the entity that declares it */
    bool optional;
    bool derived; /* redeclared as DERIVE, so that files write `*` */
} mc_attribute;

typedef struct mc_inverse {
    const char *name;
    mc_type_id owner;
    mc_type_id source;  /* the entity that refers to the owner, */
    uint16_t attribute; /* at this position */
    bool aggregate;     /* if not, the bounds are 1 and 1 */
    uint32_t lower, upper;
} mc_inverse;

/* A DERIVE attribute that has no place in a file. */
typedef struct mc_derived {
    const char *name;
    mc_type_id type, owner;
} mc_derived;

typedef struct mc_unique {
    const char *label;
    uint16_t count;
    const uint16_t *attributes;
} mc_unique;

/* Attributes, inverses and derived attributes include the inherited ones, which come first.
 * Unique sets are the entity's own. */
typedef struct mc_entity {
    mc_type_id supertype; /* or MC_NO_TYPE */
    mc_type_id last_subtype;
    bool abstract;
    uint16_t attribute_count, inverse_count, derived_count, unique_count;
    const mc_attribute *attributes;
    const mc_inverse *inverses;
    const mc_derived *derived;
    const mc_unique *uniques;
} mc_entity;

struct mvdcert_schema {
    const char *name;   /* the EXPRESS identifier: "IFC2X3", "IFC4", "IFC4X3_ADD2" */
    const char *sha256; /* of the EXPRESS file it was loaded from; NULL if built in */
    uint16_t entity_count, type_count;
    const mc_entity *entities;
    const mc_type *types;
    uint32_t name_mask;                       /* the size of name_slots, less one */
    const mc_type_id *name_slots;             /* hash table behind mc_schema_find */
    const struct mc_express_program *program; /* rules and functions; NULL if built in */
};

/* A set of types is a bit for each. */
static inline size_t mc_type_set_size(const mvdcert_schema *schema)
{
    return schema->type_count / 8U + 1;
}

static inline bool mc_bit(const uint8_t *set, unsigned index)
{
    return set[index / 8] >> index % 8 & 1;
}

static inline void mc_set_bit(uint8_t *set, unsigned index)
{
    set[index / 8] |= (uint8_t)(1U << index % 8);
}

static inline bool mc_is_entity(const mvdcert_schema *schema, mc_type_id type)
{
    return type < schema->entity_count;
}

/* Whether `type` is the entity `ancestor` or one of its subtypes. False for MC_NO_TYPE. */
static inline bool mc_is_subtype(const mvdcert_schema *schema, mc_type_id type, mc_type_id ancestor)
{
    return type >= ancestor && type <= schema->entities[ancestor].last_subtype;
}

static inline const mc_type *mc_underlying(const mvdcert_schema *schema, mc_type_id type)
{
    return &schema->types[schema->types[type].underlying];
}

static inline bool mc_is_aggregate(const mc_type *type)
{
    return type->kind >= MC_TYPE_LIST && type->kind <= MC_TYPE_ARRAY;
}

/* Whether it is this entity, and no supertype, that redeclares the attribute as derived. */
static inline bool mc_starts_deriving(const mvdcert_schema *schema, mc_type_id id,
                                      unsigned position)
{
    const mc_entity *entity = &schema->entities[id];
    return entity->attributes[position].derived && entity->attributes[position].owner != id &&
           !schema->entities[entity->supertype].attributes[position].derived;
}

/* Whether a value of `type` is also one of `wanted`: the same type, a subtype, a defined type
 * built on it, or a member of that select. False if either is MC_NO_TYPE. */
bool mc_type_conforms(const mvdcert_schema *schema, mc_type_id type, mc_type_id wanted);

/* Names are found whatever their case. */
mc_type_id mc_schema_find(const mvdcert_schema *schema, mc_slice name);
uint32_t mc_name_hash(mc_slice name);
char *mc_upper_copy(mc_arena *arena, const char *name);

/* An index into the entity's array of that kind, or -1. */
int mc_find_attribute(const mvdcert_schema *schema, mc_type_id entity, const char *name);
int mc_find_inverse(const mvdcert_schema *schema, mc_type_id entity, const char *name);
int mc_find_derived(const mvdcert_schema *schema, mc_type_id entity, const char *name);

/* An index into the enumeration's items, or -1. */
int mc_find_item(const mc_type *enumeration, mc_slice name);

/* The type's name, or its EXPRESS spelling: "SET [1:?] OF IfcProduct". */
void mc_text_add_type(mc_text *text, const mvdcert_schema *schema, mc_type_id type);

/* "SET [0:1] OF IfcRelAggregates FOR RelatedObjects". */
void mc_text_add_inverse(mc_text *text, const mvdcert_schema *schema, const mc_inverse *inverse);

/* The keyword of an aggregate or simple type. */
const char *mc_type_keyword(mc_type_kind kind);

#endif
