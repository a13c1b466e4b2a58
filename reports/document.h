/* The certificate as data. JSON and XML come from one walk, so they hold the same fields; they
 * are described by docs/schemas/. */
#ifndef MC_REPORTS_DOCUMENT_H
#define MC_REPORTS_DOCUMENT_H

#include "reports/certificate.h"
#include "reports/encode/tree.h"

void mc_write_fields(mc_tree tree, const mc_certificate *certificate);

/* The status of each layer, as fields of the open record. */
void mc_write_layers(mc_tree *tree, const mvdcert_layer_status layers[MC_LAYER_COUNT]);

/* A rule's code, part, outcome and count, as fields of the open record. */
void mc_write_rule_outcome(mc_tree *tree, const mvdcert_rule_result *result);

/* A list of this name, with the state of each functional part. */
void mc_write_scorecard(mc_tree *tree, const char *name, const mc_rule_results *rules);

#endif
