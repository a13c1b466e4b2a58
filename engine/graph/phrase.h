/* Values, instances and expectations in the words that reasons and explanations use. */
#ifndef MC_GRAPH_PHRASE_H
#define MC_GRAPH_PHRASE_H

#include "engine/graph/graph.h"

/* An instance's string attribute, or "" if it has none. */
const char *mc_string_attribute(mc_arena *arena, const mvdcert_model *model, mc_instance instance,
                                const char *name);

const char *mc_entity_name(const mvdcert_model *model, mc_instance instance);

/* "#12 IfcSpace '101'" */
const char *mc_phrase_instance(mc_arena *arena, const mvdcert_model *model, mc_instance instance);

/* "'text'", "3.5", "TRUE", "IfcWall". Long text is cut short. */
const char *mc_phrase_scalar(mc_arena *arena, const mc_scalar *scalar);

/* What the left side of a test should have been: "'a'", "at least 3", "a subtype of IfcWall". */
const char *mc_phrase_expectation(mc_arena *arena, const mvdcert_schema *schema,
                                  const mc_test *test, const mc_scalar *right);

/* "at least 2", "exactly 1", "2 to 4" */
const char *mc_phrase_bounds(mc_arena *arena, uint64_t min, uint64_t max);

/* "all of", "some" */
const char *mc_op_name(mc_op op);

/* A test as a view would write it: "Name[Value] = 'a'". */
const char *mc_phrase_test(mc_arena *arena, const mc_test *test, const char *left_name,
                           const char *right_name);

#endif
