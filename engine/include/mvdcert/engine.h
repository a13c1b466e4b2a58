/* Running compiled rules on a model. */
#ifndef MVDCERT_ENGINE_H
#define MVDCERT_ENGINE_H

#include "mvdcert/model.h"
#include "mvdcert/options.h"
#include "mvdcert/result.h"
#include "mvdcert/schema.h"
#include "mvdcert/status.h"
#include "mvdcert/waivers.h"

/* A view compiled for one schema. Immutable, so threads and models share it. */
typedef struct mvdcert_rules mvdcert_rules;

#define MVDCERT_ALL_FAILURES UINT64_MAX

typedef struct mvdcert_check_options {
    const char *const *exchanges; /* the exchanges to judge; none means all */
    size_t exchange_count;
    const char *concept_name; /* run only the concepts of this name or uuid */
    bool strict;              /* wrong optional data and entities outside the view fail */
    bool skip_express_rules;
    uint64_t max_failures; /* examples kept per concept: 0 means 100 */
    unsigned jobs;         /* 0 uses every core */
    mvdcert_progress progress;
} mvdcert_check_options;

/* Validates the file and, unless `rules` is NULL, judges it against them. The result holds its
 * own copy of everything, so the model and the rules may be freed first.
 *
 * The result lists only the findings of the first MVDCERT_LAYER_COUNT layers, so that a caller may
 * index arrays by their layer. A later layer that the view asks for still runs, decides verdicts
 * and is in every report. */
MVDCERT_API mvdcert_status mvdcert_check(mvdcert_result **result, const mvdcert_model *model,
                                         const mvdcert_rules *rules,
                                         const mvdcert_check_options *options,
                                         mvdcert_error *error);

/* As mvdcert_check, with the extra options, which may be NULL. The result lists the findings of
 * every layer. */
MVDCERT_API mvdcert_status mvdcert_check_with(mvdcert_result **result, const mvdcert_model *model,
                                              const mvdcert_rules *rules,
                                              const mvdcert_check_options *options,
                                              const mvdcert_extra_options *extra,
                                              mvdcert_error *error);

/* The part of a model that an mvdXML view covers, as SPF on which every concept gives the same
 * result. Free the text with mvdcert_text_free. `size` may be NULL. */
MVDCERT_API mvdcert_status mvdcert_filter(char **spf, size_t *size, const mvdcert_model *model,
                                          const mvdcert_rules *rules, mvdcert_error *error);
/* Shows the concepts at work on one instance, named as "#12" or by its GlobalId: the paths walked,
 * the values bound and each term's truth. `concept_name` may be NULL for all. Free `*text` with
 * mvdcert_text_free. */
MVDCERT_API mvdcert_status mvdcert_explain(char **text, const mvdcert_model *model,
                                           const mvdcert_rules *rules, const char *instance,
                                           const char *concept_name, mvdcert_error *error);

MVDCERT_API void mvdcert_rules_free(mvdcert_rules *rules);

#endif
