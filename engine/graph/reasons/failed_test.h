/* The reason for one failed test. */
#ifndef MC_REASONS_FAILED_TEST_H
#define MC_REASONS_FAILED_TEST_H

#include "engine/graph/reasons/miss.h"

/* Why a TEST node is false for what is bound; with `negated`, why it should not have been true. */
mc_miss mc_test_miss(mc_evaluator *evaluator, mc_arena *arena, const mc_node *node, bool negated);

/* How reasons call an instance: by its name, else its entity; "" for the instance judged. */
const char *mc_owner_label(mc_evaluator *evaluator, mc_arena *arena, mc_instance instance);

/* "Name", or "Name of Pset_X" for an attribute of another instance than the one judged. */
const char *mc_slot_label(mc_evaluator *evaluator, mc_arena *arena, const mc_slot *slot);

#endif
