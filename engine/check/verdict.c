#include "engine/check/verdict.h"

#include "engine/check/waiving.h"

static mvdcert_requirement_status status_of(const mc_tally *tally, mvdcert_level level)
{
    const mvdcert_concept *concept = &tally->info;
    if (!concept->evaluable)
        return MVDCERT_NOT_EVALUABLE;
    if (concept->out_of_bounds)
        return MVDCERT_UNMET;
    if (concept->applicable == 0)
        return tally->bounded ? MVDCERT_MET : MVDCERT_NOT_EXERCISED;
    const uint64_t offenders =
        mc_level_forbids(level) ? concept->passed : concept->absent + concept->wrong;
    return offenders ? MVDCERT_UNMET : MVDCERT_MET;
}

static mvdcert_effect effect_of(const mvdcert_requirement *requirement,
                                const mvdcert_concept *concept, bool strict)
{
    const mvdcert_level level = requirement->level;
    if (requirement->status == MVDCERT_NOT_EVALUABLE) {
        /* Under --strict an optional concept can fail, so not knowing is not conforming. */
        const bool could_fail =
            mc_level_binds(level) || (strict && level == MVDCERT_LEVEL_OPTIONAL);
        return could_fail ? MVDCERT_EFFECT_INCOMPLETE : MVDCERT_EFFECT_WARNING;
    }
    if (requirement->status != MVDCERT_UNMET)
        return MVDCERT_EFFECT_NONE;
    if (requirement->waived && requirement->waived == mc_deciding_failures(concept, level, strict))
        return MVDCERT_EFFECT_WARNING;
    if (mc_level_binds(level))
        return MVDCERT_EFFECT_FAILURE;
    if (level == MVDCERT_LEVEL_DISCOURAGED)
        return MVDCERT_EFFECT_WARNING;
    if (concept->wrong == 0)
        return MVDCERT_EFFECT_NOT_PROVIDED;
    return strict ? MVDCERT_EFFECT_FAILURE : MVDCERT_EFFECT_WARNING;
}

static void add_clause(mc_text *reason, const char *clause)
{
    mc_text_format(reason, "%s%s", reason->length ? "; " : "", clause);
}

static void add_count(mc_text *reason, size_t count, const char *state)
{
    if (count)
        add_clause(reason, mc_arena_format(reason->arena, "%zu requirement%s %s", count,
                                           count == 1 ? " is" : "s are", state));
}

/* Adds the faults of the file itself, which fail every exchange. */
static void add_faults_of_the_file(mc_text *reason, const mvdcert_result *result)
{
    for (size_t layer = 0; layer < MC_LAYER_COUNT; layer++)
        if (result->layers[layer] == MVDCERT_LAYER_FAIL)
            add_clause(reason, mc_describe_layer((mvdcert_layer)layer).failure);
    bool has_outsider = false;
    MC_EACH (outsider, &result->outsiders)
        has_outsider |= !outsider->waiver;
    if (result->summary.strict && has_outsider)
        add_clause(reason, "the file uses entities outside the view");
}

/* A bound such as "there is one project" holds for nearly any file. So bounds count as exercising
 * an exchange only if the run has no other kind of concept. */
static bool was_exercised(const mc_exchange_result *exchange, const mvdcert_result *result)
{
    bool only_bounds =
        exchange->info.requirement_count > 0 && (result->only_concept || !result->view_has_rules);
    for (size_t i = 0; i < exchange->info.requirement_count; i++) {
        const mc_tally *tally = &result->concepts[exchange->requirements[i].concept_index];
        if (tally->info.kind == MVDCERT_CONCEPT_OCCURRENCE)
            continue;
        if (tally->info.evaluable && (tally->info.applicable || tally->bounded))
            return true;
        only_bounds = false;
    }
    return only_bounds;
}

/* Whether some instance meets the requirement without a waiver. */
static bool is_shown(const mvdcert_requirement *requirement, const mvdcert_result *result)
{
    const mvdcert_concept *concept = &result->concepts[requirement->concept_index].info;
    if (concept->kind == MVDCERT_CONCEPT_OCCURRENCE)
        return requirement->status == MVDCERT_MET &&
               (result->only_concept || !result->view_has_rules);
    const uint64_t meeting =
        mc_level_forbids(requirement->level) ? concept->absent + concept->wrong : concept->passed;
    return requirement->status == MVDCERT_MET || (concept->evaluable && meeting);
}

