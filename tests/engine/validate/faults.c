#include "tests/engine/validate/faults.h"

#include <inttypes.h>

const mc_validation *validation_of(const mvdcert_model *model, unsigned jobs)
{
    static mc_validation validation;
    mc_findings_free(&validation.findings);
    validation = (mc_validation){0};
    mvdcert_error error;
    cr_assert_eq(
        mc_validate(&validation, model, NULL, &(mvdcert_check_options){.jobs = jobs}, &error),
        MVDCERT_OK, "%s", error.message);
    return &validation;
}

const char *faults_of(const mvdcert_model *model)
{
    const mc_validation *validation = validation_of(model, 0);
    const char *faults = "";
    MC_EACH (group, &validation->findings.groups) {
        const mvdcert_finding *finding = (*group)->kept.items;
        if (finding->layer != MVDCERT_LAYER_HEADER)
            faults = formatted("%s%s%s%s%s", faults, *faults ? " " : "", finding->code,
                               finding->count > 1 ? formatted("×%" PRIu64, finding->count) : "",
                               finding->severity == MVDCERT_SEVERITY_WARNING ? "?" : "");
    }
    return faults;
}

void expect_faults(const char *data, const char *expected)
{
    const char *faults = faults_of(model_of("IFC4", data));
    cr_expect_str_eq(faults, expected, "found \"%s\", not \"%s\", in\n%s", faults, expected, data);
}
