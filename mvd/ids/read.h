/* Reading a document in IDS 1.0, 0.9.7 or 0.9.6. */
#ifndef MC_IDS_READ_H
#define MC_IDS_READ_H

#include "mvd/document/diagnostics.h"
#include "mvd/document/xml.h"
#include "mvd/ids/specification.h"

/* Errors go to `diagnostics`, and make the specification that they are in not evaluable. The result
 * lives in the diagnostics' arena. The XML tree of a draft is changed (see drafts.h). */
const mc_ids *mc_ids_read(mc_diagnostics *diagnostics, xmlNode *root);

#endif
