/* The outcome of a check that compares several things on one instance: wrong if any is, passed if
 * any was compared, and else absent. The first few faults make up the reason. */
#ifndef MC_CHECKS_JUDGEMENT_H
#define MC_CHECKS_JUDGEMENT_H

#include "engine/model/reader.h"
#include "mvdcert/result.h"

/* Start with {.reason = ...}, which may be NULL. */
typedef struct mc_judgement {
    mc_text *reason;
    bool compared;
    size_t fault_count;
} mc_judgement;

MC_PRINTF(2, 3) void mc_judge_wrong(mc_judgement *judgement, const char *format, ...);

/* The format gives the reason if the outcome is absent. */
MC_PRINTF(2, 3) mvdcert_outcome mc_judge_finish(mc_judgement *judgement, const char *format, ...);

/* Appends "IfcFacetedBrep #100". */
void mc_add_instance_label(mc_text *text, const mc_reader *reader, mc_instance instance);

#endif
