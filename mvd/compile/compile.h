/* Compiling an mvdXML document for one schema. */
#ifndef MC_COMPILE_COMPILE_H
#define MC_COMPILE_COMPILE_H

#include "engine/graph/rules.h"
#include "mvd/document/diagnostics.h"
#include "mvd/document/document.h"

/* Adds the concepts and exchanges to `rules`. The diagnostics' arena holds all that is temporary,
 * and shares an mc_arena_run job with that of the rules. With `thorough`, templates and roots that
 * no concept uses are looked at too. Returns the sub-templates that rules read, for the scope. */
mc_applied_templates mc_compile_document(mvdcert_rules *rules, const mc_document *document,
                                         mc_diagnostics *diagnostics, bool thorough);

#endif
