/* An excerpt as EXPRESS. An attribute that is left out keeps its place under the placeholder type
 * IfcStrippedOptional, as in the published subsets, so that records line up with the full schema.
 */
#ifndef MC_MVD_SUBSCHEMA_EXPRESS_H
#define MC_MVD_SUBSCHEMA_EXPRESS_H

#include "mvd/subschema/excerpt.h"

void mc_excerpt_write_express(mc_text *out, const mc_excerpt *excerpt);

#endif
