/* Taking what a view gives a named check into the compiled rules. */
#ifndef MC_CHECKS_INPUT_H
#define MC_CHECKS_INPUT_H

#include "engine/graph/named_check.h"

/* A copy of one of the arguments. */
const char *mc_setup_argument(const mc_check_setup *setup, size_t index);

/* The same, with a fault if it is blank. */
const char *mc_setup_words(mc_check_setup *setup, size_t index);

/* Takes the next word off a list of words that spaces separate. False at its end. */
bool mc_next_word(mc_slice *word, const char **list);
bool mc_lists_word(const char *list, mc_slice word);

/* For each entity, whether a list such as "IfcSolidModel -IfcCsgSolid" has it. A name stands for
 * its subtypes too, a minus takes them out, and later names win. A list that starts with a minus
 * starts from all entities. A name may be of another IFC release, and is a fault if it is of none.
 */
const bool *mc_setup_entities(mc_check_setup *setup, const char *list);

/* The type of that name; MC_NO_TYPE for a blank name, and with a fault for an unknown one. `place`
 * is that of the row, or NULL. */
mc_type_id mc_setup_type(mc_check_setup *setup, const char *name, const char *place);

/* Sets the fault, unless there is one already. `place` is that of the row, or NULL. */
MC_PRINTF(3, 4)
void mc_setup_fault(mc_check_setup *setup, const char *place, const char *format, ...);

/* A fault unless the schema or some IFC release has the "Entity" or "Entity.Attribute". */
void mc_setup_require_name(mc_check_setup *setup, const char *name, const char *place);

#endif
