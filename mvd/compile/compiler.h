/* What every part of the mvdXML compiler works with. All of it runs inside mc_arena_run. */
#ifndef MC_COMPILE_COMPILER_H
#define MC_COMPILE_COMPILER_H

#include "engine/graph/rules.h"
#include "mvd/document/diagnostics.h"
#include "mvd/document/document.h"
#include "mvd/document/named_checks.h"

typedef struct mc_overrider {
    const mc_root *root;
    const mc_concept *concept;
} mc_overrider;

typedef struct mc_compiler {
    mc_arena *arena; /* for what only the compiler needs; the rules have their own */
    mc_diagnostics *diagnostics;
    const mc_document *document;
    const mvdcert_schema *schema;
    mvdcert_rules *rules;
    mc_graph *graph;
    mc_map trees; /* by the templates that they are made of */
    mc_map type_hints;
    MC_VECTOR(mc_overrider) overriders;
    mc_applied_templates sub_templates; /* those that rules read in place of a parent */
    const mc_root *selector_root;       /* the last root whose selector was bound */
    mc_bound_check selector;
} mc_compiler;

void mc_note_sub_template(mc_compiler *compiler, const mc_template *template, mc_type_id entity);

/* The type, or MC_NO_TYPE with an error that names the nearest in `*fault`. */
mc_type_id mc_resolve_type(mc_compiler *compiler, const char *name, uint64_t line,
                           const char **fault);

/* " (did you mean IfcWall?)", or "". */
const char *mc_suggest_type(mc_compiler *compiler, const char *name);

/* Whether one value can be of both types. */
bool mc_types_overlap(const mvdcert_schema *schema, mc_type_id a, mc_type_id b);

#endif
