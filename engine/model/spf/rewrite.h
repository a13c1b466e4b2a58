/* Writing tokens as ISO 10303-21 spells them: in ASCII, in upper case, without comments. */
#ifndef MC_MODEL_SPF_REWRITE_H
#define MC_MODEL_SPF_REWRITE_H

#include "engine/model/spf/token.h"

/* A token that has no evident meaning is copied. */
void mc_rewrite_token(mc_text *out, const mc_token *token);

/* Every token from `at` to the `;` that ends the record, and a line end. */
void mc_rewrite_record(mc_text *out, const char *at, const char *end);

#endif
