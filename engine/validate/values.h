/* Checks an instance's attribute values against their declared types. */
#ifndef MC_VALIDATE_VALUES_H
#define MC_VALIDATE_VALUES_H

#include "engine/validate/checker.h"

/* The parameters from `at` on are well formed, and as many as the entity has attributes. */
void mc_check_attributes(mc_checker *checker, const mc_entity *entity, const char *at);

#endif
