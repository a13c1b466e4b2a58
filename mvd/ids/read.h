/* Reading an IDS 1.0 document. */
#ifndef MC_IDS_READ_H
#define MC_IDS_READ_H

#include "mvd/document/diagnostics.h"
#include "mvd/document/xml.h"
#include "mvd/ids/specification.h"

/* Errors go to `diagnostics`, and make the specification that they are in not evaluable. The result
 * lives in the diagnostics' arena. */
const mc_ids *mc_ids_read(mc_diagnostics *diagnostics, xmlNode *root);

#endif
