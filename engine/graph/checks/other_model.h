/* The checks "design-intent" and "schedule" across two models: the constraints and their paths are
 * read from the run's model, and the paths are followed in another, which may be of another schema.
 * That holds a design against what its program asks. */
#ifndef MC_CHECKS_OTHER_MODEL_H
#define MC_CHECKS_OTHER_MODEL_H

#include "engine/graph/checks/judgement.h"
#include "engine/graph/checks/reference_path.h"

/* A malformed constraint is a fault of the model that holds it. Another model is not to blame, and
 * cannot be judged by it. */
static inline void mc_report_bad_constraint(mc_judgement *judgement, const mc_path_walker *walker,
                                            const char *fault)
{
    if (!walker->other)
        mc_judge_wrong(judgement, "%s", fault);
    else if (!walker->other->problem)
        walker->other->problem = fault;
}

/* `run->prepared` must have been prepared for the schema of the other model, and every call of a
 * run must name the same one. `other->problem` is set if a constraint could not be evaluated. */
mvdcert_outcome mc_judge_design_intent_in(mc_check_run *run, mc_instance object,
                                          mc_counterpart *other, mc_text *reason);
mvdcert_outcome mc_judge_schedule_in(mc_check_run *run, mc_instance object, mc_counterpart *other,
                                     mc_text *reason);

#endif
