/* The longer sections of the report. Each writes nothing if it has nothing to say. */
#ifndef MC_REPORTS_TEXT_SECTIONS_H
#define MC_REPORTS_TEXT_SECTIONS_H

#include "reports/text/concept_rows.h"

/* The short report's one section: the causes of the verdict, in the order worth fixing. */
void mc_write_causes(mc_terminal_writer *writer, const mc_concept_row *rows);

/* Each concept with its levels and counts. */
void mc_write_requirement_table(mc_terminal_writer *writer, const mc_concept_row *rows);

/* Failures and warnings with examples, then the concepts that could not be evaluated. */
void mc_write_concept_details(mc_terminal_writer *writer, const mc_concept_row *rows);

/* The rooms of a comparison with their planned and designed areas. */
void mc_write_room_table(mc_terminal_writer *writer);

/* Faults of the file itself, except for those against normative rules. */
void mc_write_findings(mc_terminal_writer *writer);

/* The normative rules that fail, warn or are not evaluable, with their findings. */
void mc_write_normative_rules(mc_terminal_writer *writer);

/* The waiver file and what each of its rows did. */
void mc_write_waiver_section(mc_terminal_writer *writer, bool brief);

#endif
