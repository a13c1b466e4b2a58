/* The header claims that a bundled view answers to. They stand in the claims.txt beside it:
 *
 *     [coordination-view]
 *     claims: *CoordinationView*, CV2*
 *     exchange MEP: MEP*, BuildingService*
 *
 * docs/development.md lists the keys. Nothing here allocates. */
#ifndef MC_MVD_VIEW_CLAIMS_H
#define MC_MVD_VIEW_CLAIMS_H

#include "engine/base/text.h"

/* The lines of the view's section. Empty if it has none, or is no bundled view. */
mc_slice mc_view_claims(const char *view);

/* Takes the next "key: value" line off a section. False at its end. */
bool mc_claims_next_line(mc_slice *key, mc_slice *value, mc_slice *section);

/* Empty if the section lacks the key. */
mc_slice mc_claims_value(mc_slice section, const char *key);

/* Whether the name matches one of the patterns, which commas separate. */
bool mc_claims_accept(mc_slice patterns, mc_slice name);

/* Whether this is the bundled view for models that claim no other. */
bool mc_is_fallback_view(const char *view);

/* The bundled view that stands for the official ModelView of this uuid, or NULL. */
const char *mc_bundled_view_for_official(const char *uuid);

#endif
