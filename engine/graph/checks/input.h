/* Taking what a view gives a named check into the compiled rules. */
#ifndef MC_CHECKS_INPUT_H
#define MC_CHECKS_INPUT_H

#include "engine/graph/named_check.h"

/* A copy of one of the arguments. */
const char *mc_setup_argument(const mc_check_setup *setup, size_t index);

/* The type of that name; MC_NO_TYPE for a blank name, and with a fault for an unknown one. `place`
 * is that of the row, or NULL. */
mc_type_id mc_setup_type(mc_check_setup *setup, const char *name, const char *place);

#endif
