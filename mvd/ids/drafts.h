/* The drafts 0.9.6 and 0.9.7 of IDS, which many published files still follow.
 *
 *     0.9.6                                      1.0
 *     <specification minOccurs maxOccurs>        <applicability minOccurs maxOccurs>
 *     minOccurs and maxOccurs on a facet         cardinality
 *     <property datatype="IfcLabel"><name>       <property dataType="IFCLABEL"><baseName>
 *
 * The schema of 0.9.7 changed from the left column to the right one without a new number, so a
 * file that declares either draft may use both. */
#ifndef MC_IDS_DRAFTS_H
#define MC_IDS_DRAFTS_H

#include "mvd/document/xml.h"

/* "IDS 0.9.6" or "IDS 0.9.7" if the root's schemaLocation names that draft, and otherwise NULL. */
const char *mc_ids_declared_draft(const xmlNode *root);

/* Rewrites a <specification> in place to the spelling of 1.0. Whatever has no counterpart stays as
 * it is, so that the reader reports it. Call inside mc_arena_run. */
void mc_ids_upgrade_draft(mc_arena *arena, xmlNode *specification);

#endif
