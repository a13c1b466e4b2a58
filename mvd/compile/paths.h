/* A template as a tree of paths, with the templates that it refers to written out and every name
 * resolved against the schema. Attributes and types alternate below the root; only a sub-template
 * puts a type directly below a type. */
#ifndef MC_COMPILE_PATHS_H
#define MC_COMPILE_PATHS_H

#include "mvd/compile/path_names.h"

typedef struct mc_constraint {
    const mc_rule *rule;
    const char *prefix;
    const struct mc_formula *formula; /* NULL beside a fault */
    const char *fault;
} mc_constraint;

typedef struct mc_path {
    struct mc_path *parent;
    MC_VECTOR(struct mc_path *) children;
    unsigned depth;
    const char *name, *id;
    const mc_step *step;               /* of an attribute; NULL for the root and for types */
    bool many, at_most_one, intrinsic; /* of an attribute: see mc_attribute_facts */
    mc_types types;                    /* what it can hold, as far as the schema tells */
    mc_type_id wanted;                 /* what a type tests for; MC_NO_TYPE if every value passes */
    MC_VECTOR(mc_constraint) constraints;
    mc_demand demand;
    bool guards;     /* an attribute whose constraints decide whether its owner counts */
    bool fallback;   /* a sub-template, there only for the RuleIDs that its parent lacks */
    bool impossible; /* the schema allows no value here */
    const mc_template *sub_template; /* of a fallback that is no recursion cut */
    const struct mc_path *repeats; /* set where recursion is cut off: the level that would repeat */
    const char *fault;
    uint64_t line;
} mc_path;

typedef MC_VECTOR(const mc_path *) mc_sites;

typedef struct mc_template_tree {
    mc_path *root;
    const char *name;
    MC_VECTOR(mc_path *) paths;
    MC_VECTOR(mc_path *) cuts;
    mc_map sites;            /* mc_sites by RuleID */
    const char *fault;       /* if set, the tree is unusable */
    const mc_node *presence; /* its concept without rules, once compiled */
} mc_template_tree;

/* `entity`, which may be MC_NO_TYPE, is allowed at the root besides the templates' own. */
mc_template_tree *mc_build_tree(mc_compiler *compiler, const mc_template_uses *uses,
                                mc_type_id entity);

/* Where a RuleID stands, the places where recursion cut it off included. */
mc_sites mc_tree_sites(mc_compiler *compiler, const mc_template_tree *tree, const char *id);

bool mc_sites_have(const mc_sites *sites, const mc_path *path);

/* Adds the path unless it is there. */
void mc_sites_add(mc_arena *arena, mc_sites *sites, const mc_path *path);

/* Whether `path` is `ancestor` or below it. */
bool mc_path_within(const mc_path *path, const mc_path *ancestor);

/* Whether one of the sites is `ancestor` or below it. */
bool mc_any_site_within(const mc_sites *sites, const mc_path *ancestor);

bool mc_path_holds_entities(const mvdcert_schema *schema, const mc_path *path);

#endif
