/* A scorecard: what the normative rules show about each functional part of IFC, over one or more
 * files. It is derived from the rules' outcomes alone. */
#ifndef MC_REPORTS_SCORECARD_H
#define MC_REPORTS_SCORECARD_H

#include "reports/certificate.h"

/* After the first, ordered from best to worst. */
typedef enum mc_part_state {
    MC_PART_NOT_EXERCISED,
    MC_PART_VALID,
    MC_PART_WARNINGS,
    MC_PART_NOT_VALID,
} mc_part_state;
#define MC_PART_STATE_COUNT 4

/* "consistently-valid" for JSON and XML, and "consistently valid" for people. */
const char *mc_part_state_name(mc_part_state state);
const char *mc_part_state_words(mc_part_state state);
mc_mark mc_part_mark(mc_part_state state);

/* Adds one file's outcomes to those of others. A rule's outcome is the worst that any file has. */
void mc_merge_rules(mc_rule_results *merged, mc_arena *arena, const mc_rule_results *file);

/* Runs over the tree of parts: each is followed by those under it. */
#define MC_EACH_FUNCTIONAL_PART(part)                                                              \
    for (size_t mc_part_index = 0, mc_part_once = 1; mc_part_once; mc_part_once = 0)               \
        for (const mvdcert_functional_part *part;                                                  \
             (part = mvdcert_functional_part_at(mc_part_index)); mc_part_index++)

/* False for a part that no rule looks at, and that so can never be exercised. */
bool mc_part_has_rules(const mvdcert_functional_part *part);

/* The worst state of the part and of those under it.
 *
 * A part is not valid if one of its rules fails. Otherwise it needs evidence that it is present:
 * its coverage rule passes, or, if it has none, a rule that needs the part applied. With evidence
 * it is valid, or valid with warnings. Without, or if an error rule in or under it was not
 * evaluable, it is not exercised. */
mc_part_state mc_part_state_of(const mc_rule_results *rules, const mvdcert_functional_part *part);

/* The rules of the part, and of those under it, that need attention, as "SPS003 fail, SPS008 warn".
 * `out` is left unchanged if there is none. */
void mc_add_part_problems(mc_text *out, const mc_rule_results *rules,
                          const mvdcert_functional_part *part);

#endif
