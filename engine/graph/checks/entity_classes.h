/* A table that sorts entities into classes, such as those that an owner maintains and the rest. An
 * entity without a row is in the class of its nearest supertype that has one. */
#ifndef MC_CHECKS_ENTITY_CLASSES_H
#define MC_CHECKS_ENTITY_CLASSES_H

#include "engine/graph/named_check.h"

extern const char *const mc_entity_class_columns[];

/* For each entity, whether the input's second table puts it in the class `name`. `classes` lists
 * the names that the table may use, so that a misspelt one is a fault and drops no entity. */
const bool *mc_setup_entity_class(mc_check_setup *setup, const char *classes, mc_slice name);

#endif
