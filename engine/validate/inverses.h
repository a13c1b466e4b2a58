/* Inverse cardinalities: how many instances may refer to one. */
#ifndef MC_VALIDATE_INVERSES_H
#define MC_VALIDATE_INVERSES_H

#include "engine/validate/checker.h"

/* False if the model cannot break the inverse's bounds, as holds for most of them. */
bool mc_inverse_needs_check(const mvdcert_model *model, const mc_inverse *inverse);

/* Over all instances of the inverse's owner. */
void mc_check_inverse(mc_checker *checker, const mc_inverse *inverse);

#endif
