/* Collecting faults of a file. Findings with the same layer, code, entity and attribute form a
 * group: all are counted, the first few kept. A zeroed collector is empty. It belongs to one
 * thread; parallel work fills one per task and merges them in task order, so that `jobs` changes
 * nothing. */
#ifndef MC_MODEL_FINDINGS_H
#define MC_MODEL_FINDINGS_H

#include "engine/base/map.h"
#include "engine/base/vector.h"
#include "engine/model/waivers.h"

typedef struct mc_finding_group {
    mc_slice key;
    uint64_t count;
    MC_VECTOR(mvdcert_finding) kept;
} mc_finding_group;

typedef struct mc_findings {
    mc_arena arena;            /* `failed` says that memory ran out */
    uint64_t most_kept;        /* of each group; 0 means MC_MAX_KEPT_FINDINGS */
    const mc_waiving *waiving; /* for those who add errors, or NULL */
    mc_map by_key;
    MC_VECTOR(mc_finding_group *) groups; /* in order of first appearance, until finished */
} mc_findings;

/* Counts a finding; `entity` and `attribute` may be NULL, and `code` must be a literal. Returns
 * NULL if it is not kept. Else the caller fills in the place and the texts, from the collector's
 * arena. */
mvdcert_finding *mc_findings_add(mc_findings *findings, mvdcert_layer layer,
                                 mvdcert_severity severity, const char *code, const char *entity,
                                 const char *attribute);

/* The same for an error that `waiver` covers, unless that is NULL. It is counted as a warning, in a
 * group of its own, so that it takes no room from the errors that decide. */
mvdcert_finding *mc_findings_add_waivable(mc_findings *findings, const mvdcert_waiver *waiver,
                                          mvdcert_layer layer, mvdcert_severity severity,
                                          const char *code, const char *entity,
                                          const char *attribute);

/* Sets the finding's id, line and column to those of an instance. */
void mc_finding_place(mvdcert_finding *finding, const mvdcert_model *model, mc_instance instance);

/* Sets only its line and column, to a place in the model's text; to 0 for NULL. */
void mc_finding_place_at(mvdcert_finding *finding, const mvdcert_model *model, const char *at);

/* Adds a copy of all that `from` holds. */
void mc_findings_merge(mc_findings *into, const mc_findings *from);

/* Orders the groups by layer, then errors before warnings, then by place in the file (normative
 * ones by their rule first), and sets each kept finding's `group` and `count`. */
void mc_findings_finish(mc_findings *findings);
void mc_findings_free(mc_findings *findings);

#endif
