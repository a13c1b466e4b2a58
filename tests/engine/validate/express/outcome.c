#include "tests/engine/validate/express/outcome.h"

#include "tests/support/models.h"

#include <inttypes.h>

outcome outcome_of_model(mvdcert_catalogue *catalogue, const char *spf,
                         const mvdcert_check_options *options)
{
    mvdcert_error error;
    mvdcert_model *model;
    mc_validation validation = {0};
    const mvdcert_model_options reading = {.catalogue = catalogue};
    cr_assert_eq(mvdcert_model_read(&model, spf, strlen(spf), "m.ifc", &reading, &error),
                 MVDCERT_OK, "%s", error.message);
    cr_assert_eq(mc_validate(&validation, model, NULL, options, &error), MVDCERT_OK, "%s",
                 error.message);
    outcome found = {validation.layers[MVDCERT_LAYER_EXPRESS_RULES], validation.undecided, ""};
    MC_EACH (group, &validation.findings.groups) {
        const mvdcert_finding *first = (*group)->kept.items;
        if (first->layer == MVDCERT_LAYER_EXPRESS_RULES)
            found.findings = formatted("%s%s x%" PRIu64 " #%" PRIu64 " %s\n", found.findings,
                                       first->code, first->count, first->id, first->message);
    }
    mc_findings_free(&validation.findings);
    mvdcert_model_free(model);
    return found;
}

outcome outcome_with(const char *declarations, const char *data,
                     const mvdcert_check_options *options)
{
    mvdcert_error error;
    mvdcert_catalogue *catalogue;
    const mvdcert_catalogue_options schema = {
        .schema_path = scratch_file("s.exp", formatted("SCHEMA S; %s END_SCHEMA;", declarations))};
    cr_assert_eq(mvdcert_catalogue_open(&catalogue, &schema, &error), MVDCERT_OK, "%s",
                 error.message);
    const outcome found = outcome_of_model(catalogue, spf_text("S", data), options);
    mvdcert_catalogue_free(catalogue);
    return found;
}

outcome outcome_of(const char *declarations, const char *data)
{
    return outcome_with(declarations, data, NULL);
}
