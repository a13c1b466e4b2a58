/* One thread's state while it validates, and the wording of findings. Texts are made only for the
 * findings that are kept:
 *
 *     if (mc_report(checker, MC_MISSING_VALUE, at))
 *         mc_explain(checker, mc_type_phrase(checker, type), "$");
 *
 * A checker works inside mc_arena_run on its findings' arena, so no allocation needs a check. */
#ifndef MC_VALIDATE_CHECKER_H
#define MC_VALIDATE_CHECKER_H

#include "engine/model/findings.h"
#include "engine/model/spf/keywords.h"
#include "engine/model/spf/lexer.h"
#include "engine/model/store.h"
#include "engine/validate/codes.h"
#include "engine/validate/seen.h"
#include "engine/validate/shape.h"

/* What findings are about: an attribute, an instance, or with all of them unset the file. */
typedef struct mc_finding_subject {
    mc_instance instance;
    const char *entity, *attribute;
} mc_finding_subject;

typedef struct mc_checker {
    const mvdcert_model *model;
    const mvdcert_schema *schema;
    const mc_shape *shapes;
    mc_type_id global_id; /* IfcGloballyUniqueId */
    mc_finding_subject subject;
    mc_findings findings;
    mvdcert_finding *latest;
    const char *over_limit_at, *over_limit; /* where the file broke a limit, and which */

    /* Scratch, kept from task to task. */
    mc_text text, other_text;
    mc_seen seen;
    MC_VECTOR(mc_instance) instances;
    MC_VECTOR(const char *) places;
    mc_keywords keywords;
} mc_checker;

/* Readies a zeroed checker. */
void mc_checker_start(mc_checker *checker, const mvdcert_model *model, const mc_shape *shapes);
void mc_checker_free(mc_checker *checker);

/* Ends the task as out of memory unless `succeeded`, the result of an allocation outside the
 * arena. */
void mc_need_memory(mc_checker *checker, bool succeeded);

/* Makes an instance the subject, or the file for MC_NO_INSTANCE. */
void mc_set_finding_subject(mc_checker *checker, mc_instance instance);

/* Counts a finding on the subject. If it is kept, the caller must explain it. */
bool mc_report(mc_checker *checker, mc_code code, const char *at);
void mc_explain(mc_checker *checker, const char *expected, const char *found);

/* Phrases for an explanation. */
MC_PRINTF(2, 3) const char *mc_phrase(mc_checker *checker, const char *format, ...);
const char *mc_type_phrase(mc_checker *checker, mc_type_id type);

/* "#12 (IfcWall, line 40)". */
const char *mc_instance_phrase(mc_checker *checker, mc_instance instance);

/* The file's own text, shortened and safe to print: a piece, or the value that starts at `at`. */
const char *mc_excerpt(mc_checker *checker, mc_slice text);
const char *mc_value_excerpt(mc_checker *checker, const char *at);

#endif
