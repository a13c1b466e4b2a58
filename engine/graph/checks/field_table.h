/* A table of fields says where a model holds each field of some register or spreadsheet, and what
 * the value must be like. A field has one or more rows, and the first that gives a value counts:
 *
 *     Field          Place                                          Tests
 *     Space.Name     IfcRoot.Name                                   unique
 *     Space.Area     {Qto_SpaceBaseQuantities.NetFloorArea, GSA}    non-negative
 *     Space.Floor    @Whole+ IfcBuildingStorey IfcRoot.Name
 *
 * A place is a series of steps. Each step turns what the last one reached into further instances or
 * values. docs/named-checks.md describes the notation. */
#ifndef MC_CHECKS_FIELD_TABLE_H
#define MC_CHECKS_FIELD_TABLE_H

#include "engine/base/map.h"
#include "engine/graph/named_check.h"

enum { MC_FIELD_ARGUMENT_PLACEHOLDERS, MC_FIELD_ARGUMENT_CLASSES, MC_FIELD_ARGUMENT_COUNT };

extern const char *const mc_field_columns[];

typedef struct mc_table_field mc_table_field;

typedef enum mc_move_kind {
    MC_MOVE_SELF,             /* SELF */
    MC_MOVE_FIRST,            /* FIRST */
    MC_MOVE_ATTRIBUTE,        /* IfcRoot.Name */
    MC_MOVE_REFERRERS,        /* <IfcRelAggregates.RelatedObjects */
    MC_MOVE_EXTENT,           /* *IfcProject */
    MC_MOVE_PROPERTY,         /* {Set.Name, Name} */
    MC_MOVE_OTHER_PROPERTIES, /* {*} */
    MC_MOVE_FIELD,            /* @Field */
    MC_MOVE_REPEATED_FIELD,   /* @Field+ */
    /* The rest are filters, which a minus turns around. */
    MC_MOVE_IF_ENTITY, /* IfcSpace */
    MC_MOVE_IF_CLASS,  /* [asset] */
    MC_MOVE_IF_TEXT,   /* 'text' */
    MC_MOVE_IF_FIELD,  /* ?Field */
} mc_move_kind;

typedef struct mc_property_name {
    mc_slice set; /* empty for any set */
    mc_slice name;
} mc_property_name;

typedef struct mc_move {
    mc_move_kind kind;
    bool negated;
    const char *text; /* without its marks */
    const mc_table_field *field;
    const bool *class_members;              /* for each entity */
    MC_VECTOR(mc_property_name) properties; /* the preferred one first */
    mc_map named_properties;                /* those that {*} leaves out */
} mc_move;

/* A step reaches all that its moves reach. They are written with `|` between them. */
typedef MC_VECTOR(mc_move) mc_place_step;

typedef enum mc_field_test_kind {
    MC_FIELD_NUMBER,
    MC_FIELD_NON_NEGATIVE,
    MC_FIELD_DURATION,
    MC_FIELD_DATE,
    MC_FIELD_EMAIL,
    MC_FIELD_IN,
    MC_FIELD_LIST_IN,
    MC_FIELD_UNIQUE_WITH,
    MC_FIELD_UNIQUE_AMONG,
    MC_FIELD_UNIQUE,
    MC_FIELD_DISTINCT,
    MC_FIELD_AT_MOST,
    MC_FIELD_MEETS,
    MC_FIELD_REFUSED,
    MC_FIELD_MISPLACED,
} mc_field_test_kind;

typedef struct mc_field_test {
    mc_field_test_kind kind;
    MC_VECTOR(const mc_table_field *) fields;
    int64_t most;
} mc_field_test;

typedef struct mc_field_place {
    MC_VECTOR(mc_place_step) steps;
    MC_VECTOR(mc_field_test) tests;
    const char *words;
    bool refused, misplaced; /* what is found here is no value of the field, and reasons name it */
} mc_field_place;

struct mc_table_field {
    const char *name;
    MC_VECTOR(mc_field_place) places;
    const char *home; /* where the value belongs, in words */
    bool complete;    /* false while its rows are being read */
};

/* The field of that name, with those that it refers to. Sets the setup's fault if one is faulty. */
const mc_table_field *mc_setup_field(mc_check_setup *setup, const char *name);

/* Appends what the table's places read, as a named check declares it. */
void mc_add_field_reads(mc_text *words, const mc_check_input *input);

#endif
