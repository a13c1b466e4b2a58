/* What to do about faults of the file itself, and about layers that were not run. */
#ifndef MC_REPORTS_TEXT_ADVICE_H
#define MC_REPORTS_TEXT_ADVICE_H

/* A sentence for the author of an exporter, by a finding's code. "" where the finding's own message
 * says it all. */
const char *mc_advice_for(const char *code);

/* Where buildingSMART publishes the EXPRESS file of a built-in schema, or NULL. */
const char *mc_express_file_url(const char *schema);

#endif
