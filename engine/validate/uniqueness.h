/* Checks uniqueness: of the members of a set, of the attributes of a UNIQUE clause, and of the
 * project. Values are compared by meaning, so two spellings of one string or number are equal. */
#ifndef MC_VALIDATE_UNIQUENESS_H
#define MC_VALIDATE_UNIQUENESS_H

#include "engine/validate/checker.h"

/* Reports the first repeat among the `count` members of the list at `open`. */
void mc_check_members_differ(mc_checker *checker, const char *open, mc_type_id declared,
                             size_t count);

/* Checks all instances of the entity that declares the clause. Of those that share a value, all but
 * the first in the file are reported. */
void mc_check_unique_clause(mc_checker *checker, mc_type_id entity, const mc_unique *clause);

void mc_check_single_project(mc_checker *checker);

#endif
