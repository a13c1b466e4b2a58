#include "engine/check/result.h"

#include <stdlib.h>

enum { DEFAULT_MAX_FAILURES = 100 };

void mc_record_options(mvdcert_result *result, const mvdcert_check_options *options)
{
    mvdcert_summary *summary = &result->summary;
    const uint64_t max_failures = options->max_failures;
    summary->strict = options->strict;
    summary->skip_express_rules = options->skip_express_rules;
    summary->max_failures = max_failures ? max_failures : DEFAULT_MAX_FAILURES;
    if (max_failures == MVDCERT_ALL_FAILURES)
        summary->max_failures = 0;
}

void mc_record_model(mvdcert_result *result, const mvdcert_model *model)
{
    mvdcert_model_info *info = MC_NEW(&result->arena, mvdcert_model_info);
    *info = *mvdcert_model_describe(model);
    MC_OWN_STRINGS(&result->arena, &info->path, &info->format, &info->schema,
                   &info->declared_schema, &info->company, &info->application,
                   &info->application_version, &info->declared_view, &info->declared_exchange,
                   &info->description);
    result->summary.model = info;
    result->summary.express_sha256 =
        mc_arena_string(&result->arena, mvdcert_model_schema(model)->sha256);
}

void mvdcert_result_free(mvdcert_result *result)
{
    if (!result)
        return;
    for (size_t i = 0; i < result->worker_count; i++)
        mc_arena_free(&result->worker_arenas[i]);
    mc_arena_free(&result->arena);
    free(result);
}

const mvdcert_summary *mvdcert_result_summary(const mvdcert_result *result)
{
    return &result->summary;
}

const mvdcert_finding *mvdcert_result_finding(const mvdcert_result *result, size_t i)
{
    return i < result->summary.finding_count ? &result->findings.items[i] : NULL;
}

const mvdcert_concept *mvdcert_result_concept(const mvdcert_result *result, size_t i)
{
    return i < result->summary.concept_count ? &result->concepts[i].info : NULL;
}

const mvdcert_exchange *mvdcert_result_exchange(const mvdcert_result *result, size_t i)
{
    return i < result->summary.exchange_count ? &result->exchanges[i].info : NULL;
}

const mvdcert_outsider *mvdcert_result_outsider(const mvdcert_result *result, size_t i)
{
    return i < result->outsiders.count ? &result->outsiders.items[i] : NULL;
}

const mvdcert_example *mvdcert_result_outsider_example(const mvdcert_result *result,
                                                       size_t outsider_index, size_t i)
{
    const mvdcert_outsider *outsider = mvdcert_result_outsider(result, outsider_index);
    return outsider && i < outsider->example_count ? &outsider->examples[i] : NULL;
}

mvdcert_layer_status mvdcert_result_layer(const mvdcert_result *result, mvdcert_layer layer)
{
    return (size_t)layer < MC_LAYER_COUNT ? result->layers[layer] : MVDCERT_LAYER_NOT_RUN;
}

const mvdcert_rule_result *mvdcert_result_rule(const mvdcert_result *result, size_t i)
{
    return i < result->rules.count ? &result->rules.items[i] : NULL;
}

const char *mvdcert_result_note(const mvdcert_result *result, size_t i)
{
    return i < result->notes.count ? result->notes.items[i] : NULL;
}

const mvdcert_example *mvdcert_result_failure(const mvdcert_result *result, size_t concept_index,
                                              size_t i)
{
    const mvdcert_concept *concept = mvdcert_result_concept(result, concept_index);
    return concept && i < concept->failure_count ? &result->concepts[concept_index].failures[i]
                                                 : NULL;
}

const mvdcert_row *mvdcert_result_row(const mvdcert_result *result, size_t concept_index, size_t i)
{
    const mvdcert_concept *concept = mvdcert_result_concept(result, concept_index);
    return concept && i < concept->row_count ? &result->concepts[concept_index].rows[i] : NULL;
}

const mvdcert_requirement *mvdcert_result_requirement(const mvdcert_result *result,
                                                      size_t exchange_index, size_t i)
{
    const mvdcert_exchange *exchange = mvdcert_result_exchange(result, exchange_index);
    return exchange && i < exchange->requirement_count
               ? &result->exchanges[exchange_index].requirements[i]
               : NULL;
}

const mvdcert_example *mvdcert_result_offender(const mvdcert_result *result,
                                               const mvdcert_requirement *requirement, size_t i)
{
    if (!mc_level_forbids(requirement->level))
        return mvdcert_result_failure(result, requirement->concept_index, i);
    const mc_tally *tally = &result->concepts[requirement->concept_index];
    return i < tally->info.pass_count ? &tally->passes[i] : NULL;
}

void mc_add_note(mvdcert_result *result, const char *note)
{
    if (*note)
        MC_PUSH_IN(&result->arena, &result->notes, mc_arena_string(&result->arena, note));
}

void mc_add_doubt(mvdcert_result *result, const char *doubt)
{
    result->doubt = result->doubt ? mc_arena_format(&result->arena, "%s; %s", result->doubt, doubt)
                                  : mc_arena_string(&result->arena, doubt);
}
