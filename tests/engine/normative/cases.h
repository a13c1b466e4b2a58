/* The case files below cases/, one for each file of rules. A case is a heading and its records:
 *
 *     == SPS003 pass IFC4
 *     #1=IfcWall Name='A wall'
 *     #2=IfcMember
 *     #3=IfcRelAggregates RelatingObject=#1 RelatedObjects=(#2)
 *     =+ SPS003 fail #2
 *     #4=IFCBUILDINGSTOREY('0aaaaaaaaaaaaaaaaaaaaa',$,$,$,$,$,$,$,$,$);
 *     #5=IfcRelContainedInSpatialStructure RelatedElements=(#2) RelatingStructure=#4
 *     > a part of #1 IfcWall
 *
 * The heading has the rule, its outcome, the schema, and all the instances that break the rule.
 * `=+` starts from the records and the schema of the last `==` case, and replaces those with the
 * same number. A record is plain SPF, or names its attributes and leaves the others unset; a line
 * that starts with a blank continues it. `>` gives text that a finding's message must contain,
 * `header` gives the view definition, and `--` starts a comment.
 *
 * Where buildingSMART's reference is wrong about a file of the corpus, a line gives our outcome,
 * how many instances break the rule, and why:
 *
 *     differs GRP001 some_model.ifc pass 0 The reference stops at the first system.
 *
 * The environment variable RULE, such as RULE=SPS or RULE=SPS003, narrows the tests. */
#ifndef TESTS_ENGINE_NORMATIVE_CASES_H
#define TESTS_ENGINE_NORMATIVE_CASES_H

#include "engine/normative/normative.h"
#include "tests/support/models.h"

typedef MC_VECTOR(const char *) text_list;

typedef struct rule_case {
    const char *place; /* "FILE:LINE" */
    const char *code, *outcome, *schema, *view;
    const char *offenders; /* numbers in rising order, each followed by a blank */
    text_list records, messages;
} rule_case;

typedef struct difference {
    const char *place, *code, *file, *outcome;
    size_t offenders;
} difference;

typedef struct case_files {
    MC_VECTOR(rule_case) cases;
    MC_VECTOR(difference) differences;
} case_files;

/* What these return lives until the test ends. */
const case_files *read_case_files(void);
const char *text_of_case(const rule_case *item);

/* The value of RULE, or "". */
const char *wanted_rules(void);
bool is_wanted(const char *code);

typedef struct judged {
    const mvdcert_model *model;
    mc_normative normative;
    mc_findings findings;
    MC_VECTOR(uint64_t) offenders[MC_NORMATIVE_RULE_COUNT];
} judged;

/* Runs the rules whose codes start with `only`. Each rule's offenders are distinct and sorted. */
void judge_model(judged *result, const mvdcert_model *model, const char *only);
void judged_free(judged *result);

size_t rule_index(const char *code);
const char *outcome_of(const judged *result, const char *code);

/* The offenders in the form of a rule_case, and the kept findings with a line for each. */
const char *offenders_of(const judged *result, const char *code);
const char *findings_of(const judged *result, const char *code);

#endif
