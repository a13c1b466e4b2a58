#include "reports/certificate.h"

#include "engine/check/result.h"

bool mc_forbids(const mvdcert_requirement *requirement)
{
    return requirement->level == MVDCERT_LEVEL_EXCLUDED ||
           requirement->level == MVDCERT_LEVEL_DISCOURAGED;
}

static void describe_concept(mc_certified_concept *concept, mc_arena *arena,
                             const mvdcert_result *result, size_t index)
{
    const mvdcert_concept *facts = mvdcert_result_concept(result, index);
    const mvdcert_requirement forbidding = {.concept_index = index,
                                            .level = MVDCERT_LEVEL_EXCLUDED};
    *concept = (mc_certified_concept){.facts = *facts};
    if (result->instances) {
        concept->instances = result->instances[index].items;
        concept->instance_count = result->instances[index].count;
    }
    MC_RESERVE_IN(arena, &concept->failures, facts->failure_count);
    for (size_t i = 0; i < facts->failure_count; i++) {
        const mvdcert_example *failure = mvdcert_result_failure(result, index, i);
        MC_PUSH_IN(
            arena, &concept->failures,
            (mc_listed_example){failure, failure->in_reference ? result->reference->path : ""});
    }
    for (size_t i = 0; i < facts->pass_count; i++)
        MC_PUSH_IN(arena, &concept->passes,
                   (mc_listed_example){mvdcert_result_offender(result, &forbidding, i), ""});
    for (size_t i = 0; i < facts->row_count; i++)
        MC_PUSH_IN(arena, &concept->rows, *mvdcert_result_row(result, index, i));
}

static mc_certified_exchange describe_exchange(mc_arena *arena, const mvdcert_result *result,
                                               size_t index)
{
    mc_certified_exchange exchange = {.facts = *mvdcert_result_exchange(result, index)};
    MC_RESERVE_IN(arena, &exchange.requirements, exchange.facts.requirement_count);
    for (size_t i = 0; i < exchange.facts.requirement_count; i++)
        MC_PUSH_IN(arena, &exchange.requirements, *mvdcert_result_requirement(result, index, i));
    MC_EACH (use, &result->exchanges[index].waivers) {
        mvdcert_waiver waiver = *use->waiver;
        waiver.count = use->count;
        MC_PUSH_IN(arena, &exchange.waivers, waiver);
    }
    return exchange;
}

void mc_certificate_describe(mc_certificate *certificate, mc_arena *arena,
                             const mvdcert_result *result, const mvdcert_report_options *options)
{
    const mvdcert_summary *summary = mvdcert_result_summary(result);
    const mvdcert_model_info *model = summary->model;
    *certificate = (mc_certificate){
        .summary = *summary,
        .vendor = options->vendor ? options->vendor : model->company,
        .product = options->product ? options->product : model->application,
        .product_version =
            options->product_version ? options->product_version : model->application_version,
        .date = options->date,
        .plans = result->plans,
        .reference = result->reference,
        .comparison = result->reference,
    };
    memcpy(certificate->layers, result->layers, sizeof certificate->layers);
    MC_EACH (room, &result->rooms)
        MC_PUSH_IN(arena, &certificate->rooms, *room);
    MC_EACH (finding, &result->findings)
        MC_PUSH_IN(arena, &certificate->findings, *finding);
    certificate->waiver_file = result->waiver_file;
    MC_EACH (waiver, &result->waivers)
        MC_PUSH_IN(arena, &certificate->waivers, **waiver);
    MC_EACH (rule, &result->rules)
        MC_PUSH_IN(arena, &certificate->rules, *rule);
    for (size_t i = 0; i < summary->note_count; i++)
        MC_PUSH_IN(arena, &certificate->notes, mvdcert_result_note(result, i));
    for (size_t i = 0; i < summary->outsider_count; i++)
        MC_PUSH_IN(arena, &certificate->outsiders, *mvdcert_result_outsider(result, i));
    for (size_t i = 0; i < summary->exchange_count; i++)
        MC_PUSH_IN(arena, &certificate->exchanges, describe_exchange(arena, result, i));
    MC_RESERVE_IN(arena, &certificate->concepts, summary->concept_count);
    certificate->concepts.count = summary->concept_count;
    for (size_t i = 0; i < summary->concept_count; i++)
        describe_concept(&certificate->concepts.items[i], arena, result, i);
}

