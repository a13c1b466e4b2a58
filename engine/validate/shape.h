/* A schema's types in the form that the quick check reads. Defined types are resolved, bounds are
 * plain ranges, and the most common lists have forms of their own, so one switch selects the
 * reader. */
#ifndef MC_VALIDATE_SHAPE_H
#define MC_VALIDATE_SHAPE_H

#include "engine/schema/schema.h"

typedef enum mc_form {
    MC_FORM_RARE, /* always needs the full check */
    MC_FORM_REFERENCE,
    MC_FORM_SELECT,
    MC_FORM_STRING,
    MC_FORM_GLOBAL_ID,
    MC_FORM_ITEM,
    MC_FORM_REAL,
    MC_FORM_INTEGER,
    MC_FORM_NUMBER,
    MC_FORM_REALS,
    MC_FORM_INTEGERS,
    MC_FORM_INDICES, /* integers that must all differ */
    MC_FORM_REFERENCES,
    MC_FORM_LIST, /* of anything else */
} mc_form;

typedef struct mc_shape {
    mc_form form;
    bool distinct;
    uint32_t least, spread; /* the range of a reference's entity, a list's size, a string's bytes */
    union {
        const struct mc_shape *member;
        const mc_type *type; /* of a select or an item */
    };
} mc_shape;

/* One for each type, on the heap; NULL if memory ran out. */
mc_shape *mc_shapes_of(const mvdcert_schema *schema);

#endif
