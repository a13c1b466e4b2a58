/* Reading PredefinedType, which each entity declares for itself and so is no one field. */
#ifndef MC_NORMATIVE_PREDEFINED_TYPE_H
#define MC_NORMATIVE_PREDEFINED_TYPE_H

#include "engine/normative/rule.h"

/* The field of the instance's PredefinedType, or NULL if its entity has none. */
mc_field mc_predefined_type_field(mc_judge *judge, mc_instance instance);

/* The instance's own item; empty if it has none. */
mc_slice mc_predefined_type(mc_judge *judge, mc_instance instance);

/* The field in which an object or type names a USERDEFINED kind, or NULL. */
mc_field mc_user_type_field(const mc_reader *reader, mc_instance instance);

#endif
