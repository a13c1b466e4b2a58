/* Reading back the JSON documents that we wrote. */
#ifndef MC_MATRIX_STORED_H
#define MC_MATRIX_STORED_H

#include "mvdcert/case.h"
#include "reports/certificate.h"

#include <jansson.h>

/* Release the document with json_decref. */
mvdcert_status mc_json_load(json_t **document, const char *path, mvdcert_error *error);

/* Fails unless the object's "format" is `format`, saying so if it is only of a later version.
 * `what` names the kind of document, as in "not WHAT". */
mvdcert_status mc_json_check_format(const json_t *object, const char *format, const char *what,
                                    const char *path, mvdcert_error *error);

#define MC_EACH_JSON(item, object, key)                                                            \
    for (size_t mc_at_##item = 0, mc_more_##item = 1; mc_more_##item; mc_more_##item = 0)          \
        for (const json_t *item;                                                                   \
             (item = json_array_get(json_object_get(object, key), mc_at_##item)); mc_at_##item++)

/* A member that is missing or of another type reads as "", 0 or false. */
const char *mc_json_text(const json_t *object, const char *key);
const char *mc_json_copy(mc_arena *arena, const json_t *object, const char *key);
uint64_t mc_json_count(const json_t *object, const char *key);
bool mc_json_flag(const json_t *object, const char *key);

/* These parse the words that reports write. An unknown word reads as a failure, never as a pass. */
mc_mark mc_mark_named(const char *word);
mvdcert_fate mc_fate_named(const char *word);
mvdcert_level mc_level_named(const char *word);

/* Sets the layers that `validation` says were run, and leaves the others as they are. */
void mc_json_read_layers(mvdcert_layer_status layers[MC_LAYER_COUNT], const json_t *validation);

/* Unless `validation` lists no rules, replaces `rules` by the whole catalogue with their outcomes.
 * A rule that is not listed does not apply, and one that the catalogue lacks is left out. */
void mc_json_read_rules(mc_rule_results *rules, mc_arena *arena, const json_t *validation);

#endif
