/* The sentences that several formats share. */
#ifndef MC_REPORTS_WORDING_H
#define MC_REPORTS_WORDING_H

#include "reports/certificate.h"

/* What the certificate shows, and what it does not. */
const char *mc_statement(const mc_certificate *certificate);

/* "Program" or "Original". */
const char *mc_reference_title(mc_arena *arena, const mvdcert_reference *reference);

/* "5%". */
void mc_add_tolerance(mc_text *out, const mvdcert_reference *reference);

/* The day in UTC, as "2024-02-29". Certificates name no time, so a day's runs give equal bytes. */
typedef struct mc_day {
    char text[sizeof "YYYY-MM-DD"];
} mc_day;

mc_day mc_day_of(int64_t seconds);

/* The i-th sentence on how the view was read, or NULL past the last. */
const char *mc_reading(const mc_certificate *certificate, size_t i);

/* "Syntax", "EXPRESS rules". */
const char *mc_layer_title(mvdcert_layer layer);

/* "Modeller 7.1": the name, and the version unless the name holds it. */
void mc_add_product(mc_text *out, const mc_certificate *certificate);

/* The SHA-256 of the model and its reference file, or of each file of a product, between spaces. */
void mc_add_model_sums(mc_text *out, const mc_certificate *certificate);

/* "4 of 7 passed, 2 absent, 1 wrong", or whatever else explains the requirement's mark. */
void mc_add_outcome(mc_text *out, const mc_certificate *certificate,
                    const mvdcert_requirement *requirement);

/* #40 IfcSpace "101" (GlobalId), after the file's path in a product's certificate. */
void mc_add_instance(mc_text *out, const mc_listed_example *listed);

/* The reason, followed by the message of the view's author. */
void mc_add_reason(mc_text *out, const mvdcert_example *example);

/* The outcome and up to `most` offenders with their reasons, a line each. */
void mc_add_offenders(mc_text *out, const mc_certificate *certificate,
                      const mvdcert_requirement *requirement, size_t most);

/* The finding's message, followed by what was expected and found if it is a normative one. The
 * messages of the other layers say that themselves. */
void mc_add_finding_message(mc_text *out, const mvdcert_finding *finding);

/* "IfcWall.Name: missing-value", which holds for every finding of its group. */
const char *mc_finding_title(mc_arena *arena, const mvdcert_finding *finding);

/* #40 IfcSpace (GlobalId), or nothing for a finding about the whole file. */
void mc_add_finding_instance(mc_text *out, const mvdcert_finding *finding);

/* "2 fail, 1 warns, 40 pass, 50 do not apply". */
void mc_add_rule_totals(mc_text *out, const mc_rule_results *rules);

/* The kept findings of one normative rule. Returns the one
 * after `previous`, or the first for NULL, or NULL after the last. */
const mvdcert_finding *mc_next_rule_finding(const mc_certificate *certificate,
                                            const mvdcert_rule_result *rule,
                                            const mvdcert_finding *previous);

/* The rule's demand and up to `most` of its findings, a line each. */
void mc_add_rule_findings(mc_text *out, const mc_certificate *certificate,
                          const mvdcert_rule_result *rule, size_t most);

/* Up to `most` findings of a layer, a line each. */
void mc_add_findings(mc_text *out, const mc_certificate *certificate, mvdcert_layer layer,
                     size_t most);

#endif
