/* Finding rules that no file can satisfy. They still run, and fail. */
#ifndef MC_COMPILE_UNSATISFIABLE_H
#define MC_COMPILE_UNSATISFIABLE_H

#include "mvd/compile/formula.h"

/* Why the formula can never hold, or NULL if no such reason is known. */
const char *mc_why_unsatisfiable(mc_compiler *compiler, const mc_formula *formula);

/* Why one of its terms rules out something that no file can hold anyway, or NULL. */
const char *mc_why_vacuous(mc_compiler *compiler, const mc_formula *formula);

#endif
