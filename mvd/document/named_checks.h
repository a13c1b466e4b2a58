/* Tying a template whose code is "mvdcert:NAME" to that named check. Runs inside mc_arena_run. */
#ifndef MC_DOCUMENT_NAMED_CHECKS_H
#define MC_DOCUMENT_NAMED_CHECKS_H

#include "mvd/document/document.h"

/* The name after the prefix, or NULL for an ordinary template. */
const char *mc_check_name(const mc_template *template);

/* Lists the checks: NULL after the last. */
const mc_named_check *mc_check_at(size_t index);

/* NULL if there is no such check. */
const mc_named_check *mc_check_find(const char *name);

typedef struct mc_bound_check {
    const mc_named_check *check; /* NULL beside a fault, and if the concept invokes none */
    const void *prepared;
    const char *fault; /* without file and line */
} mc_bound_check;

/* The check that a concept invokes, prepared in `arena`. */
mc_bound_check mc_check_bind(mc_arena *arena, const mvdcert_schema *schema,
                             const mc_concept *concept);

/* The same for the check that a root's Applicability invokes to select its instances. */
bool mc_has_selector(const mc_root *root);
mc_bound_check mc_selector_bind(mc_arena *arena, const mvdcert_schema *schema, const mc_root *root);

#endif
