#include "engine/check/file_layers.h"

#include "engine/graph/phrase.h"
#include "engine/graph/rules.h"
#include "engine/normative/normative.h"

static const char *global_id_of(mc_arena *arena, const mvdcert_model *model,
                                const mvdcert_finding *finding)
{
    const mc_instance instance =
        finding->has_id ? mc_model_find(model, finding->id) : MC_NO_INSTANCE;
    /* Where an instance number is used twice, the finding may be about the other record. */
    if (instance == MC_NO_INSTANCE || finding->layer == MVDCERT_LAYER_SYNTAX ||
        mc_model_type(model, instance) == MC_NO_TYPE)
        return "";
    return mc_string_attribute(arena, model, instance, "GlobalId");
}

/* Their groups are numbered on from those that the result has. */
static void record_findings(mvdcert_result *result, const mvdcert_model *model,
                            const mc_findings *findings)
{
    const size_t count = result->findings.count;
    const size_t first_group = count ? result->findings.items[count - 1].group + 1 : 0;
    MC_EACH (group, &findings->groups)
        MC_EACH (kept, &(*group)->kept) {
            mvdcert_finding copy = *kept;
            copy.group += first_group;
            copy.global_id = global_id_of(&result->arena, model, kept);
            MC_OWN_STRINGS(&result->arena, &copy.code, &copy.entity, &copy.attribute,
                           &copy.expected, &copy.found, &copy.message, &copy.global_id);
            MC_PUSH_IN(&result->arena, &result->findings, copy);
        }
    result->summary.finding_count = result->findings.count;
}

static void record_validation(mvdcert_result *result, const mc_file_layers *layers)
{
    const mc_validation *validation = &layers->validation;
    record_findings(result, layers->model, &validation->findings);
    memcpy(result->layers, validation->layers, sizeof result->layers);
    memcpy(result->summary.layers, validation->layers, sizeof result->summary.layers);
    if (validation->undecided)
        mc_add_doubt(result, "an EXPRESS rule could not be evaluated");
    mc_add_note(result, mc_model_fit_note(layers->model));
    if (mc_model_fit(layers->model) >= MC_FIT_NEAREST)
        mc_add_doubt(result, "the file was read under another schema than it names");
}

/* Waived findings have groups of their own, and a group's count is exact. */
static void count_waived_findings(mvdcert_result *result, const mc_findings *findings)
{
    MC_EACH (group, &findings->groups) {
        const mvdcert_finding *finding = (*group)->kept.items;
        for (size_t i = 0; finding->waiver && i < result->rules.count; i++)
            if (strcmp(result->rules.items[i].rule->code, finding->code) == 0)
                result->rules.items[i].waived += (*group)->count;
    }
}

static void record_rules(mvdcert_result *result, const mc_normative *normative)
{
    mvdcert_rule_outcome worst = MVDCERT_RULE_PASS;
    for (size_t i = 0; i < MC_NORMATIVE_RULE_COUNT; i++) {
        const mc_rule_result *rule = &normative->rules[i];
        MC_PUSH_IN(&result->arena, &result->rules,
                   (mvdcert_rule_result){mvdcert_normative_rule_at(i), rule->outcome,
                                         .count = rule->count});
        worst = rule->outcome > worst ? rule->outcome : worst;
    }
    result->layers[MVDCERT_LAYER_NORMATIVE] = worst == MVDCERT_RULE_FAIL   ? MVDCERT_LAYER_FAIL
                                              : worst == MVDCERT_RULE_PASS ? MVDCERT_LAYER_PASS
                                                                           : MVDCERT_LAYER_WARN;
    if (normative->undecided)
        mc_add_doubt(result, "a normative rule could not be evaluated");
}

static mvdcert_status run_normative_layer(mvdcert_result *result, mc_file_layers *layers,
                                          mvdcert_error *error)
{
    mc_findings *findings = &layers->normative_findings;
    findings->most_kept = result->summary.max_failures ? result->summary.max_failures : UINT64_MAX;
    mc_normative normative = {0};
    MC_TRY(mc_check_normative_rules(&normative, findings, layers->model, layers->options, error));
    mc_findings_finish(findings);
    record_findings(result, layers->model, findings);
    record_rules(result, &normative);
    count_waived_findings(result, findings);
    return MVDCERT_OK;
}

mvdcert_status mc_run_file_layers(mvdcert_result *result, mc_file_layers *layers,
                                  mvdcert_error *error)
{
    const char *view = layers->rules ? layers->rules->view.name : NULL;
    layers->validation.findings.waiving = layers->normative_findings.waiving = layers->waiving;
    MC_TRY(mc_validate(&layers->validation, layers->model, view, layers->options, error));
    record_validation(result, layers);
    const bool view_asks = layers->rules && layers->rules->normative;
    if (layers->normative == MVDCERT_ON || (view_asks && layers->normative != MVDCERT_OFF))
        return run_normative_layer(result, layers, error);
    if (view_asks)
        mc_add_note(result, "The view asks for the normative rules, but they were declined: the "
                            "verdicts cover only the view's own concepts.");
    return MVDCERT_OK;
}

void mc_file_layers_free(mc_file_layers *layers)
{
    mc_findings_free(&layers->validation.findings);
    mc_findings_free(&layers->normative_findings);
}
