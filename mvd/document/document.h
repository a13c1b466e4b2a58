/* One model view as its author wrote it, whatever the mvdXML version, with references resolved and
 * base views and nested views folded in. It knows no schema, and lives in its view's arena.
 *
 * Text is NULL where the author gave none. A `fault` is "FILE:LINE: cause" for a part that could
 * not be read; whatever depends on that part is not evaluable. */
#ifndef MC_DOCUMENT_DOCUMENT_H
#define MC_DOCUMENT_DOCUMENT_H

#include "engine/base/vector.h"
#include "engine/graph/named_check.h"

typedef struct mc_template mc_template;
typedef struct mc_concept mc_concept;
typedef struct mc_root mc_root;
typedef struct mc_rule mc_rule;

typedef struct mc_template_use {
    const mc_template *template; /* NULL only beside a fault */
    const char *prefix;
    const char *anchor; /* the RuleID, in another template of the same use, that it hangs from */
    const char *fault;
    uint64_t line;
} mc_template_use;
typedef MC_VECTOR(mc_template_use) mc_template_uses;

/* A template, and the entity of some schema that it is applied to. */
typedef struct mc_applied_template {
    const mc_template *template;
    mc_type_id entity;
} mc_applied_template;
typedef MC_VECTOR(mc_applied_template) mc_applied_templates;

typedef struct mc_precision {
    bool given, absolute;
    bool of_model; /* none is given, and the view's version says to use the model's */
    double value;
} mc_precision;

/* mvdXML 1.0's Cardinality, as far as it is read. */
typedef enum mc_demand { MC_DEMAND_NONE, MC_DEMAND_PRESENT, MC_DEMAND_EMPTY } mc_demand;

/* An AttributeRule or an EntityRule. They alternate down a template. */
typedef struct mc_branch {
    bool is_entity;
    const char *name, *rule_id;
    MC_VECTOR(struct mc_branch *) children;
    mc_template_uses partials;
    MC_VECTOR(mc_rule *) constraints;
    mc_demand demand;
    const char *fault;
    uint64_t line;
} mc_branch;

struct mc_template {
    const char *uuid, *name, *code, *description, *schemas;
    MC_VECTOR(const char *) entities;
    MC_VECTOR(const char *) links; /* the href of each Link in its Definitions */
    mc_branch top;                 /* its children are the template's AttributeRules */
    MC_VECTOR(mc_template *) sub_templates;
    mc_check_input check_input; /* for the named check that its code invokes */
    const char *check_fault;    /* why that input could not be read */
    bool from_table;            /* made for a row of a requirement table */
    uint64_t line;
};

typedef struct mc_applicability {
    mc_template_uses templates; /* none inside a rule means the concept's */
    mc_rule *rule;
    bool bounded; /* minOccurrence or maxOccurrence is given */
    uint64_t min, max;
    const char *message;
    uint64_t line;
} mc_applicability;

typedef enum mc_operator {
    MC_OPERATOR_AND,
    MC_OPERATOR_OR,
    MC_OPERATOR_XOR,
} mc_operator;

/* A TemplateRule or Constraint, with `parameters`; or TemplateRules, with `children`. NAND, NOR,
 * NXOR and NOT are an operator with `negated`. */
struct mc_rule {
    const char *parameters;
    mc_operator joined_by;
    MC_VECTOR(mc_rule *) children;
    bool negated;
    mc_applicability *applicability;
    mc_precision precision;
    const char *message;            /* for a failure, in the language asked for */
    bool exported_row;              /* it has References, which only IfcDoc's table rows have */
    MC_VECTOR(mc_concept *) nested; /* tables under the row, each named after a RuleID */
    const char *fault;
    uint64_t line;
};

typedef struct mc_level_in {
    size_t exchange;
    mvdcert_level level;
} mc_level_in;

struct mc_concept {
    const char *uuid, *name, *description;
    const char *advice; /* how to mend a failure; NULL if the view does not say */
    mc_template_uses templates;
    mc_rule *rule; /* NULL if it has none */
    MC_VECTOR(mc_level_in) levels;
    const mc_concept *base;
    bool override;
    bool always_required; /* stands for a part of the view that could not be read */
    const char *fault;
    uint64_t line;
};

typedef struct mc_specialization {
    const mc_root *root;
    bool override;
} mc_specialization;

struct mc_root {
    const char *uuid, *name, *description, *entity;
    mc_applicability *applicability;
    MC_VECTOR(mc_specialization) specializations;
    MC_VECTOR(mc_concept *) concepts;
    const char *fault;
    uint64_t line;
};

typedef struct mc_exchange {
    const char *uuid, *name, *description, *process, *sender, *receiver;
} mc_exchange;

/* The unit that a view's numbers of one kind, such as LENGTHUNIT, are written in. */
typedef struct mc_default_unit {
    const char *kind;
    double factor, offset; /* to SI */
    const char *fault;
    uint64_t line;
} mc_default_unit;

typedef struct mc_document {
    const char *uuid, *name, *version, *description;
    const char *language;   /* "mvdXML 1.1" */
    const char *table_link; /* the requirement table that stands unless the user brings one */
    bool normative;         /* the view, or one that it includes, asks for the normative layer */
    bool whole_schema;      /* likewise, it says that no entity is outside its scope */
    const char *schemas;    /* separated by spaces; "" for any */
    MC_VECTOR(mc_template *) templates; /* sub-templates too */
    MC_VECTOR(mc_root *) roots;
    MC_VECTOR(mc_exchange) exchanges; /* at least one */
    MC_VECTOR(mc_default_unit) units;
    mc_precision precision;
    uint64_t line;
    MC_VECTOR(const char *) view_uuids; /* of every outermost view in the file */
} mc_document;

static inline bool mc_same_templates(const mc_template_uses *a, const mc_template_uses *b)
{
    for (size_t i = 0; i < a->count && i < b->count; i++)
        if (a->items[i].template != b->items[i].template)
            return false;
    return a->count == b->count;
}

static inline mvdcert_level mc_concept_level(const mc_concept *concept, size_t exchange)
{
    MC_EACH (entry, &concept->levels)
        if (entry->exchange == exchange)
            return entry->level;
    return concept->always_required ? MVDCERT_LEVEL_REQUIRED : MVDCERT_LEVEL_NONE;
}

#endif