/* An exchange whose demands are all waived has demanded nothing. Optional data does not make up for
 * a required concept that was waived. */
static bool rests_on_waivers_alone(const mc_exchange_result *exchange, const mvdcert_result *result)
{
    bool waived[2] = {false}, shown[2] = {false}; /* by whether the level binds */
    for (size_t i = 0; i < exchange->info.requirement_count; i++) {
        const mvdcert_requirement *requirement = &exchange->requirements[i];
        waived[mc_level_binds(requirement->level)] |= requirement->waived > 0;
        shown[mc_level_binds(requirement->level)] |= is_shown(requirement, result);
    }
    return !shown[true] && (waived[true] || (waived[false] && !shown[false]));
}

/* The reason says this too, so that a program which knows nothing of waivers still shows it. */
static void add_waived(mc_text *reason, const mc_exchange_result *exchange)
{
    uint64_t count = 0;
    MC_EACH (use, &exchange->waivers)
        count += use->count;
    if (count)
        add_clause(reason, mc_arena_format(reason->arena, "%ju failure%s waived", (uintmax_t)count,
                                           count == 1 ? " is" : "s are"));
}

void mc_count_exercised(mvdcert_exchange *exchange, const mvdcert_requirement *requirements,
                        size_t count)
{
    exchange->required_count = exchange->exercised_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (requirements[i].level != MVDCERT_LEVEL_REQUIRED)
            continue;
        exchange->required_count++;
        exchange->exercised_count +=
            requirements[i].status == MVDCERT_MET || requirements[i].status == MVDCERT_UNMET;
    }
}

static void judge_exchange(mc_exchange_result *exchange, mvdcert_result *result)
{
    size_t effects[MVDCERT_EFFECT_FAILURE + 1] = {0};
    for (size_t i = 0; i < exchange->info.requirement_count; i++) {
        mvdcert_requirement *requirement = &exchange->requirements[i];
        const mc_tally *tally = &result->concepts[requirement->concept_index];
        requirement->status = status_of(tally, requirement->level);
        requirement->effect = effect_of(requirement, &tally->info, result->summary.strict);
        effects[requirement->effect]++;
    }
    mc_count_exercised(&exchange->info, exchange->requirements, exchange->info.requirement_count);
    mc_text reason = {.arena = &result->arena};
    add_count(&reason, effects[MVDCERT_EFFECT_FAILURE], "unmet");
    add_faults_of_the_file(&reason, result);
    exchange->info.verdict = reason.length ? MVDCERT_FAILS : MVDCERT_CONFORMS;
    if (!reason.length) {
        add_count(&reason, effects[MVDCERT_EFFECT_INCOMPLETE], "not evaluable");
        if (!reason.length && !was_exercised(exchange, result))
            add_clause(&reason, exchange->info.requirement_count
                                    ? "no concept was exercised"
                                    : "the view gives this exchange no requirement");
        if (rests_on_waivers_alone(exchange, result))
            add_clause(&reason, "no demand is met without a waiver");
        if (result->doubt)
            add_clause(&reason, result->doubt);
        if (reason.length)
            exchange->info.verdict = MVDCERT_INCOMPLETE;
        else if (result->only_concept)
            mc_text_format(&reason, "in the concept '%s' alone", result->only_concept);
    }
    add_waived(&reason, exchange);
    exchange->info.reason = mc_text_string(&reason);
}

void mc_decide_verdicts(mvdcert_result *result)
{
    mvdcert_summary *summary = &result->summary;
    mc_text faults = {.arena = &result->arena};
    add_faults_of_the_file(&faults, result);
    summary->verdict = result->doubt ? MVDCERT_INCOMPLETE : MVDCERT_CONFORMS;
    if (faults.length)
        summary->verdict = MVDCERT_FAILS;
    for (size_t i = 0; i < summary->exchange_count; i++) {
        judge_exchange(&result->exchanges[i], result);
        if (result->exchanges[i].info.verdict > summary->verdict)
            summary->verdict = result->exchanges[i].info.verdict;
    }
}