mc_mark mc_mark_of(const mvdcert_requirement *requirement)
{
    if (requirement->effect == MVDCERT_EFFECT_FAILURE)
        return MC_MARK_UNMET;
    if (requirement->status == MVDCERT_NOT_EVALUABLE)
        return MC_MARK_NOT_EVALUABLE;
    if (requirement->status == MVDCERT_NOT_EXERCISED)
        return MC_MARK_NOT_EXERCISED;
    if (requirement->effect == MVDCERT_EFFECT_WARNING)
        return requirement->waived ? MC_MARK_WAIVED : MC_MARK_WARNING;
    if (requirement->effect == MVDCERT_EFFECT_NOT_PROVIDED)
        return MC_MARK_NOT_PROVIDED;
    return requirement->status == MVDCERT_MET ? MC_MARK_MET : MC_MARK_UNMET;
}

size_t mc_count_before_normative(const mc_certificate *certificate)
{
    size_t count = 0;
    while (count < certificate->findings.count &&
           certificate->findings.items[count].layer != MVDCERT_LAYER_NORMATIVE)
        count++;
    return count;
}

mc_mark mc_rule_result_mark(const mvdcert_rule_result *rule)
{
    static const mc_mark marks[] = {[MVDCERT_RULE_NOT_APPLICABLE] = MC_MARK_NOT_EXERCISED,
                                    [MVDCERT_RULE_PASS] = MC_MARK_MET,
                                    [MVDCERT_RULE_WARN] = MC_MARK_WARNING,
                                    [MVDCERT_RULE_NOT_EVALUABLE] = MC_MARK_NOT_EVALUABLE,
                                    [MVDCERT_RULE_FAIL] = MC_MARK_UNMET};
    return rule->outcome == MVDCERT_RULE_WARN && rule->waived ? MC_MARK_WAIVED
                                                              : marks[rule->outcome];
}

const char *mc_rule_result_name(const mvdcert_rule_result *rule)
{
    return mc_rule_result_mark(rule) == MC_MARK_WAIVED ? mc_mark_name(MC_MARK_WAIVED)
                                                       : mvdcert_rule_outcome_name(rule->outcome);
}

bool mc_rule_is_undecided(const mvdcert_rule_result *rule)
{
    return rule->outcome == MVDCERT_RULE_NOT_EVALUABLE &&
           strcmp(rule->rule->severity, "error") == 0;
}

const char *mc_mark_name(mc_mark mark)
{
    static const char *const names[MC_MARK_COUNT] = {
        "unmet", "not-evaluable", "waived", "warning", "not-provided", "met", "not-exercised",
    };
    return names[mark];
}

const mc_listed_examples *mc_offenders(const mc_certificate *certificate,
                                       const mvdcert_requirement *requirement)
{
    const mc_certified_concept *concept = mc_concept_of(certificate, requirement);
    return mc_forbids(requirement) ? &concept->passes : &concept->failures;
}

uint64_t mc_offender_count(const mc_certificate *certificate,
                           const mvdcert_requirement *requirement)
{
    const mvdcert_concept *facts = &mc_concept_of(certificate, requirement)->facts;
    return mc_forbids(requirement) ? facts->passed : facts->absent + facts->wrong;
}

bool mc_is_supported(const mc_certificate *certificate, const mvdcert_requirement *requirement)
{
    const mvdcert_concept *facts = &mc_concept_of(certificate, requirement)->facts;
    return requirement->level == MVDCERT_LEVEL_OPTIONAL && facts->evaluable && facts->passed &&
           !facts->wrong;
}
