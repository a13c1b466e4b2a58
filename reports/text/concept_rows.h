/* A result lists requirements by exchange. The report has one row per concept, so it needs
 * them by concept. */
#ifndef MC_REPORTS_TEXT_CONCEPT_ROWS_H
#define MC_REPORTS_TEXT_CONCEPT_ROWS_H

#include "reports/text/terminal_writer.h"

typedef struct mc_concept_row {
    const mvdcert_concept *facts;
    const mvdcert_requirement **in_exchange; /* NULL where it is no part of one */
    const mvdcert_requirement *worst;        /* NULL if it is part of none */
} mc_concept_row;

/* One for each concept, in the view's order except that those of one entity stand together. */
const mc_concept_row *mc_concept_rows(mc_terminal_writer *writer);

/* The colour of a requirement's effect. */
mc_text_style mc_effect_style(mvdcert_effect effect);

/* Absent data does not go against an optional requirement. */
bool mc_example_offends(const mvdcert_requirement *requirement, const mvdcert_example *example);

/* How many instances go against the row's worst requirement. */
uint64_t mc_row_offender_count(const mc_concept_row *row);

/* The level of the worst requirement, such as "required in Facility Criteria". */
const char *mc_level_phrase(mc_terminal_writer *writer, const mc_concept_row *row);

/* One exchange may require what another excludes. Both can then fail, on different instances. This
 * is the one that is not the row's worst, or NULL. */
const mvdcert_requirement *mc_opposite_requirement(const mc_terminal_writer *writer,
                                                   const mc_concept_row *row);

#endif
