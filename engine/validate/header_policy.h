/* buildingSMART's policy on what an IFC header says, beyond what ISO 10303-21 demands of it. All
 * its findings are warnings, with the header field as their attribute. */
#ifndef MC_VALIDATE_HEADER_POLICY_H
#define MC_VALIDATE_HEADER_POLICY_H

#include "engine/model/findings.h"

void mc_check_header_policy(mc_findings *findings, const mvdcert_model *model);

#endif
