/* Reading tokens tolerantly: one that breaks the rules still comes back, with its evident kind and
 * a named fault. */
#ifndef MC_MODEL_SPF_LEXER_H
#define MC_MODEL_SPF_LEXER_H

#include "engine/model/spf/token.h"

/* The first token at or after `at`. */
mc_token mc_token_at(const char *at, const char *end);

/* Whether the token is this keyword, in any case. */
bool mc_token_is(const mc_token *token, const char *keyword);

/* From the start of a value to the `,` or `)` behind it. In a damaged record it stops at `;`, `=`
 * or a zero byte instead. */
const char *mc_skip_value(const char *at, const char *end);

/* The start of the value `count` places after the one at `at`; NULL if the list ends first. */
const char *mc_skip_values(const char *at, const char *end, unsigned count);

#endif
