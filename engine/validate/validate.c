#include "engine/validate/validate.h"

#include "engine/model/header.h"
#include "engine/model/store.h"
#include "engine/validate/express/express_layer.h"
#include "engine/validate/header_policy.h"
#include "engine/validate/syntax_and_schema.h"

static void check_schema_fit(mc_findings *findings, const mvdcert_model *model)
{
    if (model->fit == MC_FIT_EXACT)
        return;
    mvdcert_finding *finding =
        mc_findings_add(findings, MVDCERT_LAYER_HEADER, MVDCERT_SEVERITY_WARNING, "other-schema",
                        "FILE_SCHEMA", "schema_identifiers");
    if (!finding)
        return;
    mc_finding_place_at(finding, model, mc_model_header_start(model, "FILE_SCHEMA"));
    finding->expected = mc_arena_string(&findings->arena, model->schema->name);
    finding->found = mc_arena_string(&findings->arena, model->info.declared_schema);
    finding->message = mc_arena_string(&findings->arena, model->fit_note);
}

static void grade_layers(mc_validation *validation)
{
    MC_EACH (group, &validation->findings.groups) {
        const mvdcert_finding *finding = (*group)->kept.items;
        mvdcert_layer_status *status = &validation->layers[finding->layer];
        if (finding->severity == MVDCERT_SEVERITY_ERROR)
            *status = MVDCERT_LAYER_FAIL;
        else if (*status != MVDCERT_LAYER_FAIL)
            *status = MVDCERT_LAYER_WARN;
    }
}

mvdcert_status mc_validate(mc_validation *validation, const mvdcert_model *model, const char *view,
                           const mvdcert_check_options *options, mvdcert_error *error)
{
    static const mvdcert_check_options defaults;
    options = options ? options : &defaults;
    mc_findings *findings = &validation->findings;
    mvdcert_layer_status *layers = validation->layers;

    mc_findings_merge(findings, model->source_findings);
    MC_TRY(mc_check_syntax_and_schema(findings, model, options, error));
    layers[MVDCERT_LAYER_SYNTAX] = layers[MVDCERT_LAYER_SCHEMA] = MVDCERT_LAYER_PASS;

    check_schema_fit(findings, model);
    mc_check_header_policy(findings, model, view);
    layers[MVDCERT_LAYER_HEADER] = MVDCERT_LAYER_PASS;

    if (model->schema->program && !options->skip_express_rules) {
        MC_TRY(mc_check_express_rules(findings, &validation->undecided, model, options, error));
        layers[MVDCERT_LAYER_EXPRESS_RULES] = MVDCERT_LAYER_PASS;
    }

    if (findings->arena.failed)
        return mc_fail_memory(error);
    mc_findings_finish(findings);
    grade_layers(validation);
    return MVDCERT_OK;
}
