/* Resolving the attribute or type that one path names. */
#ifndef MC_COMPILE_PATH_NAMES_H
#define MC_COMPILE_PATH_NAMES_H

#include "engine/schema/schema.h"
#include "mvd/compile/compiler.h"

typedef MC_VECTOR(mc_type_id) mc_types;

/* What an attribute is, on any of the types that may own it. */
typedef struct mc_attribute_facts {
    const mc_step *step;
    bool many;
    bool at_most_one; /* also of a SET [0:1], which is `many` */
    bool intrinsic;   /* written in the instance's record, and no optional collection */
    mc_types members;
    const char *fault;
} mc_attribute_facts;

/* With no owners known, any entity's attribute of that name will do. */
mc_attribute_facts mc_resolve_attribute(mc_compiler *compiler, const mc_types *owners,
                                        const char *name, uint64_t line);

typedef enum mc_type_fit {
    MC_TYPE_ALWAYS, /* every member is of it, so that no test is needed */
    MC_TYPE_SOMETIMES,
    MC_TYPE_NEVER,
} mc_type_fit;

/* How an EntityRule's type fits an attribute's members. Warns where it does not. */
mc_type_fit mc_fit_type(mc_compiler *compiler, mc_type_id type, const mc_types *members,
                        const char *attribute, uint64_t line);

#endif
