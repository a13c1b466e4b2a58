/* buildingSMART's policy on what an IFC header says, beyond what ISO 10303-21 demands of it. All
 * its findings are warnings, with the header field as their attribute. */
#ifndef MC_VALIDATE_HEADER_POLICY_H
#define MC_VALIDATE_HEADER_POLICY_H

#include "engine/model/findings.h"

/* `view` names the one that the model is judged against, which it may declare; or is NULL. */
void mc_check_header_policy(mc_findings *findings, const mvdcert_model *model, const char *view);

#endif
