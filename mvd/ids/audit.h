/* Checks a specification against each schema that its ifcVersion lists. One that no model could
 * meet, or that uses a name that the schema lacks, is in error whichever model is checked. */
#ifndef MC_IDS_AUDIT_H
#define MC_IDS_AUDIT_H

#include "mvd/document/diagnostics.h"
#include "mvd/ids/builder.h"

/* Adds to `diagnostics`, and returns the first error as "FILE:LINE: cause", or NULL. The
 * specification must have been read without errors. If a pattern runs into the match limit, nothing
 * is reported here, and the caller must report that. */
const char *mc_ids_audit(mc_ids_builder builder, mc_diagnostics *diagnostics,
                         const mc_ids_specification *specification);

#endif
