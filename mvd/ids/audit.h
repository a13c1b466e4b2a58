/* Whether a specification makes sense in each schema that it says it is written for. One that no
 * model could meet, or that names what is not there, is in error whatever model is checked. */
#ifndef MC_IDS_AUDIT_H
#define MC_IDS_AUDIT_H

#include "mvd/document/diagnostics.h"
#include "mvd/ids/builder.h"

/* Adds to `diagnostics`, and returns the first error as "FILE:LINE: cause", or NULL. The
 * specification must have been read without one. A runaway pattern is the caller's to report. */
const char *mc_ids_audit(mc_ids_builder builder, mc_diagnostics *diagnostics,
                         const mc_ids_specification *specification);

#endif
