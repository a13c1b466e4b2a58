/* The causes of a verdict, in the order worth fixing.
 *
 * A result has a group of findings for each code, entity and attribute, and a concept for each
 * entity. One fault of an exporter often shows in many of those, so they are joined: findings by
 * their code and attribute, concepts by their name and description, or by their advice and fault.
 * Causes of one family, such as two rules of one functional part, are joined if the same instances
 * break them. */
#ifndef MC_REPORTS_TEXT_CAUSES_H
#define MC_REPORTS_TEXT_CAUSES_H

#include "reports/text/concept_rows.h"

/* In the order of the report. */
typedef enum mc_cause_kind {
    MC_CAUSE_BREAKS_FILE, /* a reader may refuse the file, and other causes may follow from it */
    MC_CAUSE_ERROR,
    MC_CAUSE_NOT_JUDGED, /* leaves the verdict incomplete */
    MC_CAUSE_WARNING,
} mc_cause_kind;

/* The order within a kind. */
typedef enum mc_cause_stage {
    MC_STAGE_SYNTAX,
    MC_STAGE_MODEL, /* structure, geometry and the view's own concepts */
    MC_STAGE_DATA,  /* properties, quantities, types and deprecated forms */
} mc_cause_stage;

/* Text is never NULL, except `code`. */
typedef struct mc_cause {
    mc_cause_kind kind;
    const char *title;
    const char *code;    /* of a normative rule, whose title reads as if all were well; else NULL */
    const char *mend;    /* the demand that is broken, or what to do about it */
    const char *place;   /* of the example: "#40 IfcSpace '101', line 52" */
    const char *fault;   /* what is wrong there */
    uint64_t count;      /* findings or instances; 0 if the cause lies in none */
    uint64_t applicable; /* of a concept; else 0 */
    bool concerns_whole_model;
    mc_cause_stage stage;
    size_t position; /* in the result, so that the order is always the same */
} mc_cause;

typedef MC_VECTOR(mc_cause) mc_causes;

mc_causes mc_find_causes(mc_terminal_writer *writer, const mc_concept_row *rows);

#endif
