/* From an opened view to its rules for one schema. */
#ifndef MC_MVD_VIEW_RULES_H
#define MC_MVD_VIEW_RULES_H

#include "mvd/view.h"

/* As mvdcert_view_compile, adding to `diagnostics`. With `thorough`, parts of the view that no
 * concept uses are compiled too. */
mvdcert_status mc_view_compile(mvdcert_rules **rules, const mvdcert_view *view,
                               const mvdcert_schema *schema, mc_diagnostics *diagnostics,
                               bool thorough, mvdcert_error *error);

/* The schema that a view is looked at with when there is no model. */
mvdcert_status mc_view_own_schema(const mvdcert_schema **schema, const mvdcert_view *view,
                                  mvdcert_catalogue *catalogue, mvdcert_error *error);

#endif
