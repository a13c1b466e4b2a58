/* What a model's header says that it was written for:
 *
 *     FILE_DESCRIPTION(('ViewDefinition [CoordinationView_V2.0, QuantityTakeOffAddOnView]',
 *                       'ExchangeRequirement [Architecture]'), '2;1');
 *
 * This module reads and compares the names. It knows no view. */
#ifndef MC_MODEL_CLAIMS_H
#define MC_MODEL_CLAIMS_H

#include "engine/model/model.h"

/* Sets the declared views and exchanges and the description, each a list with ", " between the
 * names. A failure to allocate shows in `arena`. */
void mc_describe_claims(mvdcert_model_info *info, mc_arena *arena, const mvdcert_model *model);

/* Takes the next name off such a list. False at its end. */
bool mc_next_claim(mc_slice *name, const char **list);

/* Compares only letters and digits, in any case, so that "Coordination View 2.0" is
 * "coordinationview20". A `*` in the pattern stands for any text. */
bool mc_claim_matches(mc_slice name, mc_slice pattern);

#endif
