/* The catalogue of buildingSMART's normative rules, and the functional parts that they belong to.
 * The structs are constant and live forever. Later releases may append fields, so reach them
 * through the accessors, which return NULL past the last index. Text is never NULL. */
#ifndef MVDCERT_NORMATIVE_H
#define MVDCERT_NORMATIVE_H

#include "mvdcert/result.h"

typedef enum mvdcert_rule_kind {
    MVDCERT_RULE_COVERAGE, /* never fails: it passes if its functional part is present */
    MVDCERT_RULE_IMPLEMENTER_AGREEMENT,
    MVDCERT_RULE_INFORMAL_PROPOSITION,
    MVDCERT_RULE_INDUSTRY_PRACTICE,
    MVDCERT_RULE_CRITICAL,
} mvdcert_rule_kind;

typedef enum mvdcert_rule_outcome {
    MVDCERT_RULE_NOT_APPLICABLE, /* the file has another schema, or nothing that it concerns */
    MVDCERT_RULE_PASS,
    MVDCERT_RULE_WARN,
    MVDCERT_RULE_NOT_EVALUABLE, /* nothing breaks it, but something could not be judged */
    MVDCERT_RULE_FAIL,
} mvdcert_rule_outcome;

typedef struct mvdcert_normative_rule {
    const char *code; /* such as "SPS007" */
    unsigned version; /* buildingSMART's version of the rule */
    mvdcert_rule_kind kind;
    const char *severity; /* "error", "warning", or "none" for a coverage rule */
    const char *part;     /* the code of its functional part */
    const char *schemas;  /* the families that it applies to, separated by spaces */
    const char *title;
    const char *demand;
} mvdcert_normative_rule;

typedef struct mvdcert_functional_part {
    const char *code;   /* such as "BRP" */
    const char *parent; /* the code of the part that it lies under, or "" */
    const char *name;
} mvdcert_functional_part;

/* In order of their codes. */
MVDCERT_API const mvdcert_normative_rule *mvdcert_normative_rule_at(size_t i);

/* Each part is followed by those under it. Some parts have no rule yet. */
MVDCERT_API const mvdcert_functional_part *mvdcert_functional_part_at(size_t i);

/* Both ignore case, and return NULL for an unknown code. */
MVDCERT_API const mvdcert_normative_rule *mvdcert_normative_rule_find(const char *code);
MVDCERT_API const mvdcert_functional_part *mvdcert_functional_part_find(const char *code);

/* What a rule made of a model. It lives as long as its result. */
typedef struct mvdcert_rule_result {
    const mvdcert_normative_rule *rule; /* its findings have the rule's code */
    mvdcert_rule_outcome outcome;
    uint64_t count;  /* of findings, kept or not, besides those that say what was not evaluable */
    uint64_t waived; /* of those findings; a rule whose errors are all waived warns */
} mvdcert_rule_result;

/* The result of mvdcert_normative_rule_at(i). Always NULL if the normative layer was not run. */
MVDCERT_API const mvdcert_rule_result *mvdcert_result_rule(const mvdcert_result *result, size_t i);

/* The words that reports use for each value. */
MVDCERT_API const char *mvdcert_rule_kind_name(mvdcert_rule_kind kind);
MVDCERT_API const char *mvdcert_rule_outcome_name(mvdcert_rule_outcome outcome);

#endif
